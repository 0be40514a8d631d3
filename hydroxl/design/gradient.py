"""HT_GRADIENT: the friction loss in one pipe at a given flow."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.question import Question
from hydroxl.design.outputs import DEPOSITION, FRICTION, outputs
from hydroxl.design.results import PipeResults
from hydroxl.lines.kinds import line_of
from hydroxl.lines.line import Line
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import INPUTS


class _OnePipe(SolvedLine):
    @lazy
    def line(self) -> Line:
        return line_of(self.given.replace({}, drop=ROUTES), self.slurry)


class OnePipeResults(PipeResults):
    """Of one uniform pipe, whatever sections the line has."""

    def __init__(self, given: Given) -> None:
        super().__init__(_OnePipe(given))


GRADIENT = Question(INPUTS, outputs(*FRICTION, "flow", "velocity", "throughput", *DEPOSITION), OnePipeResults)
