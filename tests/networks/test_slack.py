"""Networks that fall more than they lose, or have a summit."""

import numpy as np
import pytest

import hydroxl
from hydroxl import network
from hydroxl.api import _sources
from hydroxl.design.networks.question import NETWORK
from hydroxl.working.table import working
from tests.networks.trees import PASTE, PUMP, SAND, WATER, assert_balanced, column, fork, pipe
from tests.working.reader import follow, values

FED = {**PASTE, "model": "bingham", "pump_type": "none", "flow": 0.02, "pressure_rating": 150e5}
BOREHOLE = [
    pipe("hopper", "collar", 0.0, 0.15),
    pipe("collar", "level", 300.0, 0.15, lift=-300.0),
    pipe("level", "north", 900.0, 0.15),
    pipe("level", "south", 920.0, 0.15),
]


def chain(*rows):
    return [
        pipe(f"n{row}", f"n{row + 1}", length, 0.25, lift=lift, fitting_loss=fittings)
        for row, (length, lift, fittings) in enumerate(rows)
    ]


def as_sections(branches):
    return [{name: value for name, value in row.items() if name not in ("from", "to")} for row in branches]


def test_a_row_for_the_hopper_does_not_hide_a_slack_borehole():
    result, plain = (network(**FED, branches=rows) for rows in (BOREHOLE, BOREHOLE[1:]))
    assert result.head == pytest.approx(plain.head)
    assert result.head < -100
    assert result.verdict == "WARN"
    assert "runs slack" in result.status


def test_the_working_shows_the_fall_that_is_not_needed():
    inputs = _sources(NETWORK, {**FED, "branches": BOREHOLE}, copy=False)
    rows = [row._asdict() for row in working(NETWORK, inputs, ["head"])]
    follow(rows)
    shown = values(rows)
    assert [shown["H_out3"], shown["H_out4"]] == pytest.approx([shown["H"]] * 2)


@pytest.mark.parametrize("supply", [{}, {"pump_type": "none"}])
@pytest.mark.parametrize(
    "rows",
    [
        [(200.0, -29.4, 3.0), (50.0, 2.1, 20.0), (500.0, -71.8, 3.0)],
        [(10.0, -2.4, 1.0), (500.0, -77.0, 1.0), (200.0, -46.7, 20.0), (50.0, -0.7, 3.0)],
        [(200.0, 10.0, 1.0), (50.0, -4.0, 1.0), (50.0, 6.0, 3.0), (300.0, -60.0, 1.0)],
    ],
)
def test_a_given_flow_over_summits_needs_the_head_of_its_line(rows, supply):
    case, branches = {**SAND, **supply, "model": "durand", "flow": 0.083}, chain(*rows)
    result, line = (
        network(**case, branches=branches),
        hydroxl.system_head(**case, sections=as_sections(branches)),
    )
    assert (result.head, result.min_pressure) == pytest.approx((line.head, line.min_pressure), rel=1e-6)


def test_a_pump_finds_the_flow_at_which_a_summit_starts_to_run_slack():
    case = {"pump_shutoff_head": 50.0, "pump_coefficient": 300.0, "head_ratio": 1.0, "model": "bingham"}
    case |= {"solids_density": 2700.0, "cv": 0.35, "yield_stress": 30.0, "plastic_viscosity": 0.06}
    branches = [
        pipe("sump", "summit", 200.0, 0.2, lift=3.0, fitting_loss=3.0),
        pipe("summit", "valve", 0.0, 0.2, fitting_loss=1.0),
        pipe("valve", "pond", 200.0, 0.25, lift=-27.5, fitting_loss=1.0),
    ]
    line = hydroxl.operating_point(**case, sections=as_sections(branches))
    assert network(**case, branches=branches).flow == pytest.approx(line.flow, rel=1e-5)


@pytest.mark.parametrize("supply", [PUMP, {"flow": 0.08, "pump_type": "none"}, {"flow": 0.2}])
def test_steep_trees_balance(supply):
    for seed in range(25):
        random, branches = np.random.default_rng(seed), []
        for row in range(1, 9):
            start = row - 1 if row < 3 or random.random() < 0.7 else random.integers(1, row)
            length = random.choice([50.0, 200.0, 500.0])
            lift, fittings = random.uniform(-0.25, 0.08) * length, random.choice([1.0, 20.0])
            branches.append(pipe(f"n{start}", f"n{row}", length, 0.2, lift=lift, fitting_loss=fittings))
        result = network(**WATER, **supply, branches=branches)
        assert result.flow > 0, seed
        assert_balanced(branches, WATER, result.table())


@pytest.mark.parametrize("margin", [0.0, -3e4, 5e4])
def test_slack_flow_is_warned_of_whatever_pressure_the_summit_keeps(margin):
    branches = chain((400.0, 15.0, 1.0), (300.0, -60.0, 1.0))
    result = network(**WATER, **PUMP, branches=branches, min_line_pressure=margin)
    assert column(result, "note")[1] == "slack flow"
    assert "branch n0 to n1" in result.status
    assert result.operating_point_verdict == "WARN"


def test_a_summit_that_only_a_siphon_could_pass_is_not_said_to_sand_up():
    alone = network(**SAND, **PUMP, branches=fork(right={"open": "no"}))
    height = column(alone, "end_pressure")[0] / (1247 * 9.80665) + 4
    branches = [
        *fork(right={"length": 300.0, "lift": height}),
        pipe("right", "pond", 400.0, 0.17, lift=-30.0),
    ]
    result = network(**SAND, **PUMP, branches=branches)
    assert column(result, "note")[2:] == ["no flow: the pressure does not reach the outlet"] * 2
    assert (result.velocity_ratio, result.verdict) == (pytest.approx(alone.velocity_ratio), "FAIL")
