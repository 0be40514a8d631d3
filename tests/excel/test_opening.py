"""What the add-in does as it loads and as workbooks open. Stand-ins supply what the interpreter lacks."""

import pytest
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAObject, member, method, setter
from pyopenvba.interpreter._objects import MemberSpec

from hydroxl.cells.values import CellError
from hydroxl.functions import FUNCTIONS
from tests.excel.call_path import Excel, to_vba
from tests.excel.probes import PROBES

OURS = "C:\\Users\\me\\AddIns\\hydroxl.xlam"
MANUAL = -4135


def array(items):
    return VBAArray([(1, len(items))], items=list(items))


class OlderCell(VBAObject):
    """A cell of Excel 2019, which has no Formula2. Records what is entered in it."""

    protected = False
    finds_whole_cells = False  # the user's "Match entire cell contents"

    def __init__(self, formula, value=CellError.NAME, array_from=None):
        self.formula, self.value, self.array_from, self.entered = formula, value, array_from, []
        self.address = self.below = None

    def vba_get(self, name, args=(), named=None):
        if name == "Replace":
            return self._replace(*args, **(named or {}))
        if name == "Resize":
            return self if args[0] == 1 else Column(self.below[: args[0]])
        facts = {
            "Formula": self.formula,
            "FormulaArray": self.formula,
            "Value2": to_vba(self.value),
            "HasArray": self.array_from is not None,
            "Address": self.address,
            "CurrentArray": self.array_from,
            "Cells": self,
        }
        if name not in facts:
            raise VBARuntimeError(438, "Object doesn't support this property or method")
        return facts[name]

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        if self.protected or (name == "FormulaArray" and len(value) > 255):
            raise VBARuntimeError(1004, f"Unable to set the {name} property of the Range class")
        self.entered.append((name, value))

    def _replace(self, what, replacement):
        """Takes no options, which Excel would keep as the user's."""
        if not (self.finds_whole_cells or self.protected):
            self.formula = self.formula.replace(what, replacement)
            self.entered.append(("Replace", self.formula))
        return True


class Cell(OlderCell):
    def vba_get(self, name, args=(), named=None):
        return self.formula if name == "Formula2" else super().vba_get(name, args, named)


def in_array(formula):
    cell = Cell(formula)
    cell.array_from = cell
    return cell


class Count(VBAObject):
    def __init__(self, count):
        self.count = count

    @member
    def Count(self):
        return self.count


class Column(VBAObject):
    """Cells one under another. It has no Find, which would change the user's settings."""

    def __init__(self, cells):
        self.cells = cells

    def vba_get(self, name, args=(), named=None):
        cells = self.cells
        match name:
            case "Areas":
                return array([self])
            case "Rows" | "Columns":
                return Count(len(cells) if name == "Rows" else 1)
            case "CountLarge":
                return len(cells)
            case "Formula":
                return to_vba([[cell.formula] for cell in cells])
            case "Cells":
                cells[args[0] - 1].below = cells[args[0] - 1 :]
                return cells[args[0] - 1]
            case "SpecialCells":
                formulas = [cell for cell in cells if cell.formula.startswith("=") and not cell.protected]
                if formulas:
                    return Column(formulas)
        raise VBARuntimeError(1004, "No cells were found.")


class Sheet(VBAObject):
    def __init__(self, *cells, protected=False):
        self.cells, self.protected = cells, protected
        for row, cell in enumerate(cells, start=1):
            cell.address, cell.protected = f"A{row}", protected

    @member
    def Name(self):
        return "Line"

    @member
    def ProtectContents(self):
        return self.protected

    @member
    def UsedRange(self):
        return Column(self.cells)


class Book(VBAObject):
    def __init__(self, *sheets, links=()):
        self.sheets, self.links, self.ready = sheets, list(links), True

    @member
    def Name(self):
        return "line.xlsx"

    @member
    def IsAddin(self):
        return False

    @member
    def Worksheets(self):
        return array(self.sheets)

    @method
    def LinkSources(self, Type):
        if not self.ready:
            raise VBARuntimeError(1004, "Method failed")
        return array(self.links) if self.links else EMPTY

    @method
    def ChangeLink(self, Name, NewName, Type):
        self.links[self.links.index(Name)] = NewName


class Addin(VBAObject):
    saved = False

    @member
    def Name(self):
        return "hydroxl.xlam"

    @member
    def FullName(self):
        return OURS

    @setter("Saved")
    def _set_saved(self, value):
        self.saved = value


@pytest.fixture
def excel():
    """The add-in alone: none of this may need Python."""
    with Excel() as loaded:
        loaded.app.application._this_workbook = Addin()
        yield loaded
    assert loaded.dll.commands == []


def open_book(excel, book):
    excel.app.run("host_WorkbookOpen", book)
    excel.app.run("host_WorkbookActivate", book)


@pytest.fixture(autouse=True)
def wizard(excel, monkeypatch):
    """What MacroOptions was told, by macro. It fails, as in Excel, while "hidden" is among the keys."""
    described = {}

    def macro_options(_, macro, category, description, hints):
        if "hidden" in described:
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")
        described[macro] = (category, description, [] if hints is MISSING else list(hints.items))

    parameters = ("Macro", "Category", "Description", "ArgumentDescriptions")
    spec = MemberSpec("MacroOptions", "method", getter=macro_options, parameters=parameters)
    monkeypatch.setitem(excel.app.application._vba_members, "macrooptions", spec)
    return described


def test_the_wizard_gets_a_category_and_help_for_every_function(excel, wizard):
    excel.app.run("host_WorkbookActivate", Book())
    assert len(wizard) == len(FUNCTIONS) + len(PROBES)
    for name, function in FUNCTIONS.items():
        hints = [argument.help for argument in function.arguments]
        assert wizard[f"'hydroxl.xlam'!{name}"] == ("hydroxl", function.summary, hints)
    assert wizard["'hydroxl.xlam'!HT_AWKWARD"][2][:2] == [
        'λ = N/Re^p, in "quotes"\nand on two lines.',
        "ж" * 252 + "...",
    ]
    assert excel.app.application._this_workbook.saved  # or Excel would ask to save the add-in


def test_workbooks_opened_before_the_addin_are_relinked(excel, monkeypatch):
    book = Book(links=["D:\\hydroxl.xlam"])
    monkeypatch.setattr(excel.app.application.workbooks_, "books", [book])
    excel.app.run("Workbook_Open")
    assert book.links == [OURS]


def test_help_that_excel_refuses_at_start_is_given_with_the_first_workbook(excel, wizard, monkeypatch):
    monkeypatch.setattr(excel.app.application.workbooks_, "books", [])
    wizard["hidden"] = True
    excel.app.run("Workbook_Open")
    del wizard["hidden"]
    assert not wizard
    open_book(excel, Book())
    assert "'hydroxl.xlam'!HT_ECHO" in wizard


@pytest.mark.parametrize(
    "theirs",
    ["C:\\Users\\Олена\\AddIns\\HYDROXL.xlam", "https://example.com/team/hydroxl.xlam", "hydroxl.xlam"],
)
def test_a_colleagues_link_is_pointed_here_and_no_other_is(excel, theirs):
    others = ["C:\\data\\pumps.xlsx", "C:\\tools\\my_hydroxl.xlam"]
    book = Book(links=[*others, theirs])
    open_book(excel, book)
    assert book.links == [*others, OURS]


def test_a_workbook_that_leaves_protected_view_is_relinked_when_it_is_ready(excel):
    book = Book(links=["D:\\hydroxl.xlam"])
    book.ready = False
    excel.app.run("host_WorkbookOpen", book)
    book.ready = True
    excel.app.run("host_WorkbookActivate", book)
    assert book.links == [OURS]


@pytest.mark.parametrize("mark", ["_xludf.", "_xldudf_"])
def test_in_a_linked_workbook_only_our_name_errors_are_entered_again(excel, mark):
    broken = Cell(f"=2*{mark}HT_LAMBDA(A1)")
    untouched = [
        Cell("=HT_LAMBDA(A1)", 0.02),
        Cell("=HT_LAMBDA(-1)", CellError.NUM),
        Cell("=WEIGHT_KG(A1)"),
        Cell("HT_LAMBDA(re) in a note"),
    ]
    open_book(excel, Book(Sheet(broken, *untouched), links=[OURS]))
    assert broken.entered == [("Formula2", "=2*HT_LAMBDA(A1)")]
    assert not any(cell.entered for cell in untouched)


def test_in_a_generated_workbook_stored_results_do_not_hide_unbound_formulas(excel):
    cell = Cell("=IFERROR(HT_LAMBDA(A1:A9),0)", 0.02)
    open_book(excel, Book(Sheet(cell)))
    assert cell.entered == [("Formula2", cell.formula)]


def test_array_formulas_and_older_excels_keep_their_kind_of_formula(excel):
    first, second, older = Cell("=HT_HELP()"), Cell("=HT_HELP()"), OlderCell("=HT_LAMBDA(A1)")
    first.array_from = second.array_from = first
    open_book(excel, Book(Sheet(first, second, older)))
    assert (first.entered, second.entered) == ([("FormulaArray", "=HT_HELP()")], [])
    assert older.entered == [("Formula", "=HT_LAMBDA(A1)")]


@pytest.mark.parametrize("mode", [-4105, MANUAL])
def test_other_sheets_and_excels_settings_are_left_alone(excel, mode):
    application = excel.app.application
    application.vba_set("Calculation", mode)
    unrelated, last = Cell("=HT_rate*SUM(A:A)"), Cell("=weight_a+ht_lambda(A1)")
    locked = Sheet(Cell("=HT_LAMBDA(A1)"), protected=True)
    open_book(excel, Book(Sheet(unrelated), locked, Sheet(Cell("about HT_LAMBDA")), Sheet(last)))
    assert last.entered and not unrelated.entered
    assert excel.app.dialogs == []  # this Excel has no window, so nobody could close one
    assert (application.vba_get("Calculation"), application.vba_get("EnableEvents")) == (mode, True)


@pytest.fixture
def messages(excel, monkeypatch):
    monkeypatch.setattr(excel.app.application.vba_member("Visible"), "getter", lambda _: True)
    return lambda: [message for _, message, *_ in excel.app.dialogs]


LONG = "=HT_LAMBDA(A1:A9)" + "+0" * 130


@pytest.mark.parametrize("mark", ["", "_xludf.", "_xldudf_"])
def test_an_array_too_long_to_enter_is_edited_in_place(excel, messages, mark):
    cell = in_array(LONG.replace("HT_", f"{mark}HT_"))
    open_book(excel, Book(Sheet(cell)))
    assert cell.entered[-1] == ("Replace", LONG)
    assert messages() == []


def test_the_user_is_told_once_of_every_formula_left_unbound(excel, messages):
    stubborn = in_array(LONG)
    stubborn.finds_whole_cells = True
    locked = Sheet(Cell("=HT_LAMBDA(1)", 64), *(Cell("=HT_LAMBDA(A1)") for _ in range(11)), protected=True)
    open_book(excel, Book(Sheet(Cell("=HT_HELP()"), Cell("=1"), stubborn), locked, links=[OURS]))
    (message,) = messages()
    assert "in line.xlsx could not be bound" in message
    assert "\nLine!A3, Line!A2, Line!A3, " in message
    assert "Line!A10 and 2 more" in message
    assert stubborn.formula == LONG


def test_the_user_is_told_of_a_workbook_that_is_never_ready(excel, messages):
    book = Book(links=["D:\\hydroxl.xlam"])
    book.ready = False
    open_book(excel, book)
    assert ["could not be bound" in message for message in messages()] == [True]
