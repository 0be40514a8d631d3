"""One pump station of a solved line."""

from typing import Protocol

from hydroxl.cases.concerns import NPSH
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput
from hydroxl.lines.along import of_leg
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.pressures import Pressures
from hydroxl.lines.stations import Station
from hydroxl.physics.arrays import GRAVITY, Real, failing_with, maximum

_ROUNDED_NPSH = 0.5


class Record(Protocol):
    """What a station reads of `solved.SolvedLine`. Each part may take solving for, so it is read only if needed."""

    @property
    def line(self) -> Line: ...
    @property
    def flowing(self) -> Flowing: ...
    @property
    def flows(self) -> Real: ...
    @property
    def head(self) -> Real: ...
    @property
    def delivered_heads(self) -> list[Real]: ...
    @property
    def speeds(self) -> list[Real]: ...
    @property
    def pressures(self) -> Pressures: ...


class StationDuty:
    def __init__(self, solved: Record, number: int, station: Station) -> None:
        self._solved, self._number = solved, number
        self.station, self.leg, self.pump = station, station.leg, station.pump
        self.given = station.pump.given

    @property
    def flow(self) -> Real:
        return of_leg(self._solved.flows, self.leg)

    def speed(self) -> Real:
        return self._solved.speeds[self._number]

    @property
    def head(self) -> Real:
        """Of all its stages, in metres of carrier."""
        return failing_with(self._solved.delivered_heads[self._number], self._solved.head)

    @property
    def stage_head(self) -> Real:
        return self.head / maximum(self.station.stages, 1.0)

    @property
    def tdh(self) -> Real:
        return self.head / self.pump.slurry.relative_density

    @lazy
    def efficiency(self) -> Real:
        return self._solved.line.pump_kind.efficiency(self.pump, self.flow, self.speed)

    @property
    def shaft_power(self) -> Real:
        """Of all its pumps."""
        return maximum(self.head, 0.0) * self._solved.line.weight * self.flow / self.efficiency

    @property
    def motor_power(self) -> Real:
        pumps = maximum(self.station.stages, 1.0) * self.pump.in_parallel
        return self.shaft_power / pumps * (1 + self.given.number("motor_reserve"))

    @property
    def best_efficiency_ratio(self) -> Real:
        return self.pump.best_efficiency_ratio(self.flow, self.speed)

    @property
    def discharge_pressure(self) -> Real:
        return of_leg(self._solved.pressures.inlets, self.leg)

    @property
    def npsh_required(self) -> Real:
        return self._solved.line.pump_kind.npsh_required(self.pump, self.flow, self.speed)

    @property
    def npsh_available(self) -> Real:
        """In metres of slurry. A booster has what the line before it leaves."""
        if self._number:
            suction = of_leg(self._solved.pressures.suctions, self.leg)
            return self._npsh_at(failing_with(suction, self._solved.head))
        return self.given.number("npsh_available") if self.given.has("npsh_available") else self.sump_npsh

    @property
    def sump_npsh(self) -> Real:
        """What the sump and any suction pipe leave the first pump."""
        flowing = self._solved.flowing
        line = flowing.line
        if self.leg:
            pressure = -line.weight * of_leg(flowing.heads, self.leg)
        elif line.intake.has_depth:
            pressure = line.intake.pressure
        else:
            raise MissingInput("npsh_available or suction_head is missing or blank; give one of them")
        return self._npsh_at(pressure) - self.given.number("suction_loss")

    def _npsh_at(self, pressure: Real) -> Real:
        return (pressure - self._solved.line.gauge_vapour_pressure) / (self.pump.slurry.density * GRAVITY)

    def review_suction(self) -> None:
        """Of the first station."""
        given, intake = self.given, self._solved.line.intake
        if not (self.leg or intake.has_depth):
            if given.has("npsh_available") and given.has("digging_depth"):
                template = "npsh_available is taken to allow for digging_depth; give suction_head to have it calculated"
                given.warn(intake.dredging_head > 0, template, check=NPSH)
            return
        npsh = self.sump_npsh
        template = (
            "the air cannot push the slurry up to the first pump, whose NPSH is {:.3g} m; lower the pump"
        )
        given.warn(npsh <= 0, template, npsh, check=NPSH)
        if given.has("npsh_available"):
            stated = given.number("npsh_available")
            template = "npsh_available is {:.3g} m, but the sump and suction leave the pump {:.3g} m; mend one of them"
            given.warn(stated > npsh + _ROUNDED_NPSH, template, stated, npsh, check=NPSH)
