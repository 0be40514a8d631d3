"""Warnings that the industry's settling models share."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf
from typing import NamedTuple

from hydroxl.cases.report import MissingInput
from hydroxl.models.base import (
    RISER_MARGIN,
    STEEP,
    USE_AUTO,
    USE_AUTO_CRITICAL,
    CriticalModel,
    FlowModel,
    Model,
)
from hydroxl.physics.arrays import ONE, Mask, Real, anywhere, minimum, negate, sin, where
from hydroxl.physics.ramps import ramp

OTHER_FLOW_MODEL = f"{USE_AUTO}, or calibrate it"
OTHER_CRITICAL_MODEL = f"{USE_AUTO_CRITICAL}, or give a measured critical_velocity"
# The factor over which a method's say in a comparison fades, at the edge of its range.
EDGE = 1.25
# Degrees uphill. Long lines are laid within this.
GENTLE_SLOPE = 10.0
# d85 over d50, beyond which one size does not stand for the solids.
BROAD_GRADING = 5.0
CLOSE_GRADING = 3.0
_FINE, _DENSE = 0.2e-3, 3500.0
# The share of an equally dense liquid's loss, below which a concentrate's is not believed.
_LEAST_OF_EQUIVALENT = 0.8


class Span(NamedTuple):
    """Where a method holds. Sizes and bores are in mm."""

    size: tuple[float, float] = (0, inf)
    diameter: tuple[float, float] = (0, inf)
    cv: tuple[float, float] = (0, inf)

    def _bounded(self, model: Model, size: Real | None = None) -> Iterator[tuple[str, Real, float, float]]:
        for name, (low, high) in zip(("particle_size", "diameter", "cv"), self, strict=True):
            if (low, high) == (0, inf):
                continue
            if name == "particle_size":
                yield name, 1000 * (model.pipe.grain_size if size is None else size), low, high
            else:
                yield name, model.slurry.cv if name == "cv" else 1000 * model.pipe.diameter, low, high

    def _weight(self, model: Model, beyond: float) -> Real:
        """It is 0 at a factor `beyond` outside a limit."""
        weight: Real = ONE
        for _, value, low, high in self._bounded(model):
            if low > 0:
                weight = minimum(weight, ramp(value, low / beyond, low / beyond * EDGE))
            if high < inf:
                weight = minimum(weight, ramp(value, high * beyond, high * beyond / EDGE))
        return weight

    def depth(self, model: Model) -> Real:
        """1 well within, and 0 at a limit."""
        return self._weight(model, 1.0)

    def nearness(self, model: Model) -> Real:
        """1 within, and 0 a little outside."""
        return self._weight(model, EDGE)

    def review(
        self, model: Model, subject: str, mend: str, size: Real | None = None, cases: Mask = True
    ) -> None:
        """`size` stands in for d50."""
        cases = cases & (model.slurry.cv > 0)
        for name, value, low, high in self._bounded(model, size):
            unit = "" if name == "cv" else " mm"
            held = (
                name == "particle_size"
                and low > 0
                and isinstance(model, CriticalModel)
                and model.fines_are_held
            )
            # A limit reached by way of a unit's rounding is still within.
            for outside, side, limit in (
                ((value < low * (1 - 1e-9)) & negate(held), "below", low),
                (value > high * (1 + 1e-9), "above", high),
            ):
                template = "{} of {:.4g}{} is {} {:g}{}, outside the range of {}; {}"
                model.given.warn(
                    cases & outside, template, name, value, unit, side, limit, unit, subject, mend
                )


def review_breadth(model: Model, most: float = BROAD_GRADING) -> None:
    """For a loss that takes the solids as of one size."""
    solids = model.slurry.solids
    if not solids.has_spread or model.slurry.carrier.is_gas:
        return
    try:
        breadth = solids.d85 / solids.d50
    except MissingInput:
        return
    model.given.warn(
        (breadth > most * (1 + 1e-9)) & (model.slurry.cv > 0),
        "d85 is {:.3g} times d50, more than {:g}, a broad grading, and the {} model is for closely graded "
        "solids; " + USE_AUTO,
        *(breadth, most, model.name),
    )


def narrowness(model: Model) -> Real:
    """How far one size stands for the solids, in a comparison."""
    solids = model.slurry.solids
    with suppress(MissingInput):
        if solids.has_spread:
            return ramp(solids.d85 / solids.d50, CLOSE_GRADING, CLOSE_GRADING / EDGE)
    return ONE


def level_weight(model: Model) -> Real:
    """How far a deposition velocity for level pipe holds at this angle."""
    return ramp(model.given.number("angle"), 5.0 * EDGE, 5.0)


def is_fine_and_dense(model: Model) -> Mask:
    """Ore concentrates, which travel almost as a heavy liquid and which the models for sand misjudge."""
    solids = model.slurry.solids
    dense = solids.density > _DENSE
    if not anywhere(dense):
        return False
    return dense & ((solids.grading.passing(_FINE) > 0.5) if solids.grading else (solids.d50 < _FINE))


def sand_likeness(model: Model) -> Real:
    """0 for fine and dense solids, and 1 for those well clear of that."""
    dense = ramp(model.slurry.solids.density, _DENSE / 1.1, _DENSE)
    return 1 - dense * ramp(model.grains.median, _FINE * EDGE, _FINE)


def review_concentrate(model: FlowModel, velocity: Real) -> None:
    """For a loss by classes of size, which were drawn for sand."""
    fine_and_dense = is_fine_and_dense(model)
    if not anywhere(fine_and_dense):
        return
    ratio = model.gradient(velocity) / (model.slurry.relative_density * model.pipe.carrier_gradient(velocity))
    model.given.warn(
        fine_and_dense & (ratio < _LEAST_OF_EQUIVALENT),
        "the solids are fine and dense, and the {} loss is {:.0%} of a liquid's of the same density, as its "
        "classes are for sand, so it may read low; " + USE_AUTO,
        *(model.name, ratio),
    )


def review_level(model: CriticalModel, subject: str) -> None:
    """For a deposition velocity that takes no account of slope."""
    angle = model.given.number("angle")
    model.given.warn(
        (angle > where(model.fines_are_held, GENTLE_SLOPE, 5.0)) & (angle < STEEP) & (model.slurry.cv > 0),
        "{} is for level pipe and reads low at an angle of {:.3g}°; " + USE_AUTO_CRITICAL,
        subject,
        angle,
    )


def review_riser(model: Model, velocity: Real, size: Real | None = None) -> None:
    """Static head is counted at the delivered cv, which holds only while the grains keep up."""
    if not model.given.has("angle"):
        return
    solids = model.slurry.solids
    fall = solids.settling_velocity if size is None else solids.settling_of(size, solids.submerged_sg)
    lag = fall * sin(model.pipe.angle)
    model.given.warn(
        (velocity < RISER_MARGIN * lag) & (model.slurry.cv > 0),
        "velocity {:.3g} m/s is under 4 times the {:.3g} m/s at which the grains fall back along this rising "
        "pipe, so they gather and the head reads low; run it at {:.3g} m/s or more",
        *(velocity, lag, RISER_MARGIN * lag),
    )
