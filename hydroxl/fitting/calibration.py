"""A model's constants from loop or plant readings."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Column, Source, shape_of
from hydroxl.cases.engine import answer
from hydroxl.cases.given import Given, Unreadable, bare, split_names
from hydroxl.cases.quantity import Quantity, by_name, nearest
from hydroxl.cases.question import Question
from hydroxl.cases.report import Fault, InputError, MissingInput
from hydroxl.cases.work import check_work, route_rows
from hydroxl.fitting.estimation import Estimate, Unknown, estimate, listed
from hydroxl.fitting.readings import (
    DEPOSITION,
    LOSSES,
    PREDICTED,
    READING,
    READING_INPUTS,
    RESIDUALS,
    SUBJECT,
    is_column,
    measured_among,
)
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats, Mask

FITTABLE = {
    name: quantity
    for name, quantity in INPUTS.items()
    if not (quantity.is_text or quantity.columns or quantity.allowed.whole or name in LOSSES)
}
# Where to start for the constants that have neither a default nor a usual span.
_TYPICAL = {
    "friction_coefficient": 0.25,
    "friction_exponent": 0.22,
    "log_friction_a": 0.31,
    "log_friction_b": 0.15,
    "roughness": 45e-6,
    "critical_velocity": 2.5,
    "particle_size": 2e-4,
    "yield_stress": 10.0,
    "consistency": 0.3,
    "flow_index": 0.7,
}
_LOOSE = 0.25
_FAR = 0.15
_FEW_SPARE = 3

R_SQUARED = Quantity("r_squared", "", "R², the share of the readings' variance that the fit explains")
RMS_ERROR = Quantity("rms_error", "", "Root mean square of the residuals")
_MODEL = Quantity(
    "model", "", "The model calibrated; a critical model if critical_velocity was measured", is_text=True
)
# What can be asked of a calibration, besides each constant by its name.
CALIBRATION = replace(READING, outputs=by_name((RESIDUALS, PREDICTED, R_SQUARED, RMS_ERROR, _MODEL)))


@dataclass(frozen=True)
class Calibration:
    """In SI. `constants` are keywords for any other function; `model_input` is the one that takes `model`.

    `model_input` is empty if the readings were of the carrier alone, which any model describes alike.
    """

    constants: dict[str, float]
    standard_errors: dict[str, float]
    residuals: Floats
    predicted: Floats
    r_squared: float
    rms_error: float
    model: str
    model_input: str
    status: str


def calibration_of(inputs: Mapping[str, Source], blank: Mask = False) -> Calibration:
    """`blank` cases are no readings; their residuals are NaN."""
    readings = _Readings(inputs, blank)
    names = _named(inputs)
    model, role, default = readings.subject(names)
    unknowns = [readings.unknown(name) for name in names or default]
    start = {unknown.name: unknown.start for unknown in unknowns}
    readings.checked(READING, start, ["predicted", "residuals"])
    measured = readings.numbers(readings.measured)
    found = estimate(readings.predict, measured, unknowns)

    predicted = readings.predict(found.values)
    squares, variation = np.sum((measured - predicted) ** 2), np.sum((measured - measured.mean()) ** 2)
    rounding = 1e-20 * (measured @ measured)
    doubts = [*_doubts_of_fit(found, len(measured)), *readings.doubts(found.values, measured, predicted)]
    if not names and "particle_size" in found.values:
        doubts.insert(0, f"{model} has no constant of its own, so an effective particle_size is fitted; use it "
                         "for the critical velocity only")  # fmt: skip
    return Calibration(
        found.values,
        found.standard_errors,
        readings.spread(measured - predicted),
        readings.spread(predicted),
        float(1 - squares / variation if variation > rounding else squares <= rounding),
        sqrt(squares / len(measured)),
        model,
        "" if role == "carrier" else role,
        "Warning: " + "; ".join(doubts) if doubts else "OK",
    )


def measured_in(inputs: Mapping[str, Source]) -> str:
    """The name of the input that holds the measurements."""
    if "measured" in inputs:
        name = _one_text(inputs, "measured")
        if not is_column(inputs.get(name)):
            raise MissingInput(f"measured is {name}, but there is no such column; give one value a reading")
        return name
    names = measured_among(inputs)
    if len(names) > 1:
        raise InputError(
            f'{listed(names)} are each a column of readings; name one, as in "measured", "{names[0]}"'
        )
    if not names:
        raise MissingInput(
            f"the readings need a measured column of several rows: {', '.join(LOSSES)} or {DEPOSITION}"
        )
    return names[0]


def _one_text(inputs: Mapping[str, Source], name: str) -> str:
    source = inputs[name]
    if isinstance(source, (Column, np.ndarray)):
        raise InputError(f"{name} is for all the readings together; give it once, outside their table")
    return Given({name: source}, READING_INPUTS).text(name)


def _named(inputs: Mapping[str, Source]) -> list[str]:
    """The constants that `fit` names, if any."""
    known = {bare(name): name for name in FITTABLE}
    written = split_names(_one_text(inputs, "fit")) if "fit" in inputs else []
    for name in written:
        if bare(name) not in known:
            raise InputError(
                f'fit names "{name[:60]}", which is no constant that can be fitted{nearest(name, FITTABLE)}'
            )
    return list(dict.fromkeys(known[bare(name)] for name in written))


def _typical(quantity: Quantity) -> float:
    if quantity.name in _TYPICAL:
        return _TYPICAL[quantity.name]
    if isinstance(quantity.default, float) and quantity.default > 0:
        return quantity.default
    if quantity.usual and 0 < quantity.usual.low * quantity.usual.high < inf:
        return sqrt(quantity.usual.low * quantity.usual.high)
    low = max(quantity.allowed.low, 0.0)
    return float(low + min((quantity.allowed.high - low) / 4, 1))


def _doubts_of_fit(found: Estimate, count: int) -> list[str]:
    doubts = [
        f"{name} is loosely determined, to ±{share:.0%}; add readings over a wider range"
        for name, value in found.values.items()
        if (share := found.standard_errors[name] / abs(value)) > _LOOSE
    ]
    if count < len(found.values) + _FEW_SPARE:
        enough = len(found.values) + _FEW_SPARE
        doubts.append(f"standard errors from only {count} readings are unreliable; take {enough} or more")
    return doubts


class _Readings:
    """The cases in one line, without the blank ones. Messages number them as they were given, from 1."""

    def __init__(self, inputs: Mapping[str, Source], blank: Mask) -> None:
        self.measured = measured_in(inputs)
        self._shape = shape_of(inputs)
        column = inputs[self.measured]
        if np.size(column.values if isinstance(column, Column) else np.asarray(column)) != np.prod(
            self._shape
        ):
            raise InputError(
                f"another input varies across the {self.measured} column, so a reading would count more than "
                "once; give each input one value, or one value a reading"
            )
        self._rows = np.flatnonzero(~np.broadcast_to(blank, self._shape))
        if not len(self._rows):
            raise MissingInput("there are no readings; give one row for each")
        # A fit solves its readings some 30 times.
        check_work(30, readings=len(self._rows), **route_rows(inputs))
        self._inputs = {name: self._kept(source) for name, source in inputs.items()} | {
            "measured": self.measured
        }

    def _kept(self, source: Source) -> Source:
        def kept(part: NDArray[Any]) -> NDArray[Any]:
            return np.broadcast_to(part, self._shape).reshape(-1)[self._rows]

        if not isinstance(source, Column):
            return kept(source) if isinstance(source, np.ndarray) else source
        values, *gaps = source
        return Column(kept(values), *(None if part is None else kept(part) for part in gaps))

    def spread(self, values: Floats) -> Floats:
        """Back in the shape in which the cases came."""
        cases = np.full(self._shape, np.nan)
        cases.reshape(-1)[self._rows] = values
        return cases

    def numbers(self, name: str) -> Floats:
        """The values of one input that are not blank."""
        source = self._inputs.get(name)
        if isinstance(source, Column):
            return np.asarray(source.values if source.blank is None else source.values[~source.blank])
        return np.atleast_1d(source) if isinstance(source, (float, np.ndarray)) else np.empty(0)

    def _varies(self, name: str) -> bool:
        values = self.numbers(name)
        return bool(len(values)) and not np.allclose(values, values[0], rtol=1e-9, atol=0)

    def _with(self, constants: Mapping[str, float]) -> dict[str, Source]:
        """The constants override other inputs, just as they will when the result is fed to a formula."""
        replaced = {other for name in constants for other in INPUTS[name].replaces} - {self.measured}
        return {**{name: value for name, value in self._inputs.items() if name not in replaced}, **constants}

    def predict(self, constants: Mapping[str, float]) -> Floats:
        predicted: Floats = answer(READING, self._with(constants), ["predicted"]).values["predicted"]
        return predicted

    def checked(
        self, question: Question, constants: Mapping[str, float], names: Sequence[str]
    ) -> dict[str, Any]:
        """The outputs, or an error for the first reading that fails."""
        found = answer(question, self._with(constants), names)
        if not found.faults:
            return found.values
        faults = np.max([np.asarray(each) for each in found.faults.values()], axis=0)
        bad = np.flatnonzero(faults)
        status = np.asarray(answer(question, self._with(constants), names, with_status=True).status)
        reason = status[bad[0]].removeprefix("Error: ")
        error = InputError(reason if (status == status[0]).all() else f"{self._which(bad)}: {reason}")
        error.fault = Fault(faults[bad[0]])
        raise error

    def _which(self, some: NDArray[np.intp]) -> str:
        first = f"reading {self._rows[some[0]] + 1}"
        return f"{first} (and {len(some) - 1} more)" if len(some) > 1 else first

    def subject(self, names: Iterable[str]) -> tuple[str, str, list[str]]:
        """The model, the input that chooses it, and what is fitted unless `fit` says otherwise."""
        starts = {name: self.unknown(name).start for name in names}
        found = self.checked(SUBJECT, starts, list(SUBJECT.outputs))
        subjects = sorted(set(zip(*found.values(), strict=True)))
        subjects = [subject for subject in subjects if subject[1] != "carrier"] or subjects
        models = sorted({model for model, *_ in subjects})
        if len(models) > 1:
            raise InputError(
                f"the readings are for several models, {listed(models)}; calibrate one at a time"
            )
        model, role, default = subjects[0]
        return model, role, split_names(default)

    def unknown(self, name: str) -> Unknown:
        """A value given for the constant is where the search starts."""
        if name == self.measured:
            raise InputError(f"{name} is what was measured, so it cannot be fitted; name a constant in fit")
        quantity, source = INPUTS[name], self._inputs.get(name)
        if isinstance(source, (str, Unreadable)):
            Given({name: source}, INPUTS).number(name)
        values = self.numbers(name)
        for value in values[~np.asarray(quantity.allowed.holds(values))][:1]:
            error = InputError(
                f"{name} starts from {value:.6g} but must be a number, {quantity.allowed.words}"
            )
            error.fault = Fault.MALFORMED if np.isnan(value) else Fault.IMPOSSIBLE
            raise error
        if self._varies(name):
            raise InputError(
                f"{name} differs between the readings, so it cannot be fitted as one constant; take out its "
                "column, or name another constant in fit"
            )
        start = float(values[0]) if len(values) else _typical(quantity)
        return Unknown(name, quantity.allowed, start, abs(start) or _typical(quantity))

    def doubts(self, constants: Mapping[str, float], measured: Floats, predicted: Floats) -> list[str]:
        doubts = []
        misses = abs(measured - predicted) / np.maximum(abs(predicted), 0.01 * abs(measured).max() or 1)
        if far := np.count_nonzero(misses > _FAR):
            worst = np.argsort(-misses)[:far]
            doubts.append(
                f"{self._which(worst)} lies more than 15% from the fit, by {misses.max():.0%}; check the "
                "residuals, or try another model"
            )
        varied = [name for name in ("diameter", "cv", "cw", "slurry_density") if self._varies(name)]
        for name in constants.keys() & {DEPOSITION, "yield_stress"}:
            if causes := [cause for cause in varied if name == DEPOSITION or cause != "diameter"]:
                doubts.append(
                    f"one {name} is fitted, but it changes with {listed(causes)}; fit each set by itself"
                )
        status = np.asarray(answer(READING, self._with(constants), [], with_status=True).status)
        warned = np.flatnonzero(status != "OK")
        if len(warned):
            warning = status[warned[0]].removeprefix("Warning: ")
            doubts.append(warning if (status == status[0]).all() else f"{self._which(warned)}: {warning}")
        return doubts
