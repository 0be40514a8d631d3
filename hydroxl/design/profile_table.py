"""One case's profile as rows: the start, the end of each leg, and the discharge of each booster."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.lines.along import running_sum, spread
from hydroxl.lines.pressures import NEGLIGIBLE
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import GRAVITY, NAN, Floats, Real

# fmt: off
_OF_A_STATION = (
    Quantity("tdh", "m", "Head of the pumps that discharge here, in metres of slurry"),
    Quantity("shaft_power", "W", "Power at their shafts"),
    Quantity("motor_power", "W", "Shaft power of one of them, plus motor_reserve"),
    Quantity("npsh_available", "m", "Net positive suction head that they have"),
    Quantity("npsh_required", "m", "And that they need"),
    Quantity("best_efficiency_ratio", "", "Their flow over their best-efficiency flow"),
)
COLUMNS = (
    Quantity("station", "", "The section, and which end of it; or the point of a survey", is_text=True),
    Quantity("distance", "m", "Along the pipe"),
    Quantity("elevation", "m", "Above the sump's level; in a survey, on its own datum"),
    Quantity("pressure", "Pa", "Gauge pressure"),
    Quantity("grade_line", "m", "Elevation plus pressure, in metres of slurry"),
    Quantity("velocity", "m/s", "Mean velocity"),
    Quantity("velocity_ratio", "", "Velocity over critical velocity"),
    Quantity("note", "", "Slack flow, pressure above the rating, or where a booster is needed", is_text=True),
    Quantity("chainage", "m", "As the survey has it; else the distance"),
    Quantity("shut_in_pressure", "Pa", "With the line full and blocked, any centrifugal pumps running"),
    Quantity("peak_pressure", "Pa", "As the flow is stopped, surge included"),
    Quantity("pressure_rating", "Pa", "After wear; at a joint, that of the pipe which is nearer its limit"),
    *_OF_A_STATION,
)
LEG_COLUMNS = (
    Quantity("leg", "", "The section, or the row of the survey", is_text=True),
    Quantity("from", "m", "The chainage of its start"),
    Quantity("to", "m", "And of its end"),
    Quantity("flow", "m3/s", "Its flow, with any water that has joined"),
    Quantity("cv", "", "Its solids by volume"),
    Quantity("slurry_density", "kg/m3", "The density of what it holds"),
    Quantity("velocity", "m/s", "Its flow over its whole bore"),
    Quantity("velocity_ratio", "", "Velocity over critical velocity"),
    Quantity("pressure_gradient", "Pa/m", "Its friction loss"),
    Quantity("slack_length", "m", "How much of it runs part-full"),
    Quantity("slack_velocity", "m/s", "The true velocity there"),
    Quantity("slack_depth_ratio", "", "The depth there, over the bore"),
    Quantity("slack_froude", "", "The Froude number there"),
    Quantity("pressure_rating", "Pa", "Its rating, after wear"),
)
# fmt: on


class ProfileTable:
    """A row is one end of a leg. `booster` is how far the pumps reach, if they fall short."""

    def __init__(self, solved: SolvedLine, booster: float | None) -> None:
        self.solved, self.line, self.booster = solved, solved.line, booster
        count = self.line.count
        starts = np.zeros(count, bool)
        starts[[0, *self.line.pump_nodes]] = True
        self.legs, self.is_end = np.nonzero(np.stack([starts, np.ones(count, bool)], axis=1))
        self.nodes = self.legs + self.is_end
        # The leg that goes on from a row with no pump between, or else the row's own.
        self.is_joint = (self.is_end == 1) & ~np.append(starts, True)[self.nodes]
        self.next_legs = np.where(self.is_joint, self.nodes, self.legs)

    def _of_legs(self, values: Real) -> Floats:
        return spread(values, self.line.count)[:, 0, 0]

    def _of_ends(self, ends: tuple[Floats, Floats]) -> Floats:
        inlets, outlets = map(self._of_legs, ends)
        return np.where(self.is_end, outlets[self.legs], inlets[self.legs])

    def _if_known(self, column: Callable[[], Floats]) -> Floats:
        try:
            return column()
        except (MissingInput, NotApplicable):
            return np.full(len(self.legs), NAN)

    @lazy
    def _pressures(self) -> Floats:
        return self._of_ends((self.solved.pressures.inlets, self.solved.pressures.outlets))

    @lazy
    def _ratings(self) -> Floats:
        return self._of_legs(self.solved.known_ratings)

    @lazy
    def _envelope(self) -> tuple[Floats, Floats]:
        """Peak pressure and rating."""
        own = self._if_known(lambda: self._of_ends(self.solved.peaks))
        onward = self._if_known(lambda: self._of_legs(self.solved.peaks.inlets)[self.next_legs])
        rating, next_rating = self._ratings[self.legs], self._ratings[self.next_legs]
        # Where either is unknown, the other decides.
        by_rating = np.where(np.isnan(own), next_rating < rating, onward / next_rating > own / rating)
        is_next = self.is_joint & np.where(np.isnan(rating + next_rating), onward > own, by_rating)
        return np.where(is_next, onward, own), np.where(is_next, next_rating, rating)

    def _names(self) -> list[str]:
        route, rows = self.line.route, zip(self.legs.tolist(), self.is_end.tolist(), strict=True)
        if route is None or not route.is_surveyed:
            names = route.names if route else [""]
            return [
                f"{names[leg] or f'section {route.rows[leg] if route else 1}'}, {'end' if end else 'start'}"
                for leg, end in rows
            ]
        names, chainages, lengths = route.names.tolist(), route.chainages.tolist(), route.lengths.tolist()
        labels = []
        for leg, end in rows:
            is_valve = end and lengths[leg] == 0
            node = leg if is_valve else leg + end
            what = ", after its fittings" if is_valve else ", discharge" if leg and not end else ""
            labels.append(f"{names[node] or f'{chainages[node]:.0f} m'}{what}")
        return labels

    def _notes(self) -> NDArray[np.object_]:
        line, pressures = self.line, self._pressures
        peaks, ratings = self._envelope
        is_low = (pressures < -NEGLIGIBLE) & (self.legs >= line.pump_nodes[0])
        is_slack = (self._of_legs(self.solved.pressures.slack_shares) > 0)[self.next_legs]
        is_slack &= (self.booster is None) & (self.is_joint | (self.is_end == 0))
        mend = "pipe's rating: spread the head with a booster"
        notes = {
            f"booster needed by {self.booster or 0:.0f} m": is_low & (self.booster is not None),
            "slack flow": (is_slack & (not line.is_part_full))
            | (is_low & (pressures < line.gauge_vapour_pressure + NEGLIGIBLE)),
            "below atmospheric: slack flow if air enters": is_low,
            f"above the {mend}": pressures > self._ratings[self.legs],
            f"above the next {mend}": pressures > self._ratings[self.next_legs],
            "above the rating with surge, or when blocked": peaks
            > ratings * line.given.number("max_pressure_ratio"),
        }
        return np.select(list(notes.values()), list(notes), "").astype(object)

    def _of_stations(self, name: str) -> Floats:
        column = np.full(len(self.legs), NAN)
        kind = self.solved.pumping.kind
        if not kind.is_pumped or (name == "best_efficiency_ratio" and not kind.follows_curve):
            return column
        for station in self.solved.stations:
            with suppress(MissingInput, NotApplicable):
                column[np.searchsorted(self.legs, station.leg)] = getattr(station, name)
        return column

    def rows(self) -> list[list[Entry]]:
        solved, line, route = self.solved, self.line, self.line.route
        distances = running_sum(line.lengths, line.count)[self.nodes, 0, 0]
        levels = line.levels[self.nodes, 0, 0] + line.intake.level

        def ratios() -> Floats:
            return self._of_legs(solved.velocity_ratios)[self.legs]

        columns = [
            *(distances, levels, self._pressures),
            levels + self._pressures / (self._of_legs(line.densities)[self.legs] * GRAVITY),
            self._of_legs(line.each(lambda run: run.velocity(solved.flows)))[self.legs],
            self._if_known(ratios),
            self._notes(),
            route.chainages[self.nodes] + distances - route.distances[self.nodes] if route else distances,
            self._if_known(lambda: self._of_ends(solved.shut_in)),
            *self._envelope,
            *(self._of_stations(column.name) for column in _OF_A_STATION),
        ]
        return list(map(list, zip(self._names(), *map(_entries, columns), strict=True)))

    def leg_rows(self) -> list[list[Entry]]:
        solved, line, route = self.solved, self.line, self.line.route
        slack, legs = solved.slack_flow, range(line.count)
        chainages = running_sum(line.lengths, line.count)[:, 0, 0]
        if route:
            chainages = route.chainages + chainages - route.distances
        shares = np.where(line.is_water, 0.0, solved.flow / solved.flows)
        columns: list[Callable[[], Real]] = [
            lambda: solved.flows,
            lambda: shares * solved.slurry.cv,
            lambda: line.densities,
            lambda: solved.flows / line.areas,
            lambda: solved.velocity_ratios,
            lambda: solved.flowing.gradients * line.weight,
            lambda: slack.shares * line.lengths if slack else 0.0,
            *(
                lambda name=name: getattr(slack, name, NAN)
                for name in ("velocities", "depth_ratios", "froudes")
            ),
            lambda: solved.known_ratings,
        ]
        filled = [chainages[:-1], chainages[1:]]
        for column in columns:
            try:
                filled.append(self._of_legs(column()))
            except (MissingInput, NotApplicable):
                filled.append(np.full(line.count, NAN))
        names = [route.names[leg] or route.label(leg) if route else "section 1" for leg in legs]
        return list(map(list, zip(names, *map(_entries, filled), strict=True)))


def _entries(column: NDArray[np.generic]) -> list[Entry]:
    entries: list[Entry] = (
        column if column.dtype == object else np.where(np.isfinite(column), column.astype(object), None)  # type: ignore[call-overload]
    ).tolist()
    return entries
