"""A line at one flow: what it loses, and what its pumps must give. Heads are in metres of carrier."""

from functools import reduce
from itertools import accumulate, pairwise

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault
from hydroxl.lines.along import in_any, joined, largest, running_sum, spread, total, varies
from hydroxl.lines.line import Line
from hydroxl.lines.risers import extra_density
from hydroxl.physics.arrays import GRAVITY, ZERO, Floats, Real, anywhere, minimum, where


class Flowing:
    """`flow` is that from the sump. In a network it is each leg's, and NaN in a still one."""

    def __init__(self, line: Line, flow: Real) -> None:
        self.line = line
        self.flow, self.flows = flow, line.flows_at(flow)

    @property
    def slurry_flows(self) -> Real:
        """Each leg's flow, but NaN where no slurry moves, which so meets no condition of a model's warnings."""
        return self.line.where_slurry(self.flows)

    @lazy
    def gradients(self) -> Real:
        return self.line.gradients_at(self.flows)

    @property
    def gradient(self) -> Real:
        """Friction alone."""
        line = self.line
        return (
            self.mean(self.gradients)
            if line.is_water is False
            else total(self.gradients * line.lengths) / line.length
        )

    def mean(self, values: Real) -> Real:
        """Over the length in which slurry moves."""
        line = self.line
        if not varies(flows := self.slurry_flows):
            return total(values * line.lengths) / line.length if line.count > 1 else values
        lengths = np.where(np.isnan(flows), 0.0, line.lengths)
        return total(np.where(lengths > 0, values * lengths, 0.0)) / total(lengths)

    def settled(self) -> "Flowing":
        """The same, but with no friction where nothing flows and a settling model's has no finite value."""
        settled = type(self)(self.line, self.flow)
        settled.gradients = where((self.flow == 0) & ~np.isfinite(self.gradients), 0.0, self.gradients)
        return settled

    @lazy
    def fitting_heads(self) -> Real:
        line = self.line
        if line.fittings is None:
            return ZERO
        velocities = self.flows / line.areas
        return line.fittings * line.relative_densities / (2 * GRAVITY) * velocities * velocities

    @property
    def friction_heads(self) -> Real:
        return self.line.equivalent_lengths * self.gradients

    @lazy
    def losses(self) -> Real:
        losses = (
            self.friction_heads if self.line.fittings is None else self.friction_heads + self.fitting_heads
        )
        return losses + self.lag_heads if self.line.has_lag else losses

    @lazy
    def lag_heads(self) -> Real:
        """The weight of the coarse grains that a riser holds beyond those that it delivers."""
        line, flows = self.line, self.slurry_flows
        extra: Real = line.each(lambda run: extra_density(run, run.velocity(flows)), valves=ZERO)
        return extra * line.lifts

    @lazy
    def heads(self) -> Floats:
        """What it takes to bring the flow to each node, at the air's pressure."""
        return running_sum(self.losses, self.line.count) + self.line.static_heads

    def heads_to_keep(self, floors: Floats) -> list[Real]:
        """For each station, what it and those before it must give to keep the nodes up to the next at `floors`."""
        line = self.line
        heads = self.heads + floors / line.weight
        needs = self._by_span(heads)
        if not any(anywhere(need < 0) for need in needs):
            return needs
        # A node part-way down a steady fall is no summit, or cutting a pipe in two would change its head.
        is_reached_uphill = spread(self.losses + line.relative_densities * line.lifts, line.count) > 0
        is_passed = ~is_reached_uphill & (floors[1:] <= line.gauge_vapour_pressure)
        is_passed[[node - 1 for node in (*line.pump_nodes[1:], line.count)]] = False
        return self._by_span(joined([heads[:1], np.where(is_passed, -np.inf, heads[1:])]))

    def _by_span(self, heads: Floats) -> list[Real]:
        line = self.line
        return [
            largest(heads[start + 1 : end + 1]) for start, end in pairwise([*line.pump_nodes, line.count])
        ]

    @lazy
    def system_heads(self) -> list[Real]:
        """What the stations up to each must give, to pass every summit and reach the next station or the outlet."""
        line = self.line
        return self.heads_to_keep(line.floors) if line.count > 1 else [self.losses + line.static_head]

    def surplus(self, pump_heads: list[Real]) -> Real:
        """The least that the stations' heads leave over anywhere."""
        spare = (
            so_far - need for so_far, need in zip(accumulate(pump_heads), self.system_heads, strict=True)
        )
        return reduce(minimum, spare)

    def if_drawn_in(self, value: Real) -> Real:
        """`value`, refused where the air's pressure cannot push the flow from the sump to the first pump."""
        line, pump = self.line, self.line.pump_nodes[0]
        if not line.pump_kind.is_pumped and line.intake.has_depth:
            template = (
                "the slurry boils before it reaches the pipe's start, so high above the sump; add a pump"
            )
            is_too_high = line.intake.pressure < line.gauge_vapour_pressure
            return line.given.refuse(is_too_high, value, template, fault=Fault.NO_SOLUTION)
        if not pump:
            return value
        starved = in_any(line.weight * self.heads[1 : pump + 1] > -line.gauge_vapour_pressure)
        template = "the slurry boils before it reaches the first pump; move that nearer the sump, or lower it"
        return line.given.refuse(starved, value, template, fault=Fault.NO_SOLUTION)

    def review_range(self) -> None:
        self.line.review_range(self.slurry_flows)
