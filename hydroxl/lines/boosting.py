"""Where boosters must stand so that no pipe passes the pressure allowed in it. One case at a time."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hydroxl.lines.pressures import NEGLIGIBLE
from hydroxl.physics.arrays import Floats

MOST_BOOSTERS = 200
_HALVINGS = 20


class Booster(NamedTuple):
    """It stands this `share` of the way along a leg."""

    leg: int
    share: float
    discharge: float


class Grade(NamedTuple):
    """Pressures at the nodes: lost since the sump, and the least to be kept. `allowed` is each leg's most.

    A booster draws at `suction`, and no pump discharges above `most`.
    """

    lost: Floats
    floors: Floats
    allowed: Floats
    suction: float
    most: float

    def placed(self, use: float = 1.0) -> list[Booster] | None:
        """The first pump and the fewest boosters, each as far upstream as it can be; None if there is no way."""
        lost, needed, allowed = self.lost.copy(), self.lost + self.floors, use * self.allowed
        end, reach = len(allowed), 1.0
        found: list[Booster] = []
        while len(found) <= MOST_BOOSTERS:
            grades = np.maximum.accumulate(needed[end::-1])[::-1]
            pressures = grades - lost[: end + 1]
            leg, part = _furthest_upstream(pressures, allowed[:end], use * self.most)
            if leg < 0:
                return [Booster(0, 0.0, pressures[0]), *reversed(found)]
            inlet, outlet = pressures[leg], pressures[leg + 1]
            is_last = leg + 1 == end
            if part > 1 - 1e-9 and is_last:
                return None
            reach = part * (reach if is_last else 1.0)
            found.append(Booster(leg, reach, inlet + part * (outlet - inlet)))
            end = leg + 1
            lost[end] = lost[leg] + part * (lost[end] - lost[leg])
            needed[end] = lost[end] + self.suction
        return None

    def balanced(self) -> list[Booster] | None:
        """As few, but spaced to use the least share of the rating, so that no station is left with a scrap."""
        if not np.isfinite(self.lost + self.floors).all() or np.isnan(self.allowed).any():
            return None
        best = self.placed()
        if best is None or len(best) == 1:
            return best
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            use = (low + high) / 2
            trial = self.placed(use)
            if trial is not None and len(trial) <= len(best):
                best, high = trial, use
            else:
                low = use
        return best

    def excess_if_alike(self, plan: list[Booster]) -> float:
        """The most by which a pressure would pass its limit, were every station to give the same head."""
        places = np.array([each.leg + each.share for each in plan])
        nodes = np.arange(len(self.lost))
        lost_at_stations = np.interp(places, nodes, self.lost)
        # How many stations stand before each node.
        before = np.maximum(np.searchsorted(places, nodes, side="left"), 1)
        boost = max(
            ((self.lost + self.floors) / before).max(),
            ((lost_at_stations[1:] + self.suction) / np.arange(1, len(plan))).max(initial=0.0),
        )
        discharges = boost * np.arange(1, len(plan) + 1) - lost_at_stations
        limits = np.minimum(self.allowed[np.minimum(places.astype(int), len(self.allowed) - 1)], self.most)
        at_ends = (boost * before - self.lost)[1:] - self.allowed
        return float(max((discharges - limits).max(), at_ends.max()))

    def runs_slack(self, plan: list[Booster]) -> bool:
        """Whether a summit asks more of some station than the end of its span does."""
        needed = self.lost + self.floors
        ends = [
            np.interp(each.share, (0, 1), self.lost[each.leg : each.leg + 2]) + self.suction
            for each in plan[1:]
        ]
        spans = pairwise([0, *(each.leg + 1 for each in plan[1:]), len(needed)])
        return any(
            (needed[start:stop] > end + NEGLIGIBLE).any()
            for (start, stop), end in zip(spans, [*ends, needed[-1]], strict=True)
        )


def _furthest_upstream(pressures: Floats, allowed: Floats, most: float) -> tuple[int, float]:
    """The leg and the share of it from which one station can reach the end; leg −1 if the first pump can."""
    over = np.flatnonzero(np.maximum(pressures[:-1], pressures[1:]) > allowed * (1 + 1e-12))
    leg, part, pressure = -1, 0.0, pressures[0]
    if len(over):
        leg = int(over[-1])
        inlet, outlet = pressures[leg : leg + 2]
        # Where the pressure reaches the limit, or at the leg's end if it is past it throughout.
        pressure = max(outlet, allowed[leg])
        part = 1.0 if outlet >= allowed[leg] else (inlet - pressure) / (inlet - outlet)
    if pressure <= most:
        return leg, part
    within = np.flatnonzero(pressures[max(leg, 0) + 1 :] <= most)
    if not len(within):
        return len(allowed) - 1, 1.0
    leg = max(leg, 0) + int(within[0])
    return leg, (pressures[leg] - most) / (pressures[leg] - pressures[leg + 1])
