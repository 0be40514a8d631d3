"""Wilson and Judge's deposition velocity, for grains that turbulence partly holds up."""

from hydroxl.models.base import CriticalModel
from hydroxl.models.ranges import OTHER_CRITICAL_MODEL, Span, level_weight, review_level
from hydroxl.physics import deposition, settling
from hydroxl.physics.arrays import Real

COARSEST = 0.15e-3
_SPAN = Span(size=(0.07, 1000 * COARSEST))
_SUBJECT = "Wilson and Judge's velocity"


class WilsonJudge(CriticalModel):
    name = "wilson-judge"
    summary = "(2 + 0.305·lg x + 1.1e-4·x^−0.489 − 0.044·(1e7·x)^−1.06)·√(2gDΔ), with x = d/(D·C_D)"
    source = "Wilson and Judge, as modified by Thomas for finer grains and wider pipes"
    valid = "level pipe, d50 0.07 to 0.15 mm"
    inputs = ("solids_density", "particle_size", "particle_shape")
    finest = _SPAN.size[0] / 1000

    def group(self, size: Real) -> Real:
        """x."""
        solids = self.slurry.solids
        fall = solids.settling_of(size, solids.submerged_sg)
        return size / (self.pipe.diameter * settling.drag_coefficient(size, solids.submerged_sg, fall))

    def velocity_of(self, size: Real) -> Real:
        submerged_sg = self.slurry.solids.submerged_sg
        return self.trace * deposition.wilson_judge(self.pipe.diameter, submerged_sg, self.group(size))

    def velocity(self) -> Real:
        return self.velocity_of(self.pipe.grain_size)

    def suitability(self) -> Real:
        return _SPAN.nearness(self) * level_weight(self)

    def review(self) -> None:
        _SPAN.review(self, _SUBJECT, OTHER_CRITICAL_MODEL)
        review_level(self, _SUBJECT)
