"""Rules that keep one input, or one question, from hiding a limit that the design passes."""

from itertools import permutations

import numpy as np
import pytest

import hydroxl
from tests import seeded
from tests.design.verdict_cases import PUMP, ROUTE, TAILINGS, call
from tests.lines.by_hand import G

SEEDS = range(12)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_displacement_pump_must_hold_its_relief_pressure(seed):
    case, _ = seeded.design(seed, "positive displacement", routed=False)
    running = hydroxl.system_head(**case).max_pressure
    limit = 2 * max(running, 1e5)
    checked = hydroxl.design_check(
        **case | {"pump_max_pressure": limit, "relief_pressure": limit * np.array([0.9, 1, 1.01])}
    )
    assert checked.pump_pressure_verdict.tolist() == ["PASS", "PASS", "FAIL"]


def _main(seed):
    draw = np.random.default_rng(seed)
    line = {"cv": 0.0, "diameter": 0.3, "length": draw.uniform(800, 3000), "lift": draw.uniform(30, 50)}
    pump = {"pump_curve": seeded.curve(0.15, 75), "curve_speed": 1450, "pump_inertia": 40.0}
    return line | pump | {"closure_time": draw.uniform(1, 6), "reaches": 20}


@pytest.mark.parametrize("seed", range(4))
def test_a_pump_must_hold_the_peak_that_reaches_it_in_an_event(seed):
    case = _main(seed) | {"event": "valve closure"}
    peak = float(hydroxl.transient(**case).table("envelope")[0]["max_pressure"])
    checked = hydroxl.design_check(**case, pump_max_pressure=peak * np.array([0.98, 1.02]))
    assert checked.pump_pressure_verdict.tolist() == ["FAIL", "PASS"]


@pytest.mark.parametrize("seed", range(4))
def test_asking_about_a_trip_hides_no_closure_that_fails(seed):
    case = _main(seed)
    ratings = np.linspace(10e5, 70e5, 13)
    estimated, closed, tripped = (
        hydroxl.design_check(**case, pressure_rating=ratings, event=event).pressure_verdict == "FAIL"
        for event in ("none", "valve closure", "pump trip")
    )
    assert (estimated & closed).any()
    assert tripped[estimated & closed].all()
    assert not tripped[-1]


@pytest.mark.parametrize("seed", SEEDS)
def test_an_allowance_for_surge_does_not_excuse_a_standing_column(seed):
    fall = np.random.default_rng(seed).uniform(50, 400)
    line = {"cv": 0.0, "carrier_density": 1000.0, "diameter": 0.2, "length": 25 * fall, "lift": -fall}
    checked = hydroxl.design_check(
        **line,
        pump_type="none",
        closure_time=1e4,
        max_pressure_ratio=1.5,
        pressure_rating=1000 * G * fall * np.array([0.99, 1.01]),
    )
    assert checked.pressure_verdict.tolist() == ["FAIL", "PASS"]


@pytest.mark.parametrize("measured", [("maker_rating [bar]", 10), ("wall_thickness [mm]", 2)])
def test_no_order_of_arguments_loses_a_typed_rating_or_wall_in_silence(measured):
    design = (*TAILINGS, *PUMP, *ROUTE, "allowable_stress [MPa]", 170, "closure_time", 120)
    pipe = ("pipe", "NPS 18 Sch XS")
    assert call("HT_CHECK", "verdict", *design, *pipe) == "PASS"
    for order in permutations((measured, pipe, ("diameter [mm]", 431))):
        assert call("HT_CHECK", "verdict", *design, *sum(order, ())) in ("WARN", "FAIL")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_makers_rating_holds_wherever_the_pipe_is_named(seed):
    case, _ = seeded.design(seed, "no curve", routed=False)
    case |= {"maker_rating": 3e5}
    row = {name: case[name] for name in ("pipe", "length", "lift")}
    in_rows = {name: value for name, value in case.items() if name not in row} | {"sections": [row]}
    assert hydroxl.design_check(**in_rows).pressure_limit == pytest.approx(
        hydroxl.design_check(**case).pressure_limit
    )
    unlike = in_rows | {"sections": [row, row | {"pipe": "NPS 14 Sch 40"}]}
    assert "give it as a column" in hydroxl.design_check(**unlike).status


def test_flanges_do_not_wear_and_do_not_vouch_for_the_wall():
    line = {"cv": 0.0, "pipe": "NPS 10 Sch 40", "length": 500, "flow": 0.1, "pressure_rating": 20e5}
    assert "allowable_stress" in hydroxl.design_check(**line).not_examined
    rated = hydroxl.design_check(**line, maker_rating=80e5, wear_allowance=0.004)
    assert "allowable_stress" not in rated.not_examined
    assert rated.pressure_limit == 20e5


@pytest.mark.parametrize("seed", SEEDS)
def test_a_typed_npsh_does_not_pass_a_pump_that_its_curve_fails(seed):
    case, _ = seeded.design(seed, "centrifugal", routed=False)
    case |= {"npsh_available": np.linspace(1, 12, 23)}
    by_curve = hydroxl.design_check(**case).npsh_verdict
    typed = hydroxl.design_check(**case, npsh_required=0.5).npsh_verdict
    assert set(typed[by_curve == "FAIL"]) <= {"WARN"}
    assert set(typed[by_curve == "PASS"]) <= {"PASS"}


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (("altitude", 4000, "atmospheric_pressure", 101325), "disagree"),
        (("atmospheric_pressure", 101325, "altitude", 4000), "disagree"),
        (("vapour_pressure [barg]", 0.1), "is absolute"),
        (("vapour_pressure [kPa]", 150), "an open sump boils"),
    ],
)
def test_the_pressures_over_a_sump_may_not_contradict_each_other(inputs, words):
    assert words in call("HT_CHECK", "status", *TAILINGS, *PUMP, *ROUTE, "pipe", "NPS 18 Sch XS", *inputs)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_margin_that_nothing_holds_shortens_no_slack_flow(seed):
    draw = np.random.default_rng(seed)
    levels = np.cumsum([0, draw.uniform(80, 120), *-np.sort(draw.uniform(15, 60, 2)), -5])
    survey = {"chainage": 1000.0 * np.arange(5), "elevation": levels}
    line = {"cv": 0.0, "diameter": 0.25, "flow": 0.07, "survey": survey}
    bare, wished = (hydroxl.system_head(**line, **margin) for margin in ({}, {"min_line_pressure": 5e5}))
    assert bare.slack_length > 0
    assert (wished.slack_length, wished.free_fall) == pytest.approx((bare.slack_length, bare.free_fall))
    assert wished.head > bare.head


def test_the_checks_keep_their_order_as_saved_tables_hold_them():
    keys = [row["key"] for row in hydroxl.design_check(**seeded.design(0)[0]).table("checks")]
    later = "top_size velocity depth least_pressure pump_pressure restart slope flush"
    assert keys[9:17] == later.split()


def test_polyethylenes_allowance_for_surge_does_not_pass_steel():
    line = {"cv": 0.0, "length": 2000, "flow": 0.1, "max_pressure_ratio": 2}
    for pipe, verdicts in (
        ("NPS 10 Sch 40", ["PASS", "WARN", "FAIL"]),
        ("PE100 315 SDR7.4", ["PASS", "PASS", "FAIL"]),
    ):
        peak = hydroxl.system_head(**line, pipe=pipe).peak_pressure
        checked = hydroxl.design_check(**line, pipe=pipe, pressure_rating=peak / np.array([1.49, 1.51, 2.01]))
        assert checked.pressure_verdict.tolist() == verdicts


@pytest.mark.parametrize(
    "varied", [("pipe", [["NPS 16 Sch XS"], ["NPS 20 Sch XS"]]), ("pressure_rating", [[1e6], [9e6]])]
)
@pytest.mark.parametrize(
    ("name", "header", "rows"),
    [
        ("sections", ["length", "lift"], [[1600, 10], [1600, 15]]),
        ("survey", ["chainage", "elevation"], [[0, 0], [3200, 25]]),
    ],
)
def test_cases_that_no_row_of_the_route_takes_are_reported(varied, name, header, rows):
    own = ["NPS 18 Sch XS", 8e6]
    design = (*TAILINGS, *PUMP, "pumps_in_series", 2, "closure_time", 60, *varied, name)
    for first, is_reported in ((own, True), ([None, None], False)):
        route = [[*header, "pipe", "pressure_rating"], rows[0] + first, rows[1] + own]
        assert ["varies by case" in each for (each,) in call("HT_CHECK", "status", *design, route)] == [
            is_reported
        ] * 2


@pytest.mark.parametrize("event", ["none", "valve closure", "pump trip"])
@pytest.mark.parametrize("seed", range(3))
def test_the_rating_to_buy_is_the_one_that_just_passes(seed, event):
    case = _main(seed) | {"event": event, "max_pressure_ratio": 1.2}
    rating = hydroxl.envelope(**case, cases={"duty": {"lift": case["lift"]}}).required_rating
    checked = hydroxl.design_check(**case, pressure_rating=rating * np.array([0.999, 1.001]))
    assert (checked.pressure_verdict == "FAIL").tolist() == [True, False]


@pytest.mark.parametrize("seed", range(3))
def test_an_event_that_cannot_be_calculated_hides_no_estimate_that_fails(seed):
    case = _main(seed) | {"gland_flow": np.array([0, 0.001, 0.02])}
    case |= {"pressure_rating": 0.99 * hydroxl.operating_point(**case).peak_pressure}
    checked = hydroxl.design_check(**case, event="valve closure")
    assert checked.pressure_verdict[2] == "FAIL"
    alone = hydroxl.transient(**case | {"gland_flow": None}, event="valve closure")
    assert checked.pressure_value[:2] == pytest.approx(alone.max_pressure[:2])


@pytest.mark.parametrize("seed", range(3))
def test_a_pass_says_if_the_estimated_surge_is_more_than_a_pump_holds(seed):
    case = _main(seed)
    peak = hydroxl.pressure_profile(**case).table()[0]["peak_pressure"]
    checked = hydroxl.design_check(**case, pump_max_pressure=peak * np.array([0.99, 1.01]))
    assert ["surge above pump_max_pressure" in each for each in checked.not_examined] == [True, False]
