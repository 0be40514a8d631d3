"""Gillies' deposition velocity, for sand in a carrier that its fines have thickened."""

from hydroxl.cases.lazy import lazy
from hydroxl.models.base import CriticalModel
from hydroxl.models.ranges import EDGE, OTHER_CRITICAL_MODEL, Span, level_weight, review_level
from hydroxl.physics import deposition
from hydroxl.physics.arrays import Real, maximum
from hydroxl.physics.ramps import ramp

LEAST_ARCHIMEDES = 80.0
_SPAN = Span(size=(0, 4))
_SUBJECT = "Gillies' velocity"


class Gillies(CriticalModel):
    name = "gillies"
    summary = (
        "F·√(gDΔ), with F by the Archimedes number of the grains over 74 µm, in the carrier with the rest"
    )
    source = "Gillies, Schaan, Sumner, McKibben and Shook (2000), as recalled"
    valid = "level pipe, an Archimedes number from 80, d50 to 4 mm"
    inputs = ("solids_density", "particle_size", "d85", "grading", "minerals")

    @lazy
    def submerged_sg(self) -> Real:
        """Of the sand in the carrier with its fines. Reading the solids' own refuses those that float."""
        in_fluid = self.grains.sand.density / self.grains.fluid[0] - 1
        return maximum(in_fluid, 0 * self.slurry.solids.submerged_sg)

    @lazy
    def archimedes(self) -> Real:
        density, viscosity = self.grains.fluid
        return deposition.archimedes(self.grains.sand.size, self.submerged_sg, viscosity / density)

    def velocity(self) -> Real:
        return self.trace * deposition.gillies(self.pipe.diameter, self.submerged_sg, self.archimedes)

    def suitability(self) -> Real:
        within = ramp(self.archimedes, LEAST_ARCHIMEDES / EDGE**3, LEAST_ARCHIMEDES)
        return within * _SPAN.nearness(self) * level_weight(self)

    def review(self) -> None:
        self.given.warn(
            (self.archimedes < LEAST_ARCHIMEDES) & (self.slurry.cv > 0),
            "the grains' Archimedes number of {:.3g} is below 80, outside the range of {}; {}",
            *(self.archimedes, _SUBJECT, OTHER_CRITICAL_MODEL),
        )
        _SPAN.review(self, _SUBJECT, OTHER_CRITICAL_MODEL)
        review_level(self, _SUBJECT)
