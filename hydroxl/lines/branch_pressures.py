"""The flows and pressures of a network at one balance. Values have all three axes."""

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.lines.along import along, in_any, joined, least, per_case, spread
from hydroxl.lines.balance import Split, bridged
from hydroxl.lines.branched import BranchedLine, Legwise
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.pressures import NEGLIGIBLE, Ends, Pressures
from hydroxl.physics.arrays import NAN, ZERO, Floats, Real, failing_with, maximum, where


class BranchPressures(Pressures):
    """Followed from the sump. `pump_heads` are at each leg's start, and with `is_fed` the flow was given."""

    line: BranchedLine

    def __init__(
        self, line: BranchedLine, split: Split, pump_heads: Floats, void: Real, is_fed: bool
    ) -> None:
        self.tree, self.pump_heads, self._void, self._is_fed = line.tree, pump_heads, void, is_fed
        # What leaves at each leg's end, and the head that is thrown away in slack flow beyond it.
        self.outflows, self.slack_heads = split.demands[:, None], split.slacks[:, None]
        self.flows = self.tree.onward(self.outflows)
        self.is_still = self.flows == 0
        self.moving_flows = np.where(self.is_still, NAN, self.flows)
        super().__init__(Flowing(line, self.moving_flows))

    @property
    def void_pressure(self) -> Real:
        return self._void

    @property
    def is_moving(self) -> Legwise:
        is_moving: Legwise = ~self.is_still
        return is_moving

    @lazy
    def losses(self) -> Floats:
        line = self.line
        losses, _ = bridged(line.losses, self.flows[:, 0], line.legs(line.areas)[:, 0])
        return np.where(self.is_still, 0.0, losses[:, None])

    @lazy
    def _if_full(self) -> Floats:
        """The pressure at each leg's end, were every still leg full."""
        heads = self.tree.from_sump(self.pump_heads - self.losses - self.slack_heads) + self.slack_heads
        pressures: Floats = self.line.weight * (heads - self.line.static_heads[1:])
        return pressures

    @lazy
    def unused_head(self) -> Real:
        """The fall that a given flow does not need, which a throttle at the sump could take off."""
        if not self._is_fed:
            return ZERO
        line = self.line
        heads = self.tree.from_sump(self.pump_heads - self.losses)
        floors = line.floor_heads(line.gauge_vapour_pressure)
        # As in a line, a node part-way down a fall is no summit.
        is_passed = (self.losses + line.relative_densities * line.lifts <= 0) & (
            line.floors[1:] <= line.gauge_vapour_pressure
        )
        needed = np.maximum(
            np.where(is_passed | self.is_still, -np.inf, floors),
            np.where(self.outflows > 0, line.outlet_heads, -np.inf),
        )
        return where(in_any(self.slack_heads > 0), maximum(least(heads - needed), 0.0), 0.0)

    @lazy
    def head(self) -> Real:
        return per_case(self.pump_heads[: self.tree.trunk].sum(axis=0)) - self.unused_head

    @lazy
    def _is_beyond_reach(self) -> Legwise:
        floors = np.where(self.line.ends_at_a_joint, self.line.floors[1:], -np.inf)
        return self.tree.from_sump(self.is_still & (self._if_full < floors), np.logical_or)

    @lazy
    def is_starved(self) -> Legwise:
        """The outlets that get nothing, and the offtakes that get less than they ask."""
        offtakes, demands = (spread(along(each)) for each in (self.tree.offtakes, self.tree.demands))
        is_starved: Legwise = (demands > 0) & ((self.outflows == 0) | (self.outflows < offtakes * (1 - 1e-6)))
        return is_starved

    @lazy
    def is_plugged(self) -> Legwise:
        """The still outlets that the pressure would reach, were their slurry a plain liquid."""
        line = self.line
        spare = self._if_full - line.weight * self.slack_heads - line.outlet_pressures
        # No siphon draws a still column over its summit.
        is_high = self._is_beyond_reach | (
            self.is_still & (self._if_full < -NEGLIGIBLE) & line.ends_at_a_joint
        )
        is_reached = (spare > NEGLIGIBLE) & ~self.tree.from_sump(is_high, np.logical_or)
        is_plugged: Legwise = self.is_starved & self.is_still & is_reached
        return is_plugged

    def leading_to(self, ends: Legwise) -> Legwise:
        """The still legs on the way to those."""
        leading: Legwise = self.is_still & (self.tree.onward(ends.astype(float)) > 0)
        return leading

    @lazy
    def outlets(self) -> Floats:
        line = self.line
        # A still column ends where its pressure gives out.
        floors = np.where(self.is_still, np.minimum(self._last_moving, 0.0), self._void)
        held = np.where(self._is_beyond_reach, floors, np.maximum(self._if_full, floors))
        is_suction = line.marked(np.arange(line.count) < line.pump_nodes[0])
        return np.where(
            line.marked(np.isinf(self.tree.demands)),
            failing_with(line.outlet_pressures, self.flows),
            np.where(is_suction, self._if_full, held),
        )

    @lazy
    def _last_moving(self) -> Floats:
        """The pressure at the end of the last leg that moves, on the way to each."""
        legs = self.tree.from_sump(np.arange(self.line.count)[:, None, None] * ~self.is_still, np.maximum)
        return np.maximum(np.take_along_axis(self._if_full, legs, axis=0), self._void)

    @property
    def back_pressures(self) -> Floats:
        pressures: Floats = np.maximum(self.outlets - self.line.weight * self.slack_heads, self._void)
        return pressures

    @lazy
    def suctions(self) -> Floats:
        line = self.line
        return line.at_starts(joined([-line.weight * line.static_heads[:1], self.outlets]))

    @lazy
    def drops(self) -> Floats:
        line = self.line
        return line.weight * (self.losses + line.static_heads[1:] - line.at_starts(line.static_heads))

    @lazy
    def full_inlets(self) -> Floats:
        return self._if_full + self.drops

    @lazy
    def inlets(self) -> Floats:
        return np.where(self.is_still, self.suctions + self.line.weight * self.pump_heads, super().inlets)

    @lazy
    def highest(self) -> Ends:
        """A plug too may be at the far end of its pipe."""
        inlets, outlets = super().highest
        return Ends(inlets, np.where(self.is_plugged, self._if_full, outlets))
