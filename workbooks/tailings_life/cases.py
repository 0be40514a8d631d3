"""The cases that the line must meet, and what each asks of it."""

from typing import NamedTuple

from workbooks import pages, parts
from workbooks.layout import style
from workbooks.layout.book import Book, Sheet
from workbooks.layout.charts import Series
from workbooks.layout.open_tables import plotted
from workbooks.layout.tables import Column, Table
from workbooks.tailings_life.design import ENVELOPE

MOST_CASES = 14
_COLUMNS = (
    Column("Case", shown=style.TEXT),
    Column("Throughput", "t/h"),
    Column("Solids by mass", "%"),
    Column("Extra lift", "m"),
    Column("Extra length", "m"),
    Column("Particle size", "mm"),
    Column("d85", "mm"),
    Column("Pump head factor"),
)
_CASES = (
    ("Year 1, nominal", 1000, 42),
    ("Year 1, turndown", 800, 36),
    ("Year 1, peak", 1200, 45),
    ("Year 1, coarse ore", 1050, 41, None, None, 0.13, 0.32),
    ("Year 8, nominal", 1000, 42, 14, 300),
    ("Year 8, thin", 1000, 37, 14, 300),
    ("Year 15, nominal", 1000, 42, 28, 600),
    ("Year 15, turndown", 800, 36, 28, 600),
    ("Year 15, coarse ore", 1050, 41, 28, 600, 0.13, 0.32),
    ("Year 15, peak, worn pumps", 1200, 45, 28, 600, None, None, 0.95),
)
# HT_ENVELOPE's table "duties". Each figure is the worse of the new line's and the worn.
_DUTIES = (
    ("Case", style.TEXT),
    ("Verdict", style.WORD),
    ("Dry solids, t/h", style.WHOLE),
    ("Flow, m³/h", style.WHOLE),
    ("Greatest speed ratio", "0.00"),
    ("Least speed ratio", "0.00"),
    ("Greatest speed, rpm", style.WHOLE),
    ("Motor, kW", style.WHOLE),
    ("NPSH required, m", "0.0"),
    ("NPSH available, m", "0.0"),
    ("Rating needed, kPa", style.WHOLE),
    ("Findings", style.TEXT),
)


class Listed(NamedTuple):
    """The typed cases, and each as a point of the window's chart."""

    table: Table
    points: Series


def write(book: Book) -> Listed:
    sheet = Sheet(book, "Cases", (26, 11, 11, 11, 11, 11, 11, 11, 11, 11, 11, 50, 3, 14, 14))
    sheet.title(
        "Cases", "Each row overrides the sheet Design, and a blank leaves it. A column may be any input."
    )
    typed = pages.named_table(
        sheet, sheet["B4"], "What changes", "Cases", _COLUMNS, _CASES, MOST_CASES - len(_CASES)
    )
    sheet.set_lines(typed.header.row(0), 2)

    at = typed.cells.below(1).sized(1, len(_DUTIES))
    duties = parts.findings(
        sheet, at, ENVELOPE.within("duties", '"units","metric"'), len(_DUTIES), MOST_CASES
    )
    body = parts.show(sheet, at, duties, [(label, kind, 1) for label, kind in _DUTIES])
    sheet.set_lines(at, 3)
    sheet.signal(body.column(len(_DUTIES) - 1))
    data = sheet.chart_data("O4")
    solids, throughput = (
        plotted(sheet, data.cell(0, 2 - at), _COLUMNS[at], typed.body.column(at)) for at in (2, 1)
    )
    return Listed(typed, Series("Cases", solids, throughput, "points", "#000000"))
