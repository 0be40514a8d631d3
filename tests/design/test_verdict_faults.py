"""Unsafe designs that once passed, and what a PASS says that it covers."""

import numpy as np
import pytest

import hydroxl
from tests.design.verdict_cases import PUMP, ROUTE, STEEL, TAILINGS, call
from tests.lines.by_hand import G
from tests.seeded import as_branches
from tests.working.reader import follow

LINE = (*TAILINGS, *PUMP, *ROUTE, *STEEL)
WATER = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3}


def several(function, names, *inputs):
    return call(function, [list(names)], *inputs)[0]


def explained(function, output, *inputs):
    header, *rows = call("HT_EXPLAIN", function, output, *inputs)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_a_stated_tonnage_that_sands_up_fails():
    assert call("HT_CHECK", "verdict", *LINE) == "PASS"
    names = "verdict", "deposition_value", "status"
    verdict, margin, status = several("HT_CHECK", names, *LINE, "throughput [t/h]", 700)
    assert (verdict, margin) == ("FAIL", pytest.approx(0.90, abs=0.005))
    assert "at the stated flow" in status


def test_a_stated_tonnage_is_checked_in_the_worn_pipe_and_the_working_derives_that_margin():
    duty = ("throughput [t/h]", 880, "speed_ratio", 0.8805, "wear_allowance [mm]", 6, "closure_time", 30)
    verdict, margin = several("HT_CHECK", ("verdict", "deposition_value"), *LINE, *duty)
    assert (verdict, margin) == ("FAIL", pytest.approx(1.056, abs=0.001))
    rows = explained("HT_CHECK", "verdict", *LINE, *duty)
    follow(rows)
    assert next(row["value"] for row in rows if row["symbol"] == "k") == pytest.approx(margin)


def test_the_working_derives_a_head_that_a_summit_sets():
    hill = [["length", "lift"], [1000, 60], [1000, -100], [500, 10]]
    rows = explained("HT_HEAD", "head", "cv", 0, "diameter", 0.3, "flow", 0.2, "sections", hill)
    assert next(row["equation"] for row in rows if row["symbol"] == "H").startswith("H = H_g1 + H_g2")
    follow(rows)


@pytest.mark.parametrize(("time", "calculated"), [(30, 17.1), (60, 10.8), (120, 8.0)])
def test_the_static_head_returns_as_the_flow_stops(time, calculated):
    slurry = {
        "solids_density": 2660,
        "carrier_density": 1010,
        "cw": 0.5,
        "yield_stress": 2,
        "plastic_viscosity": 0.0073,
    }
    rows = [
        {"length": 2000, "lift": -15.66, "pipe": "PE100 900 SDR17"},
        {"length": 3365, "lift": -26.34, "diameter": 0.81954, "wall_thickness": 0.02223},
    ]
    found = hydroxl.system_head(
        **slurry, sections=rows, pump_type="none", flow=5463 / 3600, closure_time=time
    )
    assert calculated <= found.peak_pressure / 1e5 <= 1.3 * calculated


@pytest.mark.parametrize(
    ("d85", "verdict"), [(0.1, "FAIL"), (0.0501, "FAIL"), (0.049, "WARN"), (0.029, "PASS")]
)
def test_lumps_are_held_against_the_bore(d85, verdict):
    rock = {"solids_density": 2700, "cv": 0.15, "particle_size": 0.45 * d85, "d85": d85}
    riser = rock | {"diameter": 0.15, "length": 600, "lift": 600, "angle": 90, "velocity": 4.8}
    result = hydroxl.design_check(**riser, pump_type="positive displacement")
    assert (result.top_size_verdict, result.top_size_value) == (verdict, pytest.approx(d85 / 0.15))
    assert ("may jam" in hydroxl.system_head(**riser).status) == (verdict != "PASS")
    assert "top_size" in result.not_examined
    assert "top_size" not in hydroxl.design_check(**riser, top_size=d85).not_examined


def test_a_velocity_that_wears_the_pipe_out_warns_and_fails_a_stated_limit():
    case = {"solids_density": 2650, "cv": 0.1, "particle_size": 3e-4, "diameter": 0.3, "length": 500}
    velocities = np.array([5.9, 6.1, 12])
    assert ["wears fast" in each for each in hydroxl.system_head(**case, velocity=velocities).status] == [
        0,
        1,
        1,
    ]
    verdicts = (
        hydroxl.design_check(**case, velocity=velocities, **limit).velocity_verdict
        for limit in ({}, {"max_velocity": 7})
    )
    assert list(map(list, verdicts)) == [["PASS", "WARN", "WARN"], ["PASS", "PASS", "FAIL"]]
    assert hydroxl.system_head(**WATER, diameter=0.3, length=500, velocity=7).status == "OK"


def test_a_vacuum_vessel_takes_npsh_and_head():
    hot = (*LINE, "temperature", 60)
    assert "sump_pressure" in call("HT_OPPOINT", "status", *hot, "carrier_pressure [kPa]", 25)
    assert call("HT_OPPOINT", "npsh_available", *hot, "sump_pressure [kPa]", 25 - 101.325) == pytest.approx(
        3.4, abs=0.05
    )
    line = WATER | {"diameter": 0.3, "length": 100, "flow": 0.2, "suction_head": 2}
    closed, free = (hydroxl.system_head(**line, sump_pressure=each) for each in (-4e4, 0))
    assert (closed.pressure - free.pressure, closed.max_pressure) == pytest.approx((4e4, free.max_pressure))
    assert "boils" in hydroxl.system_head(**line, sump_pressure=-1e5).status


def test_altitude_and_a_liquor_set_the_npsh():
    line = WATER | {"diameter": 0.3, "length": 100, "flow": 0.2, "suction_head": 2, "vapour_pressure": 3e4}
    # The standard atmosphere has 70,109 Pa at 3,000 m.
    assert hydroxl.system_head(**line, altitude=3000).npsh_available == pytest.approx(
        2 + 40109 / (1000 * G), abs=1e-3
    )
    assert "disagree" in hydroxl.system_head(**line, altitude=3000, atmospheric_pressure=1e5).status
    boiling = line | {"carrier_density": None, "temperature": 106, "vapour_pressure": 9e4}
    assert hydroxl.system_head(**boiling).status == "OK"


def test_a_piston_pump_shields_its_suction_pipe_in_a_line_and_in_a_network():
    rows = [{"length": 20, "pumps": 0, "pressure_rating": 1e6}, {"length": 900, "lift": 150, "pumps": 1}]
    pump = {
        "pump_type": "positive displacement",
        "pump_efficiency": 0.85,
        "motor_rating": 3e5,
        "relief_pressure": 4e6,
    }
    case = WATER | pump | {"diameter": 0.2, "flow": 0.05, "pump_max_pressure": 5e6, "closure_time": 20}
    case["sections"] = [rows[0], rows[1] | {"pressure_rating": 6e6}]
    assert hydroxl.design_check(**case).verdict == hydroxl.network(**as_branches(case)).verdict == "PASS"


def test_proposed_boosters_hold_as_like_pumps_or_the_status_says_that_they_do_not():
    outcomes = set()
    for seed in range(25):
        random = np.random.default_rng(seed)
        chainages, levels = np.linspace(0, 3e4, 7), np.append(0, np.cumsum(random.uniform(0, 150, 6)))
        case = WATER | {"diameter": 0.3, "flow": 0.17, "pressure_rating": 4e6, "closure_time": 200}
        plan = hydroxl.booster_stations(**case, survey={"chainage": chainages, "elevation": levels})
        places = [row["chainage"] for row in plan.table()]
        points = np.unique(np.round([*chainages, *places], 6))
        pumps = [float(np.isclose(point, places).any()) for point in points]
        built = {"chainage": points, "elevation": np.interp(points, chainages, levels), "pumps": pumps}
        entered = hydroxl.system_head(**case, survey=built)
        is_over = entered.max_pressure + entered.surge_pressure > 4e6 + 10
        assert ("like pumps" in plan.status) == is_over, seed
        outcomes.add(is_over)
    assert False in outcomes


def test_a_casing_that_fails_shows_in_nine_rows_and_one_not_given_is_named():
    verdicts = [row[3] for row in call("HT_CHECK", "all", *LINE, "pump_max_pressure [bar]", 12)[1:]]
    assert (len(verdicts), verdicts[6], verdicts[9]) == (10, "FAIL", "FAIL")
    verdict, gaps = several("HT_CHECK", ("verdict", "not_examined"), *LINE)
    assert verdict == "PASS"
    assert all(words in gaps for words in ("casing pressure", "pump trip", "restart", "turndown", "wear"))
    assert "casing" not in call("HT_CHECK", "not_examined", *LINE, "pump_max_pressure [bar]", 40)


def test_water_has_nothing_to_deposit_and_passes():
    result = hydroxl.design_check(
        **WATER, diameter=0.3, length=500, lift=-8, pump_type="none", pressure_rating=1e7
    )
    assert (result.verdict, result.status, result.deposition_verdict) == ("PASS", "OK", "NOT APPLICABLE")
    assert "restart" not in result.not_examined


def test_the_most_serious_finding_comes_first():
    status = call("HT_CHECK", "status", *LINE, "motor_rating [kW]", 200, "consistency", 2, "max_velocity", 9)
    assert status.startswith("Warning: motor: FAIL")
    assert "consistency is not used" in status


def test_a_column_that_is_not_used_bars_a_pass():
    route = [["length", "lift", "Wall finish"], [1600, 10, "rubber"], [1600, 15, "ceramic"]]
    line = (*TAILINGS, *PUMP, *STEEL, "pumps_in_series", 2, "sections")
    assert call("HT_CHECK", "verdict", *line, [row[:2] for row in route]) == "PASS"
    assert several("HT_CHECK", ("verdict", "model_range_value"), *line, route) == ["WARN", 1]
    assert call("HT_CHECK", "all", *line, route)[8] == ["model range (warnings)", 1, 0, "WARN"]
