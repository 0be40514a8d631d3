"""The hand-check workbook against the HT_ functions, calculated by a LibreOffice that has no extension."""

import re

import numpy as np
import openpyxl
import pytest
from openpyxl.formula.translate import Translator

from hydroxl.cells.values import CellError
from hydroxl.functions import FUNCTIONS
from hydroxl.hosts.libreoffice.office import run
from tests import reference
from tests.workbooks.books import SHIPPED, beside, edited, labelled, results
from workbooks.hand_check import METHODS

FIRST_ROW, CASES = 8, 80
BY_NAME = {method.name: method for method in METHODS}
LINE_OUTPUTS = ("flow", "velocity", "gradient", "head")
COMPARED = {
    "Colebrook": ("friction_factor",),
    "Monofractional": (*LINE_OUTPUTS, "velocity_ratio"),
    "Polyfractional": (*LINE_OUTPUTS, "velocity_ratio"),
    "Paste": ("diameter", "velocity"),
}


def spread(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def one_of(rng, *choices):
    return choices[rng.integers(len(choices))]


def derating(rng):
    return one_of(rng, {}, {"head_ratio": rng.uniform(0.7, 1)}, {"pump_factor": rng.uniform(0.8, 1.5)})


def colebrook(rng):
    return {"re": spread(rng, 300, 1e9), "relative_roughness": one_of(rng, 0, *[spread(rng, 1e-8, 0.49)] * 3)}


def monofractional(rng):
    bore, exponent = spread(rng, 0.08, 1.2), one_of(rng, 0, 1, *[rng.uniform(0.1, 0.4)] * 6)
    head = rng.uniform(30, 250)
    return {
        "carrier_density": rng.uniform(990, 1200),
        "carrier_viscosity": spread(rng, 5e-4, 3e-3),
        "solids_density": rng.uniform(1400, 5200),
        "cv": one_of(rng, 0, *[rng.uniform(0.03, 0.4)] * 9),
        "particle_size": spread(rng, 0.1, 5),
        "critical_velocity": one_of(rng, None, rng.uniform(1, 4)),
        "diameter": bore,
        "length": spread(rng, 50, 5000),
        "lift": rng.uniform(-10, 45),
        "minor_loss_factor": rng.uniform(1, 1.3),
        "angle": one_of(rng, 0, 0, 90, *[rng.uniform(-30, 30)] * 4),
        "friction_coefficient": rng.uniform(0.01, 0.02) * 1e6**exponent,
        "friction_exponent": exponent,
        "pump_shutoff_head": head,
        "pump_coefficient": head / (rng.uniform(4, 12) * bore**2) ** (2 - exponent),
    } | derating(rng)


def polyfractional(rng):
    shares = rng.dirichlet([3, 1, 1]) * one_of(rng, [1, 1, 1], [1, 1, 1], [1, 0, 1], [0, 1, 0])
    return monofractional(rng) | {
        **dict(zip(("fine_share", "medium_share", "coarse_share"), shares / shares.sum(), strict=True)),
        "medium_size": spread(rng, 0.15, 2) if shares[1] else None,
        "medium_settling_velocity": one_of(rng, None, rng.uniform(0.01, 0.1)),
        "medium_coefficient": one_of(rng, 0.35, 0.05),
        "bed_friction": rng.uniform(0.3, 0.6),
    }


def paste(rng):
    line = {"length": spread(rng, 100, 5000), "lift": rng.uniform(-50, 90), "minor_loss_factor": 1.05}
    by_pump = {"pump_head": spread(rng, 20, 300), **line, **derating(rng)}
    return {
        "carrier_density": rng.uniform(990, 1200),
        "solids_density": rng.uniform(1400, 5200),
        "cv": rng.uniform(0.1, 0.55),
        "yield_stress": one_of(rng, 0, *[spread(rng, 1e-3, 2000)] * 9),
        "plastic_viscosity": spread(rng, 2e-3, 3),
        "flow": spread(rng, 1e-4, 2),
    } | one_of(rng, {"gradient": spread(rng, 1e-3, 3)}, by_pump)


def by_the_add_in(name, case, output):
    given = {key: value for key, value in case.items() if value is not None and key != "chosen_bore"}
    if name == "Colebrook":
        return FUNCTIONS["HT_LAMBDA"].call(given["re"], given["relative_roughness"])
    if name == "Paste":
        function, more = "HT_DIAMETER", {"model": "kirichko"}
        if "pump_head" in given:
            more |= {"pump_shutoff_head": given.pop("pump_head"), "pump_coefficient": 0.0}
    else:
        function, more = "HT_OPPOINT", {"model": name.lower()}
    labelled_inputs = {f"{key} [mm]" if key.endswith("_size") else key: value for key, value in given.items()}
    return FUNCTIONS[function].call(output, [list(pair) for pair in (labelled_inputs | more).items()])


def near_the_longest_line(name):
    """Where the two roots merge, and an iteration is at its slowest."""
    case = example_of(name)
    longest = by_the_add_in(name, case, "max_length")
    return [case | {"length": longest * (1 + gap)} for gap in (-1e-2, -1e-5, -1e-8, 1e-8)]


def example_of(name):
    return {key: float(value) for key, value in next(iter(BY_NAME[name].examples.values())).items()}


def sound_cases(name):
    rng = np.random.default_rng(13)
    make = dict(zip(BY_NAME, (colebrook, monofractional, polyfractional, paste), strict=True))[name]
    cases = [
        {key: None if value is None else float(value) for key, value in make(rng).items()}
        for _ in range(CASES)
    ]
    return cases + (near_the_longest_line(name) if name.endswith("fractional") else [])


def faulty_cases(name):
    """Each input in turn as text, as a blank and far out of range; then faults between inputs."""
    case, found = example_of(name), []
    for entry in BY_NAME[name].entries:
        found += [(case | {entry.key: "12 m"}, "#VALUE!", entry.label)]
        if not entry.optional:
            found += [(case | {entry.key: None}, "#VALUE!", entry.label)]
            found += [(case | {entry.key: -1e6}, "#NUM!", entry.label)]
    together = {
        "Colebrook": [({"relative_roughness": 0.5}, "#NUM!", "Relative roughness")],
        "Monofractional": [
            ({"cv": 12}, "#NUM!", "0.12 for 12 %"),
            ({"solids_density": 2.65}, "#NUM!", "denser than the carrier"),
            ({"particle_size": 700}, "#NUM!", "less than the bore"),
            ({"pump_factor": 1}, "#VALUE!", "not both"),
            ({"length": 9000}, "#N/A", "cannot carry the line"),
        ],
        "Polyfractional": [
            ({"fine_share": 0.5}, "#NUM!", "sum to 1"),
            ({"medium_size": None}, "#VALUE!", "needs Medium size"),
            ({"particle_size": None, "critical_velocity": None}, "#VALUE!", "give Critical velocity"),
        ],
        "Paste": [
            ({"lift": None}, "#VALUE!", "give either"),
            ({"gradient": 0.1}, "#VALUE!", "give either"),
            ({"lift": 90}, "#N/A", "cannot make the lift"),
        ],
    }
    return found + [(case | change, error, words) for change, error, words in together[name]]


def columns_of(name):
    method = BY_NAME[name]
    keys = [*(entry.key for entry in method.entries), *method.results, "status"]
    return {key: column for column, key in enumerate(keys, start=3)}


def fill_down(sheet, name, cases):
    """As a user would: the first row is copied, and its inputs typed over."""
    formulas = [cell for cell in sheet[FIRST_ROW] if cell.data_type == "f"]
    copies = [(cell, Translator(cell.value, cell.coordinate)) for cell in formulas]
    for down, case in enumerate(cases):
        for cell, copy in copies:
            cell.offset(down, 0).value = copy.translate_formula(row_delta=down)
        for column, entry in enumerate(BY_NAME[name].entries, start=3):
            sheet.cell(FIRST_ROW + down, column).value = case.get(entry.key)


@pytest.fixture(scope="module")
def calculated(office, tmp_path_factory):
    """By method: what each sound case shows, then each faulty one, then an empty row."""
    folder = tmp_path_factory.mktemp("hand-check")
    book = openpyxl.load_workbook(SHIPPED / "hand-check.xlsx")
    cases = {name: [*sound_cases(name), *(case for case, *_ in faulty_cases(name)), {}] for name in BY_NAME}
    for name in BY_NAME:
        fill_down(book[f"{name} cases"], name, cases[name])
    book.save(folder / "filled.xlsx")  # with no results to fall back on
    bare = [
        f"-env:{place}={(folder / place).as_uri()}" for place in ("UserInstallation", "UNO_SHARED_PACKAGES")
    ]
    command = [office.soffice, *bare, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    run([*command, folder / "filled.xlsx"], 300)
    found = openpyxl.load_workbook(folder / "out" / "filled.xlsx", data_only=True)
    return {
        name: [
            {key: found[f"{name} cases"].cell(row, column).value for key, column in columns_of(name).items()}
            for row in range(FIRST_ROW, FIRST_ROW + len(cases[name]))
        ]
        for name in BY_NAME
    }


def is_coarse_riser(case):
    """The add-in counts the weight of the grains that lag, and the papers do not."""
    return case.get("angle") == 90 and case["cv"] > 0 and case["particle_size"] > 1


def is_beyond_durand(case, shown):
    """Where the add-in may put a bound of its own in place of Durand's velocity: very slow, or vertical."""
    if case["critical_velocity"] or not isinstance(shown["velocity_ratio"], float):
        return False
    return shown["velocity"] / shown["velocity_ratio"] < 1.5 or case["angle"] == 90


@pytest.mark.parametrize("name", BY_NAME)
def test_agrees_with_the_add_in(name, calculated):
    unsolved = 0
    for case, shown in zip(sound_cases(name), calculated[name], strict=False):
        if is_coarse_riser(case):
            assert "grains lag" in shown["status"] or shown["flow"] == "#N/A", case
            continue
        for output in COMPARED[name]:
            if output == "velocity_ratio" and is_beyond_durand(case, shown):
                continue
            expected = by_the_add_in(name, case, output)
            assert isinstance(expected, float) or expected is CellError.NA, case
            close = expected if expected is CellError.NA else pytest.approx(expected, rel=1e-9, abs=0)
            assert shown[output] == close, (output, case)
        is_unsolved = shown[COMPARED[name][0]] == "#N/A"
        assert shown["status"].startswith("Error: the pump cannot" if is_unsolved else ("OK", "Warning: ")), (
            case
        )
        unsolved += is_unsolved
        if name.endswith("fractional") and not is_unsolved and case["cv"]:
            assert ("solids deposit" in shown["status"]) == (shown["velocity_ratio"] < 1)
            mean_slope = np.degrees(np.arcsin(np.clip(case["lift"] / case["length"], -1, 1)))
            is_at_odds = case["angle"] != 0 and abs(case["angle"] - mean_slope) > 3
            assert ("slope is not that" in shown["status"]) == is_at_odds, case
        if name == "Paste" and not is_unsolved:
            assert by_the_add_in(name, case, "regime").startswith(shown["regime"]), case
    assert name == "Colebrook" or 3 <= unsolved <= CASES / 2


@pytest.mark.parametrize("name", BY_NAME)
def test_bad_input_gives_no_number_and_says_why(name, calculated):
    faulty = faulty_cases(name)
    *rows, empty = calculated[name][-len(faulty) - 1 :]
    for (case, error, words), shown in zip(faulty, rows, strict=True):
        assert {shown[output] for output in COMPARED[name]} == {error}, case
        assert shown["status"].startswith("Error: ") and words in shown["status"], case
    assert not any(empty.values())


def test_it_holds_only_plain_formulas_that_every_spreadsheet_has():
    book, used = openpyxl.load_workbook(SHIPPED / "hand-check.xlsx"), set()
    for sheet in book:
        assert not sheet.array_formulae
        for formula in (cell.value for row in sheet for cell in row if cell.data_type == "f"):
            assert (
                len(formula) < 8192 and max(map(len, formula.split('"')[1::2]), default=0) < 256
            )  # Excel's limits
            used |= set(re.findall(r"([\w.]+)\(", re.sub(r'"[^"]*"', "", formula)))
    allowed = """ABS ACOS AND COS COUNT COUNTA COUNTIF EXP IF INTERCEPT ISBLANK ISERROR ISNA ISNUMBER LEFT LN LOG10
        MAX MIN N NA OR PI RADIANS SLOPE SQRT SUBSTITUTE SUMPRODUCT"""
    assert used <= set(allowed.split())
    assert not book.calculation.iterate


def value_of(sheet, label, index=0):
    return labelled(sheet, label, index).offset(0, 2)


@pytest.mark.parametrize("name", BY_NAME)
def test_the_steps_and_the_first_case_are_one_calculation(name):
    book, method = results("hand-check"), BY_NAME[name]
    for key in method.results:
        in_table = book[f"{name} cases"].cell(FIRST_ROW, columns_of(name)[key]).value
        assert value_of(book[name], method.step(key).label).value == in_table
    status = beside(book[name], "Status").value
    assert "over twice Durand's" in status if name == "Polyfractional" else status == "OK"


def test_each_solution_satisfies_the_equation_that_it_came_from():
    book = results("hand-check")
    for name, found, wanted in (
        ("Monofractional", "Head of the pump", "Head of the line"),
        ("Polyfractional", "Head of the pump", "Head of the line"),
        ("Paste", "Laminar gradient in it", "Gradient allowed"),
    ):
        assert value_of(book[name], found).value == pytest.approx(
            value_of(book[name], wanted).value, rel=1e-13
        )


def test_the_gradient_in_the_chosen_bore():
    case = {key: value for key, value in example_of("Paste").items() if key != "pump_head"}
    case |= {"diameter": case.pop("chosen_bore"), "model": "kirichko"}
    expected = FUNCTIONS["HT_GRADIENT"].call("gradient", [list(pair) for pair in case.items()])
    found = value_of(results("hand-check")["Paste"], "Gradient in the chosen bore").value
    assert found == pytest.approx(expected, rel=1e-9)


def test_the_pump_fit_is_least_squares():
    sheet = results("hand-check")["Pump fit"]
    slope, shutoff = np.polyfit(np.array(reference.GIW_FLOWS) ** (2 - 0.226), reference.GIW_HEADS, 1)
    found = [beside(sheet, label).value for label in ("Shut-off head, γ", "Pump coefficient, α", "Status")]
    assert found == [pytest.approx(shutoff, rel=1e-9), pytest.approx(-slope, rel=1e-9), "OK"]


def test_a_changed_unit_or_a_missing_number_spoils_the_sheet(tmp_path):
    def edit(book):
        value_of(book["Monofractional"], "Bore").offset(0, 1).value = "mm"
        value_of(book["Polyfractional"], "Lift").value = None
        labelled(book["Paste cases"], "Flow").offset(2, 0).value = "m³/h"
        labelled(book["Pump fit"], "Head").offset(4, 0).value = None

    book, _ = edited("hand-check", edit, tmp_path)
    spoilt = [value_of(book[name], "Flow") for name in ("Monofractional", "Polyfractional")]
    spoilt += [
        labelled(book["Paste cases"], "Bore").offset(3, 0),
        beside(book["Pump fit"], "Shut-off head, γ"),
    ]
    assert [cell.value for cell in spoilt] == ["#VALUE!"] * 4
    assert re.fullmatch(
        r"Error: the units .*\(sheet Monofractional\)", beside(book["Contents"], "Status").value
    )
