"""A line that is left full, and the column in a riser."""

import numpy as np
import pytest
from scipy.optimize import brentq

import hydroxl
from tests import seeded

G = 9.80665
CARRIER = {"carrier_density": 1000.0, "carrier_viscosity": 1e-3}
PASTE = CARRIER | {"solids_density": 2700.0, "cv": 0.35, "yield_stress": 40.0, "plastic_viscosity": 0.05}
LINE = PASTE | {"model": "bingham", "diameter": 0.2, "length": 4000.0, "lift": 40.0, "shutdown": "full"}
PISTON = {
    "pump_type": "positive displacement",
    "flow": 0.04,
    "pump_max_pressure": 2e7,
    "pressure_rating": 2e7,
}
STATIC = 1595 * G * 40


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ("relief_pressure", "relief_pressure"),
        ("pump_max_pressure", "pump_max_pressure"),
        ("pressure_rating", "pressure_rating"),
    ],
)
def test_a_restart_is_held_against_each_limit(limit, words):
    stresses = np.array([60.0, 170.0])
    result = hydroxl.design_check(**LINE | PISTON | {limit: 9e6}, rested_yield_stress=stresses)
    assert result.restart_value == pytest.approx(4 * stresses * 4000 / 0.2 + STATIC)
    assert (list(result.restart_verdict), result.verdict[1]) == (["PASS", "FAIL"], "FAIL")
    assert f"restart: FAIL at 142.3 bar against 90 bar, set by {words}" in result.status[1]
    head = hydroxl.system_head(**LINE | PISTON, rested_yield_stress=stresses)
    assert head.restart_pressure == pytest.approx(result.restart_value)


def test_centrifugal_pumps_and_gravity_must_move_the_rested_slurry():
    short = LINE | {
        "length": 300.0,
        "lift": 5.0,
        "pump_shutoff_head": 50.0,
        "pump_coefficient": 900.0,
        "head_ratio": 1.0,
    }
    edge = 1595 * G * 45 * 0.2 / (4 * 300)
    assert list(
        hydroxl.design_check(**short, rested_yield_stress=edge * np.array([0.99, 1.01])).restart_verdict
    ) == ["PASS", "FAIL"]
    falling = LINE | {"length": 300.0, "lift": -45.0, "pump_type": "none"}
    assert list(
        hydroxl.design_check(**falling, rested_yield_stress=edge * np.array([0.99, 1.01])).restart_verdict
    ) == ["PASS", "FAIL"]


def test_what_is_not_given_is_not_examined():
    def check(**changes):
        return hydroxl.design_check(**LINE | PISTON | changes)

    for result in (check(shutdown=None), check()):
        assert result.restart_verdict == "NOT EXAMINED"
        assert "restart after a stop" in result.not_examined
    # Even the running yield stress is too much for this one.
    assert check(relief_pressure=3e6).restart_verdict == "FAIL"
    assert "settled bed, which is not predicted" in check(rested_yield_stress=60).not_examined
    assert "restart" not in check(shutdown="drained").not_examined


@pytest.mark.parametrize(
    ("lifts", "steepest"),
    [((5, -14, 3), 0.14), ((5, -9, 3), 0.09), ((12, 0, -3), 0.12), ((5, -3, -30), 0.05)],
)
def test_each_slope_into_a_low_point_is_held_against_the_limit(lifts, steepest):
    case = (
        LINE
        | PISTON
        | {"length": None, "lift": None, "sections": [{"length": 100, "lift": lift} for lift in lifts]}
    )
    result = hydroxl.design_check(**case)
    assert (result.slope_value, result.slope_verdict) == (
        pytest.approx(steepest),
        "FAIL" if steepest > 0.1 else "PASS",
    )
    assert hydroxl.design_check(**case, max_slope=0.15).slope_verdict == "PASS"


def test_a_riser_holds_more_coarse_grains_than_it_delivers():
    rock = CARRIER | {"solids_density": 2000.0, "particle_size": 0.03}
    riser = rock | {"cv": 0.1, "diameter": 0.35, "length": 4500.0, "velocity": 3.0, "model": "durand"}
    fall = hydroxl.slurry_properties(**rock, cv=0.1).settling_velocity
    for sign in (1, -1):
        # The liquid outruns the grains by w·(1 − c)^(n − 1), with n about 2.36 for so coarse a grain.
        held = brentq(
            lambda c, s=sign: 3 * 0.9 / (1 - c) - 3 * 0.1 / c - s * fall * (1 - c) ** 1.357, 0.01, 0.5
        )
        result = hydroxl.system_head(**riser, lift=sign * 4500.0, angle=sign * 90.0)
        delivered = 4500 * (result.pressure_gradient + sign * 1100 * G)
        assert result.pressure - delivered == pytest.approx(sign * (held - 0.1) * 1000 * G * 4500, rel=2e-3)
    sand = hydroxl.system_head(**riser | {"particle_size": 5e-4}, lift=4500.0, angle=90.0)
    assert sand.pressure == pytest.approx(4500 * (sand.pressure_gradient + 1100 * G))


def test_a_pump_balances_the_heavier_column():
    riser = CARRIER | {
        "solids_density": 2650.0,
        "particle_size": 0.02,
        "cv": 0.1,
        "diameter": 0.3,
        "angle": 90.0,
    }
    riser |= {"length": 100.0, "lift": 100.0, "friction_coefficient": 0.2, "friction_exponent": 0.2}
    point = hydroxl.operating_point(**riser, pump_shutoff_head=120.0, pump_coefficient=100.0, head_ratio=1.0)
    assert point.head == pytest.approx(1.165 * (120 - 100 * point.flow**1.8))


def _riser(seed):
    """The refill runs fast, as the pump then lifts water."""
    draw = np.random.default_rng(seed)
    sand = {"solids_density": 2650.0, "cw": draw.uniform(0.25, 0.4), "particle_size": 2e-4, "diameter": 0.25}
    route = [{"length": draw.uniform(200, 400), "lift": 0.0}, {"length": 40.0, "lift": draw.uniform(30, 40)}]
    pump = {"pump_curve": seeded.curve(0.22, 75), "head_ratio": 0.95, "motor_rating": 1e6}
    return sand | pump | {"sections": route, "npsh_available": 20.0}


@pytest.mark.parametrize("seed", range(6))
def test_a_flush_passes_over_no_moment_that_is_off_the_curve_or_cavitates(seed):
    case = _riser(seed)
    running, refill = (hydroxl.operating_point(**case, **slug) for slug in ({}, {"water_from": 0.001}))
    between = (running.flow + refill.flow) / 2
    flows = np.linspace(0, between, 7)
    short = {
        name: np.interp(flows, case["pump_curve"]["flow"], column)
        for name, column in case["pump_curve"].items()
    }
    starved = (running.npsh_required + refill.npsh_required) / 2
    for change, words in (
        ({"pump_curve": short}, "beyond its curve"),
        ({"npsh_available": starved}, "cavitates"),
    ):
        assert words not in hydroxl.design_check(**case, shutdown="flushed").status
        flushed = hydroxl.design_check(**case | change, shutdown="flushed")
        assert (flushed.flush_verdict, words in flushed.status) == ("WARN", True)
    assert np.isnan(
        hydroxl.operating_point(**case | {"pump_curve": short}, shutdown="flushed").flush_motor_power
    )


_STANDING = {
    "model": "bingham",
    "slurry_density": 1700.0,
    "yield_stress": 40.0,
    "plastic_viscosity": 0.05,
    "diameter": 0.2,
    "flow": 0.02,
    "pump_type": "positive displacement",
    "pump_max_pressure": 2e7,
    "pressure_rating": 2e7,
    "shutdown": "full",
}


@pytest.mark.parametrize("seed", range(6))
def test_only_the_air_and_the_sump_can_restart_a_suction_pipe(seed):
    length, depth = np.random.default_rng(seed).uniform((10, 1), (40, 5))
    most = (101325 - 2339 + 1700 * 9.80665 * depth) * 0.2 / (4 * length)
    route = [{"length": length, "lift": -depth, "pumps": 0}, {"length": 300, "lift": 5, "pumps": 1}]
    checked = hydroxl.design_check(
        **_STANDING, sections=route, rested_yield_stress=most * np.array([0.99, 1.01])
    )
    assert checked.restart_verdict.tolist() == ["PASS", "FAIL"]


def test_a_restart_says_what_flatters_it():
    line = _STANDING | {"length": 500.0}
    assert hydroxl.design_check(**line, rested_yield_stress=[39, 40]).restart_verdict.tolist() == [
        "WARN",
        "PASS",
    ]
    assert "slug" in hydroxl.design_check(**line, water_from=300).not_examined
    assert "drains" in hydroxl.design_check(**line | {"shutdown": "drained"}).not_examined


def test_solids_that_slide_come_to_rest_where_a_fall_eases():
    verdicts = [
        hydroxl.design_check(
            **_STANDING, sections=[{"length": 40, "lift": -20}, {"length": 700, "lift": lift}]
        ).slope_verdict
        for lift in (0, -0.5, -140)
    ]
    assert verdicts == ["FAIL", "WARN", "PASS"]
