"""What a verdict does not cover: the things that matter for a design and were not looked at."""

import re
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from hydroxl.cases.inputs.transient import PUMP_TRIP
from hydroxl.cases.inputs.upsets import DRAINED, SLUG
from hydroxl.cases.report import InputError
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.flow import has_solids
from hydroxl.design.checks.judgement import Judgement
from hydroxl.design.checks.outcome import NOT_CHECKED
from hydroxl.design.checks.stops import can_settle
from hydroxl.design.checks.transient import event_of
from hydroxl.lines.along import in_any, of_leg
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import Mask, Text

# Pipes whose surges differ by a smaller share reflect little.
_ALIKE = 0.02
# Advice that a network cannot follow.
_FOR_LINES_ONLY = re.compile(r" \((shutdown|event|HT_ENVELOPE).*")


def gaps_in(judgement: Judgement) -> Iterator[tuple[str, Mask]]:
    """Each in words, with what would close it in brackets, and the cases that have it."""
    solved = judgement.solved
    for key, outcome in judgement.outcomes.items():
        yield CHECKS[key].name, outcome.grade == NOT_CHECKED
    for key, outcome in judgement.outcomes.items():
        yield CHECKS[key].gap, outcome.has_gap
    carries = has_solids(solved.slurry)
    can_surge = not (solved.slurry.carrier.is_gas or solved.built.is_part_full)
    event = event_of(solved)
    yield "pump trip (event)", can_surge and solved.pumping.kind.is_pumped and event != PUMP_TRIP
    # The estimate takes the flow to fall evenly in that time, which a real valve does not do.
    is_timed = not event and solved.given.has("closure_time")
    yield "valve closure (event)", can_surge and (event == PUMP_TRIP or is_timed)
    if can_surge and not (event or solved.given.has("closure_time")) and solved.route is not None:
        yield "waves that pile up between unlike pipes (closure_time)", solved.surge.unevenness > _ALIKE
    if can_surge and not event:
        yield "surge above pump_max_pressure (event)", _surges_a_pump(solved)
    given = solved.given
    is_drained = given.chooses("shutdown", DRAINED)
    yield "drains at the low points", is_drained and can_settle(solved)
    yield "the line without its slug of water", any(map(given.has, SLUG))
    yield "the strength of the wall (allowable_stress)", _has_unrated_wall(solved)
    yield "wear (wear_allowance)", carries & (not judgement.wears)
    yield "turndown and other duties (HT_ENVELOPE)", True


def _surges_a_pump(solved: SolvedLine) -> Mask:
    """Where the estimate at some pump is above its limit. It is too coarse to fail the pump."""
    surged: Mask = False
    with suppress(InputError):
        for station in solved.pumping.stations if solved.pumping.kind.is_pumped else ():
            if "pump_max_pressure" in station.limits:
                limit = station.limits["pump_max_pressure"] * solved.given.number("max_pressure_ratio")
                surged = surged | (of_leg(solved.peaks.inlets, station.leg) > limit * (1 + 1e-9))
    return surged


def _has_unrated_wall(solved: SolvedLine) -> Mask:
    return not solved.built.is_part_full and in_any(
        solved.line.each(lambda run: run.pipe.wall.is_unrated, valves=False)
    )


def not_examined(judgement: Judgement) -> Text:
    gaps = list(gaps_in(judgement))
    if judgement.solved.line.is_branched:
        gaps = [(_FOR_LINES_ONLY.sub("", words), cases) for words, cases in gaps]
    codes = sum(np.asarray(cases).astype(np.int64) << bit for bit, (_, cases) in enumerate(gaps))
    kinds, places = np.unique(codes, return_inverse=True)
    lines = [
        ", ".join(words for bit, (words, _) in enumerate(gaps) if kind >> bit & 1) for kind in kinds.tolist()
    ]
    return np.array(lines, dtype=object)[places] if np.ndim(codes) else lines[0]
