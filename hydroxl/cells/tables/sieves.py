"""A sieve or laser sheet, or a list of D10, D50 and the like, as sizes and the shares that pass them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import isclose

import numpy as np

from hydroxl.cases.quantity import SHARE
from hydroxl.cases.report import InputError
from hydroxl.cells.entries import read_cell
from hydroxl.cells.faults import PassedOn
from hydroxl.cells.fields import Field
from hydroxl.cells.grids import Row, all_blank, transposed
from hydroxl.cells.headings import parts_of
from hydroxl.cells.labels import Label, is_unit_heading
from hydroxl.cells.limits import MAX_LABEL_LENGTH
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.strays import has_unit
from hydroxl.cells.tables.agreement import contradicts, may_include_tare
from hydroxl.cells.tables.classes import EDGES, passing_by_class
from hydroxl.cells.tables.openings import Opening, check_bare_sizes, is_pan, opening_in
from hydroxl.cells.tables.reader import ROUNDING, Columns, TableReader, dashes_blank, extra, named, renamed
from hydroxl.cells.text import is_blank, is_dash, key_of, tidy
from hydroxl.cells.units import is_unit
from hydroxl.cells.values import Cell, Grid
from hydroxl.physics.arrays import Floats

_SIZES = ("size", "us_mesh", "tyler_mesh", "phi", "mesh")
# The first of these that a sheet has is read. The others follow from it.
_AMOUNTS = (
    "passing",
    "cumulative_retained",
    "retained",
    "mass_retained",
    "cumulative_mass_retained",
    "cumulative",
)
_PERCENTILE = re.compile(r"(?:[dpx]|d[vx])(?:0([1-9])|([1-9][0-9]?))%?")
_LOST_IN_SIEVING = 0.02
# What a laser sizer prints among its percentiles, and works out from the same distribution.
_STATISTIC = re.compile(r"d\[[1-4];?[0-3]\]|span|uniformity|specificsurface|obscuration|mode|mean|c[uc]$")


class SieveSheet(TableReader):
    extras = (
        *(extra(name) for name in (*_SIZES[1:], "in_class")),
        *(extra(name, "m") for name in EDGES),
        extra("grading_limit", is_text=True),
        *(replace(extra(name), allowed=SHARE) for name in ("retained", "cumulative_retained", "cumulative")),
        *(
            extra(name, "kg")
            for name in ("mass_retained", "cumulative_mass_retained", "mass_passing", "tare")
        ),
    )

    _spare_amounts: Sequence[Field] = ()

    def prepared(self, rows: Grid) -> Grid:
        for way in (rows, transposed(rows)):
            for at in range(min(len(way[0]), 2)):
                if sum(bool(_percentile(row[at])[0]) for row in way) > 1:
                    return self._from_percentiles(way, at)
        # A laser sizer prints its one table in several columns, each under the same header.
        header = rows[0]
        for width in range(2, min(len(header) // 2, 4) + 1):
            if len(header) % width == 0 and header[width:] == header[:-width] and self.words.label(header[0]):
                parts = [row[at : at + width] for at in range(0, len(header), width) for row in rows[1:]]
                return [header[:width], *(part for part in parts if not all_blank(part))]
        return rows

    def chosen(self, fields: list[Field]) -> list[Field]:
        fields = list(map(self._as_share, fields))
        if by_class := self._by_class(fields):
            return by_class
        if not named(fields, *_SIZES):
            # What passes is counted up to a class's upper edge, and what is retained down to its lower.
            edges = named(fields, "lower_size", "upper_size")
            edge = named(edges, "upper_size" if named(fields, "passing") else "lower_size") or edges
            fields += [renamed(each, self.words.quantities["size"]) for each in edge]
        sizes = sorted(named(fields, *_SIZES), key=_rank)
        amounts = sorted(
            named(fields, *_AMOUNTS), key=lambda field: _AMOUNTS.index(field.label.quantity.name)
        )
        if not sizes:
            return amounts[:1]
        # With no unit, "Cumulative" may as well be a mass.
        amounts = [each for each in amounts if not named([each], "cumulative") or "%" in each.label.unit]
        if not amounts:
            raise InputError(f"{self.name} has no passing column; add one, or the share or mass retained")
        rows = zip(*(field.cells for field in sizes), strict=True)
        pans = [any(map(is_pan, row)) for row in rows]
        best = [field for field in sizes if _rank(field) == _rank(sizes[0])]
        openings = [self._openings(field, pans) for field in best]
        if any(each.is_class for each in openings[0]):
            amounts = [field for field in amounts if not named([field], "passing", "cumulative")]
            if not amounts:
                raise InputError(
                    f"{self.name}: a share passing needs one size, not a range; give the sieve's"
                )
        name = amounts[0].label.quantity.name
        self._spare_amounts = [each for each in amounts if not named([each], name)]
        if name == "mass_retained" and may_include_tare(amounts[0], named(fields, "tare")):
            self.warn(
                "no mass is less than its sieve's own, which is not taken off; if the masses include the sieves, "
                'subtract those, and in any case label their column "note"'
            )
        size = Label(self.words.quantities["size"])
        return [
            *(
                Field(size._replace(unit="m" * bool(at)), self._sizes(each, name), field.problem)
                for at, (field, each) in enumerate(zip(best, openings, strict=True))
            ),
            *(_without_dashes(field, pans) for field in named(amounts, name)),
        ]

    def finished(self, columns: Columns) -> Columns:
        if "in_class" in columns:
            return passing_by_class(self, columns)
        name = next((name for name in _AMOUNTS if name in columns), None)
        if "size" not in columns or name is None:
            return {}
        if name == "cumulative":  # what passes rises with the size, and what is retained falls
            pairs = zip(columns["size"], columns[name], strict=True)
            points = sorted(
                (float(size), float(share)) for size, share in pairs if size and share is not None
            )
            name = "passing" if points and points[-1][1] > points[0][1] else "cumulative_retained"
            columns[name] = columns["cumulative"]
        if name == "passing":
            rows = zip(columns["size"], columns["passing"], strict=True)
            kept = [(size, _clipped(share)) for size, share in rows if size != 0]
        else:
            if None in columns["size"] or None in columns[name]:
                raise InputError(
                    f"{self.name} has a blank; give each sieve its size, or Pan, and what it retained"
                )
            sizes, amounts = self.numbers(columns, "size"), self.numbers(columns, name)
            order = np.lexsort((amounts, sizes))[::-1]
            above = self._coarser(name, amounts[order], has_pan=sizes.min() == 0)
            passing = [min(max(round(1 - share, 12), 0.0), 1.0) for share in above.tolist()]
            kept = [(size, share) for size, share in zip(sizes[order].tolist(), passing, strict=True) if size]
        passes = {0.0: 0.0, **dict(kept)}
        for field in self._spare_amounts:
            if contradicts(field, columns["size"], [passes.get(size) for size in columns["size"]]):
                self.warn(
                    f"{field.label.quantity.name} does not agree with {name}, which is used; correct the one "
                    'that is wrong, or label it "note"'
                )
        return {"size": [size for size, _ in kept], "passing": [share for _, share in kept]}

    def with_units(self, typed: list[Field], chosen: list[Field]) -> set[str]:
        """The sizes that were chosen are in metres by now."""
        sizes = named(typed, "size", *EDGES)
        return {"size"} if not sizes or any(map(has_unit, sizes)) else set()

    def _by_class(self, fields: list[Field]) -> list[Field]:
        """A laser sizer's share in each class, with the classes' edges; empty if the sheet is read as sieves."""
        edges = named(fields, *EDGES)
        shares = named(fields, "in_class") or named(fields, "retained") * bool(edges)
        is_bounded = named(edges, "lower_size") and named(edges, "upper_size")
        others = [each for each in named(fields, *_AMOUNTS) if each not in shares]
        sizes = edges or sorted(named(fields, *_SIZES), key=_rank)[:1]
        if not (shares and sizes) or (others and not is_bounded):
            return []
        shares = [renamed(dashes_blank(each), self.words.quantities["in_class"]) for each in shares]
        if edges:
            for edge in edges:
                self._check_unit(edge)
            return [*edges, *shares]
        openings = self._openings(sizes[0], list(map(is_pan, sizes[0].cells)))
        # A sieve's pan, or a range of sizes, shows that each share lies above the size that is read.
        if any(each.is_class or each.is_under or each.size == 0 for each in openings):
            coarsest = max((each.upper or 0.0 for each in openings), default=0.0)
            lower: list[Cell] = self._sizes(openings, "retained")
            if coarsest > max(each.size or 0.0 for each in openings):
                lower, shares = (
                    [*lower, coarsest],
                    [each._replace(cells=[*each.cells, None]) for each in shares],
                )
            return [Field(Label(self.words.quantities["lower_size"], "m"), lower, sizes[0].problem), *shares]
        size = Label(self.words.quantities["size"], "m")
        return [Field(size, [each.size for each in openings], sizes[0].problem), *shares]

    def _as_share(self, field: Field) -> Field:
        """A "mass" with no unit that is never above 1 is a share by mass."""
        (quantity, unit, _), cells, _ = field
        name = quantity.name.replace("mass_", "")
        if name == quantity.name or unit or any(isinstance(cell, float | int) and cell > 1 for cell in cells):
            return field
        has_masses = any(isinstance(cell, str) and cell.rstrip().endswith("g") for cell in cells)
        return field if has_masses else renamed(field, self.words.quantities[name])

    def _from_percentiles(self, rows: Grid, at: int) -> Grid:
        """Rows such as "D50 (mm)", 0.3, under a header or not."""
        first = next(index for index, row in enumerate(rows) if _percentile(row[at])[0])
        body = [row for row in rows[first:] if not _STATISTIC.match(key_of(str(row[at])))]
        numeric = [place for place in range(len(rows[0])) if any(is_numeric(row[place]) for row in body)]
        if len(numeric) != 1:
            raise InputError(
                f"{self.name}: a list of sizes such as D50 needs one column of numbers; select one"
            )
        above = [cell for row in rows[:first] for cell in row if isinstance(cell, str)]
        units = {
            unit for text in above for _, unit in parts_of(tidy(text[:MAX_LABEL_LENGTH])) if is_unit(unit)
        }
        common = {unit for unit in units if self.words.label(f"size {unit}") and not is_unit_heading(unit)}
        table: Grid = [[f"size [{max(common, key=len)}]" if common else "size", "passing"]]
        for row in body:
            share, unit = _percentile(row[at])
            size = row[numeric[0]]
            if not share:
                raise InputError(self.words.why_unknown(row[at], f"a size such as D50 in {self.name}"))
            unit = next((str(cell) for cell in row if isinstance(cell, str) and is_unit(cell)), unit)
            is_bare = is_numeric(size) and str(size).strip()[-1].isdigit()
            if not is_blank(size):
                table.append([f"{size} {unit}" if unit and is_bare else size, share])
        return table

    def _check_unit(self, field: Field) -> None:
        if named([field], "size", *EDGES) and not field.label.unit and not field.problem:
            check_bare_sizes(self.name, field.cells)

    def _openings(self, field: Field, pans: list[bool]) -> list[Opening]:
        self._check_unit(field)
        openings = []
        for row, cell in enumerate(field.cells):
            try:
                openings.append(Opening(0.0) if pans[row] else opening_in(field.label, cell))
            except InputError as error:
                place = f"{self.name}, row {row + 1}"
                if isinstance(error.reason, PassedOn):
                    raise InputError(PassedOn.of(f"{place}: size", error.reason.error)) from None
                raise InputError(f"{place}: {error.reason}") from None
        return openings

    def _sizes(self, openings: list[Opening], amount: str) -> list[Cell]:
        """What is under the finest sieve is the pan. A share passing under any other size is that size's."""
        sieves = [each.size for each in openings if each.size and not each.is_under]
        sizes: list[Cell] = []
        for size, is_under, *_ in openings:
            is_finest = is_under and bool(size and sieves) and isclose(size or 0, min(sieves), rel_tol=0.02)
            if is_under and not is_finest and amount != "passing":
                raise InputError(
                    f"{self.name}: only the pan, under the finest sieve, can be written as below a size"
                )
            sizes.append(0.0 if is_finest else size)
        return sizes

    def _coarser(self, name: str, amounts: Floats, has_pan: bool) -> Floats:
        """The share coarser than each sieve, coarsest first. "Retained" alone is used in both senses."""
        if "mass" in name:
            return self._by_mass(name, amounts, has_pan)
        if amounts.min() < -ROUNDING or amounts.max() > 1 + ROUNDING:
            raise InputError(
                f"{self.name}: the share retained must be from 0 to 1 (for a percentage, add the % sign; "
                "for a mass, its unit)"
            )
        total = amounts.sum()
        rises = all(coarser <= finer for coarser, finer in pairwise(amounts))
        if name == "cumulative_retained" or (total > 1 + ROUNDING and rises):
            return amounts
        if not isclose(total, 1, abs_tol=ROUNDING) and (total > 1 or has_pan):
            raise InputError(f"{self.name}: the shares retained sum to {total:.1%}, not 100 %; check them")
        if rises and not has_pan:
            raise InputError(
                f'{self.name}: "retained" may be on each sieve or cumulative; add the pan, or write '
                '"cumulative retained"'
            )
        return np.cumsum(amounts)

    def _by_mass(self, name: str, masses: Floats, has_pan: bool) -> Floats:
        above = np.cumsum(masses) if name == "mass_retained" else masses
        if masses.min() < 0 or not above[-1] > 0:
            raise InputError(f"{self.name}: the masses retained must be 0 or more, and not all 0")
        stated = [
            read_cell(self.words.quantities[name], label.unit, cells[0])
            for label, cells, _ in self.totals
            if self.words.meant(label.quantity, label.unit).name == name
        ]
        total = next((each for each in stated if isinstance(each, float)), None)
        if total is None and not has_pan:
            raise InputError(
                f"{self.name}: the masses need the pan's too, even if it is 0, or the whole sample's as Total"
            )
        is_off = total is not None and not isclose(total, above[-1], rel_tol=_LOST_IN_SIEVING)
        if is_off and (has_pan or total < above[-1]):
            raise InputError(
                f"{self.name}: the masses do not sum to their total; check them, and count what was washed "
                "out in the pan"
            )
        if not has_pan and isclose(total or 0, above[-1]):
            self.warn("the total is just the sum of the sieves, so nothing passes the finest; add the pan")
        shares: Floats = above / (above[-1] if has_pan or total is None else total)
        return shares


def _rank(field: Field) -> int:
    """Of several columns for the sieve, the one to read has the least: a metric opening is the most exact."""
    name, unit = field.label.quantity.name, field.label.unit
    if name != "size":
        return 9 if name == "mesh" else 1 + _SIZES.index(name)
    if unit:
        return 5 if unit.casefold().startswith(("in", '"')) else 0
    return 7 if all(is_numeric(cell) or is_pan(cell) for cell in field.cells) else 8


def _without_dashes(field: Field, pans: Row) -> Field:
    """A dash, but not "n/a", is nothing retained. A pan may not have been weighed, unless the shares sum to 100 %."""
    name, cells = field.label.quantity.name, list(field.cells)
    for at, cell in enumerate(cells):
        if is_dash(cell) and pans[at] and name != "retained":
            cells[at] = None
        elif is_dash(cell) and "retained" in name and not is_blank(cell) and key_of(str(cell)) in ("", "−"):
            cells[at] = 0.0
    return field._replace(cells=cells)


def _clipped(share: float | str | None) -> float | str | None:
    """A sum of rounded shares may end just outside 0 to 1."""
    is_rounded = isinstance(share, float) and -ROUNDING <= share <= 1 + ROUNDING
    return min(max(float(share or 0), 0.0), 1.0) if is_rounded else share


def _percentile(cell: Cell) -> tuple[float, str]:
    """The share and the unit in "D10", "P80 (µm)", "Dv(50)" or "d(0.9)". The share of anything else is 0."""
    if isinstance(cell, str) and len(cell) <= MAX_LABEL_LENGTH and cell.strip()[:1] in "dDpPxX":
        for name, unit in parts_of(tidy(cell)):
            if (match := _PERCENTILE.fullmatch(key_of(name))) and (not unit or is_unit(unit)):
                is_tenths = match[1] and re.search("0[.,]", name)
                return int(match[1] or match[2]) / (10 if is_tenths else 100), unit
    return 0, ""
