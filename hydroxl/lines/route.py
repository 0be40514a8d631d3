"""A route as data: legs between nodes, read from a table of sections or from a survey."""

from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.given import Given, bare
from hydroxl.cases.inputs.line import FRICTION_CONSTANTS
from hydroxl.cases.inputs.route import ROUTES, STATION_COLUMNS
from hydroxl.cases.inputs.upsets import SLUG
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cases.table import Table
from hydroxl.lines.along import along
from hydroxl.physics.arrays import Floats, Real

Legs: TypeAlias = NDArray[np.intp]
# Numbers with NaN for a blank, or text with "" for one.
Columns: TypeAlias = dict[str, NDArray[Any]]

_AT_A_POINT = ("fitting_loss", "inflow", "pumps", "name", *STATION_COLUMNS)
_OF_A_BORE = ("diameter", "wall_thickness", "pressure_rating", "maker_rating", "wave_speed")
_OF_A_SURFACE = ("roughness", "lining_thickness", "service_hours", *FRICTION_CONSTANTS)
# Levels rounded to the centimetre may make a vertical leg a little taller than it is long.
_ROUNDING = 0.011
_MOST_CUTS = 500


def has_route(given: Given) -> bool:
    return given.has("sections") or given.has("survey")


def route_of(given: Given) -> "Route | None":
    """Cut at the ends of any slug of water, in every case, so that each leg holds just one of water and slurry."""
    route = None
    if has_route(given):
        name, *others = filter(given.has, ROUTES)
        if others:
            raise InputError("sections and survey both describe the route; give one of them")
        table = given.table(name)
        is_surveyed = "chainage" in table.columns or "elevation" in table.columns
        route = _route(table, name, is_surveyed and given.text("chainage_basis") == "plan")
    if not (given.has(SLUG[0]) or given.has(SLUG[1])):
        return route
    places = np.unique(np.hstack([given.number(name) for name in SLUG if given.has(name)]))
    if len(places) > _MOST_CUTS:
        raise InputError(
            f"a slug may end at {_MOST_CUTS} places in one call, not {len(places):,}; give fewer"
        )
    if route is None:
        lengths = np.unique(given.number("length"))
        if len(lengths) > 1:
            raise InputError(
                "a slug is placed along one length of pipe; vary extra_length in place of length"
            )
        route = _one_pipe(float(np.nan_to_num(lengths[0], nan=1.0)))
    return _cut(route, tuple(places.tolist()))


@lru_cache(maxsize=16)
def _one_pipe(length: float) -> "Route":
    return Route("sections", {"length": np.array([length])}, np.ones(1, np.intp))


@lru_cache(maxsize=16)
def _cut(route: "Route", places: tuple[float, ...]) -> "Route":
    old = route.chainages
    cuts = np.array([place for place in places if old[0] < place < old[-1] and abs(old - place).min() > 1e-6])
    if not len(cuts):
        return route
    after = np.searchsorted(old, cuts)
    chainages, legs = np.insert(old, after, cuts), np.insert(np.arange(route.count), after, after - 1)
    spans = np.diff(old)[legs]
    shares = np.where(spans > 0, np.diff(chainages) / np.where(spans > 0, spans, 1), 1)
    is_first = np.append(True, np.diff(legs) > 0)
    shared = {"length": route.lengths, "lift": route.lifts, "fitting_loss": route.fittings}
    columns: Columns = {name: column[legs] * shares for name, column in shared.items() if column is not None}
    columns |= {name: column[legs] for name, column in route.pipes.items()}
    at_starts = route.pumping | ({} if route.inflows is None else {"inflow": route.inflows})
    for name, column in (at_starts | {"name": route.names}).items():
        blank = "" if column.dtype == object else np.nan
        columns[name] = (
            column[legs]
            if name == "name" and not route.is_surveyed
            else np.where(is_first, column[legs], blank)
        )
    cut = Route(route.name, columns, route.rows[legs], chainages if route.is_surveyed else None)
    cut.datum, cut.names = route.datum, np.append(cut.names, route.names[route.count :])
    return cut


def extra_in_last_pipe(given: Given, route: "Route | None", name: str) -> Real:
    """For each leg, what extra_lift or extra_length adds to it."""
    if route is None:
        return given.number(name)
    if route.is_branched:
        raise InputError(f"{name} adds to the last pipe, and a network has several; change a row of branches")
    # A slug may have cut the last row into several legs.
    lengths = route.lengths * (route.rows == route.rows[route.nearest_pipe[-1]])
    return along(lengths / lengths.sum()) * given.number(name)


def is_blank(column: NDArray[Any]) -> NDArray[np.bool_]:
    blank: NDArray[np.bool_] = column == "" if column.dtype == object else np.isnan(column)
    return blank


class Route:
    """`rows` are the table's row numbers, one for each leg. The three totals are None without a column."""

    # Whether its legs are known by their `names`, as they do not lie end to end.
    is_branched = False

    def __init__(self, name: str, columns: Columns, rows: Legs, chainages: Floats | None = None) -> None:
        self.name = name
        self.rows = rows
        self.count = len(rows)
        self.is_surveyed = chainages is not None
        self.datum = 0.0
        self.lengths: Floats = columns.pop("length")
        self.lifts, self.fittings, self.inflows = (
            np.nan_to_num(columns.pop(total)) if total in columns else None
            for total in ("lift", "fitting_loss", "inflow")
        )
        self.distances = np.concatenate(([0.0], np.cumsum(self.lengths)))
        self.chainages = self.distances if chainages is None else chainages
        self.names = columns.pop("name", np.full(self.count, "", dtype=object))
        self.pumping = {name: columns.pop(name) for name in ("pumps", *STATION_COLUMNS) if name in columns}
        self.pipes = columns
        if not self.lengths.any():
            raise ImpossibleInput(f"{name} has no length; a line needs at least one row of pipe")
        if self.lifts is not None and len(raised := np.flatnonzero((self.lengths == 0) & (self.lifts != 0))):
            raise ImpossibleInput(
                f"{name}, row {rows[raised[0]]}: it has a lift but no length; give its length"
            )

    @lazy
    def nearest_pipe(self) -> Legs:
        """Each leg itself; for one of no length, the pipe before it, or else the first."""
        has_length = self.lengths > 0
        own = np.where(has_length, np.arange(self.count), np.argmax(has_length))
        return np.maximum.accumulate(own)

    @lazy
    def slopes(self) -> Floats:
        """The sine of each leg's slope."""
        if self.lifts is None:
            return np.zeros(self.count)
        sines: Floats = np.clip(self.lifts / np.where(self.lengths > 0, self.lengths, 1), -1, 1)
        return sines

    @lazy
    def summits(self) -> NDArray[np.bool_]:
        """The nodes at which the pipe tips over into a fall, or into a steeper one."""
        slopes = self.slopes[self.nearest_pipe]
        tips = (slopes[1:] < 0) & (slopes[1:] < slopes[:-1] - 1e-9)
        return np.concatenate(([False], tips, [False]))

    def first_pipe(self, leg: int) -> int:
        """The first leg from this one on that has a length."""
        return leg + int(np.argmax(self.lengths[leg:] > 0))

    def label(self, leg: int) -> str:
        return f"{'survey row' if self.is_surveyed else 'section'} {self.rows[leg]}"


@lru_cache(maxsize=16)
def _route(table: Table, name: str, in_plan: bool) -> Route:
    columns: Columns = {
        title: np.array([cell or "" for cell in cells], dtype=object)
        if isinstance(next(cell for cell in cells if cell is not None), str)
        else table.numbers(title)
        for title, cells in table.columns.items()
    }
    if "chainage" in columns or "elevation" in columns:
        return _surveyed(name, columns, in_plan)
    _require(name, columns, "length")
    return Route(name, columns, np.arange(1, table.row_count + 1))


def _require(name: str, columns: Columns, title: str) -> None:
    blanks = np.flatnonzero(np.isnan(columns[title])) if title in columns else [0]
    if len(blanks):
        raise InputError(f"{name}, row {blanks[0] + 1}: {title} is missing")


def _surveyed(name: str, columns: Columns, in_plan: bool) -> Route:
    """A leg from each row to the next, and before it one of no length if the row has fittings."""
    if "length" in columns or "lift" in columns:
        raise InputError(
            f"{name} mixes two forms; give length and lift, which are each section's own, or chainage and "
            "elevation, which are each point's, the start included"
        )
    for title in ("chainage", "elevation"):
        _require(name, columns, title)
    chainages, levels = columns.pop("chainage"), columns.pop("elevation")
    lengths, lifts = _legs_between(name, chainages, levels, in_plan)
    count = len(chainages)
    fittings = np.nan_to_num(columns.get("fitting_loss", np.zeros(count)))
    for title in ("pumps", "pump"):
        if title in columns and columns[title][-1] not in (0, "") and not is_blank(columns[title])[-1]:
            raise InputError(f"{name}, row {count}: a pump stands at the outlet, with no pipe to feed")

    if "inflow" in columns and columns["inflow"][-1] > 0:
        raise InputError(f"{name}, row {count}: an inflow joins at the outlet, with no pipe to carry it")

    candidates = np.stack([fittings > 0, np.arange(count) < count - 1], axis=1)
    rows, is_pipe = np.nonzero(candidates)
    is_first = np.concatenate(([True], np.diff(rows) > 0))
    legs: Columns = {
        "length": np.append(lengths, 0)[rows] * is_pipe,
        "lift": np.append(lifts, 0)[rows] * is_pipe,
    }
    for title, column in _held(columns).items():
        blank = "" if column.dtype == object else np.nan
        legs[title] = np.where(is_first, column[rows], blank) if title in _AT_A_POINT else column[rows]
    route = Route(name, legs, rows + 1, np.append(chainages[rows], chainages[-1]))
    route.datum = levels[0]
    route.names = np.append(route.names, columns["name"][-1] if "name" in columns and is_pipe[-1] else "")
    return route


def _legs_between(name: str, chainages: Floats, levels: Floats, in_plan: bool) -> tuple[Floats, Floats]:
    if len(chainages) < 2:
        raise InputError(f"{name} needs two or more points: the start and the outlet")
    runs, lifts = np.diff(chainages), np.diff(levels)
    if len(back := np.flatnonzero(runs < 0)):
        raise ImpossibleInput(
            f"{name}, row {back[0] + 2}: chainage goes back from {chainages[back[0]]:.8g} to "
            f"{chainages[back[0] + 1]:.8g} m; list the points in order of flow, with chainage rising"
        )
    if in_plan:
        return np.hypot(runs, lifts), lifts
    if len(steep := np.flatnonzero(abs(lifts) > runs + _ROUNDING)):
        raise ImpossibleInput(
            f"{name}, row {steep[0] + 2}: the level changes by {abs(lifts[steep[0]]):.6g} m in "
            f'{runs[steep[0]]:.6g} m of pipe; check their units, or give "chainage_basis", "plan"'
        )
    return np.maximum(runs, abs(lifts)), lifts


def _held(columns: Columns) -> Columns:
    """Each value of the pipe carried down to the next, unless a change of pipe ends it first."""
    held = dict(columns)
    ends = {title: np.zeros(len(column), bool) for title, column in columns.items()}

    def end(titles: tuple[str, ...], changes: NDArray[np.bool_]) -> None:
        for title in ends.keys() & set(titles):
            ends[title] |= changes

    if "pipe" in columns:
        names = _filled(columns["pipe"], ends["pipe"])
        is_plastic = {name: "sdr" in bare(name) for name in set(names)}
        named_before = np.concatenate(([False], names[:-1] != ""))
        end(_OF_A_BORE, _changes(names))
        plastic = np.array([is_plastic[name] for name in names])
        end(("pipe_material", "pipe_modulus", *_OF_A_SURFACE), _changes(plastic) & (named_before | plastic))
    if "diameter" in columns:
        end(
            ("pipe",),
            _changes(_filled(columns["diameter"], ends["diameter"])) & ~is_blank(columns["diameter"]),
        )
    if "pipe_material" in columns:
        stated = ~is_blank(columns["pipe_material"])
        end(_OF_A_SURFACE, _changes(_filled(columns["pipe_material"], ends["pipe_material"])) & stated)
    for title in columns.keys() - {*_AT_A_POINT, "angle"}:
        held[title] = _filled(columns[title], ends[title])
    return held


def _filled(column: NDArray[Any], ends: NDArray[np.bool_]) -> NDArray[Any]:
    sources = np.where(~is_blank(column) | ends, np.arange(len(column)), 0)
    filled: NDArray[Any] = column[np.maximum.accumulate(sources)]
    return filled


def _changes(column: NDArray[Any]) -> NDArray[np.bool_]:
    return np.concatenate(([False], column[1:] != column[:-1]))
