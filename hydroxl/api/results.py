"""What a function gives: outputs in SI, and tables and charts in the `units` of the call."""

from collections.abc import Mapping, Sequence
from copy import copy
from math import prod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hydroxl.api.inputs import read_call
from hydroxl.cases.blocks import Column, shape_of
from hydroxl.cases.engine import Answer, Memos, answer, listing_rows
from hydroxl.cases.quantity import nearest
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry
from hydroxl.design.outputs import OF_A_PUMP, PUMP_DESCRIPTIONS
from hydroxl.design.studies.risk import Statistic, risk_question
from hydroxl.design.studies.samples import MARGIN, RESULTS
from hydroxl.physics.arrays import Text


class Result:
    """Every output as an attribute, in SI, calculated when first read: a scalar, or an array of the inputs' shape.

    A failed case is NaN or empty text. Unknown names, and shapes that do not broadcast, raise InputError.
    """

    _shows_its_table = True

    def __init__(
        self, question: Question, inputs: Mapping[str, object], cases: Any = None, charts: Sequence[str] = ()
    ) -> None:
        self._question, self._charts = question, charts
        self._inputs, self._warnings, self._index, _ = read_call(question, inputs, cases)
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
        value = self._answer([name]).values[name]
        setattr(self, name, value)
        return value

    def __dir__(self) -> list[str]:
        methods = [name for name in dir(type(self)) if not name.startswith("_")]
        lacking = {"table": not self._question.listing, "plot": not self._charts}
        return [*self._question.outputs, *self._question.tables, *(m for m in methods if not lacking.get(m))]

    def __repr__(self) -> str:
        primary = self._question.primary
        return f"Result({primary}={getattr(self, primary)!r})"

    def _answer(self, names: Sequence[str], question: Question | None = None, **options: bool) -> Answer:
        memos = None if question else self._memos
        found = answer(question or self._question, self._inputs, names, memos=memos, **options)
        if self._warnings:
            from hydroxl.cells.arguments import Cases
            from hydroxl.cells.results import status_of
            from hydroxl.functions.doubted_cells import count_in_verdicts

            cases = Cases({}, warnings=self._warnings)
            count_in_verdicts(cases, found)
            found.status = None if found.status is None else status_of(cases, found, ())  # type: ignore[assignment]
        return found

    @property
    def status(self) -> Text:
        """`OK`, `Warning: ...` or `Error: ...` for each case."""
        if "_status" not in vars(self):
            self._status = self.why(self._question.primary)
        return self._status

    def why(self, output: str) -> Text:
        """The status, counting a failure of this output too."""
        getattr(self, output)
        status = self._answer([output], with_status=True).status
        assert status is not None
        return status

    def explain(self, *outputs: str) -> list[dict[str, Entry]]:
        """The working of one case, as HT_EXPLAIN gives it: down to these outputs, to "all", or to the first."""
        from hydroxl.working.table import RESULT, working  # late, as it is seldom wanted

        for output in outputs:
            if output != "all" and output not in self._question.outputs:
                raise InputError(f'there is no output "{output}"{nearest(output, self._question.outputs)}')
        rows = working(self._question, self._inputs, None if "all" in outputs else outputs)
        for at, row in enumerate(rows if self._warnings else ()):
            if row.source == RESULT and row.value is not None:
                rows[at] = row._replace(value=np.ravel(getattr(self, row.step)).tolist()[0])
        return [row._asdict() for row in rows]

    def table(self, name: str = "all") -> list[dict[str, Entry]]:
        """The rows that "all", or another table, gives in a sheet, for one case. Raises InputError if it fails."""
        return self._table_of(self._question, name)

    def _table_of(self, question: Question, name: str = "all") -> list[dict[str, Entry]]:
        listing, rows = self._rows(question, name)
        return [
            {column.name: cell for column, cell in zip(listing.columns, row, strict=True)} for row in rows
        ]

    def _rows(self, question: Question, name: str) -> tuple[Listing, list[list[Entry]]]:
        if name != "all" and name not in question.tables:
            raise InputError(f'there is no table "{name}"{nearest(name, question.tables)}')
        listing = question.tables.get(name, question.listing)
        if listing is None:
            raise TypeError("this result has no table")
        rows = listing_rows(question, self._inputs, listing)
        if self._warnings and [each.name for each in listing.columns[:4]] == [
            "check",
            "value",
            "limit",
            "verdict",
        ]:
            from hydroxl.cells.arguments import Cases
            from hydroxl.functions.doubted_cells import count_in_checks

            count_in_checks(
                Cases({}, warnings=[(bool(np.any(at)), text) for at, text in self._warnings]), rows
            )
        return listing, rows

    def to_dict(self, *outputs: str) -> dict[str, Any]:
        """These outputs, or else the usual ones that the inputs can give, in SI, and the status."""
        declared, primary = self._question.outputs, self._question.primary
        names = [name for name in outputs if name != "status"]
        for name in set(names) - declared.keys():
            raise InputError(f'there is no output "{name}"{nearest(name, declared)}')
        if not outputs:
            withheld = OF_A_PUMP if PUMP_DESCRIPTIONS.isdisjoint(self._inputs) else ()
            found = self._answer(
                [name for name, each in declared.items() if each.is_in_all and name not in withheld]
            )
            names = [
                name for name in found.values if name == primary or not np.all(found.faults.get(name, 0))
            ]
        found = self._answer(names, with_status=True, may_lack=not outputs)
        return {**found.values, "status": found.status}

    def to_frame(self, *outputs: str) -> Any:
        """A DataFrame with a row for each case, and the index of any Series or DataFrame that held the cases.

        Outputs may have units, as in "flow [m3/h]"; the rest are in the call's `units`. Name a table to have that
        instead. With no name, one case gives its own table if it has one, such as its stations or its checks.
        """
        from hydroxl.api.display import frame

        if len(outputs) == 1 and outputs[0] in self._question.tables:
            return frame(self._listed(outputs[0]))
        if outputs == ("all",) or not outputs:
            if self._question.listing and (outputs or self._is_one_table):
                return frame(self._listed("all"))
            outputs = ()
        return frame(self._columns(outputs), shape_of(self._inputs), self._index)

    @property
    def _is_one_table(self) -> bool:
        return bool(self._shows_its_table and self._question.listing and not shape_of(self._inputs))

    def _listed(self, name: str) -> dict[str, Any]:
        from hydroxl.api.display import listed, system_of

        return listed(*self._rows(self._question, name), system_of(self._inputs))

    def _columns(self, outputs: Sequence[str] = ()) -> dict[str, Any]:
        from hydroxl.api.display import asked_for, column, system_of

        declared, system = self._question.outputs, system_of(self._inputs)
        columns: dict[str, Any] = {}
        asked = [asked_for(declared, text) for text in outputs]
        values = self.to_dict(*(name for name, _ in asked))
        for name, unit in asked or [(name, "") for name in values]:
            if name in declared:
                columns |= column(declared[name], values[name], system, unit)
        return columns | {"status": np.ravel(values["status"])}

    def _repr_html_(self) -> str:
        from hydroxl.api.display import MOST_ROWS, html

        if shape := shape_of(self._inputs):
            names = (
                self._index if self._index is not None and shape == (len(self._index),) else range(MOST_ROWS)
            )
            columns = self._first(shape, MOST_ROWS)._columns()
            names = [str(name) for name, _ in zip(names, columns["status"], strict=False)]
            return html({"": names, "status": columns.pop("status"), **columns}, prod(shape))
        table = self._listed("all") if self._is_one_table and not self.status.startswith("Error") else {}  # type: ignore[union-attr]
        columns = self._columns([self._question.primary] if table else ())
        values = np.array([each.tolist()[0] for each in columns.values()], object)
        own = html({"output": list(columns), "value": values}, len(values), most=len(values))
        return own + (html(table, len(next(iter(table.values())))) if table else "")

    def _first(self, shape: tuple[int, ...], count: int) -> "Result":
        """The first cases alone, so that a look at a million does not calculate every output of each."""

        def cut(source: Any) -> Any:
            if isinstance(source, Column):
                return Column(*map(cut, source))
            return np.broadcast_to(source, shape).flat[:count] if isinstance(source, np.ndarray) else source

        first = copy(self)
        first._inputs, first._memos = {name: cut(each) for name, each in self._inputs.items()}, {}
        first._warnings = [(cut(where), warning) for where, warning in self._warnings]
        return first

    def plot(self, chart: str | None = None, ax: Any = None) -> Any:
        """Draw one case with matplotlib, in the call's `units` or else in metric. Gives the axes, or a list of them.

        `chart` names one of two: a profile's "grade_line" or "pressures", or a transient's "envelope" or "trace".
        With `ax`, the first is drawn there.
        """
        from hydroxl.plots import draw

        if not self._charts:
            raise TypeError("this result has no chart")
        if chart is not None and chart not in self._charts:
            raise InputError(f'there is no chart "{chart}" of this result; it has {", ".join(self._charts)}')
        return draw([chart] if chart else self._charts, self._question, self._inputs, self.status, ax)


class RiskResult(Result):
    """`output` is any numeric output of `operating_point`, or `deposition_margin`."""

    _shows_its_table = False

    def percentile(self, output: str, percent: ArrayLike) -> Any:
        """The value that `percent` % of the samples fall below. Several give an array, and are its first axis."""
        percents = np.asarray(percent)
        if percents.dtype.kind not in "fiu" or not (
            percents.size and ((percents > 0) & (percents < 100)).all()
        ):
            raise InputError("percent must be above 0 and below 100")
        values = self._statistics(*(Statistic(_known(output), float(each)) for each in percents.flat))
        return np.reshape(values, (*percents.shape, *np.shape(values[0]))) if percents.ndim else values[0]

    def mean(self, output: str) -> Any:
        return self._statistics(Statistic(_known(output)))[0]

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
        return self._answer([mean.name], risk_question((mean,)), with_status=True).status

    def _statistics(self, *statistics: Statistic) -> list[Any]:
        names = [each.name for each in statistics]
        values = self._answer(names, risk_question(statistics)).values
        return [values[name] for name in names]


def _known(output: str) -> str:
    if output not in RESULTS:
        raise InputError(f'there is no result "{output}"{nearest(output, RESULTS)}')
    return output
