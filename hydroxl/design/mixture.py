"""Properties and mass balance of a slurry."""

from contextlib import suppress

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.design.gradient import OnePipeResults
from hydroxl.design.outputs import outputs
from hydroxl.media.four_fractions import EMPTY, FourFractions
from hydroxl.media.pipe import Pipe
from hydroxl.models import INPUTS
from hydroxl.physics import mixture, settling
from hydroxl.physics.arrays import NAN, Real, where

_THOMAS_LIMIT = 0.6


class Mixture(OnePipeResults):
    @property
    def slurry_density(self) -> Real:
        return self.slurry.density

    @property
    def relative_density(self) -> Real:
        return self.slurry.relative_density

    @property
    def cv(self) -> Real:
        return self.slurry.cv

    @property
    def cw(self) -> Real:
        return self.slurry.cw

    @property
    def solids_density(self) -> Real:
        return self.slurry.solids.density

    @property
    def carrier_density(self) -> Real:
        return self.slurry.carrier.density

    @property
    def carrier_viscosity(self) -> Real:
        return self.slurry.carrier.viscosity

    @property
    def carrier_flow(self) -> Real:
        return self.flow * (1 - self.cv)

    @property
    def viscosity(self) -> Real:
        template = "cv of {:.3g} is above 0.6, beyond Thomas' relation for viscosity; measure a rheogram"
        cv = self.given.refuse(self.cv > _THOMAS_LIMIT, self.cv, template, self.cv)
        return self.carrier_viscosity * mixture.thomas_viscosity_ratio(cv)

    @property
    def particle_size(self) -> Real:
        return self.slurry.solids.d50

    @property
    def d85(self) -> Real:
        return self.slurry.solids.d85

    @property
    def p80(self) -> Real:
        return self.slurry.solids.p80

    @property
    def yield_stress(self) -> Real:
        return self.slurry.rheological("yield_stress")

    @property
    def plastic_viscosity(self) -> Real:
        return self.slurry.plastic_viscosity

    @property
    def settling_velocity(self) -> Real:
        return self.slurry.solids.settling_velocity

    @property
    def hindered_settling_velocity(self) -> Real:
        viscosity = self.slurry.carrier.kinematic_viscosity
        return settling.hindered(self.settling_velocity, self.particle_size, viscosity, self.cv)

    @property
    def fine_share(self) -> Real:
        return self.slurry.fractions.shares[0]

    @property
    def medium_share(self) -> Real:
        return self.slurry.fractions.shares[1]

    @property
    def coarse_share(self) -> Real:
        return self.slurry.fractions.shares[2]

    @lazy
    def medium_size(self) -> Real:
        medium = self.slurry.fractions.medium
        empty = where(medium.share < 1e-12, NAN, medium.size)
        return self.given.explain(empty, "there is no medium fraction, so it has no size")

    @lazy
    def _four(self) -> FourFractions:
        return FourFractions(Pipe(self.given, self.slurry))

    @property
    def carrier_share(self) -> Real:
        return self._four.carrier.share

    @property
    def pseudo_homogeneous_share(self) -> Real:
        return self._four.pseudo_homogeneous.share

    @property
    def heterogeneous_share(self) -> Real:
        return self._four.heterogeneous.share

    @property
    def stratified_share(self) -> Real:
        return self._four.stratified.share

    @lazy
    def heterogeneous_size(self) -> Real:
        size = where(self.heterogeneous_share < EMPTY, NAN, self._four.heterogeneous_size)
        return self.given.explain(size, "there is no heterogeneous fraction, so it has no size")

    def review(self) -> None:
        self.slurry.review()
        for name in ("flow", "particle_size"):
            with suppress(MissingInput, NotApplicable):
                getattr(self, name)


# fmt: off
SLURRY = Question(INPUTS, outputs(
    INPUTS["slurry_density"], INPUTS["cv"], INPUTS["cw"],
    Quantity("relative_density", "", "Slurry density over carrier density"),
    Quantity("viscosity", "Pa*s", "Of the suspension, by Thomas; not a paste's plastic viscosity"),
    "flow", "throughput", Quantity("carrier_flow", "m3/s", "Flow of the carrier alone"), "water_per_tonne",
    *(INPUTS[name] for name in ("solids_density", "carrier_density", "carrier_viscosity", "particle_size", "d85")),
    Quantity("settling_velocity", "m/s", "Of a lone grain of size d50"),
    Quantity("hindered_settling_velocity", "m/s", "Of that grain at this concentration"),
    *(INPUTS[name] for name in ("fine_share", "medium_share", "coarse_share", "medium_size")),
    Quantity("carrier_share", "", "Four-component model: share of the solids' volume below 0.04 mm"),
    Quantity("pseudo_homogeneous_share", "", "The share from 0.04 to 0.2 mm"),
    Quantity("heterogeneous_share", "", "The share from 0.2 mm to 0.015 of the diameter"),
    Quantity("stratified_share", "", "The share above 0.015 of the diameter"),
    Quantity("heterogeneous_size", "m", "Median size of the heterogeneous fraction", optional=True),
    appended=(Quantity("p80", "m", "Size that 80 % of the solids pass"),
              Quantity("yield_stress", "Pa", "As given, or from the rheology table at this concentration"),
              Quantity("plastic_viscosity", "Pa*s", "Likewise")),
), Mixture)
# fmt: on
