"""A sound design for every function and model, and a seeded change to any input of it."""

import random
from functools import cache, cached_property

import numpy as np

from hydroxl.api import _sources
from hydroxl.cases.engine import listing_rows, solved
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.slurry import SHARES
from hydroxl.cases.quantity import by_name
from hydroxl.cases.report import InputError
from hydroxl.functions import FUNCTIONS
from hydroxl.models import CRITICAL_MODELS, INPUTS, MODELS
from hydroxl.models.base import PasteModel

# fmt: off
CURVE = {"flow": [0, 0.08, 0.16, 0.24, 0.32, 0.4], "head": [62, 60.7, 58, 53.4, 46, 37],
         "efficiency": [0, 0.4, 0.62, 0.73, 0.77, 0.76], "npsh_required": [2, 2, 2.4, 3, 4, 5.5]}
SAND = {"solids_density": 2650, "cv": 0.15, "particle_size": 0.23e-3}
PASTE = {"solids_density": 2700, "cv": 0.3, "particle_size": 0.16e-3, "yield_stress": 25, "plastic_viscosity": 0.03}
# The grains govern the critical velocity of the one, and the other's flow is laminar.
THIN = {"yield_stress": 4, "plastic_viscosity": 0.008}
THICK = {"yield_stress": 70}
PIPE = {"diameter": 0.3}
LINE = {**PIPE, "length": 400, "lift": 8}
PUMP = {"pump_curve": CURVE, "impeller_diameter": 0.7, "suction_head": 2}
FLOW = {"flow": 0.26}
DUTIES = {
    "HT_OPPOINT": {**LINE, **PUMP},
    "HT_DIAMETER": {"length": 400, "lift": 8, **PUMP, "flow": 0.24},
    "HT_GRADIENT": {**PIPE, **FLOW},
    "HT_HEAD": {**LINE, **PUMP, **FLOW},
    "HT_VCRIT": PIPE,
    "HT_SLURRY": {**PIPE, **FLOW},
    "HT_PROFILE": {**LINE, **PUMP},
    "HT_BOOSTERS": {**LINE, **PUMP, **FLOW, "length": 9000, "pressure_rating": 9e6},
    "HT_CHECK": {**LINE, **PUMP, "pressure_rating": 1.4e7, "motor_rating": 5e5},
}
PLAIN = {
    "HT_LAMBDA": {"re": 1e5},
    "HT_PUMPFIT": {"curve": CURVE},
    "HT_PUMPHEAD": {"flow": 0.2, "curve": CURVE},
    "HT_SETTLING": {"size": 3e-4, "solids_density": 2650},
    "HT_ROUGHNESS": {"ra": 1e-6, "material": "steel"},
    "HT_LINING_RA": {"hours": 300},
    "HT_FIELDTEST": {"diameter": 0.5, "slope": 0.01, "depth": 0.2, "flow": 0.15},
    "HT_TESTFLOW": {"diameter": 0.5, "depth": 0.2, "flow": 0.5},
    "HT_FRICTIONFIT": {"readings": {"re": [1e4, 5e4, 1e5, 5e5], "lambda": [0.0316, 0.0212, 0.0178, 0.0119]}},
    "HT_RHEOFIT": {"readings": {"shear_rate": [50, 100, 200, 400], "shear_stress": [44, 49, 56, 68]}},
}
# For the inputs that have neither a value in the design nor a default above 0.
TYPICAL = {
    "flow": 0.25, "velocity": 3.6, "throughput": 100, "gradient": 0.08, "pressure_gradient": 800,
    "velocity_ratio": 1.2, "diameter": 0.3, "length": 400, "lift": 8, "angle": 3, "fitting_loss": 4, "roughness": 2e-4,
    "pipe": "NPS 12 Sch 40", "service_hours": 300, "lining_thickness": 0.006, "wall_thickness": 0.01,
    "pipe_modulus": 1e11, "wave_speed": 900, "pressure_rating": 5e6, "allowable_stress": 1.3e8,
    "friction_coefficient": 0.2, "friction_exponent": 0.2, "log_friction_a": 0.31, "log_friction_b": 0.15,
    "drag_reduction": 0.2, "carrier_density": 1030, "carrier_viscosity": 1.4e-3, "cv": 0.15, "cw": 0.32,
    "slurry_density": 1250, "solids_density": 2650, "particle_size": 4e-4, "d85": 4.5e-4, "p80": 4e-4,
    "critical_velocity": 3.1, "medium_size": 5e-4,
    "medium_settling_velocity": 0.04, "yield_stress": 20, "plastic_viscosity": 0.02, "consistency": 0.3,
    "flow_index": 0.7, "pump_shutoff_head": 60, "pump_coefficient": 150, "pump_exponent": 1.7, "pump_factor": 1.1,
    "impeller_diameter": 0.7, "motor_rating": 4e5, "suction_head": 2, "suction_loss": 0.7, "npsh_available": 8,
    "npsh_required": 4, "wilson_v50": 3, "wilson_exponent": 1.2, "kril_rho0_ratio": 1.2, "kril_rho0_ratio_cr": 1.2,
    "kril_n": 3, "kril_h_cr": 0.05, "kril_a": 0.2, "kril_a_cr": 0.2, "kril_m": 0.4, "outlet_pressure": 8e4,
    "digging_depth": 4, "pump_max_pressure": 1e6, "min_line_pressure": 4e4, "closure_time": 20,
    "maker_rating": 4e6, "max_velocity": 3, "top_size": 0.08, "altitude": 1500, "vapour_pressure": 2e4,
    "gland_flow": 0.004, "water_from": 100, "water_to": 250, "rested_yield_stress": 60, "inflow": 0.01,
    "survey.inflow": [0.01, 0.01, 0], "sump_pressure": 3e4, "extra_lift": 3, "extra_length": 40,
    "max_speed_ratio": 0.7, "min_speed_ratio": 0.98,
    "wear_allowance": 0.002, "relief_pressure": 3e5, "sump_level": 2,
    "curve_speed": 600, "pump_speed": 570, "air_share": 0.08, "outer_diameter": 0.33,
    "relative_roughness": 1e-3, "a": 0.3, "b": 0.2, "exponent": 1.7, "kinematic_viscosity": 1.2e-6,
    "pump_curve": CURVE, "closure_curve": {"time": [0, 20], "opening": [1, 0]},
    "sections": {"length": [150, 270], "lift": [3, 6]},
    "survey": {"chainage": [0, 150, 420], "elevation": [0, 3, 9]},
    "catalogue": {"diameter": [0.2, 0.28, 0.36, 0.5]},
    "grading": {"size": [3e-5, 1e-4, 2.5e-4, 5e-4, 2e-3], "passing": [0.02, 0.1, 0.5, 0.87, 1]},
    "minerals": {"density": [2650, 2900], "size": [2.5e-4, 5e-4], "share": [0.7, 0.3]},
    "rheology": {"cv": [0.1, 0.35], "yield_stress": [20, 60], "plastic_viscosity": [0.01, 0.04]},
    "pump_curve.power": [6e4, 1e5, 1.4e5, 1.7e5, 2e5, 2.3e5],
    "rheology.cw": [0.22, 0.6], "rheology.slurry_density": [1160, 1600],
}
# What an input cannot do without, so that it is tried at work and not merely refused.
COMPANIONS = {
    "friction_coefficient": ("friction_exponent",), "friction_exponent": ("friction_coefficient",),
    "log_friction_a": ("log_friction_b",), "log_friction_b": ("log_friction_a",),
    "consistency": ("flow_index",), "flow_index": ("consistency",),
    "pump_shutoff_head": ("pump_coefficient",), "pump_coefficient": ("pump_shutoff_head",),
    "pump_speed": ("curve_speed",),
    "pipe_modulus": ("wall_thickness",), "chainage_basis": ("survey",),
    "slope_from": ("sections",), "pipe_condition": ("wall_thickness", "wear_allowance"), "sump_level": ("survey",),
}
# fmt: on


@cache
def designs(name):
    """Each design of a function, under a label: one for each flow model and each critical model."""
    if name in PLAIN:
        methods = question_of(name).inputs.get("method")
        constants = {"power": {"a": 0.3, "b": 0.25}, "log": {"a": 0.31, "b": 0.15}}
        constants |= {rough: {"relative_roughness": 0.01} for rough in ("shifrinson", "nikuradse")}
        named = {m: {"method": m, **constants.get(m, {})} for m in methods.choices} if methods else {}
        return {label: PLAIN[name] | more for label, more in {"": {}, **named}.items()}
    slurries = {
        model: {"model": model, **(PASTE if issubclass(kind, PasteModel) else SAND)}
        for model, kind in MODELS.items()
    }
    slurries["polyfractional"] |= {"medium_coefficient": 0.03, "particle_size": 0.5e-3}
    if name in ("HT_VCRIT", "HT_GRADIENT"):
        slurries |= {f"critical {model}": {"critical_model": model, **SAND} for model in CRITICAL_MODELS}
    return {label: slurry | DUTIES[name] for label, slurry in slurries.items()}


@cache
def question_of(name):
    return FUNCTIONS[name].question()


@cache
def every_input(name):
    """With each column of a table as `table.column`."""
    inputs = question_of(name).inputs
    return (*inputs, *(f"{table}.{column.name}" for table in inputs for column in inputs[table].columns))


def _another(quantity, value, generator):
    """A plausible value other than `value`, which may be None."""
    if quantity.choices:
        taken = (
            value,
            quantity.default,
            "monofractional",
            "durand",
            "steel",
            "colebrook",
            "polymer",
            "angle",
            "kril",
        )
        choices = [choice for choice in quantity.choices if choice not in taken]
        return generator.choice(choices or [choice for choice in quantity.choices if choice != value])
    if quantity.columns:
        table = value or TYPICAL[quantity.name]
        first = next(iter(table))
        return table if value is None else table | {first: [0.9 * cell for cell in table[first]]}
    if quantity.is_text:
        return TYPICAL.get(quantity.name, "north") if value is None else "NPS 14 Sch 40"
    if quantity.name in SHARES:
        return 1.0
    start = value or TYPICAL.get(quantity.name) or quantity.default or 0.8
    if quantity.allowed.whole:
        return int(start) + 2
    change = generator.uniform(0.05, 0.1)
    return start * (1 - change) if quantity.allowed.holds(start * (1 - change)) else start * (1 + change)


def adding(design, name, quantities=INPUTS, seed=0):
    """The design with that input changed, or given for the first time."""
    value = _another(quantities[name], design.get(name), random.Random(f"{name}{seed}"))
    kept = {other: v for other, v in design.items() if other not in quantities[name].replaces}
    return kept | {name: value}


def before_and_after(function, design, name, seed=0):
    """Two designs that differ in one input or column, and in any input that it overrides."""
    quantities = question_of(function).inputs
    table, _, column = name.rpartition(".")
    for companion in COMPANIONS.get(column, ()):
        if table in ("sections", "survey") and companion in INPUTS and not INPUTS[companion].columns:
            design = _with_column(design, quantities, table, companion)[1]
        elif companion in quantities:
            design = adding(design, companion, quantities)
    if not table:
        return design, adding(design, name, quantities, seed)
    return _with_column(design, quantities, table, column, seed)


def _with_column(design, quantities, table, column, seed=0):
    name = f"{table}.{column}"
    design = design if table in design else adding(design, table, quantities)
    columns, generator = design[table], random.Random(f"{name}{seed}")
    quantity = by_name(quantities[table].columns).get(column)
    if quantity is None:
        return design, adding(design, column, quantities)
    if column in columns:
        cells = [_another(quantity, cell, generator) if cell else cell for cell in columns[column]]
    else:
        cells = TYPICAL.get(name) or [_another(quantity, None, generator)] * len(next(iter(columns.values())))
    return design, design | {table: columns | {column: cells}}


class Outcome:
    """All that a function gives for a design, calculated only as far as it is compared."""

    def __init__(self, function, design):
        self.question = question_of(function)
        self.inputs = _sources(self.question, design, copy=False)
        self._results = {}

    @cached_property
    def _solved(self):
        return solved(self.question, self.inputs, [self.question.primary])

    @property
    def status(self):
        return self._solved.answer.status

    @cached_property
    def _unreviewed(self):
        return self.question.solution(Given(self.inputs, self.question.inputs).probe())

    def _result(self, name):
        if name not in self._results:
            try:
                with np.errstate(all="ignore"):
                    self._results[name] = repr(self._calculate(name))
            except InputError as error:
                self._results[name] = error.reason
        return self._results[name]

    def _calculate(self, name):
        if name == "status":
            return self.status
        if name == "table":
            return self.question.listing and listing_rows(self.question, self.inputs)
        return getattr(self._unreviewed.judgement if name == "outcomes" else self._unreviewed, name)

    def differs_from(self, other):
        # These are what other methods would give, and so are no use of an input by this one.
        aside = ("fingerprint", "lowest_critical_velocity", "highest_critical_velocity")
        first, *rest = [name for name in self.question.outputs if name not in aside]
        # The checks' values cost a fraction of their verdict, which needs the reviews.
        cheapest_first = [
            "outcomes" if first == "verdict" else first,
            *rest[:12],
            "status",
            *rest[12:],
            "table",
        ]
        return any(self._result(name) != other._result(name) for name in cheapest_first)
