"""Whether the methods can be trusted for this design."""

from collections.abc import Callable
from functools import partial

from hydroxl.cases.concerns import GRADES_ONLY, MODEL_AGREEMENT, MODEL_RANGE
from hydroxl.cases.quantity import by_name
from hydroxl.design import reviews
from hydroxl.design.agreement import agreement, review_agreement
from hydroxl.design.checks.declaration import Check, Meaning
from hydroxl.design.checks.outcome import NOT_APPLICABLE, NOT_CHECKED, PASS, Outcome, at_least, doubted
from hydroxl.lines.line import FRICTION_MULTIPLIER
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import NAN, ZERO, Mask, Real, anywhere, failing_with, is_nan, where


@Check(
    MODEL_RANGE,
    "model range",
    "",
    Meaning("the warnings of a method outside its range, or of an input that is doubted or not used"),
    Meaning("none"),
    measure="warnings",
)
def _model_range(solved: SolvedLine) -> Outcome:
    """Its value is the number of its warnings, which are counted once every check has raised its own."""
    count = failing_with(ZERO, solved.gradient)
    solved.given.reviewing(partial(_review_methods, solved))
    return Outcome(count, 0.0, where(count == 0, PASS, NOT_CHECKED))


def _review_methods(solved: SolvedLine) -> None:
    solved.flowing.review_range()
    if solved.route or solved.given.has("length"):
        reviews.review_route(solved)
    reviews.review_pumps(solved)


@Check(
    MODEL_AGREEMENT,
    "model agreement",
    "",
    Meaning("the highest loss of the models that suit the slurry over the lowest, less 1", "i"),
    Meaning("max_model_spread; twice this fails", "max_model_spread"),
    measure="spread",
)
def _model_agreement(solved: SolvedLine) -> Outcome:
    found, limit = agreement(solved.flowing), solved.given.number("max_model_spread")
    if anywhere(found.spread > limit):
        review_agreement(solved.flowing, works_with_more_friction(solved))
    grade = doubted(at_least(2 * limit, found.spread), found.spread > limit)
    idle = where(is_nan(solved.gradient), NOT_CHECKED, NOT_APPLICABLE)
    return Outcome(where(found.applies, found.spread, NAN), limit, where(found.applies, grade, idle))


def works_with_more_friction(solved: SolvedLine) -> Callable[[Real], Mask] | None:
    """Whether the line still runs clear of deposition with its friction times a factor. None if its flow is given."""
    if not solved.is_flow_found or solved.given.has(GRADES_ONLY):
        return None

    def works(factor: Real) -> Mask:
        trial = solved.given.trial({FRICTION_MULTIPLIER.name: factor})
        other = type(solved)(trial.with_defaults(by_name(trial.quantities.values(), [FRICTION_MULTIPLIER])))
        value, limit, _, _ = other.deposition_margin
        return value >= limit

    return works
