"""A line that has stood full, at the moment when its slurry yields."""

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import NotApplicable
from hydroxl.lines.along import joined, largest
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.physics.arrays import ZERO, Real, maximum


def has_rested_yield(line: Line) -> bool:
    return line.given.has("rested_yield_stress") or line.slurry.has_yield_stress


class Restarting(Flowing):
    """Nothing moves yet, and the wall's stress is the yield stress all along."""

    def __init__(self, line: Line) -> None:
        if not has_rested_yield(line):
            raise NotApplicable("restart_pressure is for a paste; give yield_stress, or rested_yield_stress")
        super().__init__(line, ZERO)

    @lazy
    def gradients(self) -> Real:
        line, given = self.line, self.line.given
        stress = (
            given.number("rested_yield_stress")
            if given.has("rested_yield_stress")
            else line.each(lambda run: run.slurry.yield_stress)
        )
        gradients = 4 * stress / (line.weight * line.each(lambda run: run.pipe.diameter))
        return gradients if line.is_water is False else np.where(line.is_water, 0.0, gradients)

    @lazy
    def losses(self) -> Real:
        return self.gradients * self.line.lengths

    @property
    def pressure(self) -> Real:
        """Of all the pumps. Beyond a summit, falling paste cannot be relied on to pull the rest."""
        line, heads = self.line, self.heads
        return line.weight * maximum(
            largest(joined([heads[1:], heads[-1:] + line.outlet.head])), line.intake.head
        )
