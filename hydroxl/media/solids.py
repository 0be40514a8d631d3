"""The solids: density, sizes and settling, from single values, a sieve table or a table of minerals."""

from contextlib import suppress

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError, MissingInput
from hydroxl.media.carrier import Carrier
from hydroxl.media.sizes import (
    D80_POWER,
    Component,
    Grading,
    LogNormal,
    component_size_at,
    components_of,
    grading_of,
    share_finer,
)
from hydroxl.physics import settling
from hydroxl.physics.arrays import ZERO, Real, absolute, power, where

# More than this share beyond the end sieves makes a split that falls there a guess.
_UNSIEVED = 0.05
# d50 over P80 of a typical ground ore.
_GROUND = 0.5
# Two statements of one size may differ by this share.
_SAME_SIZE = 0.1


class Solids:
    def __init__(self, given: Given, carrier: Carrier) -> None:
        self.given = given
        self.carrier = carrier

    @lazy
    def density(self) -> Real:
        if not self.given.has("minerals"):
            return self.given.number("solids_density")
        density = 1 / sum(component.share / component.density for component in self.components)
        if self.given.has("solids_density"):
            stated = self.given.number("solids_density")
            return self.given.refuse(
                absolute(stated / density - 1) > 0.01,
                density + 0 * stated,
                "solids_density is {:.6g} kg/m3 but the minerals average {:.6g}; give one or the other",
                stated,
                density,
            )
        return density

    @lazy
    def submerged_sg(self) -> Real:
        """Δ, solids over carrier density less 1. Reading it requires that the solids sink."""
        return self.submerged_sg_of(self.density)

    def submerged_sg_of(self, density: Real) -> Real:
        submerged_sg = density / self.carrier.density - 1
        return self.given.refuse(
            submerged_sg <= 0,
            submerged_sg,
            "solids_density is {:.6g} kg/m3, so the solids do not sink in a carrier of {:.6g} kg/m3; "
            "if that is a specific gravity, write [SG] in the label",
            density,
            self.carrier.density,
        )

    @lazy
    def grading(self) -> Grading | None:
        if self.given.has("grading") and self.given.has("minerals"):
            raise InputError("grading and minerals both describe the sizes; give one of them")
        return grading_of(self.given.table("grading")) if self.given.has("grading") else None

    @lazy
    def components(self) -> tuple[Component, ...]:
        """The minerals, or else the solids as one component at d50."""
        if self.given.has("minerals"):
            return components_of(self.given.table("minerals"))
        return (Component(self.density, self.d50, 1.0),)

    @property
    def is_graded(self) -> bool:
        return self.given.has("grading") or self.given.has("minerals")

    @property
    def has_size(self) -> bool:
        return self.given.has("particle_size") or self.is_graded or self.given.has("p80")

    @property
    def has_spread(self) -> bool:
        """Whether more is known of the sizes than d50."""
        return self.is_graded or self.given.has("d85") or self.given.has("p80")

    @lazy
    def d50(self) -> Real:
        if self.given.has("particle_size") or not self.has_size:
            return self.given.number("particle_size")
        return self._size_at(0.5) if self.is_graded else self._d50_from_p80()

    @lazy
    def d50_at_most(self) -> Real:
        """For a method that errs on the safe side with coarser grains: the finest sieve, if over half pass it."""
        return self.grading.sizes_at(0.5) if self.grading and self.is_finer_than_sieves else self.d50

    @property
    def is_finer_than_sieves(self) -> bool:
        grading = None if self.given.has("particle_size") else self.grading
        return grading is not None and grading.shares[0] > 0.5

    def _d50_from_p80(self) -> Real:
        given = self.given
        p80 = given.number("p80")
        d50, basis = _GROUND * p80, "half of p80, as for a typical ground ore"
        if given.has("d85"):
            d85 = given.number("d85")
            d85 = given.refuse(d85 < p80, d85, "d85 is {:.6g} m, less than p80 of {:.6g} m", d85, p80)
            d50, basis = d85 * power(p80 / d85, 1 / (1 - D80_POWER)), "extrapolated from p80 and d85"
        template = "d50 is not given, so it is guessed as {:.3g} mm, {}; give d50, or a grading"
        given.warn(d50 > 0, template, 1000 * d50, basis)
        return d50

    @lazy
    def d85(self) -> Real:
        if self.given.has("d85"):
            d85 = self.given.number("d85")
        elif self.is_graded:
            d85 = self._size_at(0.85)
        elif self.given.has("p80"):
            d85 = self.d50 * power(self.p80 / self.d50, 1 / D80_POWER)
        else:
            raise MissingInput("d85 is missing or blank; give it, p80, or a grading")
        return self.given.refuse(
            d85 < self.d50, d85, "d85 is {:.6g} m, less than d50 of {:.6g} m", d85, self.d50
        )

    @lazy
    def p80(self) -> Real:
        if not self.given.has("p80"):
            return self._implied_p80()
        p80 = self.given.number("p80")
        return self.given.refuse(
            p80 < self.d50, p80, "p80 is {:.6g} m, less than d50 of {:.6g} m", p80, self.d50
        )

    def _implied_p80(self) -> Real:
        return self._size_at(0.8) if self.is_graded else self.d50 * power(self.d85 / self.d50, D80_POWER)

    @lazy
    def log_normal(self) -> LogNormal | None:
        """The curve through d50 and d85, if there is no table."""
        return LogNormal(self.d50, self.d85) if self.has_spread and not self.is_graded else None

    def review(self) -> None:
        given = self.given
        # A table may not reach a size, which is why that is given.
        with suppress(InputError):
            if self.is_graded and given.has("particle_size"):
                tabled = self._size_at(0.5)
                given.warn(
                    absolute(self.d50 / tabled - 1) > _SAME_SIZE,
                    "particle_size is {:.3g} mm but the table of sizes has a d50 of {:.3g} mm, and the fractions "
                    "follow the table; give one or the other",
                    1000 * self.d50,
                    1000 * tabled,
                )
        if not given.has("p80"):
            return
        stated = self.p80
        with suppress(InputError):
            if self.is_graded or given.has("d85"):
                implied = self._implied_p80()
                given.warn(
                    absolute(stated / implied - 1) > _SAME_SIZE,
                    "p80 is {:.3g} mm but the other sizes, which are used, make it {:.3g} mm; give one or the other",
                    1000 * stated,
                    1000 * implied,
                )

    def finer_part(self, part: Component, border: Real) -> Real:
        """The share of one of the components that is below the border of a class."""
        if self.given.has("minerals"):
            return where(part.size < border, 1.0, 0.0)
        return share_finer(part.size, border)

    def _size_at(self, share: float) -> Real:
        return self.grading.size_at(share) if self.grading else component_size_at(self.components, share)

    def passing(self, size: Real) -> Real:
        """The share of the solids' mass that is finer than `size`."""
        grading = self.grading
        if grading is None:
            return sum((where(part.size < size, part.share, 0.0) for part in self.components), ZERO)
        self.given.warn(
            ((size < grading.sizes[0]) & (grading.shares[0] > _UNSIEVED))
            | ((size > grading.sizes[-1]) & (grading.shares[-1] < 1 - _UNSIEVED)),
            "the solids are split at {:.3g} mm, beyond the sieves of the grading; add a sieve there",
            1000 * size,
        )
        return grading.passing(size)

    @lazy
    def settling_velocity(self) -> Real:
        """Of a lone grain of size d50."""
        return self.settling_of(self.d50, self.submerged_sg)

    def settling_of(self, size: Real, submerged_sg: Real) -> Real:
        shape = self.given.text("particle_shape")
        return settling.terminal_velocity(size, submerged_sg, self.carrier.kinematic_viscosity, shape)
