"""A proposal of pump stations that keep a line within its rating at a given flow."""

from functools import reduce

import numpy as np

from hydroxl.cases.inputs.route import CENTRIFUGAL, DISPLACEMENT
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.table import Entry
from hydroxl.design.duty import Duty
from hydroxl.design.outputs import outputs
from hydroxl.lines import envelope
from hydroxl.lines.along import joined, running_sum, spread
from hydroxl.lines.boosting import MOST_BOOSTERS, Booster, Grade
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import GRAVITY, NAN, ZERO, Floats, Real, maximum, minimum


class Boosters(Duty):
    """The first pump stays where it is. Any boosters in the route are set aside."""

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
        allowed = minimum(envelope.ratings(line), self._limits - self.surge.rises)
        return allowed - line.weight * self.flowing.fitting_heads * (line.lengths > 0)

    @property
    def _most(self) -> Real:
        return reduce(minimum, [np.inf, *self.pumping.stations[0].limits.values()])

    @lazy
    def _grades(self) -> list[Grade]:
        self.pumping.require(CENTRIFUGAL, DISPLACEMENT)
        line, first = self.pressures.line, self.line.pump_nodes[0]
        floors = joined([line.targets[:-1], line.outlet.pressure])
        lost = line.weight * self.flowing.heads + 0 * self.head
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
        super().review()
        self.review_route()
        line = self.line
        self.given.warn(
            len(line.pump_nodes) > 1, "the boosters in the route are set aside for those proposed"
        )
        paired = zip(self._grades, self._plans, strict=True)
        slack = np.array([plan is not None and grade.runs_slack(plan) for grade, plan in paired])
        self.given.warn(
            slack if len(slack) > 1 else slack[0],
            "the line runs slack on a fall; give it an outlet_pressure or a choke, and ask again",
        )
        standing = np.maximum(*envelope.shut_in(line, None, self._check_valves))
        template = "blocked and full, the pipe holds {:.4g} bar and may hold {:.4g}, which no booster mends"
        line.warn(standing > self._limits, template, standing / 1e5, self._limits / 1e5)

    @property
    def _check_valves(self) -> list[int]:
        """The nodes on either side of each proposed displacement station; in a sweep, of any case's."""
        if self.pumping.type == CENTRIFUGAL:
            return []
        first = self.line.pump_nodes[0]
        return sorted(
            {first + each.leg + edge for plan in self._plans for each in (plan or [])[1:] for edge in (0, 1)}
        )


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
