"""The add-in's VBA, run in an interpreter against xlwings' real CallUDF."""

import datetime
import sys

import pytest
from pyopenvba.interpreter import VBAErrorValue

from hydroxl.cells.values import CellError, Percent
from hydroxl.hosts.excel.converter import read_cells
from hydroxl.hosts.excel.settings import current_settings
from tests.excel.call_path import COM_NA, COM_OMITTED, Excel, to_cells


@pytest.fixture
def sheet(excel):
    excel.evaluate("Cells.Clear")
    return excel.sheet


@pytest.mark.parametrize(
    "value",
    [
        0.0,
        0.1 + 0.2,
        float(COM_NA),
        True,
        "",
        "Диаметр, мм",
        "#N/A",
        "'quoted",
        "x" * 1000,
        *CellError,
        [[1.0, 2.0, 3.0]],
        [[1.0], [2.0], [3.0]],
        [[1.0, CellError.NA, "OK"], [CellError.NUM, "#NUM!", CellError.SPILL]],
        [[CellError.VALUE, "OK"]],
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_value_survives_the_round_trip(excel, value):
    result = excel.call("HT_ECHO", value)
    assert result == value
    assert str([result]) == str([value])  # an error equals its spelling, but is not written like it


def test_ranges_arrive_as_rows_and_one_cell_as_itself(excel, sheet):
    for address, value in {"A1": 1, "B1": "mm", "A2": 3, "B2": True}.items():
        sheet.set_value(address, value)
    seen = excel.evaluate('HT_SEEN(Range("A1"), Range("A1:B1"), Range("A1:A2"), Range("A1:B2"))')
    assert seen == "(1.0, [[1.0, 'mm']], [[1.0], [3.0]], [[1.0, 'mm'], [3.0, True]])"


def test_array_constants_are_rows(excel):
    assert excel.evaluate('HT_SEEN(Array("a", "b"), Array(7))') == "([['a', 'b']], 7.0)"


def test_blank_omitted_and_error_inputs_stay_apart(excel, sheet):
    sheet.set_value("A2", 0)
    sheet.set_value("A3", VBAErrorValue(2042))
    seen = excel.evaluate('HT_SEEN(Range("A1"), , Range("A2"), Range("A3"), Range("A1:A3"))')
    assert excel.dll.calls[-1][2][:4] == (None, COM_OMITTED, 0.0, COM_NA)
    assert seen == "(None, None, 0.0, #N/A, [[None], [0.0], [#N/A]])"


def test_optional_arguments_may_be_left_out(excel):
    assert excel.evaluate("HT_AWKWARD(1)") == "(1.0, None, None)"
    assert excel.evaluate("HT_AWKWARD(1, , 3)") == "(1.0, None, 3.0)"


@pytest.mark.parametrize("count", [0, 1, 254])
def test_variable_arguments_keep_their_order(excel, count):
    numbers = [float(n) for n in range(count)]
    assert excel.call("HT_SEEN", "flow", *numbers) == repr(("flow", *numbers))


def test_formats_do_not_change_a_number(excel, sheet):
    for address, number_format in {"A1": "$0.00", "B1": "yyyy-mm-dd"}.items():
        sheet.set_value(address, 12.3456789)
        sheet.sheet.vba_get("Range", [address]).vba_set("NumberFormat", number_format)
    assert to_cells(excel.evaluate('HT_ECHO(Range("A1:B1"))')) == [[12.3456789, 12.3456789]]


@pytest.mark.parametrize(
    ("number_format", "label", "is_marked"),
    [
        ("0.0%", "cv [%]", True),
        ('"by volume "0%', "cv [%]", True),
        ('0.00" %"', "cv [%]", False),
        ("0.00\\%", "cv [%]", False),
        ("0.0%", "cv", False),
    ],
)
def test_a_percentage_under_a_label_in_percent_is_marked(excel, sheet, number_format, label, is_marked):
    for address, value in {"A1": label, "B1": 0.12, "C1": 0.5}.items():
        sheet.set_value(address, value)
    sheet.sheet.vba_get("Range", ["B1"]).vba_set("NumberFormat", number_format)
    kind = Percent if is_marked else float
    excel.evaluate('HT_SEEN(Range("A1:C1"), Range("B1"), Range("A2"))')
    row, alone, blank = map(read_cells, excel.dll.calls[-1][2])
    assert (row, alone, blank) == ([[label, 0.12, 0.5]], 0.12, None)
    assert [type(cell) for cell in (*row[0], alone)] == [str, kind, float, kind]


def test_a_union_of_ranges_is_an_error_not_its_first_area(excel):
    assert excel.evaluate('HT_SEEN(Range("A1:A2,C1:C2"))') == "(#VALUE!,)"


def test_whole_columns_and_rows_end_with_the_sheets_contents(excel, sheet):
    sheet.set_value("B2", 5)
    sheet.set_value("C3", 6)
    seen = excel.evaluate('HT_SEEN(Range("B:B"), Range("2:2"), Range("B9:B1048576"))')
    assert seen == "([[None], [5.0], [None]], [[None, 5.0, None]], None)"


def test_long_text_does_not_spoil_an_array(excel):
    """Excel refuses a Variant array that holds more than 255 characters, but not a String array."""
    texts = excel.evaluate('HT_ECHO(Array("OK", String(300, "w")))')
    assert (texts.element_type, texts.items) == ("String", ["OK", "w" * 300])
    assert excel.call("HT_ECHO", [[1, "w" * 255, "w" * 256]]) == [[1.0, "w" * 255, "w" * 252 + "..."]]


def test_an_exception_in_python_is_an_error_value_and_costs_no_restart(excel):
    assert excel.call("HT_FAIL") is CellError.VALUE
    assert excel.call("HT_ECHO", 2) == 2
    assert len(excel.dll.commands) == 1


def test_the_connection_is_kept_and_no_workbook_goes_with_a_call(excel):
    excel.call("HT_ECHO", 1)
    loaded = len(excel.dll.libraries)
    excel.call("HT_ECHO", 2)
    assert len(excel.dll.libraries) == loaded
    assert excel.dll.calls[-1] == ("udf_registry", "HT_ECHO", (2.0,))


def test_a_python_that_died_is_started_again():
    with Excel() as excel:
        excel.call("HT_ECHO", 1)
        excel.dll.close()
        assert excel.call("HT_ECHO", 2) == 2
        assert len(excel.dll.commands) == 2


def test_a_workbook_chooses_neither_the_interpreter_nor_the_import_path(tmp_path, monkeypatch):
    for module in ("udf_registry", "hydroxl", "xlwings", "numpy"):
        (tmp_path / f"{module}.py").write_text("raise SystemExit(1)")
    (tmp_path / "xlwings.conf").write_text('"INTERPRETER_WIN","other.exe"')
    monkeypatch.setenv("PYTHONPATH", ".")
    with Excel() as excel:
        excel.book.path = excel.dll.folder = str(tmp_path)
        excel.sheet.sheet.vba_set("Name", "xlwings.conf")
        excel.sheet.set_value("A1", "Interpreter_Win")
        excel.sheet.set_value("B1", "other.exe")
        [[working_folder, *import_path]] = excel.call("HT_PATHS")
    assert excel.dll.commands == [f'"{sys.executable}" -E -P -m hydroxl.hosts.excel.server $(CLSID)']
    assert working_folder == sys.prefix
    assert not {"", ".", str(tmp_path)} & set(import_path)


def test_a_python_that_does_not_start_is_reported_once_and_tried_again_later(monkeypatch):
    interpreter = "C:\\Users\\Олена 𠮷\\R&D 100%\\python.exe"
    with Excel(current_settings()._replace(interpreter=interpreter)) as excel:
        monkeypatch.setattr(excel.app.application.vba_member("Visible"), "getter", lambda _: True)
        excel.app.freeze_clock(datetime.datetime(2030, 1, 1, 12, 0))
        assert [excel.call("HT_ECHO", 1) for _ in range(3)] == [CellError.NAME] * 3
        [command] = excel.dll.commands
        excel.app.freeze_clock(datetime.datetime(2030, 1, 1, 12, 1))
        excel.call("HT_ECHO", 1)
    assert command.startswith(f'"{interpreter}" ')
    assert len(excel.dll.commands) == 2
    [(_, message, *_)] = excel.app.dialogs
    assert all(
        way in message for way in ("hydroxl doctor", "Defender", "Lite", "recalc", "export", "hand-check")
    )
    assert len(message) < 1024  # MsgBox shows no more


def test_a_missing_dll_is_not_sought_by_its_bare_name():
    with Excel(current_settings()._replace(library_folder="C:\\env", xlwings_version="0.1.2")) as excel:
        excel.dll.loadable = False
        assert excel.call("HT_ECHO", 1) is CellError.NAME
    assert excel.dll.libraries == ["C:\\env\\xlwings64-0.1.2.dll"]
    assert excel.dll.commands == []
    assert excel.app.dialogs == []  # this Excel has no window, so nobody could close one


@pytest.mark.parametrize(
    "stored",
    [{"interpreter": ""}, {"interpreter": "python.exe"}, {"library_folder": ""}, {"library_folder": "."}],
)
def test_nothing_is_run_from_a_path_that_could_lead_to_the_workbooks_folder(stored):
    with Excel(current_settings()._replace(**stored)) as excel:
        assert excel.call("HT_ECHO", 1) is CellError.NAME
    assert (excel.dll.libraries, excel.dll.commands) == ([], [])
