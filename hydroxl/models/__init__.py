"""Flow models and critical-velocity models. Any module here that defines one is found and offered."""

from importlib import import_module
from pkgutil import iter_modules

from hydroxl.cases.given import Given
from hydroxl.cases.inputs import GROUPS
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.report import InputError
from hydroxl.media.carrier import names_gas
from hydroxl.media.pipe import Pipe
from hydroxl.media.rheology import has_yield_stress
from hydroxl.media.slurry import Slurry
from hydroxl.models.base import CRITICAL_MODELS, MODELS, ClearCarrier, FlowModel, SettlingModel

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

MODEL_INPUTS = (
    Quantity(
        "model",
        "",
        "The flow model (with yield_stress or rheology, kirichko, or herschel-bulkley if consistency stands in for "
        "plastic_viscosity; kril for a gas; else monofractional). auto chooses the one that suits the slurry",
        optional=True,
        is_text=True,
        choices=tuple(sorted(MODELS)),
    ),
    Quantity(
        "critical_model",
        "",
        "The model of the deposition velocity (durand; kril for a gas; auto if model is auto)",
        optional=True,
        is_text=True,
        choices=tuple(sorted(CRITICAL_MODELS)),
        replaces=("critical_velocity",),
    ),
)
INPUTS = by_name(
    MODEL_INPUTS,
    *GROUPS.values(),
    *(model.constants for model in MODELS.values()),
    *(model.constants for model in CRITICAL_MODELS.values()),
)


def model_name(given: Given) -> str:
    if given.has("model"):
        return given.text("model")
    if names_gas(given):
        return "kril"
    if not has_yield_stress(given):
        return "monofractional"
    only_a_power_law = given.has("consistency") and not given.has("plastic_viscosity")
    return "herschel-bulkley" if only_a_power_law else "kirichko"


def model_for(given: Given, slurry: Slurry) -> FlowModel:
    """The chosen model, set up for the pipe that `given` describes."""
    model = MODELS[model_name(given)].suited_to(given)
    if slurry.carrier.is_gas and not model.carries_in_gas:
        raise InputError(f'the {model.name} model is for liquids; with a gas as carrier use "model", "kril"')
    if issubclass(model, SettlingModel) and slurry.is_clear:
        model = ClearCarrier
    return model(Pipe(given, slurry))


__all__ = ["CRITICAL_MODELS", "INPUTS", "MODELS", "MODEL_INPUTS", "FlowModel", "model_for", "model_name"]
