"""The shape that every model has."""

import math
from abc import ABC, abstractmethod
from contextlib import suppress
from typing import ClassVar, NamedTuple

import numpy as np

from hydroxl.cases.concerns import DEPOSITION
from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import Fault, MissingInput, NotApplicable
from hydroxl.media.pipe import Pipe
from hydroxl.models.grains import LEAST_SHARE, TAIL_SHARE, Grains
from hydroxl.physics import deposition, durand
from hydroxl.physics.arrays import (
    GRAVITY,
    ONE,
    ZERO,
    Mask,
    Real,
    Text,
    anywhere,
    log10,
    maximum,
    minimum,
    negate,
    power,
    text_where,
    where,
)

AUTO = "auto"
USE_AUTO, USE_AUTO_CRITICAL = 'use "model", "auto"', 'use "critical_model", "auto"'
# A riser should run at this many times its grains' settling velocity.
RISER_MARGIN = 4.0
# A gas riser usually runs at this many times its choking velocity.
CHOKING_MARGIN = 1.5
# Degrees from level, beyond which a bed has less and less to lie on.
STEEP = 70.0
_FINES = 0.15e-3
# A velocity with no term for cv fades below this one, so that a trace of solids tends to clear water.
_TRACE = 1e-3
COARSE_DOUBT = "the coarsest or densest grains may deposit"

MODELS: dict[str, type["FlowModel"]] = {}
CRITICAL_MODELS: dict[str, type["CriticalModel"]] = {}


def rounded_up(velocity: Real) -> Real:
    """To the three figures that a status shows, so that a velocity is enough as it is read."""
    unit = power(10.0, np.floor(log10(maximum(velocity, 1e-9))) - 2)
    enough: Real = np.ceil(velocity * (1 + 1e-9) / unit) * unit
    return enough


class Balance(NamedTuple):
    """A pump that offers the gradient supply − droop·V^q to a pipe whose carrier loses friction·V^q."""

    supply: Real
    droop: Real
    friction: Real
    exponent: Real


class DepositionMargin(NamedTuple):
    """How clear of deposition a pipe runs. It passes where value ≥ limit, but `doubt` bars PASS, for `reason`."""

    value: Real
    limit: Real
    doubt: Mask = False
    reason: str = ""


class Model:
    """A published method, set up for one pipe and slurry.

    Keep what does not depend on velocity in lazy attributes: solvers call the rest many times.
    Everything is elementwise, and a velocity may have more axes than the inputs.
    """

    name: ClassVar[str]
    summary: ClassVar[str]
    source: ClassVar[str]
    valid: ClassVar[str]
    # The shared inputs that it reads beyond pipe, carrier and concentration, and its own.
    inputs: ClassVar[tuple[str, ...]] = ()
    constants: ClassVar[tuple[Quantity, ...]] = ()

    def __init__(self, pipe: Pipe) -> None:
        self.pipe = pipe
        self.given = pipe.given
        self.slurry = pipe.slurry

    @lazy
    def grains(self) -> Grains:
        return Grains(self.pipe)

    def _reason_for(self, role: str, default: str) -> str:
        return f"{role} names it" if self.given.has(role) else default

    @lazy
    def bed_share(self) -> Real:
        """How far a bed can lie in this pipe: 1 unless it is steep, and 0 if it is vertical."""
        if not self.given.has("angle"):
            return ONE
        return minimum(self.pipe.cos_angle / math.cos(math.radians(STEEP)), ONE)


class CriticalModel(Model, ABC):
    """The velocity below which solids deposit."""

    # Whether the method itself allows for these.
    has_own_floor: ClassVar[bool] = False
    has_own_riser: ClassVar[bool] = False
    includes_tails: ClassVar[bool] = False
    # The least d50 of its range, in metres.
    finest: ClassVar[float] = 0.0

    def __init_subclass__(cls) -> None:
        if "name" in vars(cls):
            CRITICAL_MODELS[cls.name] = cls

    @abstractmethod
    def velocity(self) -> Real:
        """By the published method alone."""

    @abstractmethod
    def review(self) -> None:
        """Warn of the cases outside the model's range."""

    def suitability(self) -> Real:
        """1 within its range, fading to 0 just outside it. Only the methods in `comparison` need one."""
        raise NotImplementedError

    @property
    def choice(self) -> Text:
        """The method that gave the velocity."""
        return self.name

    @property
    def reason(self) -> Text:
        return self._reason_for("critical_model", "it is the default for this carrier")

    @lazy
    def trace(self) -> Real:
        return minimum(self.slurry.cv / _TRACE, ONE)

    @lazy
    def riser_share(self) -> Real:
        """How far the pipe is a riser. A downcomer is none, as its solids land in the bend at its foot."""
        return where(self.pipe.angle > 0, 1 - self.bed_share, ZERO) if self.given.has("angle") else ZERO

    @lazy
    def choking_share(self) -> Real:
        """How far the velocity is that of choking."""
        return ZERO

    @lazy
    def unbounded(self) -> Real:
        return self.velocity()

    @lazy
    def thomas_velocity(self) -> Real:
        """The least at which any grains deposit from turbulent flow."""
        slurry = self.slurry
        least = deposition.thomas(
            self.pipe.diameter, slurry.solids.submerged_sg, slurry.carrier.kinematic_viscosity
        )
        return least * self.trace

    @lazy
    def bounded(self) -> Real:
        """The method's velocity, not below Thomas'. In a riser the flow need only outrun the grains."""
        slurry, velocity = self.slurry, self.unbounded
        if slurry.carrier.is_gas:
            return velocity
        if not self.has_own_floor:
            velocity = maximum(
                velocity, self.thomas_velocity * (self.bed_share if self.has_own_riser else ONE)
            )
        if self.has_own_riser or not anywhere(self.bed_share < 1):
            return velocity
        bed = where(self.pipe.angle > 0, self.bed_share, ONE)
        outrunning = where(slurry.cv > 0, RISER_MARGIN * slurry.solids.settling_velocity, 0.0)
        return velocity * bed + outrunning * (1 - bed)

    @lazy
    def fines_are_held(self) -> Mask:
        """Fine grains that a yield stress holds at rest. A velocity for clear carrier errs on their safe side."""
        slurry = self.slurry
        if not slurry.has_yield_stress:
            return False
        size, excess = self.pipe.grain_size, slurry.solids.density - slurry.carrier.density
        return (size < _FINES) & (slurry.yield_stress >= deposition.holding_stress(size, excess))

    def review_failure(self, too_slow: Mask) -> None:
        """`review` is silent where the method is beyond its range on the safe side. A flow that fails by it is told."""
        self.given.warn(
            too_slow & self.fines_are_held & (self.pipe.grain_size < self.finest),
            "the {} deposition velocity is outside its range for grains as fine as {:.3g} mm, and may read high; {}",
            *(self.name, 1000 * self.pipe.grain_size, USE_AUTO_CRITICAL),
            check=DEPOSITION,
        )


class FlowModel(Model, ABC):
    """The friction loss at a velocity."""

    carries_in_gas: ClassVar[bool] = False
    has_closed_form: ClassVar[bool] = False
    takes_yield_stress: ClassVar[bool] = False

    def __init_subclass__(cls, is_listed: bool = True) -> None:
        if "name" in vars(cls) and is_listed:
            MODELS[cls.name] = cls

    @classmethod
    def suited_to(cls, given: Given) -> type["FlowModel"]:
        """The form of the model for these inputs, if it has several."""
        return cls

    def suitability(self, velocity: Real) -> Real:
        """1 well within its range, fading to 0 at its edge. Only the models in `comparison` need one."""
        raise NotImplementedError

    def share_by(self, name: str, velocity: Real) -> Real:
        """How much of this loss is the named model's."""
        return ONE if name == self.name else ZERO

    def bed_loss_share(self, velocity: Real) -> Real:
        """How much of the loss is a bed's."""
        return ZERO

    def choice(self, velocity: Real) -> Text:
        """The method that gave the loss."""
        return self.name

    def reason(self, velocity: Real) -> Text:
        return self._reason_for("model", "it is the default for these inputs")

    def gradient_of(self, wall_stress: Real) -> Real:
        return 4 * wall_stress / (self.slurry.carrier.density * GRAVITY * self.pipe.diameter)

    @abstractmethod
    def gradient(self, velocity: Real) -> Real:
        """Metres of carrier per metre of pipe, lift excluded."""

    @abstractmethod
    def review(self, velocity: Real) -> None:
        """Warn of the cases outside the model's range."""

    @abstractmethod
    def regime(self, velocity: Real) -> Text: ...

    @abstractmethod
    def find_critical_velocity(self) -> Real:
        """Above it, turbulence keeps the solids from depositing."""

    @lazy
    def critical_model(self) -> CriticalModel:
        default = "kril" if self.slurry.carrier.is_gas else "durand"
        if self.given.has("critical_model"):
            return CRITICAL_MODELS[self.given.text("critical_model")](self.pipe)
        is_auto = self.given.chooses("model", AUTO)
        return CRITICAL_MODELS[AUTO if is_auto else default](self.pipe)

    @lazy
    def critical_velocity(self) -> Real:
        return self.find_critical_velocity()

    @property
    def critical_choice(self) -> Text:
        return "given" if self.given.has("critical_velocity") else self.critical_model.choice

    @property
    def critical_reason(self) -> Text:
        return (
            "critical_velocity is given"
            if self.given.has("critical_velocity")
            else self.critical_model.reason
        )

    @lazy
    def coarse_velocity(self) -> Real:
        """Durand's velocity for the grains that drop first, carried by the slurry; 0 if only d50 is known."""
        given, slurry, solids = self.given, self.slurry, self.slurry.solids
        if (
            given.has("critical_velocity")
            or slurry.is_clear
            or not solids.has_spread
            or slurry.carrier.is_gas
            or self.critical_model.includes_tails
        ):
            return ZERO
        tails: list[tuple[Real, Real, Real]] = []
        with suppress(MissingInput):
            tails.append((solids.density, solids.d85, TAIL_SHARE))
        if given.has("minerals"):
            tails += [
                (part.density, part.size, part.share * solids.density / part.density)
                for part in solids.components
                if part.share >= LEAST_SHARE
            ]
        level: Real = ZERO
        for density, size, share in tails:
            submerged_sg = maximum(density / slurry.density - 1, ZERO)
            own = durand.deposition_velocity(self.pipe.diameter, size, submerged_sg, share * slurry.cv)
            level = maximum(level, own)
        return level * self.bed_share

    def warn_of_coarse(self, cases: Mask) -> None:
        self.given.warn(
            cases,
            "the critical velocity is d50's, but {} may deposit below {:.3g} m/s; {}, which includes them",
            "a coarser or denser mineral" if self.given.has("minerals") else "grains of the size d85",
            self.coarse_velocity,
            USE_AUTO_CRITICAL,
            check=DEPOSITION,
        )

    def deposition_margin(self, velocity: Real) -> DepositionMargin:
        critical = self.critical_velocity
        template = "the critical velocity is 0, as there are no solids, so there is no ratio to it"
        critical = self.given.refuse(critical == 0, critical, template, fault=Fault.NO_SOLUTION)
        return DepositionMargin(
            velocity / critical, self.least_ratio, velocity < self.coarse_velocity, COARSE_DOUBT
        )

    @lazy
    def choking_share(self) -> Real:
        is_modelled = self.slurry.carrier.is_gas and not self.given.has("critical_velocity")
        return self.critical_model.choking_share if is_modelled else ZERO

    @lazy
    def least_ratio(self) -> Real:
        """min_velocity_ratio. Unless that is given, a gas riser keeps the usual margin over choking."""
        ratio = self.given.number("min_velocity_ratio")
        if self.given.has("min_velocity_ratio"):
            return ratio
        return ratio + self.choking_share * (CHOKING_MARGIN - ratio)

    @lazy
    def safe_velocity(self) -> Real:
        """The velocity to advise: from it on, the deposition margin passes."""
        return rounded_up(maximum(self.least_ratio * self.critical_velocity, self.coarse_velocity))

    def review_margin(self, velocity: Real) -> None:
        """Say what a deposition margin that fails rests on, where no other warning does."""
        self.review_failure(velocity < self.least_ratio * self.critical_velocity)

    def review_failure(self, too_slow: Mask) -> None:
        if anywhere(too_slow) and not self.given.has("critical_velocity"):
            self.critical_model.review_failure(too_slow)

    def reynolds(self, velocity: Real) -> Real:
        return self.pipe.reynolds(velocity)

    def friction_factor(self, velocity: Real) -> Real:
        return self.pipe.friction_factor(self.reynolds(velocity))

    def analytic_velocity(self, balance: Balance, stable: bool) -> Real:
        """The root of the balance, NaN where there is none. Only if `has_closed_form`."""
        raise NotImplementedError

    def review_critical_velocity(self) -> None:
        """Warn of the cases outside the range of the method for the critical velocity."""
        if self.slurry.has_yield_stress and not self.takes_yield_stress:
            self.given.warn(
                self.slurry.yield_stress > 0,
                "yield_stress of {:.3g} Pa{} is ignored by a model for settling solids, which may read far too "
                "low; " + USE_AUTO,
                self.slurry.yield_stress,
                "" if self.given.has("yield_stress") else ", from rheology,",
            )

    def review_flow(self, velocity: Real) -> None:
        """Warn of a flow that the model may describe well, but that should not be run or be relied on."""
        if self.slurry.has_yield_stress:
            least = 4 * self.slurry.yield_stress / self.pipe.diameter
            loss = self.pressure_gradient(velocity)
            self.given.warn(
                loss < least * (1 - 1e-9),
                "the loss of {:.4g} Pa/m is below 4·τ0/D = {:.4g} Pa/m, under which this yield_stress lets "
                "nothing flow; " + USE_AUTO,
                *(loss, least),
            )

    def pressure_gradient(self, velocity: Real) -> Real:
        return self.gradient(velocity) * self.slurry.carrier.density * GRAVITY

    def warn_of_deposit(self, cases: Mask, velocity: Real, critical: Real) -> None:
        if not anywhere(cases):
            return
        # It asks for a velocity, as another warning may rule out a smaller bore or a greater flow.
        self.given.warn(
            cases,
            "velocity {:.3g} m/s is below the critical velocity {:.3g} m/s (k = {:.3g}, under 1), so {} and the "
            "line may block; run it at {:.3g} m/s or more",
            *(velocity, critical, velocity / critical),
            text_where(self.choking_share > 0.5, "the riser chokes", "solids deposit")
            if self.slurry.carrier.is_gas
            else "solids deposit",
            self.safe_velocity,
            check=DEPOSITION,
        )

    @property
    def is_calibrated(self) -> bool:
        """With constants of the user's own it rests on readings, which its peers do not."""
        return any(self.given.has(constant.name) for constant in self.constants)

    def is_comparable(self, velocity: Real) -> Mask:
        """Where a status should say that other models disagree with this one."""
        return not (self.slurry.carrier.is_gas or self.is_calibrated)


class SettlingModel(FlowModel):
    def find_critical_velocity(self) -> Real:
        if self.given.has("critical_velocity"):
            return self.given.number("critical_velocity")
        return self.critical_model.bounded

    def bed_loss_share(self, velocity: Real) -> Real:
        return 1 - self.slurry.relative_density * self.pipe.carrier_gradient(velocity) / self.gradient(
            velocity
        )

    def regime(self, velocity: Real) -> Text:
        critical = self.critical_velocity
        return text_where(velocity < critical, "deposit", text_where(velocity >= critical, "no deposit", ""))

    def review_critical_velocity(self) -> None:
        super().review_critical_velocity()
        if not self.given.has("critical_velocity"):
            self.critical_model.review()

    def review_flow(self, velocity: Real) -> None:
        super().review_flow(velocity)
        try:
            critical = self.critical_velocity
        except MissingInput as error:
            self.given.warn(True, "deposition is not checked without critical_velocity: {}", error.reason)
            return
        slow = (self.slurry.cv > 0) & (velocity < critical * (1 - 1e-9))
        self.warn_of_deposit(slow, velocity, critical)
        self.review_failure(slow)
        if anywhere(self.choking_share > 0):
            self.given.warn(
                (self.choking_share > 0.5)
                & (velocity < self.least_ratio * critical * (1 - 1e-9))
                & negate(slow),
                "velocity {:.3g} m/s is near the {:.3g} m/s at which the riser chokes; run it at {:.3g} m/s or more",
                *(velocity, critical, self.safe_velocity),
                check=DEPOSITION,
            )
        if self.slurry.solids.has_spread:
            self.warn_of_coarse((velocity < self.coarse_velocity) & negate(slow))

    def is_comparable(self, velocity: Real) -> Mask:
        try:
            is_clear = velocity >= self.critical_velocity * (1 - 1e-9)
        except MissingInput:
            return False
        return super().is_comparable(velocity) & (self.slurry.cv > 0) & is_clear


class PasteModel(FlowModel):
    """A slurry with a yield stress. Re and λ are on the slurry's own density."""

    takes_yield_stress = True

    @lazy
    def yield_stress(self) -> Real:
        return self.slurry.rheological("yield_stress")

    def friction_factor(self, velocity: Real) -> Real:
        dynamic_head = self.slurry.relative_density * velocity * velocity / (2 * GRAVITY)
        return self.gradient(velocity) * self.pipe.diameter / dynamic_head


class ClearCarrier(FlowModel):
    """Stands in for any settling model when there are no solids, and none are described."""

    carries_in_gas = True

    def choice(self, velocity: Real) -> Text:
        return f"{AUTO}: the carrier alone"

    @property
    def critical_reason(self) -> Text:
        return "there are no solids to deposit"

    def reason(self, velocity: Real) -> Text:
        return "there are no solids, so the loss is the carrier's"

    def gradient(self, velocity: Real) -> Real:
        return self.pipe.carrier_gradient(velocity)

    def review(self, velocity: Real) -> None:
        self.pipe.review_friction(self.reynolds(velocity))

    def regime(self, velocity: Real) -> Text:
        return "no deposit"

    def review_margin(self, velocity: Real) -> None:
        """Nothing can deposit."""

    def find_critical_velocity(self) -> Real:
        raise NotApplicable("there are no solids to deposit, so there is no critical velocity")
