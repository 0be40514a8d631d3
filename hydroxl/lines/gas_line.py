"""A line whose carrier is a gas, which expands and speeds up as the pressure falls.

Temperature and both mass flows are constant, and the solids move with the gas. The momentum balance is then
d(p + G·V)/dx = −(friction + weight), where G is the mixture's mass flux. That sum, the impulse, is least where
the line chokes.
"""

from typing import NamedTuple

import numpy as np

from hydroxl.cases.concerns import OPERATING_POINT
from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, NotApplicable
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.route import has_route
from hydroxl.media.air import atmospheric_pressure
from hydroxl.media.pipe import Pipe
from hydroxl.media.slurry import Slurry
from hydroxl.physics import gases
from hydroxl.physics.arrays import (
    GRAVITY,
    NAN,
    Mask,
    Real,
    anywhere,
    clip,
    failing_with,
    maximum,
    minimum,
    negate,
    sqrt,
    where,
)

# The most that one step may change the logarithm of the density.
_STRIDE = 0.12
_MOST_STEPS = 600
_LEAST_PRESSURE = 1000.0
_FAST_MACH = 0.5
_COMPRESSED = 0.1


class Point(NamedTuple):
    """The gas at one place, with its density and viscosity over the inlet's."""

    pressure: Real
    gas: gases.State
    is_choked: Mask


class Outlet(NamedTuple):
    """The pressure is NaN where the flow does not get there, for one of the two reasons."""

    pressure: Real
    is_choked: Mask
    is_overpressed: Mask


class Expansion:
    """One flow, followed along the line."""

    def __init__(self, line: "GasLine", flow: Real) -> None:
        self.line = line
        velocity = line.first.velocity(flow)
        self.mass_flux = line.slurry.density * velocity
        # Volume flows per unit of area: the solids' everywhere, the gas's at the inlet.
        self.solids_flux = line.slurry.cv * velocity
        self.gas_flux = velocity - self.solids_flux

    def velocity(self, gas: gases.State) -> Real:
        return self.solids_flux + self.gas_flux / gas.density

    def mach(self, gas: gases.State) -> Real:
        """Velocity over the mixture's isothermal speed of sound."""
        return sqrt(self.mass_flux * self.gas_flux * gas.slope) / gas.density

    def _point(self, impulse: Real, near: Point) -> Point:
        """The subsonic state with this impulse, or else the sonic one.

        Specific volume is taken as A/p + B about the last guess, which leaves a quadratic in p.
        """
        pressure, gas, _ = near
        for _ in range(12):
            squeeze = (self.mach(gas) * pressure) ** 2
            half = (impulse - self.mass_flux * self.velocity(gas) + squeeze / pressure) / 2
            sonic = maximum(sqrt(squeeze), _LEAST_PRESSURE)
            root = half + sqrt(maximum(half * half - squeeze, 0.0))
            before, pressure = pressure, clip(root, sonic, self.line.top_pressure)
            gas = self.line.gas_at(pressure)
            unsettled = np.abs(pressure - before) > 1e-6 * pressure
            if not anywhere(unsettled):
                break
        return Point(pressure, gas, (root <= sonic) | unsettled)

    def _loss(self, gas: gases.State) -> tuple[Real, Real]:
        """The pressures that the whole line would lose to friction and to lift, were it all in this state."""
        line, run = self.line, self.line.first
        velocity = self.velocity(gas)
        density = line.slurry.carrier.density * gas.density
        local = {
            "carrier_density": density,
            "carrier_viscosity": line.slurry.carrier.viscosity * gas.viscosity,
        }
        cv = line.slurry.cv
        if not line.slurry.is_clear:
            cv = cv / (cv + (1 - cv) / gas.density)
        given = run.given.replace({}, drop=("cw", "slurry_density")).trial({**local, "cv": cv})
        slurry = Slurry(given)
        friction = type(run.model)(Pipe(given, slurry)).gradient(velocity) * density * GRAVITY
        fittings = given.number("fitting_loss") * velocity * velocity / 2
        return (
            line.equivalent_lengths * friction + slurry.density * fittings,
            slurry.density * GRAVITY * line.lifts,
        )

    def _step(self, point: Point, loss: Real) -> Real:
        """A share of the length. It follows smoothly from the state, so the head is continuous in the flow."""
        steepness = minimum(self.line.gas.isotherms.steepest_below(point.pressure), 20.0)
        subsonic = maximum(1 - self.mach(point.gas) ** 2, 0.02)
        return _STRIDE * subsonic * point.pressure / (steepness * loss)

    def outlet(self) -> Outlet:
        """Runge–Kutta steps in the square of the impulse, which falls almost linearly along a long line."""
        line = self.line
        point = Point(line.inlet_pressure, line.gas_at(line.inlet_pressure), False)
        impulse = point.pressure + self.mass_flux * self.velocity(point.gas)
        choked: Mask = self.mach(point.gas) >= 1
        overpressed: Mask = False
        left: Real = 1.0
        for _ in range(_MOST_STEPS):
            friction, weight = self._loss(point.gas)
            step = minimum(self._step(point, friction + np.abs(weight)), left)
            squared, slopes = impulse * impulse, [-2 * impulse * (friction + weight)]
            for ahead in (0.5, 0.5, 1.0):
                impulse = sqrt(maximum(squared + ahead * step * slopes[-1], 0.0))
                point = self._point(impulse, point)
                slopes.append(-2 * impulse * sum(self._loss(point.gas)))
            change = step / 6 * (slopes[0] + 2 * (slopes[1] + slopes[2]) + slopes[3])
            impulse = sqrt(maximum(squared + change, 0.0))
            point = self._point(impulse, point)
            choked = choked | point.is_choked
            overpressed = overpressed | ((point.pressure >= line.top_pressure) & negate(choked))
            left = where(choked | overpressed, NAN, left - step)
            if not anywhere(left > 0):
                break
        return Outlet(where(left == 0, point.pressure, NAN), choked, overpressed)


class GasLine(Line):
    """One uniform pipe. Flow, velocity, concentration and gradient are the inlet's; heads are of inlet gas."""

    def __init__(self, given: Given, slurry: Slurry) -> None:
        if has_route(given):
            raise NotApplicable(
                "sections are for a liquid; with a gas, calculate each section in turn, from the pressure, "
                "flow and cw that the one before leaves"
            )
        super().__init__(given, slurry)
        self.gas = slurry.carrier.gas

    @lazy
    def inlet_pressure(self) -> Real:
        return self.gas.pressure

    @lazy
    def top_pressure(self) -> Real:
        return self.gas.isotherms.top

    @lazy
    def _inlet(self) -> gases.State:
        return self.gas.isotherms.at(self.inlet_pressure)

    def gas_at(self, pressure: Real) -> gases.State:
        """Over the inlet's density and viscosity, so that those may be the user's own."""
        density, slope, viscosity = self.gas.isotherms.at(pressure)
        inlet = self._inlet
        return gases.State(density / inlet.density, slope / inlet.density, viscosity / inlet.viscosity)


class GasFlowing(Flowing):
    line: GasLine

    @lazy
    def system_heads(self) -> list[Real]:
        line, flow = self.line, self.flow
        # The states along the line report nothing, so meet openly whatever is wrong with the inputs.
        checked = failing_with(0.0, self.losses + line.static_head)
        outlet = Expansion(line, flow).outlet()
        head = (line.inlet_pressure - outlet.pressure) / line.weight + checked
        is_stated = np.ndim(flow) < 2 and any(map(line.given.has, ("flow", "velocity", "throughput")))
        return [self._explained(head, outlet) if is_stated else head]

    def _explained(self, head: Real, outlet: Outlet) -> Real:
        head = self.line.given.refuse(
            outlet.is_choked,
            head,
            "the line chokes or runs out of pressure: from {:.4g} kPa and {:.3g} m/s at the inlet, the gas does "
            "not reach the outlet; raise carrier_pressure or diameter, or reduce flow, length or concentration",
            self.line.inlet_pressure / 1000,
            self.line.first.velocity(self.flow),
            fault=Fault.NO_SOLUTION,
        )
        return self.line.given.refuse(
            outlet.is_overpressed,
            head,
            "the pressure rises down the line to {:.3g} MPa, where {} condenses or is no longer offered; "
            "lower carrier_pressure",
            self.line.top_pressure / 1e6,
            self.line.gas.name,
            fault=Fault.NO_SOLUTION,
        )

    def _review_mach(self, mach: Real, place: str) -> None:
        self.line.given.warn(
            mach > _FAST_MACH,
            "at the {} the flow has {:.2g} times the mixture's speed of sound, and a line chokes at 1; "
            "raise carrier_pressure or diameter",
            *(place, mach),
            check=OPERATING_POINT,
        )

    def review_range(self) -> None:
        super().review_range()
        relative = gases.State(1.0, self.line.gas.inlet.slope / self.line.gas.inlet.density, 1.0)
        self._review_mach(Expansion(self.line, self.flow).mach(relative), "inlet")

    def review_expansion(self, head: Real) -> None:
        given, inlet = self.line.given, self.line.inlet_pressure
        outlet = inlet - head * self.line.weight
        self._review_mach(Expansion(self.line, self.flow).mach(self.line.gas_at(outlet)), "outlet")
        self.line.gas.review(where(outlet > inlet, outlet, NAN))
        air = atmospheric_pressure(given)
        given.warn(
            (inlet > 1.02 * air) & (outlet < air),
            "the outlet is at {:.4g} kPa absolute, below the air's pressure, so it needs suction; "
            "raise carrier_pressure",
            outlet / 1000,
            check=OPERATING_POINT,
        )
        given.warn(
            outlet < (1 - _COMPRESSED) * inlet,
            "the gas loses {:.0%} of its pressure, so any power, being pressure times inlet flow, is less than "
            "a compressor takes",
            1 - outlet / inlet,
        )
