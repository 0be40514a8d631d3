"""No input of a network is dropped in silence."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs import GROUPS
from hydroxl.cases.inputs.branches import BRANCHES
from hydroxl.cases.unused import exemptions_holding
from hydroxl.design.networks.question import NETWORK
from tests.cases.designs import PUMP, SAND, Outcome, before_and_after

FORK = {
    "from": ["sump", "tee", "tee"],
    "to": ["tee", "left", "right"],
    "length": [400, 80, 100],
    "lift": [8, 0, 1],
    "diameter": [None, 0.2, 0.2],
}
DESIGN = {**SAND, **PUMP, "diameter": 0.3, "branches": FORK}
# The models read the slurry's inputs, as they do in a line.
TRIED = [
    *(each.name for group in ("duty", "line", "pump") for each in GROUPS[group]),
    *(f"branches.{each.name}" for each in BRANCHES.columns[2:]),
    "open_outlets",
]


def test_changing_an_input_changes_a_result_or_the_status():
    unchanged, silent = Outcome("HT_NETWORK", DESIGN), []
    assert unchanged.status == "OK"
    for name in TRIED:
        before, after = before_and_after("HT_NETWORK", DESIGN, name)
        changed = Outcome("HT_NETWORK", after)
        if exemptions_holding(Given(changed.inputs, NETWORK.inputs), NETWORK, "monofractional", name):
            continue
        if "survey" in before or "sections" in before:
            before, changed = DESIGN, Outcome("HT_NETWORK", DESIGN | {name: after[name]})
        first = unchanged if before is DESIGN else Outcome("HT_NETWORK", before)
        if not changed.differs_from(first) and name.rpartition(".")[2] not in changed.status:
            silent.append(name)
    assert silent == []
