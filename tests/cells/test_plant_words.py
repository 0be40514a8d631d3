"""Labels by their parts, hints that are safe to follow, and suspected errors that only warn."""

import re

import pytest

from hydroxl.cases.quantity import nearest
from hydroxl.cells.arguments import read_named
from hydroxl.cells.grids import transposed
from hydroxl.cells.values import CellError, Percent
from hydroxl.models import INPUTS
from tests.cells.lines import CURVE, FLOW, TAILINGS, WORDS, block, call, flow, read, status, table, why

SHORT_TON, LONG_TON = 2000 * 0.45359237, 2240 * 0.45359237
BASE = block(TAILINGS)
SAND = ["d50", "0.2 mm", "solids_density", 2650, "cv", 0.1]


@pytest.mark.parametrize(
    ("label", "value", "name", "expected"),
    [
        ("% solids (w/w)", 30, "cw", 0.3),
        ("Solids by mass / %", 30, "cw", 0.3),
        ("wt% solids", 30, "cw", 0.3),
        ("Percent solids by weight", 30, "cw", 0.3),
        ("Solids conc. (% v/v)", 10, "cv", 0.1),
        ("Vol. % solids", 10, "cv", 0.1),
        ("SG of solids", 2.7, "solids_density", 2700),
        ("Specific gravity, slurry", 1.3, "slurry_density", 1300),
        ("Design slurry flow rate m3/h", 360, "flow", 0.1),
        ("(mm) pipe inside dia.", 200, "diameter", 0.2),
        ("Elev Change (ft)", 100, "lift", 30.48),
        ("Change in elevation", 10, "lift", 10),
        ("throughput [stpd]", 86400, "throughput", SHORT_TON),
        ("Dry solids (short tons/h)", 3600, "throughput", SHORT_TON),
        ("Solids, long tons per hour", 3600, "throughput", LONG_TON),
        ("Tonnage (st/h)", 3600, "throughput", SHORT_TON),
        ("Solids (metric tons/day)", 86400, "throughput", 1000),
        ("Flow（l/s）", "１００", "flow", 0.1),
        ("K", 4, "fitting_loss", 4),
        ("P80 (µm)", 150, "p80", 150e-6),
        ("Cyclone pressure (kPa)", 100, "outlet_pressure", 1e5),
        ("Discharge pressure, barg", 1, "outlet_pressure", 1e5),
        ("RPM", 900, "pump_speed", 900),
        ("Speed (rev/min)", 900, "pump_speed", 900),
        ("Pump speed (%)", 90, "speed_ratio", 0.9),
        ("Speed (ft/s)", 10, "velocity", 3.048),
        ("fluid", "Seawater", "carrier", "sea water"),
    ],
)
def test_a_label_in_every_form(label, value, name, expected):
    for arguments in (
        [label, value],
        [[["Plant data", None], [label, value]]],
        [[["Case", label], ["A", value]]],
    ):
        assert read_named(WORDS, arguments).inputs == {name: pytest.approx(expected)}


@pytest.mark.parametrize(
    "label",
    [
        "% solids", "Solids (m3/h)", "Pipe ID", "Nominal diameter (mm)", "Equivalent length (m)", "Min flow",
        "Water flow (m3/h)", "Dry density", "Bulk density of solids", "Kinematic viscosity of water", "Fall (m)",
        "Pump discharge pressure", "Inlet pressure (kPa)", "F80 (µm)", "d60", "Elevation (m)", "Life", "Riser (m)",
        "max_velocity_ratio", "Slope (%)", "Settling velocity", "Loss factor", "lenght (kg)", "cx", "Speed",
    ],
)  # fmt: skip
def test_another_quantity_is_neither_read_nor_hinted_at(label):
    reason = status(BASE, label, 1)
    assert reason.startswith("Error: ")
    assert "did you mean" not in reason


@pytest.mark.parametrize(
    ("label", "value", "name"),
    [
        ("Lenght (km)", 2, "length"),
        ("lenght km", 2, "length"),
        ("Pipe diamter [mm]", 600, "diameter"),
        ("Solids GS", 2.65, "solids_density"),
        ("Statc head, ft", 10 / 0.3048, "lift"),
        ("minor_los_factor", 1.1, "minor_loss_factor"),
        ("Volume concentraton (%)", 10, "cv"),
    ],
)
def test_following_a_hint_gives_the_right_value(label, value, name):
    rest = block(TAILINGS, name)
    hint = re.search('did you mean "(.*)"', status(rest, label, value))[1]
    assert flow(rest, hint, value) == FLOW


def test_no_input_or_choice_is_hinted_for_another():
    for names in (INPUTS, *(quantity.choices for quantity in INPUTS.values())):
        for name in names:
            assert nearest(name, set(names) - {name}) == "", name
    for other in ("ethane", "hydrogen", "carbon monoxide", "brine", "waste water"):
        assert nearest(other, INPUTS["carrier"].choices) == ""


def test_the_plants_own_figures():
    density = call("HT_SLURRY", "slurry_density", "Solids SG", 2.7, "% solids (w/w)", 30)
    assert density == pytest.approx(1 / (0.3 / 2700 + 0.7 / 998.2), rel=1e-5)
    salty = call("HT_SLURRY", "slurry_density", "Solids SG", 2.65, "cv", 0.1, "fluid", "seawater")
    assert salty == pytest.approx(265 + 0.9 * 1025, abs=1)
    gallons = call("HT_SLURRY", "flow [gpm]", "Solids SG", 2.7, "cw", 0.3, "throughput [stpd]", 1200)
    assert gallons == pytest.approx(541, abs=0.5)


def test_total_dynamic_head_is_in_metres_of_slurry():
    line = ["diameter", 0.2, "length", 200, "lift", 20, *SAND, "cv", 0.25, "velocity", 3]
    names = ["TDH [m]", "Total dynamic head", "head [m slurry]", "Head (ft of slurry)", "TDH [kPa]"]
    tdh = 440.3e3 / (1411 * 9.80665)
    expected = [tdh, tdh, tdh, tdh / 0.3048, 440.3]
    assert call("HT_HEAD", [names], *line) == [pytest.approx(expected, rel=5e-4)]
    assert call("HT_HEAD", "gradient [m slurry]", *line) is CellError.VALUE


def test_a_unit_that_is_also_a_label_stays_a_unit():
    rows = [["temperature", "curve_speed", "lift"], ["K", "rpm", "m"], [293.15, 900, 10]]
    expected = {"temperature": pytest.approx(20), "curve_speed": 900, "lift": 10}
    assert read_named(WORDS, [rows]).inputs == expected
    assert read_named(WORDS, [[*transposed(rows), ["pump_speed", "rpm", None]]]).inputs == expected


@pytest.mark.parametrize(
    "rows",
    [
        [["Pump", "Value", "Units"], ["lift", 10, "m"], ["Impeller", "five vanes", None]],
        [["Rheology", "not measured"], ["Survey", "by drone"], ["Units", "as shown"], ["lift", 10]],
        [["Rev", "B"], ["1450 rpm", None], ["angle", 0], ["lift", 10]],
        [["lift", "Units", "Survey"], [10_000, "mm", "by drone"]],
    ],
)
def test_a_remark_under_the_name_of_a_table_or_the_like_is_a_remark(rows):
    assert call("HT_OPPOINT", [["flow", "status"]], BASE, rows) == [[FLOW, "OK"]]


def test_a_unit_that_starts_with_one_is_no_number():
    assert read_named(WORDS, [[["pump_speed", 900, "1/min"], ["lift", 10, "m"]]]).inputs["pump_speed"] == 900


def test_a_speed_in_a_remark_only_warns():
    assert flow(BASE, [["Motor", "1480 rpm"], ["lift", 10]]) == FLOW
    assert status(BASE, [["Motor", "1480 rpm"], ["lift", 10]]).startswith('Warning: "1480 rpm"')
    assert read("pump_curve", [["1450 rpm", None], *CURVE]) == read("pump_curve", CURVE)


def test_units_is_an_input_beside_its_choice():
    assert read_named(WORDS, [[["Input", "Value", "Units"], ["Units", "us", None]]]).inputs == {"units": "US"}


@pytest.mark.parametrize("name", ["Total", "TOTAL:", "Grand total", "Итого"])
def test_a_total_row_is_no_case(name):
    rows = table({"Name": "A"} | TAILINGS, {}, {"Name": name}, {}, {"Name": name, "length": 4000})
    assert flow(rows) == [[FLOW], [""], [FLOW], [""]]
    assert status(rows) == [["OK"], [""], ["OK"], [""]]
    assert flow([rows[0]], [rows[-1]]) == ""
    assert flow(BASE, [["lift", "length"], [10, 2000], [name, 2000], [None, None]]) == [[FLOW], [""], [""]]


def test_a_system_curve_starts_at_the_static_head():
    line = ["diameter", 0.2, "length", 500, *SAND, "lift", 10, "flow [m3/h]", [[0], [300]]]
    (static, warning), (running, _) = call("HT_HEAD", [["head", "status"]], *line)
    assert (static, running) == pytest.approx((11.65, 36.32), abs=0.01)
    assert warning.startswith("Warning: ")


def test_a_lone_point_before_three_digits_warns_if_thousands_would_do():
    for inputs in (["length", "1.200"], ["length", "1.200 m"], [[["length", "1.200"], ["lift", "10"]]]):
        assert "read as 1.2; if that is 1200" in status(BASE, *inputs)
    assert "1.200" in status(BASE, "sections", [["length"], ["1.200"], ["800"]])
    assert [text[:7] for [text] in status(BASE, "lift", [["1.200"], [10]])] == ["Warning", "OK"]
    assert "lost thousands" in status(BASE, "sections", [["length"], ["800,5"], [1.15]])
    assert "1.200" in why("HT_LAMBDA", "1.200")
    for inputs in (
        ["solids_density", "2.650 t/m3"],
        ["minor_loss_factor", "1.100"],
        [[["lift", "1.200"], ["cv", "0.1"]]],
        ["lift", "1.200", "lift", 10],
        ["sections", [["length"], ["1800,5"], [200.0]]],
    ):
        assert status(BASE, *inputs) == "OK"


def test_a_cell_formatted_as_a_percentage_warns_under_a_label_with_one():
    duty = [*SAND, "velocity", 3, "diameter", 0.2, "length", 100]
    assert call("HT_HEAD", "status", *duty, "cv", Percent(0.12)) == "OK"
    assert read("cv", Percent(0.12)) == 0.12
    for inputs in (["head_ratio [%]", Percent(0.9)], [[["drag_reduction", Percent(0.2), "%"]]]):
        assert "divided by 100 twice" in call("HT_HEAD", "status", *duty, *inputs)
    cases = read_named(WORDS, ["gradient [%]", [[Percent(0.02)], [2.0], [None]]])
    ((doubted, warning),) = cases.warnings
    assert doubted.tolist() == [[True], [False], [False]]
    assert warning.startswith("gradient is formatted as a percentage")
