"""The pipes that a line can be built from: a standard series, or the user's own table."""

import re
from functools import lru_cache

from hydroxl.cases.given import Given, bare
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cases.table import Table
from hydroxl.physics import standard_pipes
from hydroxl.physics.standard_pipes import StandardPipe

_STEEL = re.compile(r"(?:steel)?(?:nps(?P<size>[\d.]+?))?(?:sch(?:edule)?\.?)?(?P<schedule>\d+s?|std|xs|xxs)")
_POLYETHYLENE = re.compile(r"(?:pe(?P<grade>100|80)?|hdpe|polyethylene)?(?P<size>\d+)?sdr(?P<ratio>[\d.]+)")


def catalogue_of(given: Given, material: str) -> tuple[StandardPipe, ...]:
    """The pipes to choose from, narrowest first."""
    if not given.has("catalogue"):
        return _series("PE100 SDR17" if material == "polyethylene" else "Sch STD")
    if isinstance(given.values["catalogue"], str):
        return _series(given.text("catalogue"))
    return _listed(given.table("catalogue"))


def named_pipe(given: Given) -> StandardPipe:
    """The `pipe` input, looked up in the user's table if there is one, and then among the standard series."""
    name = given.text("pipe")
    has_table = given.has("catalogue") and not isinstance(given.values["catalogue"], str)
    own = _by_name(given.table("catalogue")).get(bare(name)) if has_table else None
    return own or _standard(name)


@lru_cache(maxsize=64)
def _by_name(table: Table) -> dict[str, StandardPipe]:
    """Of two pipes with one name, the narrower."""
    return {bare(pipe.name): pipe for pipe in reversed(_listed(table))}


@lru_cache(maxsize=256)
def _standard(name: str) -> StandardPipe:
    size, series = _parsed(name)
    for pipe in series:
        if pipe.name.split()[1] == size:
            return pipe
    raise InputError(
        f'pipe "{name[:60]}" is in no catalogue; write it like "PE100 630 SDR17" or "NPS 12 Sch 40"'
    )


@lru_cache(maxsize=64)
def _series(name: str) -> tuple[StandardPipe, ...]:
    size, series = _parsed(name)
    if size or not series:
        raise InputError(
            f'catalogue "{name[:60]}" is not known; give a table, or a series like "Sch 40" '
            f'({", ".join(standard_pipes.STEEL_SCHEDULES)}) or "PE100 SDR17" ({", ".join(standard_pipes.PE_RATIOS)})'
        )
    return series


def _parsed(name: str) -> tuple[str | None, tuple[StandardPipe, ...]]:
    """The nominal size that a name holds, if any, and its series, empty if unknown."""
    key = bare(name[:60]).replace(",", ".")
    if (plastic := _POLYETHYLENE.fullmatch(key)) and plastic["ratio"] in standard_pipes.PE_RATIOS:
        return plastic["size"], standard_pipes.polyethylene_series(
            f"PE{plastic['grade'] or 100}", plastic["ratio"]
        )
    if (steel := _STEEL.fullmatch(key)) and steel["schedule"].upper() in standard_pipes.STEEL_SCHEDULES:
        return steel["size"], standard_pipes.steel_series(steel["schedule"].upper())
    return None, ()


@lru_cache(maxsize=64)
def _listed(table: Table) -> tuple[StandardPipe, ...]:
    pipes = []
    for number, row in enumerate(table.rows(), start=1):
        sizes = {name: entry for name, entry in row.items() if isinstance(entry, float)}
        if "diameter" in sizes:
            bore = sizes["diameter"]
        elif "outer_diameter" in sizes and "wall_thickness" in sizes:
            bore = sizes["outer_diameter"] - 2 * sizes["wall_thickness"]
        else:
            raise InputError(f"catalogue, row {number}: give diameter, or outer_diameter and wall_thickness")
        if bore <= 0:
            raise ImpossibleInput(f"catalogue, row {number}: wall_thickness leaves no bore")
        name = str(row.get("name", f"{1000 * bore:g} mm bore"))
        pipes.append(
            StandardPipe(name, bore, sizes.get("wall_thickness"), sizes.get("pressure_rating"), None)
        )
    return tuple(sorted(pipes, key=lambda pipe: pipe.bore))
