"""An input that is a whole table, shared by every case: a pump curve, a sieve analysis, sections."""

from collections.abc import Collection, Mapping, Sequence
from numbers import Real as Number
from types import NoneType
from typing import Any, TypeAlias

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name, nearest
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.physics.arrays import Floats

Entry: TypeAlias = float | str | None

_LISTED_COLUMNS = 7


class Table:
    """Validated columns in SI. Equal content makes equal tables, so results can be cached by table."""

    def __init__(
        self, quantity: Quantity, columns: Mapping[str, Sequence[object]], stated_units: Collection[str] = ()
    ) -> None:
        """`stated_units` names the columns that were written with a unit. It is no part of the content."""
        self.stated_units = stated_units
        known = by_name(quantity.columns)
        for name in columns:
            if name not in known:
                mend = nearest(str(name), known) or f"; {columns_wanted(quantity)}"
                raise InputError(f'{quantity.name} has no column "{name}"{mend}')
        lengths = {len(column) for column in columns.values()}
        if len(lengths) != 1 or lengths == {0}:
            raise InputError(f"{quantity.name} needs columns of one length, with at least one row")
        self.name = quantity.name
        self.row_count = lengths.pop()
        self._numbers: dict[str, Floats] = {}
        self.columns: dict[str, tuple[Entry, ...]] = {}
        for name, column in known.items():
            if name in columns or column.required:
                entries = self._checked(column, columns.get(name, [None]))
                if entries[0] is not None or entries.count(None) < len(entries):
                    self.columns[name] = entries

    def _checked(self, column: Quantity, cells: Sequence[Any]) -> tuple[Entry, ...]:
        kinds = set(map(type, cells))
        blanks = cells.count(None) if NoneType in kinds else 0
        if not (blanks and column.required):
            if column.is_text and kinds <= {str, NoneType}:
                return tuple(cells)
            if not column.is_text and kinds <= {float, NoneType}:
                numbers = np.array(cells, dtype=float)
                with np.errstate(invalid="ignore"):
                    if np.count_nonzero(column.allowed.holds(numbers)) + blanks == len(cells):
                        self._numbers[column.name] = numbers
                        return tuple(cells)
        return tuple(self._entry(column, row, cell) for row, cell in enumerate(cells, start=1))

    def _entry(self, column: Quantity, row: int, cell: object) -> Entry:
        subject = f"{self.name}, row {row}: {column.name}"
        if cell is None:
            if column.required:
                raise InputError(f"{subject} is missing")
            return None
        if column.is_text:
            return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
        if isinstance(cell, bool) or not isinstance(cell, Number) or cell != cell:
            raise InputError(f"{subject} is not a number")
        if not column.allowed.holds(float(cell)):
            raise ImpossibleInput(f"{subject} is {float(cell):.6g} but must be {column.allowed.words}")
        return float(cell)

    @classmethod
    def of(cls, quantity: Quantity, source: object) -> "Table":
        """From a mapping of columns, a list of mappings, or rows in the declared column order."""
        if isinstance(source, Table):
            return source
        try:
            return cls(quantity, _columns_of(quantity, source))
        except TypeError:
            names = ", ".join(column.name for column in quantity.columns)
            raise InputError(f"{quantity.name} must be a table with the columns {names}") from None

    def numbers(self, name: str) -> Floats:
        """One column, with NaN for blanks."""
        if name not in self._numbers:
            self._numbers[name] = np.array(self.columns[name], dtype=float)
        return self._numbers[name].copy()  # tables are cached and shared

    def rows(self) -> list[dict[str, float | str]]:
        """Each row's entries by column name, blanks left out."""
        return [
            {name: entry for name, entry in zip(self.columns, row, strict=True) if entry is not None}
            for row in zip(*self.columns.values(), strict=True)
        ]

    @lazy
    def _hash(self) -> int:
        return hash(tuple(self.columns.items()))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self.columns == other.columns


def columns_wanted(quantity: Quantity) -> str:
    """What a table needs and what else it takes, for a message."""
    needed = [column.name for column in quantity.columns if column.required]
    others = [column.name for column in quantity.columns if not column.required]
    if len(others) > _LISTED_COLUMNS:
        others[_LISTED_COLUMNS:] = ["the others that HT_HELP lists"]
    parts = [f"needs {' and '.join(needed)}"] * bool(needed) + [f"takes {', '.join(others)}"] * bool(others)
    return "it " + ", and ".join(parts)


def _columns_of(quantity: Quantity, source: object) -> Mapping[str, Sequence[object]]:
    if isinstance(source, Mapping):
        return {name: list(column) for name, column in source.items()}
    rows = source.tolist() if isinstance(source, np.ndarray) else source
    if isinstance(rows, str) or not isinstance(rows, Sequence):
        raise TypeError
    if all(isinstance(row, Mapping) for row in rows):
        return {name: [row.get(name) for row in rows] for name in {name for row in rows for name in row}}
    if len({len(row) for row in rows}) > 1 or len(rows[0]) > len(quantity.columns):
        raise TypeError
    return {
        column.name: [row[at] for row in rows] for at, column in enumerate(quantity.columns[: len(rows[0])])
    }
