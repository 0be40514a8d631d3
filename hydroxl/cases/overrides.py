"""How a later input overrides an earlier one, case by case.

The order of inputs with different names changes nothing, but for the spellings of one quantity, which an
input's `replaces` lists, and of which the later holds.
"""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Column, Source
from hydroxl.cases.given import Input, Unreadable, bare
from hydroxl.cases.inputs.line import FRICTION_CONSTANTS
from hydroxl.cases.quantity import Quantity
from hydroxl.physics.arrays import Mask, anywhere, negate

Held: TypeAlias = Input | Column

# What is measured or stated for one pipe, wall, carrier or pump. It goes with that one when a later argument
# puts another in its place, and stays when the argument only says which one it was.
PARTICULARS = {
    "pipe": ("wall_thickness", "pipe_modulus", "maker_rating"),
    "pipe_material": ("roughness", *FRICTION_CONSTANTS),
    "carrier": ("carrier_density", "carrier_viscosity"),
    "pump_curve": ("pump_exponent",),
}
_DESCRIBED = frozenset(PARTICULARS)
_EARLIER_FORMS = {"pipe": ("diameter",), "pump_curve": ("pump_shutoff_head", "pump_coefficient")}


def spellings_of(quantity: Quantity) -> list[str]:
    """The other inputs that state this quantity."""
    return [name for name in quantity.replaces if name != quantity.name]


def erasures(
    quantities: Mapping[str, Quantity], entries: Mapping[str, Held | None], *, blanks_keep: bool = False
) -> dict[str, Mask]:
    """The cases in which these entries take each earlier input away.

    A required input that is blank is missing, whatever came before, unless `blanks_keep` the earlier value.
    """
    given = {name: is_given(entry) for name, entry in entries.items()}
    erased: dict[str, Mask] = {}
    for name, cases in given.items():
        quantity = quantities[name]
        others = spellings_of(quantity)
        if quantity.required and cases is not True and not blanks_keep:
            erased[name] = erased.get(name, False) | negate(cases)
            none_given = negate(cases)
            for other in others:
                none_given = none_given & negate(given.get(other, False))
            cases = cases | none_given
        if anywhere(cases):
            for other in others:
                erased[other] = erased.get(other, False) | cases
    return erased


def lay_over(
    values: Mapping[str, Held],
    erased: Mapping[str, Mask],
    inputs: dict[str, Source],
    *,
    has_cases: bool = True,
) -> None:
    """Change the inputs so far by one argument."""
    for name, particulars in () if _DESCRIBED.isdisjoint(values) else PARTICULARS.items():
        if name in values and not inputs.keys().isdisjoint(particulars):
            _erase(_outdated(name, values[name], inputs), inputs)
    if not inputs or not has_cases:
        for name in erased:
            if name in inputs and erased[name]:
                del inputs[name]
        inputs.update(values)
        return
    _erase(erased, inputs)
    for name, value in values.items():
        has_gaps = isinstance(value, Column) and value.blank is not None
        inputs[name] = (
            over(_as_column(value), _as_column(inputs[name])) if has_gaps and name in inputs else value
        )


def _erase(erased: Mapping[str, Mask], inputs: dict[str, Source]) -> None:
    for name in erased.keys() & inputs.keys():
        if np.all(erased[name]):
            del inputs[name]
        elif anywhere(erased[name]):
            inputs[name] = _without(_as_column(inputs[name]), erased[name])


def _outdated(name: str, value: Held, inputs: dict[str, Source]) -> dict[str, Mask]:
    """The particulars of an earlier pipe, wall, carrier or pump, in the cases where this argument brings another."""
    later = _as_column(value)
    changed: Mask = False
    if name in inputs:
        earlier = _as_column(inputs[name])
        changed = (_spelled(later) != _spelled(earlier)) & is_given(earlier)
    for spelling in _EARLIER_FORMS.get(name, ()):
        if spelling in inputs:
            changed = changed | is_given(_as_column(inputs[spelling]))
    # A range of several is a what-if, and no one measurement serves them all.
    is_what_if = name not in inputs and len(set(_spelled(later).flat)) > 1
    return {
        particular: (changed | (is_what_if and particular not in FRICTION_CONSTANTS)) & is_given(later)
        for particular in PARTICULARS[name]
    }


def _spelled(column: Column) -> NDArray[np.object_]:
    plain = np.frompyfunc(lambda entry: bare(entry) if isinstance(entry, str) else entry, 1, 1)
    spelled: NDArray[np.object_] = plain(column.values)
    return spelled


def is_given(entry: Held | None) -> Mask:
    if isinstance(entry, Column) and entry.blank is not None:
        return ~entry.blank
    return entry is not None


def _boxed(value: object) -> NDArray[np.object_]:
    box = np.empty((1, 1), object)
    box[0, 0] = value
    return box


def _as_column(value: Source) -> Column:
    if isinstance(value, Column):
        return value
    if isinstance(value, np.ndarray):
        return Column(value)
    if isinstance(value, Unreadable):
        return Column(np.full((1, 1), np.nan), None, _boxed(value.reason))
    return Column(np.full((1, 1), value) if isinstance(value, float) else _boxed(value))


def or_empty(reasons: NDArray[np.object_] | None) -> NDArray[np.object_]:
    return _boxed("") if reasons is None else reasons


def _without(column: Column, cases: Mask) -> Column:
    blank = np.asarray(cases | negate(is_given(column)))
    reasons = None if column.reasons is None else np.where(cases, _boxed(""), column.reasons)
    return _whole(column.values, blank, reasons)


def over(top: Column, bottom: Column) -> Column:
    """The top column, with the bottom one showing through its blanks."""
    if top.blank is None:
        return top
    values = np.where(top.blank, bottom.values, top.values)
    blank = None if bottom.blank is None else top.blank & bottom.blank
    if top.reasons is None and bottom.reasons is None:
        return _whole(values, blank, None)
    return _whole(values, blank, np.where(top.blank, or_empty(bottom.reasons), or_empty(top.reasons)))


def _whole(
    values: NDArray[np.generic], blank: NDArray[np.bool_] | None, reasons: NDArray[np.object_] | None
) -> Column:
    """The core wants the parts of a column in one shape."""
    shape = np.broadcast_shapes(*(part.shape for part in (values, blank, reasons) if part is not None))
    return Column(
        np.broadcast_to(values, shape),
        None if blank is None else np.broadcast_to(blank, shape),
        None if reasons is None else np.broadcast_to(reasons, shape),
    )
