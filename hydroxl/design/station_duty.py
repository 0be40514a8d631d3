"""One pump station at a line's duty."""

from collections.abc import Callable

from hydroxl.cases.inputs.route import CENTRIFUGAL, DISPLACEMENT
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput
from hydroxl.lines.along import per_case
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.pressures import Pressures
from hydroxl.lines.stations import Pumping, Station
from hydroxl.media.pump import Speed
from hydroxl.physics.arrays import GRAVITY, Real, maximum

_ROUNDED_NPSH = 0.5


class StationDuty:
    """`head`, of all its stages, and the rest may take solving for, and are asked for only if needed."""

    def __init__(
        self,
        pumping: Pumping,
        station: Station,
        flowing: Callable[[], Flowing],
        head: Callable[[], Real],
        speed: Speed,
        pressures: Callable[[], Pressures],
    ) -> None:
        self.pumping, self.station, self.pump = pumping, station, station.pump
        self.given = station.pump.given
        self._flowing, self._head, self.speed, self._pressures = flowing, head, speed, pressures

    @property
    def flow(self) -> Real:
        return self._flowing().flow

    @property
    def stage_head(self) -> Real:
        return self._head() / maximum(self.station.stages, 1.0)

    @property
    def tdh(self) -> Real:
        return self._head() / self.pump.slurry.relative_density

    @lazy
    def efficiency(self) -> Real:
        if self.pumping.type == DISPLACEMENT:
            return self.given.number("pump_efficiency")
        return self.pump.efficiency(self.flow, self.speed)

    @property
    def shaft_power(self) -> Real:
        """Of all its pumps."""
        flowing = self._flowing()
        return maximum(self._head(), 0.0) * flowing.line.weight * flowing.flow / self.efficiency

    @property
    def motor_power(self) -> Real:
        pumps = maximum(self.station.stages, 1.0) * self.pump.in_parallel
        return self.shaft_power / pumps * (1 + self.given.number("motor_reserve"))

    @property
    def discharge_pressure(self) -> Real:
        return per_case(self._pressures().inlets[self.station.leg])

    @property
    def npsh_available(self) -> Real:
        """In metres of slurry. A booster has what the line before it leaves."""
        given, leg, flowing = self.given, self.station.leg, self._flowing()
        line = flowing.line
        weight = line.slurry.density * GRAVITY
        if leg != line.pump_nodes[0]:
            return (per_case(self._pressures().suctions[leg]) - line.gauge_vapour_pressure) / weight
        return given.number("npsh_available") if given.has("npsh_available") else self.drawn_npsh

    @property
    def drawn_npsh(self) -> Real:
        """What the sump and any suction pipe leave the first pump."""
        given, leg, flowing = self.given, self.station.leg, self._flowing()
        line = flowing.line
        if leg:
            pressure = -line.weight * per_case(flowing.heads[leg])
        else:
            if not line.intake.has_depth:
                raise MissingInput("npsh_available or suction_head is missing or blank; give one of them")
            pressure = line.intake.pressure
        return (pressure - line.gauge_vapour_pressure) / (line.slurry.density * GRAVITY) - given.number(
            "suction_loss"
        )

    def review_suction(self) -> None:
        """Of the first station."""
        given, intake = self.given, self._flowing().line.intake
        if not (self.station.leg or intake.has_depth):
            if given.has("npsh_available") and given.has("digging_depth"):
                template = "npsh_available is taken to allow for digging_depth; give suction_head to have it calculated"
                given.warn(intake.head > 0, template)
            return
        npsh = self.drawn_npsh
        template = (
            "the air cannot push the slurry up to the first pump, whose NPSH is {:.3g} m; lower the pump"
        )
        given.warn(npsh <= 0, template, npsh)
        if given.has("npsh_available"):
            stated = given.number("npsh_available")
            template = "npsh_available is {:.3g} m, but the sump and suction leave the pump {:.3g} m; mend one of them"
            given.warn(stated > npsh + _ROUNDED_NPSH, template, stated, npsh)

    @property
    def npsh_required(self) -> Real:
        if self.pumping.type == CENTRIFUGAL:
            return self.pump.npsh_required(self.flow, self.speed)
        return self.given.number("npsh_required")
