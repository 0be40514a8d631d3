"""doctor names each fault and its mend."""

import sys
from types import SimpleNamespace
from unittest import mock

import openpyxl
import pytest
import xlsxwriter

from hydroxl.functions import FUNCTIONS
from hydroxl.hosts.excel import comparison, diagnose, install
from hydroxl.hosts.excel.addin import packed, save
from hydroxl.hosts.excel.installation import installed_path
from hydroxl.hosts.excel.registry import store_paths
from hydroxl.hosts.headless import recalculate
from tests.excel.probes import PROBES
from tests.excel.stand_in_registry import OPTIONS


@pytest.fixture(autouse=True)
def installed(registry):
    install()


@pytest.fixture
def driven(tmp_path, monkeypatch):
    """xlwings' App, for an Excel that saves `results` as a shipped workbook's first column."""
    shipped = tmp_path / "line.xlsx"
    with xlsxwriter.Workbook(shipped) as book:
        sheet = book.add_worksheet("Линия")
        sheet.write_column(0, 0, ["Reynolds", 1000, "=HT_LAMBDA(A2)", "=HT_LAMBDA(-1)", "w" * 300])
    app = mock.Mock(results=["Reynolds", 1000, 64 / 1000, "#NUM!", "w" * 252 + "..."])

    def open_book(path, **_):
        def save():
            app.api.CalculateFullRebuild.assert_called()
            saved = openpyxl.Workbook()
            saved.active.title = "Линия"
            for result in app.results:
                saved.active.append([result])
            saved.save(path)

        return mock.Mock(save=save)

    app.books.open.side_effect = open_book
    monkeypatch.setitem(sys.modules, "xlwings", SimpleNamespace(App=lambda visible: app))
    monkeypatch.setattr(comparison, "find_templates", lambda: {"line": shipped})
    monkeypatch.setattr(comparison, "spare_other_excels", lambda: None)
    return app


def the_problem():
    [problem] = [diagnosis for diagnosis in diagnose() if diagnosis.mend]
    return f"{problem.finding} {problem.mend}"


def test_a_sound_installation_is_checked_in_excel_on_copies(driven, tmp_path):
    before = (tmp_path / "line.xlsx").read_bytes()
    findings = diagnose()
    assert not any(diagnosis.mend for diagnosis in findings)
    assert findings[-2].finding == "line.xlsx: Excel and the core agree in all 5 cells."
    assert "a normal start is not proved" in findings[-1].finding
    assert driven.books.open.call_args_list[0] == mock.call(installed_path())
    assert (tmp_path / "line.xlsx").read_bytes() == before
    driven.api.Quit.assert_called_once()
    driven.quit.assert_not_called()


@pytest.mark.parametrize(
    ("row", "result", "message"),
    [
        (2, 0.0640001, "Линия!A3 is 0.0640001 in Excel and 0.064 by the core. Do not rely"),
        (2, None, "Линия!A3 is '' in Excel"),
        (2, "#NAME?", "did not run the add-in"),
        (3, "#VALUE!", "#VALUE! in Excel and #NUM! by the core"),
        (5, 1, "1 of 6 cells differ"),
    ],
)
def test_a_cell_that_differs_in_excel_is_named(driven, row, result, message):
    driven.results[row : row + 1] = [result]
    assert message in the_problem()


def test_an_excel_that_fails_is_reported_and_closed(driven):
    driven.books.open.side_effect = RuntimeError("Call was rejected by callee.")
    assert "could not be driven: Call was rejected" in the_problem()
    driven.api.Quit.assert_called_once()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"xlwings_version": "0.30.1"}, "built for xlwings 0.30.1, but"),
        ({"interpreter": r"C:\old\python.exe"}, r"moved or gone: there is no C:\old\python.exe"),
        ({"interpreter": __file__}, f"but this hydroxl runs in {sys.executable}"),
        ({"library_folder": r"C:\Олена 𠮷"}, r"xlwings has moved from C:\Олена 𠮷 to"),
        ({"interpreter": ""}, "No interpreter is registered"),
    ],
    ids=["version", "moved", "other", "library", "none"],
)
def test_an_addin_built_for_another_installation(settings, change, message):
    other = settings._replace(**change)
    save(installed_path(), packed(FUNCTIONS, other.xlwings_version))
    store_paths(other)
    problem = the_problem()
    assert message in problem
    assert problem.endswith("hydroxl install --excel")


def test_an_addin_with_other_functions(settings):
    save(installed_path(), packed(PROBES, settings.xlwings_version))
    assert "another version of hydroxl" in the_problem()


@pytest.mark.parametrize("entries", [{}, {"OPEN2": '"hydroxl.xlam"'}], ids=["absent", "behind a gap"])
def test_an_addin_that_is_not_registered_is_mended_by_install(registry, driven, entries):
    registry.keys[OPTIONS] = dict(entries)
    assert "is not registered with Excel. Close Excel and run: hydroxl install --excel" in the_problem()
    install()
    assert not any(diagnosis.mend for diagnosis in diagnose())


def test_a_damaged_or_missing_file():
    installed_path().write_bytes(installed_path().read_bytes()[:2000])
    assert "is damaged" in the_problem()
    installed_path().unlink()
    assert "is not installed" in the_problem()


def test_a_second_addin_of_the_same_name(registry):
    registry.keys[OPTIONS]["OPEN1"] = r'"D:\team\hydroxl.xlam"'
    assert r"also loads D:\team\hydroxl.xlam" in the_problem()


def test_a_python_that_does_not_start(monkeypatch):
    monkeypatch.setattr("hydroxl.hosts.excel.doctor.start_problem", lambda settings: "No pywin32.")
    assert the_problem().startswith("No pywin32.")


def test_no_excel(registry):
    registry.program, registry.keys = None, {}
    assert the_problem() == "Excel was not found. Install it and start it once, or use --libreoffice."


def test_without_formualizer_excel_is_compared_with_the_stored_results(driven, tmp_path, monkeypatch):
    recalculate(tmp_path / "line.xlsx", tmp_path / "line.xlsx")
    for module in ("formualizer", "hydroxl.hosts.headless"):
        monkeypatch.setitem(sys.modules, module, None)
    assert diagnose()[-2].finding == "line.xlsx: Excel and the core agree in all 5 cells."
    driven.results[2] = 0.065
    assert "0.065 in Excel and 0.064 by the core" in the_problem()


CHILDREN, OTHER_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "3b576869-a4ec-4529-8536-b80a7769e899"
GROUP_POLICY = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
INTUNE = r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
LOCAL = r"SOFTWARE\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"


@pytest.mark.parametrize(
    ("keys", "blocks"),
    [
        ({GROUP_POLICY: {CHILDREN.upper(): "1"}}, True),
        ({INTUNE: {"ASRRules": f"{OTHER_RULE}=2|{CHILDREN}=1"}}, True),
        ({LOCAL: {CHILDREN: 6}, INTUNE: None}, True),
        ({GROUP_POLICY: {CHILDREN: "2"}, LOCAL: {CHILDREN: 1}}, False),
        ({INTUNE: {"ASRRules": f"{CHILDREN}=0|{OTHER_RULE}=1"}}, False),
        ({GROUP_POLICY: {OTHER_RULE: "1"}, LOCAL: None}, False),
    ],
    ids=["group policy", "Intune", "local, warn", "audit overrides", "off", "another rule"],
)
def test_defenders_rule_is_named_with_the_ways_round(registry, driven, keys, blocks):
    registry.machine_keys = keys
    driven.results[2] = "#NAME?"
    finding, mend = diagnose()[-1]
    assert ("creating child processes" in finding) == blocks
    assert all(way in mend for way in ("Lite", "recalc", "export", "hand-check")) == blocks
    assert ("child processes" in " ".join(install())) == blocks


def test_defenders_rule_is_no_problem_where_excel_starts_python_all_the_same(registry, driven):
    registry.machine_keys = {GROUP_POLICY: {CHILDREN: "1"}}
    findings = diagnose()
    assert not any(diagnosis.mend for diagnosis in findings)
    assert "an exclusion must apply" in findings[-2].finding
