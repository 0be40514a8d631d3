"""Tells a block from a table, and reads a table: labels across the top, one case a row."""

from itertools import chain, islice

from hydroxl.cases.report import InputError
from hydroxl.cells.block_layout import read_block
from hydroxl.cells.columns import is_unit_row, read_columns, total_rows
from hydroxl.cells.faults import pass_on
from hydroxl.cells.fields import Layout, has_value, is_result
from hydroxl.cells.grids import Row, all_blank, as_rows, filled_rows, flat, transposed
from hydroxl.cells.labels import Chosen, Label, Vocabulary, is_aside, stem
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.strays import metres_among_feet
from hydroxl.cells.synonyms import ONLY_IN_PAIRS
from hydroxl.cells.text import is_blank, quoted
from hydroxl.cells.units import is_unit
from hydroxl.cells.values import Cell, Grid, Value

_TOP_ROWS = 30  # in which to look for a header, blank ones not counted
_BLOCK_ROWS = 200  # more are surely a table
_MAX_LABELS = 1000


def read_layout(words: Vocabulary, rows: Grid) -> Layout:
    words = _words_for(words, rows)
    rows = _with_choices_marked(words, rows)
    top = list(islice(((at, row) for at, row in enumerate(rows) if not all_blank(row)), _TOP_ROWS))
    if not top:
        return Layout([])
    for at, row in top:
        if len(_names_in(words, row)) > 1 and not any(map(_is_number, row)):
            places = [place for place, cell in enumerate(row) if words.label(cell)]
            if not any(
                _is_name(words, under[place]) for below, under in top if below > at for place in places
            ):
                return _read_table(words, rows, at)

    found = [
        (at, place, label)
        for at, row in top
        for place, cell in enumerate(row)
        if (label := words.label(cell))
    ]
    if not found:
        raise _no_labels(words, flat([row for _, row in top]))
    across = [(at, place) for at, place, label in found if has_value(label, rows[at][place + 1 :])]
    down = [
        (at, place)
        for at, place, label in found
        if has_value(label, _below(words, rows, at, place)) and not any(map(_is_number, rows[at][:place]))
    ]
    if down and across:
        at, place = down[0]
        raise InputError(
            f"the range with {quoted(rows[at][place])} can be read as a block or as a table; "
            "put each value either beside its label or under it"
        )
    at, place, _ = found[0]
    if down or (not across and len(found) == 1 and _heads_a_column(rows, at, place)):
        return _read_table(words, rows, down[0][0] if down else at)
    places = [place for _, place in across] or [place for _, place, _ in found]
    return read_block(words, filled_rows(rows, "a block"), max(sorted(set(places)), key=places.count))


def read_headed(words: Vocabulary, rows: Grid) -> Layout:
    """A table whose first row is known to be its header."""
    return _read_table(_words_for(words, rows), rows, 0)


def _words_for(words: Vocabulary, rows: Grid) -> Vocabulary:
    """Without the names that are only remarks here: "Units" is an input only beside or over a choice."""
    chosen = {
        label.quantity.name
        for at, row in enumerate(rows[: _BLOCK_ROWS if len(rows) <= _BLOCK_ROWS else _TOP_ROWS])
        if not ONLY_IN_PAIRS.isdisjoint(stem(cell) for cell in row if isinstance(cell, str))
        for place, label in enumerate(map(words.label, row))
        if label and has_value(label, [*row[place + 1 :], *_below(words, rows, at, place)])
    }
    return words.without(ONLY_IN_PAIRS - chosen)


def _with_choices_marked(words: Vocabulary, rows: Grid) -> Grid:
    """So that a choice which is also an input's name is not taken for a label."""
    top = rows[: _BLOCK_ROWS if len(rows) <= _BLOCK_ROWS else _TOP_ROWS]
    places = [
        each
        for at, row in enumerate(top)
        for place, label in enumerate(map(words.label, row))
        if label and any(map(words.label, label.quantity.choices))
        for each in _places_of_choices(words, label, top, at, place)
    ]
    marked = [*map(list, top), *rows[len(top) :]] if places else rows
    for at, place in places:
        marked[at][place] = Chosen(rows[at][place])
    return marked


def _places_of_choices(
    words: Vocabulary, label: Label, rows: Grid, at: int, place: int
) -> list[tuple[int, int]]:
    """Under the label if it heads a column of its choices, or else beside it."""
    row = rows[at]
    below = [(under, rows[under][place]) for under in range(at + 1, len(rows))]
    chosen = [(under, place) for under, cell in below if has_value(label, [cell])]
    others = (each[place] for each in (*rows[:at], *rows[at + 1 :]))
    is_among_labels = any(words.label(cell) and not has_value(label, [cell]) for cell in others)
    if chosen and not is_among_labels and (len(row) == 1 or len(_names_in(words, row)) > 1):
        return chosen
    beside = next((each for each in range(place + 1, len(row)) if not is_blank(row[each])), None)
    if beside is None or not has_value(label, [row[beside]]) or len(_names_in(words, row)) > 2:
        return []
    is_header = below and is_blank(below[0][1]) and is_numeric(rows[at + 1][beside])
    return [] if is_header else [(at, beside)]


def joined(words: Vocabulary, labels: Grid, values: Value) -> Grid | None:
    """Two arguments as one range, if the first holds only labels and the second their values."""
    is_column = len(labels[0]) == 1
    if type(labels[0][-1]) is float:
        return None
    if not (isinstance(values, list) or is_column) or len(labels) > _MAX_LABELS:
        return None
    is_range = isinstance(values, list)
    values = as_rows(values)
    if any(map(_is_number, chain.from_iterable(labels))):
        return None
    choosers = [
        each for each in map(words.label, flat(labels)) if is_range and each and each.quantity.choices
    ]
    others = (
        [cell for cell in row if not any(has_value(each, [cell]) for each in choosers)]
        for row in values[:_TOP_ROWS]
    )
    if any(_names_in(words, row) for row in others) and not _fill_down(words, labels, values):
        return None
    if is_column and len(labels) == len(values) and sum(bool(words.label(row[0])) for row in labels) > 1:
        return [[*label, *row] for label, row in zip(labels, values, strict=True)]
    if len(labels[0]) != len(values[0]) or len(labels) > _TOP_ROWS:
        return None
    last = next((row for row in reversed(labels) if not all_blank(row)), [])
    is_header = bool(_names_in(words, last)) or any(map(is_unit, last))
    return [*labels, *values] if is_header or not is_column else None


def _fill_down(words: Vocabulary, labels: Grid, values: Grid) -> bool:
    """Whether these are surely a header and its values, even if a case is called "length"."""
    return len(labels[0]) == len(values[0]) and len(_names_in(words, labels[-1])) > 1


def _is_number(cell: Cell) -> bool:
    """An error in a row of labels does not make it a row of values."""
    return is_numeric(cell) and not (isinstance(cell, str) and cell.startswith("#"))


def _names_in(words: Vocabulary, row: Row) -> set[str]:
    return {label.quantity.name for cell in row if (label := words.label(cell)) and not is_unit(cell)}


def _is_name(words: Vocabulary, cell: Cell) -> bool:
    """Whether this can only be a label: "K" and "rpm" are units too."""
    return bool(words.label(cell)) and not is_unit(cell)


def _below(words: Vocabulary, rows: Grid, at: int, place: int) -> list[Cell]:
    """The cells under a label, as far as the next label."""
    cells = []
    for row in rows[at + 1 : at + 1 + _TOP_ROWS]:
        if _is_name(words, row[place]) or is_aside(row[place]):
            break
        cells.append(row[place])
    return cells


def _heads_a_column(rows: Grid, at: int, place: int) -> bool:
    """For a lone label with nothing that reads as its value: whether its neighbours make it a header."""
    beside = [cell for cell in (*rows[at][:place], *rows[at][place + 1 :]) if not is_blank(cell)]
    under = [row[place] for row in rows[at + 1 : at + 1 + _TOP_ROWS] if not is_blank(row[place])]
    if len(rows[at]) == 1 or any(map(is_aside, beside)):
        return True
    return bool(under) and not beside and not any(map(is_aside, under))


def _no_labels(words: Vocabulary, cells: list[Cell]) -> InputError:
    for cell in cells:
        pass_on("a range of inputs", cell)
    texts = [cell for cell in cells if isinstance(cell, str) and not (is_blank(cell) or is_numeric(cell))]
    suspects = [text for text in texts if not is_aside(text)]
    if suspects:
        likeliest = next(
            (text for text in suspects[:50] if words.corrected(text) or words.resembled(text, 0.7)),
            suspects[0],
        )
        return InputError(words.why_unknown(likeliest, "an input"))
    return InputError('a range has no input names; put a name before it, as in "diameter", A1:A9')


def _read_table(words: Vocabulary, rows: Grid, header_at: int) -> Layout:
    above = rows[:header_at]
    for at, row in enumerate(above):
        for place, cell in enumerate(row):
            label = words.label(cell)
            if label and has_value(label, [*row[place + 1 :], *_below(words, above, at, place)]):
                raise InputError(
                    f"{quoted(cell)} stands above a table's header; give it as a range of its own"
                )
    header = rows[header_at]
    labels = [words.label(cell) for cell in header]
    start = header_at + 1
    units: Row = [None] * len(header)
    first = next((at for at in range(start, len(rows)) if not all_blank(rows[at])), None)
    if first is not None and is_unit_row(labels, rows[first]):
        units, start = rows[first], first + 1
    body = rows[start:]
    if not body:
        raise InputError("a header row needs a row of values under it, or as the next argument")

    cells, width = flat(body), len(header)
    columns = [cells[place::width] for place in range(width)]
    names = [column for column, label in zip(columns, labels, strict=True) if not label]
    if totals := total_rows(names, body):
        body = [[None] * width if at in totals else row for at, row in enumerate(body)]
        columns = transposed(body)
    if is_result(zip(header, columns, strict=True)):
        header = ["note" if words.result_named(heading) else heading for heading in header]
    layout = read_columns(words, flat(above), header, units, columns)
    unused = [*layout.unused, *metres_among_feet(layout.fields, by_majority=True)]
    return Layout(layout.fields, (len(body), 1) if len(body) > 1 else (), body, unused)
