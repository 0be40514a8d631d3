"""A place of no length where pumps, a valve and fittings stand in series, for a batch of like cases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hydroxl.physics.arrays import Floats, Real, absolute, anywhere, where
from hydroxl.transients.drives import Impeller, Passage, Piston
from hydroxl.transients.faces import Face, Tank
from hydroxl.transients.grid import Grid
from hydroxl.transients.pipeline import DUTY, Centrifugal, Displacement, Valve

_SHUT = 1e-15
_MOST_ITERATIONS = 40


def stacked(values: Sequence[Any]) -> Any:
    """The cases along a last axis. One case has none, so that its boundaries are worked in scalars."""
    return np.float64(values[0]) if len(values) == 1 else np.stack(values, axis=-1)


def _merged(devices: Sequence[Any]) -> Any:
    """One device for the batch. Its place and its switches are the same in every case."""
    fields = zip(*devices, strict=True)
    return type(devices[0])(*(each[0] if isinstance(each[0], int) else stacked(each) for each in fields))


class Junction:
    def __init__(self, grids: Sequence[Grid], number: int) -> None:
        lines = [grid.line for grid in grids]
        legs, points, self._before, self._after = grids[0].joints[number]
        self._time_step = stacked([grid.time_step for grid in grids])
        self._step_volume = self._time_step * stacked([line.flow for line in lines])
        air, vapour = stacked([line.air for line in lines]), stacked([line.vapour_pressure for line in lines])

        def here(devices: Sequence[Sequence[Any]]) -> list[Any]:
            return [_merged(each) for each in zip(*devices, strict=True) if each[0].point in points]

        def face(node: int, reach: int) -> Face:
            pressure = stacked([grid.pressures[node] for grid in grids])
            surge = stacked([grid.reaches.surges[reach] for grid in grids])
            return Face(pressure, surge, self._step_volume, air, vapour)

        self._loss = stacked([line.losses[legs].sum() for line in lines])
        self._losses: Any = None
        self._valve: Valve | None = next(
            iter(here([[line.valve] if line.valve else [] for line in lines])), None
        )
        pump = next(iter(here([line.pumps for line in lines])), None)
        self.drive = Passage()
        # A displacement pump's flow owes nothing to its suction.
        self._source: Tank | None = None
        rise = 0.0
        if isinstance(pump, Centrifugal):
            self.drive, rise = Impeller(pump, self._time_step), pump.rises[DUTY]
        elif isinstance(pump, Displacement):
            self.drive, self._source = Piston(pump), Tank(pump.most_pressure)

        self.downstream: Face | Tank
        if self._after is None:
            self.downstream = Tank(stacked([grid.pressures[self._before] for grid in grids]) - self._loss)
        else:
            self.downstream = face(self._after, self._after)
        self.upstream: Face | Tank
        if self._before is None:
            self.upstream = Tank(self.downstream.free + self._loss - rise)
        else:
            self.upstream = face(self._before, self._before - 1)
        # Protection stands before a valve, and after a pump.
        is_guarded_upstream = self._after is None or bool(self._valve and not pump and self._before)
        for device in here([(*line.reliefs, *line.vessels) for line in lines]):
            side = self.upstream if is_guarded_upstream else self.downstream
            assert isinstance(side, Face)
            side.add(device)
        self._stiffness = (self._source or self.upstream).surge + self.downstream.surge
        # A bare end in a tank keeps its pressure, so there is nothing to solve.
        is_bare = not (pump or self._valve or anywhere(self._loss > 0)) and None in (
            self._before,
            self._after,
        )
        self._is_open = is_bare and self.upstream.is_plain and self.downstream.is_plain
        self._open_pressure = 2 * self.downstream.pressure
        self.flow: Real = 0 * self._loss if self._is_open and self._before is None else 1 + 0 * self._loss
        # What has left by the outlet, and the most that came back in, in steps of the steady flow.
        self._passed = self._most_passed = self._most_drawn = 0 * self._loss

    @property
    def faces(self) -> dict[int, Face]:
        sides = ((self._before, self.upstream), (self._after, self.downstream))
        return {node: side for node, side in sides if node is not None and isinstance(side, Face)}

    @property
    def drawn_back(self) -> Real:
        drawn: Real = self._most_drawn * self._step_volume
        return drawn

    def prepare(self, times: Floats) -> None:
        """Room for the coming steps, and the valve's loss at each."""
        self._flows = self._arrivals = np.empty_like(times)
        valve = self._valve
        if valve is None:
            return
        openings = valve.openings[0] + 0 * times
        for at in range(1, len(valve.times)):
            span = np.maximum(valve.times[at] - valve.times[at - 1], 1e-30)
            progress = np.clip((times - valve.times[at - 1]) / span, 0, 1)
            openings += progress * (valve.openings[at] - valve.openings[at - 1])
        openings = np.maximum(np.maximum(openings, 0) ** valve.exponent, _SHUT)
        self._losses = self._loss + valve.loss * (1 / (openings * openings) - 1)

    def step(self, row: int, time: Real, forward: Floats, backward: Floats, doubled: Floats) -> None:
        """From the waves that arrive at its nodes, put twice their pressures in `doubled`."""
        upstream, downstream, drive = self.upstream, self.downstream, self.drive
        before, after = self._before, self._after
        if self._is_open:
            doubled[after if before is None else before] = self._open_pressure
            if before is not None:
                self._arrivals[row] = forward[before]
            return
        if before is not None:
            upstream.meet(forward[before])
        if after is not None:
            downstream.meet(backward[after])
        loss = self._loss if self._losses is None else self._losses[row]
        source = self._source or upstream
        drive.start_step(time)
        flow = drive.flow(source.free - downstream.free, self._stiffness, loss)
        if not (upstream.stays_liquid(-flow) and downstream.stays_liquid(flow)):
            flow = self._iterated(source, loss)
            upstream.settle(-flow)
            downstream.settle(flow)
        drive.end_step(flow)
        self.flow = self._flows[row] = flow
        if before is not None:
            doubled[before] = 2 * upstream.pressure
        if after is not None:
            doubled[after] = 2 * downstream.pressure

    def finish(self) -> None:
        """After the steps that were prepared for."""
        if self._after is None:
            flows = self._flows
            if self._is_open:
                flows = (self._arrivals - self.downstream.pressure) / self.upstream.surge
                self.flow = flows[-1]
            passed = self._passed + np.cumsum(flows, axis=0)
            most = np.maximum(self._most_passed, np.maximum.accumulate(passed, axis=0))
            self._most_drawn = np.maximum(self._most_drawn, (most - passed).max(axis=0))
            self._passed, self._most_passed = passed[-1], most[-1]

    def _iterated(self, source: Face | Tank, loss: Real) -> Real:
        """Newton's method on the faces' responses, kept within a bracket as they have corners."""
        flow = self.flow
        low: Real = -np.inf
        high: Real = np.inf
        for _ in range(_MOST_ITERATIONS):
            (before, drawn), (after, fed) = source.response(-flow), self.downstream.response(flow)
            better = self.drive.flow(before - after + (drawn + fed) * flow, drawn + fed, loss)
            is_moving = absolute(better - flow) > 1e-7
            if not anywhere(is_moving):
                return better
            low, high = where(better > flow, flow, low), where(better < flow, flow, high)
            # A held face offers no stiffness, so the first guess from it may be far out.
            better = flow + np.clip(better - flow, -1 - absolute(flow), 1 + absolute(flow))
            flow = where(is_moving, where((better > low) & (better < high), better, (low + high) / 2), flow)
        return flow
