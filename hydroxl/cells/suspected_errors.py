"""Numbers that can be read, but were probably meant otherwise."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hydroxl.cases.quantity import Quantity
from hydroxl.cells.entries import Texts, read_cell
from hydroxl.cells.fields import Field
from hydroxl.cells.numerals import has_decimal_comma, has_decimal_point, may_group_by_point, split_number
from hydroxl.cells.text import quoted
from hydroxl.cells.values import Cell, Percent

TINY_PERCENTAGE = 0.01
_SAMPLE = 200  # cells of each input, among which to look for a decimal point


class Suspect(NamedTuple):
    """The places of the cells in doubt, and a warning that reads on from the input's name."""

    places: list[int]
    warning: str


def is_percentage(unit: str, quantity: Quantity) -> bool:
    """Whether this is a percentage that is seldom below 1."""
    return "%" in unit and quantity.allowed.high == 1 and not quantity.name.endswith("_share")


def suspected_errors(field: Field, texts: Texts, others: Sequence[Field]) -> Iterator[Suspect]:
    """`texts` are the field's cells that hold text, and `others` all the fields of its range."""
    quantity, unit, _ = field.label
    if quantity.is_text:
        return
    if "%" in unit and Percent in set(map(type, field.cells)):
        yield Suspect(
            [at for at, cell in enumerate(field.cells) if type(cell) is Percent],
            "is formatted as a percentage under a label with %, so it is divided by 100 twice; "
            "take the % out of its label",
        )
    doubted = [(text, places) for text, places in texts if _may_be_thousands(quantity, unit, text)]
    if doubted and not any(any(map(has_decimal_point, other.cells[:_SAMPLE])) for other in others):
        text = doubted[0][0]
        number = split_number(text)[0]
        yield Suspect(
            [at for _, places in doubted for at in places],
            f"has text such as {quoted(text)}, read as {number:g}; if that is {1000 * number:g}, drop the point",
        )
    # Pasted where the point is decimal, "50,5" stays text, but "1.150" silently becomes the number 1.15.
    comma = next((text for text, _ in texts if has_decimal_comma(text)), None)
    places = [
        at for at, cell in enumerate(field.cells if comma else ()) if _was_grouped(quantity, unit, cell)
    ]
    if places:
        yield Suspect(places, f"has numbers beside text such as {quoted(comma)}; check for lost thousands")


def _was_grouped(quantity: Quantity, unit: str, cell: Cell) -> bool:
    """A whole number is as likely to have been typed so, unless it has one digit."""
    if type(cell) is not float or round(cell, 3) != cell or (cell.is_integer() and abs(cell) > 9):
        return False
    return _may_be_thousands(quantity, unit, f"{cell:.3f}")


def _may_be_thousands(quantity: Quantity, unit: str, cell: Cell) -> bool:
    """Whether this is such as "1.200", and 1200 would be an ordinary value."""
    value = read_cell(quantity, unit, cell) if may_group_by_point(cell) else None
    if not isinstance(value, float) or not quantity.allowed.holds(1000 * value):
        return False
    return quantity.usual is None or quantity.usual.low <= 1000 * value <= quantity.usual.high
