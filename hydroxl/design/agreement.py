"""How far the models that apply to a line differ on its friction loss."""

from hydroxl.cases.concerns import MODEL_AGREEMENT
from hydroxl.lines.along import in_any
from hydroxl.lines.flowing import Flowing
from hydroxl.models import model_name, peers
from hydroxl.models.base import ClearCarrier
from hydroxl.physics.arrays import NAN, ZERO, Real, anywhere


def model_spread(flowing: Flowing) -> Real:
    """The highest mean gradient over the lowest, less 1; NaN if no other model applies all along the line."""
    line = flowing.line
    if isinstance(line.first.model, ClearCarrier):
        return 0 * flowing.gradient
    found = {run: peers.gradients(run.model, run.velocity(flowing.flow)) for run in line.pipes}

    def mean(name: str) -> Real:
        return flowing.mean(line.each(lambda run: found[run].get(name, NAN), valves=ZERO))

    return peers.spread(flowing.gradient, map(mean, {name for each in found.values() for name in each}))


def review_agreement(flowing: Flowing) -> None:
    """As HT_CHECK judges it, so that the two never differ."""
    line, given = flowing.line, flowing.line.given
    cases = in_any(line.each(lambda run: run.model.is_comparable(run.velocity(flowing.flow)), valves=False))
    if not anywhere(cases):
        return
    spread, limit = model_spread(flowing), given.number("max_model_spread")
    given.warn(
        cases & (spread > limit),
        "{} and the other models that apply disagree on the loss by {:.0%}, more than max_model_spread, "
        "{:.0%}; compare them, and calibrate one",
        *(model_name(given), spread, limit),
        check=MODEL_AGREEMENT,
    )
