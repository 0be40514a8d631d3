"""A table of pumps' performance on water, split into its curves."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.given import bare
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.physics import pumps
from hydroxl.physics.arrays import GRAVITY, NAN, Floats, Real

FIT_TOLERANCE = 0.03
# Makers test on cold water.
WATER_WEIGHT = 998.2 * GRAVITY
# From one test point to the next, a motor slows by less than this.
_MOTOR_SLIP = 0.025
# A last head of 0 is filler if the other points lead to more than this share of the highest head there.
_MOST_HEAD_AT_RUN_OUT = 0.3
_POWER_OF_SPEED = {"flow": 1, "head": 2, "efficiency": 0, "npsh_required": 2, "power": 3}
_TELL_APART = "if it holds several curves, tell them apart by a pump, speed or impeller_diameter column"


class CurveKey(NamedTuple):
    """What sets a curve apart. Empty or NaN where the table does not say."""

    pump: str
    speed: float
    impeller_diameter: float

    @property
    def figures(self) -> tuple[str, str]:
        return (
            f"{self.speed:g} rpm" if self.speed > 0 else "",
            f"{1000 * self.impeller_diameter:.4g} mm" if self.impeller_diameter > 0 else "",
        )

    @property
    def own_name(self) -> str:
        """Empty if the name only repeats a figure, as that of a column headed "Head 1450 rpm" does."""
        return "" if bare(self.pump) in map(bare, self.figures) else self.pump


class PumpCurve:
    """One curve's points. They are checked only if the curve is used."""

    def __init__(self, name: str, key: CurveKey, columns: dict[str, Floats]) -> None:
        self.name = name
        self.key = key
        order = np.argsort(columns["flow"])
        order = order[: _tested_points(columns["flow"][order], columns["head"][order])]
        columns = _without_filler(columns)
        columns = {name: values[order] for name, values in columns.items()}
        self.columns = {name: values for name, values in columns.items() if not np.isnan(values).all()}
        self.flows = self.columns["flow"]
        self.fit_at = lru_cache(maxsize=16)(self.fit)

    @lazy
    def heads(self) -> Floats:
        heads = self.columns["head"]
        if len(heads) < 3:
            raise InputError(f"{self.name} needs three or more points, and has {len(heads)}")
        if (np.diff(self.flows) == 0).any():
            raise InputError(
                f"{self.name} gives one flow twice; keep one point for each flow, or, {_TELL_APART}"
            )
        if len(gaps := np.flatnonzero((heads[:-1] == 0) & (heads[1:] > 0))):
            raise InputError(
                f"{self.name} has a head of 0 at {self.flows[gaps[0]]:.4g} m3/s and more at a higher flow; "
                "leave out a point that was not tested"
            )
        steps = np.diff(heads)
        rebounds = (steps[:-1] < 0) & (steps[1:] > FIT_TOLERANCE * heads.max())
        if rebounds.sum() > 1:
            raise InputError(
                f"{self.name} seems to hold two curves, as its head zigzags with flow; {_TELL_APART}"
            )
        # A hump near shut-off is real; a curve that ends no lower than it starts is not.
        if heads[-1] >= heads[0] or heads[-1] > heads[-2]:
            raise InputError(
                f"the head in {self.name} is level or rising with flow; it must fall (flow first, then head)"
            )
        return heads

    def fit(self, exponent: Real | None) -> pumps.PowerCurve:
        """γ − αQ^q, with the best q if `exponent` is None."""
        if exponent is None:
            exponent = np.float64(pumps.best_exponent(self.flows, self.heads))
        return pumps.fit_power_curve(self.flows, self.heads, exponent)

    @lazy
    def interpolated(self) -> pumps.InterpolatedCurve:
        return pumps.InterpolatedCurve(self.flows, self.heads)

    def column_at(self, name: str, flow: Real) -> Real:
        return self.between(self.columns[name], flow) if name in self.columns else NAN * flow

    def between(self, values: Floats, flow: Real) -> Real:
        """Straight between the points that have a value, NaN outside them."""
        known = ~np.isnan(values)
        if not known.any():
            return NAN * flow
        value: Real = np.interp(flow, self.flows[known], values[known], left=np.nan, right=np.nan)
        return value

    @lazy
    def efficiencies_by_power(self) -> Floats:
        """At each point; NaN where the power is blank."""
        return WATER_WEIGHT * self.flows * self.heads / self.columns.get("power", NAN)

    @lazy
    def best_flow(self) -> Real:
        """That of the most efficient point. NaN unless the efficiency is seen to fall on both sides."""
        values = self.columns.get("efficiency", self.efficiencies_by_power)
        known = ~np.isnan(values)
        flows, values = self.flows[known], values[known]
        best = values == values.max(initial=0)
        return NAN if not best.any() or best[0] or best[-1] else np.float64(flows[best].mean())


@lru_cache(maxsize=64)
def curves_of(table: Table) -> tuple[PumpCurve, ...]:
    """The table's curves: pumps and impellers as they first appear, and each one's speeds ascending."""
    columns = {name: table.numbers(name) for name in _POWER_OF_SPEED if name in table.columns}
    families: dict[tuple[Entry, Entry], list[int]] = {}
    pumps_named, impellers = _held(table, "pump"), _held(table, "impeller_diameter")
    for row, family in enumerate(zip(pumps_named, impellers, strict=True)):
        families.setdefault(family, []).append(row)
    speeds = np.array(_held(table, "speed"), dtype=float)
    parts = [
        (CurveKey(str(pump or ""), speed, float(impeller or NAN)), rows)
        for (pump, impeller), family in families.items()
        for speed, rows in _by_speed(speeds, np.array(family))
    ]
    curves = []
    for key, rows in parts:
        ratio = np.nan_to_num(key.speed / speeds[rows], nan=1.0)
        points = {name: values[rows] * ratio ** _POWER_OF_SPEED[name] for name, values in columns.items()}
        curves.append(
            PumpCurve(table.name if len(parts) == 1 else f"{table.name} ({spoken(key)})", key, points)
        )
    return tuple(curves)


def _tested_points(flows: Floats, heads: Floats) -> int:
    """How many come before the closing zeros. The first of those counts, if the curve runs out toward it."""
    count = len(np.trim_zeros(heads, "b"))
    if count == len(heads) or count < 3 or (np.diff(flows) == 0).any():
        return len(heads)
    tested = flows[:count], heads[:count]
    expected = pumps.fit_power_curve(*tested, np.float64(pumps.best_exponent(*tested))).head(flows[count])
    return count if expected > _MOST_HEAD_AT_RUN_OUT * heads.max() else count + 1


def _without_filler(columns: dict[str, Floats]) -> dict[str, Floats]:
    """Makers write 0 for "not tested". Only an efficiency can truly be 0, where there is no flow or no head."""
    is_working = (columns["flow"] > 0) & (columns["head"] > 0)
    # A column of nothing but zeros has no true ones.
    is_untested = is_working | ~(columns.get("efficiency", is_working) > 0).any()
    cannot_be_zero = {"npsh_required": True, "power": True, "efficiency": is_untested}
    return {
        name: np.where((values == 0) & cannot_be_zero.get(name, False), NAN, values)
        for name, values in columns.items()
    }


def _held(table: Table, name: str) -> list[Entry]:
    """A column in which a blank repeats the entry above, as under a merged cell, until the next pump."""
    blanks = (None,) * table.row_count
    entries, names = table.columns.get(name, blanks), table.columns.get("pump", blanks)
    stated = set(entries) - {None}
    if len(stated) == 1 and len(set(names) - {None}) <= 1:
        return [*stated] * table.row_count
    held: list[Entry] = []
    last_pump: Entry = None
    for entry, pump in zip(entries, names, strict=True):
        continues = entry is None and held and pump in (None, last_pump)
        held.append(held[-1] if continues else entry)
        last_pump = pump or last_pump
    return held


def _by_speed(speeds: Floats, rows: NDArray[np.intp]) -> list[tuple[float, NDArray[np.intp]]]:
    """One pump's rows by speed. A test sheet's slightly differing speeds are one curve, at their median."""
    distinct, which, counts = np.unique(speeds[rows], return_inverse=True, return_counts=True)
    are_curves = (counts[1:] >= 3) & (counts[:-1] >= 3)
    joined = (distinct[1:] <= distinct[:-1] * (1 + _MOTOR_SLIP)) & ~are_curves
    groups = np.cumsum([0, *~joined])[which]
    return [(float(np.median(speeds[rows[groups == at]])), rows[groups == at]) for at in np.unique(groups)]


def spoken(key: CurveKey) -> str:
    name = key.own_name and f'"{key.own_name[:40]}"'
    return " ".join(filter(None, (name, *key.figures))) or "unnamed"
