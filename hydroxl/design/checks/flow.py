"""Whether the line flows, steadily, fast enough to carry its solids and slowly enough to last."""

from contextlib import suppress
from functools import partial

import numpy as np

from hydroxl.cases.concerns import DEPOSITION, OPERATING_POINT, STABILITY, TOP_SIZE, VELOCITY
from hydroxl.cases.report import InputError, MissingInput
from hydroxl.design.checks.declaration import Check, Meaning
from hydroxl.design.checks.outcome import (
    DOES_NOT_APPLY,
    FAIL,
    NOT_APPLICABLE,
    NOT_CHECKED,
    PASS,
    UNEXAMINED,
    Outcome,
    at_least,
    doubted,
)
from hydroxl.design.solvers.speed_control import SAME_FLOW
from hydroxl.lines.along import at, index_of_largest, largest, least, varies
from hydroxl.lines.runs import Run
from hydroxl.lines.slack import review_fullness
from hydroxl.lines.solved import SolvedLine
from hydroxl.media.slurry import Slurry
from hydroxl.models.paste import CarryingPaste
from hydroxl.physics.arrays import (
    NAN,
    Mask,
    Real,
    anywhere,
    failing_with,
    is_nan,
    maximum,
    negate,
    text_where,
    where,
)

NO_PUMP = 'the pump is missing; give pump_curve, or a pump_type of "positive displacement" or "none"'
# Shares of the bore, and m/s for an abrasive slurry in steel. All three are recalled rules of practice.
_JAMS, _MAY_JAM, _WEARING = 1 / 3, 1 / 5, 6.0
# The largest lump is seldom more than this many times the largest size that d50 or d85 gives.
_UNSEEN_LUMPS = 4.0
_ROOM_ABOVE_DEPOSITION = 1.3


def has_solids(slurry: Slurry) -> Mask:
    if slurry.has_solids_density or not slurry.given.has("slurry_density"):
        return slurry.cv > 0
    return slurry.relative_density > 1


@Check(
    OPERATING_POINT,
    "operating point",
    "m3/s",
    Meaning("Q", "Q"),
    Meaning("the flow wanted"),
)
def _operating_point(solved: SolvedLine) -> Outcome:
    given, pumping = solved.given, solved.pumping
    has_line = solved.route is not None or given.has("length")
    if pumping.lacks_curve and not (solved.is_fed and has_line):
        raise MissingInput(NO_PUMP)
    flow = failing_with(solved.flow, solved.head)
    given.reviewing(partial(review_fullness, solved))
    given.reviewing(solved.review_balance)
    fails = negate(flow > 0) | solved.starves_an_outlet
    if pumping.lacks_curve:
        return Outcome(flow, NAN, where(fails & (flow > 0), FAIL, NOT_CHECKED), NO_PUMP)
    if not (pumping.kind.is_pumped or solved.is_flow_found):
        fails = fails | solved.pressures.is_overfed
    has_target = pumping.has_curve and solved.has_stated_flow
    wanted = where(solved.holds_stated_flow, NAN, solved.stated_flow) if has_target else NAN
    return Outcome(flow, wanted, doubted(where(fails, FAIL, PASS), flow < wanted * (1 - SAME_FLOW)))


@Check(
    DEPOSITION,
    "deposition margin",
    "",
    Meaning("V/V_cr, where that is least", "k"),
    Meaning("min_velocity_ratio", "min_velocity_ratio"),
)
def _deposition(solved: SolvedLine) -> Outcome:
    is_clear = negate(has_solids(solved.slurry)) & (not solved.slurry.has_yield_stress)
    if not anywhere(negate(is_clear)):
        return DOES_NOT_APPLY
    value, limit, doubt, reason = solved.deposition_margin
    solved.given.warn(doubt & (value >= limit), "deposition: {}", reason, check=DEPOSITION)
    if anywhere(value < limit):
        for run in solved.line.pipes:
            solved.given.reviewing(
                partial(run.model.review_margin, run.velocity(solved.flowing.slurry_flows))
            )
    # The margin is infinite where no bed has to be swept.
    return Outcome(value, limit, where(is_clear | (value == np.inf), NOT_APPLICABLE, at_least(value, limit)))


@Check(
    STABILITY,
    "stability",
    "",
    Meaning("Q/unstable_flow", "unstable_flow"),
    Meaning("min_stability_ratio", "min_stability_ratio"),
)
def _stability(solved: SolvedLine) -> Outcome:
    stability = solved.stability if solved.is_fed or not solved.pumping.lacks_curve else None
    if stability is None:
        if solved.pumping.lacks_curve:
            raise MissingInput(NO_PUMP)
        return DOES_NOT_APPLY
    ratio, limit = stability.ratio, solved.given.number("min_stability_ratio")
    grade = where(is_nan(ratio) & (solved.flow > 0), PASS, at_least(ratio, limit))
    remark = ", as the line's curve falls or the pump's rises there"
    return Outcome(
        ratio, limit, doubted(grade, stability.may_hunt), remark=text_where(grade == PASS, remark, "")
    )


def _largest_size(slurry: Slurry) -> tuple[Real, bool]:
    """The largest that is described, or NaN; and whether that is known to be the top size."""
    given, solids = slurry.given, slurry.solids
    size: Real = NAN
    is_top = False
    with suppress(InputError):
        if solids.grading:
            is_top = bool(solids.grading.shares[-1] >= 0.99)
            size = solids.grading.size_at(0.99) if is_top else solids.grading.sizes[-1]
        elif solids.is_graded:
            size, is_top = max(float(part.size) for part in solids.components), True
    for name in filter(given.has, ("particle_size", "p80", "d85", "top_size")):
        size = given.number(name) if size is NAN else maximum(size, given.number(name))
    return size, is_top or given.has("top_size")


@Check(
    TOP_SIZE,
    "top size",
    "",
    Meaning("the largest size described, over the smallest bore", "D"),
    Meaning("a fifth, above which it warns; above a third it fails"),
    folds_into=DEPOSITION,
    gap="lumps that jam (top_size)",
    is_shared=True,
    measure="over the bore",
)
def _top_size(solved: SolvedLine) -> Outcome:
    carries = has_solids(solved.slurry)
    if not anywhere(carries):
        return DOES_NOT_APPLY
    size, is_top = _largest_size(solved.slurry)
    if size is NAN:
        return UNEXAMINED
    line = solved.line
    bores = line.each(lambda run: run.pipe.diameter)
    line.warn(
        carries & (size > _MAY_JAM * bores),
        "lumps of {:.3g} mm are over a {} of the bore of {:.4g} mm, and may jam; screen or crush them, or use a "
        "wider pipe",
        *(1000 * size, text_where(size > _JAMS * bores, "third", "fifth"), 1000 * bores),
        check=TOP_SIZE,
    )
    share = size / least(bores)
    return Outcome(
        share,
        where(share > _JAMS, _JAMS, _MAY_JAM),
        where(carries, at_least(_JAMS, share), NOT_APPLICABLE),
        has_gap=carries & (not is_top) & (_UNSEEN_LUMPS * share > _MAY_JAM),
    )


@Check(
    VELOCITY,
    "greatest velocity",
    "m/s",
    Meaning("in the pipe where it is greatest", "V"),
    Meaning(
        "max_velocity; with none it warns above 6 m/s, or 1.3 times the deposition velocity if that is more"
    ),
    folds_into=OPERATING_POINT,
    is_shared=True,
)
def _velocity(solved: SolvedLine) -> Outcome:
    given, line = solved.given, solved.line
    is_limited = given.has("max_velocity")
    applies = is_limited or (not solved.slurry.carrier.is_gas and has_solids(solved.slurry))
    if not anywhere(applies):
        return DOES_NOT_APPLY
    velocities = line.each(lambda run: run.velocity(solved.flows), valves=np.float64(0))
    if solved.slack_flow:
        velocities = np.fmax(velocities, solved.slack_flow.velocities)
    limits: Real = given.number("max_velocity") if is_limited else _WEARING
    if not is_limited and anywhere(velocities > limits):
        limits = maximum(
            limits, _ROOM_ABOVE_DEPOSITION * line.each(_deposition_velocity, valves=np.float64(0))
        )
    line.warn(
        applies & (velocities > limits * (1 + 1e-9)),
        "velocity of {:.3g} m/s is above {}{:.3g} m/s, so the pipe wears fast; use a wider pipe{}",
        *(velocities, "max_velocity, " * is_limited, limits, ", or give max_velocity" * (not is_limited)),
        check=VELOCITY,
    )
    leg = index_of_largest(velocities / limits)
    fastest, limit = (
        (at(velocities, leg), at(limits, leg)) if varies(velocities / limits) else (velocities, limits)
    )
    grade = at_least(limit * (1 + 1e-9) if is_limited else np.inf, fastest)
    return Outcome(fastest, limit, where(applies, grade, NOT_APPLICABLE))


@Check(
    "depth",
    "part-full depth",
    "",
    Meaning("the depth of the flow over the bore, where that is greatest", "slack_depth_ratio"),
    Meaning("max_depth_ratio", "max_depth_ratio"),
    applies=lambda solved: solved.built.is_part_full,
    folds_into=OPERATING_POINT,
    is_shared=True,
    measure="over the bore",
)
def _depth(solved: SolvedLine) -> Outcome:
    line, limit = solved.line, solved.given.number("max_depth_ratio")
    depths = line.each(lambda run: run.model.depth_ratio)  # type: ignore[attr-defined]
    template = (
        "the flow fills {:.0%} of the bore, more than max_depth_ratio, {:.0%}; use a wider pipe, or more fall"
    )
    line.warn(depths > limit * (1 + 1e-9), template, depths, limit, check="depth")
    return Outcome(largest(depths), limit, at_least(limit * (1 + 1e-9), largest(depths)))


def _deposition_velocity(run: Run) -> Real:
    """A line that needs the speed to carry its solids has no slower choice."""
    model = run.model
    with suppress(InputError):
        velocity = model.deposition_velocity if isinstance(model, CarryingPaste) else model.critical_velocity
        if velocity is not None:
            return np.nan_to_num(velocity)
    return 0.0
