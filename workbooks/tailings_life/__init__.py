"""A tailings line on variable-speed pumps, through the life of a rising dam."""

from workbooks import surge
from workbooks.layout.blocks import Input
from workbooks.layout.book import Book
from workbooks.tailings_life import cases, design, sign_off, window

_EVENT = (
    Input("Event", "pump trip", "", "", surge.EVENTS),
    Input("Pump inertia", 150, "kg·m²", "of one pump with its drive"),
    Input("Air volume", 3, "m³", "of a vessel at each station"),
    Input("Extra lift", 28, "m", "the final dam, from which the column returns hardest"),
    Input("Extra length", 600, "m"),
)


def write(book: Book) -> None:
    # The page to sign comes first in the book, but shows ranges that the others lay out.
    page = sign_off.page(book)
    design.write(book)
    table = cases.write(book)
    sign_off.fill(page, window.write(book, table))
    remark = "The duty on the sheet Design, with these rows over it. The page to sign leaves this event out."
    surge.write(book, design.INPUTS, _EVENT, remark)
