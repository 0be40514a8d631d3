"""A short hash of a case's inputs in SI, by which a printed sheet can be matched to them.

Signed sheets carry it, so the text that is hashed must never change: `name=value` lines in
order of name, numbers to ten significant figures, text without case, spaces or dashes.
Names that only those tell apart, such as P-1-2 and P-12, are hashed as they are written.
"""

from hashlib import sha256

import numpy as np

from hydroxl.cases.given import Given, Input, Unreadable, bare
from hydroxl.cases.inputs.released import INPUT_NAMES
from hydroxl.cases.inputs.route import CENTRIFUGAL, ROUTES
from hydroxl.cases.table import Table
from hydroxl.media.pump_curve import curves_of
from hydroxl.physics.arrays import Text

_RELEASED = frozenset(INPUT_NAMES.split())
# The inputs and columns in which the user names things of one kind.
_PUMP_NAMES = ("pump",)
_NODE_NAMES = ("from", "to", "name", "open_outlets")
# Fixed here, as fingerprints must not follow a change to the review that warns beyond it.
_AGREED_POWER = 0.1


def _hashed(given: Given) -> dict[str, Input]:
    """A formula that 0.1.0 could answer is hashed without that release's remarks, if they still change nothing."""
    values = {name: value for name, value in given.values.items() if name != "units"}
    remarks = {"pump"}
    if isinstance(kind := values.get("pump_type"), str) and bare(kind) == CENTRIFUGAL:
        remarks.add("pump_type")
    curve = values.get("pump_curve")
    if not values.keys() <= _RELEASED | remarks:
        return values
    if isinstance(curve, Table):
        if _is_keyed(curve) or _names_another_pump(values, curve) or _uses_power(given, curve):
            return values
        columns = {name: cells for name, cells in curve.columns.items() if name not in ("pump", "power")}
        values["pump_curve"] = Table(given.quantities["pump_curve"], columns)
    return {name: value for name, value in values.items() if name not in remarks}


def _is_keyed(curve: Table) -> bool:
    """Whether it may hold several curves, in which a blank repeats the entry above."""
    names = set(curve.columns.get("pump", ())) - {None}
    return len(names) > 1 or "speed" in curve.columns or "impeller_diameter" in curve.columns


def _names_another_pump(values: dict[str, Input], curve: Table) -> bool:
    return "pump" in curve.columns and len(set(map(bare, _names(values, _PUMP_NAMES)))) > 1


def _uses_power(given: Given, curve: Table) -> bool:
    """A power column changes nothing only beside an efficiency column that it agrees with at every point."""
    if "power" not in curve.columns:
        return False
    if "efficiency" not in curve.columns or given.has("pump_efficiency"):
        return True
    (points,) = curves_of(curve)
    stated = points.columns["efficiency"]
    with np.errstate(all="ignore"):
        return not (abs(points.efficiencies_by_power - stated) <= _AGREED_POWER * stated).all()


def _names(values: dict[str, Input], titles: tuple[str, ...]) -> set[str]:
    """The text under these titles, as inputs and as columns of any table."""
    tables = [value for value in values.values() if isinstance(value, Table)]
    cells = (cell for table in tables for title in titles for cell in table.columns.get(title, ()))
    return {text for text in (*map(values.get, titles), *cells) if isinstance(text, str)}


def _exact_titles(values: dict[str, Input]) -> set[str]:
    """Where two names would be hashed alike, though the calculation tells them apart."""
    pumps = _names({"pump_curve": values.get("pump_curve", "")}, _PUMP_NAMES)
    written = _names({"branches": values.get("branches", "")}, _NODE_NAMES)
    nodes = {" ".join(name.casefold().split()) for name in written}
    kinds = ((_PUMP_NAMES, pumps), (_NODE_NAMES, nodes))
    return {title for titles, names in kinds if len(set(map(bare, names))) < len(names) for title in titles}


def fingerprint(given: Given) -> Text:
    values = _hashed(given)
    exact = _exact_titles(values)
    columns = [_lines(name, value, exact) for name, value in sorted(values.items())]
    count = max(map(len, columns), default=1)
    cases = zip(*(column * (count // len(column)) for column in columns), strict=True) if columns else [()]
    digests = [sha256("\n".join(case).encode(errors="replace")).hexdigest()[:12].upper() for case in cases]
    # The dashes keep a spreadsheet from reading it as a number.
    prints = [f"{digest[:4]}-{digest[4:8]}-{digest[8:]}" for digest in digests]
    return prints[0] if count == 1 else np.array(prints, dtype=object)


def _lines(name: str, value: Input, exact: set[str]) -> list[str]:
    entries = value.tolist() if isinstance(value, np.ndarray) else [value]
    return [f"{name}={_spelled(name, entry, exact)}" for entry in entries]


def _spelled(title: str, value: Input, exact: set[str]) -> str:
    if isinstance(value, Unreadable):
        return "?"
    if isinstance(value, Table):
        rows = [
            ",".join(f"{name}:{_spelled(name, row[name], exact)}" for name in sorted(row))
            for row in value.rows()
        ]
        has_order = value.name in ROUTES or (value.name == "pump_curve" and _is_keyed(value))
        return ";".join(rows if has_order else sorted(rows))
    if isinstance(value, str):
        return repr(value) if title in exact else bare(value)
    return f"{value + 0.0:.9e}"
