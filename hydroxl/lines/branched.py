"""A line whose route is a tree, and that tree at the flows of one balance. Heads are in metres of carrier."""

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError
from hydroxl.lines.along import along, in_any, joined, largest, least, per_case, spread, total
from hydroxl.lines.balance import Split, bridged
from hydroxl.lines.ends import Intake
from hydroxl.lines.envelope import Ends, Surge
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.pressures import NEGLIGIBLE
from hydroxl.lines.tree import tree_of
from hydroxl.media.slurry import Slurry
from hydroxl.physics import surge
from hydroxl.physics.arrays import GRAVITY, NAN, Floats, Real, anywhere, maximum, minimum, where

Legwise = NDArray[np.bool_]


class BranchedLine(Line):
    route_of = staticmethod(tree_of)

    def __init__(self, given: Given, slurry: Slurry) -> None:
        if slurry.carrier.is_gas:
            raise InputError("a network is calculated for liquids only")
        self.tree = tree = tree_of(given)
        for name, column in (("lift", tree.lifts), ("fitting_loss", tree.fittings)):
            if column is None and tree.trunk < tree.count and anywhere(given.number(name) != 0):
                raise InputError(f"{name} cannot be shared among branches; give it as a column of branches")
        super().__init__(given, slurry)
        if self.pump_nodes[0] >= tree.trunk:
            raise InputError(
                "the flow divides before the first pump; put a pump before that, or calculate the parts apart"
            )

    def legs(self, value: Real) -> Floats:
        return spread(value, self.count)

    def marked(self, mask: Legwise) -> Legwise:
        """From one truth for each leg."""
        return mask[:, None, None]

    @lazy
    def levels(self) -> Floats:
        return self.intake.sunk(joined([0.0, self.tree.from_sump(self.legs(self.lifts))]))

    @lazy
    def intake(self) -> Intake:
        given = self.given
        # With elevations, sump_level has gone into the lifts.
        if "elevation" in given.table("branches").columns:
            given = given.replace({}, drop=("sump_level",))
        return Intake(given, self.slurry, self.tree, self.pump_nodes[0])

    def _at_nodes(self, elsewhere: Real, margin: Real | None, outlet: Real) -> Floats:
        nodes = super()._at_nodes(elsewhere, margin, outlet)
        if margin is not None:
            nodes[self.tree.parents[self.pump_nodes[1:]] + 1] = margin
        return nodes

    def at_starts(self, nodes: Floats) -> Floats:
        return nodes[self.tree.parents + 1]

    @lazy
    def outlet_pressures(self) -> Floats:
        """That each draw works against."""
        own = spread(along(self.tree.outlet_pressures))
        pressures = np.where(np.isnan(own), self.outlet.pressure, own)
        if anywhere(boils := own < self.gauge_vapour_pressure):
            template = "outlet_pressure is {:.6g} Pa gauge in a row of branches, at which the carrier boils"
            lowest = np.nanmin(own)
            pressures = pressures + self.given.refuse(in_any(boils), 0 * lowest, template, lowest)
        return pressures

    @lazy
    def needs(self) -> Floats:
        """The head at each leg's end above which slurry leaves there."""
        needs: Floats = self.static_heads[1:] + self.outlet_pressures / self.weight
        return needs

    @lazy
    def is_inner(self) -> Legwise:
        """The legs that end at a joint beyond the first pump."""
        return self.marked((self.tree.child_counts > 0) & (np.arange(self.count) >= self.pump_nodes[0]))

    def floor_heads(self, void: Real) -> Floats:
        """The least head at each leg's end, where a pipe that is not full has the pressure `void`."""
        heads = self.static_heads[1:] + np.maximum(self.floors[1:], void) / self.weight
        return np.where(self.is_inner, heads, -np.inf)

    def losses(self, flows: Floats) -> Floats:
        return self.legs(Flowing(self, flows).losses)


class Moving(Flowing):
    """`flow` is each leg's, and NaN in a still one, which so meets no condition of a model's warnings."""

    def mean(self, values: Real) -> Real:
        lengths = np.where(np.isnan(self.flow), 0.0, self.line.lengths)
        return total(np.where(lengths > 0, values * lengths, 0.0)) / total(lengths)


class Branching:
    """Values have all three axes. `lifts` are the heads of the pumps at each leg's start."""

    def __init__(self, line: BranchedLine, split: Split, lifts: Floats, void: Real) -> None:
        self.line, self.tree, self.lifts, self.void = line, line.tree, lifts, void
        self.draws, self.slacks = split.draws[:, None], split.slacks[:, None]
        self.flows = self.tree.onward(self.draws)
        self.is_still = self.flows == 0
        self.moving = np.where(self.is_still, NAN, self.flows)

    @lazy
    def losses(self) -> Floats:
        line = self.line
        losses, _ = bridged(line.losses, self.flows[:, 0], line.legs(line.areas)[:, 0])
        return np.where(self.is_still, 0.0, losses[:, None])

    @lazy
    def _held(self) -> Floats:
        """The pressure at each leg's end, were every still leg full."""
        heads = self.tree.from_sump(self.lifts - self.losses - self.slacks) + self.slacks
        held: Floats = self.line.weight * (heads - self.line.static_heads[1:])
        return held

    @lazy
    def unused_head(self) -> Real:
        """What a throttle at the sump could take off. As in a line, a node part-way down a fall is no summit."""
        line = self.line
        heads = self.tree.from_sump(self.lifts - self.losses)
        floors = line.floor_heads(line.gauge_vapour_pressure)
        is_passed = (self.losses + line.slurry.relative_density * line.lifts <= 0) & (
            line.floors[1:] <= line.gauge_vapour_pressure
        )
        needs = np.maximum(
            np.where(is_passed | self.is_still, -np.inf, floors),
            np.where(self.draws > 0, line.needs, -np.inf),
        )
        return where(in_any(self.slacks > 0), maximum(least(heads - needs), 0.0), 0.0)

    @lazy
    def _is_beyond_reach(self) -> Legwise:
        floors = np.where(self.line.is_inner, self.line.floors[1:], -np.inf)
        return self.tree.from_sump(self.is_still & (self._held < floors), np.logical_or)

    @lazy
    def is_short(self) -> Legwise:
        """The draws that get nothing, or less than their offtake."""
        offtakes, draws = (spread(along(each)) for each in (self.tree.offtakes, self.tree.draws))
        is_short: Legwise = (draws > 0) & ((self.draws == 0) | (self.draws < offtakes * (1 - 1e-6)))
        return is_short

    @lazy
    def is_plugged(self) -> Legwise:
        """The still outlets that the pressure would reach, were their slurry a plain liquid."""
        spare = self._held - self.line.weight * self.slacks - self.line.outlet_pressures
        # No siphon draws a still column over its summit.
        is_high = self._is_beyond_reach | (self.is_still & (self._held < -NEGLIGIBLE) & self.line.is_inner)
        is_reached = (spare > NEGLIGIBLE) & ~self.tree.from_sump(is_high, np.logical_or)
        is_plugged: Legwise = self.is_short & self.is_still & is_reached
        return is_plugged

    def leading_to(self, ends: Legwise) -> Legwise:
        """The still legs on the way to those."""
        leading: Legwise = self.is_still & (self.tree.onward(ends.astype(float)) > 0)
        return leading

    @lazy
    def outlets(self) -> Floats:
        line = self.line
        # A still column ends where its pressure gives out.
        least_held = np.where(self.is_still, np.minimum(self._last_moving, 0.0), self.void)
        held = np.where(self._is_beyond_reach, least_held, np.maximum(self._held, least_held))
        is_open = line.marked(np.isinf(self.tree.draws))
        return np.where(
            is_open, line.outlet_pressures + 0 * self.flows, np.where(self._is_suction, self._held, held)
        )

    @lazy
    def _last_moving(self) -> Floats:
        """The pressure at the end of the last leg that moves, on the way to each."""
        legs = self.tree.from_sump(np.arange(self.line.count)[:, None, None] * ~self.is_still, np.maximum)
        return np.maximum(np.take_along_axis(self._held, legs, axis=0), self.void)

    @property
    def _is_suction(self) -> Legwise:
        return self.line.marked(np.arange(self.line.count) < self.line.pump_nodes[0])

    @lazy
    def suctions(self) -> Floats:
        """At each leg's start, before its pumps."""
        line = self.line
        return line.at_starts(joined([-line.weight * line.static_heads[:1], self.outlets]))

    @lazy
    def _full_inlets(self) -> Floats:
        line = self.line
        rises = line.static_heads[1:] - line.at_starts(line.static_heads)
        inlets: Floats = self._held + line.weight * (self.losses + rises)
        return inlets

    @lazy
    def inlets(self) -> Floats:
        standing = self.suctions + self.line.weight * self.lifts
        return np.where(self.is_still, standing, np.maximum(self._full_inlets, self.void))

    @lazy
    def is_slack(self) -> Legwise:
        is_slack: Legwise = ~self.is_still & (self._full_inlets < self.void - NEGLIGIBLE)
        return is_slack

    @lazy
    def fitting_pressures(self) -> Floats:
        """What each pipe loses in fittings, whose place in it is not known."""
        line = self.line
        return line.legs(where(line.lengths > 0, line.weight * Flowing(line, self.flows).fitting_heads, 0.0))

    @lazy
    def highest(self) -> tuple[Floats, Floats]:
        """At the inlets and the outlets, with a pipe's fittings at its far end, and a plug too."""
        return self.inlets, np.where(self.is_plugged, self._held, self.outlets + self.fitting_pressures)

    @property
    def maximum(self) -> Real:
        return largest(np.maximum(*self.highest))

    @property
    def minimum(self) -> Real:
        return least(np.minimum(self.inlets, self.outlets))


class BranchedSurge(Surge):
    """The wave of a main runs into its branches, and a slow closure is judged by the longest way from the sump."""

    def __init__(self, branching: Branching) -> None:
        super().__init__(Flowing(branching.line, branching.flows))
        self.tree = branching.tree

    def _longest(self, values: Real) -> Real:
        return largest(self.tree.from_sump(spread(values, self.tree.count)))

    @lazy
    def round_trip(self) -> Real:
        return 2 * self._longest(self.line.lengths / self.wave_speeds)

    def closing_in(self, time: Real | None) -> Real:
        tree, own = self.tree, spread(super().closing_in(None))
        passed_on = tree.from_sump(own * tree.splits[:, None, None], np.maximum)
        sudden: Real = np.maximum(own, passed_on)
        if time is None:
            return sudden
        slow = surge.michaud(
            self.line.slurry.density, self._longest(self.line.lengths * self._velocities), time
        )
        return where(time > self.round_trip, minimum(sudden, slow), sudden + 0 * time)


def shut_in(line: BranchedLine, shutoff_heads: list[Real] | None) -> Ends:
    """Full to its highest point and blocked anywhere; or with the pumps running against the block."""
    given, tree, levels = line.given, line.tree, line.levels
    weight = line.slurry.density * GRAVITY
    grades: Real = weight * np.maximum(largest(levels), 0.0)
    if shutoff_heads is not None:
        # Each leg takes the grade of the last station on the way to it; the first entry is the suction's.
        stations = np.zeros(line.count, np.intp)
        stations[line.pump_nodes] = np.arange(1, len(line.pump_nodes) + 1)
        stations = tree.from_sump(stations, np.maximum)
        pumped = [-line.weight * line.intake.head]
        for leg, head in zip(line.pump_nodes, shutoff_heads, strict=True):
            grade = pumped[stations[tree.parents[leg]] if leg else 0] + line.weight * head
            if given.has("relief_pressure"):
                level = per_case(line.at_starts(levels)[leg])
                grade = minimum(grade, given.number("relief_pressure") + weight * level)
            pumped.append(grade)
        grades = np.maximum(grades, joined(pumped)[stations])
    return Ends(grades - weight * line.at_starts(levels), grades - weight * levels[1:])
