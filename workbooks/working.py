"""The sheet that a checker follows: each input, default and equation, down to the verdict of the checks."""

from workbooks import parts
from workbooks.layout import style
from workbooks.layout.blocks import Call, result_block, status_row
from workbooks.layout.book import Book, Sheet
from workbooks.layout.open_tables import open_array

_WORDS = style.CELL | style.shown_as(style.STATUS)
# From a viscosity in m²/s to a power in watts.
_NUMBER = "[<0.001]0.0###E+00;[<10000]0.0#####;#,##0"
_VALUE = style.CELL | style.shown_as(_NUMBER) | style.IN_TABLE | {"text_wrap": True}


def write(book: Book, check: Call, height: int) -> None:
    """In a table with room for `height` rows."""
    sheet = Sheet(book, "Working", (24, 23, 84, 16, 8, 33))
    sheet.title("Working of the checks", "In SI. Each value is the one that the calculation used.")
    stamps = [
        check.result("Sign-off checks", "verdict", shown=style.STATUS),
        check.result("hydroxl version", "version"),
        check.result("Fingerprint", "fingerprint"),
    ]
    block = result_block(sheet, sheet["B4:G4"], "The calculation", stamps)
    top = parts.not_examined(sheet, block.below(0), check, 2).below()
    explained = f'HT_EXPLAIN("{check.function}","verdict",{check.inputs})'
    table = open_array(sheet, top.row(3, height), explained, [*[_WORDS] * 3, _VALUE, _WORDS, _WORDS])
    status_row(sheet, top, f"={table.status(check.within('status'))}", 2)
    header, steps = table.body.row(0), table.body.row(1, height - 1)
    sheet.colour_when(header, "TRUE", style.HEADER)
    sheet.signal(steps.column(3))
    value = steps.cell(0, 3).relative
    sheet.colour_when(steps.column(3), f"OR({value}=0,{value}<=-0.001)", {"num_format": "0.0#####"})
    sheet.set_lines(steps, 2)
    sheet.run_on(header)
