"""Which steps each kind of solution has."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from hydroxl.cases.concerns import DEPOSITION
from hydroxl.cases.given import Given
from hydroxl.cases.report import InputError
from hydroxl.design.boosters import Boosters
from hydroxl.design.checks.question import Checks
from hydroxl.design.correlations import FrictionFactor, LiningRa, Roughness, Settling
from hydroxl.design.diameter import PipeChoice
from hydroxl.design.head import HeadResults
from hydroxl.design.mixture import Mixture
from hydroxl.design.networks.question import NetworkResults
from hydroxl.design.operating_point import PointResults
from hydroxl.design.results import LineResults, PipeResults
from hydroxl.design.solvers.balance import ControlledPoint, OperatingPoint
from hydroxl.fitting.field_test import Plan, Reading
from hydroxl.fitting.fits import FrictionFit, RheoFit
from hydroxl.fitting.pump_fit import PumpFit
from hydroxl.lines.along import varies
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import model_for
from hydroxl.models.base import FlowModel
from hydroxl.physics.arrays import GRAVITY, Real
from hydroxl.working import balances, plain, sources
from hydroxl.working.checks import check_steps
from hydroxl.working.legs import leg_by_leg_steps
from hydroxl.working.line import friction_steps, line_groups, one
from hydroxl.working.models import model_groups
from hydroxl.working.network import network_steps
from hydroxl.working.slurry import slurry_groups
from hydroxl.working.steps import Step, Steps, collected, found, known
from hydroxl.working.symbols import symbol_of

# Starts the symbol of a choice that was made for the user.
ASSUMED = "assumed "
_PLAIN: dict[type, Callable[[Any], Steps]] = {
    FrictionFactor: plain.friction_factor_steps,
    Settling: plain.settling_steps,
    Roughness: plain.roughness_steps,
    LiningRa: plain.lining_steps,
    Reading: plain.part_full_steps,
    Plan: plain.part_full_steps,
    PumpFit: plain.pump_fit_steps,
    FrictionFit: plain.fit_of_readings_steps,
    RheoFit: plain.fit_of_readings_steps,
}


def steps_of(solution: object) -> dict[str, Step]:
    """By symbol. A solution of any other kind has none, and its working is its inputs and results."""
    gravity = found("acceleration of gravity", "g", "", known(GRAVITY), "m/s2", "standard")
    groups: list[Steps] = [iter([gravity])]
    groups += [steps(solution) for kind, steps in _PLAIN.items() if isinstance(solution, kind)]
    # An input that the case lacks ends the groups, as it ended the calculation.
    with suppress(InputError):
        if isinstance(solution, Checks):
            judgement = solution.judgement
            # The margin over deposition is derived for the condition in which it is least.
            shown = judgement.conditions[int(one(judgement.outcomes[DEPOSITION].condition))]
            groups.append(check_steps(judgement, shown))
            solution = LineResults(shown.solved)
        if isinstance(solution, NetworkResults):
            groups.extend(_network_groups(solution))
        elif isinstance(solution, PipeResults):
            groups.extend(_duty_groups(solution))
    return collected(*groups)


def _duty_groups(duty: PipeResults) -> Iterator[Steps]:
    """Of two steps with one symbol, the earlier stands."""
    yield from slurry_groups(duty.slurry)
    if isinstance(duty, Mixture):
        yield plain.mixture_steps(duty)
    model, place = _governing(duty.solved)
    if isinstance(duty, PipeChoice):
        yield balances.sizing_steps(duty, model.pipe.diameter)
    elif isinstance(duty, Boosters):
        yield balances.booster_steps(duty)
    elif isinstance(duty, HeadResults) and duty.solved is duty.demand:
        yield balances.demand_steps(duty)
    if isinstance(duty.solved, ControlledPoint):
        yield balances.controlled_speed_steps(duty.solved)
    if (
        isinstance(duty.solved, OperatingPoint)
        and duty.solved.is_flow_found
        and not duty.solved.holds_stated_flow
    ):
        yield balances.operating_point_steps(PointResults(duty.solved))
    if isinstance(duty, LineResults) and not duty.line.has_one_flow:
        yield leg_by_leg_steps(duty)
        yield friction_steps(duty)
        yield from line_groups(duty)
        return
    yield _own_inputs(model.given, duty.given, place or "the line")
    yield friction_steps(duty)
    yield from model_groups(model, lambda: one(duty.velocity), place)
    yield _assumed(duty, model)
    if isinstance(duty, LineResults):
        if duty.line.route:
            yield _own_inputs(duty.solved.station(0).given, duty.given, "the first station")
        yield from line_groups(duty)


def _network_groups(network: NetworkResults) -> Iterator[Steps]:
    yield from slurry_groups(network.slurry)
    yield network_steps(network)
    yield check_steps(network.judgement, network.judgement.conditions[0])
    model, place = _governing(network.solved)
    yield _own_inputs(model.given, network.given, place)
    yield from model_groups(model, lambda: network.velocity, place)
    yield _assumed(network, model)


def _governing(solved: SolvedLine) -> tuple[FlowModel, str]:
    """The model of the pipe that is nearest to deposition, with that pipe's values alone, and where it is."""
    line = solved.line
    if line.route is None:
        return line.first.model, ""
    leg = int(np.nan_to_num(one(solved.governing_leg), nan=line.first.legs[0]))
    run = next(run for run in line.runs if leg in run.legs)
    position = run.legs.tolist().index(leg)
    own: dict[str, Real | str] = {
        name: value.ravel()[position if varies(value) and value.size > 1 else 0]
        for name, value in run.given.values.items()
        if isinstance(value, np.ndarray)
    }
    return model_for(run.given.trial(own), line.slurry) if own else run.model, line.route.label(leg)


def _own_inputs(own: Given, line: Given, place: str) -> Steps:
    """The numbers that a row of the route, or the line's levels, put in place of the line's inputs."""
    for name, value in own.values.items():
        if isinstance(value, float) and value is not line.values.get(name) and name != "diameter":
            how = f"of {place}" + (", by its levels unless it is given" if name == "angle" else "")
            unit = own.quantities[name].unit
            yield found(name.replace("_", " "), symbol_of(name), how, known(value), unit)


def _assumed(duty: PipeResults, model: FlowModel) -> Steps:
    """The choices that have no one default. Each is shown if the working has the step that it is made for."""
    for name, symbol, value in (
        ("carrier", "ρ_w", lambda: "water"),
        ("model", "i", lambda: duty.model),
        ("critical_model", "V_c0", lambda: model.critical_model.name),
        ("friction_law", "i_w", lambda: "colebrook" if model.pipe.law.name == "default" else ""),
        ("pipe_material", "ε", lambda: model.pipe.wall.material),
        ("derating", "X_75", lambda: "hi"),
        ("pump_type", "H_w", lambda: "centrifugal"),
    ):
        if not model.given.has(name):
            yield found(name, f"{ASSUMED}{name}", "", value, "", sources.DEFAULT, by=symbol)
