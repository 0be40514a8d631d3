"""The pump stations of a line. Heads are in metres of carrier, and a station's is that of all its stages."""

from collections.abc import Callable
from functools import partial, reduce
from itertools import accumulate, pairwise
from typing import NamedTuple, Protocol

import numpy as np

from hydroxl.cases.given import Given, bare
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError, MissingInput
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.lines.along import of_leg
from hydroxl.lines.route import Route, is_blank
from hydroxl.media.pump import Pump, has_pump
from hydroxl.media.pump_kinds import pump_kind
from hydroxl.media.slurry import Slurry
from hydroxl.physics.arrays import ONE, ZERO, Mask, Real, absolute, anywhere, failing_with, maximum, where

_SPEEDS = ("speed_ratio", "pump_speed")
_FOR_SLURRY = ("head_ratio", "efficiency_ratio", "pump_factor")
_OF_A_CURVE = {"impeller_diameter": "impeller_diameter", "curve_speed": "speed"}


class Station(NamedTuple):
    """`stages` pumps in series at the start of a leg."""

    leg: int
    stages: Real
    pump: Pump
    has_own_speed: bool = False

    @property
    def limits(self) -> dict[str, Real]:
        """Those that were given on its discharge pressure."""
        given = self.pump.given
        return {
            name: given.number(name) for name in ("pump_max_pressure", "relief_pressure") if given.has(name)
        }


class Filled(Protocol):
    """What the pumps read of `line.Line`, which imports this module."""

    has_one_flow: bool
    is_branched: bool
    is_trial: bool

    def slurry_in(self, leg: int) -> Slurry: ...
    def holds_water_in(self, leg: int) -> Mask: ...


class LegFlows(Protocol):
    flows: Real

    @property
    def line(self) -> Filled: ...


def pumps_by_leg(given: Given, route: Route | None) -> dict[int, Real]:
    """How many pumps run at each station, in series and side by side."""
    counts = {}
    for leg, stages in stages_by_leg(given, route).items():
        own = _own_inputs(route, leg).get("pumps_in_parallel") if route else None
        in_parallel = own if isinstance(own, float) else given.number("pumps_in_parallel")
        counts[leg] = (given.number("pumps_in_series") if stages is None else stages) * in_parallel
    return counts


def stages_by_leg(given: Given, route: Route | None) -> dict[int, float | None]:
    """Of the stations that run. None is the line's pumps_in_series.

    A line with no pump has one station of no stages, at its start.
    """
    if route is None:
        return {0: None}
    stopped = _stopped_legs(given, route)
    built = _built(route) if route.pumping else {0: None}
    return {leg: stages for leg, stages in built.items() if leg not in stopped} or {0: ZERO}


def _built(route: Route) -> dict[int, float | None]:
    counts = route.pumping.get("pumps", np.full(route.count, np.nan))
    is_unstated = np.isnan(counts)
    is_named = ~is_blank(route.pumping["pump"]) if "pump" in route.pumping else False
    stages: dict[int, float | None] = {0: None} if is_unstated[0] else {}
    for leg in np.flatnonzero((counts > 0) | (is_unstated & is_named)).tolist():
        stages.setdefault(leg, 1.0 if is_unstated[leg] else counts[leg])
    return stages


def _stopped_legs(given: Given, route: Route) -> set[int]:
    """Those whose own speed is 0, and that of stopped_station."""
    speeds = [route.pumping[name] for name in _SPEEDS if name in route.pumping]
    stopped = {leg for column in speeds for leg in np.flatnonzero(column == 0).tolist()}
    if given.has("stopped_station"):
        text = given.text("stopped_station")
        names = {leg: str(route.names[leg]) or route.label(leg) for leg in _built(route)}
        named = {leg for leg, name in names.items() if bare(name) == bare(text)}
        if len(named) != 1:
            known = ", ".join(name[:30] for name in list(names.values())[:8]) or "none"
            raise InputError(
                f'stopped_station "{text[:60]}" must name one row with pumps; the route has {known}'
            )
        stopped |= named
    return stopped


def _own_inputs(route: Route, leg: int) -> dict[str, Real | str]:
    return {
        name: column[leg]
        for name, column in route.pumping.items()
        if name != "pumps" and not is_blank(column[leg : leg + 1])[0]
    }


def _inputs_of_station(given: Given, route: Route, leg: int, own: dict[str, Real | str]) -> Given:
    dropped = [*_SPEEDS] if any(name in own for name in _SPEEDS) else []
    if "head_ratio" in own:
        dropped.append("pump_factor")
    if "pump" in own and given.has("pump_curve"):
        # A named curve brings its own, where the table has them.
        columns = given.table("pump_curve").columns
        dropped += [name for name, column in _OF_A_CURVE.items() if column in columns]
    return given.replace(own, place=route.label(leg), drop=tuple(dropped))


def stopped_stations(given: Given, slurry: Slurry, route: Route | None) -> list[Station]:
    """Those that give no head, though the slurry still passes through their casings."""
    if route is None or not (stopped := _stopped_legs(given, route)):
        return []
    stations = []
    for leg, stages in _built(route).items():
        if leg in stopped:
            if not (pump_kind(given).follows_curve and has_pump(given)):
                raise InputError(
                    f"{route.label(leg)}: a stopped station's loss comes from a centrifugal pump's curve; give "
                    "pump_curve, or leave the station out and give its bypass as fitting_loss"
                )
            given.use(*route.pumping.keys() & _SPEEDS)
            own = {name: value for name, value in _own_inputs(route, leg).items() if name not in _SPEEDS}
            pump = Pump(_inputs_of_station(given, route, leg, own), slurry, lambda: (ZERO, ZERO))
            stations.append(Station(leg, given.number("pumps_in_series") if stages is None else stages, pump))
    return stations


def stopped_resistances(given: Given, slurry: Slurry, route: Route | None) -> dict[int, Real]:
    """By leg, the metres of slurry that each stopped station takes from a flow of 1 m3/s."""
    stopped = stopped_stations(given, slurry, route)
    return {station.leg: station.stages * station.pump.stopped_resistance for station in stopped}


def counted_pumps(route: Route | None) -> list[float]:
    """The pumps in series at each station, if the route counts them all and so leaves none to pumps_in_series."""
    counts = list(_built(route).values()) if route else []
    return [] if None in counts else [count for count in counts if count]


class Pumping:
    """`demand` gives the flow and one stage's head at a station, by its number, for a pump that has no curve."""

    def __init__(
        self, given: Given, slurry: Slurry, route: Route | None, demand: Callable[[int], tuple[Real, Real]]
    ) -> None:
        self.given, self.slurry, self.route, self._demand = given, slurry, route, demand
        self.kind = pump_kind(given)
        self.has_curve = self.kind.follows_curve and has_pump(given)

    @property
    def lacks_curve(self) -> bool:
        return self.kind.follows_curve and not self.has_curve

    @lazy
    def stations(self) -> list[Station]:
        given, route = self.given, self.route
        # A slurry pump's default factor would be wrong: no solids pass through a blower.
        if self.has_curve and self.slurry.carrier.is_gas and not given.has("pump_factor"):
            raise MissingInput(
                "pump_factor is missing; for a blower give 1 if its heads are metres of the gas at the inlet, or "
                "1000 over carrier_density if they are pressures, which are read as metres of water"
            )
        common = Pump(given, self.slurry, partial(self._demand, 0))
        by_leg = stages_by_leg(given, route)
        if not self.kind.is_pumped:
            if route and (pumped := [leg for leg, stages in by_leg.items() if stages]):
                raise InputError(f"pump_type is none, but {route.label(pumped[0])} has a pump")
            return [Station(0, ZERO, common)]
        if route is None:
            return [Station(0, given.number("pumps_in_series"), common)]
        self._require_curves()
        stations: list[Station] = []
        for leg, stated in by_leg.items():
            stages = given.number("pumps_in_series") if stated is None else stated
            own = _own_inputs(route, leg)
            has_own_speed = any(name in own for name in _SPEEDS)
            pump = common
            if own:
                changed = _inputs_of_station(given, route, leg, own)
                pump = Pump(changed, self.slurry, partial(self._demand, len(stations)))
            stations.append(Station(leg, stages, pump, has_own_speed))
        return stations

    def _require_curves(self) -> None:
        """Pumps that differ by name or by speed must not all run on one curve unawares."""
        given, columns = self.given, self.route.pumping if self.route else {}
        if not (columns and self.has_curve):
            return
        of_curve = given.table("pump_curve").columns if given.has("pump_curve") else {}
        if "pump" in columns and len(set(columns["pump"]) - {""}) > 1 and "pump" not in of_curve:
            raise InputError(
                "the route names several pumps, but pump_curve names none; add a pump column to it, or head "
                "the route's column name"
            )
        if "pump_speed" in columns and not (given.has("curve_speed") or "speed" in of_curve):
            raise InputError("the route gives pump_speed, but not the speed of the curve; give curve_speed")

    @lazy
    def stages(self) -> Real:
        return summed([station.stages for station in self.stations])

    @lazy
    def are_alike(self) -> bool:
        return all(station.pump is self.stations[0].pump for station in self.stations)

    def speeds(self, common: Real | None = None) -> list[Real]:
        """`common` is the speed of the stations that have none of their own; if all have, it scales them."""
        stations = self.stations
        if common is None:
            return [station.pump.speed for station in stations]
        if all(station.has_own_speed for station in stations):
            return [common * station.pump.speed for station in stations]
        return [station.pump.speed if station.has_own_speed else common for station in stations]

    @property
    def common_speed(self) -> Real:
        """The `common` that gives the speeds as they are stated."""
        return next((station.pump.speed for station in self.stations if not station.has_own_speed), ONE)

    def stations_in(self, line: Filled) -> list[Station]:
        """Each with its pumps working on what reaches them."""
        if line.has_one_flow or line.is_branched or not self.kind.is_pumped:
            return self.stations
        stations = []
        for number, station in enumerate(self.stations):
            given, is_water = station.pump.given, line.holds_water_in(station.leg)
            if anywhere(is_water):
                # The maker's figures are for the slurry.
                given = given.replace(
                    {
                        name: where(is_water, 1.0, given.number(name))
                        for name in filter(given.has, _FOR_SLURRY)
                    }
                )
            pump = Pump(
                given.trial({}) if line.is_trial else given,
                line.slurry_in(station.leg),
                partial(self._demand, number),
            )
            stations.append(station._replace(pump=pump))
        return stations

    def heads_for(self, flowing: LegFlows, speeds: list[Real] | None = None) -> list[Real]:
        """The head that each station gives by its curve."""
        if not self.kind.is_pumped:
            return [failing_with(ZERO, of_leg(flowing.flows, 0))]
        return [
            station.stages * station.pump.head(of_leg(flowing.flows, station.leg), speed)
            for station, speed in zip(self.stations_in(flowing.line), speeds or self.speeds(), strict=True)
        ]

    def shutoff_heads(self, line: Filled, speeds: list[Real], no_flow: Real) -> list[Real]:
        """Froth comes and goes, and a pump makes most without it."""
        return [
            station.stages * station.pump.head(no_flow, speed) / station.pump.liquid_share
            for station, speed in zip(self.stations_in(line), speeds, strict=True)
        ]

    def shared(self, system_heads: list[Real], pump_heads: list[Real] | None = None) -> list[Real]:
        """The least heads that meet every one of `system_heads`, in proportion to `pump_heads`, or else to the stages.

        A displacement pump has no share: it gives whatever its own span asks of it.
        """
        if len(system_heads) == 1:
            return system_heads
        if self.kind.fixes_flow:
            so_far: list[Real] = list(accumulate([ZERO, *system_heads], maximum))
            heads = [after - before for before, after in pairwise(so_far)]
            return [where(so_far[-1] > 0, heads[0], reduce(maximum, system_heads)), *heads[1:]]
        shares = [station.stages / self.stages for station in self.stations]
        if pump_heads is not None:
            whole = summed(pump_heads)
            is_sound = (pump_heads[0] > 0) & (whole > 0)
            shares = [
                where(is_sound, head / whole, share) for head, share in zip(pump_heads, shares, strict=True)
            ]
        head = reduce(
            maximum, (need / share for need, share in zip(system_heads, accumulate(shares), strict=True))
        )
        return [head * share for share in shares]

    def review(self) -> None:
        given, route = self.given, self.route
        if route is None or not route.pumping or not self.kind.is_pumped:
            return
        template = (
            'no row has a pump that runs; give one, or "pump_type", "none" for a line that runs by gravity'
        )
        given.warn(
            not any(stages is None or stages for stages in stages_by_leg(given, route).values()), template
        )
        by_leg = _built(route) or {0: ZERO}
        is_implied = (
            by_leg.get(0, 0) is None and not _own_inputs(route, 0) and not given.has("pumps_in_series")
        )
        given.warn(
            is_implied and len(by_leg) > 1,
            "pumps is blank in the first row, so a pump is taken to stand there too; give 1, or 0 for a suction pipe",
        )
        if given.has("pumps_in_series") and (counts := counted_pumps(route)):
            stated = given.number("pumps_in_series")
            # One value for all the cases may be a block's default, or say what a row says.
            is_harmless = np.isin(stated, [1, *counts]) & (np.ptp(stated) == 0)
            template = "pumps_in_series of {:.0f} is not used, as the pumps column of {} has {:.0f} in all"
            given.warn(
                ~is_harmless & (absolute(stated - sum(counts)) > 0), template, stated, route.name, sum(counts)
            )
        for name, column in route.pumping.items():
            idle = sorted(set(np.flatnonzero(~is_blank(column)).tolist()) - by_leg.keys())
            if idle and name != "pumps" and is_blank(column[list(by_leg)]).any():
                template = "{}: {} is not used, as no pump stands there; give pumps"
                given.warn(True, template, route.label(idle[0]), name)
        for station in self.stations:
            if station.pump.given is not given:
                warn_of_suspect_inputs(station.pump.given)


def summed(values: list[Real]) -> Real:
    return sum(values[1:], values[0])
