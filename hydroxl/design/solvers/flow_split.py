"""How the flow of a pump, of a given feed or of gravity divides among a network's branches."""

from functools import partial
from weakref import proxy

import numpy as np

from hydroxl.cases.concerns import DEPOSITION, OPERATING_POINT, STABILITY
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, InputError, MissingInput
from hydroxl.design import roots
from hydroxl.design.solvers.speed_control import (
    Setting,
    is_speed_controlled,
    review_speed_limits,
    setting_of,
    top_speed,
)
from hydroxl.lines.along import in_any, joined, of_leg, per_case, row_by_row, spread, total
from hydroxl.lines.balance import Balance, Split
from hydroxl.lines.branch_pressures import BranchPressures
from hydroxl.lines.branched import BranchedLine, Legwise
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.solved import SolvedLine, Stability
from hydroxl.lines.tree import Tree, tree_of
from hydroxl.media.slurry import AGREEMENT
from hydroxl.physics.arrays import (
    NAN,
    ONE,
    ZERO,
    Floats,
    Mask,
    Real,
    absolute,
    anywhere,
    clip,
    failing_with,
    minimum,
    sqrt,
    where,
)

_MOST_SECANTS = 20
# Shares of a balance's flows, at which a leg's loss is searched for a hump that could hold another balance.
_SCAN = np.geomspace(0.03, 3, 25)


class FlowSplit(SolvedLine):
    """`flow` is that of the trunk, which leaves the sump."""

    @property
    def route(self) -> Tree:
        return tree_of(self.given)

    @lazy
    def built(self) -> BranchedLine:
        return BranchedLine(self.given, self.slurry)

    @lazy
    def line(self) -> BranchedLine:
        return self.built

    @lazy
    def is_flow_found(self) -> bool:
        """Otherwise it is known, and the head is to be found."""
        return self.pumping.has_curve if self.pumping.kind.is_pumped else not self.has_stated_flow

    @property
    def is_fed(self) -> bool:
        return self.has_stated_flow or not np.isinf(self.route.demands).any()

    @lazy
    def stated_flow(self) -> Real:
        if self.given.has("velocity") and self.line.first.legs[0] >= self.line.tree.trunk:
            raise InputError("velocity is ambiguous, as several pipes leave the sump; give flow")
        return super().stated_flow

    def _head_lacking(self, speed: Real) -> Real:
        """At the sump, for the stated flow with the pumps at this speed."""
        trial = FlowSplit(self.given.trial({}))
        trial.slurry, trial.built, trial.pumping = self.slurry, self.built, self.pumping
        trial.is_flow_found, trial._feed, trial.speeds = False, self._feed, self.pumping.speeds(speed)
        return per_case(trial._solve()[-2:-1])

    def _speed_for_flow(self, low: Real, high: Real) -> Real:
        """NaN unless it is between those. The head goes nearly as the square of the speed, so secants close in fast."""
        before, now = low * low, high * high
        at_before, at_now = self._head_lacking(low), self._head_lacking(high)
        scale = where((at_before >= 0) & (at_now <= 0), at_before - at_now, NAN)
        for _ in range(_MOST_SECANTS):
            if not anywhere(is_open := absolute(at_now) > 1e-9 * scale):
                break
            step = where(is_open, at_now * (now - before) / (at_now - at_before), 0.0)
            before, at_before, now = now, at_now, clip(now - step, low * low, high * high)
            at_now = self._head_lacking(sqrt(now))
        return where(absolute(at_now) <= 1e-6 * scale, minimum(sqrt(now), high), NAN)

    @lazy
    def _setting(self) -> Setting | None:
        if not is_speed_controlled(self.given):
            return None
        needed = self._speed_for_flow(self.given.number("min_speed_ratio"), top_speed(self.pumping))
        return setting_of(self.pumping, needed, self._head_lacking)

    @lazy
    def speeds(self) -> list[Real]:
        return self.pumping.speeds(self._setting.speed if self._setting else None)

    @property
    def top_speeds(self) -> list[Real]:
        return self.pumping.speeds(top_speed(self.pumping) if self._setting else None)

    @property
    def speed_ratio(self) -> Real:
        return self._setting.speed if self._setting else self.pumping.common_speed

    @property
    def holds_stated_flow(self) -> Mask:
        return self._setting.holds_flow if self._setting else False

    @lazy
    def _feed(self) -> Real:
        given, tree = self.given, self.line.tree
        offtakes, has_outlet = np.float64(tree.offtakes.sum()), np.isinf(tree.demands).any()
        if len(self.pumping.stations) > 1 and not self.pumping.has_curve:
            raise InputError("with a booster, the split depends on the pumps' curves; give pump_curve")
        if not self.has_stated_flow:
            if has_outlet:
                raise MissingInput(
                    'the supply is missing; give pump_curve, flow, or "pump_type", "none" for gravity'
                )
            return offtakes
        flow = given.refuse(
            self.stated_flow == 0, self.stated_flow, "flow is 0, so there is nothing to divide"
        )
        if has_outlet:
            template = "the offtakes draw {:.4g} m3/s, which leaves nothing of the flow of {:.4g} m3/s for the outlets"
            return given.refuse(flow <= offtakes, flow, template, offtakes, flow)
        template = "the outlets' offtakes sum to {:.4g} m3/s, not the flow of {:.4g} m3/s; leave flow out"
        return given.refuse(
            absolute(flow - offtakes) > AGREEMENT * offtakes,
            failing_with(offtakes, flow),
            template,
            offtakes,
            flow,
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
        feed = None if self.is_flow_found else np.atleast_1d(self._feed)
        # Cases may differ in nothing but their floors.
        needs = line.outlet_heads + 0 * np.nan_to_num(line.floors[1:])
        return Balance(
            line.tree, partial(FlowSplit.drops, proxy(self)), line.legs(line.areas)[:, 0], needs[:, 0], feed
        )

    def _solve(self, start: Floats | None = None) -> Floats:
        """The rows of a `Split`, and last the pressure in a pipe that is not full."""
        line = self.line

        def with_void(void: Real) -> Floats:
            split = self._balance.solve(line.floor_heads(void)[:, 0], start)
            return np.vstack([*split, void + 0 * split.boost])

        if self.is_flow_found or self.pumping.kind.is_pumped:
            return with_void(line.gauge_vapour_pressure)
        # An underfed line draws air.
        aired = with_void(ZERO)
        return (
            aired
            if (aired[-2] <= 0).all()
            else np.where(aired[-2] <= 0, aired, with_void(line.gauge_vapour_pressure))
        )

    def _favouring_still(self, demands: Floats) -> Floats:
        """A start at which the outlets that stand still have the flow."""
        return np.where(self._balance.is_free & (demands > 0), 0.05 * demands, self._balance.ample)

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
    def pressures(self) -> BranchPressures:
        line, solved = self.line, self._solved
        split = Split(solved[: line.count], solved[line.count : -2], solved[-2])
        pump_heads = np.asarray(
            failing_with(self._pumped(line.tree.onward(split.demands)[:, None]), split.boost)
        )
        pump_heads[line.pump_nodes[0]] += split.boost
        return BranchPressures(line, split, pump_heads, solved[-1], not self.is_flow_found)

    @lazy
    def unthrottled_pressures(self) -> BranchPressures:
        return self.pressures

    @lazy
    def flow(self) -> Real:
        given, kind = self.given, self.pumping.kind
        flow = given.explain(
            of_leg(self.pressures.flows, 0),
            "no stable balance was found; the flows may hunt, so change a bore or the supply",
        )
        template = "{} cannot carry the network: there is no stable balance in which any outlet flows; {}"
        flow = given.refuse(flow == 0, flow, template, kind.driver, kind.remedy, fault=Fault.NO_SOLUTION)
        return Flowing(self.line, flow).if_drawn_in(flow)

    @lazy
    def flowing(self) -> Flowing:
        return self.pressures.flowing

    @lazy
    def flows(self) -> Real:
        return failing_with(self.pressures.flows, self.flow)

    @lazy
    def station_heads(self) -> list[Real]:
        unused = failing_with(self.pressures.unused_head, self.flow)
        return [of_leg(self.pressures.pump_heads, each.leg) - unused for each in self.pumping.stations]

    @lazy
    def head(self) -> Real:
        return failing_with(self.pressures.head, self.flow)

    def where_solids_move(self, margins: Real) -> Real:
        """A leg that has sanded up has no margin at all."""
        is_pipe = self.line.lengths > 0
        is_idle = self.pressures.is_still | np.logical_not(is_pipe)
        return np.where(self.is_sanded & is_pipe, 0.0, np.where(is_idle, np.inf, margins))

    @property
    def starves_an_outlet(self) -> Mask:
        return in_any(self.pressures.is_starved)

    @lazy
    def is_sanded(self) -> Legwise:
        """The legs that stand still because their solids settle faster than the pressure can move them."""
        state = self.pressures
        return state.leading_to(state.is_plugged) & (not self.is_paste)

    @property
    def is_paste(self) -> bool:
        return self.line.first.model.takes_yield_stress

    @property
    def stability(self) -> Stability | None:
        if np.isinf(self.line.tree.demands).sum() <= (not self.is_flow_found):
            return None
        held = self.is_held_by_the_rest
        template = (
            "the head that it needs falls as its flow rises, so only the rest of the network holds it steady"
        )
        self.line.warn(held, template, check=STABILITY)
        return Stability(self._stability_ratio if self.is_flow_found else NAN * self.flow, in_any(held))

    @property
    def _stability_ratio(self) -> Real:
        """The flow over that at which it would collapse, were every branch to slow together; NaN if none."""
        state = self.pressures
        now = self.drops(self.pressures.moving_flows)

        def surplus(share: Real) -> Real:
            gains = state.flows * (now - self.drops(self.pressures.moving_flows * spread(share)))
            return total(np.where(state.is_still, 0.0, gains))

        by_row = partial(row_by_row, surplus, count=self.line.count)
        return 1 / roots.unstable_root(by_row, failing_with(ONE, self.flow))

    @property
    def is_held_by_the_rest(self) -> Legwise:
        """The legs that take a share of a flow, and with all beyond them need less head as that share rises.

        So is the trunk, unless its flow is given; and so is a leg whose pumps give more.
        """
        line, state, flows = self.line, self.pressures, self.pressures.moving_flows
        gains = np.nan_to_num(flows * (line.losses(1.001 * flows) - line.losses(flows)))
        takes_share = flows < (1 - 1e-9) * flows[line.tree.parents]
        takes_share[0] = self.is_flow_found
        is_free = line.tree.onward(state.outflows * line.marked(np.isinf(line.tree.demands))) > 0
        falls = takes_share & (line.tree.onward(gains) < 0)
        held: Legwise = is_free & (falls | (self._pumped(1.001 * flows) > self._pumped(flows)))
        return held

    @property
    def _has_hump(self) -> Legwise:
        moving = self.pressures.moving_flows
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
        state, balance, other = self.pressures, self._balance, NAN * self.pressures.flows
        is_possible = np.atleast_1d(in_any(self.is_sanded | self.is_held_by_the_rest | self._has_hump))
        is_possible = is_possible & (self.flow > 0)
        if not is_possible.any():
            return other
        demands, ample = state.outflows[:, 0], balance.ample
        ramp = np.linspace(0.0, 1.0, self.line.count)[:, None] * balance.is_free
        starts = [
            self._favouring_still(demands),
            ample * 0.02**ramp,
            ample * 0.02 ** (balance.is_free - ramp),
        ]
        for start in starts:
            found = self._solve(np.where(is_possible, start, NAN))[: self.line.count]
            differs = abs(found - demands).max(axis=0) > 0.01 * demands.max(axis=0)
            counts = differs & ((found > 0).sum(axis=0) >= (demands > 0).sum(axis=0))
            other = np.where(counts & np.isnan(other), self.line.tree.onward(found)[:, None], other)
        return other

    def review_balance(self) -> None:
        line, tree, state, other = self.line, self.line.tree, self.pressures, self.other_balance
        warn = partial(line.warn, check=OPERATING_POINT)
        gaps = np.nan_to_num(abs(other - state.flows))
        warn(
            (gaps > 0) & (np.arange(line.count)[:, None, None] == gaps.argmax(axis=0)),
            "this is not the only stable balance: another has {:.4g} m3/s here, not {:.4g}, and which one holds "
            "depends on how the flow is started",
            *(other, state.flows),
        )
        plug = (
            "nothing flows, as the paste does not yield; shut another outlet, or use a wider pipe"
            if self.is_paste
            else "it sands up, as no stable balance was found in which it flows too; shut an outlet, "
            "or raise the flow"
        )
        line.warn(state.is_plugged, plug, check=DEPOSITION)
        is_short, is_offtake = state.is_starved & ~state.is_plugged, line.marked(tree.offtakes > 0)
        warn(is_short & ~is_offtake, "nothing flows, as the pressure does not reach its outlet")
        warn(is_short & is_offtake, "the pressure gives its offtake only {:.4g} m3/s", state.outflows)
        warn(
            (state.slack_heads > 0) & line.marked(tree.splits),
            "the pipe is not full where the flow divides at its end, so the split there is not to be relied on",
        )
        line.review_outlets()
        if self._setting:
            review_speed_limits(self, self._setting.speed)
