"""Whether the line can be stopped and started again: flushed with water, or left full."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from hydroxl.cases.concerns import DEPOSITION, OPERATING_POINT, PRESSURE
from hydroxl.cases.inputs.upsets import LEFT_FULL
from hydroxl.cases.report import InputError, MissingInput, NotApplicable
from hydroxl.design.checks.declaration import Check, Meaning
from hydroxl.design.checks.flow import has_solids
from hydroxl.design.checks.outcome import (
    DOES_NOT_APPLY,
    FAIL,
    NOT_CHECKED,
    NOT_EXAMINED,
    PASS,
    UNEXAMINED,
    Outcome,
    at_least,
    worst,
)
from hydroxl.design.checks.pressures import against_ratings
from hydroxl.design.flush import Flush, is_flushed
from hydroxl.lines.along import largest, of_leg, total
from hydroxl.lines.pressures import WorkedBack
from hydroxl.lines.restart import Restarting, has_rested_yield
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.stations import summed
from hydroxl.physics.arrays import NAN, ZERO, Real, anywhere, failing_with, minimum, text_where, where

_RESTART, _SLOPE, _FLUSH = "restart", "slope", "flush"
_STALLS = "the line stalls"
# Of max_slope, the fall below which solids that slide down from above come to rest.
_EASED = 0.5


def can_settle(solved: SolvedLine) -> bool:
    """A part-full pipe drains by itself."""
    is_full_liquid = not (solved.slurry.carrier.is_gas or solved.line.is_part_full)
    return is_full_liquid and (solved.slurry.has_yield_stress or anywhere(has_solids(solved.slurry)))


def is_left_full(solved: SolvedLine) -> bool:
    return solved.given.chooses("shutdown", LEFT_FULL)


def _require_line(solved: SolvedLine) -> None:
    if solved.line.is_branched:
        raise NotApplicable("a stop is calculated for a line, not for branches; check each way out as a line")


@Check(
    _RESTART,
    "restart",
    "Pa",
    Meaning("what moves the rested slurry, where that is nearest to its limit", "restart_pressure"),
    Meaning("the least of what the pumps give, the relief passes and the pipe holds"),
    applies=can_settle,
    folds_into=PRESSURE,
    gap="restart after a stop (shutdown, rested_yield_stress)",
)
def _restart(solved: SolvedLine) -> Outcome:
    given = solved.given
    if not given.has("shutdown"):
        return UNEXAMINED
    if not is_left_full(solved):
        return DOES_NOT_APPLY
    _require_line(solved)
    if not has_rested_yield(solved.line):
        return UNEXAMINED
    # A limit that is not known is a gap, which hides no other that fails.
    outcome = worst(
        each._replace(
            grade=where(is_open := each.grade == NOT_CHECKED, NOT_EXAMINED, each.grade), has_gap=is_open
        )
        for each in _restart_limits(solved)
    )
    if given.has("rested_yield_stress"):
        running = solved.slurry.yield_stress
        template = (
            "rested_yield_stress is below the running {:.4g} Pa, but slurries stiffen at rest; check it"
        )
        given.warn(
            given.number("rested_yield_stress") < running * (1 - 1e-9), template, running, check=_RESTART
        )
        return outcome
    # The running yield stress is the least that the rested one can be, so it can fail a line but not pass it.
    return outcome._replace(grade=where(outcome.grade == FAIL, FAIL, NOT_EXAMINED), has_gap=True)


def _restart_limits(solved: SolvedLine) -> Iterator[Outcome]:
    line, pumping, resting = solved.line, solved.pumping, Restarting(solved.line)
    needs = resting.system_heads
    pressures = WorkedBack(resting, pumping.shared(needs))
    allowance = minimum(solved.given.number("max_pressure_ratio"), 1.0)
    yield against_ratings(solved, pressures.highest, allowance)
    for station in pumping.stations if pumping.kind.is_pumped else ():
        pressure = of_leg(pressures.inlets, station.leg)
        for name, limit in station.limits.items():
            yield Outcome(pressure, limit, at_least(limit, pressure), remark=f", set by {name}")
    if pumping.kind.is_pumped and (pump := line.pump_nodes[0]):
        # No pump can push what lies in its suction pipe.
        drawn, air = line.weight * largest(resting.heads[1 : pump + 1]), -line.gauge_vapour_pressure
        yield Outcome(
            drawn, air, at_least(air, drawn), remark=", set by the air's pressure on the suction pipe"
        )
    if not pumping.kind.is_pumped:
        needed = line.weight * total(resting.losses)
        available, driver = needed - line.weight * needs[0], "the fall"
    elif pumping.has_curve:
        heads = pumping.shutoff_heads(line, solved.top_speeds, failing_with(ZERO, solved.flow))
        available, driver = line.weight * summed(heads), "the pumps' shut-off head"
        needed = available - line.weight * resting.surplus(heads)
    else:
        if not any(station.limits for station in pumping.stations) or pumping.lacks_curve:
            yield Outcome(NAN, NAN, NOT_CHECKED)
        return
    yield Outcome(needed, available, at_least(available, needed), remark=f", set by {driver}")


@Check(
    _SLOPE,
    "slope when stopped",
    "",
    Meaning("the steepest pipe down which solids would slide into a low point"),
    Meaning("max_slope", "max_slope"),
    applies=lambda solved: can_settle(solved) and is_left_full(solved),
    folds_into=DEPOSITION,
    gap="the restart of a settled bed, which is not predicted",
)
def _slope(solved: SolvedLine) -> Outcome:
    _require_line(solved)
    line, limit = solved.line, solved.given.number("max_slope")
    is_pipe = line.legs(line.lengths) > 0
    slopes = np.where(is_pipe, line.legs(line.lifts / where(line.lengths > 0, line.lengths, 1.0)), 0.0)
    # A fall that runs on to the outlet sheds its solids there. A rise always has a low point at its foot, and
    # solids also come to rest where a fall eases, which is warned of.
    is_trapped, eases = (
        np.logical_or.accumulate((is_pipe & (slopes >= least))[::-1], axis=0)[::-1]
        for least in (0, -_EASED * limit)
    )
    steepness = np.where(is_trapped, abs(slopes), 0.0)
    line.warn(
        eases & (abs(slopes) > limit * (1 + 1e-9)),
        "in a stop, solids slide down a slope of {:.3g} % and plug its foot; regrade it or flush the line, or give "
        "max_slope for a slurry that does not settle",
        100 * abs(slopes),
        check=_SLOPE,
    )
    steepest = largest(steepness)
    return Outcome(steepest, limit, at_least(limit * (1 + 1e-9), steepest), has_gap=has_solids(solved.slurry))


@Check(
    _FLUSH,
    "flush",
    "m3/s",
    Meaning("the least flow as water follows the slurry down the line, or slurry the water"),
    Meaning("none: the line must not stall, nor pass the limits of its motors, pumps or pipe"),
    applies=lambda solved: can_settle(solved) and is_flushed(solved.given),
    folds_into=OPERATING_POINT,
)
def _flush(solved: SolvedLine) -> Outcome:
    _require_line(solved)
    flush, runs = Flush(solved), solved.flow > 0
    least = flush.worst("flush_flow")
    grade = where(runs, where(least.value > 0, PASS, FAIL), NOT_CHECKED)
    for words, shares, fails in [
        (_STALLS, where(flush.flows == 0, 2.0, 0.0), True),
        *_shares_of_limits(flush),
    ]:
        share, front, is_refill = flush.worst_of(shares)
        solved.given.warn(
            runs & (share > 1),
            "as {} reaches {:.0f} m, {}" + ", at {:.0%} of its limit" * (fails and words != _STALLS),
            *(
                text_where(is_refill > 0, "the slurry that refills the line", "the flush"),
                front,
                words,
                share,
            ),
            check=_FLUSH,
        )
        grade = where(runs & (share > 1) & fails, FAIL, grade)
    return Outcome(failing_with(least.value, solved.flow), NAN, grade)


def _shares_of_limits(flush: Flush) -> Iterator[tuple[str, Real, bool]]:
    """What may go wrong, what is above 1 at each place of the front where it does, and whether that fails."""
    swept = flush.solved
    highest = np.maximum(*swept.pressures.highest) / swept.known_ratings
    yield "the pipe passes its rating", largest(np.nan_to_num(highest)), True
    for station in swept.stations if swept.pumping.kind.is_pumped else ():
        for name, limit in station.station.limits.items():
            yield f"a pump passes its {name}", station.discharge_pressure / limit, True
        with suppress(MissingInput):
            # The reserve is there for upsets such as this.
            shaft_power = station.motor_power / (1 + station.given.number("motor_reserve"))
            load = shaft_power / station.given.number("motor_rating")
            yield "a motor is overloaded", load, True
            yield "a pump runs beyond its curve; extend pump_curve", flush.where_unknown(load), False
        with suppress(MissingInput, NotApplicable):
            # No margin is asked for, as it passes.
            starved = where(station.npsh_available < station.npsh_required, 2.0, 0.0)
            yield "a pump cavitates; raise the pressure at its suction", starved, False
    with suppress(InputError):
        value, limit, _, _ = swept.deposition_margin
        yield (
            "the slurry still in the line runs too slowly, and deposits",
            limit / value / swept.given.number("min_velocity_ratio"),
            False,
        )
    yield "part of the line runs slack", 1 + swept.unthrottled_pressures.slack_length, False
