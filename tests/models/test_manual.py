"""Each page on the models opens with a formula that gives the result printed under it."""

import re
from contextlib import suppress
from pathlib import Path

import pytest

from hydroxl.cli import main

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("page", ["deposition", "settling-models", "paste-models", "dense-solids"])
def test_the_opening_formula_gives_its_result(page, capsys, monkeypatch):
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    formula, printed = re.search(r"(=HT_.*?)\n\ngives ([\d.]+) ", text, re.DOTALL).groups()
    monkeypatch.setattr("sys.argv", ["hydroxl", "eval", " ".join(formula.split())])
    with suppress(SystemExit):
        main()
    assert round(float(capsys.readouterr().out), len(printed.partition(".")[2])) == float(printed)
