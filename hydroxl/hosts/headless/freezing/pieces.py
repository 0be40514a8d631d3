"""A formula's text, cut where it must change and otherwise kept as its author spelled it."""

from collections.abc import Callable
from enum import Enum, auto
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from hydroxl.hosts import HostError
from hydroxl.hosts.headless.dependency import load_formualizer
from hydroxl.hosts.headless.references import moved_address
from hydroxl.hosts.headless.syntax import function_name
from hydroxl.hosts.xlsx.address import Position


class Role(Enum):
    KEPT = auto()
    FROZEN = auto()  # an HT_ call, or a defined name that makes one
    SPILL = auto()  # A1#, which a file spells ANCHORARRAY(A1)


class Piece(NamedTuple):
    role: Role
    text: str


class _Token(NamedTuple):
    kind: str
    text: str


@lru_cache(maxsize=256)
def _tokens(formula: str) -> list[_Token]:
    spelled = f"={formula.strip().removeprefix('=')}"
    formualizer, raw = load_formualizer(), spelled.encode()  # its offsets are in bytes
    try:
        found = list(formualizer.tokenize(spelled))
    except (formualizer.TokenizerError, ValueError):
        raise HostError(f"nothing was exported, as this formula cannot be read: {spelled[:200]}") from None
    ends = [token.start for token in found[1:]] + [len(raw)]
    return [
        _Token(f"{token.token_type} {token.subtype}", raw[token.start : end].decode())
        for token, end in zip(found, ends, strict=True)
    ]


def cut(formula: str, shift: Position, is_frozen_name: Callable[[str], bool]) -> list[Piece]:
    """Its addresses are moved by `shift`. A call within a frozen one is part of that piece."""
    pieces: list[Piece] = []
    depth = 0  # of calls, within a piece that is not kept
    for kind, text in _tokens(formula):
        if kind == "Operand Range" and any(shift):
            text = moved_address(text, shift)
        name = function_name(text[:-1]) if kind == "Func Open" else ""
        if depth:
            depth += bool(name) - (kind == "Func Close")
            pieces[-1] = pieces[-1]._replace(text=pieces[-1].text + text)
        elif name.startswith("HT_") or name == "ANCHORARRAY":
            depth = 1
            pieces.append(Piece(Role.SPILL if name == "ANCHORARRAY" else Role.FROZEN, text))
        elif text == "#" and pieces and pieces[-1].text != ")":
            pieces[-1] = Piece(Role.SPILL, pieces[-1].text + text)
        else:
            pieces.append(
                Piece(Role.FROZEN if kind == "Operand Range" and is_frozen_name(text) else Role.KEPT, text)
            )
    return pieces


def nesting(formula: str) -> int:
    """How many calls lie one inside another, at the deepest."""
    steps = ((kind == "Func Open") - (kind == "Func Close") for kind, _ in _tokens(formula))
    return max(accumulate(steps), default=0)


def joined(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)
