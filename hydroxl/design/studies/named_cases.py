"""The cases of an envelope: the rows of a table and the corners of ranges, each laid over the design."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import isfinite
from numbers import Real as Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Column, Source, blocks
from hydroxl.cases.given import Given, Unreadable
from hydroxl.cases.inputs.studies import CASES, RANGES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.overrides import Held, erasures, lay_over, spellings_of
from hydroxl.cases.quantity import FINITE, Quantity, nearest
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.design.studies.design_values import not_following, not_reached
from hydroxl.design.studies.each_case import case_count
from hydroxl.design.studies.spread_review import review_ends
from hydroxl.design.studies.uncertainty import Spread, centre_of, spreads_in
from hydroxl.models import INPUTS

MOST_CASES = 4096
NAME, PROBLEM = "case", "problem"
_OVERRIDABLE = {name: each for name, each in INPUTS.items() if each.is_text or not each.columns}
# An impossible value is a fault of its own case, so the table takes any.
_ANY_CASES = replace(
    CASES,
    columns=(
        *(Quantity(name, "", "", optional=True, is_text=True) for name in (NAME, PROBLEM)),
        *(replace(each, allowed=FINITE, optional=True) for each in _OVERRIDABLE.values()),
    ),
)


def case_table(rows: Iterable[Mapping[str, object]]) -> Table:
    """Each row holds its name as `case`, and the inputs that it changes. A bad value becomes its `problem`."""
    cases: list[dict[str, Entry]] = []
    for number, row in enumerate(rows, start=1):
        case: dict[str, Entry] = {}
        for name, value in row.items():
            if name not in (NAME, PROBLEM) and name not in _OVERRIDABLE:
                if name in INPUTS:
                    raise InputError(
                        f"cases: {name} is a table, which all the cases share; give it beside them"
                    )
                raise InputError(f'cases: there is no input "{name}"{nearest(str(name), _OVERRIDABLE)}')
            if value is None:
                continue
            if name in (NAME, PROBLEM) or INPUTS[name].is_text:
                case[name] = str(value)
            elif isinstance(value, Number) and not isinstance(value, bool) and isfinite(value):
                case[name] = float(value)
            else:
                case.setdefault(PROBLEM, f"{name} is not a number")
        cases.append({NAME: f"case {number}"} | case)
    if not cases:
        raise InputError("cases has no rows; give one for each case, or leave it out")
    return Table.of(_ANY_CASES, cases)


class NamedCases:
    """Arrays have a row for each of the call's designs, of which a sweep makes several, and a column a case."""

    def __init__(self, given: Given) -> None:
        self._given = given
        self.design = {name: _as_rows(value) for name, value in given.values.items() if name in INPUTS}
        self._table = given.table(CASES.name) if given.has(CASES.name) else None
        self._spreads = spreads_in(given.table(RANGES.name)) if given.has(RANGES.name) else []
        self._leaders = list(dict.fromkeys(each.leader for each in self._spreads))
        self._corners = 2 ** len(self._leaders)
        self.count = (self._table.row_count if self._table else 1) * self._corners
        self.shape = (case_count(given), self.count)
        if self.count > MOST_CASES:
            raise InputError(
                f"{self.count:,} cases are more than the {MOST_CASES:,} of one envelope; give fewer, or tie together "
                "the ranges that move together"
            )

    @property
    def are_given(self) -> bool:
        return bool(self._table or self._spreads)

    def _of_rows(self, title: str) -> Sequence[Entry]:
        """A column of the table, with each row repeated for its corners."""
        cells = self._table.columns.get(title, (None,) * self._table.row_count) if self._table else (None,)
        return [cell for cell in cells for _ in range(self._corners)]

    def _is_high(self, spread: Spread) -> NDArray[np.bool_]:
        """In each case. The first range changes most slowly, and the first row of those tied together starts low."""
        place = len(self._leaders) - 1 - self._leaders.index(spread.leader)
        first = next(each for each in self._spreads if each.leader == spread.leader)
        return np.asarray((np.arange(self.count) >> place & 1) == (spread.is_reversed == first.is_reversed))

    @lazy
    def names(self) -> list[str]:
        ends = [
            np.where(self._is_high(each), f"high {each.name}", f"low {each.name}") for each in self._spreads
        ]
        return [
            ", ".join(map(str, filter(None, parts))) or "design"
            for parts in zip(self._of_rows(NAME), *ends, strict=True)
        ]

    @lazy
    def problems(self) -> list[str]:
        """Why each case cannot be read, or empty text."""
        return [str(cell or "") for cell in self._of_rows(PROBLEM)]

    @lazy
    def _titles(self) -> list[str]:
        return [title for title in self._table.columns if title in INPUTS] if self._table else []

    @property
    def varied(self) -> list[str]:
        return list(dict.fromkeys([*self._titles, *(each.name for each in self._spreads)]))

    def _column(self, title: str) -> Column:
        cells = self._of_rows(title)
        blank = np.array([[cell is None for cell in cells]])
        values = (
            np.array([[cell or "" for cell in cells]], object)
            if INPUTS[title].is_text
            else np.array([cells], float)
        )
        return Column(values, blank if blank.any() else None)

    @lazy
    def inputs(self) -> dict[str, Source]:
        """The rows override the design as a later table of cases would, but that a blank changes nothing."""
        inputs = dict(self.design)
        _override(inputs, {title: self._column(title) for title in self._titles})
        corners = {}
        for each in self._spreads:
            low, high = (
                each.ends_about(centre_of(RANGES.name, each, inputs)) if each.awaits_centre else each.ends
            )
            corners[each.name] = Column(np.where(self._is_high(each)[None], high, low))
        _override(inputs, corners)
        return inputs

    def at(self, places: NDArray[np.intp]) -> dict[str, Source]:
        """The inputs at these places among the flattened cases, which may repeat."""

        def taken(array: NDArray[Any] | None) -> Any:
            return None if array is None else np.broadcast_to(array, self.shape).reshape(-1)[places]

        def picked(source: Source) -> Source:
            if isinstance(source, Column):
                return Column(*map(taken, source))
            return taken(source) if isinstance(source, np.ndarray) else source

        return {name: picked(source) for name, source in self.inputs.items()}

    def warnings(self) -> Iterator[str]:
        """What the cases and ranges do not reach, and what they override that seems meant to count."""
        kept = {name: value for name, value in self.design.items() if name in self.inputs}
        yield from not_following(kept, self.varied, "varied")
        for spread in self._spreads:
            yield from (f"ranges: {words}" for words in review_ends(self.design, spread, "ranges"))
        fixed = [each.name for each in self._spreads if not each.awaits_centre]
        for name in fixed:
            for other in {name, *spellings_of(INPUTS[name])}.intersection(self._titles):
                yield f"the {other} column of cases is not used, as the range of {name} takes its place; give a ±"
        for name in (*self._titles, *fixed):
            for other in (name, *spellings_of(INPUTS[name])):
                if isinstance(swept := self.design.get(other), np.ndarray) and (swept != swept[0]).any():
                    yield f"{other} is swept, but the cases' own {name} takes its place"
        for name in self.varied:
            yield from self._not_reached(name)

    def _not_reached(self, name: str) -> Iterator[str]:
        """Tried on the first case that gives it."""
        cells = self._of_rows(name)
        sound = [at for at, problem in enumerate(self.problems) if not problem]
        if not sound:
            return
        place = next((at for at in sound if cells[at] is not None), sound[0])
        ((_, case),) = blocks(self.at(np.array([place])), (1,))
        if name in case:
            yield from not_reached(Given(case, INPUTS).probe(), name)


def _as_rows(value: Source) -> Source:
    if isinstance(value, Unreadable) and isinstance(value.reason, np.ndarray):
        return value._replace(reason=value.reason[0])
    return value[:, None] if isinstance(value, np.ndarray) else value


def _override(inputs: dict[str, Source], columns: Mapping[str, Held]) -> None:
    lay_over(columns, erasures(INPUTS, columns, blanks_keep=True), inputs)
