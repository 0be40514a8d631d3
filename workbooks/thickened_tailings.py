"""Sand in a carrier with a yield stress, on centrifugal pumps: how thick may the underflow be?"""

from workbooks import centrifugals, pages, parts, working
from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Call, Input
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.tables import Column, formula_column

_CURVE_SPEED, _IMPELLER, _CURVE = centrifugals.PUMPS["SP-200"]
_PIPES = tuple(f"PE100 {size} SDR{sdr}" for size in (315, 355, 400) for sdr in (7.4, 9, 11))
_MODELS = ("auto", "wasp", "herschel-bulkley", "bingham")
BLOCKS = {
    "Slurry": (
        "Slurry",
        (
            Input("Solids density", 2750, "kg/m³"),
            Input("Solids by mass", 55, "%", "cw; the sheet Rheology gives its yield stress"),
            Input("Particle size", 0.12, "mm", "d50"),
            Input("d85", 0.28, "mm", "85 % of the solids are finer"),
            Input("Temperature", 20, "°C"),
            Input("Model", "auto", "", "it and wasp count the loss of a bed of sand", _MODELS),
            SPARE,
        ),
    ),
    "Line": (
        "Line",
        (
            Input("Pipe", "PE100 355 SDR9", "", "its bore, wall and rating", _PIPES),
            Input("Length", 1800, "m"),
            Input("Lift", 14, "m", "outlet above the sump's level"),
            Input("Fitting loss", 6, "", "the sum of K, with 1 for the outlet"),
            Input("Closure time", 30, "s", "to cut the flow: late in a valve's stroke"),
            SPARE,
        ),
    ),
    "Pump": (
        "Pumps",
        (
            Input("Pumps in series", 2, "", "their curve is on the sheet Pump"),
            Input("Impeller diameter", _IMPELLER, "mm", "derates the pumps for the solids"),
            Input("Curve speed", _CURVE_SPEED, "rpm"),
            Input("Pump speed", 720, "rpm"),
            Input("Suction head", 4, "m", "sump level above the pump's centre"),
            Input("Motor rating", 200, "kW", "of each pump"),
            SPARE,
        ),
    ),
}
INPUTS = f'{",".join(BLOCKS)},"rheology",Rheology,"pump_curve",Pump_curve'
POINT, CHECK, LIMIT, MIXTURE = (
    Call(name, INPUTS) for name in ("HT_OPPOINT", "HT_CHECK", "HT_VCRIT", "HT_SLURRY")
)

RHEOLOGY = ((40, 0.8, 5), (45, 1.5, 7), (50, 3, 11), (55, 6.5, 17), (60, 15, 29), (65, 40, 55))
_SOLIDS = Column("Solids by mass", "%")
_PROPERTIES = (Column("Yield stress", "Pa", "0.0"), Column("Plastic viscosity", "mPa·s", "0.0"))
_THICKNESSES = (44, 48, 52, 55, 57, 59, 61, 63)
_FLOWING = (
    Column("Flow", "m³/h", style.WHOLE),
    Column("Throughput", "t/h", style.WHOLE),
    Column("Water per tonne", "m³/t", "0.00"),
    Column("Pressure gradient", "kPa/m", "0.000"),
    Column("Velocity", "m/s", "0.00"),
    Column("Critical velocity", "m/s", "0.00"),
    Column("Regime", shown=style.TEXT),
)


def write(book: Book) -> None:
    results = {
        "Slurry": [
            MIXTURE.result("Yield stress", "yield_stress", "Pa", "0.0"),
            MIXTURE.result("Plastic viscosity", "plastic_viscosity", "mPa·s", "0.0"),
            LIMIT.result("Critical velocity", "critical_velocity", "m/s", "0.00"),
            LIMIT.result("Governed by", "critical_model"),
        ],
        "Operating point": [
            POINT.result("Flow", "flow", "m³/h", style.WHOLE),
            POINT.result("Dry solids", "throughput", "t/h", style.WHOLE),
            POINT.result("Velocity", "velocity", "m/s", "0.00"),
            POINT.result("Regime", "regime"),
            POINT.result("Total dynamic head", "tdh", "m", "0.0"),
            POINT.result("Head ratio", "head_ratio", shown="0.000"),
            POINT.result("Shaft power", "shaft_power", "kW", style.WHOLE),
            POINT.result("Restart pressure", "restart_pressure", "bar", "0.0"),
        ],
    }
    remark = (
        "The flow must outrun the sand's deposition velocity, and stay turbulent: in laminar flow the sand settles, "
        "unless the gradient is steep enough to sweep it on. The critical velocity is the higher of the two limits, "
        "and is governed by a deposition model or by the transition. "
        "The deposition margin is the velocity over 1.1 times that."
    )
    status = parts.overall_status(POINT, parts.POWERS, CHECK)
    pages.design(book, pages.Front("Thickened tailings", BLOCKS, results, CHECK, status, remark))
    _what_if(book)
    _rheology(book)
    _pump(book)
    working.write(book, CHECK, 240)


def _what_if(book: Book) -> None:
    sheet = Sheet(book, "What-if", (8, 7, 11, 9, 9, 8, 8, 16, 7, 9, 15, 8, 72))
    sheet.title(
        "What if the underflow is thicker?", "The same pumps and line. Each row takes its own rheology."
    )
    top = sheet.heading(sheet["B4:N4"], "Operating point, by concentration")
    study = pages.what_if(sheet, top, _SOLIDS, _THICKNESSES, POINT, _FLOWING)
    values, flowing = study.values, study.results
    thick = study.more(sheet, flowing.beside, _PROPERTIES, MIXTURE)
    governing = [Column("Governed by", shown=style.TEXT)]
    limit = study.more(sheet, thick.beside, governing, LIMIT, "critical_model")
    study.judge(sheet, limit.beside, CHECK, lines=3)

    solids, charts = Axis("Solids by mass, %", "0", None), values.below(1).sized(17, 13)
    series = [Series(str(_FLOWING[index].label), values, flowing.body.column(index)) for index in (4, 5)]
    xy_chart(
        sheet, charts.column(0, 10), "Velocity and its limit", solids, Axis("Velocity, m/s", "0.0"), series
    )
    series = [Series("Dry solids", values, flowing.body.column(1))]
    xy_chart(sheet, charts.column(10, 3), "Throughput", solids, Axis("Dry solids, t/h", style.WHOLE), series)


def _rheology(book: Book) -> None:
    sheet = Sheet(book, "Rheology", (15, 13, 17, 1.5, 70, 3, 14, 14))
    sheet.title(
        "Rheology against concentration", "Type your laboratory's Bingham fits over these, in rising order."
    )
    table = pages.named_table(
        sheet, sheet["B4"], "Measured", "Rheology", (_SOLIDS, *_PROPERTIES), RHEOLOGY, 8
    )
    remark = "Between rows each property is straight in its logarithm. Beyond the ends, the status warns."
    sheet.paragraph(table.cells.below(1), remark, 3)
    solids = formula_column(sheet, sheet.chart_data("H4"), _SOLIDS._replace(shown="0.0"), [MIXTURE("cw [%]")])
    used = formula_column(sheet, solids.beside, _PROPERTIES[0], [MIXTURE("yield_stress")])
    series = [
        Series("Measured", table.body.column(0), table.body.column(1), "points"),
        Series("Design", solids.body, used.body, "mark"),
    ]
    axes = Axis("Solids by mass, %", "0", None), Axis("Yield stress, Pa", least=None, is_logarithmic=True)
    xy_chart(sheet, sheet["F4:F23"], "Yield stress", *axes, series)


def _pump(book: Book) -> None:
    sheet = Sheet(book, "Pump", (10, 10, 11, 15, 1.5, 76, 3, 12, 12, 12, 12))
    sheet.title("Pump and system curves", "Type one pump's points over these, and clear the rows left over.")
    pages.named_table(
        sheet, sheet["B4"], parts.CURVE_TITLE, "Pump_curve", centrifugals.CURVE_COLUMNS, _CURVE, 10
    )
    centrifugals.draw_curves(sheet, sheet["G4:G23"], sheet.chart_data("I4"), INPUTS, "m³/h", "m")
