"""Runs the manual's examples. `python -m docs.examples [PAGE...]` rewrites each printed result that is out of date.

A fenced `excel` block holds one formula, and a fenced `python` block a program that shares its names with the rest of
its page. The `text` block after either holds what it prints, and may end in a line of "..." to leave out the rest.
A comment such as `<!-- book: settling-line -->` names the shipped workbook for the examples below it. Formulas may use
its named ranges, and programs find a copy of it in their folder.
"""

import io
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import chdir, redirect_stdout
from decimal import Decimal
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import openpyxl

from hydroxl.cells.values import Cell
from hydroxl.cli.terminal import cell_text
from hydroxl.hosts import HostError
from hydroxl.hosts.headless import Answer, evaluate

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
FENCE = re.compile(r"^```(?P<language>[^\s`]*)[^\n]*\n(?P<body>.*?)^```$", re.DOTALL | re.MULTILINE)
AND_SO_ON = "..."
WRITTEN_DIGITS = 4
EXACT_DIGITS = 15

_BOOK = re.compile(r"<!-- book: ([\w-]+) -->")
_NUMBER = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?(?:e[-+]\d+)?)(?!\w)")
_SCRATCH = TemporaryDirectory()


class Example(NamedTuple):
    source: str
    # None if no text block follows.
    printed: str | None
    # Where its text block is on the page, or belongs.
    span: tuple[int, int]
    exact: str
    rounded: str

    @property
    def is_current(self) -> bool:
        return agrees(self.printed or "", self.exact)

    @property
    def fresh_block(self) -> str:
        lines, old = self.rounded.splitlines(), (self.printed or "").splitlines()
        if old[-1:] == [AND_SO_ON] and len(lines) >= len(old):
            lines = [*lines[: len(old) - 1], AND_SO_ON]
        return "\n\n" * (self.printed is None) + "\n".join(["```text", *lines, "```"])


def agrees(printed: str, exact: str) -> bool:
    """Whether the words are the same, and each number is right to the figures printed. Spacing is free."""
    shown, found = printed.strip().splitlines(), exact.strip().splitlines()
    if shown[-1:] == [AND_SO_ON] and 1 < len(shown) <= len(found):
        shown, found = shown[:-1], found[: len(shown) - 1]
    ours, theirs = (
        _NUMBER.split("\n".join(" ".join(line.split()) for line in lines)) for lines in (shown, found)
    )
    return ours[::2] == theirs[::2] and all(map(_is_rounded_from, ours[1::2], theirs[1::2]))


def _is_rounded_from(printed: str, exact: str) -> bool:
    last_place = Decimal(10) ** int(Decimal(printed).as_tuple().exponent)
    return abs(Decimal(printed) - Decimal(exact)) <= last_place / 2


def examples(text: str) -> Iterator[Example]:
    """Runs each example on a page, in order."""
    blocks = list(FENCE.finditer(text))
    names: dict[str, Any] = {}
    with TemporaryDirectory() as folder:
        for block, following in zip(blocks, [*blocks[1:], None], strict=False):
            book = book_at(text, block.start())
            if block["language"] == "excel":
                result = answer(block["body"], book)
                exact, rounded = _table(result, EXACT_DIGITS), _table(result, WRITTEN_DIGITS)
            elif block["language"] == "python":
                exact = rounded = _run(block["body"], names, book, folder)
            else:
                continue
            if following and following["language"] == "text":
                yield Example(block["body"], following["body"], following.span(), exact, rounded)
            else:
                yield Example(block["body"], None, (block.end(), block.end()), exact, rounded)


def book_at(text: str, position: int) -> str | None:
    return [None, *_BOOK.findall(text, 0, position)][-1]


def answer(formula: str, book: str | None) -> Answer:
    formula = " ".join(line.strip() for line in formula.strip().splitlines())
    try:
        return evaluate(formula)
    except HostError:
        if book is None:
            raise
    return evaluate(formula, _stored_values(book))


@cache
def _stored_values(book: str) -> Path:
    """The sheets that hold a workbook's named ranges, as values, so that no example waits for its studies."""
    contents = openpyxl.load_workbook(ROOT / "workbooks" / f"{book}.xlsx", data_only=True)
    named = {title for name in contents.defined_names.values() for title, _ in name.destinations}
    for title in set(contents.sheetnames) - named:
        del contents[title]
    path = Path(_SCRATCH.name) / f"{book}.xlsx"
    contents.save(path)
    return path


def _table(result: Answer, digits: int) -> str:
    value = result.value
    rows = [
        [_figure(cell, digits) for cell in row] for row in (value if isinstance(value, list) else [[value]])
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return "\n".join([*lines, *result.reasons])


def _figure(cell: Cell, digits: int) -> str:
    is_long = isinstance(cell, float) and 10**digits - 0.5 <= abs(cell) < 1e9
    return f"{cell:.0f}" if is_long else cell_text(cell, digits)


def _run(program: str, names: dict[str, Any], book: str | None, folder: str) -> str:
    if book:
        shutil.copy(ROOT / "workbooks" / f"{book}.xlsx", folder)
    with chdir(folder), redirect_stdout(io.StringIO()) as output:
        exec(program, names)
    return output.getvalue()


def refreshed(text: str) -> str:
    for example in reversed([each for each in examples(text) if not each.is_current]):
        start, end = example.span
        text = text[:start] + example.fresh_block + text[end:]
    return text


def main(pages: list[Path]) -> None:
    for page in pages:
        text = page.read_text(encoding="utf-8")
        if (fresh := refreshed(text)) != text:
            page.write_text(fresh, encoding="utf-8", newline="\n")
            print(f"Rewrote results in {page.name}. Check that its sentences still agree with them.")


if __name__ == "__main__":
    main([Path(each) for each in sys.argv[1:]] or PAGES)
