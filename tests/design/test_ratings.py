"""The lower of a typed rating and the pipe's own holds, in any order and in every form."""

import random

import pytest

import hydroxl
from hydroxl.cases.given import Given
from hydroxl.lines.runs import runs_of
from hydroxl.media.slurry import Slurry
from hydroxl.models import INPUTS
from tests.design.verdict_cases import PUMP, ROUTE, STEEL, TAILINGS, call

BAR = 1e5
DUTY = ("cv", 0, "flow", 0.1, "closure_time", 60)
# ISO 4427's PN, and Barlow's formula on ASME B36.10M's wall less 12.5 %.
PIPES = [
    ({"pipe": "PE100 355 SDR17"}, 10 * BAR),
    ({"pipe": "PE100 400 SDR11"}, 16 * BAR),
    ({"pipe": "PE100 400 SDR11", "maker_rating": 19 * BAR}, 19 * BAR),
    ({"pipe": "NPS 12 Sch 40", "allowable_stress": 40e6}, 2 * 40e6 * 0.875 * 10.31 / 323.8),
    ({"diameter": 0.3, "wall_thickness": 0.005, "allowable_stress": 50e6}, 2 * 50e6 * 0.875 * 5 / 310),
    ({"pipe": "ours"}, 13 * BAR),
]
OURS = (
    "catalogue",
    [["name", "diameter", "pressure_rating", "wall_thickness"], ["ours", 0.3, 13 * BAR, 0.02]],
)


def rating_in(function, *arguments):
    header, *rows = call(function, "all", *DUTY, *arguments)
    if function == "HT_PROFILE":
        column = next(at for at, title in enumerate(header) if title.startswith("pressure_rating"))
        return rows[-1][column] * (1e3 if "kPa" in header[column] else 1)
    row = next(row for row in rows if row[0].startswith("pressure with surge"))
    return row[header.index("limit")] * (1e3 if "kPa" in row[0] else 1)


def flat(pairs):
    return [cell for pair in pairs for cell in pair]


def table(row):
    return [list(row), list(row.values())]


@pytest.mark.parametrize("seed", range(24))
def test_the_lower_rating_holds_in_every_order_and_form(seed):
    chance = random.Random(seed)
    pipe, own = PIPES[seed % len(PIPES)]
    typed = {"pressure_rating": chance.uniform(0.5, 1.6) * own}
    lower = pytest.approx(min(own, typed["pressure_rating"]), rel=1e-3)
    listed = OURS if pipe.get("pipe") == "ours" else ()
    pairs = [*pipe.items(), *typed.items(), ("length", 100)]
    for _ in range(4):
        chance.shuffle(pairs)
        assert rating_in("HT_CHECK", *flat(pairs), *listed) == lower
    for in_line, in_row in ((typed, pipe), (pipe, typed), ({}, pipe | typed)):
        line = (*flat(in_line.items()), *listed)
        survey = [
            ["chainage", "elevation", *in_row],
            [0, 0, *in_row.values()],
            [100, 0, *[None] * len(in_row)],
        ]
        branches = table({"from": "sump", "to": "end", "length": 100} | in_row)
        assert rating_in("HT_CHECK", *line, "sections", table({"length": 100} | in_row)) == lower
        assert rating_in("HT_PROFILE", *line, "survey", survey) == lower
        network = (*DUTY, *line, "branches", branches)
        used = call("HT_NETWORK", "peak_pressure", *network) / min(own, typed["pressure_rating"])
        allowances = ("max_pressure_ratio", [[0.99 * used, 1.01 * used]])
        assert call("HT_NETWORK", "verdict", *network, *allowances) == [["FAIL", "NOT CHECKED"]]


def test_wear_lowers_a_typed_rating_alike_in_the_line_and_in_a_section():
    worn = ("pressure_rating", 12 * BAR, "wear_allowance", 0.0091)
    left = pytest.approx(12 * BAR * (1 - 9.1 / 36.3), rel=3e-3)
    assert rating_in("HT_CHECK", *worn, "pipe", "PE100 400 SDR11", "length", 100) == left
    assert rating_in("HT_CHECK", *worn, "sections", table({"length": 100, "pipe": "PE100 400 SDR11"})) == left


def test_flanges_are_not_dropped_by_a_later_pipe():
    flanges = ("pressure_rating [bar]", 10)
    assert call("HT_CHECK", "verdict", *TAILINGS, *PUMP, *ROUTE, *flanges, *STEEL) == "FAIL"
    assert call("HT_CHECK", "verdict", *TAILINGS, *PUMP, *ROUTE, *STEEL, *flanges) == "FAIL"


def test_a_typed_rating_does_not_raise_the_pipes_own_but_the_makers_does():
    line = (*TAILINGS, *PUMP, *ROUTE, "pipe", "PE100 500 SDR17")
    assert call("HT_CHECK", "verdict", *line, "pressure_rating [bar]", 25) == "FAIL"
    assert call("HT_CHECK", "verdict", *line, "maker_rating [bar]", 40) == "PASS"


@pytest.mark.parametrize("typed", [24, 56])
def test_a_sound_design_passes_without_a_word_whichever_rating_holds(typed):
    line = (*TAILINGS, *PUMP, *ROUTE, "pipe", "PE100 560 SDR7.4", "closure_time", 120)
    wanted = [["verdict", "status"]]
    assert call("HT_CHECK", wanted, *line, "pressure_rating [bar]", typed) == [["PASS", "OK"]]


def test_hot_polyethylene_needs_the_makers_word():
    hot = (*DUTY, "pipe", "PE100 400 SDR11", "length", 100, "temperature", 80)
    assert rating_in("HT_CHECK", *hot, "pressure_rating [bar]", 16) == pytest.approx(0.74 * 16 * BAR)
    assert "give maker_rating for 80 °C" in call("HT_CHECK", "status", *hot, "pressure_rating [bar]", 16)
    assert "40 °C" not in call("HT_CHECK", "status", *hot, "maker_rating [bar]", 6)


def test_a_makers_rating_does_not_pass_to_another_pipe():
    line = ("pipe", "PE100 400 SDR11", "maker_rating [bar]", 20)
    assert (
        rating_in("HT_CHECK", *line, "sections", table({"length": 9, "pipe": "PE100 355 SDR17"})) == 10 * BAR
    )


@pytest.mark.parametrize(
    ("typed", "source"),
    [
        ({}, "the pipe's own rating"),
        ({"pressure_rating": 6e5}, "pressure_rating"),
        ({"maker_rating": 12e5}, "maker_rating"),
        ({"pressure_rating": 25e5}, "the pipe's own rating, which a higher pressure_rating does not raise"),
    ],
)
def test_a_run_says_which_rating_holds(typed, source):
    given = Given({"cv": 0.0, "pipe": "PE100 355 SDR17"} | typed, INPUTS)
    assert runs_of(given, Slurry(given), None, None)[0].rating_source == source


def test_no_rating_lets_the_optimum_choose_a_pipe_that_is_too_weak():
    duty = {
        "solids_density": 2650,
        "particle_size": 2e-4,
        "cv": 0.12,
        "throughput": 80,
        "length": 1000,
        "lift": 70,
    }
    duty |= {"pump_efficiency": 0.7, "head_ratio": 0.95, "max_model_spread": 3, "closure_time": 60}
    duty |= {"running_hours": 8000, "interest": 0.08, "life": 15, "energy_price": 0.1, "wall_price": 3}
    rows = [{"pipe": "PE100 SDR17", "pressure_rating": 25e5}, {"pipe": "PE100 SDR9", "pressure_rating": 25e5}]
    assert hydroxl.optimum(**duty, catalogue=rows, pressure_rating=40e5).pipe.endswith("SDR9")
    assert "pressure with surge: FAIL" in hydroxl.optimum(**duty, catalogue=rows, pressure_rating=8e5).status
