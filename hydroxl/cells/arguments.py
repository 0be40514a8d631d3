"""The arguments of a call, in any mix of forms, as the inputs of a set of cases."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from math import prod
from typing import Any, NamedTuple

import numpy as np

from hydroxl.cases.blocks import Column, Source
from hydroxl.cases.given import Unreadable, bare
from hydroxl.cases.inputs.line import BORES
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.overrides import PARTICULARS, lay_over
from hydroxl.cases.report import InputError
from hydroxl.cases.stated_units import note_stated_units
from hydroxl.cases.table import Table
from hydroxl.cells.entries import Shape
from hydroxl.cells.faults import pass_on
from hydroxl.cells.fields import Field, Layout, Unused
from hydroxl.cells.forms import NUMBERS, Form, form_of, with_stand_ins
from hydroxl.cells.grids import all_blank, as_rows, flat, in_rows, rectangular, without_long_tail
from hydroxl.cells.labels import Label, Vocabulary, is_aside
from hydroxl.cells.layers import Layer, layer_of, layer_of_values
from hydroxl.cells.layouts import joined, read_layout
from hydroxl.cells.limits import MAX_CASES, MAX_INPUT_CELLS
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.strays import RARE_IN_METRES, bare_lengths, has_unit, is_rare_in_metres, metres_beside_bore
from hydroxl.cells.tables import is_table, read_table
from hydroxl.cells.text import is_blank, quoted
from hydroxl.cells.values import Cell, Grid, Value
from hydroxl.physics.arrays import Mask, anywhere

_CACHED_CELLS = 600
# A warning of their own tells where these contradict the rows.
_HELD_ELSEWHERE = ("length", "lift", "fitting_loss", "roughness", "outlet_pressure")
_OVERRULED = (
    "varies by case, but every row of the route has its own; leave it blank in the rows that are to vary"
)
MEASURED = frozenset(name for names in PARTICULARS.values() for name in names)
_DROPPED = "is not used, as a later input replaces what it was given for; put it last, or leave it out"
# The table and the column in which each of these inputs is looked up.
_NAMED_IN = {"pump": ("pump_curve", "pump"), "pipe": ("catalogue", "name")}


class Cases(NamedTuple):
    """Inputs for the core, and the shape of the cases: () for one, else rows and columns."""

    inputs: Mapping[str, Source]
    shape: Shape = ()
    blank: Mask = False
    warnings: Sequence[tuple[Mask, str]] = ()


class _Part(NamedTuple):
    """A range under a label, or without one if it carries its own."""

    label: Label | None
    rows: Grid


def read_named(words: Vocabulary, arguments: Sequence[Value]) -> Cases:
    """Pairs of name and value, blocks and tables. A later one overrides an earlier."""
    return _cases(words, list(_parts(words, list(map(rectangular, arguments)))))


def read_positional(words: Vocabulary, values: Mapping[str, Value]) -> Cases:
    """The arguments of a plain function, by the names of its inputs."""
    parts = [
        _Part(Label(words.quantities[name]), as_rows(rectangular(value)))
        for name, value in values.items()
        if value is not None
    ]
    return _cases(words, parts)


def _parts(words: Vocabulary, arguments: list[Value]) -> Iterator[_Part]:
    arguments.reverse()
    while arguments:
        argument = arguments.pop()
        if isinstance(argument, list):
            if arguments and (rows := joined(words, argument, arguments[-1])):
                argument = rows
                arguments.pop()
            yield _Part(None, argument)
        elif label := words.label(argument):
            if not arguments:
                raise InputError(f"{quoted(argument)} has no value after it")
            yield _Part(label, as_rows(arguments.pop()))
        elif is_aside(argument):
            del arguments[-1:]
        elif not is_blank(argument):
            pass_on("an argument", argument)
            if is_numeric(argument) or not isinstance(argument, str):
                raise InputError(f"{quoted(argument)} has no input name before it; give name, value in pairs")
            raise InputError(words.why_unknown(argument, "an input"))


def _cases(words: Vocabulary, parts: list[_Part]) -> Cases:
    layers: list[Layer] = []
    open_ended: dict[int, Layout] = {}
    cells = 0
    for label, rows in parts:
        if len(rows) * len(rows[0]) <= _CACHED_CELLS:
            try:
                layers.append(_small_layer(words, label, rows))
                continue
            except TypeError:  # something from Python that no cell could hold
                pass
        used = without_long_tail(rows)
        cells += len(used) * len(used[0])
        if cells > MAX_INPUT_CELLS:
            raise InputError(f"the ranges hold more than the {MAX_INPUT_CELLS:,} cells that one call takes")
        read = _read(words, label, used)
        if isinstance(read, Layout):
            _check_count(read.shape)
            if used is not rows and (label or read.rows):
                open_ended[len(layers)] = read
            read = layer_of(words, read)
        layers.append(read)
    if open_ended:
        # Whole columns are all as long as the longest, though some end in blanks.
        height = max(layer.shape[0] if layer.shape else 1 for layer in layers)
        for at, layout in open_ended.items():
            if (layout.shape or (1,))[0] < height:
                _check_count((height, *layout.shape[1:]))
                layers[at] = layer_of(words, layout.lengthened(height))
    cases = stacked(layers)
    note_stated_units(partial(_has_unit, words, parts, {}))
    if not _may_be_bare(cases.inputs):
        return cases
    doubts = list(doubted_lengths(words, partial(_fields, words, parts), cases.inputs))
    return cases._replace(warnings=[*cases.warnings, *doubts]) if doubts else cases


def _may_be_bare(inputs: Mapping[str, Source]) -> bool:
    """A quick test, which most calls fail, of whether `doubted_lengths` could find any."""
    for name, rare in RARE_IN_METRES.items():
        value = inputs.get(name, 0.0)
        if type(value) is not float or value >= rare:
            return True
    return "units" in inputs


def _fields(words: Vocabulary, parts: list[_Part]) -> list[Field]:
    """Read again, as a layer does not keep its labels."""
    layouts = (_read(words, label, without_long_tail(rows)) for label, rows in parts)
    return [field for read in layouts if isinstance(read, Layout) for field in read.fields]


def _has_unit(words: Vocabulary, parts: list[_Part], known: dict[str, bool], name: str) -> bool:
    """As the input was last given. `known` is filled at the first need, which few calls have."""
    if not known:
        fields = (field for field in _fields(words, parts) if not all_blank(field.cells))
        known.update({words.meant(*field.label[:2]).name: has_unit(field) for field in fields})
    return known.get(name, False)


def doubted_lengths(
    words: Vocabulary, fields: Callable[[], list[Field]], inputs: Mapping[str, Source]
) -> Iterator[tuple[Mask, str]]:
    """Those with no unit that may not be in metres. Whoever asks for US units may expect them of the inputs too."""
    if isinstance(units := inputs.get("units"), str) and units == "US":
        for name in bare_lengths(fields()):
            yield True, f"{name} has no unit, so it is in metres whatever units says; give [ft] or [m]"
    for name in RARE_IN_METRES.keys() & inputs.keys():
        source = inputs[name]
        values: Any = source.values if isinstance(source, Column) else source
        if isinstance(values, float | np.ndarray) and anywhere(
            rare := is_rare_in_metres(words.quantities[name], values)
        ):
            yield from ((rare, warning) for warning in metres_beside_bore(name, fields()))


def _small_layer(words: Vocabulary, label: Label | None, rows: Grid) -> Layer:
    width, cells = len(rows[0]), flat(rows)
    if label is None or len(cells) == 1:
        pattern: list[Any] = [kind if (kind := type(cell)) in NUMBERS else cell for cell in cells]
        form = _cached_form(words, label, width, *pattern)
        if form and (layer := form.filled(cells)):
            return layer
    return _cached_layer(words, label, width, *cells)


@lru_cache(maxsize=256, typed=True)  # typed, because TRUE equals 1
def _cached_form(
    words: Vocabulary, label: Label | None, width: int, *pattern: Cell | type[float]
) -> Form | None:
    try:
        read = _read(words, label, in_rows(with_stand_ins(pattern), width))
        return form_of(words, read) if isinstance(read, Layout) else None
    except InputError:
        return None  # the reason may quote a number, so it must come from the real cells


@lru_cache(maxsize=256, typed=True)
def _cached_layer(words: Vocabulary, label: Label | None, width: int, *cells: Cell) -> Layer:
    read = _read(words, label, in_rows(cells, width))
    return layer_of(words, read) if isinstance(read, Layout) else read


def _read(words: Vocabulary, label: Label | None, rows: Grid) -> Layout | Layer:
    if label is None:
        return read_layout(words, rows)
    quantity = label.quantity
    if quantity.columns and is_table(quantity, rows):
        if label.unit:
            problem = (
                f"{quantity.name} takes its units in its own header row, not {quoted(label.unit)} in its name"
            )
            return layer_of_values(words, {quantity.name: Unreadable(problem)})
        warnings: list[Unused] = []
        table = read_table(quantity, rows, warnings=warnings)
        return layer_of_values(words, {quantity.name: table})._replace(unused=warnings)
    shape = (len(rows), len(rows[0]))
    return Layout([Field(label, flat(rows))], () if shape == (1, 1) else shape)


def stacked(layers: list[Layer]) -> Cases:
    """Each laid over those before it."""
    shape = _common_shape([layer for layer in layers if layer.shape])
    inputs: dict[str, Source] = {}
    blank: Mask = False
    doubts: list[tuple[str, Mask, str]] = []
    # A what-if may replace a block's pipe with all that the block says of it. What the formula itself says is meant.
    typed: list[str] = []
    unused: list[Unused] = []
    for layer in layers:
        lay_over(layer.values, layer.erased, inputs, has_cases=bool(layer.shape))
        blank = blank | layer.blank_cases
        if doubts or layer.doubts:
            doubts = [each for each in doubts if each[0] not in layer.values and each[0] not in layer.erased]
            doubts += layer.doubts
        if len(layer.values) == 1 and not MEASURED.isdisjoint(layer.values):
            typed += layer.values
        unused += layer.unused
    if not (doubts or typed or unused or shape):
        return Cases(inputs, shape, blank, [])
    doubts += [(name, True, _DROPPED) for name in typed if name not in inputs]
    warnings = [(cases, f"{name} {warning}") for name, cases, warning in doubts]
    warnings += [(True, each.warning) for each in unused if matters(each, inputs)]
    if shape:
        warnings += [(True, f"{name} {_OVERRULED}") for name in _overruled(inputs)]
    return Cases(inputs, shape, blank, warnings)


def _overruled(inputs: Mapping[str, Source]) -> Iterator[str]:
    """The inputs that differ from case to case, though no pipe of the route takes them."""
    for route in map(inputs.get, ROUTES):
        if isinstance(route, Table):
            # In a survey, the first row's pipe holds until another is given.
            rows = [at for at, length in enumerate(route.columns.get("length", [1])) if length]
            for name, source in inputs.items():
                names = BORES if name in BORES else (name,)
                columns = [route.columns[each] for each in names if each in route.columns]
                if not (columns and isinstance(source, Column | np.ndarray)):
                    continue
                values = source.values if isinstance(source, Column) else source
                is_own = all(any(column[at] is not None for column in columns) for at in rows)
                if is_own and name not in _HELD_ELSEWHERE and len(set(map(str, values.flat))) > 1:
                    yield name


def matters(unused: Unused, inputs: Mapping[str, object]) -> bool:
    """Whether its warning is to be given, with these inputs."""
    if not unused.varies and not inputs.keys().isdisjoint(unused.unless_given):
        return False
    if unused.if_named is None:
        return True
    name, words = unused.if_named
    table_name, column = _NAMED_IN[name]
    table = inputs.get(table_name)
    names = set(table.columns.get(column, ())) - {None} if isinstance(table, Table) else set()
    is_choice = len(names) > 1 or name == "pipe"
    return is_choice and not words.isdisjoint(bare(str(each)) for each in names)


def _common_shape(layers: list[Layer]) -> Shape:
    if not layers:
        return ()
    try:
        shape = np.broadcast_shapes(*(layer.shape for layer in layers))
    except ValueError:
        sizes = ", ".join(
            f"{next(iter(layer.values), 'a table')} is {layer.shape[0]} × {layer.shape[1]}"
            for layer in layers
        )
        raise InputError(
            f"the ranges do not fit together: {sizes}; give them one shape, or cross a column with a row"
        ) from None
    _check_count(shape)
    return shape


def _check_count(shape: Shape) -> None:
    if prod(shape) > MAX_CASES:
        raise InputError(
            f"{prod(shape):,} cases are more than the {MAX_CASES:,} that one call takes; split them"
        )
