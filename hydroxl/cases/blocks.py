"""Broadcasts inputs together and cuts the cases into blocks that can each be solved as one array."""

from collections.abc import Iterator, Mapping
from math import prod
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.given import Input, Unreadable
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Table
from hydroxl.cases.work import check_work, route_rows

# A block's working arrays then stay in the processor's cache.
BLOCK_SIZE = 32_000
# Cases times the rows of a route, each of which has an entry in every working array.
_MOST_ENTRIES = 128_000
MAX_CASES = 20_000_000


class Column(NamedTuple):
    """An input with gaps. `blank` cases go without it; a non-empty `reasons` entry marks it unreadable."""

    values: NDArray[Any]
    blank: NDArray[np.bool_] | None = None
    reasons: NDArray[np.object_] | None = None


# Arrays hold float64, or `str` objects for a text input.
Source: TypeAlias = Input | NDArray[np.object_] | Column
Selection: TypeAlias = slice | NDArray[np.intp]

_SINGLE = frozenset((float, str, Table))


def shape_of(inputs: Mapping[str, Source]) -> tuple[int, ...]:
    """The shape of the cases. Raises InputError if they do not broadcast, or are more than one call takes."""
    if _SINGLE.issuperset(map(type, inputs.values())):
        return ()
    shapes = {
        name: (source.values if isinstance(source, Column) else source).shape
        for name, source in inputs.items()
        if isinstance(source, (np.ndarray, Column))
    }
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(
            f"{name} is {' × '.join(map(str, shape))}" for name, shape in shapes.items() if shape
        )
        raise InputError(f"the ranges do not fit together: {sizes}") from None
    if prod(shape) > MAX_CASES:
        raise InputError(
            f"{prod(shape):,} cases are more than the {MAX_CASES:,} that one call takes; split them"
        )
    check_work(cases=prod(shape), **route_rows(inputs))
    return shape


def blocks(
    inputs: Mapping[str, Source], shape: tuple[int, ...]
) -> Iterator[tuple[Selection, dict[str, Input]]]:
    """Each block's place among the flattened cases, and its inputs.

    Within a block every case has the same text, the same blanks and the same unreadable inputs.
    """
    common: dict[str, Input] = {}
    columns: dict[str, Column] = {}
    for name, source in inputs.items():
        if isinstance(source, Column):
            columns[name] = source
        elif isinstance(source, np.ndarray):
            columns[name] = Column(source)
        else:
            common[name] = source
    kinds = [kind for column in columns.values() if (kind := _kinds(column)) is not None]
    flat = {
        name: [None if part is None else np.broadcast_to(part, shape).reshape(-1) for part in column]
        for name, column in columns.items()
    }
    rows = max(route_rows(common).values(), default=1)
    for selection in _selections(kinds, shape, max(1, min(BLOCK_SIZE, _MOST_ENTRIES // rows))):
        first = selection.start if isinstance(selection, slice) else selection[0]
        block = dict(common)
        for name, (values, blank, reasons) in flat.items():
            assert values is not None
            if reasons is not None and reasons[first]:
                block[name] = Unreadable(reasons[selection])
            elif blank is None or not blank[first]:
                block[name] = values[first] if values.dtype == object else values[selection]
        yield selection, block


def _kinds(column: Column) -> NDArray[np.intp] | None:
    """A code for each entry, equal where cases may share a block; None if all may."""
    values, blank, reasons = column
    if values.dtype != object and blank is None and reasons is None:
        return None
    kinds = np.zeros(values.shape, dtype=np.intp)
    if values.dtype == object:
        entries = values.ravel().tolist()
        codes = {entry: code for code, entry in enumerate(dict.fromkeys(entries))}
        kinds.reshape(-1)[:] = list(map(codes.__getitem__, entries))
    kinds += 2
    if blank is not None:
        kinds[blank] = 0
    if reasons is not None:
        kinds[reasons.astype(bool)] = 1
    return kinds


def _selections(kinds: list[NDArray[np.intp]], shape: tuple[int, ...], size: int) -> Iterator[Selection]:
    count = prod(shape)
    if not kinds or not count:
        for start in range(0, count, size):
            yield slice(start, min(start + size, count))
        return
    keys = np.stack([np.broadcast_to(kind, shape).reshape(-1) for kind in kinds])
    order = np.lexsort(keys)
    changes = np.flatnonzero(np.diff(keys[:, order]).any(axis=0)) + 1
    for group in np.split(order, changes):
        for start in range(0, len(group), size):
            yield group[start : start + size]
