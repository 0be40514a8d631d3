"""The one declaration of a sign-off check, from which its row, its outputs and its working all follow."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeAlias

from hydroxl.cases.given import Given
from hydroxl.cases.report import Fault, MissingInput, NotApplicable
from hydroxl.design.checks.outcome import DOES_NOT_APPLY, NOT_CHECKED, UNEXPLAINED, Outcome, worst
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.station_duty import StationDuty
from hydroxl.physics.arrays import NAN, anywhere

Judge: TypeAlias = Callable[[SolvedLine], Outcome]

_SPOKEN_UNITS = {"W": (" kW", 1e3), "Pa": (" bar", 1e5), "": ("", 1.0)}


class Meaning(NamedTuple):
    """A check's value or its limit in words, and the symbols of the working that it rests on."""

    words: str
    symbols: str = ""


@dataclass(frozen=True)
class Check:
    """Any warning that is raised with `check=key` keeps it from passing. Calling it declares how it is judged."""

    key: str
    name: str
    unit: str
    value: Meaning
    limit: Meaning
    applies: Callable[[SolvedLine], bool] = lambda solved: True
    # The key of the row of "all" that carries its verdict, if it has no row of its own there.
    folds_into: str = ""
    # What not_examined says of it, where its outcome has a gap.
    gap: str = ""
    # Whether the functions that make no checks give its warnings too.
    is_shared: bool = False
    # What the value is, if it has no unit and the name does not say.
    measure: str = ""

    def __call__(self, judge: Judge) -> Judge:
        CHECKS[self.key], _JUDGES[self.key] = self, judge
        return judge

    @property
    def label(self) -> str:
        return self.name + f" [{self.unit}]" * bool(self.unit) + f" ({self.measure})" * bool(self.measure)

    @property
    def spoken_unit(self) -> tuple[str, float]:
        """As a status gives it, and its size in SI."""
        return _SPOKEN_UNITS.get(self.unit, (f" {self.unit}", 1.0))

    def outcome(self, solved: SolvedLine) -> Outcome:
        """Before its warnings are counted."""
        if not self.applies(solved):
            return DOES_NOT_APPLY
        return _attempted(solved.given, partial(_JUDGES[self.key], solved))


CHECKS: dict[str, Check] = {}
_JUDGES: dict[str, Judge] = {}


def _attempted(given: Given, judge: Callable[[], Outcome], place: str = "") -> Outcome:
    """NOT CHECKED, with the reason, where it cannot be made."""
    start = len(given.findings)
    try:
        outcome = judge()
    except (MissingInput, NotApplicable) as error:
        is_placed = not place or str(error.reason).startswith(place)
        return Outcome(NAN, NAN, NOT_CHECKED, error.reason if is_placed else f"{place}: {error.reason}")
    is_lacking = outcome.grade == NOT_CHECKED
    for finding in given.findings[start:] if outcome.lack == UNEXPLAINED and anywhere(is_lacking) else ():
        # One reason stands for all the cases, so it may hold no figures.
        is_plain = finding.fault == Fault.NO_SOLUTION and all(
            isinstance(each, str) for each in finding.details
        )
        if is_plain and anywhere(finding.cases & is_lacking):
            return outcome._replace(lack=finding.template.format(*finding.details))
    return outcome


def worst_station(solved: SolvedLine, judge: Callable[[StationDuty], Outcome]) -> Outcome:
    """One station that lacks an input does not hide another that fails."""
    route = None if solved.pumping.are_alike else solved.route
    return worst(
        _attempted(solved.given, partial(judge, each), route.label(each.leg) if route else "")
        for each in solved.stations
    )
