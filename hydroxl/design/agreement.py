"""How far the models that suit a line's slurry differ on its friction loss."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from hydroxl.cases.concerns import MODEL_AGREEMENT
from hydroxl.lines.along import in_any
from hydroxl.lines.flowing import Flowing
from hydroxl.models import model_name
from hydroxl.models.base import ClearCarrier
from hydroxl.models.comparison import Peer, loss_peers
from hydroxl.physics.arrays import (
    NAN,
    ONE,
    ZERO,
    Mask,
    Real,
    Text,
    absolute,
    anywhere,
    maximum,
    minimum,
    negate,
    text_where,
    where,
)
from hydroxl.physics.ramps import drawn_toward

# Where a bed makes more of the loss than this, a model that reads lower is no comfort.
_MOSTLY_BED = 1 / 3


class _Other(NamedTuple):
    """Another model's mean gradient over the chosen one's: as it counts, and in full in the legs that it suits."""

    counted: Real
    full: Real
    suits: Mask


class Agreement(NamedTuple):
    """`spread` is the highest mean gradient over the lowest, less 1. It means nothing unless it `applies`."""

    spread: Real
    applies: Mask
    others: dict[str, _Other]


def _others(flowing: Flowing) -> dict[str, _Other]:
    line = flowing.line
    own = {run: run.gradient(flowing.slurry_flows) for run in line.pipes}
    found = {run: loss_peers(run.model, run.velocity(flowing.slurry_flows)) for run in line.pipes}

    def other(name: str) -> _Other:
        peers = {run: found[run].get(name, Peer(own[run], ZERO)) for run in line.pipes}

        def ratio(weight: Callable[[Peer], Real]) -> Real:
            legs = line.each(
                lambda run: drawn_toward(own[run], peers[run].gradient, weight(peers[run])), valves=ZERO
            )
            return flowing.mean(legs) / flowing.mean(flowing.gradients)

        return _Other(
            ratio(lambda peer: peer.weight),
            ratio(lambda peer: where(peer.weight > 0, 1.0, 0.0)),
            in_any(line.each(lambda run: peers[run].weight > 0, valves=False)),
        )

    return {name: other(name) for name in sorted({name for peers in found.values() for name in peers})}


def agreement(flowing: Flowing) -> Agreement:
    """It does not apply to a calibrated model, to the only one that suits, in a gas or a riser, or over a deposit."""
    line = flowing.line
    comparable: Mask = False
    if not isinstance(line.first.model, ClearCarrier):
        comparable = in_any(
            line.each(lambda run: run.model.is_comparable(run.velocity(flowing.slurry_flows)), valves=False)
        )
    others = _others(flowing) if anywhere(comparable) else {}
    ratios = [ONE + 0 * flowing.gradient, *(other.counted for other in others.values())]
    applies: Mask = False
    for other in others.values():
        applies = applies | (comparable & other.suits)
    return Agreement(
        where(applies, reduce(maximum, ratios) / reduce(minimum, ratios) - 1, NAN), applies, others
    )


def peer_gradients(flowing: Flowing) -> dict[str, Real]:
    """The mean gradient of each other model, as it counts toward the spread; NaN where it does not count."""
    others, own = agreement(flowing).others, flowing.mean(flowing.gradients)
    return {name: where(other.suits, other.counted * own, NAN) for name, other in others.items()}


def _furthest(others: dict[str, _Other], sign: float) -> tuple[Text, Real, Real]:
    """The name of the highest, or with a `sign` of −1 the lowest, and its ratio as counted and in full."""
    chosen: Text = ""
    counted: Real = ONE
    full: Real = ONE
    for name, other in others.items():
        beyond = sign * (other.counted - counted) > 0
        chosen = text_where(beyond, name, chosen)
        counted, full = where(beyond, other.counted, counted), where(beyond, other.full, full)
    return chosen, counted, full


def review_agreement(flowing: Flowing, works_at: Callable[[Real], Mask] | None = None) -> None:
    """`works_at` says whether the line would still run clear of deposition with its friction times a factor."""
    given = flowing.line.given
    spread, applies, others = agreement(flowing)
    if not anywhere(applies):
        return
    limit = given.number("max_model_spread")
    is_wide = spread > limit
    if not anywhere(is_wide):
        return
    (highest, above, most), (lowest, below, least) = _furthest(others, 1), _furthest(others, -1)
    is_higher: Mask = above * below >= 1
    outcome: Text = "and this flow would need that much more friction head"
    if works_at:
        fails = (above > 1) & negate(works_at(where(is_wide, most, ONE)))
        is_higher = is_higher | fails
        outcome = text_where(
            fails, "and under it the design would not work", "but the design would still work"
        )
    line = flowing.line
    beds = line.each(
        lambda run: run.model.bed_loss_share(run.velocity(flowing.slurry_flows)) > _MOSTLY_BED, valves=False
    )
    if_lower = text_where(
        in_any(beds),
        "which counts a heavy bed that may settle, so a faster flow is safer",
        "so under it the design would still work, with head to spare",
    )
    given.warn(
        is_wide,
        "the models that suit this slurry disagree on the loss by {:.0%}, more than max_model_spread, {:.0%}: "
        "{} reads {:.0%} {} than {}, {}; calibrate one on a loop test",
        *(spread, limit, text_where(is_higher, highest, lowest), absolute(where(is_higher, most, least) - 1)),
        text_where(is_higher, "higher", "lower"),
        model_name(given),
        text_where(is_higher, outcome, if_lower),
        check=MODEL_AGREEMENT,
    )
