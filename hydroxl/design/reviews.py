"""The warnings of a solved line or network. They depend on its inputs, never on which outputs were asked for."""

from contextlib import suppress

import numpy as np

from hydroxl.cases.concerns import PRESSURE, PUMP_PRESSURE
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.design.outputs import PUMP_DESCRIPTIONS
from hydroxl.lines import geometry_review
from hydroxl.lines.solved import SolvedLine
from hydroxl.media.pump_choice import review_speed
from hydroxl.physics.arrays import Mask, Real, absolute

_RATED = (
    "pipe",
    "pressure_rating",
    "maker_rating",
    "allowable_stress",
    "pump_max_pressure",
    "relief_pressure",
)


def review_route(solved: SolvedLine) -> None:
    """Whether the lengths, levels and stations make sense together."""
    given, line = solved.given, solved.line
    geometry_review.review_route(solved.built, solved.flowing.flow)
    solved.pumping.review()
    if solved.pumping.kind.is_pumped and not solved.slurry.carrier.is_gas:
        solved.station(0).review_suction()
    if line.route and line.route.is_surveyed and given.has("suction_head") and not given.has("sump_level"):
        depth = given.number("suction_head")
        share = depth * solved.slurry.relative_density / absolute(solved.head)
        # A sump below the pump reads the head low, which matters sooner.
        given.warn(
            ((share < -0.01) | (share > 0.03)) & (line.pump_nodes[0] == 0),
            "the survey's first level is taken as the sump's surface; if it is the pump's, the head is out by "
            "suction_head, {:.3g} m, so give sump_level",
            depth,
        )


def describes_a_pump(solved: SolvedLine) -> bool:
    names = {*solved.given.values, *(solved.route.pumping if solved.route else ())}
    return "pump_efficiency" in names or not PUMP_DESCRIPTIONS.isdisjoint(names)


def review_pumps(solved: SolvedLine) -> None:
    """Whether their curves, and the allowance for the slurry, hold at this duty."""
    if solved.pumping.has_curve:
        for station, built in zip(solved.stations, solved.pumping.stations, strict=True):
            station.pump.review(station.flow, speed := station.speed())
            if speed is not built.pump.speed:
                review_speed(station.given, speed)
    elif describes_a_pump(solved):
        review_derating(solved)


def review_derating(solved: SolvedLine) -> None:
    """Of pumps that have no curve. Without a whole line they have no duty to be judged at."""
    with suppress(MissingInput, NotApplicable):
        for station in solved.stations if solved.pumping.lacks_curve else ():
            station.pump.review_derating()


def review_steady_pressure(solved: SolvedLine) -> None:
    """For the functions that do not make HT_CHECK's fuller check."""
    line = solved.line
    if solved.slurry.carrier.is_gas or not (line.route or any(map(solved.given.has, _RATED))):
        return
    for station in solved.stations if solved.pumping.kind.is_pumped else ():
        for name, limit in station.station.limits.items():
            pressure = station.discharge_pressure
            station.given.warn(
                _exceeds(pressure, limit),
                "the pump discharges at {:.4g} bar, above its {} of {:.4g} bar",
                *(pressure / 1e5, name, limit / 1e5),
                check=PUMP_PRESSURE,
            )
    highest, ratings = np.maximum(*solved.pressures.highest), solved.known_ratings
    line.warn(
        _exceeds(highest, ratings),
        "the steady pressure reaches {:.3g} bar, above the pipe's rating of {:.3g} bar; see HT_CHECK",
        *(highest / 1e5, ratings / 1e5),
        check=PRESSURE,
    )


def _exceeds(pressure: Real, limit: Real) -> Mask:
    return pressure > limit * (1 + 1e-9)
