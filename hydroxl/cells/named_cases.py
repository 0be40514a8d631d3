"""HT_ENVELOPE's table of cases, which is read as any table of cases is, and keeps the name of each row."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from hydroxl.cases.blocks import Column
from hydroxl.cases.given import Unreadable
from hydroxl.cases.inputs.studies import CASES, RANGES
from hydroxl.cases.overrides import Held
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Table
from hydroxl.cells.arguments import Cases, matters
from hydroxl.cells.fields import Layout
from hydroxl.cells.grids import all_blank, as_rows, filled_rows, transposed, without_long_tail
from hydroxl.cells.labels import Vocabulary, is_aside, stem
from hydroxl.cells.layers import layer_of
from hydroxl.cells.layouts import read_layout
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.text import is_blank, tidy
from hydroxl.cells.uncertainty import pairs, read_uncertain
from hydroxl.cells.units import is_unit
from hydroxl.cells.values import Cell, Grid, Value

_NAME_HEADINGS = ("case", "casename", "name", "scenario")
_LONGEST_NAME = 60


def read_envelope(
    words: Vocabulary, arguments: Sequence[Value], as_table: Callable[[list[dict[str, object]]], Table]
) -> Cases:
    """As `read_named`. Wherever `cases` and `ranges` stand, they override the other inputs."""
    plain: list[Value] = []
    grid: Grid = []
    for label, _, value in pairs(words, arguments, [CASES.name]):
        if label is None:
            plain.append(value)
        elif filled_rows(rows := without_long_tail(as_rows(value)), CASES.name):
            grid = rows
    cases = read_uncertain(words, plain, table=RANGES)
    if not grid:
        return cases
    warnings: list[str] = []
    table = as_table(list(_rows(words, grid, warnings)))
    return cases._replace(
        inputs={**cases.inputs, CASES.name: table},
        warnings=[*cases.warnings, *((True, f"cases: {warning}") for warning in warnings)],
    )


def _layout(words: Vocabulary, grid: Grid) -> tuple[Layout, Grid]:
    """With the grid, turned if its cases run across."""
    failure = InputError("cases needs a header of input names, and a row under it for each case")
    for way in (grid, transposed(grid)):
        try:
            layout = read_layout(words, way)
        except InputError as error:
            failure = InputError(f"cases: {error.reason}") if way is grid else failure
            continue
        if layout.rows is not None:
            return layout, way
    raise failure


def _rows(words: Vocabulary, grid: Grid, warnings: list[str]) -> Iterator[dict[str, object]]:
    layout, grid = _layout(words, grid)
    assert layout.rows is not None
    layer, count = layer_of(words, layout), len(layout.rows)
    names = _names(words, grid[:-count], grid[-count:])
    columns = {name: _entries(held, count) for name, held in layer.values.items()}
    for name, cases, doubt in layer.doubts:
        first = int(np.argmax(np.broadcast_to(cases, (count, 1))))
        warnings.append(f"in {names[first]}, {name} {doubt}")
    warnings += [each.warning for each in layer.unused if matters(each, layer.values)]
    for at, cells in enumerate(layout.rows):
        if not all_blank(cells):
            yield {"case": names[at]} | _case({name: column[at] for name, column in columns.items()})
        elif not all_blank(grid[at - count]):
            yield {"case": names[at], "problem": "it reads as a row of totals; rename it, or take it out"}


def _case(entries: Mapping[str, object]) -> dict[str, object]:
    problems = [str(entry.reason) for entry in entries.values() if isinstance(entry, Unreadable)]
    readable = {name: entry for name, entry in entries.items() if not isinstance(entry, Unreadable)}
    return readable | {"problem": next(iter(problems), None)}


def _entries(held: Held, count: int) -> list[object]:
    """One input in each row: its value, None for a blank, or why it cannot be read."""
    if not isinstance(held, Column):
        return [held] * count
    entries: list[object] = held.values.ravel().tolist()
    for at in np.flatnonzero(held.blank if held.blank is not None else []).tolist():
        entries[at] = None
    for at, reason in enumerate(held.reasons.ravel().tolist() if held.reasons is not None else []):
        if reason:
            entries[at] = Unreadable(reason)
    return entries


def _names(words: Vocabulary, above: Grid, body: Sequence[Sequence[Cell]]) -> list[str]:
    """From the column that is headed as names, or else the first of text or numbering that is no input."""
    header = next((row for row in reversed(above) if not _are_units(words, row)), above[0])
    spare = [place for place, cell in enumerate(header) if not words.label(cell)]
    headed = [place for place in spare if stem(header[place]) in _NAME_HEADINGS]
    worded = [
        place for place in spare if any(not (is_blank(row[place]) or is_numeric(row[place])) for row in body)
    ]
    numbered = [place for place in spare if is_aside(header[place])]
    place = next(iter([*headed, *worded, *numbered]), None)
    return [_name(None if place is None else row[place], number) for number, row in enumerate(body, start=1)]


def _are_units(words: Vocabulary, row: Sequence[Cell]) -> bool:
    """Some units, such as rpm, are names of inputs too."""
    return all(is_unit(cell) for cell in row if words.label(cell))


def _name(cell: Cell, number: int) -> str:
    if is_blank(cell):
        return f"case {number}"
    return f"case {cell:.15g}" if isinstance(cell, float | int) else tidy(str(cell))[:_LONGEST_NAME]
