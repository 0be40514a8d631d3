"""A sheet for a line's water hammer: the event, its extremes, and charts of the envelope and of one trace."""

from collections.abc import Sequence

from hydroxl.transients.tables import MOST_STATIONS, MOST_TIMES
from workbooks import parts
from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Call, Input, input_block, result_block, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.open_tables import open_array
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, formula_column

EVENTS = ("valve closure", "pump trip")


def write(book: Book, inputs: str, event: Sequence[Input], remark: str) -> None:
    """`inputs` are the line's, as HT_CHECK takes them. The rows of `event` become the block named Event."""
    sheet = Sheet(book, "Surge", (20, 15, 7, 44, 1.5, 27, 13, 8, 22, 3, *[12] * 20))
    sheet.title(
        "Water hammer", "The line starts from its steady flow, and is followed until its peaks have passed."
    )
    rows = [*event, Input("Trace chainage", None, "km", "of the lower chart; if blank, at the event"), SPARE]
    block = input_block(sheet, sheet["B4:E4"], "The event", "Event", rows)
    remarks = sheet.paragraph(block.below(), remark, 4)

    surge = Call("HT_TRANSIENT", f"{inputs},Event")
    check = Call("HT_CHECK", surge.inputs)
    results = [
        surge.result("Highest pressure", "max_pressure", "bar", "0.0"),
        surge.result("    at", "max_chainage", "km", "0.00"),
        surge.result("    after", "max_time", "s", "0.0"),
        surge.result("Lowest pressure", "min_pressure", "bar", "0.0"),
        surge.result("    at", "min_chainage", "km", "0.00"),
        surge.result("    after", "min_time", "s", "0.0"),
        surge.result("Highest over the rating", "max_rating_ratio", shown="0.00"),
        surge.result("Greatest cavity", "max_cavity", "m³", "0.000"),
        surge.result("A wave's round trip", "round_trip", "s", "0.0"),
        check.result("Sign-off, with this event", "verdict", shown=style.STATUS),
    ]
    extremes = result_block(sheet, sheet["G4:J4"], "The extremes", results)
    gaps = parts.not_examined(sheet, extremes.below(0), check, 4)
    status = status_row(sheet, gaps.below(), surge("status"), 4)

    charts = sheet["B1:J1"].row(max(remarks.below(1).top, status.below(1).top), 44)
    at = sheet.chart_data("L4")
    along, _, steady, highest, lowest, rating = _charted(
        sheet, at, surge, "envelope", _ENVELOPE, MOST_STATIONS
    )
    series = [
        Series("Steady", along, steady, "dashed", style.GREY),
        Series("Highest", along, highest),
        Series("Lowest", along, lowest, colour=style.SERIES[0]),
        Series("Rating, when worn", along, rating, colour="#000000"),
    ]
    pressure = Axis("Gauge pressure, bar", style.ANY, None)
    xy_chart(sheet, charts.row(0, 24), "Envelope along the line", Axis("Chainage, km"), pressure, series)
    time, traced, _ = _charted(sheet, at.moved(across=2 * len(_ENVELOPE)), surge, "trace", _TRACE, MOST_TIMES)
    xy_chart(
        sheet,
        charts.row(24, 20),
        "Pressure against time",
        Axis("Time, s"),
        pressure,
        [Series("Pressure", time, traced)],
    )
    sheet.native.set_portrait()


# Each column of a table: how it is shown, in SI, and for a chart its unit and how many of those that is.
_ENVELOPE = (
    (Column("Chainage", "km", "0.00"), 1000),
    (Column("Elevation", "m", "0.0"), 0),
    *((Column(label, "bar", "0.0"), 100_000) for label in ("Steady", "Highest", "Lowest", "Rating")),
)
_TRACE = (
    (Column("Time", "s", "0.00"), 1),
    (Column("Pressure", "bar", "0.0"), 100_000),
    (Column("Flow", "m³/s", "0.000"), 0),
)


def _charted(
    sheet: Sheet, at: Range, call: Call, name: str, columns: Sequence[tuple[Column, int]], height: int
) -> list[Range]:
    """A table in SI, and beside it the columns to chart. A chart would draw a blank at zero, so it repeats the last."""
    looks = [
        style.CELL | style.shown_as(style.WHOLE if scale > 1 else column.shown) for column, scale in columns
    ]
    table = open_array(
        sheet,
        at.below().sized(height + 1, len(columns)),
        call.within(name),
        [look | {"shrink": True} for look in looks],
    )
    sheet.colour_when(table.body.row(0), "TRUE", style.HEADER)
    charted, at = [], at.moved(across=len(columns))
    for index, (column, scale) in enumerate(columns):
        source = table.body.row(1, height).column(index)
        if scale:
            before = ["0", *(at.cell(row + 2).relative for row in range(height - 1))]
            cells = [row.relative for row in source.rows()]
            formulas = [
                f'=IF({cell}="",{last},{cell}/{scale})' for cell, last in zip(cells, before, strict=True)
            ]
            source, at = formula_column(sheet, at, column, formulas).body, at.moved(across=1)
        charted.append(source)
    return charted
