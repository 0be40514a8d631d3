"""HT_BOOSTERS: a proposal of pump stations that keep a line within its rating at a given flow."""

from functools import reduce

import numpy as np

from hydroxl.cases.concerns import OPERATING_POINT, PRESSURE
from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.table import Entry
from hydroxl.design import reviews
from hydroxl.design.outputs import outputs
from hydroxl.design.results import LineResults
from hydroxl.lines import envelope
from hydroxl.lines.along import joined, running_sum, spread
from hydroxl.lines.boosting import MOST_BOOSTERS, Booster, Grade
from hydroxl.lines.pressures import NEGLIGIBLE
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import GRAVITY, NAN, ZERO, Floats, Real, failing_with, maximum, minimum


class Boosters(LineResults):
    """The first pump stays where it is. Any boosters in the route are set aside."""

    def __init__(self, given: Given) -> None:
        super().__init__(SolvedLine(given))

    @lazy
    def _suction(self) -> Real:
        margin = self.line.margin
        return ZERO if margin is None else maximum(margin, ZERO)

    @lazy
    def _limits(self) -> Real:
        return envelope.ratings(self.line) * self.given.number("max_pressure_ratio")

    @lazy
    def _allowed(self) -> Real:
        """Steady, with room for surge, and for fittings wherever in their rows they are."""
        line = self.line
        allowed = minimum(envelope.ratings(line), self._limits - self.solved.surge.rises)
        return allowed - line.weight * self.solved.flowing.fitting_heads * (line.lengths > 0)

    @property
    def _most(self) -> Real:
        return reduce(minimum, [np.inf, *self.solved.pumping.stations[0].limits.values()])

    @lazy
    def _grades(self) -> list[Grade]:
        self.line.pump_kind.require(self.line.pump_kind.is_pumped)
        line, first = self.solved.pressures.line, self.line.pump_nodes[0]
        floors = joined([line.targets[:-1], line.outlet.pressure])
        lost = failing_with(line.weight * self.solved.flowing.heads, self.head)
        parts = [
            spread(part, line.count) for part in (lost, floors, self._allowed, self._suction, self._most)
        ]
        cases = max(part.shape[2] for part in parts)
        columns = [np.broadcast_to(part[first:, 0], (len(part) - first, cases)).T for part in parts]
        return [
            Grade(spent, kept, allowed, suction[0], most[0])
            for spent, kept, allowed, suction, most in zip(*columns, strict=True)
        ]

    @lazy
    def _plans(self) -> list[list[Booster] | None]:
        return [grade.balanced() for grade in self._grades]

    def _of_plans(self, values: list[float]) -> Real:
        return self.given.explain(
            np.float64(values[0]) if len(values) == 1 else np.array(values),
            "no {} boosters keep the line within its rating, as surge, a choke or the outlet's pressure takes it "
            "all; use a stronger pipe, or give closure_time",
            MOST_BOOSTERS,
        )

    @lazy
    def boosters(self) -> Real:
        return self._of_plans([len(plan) - 1.0 if plan else NAN for plan in self._plans])

    @property
    def discharge_pressure(self) -> Real:
        return self._of_plans([max(each.discharge for each in plan) if plan else NAN for plan in self._plans])

    def rows(self) -> list[list[Entry]]:
        line, route, first = self.line, self.line.route, self.line.pump_nodes[0]
        (plan,), (grade,) = self._plans, self._grades
        assert plan is not None
        places = [first + each.leg + each.share for each in plan]
        chainages = route.chainages if route else running_sum(line.lengths, 1)[:, 0, 0]
        levels = line.levels[:, 0, 0] + line.intake.level
        suctions = [-grade.lost[0], *[grade.suction] * (len(plan) - 1)]
        weight = self.slurry.density * GRAVITY

        def at(nodes: Floats, place: float) -> float:
            return float(np.interp(place, np.arange(len(nodes)), nodes))

        return [
            [
                f"booster {number}" if number else "first pump",
                *(at(chainages, place), at(levels, place), float(suction), float(each.discharge)),
                float((each.discharge - suction) / weight),
            ]
            for number, (each, place, suction) in enumerate(zip(plan, places, suctions, strict=True))
        ]

    def review(self) -> None:
        self.review_pipes()
        reviews.review_route(self.solved)
        line = self.line
        self.given.warn(
            len(line.pump_nodes) > 1, "the boosters in the route are set aside for those proposed"
        )
        paired = zip(self._grades, self._plans, strict=True)
        slack = np.array([plan is not None and grade.runs_slack(plan) for grade, plan in paired])
        self.given.warn(
            slack if len(slack) > 1 else slack[0],
            "the line runs slack on a fall; give it an outlet_pressure or a choke, and ask again",
            check=OPERATING_POINT,
        )
        if line.pump_kind.follows_curve:
            self._review_like_pumps()
        standing = np.maximum(*envelope.shut_in(line, None, self._check_valves))
        template = "blocked and full, the pipe holds {:.4g} bar and may hold {:.4g}, which no booster mends"
        line.warn(standing > self._limits, template, standing / 1e5, self._limits / 1e5, check=PRESSURE)

    def _review_like_pumps(self) -> None:
        """Centrifugal stations of like pumps share the head equally, whatever was proposed for each."""
        paired = zip(self._grades, self._plans, strict=True)
        excess = np.array([grade.excess_if_alike(plan) if plan else 0.0 for grade, plan in paired])
        self.given.warn(
            (excess if len(excess) > 1 else excess[0]) > NEGLIGIBLE,
            "the stations' heads differ, and like pumps would share them equally and pass the limit by {:.3g} bar; "
            "give each station the speed_ratio that makes its own head",
            (excess if len(excess) > 1 else excess[0]) / 1e5,
            check=PRESSURE,
        )

    @property
    def _check_valves(self) -> list[int]:
        """The nodes on either side of each proposed displacement station; in a sweep, of any case's."""
        if not self.line.pump_kind.has_valves:
            return []
        first = self.line.pump_nodes[0]
        nodes = {
            first + each.leg + edge for plan in self._plans for each in (plan or [])[1:] for edge in (0, 1)
        }
        return sorted(nodes - {self.line.count})


_DISCHARGE = Quantity(
    "discharge_pressure", "Pa", "Gauge pressure after the pumps; asked for alone, the highest"
)
BOOSTERS = Question(
    INPUTS,
    outputs(Quantity("boosters", "", "The fewest stations needed after the first"), _DISCHARGE, "flow"),
    Boosters,
    Listing(
        (
            Quantity("station", "", "The first pump, and each booster", is_text=True),
            Quantity("chainage", "m", "Where it stands"),
            Quantity("elevation", "m", "Above the sump's level; in a survey, on its own datum"),
            Quantity("suction_pressure", "Pa", "Gauge pressure before it"),
            _DISCHARGE,
            Quantity("tdh", "m", "The head that it must give, in metres of slurry"),
        ),
        Boosters.rows,
    ),
)
