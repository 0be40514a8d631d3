"""How the solids are spread over size: a sieve analysis, or a few components of one size each."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from hydroxl.cases.report import InputError, MissingInput
from hydroxl.cases.table import Table
from hydroxl.physics.arrays import Real, clip, exp, log, maximum

SHARE_TOLERANCE = 0.005
_DEVIATIONS_TO_D80 = 0.8416212335729143
_DEVIATIONS_TO_D85 = 1.0364333894937898
# On a log-normal curve, d80/d50 is d85/d50 to this power.
D80_POWER = _DEVIATIONS_TO_D80 / _DEVIATIONS_TO_D85
# Keeps the curve from being a step when d85 equals d50.
_LEAST_DEVIATION = 0.01


class Component(NamedTuple):
    """Grains of one size and density, and their share of the solids' mass."""

    density: Real
    size: Real
    share: Real


class Grading:
    """A sieve analysis, taken as straight between sieves on a logarithmic size axis."""

    def __init__(self, table: Table) -> None:
        order = np.argsort(table.numbers("size"))
        self.sizes = table.numbers("size")[order]
        self.shares = table.numbers("passing")[order]
        self._logs = np.log(self.sizes)
        if len(order) < 2 or (np.diff(self._logs) == 0).any():
            raise InputError("grading needs two or more sieves, each of a different size")
        if (np.diff(self.shares) < 0).any():
            raise InputError(
                "grading must give the share passing each sieve, which rises with size; this falls"
            )
        # The sieves, and two more sizes between each pair.
        self.cuts = np.exp(np.interp(np.arange(3 * len(order) - 2) / 3, range(len(order)), self._logs))
        steps = np.diff(self.shares) / np.diff(self._logs) * np.diff(self.sizes)
        self._moments = np.concatenate(([0], np.cumsum(steps)))

    def passing(self, size: Real) -> Real:
        """The share finer than `size`, held level beyond the end sieves."""
        share: Real = np.interp(log(size), self._logs, self.shares)
        return share

    def size_at(self, share: float) -> Real:
        """The smallest size that `share` of the solids pass."""
        if not self.shares[0] <= share <= self.shares[-1]:
            raise MissingInput(
                f"grading spans {self.shares[0]:.0%} to {self.shares[-1]:.0%} passing, so it does not give "
                f"d{100 * share:.0f}; add a sieve, or give that size"
            )
        above = int(np.searchsorted(self.shares, share)) + 1
        size: Real = np.exp(np.interp(share, self.shares[:above][-2:], self._logs[:above][-2:]))
        return size

    def sizes_at(self, shares: Real) -> Real:
        """As `size_at`, for many shares, held level beyond the end sieves."""
        return exp(np.interp(shares, self.shares, self._logs))

    def mean_size(self, low: Real, high: Real) -> Real:
        """The mass-weighted mean size of the solids between two sizes; NaN if there are none."""
        moment = np.interp(high, self.sizes, self._moments) - np.interp(low, self.sizes, self._moments)
        mean: Real = moment / (self.passing(high) - self.passing(low))
        return mean


class LogNormal:
    """The log-normal grading through d50 and d85."""

    def __init__(self, d50: Real, d85: Real) -> None:
        self._median = d50
        self._deviation = maximum(log(d85 / d50) / _DEVIATIONS_TO_D85, _LEAST_DEVIATION)

    def passing(self, size: Real) -> Real:
        from scipy.special import ndtr  # late, because it is slow to load

        share: Real = ndtr(log(size / self._median) / self._deviation)
        return share

    def sizes_at(self, shares: Real) -> Real:
        from scipy.special import ndtri

        return self._median * exp(self._deviation * ndtri(shares))


def share_finer(d50: Real, border: Real) -> Real:
    """Of solids known by d50 alone, which are taken to span one octave evenly, so that no share jumps."""
    return clip(0.5 + log(border / d50) / math.log(2), 0.0, 1.0)


grading_of = lru_cache(maxsize=64)(Grading)


@lru_cache(maxsize=64)
def components_of(minerals: Table) -> tuple[Component, ...]:
    """The rows of a minerals table, finest first."""
    shares = minerals.numbers("share")
    if abs(shares.sum() - 1) > SHARE_TOLERANCE:
        raise InputError(f"the shares in minerals sum to {shares.sum():.4g} but must sum to 1")
    rows = zip(minerals.numbers("density"), minerals.numbers("size"), shares / shares.sum(), strict=True)
    return tuple(Component(*row) for row in sorted(rows, key=lambda row: row[1]) if row[2] > 0)


def component_size_at(components: Sequence[Component], share: float) -> Real:
    """The size of the component within which the cumulative mass reaches `share`."""
    cumulative = np.cumsum([component.share for component in components])
    return components[int(np.searchsorted(cumulative, share - 1e-12))].size
