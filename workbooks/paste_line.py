"""A paste line, from a rheogram to a catalogue pipe."""

from workbooks import parts
from workbooks.layout import style
from workbooks.layout.blocks import (
    LEGEND,
    SPARE,
    Block,
    Call,
    Input,
    Result,
    input_block,
    key_results,
    result_block,
    status_row,
)
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, xy_chart
from workbooks.layout.ranges import Range
from workbooks.layout.rules import is_in_unit, status_by, value_by
from workbooks.layout.tables import (
    Column,
    Table,
    array_table,
    formula_column,
    input_table,
    row_table,
    status_column,
    steps,
)

SIZING = Call("HT_DIAMETER", "Paste,Duty,Line,Pump")
HEAD = Call("HT_HEAD", "Paste,Duty,Line,Pump")

RHEOGRAM = (
    (20, 37.1), (40, 39.8), (60, 41.2), (80, 43.5), (100, 44.9), (130, 47.9), (160, 50.3), (200, 54.2),
    (250, 58.3), (300, 63.1),
)  # fmt: skip
MODELS = ("kirichko", "bingham", "auto")
CATALOGUES = ("Sch STD", "Sch 40", "Sch XS", "Sch 80", "Sch 120", "PE100 SDR7.4", "PE100 SDR9", "PE100 SDR11")
PIPES = tuple(f"NPS {size} Sch 80" for size in (5, 6, 8, 10, 12))

_BORE = Column("Diameter", "mm", "0")
_GRADIENT = Column("Pressure gradient", "kPa/m", "0.00")
_AT_DUTY = (
    Column("Velocity", "m/s", "0.00"),
    _GRADIENT,
    Column("Pressure", "bar", "0.0"),
    Column("Shaft power", "kW", style.WHOLE),
    Column("Regime", shown=style.TEXT),
)


def write(book: Book) -> None:
    design = Sheet(book, "Design", (18, 19, 7, 31, 1.5, 26, 15, 12, 15, 3, 10, 17))
    design.title("Paste line: from rheogram to pipe", f"{LEGEND} The paste and the line are illustrative.")
    bingham, herschel_bulkley = _rheogram(book)
    last = _inputs(design, bingham)
    exact, chosen = _results(design)
    pipe = f'"pipe",{chosen.value("Pipe").full}'
    sheet = Sheet(book, "Compare", (17, 10, 10, 10, 10, 12, 70))
    sheet.title("Other pipes, other models", "Each carries the duty of the sheet Design.")
    _models(sheet, _pipes(sheet).below(1), pipe, herschel_bulkley)
    bores, gradients, allowed = _curve(design, exact.value("Bore"))
    series = [
        Series("At this duty", bores, gradients),
        Series("Exact bore", exact.value("Bore"), allowed, "mark"),
        Series("Catalogue pipe", chosen.value("Bore"), chosen.value("Pressure gradient"), "mark"),
    ]
    axes = Axis("Bore, mm", "0", None), Axis("Pressure gradient, kPa/m", "0.0")
    xy_chart(design, last.below().row(0, 15), "Friction against bore", *axes, series)


def _inputs(sheet: Sheet, bingham: Block) -> Range:
    paste = [
        Input("Solids density", 2800, "kg/m³"),
        Input("Solids by mass", 68, "%", "cw"),
        Input(
            "Yield stress",
            f"={bingham.value('Yield stress').full}",
            "Pa",
            "fitted to the rheogram",
            shown="0.0",
        ),
        Input(
            "Plastic viscosity",
            f"={bingham.value('Plastic viscosity').full}",
            "Pa·s",
            "likewise",
            shown="0.0000",
        ),
        Input("Model", "kirichko", "", "bingham is the exact laminar law", MODELS),
    ]
    duty = [
        Input("Throughput", 240, "t/h", "dry solids"),
        Input("Pressure gradient", 1.4, "kPa/m", "the most friction allowed"),
    ]
    line = [
        Input("Length", 1500, "m"),
        Input("Lift", 15, "m", "outlet above the pump's hopper"),
        Input("Minor loss factor", 1.05, "", "on friction, for bends and valves"),
        Input("Catalogue", "Sch 80", "", "the series to choose from", CATALOGUES),
        Input("Lining thickness", 0, "mm", "comes off each side of the bore"),
        Input("Allowable stress", 110, "MPa", "rates a steel pipe"),
        SPARE,
    ]
    pump = [
        Input("Pump type", "positive displacement", "", "a piston pump sets the flow"),
        Input("Pump max pressure", 40, "bar", "for the check"),
        Input("Pump efficiency", 85, "%"),
        Input("Motor reserve", 30, "%", "over shaft power"),
        Input("Motor rating", 200, "kW", "for the check"),
    ]
    blocks = [input_block(sheet, sheet["B4:E4"], "Paste", "Paste", paste)]
    for name, inputs in (("Duty", duty), ("Line", line), ("Pump", pump)):
        blocks.append(input_block(sheet, blocks[-1].below(), name, name, inputs))
    return blocks[-1].below(0)


def _results(sheet: Sheet) -> tuple[Block, Block]:
    exact = result_block(
        sheet,
        sheet["G4:J4"],
        "The bore that meets the gradient",
        [SIZING.result("Flow", "flow", "m³/h", "0.0"), SIZING.result("Bore", "diameter", "mm", "0.0")],
    )
    at = exact.below()
    head = Call("HT_HEAD", f'{HEAD.inputs},"pipe",{at.cell(1, 1)}')
    check = Call("HT_CHECK", head.inputs)
    chosen = result_block(
        sheet,
        at,
        "The next catalogue pipe up, rechecked",
        [
            SIZING.result("Pipe", "pipe"),
            SIZING.result("Bore", "pipe_diameter", "mm", "0.0"),
            head.result("Velocity", "velocity", "m/s", "0.00"),
            head.result("Turbulent above", "critical_velocity", "m/s", "0.00"),
            head.result("Regime", "regime"),
            head.result("Pressure gradient", "pressure_gradient", "kPa/m", "0.00"),
            head.result("Pump pressure", "pressure", "bar", "0.0"),
            head.result("Restart pressure", "restart_pressure", "bar", "0.0"),
            head.result("Shaft power", "shaft_power", "kW", style.WHOLE),
            head.result("Motor needed", "standard_motor", "kW", style.WHOLE),
            head.result("Specific energy", "specific_energy", "kWh/t/km", "0.000"),
            *parts.verdict(check),
        ],
    )
    gaps = parts.not_examined(sheet, chosen.below(0), check, 5)
    status = status_row(sheet, gaps.below(), parts.overall_status(SIZING, ["pipe", *parts.POWERS], check))
    key_results(sheet, exact.cells, status)
    _checks(sheet, status.below(1), check)
    return exact, chosen


def _rheogram(book: Book) -> tuple[Block, Block]:
    sheet = Sheet(book, "Rheogram", (11, 12, 1.5, 18, 11, 11, 1.5, 12, 12, 16))
    sheet.title(
        "Rheogram", "Type your readings over these illustrative ones. Keep to the shear rates of the pipe."
    )
    columns = [Column("Shear rate", "1/s"), Column("Shear stress", "Pa", "0.0")]
    readings = input_table(sheet, sheet.heading(sheet["B4:C4"], "Readings"), columns, RHEOGRAM, spare=20)
    rates, stresses = readings.body.column(0), readings.body.column(1)
    book.name("Shear_rate", rates)
    book.name("Shear_stress", stresses)
    units = [
        is_in_unit(str(readings.header.cell(1, index)), str(column.label), column.unit)
        for index, column in enumerate(columns)
    ]

    def fit(at: Range, title: str, law: str, constants: list[tuple[str, str, str]]) -> Block:
        arguments = f'Shear_rate,Shear_stress,"{law}"'
        rows = [("Yield stress", "Pa", "0.0"), *constants, ("R²", "", "0.0000")]
        results = [
            Result(label, "=" + value_by(units, f"INDEX(HT_RHEOFIT({arguments}),1,{index})"), unit, shown)
            for index, (label, unit, shown) in enumerate(rows, start=1)
        ]
        block = result_block(sheet, at, title, results)
        why = status_by(units, f'HT_WHY("HT_RHEOFIT",{arguments})')
        status_row(sheet, block.below(0), f"={why}", 7 - len(rows))
        return block

    bingham = fit(
        sheet["E4:G4"], "Bingham: τ = τ0 + η·γ", "bingham", [("Plastic viscosity", "Pa·s", "0.0000")]
    )
    curved = fit(
        sheet["E13:G13"],
        "Herschel–Bulkley: τ = τ0 + K·γ^n",
        "herschel-bulkley",
        [("Consistency", "Pa·s^n", "0.0000"), ("Flow index", "", "0.000")],
    )
    line = steps(
        sheet,
        sheet.heading(sheet["I4:K4"], "The fits"),
        Column("Shear rate", "1/s", "0"),
        "0",
        f"MAX({rates})",
        14,
    )
    at = [row.relative for row in line.body.rows()]
    tau0, eta = (bingham.cells.cell(row, 1) for row in range(2))
    straight = formula_column(
        sheet, line.beside, Column("Bingham", "Pa", "0.0"), [f"={tau0}+{eta}*{x}" for x in at]
    )
    tau0, k, n = (curved.cells.cell(row, 1) for row in range(3))
    bent = formula_column(
        sheet, straight.beside, Column("Herschel–Bulkley", "Pa", "0.0"), [f"={tau0}+{k}*{x}^{n}" for x in at]
    )
    series = [
        Series("Bingham", line.body, straight.body),
        Series("Herschel–Bulkley", line.body, bent.body, "dashed"),
        Series("Readings", rates, stresses, "points", "#000000"),
    ]
    xy_chart(
        sheet, sheet["E22:K36"], "Rheogram", Axis("Shear rate, 1/s"), Axis("Shear stress, Pa", "0"), series
    )
    return bingham, curved


def _pipes(sheet: Sheet) -> Range:
    top = sheet.heading(sheet["B4:H4"], "Pipes")
    pipes = input_table(sheet, top, [Column("Pipe", "", style.TEXT, PIPES)], [[pipe] for pipe in PIPES])
    return _at_duty(sheet, pipes, [f'"pipe",{row.relative}' for row in pipes.body.rows()])


def _models(sheet: Sheet, at: Range, pipe: str, herschel_bulkley: Block) -> Range:
    top = sheet.heading(at, "Models, in the chosen pipe")
    models = formula_column(sheet, top, Column("Model", "", style.TEXT), [*MODELS, "herschel-bulkley"])
    sheet.book.name("Herschel_Bulkley", herschel_bulkley.cells.row(0, 3))
    cases = [f'{pipe},"model",{row.relative}' for row in models.body.rows()]
    return _at_duty(sheet, models, [*cases[:-1], f"{cases[-1]},Herschel_Bulkley"])


def _at_duty(sheet: Sheet, names: Table, cases: list[str]) -> Range:
    sheet.set_lines(names.header.row(0), 2)
    table = row_table(sheet, names.beside, _AT_DUTY, len(cases), lambda header, row: HEAD(header, cases[row]))
    status_column(sheet, table.beside, 1, [HEAD.why(["shaft_power"], case) for case in cases])
    return names.cells.column(0, len(_AT_DUTY) + 2)


def _curve(sheet: Sheet, bore: Range) -> tuple[Range, Range, Range]:
    """Bores, their gradients, and the gradient in the exact bore, which may be typed in another unit."""
    bores = steps(sheet, sheet.chart_data("L4"), _BORE, f"0.75*{bore}", f"1.5*{bore}", 16)
    gradients = array_table(sheet, bores.beside, [_GRADIENT], 16, lambda names: HEAD(names, bores.cells))
    exact = HEAD("pressure_gradient [kPa/m]", f'"diameter [mm]",{bore}')
    at = gradients.cells.below(1)
    allowed = formula_column(sheet, at, _GRADIENT._replace(label="In the exact bore"), [exact])
    return bores.body, gradients.body, allowed.body


def _checks(sheet: Sheet, at: Range, check: Call) -> None:
    body = parts.check_table(sheet, at, check)
    sheet.paragraph(
        body.below(),
        "The restart pressure takes the yield stress of the flowing paste; a rested paste's may be much higher.",
        2,
    )
