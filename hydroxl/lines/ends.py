"""The two ends of a line. Levels are measured from the sump's surface, and heads in metres of carrier."""

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault
from hydroxl.lines.along import joined, spread
from hydroxl.lines.route import Route
from hydroxl.media.air import atmospheric_pressure
from hydroxl.media.slurry import Slurry
from hydroxl.physics.arrays import GRAVITY, ZERO, Floats, Mask, Real, absolute, everywhere

# Levels that differ by less are taken to agree.
_SAME_LEVEL = 0.1
# Metres above or below the start of the pipe. A sump_level beyond that is on some other datum.
_DEEPEST_SUMP = 50.0


def _end_pressure(given: Given, slurry: Slurry, name: str) -> Real:
    pressure = given.number(name)
    if slurry.carrier.is_gas:
        template = "{} is for a liquid; with a gas, give carrier_pressure at the inlet"
        return given.refuse(pressure != 0, pressure, template, name, fault=Fault.MALFORMED)
    boils = pressure < slurry.carrier.vapour_pressure - atmospheric_pressure(given)
    return given.refuse(boils, pressure, "{} is {:.6g} Pa gauge, at which the carrier boils", name, pressure)


class Intake:
    """A sump or hopper, or the water that a dredge digs in. The first pump stands at node `pump`."""

    def __init__(self, given: Given, slurry: Slurry, route: Route | None, pump: int) -> None:
        self.given, self.slurry, self.route, self.pump = given, slurry, route, pump
        self._datum = route.datum if route else 0.0
        # Whether sump_level places the sump's surface, so that lifts start from the pipe's first point.
        self.has_level = given.has("sump_level") and not everywhere(self._is_off_datum)

    @property
    def _is_off_datum(self) -> Mask:
        return (
            not (self.route and self.route.is_surveyed)
            and absolute(self.given.number("sump_level")) > _DEEPEST_SUMP
        )

    @lazy
    def submergence(self) -> Real:
        """Of the pipe's first point."""
        return self.given.number("sump_level") - self._datum if self.has_level else ZERO

    @property
    def level(self) -> Real:
        """Of the sump's surface, on the route's datum."""
        return self._datum + self.submergence

    @lazy
    def dredging_head(self) -> Real:
        """A dredge's column of slurry outweighs the water that stands outside it."""
        if not self.given.has("digging_depth"):
            return ZERO
        return (self.slurry.relative_density - 1) * self.given.number("digging_depth")

    @lazy
    def head(self) -> Real:
        """What it takes to bring slurry into the pipe at the level of the sump's surface, and the air's pressure."""
        if not self.given.has("sump_pressure"):
            return self.dredging_head
        pressure = _end_pressure(self.given, self.slurry, "sump_pressure")
        return self.dredging_head - pressure / (self.slurry.carrier.density * GRAVITY)

    @lazy
    def _suction_lift(self) -> float:
        """What the route itself says of the first pump's level."""
        route = self.route
        return 0.0 if route is None or route.lifts is None else float(route.lifts[: self.pump].sum())

    def sunk(self, levels: Floats) -> Floats:
        """The nodes' levels, with the first pump and the suction mouth where they really stand."""
        given, route = self.given, self.route
        if self.has_level:
            return levels - self.submergence
        if given.has("suction_head") and self._suction_lift == 0:
            # Valves at the pump's discharge stand with it.
            nodes = 1 + (route.first_pipe(self.pump) if route else self.pump)
            levels = joined([spread(-given.number("suction_head"), nodes), levels[nodes:]])
        if given.has("digging_depth") and self.pump:
            assert route is not None
            # The suction pipe climbs evenly from the mouth.
            reach = route.distances[self.pump]
            nearness = np.maximum(1 - route.distances / reach, 0) if reach else np.arange(len(levels)) == 0
            levels = levels - (given.number("digging_depth") + levels[0]) * nearness[:, None, None]
        return levels

    @lazy
    def pressure(self) -> Real:
        """At the suction of a pump that stands at the start."""
        depth = self.submergence if self.has_level else self.given.number("suction_head")
        return GRAVITY * (self.slurry.density * depth - self.slurry.carrier.density * self.head)

    @property
    def has_depth(self) -> bool:
        return self.has_level or self.given.has("suction_head")

    def review(self) -> None:
        given = self.given
        if given.has("sump_level"):
            given.warn(
                self._is_off_datum,
                "sump_level of {:.6g} m is {}, as without elevations it is measured from the start of the pipe",
                *(given.number("sump_level"), "unusual" if self.has_level else "not used"),
            )
        if given.has("carrier_pressure") and not (self.slurry.carrier.is_gas or given.has("sump_pressure")):
            given.warn(
                absolute(given.number("carrier_pressure") / atmospheric_pressure(given) - 1) > 0.01,
                "carrier_pressure sets only a liquid's density and viscosity, and no head or NPSH; give "
                "sump_pressure for a closed vessel, altitude for thin air, or vapour_pressure for a liquor",
            )
        if given.has("vapour_pressure") and not (self.slurry.carrier.is_gas or given.has("sump_pressure")):
            given.warn(
                given.number("vapour_pressure") > atmospheric_pressure(given),
                "vapour_pressure is above the air's, so an open sump boils; give sump_pressure for a closed one",
            )
        if given.has("suction_head") and (self.has_level or self._suction_lift != 0):
            depth, stated = self.submergence - self._suction_lift, given.number("suction_head")
            given.warn(
                absolute(depth - stated) > _SAME_LEVEL,
                "suction_head is {:.4g} m but the route puts the sump's surface {:.4g} m above the first pump, "
                "which is used; lifts start from that surface",
                stated,
                depth,
            )
        if given.has("digging_depth") and not self.has_level:
            depth = given.number("digging_depth")
            given.warn(
                (depth > 0) & (self._suction_lift > depth / 2),
                "the suction pipe has a lift of {:.4g} m, which is taken from the water's surface; leave "
                "digging_depth out of it",
                self._suction_lift,
            )


class Outlet:
    """Open to the air, or into a cyclone or vessel at `outlet_pressure`."""

    def __init__(self, given: Given, slurry: Slurry) -> None:
        self.given, self.slurry = given, slurry

    @lazy
    def pressure(self) -> Real:
        given = self.given
        return _end_pressure(given, self.slurry, "outlet_pressure") if given.has("outlet_pressure") else ZERO

    @property
    def head(self) -> Real:
        return self.pressure / (self.slurry.carrier.density * GRAVITY)
