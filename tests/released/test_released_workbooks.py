"""A workbook saved with an earlier release recalculates whole, with the same flows and fingerprint."""

import re
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

from tests.cli.running import hydroxl
from tests.workbooks.books import values

RELEASED = sorted(Path(__file__).parent.glob("*/*.xlsx"))


def kept_cells(path):
    """The cells of an operating point's flow and of a fingerprint."""
    for sheet in openpyxl.load_workbook(path):
        for row in sheet.iter_rows():
            for cell in row:
                formula = str(getattr(cell.value, "text", cell.value))
                if re.match(r'=(HT_OPPOINT\("flow\b|HT_CHECK\("fingerprint")', formula):
                    yield f"{sheet.title}!{cell.coordinate}"


def test_every_release_is_kept():
    assert Counter(path.parent.name for path in RELEASED) == {"0.1.0": 6, "0.2.0": 13}
    assert sum(len(list(kept_cells(path))) for path in RELEASED) >= 4


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_recalculates_strictly(path, tmp_path):
    result = hydroxl("recalc", path, "-o", tmp_path / "out.xlsx", "--strict")
    assert result.returncode == 0, result.stdout + result.stderr
    before, after = values(path), values(tmp_path / "out.xlsx")
    for address in kept_cells(path):
        expected = before[address]
        assert after[address] == (
            expected if isinstance(expected, str) else pytest.approx(expected, rel=1e-9)
        )
