"""Kril's critical velocity."""

import math

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import EFFICIENCY, NON_NEGATIVE, POSITIVE, Quantity, Range
from hydroxl.models.base import CRITICAL_MODELS, USE_AUTO_CRITICAL, CriticalModel
from hydroxl.models.kril_closures import (
    ASYMMETRY,
    DENSITY_RATIO,
    PROFILE_CONSTANTS,
    SOURCE,
    Closures,
    review_beside,
)
from hydroxl.physics import concentration_profile, friction, kril, mixture
from hydroxl.physics.arrays import NAN, ONE, Real, anywhere, clip, exp, log, maximum, power, sin, sqrt, where
from hydroxl.physics.concentration_profile import Profile

_FIELDS = (*kril.Layer._fields, *kril.Scaling._fields)
_ESTABLISHED = ("durand", "wilson", "oroskar-turian", "wasp")
_SUBLAYER = 11.6
# These two are chosen to agree with the established correlations for sand in water and grains in air.
_STRATIFIED_LAYER = 0.06
_AXIS_RISE = 2 / 3
_FALL_MARGIN = 2.0
_STEPS = 40
_FINEST_POWDER = 0.05e-3


class KrilDeposition(CriticalModel):
    name = "kril"
    summary = "The velocity that just moves a dense bottom layer in a 0.1 m pipe, scaled by (D/0.1)^m"
    source = SOURCE
    valid = "cv to 0.4, gases to 10 MPa; the default closures are hydroxl's, not Kril's"
    inputs = ("solids_density", "particle_size", "bed_friction", "angle")
    has_own_riser = True
    calibrated = ("kril_alpha",)
    # fmt: off
    constants = (
        *PROFILE_CONSTANTS,
        Quantity("kril_sigma", "", "σ, factor on k0 for the fines (1; more uphill)", POSITIVE, optional=True),
        Quantity("kril_sm", "", "S_m, the highest concentration that the solids reach", EFFICIENCY, 0.6),
        Quantity("kril_h_cr", "", "h_cr, bottom layer over diameter at deposition (by the profile)", EFFICIENCY,
                 optional=True),
        Quantity("kril_a_cr", "", "a at deposition (by the profile)", ASYMMETRY, optional=True),
        Quantity("kril_rho0_ratio_cr", "", "ρ0/ρ at deposition (by the profile)", DENSITY_RATIO, optional=True),
        Quantity("kril_psi0", "", "ψ0, viscosity at the top of the pipe over the carrier's (by the profile)",
                 POSITIVE, optional=True),
        Quantity("kril_m", "", "m, exponent of the diameter (1/3 to 1/2, by the profile)",
                 Range(0, 1, "from 0 to 1", True, True), optional=True),
        Quantity("kril_alpha", "", "α, factor on the critical velocity", POSITIVE, 1.0),
        Quantity("kril_beta", "", "β*, the solids' effect on the peak velocity; 1 is none", NON_NEGATIVE, 1.0),
    )
    # fmt: on

    @lazy
    def _closures(self) -> Closures:
        return Closures(self.pipe)

    @lazy
    def _packed_share(self) -> Real:
        """The share of the bore that the solids would fill if they all settled."""
        cv, packing = self.slurry.cv, self.given.number("kril_sm")
        template = "cv is {:.3g} but must be below kril_sm, {:.3g}, at which the solids pack"
        return self.given.refuse(cv >= packing, cv / packing, template, cv, packing)

    @lazy
    def _sigma(self) -> Real:
        """Uphill the layer's weight holds it back too. No credit is taken downhill."""
        return maximum(self.pipe.cos_angle + sin(self.pipe.angle) / self._closures.k0, 1.0)

    def _layer(self, reference: Real) -> tuple[kril.Layer, Profile]:
        """In the reference pipe, were `reference` its critical velocity."""
        closures, viscosity = self._closures, self.slurry.carrier.kinematic_viscosity
        factor = friction.blasius(reference * kril.REFERENCE_DIAMETER / viscosity)
        friction_velocity = reference * sqrt(factor / 8)
        # Settling is left unhindered: near deposition the solids damp the turbulence as well.
        top, sunk = profile = concentration_profile.exponential(
            closures.fall * self.pipe.cos_angle, friction_velocity, closures.diffusivity
        )
        sublayer = _SUBLAYER * viscosity / (friction_velocity * kril.REFERENCE_DIAMETER)
        formed = sublayer + _STRATIFIED_LAYER * (1 - top) * self.pipe.cos_angle
        supplied = power(3 * math.pi / 16 * self._packed_share, 2 / 3)
        layer = kril.Layer(
            k0=closures.k0,
            sigma=self._sigma,
            sm=self.given.number("kril_sm"),
            h_cr=formed * supplied / (formed + supplied),
            a_cr=_AXIS_RISE * sunk * closures.load / (1 + closures.load),
            rho0_ratio_cr=1 + closures.load * top,
            psi0=mixture.thomas_viscosity_ratio(self.slurry.cv * top),
        )
        return closures.prefer_given(layer), profile

    def _reference_for(self, layer: kril.Layer) -> Real:
        slurry = self.slurry
        return kril.reference_velocity(slurry.solids.submerged_sg, slurry.carrier.kinematic_viscosity, layer)

    @lazy
    def _settled_layer(self) -> tuple[kril.Layer, Profile]:
        """The closures depend on the V_f that they give. Secant steps in its logarithm find it."""
        guess: Real = ONE
        step: Real = NAN
        before: Real = NAN
        for _ in range(_STEPS):
            layer, profile = self._layer(guess)
            miss = where(layer.h_cr == 0, 0.0, log(self._reference_for(layer) / guess))
            unsettled = np.abs(miss) > 1e-13
            if not anywhere(unsettled):
                break
            slope = (before - miss) / step
            step = where(unsettled, miss / where(slope > 0, clip(slope, 0.25, 12.0), 1.0), 0.0)
            guess, before = guess * exp(step), miss
        return layer._replace(h_cr=where(np.abs(miss) < 1e-9, layer.h_cr, NAN)), profile

    @lazy
    def layer(self) -> kril.Layer:
        return self._settled_layer[0]

    @lazy
    def reference(self) -> Real:
        """V_f."""
        return self._reference_for(self.layer)

    @lazy
    def scaling(self) -> kril.Scaling:
        given, exponent = self.given, 1 / 2 - self._settled_layer[1].top / 6
        defaults = kril.Scaling(exponent, given.number("kril_alpha"), given.number("kril_beta"))
        return self._closures.prefer_given(defaults)

    def velocity(self) -> Real:
        slurry = self.slurry
        viscosity = slurry.carrier.kinematic_viscosity
        velocity = kril.critical_velocity(self.reference, self.pipe.diameter, viscosity, self.scaling)
        if self._closures.are_given(_FIELDS):
            return velocity
        # No layer forms in a riser, but the flow must still outrun the grains.
        rising = _FALL_MARGIN * self._closures.fall * sin(self.pipe.angle)
        return maximum(velocity, where(slurry.cv > 0, rising, 0.0))

    def review(self) -> None:
        self.review_layer()
        if self.slurry.carrier.is_gas:
            self.given.warn(
                (self.riser_share > 0.5) & (self.slurry.cv > 0),
                "the kril critical velocity is for a layer on the wall, but a gas riser is limited by choking; "
                + USE_AUTO_CRITICAL,
            )

    def review_layer(self) -> None:
        self._closures.review("critical velocity", _FIELDS)
        # A k0 is fitted to gradients, and so is no evidence on deposition.
        if not self._closures.any_given(name for name in _FIELDS if name != "k0"):
            own: CriticalModel = self
            established = (CRITICAL_MODELS[name] for name in _ESTABLISHED)
            review_beside(
                own, established, lambda each: each.bounded, ("critical velocity", " m/s", "critical_model")
            )
            if self.slurry.carrier.is_gas:
                self._review_powder()

    def _review_powder(self) -> None:
        size = self.pipe.grain_size
        self.given.warn(
            (size < _FINEST_POWDER) & (self.slurry.cv > 0),
            "particle_size of {:.3g} mm is below 0.05 mm, where the kril critical velocity in a gas may read "
            "far below the saltation correlations; calibrate it, or give a measured critical_velocity",
            1000 * size,
        )
