"""The flow at which pumps and line balance, or that gravity alone gives."""

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, MissingInput, NotApplicable
from hydroxl.design import roots
from hydroxl.design.solvers.demand import Demand
from hydroxl.design.solvers.speed_control import (
    Setting,
    is_speed_controlled,
    review_speed_limits,
    setting_of,
    top_speed,
)
from hydroxl.lines.along import largest, row_by_row, total, varies
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.kinds import flowing
from hydroxl.lines.solved import SolvedLine, Stability
from hydroxl.lines.stations import summed
from hydroxl.media.pump import has_pump
from hydroxl.media.pump_kinds import pump_kind
from hydroxl.models.base import Balance, SettlingModel
from hydroxl.physics.arrays import (
    NAN,
    ZERO,
    Mask,
    Real,
    absolute,
    anywhere,
    everywhere,
    failing_with,
    is_nan,
    power,
    times,
    where,
)
from hydroxl.physics.friction import LAMINAR_LIMIT
from hydroxl.physics.pumps import PowerCurve

_TYPICAL_VELOCITY = np.float64(3.5)
_GRAVITY_ALONE = PowerCurve(ZERO, ZERO, 2.0)
_CREEPING = 0.05
_IN_THE_GAP = (
    "the line balances where its flow turns turbulent, at Re 2300 and about {:.3g} m3/s; friction jumps there, so "
    "the flow will surge; change the speed or the bore"
)


def running_line(given: Given) -> SolvedLine:
    """As it would run: where its pumps or gravity take it, or at the stated flow if they do not set one."""
    kind = pump_kind(given)
    lacks_curve = kind.follows_curve and not has_pump(given)
    is_gravity_fed = not kind.is_pumped and any(map(given.has, FLOW_INPUTS))
    return SolvedLine(given) if lacks_curve or is_gravity_fed else operating_point(given)


def operating_point(given: Given) -> "OperatingPoint":
    return ControlledPoint(given) if is_speed_controlled(given) else OperatingPoint(given)


class OperatingPoint(SolvedLine):
    """Solved for the velocity in the first pipe."""

    @property
    def is_flow_found(self) -> bool:
        return not self.pumping.kind.fixes_flow

    def _against_velocity(self, curve: PowerCurve, area_to_exponent: Real) -> PowerCurve:
        stages = self.pumping.stages
        coefficient = times(area_to_exponent * curve.coefficient, stages)
        return PowerCurve(times(curve.shutoff_head, stages), coefficient, curve.exponent)

    @lazy
    def _pump_curve(self) -> PowerCurve | None:
        """One stage's head against the flow, if that is one power law for all the pumps."""
        pumping = self.pumping
        return pumping.stations[0].pump.power_curve if pumping.are_alike and self.built.has_one_flow else None

    @lazy
    def _pumps(self) -> PowerCurve | None:
        """All the pumps' head against that velocity, if that is a power law."""
        if not self.pumping.kind.is_pumped:
            return _GRAVITY_ALONE
        curve = self._pump_curve
        if curve is None:
            return None
        return self._against_velocity(curve, power(self.built.first_area, curve.exponent))

    def _at(self, velocity: Real) -> tuple[Flowing, list[Real]]:
        """The line at a trial velocity, and its pumps' heads."""
        trial = flowing(self.built, velocity * self.built.first_area)
        if self._pumps and len(self.pumping.stations) == 1:
            return trial, [self._pumps.head(velocity)]
        return trial, self.pumping.heads_for(trial, self.speeds)

    def _surplus(self, velocity: Real) -> Real:
        trial, pump_heads = self._at(velocity)
        return trial.surplus(pump_heads)

    def surplus(self, velocity: Real) -> Real:
        return row_by_row(self._surplus, velocity, self.built.count)

    def _balance(self, pumps: PowerCurve, friction: Real) -> Balance:
        line = self.built
        supply = (pumps.shutoff_head - line.static_head) / line.equivalent_lengths
        return Balance(supply, pumps.coefficient / line.equivalent_lengths, friction, pumps.exponent)

    @property
    def _has_closed_form(self) -> bool:
        return self.built.count == 1 and self.built.has_plain_loss and self.built.first.model.has_closed_form

    @lazy
    def exact_balance(self) -> Balance | None:
        """What the paper solves, when one pipe's friction is a power law and q = 2 − p."""
        line = self.built
        law = line.first.pipe.power_law if self._has_closed_form else None
        if not law:
            return None
        curve = self._pump_curve if self.pumping.kind.is_pumped else PowerCurve(0, 0, law.exponent)
        # A refused input, which is NaN, must not send the other cases the slow way.
        if not curve or anywhere(absolute(curve.exponent - law.exponent) > 1e-14):
            return None
        if line.fittings is not None and anywhere(line.fittings > 0):
            return None
        return self._balance(self._against_velocity(curve, law.area_to_exponent), law.coefficient)

    def _exact_velocity(self, *, stable: bool) -> Real | None:
        balance = self.exact_balance
        return None if balance is None else self.built.first.model.analytic_velocity(balance, stable)

    def _guess(self) -> Real | None:
        """The paper's solution, with the line taken as a power law through one of its points."""
        pumps, line = self._pumps, self.built
        if pumps is None or line.is_part_full:
            return None
        velocity, exponent = _TYPICAL_VELOCITY, pumps.exponent
        typical = flowing(line, velocity * line.first_area)
        losses = (typical.system_heads[-1] - line.static_head) / power(velocity, exponent)
        rough = power((pumps.shutoff_head - line.static_head) / (pumps.coefficient + losses), 1 / exponent)
        if not self._has_closed_form:
            return rough
        friction = line.first.pipe.carrier_gradient(rough) / power(rough, exponent)
        closer = line.first.model.analytic_velocity(self._balance(pumps, friction), True)
        return where(is_nan(closer), rough, closer)

    def _solve(self) -> Real:
        exact = self._exact_velocity(stable=True)
        if exact is not None:
            return exact
        return roots.stable_root(self.given, self.surplus, _surplus_of, self._guess())

    def _explain_jump(self, velocity: Real) -> Real:
        """Friction leaps where the carrier turns turbulent, and the pump's curve may pass through the gap."""
        line, unsolved = self.built, is_nan(velocity)
        if not anywhere(unsolved) or line.first.model.takes_yield_stress or self.slurry.carrier.is_gas:
            return velocity
        bores = line.each(lambda run: run.pipe.diameter)
        # In a route, each bore has its own; they must then be the same in every case.
        for bore in np.unique(bores) if varies(bores) and np.shape(bores)[-1] == 1 else [largest(bores)]:
            flow = LAMINAR_LIMIT * self.slurry.carrier.kinematic_viscosity * np.pi / 4 * bore
            edge = flow / line.first_area
            if anywhere(unsolved & (edge > _CREEPING)):
                is_in_gap = (self.surplus(edge * (1 - 1e-6)) > 0) & (self.surplus(edge * (1 + 1e-6)) < 0)
                self.given.refuse(unsolved & is_in_gap, velocity, _IN_THE_GAP, flow, fault=Fault.NO_SOLUTION)
        return velocity

    @lazy
    def _velocity(self) -> Real:
        kind = self.pumping.kind
        kind.require(not kind.fixes_flow)
        if self.built.is_part_full:
            reason = "a part-full pipe must fall all the way, so this one carries nothing; give each section a fall"
            return self.given.explain(self.given.remember("velocity", self._solve), reason)
        return self.given.explain(
            self._explain_jump(self.given.remember("velocity", self._solve)),
            "{} cannot carry the line: {}; {}{}",
            kind.driver,
            "its curve does not cross the line's"
            if kind.is_pumped
            else "it loses more than it falls at any flow",
            kind.remedy,
            " (max_length gives the longest line)" if self._has_max_length else "",
        )

    @lazy
    def flow(self) -> Real:
        if self.is_flow_found:
            flow = self._velocity * self.built.first_area
        elif self.has_stated_flow:
            flow = self.stated_flow
        else:
            raise MissingInput(
                "flow is missing; a positive displacement pump delivers the flow that it is given"
            )
        may_starve = self.built.route or not self.pumping.kind.is_pumped
        return flowing(self.built, flow).if_drawn_in(flow) if may_starve else flow

    @lazy
    def station_heads(self) -> list[Real]:
        return super().station_heads if self.pumping.kind.is_pumped else [failing_with(ZERO, self.flow)]

    def clears_deposition(self, count: int) -> Real:
        """1 or 0 for each of `count` cases, or NaN where that cannot be told more quickly than by solving."""
        line = self.built
        # A paste's margin does not simply rise with its flow, and a suction pipe may starve the pump.
        is_plain = line.has_one_flow and not self.slurry.carrier.is_gas and not line.pump_nodes[0]
        if not (is_plain and isinstance(line.first.model, SettlingModel)):
            return NAN
        critical = np.broadcast_to(self.governed(lambda run: run.critical_flow) / line.first_area, count)
        return roots.has_root_above(
            self.given, self.surplus, _surplus_of, np.where(critical > 0, critical, NAN)
        )

    @lazy
    def unstable_flow(self) -> Real:
        stable = self._velocity
        velocity = self._exact_velocity(stable=False)
        if velocity is None:
            velocity = roots.unstable_root(self.surplus, stable)
        flow = where(velocity > 0, velocity, NAN) * self.built.first_area
        return self.given.explain(flow, "pump and line cross only once, so there is no unstable flow")

    @property
    def stability(self) -> Stability | None:
        if not self.is_flow_found or self.built.is_part_full:
            return None
        faster = flowing(self.built, 1.001 * self.flow)
        line_falls = faster.system_heads[-1] < self.flowing.system_heads[-1]
        pump_rises = summed(self.pumping.heads_for(faster, self.speeds)) > summed(self.pump_heads)
        return Stability(self.flow / self.unstable_flow, line_falls | pump_rises)

    @property
    def _has_max_length(self) -> bool:
        return not (self.built.route or self.slurry.carrier.is_gas or self.built.is_part_full)

    @property
    def max_length(self) -> Real:
        self.pumping.kind.require(self.is_flow_found)
        if not self._has_max_length:
            raise NotApplicable("max_length is for a liquid in one uniform pipe, without sections")
        factor = self.given.number("minor_loss_factor")

        def reach(velocity: Real) -> Real:
            trial, pump_heads = self._at(velocity)
            spare = (
                summed(pump_heads)
                - trial.line.static_head
                - total(trial.losses - trial.friction_heads if trial.line.has_lag else trial.fitting_heads)
            )
            return spare / (factor * trial.gradients)

        longest = roots.greatest(reach)
        longest = self.given.refuse(
            (longest > 1e10) & (reach(np.float64(1e-12)) >= longest * (1 - 1e-9)),
            longest,
            "the loss vanishes as the flow does, so a line of any length finds a balance",
            fault=Fault.NO_SOLUTION,
        )
        return self.given.explain(
            where(longest > 0, longest, NAN), "the pump cannot make the lift at any length"
        )


class ControlledPoint(OperatingPoint):
    """The drives hold the stated flow. At a limit of their speed, the line runs where it then would."""

    @lazy
    def demand(self) -> Demand:
        demand = Demand(self.given)
        demand.slurry, demand.built = self.slurry, self.built
        return demand

    @lazy
    def _setting(self) -> Setting:
        return setting_of(self.pumping, self.demand.speed_found, self.demand.head_lacking)

    @property
    def speed_ratio(self) -> Real:
        return failing_with(self._setting.speed, self.flow)

    @property
    def holds_stated_flow(self) -> Mask:
        return self._setting.holds_flow

    @lazy
    def speeds(self) -> list[Real]:
        return self.pumping.speeds(self._setting.speed)

    @property
    def top_speeds(self) -> list[Real]:
        """Against a blockage the drives speed up to their limit."""
        return self.pumping.speeds(top_speed(self.pumping))

    @lazy
    def _pump_curve(self) -> None:
        """The pump's own power law is for the speed that was given."""

    def _guess(self) -> Real | None:
        is_smooth = isinstance(self.pumping.stations[0].pump.curve, PowerCurve)
        return self.stated_flow / self.built.first_area if is_smooth else None

    def _solve(self) -> Real:
        held, stated = self.holds_stated_flow, self.stated_flow / self.built.first_area
        return (
            failing_with(stated, self._setting.speed)
            if everywhere(held)
            else where(held, stated, super()._solve())
        )

    def clears_deposition(self, count: int) -> Real:
        return NAN

    def review_balance(self) -> None:
        review_speed_limits(self, self._setting.speed)


def _surplus_of(given: Given) -> roots.Surplus:
    return operating_point(given).surplus
