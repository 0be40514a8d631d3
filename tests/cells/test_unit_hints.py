"""A bare number that is unusual is told which unit to write. One that has a unit is never told so."""

import pytest

import hydroxl
from hydroxl.cases.stated_units import column_hint
from hydroxl.cases.table import Table
from hydroxl.models import INPUTS
from tests.cells.lines import TAILINGS, block, call, status

SOLIDS = ("solids_density", 2650, "cv", 0.1)
CHECK = "check the number and its unit"


def graded(heading, *rows):
    return call("HT_SLURRY", [["d50 [mm]", "status"]], *SOLIDS, "grading", [[heading, "% passing"], *rows])[0]


def test_sieves_and_classes_past_the_sample_are_sound():
    assert graded("size [mm]", [75, 100], [2, 90], [0.3, 50], [0.075, 5]) == [pytest.approx(0.3), "OK"]
    assert graded("Size (µm)", [0.01, 0], [30, 10], [300, 50], [900, 100]) == [pytest.approx(0.3), "OK"]


def test_a_bare_grading_is_told_its_unit():
    rows = [2, 100], [0.3, 50], [0.075, 5]
    assert "write [mm]" in graded("size", *rows)[1]
    assert graded("size [mm]", *rows) == [pytest.approx(0.3), "OK"]


def test_a_grading_in_the_wrong_unit_is_still_doubted():
    said = graded("size [mm]", [2000, 100], [300, 50], [75, 10])[1]
    assert f"size of 0.3 m is unusual: {CHECK}" in said
    assert "bare" not in said


@pytest.mark.parametrize(
    "inputs",
    [
        ["sections", [["length", "Diameter (mm)"], [2000, 3500]]],
        ["sections", [["length", "diameter"], [2000, "3500 mm"]]],
        ["pump_curve", [["Q (m3/s)", "H"], [0, 105], [15, 100], [30, 80]]],
    ],
)
def test_a_column_with_a_unit_is_not_told_to_add_one(inputs):
    said = status(block(TAILINGS), *inputs)
    assert CHECK in said
    assert "bare" not in said


def test_a_bare_column_is_told_though_the_line_has_a_unit():
    sections = [["length", "diameter"], [2000, 600]]
    said = call("HT_HEAD", "status", "cv", 0, "flow", 1, "diameter [mm]", 600, "sections", sections)
    assert "write [mm]" in said


@pytest.mark.parametrize(
    "inputs",
    [
        ["atmospheric_pressure [kPa]", 25],
        ["atmospheric_pressure", "25 kPa"],
        [[["Atmospheric pressure", 25, "kPa"], ["suction_head", 2, "m"]]],
        ["roughness [mm]", 8, "friction_law", "colebrook"],
        ["min_line_pressure [Pa]", 50],
    ],
)
def test_an_input_with_a_unit_is_not_told_to_add_one(inputs):
    line = block(TAILINGS, "friction_coefficient", "friction_exponent")
    said = call("HT_CHECK", "status", line, "suction_head", 2, "npsh_required", 3, *inputs)
    assert CHECK in said
    assert "bare" not in said


def test_the_input_that_overrides_decides():
    assert "write [mm]" in status(block(TAILINGS), "diameter [mm]", 600, "diameter", 600)
    assert CHECK in status(block(TAILINGS), "diameter", 0.6, "diameter [mm]", 3500)
    assert "write [mm]" in hydroxl.operating_point(**TAILINGS | {"diameter": 3.5}).status


def test_every_hint_has_a_form_for_an_input_with_a_unit():
    table = Table(INPUTS["grading"], {"size": [1e-3], "passing": [0.5]}, {"size"})
    for quantity in INPUTS.values():
        if quantity.usual:
            hint = column_hint(table, "size", quantity.usual.hint)
            assert not any(word in hint for word in ("bare", "label", "% sign")), quantity.name
