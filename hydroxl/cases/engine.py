"""Puts a question to any number of cases, and collects outputs, faults and status."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isfinite, prod
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Column, Source, blocks, shape_of
from hydroxl.cases.concerns import rank_of
from hydroxl.cases.given import Given, Memo
from hydroxl.cases.question import Listing, Question, Solution
from hydroxl.cases.report import Fault, Finding, InputError, MissingInput, NotApplicable
from hydroxl.cases.status import worded
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.cases.table import Entry
from hydroxl.cases.unused import model_named, warn_of_unused
from hydroxl.cases.work import solving_block
from hydroxl.physics.arrays import NAN, Mask, Text, anywhere, negate, text_where, where

Faults: TypeAlias = int | NDArray[np.int8]
Memos: TypeAlias = dict[int, Memo]

_OF_MANY_CASES = frozenset((np.ndarray, Column))
_ONE_CASE = "this table is for one case at a time; give each input a single value"
_OUT_OF_RANGE = Finding(
    True, Fault.IMPOSSIBLE, "the inputs are too extreme to calculate; check their units", ()
)


@dataclass
class Answer:
    """Scalars when `shape` is (), else arrays of that shape.

    A failed value is NaN or empty text, with a `Fault` in `faults`; an output in which no case
    failed has no entry there. `unavailable` outputs lack an input, or a meaning, in every case.
    """

    shape: tuple[int, ...]
    values: dict[str, Any]
    faults: dict[str, Faults]
    unavailable: set[str]
    status: Text | None = None


def answer(
    question: Question,
    inputs: Mapping[str, Source],
    names: Sequence[str],
    *,
    with_status: bool = False,
    memos: Memos | None = None,
    may_lack: bool = False,
) -> Answer:
    """Calculate the named outputs. Raises InputError only if the inputs do not broadcast.

    The status is an error wherever one of `names`, or the question's first output, fails. With `may_lack`,
    it is no error that one of `names` has no meaning for some of the cases.
    """
    shape = shape_of(inputs)
    with np.errstate(all="ignore"):
        if shape:
            return _answer_many(question, inputs, names, with_status, memos, shape, may_lack)
        return _Block(question, _single(question, inputs, memos), names, 1).single(names, with_status)


class Solved(NamedTuple):
    """One case, with the very objects that gave its answer."""

    given: Given
    solution: Solution
    answer: Answer


def solved(question: Question, inputs: Mapping[str, Source], names: Sequence[str]) -> Solved:
    """As `answer` with a status. Raises InputError unless there is just one case."""
    if prod(shape_of(inputs)) != 1:
        raise InputError(_ONE_CASE)
    with np.errstate(all="ignore"):
        block = _Block(question, _single(question, inputs, None), names, 1)
        return Solved(block.given, block.solution, block.single(names, True))


def listing_rows(
    question: Question, inputs: Mapping[str, Source], listing: Listing | None = None
) -> list[list[Entry]]:
    """A table for one case: by default that of "all". Raises InputError, with the status's reason, if it fails."""
    listing = listing or question.listing
    assert listing is not None
    if prod(shape_of(inputs)) != 1:
        raise InputError(_ONE_CASE)
    with np.errstate(all="ignore"):
        block = _Block(question, _single(question, inputs, None), (), 1)
        if question.primary in block.failed:
            fault = Fault(block.faults(question.primary)[0])
            if not (listing.lists_failures and fault == Fault.NO_SOLUTION):
                error = InputError(block.status()[0].removeprefix("Error: "))
                error.fault = fault
                raise error
        rows = listing.rows(block.solution)
    return [[_entry(cell) for cell in row] for row in rows]


def _entry(cell: Entry) -> Entry:
    if isinstance(cell, float):
        return float(cell) if isfinite(cell) else None
    return cell


def _single(question: Question, inputs: Mapping[str, Any], memos: Memos | None) -> Given:
    if not _OF_MANY_CASES.isdisjoint(map(type, inputs.values())):
        ((_, block),) = blocks(inputs, shape_of(inputs))
        inputs = {name: value[0] if isinstance(value, np.ndarray) else value for name, value in block.items()}
    return Given(inputs, question.inputs, None if memos is None else memos.setdefault(0, {}))


def _answer_many(
    question: Question,
    inputs: Mapping[str, Source],
    names: Sequence[str],
    with_status: bool,
    memos: Memos | None,
    shape: tuple[int, ...],
    may_lack: bool,
) -> Answer:
    count = prod(shape)
    values = {name: np.empty(count, object if question.outputs[name].is_text else float) for name in names}
    faults: dict[str, NDArray[np.int8]] = {}
    unavailable = set(names)
    status = np.empty(count, object) if with_status else None
    for number, (selection, block_inputs) in enumerate(blocks(inputs, shape)):
        size = selection.stop - selection.start if isinstance(selection, slice) else len(selection)
        memo = None if memos is None else memos.setdefault(number, {})
        with solving_block(size / count):
            block = _Block(question, Given(block_inputs, question.inputs, memo), names, size)
        for name in values:
            values[name][selection] = block.values[name]
            if name in block.failed:
                if name not in faults:
                    faults[name] = np.zeros(count, np.int8)
                faults[name][selection] = block.faults(name)
        unavailable &= block.unavailable
        if status is not None:
            with solving_block(size / count):
                status[selection] = block.status(may_lack)
    return Answer(
        shape,
        {name: array.reshape(shape) for name, array in values.items()},
        {name: array.reshape(shape) for name, array in faults.items()},
        unavailable,
        None if status is None else status.reshape(shape),
    )


class _Block:
    """The outputs of one block of cases, and the reasons for those that failed."""

    def __init__(self, question: Question, given: Given, names: Sequence[str], size: int) -> None:
        self.given = given
        self.size = size
        self.values: dict[str, Any] = {}
        self.failed: dict[str, Mask] = {}
        self.unavailable: set[str] = set()
        self._raised: dict[str, Finding] = {}
        self._found_by: dict[str, int] = {}
        self._question = question
        self.solution = question.solution(given)
        # Bad input to the answer proper spoils every output of its case; a lack of solution does not.
        self._spoiled: Mask = False
        primary = question.primary
        self._calculate(primary)
        for finding in given.findings:
            if finding.fault in (Fault.MALFORMED, Fault.IMPOSSIBLE):
                self._spoiled = self._spoiled | finding.cases
        self._settle(primary)
        for name in names:
            if name not in self.values:
                self._calculate(name)
                self._settle(name)

    def single(self, names: Sequence[str], with_status: bool) -> Answer:
        status = self.status()[0] if with_status else None
        faults: dict[str, Faults] = {name: int(self.faults(name)[0]) for name in names if name in self.failed}
        return Answer((), {name: self.values[name] for name in names}, faults, self.unavailable, status)

    def _calculate(self, name: str) -> None:
        try:
            self.values[name] = getattr(self.solution, name)
        except InputError as error:
            self.values[name] = "" if self._question.outputs[name].is_text else NAN
            self._raised[name] = Finding(True, error.fault, "{}", (error.reason,))
            if isinstance(error, (MissingInput, NotApplicable)):
                self.unavailable.add(name)
            elif name == self._question.primary:
                self.given.findings.append(self._raised[name])
        except ArithmeticError:
            self.values[name] = "" if self._question.outputs[name].is_text else NAN
        self._found_by[name] = len(self.given.findings)

    def _settle(self, name: str) -> None:
        value = self.values[name]
        is_text = self._question.outputs[name].is_text
        if is_text:
            failed = value == ""
        elif isinstance(value, float):
            failed = not isfinite(value)
        else:
            failed = ~np.isfinite(value)
        if self._spoiled is not False:
            failed = failed | self._spoiled
        if anywhere(failed):
            self.failed[name] = failed
            self.values[name] = text_where(failed, "", value) if is_text else where(failed, NAN, value)

    def _reasons(self, name: str) -> list[Finding]:
        """Why this output may have failed, likeliest first."""
        earlier = [n for n in self._found_by if self._found_by[n] < self._found_by[name]]
        start = max((self._found_by[n] for n in earlier), default=0)
        shared = self._found_by[self._question.primary]
        findings = self.given.findings
        # The answer proper comes first, then what this output itself met, then other outputs.
        ordered = (
            findings[:shared] + findings[max(start, shared) : self._found_by[name]] + findings[shared:start]
        )
        bad_input = [finding for finding in ordered if finding.fault in (Fault.MALFORMED, Fault.IMPOSSIBLE)]
        unsolved = [finding for finding in ordered if finding.fault == Fault.NO_SOLUTION]
        raised = [self._raised[name]] if name in self._raised else []
        return [*bad_input, *raised, *unsolved, _OUT_OF_RANGE]

    def faults(self, name: str) -> NDArray[np.int8]:
        faults = np.zeros(self.size, np.int8)
        for finding in reversed(self._reasons(name)):
            faults[np.broadcast_to(finding.cases & self.failed[name], self.size)] = finding.fault or 0
        return faults

    def _is_lacking(self, name: str) -> Mask:
        if name == self._question.primary:
            return False
        is_optional = self._question.outputs[name].optional
        return name in self.unavailable or (is_optional and self.faults(name) == Fault.NO_SOLUTION)

    def status(self, may_lack: bool = False) -> list[str]:
        status = ["OK"] * self.size
        sound: Mask = True
        for name, failing in self.failed.items():
            failed = failing & negate(self._is_lacking(name)) if may_lack else failing
            for finding in self._reasons(name):
                for index, text in worded([finding], sound & failed, self.size):
                    status[index] = "Error: " + text
                sound = sound & negate(finding.cases & failed)
        if self.failed:
            self._add_suspect_inputs(status, negate(sound))
        if anywhere(sound):
            self._review()
            doubts = [finding for finding in self.given.findings if finding.fault != Fault.NO_SOLUTION]
            # The most serious first, and in an order that does not depend on which outputs were calculated.
            doubts.sort(key=lambda finding: (rank_of(finding.check), finding.template))
            for index, text in worded(doubts, sound, self.size):
                status[index] = "Warning: " + text
        return status

    def _add_suspect_inputs(self, status: list[str], failed: Mask) -> None:
        """A wrong unit is the likeliest reason for a case that has no solution."""
        findings = self.given.findings
        start = len(findings)
        warn_of_suspect_inputs(self.given)
        for suspicion in findings[start:]:
            for index, text in suspicion.texts(failed & negate(self._spoiled), self.size):
                status[index] += f"; {text}"
        del findings[start:]

    def _review(self) -> None:
        try:
            self.given.reviewing(self.solution.review)
            warn_of_unused(self.given, self._question, model_named(self.solution))
        except InputError as error:
            self.given.warn(True, "not fully checked: {}", error.reason)
        except ArithmeticError:
            self.given.warn(True, _OUT_OF_RANGE.template)
        warn_of_suspect_inputs(self.given)
