"""What an export writes, and what it refuses."""

import hashlib
import re
from itertools import accumulate

import openpyxl
import pytest

import udf_registry
from hydroxl import __version__
from hydroxl.hosts import HostError
from hydroxl.hosts.headless import evaluate, export
from tests.cli.running import assert_one_line, hydroxl
from tests.headless.books import (
    LINKS,
    MAIN,
    SHEET,
    STAND_INS,
    edit_part,
    excel_book,
    read_parts,
    stored,
    write_book,
    write_parts,
)

WORKBOOK = "xl/workbook.xml"


def exported(source):
    """The copy, which holds no call outside the text that lists them."""
    target = source.with_name("out.xlsx")
    summary = export(source, target, functions=STAND_INS)
    for part, xml in read_parts(target).items():
        assert b"HT_" not in re.sub(rb"<is>.*?</is>", b"", xml), part
    return target, summary


def after_typing(path, address, value, formula):
    book = openpyxl.load_workbook(path)
    book.worksheets[0][address] = value
    book.save(path.with_name("typed.xlsx"))
    return evaluate(formula, path.with_name("typed.xlsx")).value


def test_the_added_sheet_lists_version_fingerprint_and_formulas(tmp_path):
    line = [
        ["diameter", 0.2],
        ["length", 500],
        ["d50", 2e-4],
        ["solids_density", 2650],
        ["cv", 0.1],
        ["flow", 0.1],
    ]
    cells = {
        f"{column}{row}": cell
        for row, pair in enumerate(line, 1)
        for column, cell in zip("AB", pair, strict=True)
    }
    formula = '=HT_HEAD("head",A1:B6)'
    source = write_book(
        tmp_path / "line.xlsx", cells | {"D1": formula}, lambda book, _: book.add_worksheet("Frozen")
    )
    before = source.read_bytes()
    outcome = hydroxl("export", source)
    assert (outcome.returncode, source.read_bytes()) == (0, before)
    assert "line.exported.xlsx, with 1 formula frozen" in outcome.stdout
    target = tmp_path / "line.exported.xlsx"
    assert openpyxl.load_workbook(target).sheetnames == ["S", "Frozen", "Frozen 2"]
    assert stored(target)["D1"] == udf_registry.HT_HEAD("head", line)
    listed = stored(target, 2)
    assert listed["B3"] == f"hydroxl {__version__}"
    assert listed["B4"].startswith(udf_registry.HT_CHECK("fingerprint", line))
    assert listed["B6"] == hashlib.sha256(before).hexdigest()
    assert (listed["A11"], listed["B11"]) == ("S!D1", formula)


@pytest.mark.parametrize(
    ("cells", "name", "words"),
    [
        ({"A1": "=A2", "A2": "=IFERROR(Macro(1),0)"}, None, "S!A2 is not calculated: MACRO"),
        ({"A1": "=HT_DOUBLE(A1)"}, None, "circular"),
        ({"A1": "=HT_GRID(2)", "A2": 1}, None, "no room"),
        ({"A1": "=HT_DOUBLE(1)"}, ("HT_DOUBLE", "=3"), "defines the name"),
        ({"A1": 1}, ("Unused", "=HT_DOUBEL(1)"), "name Unused is not calculated"),
    ],
)
def test_a_workbook_that_is_not_fully_calculated_is_refused(tmp_path, cells, name, words):
    source = write_book(tmp_path / "in.xlsx", cells, lambda book, _: name and book.define_name(*name))
    (tmp_path / "out.xlsx").write_text("earlier")
    with pytest.raises(HostError, match=words):
        exported(source)
    assert (tmp_path / "out.xlsx").read_text() == "earlier"


def test_the_workbook_itself_is_never_the_target(tmp_path):
    source = write_book(tmp_path / "in.xlsx", {"A1": "=HT_LAMBDA(1e5)"})
    before = source.read_bytes()
    (tmp_path / "link.xlsx").symlink_to(source)
    assert_one_line(hydroxl("export", source, "-o", tmp_path / "link.xlsx"), "the workbook itself")
    assert source.read_bytes() == before


@pytest.mark.filterwarnings("ignore:.*extension is not supported")
def test_rules_are_frozen_too(tmp_path):
    def setup(book, sheet):
        bold = book.add_format({"bold": True})
        for cells, formula in [("B1:B2", "=B1>HT_DOUBLE($A$1)"), ("C1:C2", "=HT_DOUBLE(A1)>5")]:
            sheet.conditional_format(cells, {"type": "formula", "criteria": formula, "format": bold})
        bar = {"type": "data_bar", "bar_solid": True, "max_type": "formula", "max_value": "=HT_DOUBLE($A$2)"}
        sheet.conditional_format("D1:D2", bar)
        sheet.data_validation("E1", {"validate": "decimal", "criteria": "<", "value": "=HT_DOUBLE($A$1)"})

    target, summary = exported(write_book(tmp_path / "in.xlsx", {"A1": 2, "A2": 3, "B1": 5, "E2": 0}, setup))
    sheet = openpyxl.load_workbook(target)["S"]
    live, each_cell, _ = (rules.rules[0].formula for rules in sheet.conditional_formatting)
    limit = sheet.data_validations.dataValidation[0]
    assert [after_typing(target, "B1", number, live[0]) for number in (3, 5)] == [False, True]
    in_cells = [each_cell[0].replace("ROW()", row).replace("COLUMN()", "3") for row in "12"]
    assert [evaluate(formula, target).value for formula in in_cells] == [False, True]
    assert (evaluate(limit.formula1, target).value, limit.errorStyle) == (4, "warning")
    assert {after_typing(target, "A1", 9, formula) for formula in (live[0], in_cells[0], limit.formula1)} == {
        "#N/A"
    }
    assert summary.frozen == 5  # the bar is stored twice


def test_a_table_is_watched_for_new_rows(tmp_path):
    def setup(_, sheet):
        columns = [{"header": "x"}, {"header": "y", "formula": "=HT_DOUBLE([@x])"}]
        sheet.add_table("A1:B3", {"name": "Cases", "columns": columns, "data": [[1], [2]]})

    target, _ = exported(write_book(tmp_path / "in.xlsx", {"D1": "=SUM(HT_DOUBLE(Cases[x]))"}, setup))
    assert after_typing(target, "A3", 5, "B2:B3") == [[2], ["#N/A"]]
    assert evaluate("D1", target).value == 6
    assert evaluate("D1", edit_part(target, "xl/tables/table1.xml", "A1:B3", "A1:B4")).value == "#N/A"


def test_a_file_as_excel_saves_it(tmp_path):
    rows = "".join(
        f'<row r="{row}"><c r="A{row}"><v>{row}</v></c><c r="B{row}"><f t="shared" si="0"{formula}</c></row>'
        for row, formula in [(1, ' ref="B1:B2">[1]!HT_DOUBLE(A1)+$A1*S!A$1&amp;"é"</f>'), (2, "/>")]
    )
    source = excel_book(tmp_path / "in.xlsx", rows)
    edit_part(
        source,
        WORKBOOK,
        "<calcPr",
        '<externalReferences><externalReference r:id="rId90"/></externalReferences><calcPr calcMode="manual"',
    )
    link = f'<Relationship Id="rId90" Type="{LINKS}/externalLink" Target="externalLinks/externalLink1.xml"/>'
    edit_part(source, "xl/_rels/workbook.xml.rels", "</Relationships>", f"{link}</Relationships>")
    write_parts(
        source, read_parts(source) | {"xl/externalLinks/externalLink1.xml": f"<externalLink {MAIN}/>"}
    )
    target, _ = exported(source)
    assert evaluate("B1:B2", target).value == [["3é"], ["6é"]]
    assert after_typing(target, "A2", 7, "B1:B2") == [["3é"], ["#N/A"]]
    assert not re.search(b'(?i)external|manual|shared"', b"".join(read_parts(target).values()))
    assert stored(target, 1)["B12"] == '=[1]!HT_DOUBLE(A2)+$A2*S!A$1&"é"'


def test_formulas_stay_within_excels_limits(tmp_path):
    calls = "+".join([f"SUM({','.join(['HT_SAME(1)'] * 100)})"] * 7)
    alternate = {f"A{row}": "=HT_SAME(1)" for row in range(1, 601)}
    gathered = "+".join(f"(A{row}+A{row + 2})" for row in range(1, 601, 4))
    cells = alternate | {"B1": f"={calls}", "B2": f"={gathered}", "B3": "=HT_SAME(B2)"}
    target, _ = exported(write_book(tmp_path / "in.xlsx", cells))
    written = [text for xml in read_parts(target).values() for text in re.findall(rb"<f\b[^>]*>([^<]*)", xml)]
    assert max(map(len, written)) <= 8192
    assert max(text.count(b",") for text in written) < 255
    assert evaluate("B1:B3", target).value == [[700], [300], [300]]


def test_it_notes_what_freezing_cannot_guard(tmp_path):
    cells = {"A1": "=HT_DOUBLE(1)", "A2": "=IFERROR(A1,0)", "A3": '=IFERROR(A1,"")', "A4": "=A1+1"}
    cells |= {"B1": "=RAND()", "B2": "=B1*2", "B3": "=HT_DOUBLE(B2)", "A5": "=IFERROR(A1,B3)"}
    target, summary = exported(write_book(tmp_path / "in.xlsx", cells))
    assert [note.cell for note in summary.notes] == ["S!B3", "S!A2", "S!A5"]
    assert stored(target, 1)["B8"].endswith("S!A2, S!A5")
    assert b"<f>IFERROR(A1,0)</f>" in read_parts(target)[SHEET]


@pytest.mark.parametrize("depth", [63, 64])
def test_no_formula_is_nested_deeper_than_excel_allows(tmp_path, depth):
    formula = f"={'ABS(' * depth}S!$B$1{')' * depth}+HT_DOUBLE(S!$A$1)"
    cells = {"A1": 2, "B1": -1, "C1": formula, "D1": "=Deep"}
    target, _ = exported(
        write_book(tmp_path / "in.xlsx", cells, lambda book, _: book.define_name("Deep", formula))
    )
    book = openpyxl.load_workbook(target)
    for text in (book["S"]["C1"].value, book.defined_names["Deep"].value):
        assert max(accumulate((letter == "(") - (letter == ")") for letter in text)) <= 64
    assert evaluate("=C1:D1", target).value == [[5, 5]]
    assert after_typing(target, "B1", -2, "=C1") == (6 if depth < 64 else "#N/A")
