"""A table of spreads, whose rows each have a unit of their own, and ranges that are alternatives and not cases."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from hydroxl.cases.given import Unreadable
from hydroxl.cases.inputs.studies import SAMPLED_CHOICES, UNCERTAINTY
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.cells.arguments import Cases, read_named
from hydroxl.cells.entries import read_cell
from hydroxl.cells.faults import pass_on
from hydroxl.cells.fields import Field, field_in_unit
from hydroxl.cells.grids import as_rows, filled_columns, filled_rows, flat, rectangular, transposed
from hydroxl.cells.labels import Label, Vocabulary, choice_in, is_aside, is_unit_heading, stem
from hydroxl.cells.numerals import is_numeric, split_number
from hydroxl.cells.suspected_errors import TINY_PERCENTAGE, is_percentage, suspected_errors
from hydroxl.cells.text import is_blank, key_of, quoted, tidy
from hydroxl.cells.units import input_conversion, unit_text
from hydroxl.cells.values import Cell, Grid, Percent, Value

Row = dict[str, Entry]

_COLUMNS = by_name(UNCERTAINTY.columns)
_HEADINGS = {
    "name": "input; variable; parameter; quantity",
    "low": "min; minimum; lower; lowest; from",
    "high": "max; maximum; upper; highest; to",
    "likely": "most likely; mode; likeliest; nominal",
    "distribution": "dist; shape",
    "value": "mean",
    "standard_error": "standard deviation; std dev; sd",
    "plus_minus": "plus or minus; tolerance",
    "relative": "relative tolerance",
    "p10": "",
    "p90": "",
    "moves_with": "with; together with",
    "moves_against": "against; opposite to",
}
_PLUS_MINUS = re.compile(r"\s*(?:±|\+\s*/?\s*[-−–])\s*")
_PER_CENT = re.compile(r"\s*(?:in )?[\[(]?\s*%(?: of value)?\s*[\])]?\s*$")
_SHAPES = {"gaussian": "normal", "triangle": "triangular", "rectangular": "uniform"}
_NUMBERS = ("low", "high", "likely", "value", "p10", "p90")
_IN_PER_CENT = "relative [%]"
# The rows of HT_CALIBRATE's block that are no inputs.
_OF_A_FIT = ("rsquared", "rmserror", "status")


@cache
def _column_of() -> dict[str, str]:
    return {
        key_of(word): name for name, words in _HEADINGS.items() for word in (name, *words.split(";")) if word
    }


def _heading_of(cell: Cell) -> str:
    """The column that a heading names, or empty text. A ± has no letters to be known by."""
    if not isinstance(cell, str):
        return ""
    text = _PLUS_MINUS.sub("plus_minus ", tidy(cell))
    column = _column_of().get(key_of(rest := _PER_CENT.sub("", text)), "")
    if rest == text or not column:
        return column
    return _IN_PER_CENT if column in ("plus_minus", "relative") else ""


def read_uncertain(
    words: Vocabulary, arguments: Sequence[Value], *alternatives: str, table: Quantity = UNCERTAINTY
) -> Cases:
    """As `read_named`. Several of the `table` add up, a later row overriding an earlier.

    A range of models is sampled, and one for any of `alternatives` becomes the table that it maps to.
    """
    plain: list[Value] = []
    rows: dict[str, Row] = {}
    warnings: list[str] = []
    sampled = SAMPLED_CHOICES if table is UNCERTAINTY else ()
    for label, name, value in pairs(words, arguments, (table.name, *sampled, *alternatives)):
        quantity = label and label.quantity
        if quantity is None:
            plain.append(value)
        elif quantity.name == table.name:
            rows |= _by_name(table.name, _rows(words, table.name, as_rows(value), warnings))
        elif not isinstance(value, list):
            plain += [name, value]
        elif quantity.name in SAMPLED_CHOICES:
            plain += [name, _names(quantity, flat(filled_rows(value, quantity.name)))]
        else:
            plain += _as_table(quantity, name, value)
    for choice in sampled:
        if choice in rows:
            plain += [choice, rows.pop(choice)["low"]]
    cases = read_named(words, plain)
    if not rows:
        return cases
    return cases._replace(
        inputs={**cases.inputs, table.name: Table.of(table, list(rows.values()))},
        warnings=[*cases.warnings, *((True, f"{table.name}: {warning}") for warning in warnings)],
    )


def _by_name(table: str, rows: Iterable[Row]) -> dict[str, Row]:
    """Several rows of models make one list."""
    named: dict[str, Row] = {}
    for row in rows:
        first = named.setdefault(name := str(row["name"]), row)
        if first is not row and name not in SAMPLED_CHOICES:
            raise InputError(f"{table} gives {name} twice; keep one")
        if first is not row:
            first["low"] = f"{first['low']},{row['low']}"
    return named


def pairs(
    words: Vocabulary, arguments: Sequence[Value], names: Sequence[str]
) -> Iterator[tuple[Label | None, Cell, Value]]:
    """Each of these inputs with its label's cell and its value; any other argument alone."""
    rest = list(map(rectangular, reversed(arguments)))
    while rest:
        argument = rest.pop()
        label = words.label(argument)
        if label and rest and label.quantity.name in names and not isinstance(argument, list):
            yield label, argument, rest.pop()
            continue
        yield None, None, argument
        if (label or is_aside(argument)) and rest:  # a value is never a label
            yield None, None, rest.pop()


def _as_table(quantity: Quantity, label: Cell, rows: Grid) -> list[Value]:
    """A list of concentrations or of pipes."""
    if len(rows) > 1 and len(rows[0]) > 1:
        return [label, rows]
    cells = [cell for cell in flat(filled_rows(rows, quantity.name)) if not is_blank(cell)]
    if not cells:
        return [label, None]
    if not quantity.is_text:
        return ["concentrations", [[label], *([cell] for cell in cells)]]
    is_headed = stem(cells[0]) in ("pipe", "name")
    return ["catalogue", [["pipe", "name"], *([cell, None] for cell in cells[is_headed:])]]


def _names(quantity: Quantity, cells: Sequence[Cell]) -> str:
    names = []
    for cell in cells:
        pass_on(quantity.name, cell)
        if not is_blank(cell):
            texts = cell.replace(";", ",").split(",") if isinstance(cell, str) else [quoted(cell)]
            names += [choice_in(quantity, text) or text.strip() for text in texts]
    return ",".join(names)


def _rows(words: Vocabulary, table: str, grid: Grid, warnings: list[str]) -> Iterator[Row]:
    rows = filled_columns(filled_rows(grid, table))
    for cell in flat(rows):
        pass_on(table, cell)
    if not rows:
        return
    header, body = _header_and_body(table, rows)
    is_fit = "standard_error" in header
    for cells in body:
        row = {name: cell for name, cell in zip(header, cells, strict=True) if name and not is_blank(cell)}
        if row and not (is_fit and stem(row.get("name")) in _OF_A_FIT):
            yield _row(words, table, row, warnings)


def _header_and_body(table: str, rows: Grid) -> tuple[list[str], Grid]:
    """An empty heading marks a column of remarks."""
    for way in (rows, transposed(rows)):
        for at, row in enumerate(way[:5]):
            if sum(stem(cell) in _column_of() or bool(_heading_of(cell)) for cell in row) > 1:
                return _header(table, row, way[at + 1 :]), way[at + 1 :]
    if _heading_of(rows[0][0]) == "name":  # so that the heading that is unknown is the one named
        return _header(table, rows[0], rows[1:]), rows[1:]
    if not (3 <= len(rows[0]) <= 5 or (len(rows[0]) == 2 and all(_after_plus_minus(row[1]) for row in rows))):
        raise InputError(
            f"{table} needs the columns name, low and high, and may have likely and distribution"
        )
    return list(_COLUMNS)[: len(rows[0])], rows


def _header(table: str, row: Sequence[Cell], body: Grid) -> list[str]:
    header = []
    has_percentiles = "p10" in map(_heading_of, row)
    for at, cell in enumerate(row):
        name = _heading_of(cell) or ("unit" if is_unit_heading(cell) else "")
        if has_percentiles and key_of(str(cell)) in ("p50", "median"):
            name = "likely"
        if not name and stem(cell) in _column_of():
            raise InputError(f"{table}: {quoted(cell)} has a unit; give each row its own, beside its name")
        if not name and not is_aside(cell) and not all(is_blank(under[at]) for under in body):
            raise InputError(
                f"{table}: {'a blank' if is_blank(cell) else quoted(cell)} is unknown as a heading; the columns "
                "are name, unit, low, high, likely, distribution, ±, ± %, P10, P90, moves with, moves against and note"
            )
        if name and name in header:
            raise InputError(f"{table} has two columns for {name}; keep one")
        header.append(name)
    return header


def _row(words: Vocabulary, table: str, cells: dict[str, Cell], warnings: list[str]) -> Row:
    if "name" not in cells:
        raise InputError(f"{table} has a row with no name")
    label = _label(words, table, cells["name"])
    if label.quantity.name in SAMPLED_CHOICES and table == UNCERTAINTY.name:
        names = _names(label.quantity, [cells.get(column) for column in ("likely", "value", "low", "high")])
        return {"name": label.quantity.name, "low": names}
    (quantity, unit, _), _, problem = field_in_unit(label, cells.get("unit"), ())
    if problem:
        raise InputError(f"{table}: {problem}")
    quantity = words.meant(quantity, unit)
    row: Row = {"name": quantity.name}
    if quantity.is_text or quantity.columns:
        return row  # for the core to refuse
    for column in ("low", "high"):
        if _after_plus_minus(cells.get(column)) and "plus_minus" not in cells:
            cells["plus_minus"] = cells.pop(column)
    try:
        row |= _numbers(quantity, unit, cells, warnings) | _changes(quantity, unit, cells, warnings)
    except InputError as error:
        raise InputError(f"{table}: {error.reason}") from None
    if "distribution" in cells:
        shape = cells["distribution"]
        row["distribution"] = _SHAPES.get(stem(shape), shape) if isinstance(shape, str) else quoted(shape)
    for column in cells.keys() & {"moves_with", "moves_against"}:
        other = _label(words, table, cells[column])
        row[column] = words.meant(other.quantity, other.unit).name
    return row


def _label(words: Vocabulary, table: str, cell: Cell) -> Label:
    label = words.label(cell)
    if label is None:
        raise InputError(f"{table}: {words.why_unknown(cell, 'an input')}")
    return label


def _numbers(quantity: Quantity, unit: str, cells: Mapping[str, Cell], warnings: list[str]) -> Row:
    numbers = {column: _number(quantity, unit, cells[column]) for column in _NUMBERS if column in cells}
    field = Field(Label(quantity, unit), [cells[column] for column in numbers])
    texts = [(cell, [at]) for at, cell in enumerate(field.cells) if isinstance(cell, str)]
    warnings += [f"{quantity.name} {each.warning}" for each in suspected_errors(field, texts, [field])]
    if is_percentage(unit, quantity) and 0 < max(numbers.values(), default=0) < TINY_PERCENTAGE:
        mend = "if its cells are formatted as percentages, take the % out of its name"
        warnings.append(f"{quantity.name} is below 1 %; {mend}")
    return dict(numbers)


def _after_plus_minus(cell: Cell) -> str:
    """The rest of a cell such as "±5", or empty text."""
    found = _PLUS_MINUS.match(cell) if isinstance(cell, str) else None
    return found.string[found.end() :] if found else ""


def _changes(quantity: Quantity, unit: str, cells: Mapping[str, Cell], warnings: list[str]) -> Row:
    """A ± in per cent is a share of the value, but beside an input that is itself a share it is in points."""
    row: Row = {}
    if "standard_error" in cells:
        row["standard_error"] = _difference(quantity, unit, cells["standard_error"])
    for column in [each for each in ("plus_minus", "relative", _IN_PER_CENT) if each in cells]:
        if row.keys() & {"plus_minus", "relative"}:
            raise InputError(f"{quantity.name} has two ±; keep one")
        cell = _after_plus_minus(cells[column]) or cells[column]
        is_per_cent = isinstance(cell, Percent) or (isinstance(cell, str) and cell.rstrip().endswith("%"))
        is_share = quantity.allowed.high <= 1 and not quantity.unit
        if column == "plus_minus" and (is_share or not is_per_cent):
            row[column] = reach = _difference(quantity, unit, cell)
            if is_per_cent and "%" not in unit:
                mend = "write [%] in its name, or for a share of its value head the column ± %"
                warnings.append(
                    f"the ± of {quantity.name} is taken as {100 * reach:.3g} percentage points; {mend}"
                )
        else:
            share = replace(_COLUMNS["relative"], name=f"the ± of {quantity.name}")
            row["relative"] = reach = _number(
                share, "%" if column == _IN_PER_CENT and not is_per_cent else "", cell
            )
            if column == _IN_PER_CENT and not is_per_cent and 0 < reach < TINY_PERCENTAGE / 2:
                warnings.append(f"{share.name} is only {100 * reach:.3g} %; under ± %, write 10 for 10 %")
    return row


def _number(quantity: Quantity, unit: str, cell: Cell) -> float:
    entry = read_cell(quantity, unit, cell)
    if isinstance(entry, Unreadable):
        raise InputError(entry.reason)
    assert isinstance(entry, float)
    return entry


def _difference(quantity: Quantity, unit: str, cell: Cell) -> float:
    """A difference of temperature has no offset."""
    number = _number(quantity, unit, cell)
    own = unit_text(split_number(cell)[1]) if isinstance(cell, str) and is_numeric(cell) else ""
    return number - input_conversion(own or unit, quantity).plus
