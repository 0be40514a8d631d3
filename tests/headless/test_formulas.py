"""The ways in which files spell formulas, and what happens to those that cannot be calculated."""

import pytest

from hydroxl.hosts import HostError
from hydroxl.hosts.headless import evaluate, recalculate
from tests.headless.books import (
    SHEET,
    STAND_INS,
    declare,
    edit_part,
    excel_book,
    read_parts,
    reasons,
    refresh,
    stored,
    write_book,
)


@pytest.mark.parametrize(
    "formula",
    [
        "ht_double(A1)",
        "_xludf.HT_DOUBLE(A1)",
        "_xll.HT_DOUBLE(A1)",
        "_xldudf_HT_DOUBLE(A1)",
        "_xlfn.HT_DOUBLE(A1)",
        "@HT_DOUBLE(@A1:A9)",
        "_xlfn.SINGLE(HT_DOUBLE(_xlfn.SINGLE(A:A)))",
        r"'C:\Users\O''Neil (work)\hydroxl.xlam'!HT_DOUBLE(A1)",
        "hydroxl.xlam!HT_DOUBLE(A1)",
        "[1]!HT_DOUBLE(A1)",
        "[1]!_xludf.HT_DOUBLE(A1)",
        "HT_DOUBLE(\n  s!$a$1 )",
    ],
)
def test_every_spelling_of_a_call_works_and_is_kept(tmp_path, formula):
    path = excel_book(tmp_path / "book.xlsx", f"<row><c><v>4</v></c><c><f>{formula}</f><v>0</v></c></row>")
    assert refresh(path)[0] == {"A1": 4, "B1": 8}
    assert f"<f>{formula}</f>".encode() in read_parts(path)[SHEET]


@pytest.mark.parametrize(
    ("arguments", "seen"),
    [
        (",1,", "(None, 1.0, None)"),
        ("A2,A1,A3", "(None, 1.0, 'x')"),
        ("B1,B2,B3", "(#DIV/0!, '#N/A', True)"),
        ("A1:B2", "([[1.0, #DIV/0!], [None, '#N/A']],)"),
        ("A:A,C:C", "([[1.0], [None], ['x']], [[None], [None], [None]])"),
        ('{1,-2;"a",#N/A}', "([[1.0, -2.0], ['a', #N/A]],)"),
        ('"[1]!_xll.@A1#"', "('[1]!_xll.@A1#',)"),
    ],
)
def test_arguments_arrive_as_cells(tmp_path, arguments, seen):
    cells = {"A1": 1, "A3": "x", "B1": "=1/0", "B2": "#N/A", "B3": True, "E9": f"=HT_SEEN({arguments})"}
    assert refresh(write_book(tmp_path / "book.xlsx", cells))[0]["E9"] == seen


def test_shared_formulas_move_their_relative_references(tmp_path):
    rows = """
        <row r="1"><c r="A1"><v>1</v></c>
          <c r="B1"><f t="shared" ref="B1:C2" si="0">HT_DOUBLE(A1)+$A$1+SUM($A$1:$A1)</f><v>0</v></c>
          <c r="C1"><f t="shared" si="0"/><v>0</v></c></row>
        <row r="2"><c r="A2"><v>10</v></c><c r="B2"><f t="shared" si="0"/></c>
          <c r="C2"><f t="shared" si="0"></f></c></row>"""
    values, _ = refresh(excel_book(tmp_path / "book.xlsx", rows))
    assert values == {"A1": 1, "B1": 4, "C1": 10, "A2": 10, "B2": 32, "C2": 76}


def test_names_and_sheets_in_any_script(tmp_path):
    def setup(book, _):
        other = book.add_worksheet("Дані 'труби' 管")
        other.write_column("A1", [5, "=Local", "=Above"])
        book.define_name("Діаметр", "='Дані ''труби'' 管'!$A$1")
        book.define_name("Local", "=1")
        book.define_name("S!Local", "=HT_DOUBLE(Діаметр)")
        book.define_name("Above", "='Дані ''труби'' 管'!A1048576")

    cells = {"A1": "=діаметр", "A2": "=Local", "A3": "=SUM('Дані ''труби'' 管'!A:A)", "A4": "=[0]!Діаметр"}
    path = write_book(tmp_path / "book.xlsx", cells, setup)
    assert refresh(path)[0] == {"A1": 5, "A2": 10, "A3": 7, "A4": 5}
    assert stored(path, 1) == {"A1": 5, "A2": 1, "A3": 1}


def test_structured_references(tmp_path):
    def setup(_, sheet):
        columns = [
            {"header": "bore [mm]"},
            {"header": "cv"},
            {"header": "twice", "formula": "=HT_DOUBLE([@cv])", "total_function": "sum"},
        ]
        options = {"name": "Cases", "columns": columns, "data": [[100, 1], [200, 2]], "total_row": True}
        sheet.add_table("A1:C4", options)

    cells = {
        "E1": "=SUM(Cases[bore '[mm']])",
        "E2": "=HT_SEEN(Cases[[#Headers],[bore '[mm']]:[cv]],Cases[@[bore '[mm']]:[cv]])",
        "E3": "=Cases[[#Totals],[twice]]",
        "E4": "=ROWS(Cases[#All])&ROWS(cases)&ROWS(Cases[[#Headers],[#Data]])&COLUMNS(Cases[])",
        "E5": "=Cases[[#This Row],[cv]]",
    }
    values, _ = refresh(write_book(tmp_path / "book.xlsx", cells, setup))
    assert [values[address] for address in ("C2", "C3", *cells)] == [
        *(2, 4, 300),
        "([['bore [mm]', 'cv']], [[100.0, 1.0]])",
        *(6, "4233", "#VALUE!"),
    ]


def test_subtotal_leaves_out_hidden_rows_and_other_subtotals(tmp_path):
    cells = {"A1": 1, "A2": 10, "A3": "=SUBTOTAL(109,A1:A2)", "A4": 100, "A5": "=SUBTOTAL(109,A1:A4)"}
    path = write_book(tmp_path / "book.xlsx", cells, lambda _, sheet: sheet.set_row(1, options={"hidden": 1}))
    assert refresh(path)[0]["A5"] == 101


def test_a_long_chain_against_the_reading_order(tmp_path):
    cells = {f"A{row}": f"=A{row + 1}+1" for row in range(1, 3001)}
    assert refresh(write_book(tmp_path / "book.xlsx", cells))[0]["A1"] == 3000


def test_computed_references_wait_for_their_cells(tmp_path):
    cells = {"A1": '=INDIRECT("C"&3)', "A2": "=SUM(OFFSET(B1,2,1,2))", "C3": "=C4*2", "C4": "=HT_DOUBLE(1)"}
    assert refresh(write_book(tmp_path / "book.xlsx", cells))[0] == {"A1": 4, "A2": 6, "C3": 4, "C4": 2}


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("MyMacro(1)", "macros and other add-ins are never run"),
        ("IFERROR(MyMacro(1),0)", "never run"),
        ("other.xlam!SUM(1)", "never run"),
        ("HT_DUOBLE(1)", "did you mean HT_DOUBLE?"),
        ("HT_DOUBLE(1,2)", "at most 1"),
        ("BESSELJ(1,1)", "--engine libreoffice"),
        ("[1]Pumps!A1", "links are never followed"),
        (r"'C:\old\[pumps.xlsx]Pumps'!A1", "links are never followed"),
        ('WEBSERVICE("")', "links are never followed"),
        ("Missing!A1", "no sheet named Missing"),
        ("IFERROR(Bore,1)", "Bore is not defined"),
        ("Loop", "without end"),
        ("1+*2", "cannot be read"),
        ("C1+1", "circular reference"),
        ("SUM(A:A)", "circular reference"),
    ],
)
def test_neither_an_unknown_result_nor_its_dependents_pass_as_fresh(tmp_path, formula, reason):
    formulas = {"A1": formula, "B1": "IFERROR(A1,0)", "C1": "COUNT(B1:B9)", "D1": "HT_DOUBLE(1)"}
    row = "".join(f'<c r="{address}"><f>{text}</f><v>99</v></c>' for address, text in formulas.items())
    path = excel_book(
        tmp_path / "book.xlsx", f"<row>{row}</row>", setup=lambda book, _: book.define_name("Loop", "=Loop+1")
    )
    values, summary = refresh(path)
    assert [str(values[address])[0] for address in formulas] == ["#", "#", "#", "2"]
    assert [problem.cell for problem in summary.problems if not problem.calculated] == [
        "S!A1",
        "S!B1",
        "S!C1",
    ]
    assert any(reason in text for text in reasons(summary).values())
    assert read_parts(path)[SHEET].count(b'ca="1"') == 3


def test_a_branch_not_taken_is_not_needed(tmp_path):
    values, summary = refresh(write_book(tmp_path / "book.xlsx", {"A1": "=IF(TRUE,1,MyMacro(A1))"}))
    assert (values, summary.problems) == ({"A1": 1}, [])


def test_a_what_if_data_table_does_not_pass_as_fresh(tmp_path):
    rows = """<row><c><f t="dataTable" ref="A1:B1" dt2D="0" dtr="1" r1="E1"/><v>1</v></c><c><v>2</v></c>
        <c><f>B1</f><v>2</v></c></row>"""
    values, _ = refresh(excel_book(tmp_path / "book.xlsx", rows))
    assert values == dict.fromkeys(("A1", "B1", "C1"), "#NAME?")


def test_precision_as_displayed_is_refused(tmp_path):
    path = write_book(tmp_path / "book.xlsx", {"A1": "=1/3"})
    with pytest.raises(HostError, match="precision as displayed"):
        refresh(edit_part(path, "xl/workbook.xml", "<calcPr ", '<calcPr fullPrecision="0" '))


def test_each_error_has_its_own_reason(tmp_path):
    cells = {"A1": -1, "A2": 1, "A3": "x", "B1": "~=HT_DOUBLE(A1:A3)", "C1": "=B3+1", "C2": "=1/0"}
    cells |= {"C3": "=ROUND(HT_DOUBLE(-5),1)", "C4": "=IFERROR(HT_DOUBLE(-5),0)"}
    assert reasons(refresh(write_book(tmp_path / "book.xlsx", cells))[1]) == {
        "B1": "-1.0 cannot be doubled",
        "B3": "'x' cannot be doubled",
        "C1": "it passes on the error in S!B3",
        "C2": "division by zero",
        "C3": "-5.0 cannot be doubled",
    }


def test_a_nan_never_reaches_the_file(tmp_path):
    path = write_book(tmp_path / "book.xlsx", {"A1": "=HT_NAN()"})
    recalculate(path, path, functions=dict([declare("HT_NAN", lambda: float("nan"), [])]))
    assert stored(path) == {"A1": "#NUM!"}


def test_dates_follow_the_workbooks_epoch(tmp_path):
    rows = '<row><c t="d"><v>1904-01-03T12:00:00</v></c><c><f>A1+YEAR(0)</f></c></row>'
    path = excel_book(tmp_path / "book.xlsx", rows)
    edit_part(path, "xl/workbook.xml", "<workbookPr ", '<workbookPr date1904="1" ')
    assert refresh(path)[0]["B1"] == 1906.5


def test_evaluate_sees_fresh_results_and_changes_nothing(tmp_path):
    path = write_book(tmp_path / "book.xlsx", {"A1": "~=HT_GRID(2)", "B1": "=MyMacro()"})
    before = path.read_bytes()
    assert evaluate("=A1#+A2", path, functions=STAND_INS).value == [[32], [42]]
    assert path.read_bytes() == before
    with pytest.raises(HostError, match="depends on S!B1: MYMACRO is not a known function"):
        evaluate("=B1", path, functions=STAND_INS)


@pytest.mark.parametrize("formula", ["=HT_SEEN(A1)", "=SUM(A:B)"])
def test_evaluate_does_not_take_cells_as_blank_without_a_book(formula):
    with pytest.raises(HostError, match="--book"):
        evaluate(formula, functions=STAND_INS)
