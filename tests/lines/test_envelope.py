import math

import pytest

import hydroxl
from tests.lines.by_hand import BACKFILL, BREAKING, WATER, G, checks, column, velocity, water_drop
from tests.reference import SAND
from udf_registry import HT_CHECK, HT_HEAD, HT_PROFILE, HT_WHY

PRESSURE = "pressure with surge"
PUMP = {"pump_shutoff_head": 90.0, "pump_coefficient": 300.0}
HILL = WATER | {
    "diameter": 0.3,
    "flow": 0.2,
    "sections": [{"length": 1000, "lift": 60}, {"length": 1000, "lift": -100}, {"length": 500, "lift": 10}],
}


def test_a_choke_does_not_hide_the_peak_before_it():
    case = {"slurry_density": 2104, "yield_stress": 4, "plastic_viscosity": 0.012, "diameter": 0.4}
    rows = [{"length": 5000, "lift": 100}, {"length": 5000, "lift": -600, "fitting_loss": 3600}]
    result = hydroxl.system_head(**case, flow=800 / 3600, sections=rows)
    assert result.max_pressure == pytest.approx(118.4e5, abs=5e3)
    assert "a length of 0" in result.status


def test_an_orifice_is_neither_the_governing_pipe_nor_the_greatest_surge():
    pipe = {"length": 500, "diameter": 0.5}
    case = SAND | {"flow": 0.9}
    choked = hydroxl.system_head(**case, sections=[pipe, {"length": 0, "diameter": 0.2, "fitting_loss": 1}])
    plain = hydroxl.system_head(**case, sections=[pipe])
    assert (choked.surge_pressure, choked.velocity) == pytest.approx((plain.surge_pressure, plain.velocity))
    assert choked.pressure - plain.pressure == pytest.approx(1165 / 2 * velocity(0.9, 0.2) ** 2)


def test_a_stopped_column_is_checked():
    rows = [{"length": 400, "lift": -400, "angle": -90}, {"length": 300, "lift": 0, "angle": 0}]
    found = checks(**BACKFILL, wall_thickness=0.011, flow=60 / 3600, pressure_rating=60e5, sections=rows)
    surge = hydroxl.system_head(
        **BACKFILL, wall_thickness=0.011, flow=60 / 3600, sections=rows
    ).surge_pressure
    assert 76.49e5 < found[PRESSURE]["value"] < 76.49e5 + surge
    assert found[PRESSURE]["verdict"] == "FAIL"
    assert found["operating point"]["verdict"] == "WARN"


def test_a_blocked_line_holds_its_summit_or_its_pump():
    assert column(HILL, "shut_in_pressure") == pytest.approx([1000 * G * depth for depth in (60, 0, 100, 90)])
    pumped = HILL | PUMP | {"flow": None}
    assert hydroxl.operating_point(**pumped).shut_in_pressure == pytest.approx(1000 * G * 130)
    relieved = hydroxl.operating_point(**pumped, relief_pressure=7e5)
    assert relieved.shut_in_pressure == pytest.approx(7e5 + 1000 * G * 40)
    assert checks(**pumped, relief_pressure=5e5)["pump pressure"]["verdict"] == "FAIL"


def test_a_summit_keeps_its_margin_only_against_back_pressure():
    to_summit, beyond = water_drop(0.2, 1000, 60), water_drop(0.2, 1500, -90)
    slack = hydroxl.system_head(**HILL)
    assert slack.pressure == pytest.approx(to_summit + BREAKING, rel=1e-5)
    assert slack.required_back_pressure == pytest.approx(-beyond)
    assert slack.slack_length == pytest.approx(1000 * (beyond - BREAKING) / water_drop(0.2, 1000, -100), 1e-5)
    kept = hydroxl.system_head(**HILL, min_line_pressure=1e5)
    assert (kept.pressure, kept.required_back_pressure) == pytest.approx((to_summit + 1e5, 1e5 - beyond))
    short, held = (
        hydroxl.system_head(**HILL, min_line_pressure=1e5, outlet_pressure=spare - beyond)
        for spare in (5e4, 1e5)
    )
    assert "section 1: nothing downstream keeps min_line_pressure" in short.status
    assert (held.status, held.slack_length) == ("OK", 0)


def test_a_slow_closure_is_michauds_and_a_quick_one_joukowskys():
    case = WATER | {"diameter": 0.3, "length": 3000, "velocity": 2, "wave_speed": 1000}
    assert hydroxl.system_head(**case, closure_time=[1, 6, 30]).surge_pressure == pytest.approx(
        [2e6, 2e6, 4e5]
    )


def test_a_short_line_is_not_failed_on_a_stop_that_cannot_happen():
    case = WATER | {"diameter": 0.3, "length": 40, "velocity": 3, "pressure_rating": 1e6}
    assert checks(**case)[PRESSURE]["verdict"] == "PASS"
    assert "shuts within a second" in hydroxl.design_check(**case).not_examined
    closed = hydroxl.design_check(**case, outlet_pressure=1e5)
    assert (closed.pressure_verdict, "give closure_time" in closed.status) == ("WARN", True)
    assert checks(**case, closure_time=5)[PRESSURE]["verdict"] == "PASS"
    assert checks(**case | {"length": 4000})[PRESSURE]["verdict"] == "FAIL"


def test_the_allowance_for_surge_is_not_for_running():
    case = WATER | {"diameter": 0.3, "length": 100, "lift": 95, "flow": 0.1, "closure_time": 60}
    verdicts = [
        checks(**case, pressure_rating=rating, max_pressure_ratio=2)[PRESSURE]["verdict"]
        for rating in (1e6, 9e5)
    ]
    assert verdicts == ["PASS", "FAIL"]
    assert "above the pipe's rating" in hydroxl.system_head(**case, pressure_rating=9e5).status


STEEL = WATER | {"pipe": "NPS 12 Sch XS", "allowable_stress": 138e6, "length": 500, "flow": 0.2}


@pytest.mark.parametrize(
    ("change", "wall"),
    [
        ({}, 0.875 * 12.7),
        ({"wear_allowance": 0.004}, 0.875 * 12.7 - 4),
        ({"wear_allowance": 0.008, "lining_thickness": 0.006, "pipe_material": "rubber"}, 0.875 * 12.7 - 2),
        ({"wall_thickness": 0.009}, 0.875 * 9),
    ],
)
def test_barlows_rating_is_of_the_wall_that_is_left(change, wall):
    assert checks(**STEEL | change)[PRESSURE]["limit"] == pytest.approx(2 * 138e6 * wall / 323.8, rel=1e-3)


def test_wear_needs_a_wall_and_must_leave_one():
    bare = WATER | {
        "diameter": 0.3,
        "length": 500,
        "flow": 0.2,
        "pressure_rating": 9e6,
        "wear_allowance": 0.003,
    }
    assert checks(**bare)[PRESSURE]["verdict"] == "NOT CHECKED"
    assert "give wall_thickness" in hydroxl.design_check(**bare).status
    assert checks(**bare, wall_thickness=0.012)[PRESSURE]["limit"] == pytest.approx(6.75e6)
    assert "leaves no wall" in hydroxl.design_check(**STEEL, wear_allowance=0.02).status


def test_a_line_is_checked_new_and_worn():
    case = SAND | {"diameter": 0.3, "length": 500, "critical_velocity": 3.0, "velocity": 3.45}
    assert checks(**case)["deposition margin"]["verdict"] == "PASS"
    row = checks(**case, wear_allowance=0.006)["deposition margin"]
    assert (row["value"], row["verdict"]) == (pytest.approx(1.15 * (0.3 / 0.312) ** 2), "FAIL")
    assert "when worn" in hydroxl.design_check(**case, wear_allowance=0.006).status
    worn = hydroxl.system_head(**STEEL, wear_allowance=0.005, pipe_condition="worn")
    assert math.sqrt(0.2 / worn.velocity / (math.pi / 4)) == pytest.approx(0.2984 + 0.01, abs=1e-4)


def test_whole_tables_are_shown_in_the_units_asked_for():
    line = (
        "cv",
        0,
        "diameter [m]",
        0.3,
        "length [m]",
        500,
        "lift",
        "12 m",
        "flow",
        0.2,
        "pump_efficiency",
        0.8,
    )
    assert "lift has no unit" in HT_HEAD("status", *line, "lift", 30, "units", "US")
    si, us = ({row[0]: row[1:] for row in HT_HEAD("all", *line, "units", name)} for name in ("SI", "US"))
    assert us["flow"] == [pytest.approx(0.2 * 60 / 0.003785411784), "gpm"]
    assert us["tdh"] == [pytest.approx(si["tdh"][0] / 0.3048), "ft"]
    assert us["shaft_power"] == [pytest.approx(si["shaft_power"][0] / 745.69987), "hp"]
    assert us["status"][0] == "OK"
    motor = HT_CHECK("all", *line, "motor_rating", 9e4, "units", "metric")[5]
    assert motor[:3] == ["motor [kW]", pytest.approx(si["motor_power"][0] / 1000), 90]
    heading, start, _ = HT_PROFILE("all", *line, "units", "US")
    assert (heading[3], start[3]) == ("pressure [psi]", pytest.approx(si["pressure"][0] / 6894.757))
    assert "wrong kind of unit" in HT_WHY("HT_PROFILE", "TDH [kPa]", *line)
    assert HT_CHECK("fingerprint", *line, "units", "US") == HT_CHECK("fingerprint", *line)
    assert "is not known" in HT_WHY("HT_HEAD", "all", *line, "units", "imperial")


@pytest.mark.parametrize("margin", [0, -3e4])
def test_no_margin_hides_slack_flow(margin):
    result = hydroxl.system_head(**HILL, min_line_pressure=margin)
    assert f"{result.slack_length:.0f} m of the line runs slack" in result.status
    assert result.slack_length > 100
