"""Every pipe at every concentration, carrying one throughput, and what the checks say of each."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, cast

import numpy as np

from hydroxl.cases.blocks import Column, Source
from hydroxl.cases.engine import Answer, answer
from hydroxl.cases.given import Given, Input
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import Fault, InputError
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.declaration import Check, Meaning
from hydroxl.design.checks.judgement import Judgement
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, PASS
from hydroxl.design.checks.question import CHECK, KEYS
from hydroxl.design.head import HEAD, HeadResults
from hydroxl.design.outputs import OUTPUTS
from hydroxl.design.solvers.balance import running_line
from hydroxl.design.solvers.demand import Demand
from hydroxl.design.solvers.speed_control import is_speed_controlled
from hydroxl.design.studies.each_case import error_of, sound_number
from hydroxl.design.studies.options import Option
from hydroxl.design.studies.samples import NUMBER, NUMBERED_INPUTS
from hydroxl.lines.route import is_blank, route_of
from hydroxl.lines.solved import SolvedLine
from hydroxl.media.pump import has_pump
from hydroxl.media.pump_kinds import pump_kind
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats, Real, where

RUNNING = ("flow", "velocity", "velocity_ratio", "head", "pressure", "shaft_power")
# These stand for a pipe's name, so it is no slip of the user's if nothing reads them.
_FROM_THE_NAME = ("wall_thickness", "pipe_modulus")
_OUTPUTS = by_name(
    (OUTPUTS[name] for name in ("head", *RUNNING)),
    (Quantity(name, "", "") for name in (*CONCENTRATIONS, "speed_ratio")),
)
PUMP_SPEED, STABLE_FLOW = "pump_speed", "stable_flow"
_OWN_CHECKS = {
    PUMP_SPEED: Check(
        PUMP_SPEED, "pump speed", "", Meaning("the speed ratio needed"), Meaning("the fastest allowed")
    ),
    STABLE_FLOW: Check(
        STABLE_FLOW, "stable flow", "m3/s", Meaning("the flow at that speed"), Meaning("that wanted")
    ),
}


def check_of(key: str) -> Check:
    """One of HT_CHECK's, or of the two that a candidate's pump must pass as well."""
    return _OWN_CHECKS.get(key) or CHECKS[key]


class Verdicts(NamedTuple):
    """Of one check, for every candidate. `lacks` says why it was not made, where it was not."""

    values: Floats
    limits: Floats
    grades: Floats
    lacks: Any

    @classmethod
    def of(cls, values: Real, limits: Real, fails: Any) -> "Verdicts":
        values, limits, grades = np.broadcast_arrays(values, limits, np.where(fails, FAIL, PASS))
        return cls(values, limits, grades, None)


class _Running(HeadResults):
    def __init__(self, given: Given) -> None:
        super().__init__(Demand(given))
        given.use(NUMBER.name, *_FROM_THE_NAME)

    @property
    def cv(self) -> Real:
        return self.slurry.cv

    @property
    def cw(self) -> Real:
        return self.slurry.cw

    @property
    def slurry_density(self) -> Real:
        return self.slurry.density

    @property
    def shaft_power(self) -> Real:
        if not self.solved.pumping.kind.is_pumped:
            return 0 * np.abs(self.head)
        return where(self.head <= 0, 0.0, super().shaft_power)


class _Checking:
    """Copies each block's outcomes to its candidates' places."""

    def __init__(self, verdicts: dict[str, Verdicts], count: int, given: Given) -> None:
        self._verdicts, self._count, self._given = verdicts, count, given

    @property
    def flow(self) -> Real:
        checks, places = Judgement(self._given), np.asarray(self._given.number(NUMBER.name), np.intp)
        self._given.use(*_FROM_THE_NAME)
        for key in KEYS:
            outcome = checks.outcomes[key]
            if key not in self._verdicts:
                values, limits, grades = (np.full(self._count, start) for start in (np.nan, np.nan, PASS))
                self._verdicts[key] = Verdicts(values, limits, grades, np.full(self._count, "", object))
            for whole, part in zip(self._verdicts[key], outcome[:4], strict=True):
                whole[places] = cast(Any, part)
        # The checks' own duty is the new pipe's, and the speed was found for the condition given.
        return (running_line(self._given) if self._given.has("pipe_condition") else checks.solved).flow

    def review(self) -> None:
        pass


class Candidates:
    """Arrays run through the concentrations of the first pipe, then those of the next."""

    def __init__(self, line: Given, options: Sequence[Option], concentration: str, levels: Floats) -> None:
        self._line, self._options, self.concentration = line, options, concentration
        self.per_pipe = len(levels)
        self.count = len(options) * len(levels)
        self.levels = np.tile(levels, len(options))
        self.has_curve = has_pump(line) and pump_kind(line).follows_curve

    def option(self, at: int) -> Option:
        return self._options[at // self.per_pipe]

    def of_pipes(self, values: Sequence[object], kind: type = float) -> Any:
        return np.repeat(np.array(values, kind), self.per_pipe)

    @lazy
    def _lengths(self) -> tuple[float, bool]:
        """Of the pipe that is chosen, and whether that is the whole line."""
        route = route_of(self._line)
        if route is None:
            return float(self._line.number("length")), True
        is_free = np.ones(route.count, bool)
        for name in route.pipes.keys() & {"pipe", "diameter"}:
            is_free &= is_blank(route.pipes[name])
        # A column that describes the pipe mixes with what a name brings, and not so with numbers.
        is_plain = route.pipes.keys() <= {"angle", "minor_loss_factor", "critical_velocity"}
        return float(route.lengths[is_free].sum()), is_plain

    @property
    def length(self) -> float:
        return self._lengths[0]

    @lazy
    def _inputs(self) -> dict[str, Source]:
        lines = [each.as_numbers() if self._lengths[1] else each.inputs for each in self._options]
        names = {name for line in lines for name in line if name in INPUTS}
        inputs = {name: self._merged([line.get(name) for line in lines]) for name in names}
        return inputs | {self.concentration: self.levels, NUMBER.name: np.arange(self.count, dtype=float)}

    def _merged(self, values: list[Input | None]) -> Source:
        first = values[0]
        if first is not None and all(value is first or value == first for value in values):
            return first
        is_number = all(value is None or isinstance(value, float) for value in values)
        filled = [(np.nan if is_number else "") if value is None else value for value in values]
        blank = self.of_pipes([value is None for value in values], bool)
        return Column(self.of_pipes(filled, float if is_number else object), blank if blank.any() else None)

    def _ask(self, question: Question, inputs: Mapping[str, Source], names: Sequence[str]) -> Answer:
        """Raises what is wrong with the call, as opposed to some candidates."""
        found = answer(question, inputs, names)
        for name in filter(found.faults.__contains__, names):
            faults = np.asarray(found.faults[name])
            is_idle = name == "velocity_ratio"
            if not is_idle and ((faults == Fault.MALFORMED).any() or (faults == Fault.IMPOSSIBLE).all()):
                at = int(np.argmax(faults == Fault.MALFORMED))
                status = np.asarray(answer(question, inputs, [name], with_status=True).status)
                raise error_of(faults[at], status[at])
        return found

    @property
    def _asked(self) -> list[str]:
        return [*RUNNING, *CONCENTRATIONS, *["speed_ratio"] * self.has_curve]

    @lazy
    def running(self) -> dict[str, Floats]:
        """At the flow that carries the throughput, any pumps at the speed that gives it."""
        return self._ask(Question(NUMBERED_INPUTS, _OUTPUTS, _Running), self._inputs, self._asked).values

    @lazy
    def _set_speed(self) -> float:
        stations = SolvedLine(self._options[0].given).pumping.stations
        free = next((station for station in stations if not station.has_own_speed), None)
        if free is None:
            raise InputError(
                "every pump station has a speed of its own; leave one blank, to suit the throughput"
            )
        return float(free.pump.speed)

    @lazy
    def _top_speed(self) -> float:
        line = self._line
        if line.has("max_speed_ratio"):
            return sound_number(line, "max_speed_ratio")
        return max(self._set_speed, 1.0) if is_speed_controlled(line) else self._set_speed

    def _at_speed(self, inputs: Mapping[str, Any], speed: Real) -> dict[str, Any]:
        if is_speed_controlled(self._line):
            return dict(inputs)  # the drives find that speed, and may go beyond it against a blockage
        changed = {name: value for name, value in inputs.items() if name != "max_speed_ratio"}
        changed["speed_ratio"] = speed
        if "pump_speed" in changed:  # which may be what chooses the curve
            changed["curve_speed"] = changed.pop("pump_speed") / self._set_speed
        return changed

    @lazy
    def verdicts(self) -> dict[str, Verdicts]:
        """By the key of the check."""
        running, inputs = self.running, self._inputs
        verdicts: dict[str, Verdicts] = {}
        if self.has_curve:
            speed = running["speed_ratio"]
            verdicts[PUMP_SPEED] = Verdicts.of(speed, self._top_speed, speed > self._top_speed * (1 + 1e-9))
            inputs = self._at_speed(inputs, np.where(np.isnan(speed), self._top_speed, speed))
        checking = Question(
            NUMBERED_INPUTS, by_name([OUTPUTS["flow"]]), partial(_Checking, verdicts, self.count)
        )
        flow = self._ask(checking, inputs, ["flow"]).values["flow"]
        if self.has_curve:
            # The balance at the wanted flow may be the unstable one, which the line runs away from.
            wanted = running["flow"]
            verdicts[STABLE_FLOW] = Verdicts.of(flow, wanted, ~(abs(flow - wanted) <= 1e-4 * wanted))
        return verdicts

    def inputs_of(self, at: int) -> dict[str, Any]:
        """One candidate as its user would enter it."""
        inputs = {name: value for name, value in self.option(at).inputs.items() if name in INPUTS}
        inputs[self.concentration] = float(self.levels[at])
        speed = self.running["speed_ratio"][at] if self.has_curve else np.nan
        return inputs if np.isnan(speed) else self._at_speed(inputs, float(speed))

    def status_of(self, at: int) -> str:
        """What HT_HEAD says of one candidate."""
        names = ["shaft_power"] if self.running["shaft_power"][at] != 0 else []
        return str(answer(HEAD, self.inputs_of(at), names, with_status=True).status)

    @lazy
    def _statuses(self) -> Any:
        question = Question(NUMBERED_INPUTS, _OUTPUTS, _Running)
        names = [name for name in self._asked if name != "velocity_ratio"]
        return answer(question, self._inputs, names, with_status=True).status

    def error_of(self, at: int) -> str:
        """Why a candidate cannot be calculated."""
        return str(self._statuses[at]).removeprefix("Error: ")

    def warning_of(self, at: int) -> str:
        """The first that HT_HEAD gives, which is quick for many; else, as of a worn pipe, HT_CHECK's."""
        status = str(self._statuses[at])
        if status == "OK":
            status = str(answer(CHECK, self.inputs_of(at), (), with_status=True).status)
        return status.removeprefix("Warning: ").partition("; ")[0]

    def unchecked(self, at: int) -> Iterator[tuple[str, str]]:
        for key, each in self.verdicts.items():
            if each.grades[at] == NOT_CHECKED:
                yield key, str(each.lacks[at])
