"""A tailings main that ends in a row of spigots, and which of them can be open together."""

from itertools import combinations

from workbooks import centrifugals, pages, parts
from workbooks.layout import style
from workbooks.layout.blocks import (
    LEGEND,
    SPARE,
    Call,
    Input,
    key_results,
    result_block,
    stacked_blocks,
    status_row,
)
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Axis, Series, column_chart
from workbooks.layout.open_tables import open_table
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column, formula_column

NETWORK = Call("HT_NETWORK", 'Slurry,Line,Pump,Spigots,"branches",Branches,"pump_curve",Pump_curve')

_SPEED, _IMPELLER, CURVE = centrifugals.PUMPS["SP-200"]
SETS = [", ".join(each) for size in range(1, 5) for each in combinations("ABCD", size)]
BLOCKS = {
    "Spigots": ("Spigots", (Input("Open outlets", "B, D", "", "by name, with commas between", SETS),)),
    "Slurry": (
        "Slurry",
        (
            Input("Solids density", 2700, "kg/m³"),
            Input("Solids by mass", 30, "%", "cw"),
            Input("Particle size", 0.13, "mm", "d50"),
            Input("d85", 0.3, "mm", "85 % of the solids are finer"),
            Input(
                "Model", "auto", "", "it chooses the methods", ("auto", "wilson", "four-component", "wasp")
            ),
            SPARE,
        ),
    ),
    "Line": (
        "Line",
        (
            Input("Pipe material", "polyethylene", "", "", ("polyethylene", "steel", "rubber")),
            Input("Pressure rating", 10, "bar"),
            Input("Closure time", 30, "s", "of the spigots' valves, for surge"),
            Input("Min velocity ratio", 1.1, "", "the margin over deposition"),
            SPARE,
        ),
    ),
    "Pump": (
        "Pump",
        (
            Input("Curve speed", _SPEED, "rpm", "its curve is on the sheet Branches"),
            Input("Pump speed", 640, "rpm"),
            Input("Impeller diameter", _IMPELLER, "mm"),
            Input("Motor rating", 110, "kW"),
            Input("Suction head", 2, "m", "the sump's level above the pump"),
            SPARE,
        ),
    ),
}
_BRANCH_COLUMNS = (
    Column("From", shown=style.TEXT),
    Column("To", shown=style.TEXT),
    Column("Length", "m"),
    Column("Diameter", "mm"),
    Column("Lift", "m"),
    Column("Fitting loss"),
    Column("Open", shown=style.WORD, choices=("yes", "no")),
)
BRANCHES = (
    ("Sump", "Tee A", 220, 250, 8, 3),
    ("Tee A", "A", 12, 160, 0, 8),
    ("Tee A", "Tee B", 40, 200, 0, 0.3),
    ("Tee B", "B", 12, 160, 0, 8),
    ("Tee B", "Tee C", 40, 190, 0, 0.3),
    ("Tee C", "C", 12, 160, 0, 8),
    ("Tee C", "Tee D", 40, 170, 0, 0.3),
    ("Tee D", "D", 12, 160, 0, 8),
)
_SPARE_BRANCHES = 12
_FLOWS = (
    Column("Branch", shown=style.TEXT),
    Column("Branch flow", "m³/h", style.WHOLE),
    Column("Branch solids", "t/h", style.WHOLE),
    Column("Branch velocity", "m/s", "0.00"),
    Column("Branch velocity ratio", shown="0.00"),
    Column("Start pressure", "kPa", style.WHOLE),
    Column("End pressure", "kPa", style.WHOLE),
    Column("Note", shown=style.TEXT),
)
_OUTCOMES = (
    Column("Flow", "m³/h", style.WHOLE),
    Column("Shaft power", "kW", style.WHOLE),
    Column("Velocity ratio", shown="0.00"),
    Column("Governing branch", shown=style.TEXT),
)


def write(book: Book) -> None:
    design = Sheet(book, "Design", (17, 14, 7, 33, 1.5, 19, 14, 8, 8, 13, 9, 9, 36))
    design.title("Spigots on a tailings dam", f"{LEGEND} The example is illustrative.")
    inputs, free = stacked_blocks(design, design["B4:E4"], BLOCKS)
    remark = (
        "The main is sized for two spigots at a time, and the sheet Together tries every set. "
        "Beyond the last one that is open the main is a dead leg, in which solids settle: "
        "shut it, on the sheet Branches, or flush it before it is used again."
    )
    design.paragraph(free, remark, 4)
    _results(design, design["G4:N4"])
    _sets(book, inputs["Min velocity ratio"])
    _branches(book)


def _results(sheet: Sheet, at: Range) -> None:
    results = [
        NETWORK.result("Flow", "flow", "m³/h", style.WHOLE),
        NETWORK.result("Total dynamic head", "tdh", "m", "0.0"),
        NETWORK.result("Shaft power", "shaft_power", "kW", style.WHOLE),
        NETWORK.result("Least velocity ratio", "velocity_ratio", shown="0.00"),
        NETWORK.result("In the branch", "governing_branch"),
        NETWORK.result("Sign-off checks", "verdict", shown=style.STATUS),
        NETWORK.result("Fingerprint", "fingerprint"),
    ]
    block = result_block(sheet, at, "With those spigots open", results)
    status = parts.not_examined(sheet, block.below(0), NETWORK).below().row(0, 3)
    top = sheet.heading(status.below(1), "Each branch")
    table = open_table(sheet, top, _FLOWS, len(BRANCHES) + _SPARE_BRANCHES, NETWORK.within)
    sheet.set_lines(table.header.row(0), 2)
    status_row(sheet, status, "=" + table.status(NETWORK.why(["verdict"]).removeprefix("=")))
    key_results(sheet, block.cells, status)


def _sets(book: Book, limit: Range) -> None:
    sheet = Sheet(book, "Together", (12, 8, 8, 9, 17, 11, 124, 3, 12, 12))
    sheet.title(
        "Which spigots can be open together",
        "Each row is the whole network with those spigots open. A ratio of 0 means that a branch sands up.",
    )
    chart = sheet["B4:H20"]
    top = sheet.heading(chart.below(1), "Each set of spigots")
    study = pages.what_if(sheet, top, Column("Open outlets", shown=style.TEXT), SETS, NETWORK, _OUTCOMES)
    judged = [Column("Verdict", shown=style.WORD), Column("Status", shown=style.STATUS)]
    verdicts = study.more(sheet, study.results.beside, judged, NETWORK).body
    sheet.signal(verdicts)
    sheet.set_lines(study.values, 2)
    # With every spigot open, several branches have something to report.
    sheet.set_lines(study.values.row(len(SETS) - 1), 4)

    at, series = sheet.chart_data(top.cell(-1, 8).relative), []
    ratios = study.results.body.column(2)
    bars = {
        "Clear of deposition": ("0", "IF({0}>={1},{0},0)"),
        "Too slow; a stub where a branch sands up": ("0.1", "IF({0}>={1},0,MAX({0},0.1))"),
    }
    for name, (stub, bar) in bars.items():
        formulas = [
            f'=IF(LEFT({status.relative},5)="Error",{stub},IF({ratio.relative}="",{stub},'
            f"{bar.format(ratio.relative, limit.full)}))"
            for ratio, status in zip(ratios.rows(), verdicts.column(1).rows(), strict=True)
        ]
        column = formula_column(sheet, at, Column(name, shown="0.00"), formulas)
        series.append(Series(name, study.values, column.body))
        at = column.beside
    title, ratio = "Least velocity over deposition velocity, in any branch", Axis("Velocity ratio", "0.0")
    column_chart(sheet, chart, title, ratio, series, stacked=True, x_title="Spigots open")


def _branches(book: Book) -> None:
    sheet = Sheet(book, "Branches", (13, 13, 10, 10, 8, 11, 8, 3, 9, 9, 10, 14))
    sheet.title("The network and its pump", "One row a pipe. A node that nothing leaves is a spigot.")
    table = pages.named_table(
        sheet, sheet["B4"], "Branches", "Branches", _BRANCH_COLUMNS, BRANCHES, _SPARE_BRANCHES
    )
    remark = (
        "Diameter is the bore. Fitting loss is the sum of K, with a spigot's pinch valve and 1 for its outlet. "
        "Open outlets, on the sheet Design, opens the spigots; Open shuts a length of the main at its start."
    )
    sheet.paragraph(table.cells.below(), remark, 3)
    pages.named_table(
        sheet, sheet["J4"], "Pump curve, on water", "Pump_curve", centrifugals.CURVE_COLUMNS, CURVE, 5
    )
