"""Write a workbook, then calculate it so that the file holds its results."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from hydroxl.hosts.headless import recalculate
from hydroxl.hosts.headless.summary import Summary
from workbooks import (
    concentrate_line,
    cyclone_feed,
    dense_solids,
    field_test,
    gravity_backfill,
    hand_check,
    paste_line,
    pipe_options,
    settling_line,
    sign_off,
    spigots,
    tailings_life,
    thickened_tailings,
)
from workbooks.layout.book import Book

WORKBOOKS: dict[str, Callable[[Book], None]] = {
    "settling-line": settling_line.write,
    "thickened-tailings": thickened_tailings.write,
    "cyclone-feed": cyclone_feed.write,
    "concentrate-line": concentrate_line.write,
    "gravity-backfill": gravity_backfill.write,
    "spigots": spigots.write,
    "paste-line": paste_line.write,
    "pipe-options": pipe_options.write,
    "field-test": field_test.write,
    "dense-solids": dense_solids.write,
    "sign-off": sign_off.write,
    "hand-check": hand_check.write,
    "tailings-life": tailings_life.write,
}


def draft(name: str, folder: Path) -> Path:
    """The workbook with its formulas, but no results."""
    path = folder / f"{name}.xlsx"
    book = Book(path)
    WORKBOOKS[name](book)
    book.close()
    return path


def build(name: str, folder: Path) -> Summary:
    with tempfile.TemporaryDirectory() as scratch:
        path = draft(name, Path(scratch))
        return recalculate(path, folder / path.name)
