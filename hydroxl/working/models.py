"""The steps of whichever models a pipe has."""

from collections.abc import Callable, Iterator
from typing import Any

from hydroxl.models.auto_deposition import AutoDeposition
from hydroxl.models.base import AUTO, ClearCarrier, CriticalModel, FlowModel
from hydroxl.models.paste import CarryingPaste
from hydroxl.physics.arrays import Real
from hydroxl.working import auto, paste_models, settling_models
from hydroxl.working.deposition import NAMED_STEPS, bound_steps
from hydroxl.working.friction import pipe_steps
from hydroxl.working.steps import Steps, formula

FLOW_STEPS: dict[str, Callable[[Any, Real], Steps]] = {
    "alexandrov": settling_models.alexandrov,
    "auto": auto.loss_steps,
    "bingham": paste_models.bingham,
    "durand": settling_models.durand,
    "four-component": settling_models.four_component,
    "herschel-bulkley": paste_models.herschel_bulkley,
    "kirichko": paste_models.kirichko,
    "kril": settling_models.kril,
    "monofractional": settling_models.monofractional,
    "polyfractional": settling_models.polyfractional,
    "wasp": paste_models.wasp,
    "wilson": settling_models.wilson,
}
CRITICAL_STEPS: dict[str, Callable[[Any], Steps]] = {AUTO: auto.critical_steps, **NAMED_STEPS}


def model_groups(model: FlowModel, velocity: Callable[[], Real], place: str) -> Iterator[Steps]:
    """For one pipe. The velocity is `V`; a question that has none raises when it is asked for."""
    yield pipe_steps(model.pipe, place)
    yield _flow_steps(model, velocity)
    yield _critical_steps(model)


def _flow_steps(model: FlowModel, velocity: Callable[[], Real]) -> Steps:
    steps = settling_models.clear if isinstance(model, ClearCarrier) else FLOW_STEPS[model.name]
    yield from steps(model, velocity())


def _critical_steps(model: FlowModel) -> Steps:
    is_given = model.given.has("critical_velocity")
    if not isinstance(model, CarryingPaste):
        if not (is_given or isinstance(model, ClearCarrier)):
            yield from _deposition_steps(model.critical_model, "V_cr")
        return
    yield paste_models.transition_step(model)
    if is_given:
        return
    has_grains = model.deposition_velocity is not None and not model.slurry.is_clear
    equation = "V_cr = max(V_t, V_d)" if has_grains else "V_cr = V_t"
    yield formula("critical velocity", equation, lambda: model.critical_velocity, "m/s")
    if has_grains:
        yield from _deposition_steps(model.critical_model, "V_d")


def _deposition_steps(model: CriticalModel, symbol: str) -> Steps:
    yield from CRITICAL_STEPS[model.name](model)
    is_auto = isinstance(model, AutoDeposition)
    for step in bound_steps(model, symbol, auto.bounded(model) if isinstance(model, AutoDeposition) else ""):
        yield step._replace(needs=(*step.needs, "choice_V")) if is_auto and step.symbol == symbol else step
