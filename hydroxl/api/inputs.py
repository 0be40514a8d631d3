"""Keywords as the core's inputs. Plain SI is read here; whatever is written as in a sheet goes to `written`."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from hydroxl.cases.blocks import Source
from hydroxl.cases.given import Unreadable
from hydroxl.cases.inputs.studies import RANGES, UNCERTAINTY
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Table
from hydroxl.physics.arrays import Mask, copy_of


class Call(NamedTuple):
    """`index` is that of the DataFrame or Series that held the cases, and `blank` marks its empty rows."""

    sources: dict[str, Source]
    warnings: Sequence[tuple[Mask, str]] = ()
    index: Any = None
    blank: Mask = False


def read_call(question: Question, inputs: Mapping[str, Any], cases: Any = None, *, copy: bool = True) -> Call:
    sources, written = {}, {}
    for name, value in inputs.items():
        if name not in question.inputs:
            written[name] = value
        elif value is not None:
            if (source := _plain(question, question.inputs[name], value, copy)) is None:
                written[name] = value
            else:
                sources[name] = source
    indexes = _indexes([*inputs.values(), cases]) if "pandas" in sys.modules else []
    # Series are paired by position, so they have an index only if they share it.
    is_shared = all(each.equals(indexes[0]) for each in indexes[1:])
    doubts = [(True, each) for each in _doubts_of_series(question, inputs, indexes)] if indexes else []
    call = Call(sources, doubts, index=indexes[0] if indexes and is_shared else None)
    if not written and cases is None:
        return call
    if cases is not None and not is_shared:
        raise InputError(
            "the cases and a Series have different indexes; make the Series a column of the cases"
        )
    from hydroxl.api.written import read_written  # late, as it brings the cells and pint

    found = read_written(question, sources, written, cases)
    return call._replace(sources=dict(found.inputs), warnings=[*doubts, *found.warnings], blank=found.blank)


def _doubts_of_series(question: Question, inputs: Mapping[str, Any], indexes: list[Any]) -> Iterator[str]:
    """Series are paired by position and read in SI, whatever their labels say."""
    if any(not each.equals(indexes[0]) and set(each) == set(indexes[0]) for each in indexes[1:]):
        yield "the Series are paired by position, and their labels are in different orders; put them in one DataFrame"
    for name, value in inputs.items():
        title = getattr(value, "name", None)
        if name in question.inputs and isinstance(title, str) and title.endswith(("]", ")")):
            from hydroxl.api.written import may_be_in_unit_of

            if may_be_in_unit_of(question, title, name, value):
                yield (
                    f'{name} is read in SI, though its Series is named "{title}"; give its DataFrame as the cases, '
                    "or rename it if it is converted"
                )


def _indexes(values: list[Any]) -> list[Any]:
    """Of any Series, and of the last value, which is the cases."""
    pandas = sys.modules["pandas"]
    kinds = getattr(pandas, "Series", ()), getattr(pandas, "DataFrame", ())
    frames = [values[-1].index] if isinstance(values[-1], kinds[1]) else []
    return frames + [value.index for value in values if type(value) is kinds[0]]


def _has_pint(value: object) -> bool:
    """numpy would drop its unit, or refuse it."""
    if isinstance(value, list | tuple):
        kinds = set(map(type, value)) if "pint" in sys.modules else set()
        return not kinds <= {float, int, np.float64} and any(map(_has_pint, value))
    return hasattr(getattr(value, "values", value), "quantity") or hasattr(value, "to_base_units")


def _plain(question: Question, quantity: Quantity, value: Any, copy: bool) -> Source | None:
    """None unless it is plain SI."""
    is_number = not (quantity.is_text or quantity.columns)
    if is_number and type(value) in (float, int) and abs(value) < 1e18:
        return float(value)
    if isinstance(value, str):
        return None if is_number and any(map(str.isdigit, value)) else value
    if quantity.columns:
        return _plain_table(question, quantity, value)
    if is_number and _has_pint(value):
        return None
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{quantity.name} has rows of different lengths") from None
    if quantity.is_text:
        return str(array) if array.ndim == 0 else array.astype(str).astype(object)
    if array.dtype.kind in "UO" and array.ndim:
        return None
    if array.dtype.kind not in "fiu":
        return Unreadable(f"{quantity.name} must be real numbers")
    if isinstance(value, np.ndarray) and hasattr(value, "mask"):
        array = np.ma.filled(value.astype(float), np.nan)
    if array.ndim == 0:
        return float(array)
    return copy_of(array) if copy else array.astype(float, copy=False)


def _plain_table(question: Question, quantity: Quantity, value: Any) -> Table | Unreadable | None:
    try:
        table = Table.of(quantity, value)
    except InputError as error:
        # One that is merely impossible was understood.
        return None if type(error) is InputError else Unreadable(error.reason, type(error))
    is_spreads = quantity.name in (UNCERTAINTY.name, RANGES.name)
    return None if is_spreads and not question.inputs.keys() >= set(table.columns["name"]) else table
