"""A whole line as it is built: its legs, its levels and its two ends. One pipe is a line of one leg."""

from collections.abc import Callable, Sequence
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.concerns import MODEL_RANGE
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FRICTION_CONSTANTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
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
from hydroxl.lines.risers import has_lag
from hydroxl.lines.route import Legs, extra_in_last_pipe, route_of
from hydroxl.lines.runs import Run, runs_of
from hydroxl.lines.stations import stages_by_leg, stopped_resistances
from hydroxl.lines.stretches import reporting
from hydroxl.media.air import atmospheric_pressure
from hydroxl.media.pipe import is_worn
from hydroxl.media.pump_kinds import PumpKind, pump_kind
from hydroxl.media.slurry import Slurry
from hydroxl.physics.arrays import (
    GRAVITY,
    ZERO,
    Floats,
    Mask,
    Real,
    absolute,
    anywhere,
    minimum,
)

# No input of the user's: a trial puts it in to see what more friction would do.
FRICTION_MULTIPLIER = Quantity("friction multiplier", "", "")
OfRun: TypeAlias = Callable[[Run], Any]


class Line:
    """Legs join nodes, of which there is one more. Heads are in metres of carrier, and pressures gauge."""

    route_of = staticmethod(route_of)
    is_branched = is_part_full = False
    # Whether every leg runs full with the flow and the slurry that leave the sump.
    has_one_flow = True
    is_trial = False

    def __init__(self, given: Given, slurry: Slurry) -> None:
        self.given = given
        self.slurry = slurry
        self.route = route = self.route_of(given)
        self.count = route.count if route else 1
        self.set_runs(runs_of(given, slurry, route, angles_of(given, route)))
        self.pump_nodes = list(stages_by_leg(given, route))

    def set_runs(self, runs: list[Run]) -> None:
        self.runs = runs
        self.pipes = [run for run in runs if run.is_pipe]
        self.first = self.pipes[0]

    def each(self, part: OfRun, *, valves: Real | Mask | str | None = None) -> Any:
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

    def legs(self, value: Real) -> Floats:
        """With an entry for every leg, whether it varies or not."""
        return spread(value, self.count)

    # How the legs join. Here they lie end to end, and a network says otherwise.

    @lazy
    def parents(self) -> Legs:
        """The leg that feeds each, or −1 at the sump."""
        return np.arange(-1, self.count - 1)

    @lazy
    def follows_a_split(self) -> NDArray[np.bool_]:
        return np.zeros(self.count, bool)

    @lazy
    def ends_at_a_joint(self) -> NDArray[np.bool_]:
        """The legs beyond the first pump that feed another."""
        is_joint = np.zeros(self.count, bool)
        is_joint[self.parents[1:]] = True
        is_joint[: self.pump_nodes[0]] = False
        return is_joint[:, None, None]

    def at_starts(self, nodes: Floats) -> Floats:
        """From a value for each node, that at the start of each leg."""
        return nodes[:-1]

    def from_sump(self, values: Any, how: np.ufunc = np.add) -> Any:
        """Each leg's value, combined with those of all the legs between it and the sump."""
        return how.accumulate(values, axis=0)

    def longest_way(self, values: Real) -> Real:
        """The greatest sum of the legs' values from the sump to an outlet."""
        return total(values)

    def last_passed(self, legs: Sequence[int]) -> Legs:
        """For each leg, the number from 1 of the last of `legs` on the way to it, itself included; or 0."""
        numbers = np.zeros(self.count, np.intp)
        numbers[list(legs)] = np.arange(1, len(legs) + 1)
        passed: Legs = self.from_sump(numbers, np.maximum)
        return passed

    # What it is built of, and what it holds.

    @lazy
    def pump_kind(self) -> PumpKind:
        return pump_kind(self.given)

    def filled(self, flow: Real, *, is_trial: bool) -> Self:
        """As it is when this flow leaves the sump."""
        return self

    def flows_at(self, flow: Real) -> Real:
        """In each leg."""
        return flow

    @property
    def is_water(self) -> Mask:
        """The legs that hold a slug of carrier alone."""
        return False

    def holds_water_in(self, leg: int) -> Mask:
        return False

    def where_slurry(self, values: Real) -> Real:
        """NaN in such a slug."""
        return values

    def slurry_in(self, leg: int) -> Slurry:
        return self.slurry

    def gradients_at(self, flows: Real) -> Real:
        gradients: Real = self.each(lambda run: run.gradient(flows), valves=ZERO)
        return gradients

    @lazy
    def has_lag(self) -> bool:
        """Whether coarse grains lag the liquid in some riser."""
        return not self.is_part_full and any(map(has_lag, self.pipes))

    @property
    def has_plain_loss(self) -> bool:
        """Whether it loses only its model's friction and its fittings, at one flow, as the closed forms need."""
        return self.has_one_flow and not self.has_lag

    @property
    def densities(self) -> Real:
        """Of the slurry in each leg."""
        return self.slurry.density

    @property
    def relative_densities(self) -> Real:
        return self.slurry.relative_density

    @property
    def wave_speeds(self) -> Real:
        speeds: Real = self.each(lambda run: run.wave_speed, valves=1.0)
        return speeds

    @lazy
    def intake(self) -> Intake:
        return Intake(self.given, self.slurry, self.route, self.pump_nodes[0])

    @lazy
    def outlet(self) -> Outlet:
        return Outlet(self.given, self.slurry)

    @property
    def is_open_ended(self) -> Mask:
        """Whether it discharges to the air, with no valve or choke in a row of its own."""
        return (self.outlet.pressure == 0) & bool(self.route is None or self.route.lengths.all())

    @lazy
    def _stated_lengths(self) -> Real:
        return along(self.route.lengths) if self.route else self.given.number("length")

    @lazy
    def lengths(self) -> Real:
        if not self.given.has("extra_length"):
            return self._stated_lengths
        lengths = self._stated_lengths + extra_in_last_pipe(self.given, self.route, "extra_length")
        template = "extra_length of {:.6g} m leaves the last pipe no length"
        is_gone = in_any((lengths <= 0) & (self._stated_lengths > 0))
        return self.given.refuse(is_gone, lengths, template, self.given.number("extra_length"))

    @lazy
    def length(self) -> Real:
        return total(self.lengths)

    def _of_legs(self, name: str, column: Floats | None) -> Real:
        """With no column for it, the line's total is spread along the line."""
        if column is not None:
            return along(column)
        whole = self.given.number(name)
        return whole * (self._stated_lengths / total(self._stated_lengths)) if self.route else whole

    @lazy
    def lifts(self) -> Real:
        lifts = self._of_legs("lift", self.route.lifts if self.route else None)
        if not self.given.has("extra_lift"):
            return lifts
        return lifts + extra_in_last_pipe(self.given, self.route, "extra_lift")

    @lazy
    def fittings(self) -> Real | None:
        """Each leg's sum of K, a stopped pump station's included, unless there are none."""
        column = self.route.fittings if self.route else None
        stopped = stopped_resistances(self.given, self.slurry, self.route) if self.route else {}
        if column is None and not self.given.has("fitting_loss") and not stopped:
            return None
        fittings = self._of_legs("fitting_loss", column)
        for leg, resistance in stopped.items():
            is_there = along(np.arange(self.count) == leg)
            fittings = fittings + is_there * resistance * 2 * GRAVITY * self.areas**2
        return fittings

    @lazy
    def equivalent_lengths(self) -> Real:
        factors: Real = self.each(lambda run: run.given.number("minor_loss_factor"), valves=1.0)
        if self.given.has(FRICTION_MULTIPLIER.name):
            factors = factors * self.given.number(FRICTION_MULTIPLIER.name)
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
        head = self.slurry.relative_density * (
            rise - self.intake.submergence if self.intake.has_level else rise
        )
        if given.has("outlet_pressure") or given.has("digging_depth") or given.has("sump_pressure"):
            return head + self.intake.head + self.outlet.head
        return head

    @property
    def greatest_static_head(self) -> Real:
        """Up or down, at any outlet."""
        return absolute(self.static_head)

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
        return self.slurry.carrier.vapour_pressure - atmospheric_pressure(self.given)

    def _at_nodes(self, elsewhere: Real, margin: Real | None, outlet: Real) -> Floats:
        inner = spread(elsewhere, self.count)
        if self.route and margin is not None:
            is_kept = self.route.summits[:-1].copy()
            is_kept[self._booster_suctions] = True
            is_kept[: self.pump_nodes[0] + 1] = False
            inner = np.where(is_kept[:, None, None], margin, inner)
        return joined([inner, outlet])

    @property
    def _booster_suctions(self) -> Legs:
        """Their nodes."""
        return self.parents[self.pump_nodes[1:]] + 1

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
        kind = self.pump_kind
        floors = self._at_nodes(
            self.gauge_vapour_pressure, self.margin if kind.is_pumped else None, self.outlet.pressure
        )
        if kind.has_valves:
            # Such a station draws from a tank.
            floors[self._booster_suctions] = np.maximum(floors[self._booster_suctions], 0.0)
        return floors

    @property
    def held_floors(self) -> Floats:
        """Those that something holds: a booster's suction, and the outlet."""
        floors = self._at_nodes(self.gauge_vapour_pressure, None, self.outlet.pressure)
        is_held = np.isin(np.arange(len(floors)), self._booster_suctions)[:, None, None]
        return np.where(is_held, self.floors, floors)

    @lazy
    def targets(self) -> Floats:
        """The least pressure at each node of a line that is safely full, whatever its outlet holds."""
        margin = self.margin
        return self._at_nodes(ZERO if margin is None else minimum(margin, ZERO), margin, ZERO)

    @lazy
    def governing(self) -> Real:
        """Of legs that carry one flow, the nearest to deposition; the widest, if that cannot be told."""
        try:
            return index_of_largest(self.each(lambda run: run.critical_flow, valves=-np.inf))
        except (MissingInput, NotApplicable):
            return index_of_largest(self.each(lambda run: run.pipe.area, valves=-np.inf))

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
