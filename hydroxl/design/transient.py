"""Water hammer in a line, from the steady state that HT_CHECK judges."""

from dataclasses import replace

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.branches import BRANCHES
from hydroxl.cases.inputs.transient import EVENTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.design.methods import MethodResults
from hydroxl.design.outputs import OUTPUTS, outputs
from hydroxl.design.results import LineResults
from hydroxl.design.solvers.balance import running_line
from hydroxl.lines import envelope
from hydroxl.lines.along import largest
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import NAN, Real, Text, failing_with
from hydroxl.transients import tables
from hydroxl.transients.from_line import NO_BRANCHES
from hydroxl.transients.hammer import Hammer


class Transient(MethodResults):
    def __init__(self, given: Given) -> None:
        self.given = given

    @lazy
    def solved(self) -> SolvedLine:  # type: ignore[override]
        return running_line(self.given)

    @lazy
    def hammer(self) -> Hammer:
        if self.given.has("branches"):
            raise NotApplicable(NO_BRANCHES)
        if not self.given.has("event"):
            raise MissingInput(f'event is missing; give "{EVENTS[0]}" or "{EVENTS[1]}"')
        return Hammer(self.solved)

    @property
    def surge_pressure(self) -> Real:
        return self.hammer.each(lambda each: (each.highs - each.samples.steady).max())

    @property
    def max_pressure(self) -> Real:
        return self.hammer.each(lambda each: each.highest.pressure - each.line.air)

    @property
    def max_chainage(self) -> Real:
        return self.hammer.each(lambda each: each.chainage(each.highest.place))

    @property
    def max_time(self) -> Real:
        return self.hammer.each(lambda each: each.highest.time)

    @property
    def min_pressure(self) -> Real:
        return self.hammer.each(lambda each: each.lowest.pressure - each.line.air)

    @property
    def min_chainage(self) -> Real:
        return self.hammer.each(lambda each: each.chainage(each.lowest.place))

    @property
    def min_time(self) -> Real:
        return self.hammer.each(lambda each: each.lowest.time)

    @property
    def max_cavity(self) -> Real:
        return self.hammer.each(lambda each: each.cavities.max())

    @property
    def cavity_chainage(self) -> Real:
        chainage = self.hammer.each(
            lambda each: (
                each.chainage(each.runs[0].grid.places[each.cavities.argmax()])
                if each.cavities.any()
                else NAN
            )
        )
        return self.given.explain(chainage, "the column does not part, so there is no cavity")

    @property
    def max_rating_ratio(self) -> Real:
        hammer = self.hammer
        return largest(hammer.highs / envelope.ratings(hammer.line))

    @property
    def max_air_volume(self) -> Real:
        self.given.number("air_volume")
        return self.hammer.each(lambda each: max(run.greatest_air for run in each.runs))

    @property
    def relief_volume(self) -> Real:
        self.given.number("relief_diameter")
        return self.hammer.each(lambda each: max(run.spilled for run in each.runs))

    @property
    def pump_inertia(self) -> Real:
        devices = self.hammer.start.devices
        if not (devices.tripped and self.hammer.line.pump_kind.follows_curve):
            raise NotApplicable("pump_inertia is for the trip of a centrifugal pump")
        return failing_with(devices.inertia(devices.tripped[0]), self.surge_pressure)

    @property
    def event_chainage(self) -> Real:
        return self.hammer.each(lambda each: each.chainage(self.hammer.start.devices.event_point))

    @property
    def closed_valve(self) -> Text:
        if not self.hammer.start.devices.valves:
            raise NotApplicable("closed_valve is for a valve closure")
        return self.hammer.closed_valve

    @property
    def velocity_ratio(self) -> Real:
        return LineResults(self.solved).velocity_ratio

    @property
    def round_trip(self) -> Real:
        return self.hammer.each(lambda each: each.line.round_trip)

    @property
    def reaches(self) -> Real:
        return self.hammer.each(lambda each: each.runs[0].grid.size)

    @property
    def time_step(self) -> Real:
        return self.hammer.each(lambda each: each.runs[0].grid.time_step)

    @property
    def duration(self) -> Real:
        return self.hammer.each(lambda each: max(run.steps * run.grid.time_step for run in each.runs))

    def review(self) -> None:
        hammer = self.hammer
        LineResults(self.solved).review()
        hammer.review_least_pressure()
        hammer.review()
        ratings = self.solved.known_ratings
        template = (
            "the pressure reaches {:.3g} bar, above the rating of {:.3g} bar; slow the event, or relieve it"
        )
        hammer.line.warn(hammer.highs > ratings, template, hammer.highs / 1e5, ratings / 1e5, check=PRESSURE)

    def envelope_rows(self) -> list[list[Entry]]:
        start = self.hammer.start
        return tables.envelope_rows(self.hammer.envelopes[0], start.by_leg(start.solved.known_ratings)[:, 0])

    def trace_rows(self) -> list[list[Entry]]:
        given = self.given
        chainage = float(given.number("trace_chainage")) if given.has("trace_chainage") else None
        return tables.trace_rows(self.hammer.envelopes[0], self.hammer.start.devices.event_point, chainage)


# fmt: off
TRANSIENT = Question(
    INPUTS | {"branches": replace(BRANCHES, help="Refused, as water hammer is for a single line", optional=True)},
    outputs(
        Quantity("surge_pressure", "Pa", "The greatest rise above the steady pressure"),
        Quantity("max_pressure", "Pa", "The highest gauge pressure anywhere, at any time"),
        Quantity("max_chainage", "m", "Where that is"),
        Quantity("max_time", "s", "And when, from the start of the event"),
        Quantity("min_pressure", "Pa", "The lowest gauge pressure anywhere, at any time"),
        Quantity("min_chainage", "m", "Where that is; if the column parts, where it first does"),
        Quantity("min_time", "s", "And when"),
        Quantity("max_cavity", "m3", "The greatest cavity at one node; 0 if the column holds"),
        Quantity("cavity_chainage", "m", "Where that is", optional=True),
        Quantity("max_rating_ratio", "", "The highest pressure over the rating, in the pipe nearest its limit"),
        Quantity("max_air_volume", "m3", "The most that the air in a vessel expands to; the vessel must be larger"),
        Quantity("relief_volume", "m3", "What the reliefs spill within the duration"),
        Quantity("pump_inertia", "kg*m2", "As given, or Thorley's estimate for the first pump that trips"),
        Quantity("event_chainage", "m", "Where the valve closes, or the first pump trips"),
        Quantity("closed_valve", "", "The row that closes; of several at one place, the worst", is_text=True),
        Quantity("flow", "m3/s", "Slurry flow before the event"),
        replace(OUTPUTS["velocity_ratio"], help="Velocity over critical velocity before the event"),
        Quantity("round_trip", "s", "The time that a wave takes to the outlet and back"),
        Quantity("reaches", "", "How many reaches the line was cut into"),
        Quantity("time_step", "s", "The time that a wave takes to cross one"),
        Quantity("duration", "s", "How long the event was followed"),
    ),
    Transient,
    tables={
        "envelope": Listing(tables.ENVELOPE_COLUMNS, Transient.envelope_rows,
                            help="A table of the highest and lowest pressures along the line, beside the rating"),
        "trace": Listing(tables.TRACE_COLUMNS, Transient.trace_rows,
                         help="A table of pressure and flow against time, at trace_chainage"),
    },
)
# fmt: on
