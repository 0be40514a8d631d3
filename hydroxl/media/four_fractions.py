"""The solids as the four-component model divides them."""

from collections.abc import Callable
from typing import NamedTuple

from hydroxl.cases.lazy import lazy
from hydroxl.media.pipe import Pipe
from hydroxl.media.sizes import Component
from hydroxl.physics import wilson
from hydroxl.physics.arrays import ZERO, Real, clip, exp, failing_with, log, maximum, where

CARRIER_LIMIT = 40e-6
PSEUDO_HOMOGENEOUS_LIMIT = 0.2e-3
EMPTY = 1e-12


class Fraction(NamedTuple):
    """A share of the solids' volume, and its density: that of all the solids if it is empty."""

    share: Real
    density: Real


class FourFractions:
    """By a grading; by a log-normal curve through d50 and d85; or else grain size by grain size.

    Only the two coarser fractions need the bore.
    """

    def __init__(self, pipe: Pipe) -> None:
        self.pipe = pipe
        self.solids = pipe.slurry.solids

    @lazy
    def _is_continuous(self) -> bool:
        return bool(self.solids.grading or self.solids.log_normal)

    def _passing(self, size: Real) -> Real:
        return (self.solids.log_normal or self.solids).passing(size)

    @lazy
    def _below_carrier_limit(self) -> Real:
        return self._passing(CARRIER_LIMIT)

    @lazy
    def _below_heterogeneous(self) -> Real:
        return self._passing(PSEUDO_HOMOGENEOUS_LIMIT)

    @lazy
    def stratified_size(self) -> Real:
        """The finest grain that travels fully stratified."""
        return maximum(wilson.STRATIFIED_FROM * self.pipe.diameter, PSEUDO_HOMOGENEOUS_LIMIT)

    @lazy
    def _below_stratified(self) -> Real:
        return self._passing(self.stratified_size)

    def _volume_sum(self, value: Callable[[Component], Real]) -> Real:
        """Over the components, each weighted by its share of the volume."""
        solids = self.solids
        # Comparisons swallow the NaN of a refused size, so put it back.
        terms = (
            part.share / part.density * failing_with(value(part), part.size) for part in solids.components
        )
        return solids.density * sum(terms, ZERO)

    def _of_components(self, member: Callable[[Component], Real]) -> Fraction:
        share = self._volume_sum(member)
        if len(self.solids.components) == 1:
            return Fraction(share, self.solids.density)
        mass = self._volume_sum(lambda part: member(part) * part.density)
        return Fraction(share, where(share > EMPTY, mass / share, self.solids.density))

    def _carrier_part(self, part: Component) -> Real:
        return self.solids.finer_part(part, CARRIER_LIMIT)

    def _contact_part(self, part: Component) -> Real:
        """The two coarser fractions."""
        return 1 - self.solids.finer_part(part, PSEUDO_HOMOGENEOUS_LIMIT)

    def _stratified_part(self, part: Component) -> Real:
        """Grains of one size pass over gradually, or the loss would jump as the bore changes."""
        return self._contact_part(part) * wilson.stratified_share(part.size, self.pipe.diameter)

    def _heterogeneous_part(self, part: Component) -> Real:
        return self._contact_part(part) - self._stratified_part(part)

    @lazy
    def carrier(self) -> Fraction:
        if self._is_continuous:
            return Fraction(self._below_carrier_limit, self.solids.density)
        return self._of_components(self._carrier_part)

    @lazy
    def pseudo_homogeneous(self) -> Fraction:
        if self._is_continuous:
            return Fraction(self._below_heterogeneous - self._below_carrier_limit, self.solids.density)
        return self._of_components(lambda part: 1 - self._contact_part(part) - self._carrier_part(part))

    @lazy
    def heterogeneous(self) -> Fraction:
        if self._is_continuous:
            return Fraction(self._below_stratified - self._below_heterogeneous, self.solids.density)
        return self._of_components(self._heterogeneous_part)

    @lazy
    def stratified(self) -> Fraction:
        if self._is_continuous:
            return Fraction(1 - self._below_stratified, self.solids.density)
        return self._of_components(self._stratified_part)

    @lazy
    def heterogeneous_size(self) -> Real:
        """That fraction's median; for minerals, its geometric mean. A harmless stand-in where it is empty."""
        share = self.heterogeneous.share
        if curve := self.solids.log_normal or self.solids.grading:
            middle = curve.sizes_at(self._below_heterogeneous + share / 2)
            size = clip(middle, PSEUDO_HOMOGENEOUS_LIMIT, self.stratified_size)
        elif len(self.solids.components) == 1:
            size = maximum(self.solids.components[0].size, PSEUDO_HOMOGENEOUS_LIMIT)
        else:
            size = exp(self._volume_sum(lambda part: self._heterogeneous_part(part) * log(part.size)) / share)
        return where(share < EMPTY, PSEUDO_HOMOGENEOUS_LIMIT, size)
