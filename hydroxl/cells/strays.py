"""Titles, remarks and unknown names are passed over, but never when they may bear on a number."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from hydroxl.cases.inputs.released import INPUT_NAMES
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import InputError
from hydroxl.cells.faults import pass_on
from hydroxl.cells.fields import Field, Unused, has_value
from hydroxl.cells.grids import distinct
from hydroxl.cells.labels import Label, Vocabulary, choice_in, is_aside, stem
from hydroxl.cells.limits import MAX_LABEL_LENGTH
from hydroxl.cells.numerals import is_numeric, is_speed
from hydroxl.cells.released import is_released
from hydroxl.cells.text import is_blank, is_dash, key_of, quoted, tidy
from hydroxl.cells.unit_names import UNITS
from hydroxl.cells.units import fits, input_conversion, is_unit, unit_text
from hydroxl.cells.unused_values import BORES, unused_values
from hydroxl.cells.values import Cell
from hydroxl.physics.arrays import Mask, Real

_PHRASE_BREAK = re.compile(r"[\[\](),;:]|(?:^| )(?:in|and|в|у|и|і) ", re.IGNORECASE)
# After a number, as in "Plant of 500 t/h", a unit is that number's own.
_COMPOUND_UNIT = re.compile(r"(?<![^\s\[(])(?<![0-9] )[^\s\[(/]+/[^\s\]),;]+")
_US_UNIT = re.compile(r"ft\.?|feet|foot|mi|miles?|(?:us ?)?gp[mh]|mgd", re.IGNORECASE)
# A remark in place of one of these changes no number, or leaves a required input missing.
_HARMLESS_UNUSED = ("units", "p80")
# From these sizes up, a bare number is rare in metres but usual in millimetres.
RARE_IN_METRES = {"roughness": 1e-3, "particle_size": 0.02, "d85": 0.02, "p80": 0.02}
_FIRST_INPUTS = frozenset(INPUT_NAMES.split())
_SAMPLE = 50  # cells, by which to tell serial numbers


@lru_cache(maxsize=1024)
def _units_in(text: str) -> list[str]:
    """As in "ft", "Lengths in km" and "Pump (l/s, ft)". A lone letter is likelier a name or a symbol."""
    text = tidy(text)
    phrases = [text, *map(str.strip, _PHRASE_BREAK.split(text)), *_COMPOUND_UNIT.findall(text)]
    return [
        unit_text(phrase)
        for phrase in dict.fromkeys(phrases)
        if (len(phrase) > 1 or not phrase.isalpha()) and is_unit(phrase)
    ]


def units_named(cells: Iterable[Cell]) -> list[tuple[str, str]]:
    """Each unit that these cells name, with the text that names it."""
    return [
        (unit, cell)
        for cell in cells
        if isinstance(cell, str) and not is_numeric(cell)
        for unit in _units_in(cell[:MAX_LABEL_LENGTH])
    ]


def resembles_unit(cell: Cell) -> bool:
    """Whether this may be a unit that is misspelled, or that is not known."""
    from difflib import get_close_matches

    text = unit_text(cell).lower()[:40] if isinstance(cell, str) and not is_numeric(cell) else ""
    is_compound = re.fullmatch(r"[^\W\d]\S*[/^·³²]\S*", text) and text not in ("n/a", "н/д")
    return bool(is_compound or get_close_matches(text, UNITS, 1, 0.8))


def doubting(words: Vocabulary, field: Field, units: Sequence[tuple[str, str]]) -> Field:
    """The field, with a problem if it has no unit and one of those nearby would change its numbers."""
    return field if field.label.unit or not units else _doubting(words, field, units)


def doubting_heading(words: Vocabulary, field: Field) -> Field:
    """The field, with a problem if it holds a heading or a unit that its numbers were meant to be read by."""
    texts = [cell for cell in distinct(field.cells) if isinstance(cell, str)]
    first = next((cell for cell in field.cells if not is_blank(cell)), None)
    if not field.label.unit and resembles_unit(first) and not is_unit(first):
        problem = f"{field.label.quantity.name}: the unit {quoted(first)} is not known"
        field = field._replace(problem=field.problem or problem)
    return _doubting(words, field, units_named(texts[:1000]))


def _doubting(words: Vocabulary, field: Field, units: Sequence[tuple[str, str]]) -> Field:
    label = field.label
    if field.problem or label.quantity.is_text or label.quantity.columns:
        return field
    for unit, text in units:
        unit = label.spelled(unit)
        quantity = words.meant(label.quantity, unit)
        if not fits(unit, quantity) or not any(map(_is_bare, field.cells)):
            continue
        is_same_kind = fits(label.unit, quantity) if label.unit else quantity is label.quantity
        if not is_same_kind or input_conversion(unit, quantity) != input_conversion(label.unit, quantity):
            name = label.quantity.name
            mend = f'put the unit meant in the label, as in "{name} [{unit}]"'
            return field._replace(problem=f"{quoted(text)} names a unit that {name} is not read in; {mend}")
    return field


def _is_bare(cell: Cell) -> bool:
    return is_numeric(cell) and (not isinstance(cell, str) or cell.rstrip()[-1] in "0123456789.,")


def is_remark(heading: Cell, label: Label, cells: Sequence[Cell]) -> bool:
    """Whether these are only words, as in "Discharge pressure", "TBC". A name such as outlet_pressure is meant."""
    quantity = label.quantity
    if quantity.is_text and not quantity.choices:
        return False
    first = next((cell for cell in cells if not is_blank(cell)), None)
    if first is None or is_numeric(first) or "_" in str(heading):
        return False
    is_own_name = quantity.name not in _FIRST_INPUTS and stem(heading) == key_of(quantity.name)
    if is_released(str(heading)) and not is_own_name:
        return False
    return not has_value(label, distinct(cells))


def remarks_unused(remarks: Iterable[tuple[Label, Sequence[Cell]]], fields: Sequence[Field]) -> list[Unused]:
    """Warnings for the remarks that stand in place of an input which their range does not give."""
    given = {field.label.quantity.name for field in fields if not all(map(is_blank, field.cells))}
    unused = []
    for (quantity, _, _), cells in remarks:
        said = next((cell for cell in cells if not (is_blank(cell) or is_dash(cell))), None)
        if said is None or quantity.columns or quantity.name in (*given, *_HARMLESS_UNUSED):
            continue
        wanted = f"one of {', '.join(quantity.choices)}" if quantity.choices else "a number"
        warning = f'{quantity.name} {quoted(said)} is taken as a remark and not used; give {wanted}, or label it "note"'
        unused.append(Unused(warning))
    return unused


def bores_unused(heading: Cell, cells: Sequence[Cell]) -> list[Unused]:
    """A bare "ID" names its rows, but over numbers that do not count them it is likelier the inner diameter."""
    if stem(heading) != "id":
        return []
    numbers = [cell for cell in cells[:_SAMPLE] if isinstance(cell, float | int)]
    steps = {later - earlier for earlier, later in pairwise(sorted(numbers))}
    if not steps or (0 not in steps and min(steps) in (1, 10)):
        return []
    return [
        Unused(
            f'{quoted(heading)} is taken as a name; if it is the bore, write "ID [mm]" or "ID [in]"',
            BORES,
            True,
        )
    ]


def has_unit(field: Field) -> bool:
    """In its label, or after each of its numbers."""
    return bool(field.label.unit) or not any(cell and _is_bare(cell) for cell in field.cells)


def bare_lengths(fields: Iterable[Field]) -> list[str]:
    """The inputs that are in metres only because they name no unit."""
    return [
        each.label.quantity.name for each in fields if each.label.quantity.unit == "m" and not has_unit(each)
    ]


def metres_among_feet(fields: Sequence[Field], *, by_majority: bool = False) -> list[Unused]:
    """Warnings for lengths with no unit in a range of US units. Inputs from several sources need a majority."""
    others = [label for label, _, _ in fields if _US_UNIT.fullmatch(label.unit)]
    bare = bare_lengths(fields) if others else []
    if by_majority and len(others) <= len(bare):
        return []
    return [
        Unused(f"{name} has no unit, so it is in metres, beside {others[0].unit}; head it [ft] or [m]")
        for name in bare
    ]


def is_rare_in_metres(quantity: Quantity, values: Real) -> Mask:
    """Whether a small length is large for metres, yet within its usual span, past which it is doubted anyway."""
    if quantity.name not in RARE_IN_METRES or quantity.usual is None:
        return False
    return (values >= RARE_IN_METRES[quantity.name]) & (values <= quantity.usual.high)


def metres_beside_bore(name: str, fields: Sequence[Field]) -> Iterator[str]:
    """A warning if this length has no unit, though a bore is in millimetres or the like."""
    own = [field for field in fields if field.label.quantity.name == name][-1:]
    for (quantity, unit, _), _, _ in fields if bare_lengths(own) else ():
        if (
            quantity.name in BORES
            and fits(unit, quantity)
            and input_conversion(unit, quantity).to_declared(1.0) < 0.1
        ):
            yield (
                f"{name} has no unit, so it is in metres, though {quantity.name} is in {unit}; write "
                f'"{name} [{unit}]" or "{name} [m]"'
            )
            return


def _is_later(words: Vocabulary, quantity: Quantity) -> bool:
    return not words.of_columns and quantity.name not in _FIRST_INPUTS


def check_unknown(
    words: Vocabulary, label: Cell, cells: Sequence[Cell], kind: str = "an input"
) -> list[Unused]:
    """Let remarks pass, but never what may be an input under a mistyped name. Returns the doubtful ones."""
    if is_aside(label) or stem(label) == "survey":  # no one cell is a survey, but its year is noted
        return unused_values(words, label, cells, is_aside=True)
    filled = [cell for cell in distinct(cells) if not is_blank(cell)]
    if not filled:
        return []
    pass_on("a label", label)
    for cell in filter(is_numeric, filled):
        if is_speed(cell):
            continue
        if is_blank(label):
            pass_on("a cell with no label", cell)
            raise InputError(f"{quoted(cell)} has no label; name its row or column, or leave it out")
        raise InputError(words.why_unknown(label, kind))
    near = words.resembled(label, 0.6)
    if near and near.choices:
        mistyped = any(choice_in(near, str(cell)) for cell in filled)
    elif near and near is words.resembled(label, 0.85):
        mistyped = near.is_text or any(re.search("[0-9]", str(cell)) for cell in filled)
    else:
        mistyped = False
    # A sheet may be older than an input that one of its remarks resembles, as "Checked" does check_valve.
    if mistyped and near and _is_later(words, near) and (not near.choices or "yes" in near.choices):
        mistyped = words.corrected(label) is not None
    if mistyped:
        raise InputError(words.why_unknown(label, kind))
    return unused_values(words, label, cells, is_aside=False)
