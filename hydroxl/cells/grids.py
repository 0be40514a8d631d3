"""Arguments as rectangles of cells, of a size that can be worked with."""

from collections.abc import Iterable, Sequence
from itertools import chain
from operator import itemgetter
from typing import TypeAlias, cast

import numpy as np

from hydroxl.cases.report import InputError
from hydroxl.cells.limits import MAX_BLANK_TAIL, MAX_BLOCK_CELLS, MAX_RANGE_CELLS
from hydroxl.cells.text import is_blank
from hydroxl.cells.values import Cell, Grid, Value

Row: TypeAlias = Sequence[Cell]
Rows: TypeAlias = Sequence[Row]

_STRIDE = 4096
_SEQUENCES = (list, tuple)
_ROW_TYPES = frozenset((list, tuple))


def rectangular(argument: object) -> Value:
    """One cell, or rows of one length. Python callers may give tuples, arrays, a flat row or ragged rows."""
    if type(argument) is str or type(argument) is float:
        return argument
    if isinstance(argument, np.ndarray):
        _check_size(argument.size)
        argument = argument.tolist()
    if not isinstance(argument, _SEQUENCES):
        return cast(Cell, argument)
    if not argument:
        return None
    rows: Grid = argument if isinstance(argument[0], _SEQUENCES) else [argument]  # type: ignore[assignment, list-item]
    if not _ROW_TYPES.issuperset(map(type, rows)):
        raise InputError("a range must be a list of rows, each a list of cells")
    widths = set(map(len, rows))
    width = max(widths)
    _check_size(len(rows) * width)
    if len(widths) > 1:
        rows = [[*row, *[None] * (width - len(row))] for row in rows]
    if not width:
        return None
    if width == len(rows) == 1:
        if isinstance(rows[0][0], list | tuple):
            raise InputError("a range must be a list of rows, each a list of cells")
        return rows[0][0]
    return rows if isinstance(rows, list) else list(rows)


def _check_size(cells: int) -> None:
    if cells > MAX_RANGE_CELLS:
        raise InputError(f"a range of {cells:,} cells is over the limit of {MAX_RANGE_CELLS:,}; select less")


def as_rows(value: Value) -> Grid:
    return value if isinstance(value, list) else [[value]]


def flat(rows: Rows) -> list[Cell]:
    return list(chain.from_iterable(rows))


def in_rows(cells: Row, width: int) -> Grid:
    return [list(cells[at : at + width]) for at in range(0, len(cells), width)]


def transposed(rows: Rows) -> Grid:
    return list(map(list, zip(*rows, strict=True)))


def all_blank(cells: Iterable[Cell]) -> bool:
    return all(map(is_blank, cells))


def distinct(cells: Row) -> Row:
    try:
        return list(dict.fromkeys(cells))
    except TypeError:  # something from Python that no cell could hold
        return cells


def used_height(rows: Grid) -> int:
    """The number of rows down to the last that holds anything."""
    height = len(rows)
    if height > _STRIDE and all_blank(rows[-1]):
        blanks = [rows[-1]] * _STRIDE
        while height >= _STRIDE and rows[height - _STRIDE : height] == blanks:
            height -= _STRIDE
    while height and all_blank(rows[height - 1]):
        height -= 1
    return height


def without_long_tail(rows: Grid) -> Grid:
    """A whole-column reference cut to its used rows. Other ranges keep their size, and so do their results."""
    if len(rows) <= MAX_BLANK_TAIL:
        return rows
    height = used_height(rows)
    return rows[: max(height, 1)] if len(rows) - height > MAX_BLANK_TAIL else rows


def filled_rows(rows: Grid, subject: str) -> Grid:
    """The rows that hold anything, of a range that must be small enough to read cell by cell."""
    height = used_height(rows)
    if height and height * len(rows[0]) > MAX_BLOCK_CELLS:
        raise InputError(f"{subject} has more than the {MAX_BLOCK_CELLS:,} cells allowed; select less")
    return [row for row in rows[:height] if type(row[0]) is float or not all_blank(row)]


def filled_columns(rows: Rows) -> Grid:
    """The same rows without their empty columns."""
    width = len(rows[0]) if rows else 0
    kept = [at for at in range(width) if not all_blank(map(itemgetter(at), rows))]
    return list(cast(Grid, rows)) if len(kept) == width else [[row[at] for at in kept] for row in rows]
