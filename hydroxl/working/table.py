"""The working as rows: the inputs, the defaults, the inputs not used, the steps, and the results."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from math import isclose, isfinite
from typing import NamedTuple

import numpy as np

from hydroxl.cases.blocks import Source
from hydroxl.cases.engine import Answer, solved
from hydroxl.cases.given import Given, Unreadable
from hydroxl.cases.passed_over import ROUTE_TABLES
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.cases.unused import exemptions_holding, model_named, spoken, unread
from hydroxl.working import sources
from hydroxl.working.solutions import ASSUMED, steps_of
from hydroxl.working.steps import Step, in_order
from hydroxl.working.symbols import AS_GIVEN, symbol_of

GIVEN, NOT_USED, RESULT = "given", "not used", "result"
# A fit needs all its points, while a route has HT_PROFILE.
_MOST_ROWS, _MOST_OF_A_ROUTE = 60, 15
# Shown first if they are needed at all, as a reader expects the slurry before the pipe.
_LEADING = (
    "g",
    "ρ_w",
    "μ",
    "ν",
    "ρ_s",
    "Δ",
    "cv",
    "ρ_m",
    "ρ̄",
    "d50",
    "τ0",
    "η",
    "w",
    "D",
    "A_D",
    "V_c0",
    "Q",
)


class Row(NamedTuple):
    """In SI. `source` is one of the three words above, `default`, or else where a step's equation is from."""

    step: str
    symbol: str = ""
    equation: str = ""
    value: Entry = None
    unit: str = ""
    source: str = ""


def working(question: Question, inputs: Mapping[str, Source], names: Sequence[str] | None) -> list[Row]:
    """For these outputs, or for all that the case has if None. Raises InputError unless there is just one case.

    A case that fails has the steps that could be calculated, and no value for its result.
    """
    if names is None:
        listed = [name for name, quantity in question.outputs.items() if quantity.is_in_all]
        every = solved(question, inputs, listed).answer
        names = [name for name in listed if name == question.primary or name not in every.faults]
    names = list(dict.fromkeys(names)) or [question.primary]
    given, solution, answer = solved(question, inputs, names)
    with np.errstate(all="ignore"):
        used, unused = _usage(question, given, names)
        sheet = _Sheet(given, used, steps_of(solution), question.primary, names)
        model = ""
        with suppress(InputError):
            model = model_named(solution)
        return [
            *sheet.inputs(),
            *sheet.defaults(),
            *(row for name in unused for row in _not_used(given, question, model, name, str(answer.status))),
            *sheet.steps(),
            *(sheet.result(question, answer, name) for name in names),
            Row("status", value=str(answer.status), source=RESULT),
        ]


def _usage(question: Question, given: Given, names: Sequence[str]) -> tuple[set[str], list[str]]:
    """What these outputs read, and what was given that they did not. Taken before any step reads more."""
    used, unused = given.used, unread(given)
    if unused:
        # A review may have been the first to read what a later check used.
        probe = given.probe()
        solution = question.solution(probe)
        for name in (question.primary, *names):
            with suppress(InputError, ArithmeticError):
                getattr(solution, name)
        used, unused = used | probe.used, [name for name in unused if name in unread(probe)]
    return used, unused


def _entry(value: object) -> Entry:
    item = np.asarray(value).item()
    if isinstance(item, str):
        return item or None
    return float(item) if isfinite(item) else None


def _value_of(step: Step) -> Entry:
    try:
        return _entry(step.value())
    except (InputError, ArithmeticError):
        return None


class _Sheet:
    def __init__(
        self, given: Given, used: set[str], steps: dict[str, Step], first: str, names: Sequence[str]
    ) -> None:
        self._given, self._used, self._steps = given, used, steps
        # The inputs that a symbol may stand for, with their values.
        self._numbers = {
            name: value
            for name, quantity in given.quantities.items()
            if isinstance(value := given.values.get(name, quantity.default), float)
            and (name in used or not given.has(name))
        }
        self._symbols = {name: self._symbol_for(name) for name in self._numbers}
        gives = {step.gives: symbol for symbol, step in steps.items()}
        self._results = {name: gives.get(name, symbol_of(name)) for name in names}
        # The status speaks of the first output whatever is asked, so its working is always shown.
        wanted = [gives.get(first, symbol_of(first)), *self._results.values()]
        needed = in_order(steps, wanted)
        self._order = in_order(steps, [*filter(needed.__contains__, _LEADING), *wanted])

    def _symbol_for(self, name: str) -> str:
        """An input keeps its symbol, and displaces the step that has it, unless that step has more to say."""
        symbol = symbol_of(name)
        step, marked = self._steps.get(symbol), symbol + AS_GIVEN
        if any(marked in each.needs for each in self._steps.values()):
            return marked
        if step is None:
            return symbol
        value = _value_of(step)
        if isinstance(value, float) and not isclose(value, self._numbers[name], rel_tol=1e-12):
            return marked
        if not step.proof:
            del self._steps[symbol]
            return symbol
        return marked

    def inputs(self) -> Iterator[Row]:
        for name in self._given.values:
            if name in self._used:
                yield from _input_rows(self._given, name, self._symbols.get(name, ""), "", GIVEN)

    def defaults(self) -> Iterator[Row]:
        given, shown = self._given, set(self._order)
        assumed = {
            step.name: _value_of(step)
            for symbol, step in self._steps.items()
            if symbol.startswith(ASSUMED) and step.needs[0] in shown & self._steps.keys()
        }
        for name, quantity in given.quantities.items():
            symbol = self._symbols.get(name, "")
            if assumed.get(name):
                yield Row(name, value=assumed[name], source=sources.DEFAULT)
            elif (
                not given.has(name)
                and quantity.default is not None
                and (name in self._used or symbol in shown)
            ):
                yield Row(name, symbol, "", quantity.default, quantity.unit, sources.DEFAULT)

    def steps(self) -> Iterator[Row]:
        for step in filter(None, map(self._steps.get, self._order)):
            if (value := _value_of(step)) is not None:
                yield Row(step.name, step.symbol, step.equation, value, step.unit, step.source)

    def result(self, question: Question, answer: Answer, name: str) -> Row:
        symbol, quantity = self._results[name], question.outputs[name]
        is_shown = symbol in self._steps or symbol in self._symbols.values()
        symbol, how = (symbol, "") if is_shown else ("", quantity.help)
        return Row(name, symbol, how, _entry(answer.values[name]), quantity.unit, RESULT)


def _not_used(given: Given, question: Question, model: str, name: str, status: str) -> Iterator[Row]:
    reasons = [exemption.reason for exemption in exemptions_holding(given, question, model, name)]
    reason = reasons[0] if reasons else "no result asked for depends on it"
    if name.rpartition(".")[2] in re.findall(r"\w+", status):
        reason = "see the status"
    if name in given.values and not isinstance(given.values[name], Table):
        yield from _input_rows(given, name, "", reason, NOT_USED)
    else:
        yield Row(spoken(name), equation=reason, source=NOT_USED)


def _input_rows(given: Given, name: str, symbol: str, remark: str, source: str) -> Iterator[Row]:
    value, quantity = given.values[name], given.quantities[name]
    if isinstance(value, Unreadable):
        yield Row(name, equation=str(np.asarray(value.reason).item()), source=source)
    elif isinstance(value, Table):
        units = {column.name: column.unit for column in quantity.columns}
        rows, most = value.rows(), _MOST_OF_A_ROUTE if name in ROUTE_TABLES else _MOST_ROWS
        # Both ends of a long table are shown, as that is where a range is most often cut short.
        for number in [*range(len(rows))][: most - 1] + [len(rows) - 1][: len(rows) >= most]:
            if number >= most:
                yield Row(f"{name}, rows {most} to {number:,}", equation="read, but not shown", source=source)
            cells = (
                f"{column} {cell if isinstance(cell, str) else format(cell, '.6g')} {units.get(column, '')}".strip()
                for column, cell in rows[number].items()
            )
            yield Row(f"{name}, row {number + 1:,}", equation=", ".join(cells), source=source)
    else:
        yield Row(name, symbol, remark, _entry(value), quantity.unit, source)
