"""The outputs that say which methods gave a result, why, and how far the others differ."""

from contextlib import suppress

from hydroxl.cases.given import Given
from hydroxl.cases.report import MissingInput
from hydroxl.lines.line import Line
from hydroxl.lines.runs import Run
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import model_name
from hydroxl.models.base import AUTO, ClearCarrier
from hydroxl.models.comparison import critical_range
from hydroxl.physics.arrays import NAN, Real, Text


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

    def _velocity_if_known(self, run: Run) -> Real:
        """Only a paste's choice depends on it, and the others need neither a flow nor a bore."""
        with suppress(MissingInput):
            if self.named_model == AUTO and run.model.takes_yield_stress:
                return run.velocity(self.solved.flows)
        return NAN

    @property
    def model(self) -> Text:
        if self.named_model == AUTO:
            with suppress(MissingInput):
                return self.solved.governed_text(lambda run: run.model.choice(self._velocity_if_known(run)))
        return self.named_model

    @property
    def model_reason(self) -> Text:
        return self.solved.governed_text(lambda run: run.model.reason(self._velocity_if_known(run)))

    @property
    def critical_model(self) -> Text:
        if isinstance(self.line.first.model, ClearCarrier):
            return self.named_model
        return self.solved.governed_text(lambda run: run.model.critical_choice)

    @property
    def critical_reason(self) -> Text:
        return self.solved.governed_text(lambda run: run.model.critical_reason)

    @property
    def lowest_critical_velocity(self) -> Real:
        return self.solved.governed(lambda run: critical_range(run.model)[0])

    @property
    def highest_critical_velocity(self) -> Real:
        return self.solved.governed(lambda run: critical_range(run.model)[1])
