"""The declaration of something that can be asked of a set of cases."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

from hydroxl.cases.given import Given
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.table import Entry


class Solution(Protocol):
    """Has one lazy attribute for each output: NaN, or empty text, in the cases that fail."""

    def review(self) -> None:
        """Record warnings. Called only when a status is asked for."""


class Listing(NamedTuple):
    """An answer that is a table for a single case. Rows hold SI numbers, text, or None for blank."""

    columns: tuple[Quantity, ...]
    # From the solution that gave the answer proper.
    rows: Callable[[Any], list[list[Entry]]]
    # Whether there are rows to give even for a case that has no solution.
    lists_failures: bool = False
    help: str = ""


@dataclass(frozen=True, eq=False)
class Question:
    """The first of `outputs` is the answer proper: the status speaks of it whatever else is asked."""

    inputs: Mapping[str, Quantity]
    outputs: Mapping[str, Quantity]
    solution: Callable[[Given], Solution]
    # The table that "all" gives, and any others, which are asked for by name.
    listing: Listing | None = None
    tables: Mapping[str, Listing] = field(default_factory=dict)

    @property
    def primary(self) -> str:
        return next(iter(self.outputs))

    @property
    def table_names(self) -> list[Quantity]:
        """Each of `tables`, as the output that asks for it."""
        return [
            Quantity(name, "", each.help, is_text=True, is_in_all=False) for name, each in self.tables.items()
        ]
