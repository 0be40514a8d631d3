"""HT_DIAMETER: the bore for a flow, and the catalogue pipe that comes nearest to it."""

import math
from contextlib import suppress
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.route import OF_A_WHOLE_LINE
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.cases.report import Fault, MissingInput, NotApplicable
from hydroxl.design import reviews
from hydroxl.design.checks import warn_of_shared_limits
from hydroxl.design.outputs import DEPOSITION, FRICTION, POWER, outputs
from hydroxl.design.results import LineResults, motor_for
from hydroxl.design.solvers.balance import operating_point
from hydroxl.design.solvers.bore import Sizing
from hydroxl.lines.along import largest
from hydroxl.lines.kinds import flowing, line_of
from hydroxl.lines.line import Line
from hydroxl.lines.route import has_route
from hydroxl.lines.slack import review_fullness
from hydroxl.lines.solved import SolvedLine
from hydroxl.media.catalogue import catalogue_of
from hydroxl.media.wall import Wall
from hydroxl.models import INPUTS
from hydroxl.models.base import SettlingModel
from hydroxl.models.kirichko import Kirichko
from hydroxl.physics.arrays import NAN, Real, Text, is_nan, maximum, text_where, where
from hydroxl.physics.standard_pipes import StandardPipe


class PipeChoice(LineResults):
    solved: Sizing

    def __init__(self, given: Given) -> None:
        super().__init__(Sizing(given))

    @property
    def diameter(self) -> Real:
        return self.solved.diameter

    @property
    def restart_pressure(self) -> Real:
        self.solved.require_route()
        return super().restart_pressure

    def _one_pipe(self, diameter: Real) -> Line:
        return line_of(self.given.replace({"diameter": diameter}, drop=OF_A_WHOLE_LINE), self.slurry)

    @lazy
    def _paste_bounds(self) -> tuple[Kirichko, Real, Real]:
        model = self._one_pipe(NAN).first.model
        if not isinstance(model, Kirichko):
            raise NotApplicable("the bounds on diameter and head belong to the kirichko model")
        return model, *model.diameter_bounds(self.flow)

    @property
    def diameter_min(self) -> Real:
        return self._paste_bounds[1]

    @property
    def diameter_max(self) -> Real:
        return self._paste_bounds[2]

    def _laminar_head(self, diameter: Real) -> Real:
        if has_route(self.given):
            raise NotApplicable("the bounds on head are for one pipe, not sections")
        line = self._one_pipe(diameter)
        gradient = self._paste_bounds[0].laminar_gradient(line.first.velocity(self.flow), diameter)
        return line.equivalent_lengths * gradient + line.static_head + flowing(line, self.flow).fitting_heads

    @property
    def head_min(self) -> Real:
        return self._laminar_head(self.diameter_max)

    @property
    def head_max(self) -> Real:
        return self._laminar_head(self.diameter_min)

    @lazy
    def _lining(self) -> Real:
        """The thickest in the pipe that is sized."""
        linings = [largest(run.given.number("lining_thickness")) for run in self.solved.runs_to_size]
        return reduce(maximum, linings) if linings else self.given.number("lining_thickness")

    @lazy
    def _catalogue(self) -> tuple[StandardPipe, ...]:
        return catalogue_of(self.given, self.solved.material)

    @lazy
    def _choice(self) -> NDArray[np.intp]:
        """The next pipe up, unless a velocity_ratio is to be kept, which takes the next pipe down."""
        bores = [pipe.bore for pipe in self._catalogue]
        needed = self.diameter + 2 * self._lining
        if self.solved.basis == "velocity_ratio":
            return np.searchsorted(bores, needed * (1 + 1e-9), side="right") - 1 + np.isnan(needed)
        return np.searchsorted(bores, needed * (1 - 1e-9))

    @lazy
    def _chosen_bore(self) -> Real:
        # A choice off either end of the catalogue lands on the NaN.
        bores = np.array([*(pipe.bore for pipe in self._catalogue), NAN])
        bore = bores[self._choice] - 2 * self._lining
        return self.given.explain(
            where(bore > 0, bore, NAN),
            "the catalogue has no pipe for a bore of {:.4g} mm; give a catalogue that has",
            1000 * self.diameter,
        )

    @lazy
    def _in_pipe(self) -> LineResults:
        """The same flow in the catalogue pipe."""
        solved = SolvedLine(self.solved.bored(self._chosen_bore, place="in the catalogue pipe"))
        solved.slurry, solved.flow = self.slurry, self.flow
        return LineResults(solved)

    @property
    def _along_route(self) -> LineResults:
        """`_in_pipe`, for what depends on the whole line."""
        self.solved.require_route()
        return self._in_pipe

    @lazy
    def pipe_diameter(self) -> Real:
        if not isinstance(self.line.first.model, SettlingModel) or self.solved.basis == "velocity_ratio":
            return self._chosen_bore
        try:
            exact, rounded = self.flow / self.critical_flow, self.flow / self._in_pipe.critical_flow
        except MissingInput:
            return self._chosen_bore
        return self.given.refuse(
            (exact >= 1) & (rounded < 1),
            self._chosen_bore,
            "the next catalogue bore, {:.4g} mm, runs below deposition (k = {:.3g}); allow a larger gradient, "
            "size by velocity_ratio, or raise the flow",
            1000 * self._chosen_bore,
            rounded,
            fault=Fault.NO_SOLUTION,
        )

    @property
    def pipe(self) -> Text:
        names = np.array([*(pipe.name for pipe in self._catalogue), ""], dtype=object)
        return text_where(is_nan(self.pipe_diameter), "", names[self._choice])

    @property
    def pipe_velocity(self) -> Real:
        return self._in_pipe.velocity

    @property
    def pipe_velocity_ratio(self) -> Real:
        return self._in_pipe.velocity_ratio

    @property
    def pipe_gradient(self) -> Real:
        return self._in_pipe.gradient

    @property
    def pipe_head(self) -> Real:
        return self._along_route.head

    @property
    def pipe_tdh(self) -> Real:
        return self._along_route.tdh

    @property
    def pipe_motor_power(self) -> Real:
        motor = self._along_route.motor_power
        if not self.solved.pumping.has_curve:
            return motor
        # Where the pump cannot reach the flow asked for, it is that flow which needs the motor.
        return where(self.pipe_flow > self.flow, self._run_out.motor_power, motor)

    @lazy
    def _run_out(self) -> LineResults:
        """A pump of fixed speed, or gravity, does not stop at the flow asked for."""
        self.solved.require_route()
        bored = self.solved.bored(self._chosen_bore, place="where the pump runs in the catalogue pipe")
        return LineResults(operating_point(bored))

    @property
    def pipe_flow(self) -> Real:
        return self._run_out.flow

    @property
    def pipe_standard_motor(self) -> Real:
        return motor_for(self.given, self.pipe_motor_power)

    @property
    def pipe_regime(self) -> Text:
        return self._in_pipe.regime

    def review(self) -> None:
        solved = self.solved
        low, high, _ = INPUTS["diameter"].usual or (0, math.inf, "")
        template = "a bore of {:.4g} m is unusual; check the units of flow and of the gradient"
        self.given.warn((self.diameter < low) | (self.diameter > high), template, self.diameter)
        if solved.basis == "pump":
            self.review_line()
            reviews.review_pumps(solved)
        else:
            self.review_pipes()
            if reviews.describes_a_pump(solved):
                reviews.review_derating(solved)
        self._review_catalogue_pipe()

    def _review_catalogue_pipe(self) -> None:
        """It is the one that will be built."""
        solved, chosen = self.solved, self._in_pipe.solved
        template = "the catalogue has no pipe for a bore of {:.4g} mm"
        self.given.warn(
            is_nan(self._chosen_bore) & self.given.has("catalogue"), template, 1000 * self.diameter
        )
        self.given.warn(
            (self._lining > 0) & (self._catalogue[0].material == "polyethylene"),
            "lining_thickness is taken off the polyethylene pipe's bore; give other pipe's in its own row",
        )
        flows = chosen.flowing.slurry_flows
        chosen.line.review_flow(flows)
        for run in chosen.line.pipes:
            run.model.review(run.velocity(flows))
        warn_of_shared_limits(chosen)
        if solved.is_by_gravity:
            review_fullness(chosen)
        with suppress(MissingInput, NotApplicable):
            if solved.pumping.has_curve:
                reviews.review_pumps(self._run_out.solved)
        with suppress(MissingInput, NotApplicable):
            self._review_rating()

    def _review_rating(self) -> None:
        pressure, wall = self._along_route.max_pressure, Wall(self.given)
        rating: Real = NAN
        for choice in np.unique(self._choice):
            if 0 <= choice < len(self._catalogue):
                with suppress(MissingInput):
                    rating = where(self._choice == choice, wall.rating_of(self._catalogue[choice]), rating)
        if self.given.has("pressure_rating"):
            rating = np.fmin(rating, self.given.number("pressure_rating"))
        self.given.warn(
            pressure > rating,
            "the line reaches {:.3g} bar before any surge, above the catalogue pipe's rating of {:.3g} bar; "
            "choose a heavier catalogue",
            pressure / 1e5,
            rating / 1e5,
            check=PRESSURE,
        )


# fmt: off
DIAMETER = Question(INPUTS, outputs(
    Quantity("diameter", "m", "The bore that meets the request exactly; of two, the smaller and faster"),
    "flow", "velocity", *FRICTION, *DEPOSITION, "throughput", "head", "pressure", *POWER, "restart_pressure",
    Quantity("diameter_min", "m", "Smallest bore of a paste's Bingham regime"),
    Quantity("diameter_max", "m", "Largest bore of a paste's Bingham regime"),
    Quantity("head_min", "m", "Laminar head in diameter_max", is_head=True),
    Quantity("head_max", "m", "Laminar head in diameter_min", is_head=True),
    Quantity("pipe", "", "The next catalogue pipe up; the next down when sizing by velocity_ratio", is_text=True),
    Quantity("pipe_diameter", "m", "Its bore, inside any lining"),
    Quantity("pipe_velocity", "m/s", "Velocity in that pipe"),
    Quantity("pipe_velocity_ratio", "", "Velocity over critical velocity in that pipe", optional=True),
    Quantity("pipe_gradient", "m/m", "Friction loss in that pipe"),
    Quantity("pipe_head", "m", "Head that the line demands in that pipe", is_head=True),
    Quantity("pipe_motor_power", "W", "motor_power in that pipe, at pipe_flow if that is the larger"),
    Quantity("pipe_standard_motor", "W", "standard_motor in that pipe"),
    Quantity("pipe_regime", "", "The kind of flow in that pipe", is_text=True),
    appended=("tdh", Quantity("pipe_tdh", "m", "pipe_head in metres of slurry"),
              Quantity("pipe_flow", "m3/s", "Flow at which the pump, or gravity, runs in that pipe",
                              optional=True)),
), PipeChoice)
# fmt: on
