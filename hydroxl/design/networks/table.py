"""One case of a network as rows: one for each of `branches`, in its order."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import MissingInput, NotApplicable
from hydroxl.cases.table import Entry
from hydroxl.design.solvers.flow_split import FlowSplit
from hydroxl.lines.pressures import NEGLIGIBLE
from hydroxl.physics.arrays import NAN, Floats, Real

COLUMNS = (
    Quantity("branch", "", "Its name, or else its two nodes", is_text=True),
    Quantity("branch_flow", "m3/s", "Slurry flow"),
    Quantity("branch_solids", "kg/s", "Dry solids carried"),
    Quantity("branch_velocity", "m/s", "Mean velocity"),
    Quantity("branch_velocity_ratio", "", "Velocity over critical velocity; 0 if it sands up"),
    Quantity("start_pressure", "Pa", "Gauge pressure at its start, after any pumps there"),
    Quantity("end_pressure", "Pa", "Gauge pressure at its end"),
    Quantity("note", "", "Why it does not flow, or what is amiss in it", is_text=True),
)


class NetworkTable:
    def __init__(self, solved: FlowSplit) -> None:
        self.solved, self.line, self.state = solved, solved.line, solved.pressures

    def _of_legs(self, values: Any) -> NDArray[Any]:
        return self.line.legs(values)[:, 0, 0]

    def _of_rows(self, values: Any, shut: Any) -> NDArray[Any]:
        """`shut` stands in for the rows that the sump does not reach."""
        tree, legs = self.line.tree, self._of_legs(values)
        rows = np.empty(len(tree.row_names), legs.dtype)
        rows[:] = shut
        rows[tree.rows[tree.rows > 0] - 1] = legs[tree.rows > 0]
        return rows

    @staticmethod
    def _if_known(value: Callable[[], Real]) -> Real:
        try:
            return value()
        except (MissingInput, NotApplicable):
            return NAN

    def _notes(self, ratios: Floats) -> NDArray[np.object_]:
        solved, line, state = self.solved, self.line, self.state
        is_moving, is_offtake = ~state.is_still, line.marked(line.tree.offtakes > 0)
        is_dead = state.is_still & ~state.leading_to(state.is_starved)
        holds_solids = (solved.slurry.cv > 0) & (line.lengths > 0)
        plug = "the paste does not yield" if solved.is_paste else "it sands up"
        margins = self._if_known(lambda: solved.deposition_margins.value / solved.deposition_margins.limit)
        is_near = is_moving & (margins < 1)
        deposits = is_near & (ratios < 1) & (not solved.is_paste)
        ratings = solved.known_ratings
        peaks = self._if_known(lambda: np.maximum(*solved.peaks) / solved.given.number("max_pressure_ratio"))
        is_over = np.maximum(*state.highest) > ratings
        notes = {
            "no stable balance": np.isnan(state.flows),
            f"no flow: {plug}": state.leading_to(state.is_plugged),
            "no flow: the pressure does not reach the outlet": state.leading_to(state.is_starved)
            & ~state.leading_to(state.is_plugged),
            "dead leg: solids settle in it": is_dead & holds_solids,
            "dead leg": is_dead & ~holds_solids,
            "the pressure does not give the whole offtake": is_moving & is_offtake & state.is_starved,
            "solids deposit": deposits,
            "too little margin over deposition": is_near & ~deposits,
            "slack flow": state.slack_shares > 0,
            "below atmospheric at its end": is_moving & line.ends_at_a_joint & (state.outlets < -NEGLIGIBLE),
            "above the pipe's rating": is_over,
            "above the rating with surge, or when blocked": (peaks > ratings) & ~is_over,
        }
        texts = np.full(line.count, "", object)
        for note, holds in notes.items():
            legs = self._of_legs(holds)
            texts[legs] = [f"{text}; {note}" if text else note for text in texts[legs]]
        return texts[:, None, None]

    def rows(self) -> list[list[Entry]]:
        solved, line, state = self.solved, self.line, self.state
        ratios = line.legs(self._if_known(lambda: solved.velocity_ratios))
        solids = self._if_known(lambda: solved.slurry.solids_per_volume)
        flows = self._of_rows(state.flows, 0.0)
        columns = [
            line.tree.row_names,
            flows,
            flows * solids,
            self._of_rows(state.flows / line.areas, 0.0),
            *(self._of_rows(values, NAN) for values in (ratios, state.inlets, state.outlets)),
            self._of_rows(self._notes(ratios), np.where(line.tree.row_is_open, "shut upstream", "shut")),
        ]
        return list(map(list, zip(*(column.tolist() for column in columns), strict=True)))
