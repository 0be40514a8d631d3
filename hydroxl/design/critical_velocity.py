"""The velocity at which solids deposit, or a paste turns turbulent."""

from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.design.gradient import OnePipeResults
from hydroxl.design.outputs import outputs
from hydroxl.models import CRITICAL_MODELS, INPUTS
from hydroxl.models.paste import CarryingPaste


class Critical(OnePipeResults):
    def review(self) -> None:
        self.slurry.review()
        model = self.line.first.model
        model.review_critical_velocity()
        if isinstance(model, CarryingPaste):
            return
        is_chosen = self.given.has("critical_model") or self.given.has("critical_velocity")
        self.given.warn(
            not is_chosen and self.model in CRITICAL_MODELS and self.model != self.critical_model,
            'this is the {0} velocity, as model chooses only the friction loss; give "critical_model", "{1}" or "{0}"',
            self.critical_model,
            self.model,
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
