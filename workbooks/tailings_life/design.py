"""The line as it is built. It is illustrative."""

from workbooks import centrifugals, pages, parts
from workbooks.layout import style
from workbooks.layout.blocks import LEGEND, SPARE, Call, Input, stacked_blocks
from workbooks.layout.book import Book, Sheet
from workbooks.layout.tables import Column

_CURVE_SPEED, _IMPELLER, _CURVE = centrifugals.PUMPS["SP-300"]
_PIPES = tuple(f"NPS {size} Sch {wall}" for size in (16, 18, 20, 24) for wall in ("STD", "XS"))
_BLOCKS = {
    "Slurry": (
        "Slurry, nominal",
        (
            Input("Throughput", 1000, "t/h", "of dry solids"),
            Input("Solids by mass", 42, "%", "cw"),
            Input("Solids density", 2750, "kg/m³"),
            Input("Particle size", 0.1, "mm", "d50"),
            Input("d85", 0.25, "mm", "85 % of the solids are finer"),
            Input("Top size", 2, "mm", "the largest that the screens pass"),
            Input("Temperature", 20, "°C"),
            Input(
                "Model", "auto", "", "of the friction loss", ("auto", "four-component", "wilson", "durand")
            ),
            SPARE,
        ),
    ),
    "Line": (
        "Line",
        (
            Input("Pipe", "NPS 18 Sch XS", "", "its bore and wall", _PIPES),
            Input("Allowable stress", 170, "MPa", "which rates the wall"),
            Input("Pressure rating", 50, "bar", "of the flanges; the lower rating holds"),
            Input("Wear allowance", 3, "mm", "each case is checked new and worn"),
            Input("Closure time", 60, "s", "of the quickest valve, for surge"),
            Input("Slope from", "levels", "", "each section slopes as its lift says", ("levels", "angle")),
            SPARE,
        ),
    ),
    "Pump": (
        "Pumps, on drives that hold the throughput",
        (
            Input("Min speed ratio", 0.6, "", "over the speed of the curve"),
            Input("Max speed ratio", 1.1),
            Input("Pumps in series", 3, "", "at the plant"),
            Input("Curve speed", _CURVE_SPEED, "rpm"),
            Input("Impeller diameter", _IMPELLER, "mm", "derates the pumps for the solids"),
            Input("Suction head", 3, "m", "sump level above the pump's centre"),
            Input("Motor rating", 710, "kW", "of each pump"),
            Input("Pump max pressure", 40, "bar", "of the casings"),
            SPARE,
        ),
    ),
}
_ROUTE_COLUMNS = (
    Column("Name", shown=style.TEXT),
    Column("Length", "m"),
    Column("Lift", "m"),
    Column("Fitting loss"),
    Column("Pumps"),
    Column("Pipe", shown=style.TEXT, choices=_PIPES),
)
_ROUTE = (("Plant", 200, 2, 4), ("Corridor", 1900, 8, 2), ("Starter dam", 400, 15, 2))

INPUTS = f'{",".join(_BLOCKS)},"sections",Route,"pump_curve",Pump_curve,"speed_control","flow"'
WINDOW = Call("HT_ENVELOPE", INPUTS)
ENVELOPE = Call("HT_ENVELOPE", f'{INPUTS},"cases",Cases')


def write(book: Book) -> None:
    sheet = Sheet(book, "Design", (18, 15, 7, 38, 1.5, 15, 10, 11, 14, 8, 16))
    sheet.title("The line as built, at the starter dam", f"{LEGEND} The example is illustrative.")
    stacked_blocks(sheet, sheet["B4:E4"], _BLOCKS)
    route = pages.named_table(sheet, sheet["G4"], parts.ROUTE_TITLE, "Route", _ROUTE_COLUMNS, _ROUTE, 5)
    remark = "A case's extra lift and extra length add to the last section, as the dam is raised."
    below = sheet.paragraph(route.cells.below(), remark).below(1)
    pages.named_table(sheet, below, parts.CURVE_TITLE, "Pump_curve", centrifugals.CURVE_COLUMNS, _CURVE, 8)
