"""The cases of an envelope: the rows of a table and the corners of ranges, each laid over the design."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import isfinite
from numbers import Real as Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Column, Source, blocks
from hydroxl.cases.concerns import OPERATING_POINT
from hydroxl.cases.given import Given, Unreadable, bare
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.inputs.studies import CASES, RANGES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.overrides import Held, erasures, lay_over, spellings_of
from hydroxl.cases.quantity import FINITE, Quantity, nearest
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.design.checks.question import KEYS
from hydroxl.design.studies.design_values import design_value, not_following, not_reached, set_elsewhere
from hydroxl.design.studies.each_case import case_count
from hydroxl.design.studies.judged import Judged
from hydroxl.design.studies.spread_review import SHARE_OF_NOTHING, review_ends
from hydroxl.design.studies.uncertainty import Spread, centre_of, spreads_in
from hydroxl.models import INPUTS

MOST_CASES = 4096
NAME, PROBLEM = "case", "problem"
# No line is deaf to these, so no check is spent on trying them.
_ALWAYS_TELLING = (*FLOW_INPUTS, *CONCENTRATIONS, "extra_lift", "extra_length")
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
        self._fixed = [each.name for each in self._spreads if not each.awaits_centre]
        for name in self._fixed:
            for other in filter(self._titles.__contains__, (name, *spellings_of(INPUTS[name]))):
                raise InputError(
                    f"the range of {name} would take the place of the {other} column of cases; keep one, or give a ±"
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

    def _gives(self, name: str) -> NDArray[np.bool_]:
        """In each case that can be read, by its row or by a range."""
        is_ranged = any(each.name == name for each in self._spreads)
        cells = zip(self._of_rows(name), self.problems, strict=True)
        return np.array([not problem and (is_ranged or cell is not None) for cell, problem in cells])

    def _laid(self, cases: NDArray[np.intp], undone: NDArray[np.str_]) -> dict[str, Source]:
        """The rows override the design as a later table of cases would, but that a blank changes nothing.

        `undone` names for each case an input that is left as the design has it, or at the other end of its range.
        """
        inputs, columns, corners = dict(self.design), {}, {}
        for title in self._titles:
            cells = np.array([self._of_rows(title)], object)[:, cases]
            blank = np.equal(cells, np.array(None)) | (undone == title)
            values = np.where(blank, "", cells) if INPUTS[title].is_text else cells.astype(float)
            columns[title] = Column(values, blank if blank.any() else None)
        override(inputs, columns)
        for each in self._spreads:
            low, high = (
                each.ends_about(centre_of(RANGES.name, each, inputs)) if each.awaits_centre else each.ends
            )
            is_high = self._is_high(each)[cases] ^ (undone == each.name)
            # A share of nothing leaves the case as it is, so that a flush keeps its flow.
            is_void = np.broadcast_to(each.awaits_centre & (low == high), (self.shape[0], len(cases)))
            ends = np.broadcast_to(np.where(is_high, high, low), is_void.shape)
            corners[each.name] = Column(ends, is_void if is_void.any() else None)
        override(inputs, corners)
        return inputs

    @lazy
    def inputs(self) -> dict[str, Source]:
        return self._laid(np.arange(self.count), np.array(""))

    def at(self, places: NDArray[np.intp]) -> dict[str, Source]:
        """The inputs at these places among the flattened cases, which may repeat."""
        return _picked(self.inputs, self.shape, places)

    def _unchanged_by(self, trials: Mapping[str, NDArray[np.intp]]) -> list[str]:
        """Those of the inputs whose undoing, in their own cases, changes no check of a line that flows."""
        cases = np.concatenate(list(trials.values()))
        undone = np.repeat(list(trials), list(map(len, trials.values())))
        shape = (self.shape[0], 2 * len(cases))
        twins = self._laid(np.tile(cases, 2), np.append(undone, [""] * len(cases)))
        places = np.arange(np.prod(shape))
        judged = Judged(_picked(twins, shape, places), places >= 0, with_status=False)
        found = np.hstack([judged.values, judged.limits, judged.grades]).reshape(shape[0], 2, len(cases), -1)
        is_same = np.isclose(found[:, 0], found[:, 1], rtol=1e-9, atol=0, equal_nan=True)
        flows = found[:, 1, :, KEYS.index(OPERATING_POINT)] > 0
        return [
            name for name in trials if is_same[:, undone == name].all() and flows[:, undone == name].any()
        ]

    def _differs(self, name: str) -> bool:
        """Whether it is meant to change anything. Every case is checked new and worn, whichever it asks for."""
        for each in self._spreads:
            if each.name == name:
                return each.low < each.high
        cells = {cell for cell in self._of_rows(name) if cell is not None}
        if INPUTS[name].is_text:
            own = bare(str(self.design.get(name, INPUTS[name].default)))
            return name != "pipe_condition" and any(bare(str(cell)) != own for cell in cells)
        return not np.allclose(np.array([*cells], float), design_value(self.design, name), rtol=1e-9, atol=0)

    @lazy
    def _idle(self) -> list[str]:
        """The varied inputs that change no check. As a rule one case shows that an input does."""
        doubted = (name for name in self.varied if name not in _ALWAYS_TELLING)
        trials = {name: cases for name in doubted if len(cases := np.flatnonzero(self._gives(name)))}
        suspects = self._unchanged_by({name: cases[-1:] for name, cases in trials.items()}) if trials else []
        trials = {name: trials[name] for name in suspects if self._differs(name)}
        return self._unchanged_by(trials) if trials else []

    def _first_with(self, name: str) -> Iterator[Given]:
        for place in np.flatnonzero(self._gives(name))[:1]:
            ((_, case),) = blocks(self.at(np.array([place])), (1,))
            if name in case:
                yield Given(case, INPUTS).probe()

    @lazy
    def overruled(self) -> dict[str, NDArray[np.bool_]]:
        """Why some cases were not checked as they are written, and which those are."""
        return {
            reason: self._gives(name)
            for name in self.varied
            for case in self._first_with(name)
            for reason in (
                *set_elsewhere(case, name),
                *(not_reached(case, name) if name in self._idle else ()),
            )
        }

    def warnings(self) -> Iterator[str]:
        """What the cases and ranges do not reach, and what they override that seems meant to count."""
        kept = {name: value for name, value in self.design.items() if name in self.inputs}
        yield from self.overruled
        yield from not_following(kept, self.varied, "varied")
        for spread in self._spreads:
            yield from (f"ranges: {words}" for words in review_ends(self.design, spread, "ranges"))
        for name in (*self._titles, *self._fixed):
            for other in (name, *spellings_of(INPUTS[name])):
                if isinstance(swept := self.design.get(other), np.ndarray) and (swept != swept[0]).any():
                    yield f"{other} is swept, but the cases' own {name} takes its place"
        shares = [each.name for each in self._spreads if each.form == "relative"]
        for name in self.varied:
            if name in shares and not np.any(design_value(self.inputs, name)):
                yield SHARE_OF_NOTHING.format(name)
            elif name not in self._idle:
                yield from (reason for case in self._first_with(name) for reason in not_reached(case, name))
            elif not any(reason.startswith(f"{name} ") for reason in self.overruled):
                yield f"the varied {name} changes no check"


def _picked(
    inputs: Mapping[str, Source], shape: tuple[int, int], places: NDArray[np.intp]
) -> dict[str, Source]:
    def taken(array: NDArray[Any] | None) -> Any:
        return None if array is None else np.broadcast_to(array, shape).reshape(-1)[places]

    def picked(source: Source) -> Source:
        if isinstance(source, Column):
            return Column(*map(taken, source))
        return taken(source) if isinstance(source, np.ndarray) else source

    return {name: picked(source) for name, source in inputs.items()}


def _as_rows(value: Source) -> Source:
    if isinstance(value, Unreadable) and isinstance(value.reason, np.ndarray):
        return value._replace(reason=value.reason[0])
    return value[:, None] if isinstance(value, np.ndarray) else value


def override(inputs: dict[str, Source], columns: Mapping[str, Held]) -> None:
    lay_over(columns, erasures(INPUTS, columns, blanks_keep=True), inputs)
