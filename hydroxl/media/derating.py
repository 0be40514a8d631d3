"""What the solids and the viscosity of a slurry cost a centrifugal pump, and a warning of what is left out."""

from typing import NamedTuple

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput
from hydroxl.media.slurry import Slurry
from hydroxl.physics import derating
from hydroxl.physics.arrays import ONE, ZERO, Real, anywhere, clip, maximum, minimum, power, sqrt, where

# The head that may go unaccounted for, and the efficiency.
_HEAD_TOLERANCE = 0.03
_EFFICIENCY_TOLERANCE = 0.05
# m²/s, at 20 °C.
_WATER_VISCOSITY = 1.004e-6
# 1/s: twice the angular speed of a pump at about 1000 rpm.
_IMPELLER_SHEAR_RATE = 200.0
_MAKERS = "give the maker's head_ratio"


class Point(NamedTuple):
    """One pump's flow, and its head in metres of what it pumps."""

    flow: Real
    head: Real


class Viscous(NamedTuple):
    """The correction of ANSI/HI 9.6.7, less what it would take from water, which the maker's curve allows for."""

    parameter: Real
    of_water: Real

    @classmethod
    def of(cls, viscosity: Real, best: Point, rpm: Real | None) -> "Viscous":
        if rpm is None:
            parameter = derating.preliminary_viscous_parameter(viscosity, *best)
        else:
            parameter = derating.viscous_parameter(viscosity, *best, rpm)
        return cls(parameter, parameter * sqrt(minimum(_WATER_VISCOSITY / viscosity, 1.0)))

    def at(self, speed: Real) -> "Viscous":
        """By the affinity laws, B goes as 1/√speed."""
        return Viscous(self.parameter / sqrt(speed), self.of_water / sqrt(speed))

    @property
    def flow_ratio(self) -> Real:
        return derating.viscous_flow_ratio(self.parameter) / derating.viscous_flow_ratio(self.of_water)

    @property
    def efficiency_ratio(self) -> Real:
        ratio = derating.viscous_efficiency_ratio
        return ratio(self.parameter) / ratio(self.of_water)


class Derating:
    def __init__(self, given: Given, slurry: Slurry, impeller: Real | None) -> None:
        self.given = given
        self.slurry = slurry
        self._impeller = impeller

    @property
    def is_stated(self) -> bool:
        """Whether the user has said what head the pump gives on this slurry."""
        return self.given.has("head_ratio") or self.given.has("pump_factor")

    @property
    def by_cave(self) -> bool:
        return self.given.chooses("derating", "cave")

    @property
    def _has_size(self) -> bool:
        return self.given.has("particle_size") or self.slurry.solids.is_graded

    @property
    def is_estimated(self) -> bool:
        if (
            (not self.by_cave and self._impeller is None)
            or self.given.has("head_ratio")
            or self.slurry.is_clear
        ):
            return False
        # A paste with no grain size is taken to have no settling solids.
        return self._has_size or not self.slurry.has_yield_stress

    @lazy
    def solids_ratio(self) -> Real:
        """The head ratio as given, or else for the settling solids."""
        given, slurry = self.given, self.slurry
        if not self.is_estimated:
            return given.number("head_ratio") if given.has("head_ratio") else ONE
        impeller = ONE if self._impeller is None else self._impeller
        if self.by_cave:
            # The impeller only bounds the method, but an impossible one must still fail its case.
            ratio = (
                derating.cave_head_ratio(slurry.solids.submerged_sg + 1, slurry.cw, slurry.solids.d50_at_most)
                + 0 * impeller
            )
        else:
            ratio = self._hi_ratio(impeller)
        ratio = given.refuse(
            ratio < 0.5, ratio, f"the solids are too coarse or dense for the derating method; {_MAKERS}"
        )
        self._review_estimate(ratio)
        return ratio

    def _hi_ratio(self, impeller: Real) -> Real:
        slurry, solids = self.slurry, self.slurry.solids
        submerged_sg = maximum(solids.density / slurry.carrier.density - 1, ZERO)
        return derating.hi_head_ratio(submerged_sg, slurry.cv, solids.d50_at_most, impeller, self.fines)

    @property
    def fines(self) -> Real:
        """Fines lessen the loss, so only those that were measured count."""
        solids = self.slurry.solids
        if solids.grading:
            sieved = solids.grading.sizes[0] <= derating.FINES_SIZE * 1.001
            return solids.grading.passing(derating.FINES_SIZE) if sieved else ZERO
        return solids.passing(derating.FINES_SIZE) if solids.is_graded else ZERO

    def _review_estimate(self, ratio: Real) -> None:
        given, cv, impeller = self.given, self.slurry.cv, self._impeller
        matters = ratio < 0.98
        smallest, thickest = (0.4, 0.2) if self.by_cave else (0.2, 0.4)
        if impeller is not None:
            template = "impeller_diameter of {:.3g} m is below {} m, so the pump may lose more head than estimated; {}"
            given.warn(matters & (impeller < smallest), template, impeller, smallest, _MAKERS)
            given.warn(
                matters & (impeller > 0.9) & self.by_cave,
                "impeller_diameter of {:.3g} m is above 0.9 m, so the pump may lose less head than estimated, and "
                "give more flow and draw more power; {}",
                impeller,
                _MAKERS,
            )
        given.warn(
            ratio < 0.7, "the estimated head_ratio of {:.3g} is below 0.7, and uncertain; {}", ratio, _MAKERS
        )
        given.warn(
            (matters | self.by_cave) & (cv > thickest) & (not given.has("efficiency_ratio")),
            "cv of {:.3g} is above {}, where a pump may lose more efficiency than head; {} and efficiency_ratio",
            cv,
            thickest,
            _MAKERS,
        )
        if self.by_cave:
            template = "the derating is for settling solids and takes no account of yield_stress; {}"
            given.warn(self.slurry.yield_stress > 0, template, _MAKERS)

    @lazy
    def _thick_viscosity(self) -> Real | None:
        """The carrier's, kinematic, if it is thicker than water."""
        carrier = self.slurry.carrier
        if not self.given.has("carrier_viscosity") or carrier.is_gas:
            return None
        return (
            carrier.kinematic_viscosity if anywhere(carrier.kinematic_viscosity > _WATER_VISCOSITY) else None
        )

    @property
    def viscosity(self) -> Real | None:
        """The same, unless a stated ratio allows for it."""
        return None if self.is_stated else self._thick_viscosity

    @property
    def may_overstate_efficiency(self) -> bool:
        """Viscosity costs far more efficiency than head, so a stated head does not allow for it."""
        return self.is_stated and not self.given.has("efficiency_ratio") and self._thick_viscosity is not None

    def review_efficiency(self, point: Point, rpm: Real | None) -> None:
        if self._thick_viscosity is None:
            return
        likely = Viscous.of(self._thick_viscosity, point, rpm).efficiency_ratio
        self.given.warn(
            likely < self.solids_ratio * (1 - _EFFICIENCY_TOLERANCE),
            "the pump's efficiency is taken as {:.0%} of that on water, but carrier_viscosity would leave about "
            "{:.0%}, so the power reads low; give the maker's efficiency_ratio",
            *(self.solids_ratio, likely),
        )

    def review_solids(self, point: Point, rpm: Real | None) -> None:
        """Warn if the solids and the yield stress cost head that no ratio allows for."""
        if self.is_stated or self.slurry.carrier.is_gas:
            return
        solids = ZERO if self.is_estimated else self._likely_solids_loss(point.flow)
        paste = self._likely_paste_loss(point, rpm)
        lost = 1 - (1 - solids) * (1 - paste)
        self.given.warn(
            (lost > _HEAD_TOLERANCE) & (solids >= paste),
            "the pump is not derated, but the solids would cost it about {:.0%} of its head; "
            "give impeller_diameter, or the maker's head_ratio",
            lost,
        )
        self.given.warn(
            (lost > _HEAD_TOLERANCE) & (solids < paste),
            "the pump is not derated for yield_stress and the paste's viscosity, which may cost it {:.0%} "
            "of its head or more; {} and efficiency_ratio",
            lost,
            _MAKERS,
        )

    def _likely_solids_loss(self, flow: Real) -> Real:
        if self.slurry.is_clear or not self._has_size:
            return ZERO
        try:
            # Slurry pumps have an impeller of about 1.2·√Q.
            return minimum(1 - self._hi_ratio(clip(1.2 * sqrt(flow), 0.4, 0.9)), 0.5)
        except MissingInput:
            return ZERO

    def _likely_paste_loss(self, point: Point, rpm: Real | None) -> Real:
        """As for a liquid of the viscosity that the paste shows in the impeller."""
        given, slurry = self.given, self.slurry
        if given.has("consistency") and given.has("flow_index"):
            viscosity = given.number("consistency") * power(
                _IMPELLER_SHEAR_RATE, given.number("flow_index") - 1
            )
        elif slurry.has_yield_stress:
            try:
                viscosity = slurry.plastic_viscosity
            except MissingInput:
                viscosity = slurry.carrier.viscosity
        else:
            return ZERO
        viscosity = viscosity + slurry.yield_stress / _IMPELLER_SHEAR_RATE
        return where(point.head > 0, 1 - Viscous.of(viscosity / slurry.density, point, rpm).flow_ratio, ZERO)

    def review_viscosity(
        self, point: Point, rpm: Real | None, mend: str, *, efficiency_matters: bool
    ) -> None:
        """Warn of a viscous carrier that the pump could not be corrected for."""
        if self.viscosity is None:
            return
        likely = Viscous.of(self.viscosity, point, rpm)
        head, efficiency = 1 - likely.flow_ratio, 1 - likely.efficiency_ratio
        self.given.warn(
            (head > _HEAD_TOLERANCE) | ((efficiency > _EFFICIENCY_TOLERANCE) & efficiency_matters),
            "the pump is not derated, but carrier_viscosity would cost it about {:.0%} of its head and {:.0%} of "
            "its efficiency; give {}, or the maker's head_ratio and efficiency_ratio",
            head,
            efficiency,
            mend,
        )
