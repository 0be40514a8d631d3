"""The one list of the inputs that a function may pass over without a word, each with its reason.

Any other input that no output uses is named in the status. An input is here only if it cannot change the
true answer, or if a review says so whenever it would.
"""

from fnmatch import fnmatchcase
from functools import cache
from typing import NamedTuple

from hydroxl.cases.inputs import GROUPS
from hydroxl.cases.inputs.line import FLOW_INPUTS, FRICTION_CONSTANTS, LOG_LAW, POWER_LAW, TARGETS
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.inputs.slurry import CONCENTRATIONS, SHARES

# Tables whose columns stand in for the inputs of the same names.
ROUTE_TABLES = (*ROUTES, "branches")
# A question is known by its first output.
FUNCTION_OF = {
    "flow": "HT_OPPOINT",
    "diameter": "HT_DIAMETER",
    "gradient": "HT_GRADIENT",
    "head": "HT_HEAD",
    "critical_velocity": "HT_VCRIT",
    "slurry_density": "HT_SLURRY",
    "max_pressure": "HT_PROFILE",
    "verdict": "HT_CHECK",
    "boosters": "HT_BOOSTERS",
    "surge_pressure": "HT_TRANSIENT",
    "predicted": "HT_CALIBRATE",
}


class Exemption(NamedTuple):
    """Lets `inputs` go unused without a word. Empty `functions` or `models` mean all.

    An input is a name, `table.column`, a pattern such as `kril_*`, or `<group>`, less any in `but`. A name
    covers the route's column of that name too. It holds only if one of `beside` is given and
    none of `without`, and only in the cases where one of `at_zero` is 0, or the input is at most `up_to`.
    In `beside`, {} is the input itself.
    """

    reason: str
    inputs: tuple[str, ...]
    functions: tuple[str, ...] = ()
    models: tuple[str, ...] = ()
    but: tuple[str, ...] = ()
    beside: tuple[str, ...] = ()
    without: tuple[str, ...] = ()
    at_zero: tuple[str, ...] = ()
    up_to: float | None = None


_PASTES = ("kirichko", "bingham", "herschel-bulkley")
_ONE_PIPE = ("HT_GRADIENT", "HT_VCRIT", "HT_CALIBRATE")
_UNRATED = tuple(name for name in FUNCTION_OF.values() if name not in ("HT_CHECK", "HT_BOOSTERS"))
_SURFACE = ("roughness", "pipe_material", "service_hours")
_OF_ONE_PIPE = ("diameter", "pipe", "pipe_condition", "angle", *_SURFACE)
_WAVE = ("wall_thickness", "pipe_modulus", "wave_speed")
_SURGE = (*_WAVE, "closure_time")
_MEDIUM = ("medium_coefficient", "medium_size", "medium_settling_velocity")
_FLOW_CONSTANTS = ("auto_factor", "durand_*", "four_component_*", "kril_*", *_MEDIUM, "tailings_*", "wilson_*",
                   "yield_factor", "viscosity_factor", "wasp_*")  # fmt: skip
_CRITICAL_CONSTANTS = (
    "auto_deposit_factor",
    "kril_*",
    "oroskar_*",
    "wasp_*",
    "wilson_deposit*",
    "wilson_incline",
    "bed_concentration",
)

# fmt: off
PASSED_OVER = (
    # What the function is not about, so that one block can feed many formulas.
    Exemption("the function is of one pipe, not of a whole line or its pumps", ("<line>", "<pump>"), _ONE_PIPE,
              but=_OF_ONE_PIPE),
    Exemption("the function is of the mixture alone",
              ("<line>", "<pump>", "<friction>", "<paste>", "consistency", "flow_index", "critical_velocity",
               "critical_model", "bed_friction", *_CRITICAL_CONSTANTS), ("HT_SLURRY",)),
    Exemption("the function gives no friction loss", _FLOW_CONSTANTS, ("HT_VCRIT", "HT_SLURRY")),
    Exemption("the critical velocity does not depend on the flow", FLOW_INPUTS, ("HT_VCRIT", "HT_CALIBRATE")),
    Exemption("the critical velocity's method has no term for the wall's friction", (*_SURFACE, "<friction>"),
              ("HT_VCRIT", "HT_CALIBRATE")),
    Exemption("only what was measured is predicted",
              ("fit", "head", "pressure", "critical_velocity", "critical_model", *_CRITICAL_CONSTANTS),
              ("HT_CALIBRATE",)),
    Exemption("the function finds the flow", FLOW_INPUTS, ("HT_OPPOINT",)),
    Exemption("the function finds the bore", ("diameter", "pipe"), ("HT_DIAMETER",)),
    Exemption("sizing by a gradient or a velocity ratio takes one pipe, and no pump", ("<line>", "<pump>"),
              ("HT_DIAMETER",), but=_OF_ONE_PIPE, beside=TARGETS),
    Exemption("it serves to choose a pipe", (*TARGETS, "catalogue", "catalogue.*")),
    Exemption("it is a limit, which only the checks and the warnings apply", ("<limits of the checks>",)),
    Exemption("it describes a water hammer, which this function does not calculate", ("<transient>",),
              tuple(name for name in FUNCTION_OF.values() if name not in ("HT_CHECK", "HT_TRANSIENT"))),
    Exemption("it is a rating, which only HT_CHECK holds the design against",
              ("pressure_rating", "maker_rating", "allowable_stress", "motor_rating", "pump_max_pressure"), _UNRATED),
    Exemption("it serves the surge, which this function does not give",
              (*_SURGE, "relief_pressure"), ("HT_DIAMETER",)),
    Exemption("it serves the pressure check, which lacks a rating", _WAVE, ("HT_CHECK",),
              without=("pressure_rating", "maker_rating", "allowable_stress")),
    Exemption("it serves the pump's power or NPSH, which is not given here or lacks another input",
              ("efficiency_ratio", "pump_efficiency", "motor_reserve", "npsh_available", "npsh_required",
               "suction_head", "suction_loss", "atmospheric_pressure", "pump_curve.efficiency",
               "pump_curve.npsh_required")),
    Exemption("what the line demands at a given flow does not depend on the pump", ("<pump>",),
              ("HT_HEAD", "HT_PROFILE", "HT_CHECK"), beside=FLOW_INPUTS,
              without=("pump_curve", "pump_shutoff_head", "pump_coefficient")),
    Exemption("the function proposes pumps of its own", ("<pump>", "pump_type"), ("HT_BOOSTERS",)),
    Exemption("the function gives no critical velocity, and warns of a flow below it",
              _CRITICAL_CONSTANTS, ("HT_BOOSTERS",)),
    Exemption("this model needs a grain size only for deposition, which the function warns of",
              ("particle_size", "grading", "minerals.size"), ("HT_BOOSTERS",), ("alexandrov", *_PASTES)),
    Exemption("it is a label", ("sections.name", "survey.name", "minerals.name", "pump_curve.pump", "pump")),
    Exemption("it sets only the units that a table is shown in", ("units",)),
    Exemption("it serves the pump's speed, its best point and the viscous correction, which this case does without",
              ("curve_speed", "best_efficiency_flow", "pump_curve.speed")),
    Exemption("the function is of the pump's head alone", ("curve.*",), but=("curve.flow", "curve.head")),
    # What another input settles.
    Exemption("the table is read by the first of its concentrations", ("rheology.cw", "rheology.slurry_density")),
    Exemption("a given critical_velocity takes the place of its model",
              ("critical_model", *_CRITICAL_CONSTANTS), beside=("critical_velocity",)),
    Exemption("with the critical velocity given, nothing else is needed for it",
              ("<solids>", "<carrier>", "angle"), ("HT_VCRIT",), beside=("critical_velocity",)),
    Exemption("it is a constant of a model other than the one named", _FLOW_CONSTANTS, beside=("model",)),
    Exemption("it is a constant of a critical model other than the one named", _CRITICAL_CONSTANTS,
              beside=("critical_model",)),
    Exemption("the carrier's properties are given outright", ("temperature", "carrier_pressure"),
              beside=("carrier_density", "carrier_viscosity")),
    Exemption("measured friction constants include the wall's roughness", _SURFACE, beside=(*POWER_LAW, *LOG_LAW)),
    Exemption("friction_law chooses among the constants", (*POWER_LAW, *LOG_LAW), beside=("friction_law",)),
    Exemption("the roughness is given outright", ("pipe_material",), beside=("roughness",)),
    Exemption("only a polyurethane lining's roughness follows its service", ("service_hours",)),
    Exemption("diameter is the bore, inside any lining", ("lining_thickness", "pipe"), beside=("diameter",)),
    Exemption("consistency and flow_index take its place", ("plastic_viscosity",), models=("herschel-bulkley",),
              beside=("consistency",)),
    Exemption("plastic_viscosity describes the same paste to the model named", ("consistency", "flow_index"),
              models=("bingham", "kirichko"), beside=("model",)),
    Exemption("the wave speed is given outright", ("wall_thickness", "pipe_modulus"), beside=("wave_speed",)),
    Exemption("the rating is given outright, or comes with the pipe", ("allowable_stress",),
              beside=("pressure_rating", "pipe")),
    Exemption("the efficiency is given, and a power that contradicts it is warned of", ("pump_curve.power",),
              beside=("pump_curve.efficiency", "pump_efficiency")),
    Exemption("the maker's figure takes the place of an estimate", ("impeller_diameter", "derating"),
              beside=("head_ratio", "pump_factor")),
    Exemption("the route's rows take its place; a total that they contradict is warned of",
              ("length", "lift", "fitting_loss", "diameter", "pipe", "pumps_in_series"),
              beside=ROUTES),
    Exemption("the route has a column of it, and it serves only where that is blank", ("*",),
              beside=("sections.{}", "survey.{}")),
    Exemption("it describes the plant, and serves another stop or event, which not_examined names",
              ("air_volume", "vessel_at", "pump_inertia", "stop_time"), ("HT_CHECK",)),
    Exemption("it describes the slurry, and serves a line that is left full", ("rested_yield_stress",),
              ("HT_CHECK",), beside=("shutdown",)),
    Exemption("one uniform pipe has no summit", ("min_line_pressure",), without=ROUTES),
    Exemption("the line is checked both new and worn", ("pipe_condition",), ("HT_CHECK",)),
    Exemption("the bore is new unless pipe_condition is worn, and only HT_CHECK holds the design against a rating",
              ("wear_allowance",), _UNRATED),
    Exemption("it changes no number, only which friction factors are doubted", ("drag_reducer",)),
    # What a model has no term for.
    Exemption("there are no solids", ("<solids>", "critical_model", "angle", "slope_from"), at_zero=("cv", "cw")),
    Exemption("the model takes one size, and a grading too broad for it is warned of", ("d85", "p80"),
              models=("durand", "monofractional", "polyfractional")),
    Exemption("a paste's loss takes no grading; Wasp's model does, and a disagreement with it is warned of",
              ("d85", "p80"), models=_PASTES),
    Exemption("the model's constants stand for the grading, and it warns until they are given", ("d85", "p80"),
              models=("alexandrov", "kril")),
    Exemption("the other sizes are used, and a p80 that contradicts them is warned of", ("p80",),
              beside=("d85", "grading", "minerals")),
    Exemption("the critical velocity takes one size", ("d85", "p80", *SHARES), ("HT_VCRIT", "HT_CALIBRATE")),
    Exemption("the shares are the polyfractional model's, and another is named", ("fine_share", "medium_share"),
              beside=("model",)),
    Exemption("another model is named, and so little is coarse that d85 is not", ("coarse_share",), beside=("model",),
              up_to=0.15),
    Exemption("this model needs a grain size only for deposition, whose velocity is given",
              ("particle_size", "grading", "minerals.size"), models=("alexandrov", *_PASTES),
              beside=("critical_velocity",)),
    Exemption("only a settling velocity depends on shape, and this method has none", ("particle_shape",)),
    Exemption("only a sliding bed has this friction, and this method has none here", ("bed_friction",)),
    Exemption("the method is for level pipe, and warns of a slope that matters", ("angle", "slope_from"),
              models=("alexandrov",)),
    Exemption("the method is for level pipe, and warns of a slope that matters", ("angle",), ("HT_VCRIT",)),
    Exemption("the method has no term for it", ("carrier_viscosity", *CONCENTRATIONS), ("HT_VCRIT",)),
    Exemption("the transition of all but the thinnest slurry is set by its yield stress",
              ("rheology.plastic_viscosity",), ("HT_VCRIT",), ("wasp", "auto")),
    Exemption("a turbulent vehicle's loss does not depend on it, and laminar flow is warned of",
              ("rheology.yield_stress",), ("HT_BOOSTERS",), ("wasp",)),
    Exemption("fully rough flow does not depend on it, and a flow that is not is warned of", ("re",)),
    Exemption("a paste's rheology and density include its carrier's", ("<carrier>",), models=_PASTES),
    Exemption("the model takes its slope from the levels, unless it is told otherwise", ("slope_from",),
              models=("auto",)),
    Exemption("a paste's loss does not depend on slope", ("angle", "slope_from"), models=_PASTES),
    Exemption("laminar flow does not feel the wall; in turbulent flow the model warns if it matters",
              (*_SURFACE, *FRICTION_CONSTANTS), models=_PASTES),
)
# fmt: on


def covers(item: str, name: str) -> bool:
    """Whether one item of an exemption's inputs takes in this input or `table.column`."""
    table, _, column = name.rpartition(".")
    names = (name, column if table in ROUTE_TABLES else "", table)
    if item.startswith("<"):
        return any(quantity.name in names for quantity in GROUPS[item[1:-1]])
    return any(fnmatchcase(each, item) for each in names)


@cache
def _exemptions_of(name: str) -> tuple[Exemption, ...]:
    covering = (
        exemption for exemption in PASSED_OVER if any(covers(item, name) for item in exemption.inputs)
    )
    return tuple(exemption for exemption in covering if name not in exemption.but)


def exemptions_for(first_output: str, model: str, name: str) -> list[Exemption]:
    """Those that concern this question, model and input, whatever else is given."""
    function = FUNCTION_OF.get(first_output)
    return [
        exemption
        for exemption in _exemptions_of(name)
        if (not exemption.functions or function in exemption.functions)
        and (not exemption.models or model in exemption.models)
    ]
