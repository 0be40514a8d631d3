"""The pages that a workbook for one duty is made of: its design, a what-if, and the pressures along its line."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from workbooks import parts
from workbooks.layout import style
from workbooks.layout.blocks import (
    LEGEND,
    Blocks,
    Call,
    Result,
    key_results,
    result_block,
    stacked_blocks,
    status_row,
)
from workbooks.layout.book import Book, Content, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.open_tables import OpenTable, open_table, plotted
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, Table, array_table, input_table


class Front(NamedTuple):
    """What the first sheet shows. `status` is a formula, and `units` an expression for HT_CHECK's."""

    title: str
    blocks: Blocks
    results: Mapping[str, Sequence[Result]]
    check: Call
    status: str
    remark: str
    units: str = '"metric"'


def design(book: Book, front: Front) -> None:
    """Inputs on the left; results and checks on the right."""
    sheet = Sheet(book, "Design", (17, 19, 7, 39, 1.5, 26, 15, 8, 15, 27))
    sheet.title(front.title, f"{LEGEND} The example is illustrative.")
    _, free = stacked_blocks(sheet, sheet["B4:E4"], front.blocks)
    sheet.paragraph(free, front.remark, 4)

    groups = {title: list(results) for title, results in front.results.items()}
    *_, last = groups.values()
    last += parts.verdict(front.check)
    at = sheet["G4:K4"]
    for title, results in groups.items():
        block = result_block(sheet, at, title, results)
        at = block.below(0)
    status = status_row(sheet, parts.not_examined(sheet, at, front.check, 4).below(), front.status)
    key_results(sheet, sheet["G5"], status)
    parts.check_table(sheet, status.below(1), front.check, front.units)


def named_table(
    sheet: Sheet,
    at: Range,
    title: str,
    name: str,
    columns: Sequence[Column],
    rows: Sequence[Sequence[Content]],
    spare: int,
) -> Table:
    """A table that formulas read by its name, under a heading."""
    table = input_table(sheet, sheet.heading(at.sized(1, len(columns)), title), columns, rows, spare)
    sheet.book.name(name, table.cells)
    return table


class WhatIf(NamedTuple):
    """`cases` are arguments that override one input with each of the `values`."""

    values: Range
    cases: str
    results: Table

    def more(self, sheet: Sheet, at: Range, columns: Sequence[Column], call: Call, output: str = "") -> Table:
        """Another function's results. Without an `output`, the columns name them."""
        return array_table(
            sheet, at, columns, self.values.height, lambda names: call(output or names, self.cases)
        )

    def judge(self, sheet: Sheet, at: Range, check: Call, lines: int) -> None:
        """Two more columns: the verdict of the checks, and their status."""
        for label, shown in (("Verdict", style.WORD), ("Status", style.STATUS)):
            table = self.more(sheet, at, [Column(label, shown=shown)], check, label.lower())
            sheet.signal(table.body)
            at = table.beside
        sheet.set_lines(self.values, lines)


def what_if(
    sheet: Sheet, at: Range, varied: Column, values: Sequence[Content], call: Call, outputs: Sequence[Column]
) -> WhatIf:
    """A typed column, and its results by one call."""
    typed = input_table(sheet, at, [varied], [[value] for value in values], header_lines=2)
    # An empty row of units would be read as a case.
    cases = str(typed.cells) if varied.unit else f"{typed.header.cell(0)},{typed.body}"
    results = array_table(sheet, typed.beside, outputs, len(values), lambda names: call(names, cases))
    return WhatIf(typed.body, cases, results)


def stations(sheet: Sheet, at: Range, inputs: str, columns: Sequence[Column], height: int) -> OpenTable:
    """HT_PROFILE's table, under its status."""
    profile = Call("HT_PROFILE", inputs)
    top = sheet.heading(at.sized(1, len(columns)), "Stations")
    table = open_table(sheet, top.row(2), columns, height, profile.within)
    sheet.set_lines(table.header.row(0), 2)
    status_row(sheet, top, f"={table.status(profile.within('status'))}", 2)
    return table


def envelope_columns(chainage_unit: str, chainage_shown: str) -> list[Column]:
    return [
        Column("Station", shown=style.TEXT),
        Column("Chainage", chainage_unit, chainage_shown),
        Column("Elevation", "m", style.WHOLE),
        Column("Grade line", "m", style.WHOLE),
        *(
            Column(label, "bar", "0.0")
            for label in ("Pressure", "Shut in pressure", "Peak pressure", "Pressure rating")
        ),
        Column("Velocity", "m/s", "0.00"),
    ]


def envelope_charts(sheet: Sheet, cells: Range, table: OpenTable, columns: Sequence[Column]) -> None:
    """The grade line over the pressures, for a table that begins with `envelope_columns`."""
    at = sheet.chart_data(table.header.cell(-1, len(columns) + 1).relative)
    along, elevation, grade_line, steady, blocked, peak, rating = (
        plotted(sheet, at.cell(0, index - 1), columns[index], table.body.column(index))
        for index in range(1, 8)
    )
    chainage, half = Axis(f"Chainage, {columns[1].unit}", style.WHOLE), cells.height // 2
    series = [
        Series("Running", along, steady),
        Series("Peak: with surge, or blocked", along, peak),
        Series("Full and blocked", along, blocked, "dashed"),
        Series("Rating, when worn", along, rating, colour="#000000"),
    ]
    pressure = Axis("Gauge pressure, bar", style.WHOLE)
    xy_chart(sheet, cells.row(0, half), "Pressure envelope and rating", chainage, pressure, series)
    series = [
        Series("Hydraulic grade line", along, grade_line),
        Series("Pipe", along, elevation, colour=style.GREY),
    ]
    level = Axis("Elevation, m", style.WHOLE, None)
    xy_chart(sheet, cells.row(half, half), "Grade line, in metres of slurry", chainage, level, series)
