"""The ranges of throughput in which every check passes, in every case of an envelope."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Column, Source
from hydroxl.cases.concerns import DEPOSITION, OPERATING_POINT
from hydroxl.cases.engine import answer
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError, MissingInput, NotApplicable
from hydroxl.cases.work import check_work
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, WARN
from hydroxl.design.checks.question import KEYS
from hydroxl.design.solvers.speed_control import SAME_FLOW, is_speed_controlled
from hydroxl.design.studies.each_case import COST_OF_CHECKS, check_study, error_of
from hydroxl.design.studies.judged import Judged
from hydroxl.design.studies.named_cases import NamedCases, override
from hydroxl.lines.along import largest
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import ZERO, Floats, Real, absolute

# The scan's ends in m/s in the first pipe, and the ratio of each throughput in it to the one before.
_SLOWEST, _FASTEST, _FASTEST_GAS = 0.01, 12.0, 100.0
_STEP = 1.13
# Each round cuts a step into so many parts. Three leave an end less than 1 part in 10,000 inside the true one.
_PARTS, _ROUNDS = 12, 3
_CHECKED_AT_ONCE = 32_000
NO_CHECK = "none"
TONNES_AN_HOUR = 3.6


class End(NamedTuple):
    """A throughput that passes, and the check and case that stop the next one beyond it."""

    throughput: float
    check: str
    case: str


class Part(NamedTuple):
    low: End
    high: End


class _Trials(NamedTuple):
    """Throughputs, each of one design, with what bars them. The axes after the first two are cases and checks."""

    designs: NDArray[np.intp]
    throughputs: Floats
    # The grade of a check that bars the throughput, negative where its value is below its limit; else 0.
    bars: NDArray[np.int8]

    @property
    def passes(self) -> NDArray[np.bool_]:
        return np.asarray(~self.bars.any(axis=(-2, -1)))

    def open_steps(self, *, with_passing: bool = False) -> "_Trials":
        """The pairs of neighbours between which the verdict changes; `with_passing`, those that both pass too.

        Where none passes, those between which a narrow window may hide, as no one fault bars both.
        """
        sides, passes = np.sign(self.bars), self.passes
        is_barred_alike = (sides[:, :-1] * sides[:, 1:] > 0).any(axis=(-2, -1))
        has_window = passes.any(axis=1, keepdims=True)
        is_edge = (np.logical_or if with_passing else np.logical_xor)(passes[:, :-1], passes[:, 1:])
        rows, starts = np.nonzero(np.where(has_window, is_edge, ~is_barred_alike))
        pairs = rows[:, None], starts[:, None] + np.arange(2)
        return _Trials(self.designs[rows], self.throughputs[pairs], self.bars[pairs])


class _Span:
    """The throughputs that are worth scanning."""

    def __init__(self, given: Given) -> None:
        self._solved = SolvedLine(given)

    @property
    def solids(self) -> Real:
        return self._solved.slurry.solids_per_volume

    @property
    def greatest(self) -> Real:
        solved = self._solved
        velocity = _FASTEST_GAS if solved.slurry.carrier.is_gas else _FASTEST
        return velocity * solved.built.first_area * solved.solids_per_volume

    @property
    def least(self) -> Real:
        """A paste may creep, but sand passes at no flow below its deposition limit, unless water is added to it."""
        solved, line = self._solved, self._solved.built
        flow = _SLOWEST * line.first_area
        if line.has_one_flow and not (solved.slurry.has_yield_stress or solved.slurry.carrier.is_gas):
            with suppress(MissingInput, NotApplicable):
                critical = largest(line.each(lambda run: run.critical_flow, valves=ZERO))
                flow = np.fmax(flow, critical * solved.given.number("min_velocity_ratio") / _STEP**1.5)
        return flow * solved.solids_per_volume

    def review(self) -> None:
        pass


_SPAN = Question(INPUTS, by_name(Quantity(name, "", "") for name in ("solids", "greatest", "least")), _Span)


def _flow_missed(solved: SolvedLine) -> Real:
    """As a share of the stated flow. Pumps with no drives may give more, and be throttled."""
    shortfall = 1 - solved.flow / solved.stated_flow
    return absolute(shortfall) if is_speed_controlled(solved.given) else shortfall


class Window:
    """A scan of throughputs, refined wherever the verdict may change. All the designs are solved as one array."""

    def __init__(self, cases: NamedCases, accepted: float) -> None:
        self._cases, self._accepted = cases, accepted
        self._is_readable = np.array(cases.problems) == ""

    def _without_flow(self, places: NDArray[np.intp]) -> dict[str, Source]:
        return {name: value for name, value in self._cases.at(places).items() if name not in FLOW_INPUTS}

    @lazy
    def _of_cases(self) -> dict[str, Floats]:
        places = np.arange(np.prod(self._cases.shape))
        found = answer(_SPAN, self._without_flow(places), list(_SPAN.outputs)).values
        return {name: np.resize(each, self._cases.shape) for name, each in found.items()}

    def _is_flush(self, designs: NDArray[np.intp]) -> NDArray[np.bool_]:
        """For each case of these designs, whether it has no solids. It then keeps its own flow."""
        return np.ravel(self._of_cases["solids"][designs] == 0)

    @lazy
    def _spans(self) -> Floats:
        """The least and the greatest throughput of each design, which suit all its cases; NaN if it has none."""
        least, greatest = (
            np.fmax.reduce(np.where(self._is_readable, self._of_cases[end], np.nan), axis=1)
            for end in ("least", "greatest")
        )
        return np.array([least, np.fmax(greatest, least * _STEP**4)])

    @lazy
    def _middles(self) -> Floats:
        return np.asarray(np.nan_to_num(np.sqrt(self._spans.prod(axis=0)), nan=1.0))

    def _judged(self, designs: NDArray[np.intp], throughputs: Floats, *, with_status: bool = False) -> Judged:
        count = self._cases.count
        places = (designs[:, None] * count + np.arange(count)).ravel()
        inputs, is_flush = self._cases.at(places), self._is_flush(designs)
        override(
            inputs,
            {"throughput": Column(np.repeat(throughputs, count), is_flush if is_flush.any() else None)},
        )
        return Judged(inputs, np.tile(self._is_readable, len(designs)), with_status=with_status)

    def _signed_grades(self, designs: NDArray[np.intp], throughputs: Floats) -> NDArray[np.int8]:
        """A trial that cannot be calculated is past FAIL in every check."""
        each, flat = np.repeat(designs, throughputs.shape[1]), throughputs.ravel()
        step, found = max(1, _CHECKED_AT_ONCE // self._cases.count), []
        for start in range(0, len(flat), step):
            judged = self._judged(each[start : start + step], flat[start : start + step])
            grades = np.maximum(np.nan_to_num(judged.grades, nan=FAIL + 1), 0)
            if self._accepted >= WARN:
                # A throughput that the pumps do not deliver is no part of the window, whatever is accepted.
                is_missed = judged.extreme(_flow_missed, 1.0) > SAME_FLOW
                grades[
                    is_missed & ~self._is_flush(each[start : start + step]), KEYS.index(OPERATING_POINT)
                ] = FAIL
            found.append(np.where(judged.values < judged.limits, -grades, grades).astype(np.int8))
        return np.concatenate(found).reshape(*throughputs.shape, self._cases.count, len(KEYS))

    @lazy
    def _scanned(self) -> _Trials:
        """With every grade, before any is let pass."""
        designs, cases = self._cases.shape
        least, greatest = np.nan_to_num(self._spans, nan=1.0)
        steps = np.arange(np.ceil(np.log(greatest / least).max() / np.log(_STEP)) + 1)
        trials = (len(steps) + 2 * _ROUNDS) * _PARTS // 2
        check_work(COST_OF_CHECKS * trials, designs=designs, cases=cases)
        check_study(self._cases.inputs, trials, designs=designs, cases=cases)
        throughputs = least[:, None] * _STEP**steps
        return _Trials(np.arange(designs), throughputs, self._signed_grades(np.arange(designs), throughputs))

    @lazy
    def is_bad(self) -> NDArray[np.bool_]:
        """By design and case: it cannot be checked at any throughput, and is left out."""
        return np.asarray((self._scanned.bars > FAIL).all(axis=(1, 3)))

    @lazy
    def _is_unmade(self) -> NDArray[np.bool_]:
        """By design, case and check: it lacks an input, as it is made at no throughput."""
        grades = abs(self._scanned.bars)
        return np.asarray(((grades == NOT_CHECKED) | (grades > FAIL)).all(axis=1))

    def _barred(self, designs: NDArray[np.intp], grades: NDArray[np.int8]) -> NDArray[np.int8]:
        is_left_out = self.is_bad[designs, None, :, None] | (
            self._is_unmade[designs, None] & (abs(grades) <= FAIL)
        )
        return np.where(is_left_out | (abs(grades) <= self._accepted), np.int8(0), grades)

    @lazy
    def _scan(self) -> _Trials:
        return self._scanned._replace(bars=self._barred(self._scanned.designs, self._scanned.bars))

    @lazy
    def _edges(self) -> _Trials:
        # The first round also looks for a narrow gap among the throughputs that pass.
        steps = self._scan.open_steps(with_passing=True)
        for _ in range(_ROUNDS):
            if not len(steps.designs):
                break
            throughputs = np.geomspace(steps.throughputs[:, 0], steps.throughputs[:, 1], _PARTS + 1, axis=1)
            inner = self._barred(steps.designs, self._signed_grades(steps.designs, throughputs[:, 1:-1]))
            bars = np.concatenate((steps.bars[:, :1], inner, steps.bars[:, 1:]), axis=1)
            steps = _Trials(steps.designs, throughputs, bars).open_steps()
        return steps

    def _named(self, bars: NDArray[np.int8]) -> tuple[str, str]:
        """The check and the case with the worst grade."""
        check, case = np.unravel_index(np.argmax(abs(bars).T), bars.T.shape)
        name = "a case that cannot be calculated" if bars[case, check] > FAIL else CHECKS[KEYS[check]].name
        return name, self._cases.names[case]

    def parts(self, design: int) -> list[Part]:
        """From the least throughput up. Raises InputError if the design cannot be checked."""
        if self.is_bad[design].all() or np.isnan(self._spans[0, design]):
            raise self.error_of(design)
        is_blind = self._is_unmade[design, :, KEYS.index(DEPOSITION)] & ~self.is_bad[design]
        if is_blind.any() and not self._stalls_throughout(design):
            found = self._found_at(design, int(np.argmax(is_blind)), self._middles[design])
            raise MissingInput(f"there is no safe window without the check of deposition: {found}")
        scan, edges = self._scan, self._edges
        is_own = edges.designs == design
        ends = [
            End(float(throughputs[passes][0]), *self._named(bars[~passes][0]))
            for throughputs, bars, passes in zip(
                edges.throughputs[is_own], edges.bars[is_own], self._edge_passes[is_own], strict=True
            )
            if passes.any()
        ]
        first, last = (
            [End(float(scan.throughputs[design, at]), NO_CHECK, NO_CHECK)] * (not scan.bars[design, at].any())
            for at in (0, -1)
        )
        ends = [*first, *ends, *last]
        return list(map(Part, ends[::2], ends[1::2]))

    def _stalls_throughout(self, design: int) -> bool:
        return bool((self._scan.bars[design, :, :, KEYS.index(OPERATING_POINT)] == FAIL).all(axis=0).any())

    @lazy
    def _edge_passes(self) -> NDArray[np.bool_]:
        return self._edges.passes

    def error_of(self, design: int, case: int = 0) -> InputError:
        if problem := self._cases.problems[case]:
            return InputError(problem)
        judged = self._judged(np.array([design]), self._middles[[design]], with_status=True)
        if judged.is_sound[case]:
            place = np.array([design * self._cases.count + case])
            found = answer(_SPAN, self._without_flow(place), ["least"], with_status=True)
            return error_of(np.ravel(found.faults["least"])[0], np.ravel(np.array(found.status))[0])
        return error_of(judged.faults[case], judged.statuses[case])

    def unmade(self, design: int) -> list[str]:
        """The checks that the window leaves out."""
        is_unmade = self._is_unmade[design, ~self.is_bad[design]].any(axis=0)
        return [CHECKS[key].name for key, is_left in zip(KEYS, is_unmade, strict=True) if is_left]

    def why_empty(self, design: int) -> str:
        """The two checks that leave no room between them, or else what is found where the line comes nearest."""
        if (is_own := self._edges.designs == design).any():
            low, high = (self._placed(*self._named(bars)) for bars in self._edges.bars[is_own][0])
            meeting = TONNES_AN_HOUR * self._edges.throughputs[is_own][0, 0]
            return f"{low} bars those below {meeting:.4g} t/h, and {high} those above"
        scanned = self._scan.bars[design]
        distances = abs(scanned).sum(axis=(1, 2), dtype=float)
        (nearest,) = np.nonzero(distances == distances.min())
        at = nearest[len(nearest) // 2]
        case = int(np.argmax(abs(scanned[at]).max(axis=1)))
        return self._found_at(design, case, self._scan.throughputs[design, at])

    def _placed(self, words: str, case: str) -> str:
        return f'{words} in "{case}"' if self._cases.are_given else words

    def _found_at(self, design: int, case: int, throughput: float) -> str:
        status = self._judged(np.array([design]), np.array([throughput]), with_status=True).statuses[case]
        where = self._placed(f"at {TONNES_AN_HOUR * throughput:.4g} t/h", self._cases.names[case])
        return f"{where}, {status.partition(': ')[2]}"
