"""The loss by whichever method suits the slurry. One passes into the next gradually, so that no result steps."""

from abc import abstractmethod
from collections.abc import Callable
from typing import TypeVar

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.media.carrier import names_gas
from hydroxl.media.rheology import has_yield_stress
from hydroxl.models.base import AUTO, FlowModel, SettlingModel
from hydroxl.models.four_component import FourComponent
from hydroxl.models.herschel_bulkley import HerschelBulkley
from hydroxl.models.kril import Kril
from hydroxl.models.paste import CarryingPaste
from hydroxl.models.ranges import Span, review_riser
from hydroxl.models.wasp import ThickWasp, VehicleAndBed, Wasp
from hydroxl.physics.arrays import (
    GRAVITY,
    NAN,
    ONE,
    ZERO,
    Mask,
    Real,
    Text,
    anywhere,
    everywhere,
    is_nan,
    maximum,
    minimum,
    negate,
    power,
    text_where,
    where,
)
from hydroxl.physics.deposition import holding_stress
from hydroxl.physics.ramps import blend, ramp

_SUBJECT, _CALIBRATE = "the models that auto chooses from", "calibrate auto_factor on a loop test"
# A bed's loss comes in from this share of the velocity of transition, and is whole once the flow is turbulent.
NEAR_TRANSITION = 0.8
# The shear rate, in 1/s, at which the slope of a curved rheogram stands for its plastic viscosity.
HIGH_SHEAR = 1000.0
# That at which a rheology is set beside the carrier's.
LOW_SHEAR = 100.0
_SETTLING_NAMES = ("wasp", "wasp and four-component", "four-component")
_Wasp = TypeVar("_Wasp", bound=VehicleAndBed)


def _by_sieves(wasp: _Wasp) -> _Wasp:
    wasp.is_by_sieves = True
    return wasp


def _by_weight(weight: Real, first: Text, both: Text, second: Text) -> Text:
    return text_where(weight == 0, first, text_where(weight == 1, second, both))


class Chosen(FlowModel):
    """What the forms of `auto` share."""

    @abstractmethod
    def unscaled(self, velocity: Real) -> Real: ...

    def gradient(self, velocity: Real) -> Real:
        return self.scaled(self.unscaled(velocity), velocity)

    def scaled(self, gradient: Real, velocity: Real) -> Real:
        factor = self.given.number("auto_factor")
        if everywhere(factor == 1):
            return gradient
        carrier = self.pipe.carrier_gradient(velocity)
        return carrier + factor * (gradient - carrier)

    @property
    def is_calibrated(self) -> bool:
        constants = (*self.constants, *Wasp.constants, *FourComponent.constants)
        return any(self.given.has(constant.name) for constant in constants)


class Auto(Chosen, SettlingModel):
    name = AUTO
    summary = (
        "The method that suits the slurry: wasp for fine solids, four-component for coarse, or a paste's law"
    )
    source = "Wasp, Kenny and Gandhi; Wilson and Sellgren; or a paste's exact law. The choice is hydroxl's"
    valid = "above deposition; cv to 0.4, or to 0.35 in suspension; with a rheology, any cv if laminar, else to 0.5"
    inputs = ("solids_density", "particle_size", "d85", "grading", "minerals", "rheology", "angle")
    constants = (
        Quantity("auto_factor", "", "Scales the loss that the solids add to the carrier's", POSITIVE, 1.0),
    )

    @classmethod
    def suited_to(cls, given: Given) -> type[FlowModel]:
        if names_gas(given):
            return AutoGas
        if given.has("consistency") or given.has("flow_index"):
            return AutoCurved
        return AutoPlastic if has_yield_stress(given) or given.has("plastic_viscosity") else cls

    @lazy
    def fine(self) -> Wasp:
        return _by_sieves(Wasp(self.pipe))

    @lazy
    def coarse(self) -> FourComponent:
        return FourComponent(self.pipe)

    def weighed(self, fine: Callable[[], Real], coarse: Callable[[], Real]) -> tuple[Real, Real]:
        """The loss, and the weight in it of that for coarse solids. A coarse tail counts only to raise the loss.

        A model that has no weight in any case is not calculated.
        """
        least, most = self.grains.median_coarseness, self.grains.coarseness
        by_fine = NAN if everywhere(least == 1) else fine()
        by_coarse = coarse() if anywhere(most > 0) else NAN
        weight = where(by_coarse < by_fine, least, most)
        return blend(by_fine, by_coarse, weight), weight

    def _weighed_at(self, velocity: Real) -> tuple[Real, Real]:
        return self.weighed(lambda: self.fine.gradient(velocity), lambda: self.coarse.gradient(velocity))

    def unscaled(self, velocity: Real) -> Real:
        return self._weighed_at(velocity)[0]

    def weight(self, velocity: Real) -> Real:
        most = self.grains.coarseness
        return most if everywhere(most == self.grains.median_coarseness) else self._weighed_at(velocity)[1]

    def reynolds(self, velocity: Real) -> Real:
        weight = self.grains.coarseness
        fine = NAN if everywhere(weight == 1) else self.fine.reynolds(velocity)
        return blend(fine, self.coarse.reynolds(velocity) if anywhere(weight > 0) else NAN, weight)

    def share_by(self, name: str, velocity: Real) -> Real:
        if name not in (Wasp.name, FourComponent.name):
            return ZERO
        return 1 - self.weight(velocity) if name == Wasp.name else self.weight(velocity)

    def choice(self, velocity: Real) -> Text:
        return _by_weight(self.weight(velocity), *(f"{AUTO}: {name}" for name in _SETTLING_NAMES))

    def reason(self, velocity: Real) -> Text:
        return _by_weight(
            self.weight(velocity),
            "the solids are fine, and travel mostly in suspension",
            "the solids are between fine and coarse, so the two losses are blended",
            "the solids are coarse or broadly graded, and much of their weight bears on the wall",
        )

    def review(self, velocity: Real) -> None:
        weight = self.weight(velocity)
        self.pipe.review_friction(self.reynolds(velocity))
        for cases, most in ((weight > 0, 0.4), (weight == 0, 0.5)):
            Span(cv=(0, most)).review(self, _SUBJECT, _CALIBRATE, cases=cases)
        review_riser(self, velocity, self.grains.median)
        if anywhere(weight < 1):
            self.fine.review_vehicle(self.fine.split(velocity).vehicle, velocity, weight < 1)
            self.fine.review_top_sieve()
        if anywhere(weight > 0):
            self.coarse.review_fines(weight == 1)


class AutoGas(Kril, is_listed=False):
    def choice(self, velocity: Real) -> Text:
        return f"{AUTO}: kril"

    def reason(self, velocity: Real) -> Text:
        return "the carrier is a gas, and no other model is for one"


class AutoPaste(Chosen, CarryingPaste, is_listed=False):
    """One fluid by its exact laminar law. Turbulent, it feels the wall's roughness, and coarse grains add a bed."""

    name, summary, source, valid = Auto.name, Auto.summary, Auto.source, Auto.valid
    inputs, constants = Auto.inputs, Auto.constants

    @abstractmethod
    def fluid_gradient(self, velocity: Real) -> Real: ...

    @abstractmethod
    def with_fine_bed(self, velocity: Real, fluid: Real) -> Real: ...

    @abstractmethod
    def stress_at(self, shear_rate: float) -> Real: ...

    @lazy
    def yield_stress(self) -> Real:
        return self.slurry.yield_stress

    @lazy
    def wasp(self) -> ThickWasp:
        return _by_sieves(ThickWasp(self.pipe))

    @lazy
    def settling(self) -> Auto:
        """The same slurry without its rheology."""
        return Auto(self.pipe)

    @lazy
    def has_grains(self) -> bool:
        return self.slurry.solids.has_size and self.slurry.has_solids_density

    def turbulence(self, velocity: Real) -> Real:
        return ramp(velocity / self.transition_velocity, NEAR_TRANSITION, 1.0)

    @lazy
    def thinness(self) -> Real:
        """1 for a rheology that is the carrier's own, which changes nothing, and 0 from twice its stress."""
        if not self.has_grains:
            return ZERO
        return ramp(self.stress_at(LOW_SHEAR) / (LOW_SHEAR * self.slurry.carrier.viscosity), 2.0, 1.0)

    @lazy
    def sinking(self) -> Real:
        """How far the coarse grains fall through the paste even at rest."""
        excess = self.slurry.solids.density - self.slurry.carrier.density
        return ramp(
            self.yield_stress / holding_stress(self.grains.tail_size, maximum(excess, 1e-9)), 1.0, 0.5
        )

    def bed_weight(self, velocity: Real) -> Real:
        return maximum(self.turbulence(velocity), self.sinking) if self.has_grains else ZERO

    def with_coarse_bed(self, velocity: Real, fluid: Real) -> Real:
        """The bed's loss is what four-component adds to a liquid of the slurry's density."""
        liquid = self.slurry.relative_density * self.pipe.carrier_gradient(velocity)
        return fluid + maximum(self.settling.coarse.gradient(velocity) - liquid, 0.0)

    def with_bed(self, velocity: Real, fluid: Real) -> tuple[Real, Real]:
        return self.settling.weighed(
            lambda: self.with_fine_bed(velocity, fluid), lambda: self.with_coarse_bed(velocity, fluid)
        )

    def coarse_weight(self, velocity: Real) -> Real:
        """That of four-component in the bed's loss."""
        has_bed = self.bed_weight(velocity) > 0
        if not (anywhere(has_bed) and anywhere(self.grains.coarseness > 0)):
            return ZERO
        return where(has_bed, self.with_bed(velocity, self.fluid_gradient(velocity))[1], ZERO)

    def unscaled(self, velocity: Real) -> Real:
        loss, weight = self.fluid_gradient(velocity), self.bed_weight(velocity)
        if anywhere(weight != 0):
            loss = blend(loss, self.with_bed(velocity, loss)[0], weight)
        return (
            blend(loss, self.settling.unscaled(velocity), self.thinness)
            if anywhere(self.thinness > 0)
            else loss
        )

    def sweeping_gradient(self, velocity: Real) -> Real:
        return self.scaled(self.fluid_gradient(velocity), velocity) * self.slurry.carrier.density * GRAVITY

    def bed_loss_share(self, velocity: Real) -> Real:
        return 1 - self.fluid_gradient(velocity) / self.unscaled(velocity)

    def settling_share(self, velocity: Real) -> Real:
        """How far this is the loss of settling solids, of which no paste's law is a measure."""
        if not self.has_grains:
            return ZERO
        return maximum(self.thinness, self.grains.coarseness * self.bed_weight(velocity))

    def share_by(self, name: str, velocity: Real) -> Real:
        return self.coarse_weight(velocity) if name == FourComponent.name else ZERO

    def reason(self, velocity: Real) -> Text:
        grains = "; its coarse grains add a bed" if self.has_grains else ""
        if everywhere(is_nan(velocity)):
            return "the slurry has a rheology, and the law depends on whether its flow is turbulent"
        laminar = text_where(
            self.bed_weight(velocity) > 0,
            "the paste is laminar, and too thin to hold its coarse grains, which add a bed",
            "the paste is laminar, where the law for its rheogram is exact",
        )
        return _by_weight(
            self.turbulence(velocity),
            laminar,
            "the paste is nearly turbulent" + grains.replace("add", "begin to add"),
            "the paste is turbulent, and feels the wall's roughness" + grains,
        )

    def review(self, velocity: Real) -> None:
        turbulent = self.is_turbulent(velocity)
        if self.has_grains and anywhere(turbulent):
            is_coarse = self.coarse_weight(velocity) > 0
            for cases, most in ((is_coarse, 0.4), (negate(is_coarse), 0.5)):
                Span(cv=(0, most)).review(self, _SUBJECT, _CALIBRATE, cases=turbulent & cases)
            review_riser(self, where(turbulent, velocity, NAN), self.grains.median)
            self.wasp.review_top_sieve(turbulent)


class AutoPlastic(AutoPaste):
    """A straight rheogram."""

    def find_transition_velocity(self) -> Real:
        return self.wasp.transition_velocity

    def fluid_gradient(self, velocity: Real) -> Real:
        return self.gradient_of(self.wasp.vehicle_stress(velocity, self.slurry.density, self.wasp.viscosity))

    def with_fine_bed(self, velocity: Real, fluid: Real) -> Real:
        return self.wasp.gradient(velocity)

    def stress_at(self, shear_rate: float) -> Real:
        return self.yield_stress + self.wasp.viscosity * shear_rate

    def reynolds(self, velocity: Real) -> Real:
        return self.slurry.density * velocity * self.pipe.diameter / self.wasp.viscosity

    def share_by(self, name: str, velocity: Real) -> Real:
        return ONE if name == Wasp.name else super().share_by(name, velocity)

    def choice(self, velocity: Real) -> Text:
        weight = self.coarse_weight(velocity)
        bed = _by_weight(weight, *(f"{AUTO}: {name}" for name in _SETTLING_NAMES))
        names = (" and wasp", ", wasp and four-component", " and four-component")
        both = _by_weight(weight, *(f"{AUTO}: bingham{name}" for name in names))
        return _by_weight(
            maximum(self.turbulence(velocity), self.bed_weight(velocity)), f"{AUTO}: bingham", both, bed
        )

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(where(self.is_turbulent(velocity), self.reynolds(velocity), NAN))
        super().review(velocity)

    def review_drag_reduction(self) -> None:
        """The turbulent friction is the pipe's, so it is reduced."""


class AutoCurved(AutoPaste):
    """A curved rheogram."""

    @lazy
    def paste(self) -> HerschelBulkley:
        paste = HerschelBulkley(self.pipe)
        paste.yield_stress = self.yield_stress
        return paste

    @lazy
    def wasp(self) -> ThickWasp:
        wasp, (consistency, index) = _by_sieves(ThickWasp(self.pipe)), self.paste.curve
        slope = index * consistency * power(HIGH_SHEAR, index - 1)
        wasp.viscosity = maximum(slope, self.slurry.carrier.viscosity)
        return wasp

    def find_transition_velocity(self) -> Real:
        return self.paste.transition_velocity

    def is_turbulent(self, velocity: Real) -> Mask:
        return self.paste.is_turbulent(velocity)

    def roughness_stress(self, velocity: Real, smooth: Real) -> Real:
        """Colebrook's share of the smooth wall's stress, but no more than turbulence itself has added."""
        flow, moving = self.paste.flow, where(velocity == 0, ONE, velocity)
        turbulent = smooth - flow.laminar_stress(moving)
        reynolds = self.slurry.density * moving * self.pipe.diameter / flow.wall_viscosity(smooth)
        added = self.added_by_roughness(reynolds)
        return where(turbulent > 0, minimum(added * smooth, turbulent), 0 * smooth)

    def fluid_gradient(self, velocity: Real) -> Real:
        smooth = self.paste.wall_stress(velocity)
        return self.gradient_of(smooth + self.roughness_stress(velocity, smooth))

    def with_fine_bed(self, velocity: Real, fluid: Real) -> Real:
        return fluid + self.wasp.split(velocity).bed_gradient

    def stress_at(self, shear_rate: float) -> Real:
        consistency, index = self.paste.curve
        return self.yield_stress + consistency * power(shear_rate, index)

    def reynolds(self, velocity: Real) -> Real:
        return self.paste.reynolds(velocity)

    def share_by(self, name: str, velocity: Real) -> Real:
        return ONE if name == HerschelBulkley.name else super().share_by(name, velocity)

    def choice(self, velocity: Real) -> Text:
        name = f"{AUTO}: herschel-bulkley"
        return text_where(self.coarse_weight(velocity) > 0, f"{name} and four-component", name)

    def review(self, velocity: Real) -> None:
        self.paste.review_turbulent_law(velocity)
        self.review_friction_constants(self.is_turbulent(velocity), "give roughness instead")
        super().review(velocity)
