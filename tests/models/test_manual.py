"""Each page on the models opens with a formula that gives the result printed under it."""

import re
from pathlib import Path

import pytest

from hydroxl.cli import main

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["deposition", "settling-models", "paste-models", "dense-solids"])
def test_the_opening_formula_gives_its_result(page, capsys):
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    formula, printed = re.search(r"(=HT_.*?)\n\ngives ([\d.]+) ", text, re.DOTALL).groups()
    main(["eval", " ".join(formula.split())])
    assert round(float(capsys.readouterr().out), len(printed.partition(".")[2])) == float(printed)
