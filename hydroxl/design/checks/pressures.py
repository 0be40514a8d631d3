"""Whether the pipe holds its pressure: running, with surge, and blocked."""

from contextlib import suppress

import numpy as np

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.inputs.transient import PUMP_TRIP, TRANSIENT, VALVE_CLOSURE
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.design.checks.declaration import Check, Meaning
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, PASS, WARN, Outcome, at_least, worst
from hydroxl.design.checks.transient import blocked_pressures, event_of, hammer_of, relief_overshoot
from hydroxl.lines import envelope
from hydroxl.lines.along import at, in_any, index_of_largest, largest, of_leg
from hydroxl.lines.pressures import Ends
from hydroxl.lines.runs import Run
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import (
    Mask,
    Real,
    Text,
    anywhere,
    failing_with,
    is_nan,
    maximum,
    minimum,
    negate,
    text_where,
    where,
)

# No valve closes and no pump stops in fewer seconds.
_QUICKEST_STOP = 1.0
# Times its rating, in a hydrostatic test. No code lets a surge in steel go so far.
_STEEL_IS_TESTED_AT = 1.5


def against_ratings(solved: SolvedLine, pressures: Ends, allowance: Real) -> Outcome:
    """Where they are nearest to `allowance` times the rating. A pipe with no rating hides no other that fails."""
    highest, limits = np.maximum(*pressures), allowance * solved.known_ratings
    leg = index_of_largest(np.where(np.isnan(limits), -np.inf, highest / limits))
    peak, limit = failing_with(at(highest, leg), solved.head), at(limits, leg)
    grade = at_least(limit, peak)
    outcome = Outcome(peak, limit, where(in_any(is_nan(limits)) & (grade == PASS), NOT_CHECKED, grade))
    if anywhere(grade == FAIL):
        sources = solved.line.legs(solved.line.each(_rating_source)).astype(object)
        outcome = outcome._replace(remark=text_where(grade == FAIL, ", set by " + at(sources, leg), ""))  # type: ignore[operator]
    return outcome


def _rating_source(run: Run) -> Text:
    try:
        return run.rating_source
    except MissingInput:
        return ""


def _either(cases: Mask, these: Outcome, others: Outcome) -> Outcome:
    value, limit, grade = (where(cases, *pair) for pair in zip(these[:3], others[:3], strict=True))
    return Outcome(value, limit, grade, remark=text_where(cases, these.remark, others.remark))


@Check(
    PRESSURE,
    "pressure with surge",
    "Pa",
    Meaning("the peak pressure, where it is nearest to the rating", "peak_pressure"),
    Meaning("the rating there, less any wear, times max_pressure_ratio", "max_pressure_ratio"),
    gap="a valve that shuts within a second (closure_time)",
)
def _pressure(solved: SolvedLine) -> Outcome:
    allowance = solved.given.number("max_pressure_ratio")
    # Before the rating, which may be missing, so that the inputs of surge do not then seem unused.
    peak_within = _calculated_peak if event_of(solved) else _estimated_peak
    peak = peak_within(solved, allowance)
    if anywhere(is_generous := (allowance > _STEEL_IS_TESTED_AT) & (peak.grade == PASS)):
        is_steel = solved.line.each(lambda run: getattr(run.pipe.wall.standard, "material", "") == "steel")
        in_steel = peak_within(solved, where(is_steel, _STEEL_IS_TESTED_AT, allowance))
        template = (
            "a steel pipe reaches over 1.5 times its rating; max_pressure_ratio of {:.3g} is for polyethylene"
        )
        solved.given.warn(is_generous & (in_steel.grade == FAIL), template, allowance, check=PRESSURE)
    if anywhere(is_choked := relief_overshoot(solved) > 0):
        choked = against_ratings(solved, blocked_pressures(solved), allowance)
        choked = choked._replace(remark=" when blocked, as relief_diameter is too small" + choked.remark)
        peak = _either(is_choked, worst((peak, choked)), peak)._replace(lack=peak.lack, has_gap=peak.has_gap)
    # The allowance is for rare events, not for running.
    steady = against_ratings(solved, _lasting(solved, allowance), minimum(allowance, 1.0))
    outcome = _either((steady.grade == FAIL) & (peak.grade != FAIL), steady, peak)._replace(
        lack=peak.lack, has_gap=peak.has_gap
    )
    blocked, limits = np.maximum(*solved.shut_in), allowance * solved.known_ratings
    solved.line.warn(
        (blocked > limits) & (solved.flow > 0),
        "blocked and full, the pipe is at {:.4g} bar, above the {:.4g} bar that it may hold",
        *(blocked / 1e5, limits / 1e5),
        check=PRESSURE,
    )
    try:
        envelope.ratings(solved.line)
    except MissingInput as error:
        value = where(outcome.grade == NOT_CHECKED, np.nan, outcome.value)
        return outcome._replace(value=value, limit=failing_with(outcome.limit, value), lack=error.reason)
    _review_relief(solved, allowance)
    return outcome


def _lasting(solved: SolvedLine, allowance: Real) -> Ends:
    """Running; and standing full behind a shut valve, which is how a line that has one, or no pump, is stopped."""
    running = solved.pressures.highest
    stands = (allowance > 1) & negate(solved.line.is_open_ended & solved.pumping.kind.is_pumped)
    if not anywhere(stands):
        return running
    standing = envelope.shut_in(solved.pressures.line, None)
    return Ends(
        *(np.where(stands, np.maximum(*pair), pair[0]) for pair in zip(running, standing, strict=True))
    )


def _calculated_peak(solved: SolvedLine, allowance: Real) -> Outcome:
    """An event that cannot be calculated hides no pipe that fails when running, blocked, or by the estimate."""
    at_rest = Ends(*map(np.maximum, solved.pressures.highest, solved.shut_in))
    try:
        hammer = hammer_of(solved)
        event = against_ratings(solved, Ends(hammer.highs, hammer.highs), allowance)
        event = event._replace(lack="the water hammer cannot be calculated")
        if hammer.start.devices.valves and solved.route and not solved.given.has("closing_valve"):
            event = event._replace(remark=" as " + hammer.closed_valve + " closes" + event.remark)
        hammer.review()
        if _also_closes(solved):
            event = _with_closure(solved, event, allowance)
    except (MissingInput, NotApplicable) as error:
        event = Outcome(np.nan, np.nan, NOT_CHECKED, error.reason)
        # The reason says enough, without a list of the event's inputs as unused.
        solved.given.use(*(quantity.name for quantity in TRANSIENT))
    if anywhere(is_open := (event.grade == NOT_CHECKED) & (solved.flow > 0)):
        with suppress(MissingInput, NotApplicable):
            estimate = against_ratings(solved, solved.peaks, allowance)
            estimate = estimate._replace(remark=" by the estimate" + estimate.remark)
            event = _either(is_open & (estimate.grade == FAIL), estimate, event)._replace(lack=event.lack)
    return worst((event, against_ratings(solved, at_rest, allowance)))


def required_rating(solved: SolvedLine) -> Real:
    """The one rating for the whole line that this check would just pass."""
    allowance = solved.given.number("max_pressure_ratio")
    peak = solved.peaks.largest
    if event_of(solved):
        with suppress(MissingInput, NotApplicable):
            calculated = largest(hammer_of(solved).highs)
            if _also_closes(solved):
                closure = largest(hammer_of(solved, VALVE_CLOSURE).highs)
                calculated = maximum(calculated, minimum(peak, closure))
            peak = where(is_nan(calculated), peak, calculated)
    blocked, lasting = blocked_pressures(solved).largest, _lasting(solved, allowance).largest
    return maximum(lasting / minimum(allowance, 1.0), maximum(peak, blocked) / allowance)


def _also_closes(solved: SolvedLine) -> bool:
    return event_of(solved) == PUMP_TRIP and solved.given.has("closure_time")


def _with_closure(solved: SolvedLine, trip: Outcome, allowance: Real) -> Outcome:
    """To ask about a trip must not hide a stated closure that fails, by the estimate and when calculated too."""
    is_suspect = against_ratings(solved, solved.peaks, allowance).grade == FAIL
    if not anywhere(is_suspect):
        return trip
    highs = hammer_of(solved, VALVE_CLOSURE).highs
    closure = against_ratings(solved, Ends(highs, highs), allowance)
    closure = closure._replace(remark=" as the valve closes" + closure.remark)
    return _either(is_suspect & (closure.grade == FAIL) & (trip.grade != FAIL), closure, trip)


def _estimated_peak(solved: SolvedLine, allowance: Real) -> Outcome:
    """A short line may fail only on a stop that is quicker than any real one."""
    given = solved.given
    sudden = against_ratings(solved, solved.peaks, allowance)
    if given.has("closure_time") or not anywhere(sudden.grade == FAIL):
        return sudden
    quick = against_ratings(solved, solved.peaks_if_stopped_in(_QUICKEST_STOP), allowance)
    is_short = (sudden.grade == FAIL) & (quick.grade == PASS)
    has_valve = is_short & negate(solved.line.is_open_ended)
    template = "a surge wave returns in {:.2g} s, sooner than any valve closes; give closure_time"
    given.warn(has_valve, template, solved.surge.round_trip, check=PRESSURE)
    is_open = is_short & negate(has_valve)
    sudden = sudden._replace(grade=where(has_valve, WARN, sudden.grade))
    return _either(is_open, quick, sudden)._replace(has_gap=is_open)


def _review_relief(solved: SolvedLine, allowance: Real) -> None:
    if not solved.pumping.kind.fixes_flow:
        return
    for station in solved.pumping.stations:
        most = station.limits
        if len(most) == 2:
            spilling = most["relief_pressure"] + (overshoot := relief_overshoot(solved))
            solved.given.warn(
                (overshoot > 0) & (spilling > most["pump_max_pressure"]),
                "the relief needs {:.4g} bar to pass the flow, and the pump may hold {:.4g}; widen relief_diameter",
                *(spilling / 1e5, most["pump_max_pressure"] / 1e5),
                check=PRESSURE,
            )
        elif "pump_max_pressure" in most:
            leg = solved.route.first_pipe(station.leg) if solved.route else station.leg
            held = allowance * of_leg(solved.known_ratings, leg)
            solved.given.warn(
                most["pump_max_pressure"] > held,
                "against a block the pump can reach {:.4g} bar, and its pipe may hold {:.4g}; give relief_pressure",
                *(most["pump_max_pressure"] / 1e5, held / 1e5),
                check=PRESSURE,
            )
