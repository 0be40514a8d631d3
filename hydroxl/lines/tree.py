"""A network as a route: the open rows of `branches`, each leg after the one that feeds it."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.route import ROUTES, STATION_COLUMNS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cases.table import Table
from hydroxl.lines.route import Columns, Legs, Route, is_blank
from hydroxl.physics.arrays import Floats

MOST_BRANCHES = 20_000
# Between digits a dash or a space tells 1-2 from 12.
_SPACING = re.compile(r"(?<=[^\W\d])[ _-]+|[ _-]+(?=[^\W\d])")
_OPEN = {
    **dict.fromkeys(("", "yes", "y", "true", "1", "open", "on", "да", "так"), True),
    **dict.fromkeys(("no", "n", "false", "0", "shut", "closed", "off", "нет", "ні"), False),
}


def tree_of(given: Given) -> "Tree":
    table = given.table("branches")
    for name in filter(given.has, ROUTES):
        raise InputError(f"{name} and branches both describe the pipes; give every pipe as a row of branches")
    sump_level = None
    if "elevation" in table.columns:
        if "lift" in table.columns:
            raise InputError("branches has both lift and elevation; keep one")
        if not given.has("sump_level"):
            raise InputError(
                "branches gives elevations, so give sump_level: the sump's surface, on their datum"
            )
        if np.ndim(given.number("sump_level")):
            raise InputError(
                "sump_level sets the slope of the first pipe, so it must be one number for all cases"
            )
        sump_level = float(given.number("sump_level"))
    return _tree(table, given.text("open_outlets") if given.has("open_outlets") else None, sump_level)


class Tree(Route):
    """Leg 0 leaves the sump. If several rows do, it is their header, which has no length and the row number 0.

    Arrays have the legs as their first axis. As in any route, the node after leg k is k + 1.
    """

    is_branched = True

    def __init__(self, table: Table, open_outlets: str | None, sump_level: float | None) -> None:
        if table.row_count > MOST_BRANCHES:
            raise InputError(f"branches has {table.row_count:,} rows, and may have {MOST_BRANCHES:,}")
        columns: Columns = {
            title: np.array([cell or "" for cell in cells], dtype=object)
            if any(isinstance(cell, str) for cell in cells)
            else table.numbers(title)
            for title, cells in table.columns.items()
        }
        starts, ends = columns.pop("from"), columns.pop("to")
        feeders = _feeders(starts.tolist(), ends.tolist())
        if sump_level is not None:
            levels = columns.pop("elevation")
            for row in np.flatnonzero(np.isnan(levels)):
                raise InputError(f"branches, row {row + 1}: elevation is missing")
            columns["lift"] = levels - np.append(levels, sump_level)[feeders]
        names = columns.get("name", np.full(len(ends), "", dtype=object))
        self.row_names = columns["name"] = np.where(names == "", starts + " to " + ends, names)
        self.row_is_open = _are_open(columns.pop("open", [""] * len(ends)))
        _check_shared_pump(columns, feeders < 0)
        outlets = np.setdiff1d(np.arange(len(ends)), feeders)
        chosen = [] if open_outlets is None else _named(open_outlets, ends, names, outlets)
        if chosen:
            self.row_is_open[outlets] = np.isin(outlets, chosen)
        rows, self.parents = _open_rows(feeders, self.row_is_open)
        for row in np.setdiff1d(np.array(chosen, np.intp), rows):
            raise InputError(f'open_outlets names "{ends[row]}", but branches shuts a row on the way to it')
        # The header, as row −1, finds a blank there.
        legs = {
            title: np.append(column, "" if column.dtype == object else np.nan)[rows]
            for title, column in columns.items()
        }
        self.is_outlet = np.isin(rows, outlets)
        offtakes = legs.pop("offtake", np.full(len(rows), np.nan))
        self.offtakes, self.has_zero_offtake = np.nan_to_num(offtakes), offtakes == 0
        self.outlet_pressures = legs.pop("outlet_pressure", np.full(len(rows), np.nan))
        # The most that may leave at each leg's end.
        self.demands = np.where(self.is_outlet & (self.offtakes == 0), np.inf, self.offtakes)
        if not self.demands.any():
            raise ImpossibleInput("branches: every outlet is shut, so nothing can flow; open one")
        legs["length"] = np.nan_to_num(legs["length"])
        legs["name"][rows < 0] = starts[feeders < 0][0]
        super().__init__("branches", legs, rows + 1)
        self.child_counts = np.bincount(self.parents[1:], minlength=self.count)

    def label(self, leg: int) -> str:
        return f"branch {self.names[leg]}"

    @lazy
    def _leaps(self) -> list[tuple[Legs, Legs]]:
        """The legs that have an ancestor 1, 2, 4, ... legs upstream, and those: a long main takes few steps."""
        leaps, ancestors = [], self.parents
        while len(legs := np.flatnonzero(ancestors >= 0)):
            leaps.append((legs, ancestors[legs]))
            ancestors = np.append(ancestors, -1)[ancestors]
        return leaps

    @lazy
    def _gatherers(self) -> list[Any]:
        shape = (self.count, self.count)
        return [csr_array((np.ones(len(legs)), (above, legs)), shape) for legs, above in self._leaps]

    def from_sump(self, values: NDArray[Any], how: np.ufunc = np.add) -> NDArray[Any]:
        """Each leg's value, combined with all those between it and the sump."""
        combined = np.array(values)
        for legs, above in self._leaps:
            combined[legs] = how(combined[legs], combined[above])
        return combined

    def onward(self, values: Floats) -> Floats:
        """Each leg's value, added to all those that it feeds."""
        sums = values.reshape(self.count, -1)
        for gatherer in self._gatherers:
            sums = sums + gatherer @ sums
        return sums.reshape(values.shape)

    def largest_onward(self, values: Floats) -> Floats:
        """The largest of each leg's value and all those that it feeds."""
        largest = np.array(values)
        for legs, above in self._leaps:
            np.maximum.at(largest, above, largest[legs])
        return largest

    def of_children(self, values: Floats) -> Floats:
        """For each leg, the sum over those that start at its end. `values` has two axes."""
        sums: Floats = self._gatherers[0] @ values if self.count > 1 else np.zeros(values.shape)
        return sums

    @lazy
    def splits(self) -> NDArray[np.bool_]:
        """The legs at whose end the flow divides."""
        splits: NDArray[np.bool_] = self.child_counts + (self.demands > 0) > 1
        return splits

    @lazy
    def trunk(self) -> int:
        """How many legs, which are the first, carry the whole flow."""
        return int(np.argmax(self.splits | (self.child_counts == 0))) + 1

    @lazy
    def nearest_pipe(self) -> Legs:
        has_length = self.lengths > 0
        return self.from_sump(np.where(has_length, np.arange(self.count), np.argmax(has_length)), np.maximum)

    @lazy
    def summits(self) -> NDArray[np.bool_]:
        slopes, parents = self.slopes[self.nearest_pipe], self.parents[1:]
        tips = (slopes[1:] < 0) & (slopes[1:] < slopes[parents] - 1e-9)
        return np.isin(np.arange(-1, self.count), parents[tips])


_tree = lru_cache(maxsize=16)(Tree)


def _key(node: str) -> str:
    return " ".join(node.casefold().split())


def _feeders(starts: list[str], ends: list[str]) -> Legs:
    """For each row, the one that ends where it starts; −1 at the sump."""
    row_into: dict[str, int] = {}
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        key = _key(end)
        if not (key and start.strip()):
            raise InputError(f"branches, row {row + 1}: {'from' if key else 'to'} is missing")
        if row_into.setdefault(key, row) != row:
            raise InputError(
                f'branches: rows {row_into[key] + 1} and {row + 1} both flow into "{end}", which makes a loop or '
                "joins two sumps; give each outlet a name of its own, and enter a ring main as two legs"
            )
    feeders = np.array([row_into.get(_key(start), -1) for start in starts], np.intp)
    firsts = {_key(starts[row]): row for row in np.flatnonzero(feeders < 0).tolist()[::-1]}
    outlets = [ends[row] for row in np.setdiff1d(np.arange(len(ends)), feeders).tolist()]
    if len(firsts) > 1:
        raise InputError(_two_sumps(starts, sorted(firsts.values())[:2], outlets))
    _check_outlets(starts, outlets)
    tops = feeders
    for _ in range(len(feeders).bit_length()):
        tops = np.append(tops, -1)[tops]
    if (tops >= 0).any():
        row = tops[tops >= 0].min()
        raise InputError(
            f'branches, row {row + 1}: "{starts[row]}" to "{ends[row]}" is part of a loop, which no sump feeds; '
            "check its from and to, and enter a ring main as two legs"
        )
    return feeders


def _check_outlets(starts: list[str], outlets: list[str]) -> None:
    """A loop whose last node is misspelt would pass for one more outlet."""
    joints = {_SPACING.sub("", start.casefold()): start for start in set(starts)}
    for outlet in outlets:
        if joint := joints.get(_SPACING.sub("", outlet.casefold())):
            raise InputError(
                f'branches: nothing leaves "{outlet}", which looks like a misspelling of "{joint}"; give an '
                "outlet a name of its own, and enter a ring main as two legs"
            )


def _two_sumps(starts: list[str], rows: list[int], outlets: list[str]) -> str:
    first, second = (f'"{starts[row]}" (row {row + 1})' for row in rows)
    reason = f"branches has two sumps, as nothing flows into {first} or {second}, and a network has one"
    for row, other in (rows[::-1], rows):
        # A misspelt name leaves a false outlet, or is the sump's own.
        known = {_key(name): name for name in (*outlets, starts[other])}
        for match in get_close_matches(_key(starts[row]), known, 1, 0.7):
            return f'{reason}; if "{starts[row]}" and "{known[match]}" are one node, spell them alike'
    return f"{reason}; check their spelling, and that each row runs the way of the flow"


def _are_open(cells: Any) -> NDArray[np.bool_]:
    for row, cell in enumerate(cells, start=1):
        if _key(cell) not in _OPEN:
            raise InputError(
                f'branches, row {row}: open is "{cell[:40]}" but must be yes or no; to throttle a branch, '
                "raise its fitting_loss"
            )
    return np.array([_OPEN[_key(cell)] for cell in cells])


def _named(listed: str, ends: NDArray[Any], names: NDArray[Any], outlets: Legs) -> list[int]:
    """The rows of the outlets in a list, by their nodes or by their rows' names."""
    known = {_key(each[row]): row for each in (names, ends) for row in outlets.tolist() if each[row]}
    wanted = [listed]
    # A name may hold a separator, as a chainage such as 0+100 does.
    for separator in (";", ",", "+"):
        parts = ([each] if _key(each) in known else each.split(separator) for each in wanted)
        wanted = [name for part in parts for name in part if name.strip()]
    for name in wanted or [listed]:
        if _key(name) not in known:
            raise InputError(
                f'open_outlets names "{name.strip()[:40]}", which is no outlet; list nodes that nothing leaves, '
                f'such as "{ends[outlets[0]]}", with commas between'
            )
    return [known[_key(name)] for name in wanted]


def _check_shared_pump(columns: Columns, leaves_sump: NDArray[np.bool_]) -> None:
    for title in ("pumps", *STATION_COLUMNS) if leaves_sump.sum() > 1 else ():
        if title in columns and not is_blank(columns[title][leaves_sump]).all():
            raise InputError(
                f"branches: the rows that leave the sump share its pumps, so leave their {title} blank; "
                "or start with one row of length 0 that holds the pumps"
            )


def _open_rows(feeders: Legs, is_open: NDArray[np.bool_]) -> tuple[Legs, Legs]:
    """Those that the sump reaches, depth first, and the place among them of each one's feeder."""
    fed: dict[int, list[int]] = {}
    for row, feeder in zip(np.flatnonzero(is_open).tolist(), feeders[is_open].tolist(), strict=True):
        fed.setdefault(feeder, []).append(row)
    firsts = fed.get(-1, [])
    rows: list[int] = []
    parents = []
    waiting = [(-1, -1)] if len(firsts) > 1 else [(row, -1) for row in firsts]
    while waiting:
        row, parent = waiting.pop()
        waiting += [(child, len(rows)) for child in reversed(fed.get(row, ()))]
        rows.append(row)
        parents.append(parent)
    return np.array(rows, np.intp), np.array(parents, np.intp)
