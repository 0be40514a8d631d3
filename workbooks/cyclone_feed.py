"""A mill's cyclone feed: the duty, the pump for it and its speed, in metric or US units."""

from workbooks import centrifugals, pages, parts, working
from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Call, Input, result_block
from workbooks.layout.book import Book, Content, Sheet
from workbooks.layout.tables import Column

# A pump's speed is found from these, and then given with them.
_DUTY = 'Slurry,Line,Pump,"survey",Route,"pump_curve",Pump_curves'
INPUTS = f"{_DUTY},Drive"
DUTY, POINT, CHECK = Call("HT_HEAD", _DUTY), Call("HT_OPPOINT", INPUTS), Call("HT_CHECK", INPUTS)

_FLOW, _LENGTH, _SPEED, _PRESSURE, _POWER = (
    f'=IF(Units="US","{customary}","{metric}")'
    for metric, customary in (("m³/h", "gpm"), ("m", "ft"), ("m/s", "ft/s"), ("kPa", "psi"), ("kW", "hp"))
)
_NAMES = tuple(centrifugals.PUMPS)
BLOCKS = {
    "Display": (
        "Results",
        (Input("Units", "metric", "", "or US; an input keeps the unit typed beside it", ("metric", "US")),),
    ),
    "Slurry": (
        "Slurry and duty",
        (
            Input("Solids density", 2750, "kg/m³"),
            Input("Solids by mass", 52, "%", "cw"),
            Input("Particle size", 0.2, "mm", "d50"),
            Input("d85", 0.5, "mm", "85 % of the solids are finer"),
            Input("Temperature", 25, "°C"),
            Input(
                "Model",
                "auto",
                "",
                "it chooses the loss and deposition methods",
                ("auto", "wilson", "four-component", "wasp"),
            ),
            Input("Flow", 600, "m³/h"),
            Input("Cyclone pressure", 100, "kPa", "gauge, at the distributor"),
            SPARE,
        ),
    ),
    "Line": (
        "Line",
        (
            Input(
                "Pipe",
                "NPS 10 Sch STD",
                "",
                "its levels are on the sheet Route",
                [f"NPS {size} Sch STD" for size in (8, 10, 12)],
            ),
            Input("Pipe material", "rubber", "", "of the lining", ("rubber", "ceramic", "basalt", "steel")),
            Input("Lining thickness", 6, "mm"),
            Input("Pressure rating", 10, "bar", "of the flanges and hoses"),
            Input("Sump level", 103.5, "m", "the lowest in operation, on the route's datum"),
            Input("Closure time", 5, "s", "of the cyclones' valves, for surge"),
            SPARE,
        ),
    ),
    "Pump": ("Pump", (Input("Pump", "SP-200", "", "the sheet Selection compares them", _NAMES), SPARE)),
    "Drive": (
        "Drive",
        (
            Input(
                "Pump speed",
                f"=CEILING({DUTY.within('pump_speed')},5)",
                "rpm",
                "the speed needed, rounded up; or type your own",
            ),
            Input("Motor rating", 160, "kW"),
        ),
    ),
}
_ROUTE_COLUMNS = (
    Column("Name", shown=style.TEXT),
    Column("Chainage", "m"),
    Column("Elevation", "m"),
    Column("Fitting loss", shown="0.0#"),
    Column("Pumps"),
)
ROUTE = (
    ("Sump outlet", 0, 101, 0.7, 0),
    ("Pump", 3, 101, 0.6, 1),
    ("Foot of riser", 15, 101, 0.4),
    ("Head of riser", 35, 121, 0.4),
    ("Distributor", 43, 121, 1.2),
)
_STATIONS = (
    Column("Station", shown=style.TEXT),
    Column("Chainage", _LENGTH, "0.0"),
    Column("Elevation", _LENGTH, "0.0"),
    Column("Velocity", _SPEED, "0.00"),
    *(Column(label, _PRESSURE, "#,##0.0") for label in ("Pressure", "Peak pressure", "Pressure rating")),
    Column("Note", shown=style.TEXT),
)
_CANDIDATES = (
    Column("Pump speed", "rpm", style.WHOLE),
    Column("Tip speed", _SPEED, "0.0"),
    Column("Water head", _LENGTH, "0.0"),
    Column("Head ratio", shown="0.000"),
    Column("Best efficiency ratio", "%", "0"),
    Column("Efficiency", "%", "0.0"),
    Column("Shaft power", _POWER, style.WHOLE),
    Column("NPSH required", _LENGTH, "0.0"),
)


def write(book: Book) -> None:
    results = {
        "The duty, and what it asks of the pump": [
            DUTY.result("Duty flow", "flow", _FLOW, style.WHOLE),
            DUTY.result("Total dynamic head", "tdh", _LENGTH, "0.0"),
            DUTY.result("Head ratio", "head_ratio", shown="0.000"),
            DUTY.result("Head on the water curve", "water_head", _LENGTH, "0.0"),
            DUTY.result("Speed needed", "pump_speed", "rpm", style.WHOLE),
            DUTY.result("Motor needed", "motor_power", _POWER, style.WHOLE),
        ],
        "At the drive's speed": [
            POINT.result("Running flow", "flow", _FLOW, style.WHOLE),
            POINT.result("Velocity", "velocity", _SPEED, "0.00"),
            POINT.result("Tip speed", "tip_speed", _SPEED, "0.0"),
            POINT.result("Share of best-efficiency flow", "best_efficiency_ratio", "%", "0"),
            POINT.result("Shaft power", "shaft_power", _POWER, style.WHOLE),
            POINT.result("Discharge pressure", "max_pressure", _PRESSURE, "#,##0.0"),
        ],
    }
    remark = (
        "Total dynamic head is a height of slurry. Look the pump up on its maker's water curve at the duty flow and "
        "the head on the water curve. The motor needed includes a reserve of 30 %. "
        "To type an input in US units, change the unit beside it: gpm, psi, ft, in, hp, °F."
    )
    status = parts.overall_status(DUTY, ["pump_speed", "motor_power"], CHECK)
    pages.design(
        book, pages.Front("Cyclone feed: pump selection", BLOCKS, results, CHECK, status, remark, "Units")
    )
    book.name("Units", book.sheets[0]["C5"])
    _selection(book)
    _route(book)
    _curves(book)
    working.write(book, CHECK, 300)


def _selection(book: Book) -> None:
    sheet = Sheet(book, "Selection", (9, 8, 9, 8, 10, 14, 10, 8, 9, 8, 8, 64, 3, 12, 12, 12, 12))
    sheet.title(
        "Pump selection",
        "Each pump at the speed that gives the duty, with the next standard motor. Name any from the sheet Pumps.",
    )
    top = sheet.heading(sheet["B4:M4"], "Candidates")
    study = pages.what_if(sheet, top, Column("Pump", "", style.TEXT, _NAMES), _NAMES, DUTY, _CANDIDATES)
    motors = study.more(sheet, study.results.beside, [Column("Standard motor", "kW", style.WHOLE)], DUTY)
    drives = f'"pump_speed",{study.results.body.column(0)},"motor_rating [kW]",{motors.body}'
    study.judge(sheet, motors.beside, Call("HT_CHECK", f"{_DUTY},{drives}"), lines=3)
    chart = study.values.below(1).sized(20, 11)
    centrifugals.draw_curves(
        sheet, chart, sheet.chart_data(chart.cell(0, 13).relative), INPUTS, _FLOW, _LENGTH
    )


def _route(book: Book) -> None:
    sheet = Sheet(book, "Route", (32, 10, 10, 11, 10, 10, 10, 46))
    sheet.native.set_portrait()
    sheet.title(
        "Route", "One row a point, from the sump to the cyclones. Fittings and the pump stand at their row."
    )
    route = pages.named_table(sheet, sheet["B4"], parts.ROUTE_TITLE, "Route", _ROUTE_COLUMNS, ROUTE, 5)
    remark = "Fitting loss is the sum of K, with 1 for the outlet's velocity. 0 pumps makes a suction pipe."
    note = sheet.paragraph(route.cells.below().sized(1, len(_STATIONS)), remark)
    # Given the duty's flow, HT_PROFILE would show the drive's surplus of head at the cyclones.
    flow = [POINT.result("Flow", "flow", _FLOW, style.WHOLE)]
    running = result_block(sheet, note.below(1).sized(1, 3), "At the drive's speed", flow)
    book.name("Running", running.cells)
    pages.stations(sheet, running.below(), f"{INPUTS},Running", _STATIONS, 22)


def _curves(book: Book) -> None:
    sheet = Sheet(book, "Pumps", (12, 10, 18, 10, 10, 11, 15))
    sheet.native.set_portrait()
    sheet.title(
        "The pumps to choose from", "Stack your makers' curves here. A blank repeats the entry above."
    )
    rows: list[list[Content]] = [
        [*((name, speed, impeller) if index == 0 else (None,) * 3), *point]
        for name, (speed, impeller, curve) in centrifugals.PUMPS.items()
        for index, point in enumerate(curve)
    ]
    columns = (
        Column("Pump", shown=style.TEXT),
        Column("Speed", "rpm"),
        Column("Impeller diameter", "mm"),
        *centrifugals.CURVE_COLUMNS,
    )
    pages.named_table(sheet, sheet["B4"], "Pump curves, on water", "Pump_curves", columns, rows, 20)
