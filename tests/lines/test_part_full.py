"""Pipes that run with a free surface, against a normal depth that is found another way."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

import hydroxl

G = 9.80665
WATER = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3}
TAILINGS = WATER | {"solids_density": 2700.0, "cv": 0.2, "particle_size": 1.2e-4, "d85": 3e-4}
LAUNDER = TAILINGS | {"pipe": "PE100 560 SDR17", "length": 800.0, "lift": -20.0, "flow_regime": "part-full"}


def normal_flow(depth, bore, slope, roughness):
    """Colebrook and White's explicit velocity, and the area, hydraulic radius and width of the surface."""
    angle = 2 * math.acos(1 - 2 * depth / bore)
    area = bore**2 / 8 * (angle - math.sin(angle))
    radius = area / (bore * angle / 2)
    shear = math.sqrt(8 * G * radius * slope)
    velocity = -2 * shear * math.log10(roughness / (14.8 * radius) + 2.51e-6 / (4 * radius * shear))
    return velocity, area, radius, bore * math.sin(angle / 2)


def normal_depth(flow, bore, slope, roughness):
    return brentq(
        lambda depth: math.prod(normal_flow(depth, bore, slope, roughness)[:2]) - flow,
        1e-3 * bore,
        0.93 * bore,
    )


def test_water_runs_at_its_normal_depth():
    for seed in range(25):
        draw = random.Random(seed)
        bore, slope, roughness = draw.uniform(0.15, 1.2), draw.uniform(0.003, 0.2), draw.uniform(1e-5, 1e-3)
        share = draw.uniform(0.1, 0.85)
        velocity, area, _, width = normal_flow(share * bore, bore, slope, roughness)
        pipe = WATER | {"diameter": bore, "length": 500, "lift": -500 * slope, "roughness": roughness}
        result = hydroxl.system_head(**pipe, flow=velocity * area, flow_regime="part-full")
        expected = share, velocity, velocity / math.sqrt(G * area / width)
        assert (result.slack_depth_ratio, result.slack_velocity, result.slack_froude) == pytest.approx(
            expected, rel=1e-6
        )
        assert (result.velocity, result.slack_length) == pytest.approx((velocity, 500))
        assert (result.head, result.max_pressure) == pytest.approx((0, 0), abs=1e-6)
        capacity = hydroxl.operating_point(**pipe, flow_regime="part-full", max_depth_ratio=share).flow
        assert capacity == pytest.approx(velocity * area, rel=1e-6)
        sized = hydroxl.pipe_diameter(
            **pipe | {"diameter": None}, flow=capacity, flow_regime="part-full", max_depth_ratio=share
        )
        assert sized.diameter == pytest.approx(bore, rel=1e-6)


def test_a_slack_leg_runs_faster_than_its_bore_says_and_is_held_against_max_velocity():
    rows = [{"length": 1000, "lift": 60}, {"length": 600, "lift": -100}, {"length": 500, "lift": 0}]
    line = WATER | {"diameter": 0.3, "flow": 0.2, "sections": rows, "roughness": 5e-5}
    depth = normal_depth(0.2, 0.3, 1 / 6, 5e-5)
    velocity = normal_flow(depth, 0.3, 1 / 6, 5e-5)[0]
    legs = hydroxl.pressure_profile(**line).table("legs")
    assert [leg["slack_velocity"] for leg in legs] == [None, pytest.approx(velocity, rel=1e-6), None]
    assert velocity > 2.5 * legs[1]["velocity"]
    check = hydroxl.design_check(**line, max_velocity=5)
    assert (check.velocity_verdict, check.velocity_value) == ("FAIL", pytest.approx(velocity, rel=1e-6))
    assert "no pipe runs part-full" in hydroxl.system_head(**line, outlet_pressure=1e6).why("slack_velocity")


def test_a_launder_passes_and_deposits_by_its_own_rule():
    result = hydroxl.design_check(**LAUNDER, flow=0.35)
    assert (result.verdict, result.status) == ("PASS", "OK")
    bore = 0.56 - 2 * 0.0332
    velocity, _, radius, _ = normal_flow(normal_depth(0.35, bore, 0.025, 7e-6), bore, 0.025, 7e-6)
    lighter = 2700 / 1340 - 1
    deposition = max(
        1.833 * math.sqrt(8 * G * radius * lighter) * (3e-4 / radius) ** 0.158,
        2 * math.sqrt(6.4 * G * 3e-4 * lighter / (8 * G * radius * 0.025 / velocity**2)),
    )
    assert result.deposition_value == pytest.approx(velocity / deposition, rel=2e-3)
    flat = hydroxl.design_check(**LAUNDER | {"lift": -3.0}, flow=0.05)
    assert flat.deposition_verdict == "FAIL"


@pytest.mark.parametrize(
    ("change", "verdict", "words"),
    [
        ({"flow": 0.85}, "FAIL", "more than max_depth_ratio"),
        ({"flow": 2.0}, "FAIL", "needs a fall of"),
        ({"lift": 3.0}, "FAIL", "needs a fall of"),
        ({"yield_stress": 80.0, "plastic_viscosity": 0.1}, "WARN", "laminar"),
        ({"cv": 0.0, "lift": -1.6, "flow": 0.1}, "WARN", "Froude number"),
        ({"fitting_loss": 3.0}, "", "fittings and valves"),
        ({"pump_type": "centrifugal"}, "", "runs by gravity"),
    ],
)
def test_what_a_part_full_pipe_cannot_do_is_named(change, verdict, words):
    case = LAUNDER | {"flow": 0.35} | change
    assert hydroxl.design_check(**case).verdict == verdict
    assert words in hydroxl.design_check(**case).status


def test_laminar_paste_in_free_fall_is_named_and_given_no_velocity():
    paste = {
        "solids_density": 2800.0,
        "slurry_density": 1950.0,
        "yield_stress": 250.0,
        "plastic_viscosity": 0.6,
    }
    rows = [{"length": 400, "lift": -400}, {"length": 300, "lift": 0}]
    result = hydroxl.system_head(
        **paste, model="bingham", diameter=0.15, flow=60 / 3600, sections=rows, pump_type="none"
    )
    assert "part-full flow is laminar" in result.status
    assert math.isnan(result.slack_velocity)


_LAUNDER = {"diameter": 0.4, "flow": 0.2, "flow_regime": "part-full", "pump_type": "none", "length": 1000.0}


@pytest.mark.parametrize("seed", range(8))
def test_a_mineral_deposits_in_a_channel_much_as_it_would_alone(seed):
    density, size, share = np.random.default_rng(seed).uniform((3500, 5e-4, 0.06), (6000, 3e-3, 0.14))
    minerals = [
        {"share": 1 - share, "density": 2650, "size": 1.5e-4},
        {"share": share, "density": density, "size": size},
    ]
    line = _LAUNDER | {"lift": -20.0, "slurry_density": 1100.0}
    alone = hydroxl.system_head(**line, solids_density=density, particle_size=size, d85=size)
    assert hydroxl.system_head(**line, minerals=minerals).critical_velocity == pytest.approx(
        alone.critical_velocity
    )


def test_a_channel_doubts_crowded_solids_keeps_a_measured_velocity_and_sheds_its_bed_in_a_drop():
    sand = _LAUNDER | {"solids_density": 2650.0, "particle_size": 2e-4, "d85": 3e-4, "lift": -20.0, "cv": 0.2}
    assert ["rheogram" in each for each in hydroxl.system_head(**sand | {"cv": [0.25, 0.4]}).status] == [
        False,
        True,
    ]
    assert hydroxl.system_head(**sand, critical_velocity=4.0).critical_velocity == 4
    drop = sand | {"lift": -1000.0, "particle_size": 0.005, "d85": 0.012}
    assert hydroxl.design_check(**drop).deposition_verdict == "NOT APPLICABLE"
