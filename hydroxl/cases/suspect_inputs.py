"""Warns of a number that is possible, but so unusual that it is probably in the wrong unit."""

import numpy as np

from hydroxl.cases.concerns import SUSPECT_INPUT
from hydroxl.cases.given import Given, bare, unit_words
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.inputs.slurry import GASES, USUAL_IN_GAS
from hydroxl.cases.quantity import Quantity, Usual
from hydroxl.cases.stated_units import column_hint, unit_hint
from hydroxl.cases.table import Table
from hydroxl.physics.arrays import Mask, Real, anywhere

_TAIL = 0.05  # of a grading


def warn_of_suspect_inputs(given: Given) -> None:
    """Of each number that has been read and lies outside its usual span."""
    is_gas = bare(str(given.values.get("carrier", ""))) in map(bare, GASES)
    for name, value in given.numbers_read.items():
        quantity = given.quantities[name]
        usual = USUAL_IN_GAS.get(name, quantity.usual) if is_gas else quantity.usual
        if usual and anywhere(unusual := is_unusual(usual, value)):
            _warn(given, unusual, name, quantity, value, unit_hint(given, name, usual.hint))
    # Each section is read as inputs of its own.
    for name in sorted(given.tables_read.keys() - set(ROUTES)):
        table = given.tables_read[name]
        for column in given.quantities[name].columns:
            if column.usual and column.name in table.columns:
                hint = column_hint(table, column.name, column.usual.hint)
                for value in _extremes(table, column.name):
                    _warn(
                        given, is_unusual(column.usual, value), f"{name}: {column.name}", column, value, hint
                    )


def is_unusual(usual: Usual, value: Real) -> Mask:
    return ((value < usual.low) & (value != 0)) | (value > usual.high)


def _extremes(table: Table, column: str) -> list[float]:
    values = table.numbers(column)
    if "passing" in table.columns and column in table.stated_units:
        # A laboratory's sieves and a laser's classes run past the sample at both ends.
        passing = table.numbers("passing")
        within = (passing > _TAIL) & (passing < 1 - _TAIL)
        values = values[within] if within.any() else values
    return sorted({np.nanmin(values), np.nanmax(values)})


def _warn(given: Given, unusual: Mask, subject: str, quantity: Quantity, value: Real, hint: str) -> None:
    template = "{} of {:.6g}{} is unusual: {}"
    given.warn(unusual, template, subject, value, unit_words(quantity), hint, check=SUSPECT_INPUT)
