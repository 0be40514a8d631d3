"""The array API: the worksheet functions' inputs as keywords, in SI."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hydroxl.cases.blocks import Source
from hydroxl.cases.engine import Memos, answer, listing_rows
from hydroxl.cases.given import Unreadable
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.inputs.studies import SAMPLED_CHOICES
from hydroxl.cases.quantity import Quantity, nearest
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry, Table
from hydroxl.design import correlations, diameter, mixture, profile
from hydroxl.design.boosters import BOOSTERS
from hydroxl.design.checks.question import CHECK
from hydroxl.design.critical_velocity import CRITICAL_VELOCITY
from hydroxl.design.gradient import GRADIENT
from hydroxl.design.head import HEAD
from hydroxl.design.operating_point import OPERATING_POINT
from hydroxl.design.studies.envelope import ENVELOPE
from hydroxl.design.studies.named_cases import case_table
from hydroxl.design.studies.optimum import OPTIMUM
from hydroxl.design.studies.risk import RISK, Statistic, risk_question
from hydroxl.design.studies.samples import MARGIN, RESULTS
from hydroxl.fitting.calibration import CALIBRATION, Calibration, calibration_of
from hydroxl.physics.arrays import Text, copy_of


class Result:
    """Every output as an attribute, calculated when first read: a scalar, or an array of the inputs' shape.

    A failed case is NaN or empty text. Unknown names, and shapes that do not broadcast, raise InputError.
    """

    def __init__(
        self, question: Question, inputs: Mapping[str, object], charts: tuple[str, ...] = ()
    ) -> None:
        self._question, self._charts = question, charts
        self._inputs = _sources(question, inputs, copy=True)
        self._memos: Memos = {}
        getattr(self, question.primary)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._question.outputs:
            if name in self._question.tables:
                return self.table(name)
            listing = self._question.listing
            if listing and any(column.name == name for column in listing.columns):
                return [row[name] for row in self.table()]
            raise AttributeError(f'there is no output "{name}"{nearest(name, self._question.outputs)}')
        value = answer(self._question, self._inputs, [name], memos=self._memos).values[name]
        setattr(self, name, value)
        return value

    def __dir__(self) -> list[str]:
        return [
            *self._question.outputs,
            *self._question.tables,
            "status",
            "why",
            "explain",
            *(["table"] if self._question.listing else []),
        ]

    def __repr__(self) -> str:
        primary = self._question.primary
        return f"Result({primary}={getattr(self, primary)!r})"

    @property
    def status(self) -> Text:
        """`OK`, `Warning: ...` or `Error: ...` for each case."""
        if "_status" not in vars(self):
            self._status = self.why(self._question.primary)
        return self._status

    def why(self, output: str) -> Text:
        """The status, counting a failure of this output too."""
        getattr(self, output)
        status = answer(self._question, self._inputs, [output], with_status=True, memos=self._memos).status
        assert status is not None
        return status

    def explain(self, *outputs: str) -> list[dict[str, Entry]]:
        """The working of one case, as HT_EXPLAIN gives it: down to these outputs, to "all", or to the first."""
        from hydroxl.working.table import working  # late, as it is seldom wanted

        for output in outputs:
            if output != "all" and output not in self._question.outputs:
                raise InputError(f'there is no output "{output}"{nearest(output, self._question.outputs)}')
        rows = working(self._question, self._inputs, None if "all" in outputs else outputs)
        return [row._asdict() for row in rows]

    def table(self, name: str = "all") -> list[dict[str, Entry]]:
        """The rows that "all", or another table, gives in a sheet, for one case. Raises InputError if it fails."""
        return self._table_of(self._question, name)

    def plot(self, chart: str | None = None, ax: Any = None) -> Any:
        """Draw one case with matplotlib, and give the axes."""
        from hydroxl.plots import draw

        return draw([chart] if chart else self._charts, self._question, self._inputs, self.status, ax)

    def _table_of(self, question: Question, name: str = "all") -> list[dict[str, Entry]]:
        if name != "all" and name not in question.tables:
            raise InputError(f'there is no table "{name}"{nearest(name, question.tables)}')
        listing = question.tables.get(name, question.listing)
        if listing is None:
            raise TypeError("this result has no table")
        names = [column.name for column in listing.columns]
        return [dict(zip(names, row, strict=True)) for row in listing_rows(question, self._inputs, listing)]


class RiskResult(Result):
    """`output` is any numeric output of `operating_point`, or `deposition_margin`."""

    def percentile(self, output: str, percent: float) -> Any:
        """The value that `percent` % of the samples fall below."""
        if not 0 < percent < 100:
            raise InputError("percent must be above 0 and below 100")
        return self._statistic(Statistic(_known(output), float(percent)))

    def mean(self, output: str) -> Any:
        return self._statistic(Statistic(_known(output)))

    def histogram(self, output: str = MARGIN.name) -> list[dict[str, Entry]]:
        """A row a bin, for one case."""
        return self._table_of(risk_question((), "histogram", _known(output)))

    def tornado(self, output: str = MARGIN.name) -> list[dict[str, Entry]]:
        """A row for each uncertain input, by its share of the variance, for one case."""
        return self._table_of(risk_question((), "tornado", _known(output)))

    def why(self, output: str) -> Any:
        """Also of a result whose percentiles are wanted."""
        if output not in RESULTS:
            return super().why(output)
        mean = Statistic(output)
        return answer(risk_question((mean,)), self._inputs, [mean.name], with_status=True).status

    def _statistic(self, statistic: Statistic) -> Any:
        return answer(risk_question((statistic,)), self._inputs, [statistic.name]).values[statistic.name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), "percentile", "mean", "histogram", "tornado"]


def _known(output: str) -> str:
    if output not in RESULTS:
        raise InputError(f'there is no result "{output}"{nearest(output, RESULTS)}')
    return output


def _is_list(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 1
    return isinstance(value, list | tuple) and not any(
        isinstance(each, list | tuple | dict) for each in value
    )


def _sampled(inputs: dict[str, Any]) -> dict[str, Any]:
    for name in SAMPLED_CHOICES:
        if _is_list(inputs.get(name)):
            inputs[name] = ",".join(map(str, inputs[name]))
    if isinstance(fit := inputs.get("uncertainty"), Calibration):
        inputs["uncertainty"] = [
            {"name": name, "value": value, "standard_error": fit.standard_errors[name]}
            for name, value in fit.constants.items()
        ]
        if fit.model_input and inputs.get(fit.model_input) is None:
            inputs[fit.model_input] = fit.model
    return inputs


def _sources(question: Question, inputs: Mapping[str, object], *, copy: bool) -> dict[str, Source]:
    sources = {}
    for name, value in inputs.items():
        if name not in question.inputs:
            raise InputError(f'there is no input "{name}"{nearest(name, question.inputs)}')
        if value is not None:
            sources[name] = _source(question.inputs[name], value, copy)
    return sources


def _source(quantity: Quantity, value: object, copy: bool) -> Source:
    if isinstance(value, str):
        return value
    if quantity.columns:
        try:
            return Table.of(quantity, value)
        except InputError as error:
            return Unreadable(error.reason, type(error))
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{quantity.name} has rows of different lengths") from None
    if quantity.is_text:
        return str(array) if array.ndim == 0 else array.astype(str).astype(object)
    if array.dtype.kind not in "fiu":
        return Unreadable(f"{quantity.name} must be real numbers")
    if isinstance(value, np.ndarray) and hasattr(value, "mask"):
        array = np.ma.filled(value.astype(float), np.nan)
    if array.ndim == 0:
        return float(array)
    return copy_of(array) if copy else array.astype(float, copy=False)


def operating_point(**inputs: object) -> Result:
    """Where pump and line balance, as HT_OPPOINT."""
    return Result(OPERATING_POINT, inputs, ("curves",))


def pipe_diameter(**inputs: object) -> Result:
    """The bore for a flow, as HT_DIAMETER."""
    return Result(diameter.DIAMETER, inputs)


def hydraulic_gradient(**inputs: object) -> Result:
    """The friction loss at a flow, as HT_GRADIENT."""
    return Result(GRADIENT, inputs)


def system_head(**inputs: object) -> Result:
    """What the line demands at a flow, as HT_HEAD."""
    return Result(HEAD, inputs)


def critical_velocity(**inputs: object) -> Result:
    """The deposition or transition velocity, as HT_VCRIT."""
    return Result(CRITICAL_VELOCITY, inputs)


def slurry_properties(**inputs: object) -> Result:
    """Mixture properties and mass balance, as HT_SLURRY."""
    return Result(mixture.SLURRY, inputs)


def pressure_profile(**inputs: object) -> Result:
    """Pressure along a line, as HT_PROFILE; `.table()` gives the stations."""
    return Result(profile.PROFILE, inputs, ("grade_line", "pressures"))


def design_check(**inputs: object) -> Result:
    """The sign-off checks, as HT_CHECK; `.table()` gives them one by one."""
    return Result(CHECK, inputs)


def calibrate(*, fit: str | Iterable[str] | None = None, **inputs: object) -> Calibration:
    """Fit constants to readings, as HT_CALIBRATE. Each entry of the arrays is one reading.

    Raises InputError if a reading is bad, or if the readings cannot determine the constants.
    """
    if isinstance(fit, Iterable) and not isinstance(fit, str):
        fit = ",".join(map(str, fit))
    return calibration_of(_sources(CALIBRATION, {**inputs, "fit": fit}, copy=False))


def booster_stations(**inputs: object) -> Result:
    """Where boosters go for a pressure rating, as HT_BOOSTERS; `.table()` gives the stations."""
    return Result(BOOSTERS, inputs)


def risk(**inputs: object) -> RiskResult:
    """The chance that a line blocks, as HT_RISK. `uncertainty` is a table, or what `calibrate` returned."""
    return RiskResult(RISK, _sampled(inputs), ("histogram",))


def optimum(**inputs: Any) -> Result:
    """The cheapest design that passes, as HT_OPTIMUM; `.table()` ranks the candidates.

    A list for `cv`, `cw` or `slurry_density`, or of names for `catalogue`, gives the alternatives.
    """
    for name in CONCENTRATIONS:
        if _is_list(inputs.get(name)):
            if inputs.get("concentrations") is not None:
                raise InputError("the concentrations are given twice; keep one list")
            inputs["concentrations"] = {name: inputs.pop(name)}
    for name in ("pipe", "catalogue"):
        if _is_list(inputs.get(name)):
            inputs["catalogue"] = {"pipe": inputs.pop(name)}
    return Result(OPTIMUM, _sampled(inputs))


def envelope(*, cases: Any = None, **inputs: object) -> Result:
    """The checks over every case, as HT_ENVELOPE; `.table()` is cases against checks, and `.governing` the worst.

    `cases` maps each case's name to the inputs that it changes. Or it is a table, as a list of rows or a mapping
    of columns, with the names under `case`. `ranges` is a table like the `uncertainty` of `risk`.
    """
    return Result(
        ENVELOPE, {**inputs, "cases": None if cases is None else case_table(_case_rows(cases))}, ("window",)
    )


def _case_rows(cases: Any) -> list[dict[str, object]]:
    try:
        if isinstance(cases, Mapping) and all(isinstance(each, Mapping) for each in cases.values()):
            cases = [{**changes, "case": name} for name, changes in cases.items()]
        elif isinstance(cases, Mapping):
            cases = [dict(zip(cases, row, strict=True)) for row in zip(*cases.values(), strict=True)]
        return [{"case" if key == "name" else key: value for key, value in row.items()} for row in cases]
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            "cases must map names to inputs, or be a list of rows, or a mapping of columns of one length"
        ) from None


def network(**inputs: object) -> Result:
    """How the flow divides among `branches`, as HT_NETWORK; `.table()` gives a row for each."""
    from hydroxl.design.networks.question import NETWORK  # late, as it brings scipy.sparse

    return Result(NETWORK, inputs)


def transient(**inputs: object) -> Result:
    """Water hammer after an `event`, as HT_TRANSIENT; `.envelope` and `.trace` give its tables."""
    from hydroxl.design.transient import TRANSIENT  # late, as it is seldom wanted

    return Result(TRANSIENT, inputs, ("envelope", "trace"))


def friction_factor(
    re: ArrayLike,
    relative_roughness: ArrayLike = 0.0,
    method: str | None = None,
    a: ArrayLike | None = None,
    b: ArrayLike | None = None,
) -> Any:
    """The Darcy friction factor, as HT_LAMBDA: a plain number or array, NaN where a case fails.

    `friction` gives the same as a Result, with the reasons.
    """
    question = correlations.FRICTION_FACTOR
    inputs = dict(zip(question.inputs, (re, relative_roughness, method, a, b), strict=True))
    return answer(question, _sources(question, inputs, copy=False), [question.primary]).values[
        question.primary
    ]


def friction(**inputs: object) -> Result:
    """`friction_factor` with a status; the keywords are its arguments."""
    return Result(correlations.FRICTION_FACTOR, inputs)
