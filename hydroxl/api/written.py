"""Inputs written as in a sheet, and so read by the sheet's readers: DataFrames, units and synonyms."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from hydroxl.cases.blocks import Column, Source, shape_of
from hydroxl.cases.given import Unreadable, bare
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.inputs.studies import CASES, RANGES, UNCERTAINTY
from hydroxl.cases.quantity import Quantity, by_name, nearest
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cases.suspect_inputs import is_unusual
from hydroxl.cases.table import Table
from hydroxl.cells.arguments import MEASURED, Cases, doubted_lengths, stacked
from hydroxl.cells.fields import Field, Layout, Unused
from hydroxl.cells.grids import flat
from hydroxl.cells.labels import Label, Vocabulary
from hydroxl.cells.layers import Layer, layer_of, layer_of_values
from hydroxl.cells.layouts import read_headed
from hydroxl.cells.named_cases import read_envelope
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.tables import read_table
from hydroxl.cells.uncertainty import read_uncertain
from hydroxl.cells.values import Cell, Grid
from hydroxl.design.studies.named_cases import case_table
from hydroxl.functions.case_call import input_words

_words = cache(input_words)


def label_of(question: Question, keyword: str) -> Label:
    words = _words(question)
    if label := words.label(keyword):
        return label
    reason = words.why_unknown(keyword, "an input").replace("HT_HELP", "help()")
    raise InputError(f'there is no input "{keyword}"{nearest(keyword, question.inputs) or f": {reason}"}')


def may_be_in_unit_of(question: Question, title: str, name: str, series: Any) -> bool:
    """Whether the title's unit would make other values of these numbers, and usual ones."""
    words = _words(question)
    label, numbers = words.label(title), np.asarray(series)
    if not label or label.quantity.name != name or numbers.dtype.kind not in "fiu":
        return False
    read = _layer(words, label, numbers).values.get(name)
    if not isinstance(read, Column) or np.allclose(read.values, numbers, atol=0, equal_nan=True):
        return False
    return not (label.quantity.usual and is_unusual(label.quantity.usual, read.values).any())  # type: ignore[union-attr]


def read_written(
    question: Question, plain: dict[str, Source], written: Mapping[str, Any], cases: Any
) -> Cases:
    """The plain inputs with the written ones, and the rows of `cases` laid over both."""
    words, layers = _words(question), []
    inputs: dict[str, Any] = dict(plain)
    for keyword, value in written.items():
        label = label_of(question, keyword)
        if value is not None:
            layers.append(_layer(words, label, value))
            for name in layers[-1].values.keys() & inputs.keys():
                raise InputError(f'{name} is given twice, once as "{keyword}"; keep one')
            inputs |= layers[-1].values
    # Keywords have no order, so they make one layer, in which none takes another's place.
    doubts, unused = [
        [each for layer in layers for each in getattr(layer, part)] for part in ("doubts", "unused")
    ]
    keywords = Layer(inputs, {}, doubts=tuple(doubts), unused=unused)
    if cases is None:
        return stacked([keywords])
    layout = _layout(words, cases)
    measured = [
        Layer({name: inputs[name]}, {}) for name in inputs if name in MEASURED
    ]  # to be told if dropped
    found = stacked([*measured, keywords, layer_of(words, layout)])
    depth = max(1, len(shape_of(inputs)))
    inputs = {name: _trimmed(each, depth) for name, each in found.inputs.items()}
    return found._replace(
        inputs=inputs, warnings=[*found.warnings, *doubted_lengths(words, lambda: layout.fields, inputs)]
    )


def _trimmed(source: Any, depth: int) -> Any:
    """Without the first axis that a sheet's rows and columns add."""
    if isinstance(source, Column):
        return Column(*(_trimmed(part, depth) for part in source))
    return source.reshape(source.shape[-depth:]) if isinstance(source, np.ndarray) else source


def _layout(words: Vocabulary, cases: Any) -> Layout:
    grid = _grid("cases", cases, lambda name: bool(words.label(name)))
    layout = read_headed(words, grid)
    if not layout.fields:
        raise InputError("cases has no column that is headed by the name of an input")
    assert layout.rows is not None
    return layout._replace(shape=(len(layout.rows),))


def _layer(words: Vocabulary, label: Label, value: Any) -> Layer:
    quantity = label.quantity
    if quantity is CASES:  # bad cases fail the call
        return _table(words, label, value)
    if quantity.columns and not isinstance(value, str):
        try:
            return _table(words, label, value)
        except InputError as error:
            return Layer({quantity.name: Unreadable(error.reason, type(error))}, {})
    if hasattr(value, "to_base_units"):
        value, unit = _in_base_units(value)
        label = label._replace(unit=unit)
    array = _array(value)
    return layer_of(words, Layout([Field(label, list(map(_cell, array.flat)))], array.shape))


def _array(value: Any) -> Any:
    if isinstance(value, list | tuple):  # numpy would take the unit from a pint quantity
        return np.array([_array(each).tolist() for each in value], object)
    if isinstance(value, np.ma.MaskedArray):
        value = np.ma.filled(value.astype(object), np.nan)
    return np.array(_cell(value) if hasattr(value, "to_base_units") else value, object)


def _table(words: Vocabulary, label: Label, value: Any) -> Layer:
    quantity, name = label.quantity, label.quantity.name
    if label.unit:
        raise InputError(f"{name} takes its units in its own headings")
    grid = _grid(
        name, value, lambda _: True, names_rows="case" if quantity is CASES else "name" * (name in ROUTES)
    )
    if quantity is CASES:
        read = read_envelope(words, [name, grid], case_table)
    elif quantity in (UNCERTAINTY, RANGES):
        read = read_uncertain(words, [name, grid], table=quantity)
    elif not (hasattr(value, "columns") or _is_written(quantity, grid)):
        read = Cases({name: Table.of(quantity, value)})  # its fault stands
    else:
        unused: list[Unused] = []
        table = read_table(quantity, grid, upright=True, warnings=unused)
        return layer_of_values(words, {name: table})._replace(unused=unused)
    return Layer(dict(read.inputs), {}, unused=[Unused(warning) for _, warning in read.warnings])  # type: ignore[arg-type]


def _is_written(quantity: Quantity, grid: Grid) -> bool:
    """Whether it has a heading that is not declared, or a number as text."""
    headings = {cell for cell in grid[0] if isinstance(cell, str)} - by_name(quantity.columns).keys()
    return bool(headings) or any(isinstance(cell, str) and is_numeric(cell) for cell in flat(grid))


def _grid(name: str, value: Any, is_column: Any, *, names_rows: str = "") -> Grid:
    """The cells that would hold it. An index whose name `is_column` is one; any other may be `names_rows`."""
    try:
        if hasattr(value, "columns") and hasattr(value, "isna"):
            levels = [level for level in value.index.names if level is not None and is_column(level)]
            frame = value.reset_index([level for level in levels if level not in value.columns])
            headings = [each if isinstance(each, tuple) else (each,) for each in frame.columns]
            header = [[each if isinstance(each, str) and not each.startswith("Unnamed:") else None for each in row]
                      for row in zip(*headings, strict=True)]  # fmt: skip
            rows = [
                *filter(any, header),
                *frame.astype(object).where(frame.notna(), None).to_numpy().tolist(),
            ]
            is_named = names_rows == "name" and any(bare(str(each[0])) == "name" for each in headings)
            if names_rows and not (levels or is_named) and value.index.dtype.kind == "O":
                names = [names_rows, *[None] * (len(rows) - len(value) - 1), *value.index]
                rows = [[*row, each] for row, each in zip(rows, names, strict=True)]
        elif isinstance(value, Mapping):
            rows = [list(value), *zip(*value.values(), strict=True)]
        elif all(isinstance(row, Mapping) for row in value):
            keys = list(dict.fromkeys(key for row in value for key in row))
            rows = [keys, *([row.get(key) for key in keys] for row in value)]
        else:
            rows = [None if isinstance(row, str) else row for row in value]
        if len(set(map(len, rows))) > 1:
            raise ValueError
        return [list(map(_cell, row)) for row in rows] or [[]]
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must be a table: a DataFrame, a list of rows, or a mapping of columns of one length"
        ) from None


def _cell(value: Any) -> Cell:
    if type(value) is float or value is None or isinstance(value, bool | str):
        return value if type(value) is not np.str_ else str(value)
    if hasattr(value, "to_base_units"):
        return "{} {}".format(*_in_base_units(value))
    if isinstance(value, np.generic) and value.dtype.kind in "fiub":
        value = value.item()
    if type(value) is int and abs(value) < 1e300:
        return float(value)
    return value if isinstance(value, float | bool) else str(value)


def _in_base_units(value: Any) -> tuple[Any, str]:
    """Only those mean the same to pint as to a sheet. A temperature keeps its scale, as it may be a ±."""
    if not value.check("[temperature]"):
        value = value.to_base_units()
    return value.magnitude, f"{value.units:~C}".replace("Δ", "") or "m/m"
