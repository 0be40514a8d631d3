"""From labelled cells to a table's declared columns. Each kind of table adds the forms that it comes in."""

from collections.abc import Collection, Sequence
from functools import cache
from typing import ClassVar, NamedTuple, TypeAlias

import numpy as np

from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cases.table import Entry, Table, columns_wanted
from hydroxl.cells.entries import Texts, read_range
from hydroxl.cells.faults import PassedOn
from hydroxl.cells.fields import Field, Unused, doubting_points
from hydroxl.cells.grids import Row, all_blank
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.strays import has_unit, is_rare_in_metres, metres_among_feet, metres_beside_bore
from hydroxl.cells.suspected_errors import TINY_PERCENTAGE, is_percentage, suspected_errors
from hydroxl.cells.text import is_dash
from hydroxl.cells.units import fits
from hydroxl.cells.values import Cell, Grid
from hydroxl.physics.arrays import Floats

Columns: TypeAlias = dict[str, list[Entry]]

ROUNDING = 0.005  # of a sum of shares, each given to a tenth of a percent
_TWO_UNITS_AGREE = 0.01  # of a column's span


class Headed(NamedTuple):
    """A column as it was typed."""

    heading: Cell
    unit: Cell
    cells: Row


def extra(name: str, unit: str = "", *, is_text: bool = False) -> Quantity:
    return Quantity(name, unit, "", optional=True, is_text=is_text)


class TableReader:
    """For one table, once. A kind may change the steps `prepared`, `understood`, `chosen` and `finished`."""

    # Columns that are not declared, and that this kind turns into declared ones or passes over.
    extras: ClassVar[tuple[Quantity, ...]] = ()
    # Headings that are as likely over words as over numbers, and are then remarks.
    loose: ClassVar[Collection[str]] = ()
    # How many of the declared columns can be given with no header; None for all.
    unlabelled_width: ClassVar[int | None] = None
    if_twice: ClassVar[str] = "keep one"

    def __init__(self, quantity: Quantity) -> None:
        self.quantity = quantity
        self.name = quantity.name
        self.words = _vocabulary(quantity, self.extras)
        self.warnings: list[Unused] = []
        self.titles: list[Cell] = []
        self.totals: list[Field] = []

    def prepared(self, rows: Grid) -> Grid:
        """The same table with one header, and one column for each quantity."""
        return rows

    def understood(self, columns: list[Headed]) -> list[Headed]:
        """With a label in place of each heading whose meaning its cells settle, and without the spare columns."""
        return columns

    def chosen(self, fields: list[Field]) -> list[Field]:
        """The fields that bear on the answer, with cells that can be read as numbers."""
        return fields

    def finished(self, columns: Columns) -> Columns:
        """Declared columns in place of the extras."""
        return columns

    def table(self, fields: list[Field]) -> Table:
        filled = [
            field
            if fits(field.label.unit, field.label.quantity)
            else renamed(field, self.words.meant(*field.label[:2]))
            for field in fields
            if not all_blank(field.cells)
            and (field.label.quantity.name not in self.loose or any(map(self.is_number, field.cells)))
        ]
        fields = self.chosen(doubting_points(filled))
        for unused in metres_among_feet(fields):
            self.warn(unused.warning)
        columns: Columns = {}
        units: dict[str, str] = {}
        for field in fields:
            name, entries = field.label.quantity.name, self._entries(field, fields)
            in_two_units = units.setdefault(name, field.label.unit) != field.label.unit
            first = columns.setdefault(name, entries)
            if first is entries or first == entries or (in_two_units and agree(first, entries)):
                continue
            if any(None not in pair for pair in zip(first, entries, strict=True)):
                raise InputError(f"{self.name} has two columns for {name}; {self.if_twice}")
            columns[name] = [other if one is None else one for one, other in zip(first, entries, strict=True)]
        columns = self.finished(columns)
        for column in self.quantity.columns:
            if column.required and column.name not in columns:
                raise InputError(f"{self.name} has no {column.name} column; add one")
        for name in sorted(columns.keys() - by_name(self.quantity.columns).keys()):
            raise InputError(
                f"{self.name} cannot use {name} with these columns; {columns_wanted(self.quantity)}"
            )
        return Table(self.quantity, columns, self.with_units(filled, fields))

    def with_units(self, typed: list[Field], chosen: list[Field]) -> set[str]:
        """The columns that were written with a unit."""
        return {field.label.quantity.name for field in chosen if has_unit(field)}

    def is_number(self, cell: Cell) -> bool:
        return is_numeric(cell)

    def warn(self, warning: str, unless_given: str = "") -> None:
        self.warnings.append(Unused(f"{self.name}: {warning}", (unless_given,)))

    def numbers(self, columns: Columns, name: str) -> Floats:
        """A column that may have no blank."""
        if None in columns[name]:
            raise InputError(f"{self.name}, row {columns[name].index(None) + 1}: {name} is missing")
        return np.array(columns[name], dtype=float)

    def _entries(self, field: Field, others: Sequence[Field]) -> list[Entry]:
        (quantity, unit, _), cells, problem = field
        if problem:
            raise InputError(f"{self.name}: {problem}")
        texts: Texts = []
        values, blank, reasons = read_range(quantity, unit, cells, (len(cells),), texts)
        if reasons is not None:
            row = int(np.flatnonzero(reasons)[0])
            place, reason = f"{self.name}, row {row + 1}", reasons[row]
            if isinstance(reason, PassedOn):
                raise InputError(PassedOn.of(f"{place}: {quantity.name}", reason.error))
            raise InputError(f"{place}: {reason}")
        if is_percentage(unit, quantity):
            self._check_percentages(quantity.name, np.nan_to_num(np.asarray(values, float)))
        for suspect in suspected_errors(field, texts, others):
            self.warn(f"{quantity.name} {suspect.warning}")
        if not quantity.is_text and np.any(is_rare_in_metres(quantity, values)):
            for warning in metres_beside_bore(quantity.name, others):
                self.warn(warning)
        entries: list[Entry] = (values if blank is None else np.where(blank, np.array(None), values)).tolist()
        return entries

    def _check_percentages(self, name: str, shares: Floats) -> None:
        if 0 < shares.max() <= TINY_PERCENTAGE:
            raise InputError(
                f"{self.name}: {name} is never above 1 %; if its cells are formatted as percentages, "
                "take the % out of its label"
            )
        for row in np.flatnonzero((shares < -ROUNDING) | (shares > 1 + ROUNDING)):
            raise ImpossibleInput(
                f"{self.name}, row {row + 1}: {name} is {100 * shares[row]:.6g} % but must be from 0 to 100 %"
            )


@cache
def _vocabulary(quantity: Quantity, extras: tuple[Quantity, ...]) -> Vocabulary:
    otherwise = f'{columns_wanted(quantity)}; only if this column cannot change the answer, head it "note"'
    return Vocabulary(by_name(extras, quantity.columns), of_columns=True, otherwise=otherwise)


def named(fields: Sequence[Field], *names: str) -> list[Field]:
    return [field for field in fields if field.label.quantity.name in names]


def without(fields: Sequence[Field], *names: str) -> list[Field]:
    return [field for field in fields if field.label.quantity.name not in names]


def renamed(field: Field, quantity: Quantity) -> Field:
    return field._replace(label=field.label._replace(quantity=quantity))


def dashes_blank(field: Field) -> Field:
    return field._replace(cells=[None if is_dash(cell) else cell for cell in field.cells])


def agree(first: Sequence[Entry] | Floats, second: Sequence[Entry] | Floats) -> bool:
    """Whether two columns of numbers differ only by rounding."""
    if any(isinstance(entry, str) for entry in (*first, *second)):
        return False
    one, other = np.array(first, dtype=float), np.array(second, dtype=float)
    span = np.nanmax(one) - np.nanmin(one) or np.nanmax(abs(one))
    return np.allclose(one, other, rtol=0, atol=_TWO_UNITS_AGREE * span, equal_nan=True)
