"""The time step of the method of characteristics, for a batch of cases on grids of one shape.

A forward wave carries p + B·q and a backward wave p − B·q, where B is Joukowsky's rise. In each step the two cross
in the middle of every reach, where friction is solved implicitly, so that it can stop the flow but never reverse it.
They then meet at the nodes, each of which holds a gas cavity. Arrays are nodes by cases, and are worked in place.
"""

from collections.abc import Sequence

import numpy as np

from hydroxl.physics.arrays import Floats
from hydroxl.transients.grid import VOID, Grid, Reaches
from hydroxl.transients.joints import Junction, stacked


class Waves:
    def __init__(self, grids: Sequence[Grid]) -> None:
        self.time_step = stacked([grid.time_step for grid in grids])
        self.junctions = [Junction(grids, number) for number in range(len(grids[0].joints))]
        self.steps = 0
        steady = stacked([grid.pressures for grid in grids])
        reaches = Reaches(*map(stacked, zip(*(grid.reaches for grid in grids), strict=True)))
        self.surges = surges = reaches.surges
        before, after = np.concatenate((surges[:1], surges)), np.concatenate((surges, surges[-1:]))
        self._weights = after / (before + after)

        # With u = 2·B·q: forward − backward − lift = constant + (1 + linear/2B)·u + quadratic·u·|u|/4B².
        self._lifts = -np.diff(steady, axis=0) - (reaches.constant + reaches.linear + reaches.quadratic)
        self._stiction = (-reaches.constant, reaches.constant) if reaches.constant.any() else None
        self._half = (1 + reaches.linear / (2 * surges)) / 2
        self._half_squared = self._half**2
        self._quadratic = reaches.quadratic / (2 * surges) ** 2

        # A cavity's volume times its pressure is `gas`. It is kept as the pressure that would fill it in one step.
        nothing = 0 * surges[:1]
        volumes = (
            np.concatenate((nothing, reaches.volumes)) + np.concatenate((reaches.volumes, nothing))
        ) / 2
        self.gas = VOID * volumes * stacked([grid.line.air for grid in grids])
        filling = self.time_step * stacked([grid.line.flow for grid in grids]) * (1 / before + 1 / after)
        self._four_gas = 4 * self.gas / filling
        self._cavities = self.gas / filling / np.maximum(steady, 1.0)

        # The waves that have arrived at each node, and those that leave it.
        self.forward, self.backward = steady + before, steady - after
        self._onward, self._back = steady + after, steady - before

    def advance(self, doubled: Floats, traced: tuple[int, Floats] | None = None) -> None:
        """One step for each row of `doubled`, which receives twice the pressures.

        `traced` is a reach, and rows for the waves that arrive at its two ends.
        """
        add, subtract, multiply, sqrt = np.add, np.subtract, np.multiply, np.sqrt
        forward, backward, onward, back = self.forward, self.backward, self._onward, self._back
        arriving_forward, arriving_back = forward[1:], backward[:-1]
        leaving_forward, leaving_back = onward[:-1], back[1:]
        lifts, stiction, quadratic = self._lifts, self._stiction, self._quadratic
        half, half_squared = self._half, self._half_squared
        weights, four_gas, cavities = self._weights, self._four_gas, self._cavities
        liquid, work = np.empty_like(forward), np.empty_like(forward)
        drive, root = liquid[1:], work[1:]
        times = np.multiply.outer(self.steps + 1.0 + np.arange(len(doubled)), self.time_step)
        junctions = self.junctions
        for junction in junctions:
            junction.prepare(times)

        for row, (pressures, time) in enumerate(zip(doubled, times, strict=True)):
            subtract(leaving_forward, leaving_back, drive)
            subtract(drive, lifts, drive)
            if stiction:
                np.minimum(np.maximum(drive, stiction[0], out=root), stiction[1], out=root)
                subtract(drive, root, drive)
            multiply(np.absolute(drive, root), quadratic, root)
            sqrt(add(root, half_squared, root), root)
            np.divide(drive, add(root, half, root), drive)
            add(leaving_back, drive, arriving_forward)
            subtract(leaving_forward, drive, arriving_back)

            # The pressure with no gas, less what the cavity takes, and then the root of Boyle's law.
            multiply(subtract(forward, backward, liquid), weights, liquid)
            subtract(add(liquid, backward, liquid), cavities, liquid)
            add(multiply(liquid, liquid, work), four_gas, work)
            add(sqrt(work, work), liquid, pressures)
            multiply(subtract(work, liquid, cavities), 0.5, cavities)

            for junction in junctions:
                junction.step(row, time, forward, backward, pressures)
            subtract(pressures, backward, onward)
            subtract(pressures, forward, back)
            if traced:
                traced[1][row] = backward[traced[0]], forward[traced[0] + 1]
        for junction in junctions:
            junction.finish()
        self.steps += len(doubled)
