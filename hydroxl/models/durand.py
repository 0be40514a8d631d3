"""Durand and Condolios' loss for closely graded sand and gravel."""

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity, Range
from hydroxl.models.base import USE_AUTO, SettlingModel
from hydroxl.models.excess import Excess
from hydroxl.models.ranges import (
    CLOSE_GRADING,
    OTHER_FLOW_MODEL,
    Span,
    narrowness,
    review_breadth,
    review_riser,
)
from hydroxl.physics import durand, settling, wilson
from hydroxl.physics.arrays import GRAVITY, Real, power, sqrt
from hydroxl.physics.ramps import ramp

_SPAN = Span(size=(0.18, 22.5), diameter=(40, 700), cv=(0, 0.22))


class Durand(SettlingModel):
    name = "durand"
    summary = "Closely graded sand and gravel: i = i_w·(1 + K·cv·Ψ^−1.5·cos φ), Ψ = V²·√C_D/(g·D·Δ)"
    source = "Durand and Condolios; Worster and Denny for slope"
    valid = "above deposition; d50 0.18 to 22.5 mm, d85 to 3·d50, bore 40 to 700 mm, cv to 0.22"
    inputs = ("solids_density", "particle_size", "grading", "minerals", "particle_shape", "angle")
    calibrated = ("durand_coefficient",)
    # fmt: off
    constants = (
        Quantity("durand_coefficient", "", "K, which scales the solids' loss; some texts give 150", POSITIVE,
                 durand.EXCESS_COEFFICIENT),
        Quantity("durand_exponent", "", "The power of 1/Ψ", Range(0, 4, "above 0 and below 4"), 1.5),
    )
    # fmt: on

    @lazy
    def drag(self) -> Real:
        """C_D."""
        solids = self.slurry.solids
        return settling.drag_coefficient(self.pipe.grain_size, solids.submerged_sg, solids.settling_velocity)

    @lazy
    def excess(self) -> Excess:
        """Over the carrier's loss."""
        given, pipe, solids, drag = self.given, self.pipe, self.slurry.solids, self.drag
        exponent = given.number("durand_exponent")
        weight = power(GRAVITY * solids.submerged_sg * pipe.diameter / sqrt(drag), exponent)
        return Excess(
            given.number("durand_coefficient") * pipe.cos_angle * self.slurry.cv * weight, 2 * exponent
        )

    def gradient(self, velocity: Real) -> Real:
        return self.pipe.carrier_gradient(velocity) * (1 + self.excess.at(velocity))

    def suitability(self, velocity: Real) -> Real:
        reduced = ramp(self.given.number("drag_reduction"), 0.05, 0.01)
        # His solids' loss falls away with velocity, which that of a fully stratified bed does not.
        suspended = 1 - wilson.stratified_share(self.pipe.grain_size, self.pipe.diameter)
        return _SPAN.depth(self) * narrowness(self) * reduced * suspended

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(self.reynolds(velocity))
        _SPAN.review(self, "the durand model", OTHER_FLOW_MODEL)
        review_riser(self, velocity)
        self.given.warn(
            (self.given.number("drag_reduction") > 0) & (self.slurry.cv > 0),
            "the durand model applies drag_reduction to the solids' loss too, so it may read low; "
            + USE_AUTO,
        )
        review_breadth(self, CLOSE_GRADING)
