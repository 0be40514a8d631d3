"""An exported workbook, edited in a LibreOffice that has no extension."""

from typing import NamedTuple

import openpyxl
import pytest
import xlsxwriter

from hydroxl.hosts.headless import export, recalculate
from tests.headless.books import STAND_INS, stored

NA = "#N/A"


class Case(NamedTuple):
    """A sheet of its own, for which @ stands. `shown` is what E1 and the cells below it hold."""

    cells: dict
    shown: list
    edits: dict
    then: list | None = None  # all #N/A unless given
    names: tuple = ()
    table: str = ""


LONG = "x" * 300
SEEN = "=LEN(HT_SEEN({}))*0+1".format
CASES = {
    "number": Case({"A1": 2, "E1": "=HT_DOUBLE(A1)"}, [4], {"A1": "3"}),
    "last digits": Case({"A1": 2e-5, "E1": "=HT_DOUBLE(A1)"}, [4e-5], {"A1": "2.00000000002E-5"}),
    "number to text": Case({"A1": 2, "E1": "=HT_DOUBLE(A1)"}, [4], {"A1": "'2"}),
    "number to error": Case({"A1": 2, "E1": "=HT_DOUBLE(A1)"}, [4], {"A1": "=1/0"}),
    "error mended": Case({"A1": "=1/0", "E1": "=HT_DOUBLE(A1)"}, ["#DIV/0!"], {"A1": "1"}),
    "zero cleared": Case({"A1": 0, "E1": "=HT_DOUBLE(A1)"}, [0], {"A1": ""}),
    "blank to zero": Case({"A1": 1, "E1": SEEN("A1:B2")}, [1], {"B2": "0"}),
    "blank to text": Case({"E1": SEEN("A1")}, [1], {"A1": "x"}),
    "case of text": Case({"A1": "mPa", "E1": "=HT_SAME(A1)"}, ["mPa"], {"A1": "MPa"}),
    "text like a number": Case({"A1": "0+450", "A2": "1-2", "A3": 5, "E1": SEEN("A1:A3")}, [1], {"A1": "'0+451"}),
    "subtotal": Case({"A2": 1, "A3": 3, "E1": "=HT_DOUBLE(SUBTOTAL(101,A2:A3))"}, [4], {"A3": "5"}),
    "subtotal in a cell": Case(
        {"A2": 1, "A3": 3, "B1": "=SUBTOTAL(101,A2:A3)", "E1": "=HT_DOUBLE(B1)"}, [4], {"A3": "5"}
    ),
    "stored by Lite": Case({"A1": 2, "E1": "=1+_xldudf_HT_DOUBLE(A1)"}, [5], {"A1": "3"}),
    "long text": Case({"A1": LONG, "E1": "=HT_SAME(A1)"}, [LONG], {"A1": f"{LONG}y"}),
    "logical": Case({"A1": True, "B1": "=1>2", "E1": SEEN("A1:B1")}, [1], {"B1": "=1<2"}),
    "swapped": Case({"A1": 1, "A2": 2, "E1": SEEN("A1:A2")}, [1], {"A1": "2", "A2": "1"}),
    "whole column": Case({"A1": 1, "A2": 2, "E1": SEEN("A:A")}, [1], {"A90000": "5"}),
    "whole row": Case({"A5": 1, "E1": SEEN("5:5")}, [1], {"ZZ5": "5"}),
    "empty result": Case({"A1": '=""', "E1": "=HT_SAME(A1)"}, [""], {"A1": "1"}),
    "copy of a blank": Case({"B1": "=A1", "E1": "=HT_DOUBLE(B1)"}, [0], {"A1": "1"}),
    "formula for 0 cleared": Case({"A1": 1, "B1": "=A1-1", "E1": SEEN("A1:B1")}, [1], {"B1": ""}),
    "rounding to zero": Case({"A1": 0.1, "B1": "=A1+0.2-0.3", "E1": SEEN("B1")}, [1], {"A1": "0.2"}),
    "through formulas": Case({"A1": 2, "B1": "=A1+1", "E1": "=HT_DOUBLE(B1*2)"}, [12], {"A1": "3"}),
    "formula overtyped": Case({"A1": 2, "B1": "=A1+1", "E1": "=HT_DOUBLE(B1)"}, [6], {"B1": "4"}),
    "through a result": Case({"A1": 2, "B1": "=HT_DOUBLE(A1)", "E1": "=HT_DOUBLE(B1)"}, [8], {"A1": "3"}),
    "through a caught error": Case(
        {"A1": -1, "B1": "=HT_DOUBLE(A1)", "C1": "=IFERROR(B1,0)", "E1": "=HT_DOUBLE(C1)"}, [0], {"A1": "3"}
    ),
    "through a true #N/A": Case({"A1": "=NA()", "B1": "=HT_SAME(A1)", "E1": SEEN("B1")}, [1], {"A1": "3"}),
    "within IFERROR": Case({"A1": 2, "E1": "=IFERROR(HT_DOUBLE(A1),0)"}, [4], {"A1": "3"}),
    "within a call": Case({"A1": 2, "E1": "=HT_DOUBLE(1+HT_DOUBLE(A1))"}, [10], {"A1": "3"}),
    "within LET": Case({"A1": 2, "E1": "=_xlfn.LET(_xlpm.x,A1,HT_DOUBLE(_xlpm.x))"}, [4], {"A1": "3"}),
    "the rest is live": Case({"A1": 2, "B1": 1, "E1": "=HT_DOUBLE(A1)*B1"}, [4], {"B1": "5"}, [20]),
    "other branch": Case({"A1": 2, "E1": "=IF(B1,HT_DOUBLE(A1),HT_SAME(A1))"}, [2], {"B1": "1"}, [4]),
    "branch in a circle": Case({"D2": "=E1", "E1": "=IF(B1,HT_DOUBLE(D2),7)"}, [7], {"B1": "1"}),
    "own formula": Case({"A1": 2, "B1": "=HT_DOUBLE(A1)", "E1": "=B1+C1"}, [4], {"C1": "1"}, [5]),
    "unrelated": Case({"A1": 2, "E1": "=HT_DOUBLE(A1)"}, [4], {"A2": "3", "B1": "x"}, [4]),
    "fixed array": Case({"A1": 2, "E1:E3": "{=HT_GRID(A1)}"}, [11, 21, NA], {"A1": "3"}),
    "read from an array": Case({"A1": 2, "B1:B2": "{=HT_GRID(A1)}", "E1": "=B2*2"}, [42], {"A1": "3"}),
    "read from a logical": Case({"A1": 2, "B1": "=HT_DOUBLE(A1)>1", "E1": "=B1*2"}, [2], {"A1": "3"}),
    "spill": Case({"A1": 2, "E1": "=HT_GRID(A1)"}, [11, 21], {"A1": "3"}),
    "spill in a formula": Case({"A1": 2, "E1": "~=HT_GRID(A1)+1"}, [12, 22], {"A1": "3"}),
    "spill referred to": Case(
        {"A1": 2, "B1": "~=HT_GRID(A1)", "E1": "=SUM(_xlfn.ANCHORARRAY(B1))"}, [32], {"A1": "3"}
    ),
    "array summed": Case({"A1": 3, "E1": "=SUM(HT_GRID(A1)*2)", "E2": "=E1"}, [126, 126], {"A1": "2"}),
    "array indexed": Case({"A1": 3, "E1": "=INDEX(HT_GRID(A1,2),3,2)"}, [32], {"A1": "4"}),
    "chosen by index": Case({"A1": 1, "A2": 5, "B1": 1, "E1": "=HT_DOUBLE(INDEX(A1:A2,B1))"}, [2], {"B1": "2"}),
    "indirect": Case({"A1": 1, "B1": "A1", "E1": "=HT_DOUBLE(INDIRECT(B1))"}, [2], {"A1": "2"}),
    "named range": Case({"A1": 1, "E1": SEEN("Block")}, [1], {"A2": "1"}, names=[("Block", "=@!$A$1:$A$2")]),
    "name of one sheet": Case({"A1": 1, "E1": SEEN("Own")}, [1], {"A1": "2"}, names=[("@!Own", "=@!$A$1")]),
    "growing name": Case(
        {"A1": 1, "A2": 2, "E1": SEEN("Rows_in_use")},
        [1],
        {"A3": "1"},
        names=[("Rows_in_use", "=OFFSET(@!$A$1,0,0,COUNTA(@!$A:$A),1)")],
    ),
    "name indexed": Case(
        {"A1": 1, "E1": "=HT_DOUBLE(INDEX(Sheet_area,1,1))"}, [2], {"A1": "2"}, names=[("Sheet_area", "=@!$A$1:$E$2")]
    ),
    "name that calls": Case(
        {"A1": 2, "E1": "=IFERROR(Later,0)", "E2": '=INDIRECT("A1")*0+Twice'},
        [5, 4],
        {"A1": "3"},
        names=[("Twice", "=HT_DOUBLE(@!$A$1)"), ("Later", "=Twice+1")],
    ),
    "relative name": Case(
        {"A1": 1, "A2": 2, "E1": "=Beside", "E2": "=Beside"},
        [2, 4],
        {"A2": "3"},
        [2, NA],
        [("Beside", "=HT_DOUBLE(@!$A1)")],
    ),
    "many inputs": Case(
        {"E1": SEEN(",".join(f"A{row}" for row in range(1, 251)))}, [1], {"A250": "1"}
    ),
    "table": Case({"A2": 1, "A3": 2, "E1": "=SUM(HT_DOUBLE(Listed[Column1]))"}, [6], {"A3": "3"}, table="A1:B3"),
    "name like a call": Case({"E1": "=Height_+HT_DOUBLE(1)"}, [3], {}, [3], [("Height_", "=1")]),
    "constant name": Case({"E1": "=HT_DOUBLE(Rate)"}, [3], {}, [3], [("Rate", "=1.5")]),
}  # fmt: skip
SHEETS = {title: f"Case_{number}" for number, title in enumerate(CASES)}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    with xlsxwriter.Workbook(folder / "in.xlsx") as book:
        for title, case in CASES.items():
            sheet = book.add_worksheet(SHEETS[title])
            for address, content in case.cells.items():
                if str(content).startswith("~="):
                    sheet.write_dynamic_array_formula(address, content[1:])
                elif str(content).startswith("{="):
                    sheet.write_array_formula(address, content)
                else:
                    sheet.write(address, content)
            if case.table:
                sheet.add_table(case.table, {"name": "Listed"})
            for name in case.names:
                book.define_name(*(text.replace("@", sheet.name) for text in name))
    export(folder / "in.xlsx", folder / "out.xlsx", functions=STAND_INS)
    return folder / "out.xlsx"


@pytest.fixture(scope="module")
def calc(bare_calc, exported):
    bare_calc("recalculate", exported.as_uri())
    return bare_calc


def shown(calc, title):
    return [row[0] for row in calc("values", SHEETS[title], f"E1:E{len(CASES[title].shown)}")]


@pytest.mark.parametrize("title", CASES)
def test_a_result_goes_with_its_input_and_comes_back(calc, title):
    case = CASES[title]
    assert shown(calc, title) == case.shown
    before = {address: calc("type_in", SHEETS[title], address, text) for address, text in case.edits.items()}
    changed, state = shown(calc, title), calc("values", "Frozen", "B2")[0][0]
    for address, text in before.items():
        calc("type_in", SHEETS[title], address, text)
    assert changed == (case.then or [NA] * len(case.shown))
    assert state.startswith("INPUTS HAVE CHANGED" if NA in changed else "Every result")
    assert shown(calc, title) == case.shown


def test_a_result_goes_even_if_nothing_was_calculated_on_opening(calc, exported):
    """As a checker meets the file: LibreOffice trusts stored numbers, and calculates the rest when it is seen."""
    calc("open_as_stored", exported.as_uri())
    for title, case in CASES.items():
        for address, text in case.edits.items():
            calc("type_in", SHEETS[title], address, text)
    state = calc("values", "Frozen", "B2")[0][0]
    found = {title: shown(calc, title) for title in CASES}
    calc("recalculate", exported.as_uri())
    assert found == {title: case.then or [NA] * len(case.shown) for title, case in CASES.items()}
    assert state.startswith("INPUTS HAVE CHANGED")


@pytest.mark.parametrize(
    ("title", "name", "text"),
    [
        ("constant name", "Rate", "2"),
        ("named range", "Block", "$Case_0.$A$1:$A$2"),
        ("name indexed", "Sheet_area", f"${SHEETS['name indexed']}.$A$2:$E$3"),
    ],
)
def test_a_name_that_is_redefined_is_a_changed_input(calc, title, name, text):
    before = calc("redefine", name, text)
    changed = shown(calc, title)
    calc("redefine", name, before)
    assert (changed, shown(calc, title)) == ([NA], CASES[title].shown)


@pytest.mark.parametrize("title", ["subtotal", "subtotal in a cell"])
def test_a_row_that_is_hidden_from_a_subtotal_is_a_changed_input(calc, title):
    calc("show_row", SHEETS[title], 3, False)
    changed = shown(calc, title)
    calc("show_row", SHEETS[title], 3, True)
    assert (changed, shown(calc, title)) == ([NA], CASES[title].shown)


def test_a_result_does_not_take_the_format_of_its_guard(calc):
    assert calc("read", "E1") == "4"


def test_inputs_may_move_but_a_range_may_not_grow(calc, exported):
    calc("insert_row", SHEETS["number"], 1)
    calc("insert_row", SHEETS["swapped"], 2)
    found = calc("values", SHEETS["number"], "E2"), shown(calc, "swapped")
    calc("recalculate", exported.as_uri())
    assert found == ([[4]], [NA])


def test_results_hold_after_libreoffice_has_saved_the_file(calc, exported, tmp_path):
    calc("save", (tmp_path / "saved.xlsx").as_uri(), {"FilterName": "Calc MS Excel 2007 XML"})
    calc("recalculate", (tmp_path / "saved.xlsx").as_uri())
    found = {title: shown(calc, title) for title in CASES}
    calc("recalculate", exported.as_uri())
    assert found == {title: case.shown for title, case in CASES.items()}


def test_recalc_judges_an_exported_workbook_in_the_same_way(exported, tmp_path):
    recalculate(exported, tmp_path / "same.xlsx")
    assert stored(tmp_path / "same.xlsx", -1)["B2"].startswith("Every result")
    book = openpyxl.load_workbook(exported)
    book[SHEETS["case of text"]]["A1"] = "MPa"
    book.save(tmp_path / "edited.xlsx")
    summary = recalculate(tmp_path / "edited.xlsx", tmp_path / "edited.xlsx")
    errors = {problem.cell for problem in summary.problems if problem.cell.endswith("!E1")}
    assert errors == {f"{SHEETS[title]}!E1" for title in ("case of text", "error mended")}
