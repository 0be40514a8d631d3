"""The one declaration of an input or output: name, unit, range and help."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from math import inf
from typing import NamedTuple

from hydroxl.physics.arrays import Mask, Real

_SEPARATORS = re.compile(r"[\s_-]+")
_DOUBLED = re.compile(r"(.)\1")
# Names that differ in these differ in meaning, however alike they look.
_TELLING = re.compile(r"[0-9]+|^min|^max")


class Range(NamedTuple):
    """The values that are physically possible, and how to say so after "must be"."""

    low: float
    high: float
    words: str
    includes_low: bool = False
    includes_high: bool = False
    whole: bool = False

    def holds(self, value: Real) -> Mask:
        above = value >= self.low if self.includes_low else value > self.low
        below = value <= self.high if self.includes_high else value < self.high
        return above & below & (value % 1 == 0) if self.whole else above & below


FINITE = Range(-inf, inf, "finite")
POSITIVE = Range(0, inf, "above 0")
NON_NEGATIVE = Range(0, inf, "0 or more", includes_low=True)
COUNT = Range(1, inf, "a whole number from 1", includes_low=True, whole=True)
_AS_PERCENT = " (for a percentage, add the % sign)"
BELOW_ONE = Range(0, 1, "from 0 to below 1" + _AS_PERCENT, includes_low=True)
SHARE = Range(0, 1, "from 0 to 1" + _AS_PERCENT, includes_low=True, includes_high=True)
EFFICIENCY = Range(0, 1, "above 0 and at most 1" + _AS_PERCENT, includes_high=True)


class Usual(NamedTuple):
    """The span outside which a possible value is probably a slip, and the likely mend."""

    low: float
    high: float
    hint: str


@dataclass(frozen=True, eq=False)
class Quantity:
    """A named number, text or table. `unit` is what a bare number is taken to be in."""

    name: str
    unit: str
    help: str
    allowed: Range = FINITE
    default: float | str | None = None
    usual: Usual | None = None
    # Has a stand-in other than `default`: computed, or simply not needed. Of an output: a sound case may lack it.
    optional: bool = False
    # Inputs that this one overrides when it is given later in a formula.
    replaces: tuple[str, ...] = ()
    # Metres of liquid, which people also give as a pressure.
    is_head: bool = False
    is_text: bool = False
    choices: tuple[str, ...] = ()
    # A table's columns, in the order taken when there is no header. With `is_text`, either form serves.
    columns: tuple["Quantity", ...] = ()
    # Of an output. Saved arrays have a fixed size, so "all" never gains one.
    is_in_all: bool = True

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional


def by_name(*groups: Iterable[Quantity]) -> dict[str, Quantity]:
    return {quantity.name: quantity for group in groups for quantity in group}


def nearest(name: str, known: Iterable[str]) -> str:
    """A closing remark that suggests the one known name that this misspells, or empty text."""
    matches = [each for each in known if misspells(name, each)]
    return f'; did you mean "{matches[0]}"?' if len(matches) == 1 else ""


def misspells(typed: str, name: str) -> bool:
    """Whether this is a slip of the fingers, and not another word: a hint must be safe to follow."""
    typed_words, words = (_SEPARATORS.split(text[:80].casefold().strip()) for text in (typed, name))
    typed, name = "".join(typed_words), "".join(words)
    if typed == name:
        return True
    if any(len(word) <= 2 and sorted(word) not in map(sorted, typed_words) for word in words):  # a symbol
        return False
    if len(name) < 4 or abs(len(typed) - len(name)) > 1 or _TELLING.findall(typed) != _TELLING.findall(name):
        return False
    if typed[:1] != name[0] and typed[1::-1] != name[:2]:  # ethane is no methane
        return False
    # One letter changed or added makes another word of a short one: life and lift, riser and rise.
    if len(name) < 6 and not Counter(_DOUBLED.sub(r"\1", typed)) <= Counter(name):
        return False
    return _within(typed, name, 1 if len(name) < 10 else 2)


def _within(first: str, second: str, slips: int) -> bool:
    """A slip drops, adds or changes a letter, or swaps two."""
    if first == second or not slips or abs(len(first) - len(second)) > slips:
        return first == second
    alike = next(at for at in count() if first[at : at + 1] != second[at : at + 1])
    first, second = first[alike:], second[alike:]
    rests = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    if first[1::-1] == second[:2]:
        rests.append((first[2:], second[2:]))
    return any(_within(*rest, slips - 1) for rest in rests)
