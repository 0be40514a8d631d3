"""What each accepted method says of the same line."""

from collections.abc import Sequence

from workbooks import tailings
from workbooks.layout import style
from workbooks.layout.blocks import Block, Call, Result, result_block
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, Table, array_table, input_table, row_table, status_column, steps
from workbooks.settling_line.design import POINT

IN_PIPE = Call("HT_GRADIENT", f"{tailings.BLOCK_NAMES},Duty")
IN_LINE = Call("HT_HEAD", f"{tailings.INPUTS},Duty_flow")

_POINTS = 12
_OF_PIPE = (
    Column("Gradient", "m/m", "0.0000"),
    Column("Critical velocity", "m/s", "0.00"),
    Column("Velocity ratio", shown="0.00"),
)
_OF_LINE = (Column("Head", "m", "0.0"), Column("Required speed ratio", shown="0.00"))


def write(book: Book) -> None:
    sheet = Sheet(book, "Models", (15, *[9.5] * 5, 10, 10, 70, 3, 9, *[14] * 8))
    sheet.native.set_portrait()
    sheet.title("Models side by side", "All at the flow of the operating point; only the method changes.")
    duty = _duty(sheet)
    models = _compared(sheet, duty.below().sized(1, 9), "Friction loss", "Model", tailings.MODELS)
    at = models.cells.below(1).sized(1, 9)
    critical = _compared(sheet, at, "Deposition", "Critical model", tailings.CRITICAL_MODELS)
    at = critical.cells.below(1)

    top = sheet.chart_data(at.cell(0, 10).relative)
    velocity, least = (IN_PIPE.within(name) for name in ("velocity", "critical_velocity"))
    speeds = steps(
        sheet, top, Column("Velocity", "m/s", "0.00"), least, f"1.4*MAX({velocity},{least})", _POINTS
    )
    names = [Column(f"={row}", "", "0.0000") for row in models.body.rows()]
    curves = array_table(
        sheet,
        speeds.beside,
        names,
        _POINTS,
        lambda header: IN_PIPE("gradient", speeds.cells, '"model"', header.row(0)),
    )
    water = [Column("water", "", "0.0000")]
    clear = array_table(
        sheet, curves.beside, water, _POINTS, lambda _: IN_PIPE("gradient", speeds.cells, '"cv",0')
    )
    series = [Series(name, speeds.body, curves.body.column(i)) for i, name in enumerate(models.body.rows())]
    series.append(Series("water", speeds.body, clear.body, "dashed", style.GREY))
    axes = Axis("Velocity, m/s", "0.0", None), Axis("Gradient, m/m", "0.00")
    xy_chart(sheet, at.sized(24, 9), "Friction above deposition, by each model", *axes, series)


def _duty(sheet: Sheet) -> Block:
    at = sheet["B4:J4"]
    bore = f"=1000*SQRT(4/PI()*{POINT.within('flow')}/{POINT.within('velocity')})"
    results = [POINT.result("Flow", "flow", "m³/h", style.WHOLE), Result("Diameter", bore, "mm", "0.0")]
    block = result_block(sheet, at, "Duty, and the bore of the section nearest to deposition", results)
    sheet.book.name("Duty", block.cells.column(0, 3))
    sheet.book.name("Duty_flow", block.cells.sized(1, 3))
    return block


def _compared(sheet: Sheet, at: Range, title: str, label: str, names: Sequence[str]) -> Table:
    top = sheet.heading(at.column(0, 4), f"{title} in that bore")
    sheet.heading(at.column(4, 2), "Whole line")
    sheet.heading(at.column(6, 3), "In that bore")
    rows = [[name] for name in names]
    table = input_table(sheet, top, [Column(label, "", style.TEXT, names)], rows, header_lines=2)
    chosen = [f'"{label.lower().replace(" ", "_")}",{row.relative}' for row in table.body.rows()]
    pipe = row_table(
        sheet, table.beside, _OF_PIPE, len(names), lambda header, row: IN_PIPE(header, chosen[row])
    )
    line = row_table(
        sheet, pipe.beside, _OF_LINE, len(names), lambda header, row: IN_LINE(header, chosen[row])
    )
    status_column(sheet, line.beside, 3, [IN_PIPE("status", choice) for choice in chosen], 4)
    return table
