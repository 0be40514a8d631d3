"""The sizes that stand for the solids in the methods for a broad grading. None steps as an input changes."""

import math
from typing import NamedTuple

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.media.pipe import Pipe
from hydroxl.media.sizes import D80_POWER, Component, share_finer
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


def _counted(share: Real) -> Real:
    return ramp(share, LEAST_SHARE / 5, LEAST_SHARE)


class Grains:
    def __init__(self, pipe: Pipe) -> None:
        self.pipe = pipe
        self.given = pipe.given
        self.slurry = pipe.slurry
        self.solids = pipe.slurry.solids

    @lazy
    def classes(self) -> tuple[Component, ...]:
        """A grading as rows of minerals, finest first. What lies beyond an end sieve has that sieve's size."""
        grading = self.solids.grading
        if grading is None:
            return self.solids.components
        cuts = grading.cuts
        sizes = np.concatenate((cuts[:1], np.sqrt(cuts[1:] * cuts[:-1]), cuts[-1:]))
        shares = np.diff(grading.passing(cuts), prepend=0, append=1)
        return tuple(Component(self.solids.density, *row) for row in zip(sizes, shares, strict=True))

    def _size_about(self, share: float) -> Real:
        """The geometric mean size of the 30 % of the mass about `share`, as the size at it leaps a gap."""
        low, high = share - TAIL_SHARE / 2, share + TAIL_SHARE / 2
        logarithm: Real = ZERO
        passed = 0.0
        for part in self.classes:
            before, passed = passed, passed + float(part.share)
            logarithm = logarithm + max(min(passed, high) - max(before, low), 0) * log(part.size)
        return exp(logarithm / TAIL_SHARE)

    @lazy
    def median(self) -> Real:
        """d50, or for a table the size about it."""
        size = self.solids.d50_at_most if self.solids.is_finer_than_sieves else self.pipe.grain_size
        if self.solids.is_graded and not self.given.has("particle_size"):
            return where(size > 0, self._size_about(0.5), size)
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
        if self.solids.is_graded and not self.given.has("d85"):
            return self._size_about(0.85)
        is_stated = grading is not None and self.solids.is_finer_than_sieves
        return self.given.number("d85") if is_stated else self.solids.d85

    def _with_its_like(self, part: Component) -> Tail:
        """A mineral drops with those that are as coarse and as dense, however finely the table divides them."""
        like = [
            (ramp(size / part.size, 0.5, 1.0) * ramp(density / part.density, 0.8, 1.0) * share, density)
            for density, size, share in self.classes
        ]
        volume = self.solids.density * sum(share / density for share, density in like)
        return Tail(part.density, part.size, volume, _counted(sum(share for share, _ in like)))

    @lazy
    def tails(self) -> list[Tail]:
        """The coarsest 30 %; and then all that each size of a grading retains, or each of the minerals."""
        density, grading = self.solids.density, self.solids.grading
        coarsest = Tail(density, self.tail_size, TAIL_SHARE)
        if grading:
            retained = ((size, 1 - grading.passing(size)) for size in grading.cuts)
            return [coarsest, *(Tail(density, size, share, _counted(share)) for size, share in retained)]
        return [coarsest, *map(self._with_its_like, self.classes if self.solids.is_graded else ())]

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
    def median_coarseness(self) -> Real:
        return ramp(self.median, 0.15e-3, 0.3e-3)

    @lazy
    def coarseness(self) -> Real:
        """0 for solids that travel mostly in suspension, and 1 for those that mostly bear on the wall."""
        by_median = self.median_coarseness
        return by_median if self.tail_is_guessed else maximum(by_median, ramp(self.tail_size, 0.6e-3, 1.2e-3))
