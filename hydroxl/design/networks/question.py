"""HT_NETWORK: the flow in each branch of a network, and the verdict on it."""

from dataclasses import replace
from functools import partial

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.branches import BRANCHES, OPEN_OUTLETS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.table import Entry
from hydroxl.cases.unused import warn_of_unused
from hydroxl.design.checks.judgement import Judgement
from hydroxl.design.checks.question import EVERY_CHECK, FINGERPRINT, OF_A_JUDGEMENT, VERDICT, Verdicts
from hydroxl.design.networks.table import COLUMNS, NetworkTable
from hydroxl.design.outputs import ENVELOPE, OUTPUTS, outputs
from hydroxl.design.results import LineResults
from hydroxl.design.solvers.flow_split import FlowSplit
from hydroxl.design.solvers.speed_control import is_speed_controlled
from hydroxl.lines.along import at
from hydroxl.media.slurry import AGREEMENT
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Text, absolute, is_nan, text_where

# Without any of these a caller wants only the flows, and is not told of each check that lacks an input.
_SIGNS_OF_A_SIGN_OFF = (
    "motor_rating",
    "pressure_rating",
    "maker_rating",
    "allowable_stress",
    "pump_max_pressure",
)


class NetworkResults(Verdicts, LineResults):
    solved: FlowSplit

    def __init__(self, given: Given) -> None:
        super().__init__(FlowSplit(given))

    @lazy
    def judgement(self) -> Judgement:  # type: ignore[override]
        review_inputs = partial(warn_of_unused, self.given, NETWORK, self.named_model)
        return Judgement(self.given, FlowSplit, self.solved, review_inputs)

    @property
    def governing_branch(self) -> Text:
        names = at(self.solved.line.tree.names[:, None, None], self.solved.governing_leg)
        return text_where(is_nan(self.velocity_ratio), "", names)  # type: ignore[arg-type]

    def rows(self) -> list[list[Entry]]:
        return NetworkTable(self.solved).rows()

    def review(self) -> None:
        solved = self.solved
        self.judgement.review(in_full=any(map(self.given.has, _SIGNS_OF_A_SIGN_OFF)))
        super().review()
        if solved.pumping.has_curve and solved.has_stated_flow and not is_speed_controlled(self.given):
            self.given.warn(
                absolute(self.flow - solved.stated_flow) > AGREEMENT * self.flow,
                "the pump sets the flow, {:.4g} m3/s, so the {:.4g} m3/s given is not used, but by the checks; "
                'give "speed_control", "flow" to run at it',
                *(self.flow, solved.stated_flow),
            )


def _of_network(name: str, help: str) -> Quantity:
    return replace(OUTPUTS[name], help=help)


NETWORK = Question(
    INPUTS | by_name((BRANCHES, OPEN_OUTLETS)),
    outputs(
        _of_network("flow", "Slurry flow from the sump"),
        _of_network("head", "Head of the pumps that the whole flow passes, in metres of carrier"),
        "pressure",
        _of_network("tdh", "That head in metres of slurry"),
        "throughput",
        _of_network("velocity_ratio", "The least velocity over critical velocity; 0 if a branch sands up"),
        Quantity("governing_branch", "", "The branch that has it", is_text=True, optional=True),
        _of_network("velocity", "Mean velocity in that branch"),
        _of_network("critical_velocity", "And its critical velocity"),
        "power",
        _of_network("hydraulic_power", "Pressure times flow, summed over the pumps"),
        *("shaft_power", "motor_power", "standard_motor", "efficiency", "npsh_available", "npsh_required"),
        *("max_pressure", "min_pressure", *ENVELOPE),
        replace(VERDICT, help="The worst of HT_CHECK's checks, made on every branch"),
        FINGERPRINT,
        named=("speed_ratio", *OF_A_JUDGEMENT),
    ),
    NetworkResults,
    Listing(COLUMNS, NetworkResults.rows, lists_failures=True),
    {"checks": EVERY_CHECK},
)
