"""Formulas as trees, from formualizer's parser."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, TypeAlias

from hydroxl.cells.values import Cell, CellError, Grid
from hydroxl.hosts.headless.dependency import load_formualizer
from hydroxl.hosts.xlsx.model import Reference

if TYPE_CHECKING:
    from formualizer import ASTNode

MAX_FORMULA_LENGTH = 32_768  # Excel stops at 8,192, before it adds its prefixes

# What an expression comes to. None is a blank or an omitted argument.
Operand: TypeAlias = Cell | Grid | Reference

# _xldudf_ marks a function of an Office add-in, such as xlwings Lite.
_STORAGE_PREFIXES = re.compile(r"\A(?:_xl(?:fn|ws|udf|l)\.|_xldudf_(?=HT_))+", re.IGNORECASE)
# What is left of a reference whose sheet was deleted, skipping over text and sheet names.
_BROKEN_REFERENCE = re.compile(r"""("[^"]*"|'[^']*')|#REF![$A-Z0-9:]+""")
# XlsxWriter's spelling of [@cv], which the parser takes only with brackets round the column.
_BARE_COLUMN = re.compile(r'("[^"]*")|\[#This Row\],([^\[\]]+)\]')


class NotCalculated(Exception):
    """The true result is unknown. Unlike an error value, IFERROR cannot turn this into a number.

    `elsewhere` says that a spreadsheet program may well know the result.
    """

    def __init__(self, reason: str, shown_as: CellError = CellError.NAME, *, elsewhere: bool = False) -> None:
        super().__init__(reason)
        self.reason, self.shown_as, self.elsewhere = reason, shown_as, elsewhere


def unsupported(what: str) -> NotCalculated:
    return NotCalculated(f"{what} needs a spreadsheet program: try --engine libreoffice", elsewhere=True)


@dataclass(frozen=True, slots=True)
class Constant:
    value: Cell | Grid


@dataclass(frozen=True, slots=True)
class Name:
    """An address, a defined name, a part of a Table or a LET variable."""

    text: str


@dataclass(frozen=True, slots=True)
class Operation:
    operator: str
    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Call:
    name: str  # in upper case, without the prefixes that files add
    arguments: tuple["Node", ...]


Node: TypeAlias = Constant | Name | Operation | Call

OMITTED = Constant(None)


@lru_cache(maxsize=4096)
def parse(formula: str) -> Node:
    if len(formula) > MAX_FORMULA_LENGTH:
        raise NotCalculated(f"the formula is longer than the limit of {MAX_FORMULA_LENGTH:,} characters")
    text = formula.strip().removeprefix("=")
    if "#REF!" in text:
        text = _BROKEN_REFERENCE.sub(lambda match: match[1] or "#REF!", text)
    if "#This Row" in text:
        text = _BARE_COLUMN.sub(lambda match: match[1] or f"[#This Row],[{match[2]}]]", text)
    formualizer = load_formualizer()
    try:
        return _convert(formualizer.parse(f"={text}"))
    except (formualizer.ParserError, formualizer.TokenizerError, ValueError) as error:
        detail = re.sub(r"\A\w+Error[^:]*: |(?: at position \d+)?: Token.*", "", str(error))
        raise NotCalculated(f"the formula cannot be read ({detail})", elsewhere=True) from None


def walk(node: Node) -> Iterator[Node]:
    """A node and all those within it."""
    pending = [node]
    while pending:
        yield (node := pending.pop())
        if isinstance(node, Call | Operation):
            pending += node.arguments if isinstance(node, Call) else node.operands


def _convert(node: "ASTNode") -> Node:
    match node.node_type():
        case "Reference":
            return Name(node.get_reference_string() or "")
        case "Literal":
            return Constant(_literal(node))
        case "Omitted":
            return OMITTED
        case "Function":
            return Call(function_name(node.get_function_name() or ""), tuple(map(_convert, node.children())))
        case "UnaryOp" | "BinaryOp":
            return Operation(node.get_operator() or "", tuple(map(_convert, node.children())))
        case "Array":
            return Constant(_array(node))
    raise unsupported("calling a LAMBDA")


def _literal(node: "ASTNode") -> Cell:
    value = node.to_dict()["value"]
    if isinstance(value, bool):
        return value
    if isinstance(value, str):
        # The parser gives the error #N/A and the text "#N/A" the same value.
        is_error = value.startswith("#") and not node.to_formula().lstrip("=").startswith('"')
        return CellError(value) if is_error else value
    return float(value) if math.isfinite(value) else CellError.NUM


def _array(node: "ASTNode") -> Grid:
    widths = {len(row) for row in node.to_dict()["rows"]}
    if len(widths) != 1:
        raise ValueError("the rows of an array differ in length")
    width = widths.pop()
    cells = [_array_item(_convert(child)) for child in node.children()]
    return [cells[start : start + width] for start in range(0, len(cells), width)]


def _array_item(node: Node) -> Cell:
    match node:
        case Constant(value) if not isinstance(value, list):
            return value
        case Operation("-" | "+" as sign, (Constant(float(number)),)):
            return -number if sign == "-" else number
    raise ValueError("an array in braces takes only constants")


def function_name(written: str) -> str:
    """Our functions are the same whichever copy of the add-in a file names. Nobody else's are known."""
    bare = _STORAGE_PREFIXES.sub("", written.rpartition("!")[2]).upper()
    return bare if bare.startswith("HT_") or "!" not in written else written
