"""Turns a solved line into the solver's cases, and refuses those that it cannot start from."""

from typing import Any

import numpy as np

from hydroxl.cases.inputs.transient import PUMP_TRIP, VALVE_CLOSURE
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, InputError, NotApplicable
from hydroxl.cases.work import cases_in_call, check_work
from hydroxl.lines.along import largest, spread, total
from hydroxl.lines.kinds import flowing
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.stations import summed
from hydroxl.physics.arrays import ZERO, Floats, Real, absolute
from hydroxl.transients.devices import Devices, off_duty
from hydroxl.transients.pipeline import Pipeline
from hydroxl.transients.study import Case

NO_BRANCHES = "water hammer is calculated for a single line, not for branches; give one path as sections"
# The loss's slope is taken over this share of the flow on either side.
_NEARBY = 1.02
# Of the line's loss, what a gravity line's feed may be out by when typed to four figures.
_UNBALANCED = 3e-3
# In the units of `check_work`, the least that a case takes.
_CASE_WORK = 20_000
_OF_EVENT = {
    VALVE_CLOSURE: ("closing_valve", "closure_time", "closure_exponent", "closure_curve"),
    PUMP_TRIP: ("tripped_station", "pump_inertia", "stop_time"),
}
_SLIGHT_DILUTION = 0.03
_ONE_SLURRY = (
    "water hammer is for one slurry at one flow; leave out any inflow, slug of water, or gland_flow of over 3 %, "
    "and give the slurry as it leaves the pumps"
)


class Start:
    """The steady state of every case, by leg, and the devices that act on it."""

    def __init__(self, solved: SolvedLine, event: str = "") -> None:
        if solved.slurry.carrier.is_gas:
            raise NotApplicable("water hammer is calculated for liquids only")
        if solved.route and solved.route.is_branched:
            raise NotApplicable(NO_BRANCHES)
        if solved.built.is_part_full:
            raise NotApplicable("water hammer is calculated for a full pipe, and this one runs part-full")
        self._dilution: Real = ZERO
        if solved.given.has("gland_flow"):
            # A little gland water is left out, as it changes the wave by no more than its share.
            self._dilution = largest(solved.flows) / solved.flow - 1
            solved = type(solved)(solved.given.replace({}, drop=("gland_flow",)))
        if not solved.built.has_one_flow:
            raise NotApplicable(_ONE_SLURRY)
        self.solved, self.given, self.line = solved, solved.given, solved.line
        self.devices = Devices(solved, event)
        # One block of inputs may describe both events, and serve HT_CHECK as well as the trace.
        for other in _OF_EVENT.keys() - {self.devices.event}:
            self.given.use("trace_chainage", *_OF_EVENT[other])

    @lazy
    def _flow(self) -> Real:
        """Refused unless the line is full, and held so from end to end."""
        solved, given, line = self.solved, self.given, self.line
        flow = given.refuse(
            solved.flow == 0, solved.flow, "nothing flows, so there is no water hammer; give a flow above 0"
        )
        flow = given.refuse(self._dilution > _SLIGHT_DILUTION, flow, _ONE_SLURRY, fault=Fault.NO_SOLUTION)
        pressures, heads = solved.pressures, solved.flowing.heads
        delivered = summed([0.0, *(station.head for station in self.devices.stations)])
        spare = line.weight * (delivered - total(heads[-1:])) - line.outlet.pressure
        rounding = _UNBALANCED * line.weight * total(solved.flowing.losses) + 10
        template = "gravity cannot carry this flow, so there is no steady start; feed less, or give no flow"
        flow = given.refuse(spare < -rounding, flow, template, fault=Fault.NO_SOLUTION)
        is_slack = absolute(spare) + total(pressures.inlets - pressures.full_inlets) > rounding
        template = (
            "the line is not held full in steady flow, and water hammer is not calculated in a slack pipe; add a "
            "choke, or an outlet_pressure of HT_PROFILE's required_back_pressure"
        )
        return given.refuse(is_slack, flow, template, fault=Fault.NO_SOLUTION)

    @lazy
    def exponents(self) -> Real:
        """Of each leg: d(ln loss)/d(ln flow)."""
        line, flow = self.line, self.solved.flow
        losses = self.solved.flowing.losses
        with off_duty(self.solved):
            ratio = flowing(line, flow * _NEARBY).losses / flowing(line, flow / _NEARBY).losses
        exponents = np.log(ratio) / np.log(_NEARBY**2)
        return np.where(np.isfinite(exponents) & (losses > 0), exponents, 2.0)

    def by_leg(self, values: Real, count: int | None = None) -> Floats:
        """Legs, or `count` points, by cases."""
        return spread(values, count or self.line.count)[:, 0]

    @lazy
    def _whole(self) -> Pipeline:
        """Every case in one, with the cases along the last axis of each number and array."""
        solved, line, devices, by_leg = self.solved, self.line, self.devices, self.by_leg
        flow, route = self._flow, line.route
        speeds, vapour = solved.surge.wave_speeds, line.gauge_vapour_pressure
        chainages = route.chainages[:, None] if route else np.array([[0.0], [1.0]]) * line.length
        per_case: tuple[Any, Any, Any] = flow, solved.slurry.carrier.vapour_pressure, -vapour
        return Pipeline(
            *per_case,
            chainages,
            by_leg(line.levels + line.intake.level, line.count + 1),
            by_leg(line.areas * line.lengths),
            by_leg(line.lengths / speeds),
            by_leg(line.densities * speeds * flow / line.areas),
            by_leg(np.maximum(solved.pressures.full_inlets - vapour, 0)),
            by_leg(solved.pressures.outlets - vapour),
            by_leg(line.weight * solved.flowing.losses),
            by_leg(self.exponents),
            reliefs=tuple(devices.reliefs),
            vessels=tuple(devices.vessels),
        )

    @lazy
    def _parts(self) -> tuple[Any, ...]:
        """The sets of pumps and the valves to try, the line, and the reaches and duration if they are given."""
        given, devices = self.given, self.devices
        settings = (given.number(name) if given.has(name) else None for name in ("reaches", "duration"))
        return devices.pumps, devices.valves or (None,), self._whole, *settings

    @lazy
    def shape(self) -> tuple[int, ...]:
        """That of a result: () for a single case."""
        numbers = [each for each in _numbers(self._parts) if np.ndim(each)]
        count = max(np.shape(each)[-1] for each in numbers)
        return (count,) if count > 1 else ()

    @lazy
    def cases(self) -> dict[int, Case]:
        """By number, those that have a steady state and sound inputs."""
        count = max(self.shape, default=1)
        check_work(_CASE_WORK, cases=cases_in_call(count))
        is_sound = np.ones(count, bool)
        for each in _numbers(self._parts):
            is_sound &= ~np.isnan(np.atleast_2d(each)).any(axis=0)
        cases = {}
        for number in np.flatnonzero(is_sound).tolist():
            pumps, valves, line, reaches, duration = _of_case(self._parts, number)
            joints = [line.joint_at(pump.point) for pump in pumps[0]]
            if len(set(joints)) < len(joints):
                raise InputError(
                    "two stations have no pipe between them; give it a length, or put them in one row"
                )
            lines = tuple(line._replace(pumps=each, valve=valve) for each in pumps for valve in valves)
            cases[number] = Case(lines, reaches and int(reaches), duration)
        return cases


def _numbers(value: Any) -> list[Any]:
    if isinstance(value, tuple):
        return [number for each in value for number in _numbers(each)]
    return [] if value is None else [value]


def _of_case(value: Any, number: int) -> Any:
    if isinstance(value, tuple):
        parts = [_of_case(each, number) for each in value]
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    if value is None or isinstance(value, int):
        return value
    picked = value[..., min(number, value.shape[-1] - 1)] if np.ndim(value) else value
    return np.array(picked, float) if np.ndim(picked) else float(picked)
