"""HT_OPPOINT: where pumps and line balance."""

from hydroxl.cases.given import Given
from hydroxl.cases.question import Question
from hydroxl.design.outputs import ENVELOPE, LINE, OF_A_LINE, PUMPING, SLACK, outputs
from hydroxl.design.results import LINE_TABLES, LineResults
from hydroxl.design.solvers.balance import OperatingPoint, operating_point
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Real


class PointResults(LineResults):
    solved: OperatingPoint

    @classmethod
    def of(cls, given: Given) -> "PointResults":
        return cls(operating_point(given))

    @property
    def unstable_flow(self) -> Real:
        return self.solved.unstable_flow

    @property
    def max_length(self) -> Real:
        return self.solved.max_length


OPERATING_POINT = Question(
    INPUTS,
    outputs(
        *("flow", "velocity", *LINE, "unstable_flow", "max_length"),
        appended=(*PUMPING, *ENVELOPE, *SLACK),
        named=OF_A_LINE,
    ),
    PointResults.of,
    tables=LINE_TABLES,
)
