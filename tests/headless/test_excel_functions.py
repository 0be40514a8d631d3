"""Excel's operators and functions, against LibreOffice and against their definitions."""

import re
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from hydroxl.cells.values import CellError
from hydroxl.hosts import HostError
from hydroxl.hosts.headless import evaluate
from hydroxl.hosts.headless.forms import FORMS
from hydroxl.hosts.headless.signatures import SIGNATURES
from tests.headless.books import STAND_INS, needs_libreoffice, refresh, save_by_libreoffice, stored

LINES = Path(__file__).with_name("excel_formulas.txt").read_text(encoding="utf-8").splitlines()
COMPARED = [line for line in LINES if not line.startswith("#")]
DATA = [
    [1, "sand", 10.5, 5, 1, 2],
    [2, "ore", 19, None, "=NA()", 3],
    [3.5, "sand", 36, "text", 3, None],
    [4, "coal", 41, "12", None, 7],
    [7, "slag", 68, 8, None, 11],
]
# LibreOffice 7.4 lacks these functions, or departs from Excel's documented result.
DEFINED = {
    "SEQUENCE(2,2,10,5)": [[10, 15], [20, 25]],
    "SEQUENCE(2,,0)": [[0], [1]],
    "_xlfn._xlws.SORT({2;3;1},,-1)": [[3], [2], [1]],
    'SORT({"b",1;"a",2},1)': [["a", 2], ["b", 1]],
    "FILTER({1;2;3},{1;2;3}>1)": [[2], [3]],
    'FILTER({1;2},{0;0},"none")': "none",
    "FILTER({1;2},{0;0})": CellError.CALC,
    'UNIQUE({"a";"a";"b"})': [["a"], ["b"]],
    "HSTACK({1;2},{3;4})": [[1, 3], [2, 4]],
    "VSTACK({1,2},{3,4})": [[1, 2], [3, 4]],
    "VSTACK({1,2},3)": [[1, 2], [3, CellError.NA]],
    "TAKE({1,2;3,4},-1)": [[3, 4]],
    "TAKE({1,2;3,4},,1)": [[1], [3]],
    "DROP({1,2;3,4},1,1)": 4,
    "CHOOSECOLS({1,2,3},3,1)": [[3, 1]],
    "CHOOSEROWS({1;2;3},-1)": 3,
    'XLOOKUP("b",{"a";"b"},{1,2;3,4})': [[3, 4]],
    'XLOOKUP(9,{1;2},{1;2},"none")': "none",
    "XLOOKUP(300,{250;315;400},{1;2;3},,1)": 2,
    "XLOOKUP({2;1},{1;2},{10;20})": [[20], [10]],
    "XMATCH(300,{250;315;400},-1)": 1,
    "_xlfn.LET(_xlpm.d,2,_xlpm.area,_xlpm.d^2,_xlpm.area+_xlpm.d)": 6,
    "_xlfn.SINGLE({4,5})": 4,
    "_xlfn.ANCHORARRAY(5)": CellError.REF,
    'XLOOKUP(300,{"bore";400;250;315},{0;1;2;3},,1)': 3,
    'XLOOKUP(500,{400;250},{1;2},"none",1)': "none",
    "XMATCH(300,{400;250;100},-1)": 2,
    'VLOOKUP("2",{2,5},2,FALSE)': CellError.NA,
    'VLOOKUP("2",{1,4;2,5},2)': CellError.NA,
    'VLOOKUP(2,{"1",4;"2",5},2)': CellError.NA,
    'VLOOKUP(2.5,{"bore","wall";1,4;2,5;"2.2",6;3,7},2)': 5,
    'VLOOKUP(2.5,{"bore","wall";1,4;2,5},1)': 2,
    'VLOOKUP(2.5,{"bore","wall";1,4;2,5},3)': CellError.REF,
    'HLOOKUP("2",{1,2;4,5},2,TRUE)': CellError.NA,
    'HLOOKUP(2.5,{"bore",1,2;"wall",4,5},2)': 5,
    'MATCH("2",{1,2})': CellError.NA,
    'MATCH(2.5,{"bore";4;3;2},-1)': 3,
    'LOOKUP("2",{1;2},{4;5})': CellError.NA,
    'TEXT(12350,"0+000")': "12+350",
    'TEXT(350,"0+000")': "0+350",
    'TEXT(1399.96,"0+00.0")': "14+00.0",
    "FILTER({1;2},1/{1;0})": CellError.DIV0,
    "SEQUENCE(,2)": [[1, 2]],
    "SUMPRODUCT({1;2},{1,2})": CellError.VALUE,
    'SUBSTITUTE(REPT("a",30000),"a",REPT("b",30000))': CellError.VALUE,
    'TEXTJOIN(REPT("a",30000),TRUE,SEQUENCE(9000))': CellError.VALUE,
    "0^0": CellError.NUM,
    '1E+21&""': "1E+21",
    '1E+15&""': "1000000000000000",
    '-1.5E-7&""': "-0.00000015",
    'TRUE&""': "TRUE",
    'TRUE>"z"': True,
    "{1;2;3}+{10;20}": [[11], [22], [CellError.NA]],
    'ISTEXT("#N/A")': True,
    "ISNA(#N/A)": True,
    "ISERROR(#REF!A1)": True,
    'REPT("ab",1E9)': CellError.VALUE,
}
ERRORS = {error.value for error in CellError}


def block(line):
    return 2 * COMPARED.index(line) + 10


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Data"
    for row in DATA:
        sheet.append(row)
    for line in COMPARED:
        row = block(line)
        array = line.startswith("{")
        sheet[f"H{row}"] = ArrayFormula(f"H{row}:I{row + 1}", f"={line[1:-1]}") if array else f"={line}"
    path = tmp_path_factory.mktemp("compared") / "book.xlsx"
    book.save(path)
    theirs = stored(save_by_libreoffice(path))
    ours, summary = refresh(path)
    return ours, theirs, {problem.cell for problem in summary.problems if not problem.calculated}


@needs_libreoffice
@pytest.mark.parametrize("line", COMPARED)
def test_agrees_with_libreoffice(both, line):
    ours, theirs, skipped = both
    row = block(line)
    assert f"Data!H{row}" not in skipped
    for address in (f"H{row}", f"I{row}", f"H{row + 1}", f"I{row + 1}"):
        mine, expected = ours.get(address), theirs.get(address)
        if expected in ERRORS:
            assert mine in ERRORS  # LibreOffice has error codes of its own
        elif isinstance(expected, float):
            assert mine == pytest.approx(expected, rel=1e-13)
        else:
            assert mine == expected


@pytest.mark.parametrize(("formula", "expected"), DEFINED.items())
def test_gives_the_defined_result(formula, expected):
    assert evaluate(formula, functions=STAND_INS).value == expected


def test_every_function_on_offer_is_checked():
    called = set(re.findall(r"([A-Z][A-Z0-9.]*)\(", " ".join([*COMPARED, *DEFINED])))
    assert SIGNATURES.keys() | FORMS.keys() <= called


@pytest.mark.parametrize(
    "formula",
    [
        'TEXT(1.5,"# ?/?")',
        '"0,35"*2',
        "BESSELJ(1,1)",
        "LAMBDA(x,x)(1)",
        "SUM((A1,A2))",
        "IF()",
        "ABS(1,2)",
        'UNIQUE({"a";"A"})',
        'COUNTIF({1;2},">50%")',
        "SUMIFS({1;2;3},{1;2},1)",
        "MMULT(1,1)",
        "SUM(TRANSPOSE(SEQUENCE(20000)))",
    ],
)
def test_what_is_not_known_to_be_right_is_refused(formula):
    with pytest.raises(HostError, match="--engine libreoffice"):
        evaluate(f"IFERROR({formula},0)", functions=STAND_INS)
