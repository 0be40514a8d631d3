import sys

import pytest

from hydroxl.hosts.excel.settings import current_settings
from tests.excel.call_path import Excel
from tests.excel.stand_in_registry import Registry


@pytest.fixture(scope="session")
def excel():
    """One add-in with a running Python, for tests that leave both as they were."""
    with Excel() as running:
        running.call("HT_ECHO", 1)
        yield running


@pytest.fixture
def settings(tmp_path, monkeypatch):
    """This interpreter, with the DLLs that only xlwings' Windows wheel has."""
    current = current_settings()._replace(library_folder=str(tmp_path))
    for library in current.libraries:
        library.touch()
    for module in ("doctor", "installation"):
        monkeypatch.setattr(f"hydroxl.hosts.excel.{module}.current_settings", lambda: current)
    return current


@pytest.fixture
def registry(tmp_path, monkeypatch, settings):
    """A user of Windows who has Excel. Python is taken to start: the tests of that use the real check."""
    stand_in = Registry()
    monkeypatch.setitem(sys.modules, "winreg", stand_in)
    monkeypatch.setenv("APPDATA", str(tmp_path / "Олена K" / "Roaming"))
    for module in ("doctor", "installation"):
        monkeypatch.setattr(f"hydroxl.hosts.excel.{module}.start_problem", lambda settings: None)
    return stand_in
