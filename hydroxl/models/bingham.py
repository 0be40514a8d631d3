"""A Bingham plastic, by the exact laminar law and Darby's blend with turbulence."""

from hydroxl.cases.lazy import lazy
from hydroxl.models.base import USE_AUTO
from hydroxl.models.paste import TOLERATED, CarryingPaste
from hydroxl.models.ranges import EDGE
from hydroxl.physics import bingham, friction
from hydroxl.physics.arrays import GRAVITY, Real, exp, log, maximum, power, sqrt
from hydroxl.physics.ramps import ramp

_TURBULENT_POWER = 2 - bingham.DARBY_EXPONENT
_MOST_REYNOLDS = 3.4e5
_HEDSTROM_DATA = (1e3, 6.6e7)


class Bingham(CarryingPaste):
    name = "bingham"
    summary = "Bingham paste: the exact laminar law, blended with Darby's turbulent law"
    source = 'Buckingham and Reiner; Darby, Mun and Boger, "Predict friction loss in slurry pipes"'
    valid = "pastes that do not settle; if turbulent, a smooth wall, Re to 3.4e5 and He from 1e3 to 6.6e7"
    inputs = ("yield_stress", "plastic_viscosity", "rheology", "particle_size")
    calibrated = ("yield_stress", "plastic_viscosity")

    @lazy
    def _viscosity(self) -> Real:
        return self.slurry.plastic_viscosity

    @lazy
    def _reynolds_per_velocity(self) -> Real:
        return self.slurry.density * self.pipe.diameter / self._viscosity

    def reynolds(self, velocity: Real) -> Real:
        return self._reynolds_per_velocity * velocity

    @lazy
    def hedstrom(self) -> Real:
        return self._reynolds_per_velocity * self.yield_stress * self.pipe.diameter / self._viscosity

    @lazy
    def _viscous_coefficient(self) -> Real:
        return 8 * self._viscosity / self.pipe.diameter

    @lazy
    def _turbulent_coefficient(self) -> Real:
        """The turbulent wall stress at 1 m/s."""
        scale = power(self._reynolds_per_velocity, bingham.DARBY_EXPONENT)
        return bingham.darby_coefficient(self.hedstrom) / scale * self.slurry.density / 2

    def stresses(self, velocity: Real) -> tuple[Real, Real]:
        """Laminar and turbulent."""
        return (
            bingham.laminar_stress(self._viscous_coefficient * velocity, self.yield_stress),
            self._turbulent_coefficient * power(velocity, _TURBULENT_POWER),
        )

    @lazy
    def _gradient_per_stress(self) -> Real:
        return 4 / (self.slurry.carrier.density * GRAVITY * self.pipe.diameter)

    def wall_stress(self, velocity: Real) -> Real:
        return bingham.darby_blend(*self.stresses(velocity), self.reynolds(velocity))

    def gradient(self, velocity: Real) -> Real:
        return self.wall_stress(velocity) * self._gradient_per_stress

    def find_transition_velocity(self) -> Real:
        """Where the two terms of the blend are equal. Newton's method, in logarithms."""
        velocity = maximum(
            3000 / self._reynolds_per_velocity, 24 * sqrt(self.yield_stress / self.slurry.density)
        )
        for _ in range(4):
            laminar, turbulent = self.stresses(velocity)
            core = self.yield_stress / laminar
            laminar_power = (1 - core) * (1 + core * (2 + core) / 3) / ((1 + core) * (1 + core * core))
            velocity = velocity * exp(log(laminar / turbulent) / (_TURBULENT_POWER - laminar_power))
        return velocity

    def _over_newtonian(self, velocity: Real) -> Real:
        return self.friction_factor(velocity) / friction.darcy(self.reynolds(velocity), 0.0)

    def suitability(self, velocity: Real) -> Real:
        reynolds, (low, high) = self.reynolds(velocity), _HEDSTROM_DATA
        within = ramp(self.hedstrom, low, low * EDGE) * ramp(self.hedstrom, high, high / EDGE)
        within = within * ramp(reynolds, _MOST_REYNOLDS, _MOST_REYNOLDS / EDGE)
        believed = ramp(self._over_newtonian(velocity), 1 - TOLERATED, 1.0)
        return believed * self.turbulent_weight(velocity, reynolds, within)

    def review(self, velocity: Real) -> None:
        warn, reynolds, hedstrom = self.given.warn, self.reynolds(velocity), self.hedstrom
        turbulent = velocity > self.transition_velocity
        mend = USE_AUTO
        shortfall = 1 - self._over_newtonian(velocity)
        warn(
            shortfall > TOLERATED,
            "at this velocity Darby's loss is {:.0%} below that of a Newtonian liquid of the same "
            "plastic_viscosity in a smooth pipe, so it may read low; {}",
            shortfall,
            mend,
        )
        warn(
            turbulent & (reynolds > _MOST_REYNOLDS),
            "velocity and plastic_viscosity give Re of {:.3g}, above the 3.4e5 of Darby's data; {}",
            reynolds,
            mend,
        )
        low, high = _HEDSTROM_DATA
        warn(
            turbulent & ((hedstrom < low) | (hedstrom > high)),
            "yield_stress gives a Hedström number of {:.3g}, outside Darby's turbulent data, 1e3 to 6.6e7; {}",
            hedstrom,
            mend,
        )
        self.review_smooth_wall(turbulent, reynolds)
