"""Pressure along a line, at its operating point or at a given flow."""

import numpy as np

from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.route import CENTRIFUGAL
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.design.operating_point import OperatingPoint
from hydroxl.design.outputs import SLACK, outputs
from hydroxl.design.profile_table import COLUMNS, ProfileTable
from hydroxl.lines.along import least, running_sum
from hydroxl.lines.pressures import NEGLIGIBLE, DrivenPressures, Pressures
from hydroxl.lines.stations import summed
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import NAN, Mask, Real, absolute, where


class Profile(OperatingPoint):
    """With both a flow and a pump, the pump's head at that flow is followed down the line until it runs out."""

    @lazy
    def _is_stated(self) -> bool:
        return any(map(self.given.has, FLOW_INPUTS))

    @lazy
    def _is_driven(self) -> bool:
        return self._is_stated and self.pumping.has_curve

    @property
    def is_balanced_by_gravity(self) -> bool:
        return super().is_balanced_by_gravity and not self._is_stated

    @lazy
    def flow(self) -> Real:
        if self._is_stated:
            return self.stated_flow(*FLOW_INPUTS)
        if self.pumping.type == CENTRIFUGAL and not self.pumping.has_curve:
            raise MissingInput(
                "flow or a pump is missing; give a flow, a pump, or both to see where a booster goes"
            )
        return super().flow

    @property
    def delivered(self) -> list[Real]:
        return self.pumping.offered(self.flow, self.speeds) if self._is_driven else self.station_heads

    @lazy
    def pressures(self) -> Pressures:
        return DrivenPressures(self.flowing, self.delivered) if self._is_driven else super().pressures

    @lazy
    def _is_short(self) -> Mask:
        return self._is_driven and self.flowing.surplus(self.delivered) < -1e-9 * absolute(self.head)

    @lazy
    def booster_distance(self) -> Real:
        """Where the pressure first falls to the air's, if the pumps are short of head."""
        if not self._is_driven:
            raise NotApplicable("give both a flow and a pump to see where a booster is needed")
        line, inlets, outlets = self.line, self.pressures.inlets, self.pressures.outlets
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
        if self._is_driven:
            self.given.warn(
                self._is_short,
                "the pumps give {:.4g} m and the line demands {:.4g} m; a booster is needed by {:.0f} m",
                summed(self.delivered),
                self.head,
                self.booster_distance,
            )

    def rows(self) -> list[list[Entry]]:
        return ProfileTable(self, float(self.booster_distance) if self._is_short else None).rows()


PROFILE = Question(
    INPUTS,
    outputs(
        "max_pressure",
        "min_pressure",
        "flow",
        "head",
        Quantity("booster_distance", "m", "How far the pumps carry a given flow before a booster is needed"),
        appended=SLACK,
    ),
    Profile,
    Listing(COLUMNS, Profile.rows),
)
