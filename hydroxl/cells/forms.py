"""A range of one case, read once for its text, so that other numbers in the same places cost little."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from hydroxl.cases.given import Unreadable
from hydroxl.cells.fields import Layout
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.layers import Layer, layer_of
from hydroxl.cells.suspected_errors import TINY_PERCENTAGE, is_percentage
from hydroxl.cells.text import is_blank
from hydroxl.cells.units import SAME, Conversion, input_conversion
from hydroxl.cells.values import Cell, Percent

# Stand-ins count up from here, so that each tells where its cell is.
_FIRST_STAND_IN = 1e6
NUMBERS = frozenset((float, Percent))


class Form(NamedTuple):
    """A layer, with the name, the place and the conversion of each number that is to be filled in."""

    layer: Layer
    numbers: list[tuple[str, int, Conversion]]
    percentages: list[str]

    def filled(self, cells: Sequence[Any]) -> Layer | None:
        """None if these numbers call for a warning."""
        values: dict[str, Any] = self.layer.values.copy()
        for name, place, conversion in self.numbers:
            number = cells[place] + 0.0
            values[name] = number if conversion is SAME else conversion.to_declared(number)
        for name in self.percentages:
            if 0 < values[name] < TINY_PERCENTAGE:
                return None
        return Layer(values, *self.layer[1:])


def with_stand_ins(pattern: Sequence[Cell | type[float]]) -> list[Cell]:
    """Cells for a pattern, in which its type marks each number."""
    return [
        cell(_FIRST_STAND_IN + place) if isinstance(cell, type) else cell
        for place, cell in enumerate(pattern)
    ]


def form_of(words: Vocabulary, layout: Layout) -> Form | None:
    """From a layout of stand-ins. None if there is more to reading it than converting each number."""
    if layout.shape:
        return None
    layer = layer_of(words, layout)
    given = [field for field in layout.fields if not is_blank(field.cells[0])]
    if len(given) != len(layer.values) or Unreadable in map(type, layer.values.values()):
        return None
    form = Form(layer, [], [])
    for label, (cell,), _ in given:
        if isinstance(cell, float) and type(cell) in NUMBERS:
            quantity = words.meant(label.quantity, label.unit)
            if quantity.is_text:
                return None
            place = int(cell - _FIRST_STAND_IN)
            form.numbers.append((quantity.name, place, input_conversion(label.unit, quantity)))
            if is_percentage(label.unit, quantity) and type(cell) is float:
                form.percentages.append(quantity.name)
    return form
