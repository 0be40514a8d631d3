"""The worksheet functions, with their inputs as keywords. `cases` is a table whose rows override the keywords."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hydroxl.api.inputs import read_call
from hydroxl.api.results import Result, RiskResult
from hydroxl.api.signatures import describe
from hydroxl.cases.blocks import Source
from hydroxl.cases.engine import answer
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.inputs.studies import SAMPLED_CHOICES
from hydroxl.cases.quantity import by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.design.studies.named_cases import PROBLEM, case_table
from hydroxl.fitting.calibration import Calibration, calibration_of

# Each is imported when first wanted: the network alone brings scipy.sparse.
QUESTIONS = {
    "operating_point": "design.operating_point.OPERATING_POINT",
    "pipe_diameter": "design.diameter.DIAMETER",
    "hydraulic_gradient": "design.gradient.GRADIENT",
    "system_head": "design.head.HEAD",
    "critical_velocity": "design.critical_velocity.CRITICAL_VELOCITY",
    "slurry_properties": "design.mixture.SLURRY",
    "pressure_profile": "design.profile.PROFILE",
    "design_check": "design.checks.question.CHECK",
    "booster_stations": "design.boosters.BOOSTERS",
    "calibrate": "fitting.calibration.CALIBRATION",
    "risk": "design.studies.risk.RISK",
    "optimum": "design.studies.optimum.OPTIMUM",
    "envelope": "design.studies.envelope.ENVELOPE",
    "network": "design.networks.question.NETWORK",
    "transient": "design.transient.TRANSIENT",
    "friction": "design.correlations.FRICTION_FACTOR",
    "friction_factor": "design.correlations.FRICTION_FACTOR",
}


@cache
def question_of(function: str) -> Question:
    module, _, name = QUESTIONS[function].rpartition(".")
    question: Question = getattr(import_module(f"hydroxl.{module}"), name)
    return question


@cache
def described(name: str) -> Any:
    """A public name; if it is a function's, with its inputs in its signature and its help."""
    if name in QUESTIONS:
        describe(globals()[name], question_of(name))
    return globals()[name]


def _sources(question: Question, inputs: Mapping[str, object], *, copy: bool) -> dict[str, Source]:
    return read_call(question, inputs, copy=copy).sources


def _is_list(value: object) -> bool:
    value = getattr(value, "magnitude", value)
    if isinstance(value, np.ndarray):
        return value.ndim == 1
    return isinstance(value, list | tuple) and not any(
        isinstance(each, list | tuple | dict) for each in value
    )


def _sampled(inputs: dict[str, Any]) -> dict[str, Any]:
    for name in SAMPLED_CHOICES:
        if _is_list(inputs.get(name)):
            inputs[name] = ",".join(map(str, inputs[name]))
    if isinstance(fit := inputs.get("uncertainty"), Calibration):
        inputs["uncertainty"] = [
            {"name": name, "value": value, "standard_error": fit.standard_errors[name]}
            for name, value in fit.constants.items()
        ]
        if fit.model_input and inputs.get(fit.model_input) is None:
            inputs[fit.model_input] = fit.model
    return inputs


def operating_point(cases: Any = None, **inputs: object) -> Result:
    """Where pump and line balance, as HT_OPPOINT; `.plot()` draws their curves.

    >>> pump = [[0, 62], [0.15, 58], [0.3, 48], [0.4, 38]]
    >>> print(round(operating_point(cv=0, diameter="300 mm", length="1 km", lift=10, pump_curve=pump).flow, 3))
    0.287
    """
    return Result(question_of("operating_point"), inputs, cases, ["curves"])


def pipe_diameter(cases: Any = None, **inputs: object) -> Result:
    """The bore for a flow, as HT_DIAMETER.

    >>> sand = dict(cv=0.15, solids_density=2650, d50="0.2 mm")
    >>> print(round(pipe_diameter(**sand, flow=0.2, velocity_ratio=1.3).diameter, 3))
    0.289
    """
    return Result(question_of("pipe_diameter"), inputs, cases)


def hydraulic_gradient(cases: Any = None, **inputs: object) -> Result:
    """The friction loss at a flow, as HT_GRADIENT.

    >>> hydraulic_gradient(cv=0, diameter="300 mm", velocity=[2, 3]).gradient.round(4)
    array([0.01  , 0.0217])
    """
    return Result(question_of("hydraulic_gradient"), inputs, cases)


def system_head(cases: Any = None, **inputs: object) -> Result:
    """What the line demands at a flow, as HT_HEAD; `.plot()` draws the system curve.

    >>> print(round(system_head(cv=0, diameter="300 mm", length="1 km", lift=10, flow="800 m3/h").head, 1))
    33.8
    """
    return Result(question_of("system_head"), inputs, cases, ["curves"])


def critical_velocity(cases: Any = None, **inputs: object) -> Result:
    """The deposition or transition velocity, as HT_VCRIT.

    >>> sand = dict(cv=0.15, solids_density=2650, d50="0.2 mm")
    >>> print(round(critical_velocity(**sand, diameter=0.3).critical_velocity, 2))
    2.39
    """
    return Result(question_of("critical_velocity"), inputs, cases)


def slurry_properties(cases: Any = None, **inputs: object) -> Result:
    """Mixture properties and mass balance, as HT_SLURRY.

    >>> round(slurry_properties(solids_density=2650, cw="30 %").slurry_density)
    1228
    """
    return Result(question_of("slurry_properties"), inputs, cases)


def pressure_profile(cases: Any = None, **inputs: object) -> Result:
    """Pressure along a line, as HT_PROFILE; `.table()` gives the stations, and `.plot()` draws them.

    >>> survey = {"chainage [km]": [0, 1, 2], "elevation [m]": [0, 20, 5]}
    >>> [round(pascals) for pascals in pressure_profile(cv=0, diameter=0.3, flow=0.2, survey=survey).pressure]
    [429244, 43314, 0]
    """
    return Result(question_of("pressure_profile"), inputs, cases, ["grade_line", "pressures"])


def design_check(cases: Any = None, **inputs: object) -> Result:
    """The sign-off checks, as HT_CHECK; `.table()` gives them one by one.

    >>> design_check(cv=0.15, solids_density=2650, d50="0.2 mm", diameter=0.3, length=1000, velocity=2).verdict
    'FAIL'
    """
    return Result(question_of("design_check"), inputs, cases)


def calibrate(cases: Any = None, *, fit: str | Iterable[str] | None = None, **inputs: object) -> Calibration:
    """Fit constants to readings, as HT_CALIBRATE. Each entry of the arrays, or row of `cases`, is one reading.

    Raises InputError if a reading is bad, or if the readings cannot determine the constants.

    >>> readings = {"velocity": [2, 3, 4], "gradient": [0.0364, 0.0797, 0.1398]}
    >>> round(calibrate(readings, cv=0, diameter="100 mm", fit="roughness").constants["roughness"], 6)
    3.8e-05
    """
    if isinstance(fit, Iterable) and not isinstance(fit, str):
        fit = ",".join(map(str, fit))
    call = read_call(_readings(), {**inputs, "fit": fit}, cases, copy=False)
    found = calibration_of(call.sources, call.blank)
    doubts = [warning for where, warning in call.warnings if np.any(where)]
    doubts += [found.status.removeprefix("Warning: ")] * (found.status != "OK")
    return replace(found, status="Warning: " + "; ".join(doubts)) if doubts else found


@cache
def _readings() -> Question:
    """A column of readings, such as of critical_velocity, takes the place of no other input."""
    question = question_of("calibrate")
    return replace(question, inputs=by_name(replace(each, replaces=()) for each in question.inputs.values()))


def booster_stations(cases: Any = None, **inputs: object) -> Result:
    """Where boosters go for a pressure rating, as HT_BOOSTERS; `.table()` gives the stations.

    >>> line = dict(cv=0, diameter=0.3, length="20 km", flow=0.2)
    >>> print(booster_stations(**line, pressure_rating="25 bar", closure_time="3 min").boosters)
    2.0
    """
    return Result(question_of("booster_stations"), inputs, cases)


def risk(cases: Any = None, **inputs: object) -> RiskResult:
    """The chance that a line blocks, as HT_RISK. `uncertainty` is a table, or what `calibrate` returned.

    >>> line = dict(cv=0.15, solids_density=2650, diameter=0.3, length=1000, flow=0.18, samples=1024)
    >>> round(risk(**line, uncertainty=[["d50", "0.15 mm", "0.3 mm"]]).blockage_probability, 2)
    0.46
    """
    return RiskResult(question_of("risk"), _sampled(inputs), cases, ["histogram"])


def optimum(cases: Any = None, **inputs: Any) -> Result:
    """The cheapest design that passes, as HT_OPTIMUM; `.table()` ranks the candidates.

    A list for `cv`, `cw` or `slurry_density`, or of names for `catalogue`, gives the alternatives.

    >>> duty = dict(solids_density=2650, d50="0.2 mm", throughput=80, length=1000, closure_time=60, head_ratio=0.95)
    >>> prices = dict(running_hours=8000, interest=0.08, life=15, energy_price=0.1, wall_price=4)
    >>> optimum(**duty, **prices, pump_efficiency=0.7, catalogue="PE100 SDR11", cv=[0.12, 0.16]).pipe
    'PE100 355 SDR11'
    """
    question = question_of("optimum")
    for keyword in [keyword for keyword, value in inputs.items() if _is_list(value)]:
        name = keyword
        if keyword not in question.inputs:
            from hydroxl.api.written import label_of

            name = label_of(question, keyword).quantity.name
        if name in CONCENTRATIONS:
            if inputs.get("concentrations") is not None:
                raise InputError("the concentrations are given twice; keep one list")
            inputs["concentrations"] = {keyword: inputs.pop(keyword)}
    for name in ("pipe", "catalogue"):
        if _is_list(inputs.get(name)):
            inputs["catalogue"] = {"pipe": inputs.pop(name)}
    return Result(question, _sampled(inputs), cases)


def envelope(cases: Any = None, **inputs: object) -> Result:
    """The checks over every case, as HT_ENVELOPE; `.table()` is cases against checks, and `.governing` the worst.

    `cases` maps each case's name to the inputs that it changes. Or it is a table, with the names under `case` or
    in its index. `ranges` is a table like the `uncertainty` of `risk`. `.plot()` draws the safe window.

    >>> line = dict(cv=0.15, solids_density=2650, d50="0.2 mm", diameter=0.3, length=1000)
    >>> envelope({"design": {"flow": 0.22}, "turndown": {"flow": "500 m3/h"}}, **line).worst_case
    'turndown'
    """
    question = question_of("envelope")
    if cases is not None and not hasattr(cases, "columns"):
        cases = _case_rows(cases)
        # Any with a synonym or a unit are left to the worksheet's reader.
        if all(key in question.inputs or key == "case" for row in cases for key in row):
            cases = cases if PROBLEM in (table := case_table(cases)).columns else table
    return Result(question, {**inputs, "cases": cases}, charts=["window"])


def _case_rows(cases: Any) -> list[dict[str, object]]:
    try:
        if isinstance(cases, Mapping) and all(isinstance(each, Mapping) for each in cases.values()):
            cases = [{**changes, "case": name} for name, changes in cases.items()]
        elif isinstance(cases, Mapping):
            cases = [dict(zip(cases, row, strict=True)) for row in zip(*cases.values(), strict=True)]
        return [{"case" if key == "name" else key: value for key, value in row.items()} for row in cases]
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            "cases must map names to inputs, or be a list of rows, or a mapping of columns of one length"
        ) from None


def network(cases: Any = None, **inputs: object) -> Result:
    """How the flow divides among `branches`, as HT_NETWORK; `.table()` gives a row for each.

    >>> branches = {"from": ["pump", "tee", "tee"], "to": ["tee", "east", "west"], "length": [500, 100, 400]}
    >>> [round(flow, 3) for flow in network(cv=0, diameter=0.3, flow=0.3, branches=branches).branch_flow]
    [0.3, 0.202, 0.098]
    """
    return Result(question_of("network"), inputs, cases)


def transient(cases: Any = None, **inputs: object) -> Result:
    """Water hammer after an `event`, as HT_TRANSIENT; `.envelope` and `.trace` are its tables, for `.plot()`.

    >>> main = dict(cv=0, length=2000, diameter=0.4, lift=80, pump_shutoff_head=110, pump_coefficient=256)
    >>> round(transient(**main, event="valve closure", closure_time=20).max_pressure / 1e5)
    36
    """
    return Result(question_of("transient"), inputs, cases, ["envelope", "trace"])


def friction_factor(
    re: ArrayLike,
    relative_roughness: ArrayLike = 0.0,
    method: str | None = None,
    a: ArrayLike | None = None,
    b: ArrayLike | None = None,
) -> Any:
    """The Darcy friction factor, as HT_LAMBDA: a plain number or array, NaN where a case fails.

    `friction` gives the same as a Result, with the reasons.

    >>> print(friction_factor(1000))
    0.064
    """
    question = question_of("friction_factor")
    inputs = dict(zip(question.inputs, (re, relative_roughness, method, a, b), strict=True))
    return answer(question, _sources(question, inputs, copy=False), [question.primary]).values[
        question.primary
    ]


def friction(cases: Any = None, **inputs: object) -> Result:
    """`friction_factor` with a status; the keywords are its arguments.

    >>> friction(re=1e5, relative_roughness=1e-4).status
    'OK'
    """
    return Result(question_of("friction"), inputs, cases)
