"""Inputs with known answers, and ways to call the functions on them."""

import pytest

from hydroxl.cells.arguments import read_named
from hydroxl.cells.labels import Vocabulary
from hydroxl.functions import FUNCTIONS
from hydroxl.models import INPUTS

WORDS = Vocabulary(INPUTS)

# The flows are worked values for these inputs, found apart from this package.
SLURRY = {
    "carrier_density": 1000.0, "carrier_viscosity": 0.001, "solids_density": 2650.0, "cv": 0.1,
    "particle_size": 0.0003, "critical_velocity": 3.0,
}  # fmt: skip
LINE = {
    "diameter": 0.6, "length": 2000.0, "lift": 10.0, "minor_loss_factor": 1.1,
    "friction_coefficient": 0.271, "friction_exponent": 0.226,
}  # fmt: skip
PUMP = {"pump_shutoff_head": 105.3, "pump_coefficient": 9.5, "pump_factor": 1.0}
TAILINGS = SLURRY | LINE | PUMP
FLOW = pytest.approx(1.5268493586, rel=1e-9)
FLOW_ON_SLURRY = pytest.approx(1.6840485423, rel=1e-9)  # with a pump_factor of 1.165
CURVE = [[flow, 105.3 - 9.5 * flow**1.774] for flow in (0.0, 0.5, 1.0, 1.5, 2.0, 2.5)]

PASTE = {
    "carrier_density": 1000.0, "solids_density": 2800.0, "cv": 0.4, "yield_stress": 40.0,
    "plastic_viscosity": 0.08, "flow": 0.05,
}  # fmt: skip
PASTE_BORE = pytest.approx(0.2310185035, rel=1e-9)  # at a gradient of 0.1


def block(inputs, *without):
    return [[name, value] for name, value in inputs.items() if name not in without]


def table(inputs, *changes):
    """One row for each mapping of changes."""
    return [list(inputs), *([*(inputs | change).values()] for change in changes or [{}])]


def call(name, *arguments):
    return FUNCTIONS[name].call(*arguments)


def read(label, value):
    return read_named(WORDS, [label, value]).inputs[WORDS.label(label).quantity.name]


def why(name, *arguments):
    return FUNCTIONS["HT_WHY"].call(name, *arguments)


def flow(*inputs):
    return call("HT_OPPOINT", "flow", *inputs)


def status(*inputs):
    return call("HT_OPPOINT", "status", *inputs)


def errors(result):
    """A result with only its errors left, spelled so that text cannot pass for one."""
    if isinstance(result, list):
        return [errors(each) for each in result]
    return result.name if hasattr(result, "name") else "" if result == "" else "."
