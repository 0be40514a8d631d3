"""Drives that hold a flow, stations that are stopped, and a route that varies by case."""

import numpy as np
import pytest

import hydroxl
from tests.seeded import as_branches, design

WATER = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3}
FRICTION = {"friction_coefficient": 0.02, "friction_exponent": 0.0, "diameter": 0.3}
PUMP = {"pump_shutoff_head": 60.0, "pump_coefficient": 300.0}
CONTROL = {"speed_control": "flow"}
# Metres lost in a metre of that pipe by a flow of 1 m3/s.
RESISTANCE = 0.02 / 0.3 / (2 * 9.80665 * (np.pi / 4 * 0.09) ** 2)


def test_the_speed_follows_the_affinity_laws_between_its_limits():
    flows = np.array([0.02, 0.12, 0.3])
    line = WATER | FRICTION | PUMP | {"length": 1000, "lift": 10, "min_speed_ratio": 0.5}
    result = hydroxl.operating_point(**line, **CONTROL, flow=flows)
    speeds = np.clip(np.sqrt((10 + (1000 * RESISTANCE + 300) * flows**2) / 60), 0.5, 1)
    assert result.speed_ratio == pytest.approx(speeds, rel=1e-9)
    assert result.flow == pytest.approx(np.sqrt((60 * speeds**2 - 10) / (1000 * RESISTANCE + 300)), rel=1e-9)
    assert ["least" in result.status[0], result.status[1], "greatest" in result.status[2]] == [
        True,
        "OK",
        True,
    ]
    # Against a blockage the drive runs up to its limit.
    assert result.shut_in_pressure == pytest.approx(60 * 9806.65)


def test_control_is_the_same_as_copying_the_speed_into_every_function():
    held = 0
    for seed in range(24):
        case, flow = design(seed, "centrifugal", routed=True)
        controlled = case | CONTROL | {"flow": flow * (0.85, 1.0, 1.5)[seed % 3]}
        point = hydroxl.operating_point(**controlled)
        copied = hydroxl.operating_point(**case, speed_ratio=point.speed_ratio)
        if not point.flow > 0 or copied.flow > 1.001 * point.flow:
            continue  # it stalls, or the drive holds a balance that a fixed speed would run away from
        held += point.flow == pytest.approx(controlled["flow"])
        others = (hydroxl.system_head, hydroxl.pressure_profile)
        for found in (
            point,
            *(each(**controlled) for each in others),
            hydroxl.network(**as_branches(controlled)),
        ):
            assert (found.flow, found.max_pressure) == pytest.approx(
                (copied.flow, copied.max_pressure), rel=1e-5
            ), seed
            assert found.speed_ratio == pytest.approx(point.speed_ratio, rel=1e-6), seed
        worn = {"wear_allowance": None}
        assert hydroxl.design_check(**controlled | worn).motor_value == pytest.approx(
            copied.motor_power, nan_ok=True
        )
    assert 8 <= held <= 20


def test_control_needs_a_flow_and_limits_in_order():
    line = WATER | FRICTION | PUMP | CONTROL | {"length": 1000}
    assert "flow, velocity or throughput is missing" in hydroxl.operating_point(**line).status
    assert "above the greatest" in hydroxl.operating_point(**line, flow=0.1, min_speed_ratio=1.1).status


def test_a_stopped_station_is_passed_as_a_loss():
    rows = [{"length": 500, "pumps": 1}, {"length": 500, "pumps": 2, "speed_ratio": 0}]
    line = WATER | FRICTION | PUMP | {"sections": rows, "pump_efficiency": 0.8}
    # Where the curve has fallen by a quarter, a locked stage takes half the head that it would give.
    locked = 0.5 * 45 / (15 / 300)
    flow = np.sqrt(60 / (300 + 1000 * RESISTANCE + 2 * locked))
    for result in (hydroxl.operating_point(**line), hydroxl.network(**as_branches(line))):
        assert (result.flow, result.status) == (pytest.approx(flow, rel=1e-6), "OK")
        assert result.shaft_power == pytest.approx(9806.65 * flow * (60 - 300 * flow**2) / 0.8, rel=1e-6)
    assert "stopped station" in hydroxl.system_head(**WATER, **FRICTION, sections=rows, flow=0.1).status


def test_a_tolerance_on_the_head_scales_the_curve():
    line = WATER | FRICTION | {"length": 1000, "lift": 10}
    scaled = hydroxl.operating_point(**line, pump_shutoff_head=57, pump_coefficient=285)
    assert hydroxl.operating_point(**line, **PUMP, pump_head_factor=0.95).flow == pytest.approx(scaled.flow)


def test_extra_lift_and_length_are_the_same_as_changing_the_last_pipe():
    extras = {"extra_lift": np.array([0.0, 12.0]), "extra_length": np.array([0.0, 150.0])}
    for seed in range(16):
        case, flow = design(seed)
        case["flow"] = flow
        last = case["sections"][-1] if "sections" in case else case
        changed = last | {"lift": last["lift"] + 12, "length": last["length"] + 150}
        changed = case | {"sections": [*case["sections"][:-1], changed]} if "sections" in case else changed
        swept = hydroxl.system_head(**case, **extras)
        for at, plain in enumerate(hydroxl.system_head(**each) for each in (case, changed)):
            for name in ("head", "shut_in_pressure", "velocity_ratio", "surge_pressure"):
                assert getattr(swept, name)[at] == pytest.approx(getattr(plain, name), nan_ok=True), (
                    seed,
                    name,
                )
    assert (
        "no length" in hydroxl.system_head(**WATER, **FRICTION, length=50, flow=0.1, extra_length=-60).status
    )


def test_the_sump_level_moves_the_head_with_any_form_of_route():
    line = WATER | FRICTION | {"flow": 0.15, "sump_level": np.array([-1.0, 0.0, 4.0])}
    routes = [
        {"length": 800, "lift": 20},
        {"sections": [{"length": 300, "lift": 5}, {"length": 500, "lift": 15}]},
        {"survey": {"chainage": [0, 300, 800], "elevation": [0, 5, 20]}},
    ]
    for result in (hydroxl.system_head(**line, **route) for route in routes):
        assert result.head == pytest.approx(800 * RESISTANCE * 0.15**2 + 20 - line["sump_level"])
        assert np.diff(result.npsh_available) == pytest.approx([1, 4])
    far = hydroxl.system_head(**line | routes[0] | {"sump_level": 1250})
    assert far.head == pytest.approx(800 * RESISTANCE * 0.15**2 + 20)
    assert "sump_level of 1250 m is not used" in far.status
