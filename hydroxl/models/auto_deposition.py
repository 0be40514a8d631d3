"""The deposition velocity that governs: the highest of those for the median, coarse and dense grains."""

from functools import reduce

from hydroxl.cases.concerns import DEPOSITION
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity
from hydroxl.models import peers
from hydroxl.models.base import AUTO, RISER_MARGIN, CriticalModel
from hydroxl.models.durand_deposition import DurandDeposition
from hydroxl.models.gillies import LEAST_ARCHIMEDES, Gillies
from hydroxl.models.grains import LEAST_SHARE, TAIL_SHARE, Tail
from hydroxl.models.kril_deposition import KrilDeposition
from hydroxl.models.ranges import Span
from hydroxl.models.wasp_deposition import WaspDeposition
from hydroxl.models.wilson_judge import COARSEST, WilsonJudge
from hydroxl.physics import choking, deposition, durand, wilson
from hydroxl.physics.arrays import ONE, ZERO, Mask, Real, Text, anywhere, maximum, minimum, text_where
from hydroxl.physics.ramps import blend, ramp

_SPAN = Span(size=(0, 30), diameter=(20, 1200))
_MEASURE = "give a measured critical_velocity"
# The top of Wasp's range. Durand's velocity, which has levelled off by then, serves coarser grains.
COARSEST_OF_WASP = 2e-3
_REASONS = {
    "thomas": "the grains are so fine that they deposit only from the viscous sublayer",
    "wilson-judge": "the median grains govern, and turbulence partly holds them up",
    "gillies": "the sand governs, in the carrier with its fines",
    "durand": "the median grains govern, and are coarse enough to form a bed",
    "wasp": "the median grains govern, in a liquid of the slurry's density",
    "durand for d85": "the coarsest 30 % of the solids drop first",
    "wasp for d85": "the coarsest 30 % of the solids drop first, and are too fine for Durand's velocity",
    "durand for a mineral": "a coarse or dense mineral drops first",
    "wasp for a mineral": "a coarse or dense mineral drops first, and Durand's velocity reads low for it",
    "durand for a size": "the coarse end of the grading drops first",
    "wasp for a size": "the coarse end of the grading drops first, and Durand's velocity reads low for it",
    "riser": "a riser has no bed, so the flow need only outrun the grains",
    "kril": "the carrier is a gas, and no other method is for one",
    "choking": "a gas riser has no bed, and is limited by choking",
}


class AutoDeposition(CriticalModel):
    name = AUTO
    summary = (
        "The highest of the methods that suit the median, coarse and dense grains; choking in a gas riser"
    )
    source = (
        "Thomas; Wilson and Judge; Gillies; Durand; Wasp; Wilson and Tse; Punwani. The choice is hydroxl's"
    )
    valid = "d50 to 30 mm, bore 20 to 1200 mm, any angle; without d85 the solids are taken as a ground ore"
    inputs = ("solids_density", "particle_size", "d85", "grading", "minerals", "angle")
    has_own_floor = has_own_riser = includes_tails = True
    constants = (Quantity("auto_deposit_factor", "", "Scales the deposition velocity", POSITIVE, 1.0),)

    @lazy
    def gillies(self) -> Gillies:
        return Gillies(self.pipe)

    @lazy
    def wilson_judge(self) -> WilsonJudge:
        return WilsonJudge(self.pipe)

    @lazy
    def kril(self) -> KrilDeposition:
        return KrilDeposition(self.pipe)

    def _of_tail(self, tail: Tail) -> tuple[Real, Real]:
        """By Durand and by Wasp, in a liquid of the slurry's density."""
        diameter, cv = self.pipe.diameter, tail.share * self.slurry.cv
        submerged_sg = maximum(tail.density / self.slurry.density - 1, ZERO)
        by_wasp = deposition.wasp(diameter, minimum(tail.size, COARSEST_OF_WASP), submerged_sg, cv)
        return (
            tail.weight * durand.deposition_velocity(diameter, tail.size, submerged_sg, cv),
            tail.weight * deposition.WASP_COEFFICIENT * by_wasp,
        )

    @lazy
    def candidates(self) -> dict[str, Real]:
        """In level pipe. A method fades out where the grains become too fine for it."""
        size, slurry, gillies = self.grains.median, self.slurry, self.gillies
        is_sand = ramp(gillies.archimedes, LEAST_ARCHIMEDES / 4, LEAST_ARCHIMEDES)
        has_sand = ramp(self.grains.sand.share, LEAST_SHARE, TAIL_SHARE)
        by_durand = durand.deposition_velocity(
            self.pipe.diameter, size, slurry.solids.submerged_sg, slurry.cv
        )
        coarse, *classes = map(self._of_tail, self.grains.tails)
        found = {
            "thomas": self.thomas_velocity,
            "wilson-judge": self.wilson_judge.velocity_of(minimum(size, COARSEST)),
            "gillies": is_sand * has_sand * gillies.unbounded,
            "durand": ramp(size, 0.05e-3, 0.1e-3) * by_durand,
            "wasp": self._of_tail(Tail(slurry.solids.density, size, 1.0, ramp(size, 0.025e-3, 0.05e-3)))[1],
            "durand for d85": coarse[0],
            "wasp for d85": coarse[1],
        }
        kind = "size" if slurry.solids.grading else "mineral"
        for method, velocities in zip(("durand", "wasp"), zip(*classes, strict=True), strict=False):
            found[f"{method} for a {kind}"] = reduce(maximum, velocities)
        return found

    @lazy
    def bed_velocity(self) -> Real:
        if self.slurry.carrier.is_gas:
            return self.kril.bounded
        return reduce(maximum, self.candidates.values())

    def velocity(self) -> Real:
        return self.given.number("auto_deposit_factor") * self.bed_velocity

    @lazy
    def slope_factor(self) -> Real:
        """Wilson and Tse's rise is for coarse grains, whose F_L is about 1. Finer ones have it in proportion."""
        return ONE if self.slurry.carrier.is_gas else 1 + wilson.incline_rise(self.pipe.angle)

    @lazy
    def fastest_fall(self) -> Real:
        solids, grains = self.slurry.solids, self.grains
        tails = [Tail(solids.density, grains.median, 1.0), *grains.tails[grains.tail_is_guessed :]]
        falls = (
            weight * solids.settling_of(size, maximum(density / self.slurry.carrier.density - 1, 1e-12))
            for density, size, _, weight in tails
        )
        return reduce(maximum, falls)

    @lazy
    def riser_velocity(self) -> Real:
        slurry = self.slurry
        if not slurry.carrier.is_gas:
            return self.trace * RISER_MARGIN * self.fastest_fall
        return choking.punwani(self.pipe.diameter, slurry.carrier.density, self.fastest_fall, slurry.cv)

    @lazy
    def bounded(self) -> Real:
        if not self.given.has("angle"):
            return self.unbounded
        sloping = self.unbounded * self.slope_factor
        if not anywhere(self.riser_share > 0):
            return sloping
        return blend(
            sloping, self.given.number("auto_deposit_factor") * self.riser_velocity, self.riser_share
        )

    @lazy
    def choking_share(self) -> Real:
        return self.riser_share if self.slurry.carrier.is_gas else ZERO

    def _by_method(self, words: dict[str, str]) -> Text:
        is_gas = self.slurry.carrier.is_gas
        chosen: Text = words["kril"] if is_gas else ""
        for method, velocity in () if is_gas else reversed(self.candidates.items()):
            chosen = text_where(velocity == self.bed_velocity, words[method], chosen)
        return text_where(self.riser_share > 0.5, words["choking" if is_gas else "riser"], chosen)

    @property
    def choice(self) -> Text:
        return self._by_method({method: f"{AUTO}: {method}" for method in _REASONS})

    @property
    def reason(self) -> Text:
        guess = "; d85 is taken as 2.35 times d50, as for a ground ore" if self.grains.tail_is_guessed else ""
        return self._by_method(
            {method: words + guess * ("d85" in method) for method, words in _REASONS.items()}
        )

    def review_failure(self, too_slow: Mask) -> None:
        if self.slurry.carrier.is_gas:
            return
        grains = self.grains
        for method, part, size in (
            (WaspDeposition, " for d85", grains.tail_size),
            (DurandDeposition, " for d85", grains.tail_size),
            (DurandDeposition, "", grains.median),
            (WaspDeposition, "", grains.median),
            (WilsonJudge, "", grains.median),
        ):
            governs = self.candidates[method.name + part] == self.bed_velocity
            self.given.warn(
                too_slow & governs & (size < method.finest) & (self.riser_share < 1),
                "the {} deposition velocity is outside its range for grains as fine as {:.3g} mm, and may read high, "
                "as Thomas' bound is {:.3g} m/s; {}",
                *(method.name, 1000 * size, self.thomas_velocity, _MEASURE),
                check=DEPOSITION,
            )

    def review(self) -> None:
        if self.slurry.carrier.is_gas:
            peers.relay(self, KrilDeposition, KrilDeposition.review_layer, self.riser_share < 1)
            return
        _SPAN.review(self, "the methods that auto chooses from", _MEASURE, self.grains.median)
        if self.slurry.solids.grading and self.grains.tail_is_guessed:
            template = "the grading does not reach 85 % passing, so d85 is guessed as {:.3g} mm; add a sieve"
            self.given.warn(self.slurry.cv > 0, template, 1000 * self.grains.tail_size)
