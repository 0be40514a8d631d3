"""The record of a solved line or network, from which every output, check and step of the working is read."""

from functools import partial, reduce
from typing import NamedTuple
from weakref import proxy

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, MissingInput, NotApplicable
from hydroxl.lines import envelope
from hydroxl.lines.along import at, in_any, index_of_largest, least, of_leg, spread, varies
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.kinds import flowing, line_of
from hydroxl.lines.line import Line, OfRun
from hydroxl.lines.part_full import SlackFlow
from hydroxl.lines.pressures import Ends, Pressures, WorkedBack
from hydroxl.lines.route import Route, route_of
from hydroxl.lines.station_duty import StationDuty
from hydroxl.lines.stations import Pumping, Station, summed
from hydroxl.media.slurry import AGREEMENT, Slurry
from hydroxl.models.base import DepositionMargin
from hydroxl.physics.arrays import (
    NAN,
    ZERO,
    Mask,
    Real,
    Text,
    absolute,
    anywhere,
    failing_with,
    maximum,
    where,
)


class Stability(NamedTuple):
    """The flow over that at which it collapses, NaN if it never does; and where it may hunt nonetheless."""

    ratio: Real
    may_hunt: Mask


class SolvedLine:
    """As it stands, the line at the flow that its inputs state, with pumps that give what that takes.

    A solver is a subclass that fills in `flow`, `speeds`, `station_heads` or `pressures` some other way.
    Every part is lazy, so that asking for the flow alone costs only the flow. Heads are in metres of carrier.
    """

    def __init__(self, given: Given) -> None:
        self.given = given
        self.slurry = Slurry(given)

    # What is set up from the inputs.

    @property
    def route(self) -> Route | None:
        return route_of(self.given)

    @lazy
    def built(self) -> Line:
        """The line before its flow is known."""
        return line_of(self.given, self.slurry)

    @lazy
    def pumping(self) -> Pumping:
        # A strong reference would be a cycle, which keeps arrays alive until the next collection.
        return Pumping(self.given, self.slurry, self.route, partial(SolvedLine._asked_of, proxy(self)))

    def _asked_of(self, number: int) -> tuple[Real, Real]:
        station = self.station(number)
        return station.flow, station.stage_head

    @property
    def has_stated_flow(self) -> bool:
        return any(map(self.given.has, FLOW_INPUTS))

    @lazy
    def stated_flow(self) -> Real:
        return self.flow_stated_by(*FLOW_INPUTS)

    def flow_stated_by(self, *names: str) -> Real:
        first, *others = self.given.one_of(*names)
        flow = self._flow_from(first)
        for name in others:
            implied = self._flow_from(name)
            flow = self.given.refuse(
                absolute(implied - flow) > AGREEMENT * flow,
                failing_with(flow, implied),
                "{} and {} disagree: they mean {:.4g} and {:.4g} m3/s; give one of them",
                *(first, name, flow, implied),
                fault=Fault.MALFORMED,
            )
        return flow

    def _flow_from(self, name: str) -> Real:
        value = self.given.number(name)
        if name == "velocity":
            return value * self.built.first_area
        return value / self.solids_per_volume if name == "throughput" else value

    @lazy
    def solids_per_volume(self) -> Real:
        """For dividing by, so it is refused where there are none."""
        solids = self.slurry.solids_per_volume
        template = "cv is 0, so no solids are carried and nothing is per tonne"
        return self.given.refuse(solids == 0, solids, template, fault=Fault.NO_SOLUTION)

    # What a solver fills in.

    @property
    def is_flow_found(self) -> bool:
        """Whether the flow comes from a balance of the pumps, or of gravity, against the line."""
        return False

    @property
    def is_fed(self) -> bool:
        """Whether the inputs fix the flow without any pump's curve."""
        return self.has_stated_flow

    @property
    def holds_stated_flow(self) -> Mask:
        """Where drives keep the flow at that which is stated."""
        return False

    @lazy
    def flow(self) -> Real:
        """From the sump."""
        return self.stated_flow

    @lazy
    def flowing(self) -> Flowing:
        return flowing(self.built, self.flow, is_trial=False)

    @lazy
    def line(self) -> Line:
        """With the slurry that each leg holds at that flow."""
        return self.built if self.built.has_one_flow or self.built.is_branched else self.flowing.line

    @property
    def flows(self) -> Real:
        """In each leg."""
        return self.flowing.flows

    @lazy
    def speeds(self) -> list[Real]:
        """Each station's speed ratio."""
        return self.pumping.speeds()

    @property
    def speed_ratio(self) -> Real:
        """That of the stations with no speed of their own; if all have one, what scales them."""
        return self.pumping.common_speed

    @property
    def top_speeds(self) -> list[Real]:
        """Those at which the pumps would meet a blockage."""
        return self.speeds

    @lazy
    def station_heads(self) -> list[Real]:
        """What the line demands of each station."""
        return self._shared(self.flowing.system_heads)

    def _shared(self, system_heads: list[Real]) -> list[Real]:
        pumping = self.pumping
        is_uneven = len(system_heads) > 1 and pumping.has_curve and not self.has_like_pumps
        return pumping.shared(system_heads, self.pump_heads if is_uneven else None)

    @property
    def delivered_heads(self) -> list[Real]:
        """What each station gives, which is as a rule what the line demands of it."""
        return self.station_heads

    @lazy
    def pressures(self) -> Pressures:
        return WorkedBack(self.flowing, self.station_heads)

    @property
    def balanced_pressures(self) -> Pressures:
        """As `pressures`, but always with the pumps giving just what the line demands."""
        return self.pressures

    @lazy
    def unthrottled_pressures(self) -> Pressures:
        """With the pipe free to draw air where the line falls more than it loses."""
        return WorkedBack(self.flowing, self.station_heads, draws_air=True)

    @property
    def stability(self) -> Stability | None:
        """None if nothing can collapse, as the flow is held."""
        return None

    @property
    def starves_an_outlet(self) -> Mask:
        return False

    def review_balance(self) -> None:
        """Warn of what only the solver knows about its answer."""

    # What follows from those.

    def finite_if_moving(self, value: Real) -> Real:
        """`value`, with a reason where it is not finite because nothing flows."""
        return self.given.refuse(
            (self.flow == 0) & (0 * value != 0),
            value,
            "this has no finite value at a flow of 0; give a flow above 0",
        )

    @lazy
    def gradient(self) -> Real:
        return self.finite_if_moving(self.flowing.gradient)

    @lazy
    def head(self) -> Real:
        """Of the pumps that the whole flow passes."""
        return self.finite_if_moving(self.flowing.if_drawn_in(summed(self.station_heads)))

    @property
    def pump_heads(self) -> list[Real]:
        """What each station gives by its curve."""
        return self.pumping.heads_for(self.flowing, self.speeds)

    @property
    def has_like_pumps(self) -> bool:
        """Whether every pump is the same, and carries the same flow."""
        return self.pumping.are_alike and self.built.has_one_flow

    @lazy
    def _stations(self) -> list[Station]:
        return self.pumping.stations_in(self.line)

    def station(self, number: int) -> StationDuty:
        return StationDuty(self, number, self._stations[number])

    @property
    def stations(self) -> list[StationDuty]:
        self.pumping.kind.require(self.pumping.kind.is_pumped)
        return [self.station(number) for number in range(len(self.pumping.stations))]

    @lazy
    def hydraulic_power(self) -> Real:
        self.pumping.kind.require(self.pumping.kind.is_pumped)
        if not self.built.has_one_flow:
            power = self.line.weight * summed([each.head * each.flow for each in self.stations])
        else:
            power = self.head * self.line.weight * self.flow
        template = "the line demands a head of {:.4g} m, so it runs by gravity and takes no power"
        return self.given.refuse(self.head < 0, power, template, self.head, fault=Fault.NO_SOLUTION)

    @lazy
    def shaft_power(self) -> Real:
        if self.has_like_pumps:
            return self.finite_if_moving(self.hydraulic_power / self.station(0).efficiency)
        power = summed([station.shaft_power for station in self.stations])
        return self.finite_if_moving(failing_with(power, self.hydraulic_power))

    @property
    def motor_power(self) -> Real:
        """Of the pump that takes most."""
        power = self.shaft_power
        return failing_with(reduce(maximum, (station.motor_power for station in self.stations)), power)

    def where_solids_move(self, margins: Real) -> Real:
        """Each leg's margin over deposition, with no limit where it carries nothing that can deposit."""
        is_water = self.line.is_water
        return margins if is_water is False else where(is_water, np.inf, margins)

    @lazy
    def velocity_ratios(self) -> Real:
        """Of each leg. A valve has no limit."""
        return self.where_solids_move(self.flows / self.line.each(lambda run: run.critical_flow, valves=ZERO))

    @lazy
    def governing_leg(self) -> Real:
        """The one nearest to deposition; the slowest, if that cannot be told."""
        line = self.line
        if line.has_one_flow:
            return line.governing
        try:
            return failing_with(index_of_largest(-self.velocity_ratios), self.flow)
        except (MissingInput, NotApplicable):
            return index_of_largest(np.where(line.lengths > 0, -self.flows / line.areas, -np.inf))

    def governed(self, part: OfRun) -> Real:
        """A value of the governing leg."""
        line = self.line
        if line.count == 1 and line.has_one_flow:
            return part(line.first)  # type: ignore[no-any-return]
        return at(line.each(part, valves=ZERO), self.governing_leg)

    def governed_text(self, part: OfRun) -> Text:
        line = self.line
        texts = line.each(part, valves="")
        if line.count > 1 or not line.has_one_flow:
            texts = at(spread(texts).astype(object), self.governing_leg)
        return texts  # type: ignore[no-any-return]

    @lazy
    def slack_flow(self) -> SlackFlow | None:
        """None if every leg of every case runs full."""
        line = self.line
        if (
            self.slurry.carrier.is_gas
            or not (line.route or self.given.has("length"))
            or not anywhere(line.lifts < 0)
        ):
            return None
        shares = self.unthrottled_pressures.slack_shares
        return SlackFlow(self.flowing, shares) if anywhere(shares > 0) else None

    @lazy
    def deposition_margins(self) -> DepositionMargin:
        """Of every leg."""
        line, flows = self.line, self.flowing.slurry_flows
        found = {run: run.model.deposition_margin(run.velocity(flows)) for run in line.pipes}
        values = self.where_solids_move(line.each(lambda run: found[run].value, valves=np.inf))
        limits = line.each(lambda run: found[run].limit, valves=1.0)
        if (slack := self.slack_flow) and not line.is_part_full:
            # A leg that is only partly slack must clear both rules.
            channel = slack.velocity_ratios * limits / self.given.number("min_velocity_ratio")
            values = np.where((slack.shares == 1) & (channel == channel), channel, np.fmin(values, channel))
        return DepositionMargin(
            values,
            limits,
            line.each(lambda run: found[run].doubt, valves=False) & (flows == flows),
            next((each.reason for each in found.values() if np.any(each.doubt)), ""),
        )

    @lazy
    def deposition_margin(self) -> DepositionMargin:
        """Of the leg that has least, with the doubt of any."""
        values, limits, doubts, reason = self.deposition_margins
        if varies(values):
            worst = failing_with(index_of_largest(-values / limits), self.flow)
            values, limits = at(values, worst), at(limits, worst)
        return DepositionMargin(values, limits, in_any(doubts), reason)

    @property
    def required_back_pressure(self) -> Real:
        """The least outlet_pressure that keeps the line full."""
        line, heads = self.pressures.line, self.flowing.heads
        first, *others = self.flowing.heads_to_keep(line.targets)
        # The first pump's own discharge must be full too.
        first = maximum(first, of_leg(heads, line.pump_nodes[0]))
        head = maximum(summed(self._shared([first, *others])), ZERO)
        return failing_with(maximum(line.weight * (head - least(heads[-1:])), ZERO), self.head)

    @lazy
    def surge(self) -> envelope.Surge:
        if self.slurry.carrier.is_gas:
            raise NotApplicable("surge is calculated for liquids only")
        return envelope.Surge(self.flowing, 0 * self.flows if self.line.is_part_full else self.flows)

    @lazy
    def shut_in(self) -> Ends:
        """With the line full and blocked, and any pumps that can do so still running against the block."""
        pumping, heads = self.pumping, None
        if pumping.has_curve:
            heads = pumping.shutoff_heads(self.line, self.top_speeds, failing_with(ZERO, self.flow))
        elif self.given.has("relief_pressure") and pumping.kind.is_pumped:
            # With no curve to limit them, pumps of either kind run up to their relief.
            heads = [np.inf] * len(self.line.pump_nodes)
        return envelope.shut_in(self.pressures.line, heads)

    @lazy
    def packed(self) -> Ends:
        """What the pressures come to as the flow stops and friction goes. Surge rides on these."""
        if self.pumping.has_curve:
            return self.shut_in
        heads = (
            [maximum(head, ZERO) for head in self.delivered_heads] if self.pumping.kind.is_pumped else None
        )
        return envelope.shut_in(self.pressures.line, heads)

    def overshoots(self, closure_time: Real | None) -> Real:
        """Above `packed`."""
        droop: Real = ZERO
        if self.pumping.has_curve and not self.given.has("relief_pressure"):
            first = self.line.pump_nodes[0]
            droop = of_leg(self.shut_in.inlets, first) - of_leg(self.pressures.inlets, first)
        return self.surge.overshoots(closure_time, maximum(droop, ZERO))

    def peaks_if_stopped_in(self, time: Real | None) -> Ends:
        rises, overshoots = self.surge.closing_in(time), self.overshoots(time)
        ends = zip(self.pressures.highest, self.packed, self.shut_in, strict=True)
        return Ends(*(reduce(np.maximum, (run + rises, stop + overshoots, shut)) for run, stop, shut in ends))

    @lazy
    def peaks(self) -> Ends:
        return self.peaks_if_stopped_in(self.surge.closure_time)

    @lazy
    def known_ratings(self) -> Real:
        """Of each leg, and NaN where a pipe has none."""
        return envelope.ratings(self.line, missing=NAN)
