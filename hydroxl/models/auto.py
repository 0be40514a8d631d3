"""The loss by whichever method suits the slurry. One passes into the next gradually, so that no result steps."""

from abc import abstractmethod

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
from hydroxl.models.wasp import ThickWasp, Wasp
from hydroxl.physics.arrays import (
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
    power,
    text_where,
    where,
)
from hydroxl.physics.ramps import blend, ramp

_SUBJECT, _CALIBRATE = "the models that auto chooses from", "calibrate auto_factor on a loop test"
# A bed's loss comes in from this share of the velocity of transition, and is whole once the flow is turbulent.
NEAR_TRANSITION = 0.8
# The shear rate, in 1/s, at which the slope of a curved rheogram stands for its plastic viscosity.
HIGH_SHEAR = 1000.0


def _by_weight(weight: Real, first: str, both: str, second: str) -> Text:
    return text_where(weight == 0, first, text_where(weight == 1, second, both))


class Chosen(FlowModel):
    """What the forms of `auto` share."""

    @abstractmethod
    def unscaled(self, velocity: Real) -> Real: ...

    def gradient(self, velocity: Real) -> Real:
        gradient, factor = self.unscaled(velocity), self.given.number("auto_factor")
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
    source = "Those of the models that it chooses from. The choice is hydroxl's"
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
        return Wasp(self.pipe)

    @lazy
    def coarse(self) -> FourComponent:
        return FourComponent(self.pipe)

    def _blended(self, result: str, velocity: Real) -> Real:
        """A model that has no weight in any case is not calculated."""
        weight = self.grains.coarseness
        fine = NAN if everywhere(weight == 1) else getattr(self.fine, result)(velocity)
        coarse = getattr(self.coarse, result)(velocity) if anywhere(weight > 0) else NAN
        return blend(fine, coarse, weight)

    def unscaled(self, velocity: Real) -> Real:
        return self._blended("gradient", velocity)

    def reynolds(self, velocity: Real) -> Real:
        return self._blended("reynolds", velocity)

    def share_by(self, name: str) -> Real:
        weight = self.grains.coarseness
        return {Wasp.name: 1 - weight, FourComponent.name: weight}.get(name, ZERO)

    def choice(self, velocity: Real) -> Text:
        names = ("wasp", "wasp and four-component", "four-component")
        return _by_weight(self.grains.coarseness, *(f"{AUTO}: {name}" for name in names))

    def reason(self, velocity: Real) -> Text:
        return _by_weight(
            self.grains.coarseness,
            "the solids are fine, and travel mostly in suspension",
            "the solids are between fine and coarse, so the two losses are blended",
            "the solids are coarse or broadly graded, and much of their weight bears on the wall",
        )

    def review(self, velocity: Real) -> None:
        weight = self.grains.coarseness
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
    def with_bed(self, velocity: Real, fluid: Real) -> Real: ...

    @lazy
    def yield_stress(self) -> Real:
        return self.slurry.yield_stress

    @lazy
    def wasp(self) -> ThickWasp:
        return ThickWasp(self.pipe)

    @lazy
    def has_grains(self) -> bool:
        return self.slurry.solids.has_size and self.slurry.has_solids_density

    def turbulence(self, velocity: Real) -> Real:
        return ramp(velocity / self.transition_velocity, NEAR_TRANSITION, 1.0)

    def unscaled(self, velocity: Real) -> Real:
        fluid = self.fluid_gradient(velocity)
        if not self.has_grains:
            return fluid
        return blend(fluid, self.with_bed(velocity, fluid), self.turbulence(velocity))

    def bed_loss_share(self, velocity: Real) -> Real:
        return 1 - self.fluid_gradient(velocity) / self.unscaled(velocity)

    def reason(self, velocity: Real) -> Text:
        grains = "; its coarse grains add a bed" if self.has_grains else ""
        if everywhere(is_nan(velocity)):
            return "the slurry has a rheology, and the law depends on whether its flow is turbulent"
        return _by_weight(
            self.turbulence(velocity),
            "the paste is laminar, where the law for its rheogram is exact",
            "the paste is nearly turbulent" + grains.replace("add", "begin to add"),
            "the paste is turbulent, and feels the wall's roughness" + grains,
        )

    def review(self, velocity: Real) -> None:
        turbulent = self.is_turbulent(velocity)
        if self.has_grains and anywhere(turbulent):
            span = Span(size=(0, 22.5), cv=(0, 0.5))
            span.review(self, _SUBJECT, _CALIBRATE, self.grains.median, turbulent)
            review_riser(self, where(turbulent, velocity, NAN), self.grains.median)
            self.wasp.review_top_sieve(turbulent)


class AutoPlastic(AutoPaste):
    """A straight rheogram."""

    def find_transition_velocity(self) -> Real:
        return self.wasp.transition_velocity

    def fluid_gradient(self, velocity: Real) -> Real:
        return self.gradient_of(self.wasp.vehicle_stress(velocity, self.slurry.density, self.wasp.viscosity))

    def with_bed(self, velocity: Real, fluid: Real) -> Real:
        return self.wasp.gradient(velocity)

    def reynolds(self, velocity: Real) -> Real:
        return self.slurry.density * velocity * self.pipe.diameter / self.wasp.viscosity

    def share_by(self, name: str) -> Real:
        return ONE if name == Wasp.name else ZERO

    def choice(self, velocity: Real) -> Text:
        names = ("bingham", "bingham and wasp", "wasp")
        return _by_weight(self.turbulence(velocity), *(f"{AUTO}: {name}" for name in names))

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
        wasp, (consistency, index) = ThickWasp(self.pipe), self.paste.curve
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

    def with_bed(self, velocity: Real, fluid: Real) -> Real:
        return fluid + self.wasp.split(velocity).bed_gradient

    def reynolds(self, velocity: Real) -> Real:
        return self.paste.reynolds(velocity)

    def share_by(self, name: str) -> Real:
        return ONE if name == HerschelBulkley.name else ZERO

    def choice(self, velocity: Real) -> Text:
        return f"{AUTO}: herschel-bulkley"

    def review(self, velocity: Real) -> None:
        self.paste.review_turbulent_law(velocity)
        self.review_friction_constants(self.is_turbulent(velocity), "give roughness instead")
        super().review(velocity)
