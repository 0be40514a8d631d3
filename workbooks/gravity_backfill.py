"""Paste backfill down boreholes to a stope, with no pump: the flow that keeps the line full."""

from workbooks import pages, parts, working
from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Call, Input
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.tables import Column

_PIPES = tuple(f"NPS {size} Sch {schedule}" for size in (6, 8, 10) for schedule in (80, 120))
BLOCKS = {
    "Paste": (
        "Paste",
        (
            Input("Solids density", 2800, "kg/m³", "tailings and binder"),
            Input("Solids by mass", 76, "%", "cw"),
            Input("Particle size", 0.03, "mm", "d50"),
            Input("Yield stress", 250, "Pa", "as it flows, with its binder"),
            Input("Plastic viscosity", 0.6, "Pa·s"),
            Input("Model", "bingham", "", "the exact laminar law", ("bingham", "kirichko", "auto")),
            SPARE,
        ),
    ),
    "Line": (
        "Line",
        (
            Input("Pump type", "none", "", "gravity alone"),
            Input("Pipe", "NPS 8 Sch 80", "", "unless the sheet Route names another", _PIPES),
            Input("Allowable stress", 138, "MPa", "rates the steel pipe"),
            Input("Wear allowance", 2, "mm", "the line is checked both new and worn"),
            Input("Minor loss factor", 1.03, "", "on friction, for bends and couplings"),
            Input("Slope from", "levels", "", "each section's lift over its length"),
            SPARE,
        ),
    ),
}
INPUTS = f'{",".join(BLOCKS)},"sections",Route'
POINT, HEAD, SIZING, CHECK = (
    Call(name, INPUTS) for name in ("HT_OPPOINT", "HT_HEAD", "HT_DIAMETER", "HT_CHECK")
)

_ROUTE_COLUMNS = (
    Column("Name", shown=style.TEXT),
    Column("Length", "m"),
    Column("Lift", "m"),
    Column("Pipe", "", style.TEXT, _PIPES),
)
ROUTE = (
    ("Surface borehole", 300, -300),
    ("300 level", 320, -3),
    ("Inner borehole", 230, -215),
    ("520 level", 480, -5),
    ("Stope access", 120, 3),
)
_STATIONS = (*pages.envelope_columns("m", style.WHOLE), Column("Note", shown=style.TEXT))
_FEEDS, _YIELD_STRESSES = (50, 70, 90, 110, 120), (210, 230, 250, 270, 290)
_WHEN_FED = (
    Column("Throughput", "t/h", style.WHOLE),
    Column("Velocity", "m/s", "0.00"),
    Column("Free fall", "m", "0.0"),
    Column("Required back pressure", "bar", "0.0"),
)
_WHEN_FULL = (
    Column("Flow", "m³/h", "0.0"),
    Column("Throughput", "t/h", style.WHOLE),
    Column("Velocity", "m/s", "0.00"),
    Column("Max pressure", "bar", "0.0"),
    Column("Peak pressure", "bar", "0.0"),
)


def write(book: Book) -> None:
    results = [
        POINT.result("Flow", "flow", "m³/h", "0.0"),
        POINT.result("Dry solids", "throughput", "t/h", style.WHOLE),
        POINT.result("Velocity", "velocity", "m/s", "0.00"),
        POINT.result("Regime", "regime"),
        POINT.result("Friction", "pressure_gradient", "kPa/m", "0.00"),
        POINT.result("Highest running pressure", "max_pressure", "bar", "0.0"),
        POINT.result("Highest when blocked", "shut_in_pressure", "bar", "0.0"),
    ]
    remark = (
        "The plant must feed this flow to keep the line full. With less, the paste falls freely down the borehole and "
        "wears it; with more, the hopper overflows. The sheet What-if shows that fall, and how sharply the flow "
        "follows the yield stress. Couplings may be rated lower than the pipe: if so, add a pressure rating."
    )
    status = parts.overall_status(POINT, ["flow"], CHECK)
    pages.design(
        book,
        pages.Front("Gravity backfill", BLOCKS, {"Running full, when new": results}, CHECK, status, remark),
    )
    _route(book)
    _what_if(book)
    working.write(book, CHECK, 170)


def _route(book: Book) -> None:
    sheet = Sheet(book, "Route", (22, 9, 9, 16, *[9] * 5, 40, 3, *[10] * 7))
    sheet.native.set_portrait()
    sheet.title("Route and pressures", "One row a section, from the hopper down. A fall is a negative lift.")
    route = pages.named_table(sheet, sheet["B4"], parts.ROUTE_TITLE, "Route", _ROUTE_COLUMNS, ROUTE, 5)
    charts = route.cells.below(1).sized(34, len(_STATIONS))
    table = pages.stations(sheet, charts.below(1), INPUTS, _STATIONS, 14)
    pages.envelope_charts(sheet, charts, table, _STATIONS)


def _what_if(book: Book) -> None:
    sheet = Sheet(book, "What-if", (9, 11, 11, 9, 14, 10, 8, 72))
    sheet.title("What if the feed or the paste changes?", "The same line. The figures are for new pipe.")
    top = sheet.heading(sheet["B4:I4"], "A smaller feed")
    fed = pages.what_if(sheet, top, Column("Flow", "m³/h"), _FEEDS, HEAD, _WHEN_FED)
    bores = fed.more(
        sheet, fed.results.beside, [Column("Bore that runs full", "mm", "0")], SIZING, "diameter [mm]"
    )
    fed.judge(sheet, bores.beside, CHECK, lines=3)

    top = sheet.heading(fed.values.below(1).sized(1, 8), "Another paste, running full")
    full = pages.what_if(sheet, top, Column("Yield stress", "Pa"), _YIELD_STRESSES, POINT, _WHEN_FULL)
    full.judge(sheet, full.results.beside, CHECK, lines=2)

    charts = full.values.below(1).sized(15, 8)
    series = [Series("Free fall", fed.values, fed.results.body.column(2))]
    axes = Axis("Feed, m³/h", "0", None), Axis("Free fall, m", "0")
    xy_chart(sheet, charts.column(0, 7), "Free fall", *axes, series)
    series = [Series("Flow", full.values, full.results.body.column(0))]
    axes = Axis("Yield stress, Pa", "0", None), Axis("Flow, m³/h", "0")
    xy_chart(sheet, charts.column(7), "The flow that keeps the line full", *axes, series)
