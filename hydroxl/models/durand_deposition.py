"""Durand's deposition velocity."""

from math import inf

from hydroxl.models.base import CriticalModel
from hydroxl.models.ranges import OTHER_CRITICAL_MODEL, Span, level_weight, review_level
from hydroxl.physics import durand
from hydroxl.physics.arrays import Real, negate


class DurandDeposition(CriticalModel):
    name = "durand"
    summary = "F_L·√(2gDΔ), with F_L = 1.3·cv^0.125·(1 − e^(−6.9·d50[mm]))"
    source = "Durand and Condolios; Schiller and Herbich's fit to their chart"
    valid = "level pipe, d50 from 0.1 mm, cv from 0.02"
    inputs = ("solids_density", "particle_size")
    finest = 0.1e-3

    def velocity(self) -> Real:
        pipe, slurry = self.pipe, self.slurry
        return durand.deposition_velocity(
            pipe.diameter, pipe.grain_size, slurry.solids.submerged_sg, slurry.cv
        )

    def suitability(self) -> Real:
        return Span(size=(1000 * self.finest, inf), cv=(0.02, inf)).nearness(self) * level_weight(self)

    def review(self) -> None:
        given, cv, size = self.given, self.slurry.cv, self.pipe.grain_size
        given.warn(
            (cv > 0) & (cv < 0.02),
            "cv of {:.3g} is below 0.02, where Durand's velocity reads low; {}",
            cv,
            OTHER_CRITICAL_MODEL,
        )
        given.warn(
            (cv > 0) & (size < self.finest) & negate(self.fines_are_held),
            "particle_size of {:.3g} mm is below 0.1 mm, finer than Durand's data; {}",
            1000 * size,
            OTHER_CRITICAL_MODEL,
        )
        review_level(self, "Durand's velocity")
