"""Solids as fine, medium and coarse fractions, each carried in its own way."""

from hydroxl.cases.inputs.slurry import SHARES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.models.base import USE_AUTO, Balance, SettlingModel
from hydroxl.models.monofractional import SOURCE, SPAN
from hydroxl.models.ranges import OTHER_FLOW_MODEL, review_breadth, review_concentrate
from hydroxl.physics import durand, settling
from hydroxl.physics.arrays import GRAVITY, Real, power, sqrt, where
from hydroxl.physics.closed_forms import cubic_balance_root


class Polyfractional(SettlingModel):
    name = "polyfractional"
    summary = "Settling solids in three fractions: i = A·i_w + B/√i_w + C"
    source = SOURCE
    has_closed_form = True
    valid = (
        "cv to 0.4; above deposition; the medium term is doubtful where it passes twice Durand's excess loss"
    )
    inputs = (
        "solids_density",
        "grading",
        "minerals",
        "fine_share",
        "medium_share",
        "coarse_share",
        "medium_size",
        "medium_settling_velocity",
        "bed_friction",
        "angle",
    )
    constants = (Quantity("medium_coefficient", "", "Scales the medium fraction's loss, B", POSITIVE, 0.35),)

    @lazy
    def medium_fall(self) -> Real:
        """Of a lone medium grain."""
        solids, medium = self.slurry.solids, self.slurry.fractions.medium
        return solids.settling_of(medium.size, solids.submerged_sg_of(medium.density))

    @lazy
    def hindered_fall(self) -> Real:
        """w2."""
        if self.given.has("medium_settling_velocity"):
            return self.given.number("medium_settling_velocity")
        slurry = self.slurry
        size, viscosity = slurry.fractions.medium.size, slurry.carrier.kinematic_viscosity
        return settling.hindered(self.medium_fall, size, viscosity, slurry.cv)

    @lazy
    def load(self) -> Real:
        """E."""
        slurry = self.slurry
        fine, excess_density = slurry.fractions.shares[0], slurry.solids.submerged_sg * slurry.cv
        return excess_density * (1 - slurry.cv * fine) / (1 + excess_density * fine)

    @lazy
    def terms(self) -> tuple[Real, Real, Real]:
        """A, B and C of equation 9."""
        given, slurry = self.given, self.slurry
        fine, medium, coarse = slurry.fractions.shares
        size, load, fall = slurry.fractions.medium.size, self.load, self.hindered_fall
        across = load * self.pipe.cos_angle
        return (
            1 + load * fine,
            given.number("medium_coefficient") * fall / sqrt(2 * GRAVITY * size) * across * medium,
            given.number("bed_friction") * across * coarse,
        )

    def gradient(self, velocity: Real) -> Real:
        a, b, c = self.terms
        carrier = self.pipe.carrier_gradient(velocity)
        return a * carrier + where(b == 0, 0.0, b / sqrt(carrier)) + c

    def scaled_balance(self, balance: Balance) -> tuple[Real, Real]:
        """V^(q/2) as it would be without the medium term, and that term's share of the supply there."""
        a, b, c = self.terms
        supply = balance.supply - c
        free = sqrt(supply / (a * balance.friction + balance.droop))
        return free, b / (sqrt(balance.friction) * supply * free)

    def analytic_velocity(self, balance: Balance, stable: bool) -> Real:
        """Equations 12 and 13: the balance is a cubic in V^(q/2)."""
        free, load = self.scaled_balance(balance)
        return power(free * cubic_balance_root(load, stable=stable), 2 / balance.exponent)

    def review(self, velocity: Real) -> None:
        pipe, slurry = self.pipe, self.slurry
        pipe.review_friction(self.reynolds(velocity))
        SPAN.review(self, "the polyfractional model", OTHER_FLOW_MODEL)
        if not (slurry.solids.is_graded or any(map(self.given.has, SHARES))):
            review_breadth(self)
        if slurry.solids.has_size:
            review_concentrate(self, velocity)
        medium = slurry.fractions.medium
        submerged_sg = slurry.solids.submerged_sg_of(medium.density)
        drag = settling.drag_coefficient(medium.size, submerged_sg, self.medium_fall)
        carrier = pipe.carrier_gradient(velocity)
        durands = (
            durand.excess_ratio(velocity, pipe.diameter, submerged_sg, drag)
            * slurry.cv
            * medium.share
            * carrier
        )
        ratio = self.terms[1] / sqrt(carrier) / durands
        self.given.warn(
            ratio > 2,
            "the medium fraction's loss is {:.3g} times Durand's for the same solids, more than twice; the "
            "printed term may have lost a factor √λ, so calibrate medium_coefficient, or " + USE_AUTO,
            ratio,
        )
