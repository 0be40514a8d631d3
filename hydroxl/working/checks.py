"""The steps from a duty's results to each sign-off check's value, limit and verdict."""

from contextlib import suppress

from hydroxl.cases.concerns import DEPOSITION, MODEL_AGREEMENT, PRESSURE
from hydroxl.cases.report import InputError
from hydroxl.design.agreement import peer_gradients
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.declaration import Meaning
from hydroxl.design.checks.judgement import Condition, Judgement
from hydroxl.design.checks.outcome import NOT_CHECKED, PASS, words
from hydroxl.design.checks.question import KEYS
from hydroxl.design.checks.transient import event_of
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import model_name
from hydroxl.models.paste import CarryingPaste
from hydroxl.physics.arrays import Real
from hydroxl.working.line import one
from hydroxl.working.steps import Step, Steps, formula, found, known

_OF_A_PASTE = (
    Meaning(
        "the larger of V/(V_t·min_velocity_ratio) and J/min_paste_gradient; if turbulent or measured, at most V over "
        "min_velocity_ratio times the deposition velocity. For auto, J is without the bed's loss",
        "V V_t V_cr J min_velocity_ratio min_paste_gradient",
    ),
    Meaning("1"),
)
_OF_AN_EVENT = Meaning(
    "the highest of the water hammer (see HT_TRANSIENT), running and blocked, where it is nearest to the rating"
)
_AT_ONE_PLACE = (
    Meaning("P_peak; or P_run, if that alone is above the rating", "peak_pressure"),
    Meaning("P_rated·max_pressure_ratio; for P_run, at most P_rated", "max_pressure_ratio"),
)


def _pressure_steps(solved: SolvedLine, value: Real) -> Steps:
    """Of the pipe end whose pressure the check took."""
    line = solved.line

    def by_leg(values: Real) -> list[float]:
        listed: list[float] = line.legs(values).ravel().tolist()
        return listed

    ends = zip(
        ("start", "end"), solved.peaks, solved.pressures.highest, solved.packed, solved.shut_in, strict=True
    )
    ratings, rises = by_leg(solved.known_ratings), by_leg(solved.surge.rises)
    places = [
        (ratings[leg], end, leg, peak, steady, stopped, blocked)
        for end, *pressures in ends
        for leg, (peak, steady, stopped, blocked) in enumerate(zip(*map(by_leg, pressures), strict=True))
        if value in (peak, steady) and ratings[leg] > 0
    ]
    if not places:
        return
    rating, end, leg, peak, steady, stopped, blocked = min(places)
    place = f"the {end} of {line.route.label(leg) if line.route else 'the pipe'}"
    how = f"at {place}, which is nearest to its rating"
    yield found("steady pressure", "P_run", how, known(steady), "Pa", by="max_pressure")
    yield found("surge", "P_surge", f"at {place}", known(rises[leg]), "Pa", by="surge_pressure")
    yield found("shut-in pressure", "P_shut", f"at {place}", known(blocked), "Pa", by="shut_in_pressure")
    before = "P_shut"
    if stopped != blocked:
        how, before = f"at {place}, with the pumps' running head and no friction", "P_stop"
        yield found("pressure as the flow stops", before, how, known(stopped), "Pa")
    overshoot = by_leg(solved.overshoots(solved.surge.closure_time))[leg]
    how = "the surge, less what friction and the pumps' curves damp as the line packs"
    yield found("overshoot as the flow stops", "P_over", how, known(overshoot), "Pa", by="P_surge")
    equation = f"P_peak = max(P_run + P_surge, {before} + P_over{', P_shut' * (before != 'P_shut')})"
    yield formula("peak pressure there", equation, known(peak), "Pa")
    yield found("rating there", "P_rated", "of that pipe, less any wear", known(rating), "Pa")


def _peer_steps(solved: SolvedLine) -> Steps:
    name = f"friction loss by {model_name(solved.given)}"
    yield found(name, "i_own", "along the line", known(solved.gradient), "m/m", by="i")
    how = "along the line; HT_EXPLAIN with that model has its steps"
    for model, gradient in peer_gradients(solved.flowing).items():
        yield found(
            f"friction loss by {model}, as it counts",
            f"i_{model.replace('-', '_')}",
            how,
            known(one(gradient)),
            "m/m",
        )


def check_steps(judgement: Judgement, shown: Condition) -> Steps:
    """`shown` is the condition of the line that the rest of the working derives."""
    # All that the checks rest on comes first, so that they stand together.
    grounds: list[str] = []
    verdicts = []
    if len(judgement.conditions) > 1:
        how = "the one with least margin over deposition; each check takes its own worst"
        yield found("condition that is worked below", "condition", how, known(_named(shown)))
        grounds.append("condition")
    for number, key in enumerate(KEYS, start=1):
        check, outcome = CHECKS[key], judgement.outcomes[key]
        if check.folds_into and outcome.grade < PASS:
            continue
        condition = judgement.conditions[int(one(outcome.condition))]
        solved, meanings = condition.solved, (check.value, check.limit)
        details: list[Step] = []
        with suppress(InputError):
            if key == DEPOSITION and isinstance(solved.line.first.model, CarryingPaste):
                meanings = _OF_A_PASTE
            elif key == PRESSURE and event_of(solved):
                meanings = _OF_AN_EVENT, check.limit
            elif key == PRESSURE and (details := list(_pressure_steps(solved, one(outcome.value)))):
                meanings = _AT_ONE_PLACE
            # Two models that coincide differ only by rounding.
            elif key == MODEL_AGREEMENT and outcome.value > 1e-9:
                details = list(_peer_steps(solved))
        yield from details
        grounds += [step.symbol for step in details]
        elsewhere = "" if condition is shown else f"; {_named(condition)}, at {one(solved.flow):.6g} m3/s"
        for part, meaning, value in zip(("value", "limit"), meanings, outcome[:2], strict=True):
            if value == value:
                grounds.append(meaning.symbols)
                name, how = f"{check.label.partition(' [')[0]}: {part}", meaning.words + elsewhere
                step = found(name, f"{part}{number}", how, known(value), check.unit, by=meaning.symbols)
                yield step._replace(gives=f"{key}_{part}")
        how = str(outcome.lack) if outcome.grade == NOT_CHECKED else ""
        name, by = f"{check.label.partition(' [')[0]}: verdict", f"value{number} limit{number}"
        yield found(name, f"check{number}", how, known(words(outcome.grade)), by=by)._replace(
            gives=f"{key}_verdict"
        )
        verdicts.append(f"check{number}")
    verdict = known(words(judgement.grade))
    yield found("verdict", "verdict", "the worst of the checks", verdict, by=" ".join(grounds + verdicts))


def _named(condition: Condition) -> str:
    return condition.words or "when new, as the pumps run"
