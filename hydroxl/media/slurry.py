"""The mixture of solids and carrier."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault
from hydroxl.media.carrier import Carrier
from hydroxl.media.fractions import Fractions
from hydroxl.media.rheology import Rheology, has_yield_stress, rheology_of
from hydroxl.media.solids import Solids
from hydroxl.physics import mixture
from hydroxl.physics.arrays import ZERO, Real, absolute, everywhere, failing_with

# Alternatives given side by side are usually rounded forms of one another.
AGREEMENT = 0.02
_DENSEST_PACKING = 0.74


class Slurry:
    def __init__(self, given: Given) -> None:
        self.given = given
        self.carrier = Carrier(given)
        self.solids = Solids(given, self.carrier)

    @lazy
    def _stated(self) -> list[str]:
        return self.given.one_of(*CONCENTRATIONS)

    @lazy
    def is_clear(self) -> bool:
        """Whether every case is the carrier alone, with the solids left undescribed."""
        given, first = self.given, self._stated[0]
        described = self.has_solids_density and self.solids.has_size
        return not described and first != "slurry_density" and everywhere(given.number(first) == 0)

    @property
    def has_solids_density(self) -> bool:
        return self.given.has("solids_density") or self.given.has("minerals")

    @lazy
    def cv(self) -> Real:
        first, *others = self._stated
        cv = self._cv_from(first)
        for name in others:
            implied = self._cv_from(name)
            cv = self.given.refuse(
                absolute(implied - cv) > AGREEMENT * cv + 1e-9,
                failing_with(cv, implied),
                "{} and {} disagree: they mean a cv of {:.4g} and of {:.4g}; give one of them",
                first,
                name,
                cv,
                implied,
                fault=Fault.MALFORMED,
            )
        return cv

    def _cv_from(self, name: str) -> Real:
        value = self.given.number(name)
        if name == "cv" or (self.is_clear and name == "cw"):
            return value
        densities = self.solids.density, self.carrier.density
        if name == "cw":
            return mixture.cv_from_cw(value, *densities)
        cv = mixture.cv_from_density(value, *densities)
        return self.given.refuse(
            (cv < 0) | (cv >= 1),
            cv,
            "slurry_density is {:.6g} kg/m3 but must lie between those of the solids, {:.6g}, and the carrier, "
            "{:.6g}; if it is a specific gravity, write [SG] in the label",
            value,
            *densities,
        )

    @lazy
    def solids_per_volume(self) -> Real:
        """kg of dry solids in a cubic metre of slurry."""
        return self.cv if self.is_clear else self.cv * self.solids.density

    @lazy
    def cw(self) -> Real:
        return self.solids_per_volume / self.density

    @lazy
    def density(self) -> Real:
        if self.is_clear:
            return self.carrier.density + self.cv
        if self._stated == ["slurry_density"] and not self.has_solids_density:
            return self.given.number("slurry_density")
        return mixture.density(self.cv, self.solids.density, self.carrier.density)

    @lazy
    def relative_density(self) -> Real:
        """ρ̄, slurry over carrier."""
        return self.density / self.carrier.density

    @lazy
    def fractions(self) -> Fractions:
        return Fractions(self.solids)

    @property
    def has_yield_stress(self) -> bool:
        """Whether one is given, outright or by the rheology table. It may still be 0."""
        return has_yield_stress(self.given)

    @lazy
    def yield_stress(self) -> Real:
        return self.rheological("yield_stress") if self.has_yield_stress else ZERO

    @lazy
    def plastic_viscosity(self) -> Real:
        return self.rheological("plastic_viscosity")

    def rheological(self, name: str) -> Real:
        """The input, or else the rheology table's value. Raises MissingInput if there is neither."""
        if self.given.has(name) or not self.given.has("rheology"):
            return self.given.number(name)
        return self._rheology.at(name, self._table_concentration)

    @lazy
    def _rheology(self) -> Rheology:
        return rheology_of(self.given.table("rheology"))

    @lazy
    def _table_concentration(self) -> Real:
        """In the rheology table's terms."""
        basis = self._rheology.basis
        concentration = self.cv if basis == "cv" else self.cw if basis == "cw" else self.density
        self._rheology.review(self.given, concentration)
        return concentration

    def _review_rheology(self) -> None:
        for name in filter(self.given.has, self._rheology.columns):
            stated, tabled = self.given.number(name), self._rheology.at(name, self._table_concentration)
            self.given.warn(
                absolute(stated - tabled) > 0.1 * tabled,
                "{} is given as {:.3g}, which is used, but the rheology table has {:.3g}; give one or the other",
                *(name, stated, tabled),
            )

    def review(self) -> None:
        self.solids.review()
        if self.given.has("rheology"):
            self._review_rheology()
        if self.has_solids_density:
            self.given.warn(
                self.cv > _DENSEST_PACKING,
                "cv of {:.3g} is more than grains can pack, about 0.74; if it is by mass, give it as cw",
                self.cv,
            )
