"""Stored results against the independent equations, and what happens when a user adds to a workbook."""

import math

import numpy as np
import pytest

from tests import reference
from tests.reference import G
from tests.workbooks.books import SHIPPED, beside, edited, fill_from, labelled, results, row_from

# IAPWS water at 15 °C; the viscosity's four digits set the tolerance.
WATER = {"carrier_density": 999.103, "carrier_viscosity": 1.1376e-3}
TAILINGS = {**WATER, "solids_density": 2700, "cv": 0.12, "particle_size": 1.5e-4}
# ISO 4427's least walls: 72.6 mm for 800 SDR11, and 42.1 mm for 710 SDR17.
LARGE, SMALL = 0.8 - 2 * 0.0726, 0.71 - 2 * 0.0421
# Bore, length, lift and fitting loss.
ROUTE = [(LARGE, 300, 3, 2.5), (LARGE, 900, -6, 0.5), (LARGE, 800, 14, 0.5), (SMALL, 600, 9, 1.5)]


def near(expected):
    return pytest.approx(expected, rel=2e-4)


def surplus_head(flow, route, pumps=1, head_ratio=0.95, **changes):
    case = {**TAILINGS, **reference.POWER_LAW, **changes}
    density, exponent = reference.relative_density(case), 2 - case["friction_exponent"]
    slope, shutoff = np.polyfit(np.array(reference.GIW_FLOWS) ** exponent, reference.GIW_HEADS, 1)
    demand = 0
    for bore, length, lift, fittings in route:
        section = {**case, "diameter": bore, "length": length, "lift": lift}
        velocity = flow / reference.area(section)
        demand += reference.line_head(section, flow) + density * fittings * velocity**2 / (2 * G)
    return pumps * head_ratio * density * (shutoff + slope * flow**exponent) - demand


def operating_flow(route, pumps=1, **changes):
    """In m³/h."""
    return 3600 * reference.root(lambda flow: surplus_head(flow, route, pumps, **changes), 0.9, 3)


def test_settling_line():
    book = results("settling-line")
    flow = operating_flow(ROUTE)
    assert beside(book["Design"], "Flow").value == near(flow)
    assert beside(book["Design"], "Dry solids").value == near(flow * 0.12 * 2.7)
    assert labelled(book["Cases"], "Thick feed").offset(0, 7).value == near(operating_flow(ROUTE, cv=0.15))
    one_bore = [(0.58, *section[1:]) for section in ROUTE]
    assert labelled(book["What-if"], 580, 1).offset(0, 2).value == near(operating_flow(one_bore, cv=0.08))


def test_the_two_sign_off_sheets_pass_with_one_fingerprint_and_are_unsigned():
    sheets = [results(name)["Sign-off"] for name in ("settling-line", "sign-off")]
    assert len({beside(sheet, "Fingerprint").value for sheet in sheets}) == 1
    for sheet in sheets:
        assert beside(sheet, "Verdict", 1).value == "PASS"
        assert beside(sheet, "Status").value == "OK"
        for title in ("Prepared", "Checked", "Approved"):
            boxes = [row_from(labelled(sheet, title).offset(row, 0), 2) for row in (1, 2, 3)]
            assert boxes == [["Name", None], ["Date", None], ["Signature", None]]


@pytest.mark.parametrize("name", ["settling-line", "thickened-tailings", "gravity-backfill"])
def test_the_working_is_whole_and_is_that_of_the_design(name):
    book = results(name)
    front, sheet = book.active, book["Working"]
    steps = {step: value for step, _, _, value in sheet.iter_rows(min_col=2, max_col=5, values_only=True)}
    assert 3600 * steps["flow"] == near(beside(front, "Flow").value)
    assert (steps["verdict"], steps["status"], beside(sheet, "Status").value) == ("PASS", "OK", "OK")
    assert beside(sheet, "Fingerprint").value == beside(front, "Fingerprint").value


def test_paste_line():
    book = results("paste-line")
    top = labelled(book["Rheogram"], "Shear rate")
    viscosity, yield_stress = np.polyfit(
        *zip(*(row_from(top.offset(2 + i, 0), 2) for i in range(10)), strict=True), 1
    )
    density = 1 / (0.68 / 2800 + 0.32 / 998.207)
    flow = 240 / 3.6 / (0.68 * density)

    def laminar_gradient(bore):
        return 16 / 3 * yield_stress / bore + 128 * viscosity * flow / (math.pi * bore**4)

    sheet = book["Design"]
    bore = reference.root(lambda bore: laminar_gradient(bore) - 1400, 0.05, 1)
    assert beside(sheet, "Bore").value == near(1000 * bore)
    assert beside(sheet, "Pipe").value == "NPS 8 Sch 80"  # 193.7 mm; NPS 6 has 146.3
    pressure = 1.05 * 1500 * laminar_gradient(0.1937) + density * G * 15
    assert beside(sheet, "Pump pressure").value == near(pressure / 1e5)


def test_pipe_options():
    flow = 1000 / 3.6 / (0.12 * 2700)
    case = {**TAILINGS, "diameter": 0.53994, "length": 2600, "lift": 20, "minor_loss_factor": 1.05}
    kilowatts = reference.line_head(case, flow) * WATER["carrier_density"] * G * flow / 0.76 / 1000
    energy, pipe = kilowatts / 0.94 * 8000 * 0.09, 420 * 2600 * 0.08 / (1 - 1.08**-4)
    water, pumps = flow * 0.88 * 8000 * 3600 * 0.02, 500 * kilowatts * 0.08 / (1 - 1.08**-20)
    sheet = results("pipe-options")["Options"]
    _, _, total, *parts = row_from(labelled(sheet, "Steel, new", 1), 9)
    assert [parts[0], parts[1] + parts[2], *parts[3:]] == near([energy, pipe, water, pumps, 0])
    assert total == near(energy + pipe + water + pumps)
    assert labelled(sheet, "PE, thin wall", 1).offset(0, 11).value.startswith("pressure with surge: FAIL")


def test_the_risk_sheet():
    sheet = results("settling-line")["Risk"]
    top = labelled(sheet, "from")
    bins = [row_from(top.offset(row, 0), 4) for row in range(1, 21)]
    # The bin that holds a ratio of 1 is partly blocked.
    surely, perhaps = (100 * sum(row[3] for row in bins if row[edge] < 1) for edge in (1, 0))
    assert sum(row[3] for row in bins) == pytest.approx(1)
    assert 0 < surely <= beside(sheet, "Blockage").value <= perhaps < 10

    def velocity_ratio(cv):
        """With the other inputs at their medians."""
        head_ratio, coefficient = 0.85 + math.sqrt(0.12 * 0.1 / 2), 0.31 - math.sqrt(0.05 * 0.039 / 2)
        flow = operating_flow(ROUTE, head_ratio=head_ratio, cv=cv, friction_coefficient=coefficient)
        case = {**TAILINGS, "cv": cv, "diameter": LARGE}
        return flow / 3600 / reference.area(case) / reference.critical_velocity(case)

    assert row_from(labelled(sheet, "cv").offset(0, 5), 3) == near([*map(velocity_ratio, (0.08, 0.16, 0.12))])


def test_field_test_recovers_the_law_that_its_readings_were_simulated_from():
    sheet = results("field-test")["Test"]
    for name, truth in (("N", 0.3), ("p", 0.225)):
        error = beside(sheet, f"Standard error of {name}").value
        assert abs(beside(sheet, name).value - truth) < 2 * error < 0.07 * truth


def test_an_added_section_booster_and_case_count_everywhere(tmp_path):
    def edit(book):
        fill_from(
            labelled(book["Route"], "Dam").offset(1, 0), ["Far cell", 3000, 25, 1, 1, "PE100 800 SDR11"]
        )
        fill_from(labelled(book["Cases"], "Turn-down").offset(1, 0), ["Added", 10])

    book, summary = edited("settling-line", edit, tmp_path)
    route = [*ROUTE, (LARGE, 3000, 25, 1)]
    assert (summary.problems, summary.notes) == ([], [])
    assert beside(book["Design"], "Flow").value == near(operating_flow(route, pumps=2))
    assert labelled(book["Cases"], "Added").offset(0, 7).value == near(operating_flow(route, 2, cv=0.1))
    assert row_from(labelled(book["Route"], "Far cell, end"), 3) == ["Far cell, end", 5600, 45]
    assert beside(book["Sign-off"], "Far cell").value == 3000
    assert beside(book["Design"], "Status").value == beside(book["Sign-off"], "Status").value


def test_the_sign_off_sheet_refuses_to_leave_an_input_out(tmp_path):
    def edit(book):
        limits = book.defined_names["Limits"]
        last = int(limits.value.rpartition("$")[2])
        limits.value = limits.value.removesuffix(str(last)) + str(last + 1)
        fill_from(book["Design"].cell(last + 1, 2), ["Min NPSH ratio", 1.1])

    book, _ = edited("settling-line", edit, tmp_path)
    assert beside(book["Sign-off"], "Status").value.startswith("Error: not every input is shown")


def test_the_status_explains_a_result_that_lacks_an_input(tmp_path):
    def edit(book):
        beside(book["Design"], "Pump efficiency").value = None

    book, _ = edited("paste-line", edit, tmp_path)
    assert beside(book["Design"], "Shaft power").value == "#VALUE!"
    assert "pump_efficiency is missing" in beside(book["Design"], "Status").value


def test_an_option_that_would_deposit_is_not_chosen_however_cheap(tmp_path):
    def edit(book):
        option = ["Wide", "PE100 800 SDR17", "polyethylene", None, None, None, None, 1, 50]
        fill_from(labelled(book["Options"], "PE and agent").offset(1, 0), option)

    book, _ = edited("pipe-options", edit, tmp_path)
    assert "deposition margin: FAIL" in labelled(book["Options"], "Wide", 1).offset(0, 11).value
    assert beside(book["Summary"], "Cheapest that passes").value == "PE and agent"


@pytest.mark.parametrize(
    ("sheet", "label", "across", "value", "words"),
    [
        ("Options", "Steel, new", 7, None, "Steel, new has no price"),
        ("Options", "Steel, lined", 8, "long", "pipe_life"),
        ("Options", "PE and agent", 6, None, "leaves out the drag reducer"),
        ("Summary", "Energy price", 1, None, "energy_price is missing"),
        ("Summary", "Drive efficiency", 1, 0.94, "drive_efficiency"),
        ("Summary", "Interest", 1, 0.08, "interest"),
        ("Summary", "Min velocity ratio", 1, 9, "no candidate passes"),
    ],
)
def test_the_status_of_the_choice_names_a_faulty_price(sheet, label, across, value, words, tmp_path):
    def edit(book):
        labelled(book[sheet], label).offset(0, across).value = value

    assert words in beside(edited("pipe-options", edit, tmp_path)[0]["Summary"], "Status").value


@pytest.mark.parametrize(
    ("name", "label", "value", "unit", "result"),
    [
        ("pipe-options", "Length", 2.6, "km", "Yearly cost"),
        ("pipe-options", "Energy price", 90, "per MWh", "Yearly cost"),
        ("field-test", "Diameter", 65.5, "cm", "N"),
        ("paste-line", "Pressure gradient", 14, "bar/km", "In the exact bore"),
    ],
)
def test_an_input_in_another_unit_changes_nothing(name, label, value, unit, result, tmp_path):
    book, _ = edited(name, lambda book: fill_from(beside(book.active, label), [value, unit]), tmp_path)
    offset = (2, 0) if name == "paste-line" else (0, 1)
    found, expected = (labelled(each.active, result).offset(*offset).value for each in (book, results(name)))
    assert found == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("name", "sheet", "label", "down", "value", "result", "words"),
    [
        ("field-test", "Test", "Flow", 1, "m³/h", "N", "unit of Flow"),
        ("field-test", "Test", "Depth", 3, None, "N", "Depth must be a number"),
        ("paste-line", "Rheogram", "Shear stress", 1, "lb/100ft²", "Yield stress", "unit of Shear stress"),
    ],
)
def test_a_reading_that_is_blank_or_in_another_unit_is_an_error(
    name, sheet, label, down, value, result, words, tmp_path
):
    def edit(book):
        labelled(book[sheet], label).offset(down, 0).value = value

    found = edited(name, edit, tmp_path)[0][sheet]
    assert beside(found, result).value == "#VALUE!"
    assert any(words in str(cell) for row in found.values for cell in row)


def test_cases_follow_the_labels_units_and_blanks_of_the_design(tmp_path):
    def edit(book):
        fill_from(labelled(book["Design"], "Solids by volume"), ["Cw", 25])
        fill_from(beside(book["Design"], "Temperature"), [59, "°F"])
        for label in ("d85", "Speed ratio", "Min velocity ratio"):
            beside(book["Design"], label).value = None

    book, _ = edited("settling-line", edit, tmp_path)
    cv = 0.25 / 2700 / (0.25 / 2700 + 0.75 / WATER["carrier_density"])
    assert beside(book["Design"], "Flow").value == near(operating_flow(ROUTE, cv=cv))
    assert labelled(book["Cases"], "Design").offset(0, 7).value == near(operating_flow(ROUTE, cv=cv))
    assert labelled(book["Cases"], "Thick feed").offset(0, 7).value == near(operating_flow(ROUTE, cv=0.15))
    assert labelled(book["What-if"], "Least velocity ratio").offset(0, 2).value == 1.1  # the default


def test_the_tutorial_ends_as_it_says(tmp_path):
    def edit(book):
        for label, value in (("Solids by volume", 15), ("Speed ratio", 1.1), ("Motor rating", 3550)):
            beside(book["Design"], label).value = value
        fill_from(
            labelled(book["Route"], "Dam").offset(1, 0), ["Far cell", 500, 5, 1, None, "PE100 710 SDR17"]
        )
        labelled(book["Cases"], "Turn-down").offset(0, 5).value = 1.07

    book, summary = edited("settling-line", edit, tmp_path)
    tutorial = (SHIPPED.parent / "docs" / "tutorial.md").read_text(encoding="utf-8")
    assert summary.problems == []
    assert [labelled(book["Cases"], "Verdict").offset(2 + case, 0).value for case in range(7)] == ["PASS"] * 7
    assert f"{beside(book['Design'], 'Flow').value:,.0f} m³/h" in tutorial
    assert beside(book["Sign-off"], "Fingerprint").value in tutorial


def test_the_sign_off_describes_auto_and_has_room_for_its_working(tmp_path):
    def edit(book):
        for label in ("Model", "Critical model"):
            beside(book["Sign-off"], label).value = "auto"

    book, summary = edited("sign-off", edit, tmp_path)
    assert (summary.problems, summary.notes) == ([], [])
    for label in ("Friction loss", "Deposition"):
        _, name, words = row_from(labelled(book["Sign-off"], label), 3)
        assert name.startswith("auto: ")
        assert "The choice is hydroxl's" in words
