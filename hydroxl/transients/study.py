"""Chooses the grid and the duration, runs the cases, and gathers each one's runs into an envelope."""

import pickle
from collections.abc import Sequence
from hashlib import blake2b
from math import ceil
from typing import NamedTuple

import numpy as np

from hydroxl.cases.work import MAX_WORK, cases_in_call, check_work
from hydroxl.physics.arrays import Floats
from hydroxl.transients.grid import Grid, planned_duration, planned_reaches
from hydroxl.transients.pipeline import Pipeline
from hydroxl.transients.runs import PARTED, SAME, Job, Moment, Run, run_all

# In the units of `check_work`: one node for one step, and a step's fixed cost for the line and for each device.
_NODE_WORK, _STEP_WORK, _DEVICE_WORK = 0.04, 30, 15
# In a sweep, so many cases share that fixed cost at best.
_SHARING = 5
# A run whose peaks have not passed goes on to this many times its planned duration.
_EXTENSION = 4
# A sheet asks for the same run from many cells.
_MOST_KEPT = 128
_kept: dict[bytes, Run] = {}


class Case(NamedTuple):
    """`lines` bound an unknown inertia, drive or valve row, and share a grid. What is None is chosen."""

    lines: tuple[Pipeline, ...]
    reaches: int | None = None
    duration: float | None = None


class Extreme(NamedTuple):
    pressure: float
    place: float
    time: float


class Envelope:
    """The worst of a case's runs, at every point of the line and every node of their grid."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self.runs = runs
        self.line = runs[0].grid.line
        self.samples = samples = runs[0].grid.sampled()
        highs = [samples.following(run.highs - run.grid.pressures) for run in runs]
        lows = [samples.following(run.lows - run.grid.pressures) for run in runs]
        self.highs: Floats = np.max(highs, axis=0)
        self.lows: Floats = np.min(lows, axis=0)
        self.has_parted = bool(self.lows.min() < PARTED)
        self.worst = int(np.max(highs, axis=1).argmax())
        self.highest = self._extreme(self.highs.argmax(), self.highs, runs[self.worst].highest)
        self.lowest = self._extreme(self.lows.argmin(), self.lows, runs[np.min(lows, axis=1).argmin()].lowest)
        if self.has_parted:
            # A column parts in many places, so the first is given.
            firsts = (run.lowest for run, low in zip(runs, lows, strict=True) if low.min() < PARTED)
            first = min(firsts, key=lambda moment: moment.time)
            self.lowest = Extreme(self.lows.min(), runs[0].grid.places[first.node], first.time)
        self.cavities: Floats = np.max([run.cavities for run in runs], axis=0)

    def _extreme(self, sample: np.intp, pressures: Floats, moment: Moment) -> Extreme:
        """Of places that reach the same pressure, the first to do so."""
        node = self.runs[0].grid.places[moment.node]
        is_same = (
            abs(pressures[self.samples.places == node] - pressures[sample]) <= 2 * SAME * pressures[sample]
        )
        return Extreme(pressures[sample], node if is_same.any() else self.samples.places[sample], moment.time)

    def after(self, point: int) -> int:
        """The sample on the downstream side of the joint at this point."""
        return int(np.searchsorted(self.samples.places, self.line.joint_at(point)[1], side="right")) - 1

    def beside(self, point: int) -> int:
        """The sample before the valve, if that is what stands at this point, or else after it."""
        if self.line.valve is None:
            return self.after(point)
        return int(np.searchsorted(self.samples.places, self.line.joint_at(point)[0]))

    def chainage(self, place: float) -> float:
        return float(np.interp(place, np.arange(len(self.line.chainages)), self.line.chainages))


def envelopes(cases: Sequence[Case]) -> list[Envelope]:
    """Raises InputError at once if they are too much work."""
    plans = [_planned(case) for case in cases]
    _check_size(cases, plans)
    jobs = []
    for case, (reaches, counts) in zip(cases, plans, strict=True):
        for line, steps in zip(case.lines, counts, strict=True):
            longest = min(_EXTENSION * steps, int(MAX_WORK / _work_of_step(line, reaches, 1)))
            jobs.append(Job(Grid(line, reaches), steps, steps if case.duration else max(longest, steps)))
    runs = iter(_run(jobs))
    return [Envelope([next(runs) for _ in case.lines]) for case in cases]


def coarser(fine: Sequence[Envelope]) -> list[Envelope]:
    """The same cases for the same times, with half the reaches."""
    jobs = [
        Job(Grid(run.grid.line, run.grid.size // 2), ceil(run.steps / 2), ceil(run.steps / 2))
        for each in fine
        for run in each.runs
    ]
    runs = iter(_run(jobs))
    return [Envelope([next(runs) for _ in each.runs]) for each in fine]


def _planned(case: Case) -> tuple[int, list[int]]:
    """The reaches, and the steps of each line."""
    durations = [case.duration or planned_duration(line) for line in case.lines]
    reaches = case.reaches or planned_reaches(case.lines[0], max(durations))
    time_step = case.lines[0].round_trip / 2 / reaches
    if not np.isfinite([time_step, *durations, planned_duration(case.lines[0])]).all():
        raise OverflowError
    return reaches, [max(ceil(duration / time_step - 1e-6), 2) for duration in durations]


def _work_of_step(line: Pipeline, reaches: int, runs: int) -> float:
    devices = 2 + len(line.pumps) + 3 * (len(line.reliefs) + len(line.vessels))
    return _NODE_WORK * reaches + (_STEP_WORK + _DEVICE_WORK * devices) / min(runs, _SHARING)


def _check_size(cases: Sequence[Case], plans: Sequence[tuple[int, list[int]]]) -> None:
    if not cases:
        return
    work = sum(
        sum(counts) * _work_of_step(case.lines[0], reaches, len(cases))
        for case, (reaches, counts) in zip(cases, plans, strict=True)
    )
    reaches = max(reaches for reaches, _ in plans)
    seconds = ceil(max(case.duration or planned_duration(case.lines[-1]) for case in cases))
    cost = work / (len(cases) * reaches * seconds)
    check_work(cost, cases=cases_in_call(len(cases)), reaches=reaches, seconds_of_duration=seconds)


def _run(jobs: Sequence[Job]) -> list[Run]:
    keys = [blake2b(pickle.dumps((job.grid.line, job.grid.size, *job[1:]))).digest() for job in jobs]
    found = {key: run for key in keys if (run := _kept.get(key))}
    new = {key: job for key, job in zip(keys, jobs, strict=True) if key not in found}
    found.update(zip(new, run_all(list(new.values())), strict=True))
    _kept.update(found)
    for key in list(_kept)[:-_MOST_KEPT]:
        _kept.pop(key, None)
    return [found[key] for key in keys]
