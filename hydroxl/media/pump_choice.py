"""Which of a table's curves each case runs on, and what that curve gives."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.concerns import PUMP_RANGE
from hydroxl.cases.given import Given, bare
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, InputError
from hydroxl.cases.table import Table
from hydroxl.media.pump_curve import FIT_TOLERANCE, WATER_WEIGHT, PumpCurve, curves_of, spoken
from hydroxl.physics import pumps
from hydroxl.physics.arrays import NAN, Floats, Real, absolute, anywhere, where

# A size in inches is a rounded size in millimetres.
_SAME = 0.01
_POWER_TOLERANCE = 0.1
_MOST_LISTED = 8
_NO_CURVE = -1
_NO_FIT = pumps.PowerCurve(NAN, NAN, NAN)


class ChosenCurve:
    """Chosen by `pump`, then `impeller_diameter`, then `curve_speed` or the speed nearest to `pump_speed`."""

    def __init__(self, given: Given, table: Table) -> None:
        self.given = given
        self.name = table.name
        curves = curves_of(table)
        self._curves = self._named(curves) if given.has("pump") else curves
        self._index: int | NDArray[np.intp] = 0
        self._used = {0: self._curves[0]}
        self.rpm: Real | None = None
        self.impeller_diameter: Real | None = None
        key = self._curves[0].key
        if len(self._curves) > 1 or key.speed > 0 or key.impeller_diameter > 0:
            self._index = self._choose()
            self._used = {at: self._curves[at] for at in np.unique(self._index).tolist() if at != _NO_CURVE}
            self.rpm, self.impeller_diameter = self._stated("speed"), self._stated("impeller_diameter")

    def _named(self, curves: Sequence[PumpCurve]) -> Sequence[PumpCurve]:
        wanted = self.given.text("pump")
        named = [curve for curve in curves if curve.key.pump == wanted] or [
            curve for curve in curves if bare(curve.key.pump) == bare(wanted)
        ]
        if named:
            return named
        if not any(curve.key.pump for curve in curves):
            return curves  # the name is then only a label
        if len(curves) == 1:
            template = 'pump is "{}", but the one curve in {}, which is used, is named "{}"'
            self.given.warn(True, template, wanted[:40], self.name, curves[0].key.pump)
            return curves
        raise InputError(f'pump "{wanted[:40]}" is not in {self.name}, which holds {_listed(curves)}')

    def _choose(self) -> int | NDArray[np.intp]:
        given, curves = self.given, self._curves
        # The last axis runs over the curves.
        fits = np.ones(len(curves), dtype=bool)
        for name, field in (("impeller_diameter", "impeller_diameter"), ("curve_speed", "speed")):
            distance = self._distance(name, field)
            if distance is not None:
                fits = _nearest(fits, distance) & (distance <= _SAME)
                template = "{} is {:.6g} {} but {} has no curve for it; it holds {}"
                details = name, given.number(name), given.quantities[name].unit, self.name, _listed(curves)
                given.refuse(~fits.any(axis=-1), NAN, template, *details, fault=Fault.MALFORMED)
        several = self._undecided(fits)
        if (distance := self._distance("pump_speed", "speed")) is not None:
            fits = _nearest(fits, distance)
            # Among unlike pumps, only a speed that one of them alone is listed at can choose.
            several = several & ((fits & (distance <= _SAME)).sum(axis=-1) != 1)
        else:
            several = several | (fits.sum(axis=-1) > 1)
        template = "{} holds {} curves ({}); choose one by {}"
        given.refuse(
            several,
            NAN,
            template,
            self.name,
            len(curves),
            _listed(curves),
            self._choosers,
            fault=Fault.MALFORMED,
        )
        index = np.where(fits.any(axis=-1) & ~several, fits.argmax(axis=-1), _NO_CURVE)
        return index if index.ndim else int(index)

    def _distance(self, name: str, field: str) -> Floats | None:
        """From an input to each curve's own figure, relatively; None if either is not stated."""
        figures = np.array([getattr(curve.key, field) for curve in self._curves])
        if not self.given.has(name) or np.isnan(figures).all():
            return None
        distance: Floats = np.abs(np.log(np.asarray(self.given.number(name))[..., None] / figures))
        return distance

    def _undecided(self, fits: NDArray[np.bool_]) -> NDArray[np.bool_]:
        """Where the curves that fit differ in more than speed, so that the nearest speed must not settle it."""
        families = [(curve.key.own_name, str(curve.key.impeller_diameter)) for curve in self._curves]
        codes = np.array([families.index(family) for family in families])
        return np.asarray((fits & (codes != codes[fits.argmax(axis=-1)][..., None])).any(axis=-1))[()]

    @property
    def _choosers(self) -> str:
        columns = zip(*(map(str, curve.key) for curve in self._curves), strict=True)
        names = ("pump", "pump_speed", "impeller_diameter")
        counts = {name: len(set(column)) for name, column in zip(names, columns, strict=True)}
        enough = [name for name, count in counts.items() if count == len(self._curves)]
        return " or ".join(enough) or " and ".join(name for name, count in counts.items() if count > 1)

    def _each(self, read: Callable[[PumpCurve], Real]) -> Real:
        """What each case's own curve gives; NaN where it has none."""
        value: Real = NAN
        for index, curve in self._used.items():
            value = where(self._index == index, read(curve), value)
        return value

    def _stated(self, field: str) -> Real | None:
        if not any(getattr(curve.key, field) > 0 for curve in self._curves):
            return None
        return self._each(lambda curve: np.float64(getattr(curve.key, field)))

    @lazy
    def flows(self) -> tuple[Real, Real]:
        """The least and the greatest in the data."""
        return self._each(lambda curve: curve.flows[0]), self._each(lambda curve: curve.flows[-1])

    @lazy
    def best_flow(self) -> Real:
        return self._each(lambda curve: curve.best_flow)

    def has(self, column: str) -> bool:
        return any(column in curve.columns for curve in self._curves)

    def column_at(self, column: str, flow: Real) -> Real:
        return self._each(lambda curve: curve.column_at(column, flow))

    def head(self, flow: Real) -> Real:
        """Through every point."""
        return self._each(lambda curve: curve.interpolated.head(flow))

    def fit(self, exponent: Real | None) -> pumps.PowerCurve:
        """γ − αQ^q, with the best q if `exponent` is None."""
        fit = _NO_FIT
        for index, curve in self._used.items():
            own = curve.fit(exponent) if isinstance(exponent, np.ndarray) else curve.fit_at(exponent)
            chosen = self._index == index
            fit = own if chosen is True else pumps.PowerCurve(*map(where, [chosen] * 3, own, fit))
        if not anywhere(rising := fit.coefficient <= 0):
            return fit
        template = "the fit to {} has a rising head; give more of the falling part, or interpolate the curve"
        return fit._replace(shutoff_head=self.given.refuse(rising, fit.shutoff_head, template, self.name))

    def largest_miss(self, fit: pumps.PowerCurve) -> Real:
        return self._each(lambda curve: pumps.largest_miss(fit, curve.flows, curve.heads))

    def efficiency_at(self, flow: Real, head: Real) -> Real:
        """By the efficiency column, or else by the power, which is what runs straight between points."""

        def read(curve: PumpCurve) -> Real:
            if "efficiency" in curve.columns:
                return curve.column_at("efficiency", flow)
            if (curve.efficiencies_by_power > 1).any():
                raise InputError(
                    f"the power in {curve.name} is less than the water receives; bare numbers are W, "
                    "so write [kW] or [hp] in its heading"
                )
            return WATER_WEIGHT * flow * head / curve.column_at("power", flow)

        return self._each(read)

    def review_fit(self, fit: pumps.PowerCurve) -> None:
        miss = self.largest_miss(fit)
        self.given.warn(
            miss > FIT_TOLERANCE,
            "the pump fit misses a point of the curve by {:.1%} of the shut-off head, more than 3 %; "
            'give "pump_fit", "interpolate"',
            miss,
            check=PUMP_RANGE,
        )

    def review_flow(self, flow: Real) -> None:
        low, high = self.flows
        self.given.warn(
            (flow < low * (1 - 1e-9)) | (flow > high * (1 + 1e-9)),
            "a pump flow of {:.4g} m3/s is beyond the pump's data, {:.4g} to {:.4g} m3/s; extend the curve",
            *(flow, low, high),
            check=PUMP_RANGE,
        )

    def review_power(self, flow: Real, efficiency: Real) -> None:
        """Doubt a power column that the efficiency in use contradicts."""
        implied = self._each(lambda curve: curve.between(curve.efficiencies_by_power, flow))
        self.given.warn(
            absolute(implied / efficiency - 1) > _POWER_TOLERANCE,
            "the power column of {} means an efficiency of {:.3g}, but {:.3g} is given and used; "
            "check that the power is at the shaft, on water, and in the unit of its heading",
            *(self.name, implied, efficiency),
            check=PUMP_RANGE,
        )


def _nearest(fits: NDArray[np.bool_], distance: Floats) -> NDArray[np.bool_]:
    least = np.where(fits & (distance == distance), distance, np.inf).min(axis=-1, keepdims=True)
    nearest: NDArray[np.bool_] = fits & (distance == least)
    return nearest


def _listed(curves: Sequence[PumpCurve]) -> str:
    more = ", ..." if len(curves) > _MOST_LISTED else ""
    return ", ".join(spoken(curve.key) for curve in curves[:_MOST_LISTED]) + more


def review_speed(given: Given, ratio: Real) -> None:
    template = "a speed ratio of {:.3g} is outside 0.3 to 1.5, too far for the affinity laws"
    given.warn((ratio < 0.3) | (ratio > 1.5), template, ratio, check=PUMP_RANGE)
