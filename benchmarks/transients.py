"""HT_TRANSIENT on water, against rthym-moc, which is compiled."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from math import pi
from typing import Any, NamedTuple

import numpy as np

import hydroxl
from benchmarks.timing import Row, best_times
from hydroxl.physics.arrays import GRAVITY, Floats

WEIGHT = 1000 * GRAVITY
_FOOT, _INCH, _GPM = 0.3048, 0.0254, 6.30901964e-5
# rthym-moc's water: its bulk modulus in psi, and its speed of sound in m/s.
_BULK_MODULUS, _SOUND = 319_000, 4860 * _FOOT


class Pipe(NamedTuple):
    reaches: int
    diameter: float
    wave_speed: float
    friction_factor: float


class Closure(NamedTuple):
    """Level pipes between two tanks, with a valve before the last pipe. The lower tank has `back_head`."""

    pipes: Sequence[Pipe]
    flow: float
    back_head: float
    time_step: float
    duration: float

    def length(self, pipe: Pipe) -> float:
        return pipe.reaches * pipe.wave_speed * self.time_step

    def loss(self, pipe: Pipe) -> float:
        velocity = self.flow / (pi / 4 * pipe.diameter**2)
        return pipe.friction_factor * self.length(pipe) / pipe.diameter * velocity**2 / (2 * GRAVITY)

    @property
    def tank_head(self) -> float:
        return self.back_head + sum(map(self.loss, self.pipes))

    def inputs(self) -> dict[str, Any]:
        """For `hydroxl.transient`."""
        rows: list[dict[str, float]] = [
            {"length": self.length(pipe), "diameter": pipe.diameter, "wave_speed": pipe.wave_speed}
            | {"friction_coefficient": pipe.friction_factor, "friction_exponent": 0.0}
            for pipe in self.pipes
        ]
        # Lifts start from the upper tank's surface.
        rows[0]["lift"] = -self.tank_head
        rows.insert(-1, {"length": 0.0, "diameter": self.pipes[-2].diameter})
        water = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3, "pump_type": "none"}
        ends = {"suction_head": self.tank_head, "outlet_pressure": WEIGHT * self.back_head}
        grid = {"reaches": sum(pipe.reaches for pipe in self.pipes), "duration": self.duration}
        return water | ends | grid | {"sections": rows, "event": "valve closure"}

    def by_rthym(self, closure_time: float) -> tuple[Floats, Floats]:
        """Times, and the head before the valve."""
        import rthym_moc

        def made(kind: Any, **fields: object) -> Any:
            part = kind()
            for name, value in fields.items():
                setattr(part, name, value)
            return part

        solver, head, last = rthym_moc.MOCSolver(), self.tank_head, len(self.pipes)
        bore = self.pipes[-2].diameter / _INCH
        for node in range(last + 1):
            kind = "PressureBoundary" if node in (0, last) else "Valve" if node == last - 1 else "Junction"
            solver.add_node(
                made(rthym_moc.NodeInput, id=str(node), type=kind, head=head / _FOOT, diameter=bore)
            )
            head -= self.loss(self.pipes[min(node, last - 1)])
        for node, pipe in enumerate(self.pipes):
            length, bore, flow = self.length(pipe), pipe.diameter / _INCH, self.flow / _GPM
            # It takes friction as Hazen and Williams' C, and the wave speed from a wall one inch thick.
            smoothness = (10.44 * length * flow**1.852 / (self.loss(pipe) * bore**4.871)) ** (1 / 1.852)
            modulus = _BULK_MODULUS * bore / ((_SOUND / pipe.wave_speed) ** 2 - 1)
            ends = {"id": f"pipe {node}", "from_node": str(node), "to_node": str(node + 1), "flow_gpm": flow}
            wall = {"wall_thickness": 1.0, "youngs_modulus": modulus, "poissons_ratio": 0.0}
            size = {"length": length / _FOOT, "diameter": bore, "roughness": smoothness}
            solver.add_pipe(made(rthym_moc.PipeInput, **ends, **wall, **size))
        valve = str(last - 1)
        solver.set_valve_schedule(valve, [(0.0, 100.0), (closure_time, 0.0)])
        results = solver.run(total_time=self.duration, dt=self.time_step, k_bru=0.0)
        # In each step it gives the valve the opening of the step before.
        return results["time"] - self.time_step, results["node_head"][valve] * _FOOT


_LINE = Closure((Pipe(990, 0.4, 1000.0, 0.018), Pipe(10, 0.4, 1000.0, 0.018)), 0.15, 200.0, 0.002, 20.0)
_calls = count()


def _ours(closure_times: Floats) -> Any:
    """Each call's times are new, so that no kept run serves it."""
    times = closure_times.squeeze() + 1e-9 * next(_calls)
    return hydroxl.transient(**_LINE.inputs(), closure_time=times).max_pressure / WEIGHT


def _theirs(closure_times: Floats) -> list[float]:
    return [_LINE.by_rthym(time)[1].max() for time in closure_times]


def closures() -> Iterator[Row]:
    for work, times, aim in (
        ("a valve closure, 1,000 reaches and 10,000 steps", np.array([3.0]), -10),
        ("a sweep of 50 closure times", np.linspace(1, 12, 50), -5),
    ):
        np.testing.assert_allclose(_ours(times), _theirs(times), rtol=0.005)
        ours, theirs = best_times(partial(_ours, times), partial(_theirs, times), repeats=3)
        yield Row(f"`hydroxl.transient`, {work}", "rthym-moc", ours, theirs, aim)
