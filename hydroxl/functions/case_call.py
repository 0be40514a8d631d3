"""A call of the form =HT_NAME(output, input, input, ...)."""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from math import isfinite
from operator import attrgetter
from typing import TypeAlias

import numpy as np

from hydroxl.cases.engine import Answer, Memos, answer, listing_rows
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import Fault, InputError
from hydroxl.cases.table import Entry
from hydroxl.cells.arguments import Cases, read_named
from hydroxl.cells.faults import error_value
from hydroxl.cells.grids import as_rows, transposed
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.outputs import ALL, STATUS, Output, Request, read_outputs
from hydroxl.cells.results import arranged, check_directions, check_size, passed_on, results_of, status_of
from hydroxl.cells.units import SAME, Conversion
from hydroxl.cells.values import Cell, CellError, Grid, Value
from hydroxl.design.outputs import OF_A_PUMP, PUMP_DESCRIPTIONS
from hydroxl.functions.calculation import Calculation, as_call, as_explain, as_input_error
from hydroxl.functions.declaration import Argument, Function
from hydroxl.functions.doubted_cells import count_in_checks, count_in_verdicts
from hydroxl.functions.released import is_later
from hydroxl.functions.unit_systems import shown, shown_check, system_of

Reader: TypeAlias = Callable[[Vocabulary, Sequence[Value]], Cases]

# Filled by the package, which imports this module.
REGISTRY: dict[str, Function] = {}
_name_of = attrgetter("name")
ARGUMENTS = (
    Argument("output", 'A result such as "flow [m3/h]" or "status", a row or column of such names, or "all"'),
    Argument(
        "inputs",
        "Any mix of: name, value; a block of labels and values; a table of cases. Later ones override",
        variadic=True,
    ),
)


def case_function(
    name: str, summary: str, example: str, question: Callable[[], Question], read: Reader = read_named
) -> Calculation:
    asker = _Asker(question, read)
    return Calculation(
        name,
        summary,
        ARGUMENTS,
        example,
        as_call(asker.call),
        as_explain(asker.explain),
        question,
        asker.cases,
    )


def input_words(question: Question) -> Vocabulary:
    """For `read_named`. It lets any function's "all" be fed back in as a block or table."""
    return Vocabulary(question.inputs, results=_result_names)


def _result_names() -> set[str]:
    named = [each for each in REGISTRY.values() if each.arguments and each.arguments[-1].variadic]
    return {name for each in named if isinstance(each, Calculation) for name in each.question().outputs}


def heading(quantity: Quantity) -> str:
    return f"{quantity.name} [{quantity.unit}]" if quantity.unit else quantity.name


class _Asker:
    def __init__(self, load: Callable[[], Question], read: Reader) -> None:
        self._load = load
        self._read = read

    @cached_property
    def question(self) -> Question:
        return self._load()

    @cached_property
    def inputs(self) -> Vocabulary:
        return input_words(self.question)

    @cached_property
    def outputs(self) -> Vocabulary:
        quantities = by_name(
            self.columns.values(), self.question.outputs.values(), self.question.table_names, (STATUS, ALL)
        )
        return Vocabulary(quantities, literal=self.columns.keys() - self.question.outputs.keys())

    @cached_property
    def columns(self) -> dict[str, Quantity]:
        listing = self.question.listing
        return by_name(listing.columns) if listing else {}

    @cached_property
    def _appended(self) -> list[str]:
        """The outputs after `model`, which follow `status` so that it keeps its place."""
        names = list(self.question.outputs)
        return names[names.index("model") + 1 :] if "model" in names else []

    def cases(self, output: Value = None, *inputs: Value) -> Cases:
        return self._read(self.inputs, inputs)

    def call(self, output: Value = None, *inputs: Value) -> Value:
        request = read_outputs(self.outputs, output)
        outputs = request.outputs
        try:
            cases = self._read(self.inputs, inputs)
            if self._wants_listing(request):
                return self._listing(request, cases)
            if outputs[0].name == ALL.name:
                return self._everything(cases)
            check_directions(request, cases.shape)
            found = self._answer(cases, outputs, STATUS.name in map(_name_of, outputs))
            return arranged(results_of(cases, found, outputs), cases.shape, request.is_column)
        except Exception as error:
            failure = as_input_error(error)
            cells = [_failed(output, failure) for output in outputs]
            return arranged(cells, (), request.is_column)

    def explain(self, output: Value = None, *inputs: Value) -> Value:
        request = read_outputs(self.outputs, output)
        outputs: Sequence[Output] = request.outputs
        cases = self._read(self.inputs, inputs)
        if self._wants_listing(request):
            self._listing(request, cases)
        elif outputs[0].name == ALL.name:
            system_of(cases.inputs)  # a slip in it fails the table
            outputs = self._available(cases, {})
            status = status_of(cases, self._answer(cases, outputs, True, {}), outputs)
            return arranged([status], cases.shape)
        else:
            check_directions(request, cases.shape)
        return arranged([status_of(cases, self._answer(cases, outputs, True), outputs)], cases.shape)

    def _answer(
        self, cases: Cases, outputs: Sequence[Output], with_status: bool, memos: Memos | None = None
    ) -> Answer:
        if cases.shape:
            check_size(cases, len(outputs))
        names = [output.name for output in outputs if output.name in self.question.outputs]
        # Only "all" keeps memos, and it did not ask for any output in particular.
        found = answer(
            self.question,
            cases.inputs,
            names,
            with_status=with_status,
            memos=memos,
            may_lack=memos is not None,
        )
        if cases.warnings:
            count_in_verdicts(cases, found)
        return found

    def _available(self, cases: Cases, memos: Memos) -> list[Output]:
        """The outputs that these inputs can give, and the answer proper even if they cannot."""
        withheld: Collection[str] = OF_A_PUMP if PUMP_DESCRIPTIONS.isdisjoint(cases.inputs) else ()
        # A formula of the first release keeps the size of its table, and status as its last row.
        if not any(is_later("input", name) for name in cases.inputs):
            withheld = self._appended
        listed = (name for name, quantity in self.question.outputs.items() if quantity.is_in_all)
        outputs = [Output(name) for name in listed if name not in withheld]
        found, primary = self._answer(cases, outputs, False, memos), self.question.primary
        solved = np.equal(found.faults.get(primary, 0), 0)

        def is_lacking(name: str) -> bool:
            """As a paste lacks an unstable flow, which is no error of the case."""
            absent = np.equal(found.faults.get(name, 0), Fault.NO_SOLUTION)
            return self.question.outputs[name].optional and bool(solved.any() and (absent | ~solved).all())

        left_out = (found.unavailable | set(filter(is_lacking, found.faults))) - {primary}
        return [output for output in outputs if output.name not in left_out]

    def _everything(self, cases: Cases) -> Value:
        if cases.blank is True and not cases.shape:
            return ""
        memos: Memos = {}
        outputs = self._available(cases, memos)
        outputs.insert(sum(output.name not in self._appended for output in outputs), Output(STATUS.name))
        system = system_of(cases.inputs)
        quantities, conversions = zip(
            *(shown(self.outputs.quantities[each.name], system) for each in outputs), strict=True
        )
        outputs = [each._replace(conversion=way) for each, way in zip(outputs, conversions, strict=True)]
        results = results_of(cases, self._answer(cases, outputs, True, memos), outputs)
        rows = as_rows(arranged(results, cases.shape))
        if cases.shape:
            return [list(map(heading, quantities)), *rows]
        return [[each.name, cell, each.unit] for each, cell in zip(quantities, rows[0], strict=True)]

    @cached_property
    def _of_tables(self) -> frozenset[str]:
        """A name that is both an output and a column, such as the verdict, is the output when alone."""
        names = {*self.columns, *self.question.tables, *([ALL.name] if self.columns else [])}
        return frozenset(names - self.question.outputs.keys())

    def _wants_listing(self, request: Request) -> bool:
        return not self._of_tables.isdisjoint(map(_name_of, request.outputs))

    def _listing(self, request: Request, cases: Cases) -> Value:
        if cases.shape:
            raise InputError("this table is for one case at a time; give each input a single value")
        if cases.blank:
            return ""
        for _, reason in passed_on(cases):
            raise InputError(reason)
        first = request.outputs[0].name
        if len(request.outputs) > 1:
            for name in self.question.tables.keys() & {output.name for output in request.outputs}:
                raise InputError(f'"{name}" is a whole table, so it must be the only output')
        listing = self.question.tables.get(first, self.question.listing)
        assert listing is not None
        rows, declared = listing_rows(self.question, cases.inputs, listing), by_name(listing.columns)
        if list(declared)[:4] == ["check", "value", "limit", "verdict"]:
            count_in_checks(cases, rows)
        system = system_of(cases.inputs)
        if ("limit" in declared or "worst" in declared) and system != "SI":
            rows = [shown_check(row, system) for row in rows]
        entries = dict(zip(declared, zip(*rows, strict=True), strict=False))
        if first == ALL.name or first in self.question.tables:
            headed = []
            for name, column in declared.items():
                quantity, conversion = shown(column, system)
                headed.append([heading(quantity), *_listed(conversion, entries.get(name, ()))])
            return transposed(headed)
        # Whatever else is asked for is the same in every row.
        others = [output for output in request.outputs if output.name not in self.columns]
        results = results_of(cases, self._answer(cases, others, True), others) if others else []
        same = iter(as_rows(arranged(results, ()))[0] if others else ())
        columns: Grid = [
            _listed(output.conversion, entries.get(output.name, ()))
            if output.name in self.columns
            else [next(same)] * len(rows)
            for output in request.outputs
        ]
        table = columns if request.is_column else transposed(columns)
        return table if len(rows) * len(columns) > 1 else columns[0][0] if rows else ""


def _listed(conversion: Conversion, entries: Sequence[Entry]) -> list[Cell]:
    cells: list[Cell] = ["" if entry is None else entry for entry in entries]
    if conversion is SAME:
        return cells
    numbers = (conversion.from_declared(cell) if isinstance(cell, float) else cell for cell in cells)
    return [CellError.NUM if isinstance(each, float) and not isfinite(each) else each for each in numbers]


def _failed(output: Output, failure: InputError) -> Cell:
    if output.name == STATUS.name:
        return f"Error: {failure.reason}"
    return error_value(failure) if output.name or output.problem else ""
