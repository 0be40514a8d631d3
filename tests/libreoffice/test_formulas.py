"""The formula translation, which needs no office."""

import io
import zipfile

import pytest
import xlsxwriter

from hydroxl.hosts.libreoffice.addin import xlsx
from hydroxl.hosts.libreoffice.addin.formulas import Binder, Use, for_file
from hydroxl.hosts.libreoffice.addin.settings import SERVICE
from hydroxl.hosts.libreoffice.addin.syntax import is_reference, names_of_ranges
from hydroxl.hosts.libreoffice.addin.tables import with_brackets

BINDER = Binder({"HT_F"}, {"LINE"})


def bound(formula, use=Use.WHOLE):
    return BINDER.for_calc(formula, use).replace(f"{SERVICE}.", "~")


@pytest.mark.parametrize(
    "text",
    [
        *(
            "A1",
            "$A$1:b7",
            "A:K",
            "$3:$4",
            "Данные!A1",
            "'It''s, (here)'!A1:B2",
            "$Sheet1.A1:B2",
            "$'a b'.$A$1",
        ),
        *("line", "Sheet1!Line", "$Sheet1.Line", "Cases[]", "Cases[[#This Row],[bore '[mm']]]"),
        *("INDEX(Line,2,B1)", 'INDEX(A:A,MATCH("x",B1:B9,0))', "OFFSET(A1,1,-1)"),
    ],
)
def test_references(text):
    assert is_reference(text, {"LINE"})


@pytest.mark.parametrize(
    "text",
    [
        *("", "1", "1.5", "1E5", "1.5E10", '"A1"', "A1*2", "-A1", "Constant", "{1,2}", "SUM(A1:A2)"),
        *("[1]Sheet1!A1", "'[1]a b'!A1", "'file:///a.ods'#$Sheet1.A1", "One:Three!A1"),
        *("INDEX({1,2},1)", "INDEX(Line,{1;2})", "INDEX(Line,B1:B2)", "INDEX(Line,1)+INDEX(Line,2)"),
    ],
)
def test_values_are_not_references(text):
    assert not is_reference(text, {"LINE"})


def test_a_name_is_a_range_only_if_every_definition_is():
    names = [("Alias", "Line"), ("Line", "S!$A$1:$B$2"), ("g", "9.81"), ("Local", "S!A1"), ("Local", "2")]
    assert names_of_ranges([*names, ("Loop", "Loop")]) == {"ALIAS", "LINE"}


@pytest.mark.parametrize(
    ("formula", "use", "expected"),
    [
        ("HT_F(1,Line,,TRUE)", Use.WHOLE, "~HT_F(1,~readCells(Line),,~readLogical(TRUE))"),
        ("HT_F(1; A1)", Use.FIRST_CELL, "~unseal(~HT_F(~askSealed(1); ~readCells(A1)))"),
        ("SUM(HT_F(1))", Use.FIRST_CELL, "SUM(~HT_F(1))"),
        ("SUM(HT_F(1))", Use.EACH_CELL, "SUM(~unseal(~HT_F(~askSealed(1))))"),
        ('OR(HT_F(1)="x")', Use.FIRST_CELL, 'OR(~unseal(~HT_F(~askOne(1)))="x")'),
        ("OR(HT_F(1)>=2)", Use.FIRST_CELL, "OR(~HT_F(1)>=2)"),
        ("MMULT(HT_F(-Line,-A1))", Use.FIRST_CELL, "MMULT(~HT_F(TRANSPOSE(TRANSPOSE(-Line)),-A1))"),
        ("HT_F(HT_F(1))", Use.WHOLE, "~HT_F(~HT_F(~askSealed(1)))"),
    ],
)
def test_adapters_suit_the_use_of_the_result(formula, use, expected):
    assert bound(formula, use) == expected


def test_parentheses_do_not_pile_up_when_a_formula_is_edited():
    assert bound("(HT_F(((A1));(B1)))", Use.FIRST_CELL) == bound("HT_F(A1;B1)", Use.FIRST_CELL)


@pytest.mark.parametrize(
    "prefix", ["[2]!", "hydroxl.xlam!", "'C:\\O''Neil (2)\\hydroxl.xlam'!", "_xludf.", "_xll.", "_xldudf_"]
)
def test_add_in_prefixes_are_dropped(prefix):
    assert bound(f"1+{prefix}ht_f(2)") == "1+~HT_F(2)"


@pytest.mark.parametrize(
    "formula", ['"HT_F(A1)"', "'HT_F(A1)'!A1", "T[HT_F(A1)]", "WEIGHT_F(A1)", "HT_FF(A1)", "HT_F", "HT_F(A1"]
)
def test_other_text_is_untouched(formula):
    assert bound(formula, Use.EACH_CELL) == formula


@pytest.mark.parametrize("use", Use)
@pytest.mark.parametrize(
    "formula",
    [
        "HT_F()",
        "SUMPRODUCT(HT_F( A1:A3*2,HT_F(-Line)+1))+HT_F(TRANSPOSE(TRANSPOSE(A1:A3*2)))",
        'IF(HT_F("a,""b)", Line,{1,2;3,4})="OK",HT_F(,A1),(1+2)*3)',
        "HT_F(Cases[#Headers],Cases[[#This Row],[a]:[b]],INDEX(Line,1),HT_F(FALSE))",
    ],
)
def test_saving_undoes_loading(formula, use):
    assert for_file(BINDER.for_calc(formula, use), use) == formula


def test_only_a_bare_table_name_gains_brackets():
    others = '"Tb",Tb[a],Tb[],Tb!A1,S!Tb,Tb2,Tb(1),U[Tb],TB:TC,TA:TB'
    assert with_brackets(f"tb+F(2*Tb,{others})", {"TB"}) == f"tb[]+F(2*Tb[],{others})"


def workbook(formula):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        book.add_worksheet().write_formula("A1", formula)
    return stream.getvalue()


def test_a_workbook_returns_to_its_own_bytes():
    def parts(content):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    original = workbook('=HT_F("<мм> & co",B1)')
    loaded = xlsx.for_calc(original, {"HT_F"})
    assert parts(loaded) != parts(original)
    assert parts(xlsx.for_file(loaded)) == parts(original)


def test_a_spill_reference_is_looked_up_on_its_own_sheet():
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        book.add_worksheet("It's").write_dynamic_array_formula("A1:A3", "=HT_F(1)")
        sheet = book.add_worksheet()
        sheet.write_dynamic_array_formula("A1:B1", "=HT_F(2)")
        sheet.write_formula(
            "C1", "SUM(_xlfn.ANCHORARRAY(A1),_xlfn.ANCHORARRAY('It''s'!A1),_xlfn.ANCHORARRAY(Z9))"
        )
    part = zipfile.Path(io.BytesIO(xlsx.for_calc(stream.getvalue(), {"HT_F"})), "xl/worksheets/sheet2.xml")
    assert "SUM($A$1:$B$1,'It''s'!$A$1:$A$3,_xlfn.ANCHORARRAY(Z9))" in part.read_text()


@pytest.mark.parametrize(
    "content",
    [workbook("=HEIGHT_F(B1)"), workbook("=HT_F(1)")[:-40], b"\xd0\xcf\x11\xe0 encrypted", b""],
    ids=["unrelated", "truncated", "encrypted", "empty"],
)
def test_other_files_reach_calc_unchanged(content):
    assert xlsx.for_calc(content, {"HT_F"}) is None
