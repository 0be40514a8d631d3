"""Follows cases through time, in batches, and keeps only their extremes."""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from hydroxl.physics.arrays import Floats
from hydroxl.transients.drives import Impeller
from hydroxl.transients.grid import Grid, Samples
from hydroxl.transients.waves import Waves

# Nodes times cases in one array, so that it stays in the cache; and the pressures held between looks at them.
_BATCH, _BUFFER = 26_000, 800_000
# Pascals above the vapour pressure, below which the column has parted.
PARTED = 1000.0
# A peak has not passed if the envelope grew by this share of its width in the last quarter of the planned time.
_GROWTH = 0.01
# Too little to count: a share of the steady flow, or of a vessel's air.
_SLIGHT = 0.02
# Pressures within this share of one another are the same peak.
SAME = 1e-6


class Job(NamedTuple):
    """A run lasts `steps`, and up to `most_steps` while its peaks have not passed."""

    grid: Grid
    steps: int
    most_steps: int


class Moment(NamedTuple):
    node: int
    time: float


class Run(NamedTuple):
    """`highs`, `lows` and `cavities` are of each node; `pump_losses` are by a station's point.

    `has_shut` says whether the flow closed a check valve.
    """

    grid: Grid
    steps: int
    has_passed: bool
    is_parted: bool
    highs: Floats
    lows: Floats
    cavities: Floats
    highest: Moment
    lowest: Moment
    greatest_air: float
    spilled: float
    drawn_back: float
    has_shut: bool
    pump_losses: dict[int, float]


class _Look(NamedTuple):
    """One case, part of the way through: its envelope, the flow at each joint, and the swing of each vessel."""

    highs: Floats
    lows: Floats
    flows: Floats
    airs: Floats
    is_at_rest: bool
    has_swung_back: bool


def run_all(jobs: Sequence[Job]) -> list[Run]:
    alike: dict[object, list[int]] = {}
    for number in sorted(range(len(jobs)), key=lambda number: jobs[number].steps):
        grid = jobs[number].grid
        alike.setdefault((*grid.joints, *(type(pump) for pump in grid.line.pumps)), []).append(number)
    runs: dict[int, Run] = {}
    for numbers in alike.values():
        batches = min(ceil(len(numbers) * len(jobs[numbers[0]].grid.pressures) / _BATCH), len(numbers))
        for batch in np.array_split(numbers, batches):
            # The joints of a few cases are quicker in scalars.
            for part in np.array_split(batch, len(batch) if len(batch) < 3 else 1):
                runs.update((part[case], run) for case, run in _Batch([jobs[at] for at in part]).runs())
    return [runs[number] for number in range(len(jobs))]


class _Leader:
    """Where and when the score `sign` × pressure + `offsets` was first greatest. It counts only up to `most`."""

    def __init__(self, steady: Floats, sign: float, offsets: Floats, most: float = np.inf) -> None:
        self._sign, self._offsets, self._most = sign, offsets, most
        scores = np.minimum(sign * steady + offsets, most)
        self._best, self.nodes = scores.max(axis=0), scores.argmax(axis=0)
        self.steps = np.zeros(len(self._best), np.intp)

    def follow(self, extremes: Floats, rows: Floats, start: int) -> None:
        """`extremes` are those of each node in the `rows`, which follow the step `start`."""
        scores = self._sign * extremes + self._offsets
        best = np.minimum(scores.max(axis=0), self._most)
        near = best - SAME * abs(best)
        for case in np.flatnonzero(near > self._best).tolist():
            nodes = np.flatnonzero(scores[:, case] >= near[case])
            is_near = self._sign * rows[:, nodes, case] + self._offsets[nodes, case] >= near[case]
            row, which = divmod(int(is_near.argmax()), len(nodes))
            self._best[case], self.nodes[case], self.steps[case] = best[case], nodes[which], start + 1 + row


class _Batch:
    """Pressures here are doubled, as the time step gives them, and are nodes by cases even for one case."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        self.jobs = jobs
        self.waves = Waves([job.grid for job in jobs])
        steady = 2 * np.stack([job.grid.pressures for job in jobs], axis=-1)
        self.highs, self.lows, self.now = steady.copy(), steady.copy(), steady
        self._highest = _Leader(steady, 1.0, 2 * np.stack([_valleys(job.grid) for job in jobs], axis=-1))
        self._lowest = _Leader(steady, -1.0, 0 * steady, -2 * PARTED)

    def runs(self) -> Iterator[tuple[int, Run]]:
        jobs, waves = self.jobs, self.waves
        buffer = np.empty((min(max(_BUFFER // self.highs.size, 4), 256), *self.highs.shape))
        quarters = [max(job.steps // 4, 1) for job in jobs]
        looks = {case: max(job.steps - quarters[case], 1) for case, job in enumerate(jobs)}
        seen: dict[int, _Look] = {}
        while looks:
            self._advance(buffer[: min(looks.values()) - waves.steps])
            for case in [case for case, step in looks.items() if step == waves.steps]:
                before, look = seen.get(case), self._look(case)
                has_passed = before is not None and _has_passed(before, look, jobs[case].grid)
                # A yield stress can hold a cavity open for good, and then nothing rejoins.
                is_stuck = before is not None and before.is_at_rest and look.is_at_rest
                is_parted = bool(self.now[:, case].min() < 2 * PARTED) and not is_stuck
                is_done = has_passed and not is_parted
                if waves.steps >= (jobs[case].steps if is_done else jobs[case].most_steps):
                    del looks[case]
                    yield case, self._run(case, has_passed, is_parted)
                else:
                    seen[case], looks[case] = look, min(waves.steps + quarters[case], jobs[case].most_steps)

    def _advance(self, rows: Floats) -> None:
        start = self.waves.steps
        self.waves.advance(rows if len(self.jobs) > 1 else rows[..., 0])
        highs, lows, self.now = rows.max(axis=0), rows.min(axis=0), rows[-1]
        np.maximum(self.highs, highs, out=self.highs)
        np.minimum(self.lows, lows, out=self.lows)
        self._highest.follow(highs, rows, start)
        self._lowest.follow(lows, rows, start)

    def _look(self, case: int) -> _Look:
        reaches, junctions = self.jobs[case].grid.reaches, self.waves.junctions
        faces = [face for junction in junctions for face in junction.faces.values()]
        pushes = abs(self.now[:-1, case] / 2 - self.waves.backward.reshape(self.now.shape)[:-1, case])
        return _Look(
            self.highs[:, case].copy(),
            self.lows[:, case].copy(),
            np.array([_of(junction.flow, case) for junction in junctions]),
            np.array([_of(air, case) for face in faces for air in (face.greatest_air, face.least_air)]),
            (pushes < reaches.constant + _SLIGHT * reaches.surges)[reaches.volumes > 0].all(),
            bool(self.jobs[case].grid.line.vessels) and _of(junctions[-1].drawn_back, case) > 0,
        )

    def _run(self, case: int, has_passed: bool, is_parted: bool) -> Run:
        grid, junctions = self.jobs[case].grid, self.waves.junctions
        lows = self.lows[:, case] / 2
        gas = self.waves.gas.reshape(self.lows.shape)[:, case]
        cavities = np.where(lows < PARTED, gas / np.maximum(lows, 1e-30), 0.0)
        faces = {node: face for junction in junctions for node, face in junction.faces.items()}
        for node, face in faces.items():
            cavities[node] = _of(face.greatest_cavity, case)
        impellers = {each.drive.point: each.drive for each in junctions if isinstance(each.drive, Impeller)}
        highest, lowest = (
            Moment(int(each.nodes[case]), int(each.steps[case]) * grid.time_step)
            for each in (self._highest, self._lowest)
        )
        extremes = self.highs[:, case] / 2, lows, cavities, highest, lowest
        return Run(
            *(grid, self.waves.steps, has_passed, is_parted, *extremes),
            greatest_air=max(_of(face.greatest_air, case) for face in faces.values()),
            spilled=sum(_of(face.spilled, case) for face in faces.values()),
            drawn_back=_of(junctions[-1].drawn_back, case),
            has_shut=any(_of(pump.least_flow, case) <= 0 for pump in impellers.values()),
            pump_losses={point: _of(pump.greatest_loss, case) for point, pump in impellers.items()},
        )


def _of(values: Any, case: int) -> float:
    return float(values[case] if np.ndim(values) else values)


def _valleys(grid: Grid) -> Floats:
    """The most by which the steady pressure near each node passes the node's own."""
    samples, depths = grid.sampled(), np.zeros(len(grid.pressures))
    nearest = samples.left + (samples.share > 0.5)
    np.maximum.at(depths, nearest, samples.steady - grid.pressures[nearest])
    return depths


def _has_passed(before: _Look, after: _Look, grid: Grid) -> bool:
    """Whether the envelope has stopped growing, and the column is neither slowing nor on a vessel's first swing."""
    growth, flows = max((after.highs - before.highs).max(), (before.lows - after.lows).max()), after.flows
    is_outward = flows.min() >= 0 and not before.has_swung_back
    is_slowing = is_outward and _SLIGHT < flows.max() < before.flows.max() - _SLIGHT
    swing = abs(after.airs - before.airs).max()
    is_swinging = any(swing > _SLIGHT * vessel.air_volume for vessel in grid.line.vessels)
    return bool(
        growth <= _GROWTH * (after.highs - after.lows).max() + 1.0 and not (is_slowing or is_swinging)
    )


def trace(run: Run, sample: Samples) -> tuple[Floats, Floats, Floats]:
    """The run again, for the times, pressures and flows at one place."""
    grid, reach, share = run.grid, int(sample.left[0]), float(sample.share[0])
    waves, buffer = Waves([grid]), np.empty((256, len(grid.pressures)))
    ends, arrivals = np.empty((2, run.steps + 1, 2))
    ends[0], arrivals[0] = (
        grid.pressures[reach : reach + 2],
        (waves.backward[reach], waves.forward[reach + 1]),
    )
    for start in range(1, run.steps + 1, len(buffer)):
        rows = buffer[: run.steps + 1 - start]
        waves.advance(rows, (reach, arrivals[start:]))
        ends[start : start + len(rows)] = rows[:, reach : reach + 2] / 2
    flows = (ends - arrivals) @ (1 - share, -share) / waves.surges[reach]
    pressures = np.maximum(sample.steady[0] + (ends - ends[0]) @ (1 - share, share), 0)
    return np.linspace(0, run.steps * grid.time_step, run.steps + 1), pressures, flows
