"""The chance that the line blocks, and the inputs that it turns on."""

from workbooks import tailings
from workbooks.layout import style
from workbooks.layout.blocks import Call, Input, input_block, result_block, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, column_chart, tornado_chart
from workbooks.layout.open_tables import OpenTable, open_array
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, column_looks, formula_column, input_table

RISK = Call("HT_RISK", f'{tailings.INPUTS},"uncertainty",Uncertainty,Sampling')

_COLUMNS = (
    Column("Name", shown=style.TEXT),
    Column("Unit", shown=style.TEXT),
    Column("Low"),
    Column("Likely"),
    Column("High"),
    Column("Distribution", "", style.TEXT, ("uniform", "triangular", "normal", "lognormal")),
)
SPREADS = (
    ("Solids by volume", "%", 8, 12, 16),
    ("Particle size", "mm", 0.125, None, 0.18, "lognormal"),
    ("Temperature", "°C", 5, None, 25),
    ("Head ratio", None, 0.85, 0.95, 0.97),
    ("Friction coefficient", None, 0.26, 0.271, 0.31),
)
_SPARE, _BINS = 3, 20
_RATIO = Column("", shown="0.00")
_SWINGS = (
    Column("", shown=style.TEXT),
    Column("", shown="0.0%"),
    *[Column("", shown="0.0#####")] * 2,
    Column("", shown=style.TEXT),
    *[_RATIO] * 3,
)
_SHARES = (*[_RATIO] * 3, *[Column("", shown="0.0%")] * 2)


def write(book: Book) -> None:
    sheet = Sheet(book, "Risk", (21, 14, 9, 9, 11, 12, 10, 11, 14, 14, 14, 3, 20, 12, 12))
    sheet.native.set_portrait()
    sheet.title(
        "The chance of a blockage",
        "The odds are only as good as these spreads, which are illustrative, and the models.",
    )
    spreads = input_table(
        sheet, sheet.heading(sheet["B4:G4"], "What is uncertain"), _COLUMNS, SPREADS, _SPARE
    )
    book.name("Uncertainty", spreads.cells)
    sampling = [Input("Samples", 4096, "", "the more, the smaller the sampling error")]
    sampled = input_block(sheet, spreads.cells.below(1).sized(1, 7), "Sampling", "Sampling", sampling)
    sheet.paragraph(
        sheet["I4:L4"],
        "Each row overrides the sheet Design, so move it when that changes. "
        "Low and high are the ends of a uniform spread, or of a triangular one "
        "if a likely value is given. Of a normal or lognormal they are the 5th and 95th percentiles. The inputs vary "
        "independently, and the seed is fixed, so the figures are the same on every PC.",
        8,
    )
    results = [
        RISK.result("Blockage", "blockage_probability", "%", "0.00"),
        RISK.result("Its sampling error", "blockage_error", "%", "0.00"),
        RISK.result("Any check fails", "failure_probability", "%", "0.0"),
        RISK.result("Most often", "commonest_failure"),
        RISK.result("Flow that 10 % fall below", "flow P10", "m³/h", style.WHOLE),
        RISK.result("Flow that 90 % fall below", "flow P90", "m³/h", style.WHOLE),
    ]
    odds = result_block(sheet, sampled.below().sized(1, 11), "Odds", results)
    status = odds.below(0)
    charts = status.row(4, 18)
    swings = _table(
        sheet,
        charts.below(1),
        "tornado",
        "each input from its low to its high, in SI",
        _SWINGS,
        len(SPREADS) + _SPARE,
    )
    shares = _table(
        sheet, swings.cells.below(1), "histogram", "the share of the samples in each bin", _SHARES, _BINS
    )
    status_row(sheet, status, f"={swings.status(RISK.within('status'))}")
    _draw(sheet, charts, swings.body.row(1, swings.body.height - 1), shares.body.row(1, _BINS))


def _table(
    sheet: Sheet, at: Range, chart: str, words: str, columns: tuple[Column, ...], height: int
) -> OpenTable:
    """HT_RISK gives it with its headings."""
    body = sheet.heading(at.sized(1, len(columns)), f"Velocity ratio: {words}").row(0, height + 1)
    table = open_array(sheet, body, RISK.within(f"velocity_ratio {chart}"), column_looks(columns))
    sheet.colour_when(body.row(0), "TRUE", style.HEADER)
    return table


def _draw(sheet: Sheet, cells: Range, swings: Range, shares: Range) -> None:
    # Not by TEXT, whose format "0.00" means something else where the decimal mark is a comma.
    middles = [row.cell(0, 2).relative for row in shares.rows()]
    rounded = [f'=IF({middle}="","",ROUND({middle},2))' for middle in middles]
    labels = formula_column(sheet, sheet.chart_data("N4"), Column("Bin", shown="0.00"), rounded)
    series = [Series("Share of the samples", labels.body, shares.column(3))]
    column_chart(
        sheet,
        cells.column(0, 5),
        "Velocity over deposition velocity",
        Axis("Share of the samples", "0%"),
        series,
        stacked=False,
        x_title="Velocity ratio; under 1 it deposits, and 0 is a stall",
    )
    series, at = [], labels.beside
    for name, column in (("At its low", 5), ("At its high", 6)):
        ends = [(row.cell(0, column).relative, row.cell(0, 7).relative) for row in swings.rows()]
        changes = [f'=IF(OR({end}="",{median}=""),"",{end}-{median})' for end, median in ends]
        table = formula_column(sheet, at, Column(name, shown="0.000"), changes)
        series.append(Series(name, swings.column(0), table.body))
        at = table.beside
    change = Axis("Change in the velocity ratio", "0.00", None)
    tornado_chart(sheet, cells.column(5, 6), "What it turns on", change, series)
