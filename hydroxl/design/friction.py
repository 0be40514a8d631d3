"""The flow in a line's pipes: its velocity, its loss and its margin over deposition."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.route import ROUTES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, NotApplicable
from hydroxl.design.agreement import review_agreement
from hydroxl.design.methods import MethodResults
from hydroxl.lines.along import along, at
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.kinds import flowing, line_of
from hydroxl.lines.line import Line
from hydroxl.media.slurry import AGREEMENT, Slurry
from hydroxl.models.base import DepositionMargin
from hydroxl.physics.arrays import Real, Text, absolute


class Friction(MethodResults):
    """What needs no ends and no pumps."""

    def __init__(self, given: Given) -> None:
        self.given = given
        self.slurry = Slurry(given)

    @lazy
    def line(self) -> Line:
        return line_of(self.given, self.slurry)

    @lazy
    def flow(self) -> Real:
        return self.stated_flow(*FLOW_INPUTS)

    def stated_flow(self, *names: str) -> Real:
        first, *others = self.given.one_of(*names)
        flow = self._flow_from(first)
        for name in others:
            implied = self._flow_from(name)
            flow = self.given.refuse(
                absolute(implied - flow) > AGREEMENT * flow,
                flow + 0 * implied,
                "{} and {} disagree: they mean {:.4g} and {:.4g} m3/s; give one of them",
                first,
                name,
                flow,
                implied,
                fault=Fault.MALFORMED,
            )
        return flow

    def _flow_from(self, name: str) -> Real:
        value = self.given.number(name)
        if name == "velocity":
            return value * self.line.first_area
        return value / self._solids_per_volume if name == "throughput" else value

    @lazy
    def _solids_per_volume(self) -> Real:
        """For dividing by."""
        solids = self.slurry.solids_per_volume
        template = "cv is 0, so no solids are carried and nothing is per tonne"
        return self.given.refuse(solids == 0, solids, template, fault=Fault.NO_SOLUTION)

    def _moving(self, value: Real) -> Real:
        """`value`, with a reason where it is not finite because nothing flows."""
        return self.given.refuse(
            (self.flow == 0) & (0 * value != 0),
            value,
            "this has no finite value at a flow of 0; give a flow above 0",
        )

    @lazy
    def velocity(self) -> Real:
        return self.flow / self.line.governed(lambda run: run.pipe.area)

    @lazy
    def flowing(self) -> Flowing:
        return flowing(self.line, self.flow)

    @lazy
    def gradient(self) -> Real:
        return self._moving(self.flowing.gradient)

    @property
    def pressure_gradient(self) -> Real:
        return self.gradient * self.line.weight

    @property
    def friction_factor(self) -> Real:
        return self._moving(
            self.line.governed(lambda run: run.model.friction_factor(run.velocity(self.flow)))
        )

    @property
    def reynolds(self) -> Real:
        return self.line.governed(lambda run: run.model.reynolds(run.velocity(self.flow)))

    @property
    def regime(self) -> Text:
        return self.line.regime(self.flow)

    @lazy
    def critical_velocity(self) -> Real:
        return self.line.governed(lambda run: run.model.critical_velocity)

    @property
    def critical_flow(self) -> Real:
        return self.line.governed(lambda run: run.critical_flow)

    @lazy
    def velocity_ratio(self) -> Real:
        critical = self.critical_velocity
        template = "the critical velocity is 0, as there are no solids, so there is no ratio to it"
        return self.velocity / self.given.refuse(critical == 0, critical, template, fault=Fault.NO_SOLUTION)

    @lazy
    def deposition_margin(self) -> DepositionMargin:
        return self.line.deposition_margin(self.flow)

    @property
    def governing_section(self) -> Real:
        line = self.line
        if line.route is None:
            raise NotApplicable("the line has no sections")
        return at(along(line.route.rows.astype(float)), line.governing)

    @property
    def throughput(self) -> Real:
        return self.flow * self.slurry.solids_per_volume

    @property
    def water_per_tonne(self) -> Real:
        return 1000 * (1 - self.slurry.cv) / self._solids_per_volume

    def review(self) -> None:
        self.line.review_flow(self.flow)
        review_agreement(self.flowing)
        self.flowing.review_range()


class PipeDuty(Friction):
    """A duty that concerns one uniform pipe, whatever sections the line has."""

    @lazy
    def line(self) -> Line:
        return line_of(self.given.replace({}, drop=ROUTES), self.slurry)
