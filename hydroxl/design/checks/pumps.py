"""Whether each pump station can do what the line asks of it."""

from contextlib import suppress
from functools import partial

from hydroxl.cases.concerns import NPSH, PRESSURE, PUMP_PRESSURE, PUMP_RANGE
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.design.checks.declaration import Check, Meaning, worst_station
from hydroxl.design.checks.flow import NO_PUMP
from hydroxl.design.checks.outcome import FAIL, NOT_APPLICABLE, PASS, UNEXAMINED, Outcome, at_least, worst
from hydroxl.design.checks.transient import blocked_pressures, event_of, hammer_of
from hydroxl.lines.along import of_leg
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.station_duty import StationDuty
from hydroxl.lines.stations import Station, stopped_stations
from hydroxl.physics.arrays import NAN, failing_with, maximum, text_where, where


def _is_pumped(solved: SolvedLine) -> bool:
    return solved.pumping.kind.is_pumped


@Check(
    PUMP_RANGE,
    "flow within pump data",
    "m3/s",
    Meaning("Q_p", "Q_p best_efficiency_ratio"),
    Meaning("the end of the pump's data, or of the span allowed about its best efficiency"),
    applies=lambda solved: solved.pumping.kind.follows_curve,
    gap="the pumps' best efficiency (best_efficiency_flow)",
)
def _pump_range(solved: SolvedLine) -> Outcome:
    if solved.pumping.lacks_curve:
        raise MissingInput(NO_PUMP)
    return worst_station(solved, _range_of)


def _range_of(station: StationDuty) -> Outcome:
    pump, given = station.pump, station.given
    if pump.table is None:
        raise MissingInput("pump_curve is missing, so the range of the pump's data is not known")
    rated, (low, high) = pump.rated_flow(station.flow, station.speed()), pump.table.flows
    limit = where(rated < low, low, high)
    grade = maximum(at_least(rated, low), at_least(high, rated))
    try:
        share = station.best_efficiency_ratio
    except MissingInput:
        return Outcome(rated, limit, grade, has_gap=True)
    least, most = given.number("min_best_efficiency_ratio"), given.number("max_best_efficiency_ratio")
    is_off = (share < least) | (share > most)
    template = (
        "the pump runs at {:.0%} of its best-efficiency flow, outside {:.0%} to {:.0%}; choose another size"
    )
    given.warn(is_off, template, share, least, most, check=PUMP_RANGE)
    limit = where(is_off & (grade == PASS), rated / share * where(share < least, least, most), limit)
    return Outcome(rated, limit, where(is_off, FAIL, grade))


@Check("motor", "motor", "W", Meaning("W_m", "W_m"), Meaning("motor_rating"), applies=_is_pumped)
def _motor(solved: SolvedLine) -> Outcome:
    def judge(station: StationDuty) -> Outcome:
        rating = station.given.number("motor_rating")
        needed = failing_with(station.motor_power, solved.shaft_power)
        return Outcome(needed, rating, at_least(rating, needed))

    return worst_station(solved, judge)


@Check(
    NPSH,
    "NPSH",
    "m",
    Meaning("npsh_available", "npsh_available"),
    Meaning("min_npsh_ratio·npsh_required", "npsh_required min_npsh_ratio"),
    applies=_is_pumped,
    gap="the pumps' suction (npsh_required)",
)
def _npsh(solved: SolvedLine) -> Outcome:
    def judge(station: StationDuty) -> Outcome:
        # A piston pump is fed by a charge pump, unless its maker's figure is given.
        if solved.pumping.kind.fixes_flow and not station.given.has("npsh_required"):
            npsh = NAN if station.leg or not solved.line.intake.has_depth else station.sump_npsh
            return Outcome(npsh, NAN, where(npsh <= 0, FAIL, NOT_APPLICABLE), has_gap=True)
        # Both may be given outright, but with no flow there is nothing to pass.
        available = failing_with(station.npsh_available, solved.flow)
        ratio = solved.given.number("min_npsh_ratio")
        needed, pump = station.npsh_required * ratio, station.pump
        if solved.pumping.kind.follows_curve and station.given.has("npsh_required") and pump.table:
            by_curve = pump.npsh_by_curve(station.flow, station.speed())
            template = "npsh_required is less than pump_curve's {:.3g} m, which would fail; keep the one that is right"
            station.given.warn(
                (available >= needed) & (available < ratio * by_curve), template, by_curve, check=NPSH
            )
        return Outcome(available, needed, at_least(available, needed))

    return worst_station(solved, judge)


@Check(
    PUMP_PRESSURE,
    "pump pressure",
    "Pa",
    Meaning("at the discharge of the pump that is nearest to its limit", "P"),
    Meaning("pump_max_pressure, or relief_pressure"),
    applies=_is_pumped,
    folds_into=PRESSURE,
    gap="casing pressure (pump_max_pressure)",
)
def _pump_pressure(solved: SolvedLine) -> Outcome:
    stopped = stopped_stations(solved.given, solved.slurry, solved.route)
    running = worst_station(solved, partial(_pressure_of, solved))
    return worst([running, *(_pressure_of(solved, each) for each in stopped)])


def _pressure_of(solved: SolvedLine, station: StationDuty | Station) -> Outcome:
    """A pump must also hold what it reaches against a block, its shut-off head or its relief, and in any event."""
    given, kind = station.pump.given, solved.pumping.kind
    if not (kind.fixes_flow or given.has("pump_max_pressure") or given.has("relief_pressure")):
        return UNEXAMINED
    running = failing_with(of_leg(solved.pressures.inlets, station.leg), solved.head)
    outcomes = [UNEXAMINED]
    if kind.fixes_flow or given.has("pump_max_pressure"):
        limit, blocked = (
            given.number("pump_max_pressure"),
            of_leg(blocked_pressures(solved).inlets, station.leg),
        )
        held, remark = maximum(running, blocked), text_where(blocked > running, " when blocked", "")
        outcomes = [Outcome(held, limit, at_least(limit * (1 + 1e-9), held), remark=remark)]
        if event_of(solved):
            with suppress(MissingInput, NotApplicable):
                peak = hammer_of(solved).highest_at(station.leg)
                limit = limit * given.number("max_pressure_ratio")
                outcomes.append(Outcome(peak, limit, where(peak > limit, FAIL, PASS), remark=" in the event"))
    if given.has("relief_pressure"):
        relief = given.number("relief_pressure")
        outcomes.append(Outcome(running, relief, at_least(relief, running)))
    return worst(outcomes)
