"""HT_PROFILE: pressure along a line, at its operating point or at a given flow."""

import numpy as np

from hydroxl.cases.concerns import OPERATING_POINT
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.design.outputs import OF_A_LINE, SLACK, outputs
from hydroxl.design.profile_table import COLUMNS, LEG_COLUMNS, ProfileTable
from hydroxl.design.results import LineResults
from hydroxl.design.solvers.balance import operating_point
from hydroxl.design.solvers.speed_control import is_speed_controlled
from hydroxl.lines.along import least, running_sum
from hydroxl.lines.pressures import NEGLIGIBLE, FollowedDown, Pressures, WorkedBack
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.stations import summed
from hydroxl.media.pump import has_pump
from hydroxl.media.pump_kinds import pump_kind
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import NAN, Mask, Real, absolute, where


class _AsPumped(SolvedLine):
    """With both a flow and a pump, the pump's head at that flow is followed down the line until it runs out."""

    @property
    def delivered_heads(self) -> list[Real]:
        return self.pump_heads

    @lazy
    def pressures(self) -> Pressures:
        return FollowedDown(self.flowing, self.delivered_heads)

    @property
    def balanced_pressures(self) -> Pressures:
        return WorkedBack(self.flowing, self.station_heads)


class _Undriven(SolvedLine):
    @lazy
    def flow(self) -> Real:
        raise MissingInput(
            "flow or a pump is missing; give a flow, a pump, or both to see where a booster goes"
        )


def _solved(given: Given) -> SolvedLine:
    is_centrifugal = pump_kind(given).follows_curve
    has_curve = is_centrifugal and has_pump(given)
    if any(map(given.has, FLOW_INPUTS)) and not is_speed_controlled(given):
        return _AsPumped(given) if has_curve else SolvedLine(given)
    return _Undriven(given) if is_centrifugal and not has_curve else operating_point(given)


class Profile(LineResults):
    def __init__(self, given: Given) -> None:
        super().__init__(_solved(given))

    @lazy
    def _is_short(self) -> Mask:
        solved = self.solved
        is_pumped = isinstance(solved, _AsPumped)
        return is_pumped and solved.flowing.surplus(solved.delivered_heads) < -1e-9 * absolute(self.head)

    @lazy
    def booster_distance(self) -> Real:
        """Where the pressure first falls to the air's, if the pumps are short of head."""
        if not isinstance(self.solved, _AsPumped):
            raise NotApplicable("give both a flow and a pump to see where a booster is needed")
        line, inlets, outlets = self.line, self.solved.pressures.inlets, self.solved.pressures.outlets
        ends = running_sum(line.lengths, line.count)[1:]
        is_spent = (outlets < -NEGLIGIBLE) & (np.arange(line.count) >= line.pump_nodes[0])[:, None, None]
        places = ends - outlets / (outlets - np.maximum(inlets, 0.0)) * line.lengths
        # If the pressure lasts, it is the outlet's own that is not met.
        distance = least(np.where(is_spent, places, ends[-1]))
        return self.given.explain(
            where(self._is_short, distance, NAN), "the pumps suffice, so no booster is needed"
        )

    def review(self) -> None:
        super().review()
        if isinstance(self.solved, _AsPumped):
            self.given.warn(
                self._is_short,
                "the pumps give {:.4g} m and the line demands {:.4g} m; a booster is needed by {:.0f} m",
                *(summed(self.solved.delivered_heads), self.head, self.booster_distance),
                check=OPERATING_POINT,
            )

    def rows(self) -> list[list[Entry]]:
        return ProfileTable(self.solved, float(self.booster_distance) if self._is_short else None).rows()

    def legs(self) -> list[list[Entry]]:
        return ProfileTable(self.solved, None).leg_rows()


PROFILE = Question(
    INPUTS,
    outputs(
        "max_pressure",
        "min_pressure",
        "flow",
        "head",
        Quantity("booster_distance", "m", "How far the pumps carry a given flow before a booster is needed"),
        appended=SLACK,
        named=[each for each in OF_A_LINE if isinstance(each, str)],
    ),
    Profile,
    Listing(COLUMNS, Profile.rows),
    {
        "legs": Listing(
            LEG_COLUMNS, Profile.legs, help="A table of each leg's own flow, slurry and slack flow"
        )
    },
)
