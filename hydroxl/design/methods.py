"""The outputs that say which methods gave a result, why, and how far the others differ."""

from collections.abc import Callable
from contextlib import suppress

from hydroxl.cases.given import Given
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import MissingInput
from hydroxl.lines.line import Line
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import model_name
from hydroxl.models.base import AUTO, ClearCarrier, FlowModel
from hydroxl.models.comparison import critical_range
from hydroxl.physics.arrays import NAN, Real, Text

# Every function of a pipe or a line gives these when they are asked for by name.
# fmt: off
METHOD_OUTPUTS: tuple[Quantity, ...] = (
    Quantity("model_reason", "", "Why that model was used", is_text=True),
    Quantity("critical_model", "", "The method used for the critical velocity", is_text=True),
    Quantity("critical_reason", "", "Why that method was used", is_text=True),
    Quantity("lowest_critical_velocity", "m/s", "The lowest critical velocity by a method within its range"),
    Quantity("highest_critical_velocity", "m/s", "The highest critical velocity by a method within its range"),
)
# fmt: on


class MethodResults:
    """Along a line, each is that of the section nearest to deposition."""

    given: Given
    solved: SolvedLine

    @property
    def line(self) -> Line:
        return self.solved.line

    @property
    def flow(self) -> Real:
        return self.solved.flow

    @property
    def named_model(self) -> str:
        return model_name(self.given)

    def _words(self, words: Callable[[FlowModel, Real], Text], flow: Real = NAN) -> Text:
        return self.solved.governed_text(lambda run: words(run.model, run.velocity(flow)))

    @property
    def _flow_if_known(self) -> Real:
        """Only a paste's choice depends on it."""
        with suppress(MissingInput):
            if self.named_model == AUTO and self.line.first.model.takes_yield_stress:
                return self.solved.flows
        return NAN

    @property
    def model(self) -> Text:
        if self.named_model == AUTO:
            with suppress(MissingInput):
                return self._words(lambda model, velocity: model.choice(velocity), self._flow_if_known)
        return self.named_model

    @property
    def model_reason(self) -> Text:
        return self._words(lambda model, velocity: model.reason(velocity), self._flow_if_known)

    @property
    def critical_model(self) -> Text:
        if isinstance(self.line.first.model, ClearCarrier):
            return self.named_model
        return self._words(lambda model, _: model.critical_choice)

    @property
    def critical_reason(self) -> Text:
        return self._words(lambda model, _: model.critical_reason)

    @property
    def lowest_critical_velocity(self) -> Real:
        return self.solved.governed(lambda run: critical_range(run.model)[0])

    @property
    def highest_critical_velocity(self) -> Real:
        return self.solved.governed(lambda run: critical_range(run.model)[1])
