"""Each sign-off check, of the line in one condition: new, or worn."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.route import CENTRIFUGAL, DISPLACEMENT, NO_PUMP
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, Finding, MissingInput, NotApplicable
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.design.agreement import model_spread
from hydroxl.design.duty import Duty
from hydroxl.design.operating_point import OperatingPoint
from hydroxl.design.outcome import (
    DOES_NOT_APPLY,
    FAIL,
    NOT_CHECKED,
    PASS,
    UNEXPLAINED,
    WARN,
    Outcome,
    at_least,
    doubted,
    worst,
)
from hydroxl.design.station_duty import StationDuty
from hydroxl.lines import envelope
from hydroxl.lines.along import at, in_any, index_of_largest, per_case
from hydroxl.lines.kinds import flowing
from hydroxl.lines.route import has_route
from hydroxl.lines.stations import summed
from hydroxl.physics.arrays import NAN, ZERO, Real, anywhere, is_nan, maximum, minimum, where

# No valve closes and no pump stops in fewer seconds.
_QUICKEST_STOP = 1.0
_NO_PUMP = 'the pump is missing; give pump_curve, or a pump_type of "positive displacement" or "none"'


def _count(findings: Iterable[Finding]) -> Real:
    return sum((where(finding.cases, 1.0, 0.0) for finding in findings if finding.fault is None), ZERO)


class Criteria:
    """At the operating point; with no pump curve, at the given flow. `review_inputs` warns of those unused."""

    def __init__(self, given: Given, review_inputs: Callable[[], None] | None = None) -> None:
        self.given = given
        self._review_inputs = review_inputs
        self.point = OperatingPoint(given)
        self.pumping = self.point.pumping
        self.has_flow = any(map(given.has, FLOW_INPUTS))
        is_fed = self.has_flow if self.pumping.type == NO_PUMP else not self.pumping.has_curve
        self.duty = Duty(given) if is_fed and self.pumping.type != DISPLACEMENT else self.point
        self._counted: set[str] = set()

    def _warnings_from(self, review: Callable[[], None]) -> Real:
        """How many warnings a review adds to each case."""
        start = len(self.given.findings)
        self.given.reviewing(review)
        added = self.given.findings[start:]
        self._counted.update(finding.template for finding in added)
        return _count(added)

    def _made(self, check: Callable[[], Outcome], place: str = "") -> Outcome:
        """NOT CHECKED, with the reason, where it cannot be made."""
        start = len(self.given.findings)
        try:
            outcome = check()
        except (MissingInput, NotApplicable) as error:
            is_placed = not place or str(error.reason).startswith(place)
            return Outcome(NAN, NAN, NOT_CHECKED, error.reason if is_placed else f"{place}: {error.reason}")
        for finding in self.given.findings[start:]:
            is_plain = finding.fault == Fault.NO_SOLUTION and not finding.details
            if (
                is_plain
                and outcome.lack == UNEXPLAINED
                and anywhere(finding.cases & (outcome.grade == NOT_CHECKED))
            ):
                return outcome._replace(lack=finding.template)
        return outcome

    def _of_stations(self, check: Callable[[StationDuty], Outcome], duty: Duty) -> Outcome:
        """One station that lacks an input does not hide another that fails."""
        route = None if self.pumping.are_alike else self.pumping.route
        return worst(
            self._made(partial(check, each), route.label(each.station.leg) if route else "")
            for each in duty.stations
        )

    def _require_pump(self) -> None:
        if self.pumping.type == CENTRIFUGAL and not self.pumping.has_curve:
            raise MissingInput(_NO_PUMP)

    def _operating_point(self) -> Outcome:
        duty, kind = self.duty, self.pumping.type
        if kind == CENTRIFUGAL and not self.pumping.has_curve:
            if not self.has_flow or not (has_route(self.given) or self.given.has("length")):
                raise MissingInput(_NO_PUMP)
            slack = (0 * duty.head == 0) & (self._warnings_from(duty.review_pressures) > 0)
            return Outcome(where(slack, duty.flow, NAN), NAN, where(slack, WARN, NOT_CHECKED), _NO_PUMP)
        flow = duty.flow + 0 * duty.head
        slack = self._warnings_from(duty.review_pressures) > 0
        grade = where(flow > 0, PASS, FAIL)
        if duty is not self.point:
            return Outcome(flow, NAN, doubted(where(duty.pressures.is_overfed, FAIL, grade), slack))
        wanted = duty.stated_flow(*FLOW_INPUTS) if self.has_flow and kind == CENTRIFUGAL else NAN
        return Outcome(flow, wanted, doubted(grade, slack | (flow < wanted * (1 - 1e-6))))

    def _deposition(self) -> Outcome:
        value, limit, doubt, reason = self.duty.deposition_margin
        self._warnings_from(lambda: self.given.warn(doubt & (value >= limit), "deposition: {}", reason))
        return Outcome(value, limit, doubted(at_least(value, limit), doubt))

    def _stability(self) -> Outcome:
        point, pumping = self.point, self.pumping
        if pumping.type == DISPLACEMENT or (pumping.type == NO_PUMP and self.has_flow):
            return DOES_NOT_APPLY
        self._require_pump()
        flow, limit = point.flow, self.given.number("min_stability_ratio")
        ratio = flow / point.unstable_flow
        grade = where(is_nan(ratio) & (flow > 0), PASS, at_least(ratio, limit))
        faster = 1.001 * flow
        falling_line = flowing(point.line, faster).needs[-1] < point.flowing.needs[-1]
        rising_pump = summed(pumping.offered(faster)) > summed(pumping.offered(flow))
        return Outcome(ratio, limit, doubted(grade, falling_line | rising_pump))

    def _pump_range(self) -> Outcome:
        if self.pumping.type != CENTRIFUGAL:
            return DOES_NOT_APPLY
        self._require_pump()
        return self._of_stations(self._range_of, self.point)

    def _range_of(self, station: StationDuty) -> Outcome:
        pump, given = station.pump, self.given
        if pump.table is None:
            raise MissingInput("pump_curve is missing, so the range of the pump's data is not known")
        flow, speed = station.flow, station.speed()
        rated, low, high = pump.rated_flow(flow, speed), pump.table.flows[0], pump.table.flows[-1]
        doubt = self._warnings_from(lambda: pump.review_curve(flow, speed)) > 0
        limit = where(rated < low, low, high)
        grade = maximum(at_least(rated, low), at_least(high, rated))
        try:
            share = pump.best_efficiency_ratio(flow, station.speed)
        except MissingInput:
            return Outcome(rated, limit, doubted(grade, doubt))
        least, most = given.number("min_best_efficiency_ratio"), given.number("max_best_efficiency_ratio")
        is_off = (share < least) | (share > most)
        template = "the pump runs at {:.0%} of its best-efficiency flow, outside {:.0%} to {:.0%}; choose another size"
        self._warnings_from(lambda: pump.given.warn(is_off, template, share, least, most))
        limit = where(is_off & (grade == PASS), rated / share * where(share < least, least, most), limit)
        return Outcome(rated, limit, doubted(where(is_off, FAIL, grade), doubt))

    def _motor(self) -> Outcome:
        if self.pumping.type == NO_PUMP:
            return DOES_NOT_APPLY

        def of(station: StationDuty) -> Outcome:
            rating = station.given.number("motor_rating")
            needed = station.motor_power + 0 * self.duty.shaft_power
            return Outcome(needed, rating, at_least(rating, needed))

        return self._of_stations(of, self.duty)

    def _npsh(self) -> Outcome:
        if self.pumping.type == NO_PUMP:
            return DOES_NOT_APPLY

        def of(station: StationDuty) -> Outcome:
            # A piston pump is fed by a charge pump, unless its maker's figure is given.
            if self.pumping.type == DISPLACEMENT and not station.given.has("npsh_required"):
                if station.station.leg or not self.duty.line.intake.has_depth:
                    return DOES_NOT_APPLY
                npsh = station.drawn_npsh
                return Outcome(npsh, NAN, where(npsh <= 0, FAIL, DOES_NOT_APPLY.grade))
            # Both may be given outright, but with no flow there is nothing to pass.
            available = station.npsh_available + 0 * self.duty.flow
            needed = station.npsh_required * self.given.number("min_npsh_ratio")
            return Outcome(available, needed, at_least(available, needed))

        return self._of_stations(of, self.duty)

    def _against_ratings(self, pressures: envelope.Ends, allowance: Real) -> Outcome:
        """A pipe with no rating does not hide another that fails."""
        highest, limits = np.maximum(*pressures), allowance * self._ratings
        leg = index_of_largest(np.where(np.isnan(limits), -np.inf, highest / limits))
        peak, limit = at(highest, leg) + 0 * self.duty.head, at(limits, leg)
        grade = at_least(limit, peak)
        return Outcome(peak, limit, where(in_any(is_nan(limits)) & (grade == PASS), NOT_CHECKED, grade))

    @lazy
    def _ratings(self) -> Real:
        return envelope.ratings(self.duty.line, missing=NAN)

    def _pressure(self) -> Outcome:
        duty, given = self.duty, self.given
        allowance = given.number("max_pressure_ratio")
        # Before the rating, which may be missing, so that the inputs of surge do not then seem unused.
        peaks = duty.peaks
        # The allowance is for rare events, not for running.
        steady = self._against_ratings(envelope.Ends(*duty.pressures.highest), minimum(allowance, 1.0))
        peak = self._against_ratings(peaks, allowance)
        if not given.has("closure_time") and anywhere(peak.grade == FAIL):
            surges = duty.surge.closing_in(_QUICKEST_STOP)
            quick = self._against_ratings(envelope.peaks(duty.pressures, surges, duty.blocked), allowance)
            is_short = (peak.grade == FAIL) & (quick.grade == PASS)
            template = "a surge wave returns in {:.2g} s, sooner than any valve closes; give closure_time"
            self._warnings_from(lambda: given.warn(is_short, template, duty.surge.round_trip))
            peak = peak._replace(grade=where(is_short, WARN, peak.grade))
        self._warnings_from(lambda: self._review_blocked(allowance))
        is_steady = (steady.grade == FAIL) & (peak.grade != FAIL)
        value, limit, grade = (where(is_steady, *pair) for pair in zip(steady[:3], peak[:3], strict=True))
        try:
            envelope.ratings(duty.line)
        except MissingInput as error:
            value = where(grade == NOT_CHECKED, NAN, value)
            return Outcome(value, limit + 0 * value, grade, error.reason)
        return Outcome(
            value, limit, doubted(grade, self._warnings_from(lambda: self._review_relief(allowance)) > 0)
        )

    def _review_relief(self, allowance: Real) -> None:
        if self.pumping.type != DISPLACEMENT or self.given.has("relief_pressure"):
            return
        for station in self.pumping.stations:
            if most := station.limits:
                route = self.pumping.route
                leg = route.first_pipe(station.leg) if route else station.leg
                held = allowance * at(self._ratings, float(leg))
                self.given.warn(
                    most["pump_max_pressure"] > held,
                    "against a block the pump can reach {:.4g} bar, and its pipe may hold {:.4g}; give relief_pressure",
                    *(most["pump_max_pressure"] / 1e5, held / 1e5),
                )

    def _review_blocked(self, allowance: Real) -> None:
        blocked, limits = np.maximum(*self.duty.blocked), allowance * self._ratings
        self.duty.line.warn(
            (blocked > limits) & (self.duty.flow > 0),
            "blocked and full, the pipe holds {:.4g} bar, and may hold {:.4g}",
            blocked / 1e5,
            limits / 1e5,
        )

    def _model_range(self) -> Outcome:
        duty = self.duty
        gradient = duty.gradient
        self.given.reviewing(self._review_range)
        if self._review_inputs:
            self._review_inputs()
        # Every warning that no other check has answered for, those met while calculating too.
        count = _count(f for f in self.given.findings if f.template not in self._counted) + 0 * gradient
        return Outcome(count, 0.0, minimum(at_least(0.0, count), WARN))

    def _review_range(self) -> None:
        duty = self.duty
        duty.flowing.review_range()
        if self.given.has("length") or has_route(self.given):
            duty.review_route()
            duty.review_derating()
        if self.pumping.has_curve:
            duty.review_pumps(duty.speeds)
        warn_of_suspect_inputs(self.given)

    def _model_agreement(self) -> Outcome:
        spread, limit = model_spread(self.duty.flowing), self.given.number("max_model_spread")
        grade = doubted(at_least(2 * limit, spread), spread > limit)
        return Outcome(spread, limit, grade, "no other model has its inputs and is within its range")

    def _pump_pressure(self) -> Outcome:
        """A centrifugal pump's casing must also hold its shut-off head."""

        def of(station: StationDuty) -> Outcome:
            given, pressure = station.given, station.discharge_pressure + 0 * self.duty.head
            outcomes = []
            if self.pumping.type == DISPLACEMENT or given.has("pump_max_pressure"):
                limit, held = given.number("pump_max_pressure"), pressure
                if self.pumping.type == CENTRIFUGAL:
                    held = maximum(pressure, per_case(self.duty.blocked.inlets[station.station.leg]))
                outcomes.append(Outcome(held, limit, at_least(limit, held)))
            if given.has("relief_pressure"):
                relief = given.number("relief_pressure")
                outcomes.append(Outcome(pressure, relief, at_least(relief, pressure)))
            return worst(outcomes or [DOES_NOT_APPLY])

        return self._of_stations(of, self.duty)

    @property
    def _has_pump_limit(self) -> bool:
        route, kind = self.pumping.route, self.pumping.type
        in_route = route is not None and "pump_max_pressure" in route.pumping
        is_limited = in_route or any(map(self.given.has, ("pump_max_pressure", "relief_pressure")))
        return kind == DISPLACEMENT or (kind == CENTRIFUGAL and is_limited)

    @lazy
    def outcomes(self) -> dict[str, Outcome]:
        """By the name of the check, which holds the unit of its value and limit."""
        checks = {
            "operating point [m3/s]": self._operating_point,
            "deposition margin": self._deposition,
            "stability": self._stability,
            "flow within pump data [m3/s]": self._pump_range,
            "motor [W]": self._motor,
            "NPSH [m]": self._npsh,
            "pressure with surge [Pa]": self._pressure,
            "model range (warnings)": self._model_range,
            "model agreement (spread)": self._model_agreement,
            **({"pump pressure [Pa]": self._pump_pressure} if self._has_pump_limit else {}),
        }
        # The count of warnings comes last, so that it misses none.
        order = sorted(checks, key=lambda name: name.startswith("model range"))
        outcomes = {name: self._made(checks[name]) for name in order}
        return {name: outcomes[name] for name in checks}
