"""A line whose legs do not all hold the slurry that leaves the sump: water joins it, or a slug of water is in it."""

from copy import copy
from typing import Self

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.slurry import CONCENTRATIONS, PASTE, SOLIDS
from hydroxl.cases.inputs.upsets import SLUG
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError
from hydroxl.lines.along import along, joined, largest, of_leg, running_sum
from hydroxl.lines.ends import Intake
from hydroxl.lines.line import Line
from hydroxl.lines.route import Route
from hydroxl.lines.runs import Run
from hydroxl.lines.stations import pumps_by_leg
from hydroxl.media.slurry import Slurry
from hydroxl.physics.arrays import NAN, ZERO, Floats, Mask, Real, anywhere, where

_OF_SOLIDS = (
    *(each.name for each in (*SOLIDS, *PASTE)),
    "consistency",
    "flow_index",
    "model",
    "critical_model",
)
# A yield stress hardly moves with a smaller share of added water.
_SLIGHT_DILUTION = 0.03


def is_mixed(given: Given, route: Route | None) -> bool:
    has_inflow = route is not None and route.inflows is not None
    has_glands = given.has("gland_flow") and anywhere(given.number("gland_flow") != 0)
    return has_inflow or has_glands or any(map(given.has, SLUG))


class MixedLine(Line):
    """As it is built, it holds the sump's slurry. `filled` gives it as it is at a flow."""

    has_one_flow = False
    # Of each leg's flow, the share that came from the sump.
    undiluted: Real = 1.0

    def __init__(self, given: Given, slurry: Slurry) -> None:
        if slurry.carrier.is_gas:
            raise InputError("inflow, gland_flow and a slug of water are for a liquid")
        super().__init__(given, slurry)

    @lazy
    def _added(self) -> Real:
        """The carrier that has joined before or at the start of each leg."""
        given, route = self.given, self.route
        joining: Real = ZERO if route is None or route.inflows is None else along(route.inflows)
        if given.has("gland_flow") and self.pump_kind.is_pumped:
            for leg, pumps in pumps_by_leg(given, route).items():
                joining = joining + along(np.arange(self.count) == leg) * pumps * given.number("gland_flow")
        return np.cumsum(joining, axis=0) if np.ndim(joining) == 3 else joining

    @lazy
    def is_water(self) -> Mask:
        """The legs in the slug. The route has been cut at its ends."""
        given, route = self.given, self.route
        if route is None or not any(map(given.has, SLUG)):
            return False
        start, end = (
            given.number(name) if given.has(name) else edge
            for name, edge in zip(SLUG, (-np.inf, np.inf), strict=True)
        )
        template = "water_to of {:.6g} m is before water_from of {:.6g} m"
        given.refuse(end < start, end, template, end, start)
        middles = along((route.chainages[:-1] + route.chainages[1:]) / 2)
        is_water: Mask = (start <= middles) & (start < end) & ((middles < end) | (end >= route.chainages[-1]))
        return is_water

    def flows_at(self, flow: Real) -> Real:
        return flow + self._added

    def filled(self, flow: Real, *, is_trial: bool) -> Self:
        line = copy(self)
        for name in ("static_head", "static_heads"):
            vars(line).pop(name, None)
        line.is_trial = is_trial
        if anywhere(self._added != 0):
            line.undiluted = where(self._added == 0, 1.0, flow / self.flows_at(flow))
            if not self.slurry.is_clear:
                line.set_runs([line._diluted_run(run) for run in self.runs])
        return line

    def _diluted(self, given: Given, share: Real, own: dict[str, Real] | None = None) -> Slurry:
        """The sump's slurry, made up to a volume of which it is this share."""
        sump = self.slurry
        thinner: dict[str, Real] = (
            {"cv": share * sump.cv}
            if sump.has_solids_density or not sump.given.has("slurry_density")
            else {"slurry_density": sump.carrier.density + share * (sump.density - sump.carrier.density)}
        )
        given = given.trial({}) if self.is_trial else given
        slurry = Slurry(given.replace(thinner | (own or {}), drop=CONCENTRATIONS))
        slurry.carrier, slurry.solids = sump.carrier, sump.solids
        return slurry

    def _diluted_run(self, run: Run) -> Run:
        slurry = self._diluted(run.given, run.of_own_legs(self.undiluted))
        return Run(slurry.given, slurry, self.given, run.legs, is_pipe=run.is_pipe)

    def _slurry_of(self, share: Real, is_water: Mask) -> Slurry:
        slurry = self._diluted(self.given.trial({}), share)
        own: dict[str, Real] = {}
        if anywhere(is_water) and slurry.has_yield_stress:
            own["yield_stress"] = where(is_water, 0.0, slurry.yield_stress)
            if self.given.has("consistency"):
                own["consistency"] = where(is_water, 0.0, self.given.number("consistency"))
            else:
                own["plastic_viscosity"] = where(is_water, slurry.carrier.viscosity, slurry.plastic_viscosity)
        return self._diluted(self.given.trial({}), where(is_water, 0.0, share), own)

    def slurry_in(self, leg: int) -> Slurry:
        if self.slurry.is_clear:
            return self.slurry
        return self._slurry_of(of_leg(self.undiluted, leg), self.holds_water_in(leg))

    def holds_water_in(self, leg: int) -> Mask:
        return of_leg(where(self.is_water, 1.0, 0.0), leg) > 0

    @lazy
    def _clear(self) -> Line:
        """The same pipes, full of carrier."""
        given = self.given.replace({"cv": ZERO}, drop=_OF_SOLIDS).trial({})
        clear = copy(self)
        runs = (run.given.replace({"cv": ZERO}, drop=_OF_SOLIDS).trial({}) for run in self.runs)
        slurry = Slurry(given)
        clear.set_runs(
            [
                Run(own, slurry, given, run.legs, is_pipe=run.is_pipe)
                for own, run in zip(runs, self.runs, strict=True)
            ]
        )
        return clear

    def _unless_water(self, values: Real, in_water: Real) -> Real:
        return values if self.is_water is False else where(self.is_water, in_water, values)

    def where_slurry(self, values: Real) -> Real:
        return self._unless_water(values, NAN)

    def gradients_at(self, flows: Real) -> Real:
        gradients = super().gradients_at(flows)
        if self.is_water is False:
            return gradients
        return where(self.is_water, Line.gradients_at(self._clear, flows), gradients)

    @property
    def wave_speeds(self) -> Real:
        speeds = super().wave_speeds
        if self.is_water is False:
            return speeds
        return where(self.is_water, self._clear.each(lambda run: run.wave_speed, valves=1.0), speeds)

    @property
    def relative_densities(self) -> Real:
        return 1 + self._unless_water(self.undiluted * (self.slurry.relative_density - 1), 0.0)

    @property
    def densities(self) -> Real:
        return self.relative_densities * self.slurry.carrier.density

    @lazy
    def intake(self) -> Intake:
        """The sump holds water while the slug is still being pumped in."""
        is_flushing = not self.slurry.is_clear and self.holds_water_in(0)
        slurry = self._slurry_of(1.0, is_flushing) if anywhere(is_flushing) else self.slurry
        return Intake(self.given, slurry, self.route, self.pump_nodes[0])

    @lazy
    def static_heads(self) -> Floats:
        levels, intake = self.levels, self.intake
        start = intake.slurry.relative_density * levels[:1] + intake.head
        return start + running_sum(self.relative_densities * np.diff(levels, axis=0), self.count)

    @lazy
    def static_head(self) -> Real:
        return of_leg(self.static_heads, self.count) + self.outlet.head

    def review_range(self, flow: Real) -> None:
        super().review_range(flow)
        given = self.given
        if given.has("yield_stress"):
            added = largest(joined([1 - self.undiluted]))
            given.warn(
                (added > _SLIGHT_DILUTION) & (given.number("yield_stress") > 0),
                "water makes up {:.0%} of the flow, but yield_stress is held at the sump's; give rheology, a table "
                "against concentration",
                added,
            )
        if self.route and any(map(given.has, SLUG)):
            first, last = self.route.chainages[[0, -1]]
            for name, is_off in (("water_from", np.greater), ("water_to", np.less)):
                if given.has(name):
                    template = "{} of {:.6g} m is off the line, which runs from {:.6g} to {:.6g} m, so there is no slug"
                    edge = last if name == "water_from" else first
                    given.warn(
                        is_off(given.number(name), edge), template, name, given.number(name), first, last
                    )
