"""One case of a line in steady flow, and what befalls it, as plain numbers for the solver.

Pressures are in pascals above the vapour pressure, so a column parts at 0. Flows are shares of the steady flow.
Legs join points, of which there is one more.
"""

from typing import NamedTuple

import numpy as np

from hydroxl.physics.arrays import Floats, Real

# The flows, over the pump's speed, at which its head and torque are tabulated. Both are 1 in steady flow.
# Between 0.995 and 1, a drive that holds the flow comes up to its top speed.
PUMP_FLOWS = np.concatenate((np.arange(16) / 16, [0.995], np.geomspace(1, 8, 25)))
DUTY = 17


class Valve(NamedTuple):
    """Its loss rises by `loss` × (1/opening² − 1). It follows `times` and `openings`, raised to `exponent`."""

    point: int
    loss: Real
    times: Floats
    openings: Floats
    exponent: Real


class Centrifugal(NamedTuple):
    """A station behind a check valve. `rundown` is I·ω/T in steady flow, or infinite if it keeps its power."""

    point: int
    rises: Floats
    torques: Floats
    rundown: Real


class Displacement(NamedTuple):
    """A station that stops evenly in `stop_time`, and spills its own flow rather than pass `most_pressure`."""

    point: int
    stop_time: Real
    most_pressure: Real
    draws_from_tank: bool


class Relief(NamedTuple):
    """Wide open, it passes `capacity` × √(gauge pressure)."""

    point: int
    pressure: Real
    capacity: Real
    stays_open: bool


class Vessel(NamedTuple):
    point: int
    air_volume: Real


class Pipeline(NamedTuple):
    flow: float
    vapour_pressure: float
    # The air's pressure, above the vapour's.
    air: float
    # Of each point.
    chainages: Floats
    levels: Floats
    # Of each leg: the time that a wave takes, Joukowsky's rise, and the steady state.
    volumes: Floats
    transits: Floats
    surges: Floats
    inlets: Floats
    outlets: Floats
    losses: Floats
    # d(ln loss)/d(ln flow) at the steady flow.
    exponents: Floats
    valve: Valve | None = None
    pumps: tuple[Centrifugal | Displacement, ...] = ()
    reliefs: tuple[Relief, ...] = ()
    vessels: tuple[Vessel, ...] = ()

    @property
    def round_trip(self) -> float:
        return 2 * float(self.transits.sum())

    @property
    def event_times(self) -> dict[int, float]:
        """By its point, how long the valve moves, or each tripped pump takes to lose most of its head."""
        times = {p.point: float(p.rundown if isinstance(p, Centrifugal) else p.stop_time) for p in self.pumps}
        if self.valve:
            times[self.valve.point] = float(self.valve.times[-1])
        return {point: time for point, time in times.items() if time < np.inf}

    def joint_at(self, point: int) -> tuple[int, int]:
        """The first and last of the points that no length of pipe parts from this one."""
        pipes = np.flatnonzero(self.transits > 0)
        return int(pipes[pipes < point].max(initial=-1)) + 1, int(
            pipes[pipes >= point].min(initial=len(self.transits))
        )
