"""The pumps of one station, all alike, at their speed and on the line's slurry."""

from collections.abc import Callable
from math import pi
from typing import TypeAlias

from hydroxl.cases.concerns import PUMP_RANGE
from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, InputError, MissingInput
from hydroxl.media.derating import Derating, Point, Viscous
from hydroxl.media.pump_choice import ChosenCurve, review_speed
from hydroxl.media.slurry import AGREEMENT, Slurry
from hydroxl.physics.arrays import (
    NAN,
    ONE,
    Real,
    absolute,
    anywhere,
    everywhere,
    failing_with,
    is_nan,
    maximum,
    times,
    where,
)
from hydroxl.physics.derating import VISCOUS_LIMIT, viscous_head_ratio
from hydroxl.physics.pumps import PowerCurve

# A speed ratio that may take solving for, and so is asked for only if it is needed.
Speed: TypeAlias = Callable[[], Real]

# m/s: the McNally Institute's limit for dirty water, the mildest service.
_FASTEST_TIP = 40.0
# A locked impeller takes about this share of the head that it gives at the same flow. Recalled.
_LOCKED_ROTOR = 0.5
_NO_BEST_FLOW = (
    "best_efficiency_flow is missing; give it, or a pump_curve whose efficiency or power shows a best point"
)
_TOO_VISCOUS = (
    "carrier_viscosity is beyond the viscous correction, as B is over 40; give the maker's head_ratio"
)


def has_pump(given: Given) -> bool:
    return given.has("pump_curve") or given.has("pump_shutoff_head") or given.has("pump_coefficient")


class Pump:
    """One stage: the pumps that stand side by side. Flows are the line's, heads in metres of carrier.

    `demand` gives the line's flow and the head asked of this stage. It stands in for the best-efficiency
    point of a pump that has no curve.
    """

    def __init__(self, given: Given, slurry: Slurry, demand: Callable[[], tuple[Real, Real]]) -> None:
        self.given = given
        self.slurry = slurry
        self._demand = demand

    @lazy
    def table(self) -> ChosenCurve | None:
        given = self.given
        if not given.has("pump_curve"):
            return None
        if given.has("pump_shutoff_head") or given.has("pump_coefficient"):
            raise InputError(
                "give pump_curve, or pump_shutoff_head and pump_coefficient, but not both together"
            )
        return ChosenCurve(given, given.table("pump_curve"))

    @lazy
    def curve(self) -> PowerCurve | ChosenCurve:
        """One pump on water at the speed of its curve."""
        given = self.given
        if not has_pump(given):
            raise MissingInput(
                "the pump is missing; give pump_curve, or pump_shutoff_head and pump_coefficient"
            )
        if self.table and given.text("pump_fit") == "interpolate":
            return self.table
        exponent = None
        if given.has("pump_exponent"):
            exponent = given.number("pump_exponent")
        elif given.has("friction_exponent"):
            exponent = 2 - given.number("friction_exponent")
        if self.table:
            return self.table.fit(exponent)
        constants = given.number("pump_shutoff_head"), given.number("pump_coefficient")
        return PowerCurve(*constants, 2.0 if exponent is None else exponent)

    @lazy
    def _curve_rpm(self) -> Real | None:
        """The speed at which the speed ratio is 1."""
        given = self.given
        if self.table and self.table.rpm is not None:
            return self.table.rpm
        if given.has("curve_speed"):
            return given.number("curve_speed")
        if not given.has("pump_speed"):
            return None
        given.warn(
            has_pump(given) and not given.has("speed_ratio"),
            "the pump's curve is taken to be for pump_speed, as its own speed is not known; give curve_speed",
        )
        return given.number("pump_speed") / given.number("speed_ratio")

    @lazy
    def speed(self) -> Real:
        """Over the speed of the curve."""
        given = self.given
        if not given.has("pump_speed") or self._curve_rpm is None:
            return given.number("speed_ratio")
        ratio = given.number("pump_speed") / self._curve_rpm
        if not given.has("speed_ratio"):
            return ratio
        stated = given.number("speed_ratio")
        return given.refuse(
            absolute(stated - ratio) > AGREEMENT * ratio,
            failing_with(ratio, stated),
            "pump_speed and speed_ratio disagree: they mean ratios of {:.4g} and {:.4g}; give one of them",
            ratio,
            stated,
            fault=Fault.MALFORMED,
        )

    def rpm(self, speed: Speed) -> Real:
        if self._curve_rpm is None:
            raise MissingInput("curve_speed is missing; give it, or add a speed column to pump_curve")
        return self._curve_rpm * speed()

    @lazy
    def impeller(self) -> Real | None:
        if self.given.has("impeller_diameter"):
            return self.given.number("impeller_diameter")
        return self.table.impeller_diameter if self.table else None

    def tip_speed(self, speed: Speed) -> Real:
        """Reading it warns of one that is too fast."""
        if self.impeller is None:
            raise MissingInput("impeller_diameter is missing or blank; give it")
        tip = pi / 60 * self.impeller * self.rpm(speed)
        self.given.warn(
            (tip > _FASTEST_TIP) & (self.slurry.cv > 0) & (not self.slurry.carrier.is_gas),
            "the impeller's tip speed is {:.3g} m/s, above the {:g} m/s at which even dirty water wears it "
            "fast; share the head among more pumps",
            *(tip, _FASTEST_TIP),
        )
        return tip

    @lazy
    def in_parallel(self) -> Real:
        return self.given.number("pumps_in_parallel")

    @lazy
    def liquid_share(self) -> Real:
        """Of the froth in the pump. The line is taken to carry the slurry alone."""
        return 1 - self.given.number("air_share") if self.given.has("air_share") else ONE

    @lazy
    def _line_share(self) -> Real:
        """The line's flow over the volume that one pump passes."""
        return self.in_parallel * self.liquid_share

    @lazy
    def derating(self) -> Derating:
        return Derating(self.given, self.slurry, self.impeller)

    @lazy
    def _factor(self) -> Real:
        """χ, but for viscosity. A centrifugal pump gives metres of whatever it pumps."""
        if self.given.has("pump_factor"):
            return self.given.number("pump_factor") * self._head_share
        return times(self.slurry.relative_density, self.derating.solids_ratio * self._head_share)

    @lazy
    def _head_share(self) -> Real:
        """What air, and the tolerance on the curve, leave of the head."""
        given = self.given
        return (
            self.liquid_share * given.number("pump_head_factor")
            if given.has("pump_head_factor")
            else self.liquid_share
        )

    @lazy
    def _best_flow(self) -> Real | None:
        if self.given.has("best_efficiency_flow"):
            return self.given.number("best_efficiency_flow")
        if self.table is None or everywhere(is_nan(self.table.best_flow)):
            return None
        return self.table.best_flow

    def _duty_point(self, flow: Real, head: Real) -> Point:
        pumped = self.slurry.relative_density * self.liquid_share
        return Point(flow / self._line_share, maximum(head, 0.0) / pumped)

    @lazy
    def viscous(self) -> Viscous | None:
        """At the speed of the curve. None if there is nothing to correct, or too little is known of the pump."""
        if (rpm := self._curve_rpm) is None or (viscosity := self.derating.viscosity) is None:
            return None
        if not has_pump(self.given):
            duty = self._duty_point(*self._demand())
            viscous = Viscous.of(viscosity, Point(duty.flow / self.speed, duty.head / self.speed**2), rpm)
        elif self._best_flow is not None:
            template = "the curve chosen shows no best efficiency, which the viscous correction needs"
            best = self.given.explain(self._best_flow, template)
            viscous = Viscous.of(viscosity, Point(best, self.curve.head(best)), rpm)
        else:
            return None
        beyond = (viscous.parameter > VISCOUS_LIMIT) & (viscous.parameter > viscous.of_water)
        return viscous._replace(parameter=self.given.refuse(beyond, viscous.parameter, _TOO_VISCOUS))

    def water_flow(self, flow: Real, speed: Speed) -> Real:
        """One pump's flow on the maker's water curve for the speed that it runs at."""
        each = flow / self._line_share
        return each / self.viscous.at(speed()).flow_ratio if self.viscous else each

    def rated_flow(self, flow: Real, speed: Real) -> Real:
        """Where on its own curve each pump runs, by the affinity laws."""
        return self.water_flow(flow, lambda: speed) / speed

    def _factor_at(self, flow: Real, speed: Speed) -> Real:
        if self.viscous is None:
            return self._factor
        share = self.best_efficiency_ratio(flow, speed) if has_pump(self.given) else ONE
        return self._factor * viscous_head_ratio(self.viscous.at(speed()).flow_ratio, share)

    def head_ratio_at(self, flow: Real, speed: Speed) -> Real:
        """Head in metres of slurry over head on water: solids, viscosity and air together."""
        if self.viscous or self.given.has("pump_factor"):
            return self._factor_at(flow, speed) / self.slurry.relative_density
        return self.derating.solids_ratio * self._head_share

    def water_head(self, head: Real, flow: Real, speed: Speed) -> Real:
        """The head on the maker's water curve that gives this head of one stage."""
        return head / self._factor_at(flow, speed)

    def head(self, flow: Real, speed: Real) -> Real:
        return (
            self._factor_at(flow, lambda: speed)
            * speed
            * speed
            * self.curve.head(self.rated_flow(flow, speed))
        )

    @property
    def stopped_resistance(self) -> Real:
        """Metres of slurry lost in a stopped stage, over the square of the line's flow.

        It is the curve's own fall from shut-off, which the affinity laws leave at no speed, or a locked rotor's loss.
        """
        curve = self.curve
        if self.table:
            flow = 0.7 * self.table.flows[-1] if self._best_flow is None else self._best_flow
        else:
            assert isinstance(curve, PowerCurve)
            flow = (0.25 * curve.shutoff_head / curve.coefficient) ** (1 / curve.exponent)
        head = curve.head(flow)
        return maximum(curve.head(0 * flow) - head, _LOCKED_ROTOR * head) / (flow * self.in_parallel) ** 2

    @lazy
    def power_curve(self) -> PowerCurve | None:
        """`head` at the given speed, as γ − αQ^q, unless the curve is interpolated or corrected for viscosity."""
        curve, speed = self.curve, self.speed
        if not isinstance(curve, PowerCurve) or (
            self.viscous and anywhere(self.viscous.at(speed).flow_ratio != 1)
        ):
            return None
        return curve.scaled(self._line_share * speed, times(self._factor, speed * speed))

    def best_efficiency_ratio(self, flow: Real, speed: Speed) -> Real:
        if self._best_flow is None:
            raise MissingInput(_NO_BEST_FLOW)
        return self.rated_flow(flow, speed()) / self.given.explain(self._best_flow, _NO_BEST_FLOW)

    @property
    def has_efficiency(self) -> bool:
        if self.given.has("pump_efficiency"):
            return True
        return self.table is not None and (self.table.has("efficiency") or self.table.has("power"))

    def efficiency(self, flow: Real, speed: Speed) -> Real:
        """On slurry: the line's pressure × flow over the power at the shaft."""
        given = self.given
        on_water = self.water_efficiency(flow, speed) * self.liquid_share
        if given.has("efficiency_ratio"):
            return on_water * given.number("efficiency_ratio")
        viscous = self.viscous.at(speed()).efficiency_ratio if self.viscous else ONE
        return on_water * self.derating.solids_ratio * viscous

    def water_efficiency(self, flow: Real, speed: Speed) -> Real:
        if self.given.has("pump_efficiency") or self.table is None:
            return self.given.number("pump_efficiency")
        if not self.has_efficiency:
            raise MissingInput(
                "pump_efficiency is missing; give it, or add an efficiency or power column to pump_curve"
            )
        rated = self.rated_flow(flow, speed())
        efficiency = self.table.efficiency_at(rated, self.curve.head(rated))
        return self._within_table(efficiency, "efficiency", rated, "pump_efficiency")

    def npsh_required(self, flow: Real, speed: Speed) -> Real:
        if self.given.has("npsh_required") or self.table is None:
            # One figure is not a curve, so it earns no credit for running slower.
            return self.given.number("npsh_required") * maximum(speed(), 1.0) ** 2
        if not self.table.has("npsh_required"):
            raise MissingInput(
                "npsh_required is missing; give it, or add an npsh_required column to pump_curve"
            )
        needed = self.npsh_by_curve(flow, speed())
        return self._within_table(needed, "npsh_required", self.rated_flow(flow, speed()), "npsh_required")

    def npsh_by_curve(self, flow: Real, speed: Real) -> Real:
        """NaN where the curve gives none."""
        if self.table is None or not self.table.has("npsh_required"):
            return NAN
        return self.table.column_at("npsh_required", self.rated_flow(flow, speed)) * speed**2

    def _within_table(self, value: Real, column: str, flow: Real, alternative: str) -> Real:
        template = "pump_curve gives no {} at {:.4g} m3/s; extend it, or give {}"
        return self.given.explain(value, template, column, flow, alternative)

    def _review_factor(self, factor: Real) -> None:
        # A blower's may be hundreds, as it turns metres of water into metres of gas.
        if not self.slurry.carrier.is_gas:
            template = "pump_factor of {:.6g} is unusual: it is about the slurry's relative density"
            self.given.warn((factor < 0.3) | (factor > 6), template, factor, check=PUMP_RANGE)

    def review(self, flow: Real, speed: Real) -> None:
        self.review_curve(flow, speed)
        rated = self.rated_flow(flow, speed)
        self._review_derating(Point(rated * speed, self.curve.head(rated) * speed * speed), speed)

    def review_curve(self, flow: Real, speed: Real) -> None:
        """Whether the maker's data cover this duty."""
        given, table = self.given, self.table
        if given.has("pump_factor"):
            self._review_factor(given.number("pump_factor"))
        if given.has("pump_speed"):
            review_speed(given, speed)
        rated = self.rated_flow(flow, speed)
        if table:
            table.review_flow(rated)
            if isinstance(self.curve, PowerCurve):
                table.review_fit(self.curve)
            if table.has("power") and given.has("pump_efficiency"):
                table.review_power(rated, given.number("pump_efficiency"))
            elif table.has("power"):
                table.review_power(rated, table.column_at("efficiency", rated))
        template = "the pump gives no head at this flow, and its curve means nothing there; throttle the line"
        given.warn(self.curve.head(rated) < 0, template, check=PUMP_RANGE)

    def review_derating(self) -> None:
        """For a pump that has no curve, at the duty asked of it. `review` does as much for one that has."""
        self._review_derating(self._duty_point(*self._demand()), self.speed)

    def _review_derating(self, point: Point, speed: Real) -> None:
        given, derating = self.given, self.derating
        if self.impeller is not None and self._curve_rpm is not None:
            self.tip_speed(lambda: speed)
        if derating.is_stated and not (self.has_efficiency and derating.may_overstate_efficiency):
            return
        if has_pump(given) and (best := self._best_flow) is not None:
            known = best > 0
            point = Point(
                where(known, best * speed, point.flow),
                where(known, self.curve.head(best) * speed**2, point.head),
            )
        rpm = None if self._curve_rpm is None else self._curve_rpm * speed
        if derating.is_stated:
            derating.review_efficiency(point, rpm)
            return
        derating.review_solids(point, rpm)
        if self.viscous:
            given.warn(self.viscous.at(speed).parameter > VISCOUS_LIMIT, _TOO_VISCOUS)
        elif derating.viscosity is not None:
            efficiency_matters = self.has_efficiency and not given.has("efficiency_ratio")
            derating.review_viscosity(point, rpm, self._viscous_lacks, efficiency_matters=efficiency_matters)

    @property
    def _viscous_lacks(self) -> str:
        if not has_pump(self.given):
            return "pump_speed"
        needs = {"curve_speed": self._curve_rpm, "best_efficiency_flow": self._best_flow}
        return " and ".join(name for name, value in needs.items() if value is None)
