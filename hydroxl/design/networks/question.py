"""The flow in each branch of a network, and the verdict on it."""

from dataclasses import replace
from functools import partial
from weakref import proxy

from hydroxl.cases.inputs.branches import BRANCHES, OPEN_OUTLETS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.table import Entry
from hydroxl.cases.unused import warn_of_unused
from hydroxl.design.checks import CHECK
from hydroxl.design.fingerprint import fingerprint
from hydroxl.design.networks.checks import NetworkChecks
from hydroxl.design.networks.duty import NetworkDuty
from hydroxl.design.networks.table import COLUMNS, NetworkTable
from hydroxl.design.outcome import FAIL, PASS
from hydroxl.design.outputs import ENVELOPE, OUTPUTS, outputs
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Text, where


class Network(NetworkDuty):
    # The checks, once the verdict has been asked for.
    judged: NetworkChecks | None = None

    def _checks(self) -> NetworkChecks:
        return NetworkChecks(proxy(self), partial(warn_of_unused, self.given, NETWORK, self.named_model))

    @lazy
    def verdict(self) -> Text:
        self.judged = self._checks()
        return self.judged.verdict

    @property
    def fingerprint(self) -> Text:
        return fingerprint(self.given)

    def review(self) -> None:
        """A check that fails is always named; one that is doubted or not made, only beside the verdict."""
        if (checks := self.judged) is None:
            checks = self._checks()
            checks.outcomes = {
                name: outcome._replace(grade=where(outcome.grade == FAIL, FAIL, PASS))
                for name, outcome in checks.outcomes.items()
            }
        super().review()
        checks.review()


def _rows(network: Network) -> list[list[Entry]]:
    return NetworkTable(network).rows()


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
        replace(CHECK.outputs["verdict"], help="The worst of HT_CHECK's checks, made on every branch"),
        CHECK.outputs["fingerprint"],
    ),
    Network,
    Listing(COLUMNS, _rows, lists_failures=True),
)
