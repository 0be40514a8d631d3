"""Installs hydroxl's wheel in Pyodide under Node, as xlwings Lite would, and makes calls there."""

import json
import subprocess
import sys
import zipfile
from email import message_from_bytes
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from hydroxl.cells.values import CellError

VARIABLE = "HYDROXL_PYODIDE"
HERE = Path(__file__).parent


def build_wheel(folder):
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, HERE.parents[1]],
        check=True,
        capture_output=True,
    )
    return next(folder.glob("hydroxl-*.whl"))


def dependencies(wheel, distribution, folder, extra=""):
    """The wheels that it needs there, by name: the distribution's own, or else fetched by pip into `folder`."""
    lock = json.loads((distribution / "pyodide-lock.json").read_text("utf-8"))
    python = lock["info"]["python"].rpartition(".")[0]
    markers = {
        "sys_platform": "emscripten",
        "platform_system": "Emscripten",
        "platform_machine": "wasm32",
        "python_version": python,
        "python_full_version": lock["info"]["python"],
    }
    # pip would judge markers by this machine, so it is asked for one package at a time.
    download = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary=:all:"]
    download += [
        "--python-version",
        python,
        "--platform",
        f"pyemscripten_{lock['info']['abi_version']}_wasm32",
    ]
    found, pending = {}, _requirements(wheel, markers | {"extra": extra})
    while pending:
        requirement = pending.pop()
        name = canonicalize_name(requirement.name)
        if name in found:
            continue
        found[name] = distribution / lock["packages"].get(name, {}).get("file_name", "absent")
        if not found[name].is_file():
            if not (folder / name).exists():
                subprocess.run(
                    [*download, "--dest", folder / name, f"{name}{requirement.specifier}"], check=True
                )
            found[name] = next((folder / name).glob("*.whl"))
        pending += _requirements(found[name], markers | {"extra": ""})
    return found


def _requirements(wheel, markers):
    with zipfile.ZipFile(wheel) as archive:
        (name,) = (each for each in archive.namelist() if each.endswith(".dist-info/METADATA"))
        listed = map(Requirement, message_from_bytes(archive.read(name)).get_all("Requires-Dist", []))
    return [each for each in listed if each.marker is None or each.marker.evaluate(markers)]


def as_office_js(value):
    """An argument or a result as Office.js has it: always rows, with an object for an error."""
    rows = value if isinstance(value, list) else [[value]]
    return [[_office_js_cell(cell) for cell in row] for row in rows]


def _office_js_cell(cell):
    return {"type": "Error", "basicValue": cell.value} if isinstance(cell, CellError) else cell


def run(distribution, wheel, needed, calls, folder):
    """`calls` are (function name, arguments). Returns `results`, the entry point's `names` and `seconds`."""
    job = {
        "distribution": str(distribution.resolve()),
        "wheel": str(wheel),
        "dependencies": [str(path) for path in needed],
        "calls": [[name, list(map(as_office_js, arguments))] for name, arguments in calls],
    }
    (folder / "job.json").write_text(json.dumps(job), "utf-8")
    command = ["node", HERE / "replay.mjs", folder / "job.json", folder / "outcome.json"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=1200)
    # Node prints the line that threw, and Pyodide's is its whole program.
    assert done.returncode == 0, (done.stdout + done.stderr)[-4000:]
    return json.loads((folder / "outcome.json").read_text("utf-8"))
