"""The legs of a route that are of one kind of pipe, and so are calculated together."""

from typing import Any

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import BORES, FRICTION_CONSTANTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError
from hydroxl.lines.along import along, varies
from hydroxl.lines.route import Columns, Legs, Route, is_blank
from hydroxl.lines.stretches import reporting
from hydroxl.media.catalogue import named_pipe
from hydroxl.media.slurry import Slurry
from hydroxl.media.wall import Wall
from hydroxl.models import model_for
from hydroxl.physics import surge, water
from hydroxl.physics.arrays import Real, Text, minimum, text_where

Entries = dict[str, Real | str]
ONLY_LEG = np.zeros(1, np.intp)
# Sizing keeps the line's own material under this name when it puts a catalogue's in its place.
UNSIZED_MATERIAL = "unsized material"


class Run:
    """Its legs share their text and their blanks, but need not be neighbours. Values have one entry a leg."""

    def __init__(
        self, given: Given, slurry: Slurry, line: Given, legs: Legs = ONLY_LEG, *, is_pipe: bool = True
    ) -> None:
        self.given = given
        self.slurry = slurry
        self.legs = legs
        self.is_pipe = is_pipe  # else valves and chokes, which have no length
        self._line = line
        self.model = model_for(given, slurry)
        self.pipe = self.model.pipe

    def of_own_legs(self, values: Any) -> Any:
        """From values that the line has for all its legs."""
        return _of_legs(values, self.legs)

    def velocity(self, flow: Real) -> Real:
        """`flow` is the line's, or each leg's."""
        return _of_legs(flow, self.legs) / self.pipe.area

    def gradient(self, flow: Real) -> Real:
        return self.model.gradient(self.velocity(flow))

    @lazy
    def critical_flow(self) -> Real:
        return self.model.critical_velocity * self.pipe.area

    @lazy
    def _line_rating(self) -> Real | None:
        """Typed for another pipe, it cannot rate this one. It may be the flanges', so it still caps it."""
        if self.given.has("pressure_rating") or not self._line.has("pressure_rating"):
            return None
        return self._line.number("pressure_rating")

    @lazy
    def pressure_rating(self) -> Real:
        rating = self.pipe.wall.pressure_rating
        return rating if self._line_rating is None else minimum(rating, self._line_rating)

    @lazy
    def rating_source(self) -> Text:
        """What sets `pressure_rating`, in words that a finding can quote."""
        wall = self.pipe.wall
        if self._line_rating is None:
            return wall.rating_source
        return text_where(self._line_rating < wall.pressure_rating, "pressure_rating", wall.rating_source)

    @lazy
    def wave_speed(self) -> Real:
        if self.given.has("wave_speed"):
            return self.given.number("wave_speed")
        compliance = self.pipe.wall.compliance(self.pipe.diameter)
        # Solids that are not described are given no credit for their stiffness.
        cv = (
            self.slurry.cv
            if self.slurry.has_solids_density or not self.slurry.given.has("slurry_density")
            else 0.0
        )
        return surge.wave_speed(self.slurry.density, cv, water.BULK_MODULUS, compliance)


def runs_of(given: Given, slurry: Slurry, route: Route | None, angles: Real | None) -> list[Run]:
    """`angles` stand in where a row has none."""
    if route is None:
        return [Run(given if angles is None else given.replace({"angle": angles}), slurry, given)]
    columns = route.pipes if any(map(given.has, BORES)) else _with_bores(route)
    is_ambiguous = given.has("maker_rating") and not any(map(given.has, BORES))
    if is_ambiguous and len(set(route.pipes.get("pipe", ())) - {""}) > 1:
        raise InputError("maker_rating is for one pipe, and the rows name several; give it as a column")
    runs = []
    for legs in _alike(route, columns):
        own: Entries = {}
        for name, column in columns.items():
            entries = column[legs]
            if not is_blank(entries[:1])[0]:
                own[name] = entries[0] if (entries == entries[0]).all() else along(entries)
        is_pipe = bool(route.lengths[legs[0]] > 0)
        if angles is not None and "angle" not in own:
            own["angle"] = _of_legs(angles, legs)
        line = _as_built(given, own)
        changed = reporting(line.replace(own, drop=_not_inherited(line, own)), given, route, legs)
        runs.append(Run(changed, slurry, given, legs, is_pipe=is_pipe))
    return runs


def _as_built(line: Given, own: Entries) -> Given:
    """A row with a bore of its own is not being sized, so it does not take the catalogue's material."""
    material = line.values.get(UNSIZED_MATERIAL)
    if not isinstance(material, str) or not any(name in own for name in BORES):
        return line
    return (
        line.replace({"pipe_material": material})
        if "pipe" in own
        else line.replace({}, drop=("pipe_material",))
    )


def _of_legs(value: Real, legs: Legs) -> Real:
    if not varies(value) or len(np.asarray(value)) == 1:
        return value
    picked: Real = np.asarray(value)[legs]
    return picked


def _with_bores(route: Route) -> Columns:
    """A valve with no bore of its own is in the pipe before it."""
    if route.lengths.all():
        return route.pipes
    bare = route.lengths == 0
    for name in route.pipes.keys() & set(BORES):
        bare &= is_blank(route.pipes[name])
    return {
        name: np.where(bare & is_blank(column), column[route.nearest_pipe], column)
        for name, column in route.pipes.items()
    }


def _alike(route: Route, columns: Columns) -> list[Legs]:
    kinds = (route.lengths > 0).astype(np.intp)
    for column in columns.values():
        if column.dtype == object:
            codes = {text: code for code, text in enumerate(dict.fromkeys(column))}
            coded = np.fromiter(map(codes.__getitem__, column), np.intp, route.count)
        else:
            coded = np.isnan(column).astype(np.intp)
        if coded.any():
            kinds = np.unique(kinds * (coded.max() + 1) + coded, return_inverse=True)[1]
    order = np.argsort(kinds, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(kinds[order])) + 1)
    return sorted(groups, key=lambda legs: int(legs[0]))


def _not_inherited(line: Given, own: Entries) -> tuple[str, ...]:
    """The line's inputs that do not describe these legs."""
    dropped: list[str] = []
    lined = line.has("lining_thickness") and line.has("pipe_material")
    if "pipe" in own:
        dropped += ("diameter", "wall_thickness", "roughness")
        pipe = named_pipe(line.replace(own))
        if pipe != Wall(line).standard and any(map(line.has, BORES)):
            dropped += ("maker_rating", "pressure_rating")
        if pipe.material == "polyethylene" and not _is_polyethylene_pipe(line):
            dropped.append("lining_thickness")
        if Wall(line).is_unlike(pipe):
            dropped.append("pipe_modulus")
            if pipe.material == "polyethylene" or not lined:
                dropped.append("pipe_material")
            if line.has("pipe") or line.has("pipe_material"):
                dropped.append("wave_speed")
    elif "diameter" in own:
        dropped += ("pipe", "maker_rating") if line.has("pipe") else ()
    material = Wall(line.replace(own, drop=tuple(dropped))).material
    names_wall = "pipe" in own or "pipe_material" in own
    if names_wall and material == Wall(line).material:
        dropped = [name for name in dropped if name != "roughness"]
    elif names_wall:
        dropped += ("roughness", *FRICTION_CONSTANTS)
        if lined and material.endswith("steel"):
            dropped.append("lining_thickness")
    if "roughness" in own or any(name in own for name in FRICTION_CONSTANTS):
        dropped += FRICTION_CONSTANTS
    return tuple(dropped)


def _is_polyethylene_pipe(line: Given) -> bool:
    standard = Wall(line).standard
    return standard is not None and standard.material == "polyethylene"
