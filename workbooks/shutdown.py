"""A sheet for the two ways to stop a line: flushed with water, or left full and restarted."""

from collections.abc import Sequence

from hydroxl.design.outputs import OF_A_FLUSH
from workbooks import parts
from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Call, Input, Result, input_block, result_block, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.open_tables import open_array
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, Table, array_table, steps

_FRONTS = 76
# The input that places the front: water is behind it in a flush, and ahead of it in a refill.
_STAGES = {"Flush": "water_to", "Refill": "water_from"}
# By the title of its chart: what is followed, and the title of its axis.
_FOLLOWED = {
    "Added by all the pumps": (Column("Pressure", "bar", "0.0"), "Pressure, bar"),
    "Highest pressure in the pipe": (Column("Max pressure", "bar", "0.0"), "Gauge pressure, bar"),
    "Length that runs slack": (Column("Slack length", "km", "0.0"), "Length, km"),
    "Back pressure at the outlet that keeps the line full": (
        Column("Required back pressure", "bar", "0.0"),
        "Gauge pressure, bar",
    ),
}


def write(book: Book, inputs: str, chainages: Range, rested: Sequence[Input], remark: str) -> None:
    """`inputs` are the line's, and `chainages` its own in km. The rows of `rested` describe it after a stop."""
    sheet = Sheet(book, "Shutdown", (22, 12, 8, 28, 1.5, 22, 12, 8, 28, 3, *[20] * 9))
    sheet.title("Stopping the line", "Flushed with water and refilled, or left full and restarted.")
    ends = _flushed(sheet, sheet["B4:E4"], inputs), _left_full(sheet, sheet["G4:J4"], inputs, rested)
    remarks = sheet.paragraph(sheet["B1:J1"].row(max(end.below(1).top for end in ends)), remark, 3)
    _charts(sheet, remarks.below(), Call("HT_HEAD", inputs), chainages)
    sheet.native.set_portrait()


def _flushed(sheet: Sheet, at: Range, inputs: str) -> Range:
    block = input_block(sheet, at, "Flushed", "Flushed", [Input("Shutdown", "flushed"), SPARE])
    head, check = (Call(function, f"{inputs},Flushed") for function in ("HT_HEAD", "HT_CHECK"))
    top = sheet.heading(block.below(), "The worst place of the front, when new")
    looks = [style.CELL | style.shown_as(kind) for kind in (style.TEXT, "#,##0.0", style.WORD, style.WHOLE)]
    worst = open_array(
        sheet, top.row(0, len(OF_A_FLUSH) + 1), head.within("flush", '"units","metric"'), looks
    )
    sheet.colour_when(worst.body.row(0), "TRUE", style.HEADER)
    results = [check.result("Flush and refill", "flush_verdict", shown=style.STATUS)]
    return _judged(sheet, worst.cells.below(1), "The flush, new and worn", results, check)


def _left_full(sheet: Sheet, at: Range, inputs: str, rested: Sequence[Input]) -> Range:
    block = input_block(sheet, at, "Left full", "Left_full", [Input("Shutdown", "full"), *rested, SPARE])
    check = Call("HT_CHECK", f"{inputs},Left_full")
    results = [
        check.result("Restart pressure", "restart_value", "bar", "0.0"),
        check.result("    its limit", "restart_limit", "bar", "0.0"),
        check.result("Restart", "restart_verdict", shown=style.STATUS),
        check.result("Steepest into a low point", "slope_value", "%", "0.0"),
        check.result("    its limit", "slope_limit", "%", "0.0"),
        check.result("Slope", "slope_verdict", shown=style.STATUS),
    ]
    return _judged(sheet, block.below(), "The restart, where it is nearest to its limit", results, check)


def _judged(sheet: Sheet, at: Range, title: str, results: Sequence[Result], check: Call) -> Range:
    verdict = check.result("Sign-off, with this stop", "verdict", shown=style.STATUS)
    block = result_block(sheet, at, title, [*results, verdict])
    gaps = parts.not_examined(sheet, block.below(0), check, 4)
    return status_row(sheet, gaps.below(), check("status"), 4)


def _charts(sheet: Sheet, at: Range, head: Call, chainages: Range) -> None:
    top = sheet.chart_data("L4").below()
    first, last = (f"{extreme}({chainages.full})" for extreme in ("MIN", "MAX"))
    fronts = steps(sheet, top, Column("Front", "km", "0.0"), first, last, _FRONTS)
    top, tables = fronts.beside, {}
    for stage, name in _STAGES.items():
        sheet.put(top.cell(-1), stage, style.REMARK)
        tables[stage] = _swept(sheet, top, head, f'"{name} [km]",{fronts.body}')
        top = tables[stage].beside
    chainage = Axis("Chainage of the front, km", style.WHOLE)
    for index, (title, (_, axis)) in enumerate(_FOLLOWED.items()):
        series = [Series(stage, fronts.body, table.body.column(index)) for stage, table in tables.items()]
        cells = at.row(17 * (index // 2), 17).column(5 * (index % 2), 4)
        xy_chart(sheet, cells, title, chainage, Axis(axis), series)


def _swept(sheet: Sheet, at: Range, head: Call, fronts: str) -> Table:
    columns = [column for column, _ in _FOLLOWED.values()]
    return array_table(sheet, at, columns, _FRONTS, lambda names: head(names, fronts))
