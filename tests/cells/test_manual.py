"""The examples and limits in docs/inputs.md and docs/rules.md hold."""

import re
from pathlib import Path

from hydroxl.cases.given import Unreadable
from hydroxl.cases.work import MAX_WORK
from hydroxl.cells import limits
from hydroxl.cells.arguments import read_named
from hydroxl.cells.labels import Vocabulary
from hydroxl.design.studies import each_case
from hydroxl.models import INPUTS

DOCS = Path(__file__).parents[2] / "docs"
WORDS = Vocabulary(INPUTS)


def rows_under(heading, page="inputs.md"):
    section = (DOCS / page).read_text(encoding="utf-8").split(f"\n## {heading}\n")[1].split("\n## ")[0]
    rows = re.findall(r"^\| (.*) \| (.*) \|$", section, re.MULTILINE)[2:]
    assert rows
    return rows


def examples(text):
    return re.findall(r"`([^`]+)`", text)


def read(label, value):
    (entry,) = read_named(WORDS, [label, value]).inputs.values()
    return entry


def test_labels():
    for name, others in rows_under("Labels"):
        assert {WORDS.label(other).quantity.name for other in examples(others)} == set(examples(name))


def test_units():
    names = {"density": "solids_density", "pressure": "pressure_rating"}
    for kind, units in rows_under("Units"):
        for unit in examples(units):
            assert type(read(f"{names.get(kind, kind)} [{unit}]", 1.0)) is float, unit


def test_numbers_as_text():
    for texts, meaning in rows_under("Numbers as text"):
        for text in examples(texts):
            if meaning.startswith("an error"):
                assert isinstance(read("cv", text), Unreadable), text
            else:
                assert read("cv", text) == float(meaning.split(";")[0]), text


def test_limits():
    names = ["CASES", "RESULT_CELLS", "OUTPUTS", "RANGE_CELLS", "INPUT_CELLS", "BLOCK_CELLS"]
    stated = [f"{getattr(limits, f'MAX_{name}'):,}" for name in [*names, "LABEL_LENGTH", "UNIT_LENGTH"]]
    stated.insert(2, f"{each_case._MOST_CASES:,}")
    assert [most for _, most in rows_under("Limits on a call", "rules.md")] == [*stated, f"{MAX_WORK:,}"]
