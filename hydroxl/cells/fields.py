"""What one argument says, once its layout is known: cells under labels, not yet read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hydroxl.cells.entries import Shape
from hydroxl.cells.grids import Rows
from hydroxl.cells.labels import Label, choice_in, stem
from hydroxl.cells.numerals import has_decimal_comma, is_numeric, may_group_by_point
from hydroxl.cells.text import quoted
from hydroxl.cells.units import fits, input_conversion, unit_text
from hydroxl.cells.values import Cell

_SAMPLE = 200  # cells of a column, among which to look for a decimal comma
_STATUSES = ("OK", "Warning: ", "Error: ")


class Field(NamedTuple):
    """The cells of one input, row by row. With a `problem`, none of them can be trusted."""

    label: Label
    cells: Sequence[Cell]
    problem: str = ""


class Unused(NamedTuple):
    """A warning about something in a range that is not read, or is read in a doubtful way."""

    warning: str
    # It is not given if the call has one of these inputs; or, if it `varies` by row, if its own range has.
    unless_given: tuple[str, ...] = ()
    varies: bool = False
    # Whether a table that is one input is refused for it.
    is_error: bool = False
    # An input, and words: it is given only if one of them names a row of the table that this input chooses from.
    if_named: tuple[str, frozenset[str]] | None = None


class Layout(NamedTuple):
    """Fields of one shape, which is () for a single case. A table keeps its `rows`, to tell the blank ones."""

    fields: list[Field]
    shape: Shape = ()
    rows: Rows | None = None
    unused: Sequence[Unused] = ()

    def lengthened(self, height: int) -> "Layout":
        """With blank rows added at the foot."""
        width = self.shape[1] if self.shape else 1
        fields = [
            field._replace(cells=[*field.cells, *[None] * (height * width - len(field.cells))])
            for field in self.fields
        ]
        rows = None if self.rows is None else [*self.rows, *[[]] * (height - len(self.rows))]
        return Layout(fields, (height, width), rows, self.unused)


def field_in_unit(label: Label, unit_cell: Cell, cells: Sequence[Cell]) -> Field:
    """A field whose unit may stand in a cell of its own, as well as in the label."""
    quantity, unit = label.quantity, label.spelled(unit_text(unit_cell))
    if not unit or quantity.is_text or unit == label.unit:
        return Field(label, cells)
    if label.unit and not (
        fits(unit, quantity)
        and fits(label.unit, quantity)
        and input_conversion(unit, quantity) == input_conversion(label.unit, quantity)
    ):
        problem = f"{quantity.name} has two units, {quoted(label.unit)} and {quoted(unit)}; keep one"
        return Field(label, cells, problem)
    return Field(label._replace(unit=unit), cells)


def doubting_points(fields: list[Field]) -> list[Field]:
    """The fields of one range, with a problem for each "1.200" if the range also writes "0,35"."""
    top = (cell for field in fields if not field.label.quantity.is_text for cell in field.cells[:_SAMPLE])
    comma = next(filter(has_decimal_comma, top), None)
    if comma is None:
        return fields
    doubted = []
    for field in fields:
        cell = next(filter(may_group_by_point, field.cells), None)
        if cell and not (field.problem or field.label.quantity.is_text):
            name, mend = field.label.quantity.name, "use one decimal mark, and spaces for thousands"
            problem = f"{name} is {quoted(cell)}, whose point is ambiguous beside {quoted(comma)}; {mend}"
            field = field._replace(problem=problem)
        doubted.append(field)
    return doubted


def is_result(labelled: Iterable[tuple[Cell, Iterable[Cell]]]) -> bool:
    """Whether these labels and cells came from a function, which shows in their having a status."""
    return any(
        stem(label) == "status"
        and any(isinstance(cell, str) and cell.startswith(_STATUSES) for cell in cells)
        for label, cells in labelled
    )


def has_value(label: Label, cells: Sequence[Cell]) -> bool:
    """Whether any of these cells could be the value for this label."""
    quantity = label.quantity
    if quantity.choices:
        return any(isinstance(cell, str) and choice_in(quantity, cell) for cell in cells)
    return not (quantity.is_text or quantity.columns) and any(map(is_numeric, cells))
