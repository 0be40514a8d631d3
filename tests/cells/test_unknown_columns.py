"""A column under an unknown heading is used or reported if it holds values, and each hint leads to the right number."""

import math

import pytest
from fluids.friction import friction_factor
from fluids.piping import nearest_pipe

from hydroxl.cells.values import CellError
from tests.cells.lines import CURVE, TAILINGS, block, call, status

WATER = ("cv", 0.0, "flow", 0.15)
PIPES = [
    ["From", "To", "Length (m)", "Diameter (mm)"],
    ["R", "A", 500, 300],
    ["A", "B", 100, 200],
    ["A", "C", 100, 200],
]
LENGTHS = [["Length (m)"], [500], [300]]
NAMES = ["NPS 8 Sch 40", "NPS 10 Sch 40"]


def loss(*pipes, roughness=4.5e-5):
    """Darcy and Weisbach's, of 0.15 m3/s of water at 20 °C through each length and bore in turn."""
    speeds = [(length, bore, 0.15 / (math.pi * bore**2 / 4)) for length, bore in pipes]
    heads = (
        friction_factor(speed * bore / 1.0034e-6, roughness / bore) * length / bore * speed**2 / (2 * 9.80665)
        for length, bore, speed in speeds
    )
    return pytest.approx(sum(heads), rel=0.005)


ONE_SHUT = loss((500, 0.3), (100, 0.2))
TWO_SIZES = loss((500, 0.20274), (300, 0.25446))


def beside(rows, *columns):
    return [[*row, *more] for row, *more in zip(rows, *columns, strict=True)]


def network(rows, *inputs):
    return call("HT_NETWORK", [["head", "status"]], *WATER, "branches", rows, *inputs)[0]


def line(rows, *inputs):
    return call("HT_HEAD", [["head", "status"]], *WATER, "diameter", 0.3, "sections", rows, *inputs)[0]


@pytest.mark.parametrize(
    ("heading", "is_open", "is_shut"),
    [
        ("Initial Status", "Open", "Closed"),
        ("Valve position", "OPEN", "SHUT"),
        ("Normal state", "on", "off"),
        ("Gate position", "Fully open", "Fully closed"),
        ("Active", "yes", "no"),
        ("Active", 1.0, 0.0),
        ("Enabled", True, False),
        ("In use?", "Y", "N"),
        ("Isolated", "no", "yes"),
        ("Valve closed", False, True),
    ],
)
def test_a_column_of_states_shuts_its_branch(heading, is_open, is_shut):
    assert network(beside(PIPES, [heading, is_open, is_open, is_shut])) == [ONE_SHUT, "OK"]


@pytest.mark.parametrize(
    ("heading", "cells", "label"),
    [
        ("Tuesday", ["Open", "Open", "Closed"], "open"),
        ("Tuesday", ["Active", "Fully open", "Inactive"], "open"),
        ("Description", ["Open", "Open", "Closed"], "open"),
        ("Tuesday", ["yes", "yes", "no"], "open"),
        ("Isolation valve", ["no", "no", "yes"], "shut"),
        (None, [True, True, False], "open"),
    ],
)
def test_states_under_another_heading_are_reported(heading, cells, label):
    said = network(beside(PIPES, [heading, *cells]))[1]
    assert "not used" in said
    assert f'"{label}"' in said
    assert network(beside(PIPES, [label, *cells])) == [ONE_SHUT, "OK"]
    assert network(beside(PIPES, ["note", *cells])) == network(PIPES)


@pytest.mark.parametrize(
    "columns",
    [
        [["Pipe spec", *NAMES]],
        [["Line size", '8" Sch 40', "10 in SCH40"]],
        [["Pipe", "DN200 Sch 40", "DN250 Sch 40"]],
        [["Pipe", "200 NB Sch 40", "Sch 40 DN250"]],
        [["Nominal Size", "DN200", "DN250"], ["Schedule", "Sch 40", "STD"]],
        [["NPS", 8.0, 10.0], ["Sch", 40.0, 40.0]],
        [["Nominal Size", 200.0, 250.0], ["ID (mm)", 202.74, 254.46], ["thk (mm)", 8.18, 9.27]],
    ],
)
def test_a_column_of_pipes_sets_the_bores(columns):
    assert line(beside(LENGTHS, *columns)) == [TWO_SIZES, "OK"]


@pytest.mark.parametrize("heading", ["As built", "Description", "Section"])
def test_pipes_under_another_heading_are_reported(heading):
    assert 'not used; label it "pipe"' in line(beside(LENGTHS, [heading, *NAMES]), "pipe", "NPS 12 Sch 40")[1]
    assert line(beside(LENGTHS, ["pipe", *NAMES])) == [TWO_SIZES, "OK"]


@pytest.mark.parametrize(
    ("cells", "hint"),
    [
        (["DN200", "DN250"], "whole names"),
        (["Sch 40", "Sch 80"], "whole names"),
        (['8" Sch 40 CS', '10" Sch 40 A106-B'], "whole names"),
        (["219.1 x 8.2", "273 x 9.3"], "whole names"),
        (["PE100 315 SDR17 PN10", "250 HDPE"], "whole names"),
        (["PN10", "PN16"], "pressure_rating [bar]"),
        (["yes", "no"], "drag_reducer"),
        (["new", "worn"], "pipe_condition is one input for the whole line"),
        (["blasius", "colebrook"], "friction_law"),
        (["open", "closed"], "only a row of branches"),
    ],
)
def test_other_values_in_sections_are_reported(cells, hint):
    assert hint in line(beside(LENGTHS, ["Extra", *cells]))[1]


@pytest.mark.parametrize(
    "cells",
    [
        ["crosses the road", "no access in winter"],
        ["replace with DN200 in 2027", "open ground"],
        ["DWG-1042", "DWG-1043"],
        ["DN200 gate valve", "dn1 " * 45 + "bends"],
        ["none", "n/a"],
        ["N", "S"],
        ["new", "existing"],
    ],
)
def test_plain_remarks_are_harmless(cells):
    assert line(beside(LENGTHS, ["Extra", *cells])) == line(LENGTHS)
    assert network(beside(PIPES, ["Extra", None, *cells])) == network(PIPES)
    assert status([*block(TAILINGS), ["Extra", cells[0]], ["Checked", "yes"]]) == "OK"


def test_names_from_another_table_of_the_call_are_reported():
    catalogue = ["catalogue", [["name", "ID (mm)"], ["Small", 202.74], ["Large", 254.46]]]
    assert 'label it "pipe"' in line(beside(LENGTHS, ["Extra", "Small", "Large"]), *catalogue)[1]
    assert line(beside(LENGTHS, ["pipe", "Small", "Large"]), *catalogue) == [TWO_SIZES, "OK"]
    curves = [["flow", "head", "pump"], *([*point, name] for name in "AB" for point in CURVE)]
    cases = [["lift", "Machine"], [10, "A"], [10, "B"]]
    assert 'label it "pump"' in status(block(TAILINGS), "pump_curve", curves, "pump", "A", cases)[1][0]


def test_a_column_of_cases_is_reported_though_a_block_gives_its_input():
    cases = [["lift", "Method"], [10, "kril"], [10, "durand"]]
    assert 'label it "model"' in status(block(TAILINGS), "model", "monofractional", cases)[0][0]


@pytest.mark.parametrize(
    ("name", "size", "schedule"),
    [
        ("DN15 Sch 80", 0.5, "80"),
        ("DN 65 XS", 2.5, "XS"),
        ("DN600 STD", 24, "STD"),
        ("NPS 1-1/2 Sch 40", 1.5, "40"),
        ('3/4" Sch 10S', 0.75, "10S"),
        ("2 1/2 in Schedule 160", 2.5, "160"),
    ],
)
def test_steel_pipes_by_their_other_names(name, size, schedule):
    speed = call("HT_GRADIENT", "velocity", *WATER, "pipe", name)
    assert speed == pytest.approx(0.15 / (math.pi * nearest_pipe(NPS=size, schedule=schedule)[1] ** 2 / 4))


@pytest.mark.parametrize(
    "name", ["DN315 PE100 SDR17", "PE100 DN315 SDR 17", "HDPE 315 mm SDR17", "PE100 SDR17 DN315"]
)
def test_polyethylene_pipes_by_their_other_names(name):
    speed = call("HT_GRADIENT", "velocity", *WATER, "pipe", name)
    assert speed == pytest.approx(0.15 / (math.pi * (0.315 - 2 * 0.0187) ** 2 / 4))


@pytest.mark.parametrize("name", ["DN260 Sch 40", "DN24 Sch 40", "DN25040"])
def test_a_size_that_is_not_made_is_refused(name):
    assert call("HT_GRADIENT", "velocity", *WATER, "pipe", name) is CellError.VALUE


def epanet(diameter="Diameter [mm]", roughness=("Roughness [mm]", 0.045)):
    rows = [["R", "A", 500, 300, 0, "CV"], ["A", "B", 100, 200, 0, "Open"], ["A", "C", 100, 200, 0, "Closed"]]
    return [
        [";ID", "Node1", "Node2", "Length", diameter, "MinorLoss", "Status", roughness[0]],
        *([10.0 * number, *row, roughness[1]] for number, row in enumerate(rows, 1)),
    ]


def test_epanets_pipes_are_read_once_they_have_units():
    assert '"Diameter [mm]"' in network(epanet("Diameter"))[1]
    assert '"Roughness [mm]"' in network(epanet(roughness=("Roughness", 0.045)))[1]
    assert network(epanet()) == [ONE_SHUT, "OK"]


@pytest.mark.parametrize("heading", ["Roughness", "Roughness (mm)"])
def test_hazen_williams_c_is_never_a_length(heading):
    head, said = network(epanet(roughness=(heading, 130.0)))
    assert head is CellError.VALUE
    assert "Hazen–Williams" in said
    assert network(epanet(roughness=("note", 130.0)), "roughness [mm]", 0.045) == [ONE_SHUT, "OK"]


def test_wntrs_pipes():
    header = ["name", "link_type", "start_node_name", "end_node_name", "length", "diameter", "minor_loss"]
    rows = [
        header,
        *([f"to {end}", "Pipe", start, end, length, mm / 1000, 0] for start, end, length, mm in PIPES[1:]),
    ]
    states = ["initial_status", "Open", "Open", "Closed"], ["check_valve", False, False, False]
    assert network(beside(rows, *states)) == [ONE_SHUT, "OK"]


def test_a_pipe_id_is_a_name_only_where_it_cannot_be_the_bore():
    assert network(beside(PIPES, ["Pipe ID", 110, 120, 135])) == network(PIPES)
    assert line(beside(LENGTHS, ["Pipe ID", 1, 2])) == line(LENGTHS)
    assert '"Pipe ID [mm]"' in line(beside(LENGTHS, ["Pipe ID", 202.74, 254.46]))[1]
    assert line(beside(LENGTHS, ["Pipe ID [mm]", 202.74, 254.46])) == [TWO_SIZES, "OK"]


def test_a_nominal_size_alone_is_no_bore():
    assert '"DN" or "NPS" beside a column "Schedule"' in line(beside(LENGTHS, ["Nominal Size", 200, 250]))[1]
    assert line(beside(LENGTHS, ["DN", 200, 250], ["Schedule", 40, 40])) == [TWO_SIZES, "OK"]


@pytest.mark.parametrize(
    "form",
    [
        lambda label, value: ["sections", [["Length (m)", "Diameter (mm)", label], [500, 300, value]]],
        lambda label, value: [[["Length (m)", 500], ["Diameter (mm)", 300], [label, value]]],
        lambda label, value: [[["Length (m)", "Diameter (mm)", label], [500, 300, value]]],
        lambda label, value: ["length", 500, "diameter [mm]", 300, label, value],
    ],
)
def test_a_bare_roughness_beside_millimetres(form):
    def head(label, value):
        return call("HT_HEAD", [["head", "status"]], *WATER, *form(label, value))[0]

    assert '"roughness [mm]" or "roughness [m]"' in head("Roughness", 0.0015)[1]
    assert head("roughness [mm]", 0.0015) == [loss((500, 0.3), roughness=1.5e-6), "OK"]
    assert head("roughness [m]", 0.0015) == [loss((500, 0.3), roughness=1.5e-3), "OK"]
    assert head("Roughness", 4.5e-5) == [loss((500, 0.3)), "OK"]


@pytest.mark.parametrize("heading", ["Timestamp", "Time", "Date/Time", "Time (s)"])
def test_a_log_has_times(heading):
    log = [[heading, "Length (m)"], [45000.5, 500], [45000.6, 300]]
    heads = call("HT_HEAD", [["head", "status"]], *WATER, "diameter", 0.3, log)
    assert heads == [[loss((500, 0.3)), "OK"], [loss((300, 0.3)), "OK"]]


def test_a_blocks_total_is_left_out():
    shares = [["fine_share", 0.2], ["medium_share", 0.8], ["Total", 1.0]]
    assert call("HT_OPPOINT", "flow", block(TAILINGS), shares) == call(
        "HT_OPPOINT", "flow", block(TAILINGS), shares[:2]
    )
    assert isinstance(call("HT_OPPOINT", "flow", block(TAILINGS), shares), float)
