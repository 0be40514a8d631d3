"""The front of a flush, followed down the line to find where it is worst."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.upsets import FLUSHED, SLUG
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, MissingInput
from hydroxl.cases.work import check_work
from hydroxl.lines.route import Route
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import NAN, ZERO, Floats, Real, failing_with, maximum, where

_EVEN_PLACES, _MOST_BENDS = 12, 24
# Metres beyond a station, at which its pumps have just filled with what is behind the front.
_JUST_PAST = 1e-3


class Worst(NamedTuple):
    """A value, and the slug that gives it: water behind the front in a flush, and ahead of it as the line refills."""

    value: Real
    front: Real
    is_refill: Real


def is_flushed(given: Given) -> bool:
    return given.chooses("shutdown", FLUSHED)


class Flush:
    """Every place of the front is one more case of the same solver."""

    def __init__(self, solved: SolvedLine) -> None:
        self._given = given = solved.given
        if not is_flushed(given):
            raise MissingInput('shutdown is not flushed; give "shutdown", "flushed" to follow a flush')
        self._values = {name: value for name, value in given.values.items() if name not in SLUG}
        self._count = max(
            (len(each) for each in self._values.values() if isinstance(each, np.ndarray)), default=0
        )
        self._own = type(solved)(Given(self._values, given.quantities))
        route = self._own.route
        # One pipe is cut for the longest case, and the others are that much shorter.
        self._stretch: Real = 1.0
        if route is None:
            length = self._own.given.number("length")
            longest = float(np.nanmax(np.append(length, 0.0))) or 1.0
            self._values |= {"length": longest, "extra_length": self._own.line.length - longest}
            self._places, self._stretch = np.linspace(0, longest, _EVEN_PLACES + 1), length / longest
            self._places[0] = _JUST_PAST
        else:
            self._places = _places_on(route, self._own.line.pump_nodes)
        legs = len(self._places) + (route.count if route else 0)
        check_work(5.0, cases=self._count or 1, places_of_the_front=2 * len(self._places), stations=legs)

    @lazy
    def solved(self) -> SolvedLine:
        """Each case in turn: the flush at every place, and then the refill."""
        places, cases = self._places, max(self._count, 1)
        before, beyond = np.full(len(places), places[0] - 1), np.full(len(places), places[-1] + 1)
        slugs = {"water_from": np.append(before, places), "water_to": np.append(places, beyond)}
        values = {
            name: np.repeat(value, 2 * len(places)) if isinstance(value, np.ndarray) else value
            for name, value in self._values.items()
        }
        values |= {name: np.tile(ends, cases) for name, ends in slugs.items()}
        return type(self._own)(Given(values, self._own.given.quantities))

    @lazy
    def flows(self) -> Real:
        """0 where the line stalls, or gravity cannot carry the feed."""
        solved = self.solved
        flows = np.nan_to_num(failing_with(solved.flow, solved.head))
        is_fed = not (solved.pumping.kind.is_pumped or solved.is_flow_found)
        return where(is_fed and solved.pressures.is_overfed, 0.0, flows)

    def where_unknown(self, values: Real) -> Real:
        """2 at the places where the line runs and yet has no such value, and else 0."""
        return where((self.flows > 0) & np.isnan(values), 2.0, 0.0)

    def worst_of(self, values: Real, sign: float = 1.0) -> Worst:
        """Of one value for each case of `solved`. A place that has none, as the line stalls there, is passed over."""
        count = len(self._places)
        rows = np.broadcast_to(values, 2 * count * max(self._count, 1)).reshape(-1, 2 * count)
        ranks = np.where(np.isnan(rows), -np.inf, sign * rows)
        worst = ranks.max(axis=1, keepdims=True)
        # The first of the places that tie, so that rounding does not choose among them.
        at = np.argmax((ranks == worst) | (ranks >= worst - 1e-9 * abs(worst)), axis=1)
        value = rows[np.arange(len(rows)), at]
        parts = (
            value,
            np.where(np.isnan(value), NAN, self._places[at % count] * self._stretch),
            1.0 * (at >= count),
        )
        return Worst(*(part if self._count else part[0] for part in parts))

    def worst(self, name: str) -> Worst:
        solved = self.solved
        match name:
            case "flush_flow":
                values = self.flows
            case "flush_tdh":
                values = reduce(maximum, (station.tdh for station in solved.stations))
            case "flush_motor_power":
                values = reduce(maximum, (station.motor_power for station in solved.stations))
                worst = self.worst_of(values)
                is_unknown = self.worst_of(self.where_unknown(values)).value > 0
                template = (
                    "a pump runs beyond its curve in a flush, where its power is not known; extend pump_curve"
                )
                known = self._given.refuse(is_unknown, ZERO, template, fault=Fault.NO_SOLUTION)
                return Worst(*(failing_with(part, known) for part in worst))
            case "flush_max_pressure":
                values = solved.pressures.highest.largest
            case _:
                values = solved.unthrottled_pressures.slack_length
        return self.worst_of(values, -1.0 if name == "flush_flow" else 1.0)


def _places_on(route: Route, stations: list[int]) -> Floats:
    """Both sides of each station, the sharpest summits and valleys, and even steps between."""
    chainages = route.chainages
    nodes = [0, route.count]
    if route.lifts is not None:
        levels = np.append(0.0, np.cumsum(route.lifts))
        for _ in range(_MOST_BENDS):
            misses = abs(levels - np.interp(chainages, chainages[nodes], levels[nodes]))
            if misses.max() < 0.01:
                break
            nodes = sorted([*nodes, int(np.argmax(misses))])
    even = np.linspace(chainages[0], chainages[-1], _EVEN_PLACES + 1)
    places: Floats = np.unique([*chainages[[*nodes, *stations]], *(chainages[stations] + _JUST_PAST), *even])
    return places
