"""A block: labels down a column, values beside them, and perhaps units, symbols and notes."""

import re
from collections.abc import Sequence

from hydroxl.cases.report import InputError
from hydroxl.cells import synonyms
from hydroxl.cells.fields import Field, Layout, field_in_unit, has_value, is_result
from hydroxl.cells.grids import Row, all_blank
from hydroxl.cells.labels import Label, Vocabulary, is_total, keys_of, stem
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.strays import (
    check_unknown,
    doubting,
    is_remark,
    metres_among_feet,
    remarks_unused,
    resembles_unit,
    units_named,
)
from hydroxl.cells.text import is_blank, quoted
from hydroxl.cells.units import fits, is_unit, unit_text
from hydroxl.cells.values import Cell, Grid

_VALUE_HEADINGS = keys_of(synonyms.VALUE_HEADINGS)
_UNIT_HEADINGS = keys_of(synonyms.UNIT_HEADINGS)
_UNIT_LIKE = re.compile(r"\S{1,4}|\S*[/^*·%°²³]\S*")
_SYMBOL = re.compile(r"[^\W\d_](?:_\w+|[0-9]*)")
_OTHER_BASIS = {"cv": "cw", "cw": "cv"}

Known = Sequence[tuple[Label, Row]]


def read_block(words: Vocabulary, rows: Grid, label_column: int) -> Layout:
    if label_column:
        _check_margin(words, rows, label_column)
    rows = [row[label_column:] for row in rows]
    rows = [row for row in rows if words.label(row[0]) or not is_total(row[0])]
    if len(rows[0]) == 1:
        raise InputError("a block needs its values beside its labels; select both columns")
    from_function = is_result((row[0], row[1:]) for row in rows)
    if from_function:
        rows = [row for row in rows if not words.result_named(row[0])]
    # Over its column of values, "Pump" heads a group of inputs.
    rows = [[None, *row[1:]] if _heads_group(words, row) else row for row in rows]
    known = [(label, row) for row in rows if (label := words.label(row[0]))]
    headings = next((list(map(stem, row)) for row in rows if _is_heading(words, row)), [])
    value_at = _headed(headings, _VALUE_HEADINGS) or _value_column(words, known, len(rows[0]), from_function)
    remarks = [(label, row) for label, row in known if _holds_remark(label, row, value_at, bool(headings))]
    known = [each for each in known if each not in remarks]
    unused = []
    for row in rows:
        _check_beyond(words, row, value_at)
        if not words.label(row[0]) and not _is_heading(words, row):
            if is_numeric(row[0]) and is_blank(row[value_at]):
                check_unknown(words, None, row[:1])
            unused += check_unknown(words, row[0], row[value_at : value_at + 1] if headings else row[1:])
    unit_at = _headed(headings, _UNIT_HEADINGS) or _unit_column(words, known, value_at)
    # Numbers may stand under other headings, such as "typical" or "standard error".
    unheaded = [place for place, heading in enumerate(headings) if not heading or place == unit_at]
    titles = [] if from_function else [cell for row in rows if not words.label(row[0]) for cell in row]
    in_titles = units_named(titles)
    fields = [
        doubting(
            words, _field(words, label, row, value_at, unit_at, unheaded), units_named(row[1:]) + in_titles
        )
        for label, row in known
        # A table cannot stand in a block, so this is a heading.
        if not (label.quantity.columns and is_blank(row[value_at]))
    ]
    unused += remarks_unused(((label, [row[value_at]]) for label, row in remarks), fields)
    return Layout(fields, unused=unused + metres_among_feet(fields, by_majority=True))


def _holds_remark(label: Label, row: Row, value_at: int, is_headed: bool) -> bool:
    return is_remark(row[0], label, [row[value_at]]) and (is_headed or not has_value(label, row[1:]))


def _check_beyond(words: Vocabulary, row: Row, value_at: int) -> None:
    """A second block beside the first would be taken for remarks."""
    own = words.label(row[0])
    for place in range(value_at + 1, len(row)):
        label = words.label(row[place])
        if label and not (own and own.quantity is label.quantity) and has_value(label, row[place + 1 :]):
            raise InputError(f"{quoted(row[place])} stands beside a block; give it in a range of its own")


def _check_margin(words: Vocabulary, rows: Grid, label_column: int) -> None:
    """Numbering and groups may stand to the left of the labels, but nothing that bears on the numbers."""
    has_values = any(is_numeric(cell) for row in rows for cell in row[label_column + 1 :])
    for row in rows:
        label = words.label(row[label_column])
        for cell in row[:label_column]:
            other = words.label(cell)
            if label is None:
                is_lost = other is not None and any(map(is_numeric, row[label_column:]))
            elif other is not None:
                is_lost = other.unit not in ("", label.unit) and other.unit not in map(unit_text, row)
            else:
                is_lost = _is_own_unit(words, label, cell) or (is_numeric(cell) and not has_values)
            if is_lost:
                raise InputError(f"{quoted(cell)} stands to the left of its block's labels; move it")


def _is_heading(words: Vocabulary, row: Row) -> bool:
    return not words.label(row[0]) and any(stem(cell) in _VALUE_HEADINGS for cell in row[1:])


def _heads_group(words: Vocabulary, row: Row) -> bool:
    label = words.label(row[0])
    return bool(label and label.quantity.is_text) and _is_heading(words, [None, *row[1:]])


def _headed(headings: list[str], wanted: list[str]) -> int | None:
    places = [place for place, heading in enumerate(headings) if place and heading in wanted]
    return places[0] if len(places) == 1 else None


def _value_column(words: Vocabulary, known: Known, width: int, from_function: bool) -> int:
    places = range(1, width)
    numeric = [place for place in places if any(is_numeric(row[place]) for _, row in known)]
    if len(numeric) > 1 and not from_function:
        raise InputError(
            'a block has more than one column of numbers; select one, or head it "value", or lay '
            "the cases out as a table with the labels across the top"
        )
    if numeric:
        return numeric[0]
    filled = [place for place in places if not all_blank(row[place] for _, row in known)]
    for place in filled:
        if not any(_is_own_unit(words, label, row[place]) for label, row in known):
            return place
    return next((place for place in places if place not in filled), 1)


def _is_own_unit(words: Vocabulary, label: Label, cell: Cell) -> bool:
    if label.quantity.is_text or not isinstance(cell, str):
        return False
    unit = label.spelled(unit_text(cell))
    return fits(unit, words.meant(label.quantity, unit))


def _unit_column(words: Vocabulary, known: Known, value_at: int) -> int | None:
    """The column in which most cells suit their rows. Failing that, a neighbour that tries to."""
    if not known:
        return None
    places = [
        place
        for place in range(1, len(known[0][1]))
        if place != value_at and not all_blank(row[place] for _, row in known)
    ]
    suited = {place: sum(_is_own_unit(words, label, row[place]) for label, row in known) for place in places}
    if any(suited.values()):
        return max(suited, key=suited.__getitem__)
    neighbours = [place for place in places if place > value_at][:1]
    neighbours += [place for place in places if place < value_at][-1:]
    for place in neighbours:
        cells = [row[place] for label, row in known if not (label.quantity.is_text or label.unit)]
        are_symbols = place < value_at and all(
            is_blank(cell) or _SYMBOL.fullmatch(str(cell)) for cell in cells
        )
        if not are_symbols and any(map(_looks_like_unit, cells)):
            return place
    return None


def _looks_like_unit(cell: Cell) -> bool:
    text = unit_text(cell) if isinstance(cell, str) else ""
    return bool(is_unit(text) or _UNIT_LIKE.fullmatch(text) or resembles_unit(cell))


def _field(
    words: Vocabulary, label: Label, row: Row, value_at: int, unit_at: int | None, unheaded: list[int]
) -> Field:
    value = row[value_at]
    elsewhere = row[1:] if label.quantity.choices else [row[at] for at in unheaded if unit_text(row[at])]
    if is_blank(value) and has_value(label, elsewhere):
        return Field(label, row[:1], f"{label.quantity.name} is not in its block's column of values; move it")
    # A unit that has strayed from its column still counts: to pass it over would change the number.
    field = field_in_unit(label, None if unit_at is None else row[unit_at], [value])
    for place in (value_at - 1, value_at + 1):
        if 0 < place < len(row) and place != unit_at and _is_own_unit(words, label, row[place]):
            field = field if field.problem else field_in_unit(field.label, row[place], [value])
    other = words.quantities.get(_OTHER_BASIS.get(label.quantity.name, ""))
    for unit, text in units_named(row[1:]):
        if other and fits(unit, other) and not (field.problem or fits(unit, label.quantity)):
            problem = f"{label.quantity.name} is marked {quoted(text)}; name it {other.name}, or convert it"
            return field._replace(problem=problem)
    return field
