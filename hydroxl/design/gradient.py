"""HT_GRADIENT: the friction loss in one pipe at a given flow."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.route import OF_A_WHOLE_LINE
from hydroxl.cases.lazy import lazy
from hydroxl.cases.question import Question
from hydroxl.cases.report import NotApplicable
from hydroxl.design.outputs import DEPOSITION, FRICTION, outputs
from hydroxl.design.results import PipeResults
from hydroxl.lines.kinds import line_of
from hydroxl.lines.line import Line
from hydroxl.lines.part_full import is_part_full
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import INPUTS


class _OnePipe(SolvedLine):
    @lazy
    def built(self) -> Line:
        if is_part_full(self.given):
            raise NotApplicable(
                "a part-full pipe loses just what it falls; ask HT_HEAD, with its length and lift"
            )
        return line_of(self.given.replace({}, drop=OF_A_WHOLE_LINE), self.slurry)

    @lazy
    def slack_flow(self) -> None:
        """It has no ends, so it is taken to run full."""


class OnePipeResults(PipeResults):
    """Of one uniform pipe, whatever sections the line has."""

    def __init__(self, given: Given) -> None:
        super().__init__(_OnePipe(given))


GRADIENT = Question(INPUTS, outputs(*FRICTION, "flow", "velocity", "throughput", *DEPOSITION), OnePipeResults)
