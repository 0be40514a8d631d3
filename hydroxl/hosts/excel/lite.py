"""The script that binds a workbook's HT_ formulas to xlwings Lite.

Excel binds a formula to an Office add-in only as it is entered. So those that a file brings with it, from
hydroxl's workbooks or from another host, must each be entered again.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import xlwings

from hydroxl.hosts.xlsx.address import Area, Position

# Text and sheet names are matched only to be skipped. A mark is another host's: a path, or a prefix.
_QUOTED = r"'(?:[^']|'')*'"
_CALL = re.compile(
    rf"""(?<![\w.])(?P<mark>(?:(?:{_QUOTED}|\[\d+\]|[\w.]+)!)?(?:_xl(?:l|udf)\.|_xldudf_)?)(?P<opening>HT_\w+\()
    |"(?:[^"]|"")*"|{_QUOTED}""",
    re.IGNORECASE | re.VERBOSE,
)
_CELLS_IN_A_READ = 50_000  # Excel for the web refuses a reply of over 5 MB


class _Block(NamedTuple):
    """Cells with the same formula. That is all that Lite shows of an array entered with Ctrl+Shift+Enter."""

    area: Area
    formula: str


async def enter_formulas_again(book: xlwings.Book) -> None:
    entered, refused = 0, []
    for sheet in book.sheets:
        for block in _blocks(await _our_formulas(sheet)):
            if await _enter(book, _cells(sheet, block.area), block):
                entered += 1
            else:
                refused.append(f"{sheet.name}!{block.area}")
    print(f"HT_ formulas entered again: {entered}.")
    if refused:
        print(
            f"Excel refused these, which may show #NAME? or an old result: {', '.join(refused)}. "
            "Unprotect the sheet if need be, select each one, and press F2 and Enter, "
            "or Ctrl+Shift+Enter for an array."
        )


def _cells(sheet: xlwings.Sheet, area: Area) -> xlwings.Range:
    return sheet.range(area.corner, (area.bottom, area.right))


async def _our_formulas(sheet: xlwings.Sheet) -> dict[Position, str]:
    """In reading order."""
    found: dict[Position, str] = {}
    used = await sheet.get_used_range(values_only=True)
    if used is None:
        return found
    whole = Area.at((used.row, used.column), *used.shape)
    rows_in_a_read = _CELLS_IN_A_READ // whole.width
    for top in range(whole.top, whole.bottom + 1, rows_in_a_read):
        area = whole._replace(top=top, bottom=min(whole.bottom, top + rows_in_a_read - 1))
        cells = _cells(sheet, area).options(ndim=2)
        formulas, values = await cells.get_formula(), await cells.get_value()
        for row, column in area.positions():
            down, across = row - area.top, column - area.left
            formula = str(formulas[down][across])
            # Text that only looks like a formula is its own value.
            if formula.startswith("=") and formula != values[down][across] and _calls(formula):
                found[row, column] = formula
    return found


def _calls(formula: str) -> list[re.Match[str]]:
    return [match for match in _CALL.finditer(formula) if match["opening"]]


def _blocks(formulas: dict[Position, str]) -> Iterator[_Block]:
    remaining = dict(formulas)
    for (top, left), formula in formulas.items():
        if (top, left) not in remaining:
            continue
        bottom, right = top, left
        while remaining.get((top, right + 1)) == formula:
            right += 1
        while all(remaining.get((bottom + 1, column)) == formula for column in range(left, right + 1)):
            bottom += 1
        area = Area(top, left, bottom, right)
        for position in area.positions():
            del remaining[position]
        yield _Block(area, formula)


async def _enter(book: xlwings.Book, cells: xlwings.Range, block: _Block) -> bool:
    """Excel's refusals come as JavaScript's errors, which share no narrower class. The formula then stays."""
    if block.area.size > 1:
        with suppress(Exception):
            if await _edit_in_place(cells, block.formula):
                return True
    bare = _CALL.sub(lambda match: match["opening"] or match[0], block.formula)
    try:
        if block.area.size > 1:
            cells.formula_array = bare
        else:
            cells.formula = bare
        await book.flush()
    except Exception:
        return False
    return True


async def _edit_in_place(cells: xlwings.Range, formula: str) -> bool:
    """Replace has Excel read a formula again, and keeps its kind and size. The web has no other way with arrays.

    Each edit is one that can be seen, so that one which Excel ignores is not taken for done.
    """
    calls = _calls(formula)
    if marked := {call[0]: call["opening"] for call in calls if call["mark"]}:
        for spelling, opening in marked.items():
            cells.replace_all(spelling, opening, match_case=True)
        return not any(call["mark"] for call in _calls(await cells[0, 0].get_formula()))
    opening = calls[0]["opening"]
    cells.replace_all(opening, f"{opening} ", match_case=True)
    if await cells[0, 0].get_formula() == formula:
        return False
    cells.replace_all(f"{opening} ", opening, match_case=True)
    await cells[0, 0].get_formula()  # a read sends the edit, and brings any refusal
    return True
