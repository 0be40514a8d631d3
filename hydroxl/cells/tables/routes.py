"""A route as sections, a survey or branches, with surveyors' chainages and levels."""

import re
from itertools import islice
from math import isclose, nan

import numpy as np

from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cells.fields import Field
from hydroxl.cells.labels import is_total, stem
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.tables.pipe_lists import from_epanet, with_pipes, with_states
from hydroxl.cells.tables.reader import (
    Columns,
    Headed,
    TableReader,
    agree,
    dashes_blank,
    extra,
    named,
    renamed,
    without,
)
from hydroxl.cells.text import is_blank, quoted, tidy
from hydroxl.cells.units import fits, input_conversion
from hydroxl.cells.values import Cell
from hydroxl.lines.missing_levels import drops_to_zero, missing_level, no_data_rows

# Of each group, the first that a table has is read.
_CHAINAGES = ("chainage", "distance", "plan_distance", "station")
_LEVELS = ("elevation", "height", "ground_level")
_ENDS = {"length": ("start_chainage", "end_chainage"), "lift": ("start_elevation", "end_elevation")}
_MEASURED = (*_CHAINAGES, *_LEVELS, *_ENDS["length"], *_ENDS["lift"])
_PLUS = re.compile(
    r"(?:(ch|km|kp?|sta|pk|пк)\.? ?)?(-?[0-9]+) ?\+ ?([0-9]{2,3})(?:[.,]([0-9]+))? ?(m|ft)?", re.IGNORECASE
)
_METRES = extra("chainage", "m")
_FOOT = 0.3048
_DEEPEST_TRENCH = 15  # m


class Route(TableReader):
    extras = (
        *(extra(name, "m") for name in (*_MEASURED, *_ENDS, "fall", "cover")),
        *(extra(name, is_text=True) for name in ("position", "grade")),
    )
    loose = (
        *(*_MEASURED, "fall", "cover", "grade", "pump_speed", "speed_ratio", "motor_rating"),
        *("impeller_diameter", "head_ratio", "pump_efficiency", "npsh_required", "pumps_in_parallel"),
    )

    def is_number(self, cell: Cell) -> bool:
        return is_numeric(cell) or (isinstance(cell, str) and bool(_PLUS.fullmatch(cell.strip())))

    def understood(self, columns: list[Headed]) -> list[Headed]:
        return with_pipes(self.words, columns)

    def chosen(self, fields: list[Field]) -> list[Field]:
        fields = _with_pump_counts(self, without(fields, "position"))
        if named(fields, "height") and named(fields, "length"):
            raise InputError(
                f'{self.name}: a height may be a rise or a level; head it "lift" for the first, or "elevation"'
            )
        if named(fields, "grade") and not named(fields, "lift", "fall", "end_elevation", *_LEVELS):
            raise InputError(f"{self.name}: a slope is not read; give each row its lift, or its elevation")
        if named(fields, "fall"):
            fields = [dashes_blank(each) if named([each], "lift", "fall") else each for each in fields]
        is_buried = named(fields, "ground_level") and not named(fields, "elevation", "height")
        if named(fields, "cover") and not named(fields, "ground_level"):
            raise InputError(
                f'{self.name}: a cover needs the ground level; head that "ground level", or leave the cover out '
                "if the levels are the pipe's"
            )
        fields = self._one_of(without(fields, "grade", *["cover"] * (not is_buried)), _LEVELS)
        if self._is_sections and named(fields, "length"):
            fields = without(fields, *_CHAINAGES, *_ENDS["length"])
        for field in named(fields, "distance", "plan_distance") * (not named(fields, "chainage")):
            if not named(fields, "elevation") or field.cells[0] not in (0, "0"):
                raise InputError(
                    f'{self.name}: a distance may be from the start or from the row above; head it "chainage" '
                    'for the first, or "length" for the second'
                )
        fields = self._one_of(fields, _CHAINAGES)
        in_feet = {
            field.label.quantity.name for field in named(fields, *_MEASURED) if _unit_of(field) == "ft"
        }
        measured = (*_MEASURED, "cover")
        return [self._measured(each, bool(in_feet)) if named([each], *measured) else each for each in fields]

    def finished(self, columns: Columns) -> Columns:
        self._check_levels(columns)
        if "cover" in columns:
            if self.numbers(columns, "cover").min() > _DEEPEST_TRENCH:
                self.warn(f"its cover is over {_DEEPEST_TRENCH} m throughout; if it is in mm, head it [mm]")
            columns["elevation"] = (
                self.numbers(columns, "elevation") - self.numbers(columns, "cover")
            ).tolist()
            del columns["cover"]
        if "fall" in columns:
            columns = self._with_falls(columns)
        for name, ends in _ENDS.items():
            if all(end in columns for end in ends):
                start, end = (self.numbers(columns, end) for end in ends)
                if not np.allclose(start[1:], end[:-1], rtol=0, atol=0.011):
                    raise InputError(f"{self.name}: each {ends[0]} must be the {ends[1]} of the row above")
                if not agree(columns.setdefault(name, (end - start).tolist()), end - start):
                    raise InputError(f"{self.name}: {name} is not {ends[1]} less {ends[0]}; keep one")
                columns = {own: entries for own, entries in columns.items() if own not in ends}
        if not self._is_sections:
            return self._without_steps(columns)
        if "length" not in columns:
            if "chainage" not in columns:
                raise InputError(f"{self.name} has no length column; add one, or give chainage and elevation")
            return self._without_steps(columns)
        self._check_not_total(columns)
        return self._with_lifts(columns) if "elevation" in columns else columns

    @property
    def _is_sections(self) -> bool:
        return self.quantity.columns[0].name == "length"

    def _check_levels(self, columns: Columns) -> None:
        """Refuse filler here, since a route that is too steep is told to change its units or its basis."""
        for name in ("elevation", *_ENDS["lift"]):
            levels = np.array(columns.get(name, ()), dtype=float)
            for row in no_data_rows(levels):
                raise ImpossibleInput(f"{self.name}, {missing_level(row, levels[row])}")
        if "elevation" not in columns or columns.keys().isdisjoint(("chainage", "length")):
            return
        if "chainage" in columns:
            chainages = np.array(columns["chainage"], dtype=float)
        else:
            lengths = np.nan_to_num(np.array(columns["length"], dtype=float))
            chainages = np.cumsum(lengths) - lengths * bool(lengths[0] and not lengths[-1])
        for row, slope in islice(drops_to_zero(chainages, np.array(columns["elevation"], dtype=float)), 1):
            if slope > 1:
                raise ImpossibleInput(f"{self.name}, {missing_level(row, 0)}")
            # Levels that reach the line as they are get this warning there.
            if "cover" in columns or "chainage" not in columns:
                self.warn(missing_level(row, 0))

    def _one_of(self, fields: list[Field], names: tuple[str, ...]) -> list[Field]:
        """With the first of these that there is under the first name, and none of the rest."""
        name = next((name for name in names if named(fields, name)), "")
        if name == "plan_distance":
            self.warn('its chainage is horizontal; give "chainage_basis", "plan"', "chainage_basis")
        for label, cells, _ in named(fields, "station") * (name == "station"):
            if not label.unit and any(isinstance(cell, float | int) and cell for cell in cells):
                raise InputError(
                    f"{self.name}: a station may be a point's number; if it is a chainage, give its unit"
                )
        first = self.words.quantities[names[0]]
        return [*without(fields, *names), *(renamed(field, first) for field in named(fields, name))]

    def _measured(self, field: Field, beside_feet: bool) -> Field:
        """With 12+350 and 123+50 as numbers. A unit that is left out beside feet is not taken for metres."""
        name, unit = field.label.quantity.name, _unit_of(field)
        cells = list(field.cells)
        marks = {
            at: match
            for at, cell in enumerate(cells if str in set(map(type, cells)) and "chainage" in name else ())
            if isinstance(cell, str) and (match := _PLUS.fullmatch(cell) or _PLUS.fullmatch(tidy(cell)))
        }
        if (
            beside_feet
            and not field.label.unit
            and any(isinstance(cell, float | int) and cell for cell in cells)
        ):
            raise InputError(f"{self.name}: {name} has no unit, beside a column in feet; give it [ft] or [m]")
        to_label = input_conversion(field.label.unit, _METRES).from_declared if marks else float
        for at, match in marks.items():
            prefix, whole, part, decimals, own = match.groups()
            own = (own or unit or "m" * (prefix in ("ПК", "пк"))).lower()
            if not own and len(part) == 2 and not beside_feet:
                raise InputError(
                    f"{self.name}, row {at + 1}: {quoted(match[0])} may be in feet or in metres; put [ft] or [m] "
                    "in its heading"
                )
            number = float(f"{whole}{part}.{decimals or 0}")
            cells[at] = to_label(number * _FOOT if own == "ft" or (not own and len(part) == 2) else number)
        return field._replace(cells=cells)

    def _with_falls(self, columns: Columns) -> Columns:
        """A level book enters each row under Rise or under Fall. A fall written below 0 may mean either."""
        falls = np.nan_to_num(np.array(columns.pop("fall"), dtype=float))
        rises = np.nan_to_num(np.array(columns.get("lift", 0 * falls), dtype=float))
        if falls.min() < 0 or (falls * rises).any():
            raise InputError(
                f'{self.name}: give each row a rise or a fall, above 0; or one column "lift", below 0 downhill'
            )
        return columns | {"lift": (rises - falls).tolist()}

    def _without_steps(self, columns: Columns) -> Columns:
        """Lengths and lifts beside a survey's points add nothing, if they are the steps to or from each."""
        for name, whole in (("length", "chainage"), ("lift", "elevation")):
            if name in columns and "chainage" in columns and "elevation" in columns:
                steps = np.diff(self.numbers(columns, whole))
                given = [entry or 0.0 for entry in columns.pop(name)]
                if not (agree(given, [0, *steps]) or agree(given, [*steps, 0])):
                    raise InputError(
                        f"{self.name}: {name} is not the step in {whole}; give a row for each point, the start "
                        "and the end included"
                    )
        return columns

    def _with_lifts(self, columns: Columns) -> Columns:
        """Levels give lifts only if both ends of the line have one, which a row of no length shows."""
        rises = np.diff(self.numbers(columns, "elevation")).tolist()
        del columns["elevation"]
        lengths = columns["length"]
        if "lift" in columns:
            lifts = [entry or 0.0 for entry in columns["lift"]]
            if rises and not (agree(lifts[1:], rises) or agree(lifts[:-1], rises)):
                raise InputError(
                    f"{self.name}: lift is not the step in elevation; keep the one that is right"
                )
        elif bool(lengths[0]) == bool(lengths[-1]):
            raise InputError(
                f"{self.name}: elevation gives the level of only one end of each section; if that is the far "
                "end, add a first row of length 0 with the level at the start, or give chainage and "
                'elevation as "survey"'
            )
        else:
            columns["lift"] = [None, *rises] if lengths[-1] else [*rises, None]
        for end in (0, -1):
            if len(lengths) > 1 and not lengths[end]:
                lengths[end] = 0.0
                if not any(entries[end] for name, entries in columns.items() if name != "name"):
                    for entries in columns.values():
                        del entries[end]
        return columns

    def _check_not_total(self, columns: Columns) -> None:
        """A last row that sums the lengths, and is called so or lacks what all the others have, is no section."""
        *lengths, last = (entry if isinstance(entry, float) else nan for entry in columns["length"])
        if len(lengths) > 1 and isclose(sum(lengths), last):
            lacks = any(entries[-1] is None and None not in entries[:-1] for entries in columns.values())
            if lacks or any(map(is_total, str(columns.get("name", [""])[-1]).split())):
                raise InputError(
                    f"{self.name}: the last row looks like a total; leave it out, or fill it in like the others"
                )


class Branches(TableReader):
    extras = (extra("branch", is_text=True), extra("status", is_text=True), extra("valve", is_text=True))

    def understood(self, columns: list[Headed]) -> list[Headed]:
        return with_states(self.words, with_pipes(self.words, from_epanet(self, columns)))

    def chosen(self, fields: list[Field]) -> list[Field]:
        valves = [cell for field in named(fields, "valve") for cell in field.cells]
        if any(map(is_numeric, valves)):
            raise InputError(f'{self.name}: a number under "Valve" is ambiguous; write open or fitting_loss')
        if not named(fields, "open") and any(stem(cell) in ("no", "n") for cell in valves):
            self.warn('"no" under "Valve" shuts its pipe; head that column "open" if so, or else "note"')
        for name, others in (("name", ("branch",)), ("open", ("status", "valve"))):
            stand_ins = [] if named(fields, name) else named(fields, *others)
            fields = [
                *without(fields, *others),
                *(renamed(each, self.words.quantities[name]) for each in stand_ins),
            ]
        return _with_pump_counts(self, fields)


def _with_pump_counts(reader: TableReader, fields: list[Field]) -> list[Field]:
    """Numbers under "Pump" count pumps, unless another column does."""
    if named(fields, "pumps"):
        return fields
    return [
        renamed(field, reader.words.quantities["pumps"])
        if named([field], "pump") and all(is_blank(cell) or is_numeric(cell) for cell in field.cells)
        else field
        for field in fields
    ]


def _unit_of(field: Field) -> str:
    """Whether the heading's unit is of the family of "m" or of "ft"; empty if it has none."""
    unit = field.label.unit
    if not fits(unit, _METRES):
        return ""
    metres = input_conversion(unit, _METRES).to_declared(1.0)
    return "ft" if isclose(metres, _FOOT) or isclose(metres, 5280 * _FOOT) else "m"
