"""The one limit on the work of a call, which is the product of counts that each have a limit of their own."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from math import prod

from hydroxl.cases.report import InputError
from hydroxl.cases.table import Table

# Above HT_RISK's default 16,384 samples on a survey of 5,000 stations.
MAX_WORK = 90_000_000
_ROWS_ARE = {"survey": "stations", "sections": "sections", "branches": "branches"}
_COST_OF_A_BRANCH = 10  # a network is solved by iteration
_share_of_call = ContextVar("share_of_call", default=1.0)


def check_work(cost: float = 1.0, **counts: int) -> None:
    """Raise InputError, saying what to reduce, if `cost` times the product of the counts is past MAX_WORK.

    One unit of work is one case solved at one station of a route, which takes about 0.5 µs. `cost` is the time
    of one item of the product in those units. Name each count as the user knows it, in the plural, and call
    this before the work starts: `check_work(0.1, time_steps=60_000, reaches=400)`.
    """
    work = cost * prod(counts.values()) * (_COST_OF_A_BRANCH if "branches" in counts else 1)
    if work <= MAX_WORK:
        return
    factors = {name.replace("_", " "): count for name, count in counts.items() if count > 1}
    product = " × ".join(f"{count:,} {name}" for name, count in factors.items())
    times = work / MAX_WORK
    excess = f"{times:,.0f} times" if times >= 10 else f"{times:.1f} times" if times >= 1.1 else "just over"
    raise InputError(
        f"{product} is {excess} the work that one call may do; give fewer {' or '.join(factors)}"
    )


@contextmanager
def solving_block(share: float) -> Iterator[None]:
    """While one block is solved, which holds this share of the cases."""
    token = _share_of_call.set(_share_of_call.get() * share)
    try:
        yield
    finally:
        _share_of_call.reset(token)


def cases_in_call(in_block: int) -> int:
    """The count for `check_work` where a cost is known only block by block, so that the blocks share one limit."""
    return round(in_block / _share_of_call.get())


def route_rows(inputs: Mapping[str, object]) -> dict[str, int]:
    """The rows of the inputs' route or network, as a count for `check_work`; empty for a plain line."""
    for name, rows_are in _ROWS_ARE.items():
        if isinstance(table := inputs.get(name), Table):
            return {rows_are: table.row_count}
    return {}
