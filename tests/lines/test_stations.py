import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import hydroxl
from tests.lines.by_hand import BACKFILL, BREAKING, WATER, G, backfill_gradient, checks, column, water_drop
from udf_registry import HT_BOOSTERS

WEIGHT = 1000 * G
FLOWS = [0, 0.1, 0.2, 0.3, 0.4]
CURVES = {
    "pump": ["A"] * 5 + ["B"] * 5,
    "flow": FLOWS * 2,
    "head": [80 - 200 * q * q for q in FLOWS] + [50 - 150 * q * q for q in FLOWS],
    "efficiency": [0.8] * 5 + [0.6] * 5,
    "npsh_required": [4] * 5 + [3] * 5,
}
UNLIKE = WATER | {
    "diameter": 0.3,
    "pump_curve": CURVES,
    "suction_head": 2,
    "sections": [
        {"length": 1000, "lift": 20, "pump": "A"},
        {"length": 1500, "lift": 10, "pump": "B", "speed_ratio": 0.9, "pumps_in_parallel": 2},
    ],
}


def heads_at(flow, speed=1.0):
    return 80 * speed**2 - 200 * flow**2, 50 * 0.81 - 150 * (flow / 2) ** 2


def test_unlike_pumps_station_by_station():
    flow = brentq(lambda q: sum(heads_at(q)) * WEIGHT - water_drop(q, 2500, 30), 0.05, 0.5, xtol=1e-14)
    first, second = heads_at(flow)
    powers = [first * WEIGHT * flow / 0.8, second * WEIGHT * flow / 0.6]
    result = hydroxl.operating_point(**UNLIKE)
    assert (result.flow, result.shaft_power) == pytest.approx((flow, sum(powers)), rel=1e-7)
    assert result.motor_power == pytest.approx(1.3 * max(powers[0], powers[1] / 2), rel=1e-7)
    start, _, booster, end = hydroxl.pressure_profile(**UNLIKE).table()
    assert [start["tdh"], booster["tdh"], end["tdh"]] == [pytest.approx(first), pytest.approx(second), None]
    assert booster["motor_power"] == pytest.approx(1.3 * powers[1] / 2)
    suction = first * WEIGHT - water_drop(flow, 1000, 20)
    assert booster["npsh_available"] == pytest.approx((suction - BREAKING) / WEIGHT, rel=1e-5)
    assert (start["npsh_required"], booster["npsh_required"]) == pytest.approx((4, 3 * 0.81))
    assert result.shut_in_pressure == pytest.approx((80 + 40.5 - 20) * WEIGHT)


def test_each_station_is_held_to_its_own_motor():
    first, second = UNLIKE["sections"]
    rated = UNLIKE | {"motor_rating": 1e6, "sections": [first, second | {"motor_rating": 5e4}]}
    row = checks(**rated)["motor"]
    assert (row["limit"], row["verdict"]) == (5e4, "FAIL")


def test_the_required_speed_is_that_of_the_station_with_none_of_its_own():
    speed = brentq(lambda n: sum(heads_at(0.2, n)) * WEIGHT - water_drop(0.2, 2500, 30), 0.3, 2)
    assert hydroxl.system_head(**UNLIKE, flow=0.2).required_speed_ratio == pytest.approx(speed, rel=1e-7)


def test_a_pump_implied_by_a_blank_is_announced():
    case = WATER | {"diameter": 0.3, "flow": 0.2}
    rows = [{"length": 500}, {"length": 500, "pumps": 1}]
    assert "pumps is blank in the first row" in hydroxl.system_head(**case, sections=rows).status
    assert hydroxl.system_head(**case, sections=rows, pumps_in_series=1).status == "OK"


def borehole(level):
    return BACKFILL | {"pump_type": "none", "sections": [{"length": 400, "lift": -400}, {"length": level}]}


def test_gravity_gives_a_flow_and_a_bore():
    result = hydroxl.operating_point(**borehole(500))
    assert result.flow * 3600 == pytest.approx(50.8965, abs=1e-4)
    assert (result.shut_in_pressure, result.free_fall) == (pytest.approx(76.492e5, abs=50), 0)
    assert result.status == "OK"
    sized = hydroxl.pipe_diameter(**borehole(500) | {"diameter": None, "flow": 50.8965 / 3600})
    assert sized.diameter == pytest.approx(0.15, rel=1e-6)


def test_a_smaller_feed_falls_freely():
    result = hydroxl.system_head(**borehole(300), flow=60 / 3600)
    assert (result.free_fall, result.slack_length) == pytest.approx((150.09, 150.09), abs=0.005)
    back = 1950 * G * 400 - 700 * backfill_gradient(60 / 3600)
    assert result.required_back_pressure == pytest.approx(back, rel=1e-6)
    assert "runs slack for 150.1 m" in result.status
    choked = hydroxl.system_head(**borehole(300), flow=60 / 3600, outlet_pressure=back)
    assert (choked.free_fall, choked.status) == (pytest.approx(0, abs=1e-3), "OK")


def test_gravity_can_pass_and_can_fail():
    case = borehole(500) | {"pressure_rating": 1.1e7}
    assert hydroxl.design_check(**case).verdict == "PASS"
    assert checks(**case)["motor"]["verdict"] == "NOT APPLICABLE"
    fed = hydroxl.design_check(**case, flow=np.array([30, 50.9, 70]) / 3600)
    assert fed.verdict.tolist() == ["WARN", "PASS", "FAIL"]
    assert "gravity cannot carry" in hydroxl.operating_point(**borehole(2000)).status
    assert "has a pump" in hydroxl.operating_point(**case | {"sections": [{"length": 9, "pumps": 1}]}).status


def test_a_siphon_limits_the_gravity_flow():
    rows = [{"length": 300, "lift": 4}, {"length": 300, "lift": -80}]
    flow = brentq(lambda q: water_drop(q, 300, 4) + BREAKING, 0.01, 1)
    result = hydroxl.operating_point(**WATER, diameter=0.3, pump_type="none", sections=rows)
    assert result.flow == pytest.approx(flow, rel=1e-5)
    assert "slack flow" in result.status


PISTON = BACKFILL | {
    "pump_type": "positive displacement",
    "flow": 60 / 3600,
    "length": 800,
    "pump_efficiency": 0.9,
    "motor_rating": 2e5,
    "pressure_rating": 1.2e7,
}


def test_a_piston_pump_gives_its_flow_and_is_held_to_its_pressure():
    pressure = 800 * backfill_gradient(60 / 3600)
    point = hydroxl.operating_point(**PISTON)
    assert (point.flow, point.shaft_power) == pytest.approx((60 / 3600, pressure * 60 / 3600 / 0.9), rel=1e-6)
    assert point.status == "OK"
    verdicts = hydroxl.design_check(**PISTON, pump_max_pressure=[1.01 * pressure, 0.99 * pressure]).verdict
    assert verdicts.tolist() == ["PASS", "FAIL"]
    assert checks(**PISTON)["pump pressure"]["verdict"] == "NOT CHECKED"
    assert "flow is missing" in hydroxl.operating_point(**PISTON | {"flow": None}).status
    sized = hydroxl.pipe_diameter(**PISTON | {"diameter": None}, pump_max_pressure=pressure)
    assert sized.diameter == pytest.approx(0.15, rel=1e-6)


def test_each_piston_station_gives_what_its_own_span_asks():
    rows = [{"length": 600, "pumps": 1}, {"length": 200, "lift": 30, "pumps": 1}]
    gradient = backfill_gradient(60 / 3600)
    expected = [600 * gradient, 0, 200 * gradient + 1950 * G * 30, 0]
    assert_allclose(column(PISTON | {"length": None, "sections": rows}, "pressure"), expected, 1e-6, 1e-3)


def boosters(*inputs):
    line = ("cv", 0, "carrier_density", 1000, "carrier_viscosity", 1e-3, "diameter", 0.3, "flow", 0.2)
    return HT_BOOSTERS([["chainage", "discharge_pressure", "status"]], *line, "closure_time", 900, *inputs)


def test_boosters_share_a_level_line_evenly():
    drop = water_drop(0.2, 20000)
    rows = boosters("length", 20000, "pressure_rating", drop / 2.5)
    assert_allclose([row[0] for row in rows], [0, 20000 / 3, 40000 / 3], atol=0.1)
    assert_allclose([row[1] for row in rows], drop / 3, rtol=1e-5)
    assert rows[0][2] == "OK"


@pytest.mark.parametrize("seed", range(5))
def test_proposed_boosters_keep_a_hilly_line_within_its_rating(seed):
    chainages = np.linspace(0, 30000, 61)
    levels = np.cumsum(np.random.default_rng(seed).uniform(-8, 14, 61))
    rows = boosters("survey", np.stack([chainages, levels], 1).tolist(), "pressure_rating", 2e6)
    places = [row[0] for row in rows]
    assert len(places) >= water_drop(0.2, 30000, levels[-1] - levels[0]) / 2e6
    for start, end, (_, discharge, _) in zip(places, [*places[1:], 30000], rows, strict=True):
        along = np.array([*chainages[(chainages > start) & (chainages < end)], end])
        rises = np.interp(along, chainages, levels) - np.interp(start, chainages, levels)
        pressures = discharge - water_drop(0.2, along - start, rises)
        assert max(discharge, *pressures) <= 2e6
        assert pressures[-1] == pytest.approx(0, abs=1)


def test_no_booster_helps_where_surge_takes_the_rating():
    *_, status = boosters("length", 5000, "pressure_rating", 1e6, "closure_time", 0.1)[0]
    assert "give closure_time" in status


def test_a_pumps_limit_binds_at_its_discharge_and_not_in_a_valley():
    valley = [[0, 0], [1000, -300], [2000, 0]]
    limits = ("pressure_rating", 5e6, "pump_max_pressure", 6e5)
    ((_, discharge, _),) = boosters("survey", valley, *limits)
    assert discharge == pytest.approx(water_drop(0.2, 2000))
    rows = boosters("length", 5000, *limits)
    assert_allclose([row[1] for row in rows], [water_drop(0.2, 2500)] * 2, rtol=1e-5)


def test_a_piston_booster_passes_the_column_before_it_forward():
    rows = [{"length": 3000, "lift": -200, "pumps": 1}, {"length": 100, "pumps": 1}]
    assert column(PISTON | {"length": None, "sections": rows}, "shut_in_pressure")[-1] == pytest.approx(
        1950 * G * 200
    )


def test_a_piston_pump_needs_a_suction_and_a_relief():
    assert checks(**PISTON, suction_head=-15)["NPSH"]["verdict"] == "FAIL"
    strong = PISTON | {"pump_max_pressure": 2e7}
    assert "give relief_pressure" in hydroxl.design_check(**strong).status
    assert hydroxl.design_check(**strong, relief_pressure=[1.1e7, 1.5e7]).verdict.tolist() == ["PASS", "FAIL"]
    assert "above its relief_pressure" in hydroxl.operating_point(**strong, relief_pressure=2e6).status


def test_sizing_for_a_piston_pump_counts_the_sump_and_the_relief():
    case = PISTON | {"diameter": None, "pump_max_pressure": 9e6, "relief_pressure": 5e6, "suction_head": 20}
    bore = hydroxl.pipe_diameter(**case).diameter
    assert 800 * backfill_gradient(60 / 3600, bore) + 1950 * G * 20 == pytest.approx(5e6, rel=1e-6)


def test_one_blank_does_not_hide_a_failure():
    first, second = UNLIKE["sections"]
    weak, strong = (
        checks(**UNLIKE | {"sections": [first | {"pressure_rating": rating, "motor_rating": motor}, second]})
        for rating, motor in ((1e5, 1e4), (1e8, 1e7))
    )
    for name in ("motor", "pressure with surge"):
        assert (weak[name]["verdict"], strong[name]["verdict"]) == ("FAIL", "NOT CHECKED")


def test_a_gravity_line_that_starts_above_its_sump_is_a_siphon():
    case = WATER | {"diameter": 0.3, "pump_type": "none", "survey": [[0, 100], [400, 66]]}
    result = hydroxl.operating_point(**case, sump_level=[101, 99, 95, 80])
    assert ["siphon" in status for status in result.status] == [False, True, True, False]
    assert_allclose(result.slack_length[:3], 0)
    assert result.min_pressure[2] == pytest.approx(-5 * WEIGHT)
    assert "boils" in result.status[3]


def test_a_blocked_pump_is_at_its_own_speed_and_free_of_froth():
    case = WATER | {
        "diameter": 0.3,
        "length": 100,
        "flow": 0.2,
        "pump_shutoff_head": 80,
        "pump_coefficient": 200,
    }
    result = hydroxl.system_head(**case, air_share=[0, 0.2])
    assert (result.required_speed_ratio < 1).all()
    assert_allclose(result.shut_in_pressure, 80 * WEIGHT)
