"""One uniform pipe, and the loss that the carrier alone would have in it."""

import math
from typing import NamedTuple

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import LOG_LAW, POWER_LAW
from hydroxl.cases.lazy import lazy
from hydroxl.media.friction_law import USES_ROUGHNESS, FrictionLaw, checked_roughness
from hydroxl.media.slurry import Slurry
from hydroxl.media.wall import Wall
from hydroxl.physics import friction
from hydroxl.physics.arrays import GRAVITY, ONE, Real, anywhere, cos, maximum, minimum, power, where

_CONSTANTS = {"power": POWER_LAW, "log": LOG_LAW}


def is_worn(given: Given) -> bool:
    return given.chooses("pipe_condition", "worn")


class PowerLaw(NamedTuple):
    coefficient: Real
    exponent: Real
    area_to_exponent: Real


class Pipe:
    def __init__(self, given: Given, slurry: Slurry) -> None:
        self.given = given
        self.slurry = slurry

    @lazy
    def wall(self) -> Wall:
        return Wall(self.given)

    @lazy
    def diameter(self) -> Real:
        given = self.given
        if is_worn(given):
            return self._new_diameter + 2 * given.number("wear_allowance")
        return self._new_diameter

    @property
    def _new_diameter(self) -> Real:
        given = self.given
        if given.has("diameter") or self.wall.standard is None:
            return given.number("diameter")
        bore = self.wall.standard.bore - 2 * given.number("lining_thickness")
        return given.refuse(bore <= 0, bore, "lining_thickness leaves no bore; bare numbers are metres")

    @lazy
    def area(self) -> Real:
        return math.pi / 4 * self.diameter * self.diameter

    @lazy
    def angle(self) -> Real:
        """In radians, positive uphill."""
        return self.given.number("angle") * (math.pi / 180)

    @lazy
    def cos_angle(self) -> Real:
        """Exactly zero in a vertical pipe."""
        if not self.given.has("angle"):
            return ONE
        return where(abs(self.given.number("angle")) == 90, 0.0, cos(self.angle))

    @lazy
    def grain_size(self) -> Real:
        """d50, refused where it would not pass the bore."""
        size = self.slurry.solids.d50
        return self.given.refuse(
            size >= self.diameter,
            size,
            "particle_size of {:.6g} m does not fit a diameter of {:.6g} m; write [mm] in its label if that is meant",
            size,
            self.diameter,
        )

    @lazy
    def law(self) -> FrictionLaw:
        given = self.given
        name = "colebrook"
        if given.has("friction_law"):
            name = given.text("friction_law")
        else:
            name = next((law for law, names in _CONSTANTS.items() if any(map(given.has, names))), name)
        if name in _CONSTANTS:
            a, b = _CONSTANTS[name]
            return FrictionLaw(name, a=given.number(a), b=given.number(b))
        if name not in USES_ROUGHNESS:
            return FrictionLaw(name)
        roughness = checked_roughness(given, name, self.wall.roughness / self.diameter)
        return FrictionLaw("default" if name == "colebrook" else name, roughness)

    @lazy
    def _is_reduced(self) -> bool:
        return self.given.has("drag_reduction") and anywhere(self.given.number("drag_reduction") != 0)

    @lazy
    def _reynolds_per_velocity(self) -> Real:
        return self.diameter / self.slurry.carrier.kinematic_viscosity

    def reynolds(self, velocity: Real) -> Real:
        return velocity * self._reynolds_per_velocity

    def friction_factor(self, reynolds: Real) -> Real:
        """Darcy's, with any drag reduction. An agent does nothing in laminar flow."""
        factor = self.law.factor(reynolds)
        if not self._is_reduced:
            return factor
        floor = where(reynolds < friction.LAMINAR_LIMIT, factor, minimum(friction.virk(reynolds), factor))
        return maximum(factor * (1 - self.given.number("drag_reduction")), floor)

    @lazy
    def power_law(self) -> PowerLaw | None:
        """If the carrier's gradient is exactly K·V^(2−p)."""
        if self.law.name != "power" or self._is_reduced:
            return None
        _, _, coefficient, p = self.law
        scale = coefficient * power(self.slurry.carrier.kinematic_viscosity, p) / (2 * GRAVITY)
        # One power of the diameter serves both, as it costs as much as thirty products.
        raised = power(self.diameter, p)
        reduced_area = self.area / raised
        return PowerLaw(
            scale / (self.diameter * raised), 2 - p, power(4 / math.pi, p) * reduced_area * reduced_area
        )

    def carrier_gradient(self, velocity: Real) -> Real:
        """i_w = λ·V²/(2gD)."""
        if self.power_law:
            return self.power_law.coefficient * power(velocity, self.power_law.exponent)
        factor = self.friction_factor(self.reynolds(velocity))
        gradient = factor * velocity * velocity / (2 * GRAVITY * self.diameter)
        at_rest = velocity == 0
        return where(at_rest, 0.0, gradient) if anywhere(at_rest) else gradient

    def review_friction(self, reynolds: Real) -> None:
        given = self.given
        self.law.review(given, reynolds, given.text("drag_reducer") == "yes")
        if self.law.name in USES_ROUGHNESS:
            self.wall.review_roughness()
        if self._is_reduced:
            asked = given.number("drag_reduction")
            gained = 1 - self.friction_factor(reynolds) / self.law.factor(reynolds)
            given.warn(
                gained < asked - 1e-9,
                "drag_reduction of {:.0%} passes Virk's asymptote, so {:.0%} is used",
                asked,
                gained,
            )
