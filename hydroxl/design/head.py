"""HT_HEAD: what a line demands at a given flow, and the pump speed that supplies it."""

from contextlib import suppress

from hydroxl.cases.given import Given
from hydroxl.cases.question import Question
from hydroxl.cases.report import MissingInput
from hydroxl.design import reviews
from hydroxl.design.outputs import ENVELOPE, LINE, OF_A_LINE, PUMPING, SLACK, outputs
from hydroxl.design.results import LINE_TABLES, LineResults
from hydroxl.design.solvers.balance import ControlledPoint
from hydroxl.design.solvers.demand import Demand
from hydroxl.design.solvers.speed_control import is_speed_controlled
from hydroxl.lines.stations import summed
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Real, anywhere, failing_with, is_nan


class HeadResults(LineResults):
    solved: Demand | ControlledPoint

    @classmethod
    def of(cls, given: Given) -> "HeadResults":
        return cls(ControlledPoint(given) if is_speed_controlled(given) else Demand(given))

    @property
    def demand(self) -> Demand:
        """The line at the stated flow, even if the drives cannot hold it."""
        return self.solved if isinstance(self.solved, Demand) else self.solved.demand

    @property
    def _speeds_as_set(self) -> list[Real]:
        return self.solved.pumping.speeds() if self.solved is self.demand else self.solved.speeds

    @property
    def pump_head(self) -> Real:
        pumping = self.solved.pumping
        pumping.kind.require(pumping.kind.follows_curve)
        return summed(pumping.heads_for(self.solved.flowing, self._speeds_as_set))

    @property
    def pump_tdh(self) -> Real:
        return self.in_slurry(self.pump_head)

    @property
    def required_speed_ratio(self) -> Real:
        return self.demand.required_speed

    def review(self) -> None:
        solved = self.solved
        if anywhere(self.flow == 0):
            template = "at a flow of 0 this is the static head alone, and the solids settle in the pipe"
            self.given.warn(
                (self.flow == 0) & is_nan(failing_with(0.0, self.demand.by_the_model.gradient)), template
            )
        self.review_line()
        reviews.review_steady_pressure(solved)
        # The head does without a pump that is only partly described.
        with suppress(MissingInput):
            reviews.review_pumps(solved)
            if solved.pumping.has_curve:
                for station, speed in zip(solved.stations, self._speeds_as_set, strict=True):
                    station.pump.review_curve(station.flow, speed)


HEAD = Question(
    INPUTS,
    outputs(
        *(*LINE, "flow", "velocity", "pump_head", "required_speed_ratio"),
        appended=(*PUMPING, *ENVELOPE, *SLACK, "pump_tdh"),
        named=OF_A_LINE,
    ),
    HeadResults.of,
    tables=LINE_TABLES,
)
