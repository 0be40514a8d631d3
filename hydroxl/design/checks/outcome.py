"""What one sign-off check finds."""

from collections.abc import Iterable
from functools import reduce
from typing import NamedTuple

import numpy as np

from hydroxl.physics.arrays import NAN, Mask, Real, Text, absolute, anywhere, log, text_where, where

# From best to worst, by grade. The last two are graded below 0, so that they bar no PASS.
VERDICTS = np.array(["PASS", "NOT CHECKED", "WARN", "FAIL", "NOT APPLICABLE", "NOT EXAMINED"], dtype=object)
NOT_APPLICABLE, NOT_EXAMINED, PASS, NOT_CHECKED, WARN, FAIL = map(float, range(-2, 4))
UNEXPLAINED = "it cannot be calculated for this case"


class Outcome(NamedTuple):
    value: Real
    limit: Real
    grade: Real
    # Why it is NOT CHECKED, where it is.
    lack: object = UNEXPLAINED
    # Where some of what the check is about was not looked at, whatever the grade of the rest.
    has_gap: Mask = False
    # Words that follow the value and the limit in a status.
    remark: Text = ""
    # Which of a judgement's conditions gave it.
    condition: Real = 0.0


DOES_NOT_APPLY = Outcome(NAN, NAN, NOT_APPLICABLE)
UNEXAMINED = Outcome(NAN, NAN, NOT_EXAMINED, has_gap=True)


def at_least(value: Real, limit: Real) -> Real:
    return where(value >= limit, PASS, where(value < limit, FAIL, NOT_CHECKED))


def doubted(grade: Real, doubt: Mask) -> Real:
    return where(doubt & (grade == PASS), WARN, grade)


def worst(outcomes: Iterable[Outcome]) -> Outcome:
    """Case by case: by grade, and then the nearest to failing, or the furthest past it."""

    def worse(first: Outcome, second: Outcome) -> Outcome:
        gaps = [absolute(log(absolute(np.divide(each.value, each.limit)))) for each in (first, second)]
        is_tighter = where(first.grade == FAIL, gaps[1] - gaps[0], gaps[0] - gaps[1]) > 1e-9
        is_worse = (second.grade > first.grade) | ((second.grade == first.grade) & is_tighter)
        return Outcome(
            where(is_worse, second.value, first.value),
            where(is_worse, second.limit, first.limit),
            where(is_worse, second.grade, first.grade),
            first.lack if anywhere(first.grade == NOT_CHECKED) else second.lack,
            first.has_gap | second.has_gap,
            text_where(is_worse, second.remark, first.remark),
            where(is_worse, second.condition, first.condition),
        )

    return reduce(worse, outcomes)


def words(grade: Real) -> Text:
    verdicts: Text = VERDICTS[np.asarray(grade, dtype=np.intp)]
    return verdicts
