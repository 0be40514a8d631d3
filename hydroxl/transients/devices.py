"""Reads the valve, the pumps and their protection from a solved line, for every case at once."""

from collections.abc import Iterator
from contextlib import contextmanager
from math import pi
from typing import Any

import numpy as np

from hydroxl.cases.given import bare
from hydroxl.cases.inputs.transient import PUMP_TRIP, RUPTURE_DISC, VALVE_CLOSURE
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import nearest
from hydroxl.cases.report import InputError, MissingInput
from hydroxl.lines.along import of_leg
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.station_duty import StationDuty
from hydroxl.physics.arrays import Floats, Real, anywhere, sqrt, where
from hydroxl.transients.pipeline import DUTY, PUMP_FLOWS, Centrifugal, Displacement, Relief, Valve, Vessel

# A sharp-edged orifice, which passes less than a shaped nozzle.
_DISCHARGE_COEFFICIENT = 0.6
_NO_LIMIT = 1e12
_OF_EVENT = {
    VALVE_CLOSURE: ("closing_valve", "closure_time", "closure_exponent", "closure_curve"),
    PUMP_TRIP: ("tripped_station", "pump_inertia", "stop_time"),
}
# What Thorley's estimate may be out by.
INERTIA_FACTORS = (0.5, 2.0)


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
        # One block of inputs may describe both events, and serve HT_CHECK as well as the trace.
        for other in _OF_EVENT.keys() - {self.event}:
            self.given.use("trace_chainage", *_OF_EVENT[other])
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

    @lazy
    def valve(self) -> Valve | None:
        if self.event != VALVE_CLOSURE:
            return None
        given, line, point = self.given, self.line, self.valve_point
        leg = min(point, line.count - 1)
        # A valve that takes nothing from the steady flow has K = 1/opening² − 1.
        loss = of_leg(line.densities * (self.solved.flows / line.areas) ** 2, leg) / 2
        if line.route and point < line.count and line.route.lengths[point] == 0:
            own = line.weight * of_leg(self.solved.flowing.losses, point)
            loss = where(own > 0, own, loss)
        if given.has("closure_curve"):
            return Valve(point, loss, *self._closure_curve(), 1.0)
        time = given.number("closure_time") if given.has("closure_time") else 0.0
        times = np.stack([0 * np.atleast_1d(time), np.atleast_1d(time)])
        return Valve(point, loss, times, np.array([[1.0], [0.0]]), given.number("closure_exponent"))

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
    def pumps(self) -> list[Centrifugal | Displacement]:
        if self.solved.pumping.kind.fixes_flow:
            return [self._displacement(station) for station in self.stations]
        if self.stations and not self.solved.pumping.has_curve:
            raise MissingInput(
                "pump_curve is missing, and water hammer depends on it; give it, or another pump_type"
            )
        return [self._centrifugal(station) for station in self.stations]

    def _displacement(self, station: StationDuty) -> Displacement:
        given = self.given
        # Pumps side by side stop together, so their number changes nothing.
        given.use("pumps_in_parallel")
        most: Real = _NO_LIMIT
        is_sized = any(relief.point == station.leg for relief in self.reliefs) and not given.has(
            "relief_set_pressure"
        )
        if given.has("relief_pressure") and not is_sized:
            most = self._above_steady("relief_pressure", station.leg)
        elif self.valve and not self.reliefs:
            raise MissingInput(
                "relief_pressure is missing, and without it a displacement pump raises the pressure behind a "
                "shut valve without limit; give it"
            )
        stop_time = given.number("stop_time") if station in self.tripped else np.inf
        return Displacement(station.leg, stop_time, most, station is not self.stations[0])

    def _centrifugal(self, station: StationDuty) -> Centrifugal:
        pump, speed, weight = station.pump, station.speed(), self.line.weight
        rundown: Real = np.inf
        if station in self.tripped:
            power = self._pump_power(station)
            power = self.given.refuse(
                power <= 0, power, "a pump gives no head in steady flow, so its run-down is not known"
            )
            rundown = self.inertia(station) * (pi / 30 * pump.rpm(station.speed)) ** 2 / power
        rise = weight * station.head
        with off_duty(self.solved):
            flows = PUMP_FLOWS[:, None] * station.flow
            heads = pump.head(flows, speed) + 0 * flows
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
        area = _DISCHARGE_COEFFICIENT * pi / 4 * given.number("relief_diameter") ** 2
        capacity = area * sqrt(2 / self.solved.slurry.density) / self.solved.flow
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
