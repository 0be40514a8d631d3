"""Cuts a line into reaches that a wave crosses in one time step, whatever its rows of pipe."""

from itertools import pairwise
from math import pi, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hydroxl.physics.arrays import Floats
from hydroxl.transients.pipeline import Displacement, Pipeline

# Few sizes, so that the cases of a sweep share a grid and run as one array.
_SIZES = (12, 25, 50, 100, 200, 400, 800)
_USUAL_SIZE = 200
_STEPS_WANTED = 20_000
_STEPS_IN_EVENT = 10
# Of Joukowsky's rise, the friction in one reach.
_FRICTION_WANTED = 0.02
# Free gas at the air's pressure, as a share of the volume.
VOID = 1e-7
POLYTROPIC = 1.2
# Pipes whose impedances differ by more get a node between them, as does a summit that stands out by more metres.
_UNLIKE, _SUMMIT = 0.1, 0.05


def planned_duration(line: Pipeline) -> float:
    """The event, some round trips, the packing of a line with much friction, and the swing of any air vessel."""
    inertia = float(line.surges @ line.transits)
    packing = line.losses.sum() * line.round_trip / (2 * inertia)
    duration = max(line.event_times.values(), default=0) + line.round_trip * (4 + min(packing, 10))
    if line.vessels:
        pressure = float(line.inlets.max()) + line.vapour_pressure
        air = sum(float(vessel.air_volume) for vessel in line.vessels)
        duration += 3 * pi * sqrt(inertia * air / (line.flow * POLYTROPIC * pressure))
    return float(duration)


def planned_reaches(line: Pipeline, duration: float) -> int:
    """Enough to follow the event and the friction, and fewer where a slow event would take too many steps."""
    crossing = line.round_trip / 2
    friction = line.losses[line.transits > 0].sum() * crossing / (line.surges @ line.transits)
    wanted = max(_USUAL_SIZE, friction / _FRICTION_WANTED)
    wanted = max([wanted, *(_STEPS_IN_EVENT * crossing / time for time in line.event_times.values() if time)])
    enough = next((size for size in _SIZES if size >= wanted), _SIZES[-1])
    affordable = [size for size in _SIZES if size * duration / crossing <= _STEPS_WANTED]
    return min(enough, max(affordable, default=_SIZES[0]))


class Joint(NamedTuple):
    """A place of no length between two nodes, with its legs and the points of its devices. None is an open tank."""

    legs: range
    points: range
    before: int | None
    after: int | None


class Reaches(NamedTuple):
    """Joukowsky's rise, and the steady loss split into parts that go as the flow to the power of 0, 1 and 2."""

    surges: Floats
    constant: Floats
    linear: Floats
    quadratic: Floats
    volumes: Floats


class Grid:
    """A span of pipe runs from each joint to the next. The two nodes of a joint have an idle reach between them."""

    def __init__(self, line: Pipeline, reaches: int) -> None:
        self.line, self.size = line, reaches
        self.time_step = line.round_trip / 2 / reaches
        devices = (*filter(None, [line.valve]), *line.pumps, *line.reliefs, *line.vessels)
        ends = sorted(
            {line.joint_at(point) for point in (0, len(line.transits), *(d.point for d in devices))}
        )
        self._spans = [(before[1], after[0]) for before, after in pairwise(ends)]
        # The place of each node: the number of a point, or a fraction of the way to the next.
        self._places = [self._nodes_of(*span) for span in self._spans]
        self.places = np.concatenate(self._places)
        starts = np.cumsum([0, *map(len, self._places)]).tolist()
        self._starts = starts[:-1]
        tanks = [pump.point for pump in line.pumps if isinstance(pump, Displacement) and pump.draws_from_tank]
        self.joints: list[Joint] = []
        for (first, last), start in zip(ends, starts, strict=True):
            before, after = start - 1 if start else None, start if start < starts[-1] else None
            for tank in tanks:
                if first <= tank <= last:
                    self.joints.append(Joint(range(first, tank), range(first, tank), before, None))
                    first, before = tank, None
            self.joints.append(Joint(range(first, last), range(first, last + 1), before, after))
        self.pressures = np.concatenate(
            [self._steady(*each) for each in zip(self._spans, self._places, strict=True)]
        )
        self.reaches = self._reaches()

    def _nodes_of(self, start: int, end: int) -> Floats:
        line, points = self.line, np.arange(start, end + 1)
        times = _running(line.transits[start:end])
        count = max(1, round(times[-1] / self.time_step))
        even = np.linspace(0, times[-1], count + 1)
        places: Floats = np.interp(even, times, points)
        places[[0, -1]] = start, end
        if end - start > 1 and count > 1:
            # A node moves by up to half a reach to a change of pipe, or to a summit, where a column parts first.
            levels = line.levels[points]
            edges = (even[1:] + even[:-1]) / 2
            worth = levels - np.interp(times, edges, np.interp(edges, times, levels))
            pipes = start + np.flatnonzero(line.transits[start:end])
            changes = abs(np.diff(np.log(line.surges[pipes])))
            worth[pipes[1:] - start] += np.where(changes > _UNLIKE, 1e6 * changes, 0)
            nearest = np.rint(times / even[1]).astype(np.intp)
            best = np.argsort(worth, kind="stable")
            best = best[(worth[best] > _SUMMIT) & (nearest[best] > 0) & (nearest[best] < count)]
            places[nearest[best]] = points[best]
        return places

    def _steady(self, span: tuple[int, int], places: Floats) -> Floats:
        start, end = span
        pressures = np.append(self.line.inlets[start], self.line.outlets[start:end])
        steady: Floats = np.interp(places, np.arange(start, end + 1), pressures)
        return steady

    def _reaches(self) -> Reaches:
        line, places = self.line, self.places
        is_idle = np.zeros(len(places) - 1, bool)
        is_idle[[start - 1 for start in self._starts[1:]]] = True

        def summed(of_legs: Floats, idle: float = 0.0) -> Floats:
            sums = np.interp(places, np.arange(len(of_legs) + 1), _running(of_legs))
            return np.where(is_idle, idle, np.diff(sums))

        inertias = summed(line.surges * line.transits, 1.0)
        surges = inertias / summed(line.transits, 1.0)
        driven = {each.point for each in (*line.pumps, *filter(None, [line.valve]))}
        for at in (0, -1):
            if len(self._places[at]) == 2 and driven.isdisjoint(self.joints[at].points):
                # A short pipe from an open tank, such as a suction pipe, keeps its inertia though its wave is slowed.
                surges[at] = min(surges[at], inertias[at] / self.time_step)
        # The two powers on either side of the loss's own give it its steady value and slope.
        exponents = np.clip(line.exponents, 0, 2)
        parts = (summed(line.losses * np.maximum(1 - abs(exponents - power), 0)) for power in (0, 1, 2))
        constant, linear, quadratic = (np.where(part > 1e-9 * surges, part, 0.0) for part in parts)
        return Reaches(surges, constant, linear, quadratic, summed(line.volumes))

    def sampled(self, extra: Floats | None = None) -> "Samples":
        """The ends of every leg, and every node. With `extra` places, those alone."""
        line, parts = self.line, []
        # Within a reach a change of pressure follows the loss, so that it falls on the right side of a choke.
        lost = _running(line.losses + 1e-6 * line.surges * line.transits / self.time_step)
        for span, nodes, start in zip(self._spans, self._places, self._starts, strict=True):
            if extra is None:
                places = np.union1d(nodes, np.arange(span[0], span[1] + 1))
            else:
                places = extra[(extra >= span[0]) & (extra <= span[1])]
            at_places, at_nodes = (np.interp(each, np.arange(len(lost)), lost) for each in (places, nodes))
            between = np.interp(at_places, at_nodes, np.arange(len(nodes)))
            left = np.minimum(between.astype(np.intp), len(nodes) - 2)
            parts.append((places, self._steady(span, places), left + start, between - left))
        return Samples(*map(np.concatenate, zip(*parts, strict=True)))


class Samples(NamedTuple):
    """Places along the line, each a `share` of the way from the node `left` to the next."""

    places: Floats
    steady: Floats
    left: NDArray[np.intp]
    share: Floats

    def following(self, changes: Floats) -> Floats:
        """The pressures here, given each node's change from its steady pressure."""
        change = changes[self.left] * (1 - self.share) + changes[self.left + 1] * self.share
        pressures: Floats = np.maximum(self.steady + change, 0)
        return pressures

    def largest_by_leg(self, values: Floats, count: int) -> Floats:
        """A leg of no length at a joint takes the value beside it."""
        largest: Floats = np.interp(np.arange(count) + 0.5, self.places, values)
        moves = np.diff(self.places) > 0
        np.maximum.at(
            largest, self.places[:-1][moves].astype(np.intp), np.maximum(values[:-1], values[1:])[moves]
        )
        return largest


def _running(values: Floats) -> Floats:
    return np.concatenate(([0.0], np.cumsum(values)))
