"""The outputs that the case functions share, each read from the record of the solved line."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial, reduce

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing
from hydroxl.cases.report import Fault, MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.design import reviews
from hydroxl.design.agreement import review_agreement
from hydroxl.design.checks import warn_of_shared_limits
from hydroxl.design.checks.methods import works_with_more_friction
from hydroxl.design.flush import Flush
from hydroxl.design.methods import MethodResults
from hydroxl.design.outputs import OF_A_FLUSH
from hydroxl.lines.along import along, at, index_of_largest, largest, of_leg
from hydroxl.lines.part_full import SlackFlow
from hydroxl.lines.restart import Restarting
from hydroxl.lines.slack import review_fullness
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.station_duty import StationDuty
from hydroxl.lines.stations import summed
from hydroxl.physics.arrays import NAN, Real, Text, failing_with, is_nan, maximum, minimum, text_where
from hydroxl.physics.pumps import standard_motor


class PipeResults(MethodResults):
    """What needs no ends and no pumps. Of a route, it is for the leg that is nearest to deposition."""

    def __init__(self, solved: SolvedLine) -> None:
        self.solved, self.given, self.slurry = solved, solved.given, solved.slurry

    @lazy
    def velocity(self) -> Real:
        flows = self.solved.flows
        return self.solved.governed(lambda run: run.velocity(flows))

    @property
    def gradient(self) -> Real:
        return self.solved.gradient

    @property
    def pressure_gradient(self) -> Real:
        return self.gradient * self.line.weight

    @property
    def friction_factor(self) -> Real:
        flows = self.solved.flows
        factor = self.solved.governed(lambda run: run.model.friction_factor(run.velocity(flows)))
        return self.solved.finite_if_moving(factor)

    @property
    def reynolds(self) -> Real:
        flows = self.solved.flows
        return self.solved.governed(lambda run: run.model.reynolds(run.velocity(flows)))

    @property
    def regime(self) -> Text:
        flows = self.solved.flows
        regime = self.solved.governed_text(lambda run: run.model.regime(run.velocity(flows)))
        return text_where(is_nan(self.flow / self.line.first_area), "", regime)

    @lazy
    def critical_velocity(self) -> Real:
        return self.solved.governed(lambda run: run.model.critical_velocity)

    @property
    def critical_flow(self) -> Real:
        return self.solved.governed(lambda run: run.critical_flow)

    @lazy
    def velocity_ratio(self) -> Real:
        critical = self.critical_velocity
        template = "the critical velocity is 0, as there are no solids, so there is no ratio to it"
        return self.velocity / self.given.refuse(critical == 0, critical, template, fault=Fault.NO_SOLUTION)

    @property
    def governing_section(self) -> Real:
        if self.line.route is None:
            raise NotApplicable("the line has no sections")
        return at(along(self.line.route.rows.astype(float)), self.solved.governing_leg)

    @property
    def throughput(self) -> Real:
        return self.flow * self.slurry.solids_per_volume

    @property
    def water_per_tonne(self) -> Real:
        return 1000 * (1 - self.slurry.cv) / self.solved.solids_per_volume

    def review_pipes(self) -> None:
        solved = self.solved
        self.line.review_flow(solved.flowing.slurry_flows)
        review_agreement(solved.flowing, works_with_more_friction(solved))
        solved.flowing.review_range()
        warn_of_shared_limits(solved)

    def review(self) -> None:
        self.review_pipes()


class LineResults(PipeResults):
    """Those of a whole line: its head, its pumps and its pressures."""

    @property
    def head(self) -> Real:
        return self.solved.head

    @property
    def pressure(self) -> Real:
        return self.head * self.line.weight

    @property
    def tdh(self) -> Real:
        """Each station's is in metres of what it pumps."""
        line = self.line
        if line.has_one_flow or line.is_branched or not line.pump_kind.is_pumped:
            return self.in_slurry(self.head)
        return summed([station.tdh for station in self.solved.stations])

    def in_slurry(self, head: Real) -> Real:
        if self.slurry.carrier.is_gas:
            raise NotApplicable("tdh is for a liquid; with a gas, ask for pressure")
        return head / self.slurry.relative_density

    @property
    def hydraulic_power(self) -> Real:
        return self.solved.hydraulic_power

    @property
    def efficiency(self) -> Real:
        if self.solved.has_like_pumps:
            return self.solved.stations[0].efficiency
        return self.hydraulic_power / self.shaft_power

    @property
    def shaft_power(self) -> Real:
        return self.solved.shaft_power

    @property
    def power(self) -> Real:
        kind = self.solved.pumping.kind
        is_known = any(kind.has_efficiency(station.pump) for station in self.solved.stations)
        return self.shaft_power if is_known else self.hydraulic_power

    @lazy
    def motor_power(self) -> Real:
        return self.solved.motor_power

    @property
    def standard_motor(self) -> Real:
        return motor_for(self.given, self.motor_power)

    @property
    def specific_energy(self) -> Real:
        solved = self.solved
        return solved.finite_if_moving(self.power / (self.flow * solved.solids_per_volume * self.line.length))

    @property
    def first_pump(self) -> StationDuty:
        """For what only a centrifugal pump has."""
        kind = self.solved.pumping.kind
        kind.require(kind.follows_curve)
        return self.solved.station(0)

    @property
    def head_ratio(self) -> Real:
        first = self.first_pump
        return first.pump.head_ratio_at(first.flow, first.speed)

    @property
    def _pump_to_select(self) -> StationDuty:
        """To ask for a duty on water is to speak of a pump, even if no input describes one."""
        first = self.first_pump
        if not reviews.describes_a_pump(self.solved):
            self.given.reviewing(lambda: reviews.review_derating(self.solved))
        return first

    @property
    def water_head(self) -> Real:
        first = self._pump_to_select
        head = first.pump.water_head(first.stage_head, first.flow, first.speed)
        return failing_with(head, self.hydraulic_power)

    @property
    def water_flow(self) -> Real:
        first = self._pump_to_select
        return first.pump.water_flow(first.flow, first.speed)

    @property
    def speed_ratio(self) -> Real:
        kind = self.solved.pumping.kind
        kind.require(kind.follows_curve)
        return self.solved.speed_ratio

    @property
    def pump_speed(self) -> Real:
        return self.first_pump.pump.rpm(self.first_pump.speed)

    @property
    def tip_speed(self) -> Real:
        return self.first_pump.pump.tip_speed(self.first_pump.speed)

    @property
    def best_efficiency_ratio(self) -> Real:
        return self.first_pump.best_efficiency_ratio

    @property
    def npsh_available(self) -> Real:
        return reduce(minimum, (station.npsh_available for station in self.solved.stations))

    @property
    def npsh_required(self) -> Real:
        return reduce(maximum, (station.npsh_required for station in self.solved.stations))

    @property
    def max_pressure(self) -> Real:
        return failing_with(self.solved.pressures.highest.largest, self.head)

    @property
    def min_pressure(self) -> Real:
        return failing_with(self.solved.pressures.minimum, self.head)

    @property
    def slack_length(self) -> Real:
        return failing_with(self.solved.unthrottled_pressures.slack_length, self.head)

    @property
    def free_fall(self) -> Real:
        return failing_with(self.solved.unthrottled_pressures.free_fall, self.head)

    @property
    def required_back_pressure(self) -> Real:
        return self.solved.required_back_pressure

    @property
    def surge_pressure(self) -> Real:
        return largest(self.solved.surge.rises)

    @property
    def wave_speed(self) -> Real:
        return self.solved.surge.wave_speed

    @property
    def shut_in_pressure(self) -> Real:
        return self.solved.shut_in.largest

    @property
    def peak_pressure(self) -> Real:
        return failing_with(self.solved.peaks.largest, self.head)

    @property
    def restart_pressure(self) -> Real:
        return Restarting(self.line).pressure

    @property
    def delivered_flow(self) -> Real:
        return of_leg(self.solved.flows, self.line.count - 1)

    @property
    def delivered_cv(self) -> Real:
        return failing_with(self.line.slurry_in(self.line.count - 1).cv, self.flow)

    @property
    def delivered_cw(self) -> Real:
        return failing_with(self.line.slurry_in(self.line.count - 1).cw, self.flow)

    def _of_fastest_slack_leg(self, part: Callable[[SlackFlow], Real]) -> Real:
        slack = self.solved.slack_flow
        value = at(part(slack), index_of_largest(np.nan_to_num(slack.velocities))) if slack else NAN
        reason = "no pipe runs part-full in turbulent flow, so it has no depth or velocity of its own"
        return self.given.explain(failing_with(value, self.head), reason)

    @property
    def slack_velocity(self) -> Real:
        return self._of_fastest_slack_leg(lambda slack: slack.velocities)

    @property
    def slack_depth_ratio(self) -> Real:
        return self._of_fastest_slack_leg(lambda slack: slack.depth_ratios)

    @property
    def slack_froude(self) -> Real:
        return self._of_fastest_slack_leg(lambda slack: slack.froudes)

    @lazy
    def _flush(self) -> Flush:
        return Flush(self.solved)

    def worst_in_a_flush(self, name: str, part: str) -> Real:
        found: Real = getattr(self._flush.worst(name), part)
        return self.given.explain(
            failing_with(found, self.flow), "the line stalls at every place of the front"
        )

    def flush_rows(self) -> list[list[Entry]]:
        rows: list[list[Entry]] = []
        flush = self._flush
        for name, quantity in OF_A_FLUSH.items():
            with suppress(MissingInput, NotApplicable):
                value, front, is_refill = map(float, flush.worst(name))
                label = f"{name.removeprefix('flush_')} [{quantity.unit}]"
                rows.append([label, value, "refill" if is_refill else "flush", front])
        return rows

    def review_line(self) -> None:
        """All but the pumps and the ratings."""
        self.review_pipes()
        reviews.review_route(self.solved)
        review_fullness(self.solved)
        self.solved.review_balance()

    def review(self) -> None:
        self.review_line()
        reviews.review_steady_pressure(self.solved)
        reviews.review_pumps(self.solved)


for _name in OF_A_FLUSH:
    for _output, _part in ((_name, "value"), (f"{_name}_at", "front")):
        setattr(LineResults, _output, property(partial(LineResults.worst_in_a_flush, name=_name, part=_part)))

LINE_TABLES = {
    "flush": Listing(
        (
            Quantity("measure", "", "What is followed, with the unit of its value", is_text=True),
            Quantity("worst", "", "Its worst value"),
            Quantity(
                "stage", "", "flush if water is behind the front, or refill if it is ahead", is_text=True
            ),
            Quantity("front", "m", "The chainage of the front"),
        ),
        LineResults.flush_rows,
        help="A table of the worst place of a flush's front for flow, head, motor, pressure and slack flow",
    )
}


def motor_for(given: Given, power: Real) -> Real:
    template = "{:.4g} kW is more than the largest standard motor, 10 MW; use more pumps"
    return given.explain(standard_motor(power), template, power / 1000)
