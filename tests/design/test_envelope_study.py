"""HT_ENVELOPE against HT_CHECK, case by case and over a fine scan."""

import random

import numpy as np
import pytest

import hydroxl
from hydroxl.cells.values import CellError
from hydroxl.design.checks.question import KEYS
from hydroxl.functions.studies import HT_ENVELOPE
from tests.design.verdict_cases import PUMP, ROUTE, SAND, STEEL, TAILINGS, call

LINE = (
    *TAILINGS,
    *PUMP,
    *ROUTE,
    *STEEL,
    "closure_time",
    60,
    "speed_control",
    "flow",
    "throughput [t/h]",
    1050,
)
CASES = [
    ["case", "throughput [t/h]", "cw [%]", "extra_lift"],
    ["nominal", None, None, None],
    ["turndown", 700, None, None],
    ["thick", 1100, 48, None],
    ["dam raised", None, None, 6],
]
CURVE = [
    [0, 62, 0, 2],
    [1 / 6, 60, 0.55, 2.5],
    [1 / 3, 56, 0.75, 3.5],
    [0.45, 52, 0.8, 4.5],
    [0.55, 47, 0.81, 6],
    [2 / 3, 40, 0.77, 8],
]
ORDER = ["NOT APPLICABLE", "NOT EXAMINED", "PASS", "NOT CHECKED", "WARN", "FAIL"]
FLOORS = ("deposition", "stability", "npsh")


def envelope(output, *arguments):
    return HT_ENVELOPE.call(output, *arguments)


def close_to(value):
    return None if value is None else pytest.approx(value, rel=1e-6)


def records(table):
    return [dict(zip(table[0], row, strict=True)) for row in table[1:]]


def design(seed):
    """A tailings line in SI, as often on fixed-speed or displacement pumps as on drives."""
    chance = random.Random(seed)
    line = {
        "solids_density": chance.uniform(2650, 2900), "cw": chance.uniform(0.35, 0.46),
        "particle_size": chance.uniform(1.05e-4, 1.5e-4), "d85": 3e-4,
        "model": "auto" if seed == 7 else "four-component",
        "pipe": "NPS 18 Sch XS", "allowable_stress": 170e6, "closure_time": 60, "max_model_spread": 5,
        "wear_allowance": chance.choice([None, 0.003]), "throughput": 290, "suction_head": 3,
    }  # fmt: skip
    length = chance.uniform(2000, 3200)
    if seed % 2:
        line["sections"] = {"length": [0.6 * length, 0.4 * length], "lift": [5, 15]}
    else:
        line |= {"length": length, "lift": 20}
    if seed % 4 == 3:
        pump = {"pump_type": "positive displacement", "pump_efficiency": 0.85, "npsh_required": 3}
        return line | pump | {"motor_rating": 1.5e6, "pump_max_pressure": 30e5, "relief_pressure": 25e5}
    pump = {
        "pump_curve": CURVE,
        "impeller_diameter": 1,
        "pumps_in_series": 2,
        "motor_rating": chance.uniform(5e5, 8e5) + 2e5 * (seed % 4 == 2),
    }
    return (
        line
        | pump
        | ({} if seed % 4 == 2 else {"speed_control": "flow", "max_speed_ratio": chance.uniform(1, 1.1)})
    )


def changes(seed, count):
    chance = random.Random(seed)
    spans = {
        "throughput": (200, 380),
        "cv": (0.17, 0.25),
        "extra_lift": (0, 25),
        "particle_size": (8e-5, 2e-4),
    }
    return {
        f"case {number}": {
            name: chance.uniform(*span) for name, span in spans.items() if chance.random() < 0.6
        }
        for number in range(count)
    }


def checked(line, change):
    return hydroxl.design_check(**line | ({"cw": None} if "cv" in change else {}) | change)


@pytest.mark.parametrize("seed", range(5))
def test_the_envelope_is_the_checks_case_by_case(seed):
    line, cases = design(seed), changes(seed, 5)
    found = hydroxl.envelope(**line, cases=cases)
    alone = {name: checked(line, change) for name, change in cases.items()}
    tables = {name: {row["key"]: row for row in each.table("checks")} for name, each in alone.items()}
    for verdicts, values in zip(found.table(), found.table("values"), strict=True):
        name = verdicts["case"]
        assert (verdicts["verdict"], verdicts["findings"]) == (alone[name].verdict, alone[name].status)
        for key in KEYS:
            assert verdicts[key] == tables[name][key]["verdict"]
            assert values[key] == close_to(tables[name][key]["value"])
    assert (
        found.verdict
        == alone[found.worst_case].verdict
        == max((each.verdict for each in alone.values()), key=ORDER.index)
    )
    for key, row in zip(KEYS, found.governing, strict=True):
        own = [table[key] for table in tables.values()]
        assert row["verdict"] == max((each["verdict"] for each in own), key=ORDER.index)
        ratios = [
            each["value"] / each["limit"]
            for each in own
            if each["verdict"] == row["verdict"] and each["value"] and each["limit"]
        ]
        if key in (*FLOORS, "motor", "pressure", "velocity") and ratios:
            assert row["value"] / row["limit"] == pytest.approx(
                (min if key in FLOORS else max)(ratios), rel=1e-6
            )
            assert row["value"] == pytest.approx(tables[row["case"]][key]["value"], rel=1e-6)


@pytest.mark.parametrize("seed", [0, 1])
def test_what_must_be_bought_is_the_greatest_that_any_case_needs(seed):
    line, cases = design(seed) | {"wear_allowance": None, "curve_speed": 500}, changes(seed, 5)
    found = hydroxl.envelope(**line, cases=cases)
    points = {
        name: hydroxl.operating_point(**line | ({"cw": None} if "cv" in each else {}) | each)
        for name, each in cases.items()
    }
    for need, output in {
        "greatest_speed_ratio": "speed_ratio", "greatest_pump_speed": "pump_speed",
        "greatest_motor_power": "motor_power",
        "greatest_npsh_required": "npsh_required", "required_rating": "peak_pressure",
    }.items():  # fmt: skip
        figures = {name: getattr(point, output) for name, point in points.items()}
        assert getattr(found, need) == pytest.approx(np.nanmax(list(figures.values())), rel=1e-6)
        assert figures[getattr(found, f"{need}_case")] == pytest.approx(getattr(found, need), rel=1e-6)


def passes(line, cases, throughputs):
    verdicts = [checked(line, change | {"throughput": throughputs}).verdict for change in cases.values()]
    return (np.array(verdicts) == "PASS").all(axis=0)


@pytest.mark.parametrize("seed", range(8))
def test_the_window_is_that_of_a_fine_scan(seed):
    line = design(seed)
    cases = {"as built": {}, "raised": {"extra_lift": 4, "particle_size": 1.5e-4}} if seed % 3 == 0 else None
    parts = hydroxl.envelope(**line, cases=cases).table("window")
    assert parts
    scan = np.geomspace(50, 800, 700)
    ends = np.array([[part["min_throughput"], part["max_throughput"]] for part in parts]).reshape(-1, 2)
    is_inside = ((scan[:, None] >= ends[:, 0]) & (scan[:, None] <= ends[:, 1])).any(axis=1)
    is_at_an_end = (abs(scan[:, None] / ends.ravel() - 1) < 1e-4).any(axis=1)
    assert (is_inside == passes(line, cases or {"": {}}, scan))[~is_at_an_end].all()
    assert passes(line, cases or {"": {}}, np.array([*ends.ravel(), 1.0]))[:-1].all()
    for part in parts:
        for end, beyond in (("min_throughput", 1 - 1e-4), ("max_throughput", 1 + 1e-4)):
            change = (cases or {}).get(part[f"{end}_case"], {}) | {"throughput": part[end] * beyond}
            barring = [
                row["check"] for row in checked(line, change).table("checks") if row["verdict"] in ORDER[3:]
            ]
            assert any(label.startswith(part[f"{end}_check"]) for label in barring)


def test_a_window_far_narrower_than_the_scan_is_found():
    line = design(0)
    least = hydroxl.envelope(**line).min_throughput
    limit = hydroxl.design_check(**line | {"throughput": 1.002 * least}).velocity_value
    found = hydroxl.envelope(**line, max_velocity=limit)
    assert (found.min_throughput, found.max_throughput) == pytest.approx((least, 1.002 * least), rel=1e-4)
    assert found.max_throughput_check == "greatest velocity"


def test_a_sweep_of_concentration_draws_the_chart():
    outputs = [["min_throughput [t/h]", "max_throughput [t/h]", "min_throughput_check", "status"]]
    rows = envelope(outputs, *LINE[:-2], "max_model_spread", 5, "cw [%]", [[35], [45], [68]])
    for row, cw in zip(rows[:2], (35, 45), strict=True):
        assert row == [
            pytest.approx(each)
            for each in envelope(outputs, *LINE[:-2], "max_model_spread", 5, "cw [%]", cw)[0]
        ]
        assert row[2:] == ["deposition margin", "OK"]
    assert rows[2][:2] == [CellError.NA] * 2
    assert "the safe window is empty" in rows[2][3]


def test_a_window_in_two_parts_is_told():
    """A thick paste sweeps its sand on while the gradient is steep, and again once it is well turbulent."""
    paste = {"solids_density": 2700, "cw": 0.6, "particle_size": 2e-4, "d85": 4e-4, "model": "auto"}
    paste |= {
        "yield_stress": 10,
        "plastic_viscosity": 0.05,
        "diameter": 0.1,
        "length": 500,
        "closure_time": 30,
    }
    paste |= {"pump_type": "positive displacement", "pump_efficiency": 0.85, "motor_rating": 5e5}
    paste |= {"pressure_rating": 2e7, "relief_pressure": 1e7, "pump_max_pressure": 2e7}
    paste |= {"npsh_available": 8, "npsh_required": 3}
    found = hydroxl.envelope(**paste)
    narrow, wide = found.window
    assert "the safe window is in two parts" in found.status
    assert (found.min_throughput, found.max_throughput) == (wide["min_throughput"], wide["max_throughput"])
    scan = np.geomspace(5, 60, 1000)
    is_inside = [
        any(each["min_throughput"] <= at <= each["max_throughput"] for each in (narrow, wide)) for at in scan
    ]
    assert (passes(paste, {"": {}}, scan) == is_inside).all()


def test_a_check_that_lacks_its_input_is_left_out_of_the_window_and_named():
    found = hydroxl.envelope(**design(0) | {"motor_rating": None, "throughput": None})
    assert found.min_throughput < found.max_throughput
    assert "the safe window leaves out what is NOT CHECKED: motor" in found.status


def test_a_table_of_cases_in_a_sheet():
    rows = records(envelope("all", *LINE, "cases", CASES))
    assert [(row["case"], row["verdict"], row["deposition"]) for row in rows] == [
        ("nominal", "PASS", "PASS"), ("turndown", "FAIL", "FAIL"),
        ("thick", "PASS", "PASS"), ("dam raised", "PASS", "PASS"),
    ]  # fmt: skip
    ((verdict, worst, status),) = envelope([["verdict", "worst_case", "status"]], *LINE, "cases", CASES)
    assert (verdict, worst) == ("FAIL", "turndown")
    assert status.startswith('Warning: in "turndown", ')
    (deposition,) = [
        row for row in records(envelope("governing", *LINE, "cases", CASES)) if "deposition" in row["check"]
    ]
    assert (deposition["case"], deposition["value"]) == ("turndown", pytest.approx(0.90, abs=0.005))


def test_the_cases_override_the_design_wherever_they_stand_and_may_run_across():
    wanted = envelope("values", *LINE, "cases", CASES)
    assert envelope("values", "cases", CASES, *LINE) == wanted
    assert envelope("values", *LINE, "cases", [*CASES, [None] * 4]) == wanted
    assert envelope("values", *LINE, "cases", [list(row) for row in zip(*CASES, strict=True)]) == wanted


@pytest.mark.parametrize(
    ("cell", "words"), [(120, "cw is 1.2 but must be"), ("thick", "not a number"), (CellError.REF, "#REF!")]
)
def test_a_bad_row_is_reported_and_hides_no_other(cell, words):
    sound = [CASES[0], *CASES[3:]]
    cases = [*sound, ["typo", None, cell, None]]
    *rows, bad = envelope("all", *LINE, "cases", cases)
    assert rows == envelope("all", *LINE, "cases", sound)
    assert bad[:2] == ["typo", "NOT CHECKED"]
    outputs = [["verdict", "greatest_motor_power", "max_throughput", "status"]]
    ((verdict, *figures, status),) = envelope(outputs, *LINE, "cases", cases)
    assert envelope(outputs, *LINE, "cases", sound) == [
        ["PASS", *(pytest.approx(each, rel=1e-4) for each in figures), "OK"]
    ]
    assert verdict == "NOT CHECKED"
    assert '"typo" cannot be checked' in status
    assert words in status
    assert envelope("verdict", *LINE, "cases", [*CASES, cases[-1]]) == "FAIL"


def test_ranges_make_the_corners():
    ranges = [
        ["name", "low", "high"],
        ["cw [%]", 42, 48],
        ["throughput [t/h]", 950, 1100],
        ["extra_lift", 0, 6],
    ]
    corners = [["cw [%]", "throughput [t/h]", "extra_lift"]]
    corners += [[cw, solids, lift] for cw in (42, 48) for solids in (950, 1100) for lift in (0, 6)]
    ranged, listed = (envelope("values", *LINE, *table) for table in (("ranges", ranges), ("cases", corners)))
    assert [row[1:] for row in ranged] == [row[1:] for row in listed]
    assert ranged[2][0] == "low cw, low throughput, high extra_lift"


def test_ranges_that_move_together_about_each_case():
    ranges = [["name", "±", "± %", "moves against"], ["cw [%]", 2, None, None], ["throughput", None, 5, "cw"]]
    rows = records(
        envelope("duties", *LINE, "max_speed_ratio", 1.2, "cases", CASES[:1] + CASES[3:], "ranges", ranges)
    )
    assert [row["case"] for row in rows[:2]] == [
        "thick, low cw, high throughput",
        "thick, high cw, low throughput",
    ]
    assert [3.6 * row["throughput [kg/s]"] for row in rows] == pytest.approx([1155, 1045, 1102.5, 997.5])
    water = call("HT_SLURRY", "flow", *TAILINGS, "cw [%]", 50, "throughput [t/h]", 1045)
    assert rows[1]["flow [m3/s]"] == pytest.approx(water)


def test_a_tolerance_on_the_pumps_head_asks_for_more_speed():
    ranged = envelope("greatest_speed_ratio_case", *LINE, "ranges", [["pump_head_factor", "±4%"]])
    assert ranged == "low pump_head_factor"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("ranges", [["extra_lift", -5, 5]]), "which are values; if that is a change"),
        (("critical_velocity", 2, "cases", CASES), "critical_velocity does not follow the varied cw"),
        (("cases", CASES, "ranges", [["cw", 0.4, 0.5]]), "Error: the range of cw would take the place"),
        (("cases", CASES, "cv", [[0.2], [0.22]]), "cv is swept, but the cases"),
        (("cases", [["case", "cw", "colour"], ["a", 0.4, 3]]), "colour"),
        (("cases", [["case", "cw"]]), "Error: cases: a header row needs a row of values"),
        (("ranges", [["cw", 0.5, 0.4]]), "Error: ranges of cw: low is 0.5"),
        (("ranges", [["model", "durand", "wilson"]]), "Error: ranges: model is not a number"),
        (("length", None), "there is no safe window without the check of deposition"),
        (("cw", 2, "ranges", [["extra_lift", 0, 5]]), "Error: cw is 2 but must be"),
    ],
)
def test_what_an_envelope_misses_or_cannot_read_is_said(arguments, words):
    assert words in str(envelope("status", *LINE, *arguments))


def test_a_case_does_not_reach_a_section_that_has_its_own_value():
    sections = [["length", "lift", "roughness"], [950, 14, 5e-5], [50, 1, None]]
    status = envelope("status", *SAND, "sections", sections, "cases", [["case", "roughness"], ["old", 2e-4]])
    assert "roughness does not reach the 95 % of the line" in status


def test_the_fingerprint_covers_the_cases_and_ranges():
    changed = [*CASES[:-1], ["dam raised", None, None, 7]]
    tables = [
        (),
        ("cases", CASES),
        ("cases", changed),
        ("ranges", [["cw", 0.4, 0.5]]),
        ("ranges", [["cw", 0.4, 0.6]]),
    ]
    assert len({envelope("fingerprint", *LINE, *table) for table in tables}) == len(tables)


def test_turndown_is_examined_only_if_a_case_has_another_flow():
    assert "turndown" not in envelope("not_examined", *LINE, "cases", CASES)
    assert "turndown" in envelope("not_examined", *LINE, "ranges", [["extra_lift", 0, 5]])


def test_the_forms_of_cases_in_python_agree():
    line = design(0)
    by_name = hydroxl.envelope(**line, cases={"thin": {"cw": 0.35}, "raised": {"extra_lift": 9}}).table()
    rows = [{"name": "thin", "cw": 0.35}, {"case": "raised", "extra_lift": 9}]
    columns = {"case": ["thin", "raised"], "cw": [0.35, None], "extra_lift": [None, 9]}
    assert (
        hydroxl.envelope(**line, cases=rows).table()
        == hydroxl.envelope(**line, cases=columns).table()
        == by_name
    )
    for cases in ([{"colour": 1}], [{"sections": {}}], [3], {"cw": [1, 2], "lift": [1]}, []):
        with pytest.raises(hydroxl.InputError):
            hydroxl.envelope(**line, cases=cases)


@pytest.mark.parametrize(
    ("function", "output", "more"),
    [
        ("HT_RISK", "failure_probability", ("uncertainty", [["cw", 0.4, 0.5]])),
        (
            "HT_RISK",
            "failure_probability",
            ("uncertainty", [["cw", 0.4, 0.5]], "samples", 896, "duration", 14_000),
        ),
        ("HT_ENVELOPE", "max_throughput", ("cw", [[0.3 + 0.01 * step] for step in range(20)])),
    ],
)
def test_a_water_hammer_for_every_trial_is_too_much_work(function, output, more):
    status = call("HT_WHY", function, output, *LINE, "event", "valve closure", "reaches", 4, *more)
    assert "the work that one call may do" in str(status)


def test_every_check_of_many_samples_in_many_cases_is_too_much_work():
    lifts = ("extra_lift", [[0], [1], [2]], "samples", 2**20)
    line = (*SAND, "length", 500, "uncertainty", [["cv", 0.1, 0.15]], *lifts)
    assert "give fewer cases or samples" in str(call("HT_WHY", "HT_RISK", "failure_probability", *line))
