"""What the models of a slurry with a yield stress share: when it is turbulent, and when its grains settle out."""

from abc import abstractmethod
from contextlib import suppress

from hydroxl.cases.concerns import DEPOSITION
from hydroxl.cases.inputs.line import FRICTION_CONSTANTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput
from hydroxl.models import peers
from hydroxl.models.base import (
    COARSE_DOUBT,
    CRITICAL_MODELS,
    USE_AUTO,
    DepositionMargin,
    PasteModel,
    rounded_up,
)
from hydroxl.physics import friction
from hydroxl.physics.arrays import (
    GRAVITY,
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
    text_where,
    where,
)
from hydroxl.physics.deposition import holding_stress
from hydroxl.physics.ramps import ramp

# Colebrook's curve is itself this far from measurement.
TOLERATED = 0.05
# A deposition velocity that is this many times below the transition would not govern, even if it read low.
_REMOTE = 1.5
# A laminar flow sweeps grains along with a wall stress of this many times their weight over their surface.
_SWEEPING = 60.0
# Over its carrier's. A paste lighter than this may be a sludge.
_LIGHT = 1.1
_ROUNDING = 1 - 1e-9
_HALVINGS = 8
_RUN_AT = "; run it at {:.3g} m/s or more"


class CarryingPaste(PasteModel):
    """Turbulent flow must outrun the grains' deposition.

    Laminar flow holds no grains up, so its pressure gradient must move the bed.
    """

    @abstractmethod
    def find_transition_velocity(self) -> Real: ...

    @lazy
    def transition_velocity(self) -> Real:
        return self.find_transition_velocity()

    def is_turbulent(self, velocity: Real) -> Mask:
        return velocity > self.transition_velocity

    def laminar_regime(self, velocity: Real) -> Text:
        return "laminar"

    @property
    def _is_measured(self) -> bool:
        return self.given.has("critical_velocity")

    @lazy
    def deposition_velocity(self) -> Real | None:
        """Given, or the grains' in clear carrier; None if they are not described."""
        if self._is_measured:
            return self.given.number("critical_velocity")
        if self.slurry.is_clear:
            return ZERO
        if not self.slurry.solids.has_size:
            return None
        try:
            return self.critical_model.bounded
        except MissingInput as error:
            self.given.warn(True, "deposition is not checked without critical_velocity: {}", error.reason)
            return None

    def _drops_coarse(self, velocity: Real) -> Mask:
        return self.is_turbulent(velocity) & (velocity < self.coarse_velocity)

    @lazy
    def sweeping_stress(self) -> Real:
        """The wall stress that sweeps the grains along in laminar flow. Sheared, even those held at rest settle."""
        slurry, solids = self.slurry, self.slurry.solids
        if self._is_measured or slurry.is_clear or self.deposition_velocity is None:
            return ZERO
        per_size = _SWEEPING * (solids.density - slurry.density) * GRAVITY / 6
        needed: Real = ZERO
        with suppress(MissingInput):
            held = per_size * self.grains.median
            # A paste may carry aggregate, if its wall stress is at least the weight of a layer of that.
            for density, size, _, weight in self.grains.tails:
                held = maximum(held, weight * (density - slurry.density) * GRAVITY * size)
            needed = where(self.given.number("min_paste_gradient") > 0, held, ZERO)
            size = solids.d85 if solids.has_spread else solids.d50
            sinks = self.yield_stress < holding_stress(size, solids.density - slurry.carrier.density)
            needed = where(sinks, maximum(needed, per_size * size), needed)
        return where(slurry.cv > 0, needed * self.bed_share, ZERO)

    def sweeping_gradient(self, velocity: Real) -> Real:
        """The pressure gradient that moves a bed. What the bed itself adds to the loss is no part of it."""
        return self.pressure_gradient(velocity)

    def _sinks_coarse(self, velocity: Real) -> Mask:
        if not anywhere(self.sweeping_stress > 0):
            return False
        lies = self.sweeping_gradient(velocity) * self.pipe.diameter / 4 < self.sweeping_stress
        return lies & negate(self.is_turbulent(velocity))

    def find_critical_velocity(self) -> Real:
        deposition = self.deposition_velocity
        if deposition is None:
            return self.transition_velocity
        # A measured velocity stands, but the rheology must still make sense.
        transition = self.transition_velocity
        return deposition + 0 * transition if self._is_measured else maximum(deposition, transition)

    @property
    def is_bound_by_grains(self) -> Mask:
        """Where their deposition, and not the transition, is the critical velocity."""
        return self.critical_velocity > self.transition_velocity

    @property
    def _grains_govern(self) -> Mask:
        return self._is_measured or (self.deposition_velocity is not None and self.is_bound_by_grains)

    @property
    def critical_choice(self) -> Text:
        # The bare name of such a flow model would be read as the critical model's.
        transition = f"{self.name} transition" if self.name in CRITICAL_MODELS else self.name
        grains = self._grains_govern
        return text_where(grains, super().critical_choice, transition) if anywhere(grains) else transition

    @property
    def critical_reason(self) -> Text:
        transition, grains = "the paste must be turbulent to hold its grains up", self._grains_govern
        return text_where(grains, super().critical_reason, transition) if anywhere(grains) else transition

    def sweeping_ratio(self, velocity: Real) -> Real:
        """The pressure gradient over that which moves a bed. It is infinite where none is needed."""
        needed = self.given.number("min_paste_gradient") * self.bed_share
        return self.sweeping_gradient(velocity) / needed

    def deposition_margin(self, velocity: Real) -> DepositionMargin:
        margin, turbulent = self.given.number("min_velocity_ratio"), self.is_turbulent(velocity)
        value = maximum(velocity / self.transition_velocity / margin, self.sweeping_ratio(velocity))
        deposition = self.deposition_velocity
        if deposition is None:
            reason = (
                "the paste is turbulent, and without particle_size and solids_density its grains may deposit"
            )
            # A min_paste_gradient of 0 says that nothing settles.
            return DepositionMargin(
                value, 1.0, turbulent & (self.given.number("min_paste_gradient") > 0), reason
            )
        outrun = minimum(value, velocity / deposition / margin)
        value = where(turbulent | self._is_measured, outrun, value)
        return DepositionMargin(
            value, 1.0, self._drops_coarse(velocity) | self._sinks_coarse(velocity), COARSE_DOUBT
        )

    @lazy
    def safe_velocity(self) -> Real:
        """Turbulent and clear of the grains; or less, if a laminar flow sweeps them and no faster flow drops them."""
        margin, deposition = self.given.number("min_velocity_ratio"), self.deposition_velocity
        grains = ZERO if deposition is None else maximum(margin * deposition, self.coarse_velocity)
        enough = rounded_up(maximum(grains, maximum(margin, 1.0) * self.transition_velocity))
        short = where(grains < self.transition_velocity, ZERO, enough)
        for _ in range(_HALVINGS if anywhere(short < enough) else 0):
            trial = minimum(rounded_up((short + enough) / 2), enough)
            value, limit, doubt, _ = self.deposition_margin(trial)
            passes = (value >= limit) & negate(doubt)
            short, enough = where(passes, short, trial), where(passes, trial, enough)
        return enough

    def review_margin(self, velocity: Real) -> None:
        value, limit, *_ = self.deposition_margin(velocity)
        fails, turbulent, deposition = value < limit, self.is_turbulent(velocity), self.deposition_velocity
        if not anywhere(fails):
            return
        outruns = deposition is None or velocity >= self.given.number("min_velocity_ratio") * deposition
        cause = text_where(
            turbulent,
            "is too near its transition to laminar flow",
            "is laminar, and loses under min_paste_gradient",
        )
        cause = text_where(
            negate(outruns) & (turbulent | self._is_measured), "is too slow for its grains", cause
        )
        self.given.warn(fails, "the paste {}" + _RUN_AT, cause, self.safe_velocity, check=DEPOSITION)
        self.given.warn(
            fails & negate(turbulent) & (self.slurry.relative_density < _LIGHT),
            "min_paste_gradient is a rule for mineral paste; if nothing settles from this light one, give it as 0",
            check=DEPOSITION,
        )
        self.review_failure(fails & turbulent & negate(outruns))

    def _deposits(self, velocity: Real) -> tuple[Mask, Mask]:
        """Where the flow is too slow for the grains, and where it is laminar and leaves its bed lying."""
        deposition = self.deposition_velocity
        if deposition is None or self.slurry.is_clear:
            return False, False
        turbulent = self.is_turbulent(velocity)
        slow = (velocity < deposition * _ROUNDING) & (turbulent | self._is_measured)
        return slow, negate(turbulent) & (deposition > 0) & (self.sweeping_ratio(velocity) < _ROUNDING)

    def regime(self, velocity: Real) -> Text:
        regime = text_where(self.is_turbulent(velocity), "turbulent", self.laminar_regime(velocity))
        slow, bedded = self._deposits(velocity)
        if anywhere(slow | bedded):
            regime = text_where(slow | bedded, regime + ", deposit", regime)
        return text_where(is_nan(velocity + self.gradient(velocity)), "", regime)

    def review_critical_velocity(self) -> None:
        deposition = self.deposition_velocity
        if deposition is None or self._is_measured or self.slurry.is_clear:
            return
        matters = _REMOTE * deposition > self.transition_velocity
        if everywhere(matters):
            self.critical_model.review()
        else:
            peers.relay(self, type(self.critical_model), lambda model: model.review(), matters)

    def review_flow(self, velocity: Real) -> None:
        super().review_flow(velocity)
        slow, bedded = self._deposits(velocity)
        if anywhere(slow):
            self.warn_of_deposit(slow, velocity, self.critical_velocity)
            self.review_failure(slow)
        if anywhere(bedded):
            self.given.warn(
                bedded,
                "the flow is laminar, and the paste's {:.4g} Pa/m is under the min_paste_gradient of {:.4g} Pa/m that "
                "keeps a bed moving, so solids deposit and the line may block" + _RUN_AT,
                self.sweeping_gradient(velocity),
                self.given.number("min_paste_gradient"),
                self.safe_velocity,
                check=DEPOSITION,
            )
        if self.deposition_velocity is not None:
            self.warn_of_coarse(self._drops_coarse(velocity) & negate(slow))
        if anywhere(sinks := self._sinks_coarse(velocity) & negate(bedded)):
            self.given.warn(
                sinks,
                "the flow is laminar, and its wall stress is under the {:.4g} Pa that sweeps the coarse grains along, "
                "so they form a bed and the loss may read low" + _RUN_AT,
                *(self.sweeping_stress, self.safe_velocity),
                check=DEPOSITION,
            )
        self.review_drag_reduction()

    def is_comparable(self, velocity: Real) -> Mask:
        slow, bedded = self._deposits(velocity)
        return super().is_comparable(velocity) & negate(slow | bedded)

    def review_drag_reduction(self) -> None:
        if self.given.has("drag_reduction"):
            reduced = self.given.number("drag_reduction") > 0
            self.given.warn(
                reduced, "drag_reduction is not applied to a paste; measure its rheology with the agent"
            )

    def added_by_roughness(self, reynolds: Real) -> Real:
        """The share by which Colebrook's loss exceeds a smooth wall's. `reynolds` is on the viscosity at the wall."""
        reynolds = maximum(reynolds, friction.LAMINAR_LIMIT)
        rough = friction.colebrook(reynolds, self.pipe.wall.roughness / self.pipe.diameter)
        return rough / friction.colebrook(reynolds, 0.0) - 1

    def turbulent_weight(self, velocity: Real, reynolds: Real, within: Real = 1.0) -> Real:
        """The suitability of a law for a smooth wall, which is `within` its range when it is turbulent."""
        smooth = ramp(self.added_by_roughness(reynolds), 0.3, 0.15)
        return 1 - ramp(velocity / self.transition_velocity, 0.8, 1.0) * (1 - smooth * within)

    def review_smooth_wall(self, turbulent: Mask, reynolds: Real, tolerated: float = TOLERATED) -> None:
        """For a law that knows no roughness."""
        if not anywhere(turbulent):
            return
        added = self.added_by_roughness(reynolds)
        self.given.warn(
            turbulent & (added > tolerated),
            "the turbulent law is for a smooth wall, and roughness of {:.3g} mm would add about {:.0%} to the "
            "loss, more than {:.0%}; allow for it in minor_loss_factor, or " + USE_AUTO,
            *(1000 * self.pipe.wall.roughness, added, tolerated),
        )
        self.review_friction_constants(turbulent, 'with plastic_viscosity, "model", "auto" uses it')

    def review_friction_constants(self, turbulent: Mask, mend: str) -> None:
        stated = [name for name in FRICTION_CONSTANTS if self.given.has(name)]
        if stated:
            template = "the paste has a turbulent law of its own, so {} is not used; {}"
            self.given.warn(turbulent, template, stated[0], mend)
