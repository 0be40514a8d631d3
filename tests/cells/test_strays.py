"""What is passed over as a title or a remark never changes a number unnoticed."""

import pytest

from hydroxl.cells.grids import as_rows, flat
from hydroxl.cells.values import CellError
from tests.cells.lines import CURVE, FLOW, TAILINGS, block, call, errors, flow, status

BASE = block(TAILINGS)
IN_FEET = [[rate, head / 0.3048] for rate, head in CURVE]


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ([[["Heights in ft", None], ["lift", 30]]], "lift [ft]"),
        ([[["Input", "Value [ft]"], ["lift", 30]]], "lift [ft]"),
        ([[["Units", "ft"], ["lift", 30]]], "lift [ft]"),
        ([[["lift", 30, "feet, from the survey"]]], "lift [feet]"),
        ([[["length", 2, "km", None], ["lift", 30, None, "ft"]]], "lift [ft]"),
        ([[["Высоты в футах (ft)", None], ["cv", "lift"], [0.1, 30], [0.1, 20]]], "lift [ft]"),
        ([[["-", "ft"], ["cv", "lift"], [0.1, 30], [0.1, 20]]], "lift [ft]"),
        ([[["cv", "lift"], [0.1, 30], [0.1, "ft"]]], "lift [ft]"),
        ([[["lift", "cv", "Measured in"], [30, 0.1, "ft"]]], "lift [ft]"),
        ([[["unit", "lift", "cv"], ["ft", 30, 0.1]]], "just after"),
        ([[["lift", "unit", "cv"], [30, "feets", 0.1]]], '"feets" is not known'),
        ([[["lift", "angle"], ["feets", None], [30, 0], [20, 0]]], '"feets" is not known'),
        (["lift", [["Lift, ft"], [30], [20]]], "lift [ft]"),
        (["lift [m]", [[30, "ft"]]], "lift [ft]"),
        (["pump_curve", [["m3/s and ft", None], ["Q", "H"], *IN_FEET]], "head [ft]"),
        (["pump_curve", [["WBC 54 (m3/s and ft)"], *IN_FEET]], "head [ft]"),
        ([[["cv", 20, "%", "by weight"]]], "name it cw"),
        ([[["cv", 0.1, None, "model", "kril"], ["lift", 10]]], "beside a block"),
        ([[["Input", "Value"], ["cv", 0.1, "lift", 30]]], "beside a block"),
        ([[["Input", "Value", "Unit"], ["cv", 0.1], ["lift", None, 30]]], "column of values"),
        ([[["cv", "lift"], [0.1, 30], [], ["cv", "lift"], [0.1, 20]]], "above a table's header"),
        ([[["cv", 0.1], ["lfit", "about 30"]]], 'did you mean "lift"'),
        (["sections", [["name", "length"], ["A", 1500], ["B", 500], [None, 2000]]], "looks like a total"),
        (["sections", [["length", "Lining"], [1500, "PU"], [500, None]]], '"pipe_material"'),
        (["pump_curve", [["Q", "H", "Eff, %"], *([*row, 0.7] for row in CURVE)]], "formatted as percentages"),
    ],
)
def test_no_case_gives_a_number(inputs, reason):
    assert set(flat(as_rows(flow(BASE, *inputs)))) == {CellError.VALUE}
    assert all(reason in text for text in flat(as_rows(status(BASE, *inputs))))


def test_a_heading_caught_in_a_plain_functions_range():
    assert errors(call("HT_SETTLING", [["d, mm"], [0.3]], 2650)) == [["VALUE"], ["VALUE"]]
    assert errors(call("HT_SETTLING", [["d, m"], [3e-4]], 2650)) == [["VALUE"], ["."]]


@pytest.mark.parametrize(
    "rows",
    [
        [["Line of 2 km, 600 mm bore, 5500 m3/h", None], ["lift", 10]],
        [["Line in the north (F)", None], ["lift", 10], ["temperature", 20]],
        [["Heights in metres", None], ["lift", 10]],
        [["Pipe (mm)", None], ["diameter [mm]", 600], ["lift", "10 m"], ["cv", 0.1]],
        [["lift", 10, "was 30 ft"], ["cv", 0.1, "a fraction, not %"]],
        [["Input", "Value", "Typical"], ["cv", 0.1, 0.2], ["lift", None, 30]],
        [["Unit", "lift", "Business unit", "cv"], ["Mill 2", 10, "Copper", 0.1]],
    ],
)
def test_harmless_titles_and_remarks(rows):
    assert call("HT_OPPOINT", [["flow", "status"]], BASE, rows) == [[FLOW, "OK"]]


@pytest.mark.parametrize("heading", ["unit", "Length units", "ед. изм.", None])
def test_a_table_with_a_column_of_units(heading):
    header = ["length", heading, "cv"]
    assert flow(BASE, [header, [2, "km", 0.1], ["2,0", "km", 0.1]]) == [[FLOW]] * 2
    assert flow(BASE, [header], [[2, "km", 0.1]]) == FLOW
    mixed = [[2, "km", 0.1], [2e6, "mm", 0.1], [2000, None, 0.1], ["2 km", "km", 0.1]]
    assert flow(BASE, [header, *mixed, [CellError.NA, "km", 0.1]]) == [[FLOW]] * 4 + [[CellError.NA]]
    assert flow(BASE, "sections", [["length", heading, "lift"], [1.5, "km", 4], [500, "m", 6]]) == FLOW


def test_a_word_among_the_numbers_fails_only_its_own_case():
    for word in ("TBD", "n/a", "?"):
        assert flow(BASE, "lift", [[word], [10]]) == [[CellError.VALUE], [FLOW]]


def test_a_named_total_is_no_section():
    rows = [["name", "length", "lift"], ["A", 1000, 4], ["B", 1000, 6], ["Total:", 2000, 10]]
    assert flow(BASE, "sections", rows) == FLOW
    assert flow(BASE, "sections", [["length", "lift"], [500, 4], [500, 6], [1000, 0]]) == FLOW


def test_a_choice_under_an_unknown_name_warns_unless_its_input_is_given():
    for rows in ([["Method", "Kril"], ["lift", 10]], [["Method", "lift"], ["Kril", 10]]):
        assert flow(BASE, rows) == FLOW
        assert status(BASE, rows).startswith('Warning: "Kril" is under the unknown name "Method"')
        assert status(BASE, rows, "model", "monofractional") == "OK"
    assert status(BASE, [["Medium", "water"], ["note", "kril"], ["lift", 10]]) == "OK"
