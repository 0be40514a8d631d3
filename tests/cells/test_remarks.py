"""Words where a value could stand, as sheets written for release 0.1.0 have them."""

import pytest

from hydroxl.cases.inputs.released import INPUT_NAMES
from hydroxl.cells.grids import transposed
from hydroxl.cells.values import CellError
from hydroxl.functions.released import is_later
from hydroxl.models import INPUTS
from tests.cells.lines import FLOW, TAILINGS, block, flow, status

TURNS = pytest.mark.parametrize("turn", [list, transposed])
LATER = [name for name in INPUTS if name not in INPUT_NAMES.split()]


def test_the_released_names_are_those_that_help_lists_first():
    assert [name for name in INPUTS if is_later("input", name)] == LATER


@TURNS
@pytest.mark.parametrize("name", LATER)
def test_a_remark_under_a_later_input_leaves_the_number(name, turn):
    assert flow(turn([*block(TAILINGS), [name.replace("_", " ").capitalize(), "see report"]])) == FLOW


@TURNS
@pytest.mark.parametrize(
    ("label", "remark", "name"),
    [
        ("Pump type", "Warman 8/6", "pump_type"),
        ("Discharge pressure (kPa)", "TBC", "outlet_pressure"),
        ("K", "see fittings list", "fitting_loss"),
        ("Slurry temperature", "ambient", "temperature"),
    ],
)
def test_a_remark_in_place_of_what_matters_is_reported(label, remark, name, turn):
    rows = turn([*block(TAILINGS), [label, remark]])
    assert flow(rows) == FLOW
    assert f'{name} "{remark}" is taken as a remark' in status(rows)


@TURNS
@pytest.mark.parametrize(
    "row",
    [
        ["P80", "TBC"],
        ["Units", "SI units"],
        ["Survey", 2019.0],
        ["Rheology", "see lab report"],
        ["Digging depth", "n/a"],
        ["Total length", "see drawing"],
        ["Vessel", "MV Endeavour"],
        ["Checked", "yes"],
    ],
)
def test_a_remark_that_cannot_matter_is_not(row, turn):
    rows = turn([*block(TAILINGS), row])
    assert (flow(rows), status(rows)) == (FLOW, status(block(TAILINGS)))


def test_a_remark_that_fails_to_override_is_reported():
    assert 'length "TBC"' in status(block(TAILINGS), [["Total length", "TBC"], ["lift", 10]])


@pytest.mark.parametrize("label", ["Static head (m)", "Diameter", "outlet_pressure"])
def test_words_under_a_released_or_declared_name_are_an_error(label):
    assert flow([*block(TAILINGS, "lift", "diameter"), ["bore", 0.6], [label, "TBC"]]) is CellError.VALUE


def test_words_among_numbers_fail_their_case():
    cases = [["Discharge pressure", "lift"], ["TBC", 10], [0, 10]]
    assert flow(block(TAILINGS), cases) == [[CellError.VALUE], [FLOW]]


@pytest.mark.parametrize("heading", ["K", "Wear allowance", "Head ratio", "NPSHr"])
def test_a_column_of_remarks_in_sections_leaves_the_number(heading):
    sections = [["length", "lift", heading], [1000, 5, "TBC"], [1000, 5, None]]
    assert flow(block(TAILINGS), "sections", sections) == FLOW


@pytest.mark.parametrize(("ids", "warns"), [((150, 200), True), ((150, 150), True), ((101, 102), False)])
def test_an_id_that_may_be_the_bore_is_reported(ids, warns):
    rows = [["length", "lift", "ID"], *([1000, 5, each] for each in ids)]
    assert ("ID [mm]" in status(block(TAILINGS), "sections", rows)) is warns
    assert ("ID [mm]" in status(block(TAILINGS), rows)[0][0]) is warns
