"""Which of a worksheet call's inputs were written with a unit, so that no hint tells their user to add one.

The core sees only SI numbers. This bears on the wording of a hint, and never on a number or a verdict.
"""

import re
from collections.abc import Callable
from contextvars import ContextVar
from typing import ParamSpec, TypeVar

from hydroxl.cases.given import Given
from hydroxl.cases.table import Table

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_ABOUT_BARE_NUMBERS = re.compile(
    r"bare numbers are [^;,]*(?:, dynamic[^;]*)?(?:(?:;|, so) write [^;]*)?"
    r"|(?:for a percentage,|it is a fraction;) add the % sign"
    r"|if (?:that|it) is a specific gravity, write \[SG\] in the label"
)
_WITH_A_UNIT = "check the number and its unit"
# For each reading of the call's arguments, whether an input has a unit. None outside a worksheet call.
_READINGS: ContextVar[list[Callable[[str], bool]] | None] = ContextVar("readings", default=None)


def with_stated_units(calculate: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """A worksheet call, for the length of which `note_stated_units` holds."""

    def call(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
        token = _READINGS.set([])
        try:
            return calculate(*arguments, **named)
        finally:
            _READINGS.reset(token)

    return call


def note_stated_units(has_unit: Callable[[str], bool]) -> None:
    if (readings := _READINGS.get()) is not None:
        readings.append(has_unit)


def unit_hint(given: Given, name: str, hint: str) -> str:
    """The hint for an input or a column of the route, without its advice on bare numbers if it has a unit."""
    for route in map(given.values.get, ("sections", "survey", "branches")):
        if given.place and name in given.numbers_read and isinstance(route, Table) and name in route.columns:
            return column_hint(route, name, hint)
    has_unit = any(reading(name) for reading in (_READINGS.get() or [])[-1:])
    return _ABOUT_BARE_NUMBERS.sub(_WITH_A_UNIT, hint) if has_unit else hint


def column_hint(table: Table, column: str, hint: str) -> str:
    return _ABOUT_BARE_NUMBERS.sub(_WITH_A_UNIT, hint) if column in table.stated_units else hint
