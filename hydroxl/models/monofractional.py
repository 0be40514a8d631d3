"""Solids of one size and density."""

from hydroxl.cases.lazy import lazy
from hydroxl.models.base import USE_AUTO, Balance, SettlingModel
from hydroxl.models.ranges import OTHER_FLOW_MODEL, Span, is_fine_and_dense, review_breadth, review_riser
from hydroxl.physics.arrays import Real, anywhere, everywhere, power, sqrt, times, where
from hydroxl.physics.closed_forms import balance_root

SOURCE = (
    "Semenenko, Nykyforova and Tatarko, \"An improved procedure of hydrotransport parameters' calculation "
    'for flows in polyethylene pipes and with friction reducing agents"'
)
# The paper sets no limit, but its models take no account of grains that crowd one another.
SPAN = Span(cv=(0, 0.4))
_DILUTE = 0.02


class Monofractional(SettlingModel):
    name = "monofractional"
    summary = "Settling solids of one size: i = ρ̄·[i_w(V) + σ·i_w(V_cr)·V_cr/V]"
    source = SOURCE
    has_closed_form = True
    valid = "1 < V/V_cr < 3; cv to 0.4; d85 to 5·d50; not for fine dense solids"
    inputs = ("solids_density", "particle_size", "critical_velocity", "critical_model", "angle")

    @lazy
    def _density(self) -> Real:
        """ρ̄, by way of the submerged specific gravity, which refuses solids that float."""
        return 1 + self.slurry.solids.submerged_sg * self.slurry.cv

    @lazy
    def scale_velocity(self) -> Real:
        """The paper's V_cr. It has no lower bound, or the loss would not tend to clear water's."""
        return (
            self.critical_velocity if self.given.has("critical_velocity") else self.critical_model.unbounded
        )

    @lazy
    def sigma(self) -> Real:
        pipe, density = self.pipe, self._density
        return times(density * sqrt(density) * (1 + 150 * pipe.grain_size / pipe.diameter), pipe.cos_angle)

    @lazy
    def suspension(self) -> Real:
        """The solids' term of equation 1, times velocity."""
        critical = self.scale_velocity
        term = self._density * self.sigma * self.pipe.carrier_gradient(critical) * critical
        # σ tends to 1, not 0, so a given critical velocity would burden clear water too.
        clear = self.slurry.cv == 0
        return where(clear, 0 * term, term) if anywhere(clear) else term

    @lazy
    def _is_burdened(self) -> bool:
        return everywhere(self.suspension != 0)

    def gradient(self, velocity: Real) -> Real:
        excess = self.suspension / velocity
        if not self._is_burdened:
            excess = where(self.suspension == 0, 0.0, excess)
        return self._density * self.pipe.carrier_gradient(velocity) + excess

    def scaled_balance(self, balance: Balance) -> tuple[Real, Real]:
        """The velocity that there would be without the solids' term, and that term's share of the supply there."""
        supply, droop, friction, exponent = balance
        free = power(supply / (droop + self._density * friction), 1 / exponent)
        return free, self.suspension / (supply * free)

    def analytic_velocity(self, balance: Balance, stable: bool) -> Real:
        """Equation 6."""
        free, load = self.scaled_balance(balance)
        return free * balance_root(load, balance.exponent, stable=stable)

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(self.reynolds(velocity))
        SPAN.review(self, "the monofractional model", OTHER_FLOW_MODEL)
        review_breadth(self)
        review_riser(self, velocity)
        given, cv = self.given, self.slurry.cv
        ratio = velocity / self.scale_velocity
        given.warn(
            (ratio > 3) & (self.suspension > 0),
            "velocity ratio k = {:.3g} is above 3, outside the monofractional model's range of 1 to 3; "
            + USE_AUTO,
            ratio,
        )
        dilute = (cv > 0) & (cv < _DILUTE)
        fine_and_dense = is_fine_and_dense(self)
        if not anywhere(dilute | fine_and_dense):
            return
        excess = self.suspension / (velocity * self._density * self.pipe.carrier_gradient(velocity))
        given.warn(
            fine_and_dense & (excess > 0.5),
            "the solids are fine and dense, and the monofractional loss is {:.3g} times that of a liquid of the "
            "same density, so it reads high; " + USE_AUTO,
            1 + excess,
        )
        if given.has("critical_velocity"):
            given.warn(
                dilute,
                "with cv of {:.3g} and a given critical_velocity the monofractional loss stays well above "
                "clear water's; leave critical_velocity out, or " + USE_AUTO,
                cv,
            )
        else:
            given.warn(
                dilute & (excess > 0.02),
                "cv of {:.3g} is too dilute for the monofractional model, whose solids still add {:.0%} to "
                "clear water's loss; " + USE_AUTO,
                *(cv, excess),
            )
