"""What xlwings Lite needs of the package. Lite itself cannot be run, and its engine is not open source."""

import asyncio
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path
from types import SimpleNamespace

import pytest
import xlwings
from packaging.requirements import Requirement

from hydroxl.cells.values import CellError
from hydroxl.functions import FUNCTIONS
from hydroxl.hosts.excel.converter import CellConverter

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
REQUIREMENTS = [Requirement(line) for line in PROJECT["dependencies"]]
IN_PYODIDE = {
    each.name.lower()
    for each in REQUIREMENTS
    if each.marker is None or each.marker.evaluate({"sys_platform": "emscripten"})
}

WITHOUT_DESKTOP = """
import sys
sys.modules.update(dict.fromkeys(sys.argv[1:]))  # importing any of these now fails
import udf_registry as ht

line = ("diameter [mm]", 600, "solids_density", 2650, "cv", 0.1, "particle_size", "0.3 mm")
assert abs(ht.HT_LAMBDA(1000) - 64 / 1000) < 1e-15
assert abs(ht.HT_SLURRY("slurry_density [lb/ft3]", *line, "temperature", 4) * 16.0185 - 1165) < 0.1
pump = [["flow [gpm]", "head [ft]"], [0, 300], [8000, 280], [16000, 220]]
assert ht.HT_OPPOINT("flow", *line, "length", 1000, "pump_curve", pump) > 0
print(*ht.__all__)
"""


def test_the_entry_point_names_the_module_that_holds_the_functions():
    assert PROJECT["entry-points"]["xlwings_lite"] == {"hydroxl": "udf_registry"}


def test_pyodide_is_asked_only_for_its_own_packages_and_pure_python():
    assert {"numpy", "scipy", "xlwings", "pint", "fluids"} >= IN_PYODIDE


@pytest.mark.parametrize(
    ("platform", "machine", "has_wheel"),
    [("win32", "AMD64", True), ("win32", "ARM64", False), ("win32", "x86", False), ("darwin", "arm64", True)],
)
def test_formualizer_is_asked_for_only_where_it_has_a_wheel(platform, machine, has_wheel):
    (marker,) = (each.marker for each in REQUIREMENTS if each.name == "formualizer")
    assert marker.evaluate({"sys_platform": platform, "platform_machine": machine}) == has_wheel


def test_the_package_holds_nothing_compiled():
    assert not [path for path in ROOT.glob("hydroxl/**/*") if path.suffix in (".so", ".pyd", ".dll", ".c")]


def test_the_functions_import_and_run_without_the_desktops_dependencies():
    absent = {each.name.lower() for each in REQUIREMENTS} - IN_PYODIDE | {
        "chemicals",
        "coolprop",
        "numba",
        "pandas",
    }
    modules = [
        module for module, names in packages_distributions().items() if absent & set(map(str.lower, names))
    ]
    assert {"formualizer", "pyopenvba", "typer", "rich", "xlsxwriter"} <= set(modules)
    command = [sys.executable, "-c", WITHOUT_DESKTOP, *modules, "winreg", "xlwings.xlwingslib"]
    run = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    assert run.stdout.split() == list(FUNCTIONS), run.stderr


class JsNull:
    """Pyodide's stand-in for JavaScript's null."""


@pytest.fixture
def office_js(monkeypatch):
    """An engine that, like Lite's, makes an error value of an error's spelling."""
    engine = SimpleNamespace(prepare_xl_data_element=lambda spelling, options: {"error": spelling})
    monkeypatch.setattr(xlwings, "engines", {"officejs": SimpleNamespace(impl=engine)})
    return {"options": {"convert": CellConverter}, "engine_name": "officejs"}


def test_office_js_values_are_read_as_cells(office_js):
    error = {"type": "Error", "basicValue": "#DIV/0!"}
    formatted = {"type": "FormattedNumber", "basicValue": 12, "numberFormat": "0.0"}
    cells = xlwings.conversion.read(None, [[350, JsNull(), "mm"], [error, formatted, True]], **office_js)
    assert repr(cells) == "[[350.0, None, 'mm'], [#DIV/0!, 12.0, True]]"


def test_only_errors_are_handed_to_the_engine(office_js):
    written = xlwings.conversion.async_write([[0.5, CellError.NA, "OK"]], None, **office_js)
    assert asyncio.run(written) == [[0.5, {"error": "#N/A"}, "OK"]]
