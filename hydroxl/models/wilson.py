"""Wilson's losses for heterogeneous and for fully stratified flow."""

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity, Range, Usual
from hydroxl.models.base import USE_AUTO, SettlingModel
from hydroxl.models.excess import Excess
from hydroxl.models.ranges import EDGE, OTHER_FLOW_MODEL, Span, narrowness, review_breadth, review_riser
from hydroxl.models.wilson_deposition import SOURCE, largest_velocity
from hydroxl.physics import wilson
from hydroxl.physics.arrays import Real, anywhere, power, sqrt
from hydroxl.physics.ramps import ramp

_SPAN = Span(size=(0.15, float("inf")), cv=(0, 0.35))


class Wilson(SettlingModel):
    name = "wilson"
    summary = "i = i_w + Δ·cv·cos φ·E; E = 0.22·(V50/V)^M, or (0.55·V_sm/V)^0.25 for d50 above 0.018·D"
    source = SOURCE + "; Worster and Denny for slope"
    valid = (
        "above deposition; d50 from 0.15 mm, cv to 0.35, d85 to 5·d50; without d85, taken as closely graded"
    )
    inputs = ("solids_density", "particle_size", "d85", "grading", "minerals", "bed_friction", "angle")
    calibrated = ("wilson_factor",)
    # fmt: off
    constants = (
        Quantity("wilson_factor", "", "Scales the solids' loss, heterogeneous or stratified", POSITIVE, 1.0),
        Quantity("wilson_v50", "m/s", "V50, the velocity that suspends half the solids (by d50)", POSITIVE,
                 optional=True, usual=Usual(0.5, 15, "bare numbers are m/s")),
        Quantity("wilson_exponent", "", "M (by d85 and d50; 1.7 without d85)", Range(0, 4, "above 0 and below 4"),
                 optional=True),
    )
    # fmt: on

    @lazy
    def v50(self) -> Real:
        if self.given.has("wilson_v50"):
            return self.given.number("wilson_v50")
        slurry = self.slurry
        return wilson.v50(
            self.pipe.grain_size, slurry.solids.submerged_sg, slurry.carrier.kinematic_viscosity
        )

    @lazy
    def exponent(self) -> Real:
        if self.given.has("wilson_exponent"):
            return self.given.number("wilson_exponent")
        solids = self.slurry.solids
        if not solids.has_spread:
            return wilson.NARROW_EXPONENT
        return wilson.grading_exponent(self._associated(solids.d50), self._associated(solids.d85))

    def _associated(self, size: Real) -> Real:
        solids, viscosity = self.slurry.solids, self.slurry.carrier.kinematic_viscosity
        fall = solids.settling_of(size, solids.submerged_sg)
        return wilson.associated_velocity(size, fall, self.pipe.diameter, solids.submerged_sg, viscosity)

    @lazy
    def _load(self) -> Real:
        slurry = self.slurry
        return (
            self.given.number("wilson_factor") * self.pipe.cos_angle * slurry.solids.submerged_sg * slurry.cv
        )

    @lazy
    def stratified_share(self) -> Real:
        return wilson.stratified_share(self.pipe.grain_size, self.pipe.diameter)

    @lazy
    def heterogeneous(self) -> Excess:
        scale = wilson.HETEROGENEOUS_COEFFICIENT * self._load * (1 - self.stratified_share)
        return Excess(scale * power(self.v50, self.exponent), self.exponent)

    @lazy
    def stratified(self) -> Excess | None:
        if not anywhere(self.stratified_share > 0):
            return None
        scale = sqrt(sqrt(0.55 * largest_velocity(self.pipe)))
        return Excess(self._load * self.stratified_share * scale, 0.25)

    def gradient(self, velocity: Real) -> Real:
        gradient = self.pipe.carrier_gradient(velocity) + self.heterogeneous.at(velocity)
        return gradient + self.stratified.at(velocity) if self.stratified else gradient

    @lazy
    def least_velocity(self) -> Real:
        """Half the solids rest on the wall at V50, so all of them do at this velocity."""
        return self.v50 * power(0.5, 1 / self.exponent)

    def suitability(self, velocity: Real) -> Real:
        # V50's fit takes no account of the suspension of fine sand, and reads high until well above its limit.
        sand = ramp(self.pipe.grain_size, 0.15e-3, 0.3e-3)
        suspended = 1 - (1 - self.stratified_share) * ramp(velocity / self.least_velocity, EDGE, 1.0)
        return sand * suspended * _SPAN.depth(self) * narrowness(self)

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(self.reynolds(velocity))
        _SPAN.review(self, "the wilson model", OTHER_FLOW_MODEL)
        review_riser(self, velocity)
        review_breadth(self)
        least = self.least_velocity
        self.given.warn(
            (velocity < least) & (self.heterogeneous.scale > 0),
            "velocity {:.3g} m/s is below {:.3g} m/s, where Wilson's V50 law leaves no solids suspended; "
            + USE_AUTO,
            velocity,
            least,
        )
