"""The sign-off checks of a line, applied to every branch of a network."""

from collections.abc import Callable

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.design.checks import Checks
from hydroxl.design.criteria import Criteria
from hydroxl.design.networks.duty import NetworkDuty
from hydroxl.design.outcome import DOES_NOT_APPLY, FAIL, PASS, Outcome, at_least, doubted
from hydroxl.lines.along import in_any
from hydroxl.physics.arrays import NAN, is_nan, where


class NetworkCriteria(Criteria):
    duty: NetworkDuty

    def __init__(
        self, given: Given, review_inputs: Callable[[], None] | None = None, duty: NetworkDuty | None = None
    ) -> None:
        super().__init__(given, review_inputs)
        self.duty = self.point = duty or NetworkDuty(given)  # type: ignore[assignment]
        self.pumping = self.duty.pumping

    def _operating_point(self) -> Outcome:
        """Every open outlet must flow."""
        duty = self.duty
        flow = duty.flow
        self._warnings_from(duty.review_outlets)
        doubt = self._warnings_from(duty.review_pressures) + self._warnings_from(duty.review_balance) > 0
        fails = is_nan(flow) | in_any(duty.branching.is_short) | duty.is_overfed
        grade = doubted(where(fails, FAIL, PASS), doubt)
        return Outcome(flow, NAN, grade)

    def _stability(self) -> Outcome:
        duty, limit = self.duty, self.given.number("min_stability_ratio")
        is_free = np.isinf(duty.line.tree.draws)
        if is_free.sum() <= duty.is_fed:
            return DOES_NOT_APPLY
        held = duty.is_held_by_the_rest
        template = (
            "the head that it needs falls as its flow rises, so only the rest of the network holds it steady"
        )
        self._warnings_from(lambda: duty.line.warn(held, template))
        ratio = NAN * duty.flow if duty.is_fed else duty.stability_ratio
        grade = where(is_nan(ratio) & (duty.flow > 0), PASS, at_least(ratio, limit))
        return Outcome(ratio, limit, doubted(grade, in_any(held)))

    def _review_range(self) -> None:
        self.duty.review_range()
        warn_of_suspect_inputs(self.given)


class NetworkChecks(Checks):
    def __init__(self, duty: NetworkDuty, review_inputs: Callable[[], None]) -> None:
        super().__init__(duty.given)
        self._duty, self._review_inputs = duty, review_inputs

    @lazy
    def _new(self) -> Criteria:
        given = self.given
        if given.has("pipe_condition") and given.text("pipe_condition") != "new":
            return NetworkCriteria(given.replace({"pipe_condition": "new"}), self._review_inputs)
        return NetworkCriteria(given, self._review_inputs, self._duty)

    @property
    def _wears(self) -> bool:
        return super()._wears or "wear_allowance" in self._duty.line.tree.pipes
