"""A class, lining, material or state in a pasted table is used or reported, and remarks stay harmless."""

import math
import random

import pytest

from hydroxl.cells.values import CellError
from tests.cells.lines import call
from tests.cells.test_unknown_columns import LENGTHS, ONE_SHUT, PIPES, WATER, beside, line, network

CATALOGUE = [
    ["Name", "OD (mm)", "Wall (mm)"],
    ["Small", 225, 13.4],
    ["Middle", 280, 13.4],
    ["Large", 315, 15],
]
SURVEY = [["Chainage (m)", "Elevation (m)"], [0, 100], [300, 104], [600, 107]]
PROPERTIES = {
    "pressure_rating": (
        ["Flange class", "Flanges", "Pressure class", "Class", "Flange rating (AS 2129)", "ANSI"],
        ["Table D", "Class 125", "CL150", "ANSI 300", "150# RF", "PN10 RF", "rated 16 bar", "ASME Class 600"],
    ),
    "lining_thickness": (
        ["Liner", "Lining", "Internal lining", "Liner type", "Lined?"],
        ["12 mm rubber", "6mm PU", "rubber lined steel", "CSRL", "25 mm cast basalt", "cement mortar lining"],
    ),
    "pipe_material": (["MOC", "Material type"], ["PVC", "ductile iron", "GRP pipe", "stainless steel"]),
}
REMARKS = {
    "Tag": ["P-101", "PU-102", "PE-103", "PN1042", "CL-7"],
    "Equipment": ["PU-101", "PE-12", "PN1042", "V2"],
    "Feature": [
        "crosses a 600 mm culvert",
        "rubber plantation",
        "retaining wall",
        "see table 3",
        "gravel bar",
    ],
    "Soil class": ["clay", "rock", "fill"],
    "Location class": ["Class 1", "Class 2", "Class 3"],
    "Bedding material": ["gravel", "crusher dust"],
    "Zone": ["A", "B"],
    "Drawn by": ["JB", "AK"],
    "Destination": ["North dam", "Thickener", "Cell 2"],
    "Position": ["north wall of the dam", "spigot ring"],
    "Lining": ["none", "unlined", "-"],
}


def catalogued(rows, *inputs, pipe="Middle"):
    return call("HT_GRADIENT", [["velocity", "status"]], *WATER, "catalogue", rows, "pipe", pipe, *inputs)[0]


def surveyed(rows):
    return call("HT_HEAD", [["head", "status"]], *WATER, "diameter", 0.3, "survey", rows)[0]


def speed_in(bore):
    return pytest.approx(0.15 / (math.pi * bore**2 / 4))


def rating(*inputs):
    duty = (*WATER, "pressure_rating [bar]", 40)
    return call("HT_CHECK", "pressure_limit [bar]", *duty, *inputs)


TABLES = pytest.mark.parametrize(
    ("solve", "rows"), [(catalogued, CATALOGUE), (surveyed, SURVEY), (network, PIPES)]
)


@TABLES
@pytest.mark.parametrize("name", PROPERTIES)
def test_a_property_is_known_by_its_heading_or_by_its_cells(name, solve, rows):
    chance = random.Random(24)
    headings, cells = PROPERTIES[name]
    columns = [(heading, "Maker's own") for heading in headings]
    columns += [(chance.choice(["Extra", "Type", "As built", *headings]), cell) for cell in cells]
    for heading, cell in columns:
        column = chance.sample([cell, chance.choice([cell, None]), chance.choice([cell, "-"])], 3)
        said = solve(beside(rows, [heading, *column]))[1]
        assert "not used" in said, (heading, cell)
        assert f'"{name}' in said, (heading, cell)
        assert solve(beside(rows, ["note", *column])) == solve(rows)


@TABLES
def test_remarks_names_and_tags_are_harmless(solve, rows):
    chance = random.Random(25)
    for heading, cells in [*REMARKS.items()] * 5:
        column = [heading, *chance.choices([*cells, None], k=3)]
        assert solve(beside(rows, column)) == solve(rows), column


def test_the_hint_for_a_catalogues_lining_leads_to_the_lined_bore():
    rows = beside(CATALOGUE, ["Liner", *["12 mm rubber"] * 3])
    lined = ("lining_thickness [mm]", 12, "pipe_material", "rubber")
    assert catalogued(rows, *lined) == [speed_in(0.28 - 2 * 0.0254), "OK"]
    rows[1][-1] = "6 mm rubber"
    assert "not used" in catalogued(rows, *lined)[1]


def test_a_catalogues_material_is_reported_until_it_is_given():
    rows = beside(CATALOGUE, ["Material", *["HDPE"] * 3])
    assert '"pipe_material"' in catalogued(rows)[1]
    assert catalogued(rows, "pipe_material", "polyethylene")[1] == "OK"
    assert catalogued(beside(CATALOGUE, ["Material", *["Carbon steel"] * 3]))[1] == "OK"


@pytest.mark.parametrize("heading", ["PN", "Class", "Pressure class", "Rating", "Rating (kPa)"])
@pytest.mark.parametrize(("cell", "bar"), [("PN8", 8), ("PN 16", 16), ("pn12,5", 12.5)])
def test_a_nominal_pressure_rates_a_catalogues_pipe(heading, cell, bar):
    rows = beside(CATALOGUE, [heading, "PN20", cell, "-"])
    assert rating("length", 100, "catalogue", rows, "pipe", "Middle") == pytest.approx(bar)


def test_a_nominal_pressure_rates_a_route():
    assert rating("diameter", 0.3, "survey", beside(SURVEY, ["PN", *["PN16"] * 3])) == pytest.approx(16)


@pytest.mark.parametrize(
    ("pipe", "extra", "is_reported"),
    [
        (["pipe", "PE100 315 SDR17"], "PN10", False),
        (["pipe", "PE100 315 SDR17"], "PN6", True),
        (["pipe", "NPS 12 Sch 40"], "PN10", True),
        (["ID (mm)", 254.5], "DN250 PN10", True),
    ],
)
def test_a_class_is_spare_only_where_the_pipes_name_gives_it(pipe, extra, is_reported):
    said = line(beside(LENGTHS, [*pipe, pipe[1]], ["Spec", extra, extra]))[1]
    assert "pressure_rating" in said if is_reported else said == "OK"


@pytest.mark.parametrize("other", [[280, 8.6, 10], [280, 13.4, 10]])
def test_a_name_on_two_rows_that_differ_is_refused(other):
    header, own = ["Name", "OD (mm)", "Wall (mm)", "PN"], ["DN250", 280, 13.4, 20]
    for rows in ([own, ["dn 250", *other]], [["DN250", *other], own]):
        velocity, said = catalogued([header, *rows], pipe="DN250")
        assert velocity is CellError.VALUE
        assert '2 rows called "DN250"' in said
        assert catalogued([header, *rows, ["Middle", *own[1:]]]) == [speed_in(0.2532), "OK"]
    assert catalogued([header, own, own], pipe="DN250") == [speed_in(0.2532), "OK"]


def test_a_size_that_is_not_made_is_passed_over():
    rows = [*CATALOGUE[:2], ["Middle", 280, "-"], CATALOGUE[3]]
    assert catalogued(rows, pipe="Large") == [speed_in(0.285), "OK"]
    assert catalogued(rows)[0] is CellError.VALUE
    sizing = ("HT_DIAMETER", "pipe", *WATER, "gradient", 0.04, "catalogue")
    assert [call(*sizing, CATALOGUE), call(*sizing, rows)] == ["Middle", "Large"]
    assert call(*sizing, [rows[0], rows[2]]) is CellError.VALUE
    rows[2][2] = None
    assert "row 2: give diameter" in catalogued(rows, pipe="Large")[1]


@pytest.mark.parametrize(
    ("is_open", "is_shut"),
    [("O", "C"), ("NO", "NC"), (None, "x"), ("✓", "✗"), ("D", "S"), ("duty", "standby"), (None, "blanked")],
)
def test_codes_that_set_a_branch_apart_are_reported(is_open, is_shut):
    chance = random.Random(26)
    for heading in ("Position", "Duty", "Blanked", "Tuesday", "V/v"):
        trunk = chance.choice([is_open, None]) if is_open in ("O", "NO", "duty") else is_open
        assert "yes or no" in network(beside(PIPES, [heading, trunk, is_open, is_shut]))[1], heading
    assert network(beside(PIPES, ["open", "yes", "yes", "no"])) == [ONE_SHUT, "OK"]


@pytest.mark.parametrize(
    "column", [["Duty", *["duty"] * 3], ["Leg", "A", "B", "C"], ["Valve tag", "V1", "V2", "V2"]]
)
def test_codes_that_set_none_apart_are_harmless(column):
    assert network(beside(PIPES, column)) == network(PIPES)
