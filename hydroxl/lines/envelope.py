"""The worst that the pipe must hold: running with surge, or blocked. Values are for both ends of every leg."""

from collections.abc import Sequence

import numpy as np

from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import MissingInput
from hydroxl.lines.along import at, index_of_largest, joined, largest, least, of_leg, spread, total, varies
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.pressures import Ends
from hydroxl.lines.runs import Run
from hydroxl.physics import surge
from hydroxl.physics.arrays import ZERO, Floats, Real, maximum, minimum, sqrt

# Bounds on how far reflections raise the first wave, from frictionless calculations of seeded mixed lines.
_PILING, _MOST_PILING = 12.0, 3.0


class Surge:
    """Joukowsky's rise on a sudden stop; Michaud's if the stop takes longer than the wave's round trip."""

    def __init__(self, flowing: Flowing, flows: Real) -> None:
        self.flowing, self.line, self.flows = flowing, flowing.line, flows

    def _of_pipes(self, values: Real) -> Real:
        """A valve meets the surge of the pipe that it is in."""
        route = self.line.route
        return spread(values)[route.nearest_pipe] if route and varies(values) else values

    @lazy
    def wave_speeds(self) -> Real:
        return self._of_pipes(self.line.wave_speeds)

    @lazy
    def _velocities(self) -> Real:
        return self._of_pipes(self.flows / self.line.areas)

    @lazy
    def round_trip(self) -> Real:
        return 2 * self.line.longest_way(self.line.lengths / self.wave_speeds)

    @lazy
    def _own_rises(self) -> Real:
        return surge.joukowsky(self.line.densities, self.wave_speeds, self._velocities)

    @lazy
    def _momentum(self) -> Real:
        line = self.line
        return line.longest_way(line.densities * line.lengths * self._velocities)

    @lazy
    def _mean_rise(self) -> Real:
        """Joukowsky's, averaged over the time that the wave spends in each pipe."""
        return surge.michaud(self._momentum, self.round_trip)

    @lazy
    def _first_wave(self) -> Real:
        """A soft pipe must still stop the whole column, and the wave of a main runs into its branches."""
        own, line = self._own_rises, self.line
        if not varies(own):
            return own
        if line.is_branched:
            own = np.maximum(
                own,
                line.from_sump(
                    line.at_starts(joined([0.0, own])) * line.follows_a_split[:, None, None], np.maximum
                ),
            )
        return np.maximum(own, self._mean_rise)

    @lazy
    def unevenness(self) -> Real:
        """The root mean square of the share by which the pipes' own rises differ from their mean."""
        if not varies(self._own_rises):
            return ZERO
        times = self.line.lengths / self.wave_speeds
        shares = np.nan_to_num(self._own_rises / self._mean_rise - 1)
        return sqrt(total(times * shares * shares) / total(self.line.legs(times)))

    def closing_in(self, time: Real | None) -> Real:
        """Michaud's bounds any even stop. In a quick one, waves also pile up between unlike pipes."""
        if time is None:
            return self._first_wave
        piling = minimum(1 + _PILING * self.unevenness, _MOST_PILING)
        return minimum(piling * self._first_wave, surge.michaud(self._momentum, time))

    @property
    def closure_time(self) -> Real | None:
        given = self.line.given
        return given.number("closure_time") if given.has("closure_time") else None

    @lazy
    def rises(self) -> Real:
        return self.closing_in(self.closure_time)

    def overshoots(self, time: Real | None, droop: Real) -> Real:
        """Above the pressure at rest. Friction damps the wave, and so does the `droop` of the pumps' curves."""
        line = self.line
        # The pipe that damps least stands for all. A still branch damps nothing.
        per_second = np.nan_to_num(self.flowing.gradients) * line.weight * self.wave_speeds
        friction = least(np.where(line.lengths > 0, per_second, np.inf)[()]) * self.round_trip / 2 + droop
        share = surge.overshoot_share(maximum(friction, 0.0) / largest(self._first_wave))
        # With no flow there is no surge, and no share of one.
        return np.fmin(self.closing_in(time), share * self.closing_in(None if time is None else 0 * time))

    @property
    def wave_speed(self) -> Real:
        """Where the surge is greatest."""
        return at(self.wave_speeds, index_of_largest(self._own_rises))


def shut_in(line: Line, pump_heads: list[Real] | None, valves: Sequence[int] | None = None) -> Ends:
    """Full to its highest point and blocked anywhere; or with each station giving `pump_heads` against the block.

    `valves` are the legs at whose start the column beyond is held back, as a displacement pump holds it.
    """
    if valves is None:
        valves = line.pump_nodes if line.pump_kind.has_valves else []
    # A grade is the pressure that a leg would have at the level of the sump's surface.
    columns = line.weight * (line.static_heads - line.intake.head)
    starts, ends = line.at_starts(columns), columns[1:]
    sump = -line.weight * line.intake.head
    grades = maximum(_highest_reached(line, np.maximum(starts, ends), valves), maximum(sump, 0.0))
    if pump_heads is not None:
        grades = np.maximum(grades, _dead_headed(line, sump, starts, pump_heads))
    return Ends(grades - starts, grades - ends)


def _highest_reached(line: Line, tops: Floats, valves: Sequence[int]) -> Real:
    """For each leg, the highest of the `tops` upstream of it, and downstream as far as the next valve."""
    if not any(valves):
        return largest(tops)
    spans = line.last_passed(valves)
    highest = np.full((len(valves) + 1, *tops.shape[1:]), -np.inf)
    np.maximum.at(highest, spans, tops)
    reached: Real = line.from_sump(highest[spans], np.maximum)
    return reached


def _dead_headed(line: Line, sump: Real, columns: Floats, pump_heads: list[Real]) -> Real:
    """Each leg takes the grade of the last station on the way to it. A relief caps what a station passes on."""
    given, stations = line.given, line.last_passed(line.pump_nodes)
    grades = [sump]
    for leg, head in zip(line.pump_nodes, pump_heads, strict=True):
        grade = grades[stations[line.parents[leg]] if leg else 0] + line.weight * head
        if given.has("relief_pressure"):
            grade = minimum(grade, given.number("relief_pressure") + of_leg(columns, leg))
        grades.append(grade)
    return grades[1] if line.pump_nodes == [0] else joined(grades)[stations]


def ratings(line: Line, missing: Real | None = None) -> Real:
    """Of each leg. A valve need not have one, and `missing` stands in for a pipe's."""

    def rating_of(run: Run) -> Real:
        try:
            return run.pressure_rating
        except MissingInput:
            if run.is_pipe and missing is None:
                raise
            return missing if run.is_pipe and missing is not None else np.float64(np.inf)

    values: Real = line.each(rating_of)
    return values
