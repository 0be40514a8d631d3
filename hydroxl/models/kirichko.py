"""Kirichko's linear law for a Bingham paste, with its turbulent branch."""

import math
from typing import NamedTuple

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.models.base import USE_AUTO
from hydroxl.models.paste import TOLERATED, CarryingPaste
from hydroxl.physics import friction
from hydroxl.physics.arrays import GRAVITY, Real, Text, cbrt, exp, log, maximum, power, sqrt, text_where
from hydroxl.physics.closed_forms import quartic_root
from hydroxl.physics.ramps import ramp

# The Bingham regime spans this factor either side of Q*.
_REGIME_SPAN = 10.0
# What a wall of no stated roughness may add: new steel adds 7 % in an ordinary line.
_TOLERATED_UNSTATED = 0.1


class Bores(NamedTuple):
    """The laminar bore is 2·scale/root, where root⁴ + θ·root = 1."""

    scale: Real
    theta: Real
    root: Real
    laminar: Real
    turbulent: Real


class Kirichko(CarryingPaste):
    name = "kirichko"
    summary = "Bingham paste: the larger of a linear laminar law and a turbulent law"
    source = (
        'Kirichko, "Design calculation of hydrotransport plant for technologies of highly-concentrated '
        'pulps storing"'
    )
    valid = "pastes that do not settle; it reads more than 11 % high below a tenth of Q*; if turbulent, a smooth wall"
    inputs = ("yield_stress", "plastic_viscosity", "rheology", "particle_size")
    constants = (
        Quantity("yield_factor", "", "α, which multiplies the yield stress", POSITIVE, 8 / 3),
        Quantity("viscosity_factor", "", "β, which multiplies the plastic viscosity", POSITIVE, 8.0),
    )

    @lazy
    def _stress(self) -> Real:
        return self.given.number("yield_factor") * self.yield_stress

    @lazy
    def _viscosity(self) -> Real:
        return self.given.number("viscosity_factor") * self.slurry.plastic_viscosity

    @lazy
    def _weight(self) -> Real:
        return self.slurry.carrier.density * GRAVITY

    def reynolds(self, velocity: Real) -> Real:
        return self.slurry.density * self.pipe.diameter / self.slurry.plastic_viscosity * velocity

    def laminar_gradient(self, velocity: Real, diameter: Real) -> Real:
        """Equation 1."""
        return (2 * self._stress + 4 * self._viscosity * velocity / diameter) / (self._weight * diameter)

    @lazy
    def _turbulent_coefficient(self) -> Real:
        """The turbulent gradient over V^(15/8)."""
        factor = friction.turbulent_paste(self.reynolds(1.0))
        return self.slurry.relative_density * factor / (2 * GRAVITY * self.pipe.diameter)

    def turbulent_gradient(self, velocity: Real) -> Real:
        return self._turbulent_coefficient * power(velocity, 15 / 8)

    def gradient(self, velocity: Real) -> Real:
        return maximum(self.laminar_gradient(velocity, self.pipe.diameter), self.turbulent_gradient(velocity))

    def find_transition_velocity(self) -> Real:
        """Where the two laws cross. Newton's method, on an equation that is almost straight in logarithms."""
        diameter = self.pipe.diameter
        at_rest = self.laminar_gradient(0.0, diameter)
        velocity = power(self.laminar_gradient(1.0, diameter) / self._turbulent_coefficient, 8 / 15)
        for _ in range(6):
            laminar = self.laminar_gradient(velocity, diameter)
            velocity = velocity * exp(
                log(laminar / self.turbulent_gradient(velocity)) / (7 / 8 + at_rest / laminar)
            )
        return velocity

    def relative_flow(self, velocity: Real) -> Real:
        """Q/Q*, by equation 8."""
        return 2 * self._viscosity * velocity / (self._stress * self.pipe.diameter)

    def laminar_regime(self, velocity: Real) -> Text:
        relative = self.relative_flow(velocity)
        laminar = text_where(relative > _REGIME_SPAN, "pseudo-laminar", "Bingham")
        return text_where(relative < 1 / _REGIME_SPAN, "Shvedov", laminar)

    def suitability(self, velocity: Real) -> Real:
        sheared = ramp(self.relative_flow(velocity), 1 / _REGIME_SPAN, 2 / _REGIME_SPAN)
        turbulent = ramp(velocity / self.transition_velocity, 0.8, 1.0)
        return maximum(sheared, turbulent) * self.turbulent_weight(velocity, self.reynolds(velocity))

    def review(self, velocity: Real) -> None:
        relative = self.relative_flow(velocity)
        self.given.warn(
            (relative < 1 / _REGIME_SPAN) & (velocity < self.transition_velocity),
            "the flow is {:.3g} of Q*, below 0.1: in this Shvedov regime the law reads 11 to 33 % high; "
            + USE_AUTO,
            relative,
        )
        tolerated = TOLERATED if self.given.has("roughness") else _TOLERATED_UNSTATED
        self.review_smooth_wall(self.is_turbulent(velocity), self.reynolds(velocity), tolerated)

    def diameter_for(self, flow: Real, gradient: Real) -> Real:
        bores = self.bores(flow, gradient)
        return maximum(bores.laminar, bores.turbulent)

    def bores(self, flow: Real, gradient: Real) -> Bores:
        """By the laminar law (equations 29 to 31) and by the turbulent one."""
        pressure_gradient = self._weight * gradient
        scale = sqrt(sqrt(self._viscosity * flow / (math.pi * pressure_gradient)))
        theta = self._stress / (pressure_gradient * scale)
        root = quartic_root(theta)
        # In a bore of 1 m; the turbulent gradient then goes as D^(−39/8).
        velocity = 4 / math.pi * flow
        density = self.slurry.density
        factor = friction.turbulent_paste(density * velocity / self.slurry.plastic_viscosity)
        turbulent = power(factor * density * velocity * velocity / (2 * pressure_gradient), 8 / 39)
        return Bores(scale, theta, root, 2 * scale / root, turbulent)

    def diameter_bounds(self, flow: Real) -> tuple[Real, Real]:
        """The bores between which `flow` is in the Bingham regime (equations 20 and 21)."""
        stress = self.given.refuse(
            self._stress == 0, self._stress, "with a yield_stress of 0 there is no Bingham regime to bound"
        )
        typical = 2 * cbrt(self._viscosity * flow / (math.pi * stress))
        return typical / math.cbrt(_REGIME_SPAN), typical * math.cbrt(_REGIME_SPAN)
