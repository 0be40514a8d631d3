"""Wasp's vehicle and bed: what turbulence suspends thickens the carrier, and the rest slides as Durand has it."""

import math
from abc import abstractmethod
from typing import NamedTuple

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.media.rheology import has_yield_stress
from hydroxl.media.sizes import Component
from hydroxl.models.base import USE_AUTO, FlowModel, SettlingModel
from hydroxl.models.paste import CarryingPaste
from hydroxl.models.ranges import EDGE, OTHER_FLOW_MODEL, Span, review_riser
from hydroxl.physics import bingham, durand, friction, mixture, settling
from hydroxl.physics.arrays import (
    ZERO,
    Mask,
    Real,
    absolute,
    anywhere,
    clip,
    exp,
    maximum,
    minimum,
    negate,
    sqrt,
    where,
)
from hydroxl.physics.ramps import ramp

_SPAN = Span(size=(0, 2), cv=(0, 0.5))
# Beyond this, Thomas' viscosity is no stand-in for a rheogram.
_THICKEST_UNMEASURED = 0.35
# Below this d50 a yield stress comes at a lower cv.
_SILT = 20e-6
# The share of a class that is in the vehicle is 10^(−1.8·w/(0.4·u*)).
_SUSPENSION = -1.8 / 0.4 * math.log(10)
_CLASSES = 10
_MOST_PASSES = 200
_SETTLED = 1e-13
_LAMINAR_REYNOLDS, _TURBULENT_REYNOLDS = 2100.0, 3000.0


class Vehicle(NamedTuple):
    """The carrier with the solids that it suspends."""

    cv: Real
    density: Real
    viscosity: Real
    wall_stress: Real


class Split(NamedTuple):
    """The vehicle, and the two losses in metres of carrier per metre."""

    vehicle: Vehicle
    vehicle_gradient: Real
    bed_gradient: Real


class VehicleAndBed(FlowModel):
    # Whether a grading's classes follow its sieves. A tenth's middle size leaps a gap.
    is_by_sieves = False

    @abstractmethod
    def vehicle_viscosity(self, cv: Real) -> Real: ...

    @abstractmethod
    def vehicle_stress(self, velocity: Real, density: Real, viscosity: Real) -> Real: ...

    @abstractmethod
    def review_vehicle(self, vehicle: Vehicle, velocity: Real) -> None: ...

    @lazy
    def classes(self) -> tuple[Component, ...]:
        """The minerals, or tenths of the mass at their middle sizes, or d50. A share here is a cv."""
        solids, cv = self.slurry.solids, self.slurry.cv
        # Reading d50 refuses solids that do not fit the bore, but a fine grading need not reach down to it.
        cv = cv if solids.grading else cv + 0 * self.pipe.grain_size
        if solids.grading and self.is_by_sieves:
            return tuple(
                part._replace(share=cv * part.share) for part in self.grains.classes if part.share > 0
            )
        if curve := solids.grading or solids.log_normal:
            middles = ((number + 0.5) / _CLASSES for number in range(_CLASSES))
            return tuple(Component(solids.density, curve.sizes_at(at), cv / _CLASSES) for at in middles)
        return tuple(
            part._replace(share=cv * part.share * solids.density / part.density) for part in solids.components
        )

    @lazy
    def _bed_weights(self) -> list[Real]:
        """Each class's loss over the carrier's were it all in the bed, if it settled and travelled at 1 m/s."""
        solids, coefficient = self.slurry.solids, self.given.number("wasp_bed_coefficient")
        weights = []
        for density, size, cv in self.classes:
            submerged_sg = solids.submerged_sg_of(density)
            drag = settling.drag_coefficient(size, submerged_sg, 1.0)
            ratio = durand.excess_ratio(1.0, self.pipe.diameter, submerged_sg, drag, coefficient)
            weights.append(cv * ratio * self.pipe.cos_angle)
        return weights

    def _vehicle(self, velocity: Real, cv: Real, excess_density: Real) -> Vehicle:
        density, viscosity = self.slurry.carrier.density + excess_density, self.vehicle_viscosity(cv)
        return Vehicle(cv, density, viscosity, self.vehicle_stress(velocity, density, viscosity))

    def _falls(self, vehicle: Vehicle) -> list[Real]:
        """Each class's settling velocity in the vehicle. A mineral that is lighter than that stays in it."""
        shape, viscosity = self.given.text("particle_shape"), vehicle.viscosity / vehicle.density
        return [
            settling.terminal_velocity(size, maximum(density / vehicle.density - 1, 1e-12), viscosity, shape)
            for density, size, _ in self.classes
        ]

    def split(self, velocity: Real) -> Split:
        """Starts with all the solids in the vehicle, which thins pass by pass until it keeps what it has."""
        carrier, classes = self.slurry.carrier.density, self.classes
        shares: list[Real] = [1.0] * len(classes)
        before: Real = -1.0
        for _ in range(_MOST_PASSES):
            parts = [share * part.share for share, part in zip(shares, classes, strict=True)]
            excess = (cv * (part.density - carrier) for cv, part in zip(parts, classes, strict=True))
            vehicle = self._vehicle(velocity, sum(parts, ZERO), sum(excess, ZERO))
            falls, friction_velocity = self._falls(vehicle), sqrt(vehicle.wall_stress / vehicle.density)
            shares = [exp(_SUSPENSION * fall / friction_velocity) for fall in falls]
            if not anywhere(absolute(vehicle.cv - before) > _SETTLED):
                break
            before = vehicle.cv
        terms = zip(shares, falls, self._bed_weights, strict=True)
        bed = sum(((1 - share) * fall * sqrt(fall) * weight for share, fall, weight in terms), ZERO)
        return Split(
            vehicle,
            self.gradient_of(vehicle.wall_stress),
            where(bed == 0, 0.0, bed * self.pipe.carrier_gradient(velocity) / velocity**3),
        )

    def gradient(self, velocity: Real) -> Real:
        _, vehicle, bed = self.split(velocity)
        return vehicle + bed

    def reynolds(self, velocity: Real) -> Real:
        return self._reynolds_of(self.split(velocity).vehicle, velocity)

    def _reynolds_of(self, vehicle: Vehicle, velocity: Real) -> Real:
        return vehicle.density * velocity * self.pipe.diameter / vehicle.viscosity

    def review(self, velocity: Real) -> None:
        solids, vehicle = self.slurry.solids, self.split(velocity).vehicle
        self.pipe.review_friction(self._reynolds_of(vehicle, velocity))
        self.review_vehicle(vehicle, velocity)
        if solids.grading and solids.grading.shares[0] > 0.5:
            _SPAN._replace(size=Span().size).review(self, "the wasp model", OTHER_FLOW_MODEL)
        else:
            _SPAN.review(self, "the wasp model", OTHER_FLOW_MODEL)
            review_riser(self, velocity)
        self.review_top_sieve()

    def review_top_sieve(self, cases: Mask = True) -> None:
        if grading := self.slurry.solids.grading:
            self.given.warn(
                cases & (grading.shares[-1] < 0.95 - 1e-9),
                "{:.0%} of the solids are above the top sieve of the grading, and they make the bed; add a sieve",
                1 - grading.shares[-1],
            )


class Wasp(VehicleAndBed, SettlingModel):
    name = "wasp"
    summary = "Concentrates and tailings, with or without a yield stress: a vehicle's loss, plus Durand's for the bed"
    source = 'Wasp, Kenny and Gandhi, "Solid-Liquid Flow Slurry Pipeline Transportation"'
    valid = "turbulent, above deposition; d50 to 2 mm, cv to 0.5; a vehicle above cv 0.35 needs its rheology"
    inputs = ("solids_density", "particle_size", "d85", "grading", "minerals", "rheology", "angle")
    constants = (Quantity("wasp_bed_coefficient", "", "Durand's K for the bed", POSITIVE, 82.0),)

    @classmethod
    def suited_to(cls, given: Given) -> type[FlowModel]:
        return ThickWasp if has_yield_stress(given) or given.has("plastic_viscosity") else cls

    def vehicle_viscosity(self, cv: Real) -> Real:
        return self.slurry.carrier.viscosity * mixture.thomas_viscosity_ratio(cv)

    def vehicle_stress(self, velocity: Real, density: Real, viscosity: Real) -> Real:
        factor = self.pipe.friction_factor(density * velocity * self.pipe.diameter / viscosity)
        return where(velocity == 0, 0.0, factor / 8 * density * velocity * velocity)

    def suitability(self, velocity: Real) -> Real:
        """For sand it only repeats Durand, beyond the range of his tests."""
        thin = ramp(self.slurry.cv, _THICKEST_UNMEASURED, _THICKEST_UNMEASURED / EDGE)
        return thin * (1 - self.grains.coarseness)

    def review_vehicle(self, vehicle: Vehicle, velocity: Real, cases: Mask = True) -> None:
        cv, most = vehicle.cv, _THICKEST_UNMEASURED * sqrt(minimum(self.grains.median / _SILT, 1.0))
        self.given.warn(
            cases & (cv > most),
            "the vehicle has a cv of {:.3g}, above {:.2g}, so with grains this fine it may have a yield stress; "
            "measure a rheogram, and give yield_stress and plastic_viscosity",
            *(cv, most),
        )


class ThickWasp(VehicleAndBed, CarryingPaste, is_listed=False):
    """With a measured rheology. That is the whole slurry's, and the vehicle is taken to keep it."""

    name, summary, source, valid = Wasp.name, Wasp.summary, Wasp.source, Wasp.valid
    inputs, constants = Wasp.inputs, Wasp.constants

    @lazy
    def yield_stress(self) -> Real:
        return self.slurry.yield_stress

    @lazy
    def viscosity(self) -> Real:
        return self.slurry.plastic_viscosity

    def vehicle_viscosity(self, cv: Real) -> Real:
        return self.viscosity

    def stresses(self, velocity: Real, density: Real) -> tuple[Real, Real, Real]:
        """Laminar and turbulent, and the Reynolds number."""
        viscosity, diameter = self.viscosity, self.pipe.diameter
        reynolds = density * velocity * diameter / viscosity
        factor = self.pipe.friction_factor(maximum(reynolds, friction.LAMINAR_LIMIT))
        laminar = bingham.laminar_stress(8 * viscosity * velocity / diameter, self.yield_stress)
        return laminar, factor / 8 * density * velocity * velocity, reynolds

    def vehicle_stress(self, velocity: Real, density: Real, viscosity: Real) -> Real:
        """The larger law, reached by a straight blend so that the system curve has no jump."""
        laminar, turbulent, reynolds = self.stresses(velocity, density)
        reach = clip((reynolds - _LAMINAR_REYNOLDS) / (_TURBULENT_REYNOLDS - _LAMINAR_REYNOLDS), 0.0, 1.0)
        return laminar + reach * maximum(turbulent - laminar, 0.0)

    def find_transition_velocity(self) -> Real:
        """Where the two laws cross, but no sooner than Wilson and Thomas' 25·√(τ0/ρ), nor than Re 2100."""
        density = self.slurry.density
        viscous = _LAMINAR_REYNOLDS * self.viscosity / (density * self.pipe.diameter)
        velocity = least = maximum(25 * sqrt(self.yield_stress / density), viscous)
        for _ in range(_MOST_PASSES):
            laminar, turbulent, _ = self.stresses(velocity, density)
            before, velocity = velocity, maximum(least, velocity * sqrt(laminar / turbulent))
            if not anywhere(absolute(velocity / before - 1) > _SETTLED):
                break
        return velocity

    def review_vehicle(self, vehicle: Vehicle, velocity: Real) -> None:
        self.given.warn(
            negate(self.is_turbulent(velocity)) & (velocity >= 0),
            "velocity {:.3g} m/s is below the transition at {:.3g} m/s, and the wasp model is for turbulent flow; "
            + USE_AUTO,
            *(velocity, self.transition_velocity),
        )

    def suitability(self, velocity: Real) -> Real:
        """At any size or cv, as no other paste model sees a bed. Below deposition its term grows without bound."""
        clear = ramp(velocity / maximum(self.critical_velocity, self.transition_velocity), 1.0, 1.1)
        reynolds = self.slurry.density * velocity * self.pipe.diameter / self.viscosity
        return clear * ramp(reynolds, friction.TURBULENT_LIMIT, friction.TURBULENT_LIMIT * EDGE)

    def bed_loss_share(self, velocity: Real) -> Real:
        _, vehicle, bed = self.split(velocity)
        return bed / (vehicle + bed)

    def review_drag_reduction(self) -> None:
        """The vehicle's turbulent friction is the pipe's, so it is reduced."""
