"""Steel against polyethylene, a lining and a drag reducer: the cheapest that passes, for one duty."""

from workbooks import pages, tailings
from workbooks.layout import style
from workbooks.layout.blocks import (
    LEGEND,
    SPARE,
    Call,
    Input,
    Result,
    key_results,
    result_block,
    stacked_blocks,
    status_row,
)
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, column_chart
from workbooks.layout.open_tables import OpenTable, open_table
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column

BLOCKS = {
    "Slurry": ("Slurry", (*tailings.SOLIDS, *tailings.METHOD, SPARE)),
    "Duty": (
        "Duty and limits",
        (
            Input("Throughput", 1000, "t/h", "dry solids"),
            Input("Length", 2600, "m"),
            Input("Lift", 20, "m", "outlet above the sump's level"),
            Input("Minor loss factor", 1.05, "", "on friction, for bends and valves"),
            Input("Pump efficiency", 76, "%", "on slurry"),
            Input("Head ratio", 1, "", "1, as that efficiency is on slurry"),
            Input("Allowable stress", 110, "MPa", "rates a steel pipe"),
            Input("Closure time", 60, "s", "to cut the flow: late in a valve's stroke"),
            Input("Min velocity ratio", 1.2, "", "velocity over deposition velocity"),
            SPARE,
        ),
    ),
    "Economics": (
        "Economics",
        (
            Input("Running hours", 8000, "h", "in a year"),
            Input("Drive efficiency", 94, "%", "motor and gearbox"),
            Input("Energy price", 0.09, "per kWh", "all prices in any one currency"),
            Input("Water price", 0.02, "per m³", "of returning it to the plant"),
            Input("Agent price", 3, "per kg", "dosed on the slurry's volume"),
            Input("Pump price", 500, "per kW", "installed, with its drive"),
            Input("Interest", 8, "%", "a year"),
            Input("Life", 20, "year", "of the project"),
            SPARE,
        ),
    ),
}
BEST = Call("HT_OPTIMUM", f'{",".join(BLOCKS)},"catalogue",Pipes')
FREE = Call("HT_OPTIMUM", f'{BEST.inputs},"concentrations",Concentrations')

_SPARE_OPTIONS = 3
_PIPES = ("NPS 20 Sch STD", "NPS 22 Sch STD", "NPS 24 Sch STD", *tailings.PIPES[:6])
_OPTION = (
    Column("Name", shown=style.TEXT),
    Column("Pipe", "", style.TEXT, _PIPES),
    Column("Pipe material", "", style.TEXT, tailings.MATERIALS),
    Column("Lining thickness", "mm"),
    Column("Service hours", "h"),
    Column("Drag reduction", "%"),
    Column("Agent dose", "g/m³"),
    Column("Pipe price", "per m"),
    Column("Pipe life", "year"),
)
_OPTIONS = (
    ("Steel, new", "NPS 22 Sch STD", "steel", None, None, None, None, 420, 4),
    ("Steel, polished", "NPS 22 Sch STD", "worn steel", None, None, None, None, 420, 4),
    ("Steel, lined", "NPS 22 Sch STD", "polyurethane", 10, 400, None, None, 780, 12),
    ("PE, thin wall", "PE100 630 SDR13.6", "polyethylene", None, None, None, None, 380, 7),
    ("PE", "PE100 630 SDR11", "polyethylene", None, None, None, None, 450, 9),
    ("PE and agent", "PE100 630 SDR11", "polyethylene", None, None, 20, 2, 450, 9),
)
_COSTS = ("Energy", "Pipe", "Wear", "Water", "Pump", "Agent")
_RANKED = (
    Column("Pipe", shown=style.TEXT),
    Column("Rank"),
    Column("Yearly cost", shown=style.WHOLE),
    *(Column(f"{part} cost", shown=style.WHOLE) for part in _COSTS),
    Column("Velocity ratio", shown="0.00"),
    Column("Shaft power", "kW", style.WHOLE),
    Column("Reason", shown=style.STATUS),
)


def write(book: Book) -> None:
    front = Sheet(book, "Summary", (19, 14, 9, 34, 1.5, 24, 27, 12, 28))
    front.title("Pipe options: energy and yearly cost", f"{LEGEND} The duty and all prices are illustrative.")
    stacked_blocks(front, front["B4:E4"], BLOCKS)
    ranked = _options(book)

    results = [
        *_choice(BEST),
        BEST.result("Cost a tonne", "cost_per_tonne", shown="0.000"),
        BEST.result("Electricity", "yearly_energy", "MWh", style.WHOLE),
    ]
    choice = result_block(front, front["G4:J4"], "Choice", results)
    status = status_row(front, choice.below(0), f"={ranked.status(BEST.within('status'))}", 2)
    key_results(front, choice.cells, status)
    results = [FREE.result("Solids by volume", "cv", "%", "0.0"), *_choice(FREE)]
    free = result_block(front, status.below(1), "If the concentration may be chosen too", results)
    status = status_row(front, free.below(0), FREE("status"), 2)
    _draw(front, status.below(1).row(0, 17), ranked.body)


def _choice(call: Call) -> list[Result]:
    return [
        call.result("Cheapest that passes", "pipe"),
        call.result("Yearly cost", "yearly_cost", shown=style.WHOLE),
        call.result("What bars a cheaper one", "binding_constraint"),
    ]


def _options(book: Book) -> OpenTable:
    sheet = Sheet(book, "Options", (15, 16, 14, *[10] * 6, 8, 8, 54))
    sheet.title("The options", "Each carries the duty of the sheet Summary. An empty row takes another.")
    pipes = pages.named_table(
        sheet, sheet["B4"], "Pipes, with their installed prices", "Pipes", _OPTION, _OPTIONS, _SPARE_OPTIONS
    )
    sheet.set_lines(pipes.header.row(0), 2)
    levels = [[level] for level in (8, 10, 12, 14, 16)]
    pages.named_table(
        sheet,
        sheet["M4"],
        "Concentrations to choose from",
        "Concentrations",
        [Column("Solids by volume", "%")],
        levels,
        4,
    )

    top = sheet.heading(
        pipes.cells.below(1).sized(1, len(_RANKED)), "Cheapest first; then the rejected, with the reason"
    )
    ranked = open_table(sheet, top, _RANKED, pipes.body.height, BEST.within)
    sheet.set_lines(ranked.header.row(0), 2)
    sheet.set_lines(ranked.body, 3)
    sheet.paragraph(
        ranked.cells.below(),
        "Pipe cost is the annuity that pays for it over the project's life, and wear cost what its own shorter life "
        "adds. Deposition and pressure are checked. No pump is chosen yet: check the option in the workbook "
        "settling-line.",
        2,
    )
    return ranked


def _draw(sheet: Sheet, cells: Range, ranked: Range) -> None:
    series = [Series(part, ranked.column(0), ranked.column(3 + index)) for index, part in enumerate(_COSTS)]
    cost = Axis("Cost a year", style.WHOLE)
    column_chart(sheet, cells, "Yearly cost of each option, the rejected last", cost, series, stacked=True)
