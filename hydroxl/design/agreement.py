"""How far the models that apply to a line differ on its friction loss."""

from collections.abc import Callable
from typing import NamedTuple

from hydroxl.cases.concerns import MODEL_AGREEMENT
from hydroxl.lines.along import in_any
from hydroxl.lines.flowing import Flowing
from hydroxl.models import model_name, peers
from hydroxl.models.base import ClearCarrier
from hydroxl.physics.arrays import NAN, ZERO, Mask, Real, anywhere, is_nan, negate


class Agreement(NamedTuple):
    """`spread` is the highest mean gradient over the lowest, less 1. It means nothing unless it `applies`."""

    spread: Real
    applies: Mask


def peer_gradients(flowing: Flowing) -> dict[str, Real]:
    """The mean gradient of each other model, as it counts toward the spread; NaN where it does not count."""
    line = flowing.line
    if isinstance(line.first.model, ClearCarrier):
        return {}
    found = {run: peers.gradients(run.model, run.velocity(flowing.flow)) for run in line.pipes}

    def mean(name: str) -> Real:
        return flowing.mean(line.each(lambda run: found[run].get(name, NAN), valves=ZERO))

    return {name: mean(name) for name in sorted({name for each in found.values() for name in each})}


def model_spread(flowing: Flowing) -> Real:
    if isinstance(flowing.line.first.model, ClearCarrier):
        return 0 * flowing.gradient
    return peers.spread(flowing.gradient, peer_gradients(flowing).values())


def agreement(flowing: Flowing) -> Agreement:
    spread = model_spread(flowing)
    return Agreement(spread, negate(is_nan(spread)))


def review_agreement(flowing: Flowing, works_at: Callable[[Real], Mask] | None = None) -> None:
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
