"""The inputs of a block of cases, validated as they are read, and a record of which were."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.concerns import MODEL_RANGE
from hydroxl.cases.quantity import Quantity, nearest
from hydroxl.cases.report import Fault, Finding, InputError, MissingInput
from hydroxl.cases.table import Table
from hydroxl.physics.arrays import NAN, Mask, Real, Text, anywhere, is_nan, negate, where


class Unreadable(NamedTuple):
    """Stands for an input that made no sense. It fails the cases only if it is read."""

    reason: Text
    error: type[InputError] = InputError


Input: TypeAlias = Real | str | Table | Unreadable
# By name: a solution, with what was found and which inputs were read on the way to it.
Memo: TypeAlias = dict[str, tuple[Real, list[Finding], list[str]]]

_NOTHING: frozenset[str] = frozenset()


class Given:
    """Numbers are scalars or arrays of one length; text and tables are common to the block."""

    def __init__(
        self,
        values: Mapping[str, Input],
        quantities: Mapping[str, Quantity],
        memo: Memo | None = None,
    ) -> None:
        self.values = values
        self.has: Callable[[str], bool] = values.__contains__
        self.quantities = quantities
        self.findings: list[Finding] = []
        self.place = ""
        self._memo = memo
        # None in the root itself: a cycle would keep its arrays alive until the next collection.
        self._root: Given | None = None
        self._read: dict[str, Real] = {}
        self._own: dict[str, Real] = {}
        self._tables: dict[str, Table] = {}
        # Kept in the root: the names read other than as its numbers and tables, the names whose stand-in
        # from `replace` was read, and the names that a review was the first to read.
        self._noted: set[str] = set()
        self._stand_ins: set[str] = set()
        self._reviewed: frozenset[str] = _NOTHING
        self._reviews = True

    def number(self, name: str) -> Real:
        """The input or its default, NaN in the cases where it is impossible."""
        if self._root is not None:
            if name in self._own:
                self._root._stand_ins.add(name)
                return self._own[name]
            if name not in self.values:
                self._root._noted.add(name)
                return self._default_number(name)
            return self._root.number(name)
        value = self._read.get(name)
        if value is None:
            value = self._read[name] = (
                self._validated(name) if name in self.values else self._default_number(name)
            )
        return value

    def text(self, name: str) -> str:
        """The input or its default: one of the declared choices, if there are any."""
        quantity = self.quantities[name]
        (self._root or self)._noted.add(name)
        value = self._raw(name) if name in self.values or quantity.default is None else quantity.default
        if not isinstance(value, str):
            raise InputError(f"{name} must be text" + _among(quantity))
        return _chosen(quantity, value) if quantity.choices else value

    def chooses(self, name: str, choice: str) -> bool:
        """Whether the input is given, and is that choice."""
        return name in self.values and self.text(name) == choice

    def table(self, name: str) -> Table:
        table = (self._root or self)._tables[name] = Table.of(self.quantities[name], self._raw(name))
        return table

    def use(self, *names: str) -> None:
        """Record as used the inputs that were taken straight from `values`, or from a table."""
        (self._root or self)._noted.update(names)

    @property
    def used(self) -> set[str]:
        """The inputs read so far, given or by default, other than by reviews."""
        root = self._root or self
        return root._noted.union(root._read, root._tables) - root._reviewed

    @property
    def stand_ins_used(self) -> set[str]:
        """The names for which a value from `replace`, such as a column of sections, was read."""
        return (self._root or self)._stand_ins

    def reviewing(self, review: Callable[[], object]) -> None:
        """Run a review, or a comparison with other models: to read an input there is not to use it."""
        root = self._root or self
        if not root._reviews:
            return
        used, stand_ins = self.used, set(root._stand_ins)
        try:
            review()
        finally:
            root._reviewed |= self.used - used
            root._stand_ins = stand_ins

    def probe(self, case: int = 0) -> "Given":
        """One case afresh and without reviews, so that `used` is just what its calculation reads."""
        values = (self._root or self).values
        fresh = Given(
            {name: value[case] if isinstance(value, np.ndarray) else value for name, value in values.items()},
            self.quantities,
        )
        fresh._reviews = False
        return fresh

    def one_of(self, *names: str) -> list[str]:
        """Those of the alternatives that were given; at least one must be."""
        present = [name for name in names if name in self.values]
        if not present:
            raise MissingInput(
                f"{', '.join(names[:-1])} or {names[-1]} is missing or blank; give one of them"
            )
        return present

    def refuse(
        self, bad: Mask, value: Real, template: str, *details: object, fault: Fault = Fault.IMPOSSIBLE
    ) -> Real:
        """`value`, with NaN and a reason in the `bad` cases. Write `bad` so that NaN does not meet it."""
        if not anywhere(bad):
            return value
        self.findings.append(Finding(bad, fault, template, details, self.place))
        return where(bad, NAN, value)

    def explain(self, value: Real, template: str, *details: object) -> Real:
        """`value`, with a reason for the cases where it is NaN because nothing solves them."""
        return self.refuse(is_nan(value), value, template, *details, fault=Fault.NO_SOLUTION)

    def warn(self, doubtful: Mask, template: str, *details: object, check: str = MODEL_RANGE) -> None:
        """Templates are `str.format` text, and anything that a user wrote goes in `details`.

        `check` is the key of the sign-off check that the warning keeps from passing.
        """
        if anywhere(doubtful):
            self.findings.append(Finding(doubtful, None, template, details, self.place, check))

    @property
    def numbers_read(self) -> Mapping[str, Real]:
        """After `replace`, just the numbers that were put in."""
        return self._read if self._root is None else self._own

    @property
    def tables_read(self) -> Mapping[str, Table]:
        return self._tables

    def replace(
        self, values: Mapping[str, Real | str], *, place: str = "", drop: tuple[str, ...] = ()
    ) -> "Given":
        """The same cases with some inputs changed, unvalidated. Findings are shared, headed by `place`."""
        kept = (
            {name: value for name, value in self.values.items() if name not in drop} if drop else self.values
        )
        changed = Given({**kept, **values}, self.quantities)
        changed.findings = self.findings
        changed.place = place or self.place
        changed._root = self._root or self
        changed._own = {name: value for name, value in self._own.items() if name not in drop}
        for name, value in values.items():
            if not isinstance(value, str):
                changed._own[name] = np.float64(value) if isinstance(value, float) else value
        return changed

    def trial(self, values: Mapping[str, Real | str]) -> "Given":
        """As `replace`, for a solver's guess: what it finds is not reported."""
        changed = self.replace(values)
        changed.findings = []
        return changed

    def with_defaults(self, quantities: Mapping[str, Quantity]) -> "Given":
        """The same cases, for a reader that also looks for inputs that this question does not take."""
        widened = self.replace({})
        widened.quantities = quantities
        return widened

    def take(self, indices: NDArray[np.intp]) -> "Given":
        """Some of the cases, with findings of their own."""
        values = {
            name: value[indices] if isinstance(value, np.ndarray) else value
            for name, value in self.values.items()
        }
        return Given(values, self.quantities)

    def remember(self, name: str, solve: Callable[[], Real]) -> Real:
        """Solve once, however many times these cases are come back to for further outputs."""
        if self._memo is None:
            return solve()
        if name not in self._memo:
            self._memo[name] = solve(), self.findings[:], [*self._read, *self._tables]
            return self._memo[name][0]
        solution, findings, read = self._memo[name]
        for known in read:
            (self.table if self.quantities[known].columns else self.number)(known)
        self.findings.extend(findings)
        return solution

    def _raw(self, name: str) -> Real | str | Table:
        if name not in self.values:
            place = f"{self.place}: " if self.place else ""
            raise MissingInput(f"{place}{name} is missing or blank; give it")
        value = self.values[name]
        if isinstance(value, Unreadable):
            raise value.error(value.reason)
        return value

    def _default_number(self, name: str) -> Real:
        default = self.quantities[name].default
        if default is None:
            self._raw(name)
        return np.float64(default)

    def _validated(self, name: str) -> Real:
        value = self.values[name]
        quantity = self.quantities[name]
        allowed = quantity.allowed
        if isinstance(value, float):
            if (allowed.low < value < allowed.high and not allowed.whole) or allowed.holds(value):
                return np.float64(value)
        elif not isinstance(value, np.ndarray):
            self._raw(name)  # an unreadable input has a reason of its own
            raise InputError(f"{name} must be a number")
        elif not allowed.whole and allowed.holds(value.min()) and allowed.holds(value.max()):
            return value
        self.refuse(is_nan(value), value, "{} is not a number", name, fault=Fault.MALFORMED)
        template = "{} is {:.6g}{} but must be {}"
        return self.refuse(
            negate(allowed.holds(value)), value, template, name, value, unit_words(quantity), allowed.words
        )


def unit_words(quantity: Quantity) -> str:
    return f" {quantity.unit}" if quantity.unit else ""


def _among(quantity: Quantity) -> str:
    return f", one of {', '.join(quantity.choices)}" if quantity.choices else ""


def split_names(text: str) -> list[str]:
    return [name.strip() for name in re.split("[,;]", text) if name.strip()]


def bare(text: str) -> str:
    """Text without its case, spaces and dashes, for matching a choice."""
    return re.sub(r"[\s_\-‐-―]+", "", text.casefold())


@lru_cache(maxsize=256)
def _chosen(quantity: Quantity, text: str) -> str:
    for choice in quantity.choices:
        if bare(choice) == bare(text):
            return choice
    hint = nearest(text, quantity.choices)
    raise InputError(f'{quantity.name} "{text[:60]}" is not known: give{_among(quantity)[1:]}{hint}')
