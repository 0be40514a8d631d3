"""Just enough formula syntax to find calls, their arguments, and the arguments that are references.

Both spellings are understood: Excel's (`F(Sheet!A1,2)`) and the UNO API's (`F($Sheet.A1;2)`).
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from .settings import SERVICE

_QUOTED = r"'(?:[^']|'')*'"
_BRACKETS = r"\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]"
_TOKEN = re.compile(
    rf"""(?P<callee>(?:(?:{_QUOTED}|\[\d+\]|[\w.]+)!)?[\w.]*)\(
    |"(?:[^"]|"")*"|{_QUOTED}|{_BRACKETS}|[\w.]+|<>|[<>]=|.""",
    re.VERBOSE | re.DOTALL,
)
# What Excel or Calc may have put before a function's name: an add-in's path, or a namespace.
_PREFIX = re.compile(
    rf"(?:.*!)?(?:_xl(?:l|udf|fn)\.|_xldudf_|{re.escape(SERVICE)}\.)?", re.IGNORECASE | re.DOTALL
)

_SHEET = r"(?:\$?(?:'(?:[^'\[]|'')+'|[\w.]+)[!.])?"
_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_ENDS = (_CELL, r"\$?[A-Z]{1,3}", r"\$?\d+")
_ADDRESS = re.compile(
    "|".join([_SHEET + _CELL, *(f"{_SHEET}{end}:{_SHEET}{end}" for end in _ENDS), rf"[\w.]+{_BRACKETS}"]),
    re.IGNORECASE,
)
_NAME = re.compile(rf"{_SHEET}([\w.\\]+)")
_ONE_POSITION = re.compile(rf"|-?[\w.]+|{_SHEET}{_CELL}|(?:MATCH|ROWS|COUNTA?)\([^{{]*\)", re.IGNORECASE)


class Call(NamedTuple):
    """A function call. Plain parentheses are a call with no callee."""

    callee: str
    arguments: list[str]
    separator: str

    def __str__(self) -> str:
        return f"{self.callee}({self.separator.join(self.arguments)})"

    @property
    def name(self) -> str:
        return _PREFIX.sub("", self.callee, count=1).upper()


def split(formula: str) -> list[Call | str]:
    """The outermost calls and the tokens between them. Unbalanced text stays in one piece."""
    tokens = _TOKEN.finditer(formula)
    try:
        return [
            token[0] if token["callee"] is None else _read_call(token["callee"], tokens) for token in tokens
        ]
    except ValueError:
        return [formula]


def whole_call(text: str) -> Call | None:
    """The call that `text` is, if it is one call and nothing more."""
    pieces = split(text)
    return pieces[0] if len(pieces) == 1 and isinstance(pieces[0], Call) else None


def without_parentheses(text: str) -> str:
    call = whole_call(text.strip())
    if call and not call.callee and len(call.arguments) == 1:
        return without_parentheses(call.arguments[0])
    return text.strip()


def is_reference(text: str, range_names: Collection[str]) -> bool:
    """Whether `text` yields cells of this workbook. `range_names` come from `names_of_ranges`."""
    if _ADDRESS.fullmatch(text):
        return True
    if name := _NAME.fullmatch(text):
        return text.upper() in range_names or name[1].upper() in range_names
    call = whole_call(text)
    if call is None or call.name not in ("INDEX", "OFFSET"):
        return False
    # Given an array of positions, these return values instead of a reference.
    source, *positions = (argument.strip() for argument in call.arguments)
    return is_reference(source, range_names) and all(map(_ONE_POSITION.fullmatch, positions))


def mentions_range(text: str, range_names: Collection[str]) -> bool:
    """Whether `text` may refer to several cells."""
    tokens = (token[0].upper() for token in _TOKEN.finditer(text))
    return any(
        token in (":", "OFFSET(", "INDIRECT(") or token[0] == "[" or token in range_names for token in tokens
    )


def names_of_ranges(definitions: Iterable[tuple[str, str]]) -> frozenset[str]:
    """Those of the (name, formula) pairs that stand for cells on every sheet that defines them."""
    pairs = [(name.upper(), formula.strip()) for name, formula in definitions]
    found: frozenset[str] = frozenset()
    while True:  # one name may be defined by another
        others = {name for name, formula in pairs if not is_reference(formula, found)}
        wider = frozenset(name for name, _ in pairs) - others
        if wider == found:
            return found
        found = wider


def _read_call(callee: str, tokens: Iterator[re.Match[str]]) -> Call:
    arguments, separator, depth = [""], ",", 0
    for token in tokens:
        text = token[0]
        if depth == 0 and text == ")":
            return Call(callee, arguments, separator)
        if depth == 0 and text in (",", ";"):
            separator = text
            arguments.append("")
        else:
            depth += (token["callee"] is not None or text == "{") - (text in (")", "}"))
            arguments[-1] += text
    raise ValueError("unclosed parenthesis")
