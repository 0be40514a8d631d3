"""Kril's method: dense solids in water, and coal in a gas at high pressure."""

from workbooks import tailings
from workbooks.layout import style
from workbooks.layout.blocks import (
    LEGEND,
    SPARE,
    Call,
    Input,
    input_block,
    key_results,
    kind_of,
    result_block,
    status_row,
)
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, column_chart, xy_chart
from workbooks.layout.tables import Column, array_table, input_table, row_table, steps

SOURCE = (
    "Berman, Kril, Sobota, Vlasak and Bournaski, “Some results of experimental and theoretical modeling of "
    "hydrotransport of high density bulk materials”"
)
# Density, size and bore are the paper's; the concentrations are illustrative.
MATERIALS = (
    ("Fine iron ore", 4630, 0.031, 103, 20),
    ("Ore, small bore", 4450, 0.058, 103, 20),
    ("Ore, large bore", 4450, 0.058, 206, 20),
    ("Mill scale", 5370, 1.41, 103, 5),
    ("Copper powder", 8477.7, 0.0421, 25.4, 10),
)
GASES = ("methane", "air", "nitrogen", "carbon dioxide", "flue gas")
_CRITICAL_MODELS = ("kril", "durand", "wilson", "oroskar-turian", "wasp", "gillies", "auto")
_WIDTHS = (18, 13, 7, 36, 1.5, 21, 12, 11, 28, 3, 11, 14, 14, 14, 14)
_POINTS = 15


def write(book: Book) -> None:
    _slurry(book)
    _materials(book)
    _pneumatic(book)


def _slurry(book: Book) -> None:
    sheet = Sheet(book, "Slurry", _WIDTHS)
    sheet.title(
        "Dense solids: iron ore concentrate",
        f"{LEGEND} The ore and the bore are the paper's; the duty is illustrative.",
    )
    inputs = [
        Input("Solids density", 4450, "kg/m³"),
        Input("Particle size", 0.058, "mm", "d50"),
        Input("Solids by volume", 20, "%", "cv, as delivered"),
        Input("Temperature", 20, "°C", "the carrier is water"),
    ]
    ore = input_block(sheet, sheet["B4:E4"], "Slurry", "Slurry", inputs)
    inputs = [
        Input("Throughput", 280, "t/h", "dry solids"),
        Input("Diameter", 206, "mm", "bore of a steel pipe"),
        Input("Length", 2000, "m"),
        Input("Lift", 10, "m", "outlet above the sump's level"),
        Input("Pump efficiency", 70, "%", "on slurry"),
        SPARE,
    ]
    line = input_block(sheet, ore.below(), "Line and duty", "Line", inputs)
    inputs = [
        Input("Model", "kril", "", "of the friction loss", tailings.MODELS),
        Input("Critical model", "kril", "", "of the deposition velocity", _CRITICAL_MODELS),
        Input("kril_k0", 0.4, "", "friction of the solids on the wall"),
        Input("kril_alpha", 1, "", "factor on the deposition velocity"),
        SPARE,
    ]
    method = input_block(sheet, line.below(), "Method", "Method", inputs)
    sheet.paragraph(
        method.below(),
        f"The equations are those of {SOURCE}. The paper does not print their closures. The defaults are hydroxl's "
        "own and have no measured check, so the status always warns. Fit kril_k0 and kril_alpha to loop readings "
        'with HT_CALIBRATE, or add any closure that =HT_HELP("kril") lists.',
        5,
    )
    head = Call("HT_HEAD", "Slurry,Line,Method")
    results = [
        head.result("Flow", "flow", "m³/h", style.WHOLE),
        head.result("Velocity", "velocity", "m/s", "0.00"),
        head.result("Deposition velocity", "critical_velocity", "m/s", "0.00"),
        head.result("Velocity ratio", "velocity_ratio", "", "0.00"),
        head.result("Gradient", "gradient", "m/m", "0.0000"),
        head.result("Pump pressure", "pressure", "bar", "0.0"),
        head.result("Shaft power", "shaft_power", "kW", style.WHOLE),
        head.result("Specific energy", "specific_energy", "kWh/t/km", "0.000"),
    ]
    block = result_block(sheet, sheet["G4:J4"], "Results", results)
    status = status_row(sheet, block.below(0), head.why(["shaft_power"]), 4)
    key_results(sheet, block.cells, status)

    at = sheet.chart_data("L4")
    critical, velocity = block.value("Deposition velocity"), block.value("Velocity")
    speeds = steps(
        sheet,
        at,
        Column("Velocity", "m/s", "0.00"),
        str(critical),
        f"MAX(2.5*{critical},{velocity})",
        _POINTS,
    )
    gradient = Call("HT_GRADIENT", head.inputs)
    names = [Column(name, "", "0.0000") for name in ("kril", "monofractional", "four-component")]
    curves = array_table(
        sheet,
        speeds.beside,
        names,
        _POINTS,
        lambda header: gradient("gradient", speeds.cells, '"model"', header.row(0)),
    )
    water = array_table(
        sheet,
        curves.beside,
        [Column("water", "", "0.0000")],
        _POINTS,
        lambda _: gradient("gradient", speeds.cells, '"cv",0'),
    )
    series = [Series(curves.header.cell(0, i), speeds.body, curves.body.column(i)) for i in range(len(names))]
    series += [
        Series("water", speeds.body, water.body, "dashed", style.GREY),
        Series("Duty", velocity, block.value("Gradient"), "mark", "#000000"),
    ]
    axes = Axis("Velocity, m/s", "0.0", None), Axis("Gradient, m/m", "0.00")
    xy_chart(sheet, status.below(1).row(0, 16), "Friction above deposition", *axes, series)


def _materials(book: Book) -> None:
    sheet = Sheet(book, "Materials", (16, 9, 9, 10, 10, *[13] * len(_CRITICAL_MODELS)))
    sheet.title(
        "Deposition velocity by each method",
        "The materials and bores are the paper's; the concentrations are illustrative.",
    )
    columns = [
        Column("Name", shown=style.TEXT),
        Column("Solids density", "kg/m³"),
        Column("Particle size", "mm"),
        Column("Diameter", "mm"),
        Column("Solids by volume", "%"),
    ]
    cases = input_table(
        sheet, sheet.heading(sheet["B4:F4"], "In water at 20 °C"), columns, MATERIALS, 2, header_lines=2
    )
    critical = Call("HT_VCRIT", f'"critical_model",{sheet["G5:M5"]}')
    names = [Column(name, "m/s", "0.00") for name in _CRITICAL_MODELS]
    top = sheet.heading(sheet["G4:M4"], "Deposition velocity")
    height = cases.body.height
    found = row_table(
        sheet, top, names, height, lambda _, row: critical("critical_velocity", cases.row_as_case(row))
    )

    top = sheet.heading(cases.cells.below(1).sized(1, 12), "Status")
    sheet.paragraph(
        top.sized(1, 5),
        "A warning means that the material is outside the data of that method, or, for kril, that the closures are "
        "hydroxl's own. To read one in full, enter the material on the sheet Slurry and choose the critical model.",
        5,
    )
    kinds = [Column(f"={found.header.cell(0, index)}", "", style.WORD) for index in range(len(names))]
    statuses = row_table(
        sheet,
        top.cell(0, 5),
        kinds,
        height,
        lambda _, row: kind_of(critical.within("status", cases.row_as_case(row))),
    )
    sheet.signal(statuses.body)
    series = [
        Series(found.header.cell(0, i), cases.body.column(0), found.body.column(i)) for i in range(len(names))
    ]
    chart = statuses.cells.below(1).moved(across=-5).sized(18, 12)
    column_chart(sheet, chart, "Deposition velocity", Axis("m/s", "0.0"), series, stacked=False)


def _pneumatic(book: Book) -> None:
    sheet = Sheet(book, "Pneumatic", _WIDTHS)
    sheet.title(
        "Coal in a gas at high pressure",
        "This sheet alone needs the Python package CoolProp. The coal is the paper's; the rest is illustrative.",
    )
    inputs = [
        Input("Carrier", "methane", "", "", GASES),
        Input("Carrier pressure", 6, "MPa", "absolute, at the inlet; at most 10"),
        Input("Temperature", 15, "°C", "the same all along the line"),
        Input("Solids density", 1500, "kg/m³"),
        Input("Particle size", 0.085, "mm", "d50"),
        Input("Solids by mass", 50, "%", "50 is 1 kg of solids to 1 kg of gas"),
    ]
    mixture = input_block(sheet, sheet["B4:E4"], "Gas and solids", "Gas", inputs)
    inputs = [
        Input("Throughput", 45, "t/h", "dry solids"),
        Input("Diameter", 150, "mm", "bore of a steel pipe"),
        Input("Length", 500, "m"),
        Input("Lift", 0, "m"),
        Input("Fitting loss", 2, "", "sum of K; 2 speeds the solids up from rest"),
        SPARE,
    ]
    line = input_block(sheet, mixture.below(), "Line and duty", "Gas_line", inputs)
    sheet.paragraph(
        line.below(),
        "The pressure is integrated along the line as the gas expands. The inlet is nearest to deposition, and the "
        "velocities are the inlet's. Nothing measured checks this method at high pressure: use it to plan a test.",
        3,
    )
    head = Call("HT_HEAD", "Gas,Gas_line")
    results = [
        Call("HT_SLURRY", head.inputs).result("Gas density", "carrier_density", "kg/m³", "0.0"),
        head.result("Flow at the inlet", "flow", "m³/h", style.WHOLE),
        head.result("Velocity", "velocity", "m/s", "0.0"),
        head.result("Deposition velocity", "critical_velocity", "m/s", "0.0"),
        head.result("Velocity ratio", "velocity_ratio", "", "0.00"),
        head.result("Pressure drop", "pressure", "bar", "0.0"),
    ]
    block = result_block(sheet, sheet["G4:J4"], "Results", results)
    status = status_row(sheet, block.below(0), head("status"), 5)

    inlet = mixture.value("Carrier pressure")
    column = Column("Pressure", f"={inlet.moved(across=1)}", "0.00")
    at = sheet.chart_data("L4")
    pressures = steps(sheet, at, column, f"{inlet}/{_POINTS}", str(inlet), _POINTS)
    swept = f'"carrier_pressure ["&{pressures.header.cell(1)}&"]",{pressures.body}'
    critical = Call("HT_VCRIT", head.inputs)
    curve = array_table(
        sheet,
        pressures.beside,
        [Column("Critical velocity", "m/s", "0.0")],
        _POINTS,
        lambda header: critical(header, swept),
    )
    series = [
        Series("Deposition velocity", pressures.body, curve.body),
        Series("Duty", inlet, block.value("Velocity"), "mark", "#000000"),
    ]
    axes = Axis("Pressure, in the unit of Carrier pressure"), Axis("Velocity, m/s", "0")
    xy_chart(sheet, status.below(1).row(0, 16), "A denser gas carries the solids more slowly", *axes, series)
