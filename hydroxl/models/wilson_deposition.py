"""Wilson's velocity at the limit of a stationary deposit."""

from hydroxl.cases.quantity import EFFICIENCY, NON_NEGATIVE, POSITIVE, Quantity
from hydroxl.media.pipe import Pipe
from hydroxl.models.base import RISER_MARGIN, CriticalModel
from hydroxl.models.ranges import GENTLE_SLOPE, OTHER_CRITICAL_MODEL, Span
from hydroxl.physics import deposition, wilson
from hydroxl.physics.arrays import Real, maximum, minimum, sin, where

SOURCE = 'Wilson, Addie, Sellgren and Clift, "Slurry Transport Using Centrifugal Pumps"'
_SPAN = Span(size=(0.15, 30), diameter=(100, 1000))


def largest_velocity(pipe: Pipe) -> Real:
    """V_sm in level pipe: the nomograph's, within the friction cap and Thomas' floor."""
    submerged_sg, viscosity = pipe.slurry.solids.submerged_sg, pipe.slurry.carrier.kinematic_viscosity
    chart = wilson.nomograph_velocity(
        pipe.diameter, pipe.grain_size, submerged_sg, pipe.given.number("bed_friction")
    )
    cap = wilson.friction_cap(pipe.diameter, submerged_sg, lambda v: pipe.friction_factor(pipe.reynolds(v)))
    return maximum(minimum(chart, cap), deposition.thomas(pipe.diameter, submerged_sg, viscosity))


class WilsonDeposition(CriticalModel):
    name = "wilson"
    summary = "The nomograph's V_sm, at most (0.018/λ)^0.13·√(2gDΔ), plus Δ_D·√(2gDΔ) uphill"
    source = SOURCE + "; Wilson and Tse for slope"
    valid = "d50 0.15 to 30 mm, bore 100 to 1000 mm, any angle; the curve of Δ_D against angle is hydroxl's"
    inputs = ("solids_density", "particle_size", "bed_friction", "angle")
    has_own_floor = True
    finest = _SPAN.size[0] / 1000
    calibrated = ("wilson_deposit_factor",)
    # fmt: off
    constants = (
        Quantity("wilson_deposit_factor", "", "Scales the deposition velocity of level pipe", POSITIVE, 1.0),
        Quantity("wilson_deposit", "", "Which deposition velocity: the largest at any concentration, or that at cv",
                 default="largest", is_text=True, choices=("largest", "at cv")),
        Quantity("bed_concentration", "", "Solids by volume in a loose bed, for the velocity at cv", EFFICIENCY, 0.6),
        Quantity("wilson_incline", "", "Δ_D at its largest, 30° uphill", NON_NEGATIVE, 0.35),
    )
    # fmt: on

    def _share_of_largest(self) -> Real:
        given, pipe, cv = self.given, self.pipe, self.slurry.cv
        if given.text("wilson_deposit") == "largest":
            return 1 + 0 * cv
        packing = given.number("bed_concentration")
        template = (
            "cv is {:.3g} but must be below bed_concentration, {:.3g}, at which the solids fill the pipe"
        )
        relative = given.refuse(cv >= packing, cv / packing, template, cv, packing)
        peak = wilson.peak_concentration(pipe.diameter, pipe.grain_size, self.slurry.solids.submerged_sg)
        return wilson.concentration_curve(relative, peak)

    def velocity(self) -> Real:
        given, pipe, solids = self.given, self.pipe, self.slurry.solids
        velocity = given.number("wilson_deposit_factor") * largest_velocity(pipe) * self._share_of_largest()
        if given.has("angle"):
            rise = given.number("wilson_incline") * wilson.incline_shape(pipe.angle)
            velocity = maximum(
                velocity + rise * wilson.durand_scale(pipe.diameter, solids.submerged_sg),
                RISER_MARGIN * solids.settling_velocity * sin(pipe.angle),
            )
        return where(self.slurry.cv == 0, 0 * velocity, velocity)

    def suitability(self) -> Real:
        return _SPAN.nearness(self)

    def review(self) -> None:
        _SPAN.review(self, "Wilson's nomograph", OTHER_CRITICAL_MODEL)
        angle = self.given.number("angle")
        self.given.warn(
            (angle > GENTLE_SLOPE)
            & (angle < 85)
            & (self.slurry.cv > 0)
            & (not self.given.has("wilson_incline")),
            "the rise in deposition velocity at an angle of {:.3g}° is this project's approximation to Wilson and "
            "Tse's chart; check it against the chart, and give wilson_incline",
            angle,
        )
