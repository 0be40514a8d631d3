"""Prints the measured tables; with --write, also puts them in docs/performance.md."""

import os
import platform
import re
import time
from argparse import ArgumentParser
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path

from benchmarks import arrays, lines, networks, release, sheets, studies, transients
from benchmarks.timing import Row
from docs.markdown import table

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"


def machine() -> str:
    described = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", described.read_text()) if described.exists() else None
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "fluids", "formulas"))
    processor = named[1] if named else platform.processor()
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}; Python {platform.python_version()}, {libraries}."


def _ratios(*works: Callable[[], Iterable[Row]]) -> Iterator[list[str]]:
    return (row.cells() for work in works for row in work())


_RATIOS = ["work", "hydroxl", "against", "its time", "ratio", "aim"]
_MODELS = [
    "model",
    "cases solved",
    "a case",
    "over brentq on its own equation",
    "over the Colebrook loop above",
]
# By the name that runs it alone: a table's header, and what gives its rows.
TABLES: dict[str, tuple[list[str], Callable[[], Iterable[list[str]]]]] = {
    "arrays": (
        _RATIOS,
        partial(
            _ratios,
            arrays.operating_points,
            arrays.unsolvable,
            arrays.paste_diameters,
            arrays.friction_factors,
        ),
    ),
    "calls": (
        _RATIOS,
        partial(
            _ratios, sheets.large_table, sheets.one_case, studies.risk, studies.optimum, studies.envelope
        ),
    ),
    "lines": (_RATIOS, partial(_ratios, lines.stations, networks.trees, transients.closures)),
    "release": (_RATIOS, partial(_ratios, release.beside_release)),
    "commands": (
        _RATIOS,
        partial(_ratios, sheets.recalculation, sheets.ordinary_formulas, sheets.cold_start),
    ),
    "models": (_MODELS, arrays.each_model),
    "growth": (["cases", "five outputs and status", "peak memory"], arrays.growth),
    "memory": (["10,000 cases on 1,000 stations", "with status", "peak memory", "aim"], lines.memory),
    "profile": (["power-law operating point: time in", "a case"], arrays.power_law_profile),
}


def main() -> None:
    parser = ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)}; all of them by default")
    parser.add_argument("--write", action="store_true")
    options = parser.parse_args()
    if not TABLES.keys() >= set(options.tables) or (options.write and options.tables):
        parser.error(f"name some of {', '.join(TABLES)}, or give --write alone")
    parts = [machine()]
    print(parts[0])
    for name in options.tables or TABLES:
        header, rows = TABLES[name]
        start = time.perf_counter()
        parts.append(table(header, rows()))
        print(f"\n{name}, in {time.perf_counter() - start:.0f} s\n\n{parts[-1]}", flush=True)
    if options.write:
        measured = "\n\n".join(parts)
        before, _, after = re.split(r"<!-- /?measured -->", PAGE.read_text(encoding="utf-8"))
        PAGE.write_text(f"{before}<!-- measured -->\n{measured}\n<!-- /measured -->{after}", encoding="utf-8")


main()
