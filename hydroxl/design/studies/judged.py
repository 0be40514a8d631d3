"""HT_CHECK's findings for many cases, as arrays."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Source
from hydroxl.cases.concerns import GRADES_ONLY
from hydroxl.cases.engine import answer
from hydroxl.cases.given import Given
from hydroxl.cases.report import InputError
from hydroxl.design.checks.judgement import Judgement
from hydroxl.design.checks.question import CHECK, KEYS, Checks
from hydroxl.design.studies.samples import NUMBER, NUMBERED_INPUTS
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import Floats, Real, Text

Blocks = list[tuple[NDArray[np.intp], Checks]]


class _Kept(Checks):
    """Leaves each block that gets a verdict where it can be read afterwards."""

    def __init__(self, kept: Blocks, given: Given) -> None:
        super().__init__(given)
        self._kept = kept
        given.use(NUMBER.name, GRADES_ONLY)

    @property
    def verdict(self) -> Text:
        verdict = super().verdict
        # A lone number is the engine's probe for unused inputs.
        if isinstance(places := self.given.values[NUMBER.name], np.ndarray):
            self._kept.append((places.astype(np.intp), self))
        return verdict


class Judged:
    """`values`, `limits` and `grades` have a row a case and a column for each of KEYS. A bad case's are NaN."""

    def __init__(
        self, inputs: Mapping[str, Source], is_readable: NDArray[np.bool_], *, with_status: bool
    ) -> None:
        self._blocks: Blocks = []
        self.count = len(is_readable)
        question = replace(CHECK, inputs=NUMBERED_INPUTS, solution=partial(_Kept, self._blocks))
        numbered: dict[str, Source] = {**inputs, NUMBER.name: np.arange(self.count, dtype=float)}
        if not with_status:
            numbered[GRADES_ONLY] = "yes"
        found = answer(question, numbered, ["verdict"], with_status=with_status)
        self.statuses: Any = np.ravel(np.array(found.status, object))
        self.faults = np.ravel(found.faults.get("verdict", np.zeros(self.count, np.int8)))
        self.is_sound = is_readable & (self.faults == 0)
        parts = np.full((3, self.count, len(KEYS)), np.nan)
        for places, checks in self._blocks:
            for column, key in enumerate(KEYS):
                for whole, part in zip(parts, checks.judgement.outcomes[key], strict=False):
                    whole[places, column] = part
        parts[:, ~self.is_sound] = np.nan
        self.values, self.limits, self.grades = parts

    def of_each(self, read: Callable[[Checks], Real | Text], missing: float | str = np.nan) -> Any:
        """`missing` in the cases that lack it."""
        found = np.full(self.count, missing, object if isinstance(missing, str) else float)
        for places, checks in self._blocks:
            with suppress(InputError, ArithmeticError):
                found[places] = read(checks)
        found[~self.is_sound] = missing
        return found

    def require(self, read: Callable[[SolvedLine], Real]) -> None:
        """Raise the reason, if the cases lack an input for this."""
        for _, checks in self._blocks:
            read(checks.judgement.solved)

    def extreme(self, read: Callable[[SolvedLine], Real], sign: float) -> Floats:
        """In each case, the greatest over the conditions that it is checked in; the least if `sign` is −1."""

        def over_conditions(judgement: Judgement) -> Real:
            signed = (
                np.where(each.cases, sign * read(each.solved), -np.inf) for each in judgement.conditions
            )
            greatest: Real = np.max(np.broadcast_arrays(*signed), axis=0)
            return sign * greatest

        found: Floats = self.of_each(lambda checks: over_conditions(checks.judgement))
        return found
