"""Each page on a study opens with a formula that gives the result printed under it."""

import re
from pathlib import Path

import pytest

from tests.cli.running import hydroxl

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["risk", "optimum", "pipes", "envelope"])
def test_the_opening_formula_gives_its_result(page):
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    formula, printed = re.search(r"(=HT_.*)\n\ngives (.*)", text).groups()
    for cell in hydroxl("eval", formula).stdout.strip().split("\t"):
        assert (f"{float(cell):.3g}" if cell[0].isdigit() else cell) in printed
