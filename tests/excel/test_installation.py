"""install and uninstall against a stand-in registry."""

import copy
import sys
import venv
from pathlib import Path

import pytest

from hydroxl.hosts import HostError
from hydroxl.hosts.excel import install, uninstall
from hydroxl.hosts.excel.installation import installed_path, start_problem
from hydroxl.hosts.excel.registry import stored_paths
from tests.excel.stand_in_registry import OPTIONS

SOLVER = r'/R "C:\Program Files\Microsoft Office\root\Office16\Library\SOLVER\SOLVER.XLAM"'
XLWINGS = '"xlwings.xlam"'


@pytest.fixture
def options(registry):
    return registry.keys[OPTIONS]


@pytest.fixture
def ours(registry):
    return f'"{installed_path()}"'


def test_install_registers_the_addin_and_this_interpreter_for_this_user(options, ours, tmp_path):
    lines = install()
    addin = tmp_path / "Олена K" / "Roaming" / "Microsoft" / "AddIns" / "hydroxl.xlam"
    assert options == {"FirstRun": 0, "OPEN": f'"{addin}"'}
    assert stored_paths() == [sys.executable, str(tmp_path)]
    assert str(addin) in lines[0]


def test_installing_twice_registers_once(options, ours):
    options.update(OPEN=SOLVER)
    install()
    install()
    assert options == {"FirstRun": 0, "OPEN": SOLVER, "OPEN1": ours}


@pytest.mark.parametrize(
    "before", [{}, {"OPEN": SOLVER, "OPEN1": XLWINGS}, {"OPEN": SOLVER, "OPEN5": XLWINGS, "OPENDIR": "x"}]
)
def test_uninstall_undoes_install_and_nothing_else(registry, options, before):
    options.update(before)
    neighbour = installed_path().with_name("xlwings.xlam")
    neighbour.parent.mkdir(parents=True)
    neighbour.touch()
    original = copy.deepcopy(registry.keys)
    install()
    uninstall()
    assert registry.keys == original
    assert list(neighbour.parent.iterdir()) == [neighbour]
    assert uninstall() == ["The Excel add-in was not installed."]


def test_an_entry_is_never_left_behind_a_gap_where_excel_would_not_read_it(options, ours):
    options.update(OPEN=SOLVER, OPEN3=ours)
    install()
    assert options == {"FirstRun": 0, "OPEN": SOLVER, "OPEN1": ours}


@pytest.mark.parametrize("as_excel_rewrote_it", ['"HYDROXL.XLAM"', '/R "hydroxl.xlam"', "hydroxl.xlam"])
def test_uninstall_leaves_no_gap_before_later_addins(options, as_excel_rewrote_it):
    install()
    options.update(OPEN=as_excel_rewrote_it, OPEN1=SOLVER, OPEN2=XLWINGS)
    uninstall()
    assert options == {"FirstRun": 0, "OPEN": SOLVER, "OPEN1": XLWINGS}


def test_a_copy_registered_by_hand_is_neither_replaced_nor_removed(options):
    options.update(OPEN=r'"D:\team\hydroxl.xlam"')
    with pytest.raises(HostError, match=r"D:\\team\\hydroxl.xlam. Untick"):
        install()
    uninstall()
    assert options["OPEN"] == r'"D:\team\hydroxl.xlam"'


@pytest.mark.parametrize(("program", "version"), [("Excel.Application.15", "15.0"), (None, "16.0")])
def test_the_installed_version_of_excel_is_found(registry, ours, program, version):
    registry.program = program
    options = registry.keys.setdefault(OPTIONS.replace("16.0", version), {})
    install()
    assert options["OPEN"] == ours


@pytest.mark.parametrize(
    ("state", "message"),
    [
        ({"program": None, "keys": {}}, "Excel was not found"),
        ({"keys": {}}, "Start it once"),
        ({"read_only": True}, "Access is denied"),
    ],
)
def test_a_failed_install_says_why_and_leaves_no_file(registry, state, message):
    vars(registry).update(state)
    with pytest.raises(HostError, match=message):
        install()
    assert not installed_path().exists()
    assert stored_paths() == ["", ""]


def test_python_from_the_microsoft_store_is_refused(registry, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", r"C:\WindowsApps\PythonSoftwareFoundation.Python.3.12_x64")
    with pytest.raises(HostError, match="Microsoft Store"):
        install()


def test_an_addin_that_excel_holds_open_stays_whole_and_registered(options, ours, monkeypatch):
    install()
    before = installed_path().read_bytes()
    unlink = Path.unlink

    def locked(path, *target, **options):
        if installed_path() in (path, *target):
            raise PermissionError(13, "The file is being used by another process")
        unlink(path, **options)

    monkeypatch.setattr(Path, "replace", locked)
    monkeypatch.setattr(Path, "unlink", locked)
    for command in (install, uninstall):
        with pytest.raises(HostError, match="Close Excel"):
            command()
    assert [path.read_bytes() for path in installed_path().parent.iterdir()] == [before]
    assert options["OPEN"] == ours


def test_without_windows_there_is_one_clear_line(monkeypatch):
    monkeypatch.setitem(sys.modules, "winreg", None)
    with pytest.raises(HostError, match="needs Windows"):
        install()


def test_install_stops_if_python_would_not_start(options, monkeypatch):
    monkeypatch.setattr("hydroxl.hosts.excel.installation.start_problem", lambda settings: "No pywin32.")
    with pytest.raises(HostError, match="No pywin32"):
        install()
    assert "OPEN" not in options


def test_the_addins_command_imports_nothing_from_the_folder_it_starts_in(settings, tmp_path, monkeypatch):
    (tmp_path / "hydroxl.py").write_text("raise SystemExit(1)")
    monkeypatch.chdir(tmp_path)
    assert start_problem(settings) is None


def test_the_start_check_finds_a_missing_interpreter_or_dll(settings, tmp_path):
    assert "does not start" in start_problem(settings._replace(interpreter=str(tmp_path / "gone")))
    assert "xlwings32-0.0.1.dll is missing" in start_problem(settings._replace(xlwings_version="0.0.1"))


def test_the_start_check_passes_on_pythons_complaint(settings, tmp_path):
    venv.create(tmp_path / "empty")
    [interpreter] = tmp_path.glob("empty/*/python.exe" if sys.platform == "win32" else "empty/bin/python")
    assert "No module named 'hydroxl'" in start_problem(settings._replace(interpreter=str(interpreter)))
