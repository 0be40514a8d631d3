"""The first sheet: inputs, the operating point, and the curves that cross there."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from workbooks import parts, sign_off, tailings
from workbooks.layout import style
from workbooks.layout.blocks import LEGEND, Block, Call, key_results, result_block, stacked_blocks, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.ranges import Range

POINT = Call("HT_OPPOINT", tailings.INPUTS)

# The cell of each input's value, by its label.
Addresses: TypeAlias = Mapping[str, Range]


class Design(NamedTuple):
    sheet: Sheet
    inputs: Addresses
    results: Block


def write(book: Book) -> Design:
    sheet = Sheet(book, "Design", (18, 14, 7, 38, 1.5, 20, 15, 11, 28))
    sheet.title(
        "Tailings line: operating point",
        f"{LEGEND} The pump's heads, N and p are published; the rest is illustrative.",
    )
    addresses, at = stacked_blocks(sheet, sheet["B4:E4"], tailings.BLOCKS)
    sheet.paragraph(
        at,
        'An empty row takes one more input: its name, value and unit. =HT_HELP("HT_OPPOINT") lists the names. '
        "The pipes are on the sheet Route, and the pump's curve on the sheet Pump.",
        2,
    )
    checks = parts.verdict(sign_off.CHECK)
    results = result_block(sheet, sheet["G4:J4"], "Operating point", [*parts.operating_point(), *checks])
    status = parts.overall_status(POINT, parts.POWERS, sign_off.CHECK)
    gaps = parts.not_examined(sheet, results.below(0), sign_off.CHECK, 4)
    key_results(sheet, results.cells, status_row(sheet, gaps.below(), status))
    return Design(sheet, addresses, results)


def draw(design: Design, curves: Sequence[Series]) -> None:
    results = design.results
    point = Series("Operating point", results.value("Flow"), results.value("Head"), "mark", "#000000")
    flow, head = Axis("Flow, m³/h", style.WHOLE), Axis("Head, m of water", style.WHOLE)
    xy_chart(design.sheet, design.sheet["G25:J41"], "Pump and system curves", flow, head, [*curves, point])
