"""A range that is one input: a pump curve, a sieve analysis, sections, a catalogue, readings."""

from itertools import chain
from typing import NamedTuple

import numpy as np

from hydroxl.cases.given import Unreadable
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Table
from hydroxl.cells.columns import is_unit_row, read_columns, total_rows
from hydroxl.cells.faults import pass_on
from hydroxl.cells.fields import Field, Unused, field_in_unit
from hydroxl.cells.grids import Row, filled_columns, filled_rows, flat, transposed
from hydroxl.cells.labels import Label, Vocabulary
from hydroxl.cells.numerals import is_numeric, is_speed
from hydroxl.cells.strays import doubting, units_named
from hydroxl.cells.tables.deep_headers import with_header_joined
from hydroxl.cells.tables.pipe_lists import Catalogue
from hydroxl.cells.tables.pumps import PumpCurves
from hydroxl.cells.tables.reader import Headed, TableReader
from hydroxl.cells.tables.rheograms import Rheogram
from hydroxl.cells.tables.routes import Branches, Route
from hydroxl.cells.tables.sieves import SieveSheet
from hydroxl.cells.text import is_blank
from hydroxl.cells.units import is_unit
from hydroxl.cells.values import Grid

# By a table's first declared column.
_READERS: dict[str, type[TableReader]] = {
    "flow": PumpCurves,
    "size": SieveSheet,
    "length": Route,
    "chainage": Route,
    "from": Branches,
    "name": Catalogue,
    "shear_rate": Rheogram,
}


class _Headed(NamedTuple):
    rows: Grid
    header_at: int
    labels: int


def is_table(quantity: Quantity, rows: Grid) -> bool:
    """For an input that is text or a table: whether this is more than a list of texts."""
    if not quantity.is_text:
        return True
    is_list = len(rows) == 1 or len(rows[0]) == 1
    return not is_list or any(is_numeric(cell) and not str(cell).startswith("#") for cell in flat(rows))


def read_table(
    quantity: Quantity, rows: Grid, *, upright: bool = False, warnings: list[Unused] | None = None
) -> Table | Unreadable | None:
    """None if the range is blank. Unless known to be `upright`, a curve may run across the sheet."""
    failures = []
    try:
        rows = filled_columns(filled_rows(rows, quantity.name))
    except InputError as error:
        return Unreadable(error.reason, type(error))
    kind = _READERS.get(quantity.columns[0].name, TableReader)
    for form in chain([rows], with_header_joined(kind(quantity), rows)) if rows else ():
        reader = kind(quantity)
        try:
            with np.errstate(all="ignore"):  # absurd numbers are refused once the table is whole
                table = _table(reader, form, upright)
        except InputError as error:
            failures.append(Unreadable(error.reason, type(error)))
            continue
        if warnings is not None:
            warnings += dict.fromkeys(reader.warnings)
        return table
    return failures[-1] if failures else None


def _table(reader: TableReader, rows: Grid, upright: bool) -> Table:
    if len(rows[0]) == 1:
        pass_on(reader.name, rows[0][0])
    titles = reader.titles
    while len(rows) > 1 and _is_title(reader.words, rows[0]):
        titles += [cell for cell in rows[0] if not is_blank(cell)]
        rows = filled_columns(rows[1:])
    ways = [rows]
    headed = _headed(reader, rows)
    if not upright and headed.labels < 2:
        ways.append(transposed(rows))
        headed = max(headed, _headed(reader, ways[1]), key=lambda each: each.labels)
    if headed.labels:
        return reader.table(_labelled_fields(reader, titles, headed.rows, headed.header_at))

    is_curve = sum(column.required for column in reader.quantity.columns) == 2
    return _unlabelled(reader, titles, ways if is_curve else ways[:1])


def _is_title(words: Vocabulary, row: Row) -> bool:
    filled = [cell for cell in row if not is_blank(cell)]
    if len(filled) != 1 or (is_numeric(filled[0]) and not is_speed(filled[0])) or is_unit(filled[0]):
        return False
    label = words.label(filled[0])
    return label is None or (len(row) > 1 and (label.quantity.is_text or not label.unit))


def _headed(reader: TableReader, rows: Grid) -> _Headed:
    """The header is the row with most labels, among those above the first number."""
    rows = reader.prepared(rows)
    best = _Headed(rows, 0, 0)
    for at, row in enumerate(rows):
        if any(map(reader.is_number, row)):
            break
        labels = list(filter(reader.words.label, row))
        if len(labels) > best.labels and not _are_units(labels, row, best):
            best = _Headed(rows, at, len(labels))
    return best


def _are_units(labels: Row, row: Row, above: _Headed) -> bool:
    """A "kW" heads a column among other labels, but among units it is one of them."""
    return all(map(is_unit, labels)) and (above.labels > 0 or len(labels) < max(2, sum(map(is_unit, row))))


def _labelled_fields(reader: TableReader, titles: Row, rows: Grid, header_at: int) -> list[Field]:
    words, name = reader.words, reader.name
    header, body = rows[header_at], rows[header_at + 1 :]
    labels = [words.label(cell) for cell in header]
    units = body.pop(0) if body and is_unit_row(labels, body[0]) else [None] * len(header)
    above = [*titles, *flat(rows[:header_at])]
    columns = transposed(body)
    if totals := total_rows(columns, body):
        last = max(totals)
        labels = list(map(words.label_over, header, units))
        reader.totals = [
            Field(label, [cell]) for label, cell in zip(labels, body[last], strict=True) if label
        ]
        if not any(map(is_numeric, footer := flat(body[last + 1 :]))):
            above, body = above + footer, body[:last]
        columns = transposed([row for at, row in enumerate(body) if at not in totals])
    if not columns:
        raise InputError(f"{name} has a header but no values")
    optional = {each.name for each in reader.quantity.columns if not each.required} - set(reader.loose)
    typed = reader.understood(list(map(Headed, header, units, columns)))
    headings, units = [each.heading for each in typed], [each.unit for each in typed]
    cells = [each.cells for each in typed]
    layout = read_columns(words, above, headings, units, cells, f"a column of {name}", optional)
    for unused in layout.unused:
        if unused.is_error:
            raise InputError(f"{name}: {unused.warning}")
        # The line's own value does not stand for a column that the table could have.
        outside = tuple(each for each in unused.unless_given if each not in words.quantities)
        reader.warnings.append(unused._replace(warning=f"{name}: {unused.warning}", unless_given=outside))
    return layout.fields


def _unlabelled(reader: TableReader, titles: Row, ways: list[Grid]) -> Table:
    """Columns in the declared order, whichever way round makes sense."""
    quantity = reader.quantity
    # Two columns are the usual form, and a curve has more points than that.
    ways = [way for way in ways if len(way[0]) == 2 and len(way) != 2] or ways
    units = units_named(titles)
    tables, failures = [], []
    for way in sorted(ways, key=lambda way: len(way[0])):
        try:
            fields = _fields_in_order(reader, way)
            tables.append(reader.table([doubting(reader.words, each, units) for each in fields]))
        except InputError as error:
            failures.append(error)
    if not tables:
        raise failures[0]
    tables = [table for table in tables if _is_plausible(quantity, table)] or tables
    if len(set(tables)) > 1:
        names = " and ".join(column.name for column in quantity.columns[:2])
        raise InputError(f"{quantity.name} can be read down or across; give it more points, or label {names}")
    return tables[0]


def _fields_in_order(reader: TableReader, rows: Grid) -> list[Field]:
    columns = reader.quantity.columns[: reader.unlabelled_width]
    if len(rows[0]) > len(columns):
        names = ", ".join(column.name for column in columns[:6])
        raise InputError(f"{reader.name} has too many columns; without a header they are {names}")
    labels = [Label(column) for column in columns[: len(rows[0])]]
    units: Row = [None] * len(labels)
    if len(rows) > 1 and is_unit_row(labels, rows[0]):
        units, rows = rows[0], rows[1:]
    elif len(rows) > 1 and not any(map(is_numeric, rows[0])):
        heading = next(cell for cell in rows[0] if not is_blank(cell))
        raise InputError(reader.words.why_unknown(heading, f"a column of {reader.name}"))
    return [field_in_unit(*parts) for parts in zip(labels, units, transposed(rows), strict=True)]


def _is_plausible(quantity: Quantity, table: Table) -> bool:
    first = quantity.columns[0]
    if first.name not in table.columns or first.is_text:
        return True
    values = table.numbers(first.name).tolist()
    in_order = values in (sorted(values), sorted(values, reverse=True))
    return in_order and (first.usual is None or max(values) <= first.usual.high)
