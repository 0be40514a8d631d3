"""A sieve's opening as laboratories write it: 0.425, No. 40, 3/8", 1.5 phi, -850+425, <75, Pan."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from hydroxl.cases.given import Unreadable
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import InputError
from hydroxl.cells.entries import read_cell
from hydroxl.cells.faults import error_in
from hydroxl.cells.labels import Label, stem
from hydroxl.cells.limits import MAX_LABEL_LENGTH
from hydroxl.cells.synonyms import PAN
from hydroxl.cells.tables.reader import extra
from hydroxl.cells.text import quoted, tidy
from hydroxl.cells.values import Cell

# The opening in µm, its number in ASTM E11, and the Tyler mesh that is equivalent.
_SIEVES = (
    (8000, None, 2.5), (6700, None, 3), (5600, 3.5, 3.5), (4750, 4, 4), (4000, 5, 5), (3350, 6, 6), (2800, 7, 7),
    (2360, 8, 8), (2000, 10, 9), (1700, 12, 10), (1400, 14, 12), (1180, 16, 14), (1000, 18, 16), (850, 20, 20),
    (710, 25, 24), (600, 30, 28), (500, 35, 32), (425, 40, 35), (355, 45, 42), (300, 50, 48), (250, 60, 60),
    (212, 70, 65), (180, 80, 80), (150, 100, 100), (125, 120, 115), (106, 140, 150), (90, 170, 170),
    (75, 200, 200), (63, 230, 250), (53, 270, 270), (45, 325, 325), (38, 400, 400), (32, 450, 450),
    (25, 500, 500), (20, 635, 635),
)  # fmt: skip
MESHES = {
    "us_mesh": {us: opening / 1e6 for opening, us, _ in _SIEVES if us},
    "tyler_mesh": {tyler: opening / 1e6 for opening, _, tyler in _SIEVES},
}
_INCH = 0.0254
# A grading whose top size is below the first is in mm, and above the second is not.
_SURELY_MILLIMETRES, _COARSEST_MILLIMETRES = 10, 300
_SIZE, _NUMBER = extra("size", "m"), extra("size")

_UNDER = re.compile(
    r"(?:<=?|≤|[-−–]|minus|passing|pass|under|below|through|(?:less|finer) than) ?", re.IGNORECASE
)
_OVER = re.compile(r"(?:>=?|≥|\+|plus|over) ?", re.IGNORECASE)
_CLASS = re.compile(r"[-−–]? ?([0-9.,]+) ?([^\W\d]*?) ?(?:/? ?\+|[-−–]|to) ?([0-9.,]+) ?([^\W\d]*)")
_METRIC = re.compile(r"[0-9][0-9.,]* ?(?:mm|[µμu]m|microns?|мм|мкм)\b", re.IGNORECASE)
_INCHES = re.compile(r'(?:([0-9]+)[ -])?([0-9]+)/([1-9][0-9]*) ?("|”|in\.?|inch)?', re.IGNORECASE)
_MESH = re.compile(r"(?:no\.?|#|№) ?(.+)|(.+?) ?(?:#|mesh)", re.IGNORECASE)


class Opening(NamedTuple):
    """In metres: 0 for the pan, and None for a blank."""

    size: float | None
    is_under: bool = False  # what passes this size
    upper: float | None = None  # for what lies between this size and a coarser

    @property
    def is_class(self) -> bool:
        return self.upper is not None


def is_pan(cell: Cell) -> bool:
    """Such as "Pan" or "Receiver/pan"."""
    return all(part in PAN for part in stem(cell).split("/"))


def check_bare_sizes(table: str, cells: Sequence[Cell]) -> None:
    """Refuse sizes that cannot be in metres, if the usual hint to write [mm] might be wrong."""
    sizes = {abs(cell) for cell in cells if isinstance(cell, float | int) and cell}
    if max(sizes, default=0) < _SURELY_MILLIMETRES:
        return
    units = "[µm]" if max(sizes) > _COARSEST_MILLIMETRES else "[mm] or [µm], whichever is meant,"
    mend = f"write {units} in the label"
    if any(sizes <= series.keys() for series in MESHES.values()):
        mend = f'if these are sieve numbers, head them "US mesh" or "Tyler mesh"; if not, {mend}'
    raise InputError(f"{table}: a size of {max(sizes):g} has no unit, and cannot be in metres; {mend}")


def opening_in(label: Label, cell: Cell) -> Opening:
    if is_pan(cell):
        return Opening(0.0)
    is_signed = label.quantity.name == "phi"
    if isinstance(cell, str) and len(cell) <= MAX_LABEL_LENGTH and not (is_signed or error_in(cell)):
        text = tidy(cell)
        if bounds := _CLASS.fullmatch(text):
            ends = (f"{bounds[1]} {bounds[2] or bounds[4]}", f"{bounds[3]} {bounds[4]}")
            lower, upper = sorted(_size(label, end.strip()) or 0.0 for end in ends)
            return Opening(lower, upper=upper)
        if (sign := _UNDER.match(text) or _OVER.match(text)) and text[sign.end() :]:
            return Opening(_size(label, text[sign.end() :]), is_under=sign.re is _UNDER)
    if isinstance(cell, float | int) and cell < 0 and not is_signed:
        return Opening(_size(label, -cell), is_under=True)
    return Opening(_size(label, cell))


def _size(label: Label, cell: Cell) -> float | None:
    scale, unit = label.quantity.name, label.unit
    is_numbered = scale.endswith("mesh")
    if isinstance(cell, str) and len(cell) <= MAX_LABEL_LENGTH and not error_in(cell):
        text = tidy(cell)
        if (metric := _METRIC.search(text)) and (scale != "size" or "(" in text or _MESH.match(text)):
            return _number(_SIZE, "", metric[0])
        inches = _INCHES.fullmatch(text)
        # With no inch sign, 3 1/2 is a sieve's number.
        if inches and (inches[4] or unit.startswith("in") or (is_numbered and not inches[1])):
            return (int(inches[1] or 0) + int(inches[2]) / int(inches[3])) * _INCH
        if is_numbered and text.endswith(('"', "”", "in", "in.", "inch")):
            return _number(_SIZE, "", text)
        if mesh := _MESH.fullmatch(text):
            cell, is_numbered = mesh[1] or mesh[2], True
    if scale == "size" and not is_numbered:
        return _number(_SIZE, unit, cell)
    number = _number(_NUMBER, "", cell)
    if number is None or (number == 0 and is_numbered):
        return number
    if scale == "phi" and not is_numbered:
        return 1e-3 * 2 ** -min(max(number, -100), 100)
    if scale not in MESHES:
        raise InputError(
            f'sieve number {number:g} may be of either series; head its column "US mesh" or "Tyler mesh", '
            "or give the openings"
        )
    if number not in MESHES[scale]:
        raise InputError(f"{quoted(cell)} is no {scale}; check the series, or give the opening, as in 0.5 mm")
    return MESHES[scale][number]


def _number(quantity: Quantity, unit: str, cell: Cell) -> float | None:
    entry = read_cell(quantity, unit, cell)
    if isinstance(entry, Unreadable):
        raise InputError(entry.reason)
    assert not isinstance(entry, str)
    return entry
