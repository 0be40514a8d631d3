"""Spreads as people state them, and a status that says what a spread missed."""

import random

import numpy as np
import pytest
from scipy import stats

import hydroxl
from hydroxl.cells.values import CellError, Percent
from tests.design.test_risk import FED
from tests.design.verdict_cases import SAND, call

LINE = (*SAND, "length", 1000, "lift", 15)
FEW = ("samples", 512)
ODDS = [["blockage_probability", "status"]]
BLOCK = [list(pair) for pair in FED.items()]


def odds(*arguments, table):
    return call("HT_RISK", ODDS, *arguments, *FEW, "uncertainty", table)[0]


def ends(name, *table, design=()):
    """The low and the high that the tornado shows for one row."""
    header, *rows = call("HT_RISK", "all", BLOCK, *design, "samples", 64, "uncertainty", list(table))
    return next(row[header.index("low") : header.index("high") + 1] for row in rows if row[0] == name)


@pytest.mark.parametrize(
    ("name", "table", "expected"),
    [
        ("velocity", [["name", "±"], ["velocity", 0.5]], (3.5, 4.5)),
        ("velocity", [["name", "+/-"], ["velocity", "10%"]], (3.6, 4.4)),
        ("velocity", [["name", "tolerance"], ["velocity", Percent(0.1)]], (3.6, 4.4)),
        ("velocity", [["name", "± %"], ["velocity", 10]], (3.6, 4.4)),
        ("velocity", [["name", "± [%]"], ["velocity", Percent(0.1)]], (3.6, 4.4)),
        ("velocity", [["name", "relative"], ["velocity", 0.1]], (3.6, 4.4)),
        ("velocity", [["velocity", "±10 %"]], (3.6, 4.4)),
        ("velocity", [["name", "low", "high"], ["velocity", "± 1 ft/s", None]], (3.6952, 4.3048)),
        ("velocity", [["name", "value", "±"], ["velocity", 5, 1]], (4, 6)),
        ("particle_size", [["name", "±"], ["d50 [mm]", 0.05]], (2.5e-4, 3.5e-4)),
        ("cv", [["name", "±"], ["cv [%]", 2]], (0.08, 0.12)),
        ("cv", [["name", "± %"], ["cv [%]", 10]], (0.09, 0.11)),
        ("temperature", [["name", "±"], ["temperature [°F]", 9]], (15, 25)),
        ("roughness", [["name", "± %"], ["roughness", 20]], (36e-6, 54e-6)),
        # About the design's own, which it states in another way.
        ("cw", [["name", "±"], ["cw", 0.01]], (0.265 / 1.165 - 0.01, 0.265 / 1.165 + 0.01)),
        ("flow", [["name", "± %"], ["flow", 50]], (0.045 * np.pi, 0.135 * np.pi)),
    ],
)
def test_a_spread_stated_as_plus_or_minus(name, table, expected):
    assert ends(name, *table) == pytest.approx(expected, rel=2e-3)


def test_a_plus_or_minus_follows_each_cases_own_value():
    table = [["name", "±"], ["velocity", 1]]
    found = call("HT_RISK", ODDS, BLOCK, "velocity", [[3.0], [3.5]], *FEW, "uncertainty", table)
    assert [row[0] for row in found] == pytest.approx([0.5, 0.25], abs=0.004)
    assert "takes its place" not in found[0][1]


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "uniform"])
@pytest.mark.parametrize("median", [None, 3.4])
def test_stated_percentiles_are_met(distribution, median):
    row = {"name": "velocity", "p10": 3.0, "p90": 5.0, "distribution": distribution}
    found = hydroxl.risk(**FED, uncertainty=[row | {"likely": median}], samples=4096)
    if median and distribution == "uniform":
        assert "centre a uniform distribution on 4" in found.status
        return
    middle = median or (15**0.5 if distribution == "lognormal" else 4)
    assert [found.percentile("velocity", each) for each in (10, 50, 90)] == pytest.approx(
        [3, middle, 5], rel=2e-3
    )


def test_p10_and_p90_make_a_normal_distribution():
    chance, _ = odds(BLOCK, table=[["name", "P10", "P50", "P90"], ["velocity", 2.5, 4, 5.5]])
    assert chance == pytest.approx(stats.norm(4, 1.5 / stats.norm.ppf(0.9)).cdf(3), abs=0.004)


@pytest.mark.parametrize(("tie", "chance"), [("note", 1 / 8), ("moves with", 0), ("moves against", 1 / 4)])
def test_inputs_that_move_together(tie, chance):
    """V is even from 3 to 5 and V_cr from 2 to 4, so V − V_cr is triangular, fixed at 1, or even from −1 to 3."""
    table = [["name", "low", "high", tie], ["velocity", 3, 5, "vcr"], ["critical_velocity", 2, 4, None]]
    assert odds(BLOCK, table=table)[0] == pytest.approx(chance, abs=0.01)


def test_ties_pass_along_a_chain_in_any_order():
    rows = [
        {"name": "velocity", "low": 3, "high": 5, "moves_against": "lift"},
        {"name": "lift", "low": 1, "high": 2, "moves_against": "critical_velocity"},
        {"name": "critical_velocity", "low": 2.5, "high": 4.5},
    ]
    for order in (rows, rows[::-1]):
        found = hydroxl.risk(**FED, uncertainty=order, samples=256)
        assert found.blockage_probability == 0
        swing = next(row for row in found.tornado() if row["input"] == "lift")
        assert (swing["at_low"], swing["at_high"]) == pytest.approx((5 / 4.5, 3 / 2.5))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([["name", "low", "high", "±"], ["velocity", 3, 5, 1]], "give low and high, or else"),
        ([["name", "±", "± %"], ["velocity", 1, 10]], "two ±"),
        ([["name", "P10", "P90"], ["velocity", 5, 3]], "p10 is 5 but must not be above p90"),
        ([["name", "P10", "P90"], ["velocity", 5, None]], "give low and high, or else"),
        ([["name", "±"], ["motor_rating", 1000]], "the design has no motor_rating"),
        ([["name", "±"], ["velocity", -1]], "must be 0 or more"),
        ([["name", "±", "moves with"], ["velocity", 1, "cv"]], "must be another row"),
        (
            [["name", "±", "with", "against"], ["velocity", 1, "cv", None], ["cv", 0.01, None, "velocity"]],
            "both with and against",
        ),
    ],
)
def test_a_spread_that_makes_no_sense_is_refused(table, words):
    chance, status = odds(BLOCK, table=table)
    assert isinstance(chance, CellError)
    assert words in status


def test_doubtful_forms_are_warned_of():
    assert "which are values; if that is a change" in odds(*LINE, table=[["lift", -3, 3]])[1]
    assert "taken as 2 percentage points" in odds(*LINE, table=[["name", "±"], ["cv", "2%"]])[1]


def test_a_spread_far_from_the_designs_other_spelling_of_it():
    slow = (*LINE, "curve_speed", 900, "pump_speed", 830)
    chance, status = odds(*slow, table=[["speed_ratio", 0.97, 1.03]])
    assert chance == 0
    assert "speed_ratio is by the given pump_speed 0.9222, but is drawn from 0.97 to 1.03" in status
    chance, status = odds(*slow, table=[["name", "± %"], ["speed_ratio", 3]])
    assert chance == pytest.approx(0.72, abs=0.01)
    assert "drawn" not in status
    assert "cw is by the given cv 0.26" in odds(*LINE, table=[["cw", 0.1, 0.15]])[1]
    assert "drawn" not in odds(*LINE, table=[["cw", 0.25, 0.28]])[1]


@pytest.mark.parametrize("row", [["solids_density", 2600, 3300], ["cv", 0.08, 0.2], ["temperature", 5, 30]])
def test_a_given_deposition_velocity_does_not_follow(row):
    words = f"the given critical_velocity does not follow the uncertain {row[0]}"
    assert words in odds(*LINE, "critical_velocity", 2.29155, table=[row])[1]
    sections = ("sections", [["length", "lift", "critical_velocity"], [1000, 15, 2.29155]])
    assert words in odds(*SAND, *sections, table=[row])[1]


def test_the_models_own_deposition_velocity_does():
    chance, status = odds(*LINE, table=[["solids_density", 2600, 3300]])
    assert chance == pytest.approx(0.486, abs=0.005)
    assert "does not follow" not in status


@pytest.mark.parametrize(
    ("column", "cell", "row", "words"),
    [
        (
            "roughness [mm]",
            0.05,
            ["roughness [mm]", 0.01, 0.2],
            "roughness does not reach the 95 % of the line",
        ),
        (
            "pipe",
            "PE100 355 SDR13.6",
            ["diameter", 0.28, 0.3],
            "diameter does not reach the 95 % of the line",
        ),
    ],
)
def test_a_route_that_has_its_own_value(column, cell, row, words):
    sections = [["length", "lift", column], [950, 14, cell], [50, 1, ""]]
    assert words in odds(*SAND, "sections", sections, table=[row])[1]


def test_over_the_whole_line_the_roughness_counts():
    sections = [["length", "lift"], [950, 14], [50, 1]]
    chance, status = odds(*SAND, "sections", sections, table=[["roughness [mm]", 0.01, 0.2]])
    assert chance == pytest.approx(0.557, abs=0.005)
    assert "does not reach" not in status


def test_a_station_that_has_its_own_speed():
    sections = [["length", "lift", "pumps", "speed_ratio"], [1000, 15, 1, ""], [900, 15, 1, 1]]
    status = odds(*SAND, "sections", sections, table=[["speed_ratio", 0.95, 1.05]])[1]
    assert "speed_ratio does not reach the pumps that have their own speed_ratio in sections" in status


@pytest.mark.parametrize("seed", range(8))
def test_the_status_is_the_same_whichever_outputs_share_the_call(seed):
    chance = random.Random(seed)
    rows = [["cv", 0.05, 0.2], ["length", 100, 2500], ["motor_rating", 1e5, 3e5], ["speed_ratio", 0.8, 1.1]]
    rows += [["closure_time", 5, 60], ["suction_head", -3, 3], ["lift", -25, 30]]
    pairs = list(zip(LINE[::2], LINE[1::2], strict=True))
    left_out = chance.choice(["motor_rating [kW]", "suction_head", "fitting_loss"])
    design = [cell for pair in pairs if pair[0] != left_out for cell in pair]
    arguments = (*design, "samples", 256, "uncertainty", chance.sample(rows, 3))
    alone = call("HT_RISK", "status", *arguments)
    assert not alone.startswith("Error")
    outputs = [
        "failure_probability",
        "commonest_failure",
        "head P90",
        "shaft_power mean",
        "peak_pressure P99",
    ]
    for names in (outputs, chance.sample(outputs, 1), ["blockage_probability"]):
        assert call("HT_RISK", [["status", *names]], *arguments)[0][0] == alone


CHOICE = (
    *("solids_density", 2650, "d50 [mm]", 0.2, "throughput", 80, "length", 1000, "closure_time", 60),
    *(
        "pump_efficiency",
        0.7,
        "head_ratio",
        0.95,
        "max_model_spread",
        3,
        "running_hours",
        8000,
        "interest",
        0.08,
    ),
    *("life", 15, "energy_price", 0.1, "wall_price", 3, "water_price", 0, "pump_price", 0, "pipe_life", 15),
    *("catalogue", "PE100 SDR11", "cv", [[0.1, 0.12]], "samples", 256),
)


def test_an_optimum_that_is_likely_to_block_says_so_whichever_outputs_are_asked_for():
    coarse = (*CHOICE, "uncertainty", [["d50 [mm]", 0.15, 0.8]])
    ((chance, status),) = call("HT_OPTIMUM", ODDS, *coarse)
    assert chance > 0.3
    assert f"the design chosen blocks in {100 * chance:.3g} % of the samples" in status
    assert (
        call("HT_OPTIMUM", "status", *coarse)
        == call("HT_OPTIMUM", [["pipe", "status"]], *coarse)[0][1]
        == status
    )
    assert call("HT_OPTIMUM", "status", *CHOICE, "uncertainty", [["d50", "±3%"]]) == "OK"


def test_a_plus_or_minus_is_about_each_candidates_own_concentration():
    coarse = ["d50 [mm]", 0.15, 0.6]
    tables = [["cv [%]", "±3", None], coarse], [["cv [%]", 20, 26], coarse]
    first, second = (
        call("HT_OPTIMUM", "blockage_probability", *CHOICE, "uncertainty", each) for each in tables
    )
    assert 0 < first == pytest.approx(second)


def test_drives_hold_the_flow_of_every_sample_until_they_reach_their_limit():
    """The pumps are short of speed exactly where the lift is above that which full speed can make."""
    stated = (*LINE, "flow [m3/h]", 700)
    spare = call("HT_HEAD", "pump_head", *stated) - call("HT_HEAD", "head", *stated)
    most = 15 + spare / call("HT_SLURRY", "relative_density", *LINE)
    driven = (
        *stated,
        "speed_control",
        "flow",
        "samples",
        1024,
        "uncertainty",
        [["lift", most - 3, most + 1]],
    )
    flows = call("HT_RISK", [["flow P24 [m3/h]", "flow P26 [m3/h]", "speed_ratio P76"]], *driven)[0]
    assert flows[0] < 699.9
    assert flows[1:] == pytest.approx([700, 1])
    assert "25 % of the samples are held at a limit of speed" in call("HT_RISK", "status", *driven)


def test_a_tolerance_on_the_pumps_head():
    low, high = (call("HT_OPPOINT", "flow", *LINE, "pump_head_factor", each) for each in (0.96, 1.04))
    table = ("samples", 1024, "uncertainty", [["pump_head_factor", "±5%"]])
    assert call("HT_RISK", [["flow P10", "flow P90"]], *LINE, *table)[0] == pytest.approx(
        [low, high], rel=1e-3
    )


@pytest.mark.parametrize("drives", [(), ("speed_control", "flow")])
def test_the_optimum_may_run_as_fast_as_the_drives_allow(drives):
    pumped = (*CHOICE, *SAND[10:18], "motor_rating", 4e5, "lift", 15, *drives)
    assert "pump speed: FAIL" in call("HT_OPTIMUM", "status", *pumped)
    ((speed, status),) = call("HT_OPTIMUM", [["speed_ratio", "status"]], *pumped, "max_speed_ratio", 1.1)
    assert (1 < speed < 1.1, status) == (True, "OK")
