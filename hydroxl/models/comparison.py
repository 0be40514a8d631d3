"""The methods that suit a slurry, set beside the chosen one.

Each counts in full well within its range and not at all outside it, so no spread steps at a range's edge.
A new model is compared only once it is named here.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from typing import NamedTuple

from hydroxl.cases.report import InputError, MissingInput
from hydroxl.models.auto import AutoPaste
from hydroxl.models.auto_deposition import AutoDeposition
from hydroxl.models.base import CRITICAL_MODELS, MODELS, FlowModel
from hydroxl.models.paste import CarryingPaste
from hydroxl.models.peers import apart
from hydroxl.models.ranges import level_weight
from hydroxl.models.wilson_judge import WilsonJudge
from hydroxl.physics.arrays import ONE, ZERO, Real, anywhere, maximum, minimum, where
from hydroxl.physics.ramps import drawn_toward, ramp

_SETTLING = ("durand", "wilson", "four-component", "wasp")
_PASTES = ("kirichko", "bingham", "herschel-bulkley", "wasp")
_DEPOSITION = ("durand", "wilson", "oroskar-turian", "wasp", "gillies", "wilson-judge")


class Peer(NamedTuple):
    """Another model's gradient, and how far it counts, from 0 to 1."""

    gradient: Real
    weight: Real


def _weights(model: FlowModel, velocity: Real) -> Iterator[tuple[FlowModel, Real]]:
    weights: dict[str, Real] = dict.fromkeys(_SETTLING, ONE)
    if isinstance(model, CarryingPaste):
        settling: Real = ZERO
        as_settling: Real = ZERO
        if isinstance(model, AutoPaste) and anywhere((settling := model.settling_share(velocity)) > 0):
            # The models for settling solids count as far as the rheology adds little to the loss.
            as_settling = settling * ramp(
                model.unscaled(velocity) / model.settling.unscaled(velocity), 1.25, 1.1
            )
        # A law for one fluid is no measure of a loss that a bed has raised.
        as_fluid = ramp(model.bed_loss_share(velocity), 0.25, 0.1) * (1 - settling)
        weights = (
            dict.fromkeys(_SETTLING, as_settling) | dict.fromkeys(_PASTES, as_fluid) | {"wasp": 1 - settling}
        )
    for name, counted in weights.items():
        weight = (1 - model.share_by(name, velocity)) * counted
        if anywhere(weight > 0):
            yield apart(model, MODELS[name].suited_to(model.given)), weight


def loss_peers(model: FlowModel, velocity: Real) -> dict[str, Peer]:
    """By name, those that have their inputs and that count in some case."""
    found: dict[str, Peer] = {}
    if model.is_calibrated or model.slurry.carrier.is_gas:
        return found
    for other, weight in _weights(model, velocity):
        with suppress(InputError):
            if other.name == "wasp" and other.takes_yield_stress != model.takes_yield_stress:
                continue
            # In a riser the models differ on a friction that is slight beside the lift.
            weight = weight * other.suitability(velocity) * model.bed_share
            if other.name == "wasp" and not other.takes_yield_stress:
                # No worked example confirms it, so it counts only as far as no other model does.
                weights: list[Real] = [ZERO, *(peer.weight for peer in found.values())]
                weight = weight * (1 - reduce(maximum, weights))
            if anywhere(weight > 0):
                gradient = other.gradient(velocity)
                found[other.name] = Peer(gradient, where((gradient > 0) & (weight > 0), weight, 0.0))
    return found


def critical_range(model: FlowModel) -> tuple[Real, Real]:
    """The lowest and highest critical velocity by `auto`, and by Thomas and the named methods within their ranges."""
    spoiled = 0 * model.critical_velocity
    least: Real = ZERO
    if isinstance(model, CarryingPaste):
        least = model.transition_velocity
        if model.slurry.is_clear or not model.slurry.solids.has_size:
            return model.critical_velocity, model.critical_velocity
    auto = apart(model, AutoDeposition)
    found = [governing := auto.bounded + spoiled]
    if not model.slurry.carrier.is_gas:
        is_fine = ramp(auto.grains.tail_size, 2 * WilsonJudge.finest, WilsonJudge.finest)
        found.append(drawn_toward(governing, auto.thomas_velocity, is_fine * level_weight(auto)))
        for other in (apart(model, CRITICAL_MODELS[name]) for name in _DEPOSITION):
            with suppress(MissingInput):
                found.append(drawn_toward(governing, other.bounded, other.suitability()))
    return maximum(reduce(minimum, found), least), maximum(reduce(maximum, found), least)
