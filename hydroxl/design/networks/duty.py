"""A network at its balance: its pumps, its pressures, its margin over deposition and its warnings."""

import numpy as np

from hydroxl.cases.inputs.route import NO_PUMP
from hydroxl.cases.lazy import lazy
from hydroxl.design.agreement import review_agreement
from hydroxl.design.networks.division import Division
from hydroxl.design.station_duty import StationDuty
from hydroxl.lines import envelope
from hydroxl.lines.along import at, in_any, index_of_largest, per_case
from hydroxl.lines.branched import BranchedSurge, Branching, Moving, shut_in
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.geometry_review import review_route
from hydroxl.lines.pressures import BALANCED, NEGLIGIBLE
from hydroxl.lines.stations import summed
from hydroxl.media.slurry import AGREEMENT
from hydroxl.models.base import DepositionMargin
from hydroxl.physics.arrays import (
    NAN,
    ZERO,
    Floats,
    Mask,
    Real,
    Text,
    absolute,
    is_nan,
    text_where,
)


class NetworkDuty(Division):
    """`head` is that of the pumps which the whole flow passes."""

    @lazy
    def flowing(self) -> Flowing:
        return Moving(self.line, self.branching.moving)

    @lazy
    def pressures(self) -> Branching:  # type: ignore[override]
        return self.branching

    @lazy
    def station_heads(self) -> list[Real]:
        unused = self.unused_head + 0 * self.flow
        return [per_case(self.branching.lifts[each.leg]) - unused for each in self.pumping.stations]

    @property
    def unused_head(self) -> Real:
        """The fall that a given flow does not need. It makes the head negative."""
        return self.branching.unused_head if self.is_fed else ZERO

    @lazy
    def head(self) -> Real:
        paired = zip(self.pumping.stations, self.station_heads, strict=True)
        return summed([head for station, head in paired if station.leg < self.line.tree.trunk])

    def _station(self, number: int) -> StationDuty:
        station = self.pumping.stations[number]
        return StationDuty(
            self.pumping,
            station,
            lambda: Flowing(self.line, per_case(self.branching.flows[station.leg]) + 0 * self.flow),
            lambda: self.station_heads[number],
            lambda: self.speeds[number],
            lambda: self.pressures,  # type: ignore[arg-type, return-value]
        )

    @property
    def npsh_available(self) -> Real:
        """A booster's depends on the balance."""
        return super().npsh_available + (0 * self.flow if len(self.stations) > 1 else ZERO)

    @lazy
    def hydraulic_power(self) -> Real:
        paired = zip(self.stations, self.station_heads, strict=True)
        beyond = [head * each.flow for each, head in paired if each.station.leg >= self.line.tree.trunk]
        return super().hydraulic_power + self.line.weight * summed([ZERO, *beyond])

    @lazy
    def efficiency(self) -> Real:
        return self.hydraulic_power / self.shaft_power

    @lazy
    def shaft_power(self) -> Real:
        return self._of_pumps(summed([each.shaft_power for each in self.stations]) + 0 * self.hydraulic_power)

    def _of_moving(self, values: Real) -> Floats:
        """A margin over deposition: none in a leg that has sanded up, and no limit where nothing can deposit."""
        is_idle = self.branching.is_still | (self.line.lengths == 0)
        return np.where(self.is_sanded & (self.line.lengths > 0), 0.0, np.where(is_idle, np.inf, values))

    @lazy
    def velocity_ratios(self) -> Floats:
        return self._of_moving(
            self.branching.flows / self.line.each(lambda run: run.critical_flow, valves=NAN)
        )

    @lazy
    def governing_leg(self) -> Real:
        return index_of_largest(-self.velocity_ratios) + 0 * self.flow

    @lazy
    def critical_velocity(self) -> Real:
        return at(
            self.line.legs(self.line.each(lambda run: run.model.critical_velocity, valves=NAN)),
            self.governing_leg,
        )

    @lazy
    def velocity(self) -> Real:
        return at(self.branching.flows / self.line.areas, self.governing_leg)

    @property
    def governing_branch(self) -> Text:
        names = at(self.line.tree.names[:, None, None], self.governing_leg)
        return text_where(is_nan(self.velocity_ratio), "", names)  # type: ignore[arg-type]

    @lazy
    def deposition_margins(self) -> DepositionMargin:
        """Of every leg."""
        line, state = self.line, self.branching
        found = {run: run.model.deposition_margin(run.velocity(state.moving)) for run in line.pipes}
        return DepositionMargin(
            self._of_moving(line.each(lambda run: found[run].value, valves=NAN)),
            line.legs(line.each(lambda run: found[run].limit, valves=1.0)),
            line.each(lambda run: found[run].doubt, valves=False) & ~state.is_still,
            next((each.reason for each in found.values() if np.any(each.doubt)), ""),
        )

    @lazy
    def deposition_margin(self) -> DepositionMargin:
        values, limits, doubts, reason = self.deposition_margins
        worst = index_of_largest(-values / limits) + 0 * self.flow
        return DepositionMargin(at(values, worst), at(limits, worst), in_any(doubts), reason)

    @lazy
    def surge(self) -> envelope.Surge:
        return BranchedSurge(self.branching)

    @lazy
    def blocked(self) -> envelope.Ends:
        return shut_in(self.line, self.shutoff_heads)

    @property
    def is_overfed(self) -> Mask:
        return self.pumping.type == NO_PUMP and self.head > self._rounding

    @property
    def _rounding(self) -> Real:
        return BALANCED * per_case(abs(self.line.static_heads).max(axis=0)) * (self.pumping.type == NO_PUMP)

    def review_balance(self) -> None:
        state, other = self.branching, self.other_balance
        gaps = np.nan_to_num(abs(other - state.flows))
        self.line.warn(
            (gaps > 0) & (np.arange(self.line.count)[:, None, None] == gaps.argmax(axis=0)),
            "this is not the only stable balance: another has {:.4g} m3/s here, not {:.4g}, and which one holds "
            "depends on how the flow is started",
            other,
            state.flows,
        )

    def review_outlets(self) -> None:
        line, state = self.line, self.branching
        plug = (
            "nothing flows, as the paste does not yield; shut another outlet, or use a wider pipe"
            if self.is_paste
            else "it sands up, as no stable balance was found in which it flows too; shut an outlet, "
            "or raise the flow"
        )
        line.warn(state.is_plugged, plug)
        is_short, is_offtake = state.is_short & ~state.is_plugged, line.marked(line.tree.offtakes > 0)
        line.warn(is_short & ~is_offtake, "nothing flows, as the pressure does not reach its outlet")
        line.warn(is_short & is_offtake, "the pressure gives its offtake only {:.4g} m3/s", state.draws)

    def review_pressures(self) -> None:
        given, line, state = self.given, self.line, self.branching
        template = "gravity cannot carry this flow: the network lacks {:.4g} m of head; feed less, or use wider pipes"
        given.warn(self.is_overfed, template, self.head)
        underfed = self.is_fed & (self.head < -self._rounding)
        given.warn(
            underfed,
            "the network falls more than it loses, so it runs slack at the top unless it is throttled",
        )
        slip = NEGLIGIBLE + line.weight * self._rounding
        if line.intake.has_depth:
            line.intake.review_siphon(state.inlets, np.logical_not(underfed), slip)
        is_joint = line.is_inner & ~state.is_still
        sucks = is_joint & (state.outlets < np.minimum(line.targets[1:], 0) - slip)
        line.warn(
            sucks & np.logical_not(underfed),
            "pressure at its end is {:.3g} kPa, below the air's, so slack flow may follow; throttle the outlets "
            "beyond it",
            state.outlets / 1000,
        )
        is_unheld = is_joint & (state.outlets - line.weight * state.slacks < line.targets[1:] - slip)
        is_short = is_unheld & ~sucks & (line.targets[1:] > 0)
        line.warn(
            is_short, "pressure at its end is short of min_line_pressure; throttle the outlets beyond it"
        )
        line.warn(
            (line.weight * state.slacks > slip) & ~sucks & ~is_short & np.logical_not(underfed),
            "the pipe runs slack beyond its end; throttle the outlets there",
        )
        line.warn(
            (state.slacks > 0) & line.marked(line.tree.splits),
            "the pipe is not full where the flow divides at its end, so the split there is not to be relied on",
        )
        line.warn(
            (state.inlets - state.fitting_pressures < line.gauge_vapour_pressure) & ~state.is_slack,
            "fitting_loss is so large that it runs slack unless that is at the lower end; give a choke a row of "
            "its own, with a length of 0",
        )
        if self.has_flow and not self.is_fed:
            given.warn(
                absolute(self.flow - self.wanted_flow) > AGREEMENT * self.flow,
                "the pump sets the flow, {:.4g} m3/s, so the {:.4g} m3/s given is not used; leave one of them out",
                self.flow,
                self.wanted_flow,
            )

    def review_range(self) -> None:
        line, tree, state = self.line, self.line.tree, self.branching
        line.review_range(state.moving)
        review_route(line, state.moving)
        line.warn(
            line.marked((np.nan_to_num(tree.outlet_pressures) != 0) & (tree.draws == 0)),
            "outlet_pressure is not used, as it ends at no outlet and has no offtake",
        )
        if (tree.is_outlet & (tree.offtakes > 0)).any():
            line.warn(
                line.marked(tree.is_outlet & tree.has_zero_offtake),
                "an offtake of 0 is none, so this outlet takes all that it can; shut it, or leave offtake blank",
            )
        self.pumping.review()
        if self.pumping.type != NO_PUMP:
            self._station(0).review_suction()
        self.review_derating()
        for each in self.stations if self.pumping.has_curve else ():
            each.pump.review(each.flow, each.speed())

    def review(self) -> None:
        self.review_outlets()
        self.review_balance()
        self.line.review_flow(self.branching.moving)
        review_agreement(self.flowing)
        self.review_range()
        self.review_pressures()
        self.review_rating()
