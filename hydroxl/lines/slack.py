"""Warns where a line or a network does not run full."""

from functools import partial

import numpy as np

from hydroxl.cases.concerns import OPERATING_POINT
from hydroxl.lines.along import in_any, of_leg
from hydroxl.lines.gas_line import GasFlowing
from hydroxl.lines.pressures import NEGLIGIBLE, Pressures
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import ZERO, Mask, Real, absolute, anywhere, negate, where

# In metres. Less would be printed as none.
_NOTICEABLE = 0.5


def review_fullness(solved: SolvedLine) -> None:
    if isinstance(solved.flowing, GasFlowing):
        solved.flowing.review_expansion(solved.head)
        return
    pressures = solved.balanced_pressures
    line, warn = pressures.line, partial(solved.given.warn, check=OPERATING_POINT)
    template = (
        "gravity cannot carry this flow: the line lacks {:.4g} m of head; feed less, or use a wider pipe"
    )
    warn(pressures.is_overfed, template, pressures.imbalance)
    is_underfed = pressures.imbalance < 0
    if anywhere(is_underfed) and not line.is_part_full:
        length = solved.unthrottled_pressures.slack_length
        cure, *pressure = _cure(solved, "fills it")
        start = "the line falls more than it loses, so it runs slack "
        is_long = length >= _NOTICEABLE
        warn(
            is_underfed & is_long, f"{start}for {{:.1f}} m unless it is throttled; {cure}", length, *pressure
        )
        warn(is_underfed & negate(is_long), f"{start}at the top unless it is throttled; {cure}", *pressure)
    # The shortfall of pressure that rounding may explain.
    rounding = NEGLIGIBLE + where(pressures.draws_air, absolute(line.weight * pressures.head), ZERO)
    if line.intake.has_depth:
        start_pressure = of_leg(pressures.inlets, line.pump_nodes[0])
        warn(
            negate(is_underfed) & (line.intake.pressure < 0) & (start_pressure < -rounding),
            "the pipe starts above the sump at {:.3g} kPa, below the air's pressure, so it is a siphon",
            start_pressure / 1000,
        )
    if solved.slack_flow and not line.is_part_full:
        solved.slack_flow.review()
    if line.count > 1:
        _review_joints(solved, pressures, negate(is_underfed), rounding)
    if pressures.unplaced_fittings is not None and anywhere(line.lifts < 0):
        before, _, whole = pressures.unplaced_fittings
        line.warn(
            (pressures.inlets - (whole - before) < line.gauge_vapour_pressure)
            & (pressures.slack_shares == 0),
            "fitting_loss is so large that the line runs slack unless it is at the lower end; give a choke a "
            "row of its own, with a length of 0",
            check=OPERATING_POINT,
        )


def _cure(solved: SolvedLine, effect: str) -> tuple[str, *tuple[Real, ...]]:
    """The end of a warning's template, and its detail if it has one."""
    if solved.line.is_branched:
        return ("throttle the outlets beyond it",)
    return f"an outlet_pressure of {{:.0f}} kPa {effect}", solved.required_back_pressure / 1000


def _review_joints(solved: SolvedLine, pressures: Pressures, is_fed: Mask, rounding: Real) -> None:
    line, outlets, targets = pressures.line, pressures.outlets, pressures.line.targets[1:]
    is_joint = line.ends_at_a_joint & pressures.is_moving & is_fed
    sucks = is_joint & (outlets < np.minimum(targets, 0) - rounding)
    # The pumps keep a margin only against something that holds the flow back.
    is_unheld = is_joint & (pressures.back_pressures < targets - rounding)
    is_short = is_unheld & ~sucks & ((targets > 0) | (line.floors[1:] >= targets))
    length = pressures.slack_length
    # A gravity line's own slack at its inlet is a matter of its feed.
    is_slack = (length > 0) & (in_any(sucks | is_short) | (is_fed & (not pressures.draws_air)))
    if not (sucks.any() or is_short.any() or anywhere(is_slack)):
        return
    cure, *pressure = _cure(solved, "prevents it, or move a pump upstream")
    template = f"pressure at its end is {{:.3g}} kPa, below the air's, so slack flow may follow; {cure}"
    line.warn(sucks, template, outlets / 1000, *pressure, check=OPERATING_POINT)
    cure, *pressure = _cure(solved, "does")
    template = f"nothing downstream keeps min_line_pressure at its end; {cure}"
    line.warn(is_short, template, *pressure, check=OPERATING_POINT)
    template = "{:.0f} m of the line runs slack"
    line.given.warn(is_slack, template, np.maximum(length, 1.0), check=OPERATING_POINT)
