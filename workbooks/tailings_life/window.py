"""The operators' chart: the throughputs that are safe at each concentration, with the dam low and at its highest."""

from workbooks.layout import style
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, Table, array_table, input_table
from workbooks.tailings_life.cases import Listed
from workbooks.tailings_life.design import WINDOW

_SOLIDS = Column("Solids by mass", "%")
_CONCENTRATIONS = range(30, 51, 2)
_ENDS = (
    Column("Min throughput", "t/h", style.WHOLE),
    Column("Min throughput check", shown=style.TEXT),
    Column("Max throughput", "t/h", style.WHOLE),
    Column("Max throughput check", shown=style.TEXT),
    Column("Status", shown=style.STATUS),
)


def write(book: Book, listed: Listed) -> list[Series]:
    sheet = Sheet(book, "Window", (9, *(11, 19, 11, 19, 24) * 2))
    sheet.title(
        "The safe window", "Between these throughputs every check passes, new and worn, on the nominal ore."
    )
    swept = input_table(
        sheet, sheet.heading(sheet["B4"], ""), [_SOLIDS], [[each] for each in _CONCENTRATIONS], header_lines=2
    )
    lift, length = (f"MAX({listed.table.body.column(index).full})" for index in (3, 4))
    stages = {"starter dam": (), "final dam": (f'"extra_lift",{lift},"extra_length",{length}',)}
    at, series = swept.beside, []
    for stage, raised in stages.items():
        sheet.heading(at.row(-1).sized(1, len(_ENDS)), f"At the {stage}")
        ends = _ends(sheet, at, swept, raised)
        for side, index, colour in (("Least", 0, style.SERIES[1]), ("Greatest", 2, style.SERIES[0])):
            series.append(
                Series(
                    f"{side}, {stage}",
                    swept.body,
                    ends.body.column(index),
                    "line" if raised else "dashed",
                    colour,
                )
            )
        at = ends.beside
    series.append(listed.points)
    chart(sheet, swept.cells.below(1).sized(20, 8), series)
    return series


def _ends(sheet: Sheet, at: Range, swept: Table, raised: tuple[str, ...]) -> Table:
    # A blank sets aside the nominal throughput, whose own verdict is not the window's concern.
    table = array_table(
        sheet,
        at,
        _ENDS,
        swept.body.height,
        lambda names: WINDOW(names, swept.cells, '"throughput",""', *raised),
    )
    sheet.signal(table.body.column(4))
    return table


def chart(sheet: Sheet, cells: Range, series: list[Series]) -> None:
    axes = Axis("Solids by mass, %", "0", _CONCENTRATIONS[0]), Axis("Dry solids, t/h", style.WHOLE, None)
    xy_chart(sheet, cells, "The safe window, on the nominal ore", *axes, series)
