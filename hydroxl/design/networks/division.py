"""How the flow of a pump, of a given feed or of gravity divides among a network's branches."""

from functools import partial
from weakref import proxy

import numpy as np

from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.route import CENTRIFUGAL, NO_PUMP
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, InputError, MissingInput
from hydroxl.design import roots
from hydroxl.design.duty import Duty
from hydroxl.lines.along import in_any, joined, per_case, row_by_row, spread, total
from hydroxl.lines.balance import Balance, Split
from hydroxl.lines.branched import BranchedLine, Branching, Legwise
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.stations import Pumping
from hydroxl.lines.tree import tree_of
from hydroxl.media.slurry import AGREEMENT
from hydroxl.physics.arrays import (
    NAN,
    ZERO,
    Floats,
    Real,
    absolute,
)

_NOTHING_FLOWS = {
    CENTRIFUGAL: "the pump cannot carry the network: there is no stable balance in which any outlet flows; add a "
    "pump or speed, or reduce length, lift or concentration",
    NO_PUMP: "gravity cannot carry the network: there is no stable balance in which any outlet flows; add a pump, "
    "use wider pipes, or thin the slurry",
}
# Shares of a balance's flows, at which a leg's loss is searched for a hump that could hold another balance.
_SCAN = np.geomspace(0.03, 3, 25)


class Division(Duty):
    """`flow` is that of the trunk, which leaves the sump."""

    @lazy
    def line(self) -> BranchedLine:
        return BranchedLine(self.given, self.slurry)

    @lazy
    def pumping(self) -> Pumping:
        return Pumping(self.given, self.slurry, tree_of(self.given), partial(Duty._demand_at, proxy(self)))

    @property
    def has_flow(self) -> bool:
        return any(map(self.given.has, FLOW_INPUTS))

    @lazy
    def is_fed(self) -> bool:
        """Whether the flow is known, and the head is to be found."""
        return self.has_flow if self.pumping.type == NO_PUMP else not self.pumping.has_curve

    @lazy
    def wanted_flow(self) -> Real:
        if self.given.has("velocity") and self.line.first.legs[0] >= self.line.tree.trunk:
            raise InputError("velocity is ambiguous, as several pipes leave the sump; give flow")
        return self.stated_flow(*FLOW_INPUTS)

    @lazy
    def _feed(self) -> Real:
        given, tree = self.given, self.line.tree
        offtakes, has_outlet = np.float64(tree.offtakes.sum()), np.isinf(tree.draws).any()
        if len(self.pumping.stations) > 1:
            raise InputError("with a booster, the split depends on the pumps' curves; give pump_curve")
        if not self.has_flow:
            if has_outlet:
                raise MissingInput(
                    'the supply is missing; give pump_curve, flow, or "pump_type", "none" for gravity'
                )
            return offtakes
        flow = given.refuse(
            self.wanted_flow == 0, self.wanted_flow, "flow is 0, so there is nothing to divide"
        )
        if has_outlet:
            template = "the offtakes draw {:.4g} m3/s, which leaves nothing of the flow of {:.4g} m3/s for the outlets"
            return given.refuse(flow <= offtakes, flow, template, offtakes, flow)
        template = "the outlets' offtakes sum to {:.4g} m3/s, not the flow of {:.4g} m3/s; leave flow out"
        return given.refuse(
            absolute(flow - offtakes) > AGREEMENT * offtakes, offtakes + 0 * flow, template, offtakes, flow
        )

    def _pumped(self, flows: Floats) -> Floats:
        """The head that the pumps' curves give at each leg's start."""
        stations = self.pumping.stations
        if not self.pumping.has_curve:
            return np.zeros((self.line.count, 1, 1))
        paired = zip(stations, self.speeds, strict=True)
        heads = joined(each.stages * each.pump.head(flows[each.leg], speed) for each, speed in paired)
        pumped = np.zeros((self.line.count, *heads.shape[1:]))
        pumped[[each.leg for each in stations]] = heads
        return pumped

    def drops(self, flows: Floats) -> Floats:
        return self.line.losses(flows) - self._pumped(flows)

    @lazy
    def _balance(self) -> Balance:
        line = self.line
        feed = np.atleast_1d(self._feed) if self.is_fed else None
        # Cases may differ in nothing but their floors.
        needs = line.needs + 0 * np.nan_to_num(line.floors[1:])
        return Balance(
            line.tree, partial(Division.drops, proxy(self)), line.legs(line.areas)[:, 0], needs[:, 0], feed
        )

    def _solve(self, start: Floats | None = None) -> Floats:
        """The rows of a `Split`, and last the pressure in a pipe that is not full."""
        line = self.line

        def with_void(void: Real) -> Floats:
            split = self._balance.solve(line.floor_heads(void)[:, 0], start)
            return np.vstack([*split, void + 0 * split.boost])

        if not (self.is_fed and self.pumping.type == NO_PUMP):
            return with_void(line.gauge_vapour_pressure)
        # An underfed line draws air.
        aired = with_void(ZERO)
        return (
            aired
            if (aired[-2] <= 0).all()
            else np.where(aired[-2] <= 0, aired, with_void(line.gauge_vapour_pressure))
        )

    def _favouring_still(self, draws: Floats) -> Floats:
        """A start at which the outlets that stand still have the flow."""
        return np.where(self._balance.is_free & (draws > 0), 0.05 * draws, self._balance.ample)

    def _fullest(self) -> Floats:
        """Outlets that sand up together may not all have had to, so they are given another start."""
        solved, count = self._solve(), self.line.count
        is_free = self._balance.is_free
        retry = (is_free & (solved[:count] == 0)).any(axis=0) & (self.slurry.cv > 0) & (not self.is_paste)
        retry &= (is_free & (solved[:count] > 0)).any(axis=0)
        while retry.any():
            other = self._solve(np.where(retry, self._favouring_still(solved[:count]), NAN))
            retry &= (other[:count] > 0).sum(axis=0) > (solved[:count] > 0).sum(axis=0)
            solved = np.where(retry, other, solved)
        return solved

    @lazy
    def _solved(self) -> Floats:
        return np.asarray(self.given.remember("split", self._fullest))

    @lazy
    def branching(self) -> Branching:
        line, solved = self.line, self._solved
        split = Split(solved[: line.count], solved[line.count : -2], solved[-2])
        lifts = self._pumped(line.tree.onward(split.draws)[:, None]) + 0 * split.boost
        lifts[line.pump_nodes[0]] += split.boost
        return Branching(line, split, lifts, solved[-1])

    @lazy
    def flow(self) -> Real:
        given, flow = self.given, per_case(self.branching.flows[0])
        flow = given.explain(
            flow, "no stable balance was found; the flows may hunt, so change a bore or the supply"
        )
        template = _NOTHING_FLOWS.get(self.pumping.type, "")
        flow = given.refuse(flow == 0, flow, template, fault=Fault.NO_SOLUTION)
        return Flowing(self.line, flow).drawn(flow)

    @lazy
    def is_sanded(self) -> Legwise:
        """The legs that stand still because their solids settle faster than the pressure can move them."""
        state = self.branching
        return state.leading_to(state.is_plugged) & (not self.is_paste)

    @property
    def is_paste(self) -> bool:
        return self.line.first.model.takes_yield_stress

    @property
    def stability_ratio(self) -> Real:
        """The flow over that at which it would collapse, were every branch to slow together; NaN if none."""
        state = self.branching
        now = self.drops(state.moving)

        def surplus(share: Real) -> Real:
            gains = state.flows * (now - self.drops(state.moving * spread(share)))
            return total(np.where(state.is_still, 0.0, gains))

        by_row = partial(row_by_row, surplus, count=self.line.count)
        return 1 / roots.unstable_root(by_row, 1 + 0 * self.flow)

    @property
    def is_held_by_the_rest(self) -> Legwise:
        """The legs that take a share of a flow, and with all beyond them need less head as that share rises.

        So is the trunk, unless its flow is given; and so is a leg whose pumps give more.
        """
        line, state, flows = self.line, self.branching, self.branching.moving
        gains = np.nan_to_num(flows * (line.losses(1.001 * flows) - line.losses(flows)))
        takes_share = flows < (1 - 1e-9) * flows[line.tree.parents]
        takes_share[0] = not self.is_fed
        is_free = line.tree.onward(state.draws * line.marked(np.isinf(line.tree.draws))) > 0
        falls = takes_share & (line.tree.onward(gains) < 0)
        held: Legwise = is_free & (falls | (self._pumped(1.001 * flows) > self._pumped(flows)))
        return held

    @property
    def _has_hump(self) -> Legwise:
        moving = self.branching.moving
        parts = np.array_split(_SCAN, min(1 + moving.size // 5000, len(_SCAN)))
        drops = np.concatenate([self.drops(moving * shares[:, None]) for shares in parts], axis=1)
        rises = np.diff(drops, axis=1)
        humps: Legwise = np.logical_or.accumulate(rises > 0, axis=1) & (rises < 0)
        return np.count_nonzero(humps, axis=1, keepdims=True) > 0

    @lazy
    def other_balance(self) -> Floats:
        """Each leg's flow in another stable balance, in which as many outlets flow; NaN if none is found.

        Any pipe of settling slurry that has blocked stays blocked, so balances with fewer outlets do not count.
        """
        state, balance, other = self.branching, self._balance, NAN * self.branching.flows
        is_possible = np.atleast_1d(in_any(self.is_sanded | self.is_held_by_the_rest | self._has_hump))
        is_possible = is_possible & (self.flow > 0)
        if not is_possible.any():
            return other
        draws, ample = state.draws[:, 0], balance.ample
        ramp = np.linspace(0.0, 1.0, self.line.count)[:, None] * balance.is_free
        starts = [self._favouring_still(draws), ample * 0.02**ramp, ample * 0.02 ** (balance.is_free - ramp)]
        for start in starts:
            found = self._solve(np.where(is_possible, start, NAN))[: self.line.count]
            differs = abs(found - draws).max(axis=0) > 0.01 * draws.max(axis=0)
            counts = differs & ((found > 0).sum(axis=0) >= (draws > 0).sum(axis=0))
            other = np.where(counts & np.isnan(other), self.line.tree.onward(found)[:, None], other)
        return other
