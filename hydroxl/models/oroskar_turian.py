"""Oroskar and Turian's deposition velocity."""

from hydroxl.cases.quantity import EFFICIENCY, POSITIVE, Quantity
from hydroxl.models.base import CriticalModel
from hydroxl.models.ranges import OTHER_CRITICAL_MODEL, Span, level_weight, review_level
from hydroxl.physics import deposition
from hydroxl.physics.arrays import Real, power

_SPAN = Span(size=(0.1, 2.1), diameter=(19, 315), cv=(0.01, 0.5))
_SUBJECT = "Oroskar and Turian's velocity"


class OroskarTurian(CriticalModel):
    name = "oroskar-turian"
    summary = "1.85·u·cv^0.1536·(1 − cv)^0.3564·(D/d)^0.378·(D·u/ν)^0.09·x^0.3, with u = √(gdΔ)"
    source = "Oroskar and Turian (1980)"
    valid = "level pipe, d50 0.1 to 2.1 mm, bore 19 to 315 mm, cv 0.01 to 0.5"
    inputs = ("solids_density", "particle_size")
    finest = _SPAN.size[0] / 1000
    calibrated = ("oroskar_coefficient",)
    # fmt: off
    constants = (
        Quantity("oroskar_coefficient", "", "Scales the velocity", POSITIVE, deposition.OROSKAR_COEFFICIENT),
        Quantity("oroskar_eddy_fraction", "", "x, the share of eddies that outrun the grains' settling", EFFICIENCY,
                 1.0),
    )
    # fmt: on

    def velocity(self) -> Real:
        given, pipe, slurry = self.given, self.pipe, self.slurry
        scale = given.number("oroskar_coefficient") * power(given.number("oroskar_eddy_fraction"), 0.3)
        return scale * deposition.oroskar_turian(
            pipe.diameter,
            pipe.grain_size,
            slurry.solids.submerged_sg,
            slurry.cv,
            slurry.carrier.kinematic_viscosity,
        )

    def suitability(self) -> Real:
        return _SPAN.nearness(self) * level_weight(self)

    def review(self) -> None:
        _SPAN.review(self, _SUBJECT, OTHER_CRITICAL_MODEL)
        review_level(self, _SUBJECT)
