"""The tutorial, followed to its end. Each figure that it quotes must be the one that the step gives."""

import math
import re
from itertools import zip_longest
from pathlib import Path

import openpyxl
import pytest

from hydroxl.hosts.headless import export, recalculate
from tests.workbooks.books import SHIPPED, beside, edited, fill_from, labelled, results

TUTORIAL = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text(encoding="utf-8")
STEP = dict(enumerate(TUTORIAL.split("\n## ")))
SUMS = re.findall(r"^\| (\w+) \| (\d.*) \| ([\d.]+) \|$", STEP[8], re.MULTILINE)


def says(step, *phrases):
    text = " ".join(STEP[step].split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def design(book, label):
    return beside(book["Design"], label).value


def flow(book):
    return f"{design(book, 'Flow'):,.0f} m³/h"


def under(sheet, heading, row):
    return sheet.cell(labelled(sheet, row).row, labelled(sheet, heading).column)


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """The results after each edit, and the exported file."""
    folder, book = tmp_path_factory.mktemp("tutorial"), openpyxl.load_workbook(SHIPPED / "settling-line.xlsx")
    found = {}

    def look(name):
        book.save(folder / "line.xlsx")
        # The studies take most of the time, and no figure comes from them.
        brief = openpyxl.load_workbook(folder / "line.xlsx")
        for title in set(brief.sheetnames) - {"Design", "Route", "Pump", "Cases"}:
            brief[title].delete_rows(1, brief[title].max_row)
        brief.save(folder / "brief.xlsx")
        recalculate(folder / "brief.xlsx", folder / "brief.xlsx")
        found[name] = openpyxl.load_workbook(folder / "brief.xlsx", data_only=True)

    beside(book["Design"], "Solids by volume").value = 15
    look("thicker")
    fill_from(labelled(book["Route"], "Dam").offset(1, 0), ["Far cell", 500, 5, 1, None, "PE100 710 SDR17"])
    look("longer")
    beside(book["Design"], "Speed ratio").value = 1.1
    look("faster")
    beside(book["Design"], "Motor rating").value = 3550
    under(book["Cases"], "Speed ratio", "Turn-down").value = 1.07
    book.save(folder / "line.xlsx")
    found["summary"] = export(folder / "line.xlsx", folder / "for-checking.xlsx")
    found["signed"] = openpyxl.load_workbook(folder / "for-checking.xlsx", data_only=True)
    return found, folder / "for-checking.xlsx"


def test_the_design_goes_as_told(followed):
    found, _ = followed
    new = results("settling-line")
    books = [new, *(found[name] for name in ("thicker", "longer", "faster", "signed"))]
    assert [design(book, "Sign-off checks") for book in books] == ["PASS", "PASS", "FAIL", "FAIL", "PASS"]
    _, thicker, longer, faster, signed = books
    says(1, flow(new))
    says(2, flow(thicker))
    says(3, f"deposition margin is {design(longer, 'Velocity ratio'):.2f}")
    assert "deposition" in design(longer, "Status")
    says(4, flow(faster), f"to {design(faster, 'Motor needed')}.")
    assert "motor" in design(faster, "Status")
    assert under(faster["Cases"], "Flow", "Turn-down").value == "#N/A"
    first, last = (under(signed["Cases"], "Verdict", case) for case in ("Design", "Turn-down"))
    assert {cell.value for (cell,) in signed["Cases"][first.coordinate : last.coordinate]} == {"PASS"}
    says(6, design(signed, "Fingerprint"))
    assert (design(signed, "Status"), found["summary"].problems) == ("OK", [])


def test_the_checkers_sums_give_the_values_of_the_working(followed):
    sheet = followed[0]["signed"]["Working"]
    spellings = {"×": "*", "−": "-", "^": "**", "²": "**2", "√": "sqrt"}
    assert len(SUMS) == 7
    for symbol, written, value in SUMS:
        by_hand = eval(written.translate(str.maketrans(spellings)), {"exp": math.exp, "sqrt": math.sqrt})
        assert f"{by_hand:.4g}" == value == f"{under(sheet, 'value', symbol).value:.4g}"
    says(8, f"{under(sheet, 'value', 'Q').value:.5f} m³/s")


def test_a_checker_with_no_add_in_sees_the_guard_work(followed, bare_calc):
    found, path = followed
    signed = found["signed"]
    solids, result = (beside(signed["Design"], label).coordinate for label in ("Solids by volume", "Flow"))
    step = under(signed["Working"], "value", "V").coordinate

    def seen():
        places = ("Design", result), ("Working", step), ("Frozen", "B2")
        return [bare_calc("values", *place)[0][0] for place in places]

    bare_calc("open_as_stored", path.as_uri())
    bare_calc("type_in", "Design", solids, "16")
    assert seen()[:2] == ["#N/A", "#N/A"]
    bare_calc("type_in", "Design", solids, "15")
    *numbers, state = seen()
    assert numbers == pytest.approx([signed["Design"][result].value, signed["Working"][step].value])
    says(8, state.rstrip("."))
    assert signed["Frozen"]["B4"].value.startswith(design(signed, "Fingerprint"))


def test_a_duty_of_one_s_own_reaches_a_page_to_sign(tmp_path):
    """Sand in steel, with nothing left of the example's line or pump."""
    slurry = {"Solids density": 2650, "Solids by volume": 14, "Particle size": 0.2, "d85": 0.45}
    named = {
        "Model": "auto", "Critical model": "auto", "Pipe material": "steel", "Friction coefficient": None,
        "Friction exponent": None, "Closure time": 20, "Head ratio": 0.93, "Suction head": 2, "Motor rating": 315,
        "Pump efficiency": None, "NPSH required": None, "Max pressure ratio": 1,
    }  # fmt: skip
    route = [["Main", 800, 10, 2, None, "NPS 10 Sch STD", None, 20]]
    curve = [[0, 68, 0, 2], [400, 65, 66, 2.5], [700, 60, 76, 4], [1100, 48, 70, 7]]

    def edit(book):
        for label, value in (slurry | named).items():
            beside(book["Design"], label).value = value
        for name, rows in (("Route", route), ("Pump_curve", curve)):
            ((title, address),) = book.defined_names[name].destinations
            for cells, row in zip_longest(book[title][address][2:], rows, fillvalue=[]):
                fill_from(cells[0], row + [None] * (len(cells) - len(row)))
        labelled(book["Pump"], "m³/s").value = "m³/h"
        fill_from(labelled(book["Risk"], "Friction coefficient"), [None] * 6)
        # The studies take most of the time, and are not signed.
        beside(book["Risk"], "Samples").value = 64
        for title in ("Cases", "What-if", "Models", "Working"):
            book[title].delete_rows(1, book[title].max_row)

    book, _ = edited("settling-line", edit, tmp_path)
    says(9, *(f"**{label}**" for label in named))
    assert (beside(book["Sign-off"], "Verdict", -1).value, beside(book["Sign-off"], "Status").value) == (
        "PASS",
        "OK",
    )
    assert "pump trip" in beside(book["Sign-off"], "Not examined").value
    assert 0 <= beside(book["Risk"], "Blockage").value <= 100
