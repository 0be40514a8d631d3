"""What xlwings Lite must download, and the time to its first formula, measured in Pyodide under Node.

HYDROXL_PYODIDE names the distribution's folder. The files are read from disk, so no time is the network's.
"""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.timing import duration, require_agreement
from docs.markdown import table
from hydroxl.functions import FUNCTIONS
from tests.pyodide import host

_RUNTIME = ("pyodide.mjs", "pyodide.asm.*", "python_stdlib.zip", "pyodide-lock.json", "micropip-*.whl")
_FIRST_FORMULA = (
    *("flow [m3/h]", "diameter [mm]", 600.0, "length", 1000.0, "solids_density", 2650.0, "cv", 0.1),
    *(
        "particle_size",
        "0.3 mm",
        "pump_curve",
        [["flow [gpm]", "head [ft]"], [0, 300], [8e3, 280], [16e3, 220]],
    ),
)
_REPEATS = 3


def main() -> None:
    if not os.environ.get(host.VARIABLE):
        raise SystemExit(f"Set {host.VARIABLE} to the folder of a Pyodide distribution.")
    distribution = Path(os.environ[host.VARIABLE])
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        wheel = host.build_wheel(folder)
        needed = host.dependencies(wheel, distribution, folder)
        sizes = {name: path.stat().st_size for name, path in (needed | {"hydroxl": wheel}).items()}
        sizes["Pyodide"] = sum(path.stat().st_size for each in _RUNTIME for path in distribution.glob(each))
        sizes["in all"] = sum(sizes.values())
        for_gases = host.dependencies(wheel, distribution, folder, extra="gas")["coolprop"]
        sizes["CoolProp, for gases alone"] = for_gases.stat().st_size
        calls = [("HT_OPPOINT", _FIRST_FORMULA)] * 2
        runs = [host.run(distribution, wheel, needed.values(), calls, folder) for _ in range(_REPEATS)]
    require_agreement(runs[0]["results"][0], host.as_office_js(FUNCTIONS["HT_OPPOINT"].call(*_FIRST_FORMULA)))
    seconds = {step: min(run["seconds"][step] for run in runs) for step in runs[0]["seconds"]}
    again = seconds.pop("the last formula")
    seconds |= {"in all": sum(seconds.values()), "the same formula again": again}
    print(
        table(["download", "MB"], ([name, f"{size / 1e6:.1f}"] for name, size in sizes.items())), end="\n\n"
    )
    print(table(["step", "time"], ([step, duration(each)] for step, each in seconds.items())))


if __name__ == "__main__":
    main()
