"""What a design says of an input that a study varies, and which parts of the design do not follow it."""

from collections.abc import Collection, Iterator, Mapping
from typing import cast

import numpy as np

from hydroxl.cases.blocks import Column, Source
from hydroxl.cases.engine import answer
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS, FRICTION, PIPE, WEAR
from hydroxl.cases.inputs.route import ROUTES, STATION_COLUMNS
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.overrides import spellings_of
from hydroxl.cases.quantity import by_name
from hydroxl.cases.question import Question
from hydroxl.cases.table import Table
from hydroxl.design.head import HEAD
from hydroxl.design.mixture import SLURRY
from hydroxl.design.operating_point import OPERATING_POINT
from hydroxl.design.solvers.speed_control import is_speed_controlled
from hydroxl.design.studies.each_case import percent
from hydroxl.lines.route import route_of
from hydroxl.lines.runs import runs_of
from hydroxl.lines.stations import counted_pumps
from hydroxl.media.pipe import Pipe
from hydroxl.media.pump import Pump
from hydroxl.media.slurry import Slurry
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import NAN, Real

_OF_THE_CARRIER = ("temperature", "carrier_density", "carrier_viscosity")
# Inputs that may be given in place of a calculation, and what that calculation would have followed.
_WOULD_FOLLOW = {
    "critical_velocity": (*CONCENTRATIONS, "solids_density", "particle_size", "diameter", "pipe", *_OF_THE_CARRIER),
    "yield_stress": CONCENTRATIONS,
    "pump_factor": (*CONCENTRATIONS, "solids_density"),
    "medium_settling_velocity": (*CONCENTRATIONS, "solids_density", "medium_size", *_OF_THE_CARRIER),
    "carrier_viscosity": ("temperature",),
    "npsh_available": ("temperature", "suction_head"),
}  # fmt: skip
_OF_A_PIPE = by_name(PIPE, FRICTION, [WEAR]).keys() - {"length", "lift", "fitting_loss"} | {
    "critical_velocity"
}


class _Equipment:
    """The inputs of pipe and pump that other inputs may state."""

    def __init__(self, given: Given) -> None:
        slurry = Slurry(given)
        self._pipe, self._pump = Pipe(given, slurry), Pump(given, slurry, lambda: (NAN, NAN))

    @property
    def speed_ratio(self) -> Real:
        return self._pump.speed

    @property
    def roughness(self) -> Real:
        return self._pipe.wall.roughness

    @property
    def diameter(self) -> Real:
        return self._pipe.diameter

    def review(self) -> None:
        pass


_EQUIPMENT = Question(
    INPUTS, by_name(INPUTS[name] for name in ("speed_ratio", "roughness", "diameter")), _Equipment
)


def is_stated(inputs: Mapping[str, object], name: str) -> bool:
    """Under this name, or as another spelling of the same quantity."""
    return name in inputs or not inputs.keys().isdisjoint(spellings_of(INPUTS[name]))


def design_value(inputs: Mapping[str, Source], name: str) -> Real:
    """The input as it is given, as the other inputs make it, or by default. NaN if the design has none."""
    stated, default = inputs.get(name), INPUTS[name].default
    if isinstance(stated, float | np.ndarray):
        return cast(Real, stated)
    if isinstance(stated, Column):
        others = {key: value for key, value in inputs.items() if key != name}
        otherwise = NAN if stated.blank is None else design_value(others, name)
        return np.where(False if stated.blank is None else stated.blank, otherwise, stated.values)
    if isinstance(default, float) and not is_stated(inputs, name):
        return default
    line = {key: value for key, value in inputs.items() if key in INPUTS}
    running = OPERATING_POINT if line.keys().isdisjoint(FLOW_INPUTS) else HEAD
    for question in (_EQUIPMENT, SLURRY, running):
        if (
            name in question.outputs
            and not np.isnan(value := answer(question, line, [name]).values[name]).all()
        ):
            found: Real = value
            return found
    return NAN


def not_following(inputs: Mapping[str, Source], varied: Collection[str], how: str) -> Iterator[str]:
    """What the design gives outright, though it depends on a `varied` input. `how` is such as "uncertain"."""
    columns = {
        title for name in ROUTES if isinstance(route := inputs.get(name), Table) for title in route.columns
    }
    for name, causes in _WOULD_FOLLOW.items():
        stated = inputs.get(name)
        is_fixed = name in columns or (isinstance(stated, float | np.ndarray) and np.any(stated))
        if is_fixed and name not in varied and (moved := [cause for cause in causes if cause in varied]):
            mend = (
                "give a rheology table in its place"
                if name == "yield_stress"
                else "leave it out, or vary it too"
            )
            yield f"the given {name} does not follow the {how} {' and '.join(moved)}; {mend}"


def set_elsewhere(case: Given, name: str) -> Iterator[str]:
    """Where another input settles what this one seems to."""
    if name in ("speed_ratio", "pump_speed") and is_speed_controlled(case):
        yield f"{name} does not set the speed, as speed_control does; vary max_speed_ratio, or the flow"
    if name == "pumps_in_series" and counted_pumps(route_of(case)):
        yield f"{name} reaches no station, as the route counts its pumps; clear pumps in its first row"


def not_reached(case: Given, name: str) -> Iterator[str]:
    """Where the route has a value of its own, which that of the line does not override. `case` has that value."""
    route = route_of(case)
    if route is None:
        return
    if name in STATION_COLUMNS:
        table = case.table(next(filter(case.has, ROUTES)))
        if own := [title for title in (name, *spellings_of(INPUTS[name])) if title in table.columns]:
            yield f"{name} does not reach the pumps that have their own {own[0]} in {table.name}; clear that column"
    elif name in _OF_A_PIPE:
        runs = runs_of(case, Slurry(case), route, None)
        missed = [run for run in runs if run.given.values.get(name) is not case.values[name]]
        if share := sum(route.lengths[run.legs].sum() for run in missed) / route.lengths.sum():
            yield f"{name} does not reach the {percent(share)} of the line for which the route has its own"
