"""One reading from a loop or a plant: what was measured, what the model predicts, and what to fit to it."""

from collections.abc import Mapping
from contextlib import suppress

from hydroxl.cases.blocks import Column, Source
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import LOG_LAW, POWER_LAW
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import MissingInput
from hydroxl.design.critical_velocity import Critical
from hydroxl.design.gradient import OnePipeResults
from hydroxl.design.head import HeadResults
from hydroxl.design.outputs import OUTPUTS
from hydroxl.design.results import PipeResults
from hydroxl.models import INPUTS, MODELS
from hydroxl.models.base import CriticalModel, Model, SettlingModel
from hydroxl.models.paste import CarryingPaste
from hydroxl.physics.arrays import Real, anywhere, everywhere

LOSSES = ("gradient", "pressure_gradient", "head", "pressure")
DEPOSITION = "critical_velocity"
MEASURABLE = (*LOSSES, DEPOSITION)
# Shared inputs that are adjusted, not measured, for a model with no constants of its own.
_EMPIRICAL = (DEPOSITION, "bed_friction", "yield_stress", "plastic_viscosity")

# fmt: off
READING_INPUTS = by_name(INPUTS.values(), (
    Quantity("fit", "", "The constants to fit: names separated by commas, or a range (the model's own)",
             optional=True, is_text=True),
    Quantity("measured", "", "The column to fit them to, if there are several", optional=True, is_text=True,
             choices=MEASURABLE),
    Quantity("head", "m", "Head measured over the line, in metres of carrier", optional=True, is_head=True),
    Quantity("pressure", "Pa", "Pressure drop measured over the line, lift included", optional=True),
))
# fmt: on


def is_column(source: Source | None) -> bool:
    return isinstance(source, Column) or getattr(source, "ndim", 0) > 0


def measured_among(inputs: Mapping[str, Source]) -> list[str]:
    """The columns that may be what was measured. Beside a loss, a critical velocity is one more input."""
    columns = [name for name in MEASURABLE if is_column(inputs.get(name))]
    return [name for name in columns if name in LOSSES] or columns


def default_constants(model: type[Model]) -> tuple[str, ...]:
    """A model names them in its attribute `calibrated`, unless they are simply its `constants`."""
    named: tuple[str, ...] = getattr(model, "calibrated", ())
    own = tuple(constant.name for constant in model.constants)
    return named or own or tuple(name for name in model.inputs if name in _EMPIRICAL)


class Reading:
    def __init__(self, given: Given) -> None:
        self.given = given

    @lazy
    def _measured(self) -> str:
        return self.given.text("measured")

    @lazy
    def _duty(self) -> PipeResults:
        if self._measured == DEPOSITION:
            return Critical(self.given.replace({}, drop=(DEPOSITION,)))
        return (
            HeadResults.of(self.given)
            if self._measured in ("head", "pressure")
            else OnePipeResults(self.given)
        )

    @lazy
    def predicted(self) -> Real:
        value: Real = getattr(self._duty, self._measured)
        return value

    @property
    def residuals(self) -> Real:
        return self.given.number(self._measured) - self.predicted

    @lazy
    def _is_settling(self) -> bool:
        return issubclass(MODELS[self._duty.named_model].suited_to(self.given), SettlingModel)

    @lazy
    def _critical_model(self) -> CriticalModel | None:
        """The one that predicts the reading, unless that is a loss or a paste's transition."""
        if self._measured != DEPOSITION:
            return None
        flow_model = self._duty.line.first.model
        if isinstance(flow_model, CarryingPaste):
            # A rheology that is missing is what is to be fitted.
            with suppress(MissingInput):
                return flow_model.critical_model if anywhere(flow_model.is_bound_by_grains) else None
        return flow_model.critical_model if isinstance(flow_model, SettlingModel) else None

    @lazy
    def _model(self) -> type[Model]:
        """The one that predicts the reading."""
        return type(self._critical_model) if self._critical_model else MODELS[self._duty.named_model]

    @property
    def model(self) -> str:
        return self._model.name

    named_model = model

    @property
    def role(self) -> str:
        """The input that chooses that model, or `carrier` if there are no solids for it to describe."""
        if self._critical_model:
            return "critical_model"
        if not self._is_settling or self._measured == DEPOSITION:
            return "model"
        return "carrier" if everywhere(self._duty.slurry.cv == 0) else "model"

    @property
    def default_fit(self) -> str:
        names = () if self.role == "carrier" else default_constants(self._model)
        if self._measured == DEPOSITION:
            return ",".join(names or ("particle_size",))
        return ",".join(names or (LOG_LAW if any(map(self.given.has, LOG_LAW)) else POWER_LAW))

    def review(self) -> None:
        self._duty.review()


PREDICTED = Quantity("predicted", "", "What the fitted model gives, one row a reading")
RESIDUALS = Quantity("residuals", "", "Measured less predicted, one row a reading")
READING = Question(READING_INPUTS, by_name((PREDICTED, RESIDUALS)), Reading)
SUBJECT = Question(
    READING_INPUTS,
    by_name([OUTPUTS["model"], *(Quantity(name, "", "", is_text=True) for name in ("role", "default_fit"))]),
    Reading,
)
