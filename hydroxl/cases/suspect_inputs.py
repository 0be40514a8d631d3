"""Warns of a number that is possible, but so unusual that it is probably in the wrong unit."""

import numpy as np

from hydroxl.cases.concerns import SUSPECT_INPUT
from hydroxl.cases.given import Given, bare, unit_words
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.inputs.slurry import GASES, USUAL_IN_GAS
from hydroxl.cases.quantity import Quantity, Usual
from hydroxl.physics.arrays import Mask, Real


def warn_of_suspect_inputs(given: Given) -> None:
    """Of each number that has been read and lies outside its usual span."""
    for name, value in given.numbers_read.items():
        _warn(given, name, given.quantities[name], value)
    # Each section is read as inputs of its own.
    for name in sorted(given.tables_read.keys() - set(ROUTES)):
        table = given.tables_read[name]
        for column in given.quantities[name].columns:
            if column.usual and column.name in table.columns:
                for extreme in (np.nanmin, np.nanmax):
                    _warn(given, f"{name}: {column.name}", column, extreme(table.numbers(column.name)))


def is_unusual(usual: Usual, value: Real) -> Mask:
    return ((value < usual.low) & (value != 0)) | (value > usual.high)


def _warn(given: Given, subject: str, quantity: Quantity, value: Real) -> None:
    usual = quantity.usual
    if subject in USUAL_IN_GAS and bare(str(given.values.get("carrier", ""))) in map(bare, GASES):
        usual = USUAL_IN_GAS[subject]
    if usual:
        given.warn(
            is_unusual(usual, value),
            "{} of {:.6g}{} is unusual: {}",
            *(subject, value, unit_words(quantity), usual.hint),
            check=SUSPECT_INPUT,
        )
