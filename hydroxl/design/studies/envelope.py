"""HT_ENVELOPE: the checks over every case that a design must meet, what must be bought, and the safe window."""

import re
from collections.abc import Callable, Iterator
from functools import partial, reduce
from typing import Any, NamedTuple

import numpy as np

from hydroxl.cases import concerns
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.studies import ACCEPT, CASES, RANGES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, PASS, WARN, words
from hydroxl.design.checks.pressures import required_rating
from hydroxl.design.checks.question import KEYS
from hydroxl.design.studies.each_case import EachCase, NoAnswer, Study, accepted_grade, check_study, error_of
from hydroxl.design.studies.judged import Judged
from hydroxl.design.studies.named_cases import NamedCases
from hydroxl.design.studies.risk import STAMPS
from hydroxl.design.studies.window import NO_CHECK, TONNES_AN_HOUR, Part, Window
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.station_duty import StationDuty
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats, Real, failing_with, maximum, minimum

_MOST_NAMED = 3
_BETWEEN_GAPS = re.compile(r", (?![^(]*\))")
# A warning leaves a value on either side of its limit, so only this tells which of two is the worse.
_FLOORS = (concerns.DEPOSITION, concerns.STABILITY, concerns.NPSH)


class Need(NamedTuple):
    """Something that must be bought to suit every case: the greatest of a figure, or with `sign` −1 the least."""

    quantity: Quantity
    read: Callable[[SolvedLine], Real]
    sign: float = 1.0


def _speed_ratio(pick: Callable[[Real, Real], Real], solved: SolvedLine) -> Real:
    if not solved.pumping.has_curve:
        raise NotApplicable("a speed is for a centrifugal pump with a curve")
    return failing_with(reduce(pick, solved.speeds), solved.speed_ratio)


def _of_stations(
    read: Callable[[StationDuty], Real], pick: Callable[[Real, Real], Real], solved: SolvedLine
) -> Real:
    return reduce(pick, map(read, solved.stations))


# fmt: off
_NEEDS = {need.quantity.name: need for need in (
    Need(Quantity("greatest_speed_ratio", "", "The fastest that any pump runs"), partial(_speed_ratio, maximum)),
    Need(Quantity("least_speed_ratio", "", "The slowest that any runs"), partial(_speed_ratio, minimum), -1.0),
    Need(Quantity("greatest_pump_speed", "rpm", "The fastest that any pump runs"),
         partial(_of_stations, lambda station: station.pump.rpm(station.speed), maximum)),
    Need(Quantity("greatest_motor_power", "W", "The most that any pump needs of its motor, with the reserve"),
         lambda solved: solved.motor_power),
    Need(Quantity("greatest_npsh_required", "m", "The most that any pump needs"),
         partial(_of_stations, lambda station: station.npsh_required, maximum)),
    Need(Quantity("least_npsh_available", "m", "The least that any pump is given"),
         partial(_of_stations, lambda station: station.npsh_available, minimum), -1.0),
    Need(Quantity("required_rating", "Pa", "The rating that pipe and flanges must keep, when worn, where the "
                  "pressure is highest"), required_rating),
)}
# fmt: on
_WINDOW_ENDS = {"min_throughput": "low", "max_throughput": "high"}


class _Shared:
    """All the designs of a call are solved as one array."""

    def __init__(self, given: Given) -> None:
        self.given = given
        self._needs: dict[str, Floats] = {}

    @lazy
    def cases(self) -> NamedCases:
        return NamedCases(self.given)

    @lazy
    def judged(self) -> Judged:
        designs, count = self.cases.shape
        check_study(self.cases.inputs, designs=designs, cases=count)
        is_readable = np.tile(np.array(self.cases.problems) == "", designs)
        return Judged(self.cases.at(np.arange(designs * count)), is_readable, with_status=True)

    @lazy
    def window(self) -> Window:
        return Window(self.cases, accepted_grade(self.given))

    @lazy
    def gaps(self) -> Any:
        return self.judged.of_each(lambda checks: checks.not_examined, "")

    @lazy
    def warnings(self) -> list[str]:
        return list(self.cases.warnings())

    def need(self, name: str) -> Floats:
        if name not in self._needs:
            self._needs[name] = self.judged.extreme(*_NEEDS[name][1:])
        return self._needs[name]


class Envelope(Study):
    """Of one design."""

    def __init__(self, shared: _Shared, design: int) -> None:
        super().__init__(shared.given)
        self._shared, self._design = shared, design
        self._names, count = shared.cases.names, shared.cases.count
        self._own = slice(design * count, (design + 1) * count)
        self._has_window = not shared.cases.are_given

    @lazy
    def _is_sound(self) -> Any:
        """Raises if no case is."""
        judged = self._shared.judged
        if self._is_for_window_alone:
            raise MissingInput("throughput is missing or blank; give it, or ask only for the safe window")
        if not judged.is_sound[self._own].any():
            fault = 0 if self._shared.cases.problems[0] else judged.faults[self._own][0]
            raise error_of(fault, self._statuses[0])
        return judged.is_sound[self._own]

    @lazy
    def _statuses(self) -> list[str]:
        found = zip(self._shared.cases.problems, self._shared.judged.statuses[self._own], strict=True)
        return [f"Error: {problem}" if problem else status for problem, status in found]

    @lazy
    def _grades(self) -> Floats:
        """By case and check. A case that cannot be calculated is NOT CHECKED."""
        return np.where(self._is_sound[:, None], self._shared.judged.grades[self._own], NOT_CHECKED)

    @lazy
    def _case_grades(self) -> Floats:
        """A case that was not checked as it is written does not pass."""
        doubts = (np.where(cases, WARN, PASS) for cases in self._shared.cases.overruled.values())
        return np.asarray(reduce(np.maximum, doubts, self._grades.max(axis=1)))

    @lazy
    def _is_for_window_alone(self) -> bool:
        """With no flow stated, a line that needs one has no verdict, but it has a window."""
        if not self._shared.cases.inputs.keys().isdisjoint(FLOW_INPUTS):
            return False
        grades = self._shared.judged.grades[self._own, KEYS.index(concerns.OPERATING_POINT)]
        return bool(((grades == NOT_CHECKED) | np.isnan(grades)).all())

    @property
    def case_count(self) -> float:
        """The first output, whose error is the status's."""
        if self._is_for_window_alone:
            self._parts  # noqa: B018
            return float(len(self._names))
        return float(len(self._is_sound))

    @property
    def verdict(self) -> str:
        return str(words(self._case_grades.max()))

    @property
    def worst_case(self) -> str:
        """Of those with the worst verdict, the one that governs most checks at that verdict."""
        worst = self._case_grades.max()
        governing = [
            at for column in range(len(KEYS)) if self._grades[at := self._governing(column), column] == worst
        ]
        return self._names[max(governing, key=governing.count, default=int(np.argmax(self._case_grades)))]

    @property
    def not_examined(self) -> str:
        """What any case leaves out. Cases of several flows have examined the turndown."""
        texts = dict.fromkeys(self._shared.gaps[self._own][self._is_sound])
        gaps = [
            gap for gap in dict.fromkeys(_BETWEEN_GAPS.split(", ".join(texts))) if "HT_ENVELOPE" not in gap
        ]
        has_turndown = not set(self._shared.cases.varied).isdisjoint(
            (*FLOW_INPUTS, "speed_ratio", "pump_speed")
        )
        return (
            ", ".join(gaps if has_turndown else [*gaps, "turndown (a case of less throughput)"]) or "nothing"
        )

    def _governing(self, column: int) -> int:
        """The sound case with the worst grade, and of those the nearest to the limit, or the furthest past it."""
        judged = self._shared.judged
        values, limits = judged.values[self._own, column], judged.limits[self._own, column]
        grades = np.where(self._is_sound, self._grades[:, column], -np.inf)
        excess = (values - limits) / np.where(limits == 0, 1, abs(limits))
        if grades.max() == FAIL:
            severity = np.nan_to_num(abs(excess), nan=np.inf)
        elif grades.max() == WARN:
            severity = np.nan_to_num(-excess if KEYS[column] in _FLOORS else excess)
        else:
            severity = np.nan_to_num(-abs(excess), nan=-np.inf)
        (worst,) = np.nonzero(grades == grades.max())
        return int(worst[np.lexsort((values[worst], -severity[worst]))[0]])

    def governing(self) -> list[list[Entry]]:
        judged, rows = self._shared.judged, []
        for column, key in enumerate(KEYS):
            at = self._governing(column)
            value, limit, grade = (
                part[self._own][at, column] for part in (judged.values, judged.limits, self._grades)
            )
            name = self._names[at] if grade >= PASS else ""
            row: list[Entry] = [CHECKS[key].label, float(value), float(limit), str(words(grade)), name]
            rows.append(row)
        return rows

    def _by_case(self, columns: Any) -> list[list[Entry]]:
        verdicts = np.asarray(words(self._case_grades)).tolist()
        statuses = list(self._statuses)
        for reason, cases in self._shared.cases.overruled.items():
            for at in np.flatnonzero(cases):
                statuses[at] = f"Warning: {reason}" if statuses[at] == "OK" else f"{statuses[at]}; {reason}"
        found = zip(self._names, verdicts, np.asarray(columns).tolist(), statuses, strict=True)
        return [[name, verdict, *cells, status] for name, verdict, cells, status in found]

    def verdicts(self) -> list[list[Entry]]:
        return self._by_case(words(self._grades))

    def values(self) -> list[list[Entry]]:
        return self._by_case(self._shared.judged.values[self._own])

    def duties(self) -> list[list[Entry]]:
        carried = self._shared.judged.of_each(
            lambda checks: checks.flow * checks.judgement.solved.solids_per_volume
        )
        figures = [
            carried,
            self._shared.judged.of_each(lambda checks: checks.flow),
            *map(self._shared.need, _NEEDS),
        ]
        return self._by_case(np.transpose(figures)[self._own])

    def _need(self, name: str) -> tuple[float, str]:
        figures = np.where(self._is_sound, self._shared.need(name)[self._own], np.nan)
        if np.isnan(figures).all():
            self._shared.judged.require(_NEEDS[name].read)
            raise NoAnswer(f"{name} cannot be calculated in any case; see the verdict's status")
        at = int(np.nanargmax(_NEEDS[name].sign * figures))
        return float(figures[at]), self._names[at]

    @lazy
    def _parts(self) -> list[Part]:
        self._has_window = True
        return self._shared.window.parts(self._design)

    @property
    def _widest(self) -> Part:
        if not self._parts:
            raise NoAnswer(self._why_empty)
        return max(self._parts, key=lambda part: part.high.throughput - part.low.throughput)

    @lazy
    def _why_empty(self) -> str:
        return f"the safe window is empty: {self._shared.window.why_empty(self._design)}"

    def window(self) -> list[list[Entry]]:
        return [[*part.low, *part.high] for part in self._parts]

    def output(self, name: str) -> float | str:
        if (need := name.removesuffix("_case")) in _NEEDS:
            return self._need(need)[need != name]
        if (end := name.removesuffix("_case").removesuffix("_check")) in _WINDOW_ENDS:
            found: float | str = getattr(
                getattr(self._widest, _WINDOW_ENDS[end]), name[len(end) + 1 :] or "throughput"
            )
            return found
        return super().output(name)

    def warnings(self) -> Iterator[str]:
        if not self._is_for_window_alone:
            yield from self._of_cases()
            yield from self._of_needs()
        if self._has_window:
            yield from self._of_window()
        yield from self._shared.warnings

    def _listed(self, places: list[int]) -> str:
        if len(places) == len(self._names) > 1:
            return "every case"
        more = f" and {len(places) - _MOST_NAMED} more" * (len(places) > _MOST_NAMED)
        return ", ".join(f'"{self._names[at]}"' for at in places[:_MOST_NAMED]) + more

    def _of_cases(self) -> Iterator[str]:
        """The cases that cannot be calculated, then the worst of the rest. Those with one status are named together."""
        alike: dict[str, list[int]] = {}
        for at in np.lexsort((-self._case_grades, self._is_sound)).tolist():
            if self._statuses[at] != "OK":
                alike.setdefault(self._statuses[at], []).append(at)
        errors = [status for status in alike if status.startswith("Error")]
        told = [
            *errors[:_MOST_NAMED],
            *[status for status in alike if status not in errors][: _MOST_NAMED - 1],
        ]
        for status in told:
            text, names = status.partition(": ")[2], self._listed(alike.pop(status))
            if status in errors:
                yield f"{names} cannot be checked, and so is left out: {text}"
            else:
                yield f"in {names}, {text}" if self._shared.cases.are_given else text
        if rest := sum(map(len, alike.values())):
            yield f'{rest} more of the cases have findings, which "all" lists'

    def _of_needs(self) -> Iterator[str]:
        lacking: dict[str, list[str]] = {}
        for name in _NEEDS:
            is_lacking = np.isnan(self._shared.need(name)[self._own])
            if not is_lacking.all() and (places := np.flatnonzero(is_lacking & self._is_sound).tolist()):
                lacking.setdefault(self._listed(places), []).append(name)
        for cases, names in lacking.items():
            yield f"{', '.join(names)} cannot be calculated for {cases}, which may need more than the rest"

    def _of_window(self) -> Iterator[str]:
        parts, window = self._parts, self._shared.window
        if not parts:
            yield self._why_empty
            return
        if len(parts) > 1:
            spans = (" to ".join(f"{TONNES_AN_HOUR * end.throughput:.4g}" for end in part) for part in parts)
            yield (
                f"the safe window is in {'two' if len(parts) == 2 else len(parts)} parts, {' and '.join(spans)} t/h, "
                f"with {parts[0].high.check} between; min_throughput and max_throughput are those of the widest"
            )
        for end, side in ((parts[0].low, "least"), (parts[-1].high, "greatest")):
            if end.check == NO_CHECK:
                tried = TONNES_AN_HOUR * end.throughput
                yield f"no check sets a {side} throughput, as far as the {tried:.3g} t/h tried"
        if unmade := window.unmade(self._design):
            yield f"the safe window leaves out what is NOT CHECKED: {', '.join(unmade)}"
        if self._is_for_window_alone and (bad := np.flatnonzero(window.is_bad[self._design]).tolist()):
            reason = window.error_of(self._design, bad[0]).reason
            yield f"{self._listed(bad)} cannot be checked, and so is left out: {reason}"


def _envelopes(given: Given, count: int) -> list[Envelope]:
    shared = _Shared(given)
    return [Envelope(shared, design) for design in range(count)]


def _listing(table: str, about: str, *columns: Quantity) -> Listing:
    return Listing(columns, lambda each: getattr(each.only, table)(), help=about)


def _case_of(name: str) -> Quantity:
    return Quantity(f"{name}_case", "", f"The case that sets {name}", is_text=True)


def _end(name: str, side: str) -> tuple[Quantity, ...]:
    return (
        Quantity(name, "kg/s", f"The {side} throughput at which every check passes, in every case"),
        Quantity(f"{name}_check", "", f"The check that sets {name}", is_text=True),
        _case_of(name),
    )


_VERDICT = Quantity("verdict", "", "The worst of HT_CHECK's verdicts on the cases", is_text=True)
_CASE = Quantity("case", "", "The name of the case", is_text=True)
_FINDINGS = Quantity("findings", "", "HT_CHECK's status for the case", is_text=True)
_ENDS = (*_end("min_throughput", "least"), *_end("max_throughput", "greatest"))


def _of_cases(table: str, about: str, *columns: Quantity) -> Listing:
    return _listing(table, about, _CASE, _VERDICT, *columns, _FINDINGS)


# fmt: off
ENVELOPE = Question(
    by_name(INPUTS.values(), (CASES, RANGES, ACCEPT)),
    by_name(
        (Quantity("case_count", "", "How many cases the envelope has"), _VERDICT),
        (Quantity("worst_case", "", "A case that has that verdict", is_text=True),
         Quantity("not_examined", "", "What matters in any case and was not looked at", is_text=True)),
        (each for name, need in _NEEDS.items() for each in (need.quantity, _case_of(name))),
        _ENDS,
        STAMPS,
    ),
    partial(EachCase, _envelopes),
    _of_cases("verdicts", "", *(Quantity(key, "", f"The verdict on {CHECKS[key].name}", is_text=True) for key in KEYS)),
    {
        "governing": _listing(
            "governing", "A table of the checks, each with the value, limit and verdict of its worst case",
            Quantity("check", "", "What is checked, with the unit of its value and limit", is_text=True),
            Quantity("value", "", "What the worst case has"), Quantity("limit", "", "What it is held against"),
            _VERDICT, _CASE),
        "values": _of_cases("values", "A table of the cases, with the value of each check",
                            *(Quantity(key, CHECKS[key].unit, f"The value of {CHECKS[key].name}") for key in KEYS)),
        "duties": _of_cases("duties", "A table of the cases, with what each carries and needs",
                            INPUTS["throughput"], INPUTS["flow"], *(need.quantity for need in _NEEDS.values())),
        "window": _listing("window", "A table of the parts of the safe window, from the least throughput up", *_ENDS),
    },
)
# fmt: on
