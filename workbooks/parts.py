"""Parts that several workbooks have: the route, the pump's curve, an operating point and the checks."""

from collections.abc import Sequence
from itertools import zip_longest

from workbooks import tailings
from workbooks.layout import style
from workbooks.layout.blocks import Call, Result
from workbooks.layout.book import Sheet
from workbooks.layout.open_tables import OpenTable, open_array
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Table, input_table

ROUTE_TITLE, CURVE_TITLE = "Route, in order of flow", "Pump curve, on water"

# Outputs that need more inputs than a flow does.
POWERS = ("shaft_power", "standard_motor")

# Of the rows of HT_CHECK's table, in its order.
_CRITERIA = (
    "pump and line must balance",
    "at least the limit",
    "flow over unstable flow, at least",
    "within the curve",
    "with reserve, at most the rating",
    "available, at least the limit",
    "worst section, at most the limit",
    "any is a WARN",
    "WARN above the limit",
    "WARN above the limit",
    "at most the limit",
    "at most the limit",
    "at least the limit",
    "at most the limit",
    "at most the limit",
    "at most the limit",
    "no stall, and no limit passed",
)
# Flows and ratios share a column. In falling order the conditions would drop a minus sign.
_CHECK_NUMBER = "[<100]0.00;[<1000]0.0;#,##0"
CHECK_COLUMNS = (
    ("Check", style.TEXT, 1),
    ("Value", _CHECK_NUMBER, 1),
    ("Limit", _CHECK_NUMBER, 1),
    ("Verdict", style.WORD, 1),
)
MOST_CHECKS = 20


def route(sheet: Sheet, at: Range) -> Table:
    top = sheet.heading(at.sized(1, len(tailings.ROUTE_COLUMNS)), ROUTE_TITLE)
    spare = tailings.SECTIONS - len(tailings.ROUTE)
    table = input_table(sheet, top, tailings.ROUTE_COLUMNS, tailings.ROUTE, spare)
    sheet.book.name("Route", table.cells)
    return table


def pump_curve(sheet: Sheet, at: Range) -> Table:
    top = sheet.heading(at.sized(1, len(tailings.CURVE_COLUMNS)), CURVE_TITLE)
    spare = tailings.PUMP_POINTS - len(tailings.CURVE)
    table = input_table(sheet, top, tailings.CURVE_COLUMNS, tailings.CURVE, spare)
    sheet.book.name("Pump_curve", table.cells)
    return table


def operating_point() -> list[Result]:
    point = Call("HT_OPPOINT", tailings.INPUTS)
    return [
        point.result("Flow", "flow", "m³/h", style.WHOLE),
        point.result("Dry solids", "throughput", "t/h", style.WHOLE),
        point.result("Head", "head", "m", "0.0"),
        point.result("Highest pressure", "max_pressure", "bar", "0.0"),
        point.result("Velocity", "velocity", "m/s", "0.00"),
        point.result("Deposition velocity", "critical_velocity", "m/s", "0.00"),
        point.result("Velocity ratio", "velocity_ratio", shown="0.00"),
        point.result("Shaft power", "shaft_power", "kW", style.WHOLE),
        point.result("Motor needed", "standard_motor", "kW", style.WHOLE),
        point.result("Specific energy", "specific_energy", "kWh/t/km", "0.000"),
    ]


def verdict(check: Call) -> list[Result]:
    return [
        check.result("Sign-off checks", "verdict", shown=style.STATUS),
        check.result("Fingerprint", "fingerprint"),
    ]


def overall_status(call: Call, outputs: Sequence[str], check: Call) -> str:
    """Why these outputs fail, or else what the checks find, or else any warning of the outputs."""
    why, found = call.why(outputs).removeprefix("="), check.within("status")
    return f'=IF(OR(LEFT({why},5)="Error",{found}="OK"),{why},{found})'


def not_examined(sheet: Sheet, at: Range, check: Call, lines: int = 3) -> Range:
    """What the verdict above it does not cover."""
    cells = at.row(0, lines)
    sheet.put(cells.cell(0), "Not examined")
    sheet.put(
        cells.column(1, cells.width - 1), check("not_examined"), style.CELL, style.shown_as(style.STATUS)
    )
    return cells


def findings(sheet: Sheet, top: Range, call: str, width: int, rows: int = MOST_CHECKS) -> OpenTable:
    """A table with its own headings, kept beside the printed page for the page to show."""
    at = top.moved(across=len(sheet.widths) + 2 - top.left).sized(rows + 1, width)
    sheet.native.set_column(at.left, at.left + width - 1, 24)
    return open_array(sheet, at, call, [style.REMARK] * width)


def show(sheet: Sheet, top: Range, table: OpenTable, columns: Sequence[tuple[str, str, int]]) -> Range:
    """The first columns of `findings`, each with its heading, its kind and how many cells wide it is."""
    sheet.heading(top, "")
    body, left = top.row(1, table.body.height - 1), 0
    for index, (label, kind, width) in enumerate(columns):
        sheet.put(
            top.column(left, width),
            label,
            style.HEADING,
            style.shown_as(style.TEXT if kind == style.TEXT else style.WORD),
            {"text_wrap": True},
        )
        for row, cells in enumerate(body.column(left, width).rows(), start=1):
            source = table.body.cell(row, index).relative
            sheet.put(cells, f'=IF({source}="","",{source})', style.CELL, style.shown_as(kind))
        if label == "Verdict":
            sheet.signal(body.column(left))
        left += width
    return body


def check_table(sheet: Sheet, at: Range, check: Call, units: str = '"metric"') -> Range:
    """Every check, in four columns. The rest of `at` says how each is judged."""
    body = show(sheet, at, findings(sheet, at, check.within("checks", '"units"', units), 6), CHECK_COLUMNS)
    if at.width > 4:
        for row, criterion in zip_longest(body.rows(), _CRITERIA):
            verdict = row.cell(0, 3).relative
            said = (
                criterion
                and f'=IF(OR({verdict}="",{verdict}="NOT APPLICABLE",{verdict}="NOT EXAMINED"),"","{criterion}")'
            )
            sheet.put(row.column(4, at.width - 4), said, style.ASIDE)
    return body
