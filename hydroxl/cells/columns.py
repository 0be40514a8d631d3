"""The columns under a header, each with its unit, for a table of cases or a table that is one input."""

from collections.abc import Container, Sequence
from contextlib import suppress

from hydroxl.cases.report import InputError
from hydroxl.cells.faults import error_in
from hydroxl.cells.fields import Field, Layout, field_in_unit
from hydroxl.cells.grids import Row, Rows, all_blank, distinct, used_height
from hydroxl.cells.labels import Label, Vocabulary, is_aside, is_total, is_unit_heading, keys_of, stem
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.strays import (
    bores_unused,
    check_unknown,
    doubting,
    is_remark,
    remarks_unused,
    resembles_unit,
    units_named,
)
from hydroxl.cells.synonyms import TIMES, TOTALS
from hydroxl.cells.text import is_blank, quoted
from hydroxl.cells.units import is_unit, unit_text
from hydroxl.cells.unused_values import unused_values
from hydroxl.cells.values import Cell, Grid

_TIMES = frozenset(keys_of(TIMES))
_SAMPLE = 50  # distinct remarks, among which to look for units
# As typed, so that a column of a million names is searched at once.
_TOTALS = frozenset(
    spelled(word) + end
    for word in TOTALS
    for spelled in (str, str.upper, str.title, str.capitalize)
    for end in ("", ":", " ")
)


def is_unit_row(labels: Sequence[Label | None], row: Row) -> bool:
    """Whether the row under a header gives its units."""
    pairs = [(label, cell) for label, cell in zip(labels, row, strict=True) if label]
    numeric = [(label, cell) for label, cell in pairs if not label.quantity.is_text]
    return not any(is_numeric(cell) and unit_text(cell) for _, cell in numeric) and any(
        is_unit(label.spelled(unit_text(cell))) for label, cell in numeric
    )


def total_rows(names: Rows, rows: Grid) -> set[int]:
    """The places of the rows that are called totals in the columns `names`, or anywhere in the last row."""
    last = used_height(rows) - 1
    places = {last} if last >= 0 and any(map(is_total, rows[last])) else set()
    for column in names:
        with suppress(TypeError):  # something from Python that no cell could hold
            if not _TOTALS.isdisjoint(column):
                places.update(at for at, cell in enumerate(column) if cell in _TOTALS)
    return places


def read_columns(
    words: Vocabulary,
    titles: Row,
    header: Row,
    units: Row,
    columns: Rows,
    kind: str = "an input",
    loose: Container[str] | None = None,
) -> Layout:
    """The fields and the doubtful remarks; the shape is left to the caller.

    `loose` limits the inputs whose columns may turn out to be remarks.
    """
    fields: list[Field] = []
    unused, remarks = [], []
    nearby = units_named(titles)
    follows_number = False
    for heading, unit, cells in zip(header, units, columns, strict=True):
        label = words.label_over(heading, unit)
        if label and (loose is None or label.quantity.name in loose) and is_remark(heading, label, cells):
            remarks.append((label, cells))
            label = None
        elif label:
            fields.append(field_in_unit(label, unit, cells))
            if label.quantity.name == "name":
                unused += unused_values(words, heading, cells, is_aside=True)
        elif follows_number and _is_unit_column(words, fields[-1].label, heading, cells):
            fields[-1] = _in_units(fields[-1], cells)
        elif is_unit_heading(heading) and any(map(is_unit, cells[:_SAMPLE])):
            raise InputError(f"the column {quoted(heading)} must stand just after the column that it is for")
        elif not _is_time(heading):
            unused += check_unknown(words, heading, cells, kind)
            unused += bores_unused(heading, cells) if "diameter" in words.quantities else []
            if not is_aside(heading):
                nearby += units_named(filter(is_unit, distinct(cells)[:_SAMPLE]))
        if label or not all_blank(cells):
            follows_number = bool(label and not label.quantity.is_text)
    given = {field.label.quantity.name for field in fields}
    unused = [each for each in unused if given.isdisjoint(each.unless_given)]
    unused += remarks_unused(remarks, fields)
    return Layout([doubting(words, field, nearby) for field in fields], unused=unused)


def _is_time(heading: Cell) -> bool:
    """A log's column of times is there for the reader."""
    return stem(heading) in _TIMES


def _is_unit_column(words: Vocabulary, before: Label, heading: Cell, cells: Row) -> bool:
    if is_blank(heading):
        filled = [cell for cell in distinct(cells) if not is_blank(cell)]
        return bool(filled) and all(is_unit(cell) and not is_numeric(cell) for cell in filled)
    if not is_unit_heading(heading):
        return False
    owner = words.label(str(heading).replace("_", " ").rpartition(" ")[0])
    if owner:
        return owner.quantity is before.quantity
    # "Unit" also heads a column of plant units.
    return any(is_unit(cell) or resembles_unit(cell) for cell in distinct(cells)[:_SAMPLE])


def _in_units(field: Field, units: Row) -> Field:
    """Each value in the unit beside it."""
    used = distinct([unit for cell, unit in zip(field.cells, units, strict=True) if not is_blank(cell)])
    if len(used) == 1 and not field.problem:
        return field_in_unit(field.label, used[0], field.cells)
    cells = [
        f"{cell} {field.label.spelled(text)}"
        if (text := unit_text(unit)) and is_numeric(cell) and not (error_in(cell) or str(cell).endswith(text))
        else cell
        for cell, unit in zip(field.cells, units, strict=True)
    ]
    return field._replace(cells=cells)
