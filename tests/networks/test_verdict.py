"""The checks, the status and the table of a network."""

import pytest

import hydroxl
from hydroxl import network
from hydroxl.api import _sources
from hydroxl.design.networks.question import NETWORK
from hydroxl.functions.network import HT_NETWORK
from hydroxl.lines.tree import MOST_BRANCHES
from hydroxl.working.table import working
from tests.networks.trees import SAND, WATER, G, column, fork, pipe
from tests.working.reader import follow, values

CURVE = [(0.0, 45.0, 0.0, 2.0), (0.1, 43.0, 0.6, 2.5), (0.2, 37.0, 0.75, 3.5), (0.3, 27.0, 0.65, 6.0)]
SOUND = {
    **SAND,
    "pump_curve": CURVE,
    "head_ratio": 0.93,
    "motor_rating": 250e3,
    "suction_head": 2.0,
    "pressure_rating": 16e5,
    "closure_time": 20.0,
}


def test_a_sound_network_passes_and_is_ok():
    result = network(**SOUND, branches=fork(right={"length": 115.0}))
    assert (result.verdict, result.status, result.why("verdict")) == ("PASS", "OK", "OK")
    assert column(result, "note") == [""] * 3
    assert result.velocity_ratio == pytest.approx(min(column(result, "branch_velocity_ratio")), rel=1e-12)
    assert result.governing_branch == "sump to tee"


@pytest.mark.parametrize(
    ("change", "rows", "verdict", "words"),
    [
        ({}, {"right": {"diameter": 0.25, "offtake": 0.13}}, "FAIL", "deposition margin: FAIL"),
        ({}, {"right": {"lift": 60.0}}, "FAIL", "branch tee to right: nothing flows"),
        ({}, {"right": {"pressure_rating": 4e5}}, "FAIL", "branch tee to right: blocked and full"),
        ({"closure_time": 1.0}, {}, "FAIL", "pressure with surge: FAIL"),
        ({"motor_rating": 90e3}, {}, "FAIL", "motor: FAIL"),
        ({"suction_head": -5.0}, {}, "FAIL", "NPSH: FAIL"),
        ({"max_best_efficiency_ratio": 0.6}, {}, "FAIL", "best-efficiency flow"),
        ({"min_stability_ratio": 9.0}, {}, "FAIL", "stability: FAIL"),
        (
            {"wall_thickness": 0.008},
            {"right": {"wear_allowance": 0.006}},
            "FAIL",
            "pressure with surge: FAIL",
        ),
        ({"flow": 0.1}, {}, "FAIL", "at the stated flow"),
        ({"flow": 0.3}, {}, "WARN", "the pump sets the flow"),
        ({"consistency": 2.0}, {}, "WARN", "consistency is not used"),
        ({}, {"main": {"outlet_pressure": 1e5}}, "WARN", "branch sump to tee: outlet_pressure is not used"),
        ({"motor_rating": None}, {}, "NOT CHECKED", "motor: NOT CHECKED"),
        ({"pressure_rating": None}, {}, "NOT CHECKED", "pressure with surge: NOT CHECKED"),
        ({"pump_curve": None, "flow": 0.18, "head_ratio": None}, {}, "NOT CHECKED", "the pump is missing"),
    ],
)
def test_nothing_amiss_or_unchecked_passes(change, rows, verdict, words):
    result = network(**{**SOUND, **change}, branches=fork(**rows))
    assert result.verdict == verdict
    assert words in result.why("verdict")
    assert result.status == result.why("verdict")


@pytest.mark.parametrize("length", [300.0, 700.0, 1100.0, 2000.0])
@pytest.mark.parametrize("supply", [{}, {"pump_type": "positive displacement", "flow": 0.17}])
def test_a_chain_has_the_verdict_of_its_line(length, supply):
    case = {**SOUND, "diameter": 0.25, "pump_efficiency": 0.8}
    if supply:
        case |= {**supply, "pump_curve": None, "head_ratio": None, "pump_max_pressure": 10e5}
    branches = [
        {"from": "a", "to": "b", "length": length / 2},
        {"from": "b", "to": "c", "length": length / 2},
    ]
    assert network(**case, branches=branches).verdict == hydroxl.design_check(**case, length=length).verdict


def test_shut_rows_and_dead_legs_are_noted_and_do_not_govern():
    spur = [
        pipe("tee", "end", 50.0, 0.25),
        pipe("end", "spigot", 5.0, 0.1, open="no"),
        pipe("spigot", "x", 5.0, 0.1),
    ]
    result, plain = (network(**SOUND, branches=fork() + rows) for rows in (spur, []))
    assert column(result, "note")[3:] == ["dead leg: solids settle in it", "shut", "shut upstream"]
    assert column(result, "branch_flow")[3:] == [0, 0, 0]
    assert column(result, "end_pressure")[3] == pytest.approx(column(plain, "end_pressure")[0])
    assert (result.velocity_ratio, result.verdict) == (pytest.approx(plain.velocity_ratio), "PASS")


def test_an_offtake_of_0_beside_another_outlets_is_warned_of():
    assert (
        "takes all that it can" in network(**SOUND, branches=fork({"offtake": 0.09}, {"offtake": 0.0})).status
    )
    assert network(**SOUND, branches=fork({"offtake": 0.0}, {"offtake": 0.0})).status == "OK"


def test_outlets_may_be_named_by_chainage_or_by_level():
    rows = [*fork({"to": "0+100"}, {"to": "1-2"}), pipe("tee", "12", 9.0, 0.1), pipe("12", "x", 9.0, 0.1)]
    result = network(**SOUND, branches=rows, open_outlets="0+100, 1-2")
    assert result.flow == pytest.approx(network(**SOUND, branches=fork()).flow)


def test_a_booster_has_no_npsh_if_nothing_flows():
    result = network(**SOUND, branches=fork({"lift": 95.0, "pumps": 1}, {"lift": 95.0}))
    assert result.npsh_available != result.npsh_available


def test_a_dead_leg_must_hold_the_surge_of_its_main():
    spur = [pipe("tee", "end", 50.0, 0.25, pressure_rating=16e5), pipe("end", "x", 5.0, 0.1, open="no")]
    sudden = {**SOUND, "closure_time": 0.1, "pressure_rating": 250e5}
    assert network(**sudden, branches=fork()).verdict == "PASS"
    assert column(network(**sudden, branches=fork() + spur), "note")[3].endswith(
        "with surge, or when blocked"
    )


@pytest.mark.parametrize(
    ("branches", "more", "words"),
    [
        (
            [*fork(), pipe("left", "right", 9.0, 0.1)],
            {},
            'rows 3 and 4 both flow into "right", which makes a loop',
        ),
        ([*fork(), pipe("left", "sump", 9.0, 0.1)], {}, "is part of a loop"),
        (
            [*fork(), pipe("x", "y", 9.0, 0.1), pipe("y", "x", 9.0, 0.1)],
            {},
            'row 4: "x" to "y" is part of a loop',
        ),
        (
            [*fork(), pipe("well", "pond", 9.0, 0.1)],
            {},
            'two sumps, as nothing flows into "sump" (row 1) or "well"',
        ),
        ([*fork(), pipe("rihgt", "pond", 9.0, 0.1)], {}, 'if "rihgt" and "right" are one node'),
        ([*fork(), pipe("left", "T-ee", 9.0, 0.1)], {}, '"T-ee", which looks like a misspelling of "tee"'),
        (fork(right={"from": "tea"}), {}, '"tea" (row 3)'),
        (fork({"open": False}, {"open": 0}), {}, "every outlet is shut"),
        (fork(main={"open": "closed"}), {}, "every outlet is shut"),
        (fork(), {"open_outlets": "left, tee"}, 'names "tee", which is no outlet'),
        (fork(), {"open_outlets": ","}, "which is no outlet"),
        (fork(main={"open": "no"}), {"open_outlets": "left"}, "shuts a row on the way"),
        (fork(main={"elevation": 5.0}), {}, "give sump_level"),
        (fork(main={"elevation": 5.0}), {"sump_level": 0.0}, "row 2: elevation is missing"),
        (fork({"lift": 1.0}, {"elevation": 5.0}), {}, "both lift and elevation"),
        (fork({"open": 0.5}), {}, 'row 2: open is "0.5"'),
        (fork({"to": None}), {}, "row 2: to is missing"),
        (fork({"length": None}), {}, "row 2: length is missing"),
        (fork({"diameter": None}), {}, "branch tee to left: diameter"),
        (fork(), {"flow": None}, "the supply is missing"),
        (fork(), {"flow": 0.0}, "nothing to divide"),
        (fork(), {"lift": 20.0}, "lift cannot be shared among branches"),
        (fork(), {"sections": [{"length": 9.0}]}, "sections and branches both"),
        (fork({"offtake": 0.3}), {}, "leaves nothing of the flow"),
        (fork({"offtake": 0.1}, {"offtake": 0.05}), {}, "offtakes sum to 0.15"),
        (fork({"pumps": 1}), {}, "give pump_curve"),
        (fork({"outlet_pressure": -2e5}), {}, "boils"),
        (fork(), {"carrier": "air", "carrier_density": 1.2, "carrier_viscosity": 1.8e-5}, "liquids only"),
        ([pipe(str(row), str(row + 1), 1.0, 0.2) for row in range(MOST_BRANCHES + 1)], {}, "may have 20,000"),
    ],
)
def test_a_network_that_makes_no_sense_is_refused(branches, more, words):
    result = network(**{**WATER, "flow": 0.2, **more}, branches=branches)
    assert result.flow != result.flow
    assert result.status.startswith("Error: ")
    assert words in result.status


TABLE = [
    ["From", "To", "Length [m]", "Diameter [mm]", "Offtake [m3/h]", "Open", "Name"],
    [1.0, 2.0, 300.0, 250.0, None, None, "Main"],
    [2.0, "Stope A", 100.0, 170.0, None, True, None],
    [2.0, "Stope B", 100.0, 170.0, 300.0, 1.0, None],
    [2.0, "Stope C", 100.0, 170.0, None, False, None],
    [None] * 7,
]
CELLS = ([list(pair) for pair in SAND.items()], "branches", TABLE, "flow [m3/h]", 700.0)


def test_the_worksheet_gives_rows_columns_and_sweeps():
    header, *rows = HT_NETWORK.call("all", *CELLS, "units", "metric")
    assert header[:3] == ["branch", "branch_flow [m3/h]", "branch_solids [t/h]"]
    assert [row[0] for row in rows] == ["Main", "2 to Stope A", "2 to Stope B", "2 to Stope C"]
    assert rows[0][2] == pytest.approx(700 * 0.15 * 2.65)
    flows = HT_NETWORK.call("branch_flow [m3/h]", *CELLS)
    assert flows == [[pytest.approx(flow)] for flow in (700, 400, 300, 0)]
    (thin,), (thick,) = HT_NETWORK.call("head", *CELLS, "cv", [[0.1], [0.15]])
    assert thin < thick == pytest.approx(HT_NETWORK.call("head", *CELLS))
    assert HT_NETWORK.call([["governing_branch", "status"]], *CELLS) == [["Main", "OK"]]


def test_one_call_tries_each_set_of_open_outlets():
    sets = [["Stope A"], ["stope a, Stope B"], ["Stope C + Stope A"]]
    ratios = HT_NETWORK.call("head", *CELLS, "open_outlets", sets)
    for (found,), flags in zip(ratios, ("ynn", "yyn", "yny"), strict=True):
        table = [*TABLE[:2], *([*row[:5], flag, None] for row, flag in zip(TABLE[2:5], flags, strict=True))]
        assert found == pytest.approx(HT_NETWORK.call("head", *CELLS, "branches", table))
    assert len({found for (found,) in ratios}) == 3


@pytest.mark.parametrize(
    ("right", "name"), [({"length": 115.0}, "velocity_ratio"), ({"pumps": 1, "length": 600.0}, "verdict")]
)
def test_the_working_shows_that_each_outlet_needs_the_same_head(right, name):
    inputs = _sources(NETWORK, {**SOUND, "branches": fork({"lift": 3.0}, right, {"pumps": 1})}, copy=False)
    rows = [row._asdict() for row in working(NETWORK, inputs, [name, "head"])]
    follow(rows)
    shown = values(rows)
    assert [shown["H_out2"], shown["H_out3"]] == pytest.approx([shown["H"]] * 2)
    assert shown["Q_2"] + shown["Q_3"] == pytest.approx(shown["Q"])
    assert shown["k"] == pytest.approx(shown["V"] / shown["V_cr"])


def test_a_blocked_network_holds_the_shut_off_head_without_froth():
    pump = {"pump_shutoff_head": 80.0, "pump_coefficient": 200.0, "air_share": 0.2}
    result = network(**WATER, **pump, branches=fork())
    assert result.shut_in_pressure == pytest.approx(WATER["carrier_density"] * G * 80, rel=1e-9)


@pytest.mark.parametrize(("suction_head", "is_siphon"), [(1.0, False), (-5.0, True)])
def test_a_gravity_network_that_starts_above_its_sump_is_a_siphon(suction_head, is_siphon):
    gravity = {"pump_type": "none", "suction_head": suction_head, "pressure_rating": 9e6}
    result = network(**WATER, **gravity, branches=[pipe("sump", "dam", 400.0, 0.3, lift=-30.0)])
    start = WATER["carrier_density"] * G * suction_head / 1000
    assert (f"starts above the sump at {start:.3g} kPa" in result.status) == is_siphon
    assert (result.status == "OK") != is_siphon
