"""Whether the pipe holds the water hammer of a stated event: its peak, and its least pressure."""

from typing import TYPE_CHECKING

import numpy as np

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.inputs.transient import NO_EVENT
from hydroxl.design.checks.declaration import Check, Meaning
from hydroxl.design.checks.outcome import Outcome, at_least
from hydroxl.lines.along import at, in_any, index_of_largest
from hydroxl.lines.pressures import NEGLIGIBLE, Ends
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import ZERO, Real, maximum

if TYPE_CHECKING:
    from hydroxl.transients.hammer import Hammer

LEAST_PRESSURE = "least_pressure"


def event_of(solved: SolvedLine) -> str:
    """Empty if there is none."""
    event = solved.given.text("event") if solved.given.has("event") else NO_EVENT
    return "" if event == NO_EVENT else event


def hammer_of(solved: SolvedLine, event: str = "") -> "Hammer":
    """Of the given event, or another. It is kept with the record, so that the checks share its runs."""
    from hydroxl.transients.hammer import Hammer  # late, as most checks have no event

    hammers: dict[str, Hammer] = vars(solved).setdefault("hammers", {})
    if event not in hammers:
        hammers[event] = Hammer(solved, event)
    return hammers[event]


def relief_overshoot(solved: SolvedLine) -> Real:
    """How far a blocked displacement pump passes relief_pressure, to drive its flow through relief_diameter."""
    given = solved.given
    if not (given.has("relief_diameter") and given.has("relief_pressure") and solved.pumping.kind.fixes_flow):
        return ZERO
    from hydroxl.transients.devices import Devices

    return maximum(Devices(solved, NO_EVENT).spilling_pressure - given.number("relief_pressure"), ZERO)


def blocked_pressures(solved: SolvedLine) -> Ends:
    overshoot = relief_overshoot(solved)
    return Ends(*(each + overshoot for each in solved.shut_in))


@Check(
    LEAST_PRESSURE,
    "least pressure in the event",
    "Pa",
    Meaning("the lowest pressure of the water hammer, where it is nearest to its limit"),
    Meaning("the pressure at which the column parts there, or the worn wall may collapse"),
    applies=lambda solved: bool(event_of(solved)),
    folds_into=PRESSURE,
    gap="collapse under vacuum (wall_thickness)",
)
def _least_pressure(solved: SolvedLine) -> Outcome:
    hammer = hammer_of(solved)
    lows, bearable = hammer.lows, hammer.collapse_pressures
    hammer.review_least_pressure(LEAST_PRESSURE)
    limits = maximum(hammer.parting_pressure, -bearable)
    leg = index_of_largest(limits - lows)
    least, limit = at(lows, leg), at(limits, leg)
    has_gap = in_any((lows < -NEGLIGIBLE) & np.isinf(bearable) & (solved.line.lengths > 0))
    return Outcome(least, limit, at_least(least, limit), has_gap=has_gap)
