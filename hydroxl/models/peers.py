"""Other models, set up for the same pipe and slurry, whose findings reach a status only if they are relayed."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.report import InputError
from hydroxl.media.pipe import Pipe
from hydroxl.media.slurry import Slurry
from hydroxl.models.base import Model
from hydroxl.physics.arrays import NAN, Mask, Real, anywhere

Peer = TypeVar("Peer", bound=Model)


def apart(model: Model, peer: type[Peer], **changes: float | None) -> Peer:
    """`peer` in the pipe of `model`, with findings that reach no status. A change to None drops that input."""
    values = {name: value for name, value in {**model.given.values, **changes}.items() if value is not None}
    given = Given(values, model.given.quantities)
    return peer(Pipe(given, Slurry(given)))


def relay(model: Model, peer: type[Peer], review: Callable[[Peer], None], cases: Mask) -> None:
    """Raise the warnings of a peer's review, in these cases alone."""
    if not anywhere(cases):
        return
    aside = apart(model, peer)
    review(aside)
    for found in aside.given.findings:
        if found.fault is None:
            model.given.warn(found.cases & cases, found.template, *found.details, check=found.check)


def span(model: Peer, peers: Iterable[type[Peer]], result: Callable[[Peer], Real]) -> tuple[Real, Real]:
    """The lowest and highest result of the peers, within their ranges or not, and with the default critical model."""
    low: Real = NAN
    high: Real = NAN
    for peer in peers:
        try:
            value = result(apart(model, peer, critical_model=None))
        except InputError:
            continue
        low, high = np.fmin(low, value), np.fmax(high, value)
    return low, high
