"""Whatever the cells hold, every function gives numbers, text or errors, and a reason for each error."""

import copy
from math import isfinite
from random import Random

import pytest

from hydroxl.cells.grids import as_rows, flat, transposed
from hydroxl.cells.values import CellError
from hydroxl.functions import FUNCTIONS
from hydroxl.models import INPUTS
from tests.cells.lines import CURVE, PASTE, TAILINGS, block, table

CALLS = 250
NUMBERS = [0.0, -0.0, 1.0, -1.0, 0.1, 0.5, 2.0, 12.0, 2650.0, 1e5, 1e-9, 1e30, 5e-324, 1.7e308, -1.7e308, 3]
TEXTS = [
    "", " ", "-", "abc", "1,200", "0,35", "350 mm", "12 %", "1e999", "1e308 km", "nan", "mm", "m3/h", "°C", "#N/A",
    "{}", "[", "m**9**9**9", "Диаметр, мм", "note", "value", "unit", "status", "OK", "all", "head", "size",
    "passing", "retained", "pan", "\x00", "Sch 40", "PE100 630 SDR17", "power", "log", "sphere", "models",
    *FUNCTIONS,
]  # fmt: skip
TABLES = [
    CURVE,
    [["size [mm]", "% passing"], [0.05, 10], [0.3, 50], [3, 100]],
    [["length", "lift", "diameter"], [1500.0, 4.0, 0.6], [500.0, 6.0, None]],
    [["density", "size", "share"], [2650.0, 3e-4, 0.7], [4500.0, 1e-4, 0.3]],
]
READINGS = [["velocity", "gradient"], [3.5, 0.0232], [4.0, 0.0249], [4.5, 0.0276], [5.0, 0.0305]]
PUMPING = {"pump_efficiency": 0.7, "suction_head": 2.0, "npsh_required": 4.0, "length": 500.0}
DUTIES = [{"flow": 1.2, "velocity_ratio": 1.3}, PASTE | {"gradient": 0.1}]
SPREADS = [["name", "low", "high", "likely"], ["cv [%]", 8.0, 14.0, 10.0], ["lift", 0.0, 20.0, None]]
PRICES = {"running_hours": 8000.0, "interest": 0.08, "life": 15.0, "energy_price": 0.1, "pipe_price": 400.0}
BRANCHES = [
    ["from", "to", "length", "diameter"],
    ["S", "T", 900.0, 0.6],
    ["T", "A", 50.0, 0.4],
    ["T", "B", 90.0, 0.4],
]
STUDIES = {
    "HT_ENVELOPE": ["ranges", SPREADS, "throughput", 330.0],
    "HT_TRANSIENT": ["event", "valve closure", "closure_time", 2.0, "reaches", 8.0, "duration", 8.0],
    "HT_BOOSTERS": ["flow", 1.2, "pressure_rating", 6e5, "closure_time", 100.0],
    "HT_NETWORK": ["branches", BRANCHES, "lift", 0.0, "length", 1040.0],
    "HT_RISK": ["uncertainty", SPREADS, "samples", 64.0],
    "HT_OPTIMUM": [
        block(
            PRICES | {"throughput": 430.0, "accept": "WARN", "max_model_spread": 9.0, "closure_time": 100.0}
        ),
        *("catalogue", [["pipe", "pipe_life"], ["PE100 710 SDR11", 5.0], ["NPS 24 Sch XS", None]]),
        *("cv", [[0.1, 0.12]]),
    ],
}
PLAIN_CALLS = {
    "HT_LAMBDA": [1e5, 1e-4, "log", 0.3, 0.15],
    "HT_PUMPFIT": [CURVE, 2.0],
    "HT_PUMPHEAD": [1.0, CURVE, 2.0],
    "HT_SETTLING": [3e-4, 2650.0, 1000.0, 1e-3, 0.1, "natural"],
    "HT_ROUGHNESS": [1e-6, "steel"],
    "HT_LINING_RA": [100.0],
    "HT_FIELDTEST": [0.5, 0.01, 0.25, 0.2, 1e-6],
    "HT_TESTFLOW": [0.5, 0.25, 0.5],
    "HT_FRICTIONFIT": [[[1e4, 1e5, 1e6]], [[0.031, 0.018, 0.012]], "log"],
    "HT_RHEOFIT": [[[50.0, 100.0, 200.0]], [[44.0, 48.0, 55.0]], "herschel-bulkley"],
    "HT_WHY": ["HT_LAMBDA", 1e5],
    "HT_HELP": ["HT_LAMBDA"],
}


def any_cell(random):
    kind = random.random()
    if kind < 0.3:
        return random.choice(NUMBERS)
    if kind < 0.5:
        return 10 ** random.uniform(-6, 6)
    if kind < 0.7:
        return random.choice(TEXTS)
    if kind < 0.8:
        return random.choice(list(INPUTS)) + random.choice(["", "", " [mm]", " (%)"])
    return random.choice([None, None, True, False, random.choice(list(CellError))])


def any_value(random):
    if random.random() < 0.6:
        return any_cell(random)
    width = random.randint(1, 3)
    return [[any_cell(random) for _ in range(width)] for _ in range(random.randint(1, 3))]


def damaged(random, value):
    if not isinstance(value, list) or random.random() < 0.15:
        return any_value(random)
    rows = copy.deepcopy(value)
    random.choice(rows)[random.randrange(len(rows[0]))] = any_cell(random)
    return transposed(rows) if random.random() < 0.1 else rows


def sound_call(random, function):
    """Damage to a call that works reaches much further in than noise does."""
    if function.name == "HT_EXPLAIN":
        other = FUNCTIONS[
            random.choice(["HT_OPPOINT", "HT_DIAMETER", "HT_CHECK", "HT_LAMBDA", "HT_SETTLING"])
        ]
        return [other.name, *sound_call(random, other)]
    if function.name in PLAIN_CALLS or not function.arguments[-1].variadic:
        return list(PLAIN_CALLS[function.name])
    if function.name == "HT_CALIBRATE":
        output = random.choice(["all", "residuals", [["friction_coefficient", "rms_error", "status"]]])
        fit = random.choice(["friction_coefficient", "friction_coefficient, friction_exponent"])
        return [output, block(TAILINGS), READINGS, "fit", fit]
    question = function.question()
    columns = question.listing.columns if question.listing else ()
    names = [*question.outputs, *(column.name for column in columns)]
    output = random.choice(["all", random.choice(names), [[*random.sample(names, 2), "status"]]])
    inputs = TAILINGS | PUMPING | random.choice(DUTIES)
    arguments = [output, random.choice([block(inputs), table(inputs, {}, {})])]
    if function.name == "HT_RISK":
        arguments[0] = random.choice([output, "flow P10 [m3/h]", "head histogram", "power tornado [kW]"])
    arguments += STUDIES.get(function.name, [])
    for quantity in random.sample(list(question.inputs.values()), random.choice([0, 0, 1, 2, 3])):
        if quantity.columns:
            value = random.choice(TABLES)
        elif quantity.choices:
            value = random.choice(quantity.choices)
        else:
            value = random.choice([any_value(random), 10 ** random.uniform(-2, 1)])
        arguments += [quantity.name, value]
    return [*arguments, "model", random.choice([None, random.choice(INPUTS["model"].choices)])]


def any_call(random, function):
    if random.random() < 0.15:
        return [any_value(random) for _ in range(random.randint(0, len(function.arguments) + 2))]
    arguments = sound_call(random, function)
    for _ in range(random.choice([0, 0, 1, 1, 2])):
        at = random.randrange(len(arguments))
        arguments[at] = damaged(random, arguments[at])
    return arguments


def check(function, arguments):
    """Returns whether the call failed in every case."""
    untouched = copy.deepcopy(arguments)
    rows = as_rows(function.call(*arguments))
    statuses = as_rows(function.explain(*arguments))
    assert repr(arguments) == repr(untouched)
    assert len(set(map(len, rows))) == 1
    for cell in flat(rows):
        assert type(cell) in (str, CellError) or (type(cell) is float and isfinite(cell)), repr(cell)
        assert "unexpectedly" not in str(cell)
    for status in flat(statuses):
        assert type(status) is str
        assert status in ("OK", "") or status.startswith(("Warning: ", "Error: "))
        assert "unexpectedly" not in status
    lines_up = len(statuses) == len(rows) and len(statuses[0]) in (1, len(rows[0]))
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            if isinstance(cell, CellError):
                own = [statuses[down][across % len(statuses[0])]] if lines_up else flat(statuses)
                assert any(status.startswith("Error: ") and len(status) > 15 for status in own)
    said = flat(rows) if function.name == "HT_WHY" else flat(statuses)
    return not any(status.startswith(("OK", "Warning")) for status in said)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_any_cells_give_numbers_text_or_errors_with_reasons(name):
    random = Random(name)
    failures = 0
    calls = CALLS // 5 if name in STUDIES else CALLS  # each of theirs is many cases
    for _ in range(calls):
        arguments = any_call(random, FUNCTIONS[name])
        try:
            failures += check(FUNCTIONS[name], arguments)
        except AssertionError as failure:
            failure.add_note(f"{name}{tuple(arguments)!r}")
            raise
    assert 0.1 < failures / calls < 0.92, "too few calls reach a result, or too few an error"
