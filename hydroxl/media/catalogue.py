"""The pipes that a line can be built from: a standard series, or the user's own table."""

import re
from functools import lru_cache

from hydroxl.cases.given import Given, bare
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.physics import standard_pipes
from hydroxl.physics.standard_pipes import StandardPipe

_STEEL = re.compile(r"(?:steel)?(?:nps(?P<size>[\d.]+?))?(?:sch(?:edule)?\.?)?(?P<schedule>\d+s?|std|xs|xxs)")
_POLYETHYLENE = re.compile(
    r"(?:hdpe)?(?:pe(?P<grade>100|80)?|polyethylene)?(?:(?:dn|od)?(?P<size>\d+)(?:mm)?)?sdr(?P<ratio>[\d.]+)"
)
# The other ways to write the size of a steel pipe, each before its schedule.
_SCHEDULE = r"(?=sch|std|xx?s)"
_METRIC_SIZE = re.compile(rf"(?:(?:dn|nb)(\d+)|(\d+)(?:mm)?nb){_SCHEDULE}")
_INCH_SIZE = re.compile(
    rf'(?:nps|(?=[\d./]+(?:"|”|in)))([\d.]*?)(?:([1357])/([248]))?(?:"|”|in(?:ch)?)?{_SCHEDULE}'
)
_SIZE_LAST = re.compile(r"(pe100|pe80|hdpe|)(sch\w+?|sdr[\d.]+|)((?:dn|nps)[\d.]+)")
_SIZE_FIRST = re.compile(r"((?:dn|od)\d+)(pe100|pe80|hdpe)")
NOMINAL_PRESSURE = re.compile(r" *pn ?([0-9]{1,3}(?:[.,][0-9])?) *", re.IGNORECASE)  # in bar
# Mills and makers quote mean walls and rounded bores, so a row may be out by this share of its wall, or by 1 mm.
_WALL_TOLERANCE = 0.25
_ROUNDING = 0.001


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
    rows = _by_name(given.table("catalogue")).get(bare(name)) if has_table else None
    if rows is None:
        return _standard(name)
    if len({(pipe.bore, pipe.wall_thickness, pipe.pressure_rating) for pipe in rows}) > 1:
        raise InputError(
            f'catalogue has {len(rows)} rows called "{name[:60]}", and they differ; give each its own name, '
            "as by adding its class"
        )
    if bare(name) in _impossible(given.table("catalogue")):
        raise ImpossibleInput(f'catalogue: the diameter of "{name[:60]}" is not less than its outer_diameter')
    return rows[0]


def is_pipe_name(name: str) -> bool:
    """Whether this has the form of a standard pipe's name, with both a size and a wall."""
    key = _key(name)
    return any((match := pattern.fullmatch(key)) and match["size"] for pattern in (_POLYETHYLENE, _STEEL))


def is_implied(name: str, text: str) -> bool:
    """Whether the name of a standard pipe already gives this class, series or material."""
    try:
        pipe = _standard(name)
    except InputError:
        return False
    if rated := NOMINAL_PRESSURE.fullmatch(text):
        return float(rated[1].replace(",", ".")) * 1e5 == pipe.pressure_rating
    return bare(text) in map(bare, (*pipe.name.split(), *["hdpe", "pe"] * (pipe.material == "polyethylene")))


def contradiction_in(outside: Entry, wall: Entry, bore: Entry) -> str:
    """How a row's outer diameter, wall and bore disagree; empty if they do not, or are not all there."""
    if not (isinstance(outside, float) and isinstance(bore, float)):
        return ""
    stated = f"diameter is {1000 * bore:.5g} mm but outer_diameter"
    if not isinstance(wall, float):
        return f"{stated} is only {1000 * outside:.5g} mm" * (bore >= outside)
    left = outside - 2 * wall
    is_off = abs(bore - left) > max(_WALL_TOLERANCE * wall, _ROUNDING)
    return f"{stated} less two walls is {1000 * left:.5g} mm" * is_off


@lru_cache(maxsize=64)
def _impossible(table: Table) -> set[str]:
    """The names of the pipes that are wider inside than outside."""
    sizes = (table.columns.get(name, ()) for name in ("name", "diameter", "outer_diameter"))
    return {
        bare(str(name))
        for name, bore, outside in zip(*sizes, strict=False)
        if isinstance(bore, float) and isinstance(outside, float) and bore >= outside
    }


@lru_cache(maxsize=64)
def _by_name(table: Table) -> dict[str, list[StandardPipe]]:
    pipes: dict[str, list[StandardPipe]] = {}
    for pipe in _listed(table):
        pipes.setdefault(bare(pipe.name), []).append(pipe)
    return pipes


@lru_cache(maxsize=256)
def _standard(name: str) -> StandardPipe:
    size, series = _parsed(name)
    for pipe in series:
        if pipe.name.split()[1] == size:
            return pipe
    raise InputError(
        f'pipe "{name[:60]}" is in no catalogue; write it like "PE100 630 SDR17", "NPS 12 Sch 40" or "DN300 Sch 40"'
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


def _key(name: str) -> str:
    """A name without its spaces, with its size in the middle, and that of a steel pipe as an NPS."""
    key = bare(re.sub(r",(?![0-9])|(?<![0-9]),", "", name[:60])).replace(",", ".")
    if match := _SIZE_LAST.fullmatch(key):
        key = match.expand(r"\1\3\2") if match[2] else key
    if match := _SIZE_FIRST.match(key):
        key = match.expand(r"\2\1") + key[match.end() :]
    if match := _METRIC_SIZE.match(key):
        return f"nps{standard_pipes.nps_of(int(match[1] or match[2])):g}{key[match.end() :]}"
    if (match := _INCH_SIZE.match(key)) and re.fullmatch(r"\d*|\d*\.\d+", match[1]):
        inches = float(match[1] or 0) + int(match[2] or 0) / int(match[3] or 1)
        return f"nps{inches:g}{key[match.end() :]}"
    return key


def _parsed(name: str) -> tuple[str | None, tuple[StandardPipe, ...]]:
    """The nominal size that a name holds, if any, and its series, empty if unknown."""
    key = _key(name)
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
        if not row:  # a size that is not made
            continue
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
