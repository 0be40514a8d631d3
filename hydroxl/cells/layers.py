"""One argument, read: what it gives, what it takes away, and what is doubtful in it."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import NamedTuple

import numpy as np

from hydroxl.cases.blocks import Column
from hydroxl.cases.given import Unreadable
from hydroxl.cases.overrides import Held, erasures, is_given, or_empty, over
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import InputError
from hydroxl.cells.entries import Shape, Texts, read_cell, read_range
from hydroxl.cells.fields import Field, Layout, Unused, doubting_points
from hydroxl.cells.grids import all_blank
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.numerals import split_number
from hydroxl.cells.strays import doubting_heading
from hydroxl.cells.suspected_errors import TINY_PERCENTAGE, is_percentage, suspected_errors
from hydroxl.cells.synonyms import BY_UNIT
from hydroxl.cells.text import is_blank
from hydroxl.cells.values import Cell
from hydroxl.physics.arrays import Mask, anywhere, negate

_TINY = "is below 1 %; if its cell is formatted as a percentage, take the % out of its label"
_SAME = 1e-12  # two units of one value may differ by rounding


class Layer(NamedTuple):
    """One argument, read. Layers are cached, so nothing may change one or its arrays."""

    values: dict[str, Held]
    erased: dict[str, Mask]
    shape: Shape = ()
    blank_cases: Mask = False
    # An input, the cases in which it is probably a slip, and a warning that reads on from its name.
    doubts: tuple[tuple[str, Mask, str], ...] = ()
    unused: Sequence[Unused] = ()


def layer_of_values(words: Vocabulary, entries: dict[str, Held | None]) -> Layer:
    """None is a blank. It never replaces anything, but a required input that is blank is missing."""
    values = {name: entry for name, entry in entries.items() if entry is not None}
    return Layer(values, erasures(words.quantities, entries))


def layer_of(words: Vocabulary, layout: Layout) -> Layer:
    entries: dict[str, Held | None] = {}
    doubts = []
    for field in doubting_points(layout.fields):
        for quantity, cells in _by_unit(words, field):
            texts: Texts = []
            entry = _read(words, quantity, field._replace(cells=cells), layout.shape, texts)
            name = quantity.name
            entries[name] = _agreed(name, entries[name], entry) if name in entries else entry
            if texts or "%" in field.label.unit:
                own = Field(field.label._replace(quantity=quantity), cells)
                doubts += [(name, *doubt) for doubt in _doubts(own, entry, texts, layout)]
    layer = layer_of_values(words, entries)
    blank = _blank_cases(layout, entries)
    return Layer(layer.values, layer.erased, layout.shape, blank, tuple(doubts), layout.unused)


def _doubts(field: Field, entry: Held | None, texts: Texts, layout: Layout) -> Iterator[tuple[Mask, str]]:
    said: Mask = False
    for places, warning in suspected_errors(field, texts, layout.fields):
        cases = np.zeros(len(field.cells), bool)
        cases[places] = True
        own: Mask = cases.reshape(layout.shape) if layout.shape else True
        said = said | own
        yield own, warning
    values = entry.values if isinstance(entry, Column) else entry
    if is_percentage(field.label.unit, field.label.quantity) and isinstance(values, float | np.ndarray):
        # All that a host which cannot see formats has to go by.
        tiny = (values > 0) & (values < TINY_PERCENTAGE) & negate(said)
        if anywhere(tiny):
            yield tiny, _TINY


def _by_unit(words: Vocabulary, field: Field) -> Iterator[tuple[Quantity, Sequence[Cell]]]:
    """The field's cells under the input that their unit makes them: a gradient in kPa/m is another."""
    label = field.label
    usual = words.meant(label.quantity, label.unit)
    if label.quantity.name not in BY_UNIT or str not in map(type, field.cells):
        yield usual, field.cells
        return

    def meant(cell: Cell) -> Quantity:
        try:
            unit = split_number(cell)[1] if isinstance(cell, str) else ""
        except InputError:
            return usual
        return words.meant(label.quantity, unit) if unit else usual

    meanings = list(map(meant, field.cells))
    for quantity in dict.fromkeys(meanings):
        yield (
            quantity,
            [cell if own is quantity else None for cell, own in zip(field.cells, meanings, strict=True)],
        )


def _read(words: Vocabulary, quantity: Quantity, field: Field, shape: Shape, texts: Texts) -> Held | None:
    if not shape:
        if isinstance(field.cells[0], str):
            texts.append((field.cells[0], [0]))
        if field.problem and not is_blank(field.cells[0]):
            return Unreadable(field.problem)
        return read_cell(quantity, field.label.unit, field.cells[0])
    column = read_range(quantity, field.label.unit, field.cells, shape, texts)
    if column.reasons is not None and not quantity.is_text:
        field = doubting_heading(words, field)
    if field.problem:
        return column._replace(
            reasons=np.where(np.broadcast_to(is_given(column), shape), field.problem, "").astype(object)
        )
    return column


def _agreed(name: str, first: Held | None, second: Held | None) -> Held | None:
    """One input that a block or table names twice."""
    if first is None or second is None:
        return second if first is None else first
    reason = f"{name} is given twice, with different values; keep one"
    if not (isinstance(first, Column) and isinstance(second, Column)):
        if isinstance(first, Unreadable) or isinstance(second, Unreadable):
            return first if isinstance(first, Unreadable) else second
        if isinstance(first, float) and isinstance(second, float):
            agree = isclose(first, second, rel_tol=_SAME)
        else:
            agree = first == second
        if not agree:
            raise InputError(reason)
        return first
    if first.values.dtype == object:
        differ = first.values != second.values
    else:
        differ = ~np.isclose(first.values, second.values, rtol=_SAME, atol=0)
    values, blank, reasons = over(second, first)
    reasons = np.where(
        differ & is_given(first) & is_given(second), np.array(reason, object), or_empty(reasons)
    )
    for own in (second.reasons, first.reasons):
        if own is not None:
            reasons = np.where(own.astype(bool), own, reasons)
    return Column(values, blank, reasons)


def _blank_cases(layout: Layout, entries: dict[str, Held | None]) -> Mask:
    rows = layout.rows
    if rows is None:
        return False
    if not layout.shape:
        return all_blank(rows[0])
    blank = np.ones(layout.shape, bool)
    for entry in entries.values():
        if not isinstance(entry, Column) or entry.blank is None:
            return False
        blank &= entry.blank
    for at in np.flatnonzero(blank).tolist():
        blank[at] = all_blank(rows[at])
    return blank if blank.any() else False
