"""Steady gauge pressure at both ends of every leg, and where the pipe runs slack."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import NotApplicable
from hydroxl.lines.along import joined, largest, largest_onward, least, running_sum, total
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.stations import summed
from hydroxl.physics.arrays import ZERO, Floats, Mask, Real, absolute, failing_with, minimum, where

# In Pa. Rounding must not make a node at the air's pressure look below it.
NEGLIGIBLE = 1.0
# A feed that is typed to four figures still balances a gravity line to this share of its fall.
_BALANCED = 1e-3


class Ends(NamedTuple):
    inlets: Floats
    outlets: Floats

    @property
    def largest(self) -> Real:
        return largest(np.maximum(*self))


class Pressures(ABC):
    """A solver gives the pressures at the legs' ends, and the rest follows alike for a line and for a network."""

    def __init__(self, flowing: Flowing, *, draws_air: bool = False) -> None:
        self.flowing, self.line = flowing, flowing.line
        if self.line.slurry.carrier.is_gas:
            raise NotApplicable(
                "pressures along the line are for a liquid; with a gas, the inlet has carrier_pressure and the "
                "outlet that less the output pressure"
            )
        self.draws_air = draws_air or not self.line.pump_kind.is_pumped

    @property
    @abstractmethod
    def head(self) -> Real:
        """What the flow needs of the pumps that all of it passes. It is negative if there is fall to spare."""

    @property
    @abstractmethod
    def void_pressure(self) -> Real:
        """In a pipe that is not full."""

    @property
    @abstractmethod
    def suctions(self) -> Floats:
        """At each leg's start, before any pumps there."""

    @property
    @abstractmethod
    def outlets(self) -> Floats: ...

    @property
    @abstractmethod
    def back_pressures(self) -> Floats:
        """At each leg's end, what the pipe beyond holds back. It is less than `outlets` above a slack fall."""

    @property
    def is_moving(self) -> Mask:
        return True

    @lazy
    def drops(self) -> Floats:
        """Along each leg, were it full."""
        line = self.line
        return line.weight * (self.flowing.losses + line.static_heads[1:] - line.at_starts(line.static_heads))

    @lazy
    def full_inlets(self) -> Floats:
        """What each leg would have at its start, were it full."""
        return self.outlets + self.drops

    @property
    def held_inlets(self) -> Floats:
        """As `full_inlets`, but with only what the pipe beyond really holds back."""
        return self.full_inlets

    @lazy
    def inlets(self) -> Floats:
        """After any pumps."""
        inlets: Floats = np.maximum(self.full_inlets, self.void_pressure)
        return inlets

    @lazy
    def unplaced_fittings(self) -> tuple[Floats, Floats, Floats] | None:
        """The loss in a pipe's fittings before its inlet, before its outlet, and in all.

        A row does not say where its fittings are. Rows with like fittings per metre count as one row, cut up.
        """
        line = self.line
        if line.fittings is None:
            return None
        is_counted = (line.legs(line.lengths) > 0) & self.is_moving
        sums = running_sum(np.where(is_counted, line.weight * self.flowing.fitting_heads, 0.0), line.count)
        starts = line.follows_a_split.copy()
        starts[[0, *line.pump_nodes]] = True
        if line.route and line.route.fittings is not None:
            per_metre = line.route.fittings / line.route.lengths
            starts[1:] |= ~(abs(np.diff(per_metre)) <= 1e-9 * per_metre[1:])
        firsts = np.flatnonzero(starts)
        groups = np.cumsum(starts) - 1
        before, after = sums[firsts][groups], sums[np.append(firsts[1:], line.count)][groups]
        return sums[:-1] - before, sums[1:] - before, after - before

    @lazy
    def highest(self) -> Ends:
        """With the fittings as far downstream as they can be."""
        if self.unplaced_fittings is None:
            return Ends(self.inlets, self.outlets)
        return Ends(self.inlets + self.unplaced_fittings[0], self.outlets + self.unplaced_fittings[1])

    @property
    def minimum(self) -> Real:
        return least(np.minimum(self.inlets, self.outlets))

    @lazy
    def slack_shares(self) -> Floats:
        """How much of each leg runs part-full."""
        if self.line.is_part_full:
            return np.asarray(failing_with(1.0, self.inlets))
        shortfalls = np.where(self.is_moving, self.void_pressure - self.held_inlets, 0.0)
        shares = np.minimum(shortfalls / -self.drops, 1)
        return abs(np.where(shortfalls > NEGLIGIBLE, shares, failing_with(ZERO, shortfalls)))

    @property
    def slack_length(self) -> Real:
        return total(self.slack_shares * self.line.lengths)

    @property
    def free_fall(self) -> Real:
        levels = self.line.levels
        return total(self.slack_shares * abs(levels[1:] - self.line.at_starts(levels)))

    @lazy
    def imbalance(self) -> Real:
        """`head`, unless it is lost in the rounding of a gravity line's feed."""
        share = _BALANCED if self.draws_air else 1e-12
        return where(absolute(self.head) < share * self.line.greatest_static_head, ZERO, self.head)

    @property
    def is_overfed(self) -> Mask:
        return self.draws_air and self.imbalance > 0


class WorkedBack(Pressures):
    """Of a line, from its outlet upstream, so that slack flow shows. `heads` are those of its stations."""

    def __init__(self, flowing: Flowing, heads: list[Real], *, draws_air: bool = False) -> None:
        super().__init__(flowing, draws_air=draws_air)
        self._heads = heads

    @property
    def head(self) -> Real:
        return summed(self._heads)

    @lazy
    def _boosts(self) -> Floats:
        """The pressure that the pumps add at the start of each leg."""
        line = self.line
        stations = joined([line.weight * head for head in self._heads])
        boosts = np.zeros((line.count, *stations.shape[1:]))
        boosts[line.pump_nodes] = stations
        return boosts

    @lazy
    def _spent(self) -> Floats:
        """From the sump to each node, before any pumps there."""
        return self.line.weight * self.flowing.heads - running_sum(self._boosts, self.line.count)

    @lazy
    def void_pressure(self) -> Real:
        """The air's if an underfed line draws air, else the vapour's."""
        line = self.line
        if not self.draws_air:
            return line.gauge_vapour_pressure
        heads = self.flowing.heads
        asked = largest(joined([line.intake.head, heads, heads[-1:] + line.outlet.head]))
        return where(asked <= 0, ZERO, line.gauge_vapour_pressure)

    @lazy
    def _nodes(self) -> Floats:
        return self._nodes_above(self.line.floors)

    @property
    def held_inlets(self) -> Floats:
        """A margin at a summit sizes the pumps, but fills no pipe."""
        line = self.line
        if line.margin is None:
            return self.full_inlets
        return self._nodes_above(line.held_floors)[1:] + self.drops

    def _nodes_above(self, floors: Floats) -> Floats:
        spent, void = self._spent, self.void_pressure
        if self.draws_air:
            floors = joined([np.maximum(floors[:-1], void), floors[-1:]])
        demands = spent + floors
        discharges = joined([spent[:-1] - self._boosts + void, demands[-1:]])
        return largest_onward(np.maximum(demands, discharges)) - spent

    @lazy
    def suctions(self) -> Floats:
        return self._nodes[:-1]

    @lazy
    def outlets(self) -> Floats:
        return joined([self._nodes[1:-1], failing_with(self.line.outlet.pressure, self._nodes[-1:])])

    @property
    def back_pressures(self) -> Floats:
        return joined([(self.inlets - self._boosts)[1:], self.outlets[-1:]])


class FollowedDown(WorkedBack):
    """When the pumps give some other head than the line demands. A shortfall shows as pressure below zero."""

    @lazy
    def _nodes(self) -> Floats:
        return -self._spent

    @property
    def held_inlets(self) -> Floats:
        return self.full_inlets

    @lazy
    def outlets(self) -> Floats:
        return self._nodes[1:]

    @lazy
    def inlets(self) -> Floats:
        return self.suctions + self._boosts

    @property
    def minimum(self) -> Real:
        """Head to spare is taken to be throttled away at the outlet."""
        return minimum(super().minimum, self.line.outlet.pressure)
