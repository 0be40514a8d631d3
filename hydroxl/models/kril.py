"""Kril's gradient, for dense solids in a liquid and for solids in a gas."""

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import NON_NEGATIVE, POSITIVE, Quantity, Range
from hydroxl.cases.report import InputError
from hydroxl.models.base import AUTO, MODELS, CriticalModel, FlowModel, SettlingModel
from hydroxl.models.kril_closures import (
    ASYMMETRY,
    DENSITY_RATIO,
    PROFILE_CONSTANTS,
    SOURCE,
    Closures,
    review_beside,
)
from hydroxl.models.ranges import review_breadth
from hydroxl.physics import concentration_profile, kril, settling
from hydroxl.physics.arrays import GRAVITY, Real, anywhere, minimum, power, sqrt, where

_FIELDS = (*kril.Flow._fields, "n")
_ESTABLISHED = ("durand", "wilson", "four-component", "monofractional")
# The life of the eddies that carry stress to the wall, in diameters over friction velocity.
_EDDY_LIFE = 0.05
# The top of Moody's chart. A laminar factor above it would stir the solids more as the flow stops.
_MOST_STIRRING = 0.08
# Crowding slows the grains' fall, but it also damps the turbulence that lifts them, so the profile takes only
# this share of the exponent n. It is chosen to agree with the established models for dense sand.
_PROFILE_HINDRANCE = 0.5


class Kril(SettlingModel):
    name = "kril"
    summary = "Dense solids, or solids in a gas: i = (ρ0/ρ)·i_w/((1 − a)·ω²) + Δ·cv·(w/V)·(1 − cv)^n·φ"
    source = SOURCE
    valid = "above deposition, cv to 0.4, gases to 10 MPa; the default closures are hydroxl's, not Kril's"
    carries_in_gas = True
    inputs = ("solids_density", "particle_size", "bed_friction", "angle")
    calibrated = ("kril_k0",)
    # fmt: off
    constants = (
        Quantity("kril_rho0_ratio", "", "ρ0/ρ, suspension at the top of the pipe over carrier (by the profile)",
                 DENSITY_RATIO, optional=True),
        Quantity("kril_a", "", "a, asymmetry of the velocity field (by the profile)", ASYMMETRY, optional=True),
        Quantity("kril_omega", "", "ω, its second parameter (by the grains' inertia)", POSITIVE, optional=True),
        Quantity("kril_phi", "", "φ, weight of the work of suspension (by the profile)", NON_NEGATIVE,
                 optional=True),
        Quantity("kril_n", "", "n, exponent of hindered settling (Richardson and Zaki's)",
                 Range(0, 20, "from 0 to 20", True, True), optional=True),
        *PROFILE_CONSTANTS,
    )
    # fmt: on

    @lazy
    def closures(self) -> Closures:
        return Closures(self.pipe)

    @lazy
    def critical_model(self) -> CriticalModel:
        model = super().critical_model
        if self.slurry.carrier.is_gas and model.name not in (self.name, AUTO):
            raise InputError(
                f'critical_model {model.name} is for liquids; with a gas as carrier use "kril" or "auto"'
            )
        return model

    @lazy
    def hindrance(self) -> Real:
        reynolds = self.closures.fall * self.pipe.grain_size / self.slurry.carrier.kinematic_viscosity
        return self.closures.either("kril_n", settling.hindrance_exponent(reynolds))

    @lazy
    def _fall_across(self) -> Real:
        hindered = self.closures.fall * power(1 - self.slurry.cv, _PROFILE_HINDRANCE * self.hindrance)
        return hindered * self.pipe.cos_angle

    @lazy
    def flux(self) -> Real:
        slurry = self.slurry
        return kril.settling_flux(slurry.solids.submerged_sg, slurry.cv, self.closures.fall, self.hindrance)

    @lazy
    def _lag(self) -> Real:
        """The grains' Stokes number in the wall's eddies, over friction velocity."""
        relaxation = self.closures.fall * (1 + 1 / self.slurry.solids.submerged_sg) / GRAVITY
        return relaxation / (_EDDY_LIFE * self.pipe.diameter)

    @lazy
    def _bed_gradient(self) -> Real:
        """The loss if all the solids slid."""
        return self.closures.k0 * self.closures.load * self.pipe.cos_angle

    @lazy
    def _stress_per_gradient(self) -> Real:
        """The square of the friction velocity, over the carrier's gradient."""
        return GRAVITY / 4 * self.pipe.diameter

    def flow(self, velocity: Real, carrier: Real) -> kril.Flow:
        closures = self.closures
        stirring = minimum(carrier * self._stress_per_gradient, _MOST_STIRRING / 8 * velocity**2)
        friction_velocity = sqrt(stirring)
        top, sunk = concentration_profile.exponential(
            self._fall_across, friction_velocity, closures.diffusivity
        )
        suspended = 1 - sunk
        following = closures.load / (1 + self._lag * friction_velocity)
        # Stress at the top of the wall, and its mean round the wall, over the carrier's own.
        upper = 1 + following * top
        mean = 1 + following * suspended + self._bed_gradient * sunk / carrier
        density = 1 + closures.load * top
        return closures.prefer_given(kril.Flow(density, 1 - upper / mean, sqrt(density / upper), suspended))

    def gradient(self, velocity: Real) -> Real:
        carrier = self.pipe.carrier_gradient(velocity)
        gradient = kril.gradient(carrier, velocity, self.flux, self.flow(velocity, carrier))
        at_rest = velocity == 0
        if anywhere(at_rest):
            return where(at_rest & (self.slurry.cv == 0), 0 * self.gradient(velocity + 1), gradient)
        return gradient

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(self.reynolds(velocity))
        if self.closures.are_given(_FIELDS):
            review_breadth(self)
        self.closures.review("gradient", _FIELDS)
        if not self.closures.any_given((*_FIELDS, "k0")):
            own: FlowModel = self
            established = (MODELS[name] for name in _ESTABLISHED)
            review_beside(own, established, lambda each: each.gradient(velocity), ("gradient", "", "model"))
