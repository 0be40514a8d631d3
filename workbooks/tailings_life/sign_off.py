"""The page that is signed: the verdict and what it leaves out, the matrix, the governing cases and the window."""

from workbooks import parts
from workbooks.layout import style
from workbooks.layout.blocks import key_results, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Series
from workbooks.layout.open_tables import OpenTable, open_table
from workbooks.layout.ranges import Range
from workbooks.layout.tables import Column
from workbooks.tailings_life import window
from workbooks.tailings_life.cases import MOST_CASES
from workbooks.tailings_life.design import ENVELOPE

_CHECKS = (
    *(
        "Operating point",
        "Deposition",
        "Stability",
        "Pump range",
        "Motor",
        "NPSH",
        "Pressure",
        "Pump pressure",
    ),
    *("Top size", "Velocity", "Model range", "Model agreement"),
)
_TO_BUY = (
    ("Greatest speed", "greatest_pump_speed", "rpm", style.WHOLE),
    ("Motor, with its reserve", "greatest_motor_power", "kW", style.WHOLE),
    ("NPSH required", "greatest_npsh_required", "m", "0.0"),
    ("Rating, when worn", "required_rating", "bar", "0.0"),
)


def page(book: Book) -> Sheet:
    sheet = Sheet(book, "Sign-off", (27, *[9.6] * (len(_CHECKS) + 1)))
    sheet.native.set_portrait()
    sheet.title(
        "Tailings line: operating envelope",
        "The inputs are on the sheets Design and Cases. Print them with this page; the fingerprint covers both.",
    )
    for label, at, box in (("Project", "B4", "C4:H4"), ("Document and revision", "I4:K4", "L4:O4")):
        sheet.put(sheet[at], label, {"bold": True, "align": "left" if at == "B4" else "right"})
        sheet.put(sheet[box], None, style.INPUT, {"align": "left"})
    return sheet


def fill(sheet: Sheet, series: list[Series]) -> None:
    matrix = _matrix(sheet, sheet["B15:O15"])
    governing, shown = _governing(sheet, matrix.cells.below(1))
    _verdict(sheet, sheet["B6:O6"], matrix.status(governing.status(ENVELOPE.within("status"))))
    charted = shown.below(1).sized(23, 14)
    _to_buy(sheet, shown.row(-1).moved(across=9).sized(1, 5))
    window.chart(sheet, charted, series)
    _signatures(sheet, charted.below(1))


def _verdict(sheet: Sheet, at: Range, status: str) -> None:
    rows = sheet.heading(at, "Verdict on all the cases").row(0, 5)
    for row, label, output in (
        (rows.row(0), "Verdict", "verdict"),
        (rows.row(1, 2), "Not examined", "not_examined"),
        (rows.row(3), "Fingerprint", "fingerprint"),
        (rows.row(4), "hydroxl version", "version"),
    ):
        sheet.put(row.cell(0), label)
        bold: style.Style = {"bold": output == "verdict"}
        sheet.put(
            row.column(1, row.width - 1), ENVELOPE(output), style.CELL, style.shown_as(style.STATUS), bold
        )
    sheet.signal(rows.cell(0, 1))
    key_results(sheet, rows, status_row(sheet, rows.below(), f"={status}", 2))


def _matrix(sheet: Sheet, at: Range) -> OpenTable:
    columns = [
        Column("Case", shown=style.TEXT),
        *(Column(name, shown=style.WORD) for name in ("Verdict", *_CHECKS)),
    ]
    table = open_table(sheet, sheet.heading(at, "Cases against checks"), columns, MOST_CASES, ENVELOPE.within)
    sheet.set_lines(table.header.row(0), 2)
    sheet.native.set_row(table.header.top + 1, 3)
    sheet.signal(table.body.column(1, len(columns) - 1))
    return table


def _governing(sheet: Sheet, at: Range) -> tuple[OpenTable, Range]:
    table = parts.findings(sheet, at, ENVELOPE.within("governing", '"units","metric"'), 5)
    *figures, _ = parts.CHECK_COLUMNS
    columns = [*figures, ("Verdict", style.WORD, 2), ("Governing case", style.TEXT, 3)]
    return table, parts.show(sheet, at.sized(1, 8), table, columns)


def _to_buy(sheet: Sheet, at: Range) -> None:
    row = sheet.heading(at, "What must be bought")
    for label, output, unit, shown in _TO_BUY:
        sheet.put(row.column(0, 3), label, {"bold": True})
        sheet.put(row.cell(0, 3), ENVELOPE(f"{output} [{unit}]"), style.shown_as(shown), {"bold": True})
        sheet.put(row.cell(0, 4), unit, style.REMARK, {"indent": 1})
        sheet.put(row.below(), f'="for "&{ENVELOPE.within(f"{output}_case")}', style.CELL, style.REMARK)
        row = row.below(1)


def _signatures(sheet: Sheet, at: Range) -> None:
    spans = {"Name": (1, 5), "Date": (6, 2), "Signature": (8, 6)}
    row = sheet.heading(at, "Signed")
    for title, (left, _) in spans.items():
        sheet.put(at.cell(0, left), title, style.HEADING)
    for role in ("Prepared", "Checked", "Approved"):
        sheet.set_lines(row, 2)
        sheet.put(row.cell(0), role, style.BOX)
        for span in spans.values():
            sheet.put(row.column(*span), None, style.BOX, {"align": "left"})
        row = row.below()
