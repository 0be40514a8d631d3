"""For questions whose one case is itself an array of cases: a study is made of each in turn."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from math import isnan
from typing import Any

import numpy as np

from hydroxl.cases.given import Given, Input, Unreadable
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, Finding, ImpossibleInput, InputError
from hydroxl.cases.table import Table
from hydroxl.cases.work import check_work, route_rows
from hydroxl.design.checks.outcome import VERDICTS
from hydroxl.design.fingerprint import fingerprint
from hydroxl.physics.arrays import NAN, Text
from hydroxl.version import __version__

_MOST_CASES = 500
# Of every check of one case, in the units of `check_work`.
COST_OF_CHECKS = 40.0
# A check with an event follows a water hammer, which takes about 50 ms.
_COST_OF_AN_EVENT = 100_000


class NoAnswer(InputError):
    fault = Fault.NO_SOLUTION


def error_of(fault: int, status: str) -> InputError:
    """An inner case's failure, as the study's own."""
    kinds: dict[int, type[InputError]] = {Fault.IMPOSSIBLE: ImpossibleInput, Fault.NO_SOLUTION: NoAnswer}
    return kinds.get(fault, InputError)(status.removeprefix("Error: "))


def sound_number(given: Given, name: str) -> float:
    """An input of a single case. Raises if it is impossible."""
    value = float(given.number(name))
    if isnan(value):
        finding = next(each for each in given.findings if each.details[:1] == (name,))
        raise error_of(finding.fault or 0, finding.template.format(*finding.details))
    return value


def check_study(inputs: Mapping[str, object], cost: float = 1.0, **counts: int) -> None:
    """The limit on work for so many checks of one line. `cost` is that of a check at each row of its route."""
    check_work(cost, **counts, **route_rows(inputs))
    if "event" in inputs:
        check_work(cost * _COST_OF_AN_EVENT, **counts)


def accepted_grade(given: Given) -> float:
    return float(VERDICTS.tolist().index(given.text("accept")))


def percent(share: float) -> str:
    """Never rounded to none or to all."""
    return "over 99.9 %" if 0.999 < share < 1 else f"{100 * share:.3g} %"


class Study(ABC):
    """Of one case. An output that it cannot give raises InputError."""

    def __init__(self, given: Given) -> None:
        self.given = given
        self.cases = 1  # in the call, which share one limit on work

    def number(self, name: str) -> float:
        return sound_number(self.given, name)

    def output(self, name: str) -> float | str:
        value: float | str = getattr(self, name)
        return value

    @abstractmethod
    def warnings(self) -> Iterator[str]: ...


class EachCase:
    """The solution that the engine sees. `studies` makes one for each of a number of cases."""

    version = __version__

    def __init__(self, studies: Callable[[Given, int], Sequence[Study]], given: Given) -> None:
        self.given = given
        self._make = studies
        # Each study reports for itself the inputs that its cases do not use.
        given.use(*given.values)
        for route in map(given.values.get, ROUTES):
            if isinstance(route, Table):
                given.use(*route.columns)

    @lazy
    def _studies(self) -> Sequence[Study]:
        count = case_count(self.given)
        if count > _MOST_CASES:
            raise InputError(
                f"{count:,} cases are more than the {_MOST_CASES} that this function takes; split them"
            )
        return self._make(self.given, count)

    @property
    def only(self) -> Any:
        """The study of a table's one case."""
        return self._studies[0]

    @property
    def fingerprint(self) -> Text:
        return fingerprint(self.given)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "named_model":
            raise AttributeError(name)
        studies = self._studies
        if len(studies) == 1:
            return studies[0].output(name)
        values, errors = {}, {}
        for at, study in enumerate(studies):
            try:
                values[at] = study.output(name)
            except InputError as error:
                errors[at] = error
        for at, failure in errors.items():
            self.given.findings.append(Finding(self._only(at), failure.fault, "{}", (failure.reason,)))
        if not values:
            raise errors[0]
        is_text = isinstance(next(iter(values.values())), str)
        blank = "" if is_text else NAN
        return np.array([values.get(at, blank) for at in range(len(studies))], object if is_text else float)

    def _only(self, at: int) -> Any:
        return np.arange(len(self._studies)) == at

    def review(self) -> None:
        for at, study in enumerate(self._studies):
            try:
                for warning in study.warnings():
                    self.given.warn(self._only(at), "{}", warning)
            except InputError as error:
                self.given.warn(self._only(at), "not fully checked: {}", error.reason)


def case_count(given: Given) -> int:
    return max((len(value) for value in given.values.values() if isinstance(value, np.ndarray)), default=1)


def one_by_one(study: Callable[[Given], Study], given: Given, count: int) -> list[Study]:
    """Each with the inputs of its own case alone."""
    values = given.values.items()
    studies = [
        study(Given({name: _at(value, at) for name, value in values}, given.quantities))
        for at in range(count)
    ]
    for each in studies:
        each.cases = count
    return studies


def _at(value: Input, at: int) -> Input:
    if isinstance(value, Unreadable) and isinstance(value.reason, np.ndarray):
        return value._replace(reason=value.reason[at])
    return float(value[at]) if isinstance(value, np.ndarray) else value
