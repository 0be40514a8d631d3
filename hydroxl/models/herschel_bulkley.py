"""A paste whose rheogram is curved, by the exact laminar law and Wilson and Thomas' turbulent one."""

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity, Range
from hydroxl.cases.report import MissingInput
from hydroxl.models.paste import CarryingPaste
from hydroxl.physics.arrays import GRAVITY, ONE, Mask, Real, anywhere, where
from hydroxl.physics.herschel_bulkley import TURBULENT_LIMIT, PipeFlow
from hydroxl.physics.ramps import ramp

_TURBULENT_INDICES = (0.3, 1.0)


class HerschelBulkley(CarryingPaste):
    name = "herschel-bulkley"
    summary = "Paste with τ = τ0 + K·γ^n: the exact laminar law, and Wilson and Thomas' turbulent law"
    source = (
        'Herschel and Bulkley; Thomas and Wilson, "New analysis of non-Newtonian turbulent flow: '
        'yield-power-law fluids"'
    )
    valid = "pastes that do not settle; if turbulent, a smooth wall, n from 0.3 to 1 and Re from 3000"
    inputs = ("yield_stress", "plastic_viscosity", "rheology", "particle_size")
    calibrated = ("yield_stress", "consistency", "flow_index")
    # fmt: off
    constants = (
        Quantity("consistency", "Pa*s^n", "K in τ = τ0 + K·γ^n (plastic_viscosity, with n = 1)", POSITIVE,
                 optional=True),
        Quantity("flow_index", "", "n in τ = τ0 + K·γ^n, given with consistency",
                 Range(0.05, 2, "from 0.05 to 2", True, True), optional=True),
    )
    # fmt: on

    @lazy
    def curve(self) -> tuple[Real, Real]:
        """K and n."""
        given = self.given
        if given.has("consistency") or given.has("flow_index"):
            return given.number("consistency"), given.number("flow_index")
        if not (given.has("plastic_viscosity") or given.has("rheology")):
            raise MissingInput(
                "consistency and flow_index are missing or blank; give them, or plastic_viscosity"
            )
        return self.slurry.plastic_viscosity, ONE

    @lazy
    def flow(self) -> PipeFlow:
        return PipeFlow(self.yield_stress, *self.curve, self.slurry.density, self.pipe.diameter)

    def wall_stress(self, velocity: Real) -> Real:
        at_rest = velocity == 0
        if anywhere(at_rest):
            moving = self.flow.wall_stress(where(at_rest, ONE, velocity))
            return where(at_rest, self.flow.yield_stress + 0 * moving, moving)
        return self.flow.wall_stress(velocity)

    def gradient(self, velocity: Real) -> Real:
        return self.wall_stress(velocity) * (4 / GRAVITY / (self.slurry.carrier.density * self.pipe.diameter))

    def reynolds(self, velocity: Real) -> Real:
        moving = where(velocity == 0, ONE, velocity)
        return self.flow.reynolds(velocity, self.flow.laminar_stress(moving))

    def find_transition_velocity(self) -> Real:
        return self.given.explain(
            self.flow.transition_velocity(),
            "with a flow_index so near 2 the regime does not change with velocity, so there is no critical velocity",
        )

    def is_turbulent(self, velocity: Real) -> Mask:
        """Read from the stress, because a paste that thickens with shear may have no transition."""
        return self.wall_stress(velocity) > self.flow.laminar_stress(velocity) * (1 + 1e-12)

    @property
    def is_calibrated(self) -> bool:
        """Its constants are the paste's rheogram, and say nothing of the pipe."""
        return False

    def _wall_reynolds(self, velocity: Real) -> Real:
        viscosity = self.flow.wall_viscosity(self.wall_stress(velocity))
        return self.slurry.density * velocity * self.pipe.diameter / viscosity

    def suitability(self, velocity: Real) -> Real:
        index, (low, high) = self.curve[1], _TURBULENT_INDICES
        within = ramp(index, low, 1.1 * low) * ramp(index, 1.1 * high, high)
        within = within * ramp(self.reynolds(velocity), TURBULENT_LIMIT, 1.1 * TURBULENT_LIMIT)
        return self.turbulent_weight(velocity, self._wall_reynolds(velocity), within)

    def review(self, velocity: Real) -> None:
        self.review_turbulent_law(velocity)
        self.review_smooth_wall(self.is_turbulent(velocity), self._wall_reynolds(velocity))

    def review_turbulent_law(self, velocity: Real) -> None:
        turbulent, reynolds, index = self.is_turbulent(velocity), self.reynolds(velocity), self.curve[1]
        self.given.warn(
            turbulent & (reynolds < TURBULENT_LIMIT),
            "velocity gives Re of {:.4g}, between 2100 and 3000, where the loss is interpolated between laminar "
            "and turbulent and the flow may surge; run it clear of that band",
            reynolds,
        )
        low, high = _TURBULENT_INDICES
        self.given.warn(
            turbulent & ((index < low) | (index > high)),
            "flow_index of {:.3g} is outside 0.3 to 1, the range of the turbulent law; fit the rheogram at "
            "high shear rates, or confirm the loss in a loop",
            index,
        )
