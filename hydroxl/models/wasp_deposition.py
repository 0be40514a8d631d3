"""Wasp's deposition velocity."""

from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.models.base import CriticalModel
from hydroxl.models.ranges import OTHER_CRITICAL_MODEL, Span, level_weight, review_level
from hydroxl.physics import deposition
from hydroxl.physics.arrays import Real

_SPAN = Span(size=(0.05, 2), cv=(0.01, 0.4))
_SUBJECT = "Wasp's velocity"


class WaspDeposition(CriticalModel):
    name = "wasp"
    summary = "3.116·cv^0.186·√(2gDΔ)·(d/D)^(1/6)"
    source = 'Wasp, Kenny and Gandhi, "Solid-Liquid Flow Slurry Pipeline Transportation"'
    valid = "level pipe, d50 0.05 to 2 mm, cv 0.01 to 0.4"
    inputs = ("solids_density", "particle_size")
    finest = _SPAN.size[0] / 1000
    constants = (
        Quantity("wasp_coefficient", "", "Scales the velocity", POSITIVE, deposition.WASP_COEFFICIENT),
    )

    def velocity(self) -> Real:
        pipe, slurry = self.pipe, self.slurry
        unscaled = deposition.wasp(pipe.diameter, pipe.grain_size, slurry.solids.submerged_sg, slurry.cv)
        return self.given.number("wasp_coefficient") * unscaled

    def suitability(self) -> Real:
        return _SPAN.nearness(self) * level_weight(self)

    def review(self) -> None:
        _SPAN.review(self, _SUBJECT, OTHER_CRITICAL_MODEL)
        review_level(self, _SUBJECT)
