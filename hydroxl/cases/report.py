"""What went wrong in which cases. Text is built only when a status is asked for."""

from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple, Protocol

import numpy as np

from hydroxl.cases.concerns import MODEL_RANGE
from hydroxl.physics.arrays import Mask, Text


class Fault(IntEnum):
    """Why a case has no answer. Zero, in an array of faults, means that it has one."""

    MALFORMED = 1
    IMPOSSIBLE = 2
    NO_SOLUTION = 3


class InputError(ValueError):
    """A fault common to all the cases in hand, such as a table that makes no sense."""

    fault = Fault.MALFORMED

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class ImpossibleInput(InputError):
    fault = Fault.IMPOSSIBLE


class MissingInput(InputError):
    """An input that this output needs was not given. Other outputs may do without it."""


class NotApplicable(InputError):
    """The output has no meaning for this model."""

    fault = Fault.NO_SOLUTION


class Stretch(NamedTuple):
    """A section by its number, a branch by its name, or a part of a route from one chainage to another."""

    heading: str
    start: float
    end: float | None = None
    name: str = ""


class Places(Protocol):
    def stretches(self, case: int) -> Iterator[tuple[str, Stretch]]:
        """Each stretch of one case's line where a finding holds, after the finding's words there."""


class Finding(NamedTuple):
    """A failure, or a warning if `fault` is None. Array `details` hold one value a case."""

    cases: Mask
    fault: Fault | None
    template: str
    details: tuple[object, ...]
    place: str | Places = ""
    check: str = MODEL_RANGE

    def texts(self, among: Mask, count: int) -> Iterator[tuple[int, str]]:
        """The index and the words of each case in `among` that this finding concerns."""
        indices = np.flatnonzero(np.broadcast_to(self.cases & among, count))
        columns = [
            np.broadcast_to(detail, count)[indices].tolist()
            if isinstance(detail, np.ndarray)
            else [detail] * len(indices)
            for detail in self.details
        ]
        for index, *details in zip(indices.tolist(), *columns, strict=True):
            yield index, self.template.format(*details)
