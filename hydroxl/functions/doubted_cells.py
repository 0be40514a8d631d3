"""A warning from reading the cells, such as of a column that was not used, bars a PASS as any other does."""

import numpy as np

from hydroxl.cases.concerns import MODEL_RANGE
from hydroxl.cases.engine import Answer
from hydroxl.cases.table import Entry
from hydroxl.cells.arguments import Cases
from hydroxl.physics.arrays import Real, Text, text_where

_LABEL = "model range"


def _count(cases: Cases) -> Real:
    return sum((np.where(where, 1.0, 0.0)[()] for where, _ in cases.warnings), 0.0)


def _warned(verdict: Text, count: Real) -> Text:
    return text_where((count > 0) & ((verdict == "PASS") | (verdict == "NOT CHECKED")), "WARN", verdict)


def count_in_verdicts(cases: Cases, found: Answer) -> None:
    values, count = found.values, _count(cases)
    for name in values.keys() & {"verdict", f"{MODEL_RANGE}_verdict"}:
        values[name] = _warned(values[name], count)
    for name in values.keys() & {f"{MODEL_RANGE}_value"}:
        values[name] = values[name] + count


def count_in_checks(cases: Cases, rows: list[list[Entry]]) -> None:
    """For a table whose rows are checks: a label, a value, a limit and a verdict."""
    for row in rows:
        if str(row[0]).startswith(_LABEL) and isinstance(row[1], float):
            count = float(_count(cases))
            row[1], row[3] = row[1] + count, str(_warned(str(row[3]), count))
