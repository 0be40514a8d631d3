"""A header whose headings run over two or three rows, as "Mass" over "retained (g)"."""

from collections.abc import Iterator
from itertools import takewhile

from hydroxl.cells.grids import Row
from hydroxl.cells.tables.reader import TableReader
from hydroxl.cells.text import is_blank
from hydroxl.cells.units import is_unit
from hydroxl.cells.values import Cell, Grid

_DEEPEST = 3


def with_header_joined(reader: TableReader, rows: Grid) -> Iterator[Grid]:
    """The table under a header of one row, if joining its rows gives a label to every column of numbers."""
    top = len(list(takewhile(lambda row: not any(map(reader.is_number, row)), rows)))
    body = rows[top:]
    numeric = [at for at in range(len(rows[0])) if any(reader.is_number(row[at]) for row in body)]
    for depth in range(min(top, _DEEPEST), 1, -1) if body else ():
        first, *others = rows[top - depth : top]
        header: list[Cell] = []
        spanning: Cell = None
        for cell, *below in zip(first, *others, strict=True):
            # A merged cell has its text in its first column.
            spanning = spanning if is_blank(cell) else cell
            spanned = _joined([spanning, *below])
            is_spanned = reader.words.label(spanned) and _joined(below)
            header.append(spanned if is_spanned else _joined([cell, *below]))
        if all(reader.words.label(header[at]) for at in numeric):
            yield [*rows[: top - depth], header, *body]
            return


def _joined(cells: Row) -> str:
    filled = [str(cell) for cell in cells if not is_blank(cell)]
    if len(filled) > 1 and is_unit(filled[-1]) and filled[-1][0] not in "[(":
        filled[-1] = f"[{filled[-1]}]"
    return " ".join(filled)
