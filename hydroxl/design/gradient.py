"""The friction loss in one pipe at a given flow."""

from hydroxl.cases.question import Question
from hydroxl.design.friction import PipeDuty
from hydroxl.design.methods import METHOD_OUTPUTS
from hydroxl.design.outputs import DEPOSITION, FRICTION, outputs
from hydroxl.models import INPUTS

GRADIENT = Question(
    INPUTS, outputs(*FRICTION, "flow", "velocity", "throughput", *DEPOSITION, named=METHOD_OUTPUTS), PipeDuty
)
