"""Variable-speed drives that hold a stated flow, as far as their least and greatest speeds allow."""

from collections.abc import Callable
from typing import NamedTuple

from hydroxl.cases.concerns import OPERATING_POINT
from hydroxl.cases.given import Given
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.stations import Pumping
from hydroxl.media.pump import has_pump
from hydroxl.media.pump_kinds import pump_kind
from hydroxl.physics.arrays import ONE, Mask, Real, clip, is_nan, maximum, where

# Flows that differ by a smaller share are the same flow.
SAME_FLOW = 1e-6


def is_speed_controlled(given: Given) -> bool:
    has_curve = given.has("speed_control") and pump_kind(given).follows_curve and has_pump(given)
    return has_curve and given.text("speed_control") == "flow"


def top_speed(pumping: Pumping) -> Real:
    given = pumping.given
    return (
        given.number("max_speed_ratio")
        if given.has("max_speed_ratio")
        else maximum(pumping.common_speed, ONE)
    )


class Setting(NamedTuple):
    """The speed that the drives settle at, and where that gives the stated flow."""

    speed: Real
    holds_flow: Mask


def setting_of(pumping: Pumping, needed: Real, head_lacking: Callable[[Real], Real]) -> Setting:
    """`needed` is the speed that gives the stated flow, or NaN if none does."""
    given = pumping.given
    low, high = given.number("min_speed_ratio"), top_speed(pumping)
    template = "min_speed_ratio of {:.4g} is above the greatest speed ratio, {:.4g}; give max_speed_ratio"
    low = given.refuse(low > high, low, template, low, high)
    speed = clip(where(is_nan(needed), where(head_lacking(high) < 0, low, high), needed), low, high)
    if given.has("throughput"):
        template = "there are no solids, so throughput sets no flow for speed_control to hold; give flow"
        speed = given.refuse(pumping.slurry.solids_per_volume == 0, speed, template)
    return Setting(speed, speed == needed)


def review_speed_limits(solved: SolvedLine, speed: Real) -> None:
    flow, wanted = solved.flow, solved.stated_flow
    for is_held, limit, remedy in (
        (flow < wanted * (1 - SAME_FLOW), "greatest", "raise max_speed_ratio, or add a pump"),
        (flow > wanted * (1 + SAME_FLOW), "least", "lower min_speed_ratio, or stop a pump"),
    ):
        solved.given.warn(
            is_held,
            "the pumps are held at their {} speed ratio, {:.4g}, so the line runs at {:.4g} m3/s and not the "
            "{:.4g} m3/s stated; {}",
            *(limit, speed, flow, wanted, remedy),
            check=OPERATING_POINT,
        )
