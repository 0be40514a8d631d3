"""The pipes that HT_OPTIMUM chooses among, each as inputs of a line."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hydroxl.cases.given import Given, Input
from hydroxl.cases.inputs.line import FRICTION_CONSTANTS
from hydroxl.cases.inputs.studies import PIPE_COSTS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import by_name
from hydroxl.cases.report import InputError, MissingInput
from hydroxl.cases.table import Table
from hydroxl.media.catalogue import catalogue_of, named_pipe
from hydroxl.media.wall import Wall
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import ONE
from hydroxl.physics.standard_pipes import StandardPipe

_PLAIN = INPUTS["catalogue"]
_OF_THE_WALL = ("pipe_material", "lining_thickness", "roughness", "service_hours", "drag_reduction",
                "allowable_stress", "wear_allowance", "maker_rating")  # fmt: skip
CATALOGUE = replace(
    _PLAIN,
    help=_PLAIN.help + ". A row may name a standard pipe or series, and have its own wall and prices",
    columns=(
        *_PLAIN.columns,
        replace(INPUTS["pipe"], help="A standard pipe or series, in place of diameter", replaces=()),
        *(replace(INPUTS[name], optional=True, default=None, replaces=()) for name in _OF_THE_WALL),
        *PIPE_COSTS,
    ),
)
_RATINGS = ("pressure_rating", "maker_rating")
_OF_ANOTHER_PIPE = ("catalogue", "pipe", "diameter", "wall_thickness", "pipe_modulus", *_RATINGS)
_OF_ANOTHER_SURFACE = ("roughness", "service_hours", *FRICTION_CONSTANTS)
_WALL_DENSITY = {"steel": 7850.0, "polyethylene": 955.0}


class Option:
    """`inputs` are the line's with this pipe named in them, and `row` is its row of the catalogue."""

    def __init__(
        self, line: Given, name: str, row: int, pipe: StandardPipe, own: Mapping[str, Input]
    ) -> None:
        self.name, self.row, self.pipe = name, row, pipe
        dropped = {*_OF_ANOTHER_PIPE}
        if _is_of_other_stuff(line, pipe):
            dropped |= {"pipe_material", "lining_thickness", *_OF_ANOTHER_SURFACE}
        if "pipe_material" in own and Wall(Given(own, INPUTS)).material != Wall(line).material:
            dropped |= {"lining_thickness", *_OF_ANOTHER_SURFACE}
        if "roughness" in own:
            dropped |= {*FRICTION_CONSTANTS}
        # Inputs that describe this pipe by its row or its material, whatever the line says of them.
        self.decided = {*own, *dropped.difference(_OF_ANOTHER_PIPE)}
        kept = {key: value for key, value in line.values.items() if key not in dropped}
        self.inputs: dict[str, Input] = {**kept, **own, "pipe": pipe.name}
        self.given = Given(self.inputs, line.quantities)
        self._wall = Wall(self.given)
        if line.has("pressure_rating"):
            self._cap(float(line.number("pressure_rating")), line.has("pipe") or line.has("diameter"))

    def _cap(self, rating: float, is_another_pipes: bool) -> None:
        """The line's rating may be its flanges', so no pipe is let pass it."""
        if not is_another_pipes or self._rating_when_new() is not None:
            of_row = (
                float(self.given.number("pressure_rating")) if self.given.has("pressure_rating") else rating
            )
            self.inputs["pressure_rating"] = min(of_row, rating)
            self._wall = Wall(Given(self.inputs, self.given.quantities))

    def _rating_when_new(self) -> float | None:
        """The `pressure_rating` that, given outright, wears to what this pipe's does."""
        with suppress(MissingInput):
            return float(self._wall.pressure_rating / self._wall.worn(ONE))
        return None

    @lazy
    def bore(self) -> float:
        return self.pipe.bore - 2 * float(self.given.number("lining_thickness"))

    @lazy
    def _thickness(self) -> float | None:
        given = self.given
        return (
            float(given.number("wall_thickness")) if given.has("wall_thickness") else self.pipe.wall_thickness
        )

    @property
    def _body(self) -> str:
        return "polyethylene" if (self.pipe.material or self._wall.material) == "polyethylene" else "steel"

    @property
    def wall_mass(self) -> float:
        """Of a metre, without any lining."""
        if self._thickness is None:
            raise MissingInput(f"wall_price needs the wall_thickness of {self.name}; give it, or pipe_price")
        return _WALL_DENSITY[self._body] * math.pi * self._thickness * (self.pipe.bore + self._thickness)

    def as_numbers(self) -> dict[str, Input]:
        """The same line without the pipe's name, so that many pipes can be calculated as one array."""
        rating = self._rating_when_new()
        self._wall.review()
        if self._wall.given.findings or not self.bore > 0:
            return self.inputs
        in_numbers = ("pipe", "allowable_stress", "maker_rating")
        inputs = {key: value for key, value in self.inputs.items() if key not in in_numbers}
        inputs |= {"diameter": self.bore, "pipe_material": self._wall.material}
        if self._thickness is not None:
            modulus = 1 / (float(self._wall.compliance(ONE * self.bore)) * self._thickness / self.bore)
            inputs |= {"wall_thickness": self._thickness, "pipe_modulus": modulus}
        return inputs if rating is None else inputs | {"pressure_rating": rating}


def _is_of_other_stuff(line: Given, pipe: StandardPipe) -> bool:
    """Whether the line's wall is stated, and is steel where this is polyethylene, or the reverse."""
    is_liner = Wall(line).material == "polyethylene" and line.has("lining_thickness")
    return (line.has("pipe") or line.has("pipe_material")) and Wall(line).is_unlike(pipe) and not is_liner


def options_of(given: Given) -> list[Option]:
    if not given.has("catalogue") or isinstance(given.values["catalogue"], str):
        text = given.text("catalogue") if given.has("catalogue") else ""
        pipes = _standard(text) if text else catalogue_of(given, Wall(given).material)
        return [Option(given, pipe.name, row, pipe, {}) for row, pipe in enumerate(pipes, start=1)]
    rows = given.table("catalogue").rows()
    described = {number: _described(row) for number, row in enumerate(rows, start=1) if _has_bore(row)}
    shared: dict[str, Input] = {}
    if described:
        shared["catalogue"] = Table.of(_PLAIN, list(described.values()))
        names = [row["name"].casefold() for row in described.values()]
        if len(set(names)) < len(names):
            twice = next(name for name in names if names.count(name) > 1)
            raise InputError(f'catalogue has two pipes called "{twice[:60]}"; give each its own name')
    # The line itself may name one of the table's pipes.
    line = Given({**given.values, "catalogue": shared.get("catalogue", "")}, given.quantities)
    return [
        option
        for number, row in enumerate(rows, start=1)
        if row
        for option in _options_in(line, number, row, described.get(number), shared)
    ]


def _has_bore(row: Mapping[str, Any]) -> bool:
    return "diameter" in row or "outer_diameter" in row


def _described(row: Mapping[str, Any]) -> dict[str, Any]:
    plain = {name: row[name] for name in by_name(_PLAIN.columns) if name in row}
    bore = row.get("diameter") or row["outer_diameter"] - 2 * row.get("wall_thickness", 0.0)
    return plain | {"name": row.get("name") or row.get("pipe") or f"{1000 * bore:g} mm bore"}


def _options_in(
    line: Given,
    number: int,
    row: Mapping[str, Any],
    described: dict[str, Any] | None,
    shared: dict[str, Input],
) -> Iterator[Option]:
    own = {name: value for name, value in row.items() if name not in ("name", "pipe")}
    if described:
        pipe = named_pipe(Given({**shared, "pipe": described["name"]}, INPUTS))
        own = {name: value for name, value in own.items() if name not in described}
        yield Option(line, pipe.name, number, pipe, own | shared)
        return
    if "pipe" not in row and "name" not in row:
        raise InputError(f"catalogue, row {number}: give pipe, or diameter")
    pipes = _standard(row.get("pipe") or row["name"])
    for pipe in pipes:
        name = pipe.name
        if "pipe" in row and "name" in row:
            name = row["name"] if len(pipes) == 1 else f"{row['name']}, {pipe.name}"
        yield Option(line, name, number, pipe, own | shared)


def _standard(name: str) -> tuple[StandardPipe, ...]:
    """One standard pipe, or a whole series."""
    with suppress(InputError):
        return (named_pipe(Given({"pipe": name}, INPUTS)),)
    return catalogue_of(Given({"catalogue": name}, INPUTS), "")
