"""Reads the valve, the pumps and their protection from a solved line, for every case at once."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from math import pi
from typing import Any

import numpy as np

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.given import bare
from hydroxl.cases.inputs.transient import NO_EVENT, PUMP_TRIP, RUPTURE_DISC, VALVE_CLOSURE
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import nearest
from hydroxl.cases.report import InputError, MissingInput
from hydroxl.lines.along import in_any, of_leg
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.station_duty import StationDuty
from hydroxl.physics.arrays import ZERO, Floats, Real, anywhere, maximum, minimum, sqrt, where
from hydroxl.transients.pipeline import DUTY, PUMP_FLOWS, Centrifugal, Displacement, Relief, Valve, Vessel

# A sharp-edged orifice, which passes less than a shaped nozzle.
_DISCHARGE_COEFFICIENT = 0.6
_NO_LIMIT = 1e12
_NAMES_A_VALVE = re.compile("(?!.*(check|return|foot|air|relief|choke)).*valve")
# A valve is a terminal one within this share of the line's length from the outlet.
_TERMINAL = 0.05
# What Thorley's estimate may be out by.
_INERTIA_FACTORS = (0.5, 2.0)


def thorley_inertia(power: Real, rpm: Real) -> Real:
    """Of a pump and its motor, in kg·m², from the shaft power in W."""
    kilowatts = power / 1000
    return 1.5e7 * (kilowatts / rpm**3) ** 0.9556 + 118 * (kilowatts / rpm) ** 1.48


@contextmanager
def off_duty(solved: SolvedLine) -> Iterator[None]:
    """What a model finds at some other flow is not said of the duty."""
    findings = solved.given.findings
    start = len(findings)
    try:
        yield
    finally:
        del findings[start:]


class Devices:
    """In each device a number has one entry for each case, or one for all, and a table has the cases last."""

    def __init__(self, solved: SolvedLine, event: str = "") -> None:
        self.solved, self.given, self.line = solved, solved.given, solved.line
        self.event = event or self.given.text("event")
        stations = solved.stations if solved.pumping.kind.is_pumped else []
        self.stations = [each for each in stations if anywhere(each.station.stages > 0)]

    def _row_named(self, name: str) -> int:
        """The point at the start of the row that this input names."""
        route, text = self.line.route, self.given.text(name)
        names = [str(each) for each in route.names] if route else []
        labels = [route.label(leg) for leg in range(route.count)] if route else []
        for known in (names, labels):
            points = [point for point, each in enumerate(known) if bare(each) == bare(text)]
            if len(points) > 1 and known is names:
                raise InputError(f'{name} "{text[:60]}" is the name of {len(points)} rows; give each its own')
            if points:
                return points[0]
        if bare(text) == "outlet":
            return self.line.count
        hint = nearest(text, filter(None, names)) or '; give a name from its name column, or "outlet"'
        raise InputError(f'{name} "{text[:60]}" names no row of the route{hint}')

    @lazy
    def valve_point(self) -> int:
        route, count = self.line.route, self.line.count
        if not self.given.has("closing_valve"):
            return int(max(np.flatnonzero(route.lengths == 0), default=count)) if route else count
        point = self._row_named("closing_valve")
        if route and not route.is_surveyed and point < count and route.lengths[point] > 0:
            raise InputError(
                f"closing_valve names {route.label(point)}, which is a pipe; give the valve a row with a length of 0"
            )
        return point

    def name_of(self, point: int) -> str:
        route = self.line.route
        if not route or point == route.count:
            return "outlet"
        return str(route.names[point]) or route.label(point)

    def _is_named_valve(self, point: int) -> bool:
        return bool(_NAMES_A_VALVE.match(self.name_of(point).casefold()))

    def _valve_loss(self, point: int) -> Real:
        """A valve that takes nothing from the steady flow has K = 1/opening² − 1."""
        line = self.line
        loss = of_leg(line.densities * (self.solved.flows / line.areas) ** 2, min(point, line.count - 1)) / 2
        if line.route and point < line.count and line.route.lengths[point] == 0:
            own = line.weight * of_leg(self.solved.flowing.losses, point)
            loss = where(own > 0, own, loss)
        return loss

    @lazy
    def valves(self) -> tuple[Valve, ...]:
        """Any row at the valve's place may be the valve, unless a name tells, so each is closed in turn."""
        if self.event != VALVE_CLOSURE:
            return ()
        given, route, points = self.given, self.line.route, [self.valve_point]
        if route and points[0] < route.count and not given.has("closing_valve"):
            points = np.flatnonzero(route.distances[1:] == route.distances[points[0]]).tolist()
            points = [point for point in points if route.lengths[point] == 0]
            points = list(filter(self._is_named_valve, points)) or points
        if given.has("closure_curve"):
            stroke: tuple[Floats, Floats, Real] = *self._closure_curve(), 1.0
        else:
            time = np.atleast_1d(given.number("closure_time") if given.has("closure_time") else 0.0)
            stroke = np.stack([0 * time, time]), np.array([[1.0], [0.0]]), given.number("closure_exponent")
        return tuple(Valve(point, self._valve_loss(point), *stroke) for point in points)

    def review_valve(self) -> None:
        given, route, valve = self.given, self.line.route, self.valves[-1]
        template = (
            "closure_curve leaves the valve {:.3g} % open, so the surge as it shuts is missed; end it at 0"
        )
        given.warn(valve.openings.min() > 0, template, 100 * valve.openings.min(), check=PRESSURE)
        if not route or given.has("closing_valve") or self._is_named_valve(valve.point):
            return
        # It may be a bend or an exit. A valve that loses less would stop the flow more abruptly.
        is_guess = route.distances[valve.point] < (1 - _TERMINAL) * route.distances[-1]
        losses = self.line.weight * self.line.legs(self.solved.flowing.losses)[route.lengths == 0]
        least = reduce(minimum, (each.loss for each in self.valves))
        given.warn(
            is_guess | in_any((losses > 0) & (losses < 0.99 * least)),
            '{}, at {:.0f} m, is closed, but may not be the valve; give closing_valve a row\'s name, or "outlet"',
            *(self.name_of(valve.point), route.chainages[valve.point]),
            check=PRESSURE,
        )

    def _closure_curve(self) -> tuple[Floats, Floats]:
        table = self.given.table("closure_curve")
        times, openings = table.numbers("time"), table.numbers("opening")
        if (np.diff(times) <= 0).any():
            raise InputError("the times in closure_curve must rise from row to row")
        if openings[0] != 1:
            raise InputError(
                "closure_curve must start at an opening of 1, which is the valve's in steady flow"
            )
        return times[:, None], openings[:, None]

    @lazy
    def tripped(self) -> list[StationDuty]:
        if self.event != PUMP_TRIP:
            return []
        if not self.stations:
            raise InputError('the line has no pump to trip; give "event", "valve closure"')
        if not self.given.has("tripped_station"):
            return self.stations
        point = self._row_named("tripped_station")
        if named := [station for station in self.stations if station.leg == point]:
            return named
        raise InputError(f'tripped_station "{self.given.text("tripped_station")[:60]}" has no running pump')

    @property
    def event_point(self) -> int:
        if self.event == VALVE_CLOSURE:
            return self.valve_point
        return self.tripped[0].leg if self.tripped else 0

    @lazy
    def estimates_inertia(self) -> bool:
        return (
            bool(self.tripped)
            and self.solved.pumping.kind.follows_curve
            and not self.given.has("pump_inertia")
        )

    def _pump_power(self, station: StationDuty) -> Real:
        return station.shaft_power / (station.station.stages * station.pump.in_parallel)

    def inertia(self, station: StationDuty) -> Real:
        if not self.estimates_inertia:
            return self.given.number("pump_inertia")
        return thorley_inertia(self._pump_power(station), station.pump.rpm(station.speed))

    @lazy
    def pumps(self) -> tuple[tuple[Centrifugal | Displacement, ...], ...]:
        """The stations, once for each bound on an inertia or a drive's response that is not known."""
        solved, stations, tripped = self.solved, self.stations, [each.leg for each in self.tripped]
        if solved.pumping.kind.fixes_flow or not stations:
            return (tuple(map(self._displacement, stations)),)
        if not solved.pumping.has_curve:
            raise MissingInput(
                "pump_curve is missing, and water hammer depends on it; give it, or another pump_type"
            )
        # A drive that holds the flow may be too slow to act, or may speed up at once.
        tops = {
            each.leg: top
            for each, top in zip(solved.stations, solved.top_speeds, strict=True)
            if self.event != NO_EVENT and anywhere(top > each.speed())
            if each.leg not in tripped
        }
        return tuple(
            tuple(self._centrifugal(each, factor, speeds.get(each.leg, 0.0)) for each in stations)
            for factor in (_INERTIA_FACTORS if self.estimates_inertia else (1.0,))
            for speeds in (({}, tops) if tops else ({},))
        )

    def _has_sized_relief(self, station: StationDuty) -> bool:
        """Whether relief_diameter is the bore of the pump's own relief."""
        is_own = self.given.has("relief_diameter") and not self.given.has("relief_set_pressure")
        return is_own and station.leg in self._points("relief_at")

    @property
    def _relief_capacity(self) -> Real:
        """Wide open, it passes this × √(gauge pressure)."""
        area = _DISCHARGE_COEFFICIENT * pi / 4 * self.given.number("relief_diameter") ** 2
        return area * sqrt(2 / self.solved.slurry.density)

    @property
    def spilling_pressure(self) -> Real:
        """What it takes to pass a pump's whole flow through its own relief; 0 if that has no stated bore."""
        sized = filter(self._has_sized_relief, self.stations)
        return reduce(maximum, [ZERO, *((each.flow / self._relief_capacity) ** 2 for each in sized)])

    def _displacement(self, station: StationDuty) -> Displacement:
        given = self.given
        # Pumps side by side stop together, so their number changes nothing.
        given.use("pumps_in_parallel")
        most: Real = _NO_LIMIT
        if given.has("relief_pressure") and not self._has_sized_relief(station):
            most = self._above_steady("relief_pressure", station.leg)
        elif self.valves and not self.reliefs:
            raise MissingInput(
                "relief_pressure is missing, and without it a displacement pump raises the pressure behind a "
                "shut valve without limit; give it"
            )
        stop_time = given.number("stop_time") if station in self.tripped else np.inf
        return Displacement(station.leg, stop_time, most, station is not self.stations[0])

    def _centrifugal(self, station: StationDuty, inertia_factor: float, top_speed: Real) -> Centrifugal:
        pump, speed, weight = station.pump, station.speed(), self.line.weight
        rundown: Real = np.inf
        if station in self.tripped:
            power = self._pump_power(station)
            power = self.given.refuse(
                power <= 0, power, "a pump gives no head in steady flow, so its run-down is not known"
            )
            rundown = (
                inertia_factor * self.inertia(station) * (pi / 30 * pump.rpm(station.speed)) ** 2 / power
            )
        rise = weight * station.head
        with off_duty(self.solved):
            flows = PUMP_FLOWS[:, None] * station.flow
            speeds = np.where(PUMP_FLOWS[:, None] < 1, maximum(top_speed, speed), speed)
            heads = pump.head(flows, speeds) + 0 * flows
            powers = (
                heads * flows / pump.efficiency(flows, station.speed)
                if station in self.tripped
                else 1 + 0 * heads
            )
        # One efficiency says nothing of how the power varies, so the torque goes as the square of the speed.
        if pump.given.has("pump_efficiency"):
            powers = 1 + 0 * heads
        rises = rise + weight * station.station.stages * (heads - heads[DUTY])
        return Centrifugal(station.leg, _past_runout(rises), _held(powers / powers[DUTY]), rundown)

    def _above_steady(self, name: str, point: int) -> Real:
        """A set pressure, above the vapour's."""
        pressures, setting = self.solved.pressures, self.given.number(name)
        steady = (
            of_leg(pressures.inlets, point)
            if point < self.line.count
            else of_leg(pressures.outlets, point - 1)
        )
        template = "{} is {:.4g} bar, so the relief is open in steady flow, at {:.4g} bar; raise it"
        setting = self.given.refuse(setting <= steady, setting, template, name, setting / 1e5, steady / 1e5)
        return setting - self.line.gauge_vapour_pressure

    def _points(self, name: str) -> list[int]:
        if not self.given.has(name):
            return [station.leg for station in self.stations] or [self.valve_point]
        return [self.valve_point if bare(self.given.text(name)) == "valve" else self._row_named(name)]

    @lazy
    def reliefs(self) -> list[Relief]:
        given = self.given
        if not given.has("relief_diameter"):
            return []
        name = given.one_of("relief_set_pressure", "relief_pressure")[0]
        capacity = self._relief_capacity / self.solved.flow
        is_disc = given.text("relief_type") == RUPTURE_DISC
        return [
            Relief(point, self._above_steady(name, point), capacity, is_disc)
            for point in self._points("relief_at")
        ]

    @lazy
    def vessels(self) -> list[Vessel]:
        if not self.given.has("air_volume"):
            return []
        return [Vessel(point, self.given.number("air_volume")) for point in self._points("vessel_at")]


def _past_runout(rises: Any) -> Floats:
    """Past zero head a curve says nothing, so the pump is a resistance that goes as the square of the flow."""
    is_spent = ~(rises[DUTY:] > 0)
    last = DUTY + np.where(is_spent.any(axis=0), is_spent.argmax(axis=0), len(is_spent) - 1)
    at_last = np.take_along_axis(rises, last[None], axis=0)
    extended = rises[0] - (rises[0] - at_last) * (PUMP_FLOWS[:, None] / PUMP_FLOWS[last]) ** 2
    whole: Floats = np.where(np.arange(len(rises))[:, None] > last, extended, rises)
    return whole


def _held(torques: Any) -> Floats:
    """Outside the maker's data, the nearest known value."""
    held: Floats = np.array(torques)
    for row in (*range(DUTY - 1, -1, -1), *range(DUTY + 1, len(held))):
        is_known = np.isfinite(held[row]) & (held[row] > 0)
        held[row] = np.where(is_known, held[row], held[row + 1 if row < DUTY else row - 1])
    return held
