"""A line whose route is a tree. Heads are in metres of carrier."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError
from hydroxl.lines.along import along, in_any, joined, largest, spread
from hydroxl.lines.ends import Intake
from hydroxl.lines.filling import is_mixed
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.part_full import is_part_full
from hydroxl.lines.route import Legs
from hydroxl.lines.tree import tree_of
from hydroxl.media.slurry import Slurry
from hydroxl.physics.arrays import ZERO, Floats, Mask, Real, anywhere

Legwise = NDArray[np.bool_]


class BranchedLine(Line):
    route_of = staticmethod(tree_of)
    is_branched = True
    has_one_flow = False

    def __init__(self, given: Given, slurry: Slurry) -> None:
        if slurry.carrier.is_gas:
            raise InputError("a network is calculated for liquids only")
        self.tree = tree = tree_of(given)
        if is_mixed(given, tree) or is_part_full(given):
            raise InputError(
                "inflow, gland_flow, a slug of water and part-full flow are calculated for a line, not for branches"
            )
        for name, column in (("lift", tree.lifts), ("fitting_loss", tree.fittings)):
            if column is None and tree.trunk < tree.count and anywhere(given.number(name) != 0):
                raise InputError(f"{name} cannot be shared among branches; give it as a column of branches")
        super().__init__(given, slurry)
        if self.pump_nodes[0] >= tree.trunk:
            raise InputError(
                "the flow divides before the first pump; put a pump before that, or calculate the parts apart"
            )

    def marked(self, mask: Legwise) -> Legwise:
        """From one truth for each leg."""
        return mask[:, None, None]

    @lazy
    def parents(self) -> Legs:
        return self.tree.parents

    @lazy
    def follows_a_split(self) -> Legwise:
        return self.tree.splits[self.parents]

    def at_starts(self, nodes: Floats) -> Floats:
        return nodes[self.parents + 1]

    def from_sump(self, values: Any, how: np.ufunc = np.add) -> Any:
        return self.tree.from_sump(values, how)

    def longest_way(self, values: Real) -> Real:
        return largest(self.from_sump(self.legs(values)))

    @lazy
    def levels(self) -> Floats:
        return self.intake.sunk(joined([0.0, self.from_sump(self.legs(self.lifts))]))

    @lazy
    def intake(self) -> Intake:
        given = self.given
        # With elevations, sump_level has gone into the lifts.
        if "elevation" in given.table("branches").columns:
            given = given.replace({}, drop=("sump_level",))
        return Intake(given, self.slurry, self.tree, self.pump_nodes[0])

    @lazy
    def outlet_pressures(self) -> Floats:
        """What the slurry that leaves at each leg's end works against."""
        own = spread(along(self.tree.outlet_pressures))
        pressures = np.where(np.isnan(own), self.outlet.pressure, own)
        if anywhere(boils := own < self.gauge_vapour_pressure):
            template = "outlet_pressure is {:.6g} Pa gauge in a row of branches, at which the carrier boils"
            pressures = pressures + self.given.refuse(in_any(boils), ZERO, template, np.nanmin(own))
        return pressures

    @lazy
    def outlet_heads(self) -> Floats:
        """The head at each leg's end above which slurry leaves there."""
        heads: Floats = self.static_heads[1:] + self.outlet_pressures / self.weight
        return heads

    @property
    def greatest_static_head(self) -> Real:
        return largest(abs(self.outlet_heads) * self.marked(self.tree.demands > 0))

    def floor_heads(self, void: Real) -> Floats:
        """The least head at each leg's end, where a pipe that is not full has the pressure `void`."""
        heads = self.static_heads[1:] + np.maximum(self.floors[1:], void) / self.weight
        return np.where(self.ends_at_a_joint, heads, -np.inf)

    @property
    def is_open_ended(self) -> Mask:
        has_valves = not self.tree.lengths[self.tree.rows > 0].all() or self.tree.offtakes.any()
        return (largest(abs(self.outlet_pressures)) == 0) & (not has_valves)

    def review_outlets(self) -> None:
        tree = self.tree
        self.warn(
            self.marked((np.nan_to_num(tree.outlet_pressures) != 0) & (tree.demands == 0)),
            "outlet_pressure is not used, as it ends at no outlet and has no offtake",
        )
        if (tree.is_outlet & (tree.offtakes > 0)).any():
            self.warn(
                self.marked(tree.is_outlet & tree.has_zero_offtake),
                "an offtake of 0 is none, so this outlet takes all that it can; shut it, or leave offtake blank",
            )

    def losses(self, flows: Floats) -> Floats:
        return self.legs(Flowing(self, flows).losses)
