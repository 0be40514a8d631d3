"""Uniform turbulent flow down a round pipe that is not full. No user chooses it: a line does, where it runs so."""

import numpy as np

from hydroxl.cases.concerns import OPERATING_POINT
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, NotApplicable
from hydroxl.media.pipe import Pipe
from hydroxl.models.base import DepositionMargin, FlowModel
from hydroxl.models.grains import LEAST_SHARE
from hydroxl.physics import friction, part_full
from hydroxl.physics.arrays import (
    GRAVITY,
    NAN,
    ZERO,
    Mask,
    Real,
    Text,
    anywhere,
    failing_with,
    is_nan,
    maximum,
    sqrt,
    text_where,
    where,
)

# A round pipe carries most at about this share of its bore.
_FULLEST = 0.938
_HALVINGS = 48
# Between these Froude numbers the surface stands in waves, and may jump.
_NEAR_CRITICAL = (0.8, 1.2)
# A paste turns turbulent at this many times √(τ0/ρ).
_TRANSITION = 25.0
# No bed rests on a fall of 45°, which is steeper than any angle of repose.
_SHEDDING_SLOPE = 0.5**0.5
# The cv above which solids add much friction of their own.
_CROWDED = 0.3


class OpenChannel(FlowModel):
    """Set up for one flow, down a pipe that falls `slope` in a metre. Its methods take no notice of a velocity."""

    takes_yield_stress = True

    def __init__(self, pipe: Pipe, flow: Real, slope: Real) -> None:
        super().__init__(pipe)
        self.flow, self.slope = flow, slope

    @lazy
    def _viscosity(self) -> Real:
        """Kinematic."""
        slurry = self.slurry
        has_own = slurry.has_yield_stress and not self.given.has("consistency")
        return slurry.plastic_viscosity / slurry.density if has_own else slurry.carrier.kinematic_viscosity

    def _at(self, depth: Real) -> tuple[Real, Real, Real]:
        """The velocity, the hydraulic radius and Darcy's factor."""
        bore, law = self.pipe.diameter, self.pipe.law
        area = part_full.flow_area(bore, depth)
        velocity, radius = self.flow / area, area / part_full.wetted_perimeter(bore, depth)
        rougher = law._replace(relative_roughness=law.relative_roughness * bore / (4 * radius))
        reynolds = maximum(4 * radius * velocity / self._viscosity, friction.TURBULENT_LIMIT)
        return velocity, radius, rougher.factor(reynolds)

    def slope_needed(self, depth_ratio: Real) -> Real:
        """For the flow to run at that share of the bore."""
        velocity, radius, factor = self._at(depth_ratio * self.pipe.diameter)
        return self.given.number("minor_loss_factor") * factor * velocity * velocity / (8 * GRAVITY * radius)

    @lazy
    def depth_ratio(self) -> Real:
        """NaN where the pipe cannot carry the flow with a free surface."""
        low: Real = ZERO
        high = where((self.slope_needed(_FULLEST) <= self.slope) & (self.flow > 0), _FULLEST, NAN)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            is_deep = self.slope_needed(middle) < self.slope
            low, high = where(is_deep, low, middle), where(is_deep, middle, high)
        return high

    @lazy
    def _state(self) -> tuple[Real, Real, Real]:
        return self._at(self.depth_ratio * self.pipe.diameter)

    @property
    def velocity(self) -> Real:
        return self._state[0]

    @property
    def froude(self) -> Real:
        width = 2 * self.pipe.diameter * sqrt(self.depth_ratio * (1 - self.depth_ratio))
        return self.velocity / sqrt(GRAVITY * self.flow / self.velocity / width)

    @lazy
    def is_laminar(self) -> Mask:
        slurry = self.slurry
        is_held = self.velocity < _TRANSITION * sqrt(slurry.yield_stress / slurry.density)
        return is_held | (self.reynolds(NAN) < friction.TURBULENT_LIMIT)

    def reynolds(self, velocity: Real) -> Real:
        return 4 * self._state[1] * self.velocity / self._viscosity

    def friction_factor(self, velocity: Real) -> Real:
        return self._state[2]

    def gradient(self, velocity: Real) -> Real:
        """The flow loses just what it falls."""
        loss = self.slope * self.slurry.relative_density / self.given.number("minor_loss_factor")
        is_too_flat = is_nan(self.depth_ratio) & (self.slope_needed(_FULLEST) > 0)
        template = (
            "a part-full pipe needs a fall of {:.3g} % for this flow, and has {:.3g} %; give it more fall or a wider "
            "bore, or let it run full"
        )
        needed = 100 * self.slope_needed(self.given.number("max_depth_ratio"))
        loss = failing_with(loss, self.flow)
        return self.given.refuse(
            is_too_flat, loss, template, needed, 100 * self.slope, fault=Fault.NO_SOLUTION
        )

    def find_critical_velocity(self) -> Real:
        """The larger of two rules for launders, after Abulnaga and after Green, at the depth that the flow has."""
        slurry, solids = self.slurry, self.slurry.solids
        if slurry.is_clear:
            raise NotApplicable("there are no solids to deposit, so there is no critical velocity")
        _, radius, factor = self._state
        given = self.given
        d85 = solids.d85 if solids.has_spread else solids.d50
        grains = [(solids.density, d85, given.number("top_size") if given.has("top_size") else d85)]
        if given.has("minerals"):
            grains += [
                (each.density, each.size, each.size)
                for each in solids.components
                if each.share >= LEAST_SHARE
            ]
        velocity = given.number("critical_velocity") if given.has("critical_velocity") else ZERO
        for density, size, top in grains:
            submerged_sg = maximum(density / slurry.density - 1, ZERO) * (slurry.cv > 0)
            velocity = maximum(
                velocity, 1.833 * sqrt(8 * GRAVITY * radius * submerged_sg) * (size / radius) ** 0.158
            )
            velocity = maximum(velocity, 2 * sqrt(6.4 * GRAVITY * top * submerged_sg / factor))
        return velocity * where(self.slope < _SHEDDING_SLOPE, 1.0, 0.0)

    def deposition_margin(self, velocity: Real) -> DepositionMargin:
        """Infinite where no bed can form."""
        return DepositionMargin(self.velocity / self.critical_velocity, self.least_ratio, False, "")

    @lazy
    def coarse_velocity(self) -> Real:
        """The rule is for the coarse grains already."""
        return ZERO

    def regime(self, velocity: Real) -> Text:
        return text_where(self._deposits, "part-full, deposit", "part-full")

    @property
    def _deposits(self) -> Mask:
        return not self.slurry.is_clear and self.velocity < self.critical_velocity

    def choice(self, velocity: Real) -> Text:
        return "open channel"

    def reason(self, velocity: Real) -> Text:
        return "the pipe runs part-full"

    @property
    def critical_choice(self) -> Text:
        return self.choice(NAN)

    @property
    def critical_reason(self) -> Text:
        return self.reason(NAN)

    def review_turbulence(self, cases: Mask = True) -> None:
        self.given.warn(
            cases & self.is_laminar,
            "the part-full flow is laminar, so its depth and velocity are not calculated truly",
        )

    def review(self, velocity: Real) -> None:
        given, slurry = self.given, self.slurry
        self.review_turbulence()
        given.warn(
            (self.froude > _NEAR_CRITICAL[0]) & (self.froude < _NEAR_CRITICAL[1]),
            "the Froude number of {:.3g} is near 1, so the surface stands in waves and may fill the pipe; change "
            "the slope",
            self.froude,
            check=OPERATING_POINT,
        )
        if not (slurry.is_clear or slurry.has_yield_stress):
            given.warn(
                slurry.cv > _CROWDED,
                "a part-full pipe is calculated with the carrier's friction, which is too little at a cv of {:.3g}; "
                "measure a rheogram, and give yield_stress and plastic_viscosity",
                slurry.cv,
            )
        if not slurry.is_clear and slurry.solids.has_size and not slurry.solids.has_spread:
            given.warn(
                slurry.cv > 0, "deposition in a part-full pipe goes by d85, for which d50 is taken; give d85"
            )

    def review_flow(self, velocity: Real) -> None:
        if self.slurry.is_clear or not self.slurry.solids.has_size:
            self.given.warn(
                not self.slurry.is_clear, "deposition is not checked without particle_size and d85"
            )
        elif anywhere(self._deposits):
            self.warn_of_deposit(self._deposits, self.velocity, self.critical_velocity)

    def review_critical_velocity(self) -> None:
        """The rule states no range."""

    def review_failure(self, too_slow: Mask) -> None:
        """Nor does a flow that fails by it rest on another method."""

    def is_comparable(self, velocity: Real) -> Mask:
        return np.False_
