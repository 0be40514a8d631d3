"""The sizes that stand for the solids in the methods for a broad grading. None steps as an input changes."""

import math
from contextlib import suppress
from typing import NamedTuple

from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput
from hydroxl.media.pipe import Pipe
from hydroxl.media.sizes import D80_POWER, share_finer
from hydroxl.physics import mixture
from hydroxl.physics.arrays import ZERO, Real, exp, log, maximum, where
from hydroxl.physics.ramps import ramp

# The share of the solids whose median size is d85.
TAIL_SHARE = 0.3
# A mineral with less of the solids' mass than this makes no bed worth a warning.
LEAST_SHARE = 0.05
# d85 over d50 of a typical ground ore, whose p80 is twice its d50.
GROUND_BREADTH = math.pow(2, 1 / D80_POWER)
FINES = 74e-6


class Tail(NamedTuple):
    """Grains that drop before the rest. `share` is of the solids' volume, and `weight` how far they count."""

    density: Real
    size: Real
    share: Real
    weight: Real = 1.0


class Sand(NamedTuple):
    """The grains above `FINES`: their share of the solids' volume, median size and density."""

    share: Real
    size: Real
    density: Real


class Grains:
    def __init__(self, pipe: Pipe) -> None:
        self.pipe = pipe
        self.given = pipe.given
        self.slurry = pipe.slurry
        self.solids = pipe.slurry.solids

    def _minerals_about(self, share: float) -> Real:
        """The geometric mean size of the 30 % of the mass about `share`, as one row's size would step."""
        low, high = share - TAIL_SHARE / 2, share + TAIL_SHARE / 2
        logarithm: Real = ZERO
        passed = 0.0
        for part in self.solids.components:
            before, passed = passed, passed + float(part.share)
            logarithm = logarithm + max(min(passed, high) - max(before, low), 0) * log(part.size)
        return exp(logarithm / TAIL_SHARE)

    @lazy
    def median(self) -> Real:
        """d50; the finest sieve, if over half of the solids pass it."""
        if self.solids.is_finer_than_sieves:
            return self.solids.d50_at_most
        size = self.pipe.grain_size
        if self.given.has("minerals") and not self.given.has("particle_size"):
            return where(size > 0, self._minerals_about(0.5), size)
        return size

    @property
    def tail_is_guessed(self) -> bool:
        grading = self.solids.grading
        is_short = grading is not None and grading.shares[-1] < 0.85 and not self.given.has("d85")
        return is_short or not self.solids.has_spread

    @lazy
    def tail_size(self) -> Real:
        """d85; that of a typical ground ore, if it is not known."""
        grading = self.solids.grading
        if self.tail_is_guessed:
            return maximum(GROUND_BREADTH * self.median, grading.sizes[-1] if grading else ZERO)
        if self.given.has("minerals") and not self.given.has("d85"):
            return self._minerals_about(0.85)
        if grading:
            with suppress(MissingInput):
                return self.solids.d85
            return self.given.number("d85") if self.given.has("d85") else grading.sizes_at(0.85)
        return self.solids.d85

    @lazy
    def tails(self) -> list[Tail]:
        """The coarsest 30 %, and then each of the minerals."""
        mean = self.solids.density
        minerals = self.solids.components if self.given.has("minerals") else ()
        return [Tail(mean, self.tail_size, TAIL_SHARE)] + [
            Tail(density, size, share * mean / density, ramp(share, LEAST_SHARE / 5, LEAST_SHARE))
            for density, size, share in minerals
        ]

    @lazy
    def sand(self) -> Sand:
        solids = self.solids
        if self.given.has("minerals"):
            parts = [(part, part.share * (1 - share_finer(part.size, FINES))) for part in solids.components]
            mass = sum(mass for _, mass in parts)
            if mass == 0:
                return Sand(ZERO, self.median, solids.density)
            volume = sum(mass / part.density for part, mass in parts)
            size = exp(sum(mass * log(part.size) for part, mass in parts) / mass)
            return Sand(volume * solids.density, size, mass / volume)
        if curve := solids.grading or solids.log_normal:
            fines = curve.passing(FINES)
            if solids.grading:
                # What passes the finest sieve is known to be fines only if that sieve is fine enough.
                fines = fines * ramp(solids.grading.sizes[0], 1.5 * FINES, 1.02 * FINES)
            size = curve.sizes_at(0.5 + fines * (0.5 - 1e-9))
            return Sand(1 - fines, size + 0 * self.median, solids.density)
        return Sand(1.0, self.median, solids.density)

    @lazy
    def fluid(self) -> tuple[Real, Real]:
        """The density and viscosity of the carrier with the fines in it."""
        slurry, sand = self.slurry, self.sand
        volume = 1 - slurry.cv * sand.share
        density = (slurry.density - slurry.cv * sand.share * sand.density) / volume
        fines = slurry.cv * (1 - sand.share) / volume
        return density, slurry.carrier.viscosity * mixture.thomas_viscosity_ratio(fines)

    @lazy
    def coarseness(self) -> Real:
        """0 for solids that travel mostly in suspension, and 1 for those that mostly bear on the wall."""
        by_median = ramp(self.median, 0.15e-3, 0.3e-3)
        return by_median if self.tail_is_guessed else maximum(by_median, ramp(self.tail_size, 0.6e-3, 1.2e-3))
