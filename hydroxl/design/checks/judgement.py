"""Every check of one design, in every condition that it must meet, and the verdict on it."""

from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from hydroxl.cases import concerns
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, Finding
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, WARN, Outcome, words, worst
from hydroxl.design.solvers.balance import running_line
from hydroxl.design.solvers.speed_control import SAME_FLOW, is_speed_controlled
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import (
    NAN,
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
    where,
)

# The least speed ratio at which the affinity laws are trusted.
_SLOWEST = 0.3


class Condition(NamedTuple):
    """One state of the line. It concerns only some `cases`, and a status names it by its `words`."""

    words: str
    solved: SolvedLine
    cases: Mask = True


class Judgement:
    """Each check is the worst of the line new and worn, at the pumps' own flow and turned down to a stated one.

    `solve` fills a record from inputs, and `solved` is that of `given` if it is in hand already.
    `review_inputs` warns of the inputs that nothing has used.
    """

    def __init__(
        self,
        given: Given,
        solve: Callable[[Given], SolvedLine] = running_line,
        solved: SolvedLine | None = None,
        review_inputs: Callable[[], None] | None = None,
    ) -> None:
        self.given, self._solve, self._solved, self._review_inputs = given, solve, solved, review_inputs

    @lazy
    def solved(self) -> SolvedLine:
        """The new line, as its pumps run it."""
        given = self.given
        if given.has("pipe_condition") and given.text("pipe_condition") != "new":
            return self._solve(given.replace({"pipe_condition": "new"}))
        return self._solved or self._solve(given)

    @property
    def wears(self) -> bool:
        given, route = self.given, self.solved.route
        is_stated = given.has("wear_allowance") and anywhere(given.number("wear_allowance") > 0)
        return is_stated or (route is not None and "wear_allowance" in route.pipes)

    @lazy
    def conditions(self) -> list[Condition]:
        given, conditions = self.given, [Condition("", self.solved)]
        if self.wears:
            worn = given.trial({"pipe_condition": "worn"})
            if given.has("velocity"):
                # It is the flow that stays as the bore widens.
                worn = worn.replace({"flow": self.solved.stated_flow}, drop=FLOW_INPUTS)
            conditions.append(Condition("when worn", self._solve(worn)))
        if self.solved.pumping.has_curve and self.solved.has_stated_flow and not is_speed_controlled(given):
            conditions += [each for own in conditions for each in self._turned_down(own)]
        return conditions

    def _turned_down(self, own: Condition) -> Iterator[Condition]:
        """The pumps slowed to the stated flow, where they would give more."""
        solved = own.solved
        if anywhere(is_over := solved.flow > solved.stated_flow * (1 + SAME_FLOW)):
            top = solved.pumping.common_speed
            drives = {"min_speed_ratio": minimum(_SLOWEST, top), "max_speed_ratio": top}
            slowed = self._solve(solved.given.trial({"speed_control": "flow", **drives}))
            solved.given.warn(
                is_over & negate(slowed.holds_stated_flow),
                "the pumps cannot be slowed to the stated flow, so it is not checked there; throttle the line, and "
                "give the valve's fitting_loss",
                check=concerns.OPERATING_POINT,
            )
            yield Condition(
                f"at the stated flow {own.words}".strip(), slowed, is_over & slowed.holds_stated_flow
            )

    @lazy
    def outcomes(self) -> dict[str, Outcome]:
        """By the key of the check."""
        by_condition = [{key: check.outcome(self.solved) for key, check in CHECKS.items()}]
        first, *others = self.conditions
        by_condition += [
            {key: check.outcome(each.solved) for key, check in CHECKS.items()} for each in others
        ]
        if self._review_inputs:
            self._review_inputs()
        warn_of_suspect_inputs(self.given)
        own = _with_warnings(by_condition[0], first.solved.given.findings)
        if not others:
            return own
        found = [own]
        for number, condition in enumerate(others, start=1):
            outcomes = _with_warnings(by_condition[number], condition.solved.given.findings)
            found.append(
                {
                    key: each._replace(
                        grade=where(condition.cases, each.grade, -np.inf), condition=float(number)
                    )
                    for key, each in outcomes.items()
                }
            )
            self._report(condition)
        return {key: worst(each[key] for each in found) for key in CHECKS}

    def _report(self, condition: Condition) -> None:
        """Pass on what was found in that condition, where the status does not say it already."""
        said: dict[object, Mask] = {}
        for finding in self.given.findings:
            said[_kind(finding)] = said.get(_kind(finding), False) | finding.cases
        for finding in condition.solved.given.findings:
            if anywhere(cases := finding.cases & condition.cases & negate(said.get(_kind(finding), False))):
                self.given.findings.append(finding._replace(cases=cases, place=condition.words))

    @lazy
    def grade(self) -> Real:
        return reduce(maximum, (outcome.grade for outcome in self.outcomes.values()))

    def where_found(self, outcome: Outcome) -> Text:
        """The words of the condition that gave it, after a space."""
        named = np.array([f" {each.words}".rstrip() for each in self.conditions], dtype=object)
        found: Text = named[np.asarray(outcome.condition, dtype=np.intp)]
        return found

    def review(self, *, in_full: bool = True) -> None:
        """Name each check that did not pass; unless `in_full`, just those that no other warning speaks for."""
        warn, outcomes = self.given.warn, self.outcomes
        warned = _warnings_by_check(self.given.findings)
        point = outcomes[concerns.OPERATING_POINT]
        stalls = (point.grade == FAIL) & is_nan(point.value)
        template = "operating point: FAIL, as {} cannot carry the line, so the rest are NOT CHECKED"
        warn(stalls, template, self.solved.pumping.kind.driver, check=concerns.FAILED)
        causes = (
            each
            for each in self.given.findings
            if each.fault == Fault.NO_SOLUTION and anywhere(each.cases & stalls)
        )
        if (cause := next(causes, None)) and "cannot carry" not in cause.template:
            self.given.findings.append(
                cause._replace(cases=cause.cases & stalls, fault=None, check=concerns.OPERATING_POINT)
            )
        for key, outcome in outcomes.items():
            is_doubted = (outcome.grade == WARN) & (in_full or warned.get(key, ZERO) == 0)
            has_failed = (outcome.grade == FAIL) & negate(stalls & (outcome is point))
            self._say(key, outcome, has_failed, concerns.FAILED)
            self._say(key, outcome, is_doubted, key)
            if in_full and anywhere(is_lacking := (outcome.grade == NOT_CHECKED) & negate(stalls)):
                # Checks that lack the same input are named together.
                alike = [each for each, other in outcomes.items() if _lack_alike(other, outcome)] or [key]
                names = ", ".join(CHECKS[each].name for each in alike)
                warn(is_lacking, "{}: NOT CHECKED, as {}", names, outcome.lack, check=concerns.NOT_MADE)

    def _say(self, key: str, outcome: Outcome, cases: Mask, concern: str) -> None:
        if not anywhere(cases):
            return
        check, when = CHECKS[key], self.where_found(outcome)
        (unit, scale), verdict = check.spoken_unit, words(outcome.grade)
        # A count of warnings says less than they do themselves.
        value, limit = outcome.value / scale, NAN if key == concerns.MODEL_RANGE else outcome.limit / scale
        has_figures = negate(is_nan(value + limit))
        warn = self.given.warn
        warn(cases & negate(has_figures), "{}: {}{}", check.name, verdict, when, check=concern)
        warn(
            cases & has_figures,
            "{0}: {1} at {2:.4g}{4} against {3:.4g}{4}{5}{6}",
            *(check.name, verdict, value, limit, unit, when, outcome.remark),
            check=concern,
        )


def _kind(finding: Finding) -> tuple[str, ...]:
    """The same for two findings that differ only in their figures."""
    return (finding.template, *(detail for detail in finding.details if isinstance(detail, str)))


def _warnings_by_check(findings: list[Finding]) -> dict[str, Real]:
    """How many different warnings each case has, by the key of their check."""
    kinds: dict[tuple[str, tuple[str, ...]], Mask] = {}
    for finding in findings:
        if finding.fault is None:
            key = concerns.MODEL_RANGE if finding.check == concerns.SUSPECT_INPUT else finding.check
            kinds[key, _kind(finding)] = kinds.get((key, _kind(finding)), False) | finding.cases
    counts: dict[str, Real] = {}
    for (key, _), cases in kinds.items():
        counts[key] = counts.get(key, ZERO) + where(cases, 1.0, 0.0)
    return counts


def _with_warnings(outcomes: dict[str, Outcome], findings: list[Finding]) -> dict[str, Outcome]:
    for key, count in _warnings_by_check(findings).items():
        if outcome := outcomes.get(key):
            is_warned = count > 0
            if key == concerns.MODEL_RANGE:
                outcome = outcome._replace(value=outcome.value + count)
                is_warned = outcome.value > 0
            outcomes[key] = outcome._replace(
                grade=where(is_warned, maximum(outcome.grade, WARN), outcome.grade)
            )
    return outcomes


def _lack_alike(first: Outcome, second: Outcome) -> bool:
    both = everywhere((first.grade == NOT_CHECKED) & (second.grade == NOT_CHECKED))
    return both and str(first.lack) == str(second.lack)
