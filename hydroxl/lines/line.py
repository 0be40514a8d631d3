"""A whole line as it is built: its legs, its levels and its two ends. One pipe is a line of one leg."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hydroxl.cases.concerns import MODEL_RANGE
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FRICTION_CONSTANTS
from hydroxl.cases.inputs.route import DISPLACEMENT, NO_PUMP
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.lines.along import (
    along,
    at,
    in_any,
    index_of_largest,
    joined,
    running_sum,
    spread,
    total,
    varies,
)
from hydroxl.lines.angles import angles_of
from hydroxl.lines.ends import Intake, Outlet
from hydroxl.lines.route import route_of
from hydroxl.lines.runs import Run, runs_of
from hydroxl.lines.stations import pump_type, stages_by_leg
from hydroxl.lines.stretches import reporting
from hydroxl.media.pipe import is_worn
from hydroxl.media.slurry import Slurry
from hydroxl.models.base import DepositionMargin
from hydroxl.physics.arrays import (
    GRAVITY,
    ZERO,
    Floats,
    Mask,
    Real,
    Text,
    anywhere,
    is_nan,
    minimum,
    text_where,
)


class Line:
    """Legs join nodes, of which there is one more. Heads are in metres of carrier, and pressures gauge."""

    route_of = staticmethod(route_of)

    def __init__(self, given: Given, slurry: Slurry) -> None:
        self.given = given
        self.slurry = slurry
        self.route = route = self.route_of(given)
        self.count = route.count if route else 1
        self.runs = runs_of(given, slurry, route, angles_of(given, route))
        self.pipes = [run for run in self.runs if run.is_pipe]
        self.first = self.pipes[0]
        self.pump_nodes = list(stages_by_leg(route))

    def each(self, part: Callable[[Run], Any], *, valves: Real | Mask | str | None = None) -> Any:
        """A value for every leg, from one for every run. `valves` stands in for the legs of no length."""
        if len(self.runs) == 1:
            return part(self.first)
        parts = [spread(part(run) if run.is_pipe or valves is None else valves) for run in self.runs]
        kind = np.result_type(*parts)
        shape = np.broadcast_shapes(*(each.shape[1:] for each in parts))
        values = np.empty((self.count, *shape), object if kind.kind == "U" else kind)
        for run, each in zip(self.runs, parts, strict=True):
            values[run.legs] = each
        return values

    def warn(self, doubtful: Mask, template: str, *details: object, check: str = MODEL_RANGE) -> None:
        """As `Given.warn`, where the doubt and its details may differ from leg to leg."""
        if not anywhere(doubtful):
            return
        if self.route is None:
            details = tuple(at(detail, ZERO) if varies(detail) else detail for detail in details)  # type: ignore[arg-type]
        placed = reporting(self.given, self.given, self.route, np.arange(self.count))
        placed.warn(doubtful if self.route else in_any(doubtful), template, *details, check=check)

    @lazy
    def intake(self) -> Intake:
        return Intake(self.given, self.slurry, self.route, self.pump_nodes[0])

    @lazy
    def outlet(self) -> Outlet:
        return Outlet(self.given, self.slurry)

    @lazy
    def lengths(self) -> Real:
        return along(self.route.lengths) if self.route else self.given.number("length")

    @lazy
    def length(self) -> Real:
        return total(self.lengths)

    def _of_legs(self, name: str, column: Floats | None) -> Real:
        """With no column for it, the line's total is spread along the line."""
        if column is not None:
            return along(column)
        whole = self.given.number(name)
        return whole * (self.lengths / self.length) if self.route else whole

    @lazy
    def lifts(self) -> Real:
        return self._of_legs("lift", self.route.lifts if self.route else None)

    @lazy
    def fittings(self) -> Real | None:
        """Each leg's sum of K, unless there are none."""
        column = self.route.fittings if self.route else None
        if column is None and not self.given.has("fitting_loss"):
            return None
        return self._of_legs("fitting_loss", column)

    @lazy
    def equivalent_lengths(self) -> Real:
        factors: Real = self.each(lambda run: run.given.number("minor_loss_factor"), valves=1.0)
        return factors * self.lengths

    @lazy
    def areas(self) -> Real:
        areas: Real = self.each(lambda run: run.pipe.area)
        return areas

    @lazy
    def first_area(self) -> Real:
        """Of the first pipe, in which a given velocity holds."""
        return at(self.first.pipe.area, ZERO) if self.route else self.first.pipe.area

    @lazy
    def levels(self) -> Floats:
        """Of each node, above the sump's surface."""
        return self.intake.sunk(running_sum(self.lifts, self.count))

    @lazy
    def static_head(self) -> Real:
        """What the line demands at rest."""
        given, rise = self.given, total(self.lifts)
        head = self.slurry.relative_density * (rise - self.intake.submergence if self.route else rise)
        if given.has("outlet_pressure") or given.has("digging_depth"):
            return head + self.intake.head + self.outlet.head
        return head

    @lazy
    def static_heads(self) -> Floats:
        """What it takes to bring slurry to rest at each node, at the air's pressure."""
        return self.slurry.relative_density * self.levels + self.intake.head

    @lazy
    def weight(self) -> Real:
        """Pascals in a metre of carrier."""
        return self.slurry.carrier.density * GRAVITY

    @lazy
    def gauge_vapour_pressure(self) -> Real:
        """The gauge pressure at which the column parts and the flow goes slack."""
        return self.slurry.carrier.vapour_pressure - self.given.number("atmospheric_pressure")

    def _at_nodes(self, elsewhere: Real, margin: Real | None, outlet: Real) -> Floats:
        inner = spread(elsewhere, self.count)
        if self.route and margin is not None:
            is_kept = self.route.summits[:-1].copy()
            is_kept[self.pump_nodes] = True
            is_kept[: self.pump_nodes[0] + 1] = False
            inner = np.where(is_kept[:, None, None], margin, inner)
        return joined([inner, outlet])

    @lazy
    def margin(self) -> Real | None:
        if not self.given.has("min_line_pressure"):
            return None
        margin = self.given.number("min_line_pressure")
        template = "min_line_pressure is {:.6g} Pa gauge, at which the carrier boils"
        return self.given.refuse(margin < self.gauge_vapour_pressure, margin, template, margin)

    @lazy
    def floors(self) -> Floats:
        """The least pressure that the pumps must leave at each node. Gravity cannot be made to keep a margin."""
        kind, margin = pump_type(self.given), self.margin
        floors = self._at_nodes(
            self.gauge_vapour_pressure, None if kind == NO_PUMP else margin, self.outlet.pressure
        )
        if kind == DISPLACEMENT:
            # Such a station draws from a tank.
            floors[self.pump_nodes[1:]] = np.maximum(floors[self.pump_nodes[1:]], 0.0)
        return floors

    @lazy
    def targets(self) -> Floats:
        """The least pressure at each node of a line that is safely full, whatever its outlet holds."""
        margin = self.margin
        return self._at_nodes(ZERO if margin is None else minimum(margin, ZERO), margin, ZERO)

    @lazy
    def governing(self) -> Real:
        """The leg nearest to deposition; the widest, if that cannot be told."""
        try:
            return index_of_largest(self.each(lambda run: run.critical_flow, valves=-np.inf))
        except (MissingInput, NotApplicable):
            return index_of_largest(self.each(lambda run: run.pipe.area, valves=-np.inf))

    def governed(self, part: Callable[[Run], Real]) -> Real:
        return at(self.each(part, valves=ZERO), self.governing) if self.count > 1 else part(self.first)

    def regime(self, flow: Real) -> Text:
        regimes = self.each(lambda run: run.model.regime(run.velocity(flow)), valves="")
        if self.count > 1:
            regimes = at(spread(regimes).astype(object), self.governing)
        return text_where(is_nan(flow / self.first_area), "", regimes)

    def deposition_margin(self, flow: Real) -> DepositionMargin:
        """Of the leg that is least clear of deposition, with the doubt of any."""
        found = {run: run.model.deposition_margin(run.velocity(flow)) for run in self.pipes}
        values = self.each(lambda run: found[run].value, valves=np.inf)
        limits = self.each(lambda run: found[run].limit, valves=1.0)
        doubt = in_any(self.each(lambda run: found[run].doubt, valves=False))
        reason = next((each.reason for each in found.values() if np.any(each.doubt)), "")
        if self.count > 1:
            worst = index_of_largest(-values / limits)
            values, limits = at(values, worst), at(limits, worst)
        return DepositionMargin(values, limits, doubt, reason)

    def review_range(self, flow: Real) -> None:
        """Whether the models hold at this flow."""
        given = self.given
        self.slurry.review()
        for run in self.pipes:
            run.model.review(run.velocity(flow))
            run.pipe.wall.review()
            try:
                run.model.review_critical_velocity()
            except MissingInput:
                continue  # review_flow reports it
        if self.route:
            for run in self.runs:
                warn_of_suspect_inputs(run.given)
        if given.has("plastic_viscosity") and not (self.slurry.has_yield_stress or given.has("model")):
            given.warn(
                True, "plastic_viscosity is ignored without yield_stress; give that, or name the model"
            )
        if is_worn(given):
            is_new = not any(run.given.has("wear_allowance") for run in self.runs)
            given.warn(is_new, "pipe_condition is worn, but with no wear_allowance the bore is the new one")
        stated = filter(given.has, (*FRICTION_CONSTANTS, "roughness"))
        unused = [name for name in stated if not any(run.given.has(name) for run in self.runs)]
        if unused:
            template = "{} is not used, as every section has its own wall; give it as a column of sections"
            given.warn(True, template, unused[0])

    def review_flow(self, flow: Real) -> None:
        for run in self.pipes:
            run.model.review_flow(run.velocity(flow))
