"""A concentrate line of 150 km: piston pumps, a choke station, and a wall to suit each stretch."""

from workbooks import pages, parts, shutdown, surge, working
from workbooks.layout import style
from workbooks.layout.blocks import SPARE, Call, Input, status_row
from workbooks.layout.book import Book, Content, Sheet
from workbooks.layout.open_tables import open_table
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column

_MODELS = ("auto", "wasp", "herschel-bulkley", "bingham")
BLOCKS = {
    "Slurry": (
        "Slurry and duty",
        (
            Input("Solids density", 4200, "kg/m³", "a copper concentrate"),
            Input("Solids by mass", 62, "%", "cw"),
            Input("Particle size", 0.03, "mm", "d50"),
            Input("d85", 0.06, "mm", "85 % of the solids are finer"),
            Input("Yield stress", 3, "Pa"),
            Input("Plastic viscosity", 12, "mPa·s"),
            Input("Temperature", 20, "°C"),
            Input("Model", "auto", "", "it chooses the loss and deposition methods", _MODELS),
            Input("Throughput", 300, "t/h", "dry solids"),
            SPARE,
        ),
    ),
    "Line": (
        "Line",
        (
            Input("Allowable stress", 322, "MPa", "72 % of the yield strength of X65 steel"),
            Input("Wear allowance", 2, "mm", "the line is checked both new and worn"),
            Input("Min line pressure", 5, "bar", "kept at summits, and at a booster's suction"),
            SPARE,
        ),
    ),
    "Pump": (
        "Pumps, at each station",
        (
            Input("Pump type", "positive displacement"),
            Input("Pumps in parallel", 2, "", "running; a standby is not counted"),
            Input("Pump efficiency", 90, "%"),
            Input("Motor rating", 630, "kW", "of each pump"),
            Input("Pump max pressure", 130, "bar"),
            Input("Relief pressure", 120, "bar", "what a pump can put on a blocked line"),
            SPARE,
        ),
    ),
}
_BLOCKS = ",".join(BLOCKS)
INPUTS = f'{_BLOCKS},"survey",Survey'
HEAD, CHECK = Call("HT_HEAD", INPUTS), Call("HT_CHECK", INPUTS)

_STEP_KM = 2
# fmt: off
LEVELS = (
    900, 888, 871, 876, 894, 912, 905, 921, 948, 972, 965, 987, 1016, 1031, 1024, 1052, 1083, 1109, 1102,
    1128, 1153, 1170, 1146, 1121, 1113, 1082, 1048, 1021, 1002, 1010, 981, 952, 938, 920, 912, 925, 941, 934,
    953, 972, 968, 989, 1001, 996, 1012, 1024, 1030, 984, 921, 872, 824, 753, 697, 631, 583, 508, 440, 366,
    291, 220, 204, 183, 176, 152, 135, 129, 109, 94, 87, 69, 57, 46, 36, 28, 21, 15,
)
# By km: a name, the pipe from there on, a loss coefficient, and pumps.
_FEATURES: dict[int, tuple[Content, ...]] = {
    0: ("Mine", "NPS 10 Sch 40", None, 1),
    36: ("Booster", "NPS 10 Sch 60", None, 1),
    42: ("Summit",),
    92: ("Ridge",),
    102: (None, "NPS 10 Sch 80"),
    112: (None, "NPS 10 Sch 100"),
    118: ("Choke station", None, 3800),
    150: ("Port",),
}
# fmt: on
_PIPES = tuple(f"NPS {size} Sch {schedule}" for size in (8, 10, 12) for schedule in (40, 60, 80, 100))
_SURVEY_COLUMNS = (
    Column("Chainage", "km"),
    Column("Elevation", "m"),
    Column("Name", shown=style.TEXT),
    Column("Pipe", "", style.TEXT, _PIPES),
    Column("Fitting loss"),
    Column("Pumps"),
)
_STATIONS = (
    *pages.envelope_columns("km", "0.0"),
    Column("Shaft power", "kW", style.WHOLE),
    Column("Note", shown=style.TEXT),
)
_EVENT = (
    Input("Event", "valve closure", "", "", surge.EVENTS),
    Input("Closing valve", "Port", "", "a name on the sheet Survey"),
    Input("Closure time", 60, "s"),
    Input("Stop time", 10, "s", "of a pump that trips"),
)
_RESTED = (Input("Rested yield stress", 9, "Pa", "after the longest stop"),)
_THROUGHPUTS = (260, 280, 290, 300, 305, 320)
_AT_A_THROUGHPUT = (
    Column("Flow", "m³/h", style.WHOLE),
    Column("Velocity", "m/s", "0.00"),
    Column("Velocity ratio", shown="0.00"),
    Column("Shaft power", "kW", style.WHOLE),
    Column("Slack length", "km", "0.0"),
    Column("Required back pressure", "bar", "0.0"),
)
_PROPOSED = (
    Column("Station", shown=style.TEXT),
    Column("Chainage", "km", "0.0"),
    Column("Elevation", "m", style.WHOLE),
    Column("Suction pressure", "bar", "0.0"),
    Column("Discharge pressure", "bar", "0.0"),
)


def write(book: Book) -> None:
    results = [
        HEAD.result("Flow", "flow", "m³/h", "0.0"),
        HEAD.result("Least velocity", "velocity", "m/s", "0.00"),
        HEAD.result("Critical velocity", "critical_velocity", "m/s", "0.00"),
        HEAD.result("Regime", "regime"),
        HEAD.result("Mean friction", "pressure_gradient", "bar/km", "0.00"),
        HEAD.result("Added by all the pumps", "pressure", "bar", "0.0"),
        HEAD.result("Highest running pressure", "max_pressure", "bar", "0.0"),
        HEAD.result("Surge on a sudden stop", "surge_pressure", "bar", "0.0"),
        HEAD.result("Highest when blocked", "shut_in_pressure", "bar", "0.0"),
        HEAD.result("Length that runs slack", "slack_length", "km", "0.0"),
        HEAD.result("Shaft power", "shaft_power", "kW", style.WHOLE),
        HEAD.result("Specific energy", "specific_energy", "kWh/t/km", "0.000"),
    ]
    remark = (
        "The levels, pipes, pump stations and choke are on the sheet Survey. The choke holds the descent full. "
        "Its loss falls as the bore wears, so it is set to keep the ridge's margin in the worn line. "
        "The wall near the port is set by a blockage: the full column, with the booster at its relief pressure."
    )
    status = parts.overall_status(HEAD, ["shaft_power"], CHECK)
    pages.design(
        book,
        pages.Front("Concentrate line", BLOCKS, {"At the duty, when new": results}, CHECK, status, remark),
    )
    chainages = _profile(book)
    _survey(book)
    _studies(book)
    working.write(book, CHECK, 200)
    remark = (
        "The valve at the port shuts, and the booster runs on to its relief pressure. Its tank keeps the wave from "
        "the first span. Try a pump trip: with the port left open, the descent drains and the column parts."
    )
    surge.write(book, INPUTS, _EVENT, remark)
    remark = (
        "The pumps keep their flow while the front passes. Water loses only half as much as slurry in the choke, so "
        "the descent runs slack as slurry refills it. A fixed choke cannot prevent that: the port must add the back "
        "pressure of the last chart as the front moves. Left full, the line needs no such control."
    )
    shutdown.write(book, INPUTS, chainages, _RESTED, remark)


def _profile(book: Book) -> Range:
    """Returns the stations' chainages."""
    sheet = Sheet(book, "Profile", (29, *[8.5] * 9, 38, 3, *[10] * 7))
    sheet.title("Pressures along the line", "The peak must stay under the rating at every station.")
    charts = sheet["B4:L43"]
    table = pages.stations(sheet, charts.below(1), INPUTS, _STATIONS, len(LEVELS) + 14)
    pages.envelope_charts(sheet, charts, table, _STATIONS)
    sheet.native.set_portrait()
    sheet.run_on(table.header)
    return table.body.column(1)


def _survey(book: Book) -> None:
    sheet = Sheet(book, "Survey", (12, 12, 22, 22, 14, 10))
    sheet.title("Survey", "A pipe holds until the next. Pumps, and a choke's K, stand at their row.")
    rows = [(km := _STEP_KM * index, level, *_FEATURES.get(km, ())) for index, level in enumerate(LEVELS)]
    table = pages.named_table(sheet, sheet["B4"], parts.ROUTE_TITLE, "Survey", _SURVEY_COLUMNS, rows, 10)
    book.name("Survey_without_pumps", table.cells.column(0, len(_SURVEY_COLUMNS) - 1))
    sheet.native.set_portrait()
    sheet.run_on(table.header)


def _studies(book: Book) -> None:
    sheet = Sheet(book, "What-if", (12, 9, 9, 9, 10, 8, 14, 8, 84))
    sheet.title(
        "Other throughputs, and where the pumps might go", "The choke stays as it is on the sheet Survey."
    )
    top = sheet.heading(
        sheet["B4:J4"], "By throughput: the figures are for the new line, the verdict for new and worn"
    )
    study = pages.what_if(sheet, top, Column("Throughput", "t/h"), _THROUGHPUTS, HEAD, _AT_A_THROUGHPUT)
    study.judge(sheet, study.results.beside, CHECK, lines=5)

    boosters = Call("HT_BOOSTERS", f'{_BLOCKS},"survey",Survey_without_pumps')
    top = sheet.heading(study.values.below(1).sized(1, 9), "The fewest stations for these pipes and pumps")
    table = open_table(sheet, top.row(2), _PROPOSED, 5, boosters.within)
    sheet.set_lines(table.header.row(0), 2)
    status_row(sheet, top, f"={table.status(boosters.within('status'))}", 2)
