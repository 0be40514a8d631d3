"""Dilute tailings in a lined or a steel pipe."""

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.models.base import USE_AUTO, Balance, SettlingModel
from hydroxl.physics import tailings
from hydroxl.physics.arrays import NAN, Real, absolute, power, where

_LEVEL = 5.0
_LEAST_OF_EQUIVALENT = 0.9


class Alexandrov(SettlingModel):
    name = "alexandrov"
    summary = "Dilute tailings: i = i_w + k_p·δ·j^(1/4)·cv^(2/3)"
    source = (
        'Alexandrov and Vasilyeva, "Estimation of efficiency of hydrotransport pipelines polyurethane '
        'coating as compared to steel pipelines"'
    )
    has_closed_form = True
    valid = "level pipe above deposition; the default constants are for the paper's tailings, at cv 0.04"
    inputs = ("pipe_material", "service_hours", "friction_law")
    # Only the product of the three can be measured.
    calibrated = ("tailings_coefficient",)
    constants = (
        Quantity("tailings_coefficient", "", "k_p, which scales the solids' loss", POSITIVE, 3.3),
        Quantity("tailings_delta", "", "δ, a factor that the paper does not define", POSITIVE, 0.056),
        Quantity("tailings_j", "", "j, another; its fourth root is taken", POSITIVE, 0.2),
    )

    @lazy
    def excess(self) -> Real:
        constants = (self.given.number(constant.name) for constant in self.constants)
        excess = tailings.excess_gradient(self.slurry.cv, *constants)
        # The law has no use for the density, but solids that float are refused.
        return excess + 0 * self.slurry.solids.submerged_sg if self.slurry.has_solids_density else excess

    def gradient(self, velocity: Real) -> Real:
        return self.pipe.carrier_gradient(velocity) + self.excess

    def analytic_velocity(self, balance: Balance, stable: bool) -> Real:
        """The solids' loss is constant, so there is one root."""
        supply = balance.supply - self.excess
        if not stable:
            return NAN * supply
        return power(
            where(supply > 0, supply, NAN) / (balance.droop + balance.friction), 1 / balance.exponent
        )

    def review(self, velocity: Real) -> None:
        given, has_solids = self.given, self.slurry.cv > 0
        given.warn(
            has_solids & (not given.has("tailings_coefficient")),
            "tailings_coefficient is left at its default, which like tailings_delta and tailings_j belongs to "
            "the paper's iron-ore tailings at cv 0.04 in a 1 m pipe; calibrate it, or give it",
        )
        self.pipe.review_friction(self.reynolds(velocity))
        angle = given.number("angle")
        given.warn(
            has_solids & (absolute(angle) > _LEVEL),
            "angle of {:.3g}° is beyond 5°, and the alexandrov model is for level pipe; " + USE_AUTO,
            angle,
        )
        if self.slurry.has_solids_density:
            equivalent = self.slurry.relative_density * self.pipe.carrier_gradient(velocity)
            ratio = self.gradient(velocity) / equivalent
            given.warn(
                ratio < _LEAST_OF_EQUIVALENT,
                "at this cv and velocity the loss is {:.0%} of a liquid's of the same density, under 90%: the "
                "alexandrov model is for dilute tailings and reads low; " + USE_AUTO,
                ratio,
            )
