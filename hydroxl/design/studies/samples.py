"""One line under many drawings of its uncertain inputs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Source
from hydroxl.cases.concerns import GRADES_ONLY
from hydroxl.cases.engine import Answer, Memos, answer
from hydroxl.cases.given import Given, Input
from hydroxl.cases.lazy import lazy
from hydroxl.cases.overrides import spellings_of
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import Fault, InputError, NotApplicable
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.judgement import Judgement
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, Outcome
from hydroxl.design.head import HEAD
from hydroxl.design.operating_point import OPERATING_POINT, PointResults
from hydroxl.design.results import LineResults
from hydroxl.design.solvers.balance import OperatingPoint, running_line
from hydroxl.design.solvers.speed_control import is_speed_controlled
from hydroxl.design.studies.each_case import error_of
from hydroxl.lines.route import route_of
from hydroxl.lines.solved import SolvedLine
from hydroxl.media.pipe import is_worn
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import NAN, Floats, Mask, Real, anywhere, failing_with, negate, where

MARGIN = Quantity(
    "deposition_margin",
    "",
    "Velocity over deposition velocity where it is least, or a paste's margin; below 1 the solids deposit",
)
# What can be asked of the samples.
RESULTS = by_name((each for each in OPERATING_POINT.outputs.values() if not each.is_text), (MARGIN,))
# A line that stalls has none of these, which is a result. Of the others it has no value at all.
_NOUGHT_IN_A_STALL = ("flow", "velocity", "velocity_ratio", "throughput", MARGIN.name)
# Tells a block which of all the cases it holds.
NUMBER = Quantity("case_number", "", "")
_CLEARS = Quantity("clears", "", "")
NUMBERED_INPUTS = by_name(INPUTS.values(), (NUMBER, Quantity(GRADES_ONLY, "", "", is_text=True)))
_OUTPUTS = by_name(
    RESULTS.values(), (Quantity(name, "", "") for name in ("fails", "is_doubted", "is_held", "signature"))
)


@dataclass
class Tally:
    """Of the checks and warnings, over all the blocks of samples."""

    failures: Counter[str] = field(default_factory=Counter)
    unchecked: dict[str, None] = field(default_factory=dict)
    doubts: Counter[str] = field(default_factory=Counter)
    examples: dict[str, str] = field(default_factory=dict)


class _Block:
    """The duty that HT_CHECK would judge, for the engine."""

    def __init__(self, tally: Tally, given: Given) -> None:
        self.given = given
        self._tally = tally

    @lazy
    def _solved(self) -> SolvedLine:
        return running_line(self.given)

    @lazy
    def _results(self) -> LineResults:
        return (PointResults if isinstance(self._solved, OperatingPoint) else LineResults)(self._solved)

    @lazy
    def _outcomes(self) -> dict[str, Outcome]:
        self.given.use(NUMBER.name)
        return Judgement(self.given, solved=self._solved).outcomes

    def __getattr__(self, name: str) -> Any:
        if name not in RESULTS:
            raise AttributeError(name)
        if not hasattr(type(self._results), name):
            raise NotApplicable(f"{name} is for a line whose flow is found, and here the flow is given")
        value = getattr(self._results, name)
        # Gravity that cannot carry a given flow has no head or pressure for it.
        return value if self._solved.pumping.kind.is_pumped else failing_with(value, self.flow)

    @lazy
    def flow(self) -> Real:
        """A given flow is one only where the line has a head for it."""
        duty = self._solved
        if duty.is_flow_found:
            return duty.flow
        flow = failing_with(duty.flow, duty.head)
        if duty.pumping.kind.is_pumped:
            return flow
        template = "gravity cannot carry this flow"
        return self.given.refuse(duty.pressures.is_overfed, flow, template, fault=Fault.NO_SOLUTION)

    @property
    def deposition_margin(self) -> Real:
        value, limit, doubt, reason = self._solved.deposition_margin
        self.given.warn(doubt, "{}", reason)
        return value / limit

    @property
    def clears(self) -> Real:
        duty = self._solved
        return (
            duty.clears_deposition(self._size)
            if isinstance(duty, OperatingPoint) and duty.is_flow_found
            else NAN
        )

    def _count(self, cases: Mask) -> int:
        return int(np.count_nonzero(np.broadcast_to(cases, self._size)))

    @lazy
    def _size(self) -> int:
        return int(np.size(self.given.number(NUMBER.name)))

    @property
    def fails(self) -> Real:
        failed: Mask = False
        for key, outcome in self._outcomes.items():
            failed = failed | (outcome.grade == FAIL)
            self._tally.failures[CHECKS[key].name] += self._count(outcome.grade == FAIL)
        for finding in self.given.findings:
            if finding.fault == Fault.MALFORMED:
                raise InputError(next(finding.texts(True, self._size))[1])
            if finding.fault == Fault.IMPOSSIBLE:
                failed = failed | finding.cases
        for key, outcome in self._outcomes.items():
            if anywhere((outcome.grade == NOT_CHECKED) & negate(failed)):
                self._tally.unchecked[CHECKS[key].name] = None
        return where(failed, 1.0, 0.0)

    @property
    def is_doubted(self) -> Real:
        with suppress(NotApplicable):
            self.deposition_margin  # noqa: B018
        self._solved.flowing.review_range()
        doubted: Mask = False
        for finding in self.given.findings:
            if finding.fault is None:
                doubted = doubted | finding.cases
                self._tally.doubts[finding.template] += self._count(finding.cases)
                first = np.arange(self._size) == np.argmax(np.broadcast_to(finding.cases, self._size))
                self._tally.examples.setdefault(finding.template, next(finding.texts(first, self._size))[1])
        return where(doubted, 1.0, 0.0)

    @property
    def is_held(self) -> Real:
        """At a limit of the drives, and so not at the stated flow."""
        return where(negate(self._solved.holds_stated_flow) & (self.flow > 0), 1.0, 0.0)

    @property
    def signature(self) -> Real:
        """Differs between two cases if any check's value or limit does."""
        parts = (part for outcome in self._outcomes.values() for part in outcome[:2])
        return sum((number * np.arcsinh(np.nan_to_num(part)) for number, part in enumerate(parts, 1)), 0.0)

    def review(self) -> None:
        pass


class Samples:
    """`drawn` holds `count` values of each uncertain input. They override the others as a later argument would."""

    def __init__(self, inputs: Mapping[str, Input], drawn: Mapping[str, NDArray[Any]], count: int) -> None:
        replaced = {other for name in drawn for other in spellings_of(INPUTS[name])} | drawn.keys()
        self.inputs = inputs
        self._inputs = {
            name: value for name, value in inputs.items() if name in INPUTS and name not in replaced
        }
        self.drawn = drawn
        self.count = count
        self.tally = Tally()
        self._question = Question(NUMBERED_INPUTS, _OUTPUTS, partial(_Block, self.tally))
        self._memos: Memos = {}

    def _ask(self, *names: str) -> Answer:
        return answer(self._question, self._for(names, slice(None)), names, memos=self._memos)

    def _for(self, names: Sequence[str], some: slice | NDArray[np.intp]) -> dict[str, Source]:
        inputs: dict[str, Source] = {
            **self._inputs,
            **{name: each[some] for name, each in self.drawn.items()},
        }
        # The checks ask for a margin over deposition; a line blocks only when it has none left.
        if names[0] not in ("fails", "signature"):
            inputs["min_velocity_ratio"] = 1.0
        # A range of models alone would leave a block nothing to tell its size by.
        return inputs | {GRADES_ONLY: "yes", NUMBER.name: np.arange(self.count, dtype=float)[some]}

    def case(self, at: int) -> dict[str, Source]:
        return {**self._inputs, **{name: values.item(at) for name, values in self.drawn.items()}}

    def status(self, at: int) -> str:
        """What HT_OPPOINT says of one sample, or HT_HEAD if its flow is given."""
        case: dict[str, Any] = self.case(at)
        question = OPERATING_POINT if running_line(Given(case, INPUTS)).is_flow_found else HEAD
        return str(answer(question, case, (), with_status=True).status)

    def error(self, name: str, at: int) -> InputError:
        """Why one sample lacks an output."""
        question = replace(self._question, solution=partial(_Block, Tally()))
        found = answer(question, self._for([name], slice(at, at + 1)), [name], with_status=True)
        if name in found.faults:
            at = 0
        else:  # the samples are too much work together, though one alone is not
            found = answer(question, self._for([name], slice(None)), [name], with_status=True)
        return error_of(np.ravel(found.faults[name])[at], np.ravel(np.array(found.status))[at])

    def _faults(self, found: Answer, name: str) -> NDArray[np.int8]:
        """Raises for a fault of the call, as opposed to one of a drawing."""
        faults = np.asarray(found.faults.get(name, np.zeros(self.count, np.int8)))
        if (faults == Fault.MALFORMED).any():
            raise self.error(name, int(np.argmax(faults == Fault.MALFORMED)))
        if (faults == Fault.IMPOSSIBLE).all():
            raise self.error(name, 0)
        return faults

    @lazy
    def _flowing(self) -> Answer:
        return self._ask("flow", MARGIN.name)

    @lazy
    def is_stalled(self) -> NDArray[np.bool_]:
        if "flow" in self._flowing.unavailable:
            raise self.error("flow", 0)
        stalled: NDArray[np.bool_] = self._faults(self._flowing, "flow") == Fault.NO_SOLUTION
        return stalled

    @lazy
    def is_impossible(self) -> NDArray[np.bool_]:
        """With an input that cannot be, or flowing with no deposition velocity to be judged by."""
        found = self._flowing
        impossible: NDArray[np.bool_] = ~self.is_stalled & np.isnan(found.values["flow"])
        faults = self._faults(found, MARGIN.name)
        lacks_margin = ~self.is_stalled & (faults != 0)
        if MARGIN.name not in found.unavailable and lacks_margin.any():
            # Water alone has no margin either, and nothing to deposit.
            impossible |= lacks_margin & (self._ask("throughput").values["throughput"] != 0)
        if impossible.all():
            raise self.error(MARGIN.name, 0)
        return impossible

    @lazy
    def is_blocked(self) -> NDArray[np.bool_]:
        """A sample that cannot be calculated is not known to be safe."""
        question = replace(self._question, outputs=by_name([_CLEARS]))
        clears = answer(question, self._for([_CLEARS.name], slice(None)), [_CLEARS.name]).values[_CLEARS.name]
        blocked: NDArray[np.bool_] = clears == 0
        rest = np.flatnonzero(np.isnan(clears))
        if len(rest) > self.count / 2:
            solved = (self._flowing.values[MARGIN.name] < 1) | self.is_stalled | self.is_impossible
            blocked[rest] = solved[rest]
        elif len(rest):
            found = answer(self._question, self._for([MARGIN.name], rest), [MARGIN.name])
            if (malformed := np.asarray(found.faults.get(MARGIN.name, 0)) == Fault.MALFORMED).any():
                raise self.error(MARGIN.name, int(rest[np.argmax(malformed)]))
            blocked[rest] = ~(found.values[MARGIN.name] >= 1)
        return blocked

    @lazy
    def when_worn(self) -> "Samples | None":
        """The same drawings in the worn pipe; None if it does not wear, or is worn already."""
        given = Given(self._inputs, INPUTS)
        if is_worn(given):
            return None
        route = route_of(given)
        if "wear_allowance" not in {*self._inputs, *self.drawn, *(route.pipes if route else ())}:
            return None
        drawn = dict(self.drawn)
        if "velocity" in self._inputs or "velocity" in drawn:
            # It is the flow that stays as the bore widens.
            drawn.pop("velocity", None)
            drawn["flow"] = np.nan_to_num(self._flowing.values["flow"])
        return Samples({**self.inputs, "pipe_condition": "worn"}, drawn, self.count)

    @lazy
    def fails(self) -> NDArray[np.bool_]:
        found = self._ask("fails")
        self._faults(found, "fails")
        failed: NDArray[np.bool_] = found.values["fails"] != 0
        return failed | self.is_blocked

    @lazy
    def is_doubted(self) -> NDArray[np.bool_]:
        doubted: NDArray[np.bool_] = self._ask("is_doubted").values["is_doubted"] == 1
        return doubted

    @lazy
    def is_held(self) -> NDArray[np.bool_]:
        if not is_speed_controlled(Given(self._inputs, INPUTS)):
            return np.zeros(self.count, bool)
        held: NDArray[np.bool_] = self._ask("is_held").values["is_held"] == 1
        return held

    def results(self, name: str) -> Floats:
        """NaN in a sample that has none."""
        found = self._flowing if name in self._flowing.values else self._ask(name)
        self._faults(found, name)
        values: Floats = found.values[name]
        if name in _NOUGHT_IN_A_STALL and name not in found.unavailable:
            values = np.where(self.is_stalled, 0.0, values)
        if np.isnan(values).all():
            raise self.error(name, 0)
        return values

    def everything(self, names: Sequence[str]) -> dict[str, Floats]:
        """These outputs, and as "signature" a number that differs if any check does. It fills the tally too."""
        return self._ask("signature", "fails", *names).values
