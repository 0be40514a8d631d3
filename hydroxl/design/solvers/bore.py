"""The bore that meets a request exactly."""

import math
from functools import reduce

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import TARGETS
from hydroxl.cases.inputs.route import OF_A_WHOLE_LINE
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError, MissingInput, NotApplicable
from hydroxl.design.roots import Surplus, stable_root
from hydroxl.design.solvers.speed_control import is_speed_controlled, top_speed
from hydroxl.lines.along import row_by_row
from hydroxl.lines.kinds import flowing, line_of
from hydroxl.lines.line import Line
from hydroxl.lines.part_full import is_part_full
from hydroxl.lines.route import has_route
from hydroxl.lines.runs import UNSIZED_MATERIAL, Run
from hydroxl.lines.solved import SolvedLine
from hydroxl.media.catalogue import catalogue_of
from hydroxl.media.wall import Wall
from hydroxl.models.kirichko import Kirichko
from hydroxl.physics.arrays import (
    GRAVITY,
    NAN,
    ZERO,
    Real,
    anywhere,
    failing_with,
    is_nan,
    maximum,
    minimum,
    sqrt,
    where,
)

_NO_BORE = {
    "gradient": "no bore has so small a gradient at this flow; allow a larger gradient, or change the slurry",
    "pump": "the pump cannot carry this flow along the line in any bore; add a pump or speed, or shorten the line",
    "gravity": "gravity cannot carry this flow along the line in any bore; add a pump, or change the slurry",
    "velocity_ratio": "no bore gives this velocity_ratio at this flow",
}
# On the fast side of any likely root, so that the solver comes to the smaller bore first.
_FAST = np.float64(6.0)


class Sizing(SolvedLine):
    """Solved for the velocity that the flow has in the bore."""

    @lazy
    def flow(self) -> Real:
        flow = self.flow_stated_by("flow", "throughput")
        return self.given.refuse(flow == 0, flow, "flow is 0 but must be above 0 to size a pipe")

    @lazy
    def basis(self) -> str:
        stated = [name for name in TARGETS if self.given.has(name)]
        if len(stated) > 1:
            raise InputError(f"{' and '.join(stated)} each fix the bore; give one of them")
        if stated and is_part_full(self.given):
            raise InputError(
                f"a part-full pipe is sized by its fall and max_depth_ratio; leave {stated[0]} out"
            )
        if not stated and self.pumping.lacks_curve:
            raise MissingInput("gradient, velocity_ratio or a pump is missing; give one of them to size by")
        return stated[0].removeprefix("pressure_") if stated else "pump"

    def bored(self, diameter: Real, place: str = "") -> Given:
        drop = ("pipe",) if self.basis == "pump" else ("pipe", *OF_A_WHOLE_LINE)
        sized: dict[str, Real | str] = {"diameter": diameter, "pipe_material": self.material}
        if not self.given.has("pipe_material"):
            sized[UNSIZED_MATERIAL] = Wall(self.given).material
        return self.given.replace(sized, place=place, drop=drop)

    @lazy
    def material(self) -> str:
        """A named catalogue says what the pipe is made of, unless pipe_material does."""
        material = Wall(self.given).material
        if self.given.has("pipe_material") or not isinstance(self.given.values.get("catalogue"), str):
            return material
        return catalogue_of(self.given, material)[0].material or material

    @lazy
    def runs_to_size(self) -> list[Run]:
        """The pipe that has no bore of its own, and so takes the NaN of a trial."""
        return [run for run in self._unsized.pipes if anywhere(is_nan(run.pipe.diameter))]

    def require_route(self) -> None:
        if self.basis != "pump" and has_route(self.given):
            raise NotApplicable(
                f"sizing by {self.basis} takes one pipe, not sections; use HT_HEAD for the line"
            )

    @lazy
    def station_heads(self) -> list[Real]:
        self.require_route()
        return [failing_with(ZERO, self.diameter)] if self.is_by_gravity else super().station_heads

    @property
    def is_by_gravity(self) -> bool:
        return self.basis == "pump" and not self.pumping.kind.is_pumped

    @lazy
    def speeds(self) -> list[Real]:
        """The smallest bore takes all the speed that the drives have."""
        return self.pumping.speeds(top_speed(self.pumping) if is_speed_controlled(self.given) else None)

    def _trial(self, diameter: Real) -> Line:
        return line_of(self.bored(diameter).trial({}), self.slurry)

    def _bore_at(self, velocity: Real) -> Real:
        return sqrt(4 / math.pi * self.flow / velocity)

    @lazy
    def _allowed_gradient(self) -> Real:
        if self.given.has("gradient"):
            return self.given.number("gradient")
        return self.given.number("pressure_gradient") / (self.slurry.carrier.density * GRAVITY)

    @lazy
    def available_heads(self) -> list[Real]:
        if not self.pumping.kind.fixes_flow:
            speeds = self.speeds if self.pumping.has_curve else None
            return self.pumping.heads_for(flowing(self._unsized, self.flow), speeds)
        # Such a pump adds whatever takes its suction's pressure to its limit.
        line, stations = self._unsized, self.pumping.stations
        suctions = [line.intake.pressure if line.intake.has_depth else ZERO]
        suctions += [ZERO if line.margin is None else maximum(line.margin, ZERO)] * (len(stations) - 1)
        limits = [
            reduce(minimum, each.limits.values(), each.pump.given.number("pump_max_pressure"))
            for each in stations
        ]
        return [(limit - suction) / line.weight for limit, suction in zip(limits, suctions, strict=True)]

    def _surplus(self, velocity: Real) -> Real:
        line = self._trial(self._bore_at(velocity))
        if self.basis == "velocity_ratio":
            return self.given.number("velocity_ratio") * line.first.model.critical_velocity - velocity
        if self.basis == "gradient":
            return self._allowed_gradient - line.first.gradient(self.flow)
        return flowing(line, self.flow).surplus(self.available_heads)

    def surplus(self, velocity: Real) -> Real:
        route = self.pumping.route
        return row_by_row(self._surplus, velocity, route.count if route else 1)

    @lazy
    def _unsized(self) -> Line:
        return self._trial(NAN)

    @lazy
    def closed_form_gradient(self) -> Real | None:
        """The gradient for which Kirichko's closed form gives the bore, if it applies."""
        line = self._unsized
        if (
            not (isinstance(line.first.model, Kirichko) and line.has_plain_loss)
            or self.basis == "velocity_ratio"
        ):
            return None
        if self.basis == "gradient":
            return self._allowed_gradient
        if line.route or (line.fittings is not None and anywhere(line.fittings > 0)):
            return None
        # Kirichko's equation 27.
        gradient = (self.available_heads[0] - line.static_head) / line.equivalent_lengths
        return where(gradient > 0, gradient, NAN)

    def _solve(self) -> Real:
        model = self._unsized.first.model
        if isinstance(model, Kirichko) and self.closed_form_gradient is not None:
            return model.diameter_for(self.flow, self.closed_form_gradient)
        if self.basis == "pump" and has_route(self.given) and not self.runs_to_size:
            raise InputError(
                "every one of the sections has a bore; leave diameter blank in those to be sized"
            )
        velocity = stable_root(self.given, self.surplus, _surplus_of, _FAST)
        if anywhere(is_nan(velocity)):
            # Trials report nothing, so meet openly whatever is wrong in any bore.
            line = line_of(self.bored(NAN), self.slurry)
            if self.basis != "velocity_ratio":
                for run in line.pipes:
                    run.gradient(self.flow)
        return self._bore_at(velocity)

    @lazy
    def diameter(self) -> Real:
        reason = "gravity" if self.is_by_gravity else self.basis
        return self.given.explain(self.given.remember("diameter", self._solve), _NO_BORE[reason])

    @lazy
    def built(self) -> Line:
        return line_of(self.bored(self.diameter), self.slurry)


def _surplus_of(given: Given) -> Surplus:
    return Sizing(given).surplus
