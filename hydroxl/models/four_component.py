"""Broadly graded solids as four fractions, each carried by the mixture of the finer ones."""

from typing import NamedTuple

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, SHARE, Quantity
from hydroxl.media.four_fractions import EMPTY, FourFractions, Fraction
from hydroxl.models.base import SettlingModel
from hydroxl.models.excess import Excess
from hydroxl.models.ranges import (
    EDGE,
    OTHER_FLOW_MODEL,
    Span,
    review_concentrate,
    review_riser,
    sand_likeness,
)
from hydroxl.physics import four_component, wilson
from hydroxl.physics.arrays import Mask, Real, anywhere, clip, maximum, minimum, sqrt, where
from hydroxl.physics.ramps import ramp

_SPAN = Span(cv=(0, 0.4))
_MOST_FINES = 0.25


class _Medium(NamedTuple):
    """The carrier with some of the fractions: its share of the slurry's volume, and its relative density."""

    volume: Real
    density: Real


class _Contact(NamedTuple):
    """A coarse fraction's loss, of which the finer ones spare a share: `relief` at V_sm, none at V100."""

    loss: Excess
    relief: Real
    deposition: Real
    suspension: Real

    def at(self, velocity: Real) -> Real:
        reach = clip((self.suspension - velocity) / (self.suspension - self.deposition), 0.0, 1.0)
        return self.loss.at(velocity) * (1 - self.relief * sqrt(reach))


class FourComponent(SettlingModel):
    name = "four-component"
    summary = (
        "Broadly graded solids: the sum of carrier, pseudo-homogeneous, heterogeneous and stratified losses"
    )
    source = "Wilson and Sellgren's four-component model, as revised by Visintainer, Furlan and McCall"
    valid = "above deposition; cv to 0.4; fines under 0.04 mm to 0.25 of the carrier's volume, with no yield stress"
    inputs = ("solids_density", "grading", "minerals", "particle_size", "d85", "bed_friction", "angle")
    calibrated = ("four_component_factor",)
    # fmt: off
    constants = (
        Quantity("four_component_factor", "", "Scales the heterogeneous and stratified losses", POSITIVE, 1.0),
        Quantity("four_component_weight", "", "Weight of the next finer fraction in A′, B′ and C′; still finer "
                 "ones have 1", SHARE, 0.5),
    )
    # fmt: on

    @lazy
    def fractions(self) -> FourFractions:
        return FourFractions(self.pipe)

    def _relative(self, fraction: Fraction) -> Real:
        return 1 + self.slurry.solids.submerged_sg_of(fraction.density)

    def _with(self, medium: _Medium, fraction: Fraction) -> _Medium:
        added = self.slurry.cv * fraction.share
        volume = medium.volume + added
        return _Medium(volume, medium.density + added / volume * (self._relative(fraction) - medium.density))

    @lazy
    def fluid(self) -> _Medium:
        # Reading d50 refuses solids that do not fit the bore, but a fine grading need not reach down to it.
        spoiled = 0.0 if self.slurry.solids.grading else 0 * self.pipe.grain_size
        clear = _Medium(1 - self.slurry.cv, 1 + spoiled)
        return self._with(clear, self.fractions.carrier)

    @lazy
    def suspension(self) -> _Medium:
        return self._with(self.fluid, self.fractions.pseudo_homogeneous)

    @lazy
    def _fines(self) -> Real:
        """Their concentration in the carrier fluid."""
        return self.slurry.cv * self.fractions.carrier.share / self.fluid.volume

    @lazy
    def thinness(self) -> Real:
        """The clear carrier's kinematic viscosity over that of the carrier fluid."""
        return self.fluid.density / four_component.fines_viscosity_ratio(self._fines)

    @lazy
    def homogeneous(self) -> Real:
        """The two finer fractions' loss, over that of clear carrier at the same Reynolds number."""
        fractions, fluid = self.fractions, self.fluid.density
        relief = fractions.carrier.share + self._weight * fractions.pseudo_homogeneous.share
        density = fluid + (1 - relief) * (self.suspension.density - fluid)
        return density / (self.thinness * self.thinness)

    @property
    def _weight(self) -> Real:
        return self.given.number("four_component_weight")

    def _submerged(self, fraction: Fraction, medium: _Medium) -> Real:
        """The fraction's relative density less the medium's. An empty fraction is never refused."""
        excess = self._relative(fraction) - medium.density
        excess = where(fraction.share < EMPTY, maximum(excess, 1e-3), excess)
        template = "minerals of {:.6g} kg/m3 float in the mixture of the finer ones; use another model"
        return self.given.refuse(excess <= 0, excess, template, fraction.density)

    def _limits(self, fraction: Fraction, size: Real) -> tuple[Real, Real]:
        """V_sm of these grains in the carrier fluid, and V100 of the finest stratified ones."""
        diameter, submerged = self.pipe.diameter, self._submerged(fraction, self.fluid)
        submerged_sg = submerged / self.fluid.density
        chart = wilson.nomograph_velocity(diameter, size, submerged_sg, self.given.number("bed_friction"))
        deposition = minimum(chart, wilson.friction_cap(diameter, submerged_sg, self.friction_factor))
        return deposition, four_component.suspending_velocity(
            diameter, self.fractions.stratified_size, submerged
        )

    @lazy
    def _wall_friction(self) -> Real:
        given = self.given
        return given.number("four_component_factor") * given.number("bed_friction") * self.pipe.cos_angle

    @lazy
    def mixture(self) -> _Medium:
        """All but the stratified solids."""
        return self._with(self.suspension, self.fractions.heterogeneous)

    def _heterogeneous(self) -> _Contact:
        fractions, medium = self.fractions, self.suspension
        fraction, size = fractions.heterogeneous, fractions.heterogeneous_size
        viscosity = self.slurry.carrier.kinematic_viscosity / self.thinness
        v50 = wilson.v50(size, self._submerged(fraction, medium), viscosity)
        loss = Excess(self._wall_friction / 2 * (self.mixture.density - medium.density) * v50, 1.0)
        relief = fractions.carrier.share + self._weight * fractions.pseudo_homogeneous.share
        return _Contact(loss, relief, *self._limits(fraction, size))

    def _stratified(self) -> _Contact:
        fractions = self.fractions
        fraction = fractions.stratified
        deposition, suspension = self._limits(fraction, fractions.stratified_size)
        weight = self.slurry.cv * fraction.share * self._submerged(fraction, self.mixture)
        loss = Excess(2 * self._wall_friction * weight * sqrt(sqrt(deposition)), 0.25)
        relief = 1 - fraction.share - (1 - self._weight) * fractions.heterogeneous.share
        return _Contact(loss, relief, deposition, suspension)

    @lazy
    def contacts(self) -> dict[str, _Contact]:
        """By the name of the fraction; none for one that is empty."""
        fractions = self.fractions
        parts = (
            ("heterogeneous", fractions.heterogeneous, self._heterogeneous),
            ("stratified", fractions.stratified, self._stratified),
        )
        return {name: contact() for name, fraction, contact in parts if anywhere(fraction.share > 0)}

    def reynolds(self, velocity: Real) -> Real:
        return self.pipe.reynolds(velocity * self.thinness)

    def gradient(self, velocity: Real) -> Real:
        gradient = self.homogeneous * self.pipe.carrier_gradient(velocity * self.thinness)
        for contact in self.contacts.values():
            gradient = gradient + contact.at(velocity)
        return gradient

    def suitability(self, velocity: Real) -> Real:
        thin = ramp(self._fines, _MOST_FINES, _MOST_FINES / EDGE)
        return _SPAN.depth(self) * thin * sand_likeness(self)

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(self.reynolds(velocity))
        _SPAN.review(self, "the four-component model", OTHER_FLOW_MODEL)
        review_riser(self, velocity)
        self.review_fines()
        review_concentrate(self, velocity)

    def review_fines(self, cases: Mask = True) -> None:
        self.given.warn(
            cases & (self._fines > _MOST_FINES),
            "solids under 0.04 mm are {:.3g} of the carrier's volume, above 0.25, so it may have a yield stress; "
            "measure a rheogram, and give yield_stress and plastic_viscosity",
            self._fines,
        )
