"""The built wheel under Pyodide, against this Python. xlwings Lite's own dispatcher is not run."""

import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from hydroxl.functions import FUNCTIONS
from hydroxl.hosts.headless import recalculate
from hydroxl.hosts.templates import find_templates
from tests.conformance import book as conformance
from tests.conftest import unavailable
from tests.pyodide import host


def without_formats(value):
    """Lite does not say which cells are shown as percentages."""
    if isinstance(value, list):
        return list(map(without_formats, value))
    return float(value) if isinstance(value, float) else value


def native_calls(folder):
    """Each distinct call that the shipped workbooks and the conformance workbook make, with its result here."""
    calls = {}

    def recording(function):
        def call(*given):
            arguments = without_formats(list(given))
            if (key := repr((function.name, arguments))) not in calls:
                calls[key] = function.name, arguments, function.call(*arguments)
            return calls[key][2]

        return replace(function, call=call)

    functions = {name: recording(function) for name, function in FUNCTIONS.items()}
    for workbook in find_templates().values():
        recalculate(workbook, folder / workbook.name, functions=functions)
    for name, *arguments in conformance.CALLS.values():
        functions[name].call(*map(conformance.as_cell, arguments))
    return list(calls.values())


def expected_in_lite(cell, least=1e-12):
    if isinstance(cell, str) and cell.startswith(("#", "'")):
        return f"'{cell}"
    return pytest.approx(cell, rel=1e-9, abs=least) if isinstance(cell, float) else cell


@pytest.fixture(scope="module")
def distribution():
    if not os.environ.get(host.VARIABLE):
        unavailable(f"{host.VARIABLE} does not name the folder of a Pyodide distribution")
    if not shutil.which("node"):
        unavailable("Node.js is not installed")
    return Path(os.environ[host.VARIABLE])


def test_every_call_gives_the_same_result_under_pyodide(distribution, tmp_path):
    wheel = host.build_wheel(tmp_path)
    needed = host.dependencies(wheel, distribution, tmp_path, extra="gas")
    assert not needed.keys() & {"chemicals", "pandas", "matplotlib"}
    calls = native_calls(tmp_path)
    assert {name for name, _, _ in calls} == set(FUNCTIONS)

    outcome = host.run(distribution, wheel, needed.values(), [call[:2] for call in calls], tmp_path)

    assert outcome["names"] == [*FUNCTIONS, "enter_ht_formulas_again"]
    differences = [
        (name, arguments[:1], found, native)
        for (name, arguments, result), rows in zip(calls, outcome["results"], strict=True)
        for pair in zip(rows, host.as_office_js(result), strict=True)
        for found, native in zip(*pair, strict=True)
        # A trace's flow passes through 0, with the rounding of thousands of steps.
        if found != expected_in_lite(native, 1e-10 if name == "HT_TRANSIENT" else 1e-12)
    ]
    assert differences == []
