"""Whether the columns of a sieve sheet that are not read bear out the one that is."""

from collections.abc import Sequence

import numpy as np

from hydroxl.cases.table import Entry
from hydroxl.cells.entries import read_cell
from hydroxl.cells.fields import Field
from hydroxl.physics.arrays import Floats

_ROUNDING = 0.02  # of the share on one sieve, when each column is given in whole percent
_WEIGHING = 0.01  # an empty sieve may weigh a little less the second time
_MOST_COARSE_SIEVES = 20


def may_include_tare(masses: Field, tares: Sequence[Field]) -> bool:
    """A column of sieves with their solids also counts as a tare, and shows the masses to be net by exceeding them."""
    ratios = np.array([_numbers(tare) / _numbers(masses) for tare in tares])
    return bool((ratios > 0).any() and not (ratios > 1 + _WEIGHING).any())


def contradicts(field: Field, sizes: Sequence[Entry], passing: Sequence[Entry]) -> bool:
    """Whether the amounts, on each sieve or cumulative, are other than the steps in the share passing."""
    order = np.argsort(-np.array(sizes, dtype=float))
    steps, amounts = -np.diff(np.array(passing, dtype=float)[order]), _numbers(field)[order]
    readings = amounts[1:], abs(np.diff(amounts))
    if "mass" not in field.label.quantity.name:
        whole = 100 if (amounts > 1 + _ROUNDING).any() else 1
        return all((abs(each / whole - steps) > _ROUNDING).any() for each in readings)
    # The finer sieves may have had only a part of the sample, so their masses have a scale of their own.
    return not any(
        _in_proportion(each[:split], steps[:split]) and _in_proportion(each[split:], steps[split:])
        for each in readings
        for split in range(_MOST_COARSE_SIEVES)
    )


def _in_proportion(masses: Floats, shares: Floats) -> bool:
    known = ~np.isnan(masses + shares)
    scale = shares[known].sum() / (masses[known].sum() or 1)
    return not (abs(masses * scale - shares) > _ROUNDING).any()


def _numbers(field: Field) -> Floats:
    entries = (read_cell(field.label.quantity, field.label.unit, cell) for cell in field.cells)
    return np.array([entry if isinstance(entry, float) else np.nan for entry in entries])
