"""The page that is signed: a workbook of its own, and a sheet of settling-line."""

from collections.abc import Sequence

from workbooks import parts, tailings, working
from workbooks.layout import style
from workbooks.layout.blocks import LEGEND, Call, input_block, key_results, result_block, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.ranges import Range
from workbooks.layout.tables import empty_table

CHECK = Call("HT_CHECK", tailings.INPUTS)

_WIDTHS = (16, 14.5, 10, 26, 9, 16, 14, 8, 9, 12)
_BLOCKS_AT = {"Slurry": "B7:D7", "Line": "B18:D18", "Pump": "E7:G7", "Limits": "E18:G18"}
_CURVE_AT, _ROUTE_AT = "H7:K7", "B31:K31"
_ROW_POINTS = 14


def write(book: Book) -> None:
    sheet = _page(
        book, f"{LEGEND} The heads of the GIW WBC 54 pump, N and p are published; the rest is illustrative."
    )
    for name, (title, inputs) in tailings.BLOCKS.items():
        input_block(sheet, sheet[_BLOCKS_AT[name]], title, name, inputs)
    parts.pump_curve(sheet, sheet[_CURVE_AT])
    parts.route(sheet, sheet[_ROUTE_AT])
    key_results(sheet, *_findings(sheet, CHECK("status")))
    write_working(book)


def write_working(book: Book) -> None:
    working.write(book, CHECK, 230)


def write_copy(book: Book) -> None:
    """The same page, showing the inputs that are typed on the workbook's other sheets."""
    sheet = _page(book, "The inputs are shown from the sheets Design, Route and Pump: change them there.")
    printed = []
    for name, (title, inputs) in tailings.BLOCKS.items():
        cells = sheet.heading(sheet[_BLOCKS_AT[name]], title).row(0, len(inputs))
        _show(sheet, cells, name, 0, [style.CELL, style.CELL | style.shown_as(style.ANY), style.ASIDE])
        printed.append(str(cells))
    for keyword, name, at, title, columns, height in (
        ("sections", "Route", _ROUTE_AT, parts.ROUTE_TITLE, tailings.ROUTE_COLUMNS, tailings.SECTIONS),
        (
            "pump_curve",
            "Pump_curve",
            _CURVE_AT,
            parts.CURVE_TITLE,
            tailings.CURVE_COLUMNS,
            tailings.PUMP_POINTS,
        ),
    ):
        table = empty_table(sheet, sheet.heading(sheet[at], title), columns, height)
        for row, look in enumerate((style.HEADER, style.HEADER_UNIT)):
            _show(sheet, table.header.row(row), name, row, [style.shown_as(c.shown) | look for c in columns])
        _show(sheet, table.body, name, 2, [style.CELL | style.shown_as(column.shown) for column in columns])
        printed.append(f'"{keyword}",{table.cells}')
    # A row inserted on another sheet can push an input off this page, which must then not be signed.
    used, shown = (call.within("fingerprint") for call in (CHECK, Call("HT_CHECK", ",".join(printed))))
    cut_short = '"Error: not every input is shown on this page; insert rows here, and copy a row into them"'
    _findings(sheet, f'=IF(IFERROR({used},"")=IFERROR({shown},""),{CHECK.within("status")},{cut_short})')


def _page(book: Book, remark: str) -> Sheet:
    sheet = Sheet(book, "Sign-off", _WIDTHS)
    sheet.native.set_portrait()
    sheet.native.set_margins(0.4, 0.4, 0.4, 0.55)
    sheet.native.set_default_row(_ROW_POINTS)
    sheet.native.set_row(sheet[_ROUTE_AT].top + 1, 2 * _ROW_POINTS)
    sheet.native.center_horizontally()
    sheet.title("Slurry pipeline: hydraulic calculation", remark)
    for text, label, box in (
        ("Project", "B4", "C4:G4"),
        ("Line", "B5", "C5:G5"),
        ("Document", "H4", "I4:K4"),
        ("Revision", "H5", "I5:K5"),
    ):
        sheet.put(sheet[label], text, {"bold": True, "indent": int(label.startswith("H"))})
        sheet.put(sheet[box], None, style.INPUT, {"align": "left"})
    return sheet


def _show(sheet: Sheet, cells: Range, name: str, skipped: int, looks: Sequence[style.Style]) -> None:
    """Each cell finds its source by position, so rows can be inserted on either sheet."""
    for row in range(cells.height):
        index = cells.count_to(row) + (f"+{skipped}" if skipped else "")
        for column, look in enumerate(looks):
            source = f"INDEX({name},{index},{column + 1})"
            formula = f'=IF({index}>ROWS({name}),"",IF({source}="","",{source}))'
            sheet.put(cells.cell(row, column), formula, look)


def _findings(sheet: Sheet, status: str) -> tuple[Range, Range]:
    """The lower half of the page. Returns the first and the last of the key results."""
    stamps = [CHECK.result("hydroxl version", "version"), CHECK.result("Fingerprint", "fingerprint")]
    results = result_block(sheet, sheet["B43:D43"], "Operating point", [*parts.operating_point(), *stamps])
    checks = parts.check_table(sheet, sheet["E43:K43"], CHECK)
    verdict = sheet["B1:K1"].moved(down=checks.below().top)
    sheet.put(verdict.cell(0), "Verdict", {"bold": True})
    sheet.put(
        verdict.column(1, verdict.width - 1), CHECK("verdict"), style.shown_as(style.TEXT), {"bold": True}
    )
    sheet.signal(verdict.cell(0, 1))
    status_cells = status_row(sheet, parts.not_examined(sheet, verdict.below(), CHECK).below(), status, 3)
    remark = sheet.paragraph(
        status_cells.below(),
        "Heads are in metres of water and pressures are gauge. Velocities are those of the section nearest to "
        "deposition. An input left blank takes its default. The fingerprint changes when any input does.",
        2,
    )
    _signatures(sheet, _method(sheet, remark.below()).below(1))
    return results.cells, status_cells


def _method(sheet: Sheet, at: Range) -> Range:
    """The words are HT_HELP's, so they follow the choice of model."""
    rows = sheet.heading(at, "Method and source").row(0, 5)
    for row, label, kind, name in (
        (rows.row(0, 3), "Friction loss", "model", CHECK("model")),
        (rows.row(3, 2), "Deposition", "critical_model", CHECK("critical_model")),
    ):
        sheet.put(row.cell(0), label)
        sheet.put(row.column(1), name, {"text_wrap": True, "valign": "top"})
        # auto adds its choice after a colon.
        method = f'LEFT({row.cell(0, 1)},FIND(":",{row.cell(0, 1)}&":")-1)'
        kinds, texts = (f"INDEX(HT_HELP({method}),0,{column})" for column in (1, 5))
        first = f'MATCH("{kind}",{kinds},0)'
        # A paste's critical velocity is its model's own, and has no entry.
        formula = f'=IF(ISNA({first}),"",INDEX({texts},{first})&". "&INDEX({texts},{first}+1)&".")'
        sheet.put(row.column(2, row.width - 2), formula, style.PARAGRAPH)
    return rows


def _signatures(sheet: Sheet, at: Range) -> None:
    for title, left, width in (("Prepared", 0, 3), ("Checked", 3, 3), ("Approved", 6, 4)):
        row = sheet.heading(at.column(left, width), title)
        for label, height in (("Name", 1), ("Date", 1), ("Signature", 3)):
            row = row.row(0, height)
            sheet.put(row.column(0), label, style.BOX, style.REMARK)
            sheet.put(row.column(1, width - 1), None, style.BOX, {"align": "left"})
            row = row.below()
