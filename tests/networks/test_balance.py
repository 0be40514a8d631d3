"""Slurries in trees: what any balance must satisfy, and which one is found."""

import numpy as np
import pytest
from scipy.optimize import brentq

import hydroxl
from hydroxl import models, network
from tests.networks.trees import (
    MODELS,
    PASTE,
    PUMP,
    SAND,
    WATER,
    G,
    assert_balanced,
    column,
    fork,
    pipe,
    random_tree,
)

SECTIONS = [
    {"length": 300.0, "diameter": 0.25, "lift": 5.0},
    {"length": 0.0, "diameter": 0.2, "fitting_loss": 2.0},
    {"length": 200.0, "diameter": 0.22, "lift": -2.0, "fitting_loss": 3.0},
]
STRONG = {**PUMP, "pump_shutoff_head": 110.0}


def chain(sections):
    return [{"from": str(row), "to": str(row + 1), **each} for row, each in enumerate(sections)]


def loss(slurry, flow, length, diameter):
    return hydroxl.system_head(**slurry, flow=flow, length=length, diameter=diameter).head


def test_every_model_is_tried():
    assert MODELS.keys() == models.MODELS.keys()


@pytest.mark.parametrize("model", MODELS)
def test_a_chain_is_the_operating_point(model):
    case = {**MODELS[model], **STRONG, "model": model, "pump_efficiency": 0.7, "outlet_pressure": 5e4}
    ours, line = network(**case, branches=chain(SECTIONS)), hydroxl.operating_point(**case, sections=SECTIONS)
    for name in ("flow", "head", "power", "velocity_ratio", "max_pressure", "peak_pressure"):
        assert getattr(ours, name) == pytest.approx(getattr(line, name), rel=1e-7)


@pytest.mark.parametrize(
    ("supply", "sections"),
    [
        (STRONG, [{"length": 300.0, "lift": 70.0}, {"length": 400.0, "lift": -120.0}]),
        ({"pump_type": "none"}, [{"length": 400.0, "lift": -25.0}, {"length": 100.0, "lift": -60.0}]),
        (PUMP, [{"length": 900.0, "pumps": 1}, {"length": 900.0, "pumps": 2, "speed_ratio": 0.9}]),
        (PUMP, [{"length": 8.0, "lift": -2.0, "pumps": 0}, {"length": 500.0, "pumps": 1}]),
        ({**PUMP, "suction_head": 3.0}, [{"length": 500.0}]),
    ],
    ids=["slack past a summit", "gravity", "booster", "suction pipe", "one pipe"],
)
def test_a_chain_is_the_line_as_built(supply, sections):
    case = {**SAND, **supply, "diameter": 0.25}
    ours, line = network(**case, branches=chain(sections)), hydroxl.operating_point(**case, sections=sections)
    assert line.flow > 0
    for name in (
        "flow",
        "head",
        "power",
        "max_pressure",
        "min_pressure",
        "shut_in_pressure",
        "npsh_available",
    ):
        assert getattr(ours, name) == pytest.approx(getattr(line, name), rel=1e-7, abs=1e-3, nan_ok=True)


def test_the_stable_root_is_kept_up_to_the_longest_line():
    case = {**SAND, **PUMP, "diameter": 0.25}
    longest = hydroxl.operating_point(**case, length=100.0).max_length
    near = network(**case, branches=chain([{"length": 0.9999 * longest}]))
    assert near.flow == pytest.approx(hydroxl.operating_point(**case, length=0.9999 * longest).flow, rel=1e-6)
    beyond = network(**case, branches=chain([{"length": 1.001 * longest}]))
    assert beyond.status.startswith("Error: the pump cannot carry the network: there is no stable balance")
    assert (beyond.verdict, column(beyond, "note")) == ("FAIL", ["no flow: it sands up"])


@pytest.mark.parametrize(("seed", "model"), list(enumerate(MODELS)))
def test_a_tree_balances(seed, model):
    slurry, branches = {**MODELS[model], "model": model}, random_tree(seed, 9)
    branches[0]["offtake"] = 0.01
    supply = {"flow": 0.3} if seed % 2 else {**PUMP, "pump_shutoff_head": 160.0}
    result = network(**slurry, **supply, branches=branches)
    assert result.flow == pytest.approx(supply.get("flow", column(result, "branch_flow")[0]))
    assert result.flow > 0.1
    assert_balanced(branches, slurry, result.table())


@pytest.mark.parametrize("slurry", [SAND, PASTE])
def test_like_branches_share_alike_in_any_order(slurry):
    forward, backward = (network(**slurry, **PUMP, branches=fork()[::way]) for way in (1, -1))
    main, left, right = column(forward, "branch_flow")
    assert left == pytest.approx(right, rel=1e-8) == pytest.approx(main / 2, rel=1e-8)
    assert column(backward, "branch_flow") == pytest.approx([right, left, main], rel=1e-8)


def test_legs_that_leave_the_sump_share_its_pump():
    legs = [pipe("sump", "east", 400.0, 0.2), pipe("sump", "west", 400.0, 0.2)]
    half = hydroxl.operating_point(**SAND, **{**PUMP, "pump_coefficient": 1200.0}, length=400.0, diameter=0.2)
    assert column(network(**SAND, **PUMP, branches=legs), "branch_flow") == pytest.approx([half.flow] * 2)


def test_a_booster_in_a_branch_has_that_flow():
    branches = fork(right={"length": 600.0, "pumps": 1}, main={"pumps": 1})
    result = network(**WATER, **PUMP, branches=branches)
    main, _, right = result.table()
    boost = 0.95 * (70 - 300 * right["branch_flow"] ** 2) * 1000 * G
    assert right["start_pressure"] - main["end_pressure"] == pytest.approx(boost)
    assert result.power == pytest.approx(result.pressure * result.flow + boost * right["branch_flow"])


def test_a_sweep_is_its_cases_one_by_one():
    cvs, flows = np.array([0.2, 1.5]), np.array([[0.05], [0.25]])
    case = {**SAND, "branches": fork(right={"length": 130.0})}
    swept = network(**{**case, "cv": cvs}, flow=flows)
    for (row, place), head in np.ndenumerate(swept.head):
        one = network(**{**case, "cv": cvs[place]}, flow=flows[row, 0])
        assert head == pytest.approx(one.head, rel=1e-8, nan_ok=True)
        assert (swept.status[row, place], swept.verdict[row, place]) == (one.status, one.verdict)
    assert swept.status[0, 1].startswith("Error: cv is 1.5")


@pytest.mark.parametrize("flow", np.linspace(0.1, 0.14, 5))
def test_both_branches_flow_wherever_a_stable_balance_lets_them(flow):
    def excess(left):
        return loss(SAND, left, 100.0, 0.17) - loss(SAND, flow - left, 110.0, 0.17)

    grid = flow * np.linspace(0.02, 0.98, 2000)
    rising = np.flatnonzero(np.diff(np.sign(excess(grid))) > 0)
    expected = brentq(excess, *grid[rising[0] :][:2], xtol=1e-13) if len(rising) else flow
    found = network(**SAND, flow=flow, branches=fork(right={"length": 110.0}))
    assert column(found, "branch_flow")[1] == pytest.approx(expected, rel=1e-6)
    assert ("sands up" in found.status) == (not len(rising))


def test_an_even_split_that_is_unstable_is_not_the_answer():
    assert loss(SAND, 0.031, 100.0, 0.17) < loss(SAND, 0.03, 100.0, 0.17)
    result = network(**SAND, flow=0.06, branches=fork())
    assert sorted(column(result, "branch_flow")[1:]) == pytest.approx([0, 0.06])
    assert "sands up" in result.status
    assert "not the only stable balance" in result.status
    assert (result.velocity_ratio, result.verdict) == (0, "FAIL")


def test_a_paste_leg_yields_only_above_its_yield_pressure():
    slurry = {**PASTE, "model": "bingham"}
    at_tee = hydroxl.system_head(**slurry, flow=0.02, length=100.0, diameter=0.17).pressure
    longest = at_tee * 0.17 / (4 * 60)
    held, moving = (
        network(**slurry, flow=0.02, branches=fork(right={"length": share * longest}))
        for share in (1.001, 0.99)
    )
    assert column(held, "branch_flow")[1:] == [pytest.approx(0.02), 0]
    assert column(held, "note")[2] == "no flow: the paste does not yield"
    assert "branch tee to right: nothing flows, as the paste does not yield" in held.status
    assert column(moving, "branch_flow")[2] > 0


def test_an_outlet_out_of_reach_leaves_the_rest_as_a_line():
    result = network(**SAND, **PUMP, branches=fork(right={"lift": 80.0}))
    sections = [{"length": 300.0, "diameter": 0.25}, {"length": 100.0, "diameter": 0.17}]
    flow = hydroxl.operating_point(**SAND, **PUMP, sections=sections).flow
    assert column(result, "branch_flow") == [pytest.approx(flow), pytest.approx(flow), 0]
    assert column(result, "note")[2] == "no flow: the pressure does not reach the outlet"


def test_nothing_is_siphoned_over_a_summit_out_of_reach():
    branches = [*fork(right={"lift": 90.0}), pipe("right", "pit", 200.0, 0.17, lift=-150.0)]
    result = network(**WATER, **PUMP, branches=branches)
    assert column(result, "branch_flow")[2:] == [0, 0]
    assert column(result, "note")[2:] == ["no flow: the pressure does not reach the outlet"] * 2


def test_a_balance_may_lie_in_the_jump_to_turbulence():
    syrup = {**WATER, "carrier_viscosity": 0.1}
    onset = 2300 * 1e-4 * np.pi / 4 * 0.17
    branches = fork(right={"length": 30.0})
    wanted = 1.2 * loss(syrup, 0.9999 * onset, 100.0, 0.17)
    assert wanted < loss(syrup, 1.0001 * onset, 100.0, 0.17)
    right = brentq(lambda flow: loss(syrup, flow, 30.0, 0.17) - wanted, 1.001 * onset, 1.0)
    flows = column(network(**syrup, flow=onset + right, branches=branches), "branch_flow")
    assert flows[1:] == pytest.approx([onset, right], rel=2e-5)


def test_offtakes_alone_set_the_flow_and_the_head():
    branches = fork(left={"offtake": 0.06}, right={"offtake": 0.08, "outlet_pressure": 2e5})
    result = network(**WATER, branches=branches)
    head = loss(WATER, 0.14, 300.0, 0.25) + loss(WATER, 0.08, 100.0, 0.17) + 2e5 / (1000 * G)
    assert (result.flow, result.head, result.status) == (pytest.approx(0.14), pytest.approx(head), "OK")


def test_an_offtake_gets_only_what_the_pressure_gives():
    result = network(**WATER, **PUMP, branches=fork(right={"offtake": 0.3}))
    assert column(result, "branch_flow") == pytest.approx(
        column(network(**WATER, **PUMP, branches=fork()), "branch_flow")
    )
    assert "the pressure gives its offtake only" in result.status
    assert result.verdict == "FAIL"


def test_an_underfed_borehole_splits_at_its_foot():
    slurry = {**PASTE, "model": "bingham"}
    branches = fork(main={"lift": -300.0}, right={"length": 105.0})
    result = network(**slurry, pump_type="none", flow=0.05, branches=branches)
    assert_balanced(branches, slurry, result.table())
    assert (column(result, "start_pressure")[0], column(result, "note")[0]) == (0, "slack flow")
    assert "runs slack" in result.status
    assert "gravity cannot carry" in network(**slurry, pump_type="none", flow=2.0, branches=branches).status


def test_the_levels_of_the_nodes_stand_for_lifts():
    by_lifts = fork({"lift": 4.0}, {"lift": -3.0}, {"lift": 10.0})
    by_levels = fork({"elevation": 1214.0}, {"elevation": 1207.0}, {"elevation": 1210.0})
    result = network(**SAND, **PUMP, branches=by_levels, sump_level=1200.0, max_velocity=7.0)
    assert result.table() == network(**SAND, **PUMP, branches=by_lifts).table()
    assert result.status == "OK"
