"""The velocity at which solids deposit, or a paste turns turbulent."""

from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.design.gradient import OnePipeResults
from hydroxl.design.outputs import outputs
from hydroxl.models import CRITICAL_MODELS, INPUTS
from hydroxl.models.base import AUTO, ClearCarrier
from hydroxl.models.paste import CarryingPaste


class Critical(OnePipeResults):
    def review(self) -> None:
        self.slurry.review()
        model = self.line.first.model
        model.review_critical_velocity()
        if self.named_model == AUTO or isinstance(model, (CarryingPaste, ClearCarrier)):
            return
        is_chosen = self.given.has("critical_model") or self.given.has("critical_velocity")
        self.given.warn(
            not is_chosen and self.named_model in CRITICAL_MODELS and self.named_model != self.critical_model,
            'this is the {0} velocity, as model chooses only the friction loss; give "critical_model", "{1}" or "{0}"',
            self.critical_model,
            self.named_model,
        )


CRITICAL_VELOCITY = Question(
    INPUTS,
    outputs(
        "critical_velocity",
        "critical_flow",
        Quantity("critical_model", "", "The method used for the critical velocity", is_text=True),
    ),
    Critical,
)
