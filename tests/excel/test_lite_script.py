"""The script that enters formulas again, through xlwings' own Range, on a stand-in for Lite's engine."""

import asyncio
from types import SimpleNamespace
from unittest import mock

import openpyxl
import pytest
import xlwings
from openpyxl.worksheet.cell_range import CellRange

from hydroxl.hosts.excel.lite import enter_formulas_again
from hydroxl.hosts.templates import TEMPLATES, find_templates


class Sheet:
    """`formulas` are by address, and one of several cells is a fixed array. `texts` only look like formulas."""

    def __init__(self, formulas, name="Line", texts=(), arrays_by=("replace", "assignment"), protected=False):
        self.formulas, self.name, self.texts = dict(formulas), name, texts
        self.arrays_by, self.protected = arrays_by, protected
        self.entered = set()
        self.owners = {cell: address for address in formulas for cell in CellRange(address).cells}

    async def get_used_range(self, values_only):
        if not self.owners:
            return None
        rows, columns = zip(*self.owners, strict=True)
        return self.range((min(rows), min(columns)), (max(rows), max(columns)))

    def range(self, first, last):
        return Range(self, first, last)

    def enter(self, address, formula):
        if self.protected:
            raise RuntimeError("AccessDenied")
        self.formulas[address] = formula
        self.entered.add(address)


class Range(xlwings.Range):
    """xlwings' own checks of arguments and shapes run; what would reach Excel is here."""

    def __init__(self, sheet, first, last, **options):
        self.stand_in, self.corners, self._options = sheet, (first, last), options
        self.area = CellRange(min_row=first[0], min_col=first[1], max_row=last[0], max_col=last[1])
        self._impl = SimpleNamespace(
            sheet=mock.Mock(),
            row=first[0],
            column=first[1],
            shape=(self.area.size["rows"], self.area.size["columns"]),
            get_formula=self._formulas,
            replace_all=self._replace,
        )

    def options(self, **options):
        return Range(self.stand_in, *self.corners, **options)

    def __getitem__(self, offsets):
        assert offsets == (0, 0)
        return Range(self.stand_in, self.corners[0], self.corners[0])

    def _grid(self, content):
        return [[content(self.stand_in.owners.get(cell)) for cell in row] for row in self.area.rows]

    async def _formulas(self):
        return self._grid(lambda address: self.stand_in.formulas.get(address, ""))

    async def get_value(self):
        return self._grid(lambda address: address in self.stand_in.texts and self.stand_in.formulas[address])

    def _whole_formulas(self):
        addresses = {self.stand_in.owners[cell] for cell in self.area.cells}
        if not all(CellRange(address).issubset(self.area) for address in addresses):
            raise RuntimeError("You can't change part of an array.")
        return addresses

    def _replace(self, old, new, whole, match_case):
        for address in self._whole_formulas():
            if "replace" in self.stand_in.arrays_by and old in self.stand_in.formulas[address]:
                self.stand_in.enter(address, self.stand_in.formulas[address].replace(old, new))

    def _assign(self, formula):
        assert self._whole_formulas() == {self.area.coord}
        self.stand_in.enter(self.area.coord, formula)

    def _assign_array(self, formula):
        if "assignment" not in self.stand_in.arrays_by:
            raise RuntimeError("formula_array requires ExcelApiDesktop 1.1")
        self._assign(formula)

    formula, formula_array = property(fset=_assign), property(fset=_assign_array)


def run_script(*sheets):
    async def flush():
        pass

    asyncio.run(enter_formulas_again(SimpleNamespace(sheets=sheets, flush=flush)))


def formulas_in(sheet):
    cells = (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f")
    return {
        getattr(cell.value, "ref", cell.coordinate): getattr(cell.value, "text", cell.value) for cell in cells
    }


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_call_in_a_shipped_workbook_is_entered_again_and_nothing_changes(name, capsys):
    before = {sheet.title: formulas_in(sheet) for sheet in openpyxl.load_workbook(find_templates()[name])}
    sheets = [Sheet(formulas, title, arrays_by=["replace"]) for title, formulas in before.items()]
    run_script(*sheets)
    for sheet in sheets:
        assert sheet.formulas == before[sheet.name]
        assert sheet.entered == {address for address, text in sheet.formulas.items() if "HT_" in text}
    assert "refused" not in capsys.readouterr().out


@pytest.mark.parametrize("arrays_by", [["replace"], ["assignment"]])
@pytest.mark.parametrize("mark", ["", "_xludf.", "_xldudf_", "[1]!", r"'C:\O''Neil (2)\hydroxl.xlam'!"])
def test_another_hosts_marks_are_dropped(mark, arrays_by):
    formula = "={0}HT_HEAD(\"x\",'My line'!A1)+{0}HT_LAMBDA(1)"
    sheet = Sheet(dict.fromkeys(["A1", "C2:D4"], formula.format(mark)), arrays_by=arrays_by)
    run_script(sheet)
    assert sheet.entered == {"A1", "C2:D4"}
    assert set(sheet.formulas.values()) == {formula.format("")}


def test_other_cells_are_left_alone():
    others = [
        "=WEIGHT_KG(1)",
        '="HT_LAMBDA(1)"',
        "='HT_OLD(2)'!A1",
        "=HT_rate*2",
        "HT_LAMBDA(1)",
        "=HT_LAMBDA(1)",
    ]
    sheet = Sheet(
        {f"A{row}": text for row, text in enumerate(others, 1)} | {"B60000": "=HT_HELP()"}, texts=["A6"]
    )
    run_script(sheet, Sheet({}))
    assert sheet.entered == {"B60000"}


def test_what_excel_refuses_is_listed_and_kept(capsys):
    formulas = {"A1": "=HT_LAMBDA(1)", "B2:B3": "=HT_HELP()"}
    sheets = Sheet(formulas, "Locked", protected=True), Sheet(formulas, "Web", arrays_by=[])
    run_script(*sheets)
    assert [sheet.formulas for sheet in sheets] == [formulas, formulas]
    said = capsys.readouterr().out
    assert "entered again: 1." in said
    assert "old result: Locked!A1, Locked!B2:B3, Web!B2:B3. " in said
