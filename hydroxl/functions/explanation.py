"""HT_EXPLAIN: the working of another function's call, for one case."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from hydroxl.cases.quantity import by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cells.grids import as_rows, flat, rectangular
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.outputs import ALL, STATUS, Output, read_outputs
from hydroxl.cells.results import passed_on
from hydroxl.cells.text import quoted
from hydroxl.cells.units import unit_text
from hydroxl.cells.values import Cell, Grid, Value
from hydroxl.functions.calculation import Calculation, as_call, as_explain
from hydroxl.functions.declaration import Function
from hydroxl.functions.guidance import OF_ANOTHER, called
from hydroxl.functions.unit_systems import shown, system_of

if TYPE_CHECKING:  # the working is imported at the first call, so that a cold start stays short
    from hydroxl.working.table import Row


def explanation(functions: Mapping[str, Function]) -> Function:
    """The function, for a registry that may still grow."""

    def table(function_name: Value = None, *arguments: Value) -> Value:
        return _table(called(functions, function_name), arguments)

    def status(function_name: Value = None, *arguments: Value) -> Value:
        """That of the call explained, once it is sure to have a working."""
        table(function_name, *arguments)
        return called(functions, function_name).explain(*arguments)

    return Function(
        "HT_EXPLAIN",
        "The working of another function's call, for one case: its inputs, its defaults and each step to the result.",
        OF_ANOTHER,
        '=HT_EXPLAIN("HT_LAMBDA", 1e5, 0.0001)',
        as_call(table),
        as_explain(status),
    )


def _table(function: Function, arguments: Sequence[Value]) -> Value:
    from hydroxl.working.table import RESULT, Row, working

    if not isinstance(function, Calculation) or function.read is None:
        mend = (
            "; explain HT_GRADIENT with the constants that it gives"
            if isinstance(function, Calculation)
            else ""
        )
        raise InputError(f"{function.name} has no working of one case{mend}")
    question, cases = function.question(), function.read(*arguments)
    if cases.blank is True:
        return ""
    for _, reason in passed_on(cases):
        raise InputError(reason)
    asked = _asked(question, arguments) if function.arguments[-1].variadic else []
    names = [output.name for output, _, _ in asked if output.name in question.outputs]
    is_whole = not asked or asked[0][0].name == ALL.name
    *rows, _ = working(question, cases.inputs, None if is_whole else names)
    if is_whole:
        system = system_of(cases.inputs)
        rows = [_in_system(row, question, system) if row.source == RESULT else row for row in rows]
    grid: Grid = [list(Row._fields)]
    grid += [_cells(row) for row in rows if is_whole or row.source != RESULT]
    if not is_whole:
        results = {row.step: row for row in rows if row.source == RESULT}
        grid += _as_asked(function, arguments, asked, results)
    return [*grid, [STATUS.name, "", "", flat(as_rows(function.explain(*arguments)))[0], "", RESULT]]


def _cells(row: "Row") -> list[Cell]:
    return ["" if entry is None else entry for entry in row]


def _asked(question: Question, arguments: Sequence[Value]) -> list[tuple[Output, Cell, str]]:
    """Each output, with its name and its unit as they were typed."""
    columns = question.listing.columns if question.listing else ()
    words = Vocabulary(by_name(columns, question.outputs.values(), question.table_names, (STATUS, ALL)))
    argument = arguments[0] if arguments else None
    request, cells = read_outputs(words, argument), flat(as_rows(rectangular(argument)))
    count = len(request.outputs)
    names, units = (
        (cells[:: len(cells) // count], cells[1::2]) if request.is_column else (cells[:count], cells[count:])
    )
    units = units if len(cells) > count else [None] * count
    return [
        (output, name, (label.unit if (label := words.label(name)) else "") or unit_text(unit))
        for output, name, unit in zip(request.outputs, names, units, strict=True)
    ]


def _in_system(row: "Row", question: Question, system: str) -> "Row":
    quantity, conversion = shown(question.outputs[row.step], system)
    value = conversion.from_declared(row.value) if isinstance(row.value, float) else row.value
    return row._replace(value=value, unit=quantity.unit)


def _as_asked(
    function: Function,
    arguments: Sequence[Value],
    asked: list[tuple[Output, Cell, str]],
    results: Mapping[str, "Row"],
) -> Iterator[list[Cell]]:
    """Each result is the call's own cell, so it is in the unit asked for, or is that cell's error."""
    from hydroxl.working.table import RESULT

    # A table's columns are no results of the working, and the call has no one cell for what is beside them.
    is_table = any(output.name not in (*results, STATUS.name, "") for output, _, _ in asked)
    if is_table or not any(output.name in results or output.problem for output, _, _ in asked):
        yield from map(_cells, results.values())
        return
    for (output, name, unit), cell in zip(asked, flat(as_rows(function.call(*arguments))), strict=False):
        if row := results.get(output.name):
            yield [row.step, row.symbol, row.equation, cell, unit or row.unit, RESULT]
        elif output.problem:
            yield [name if isinstance(name, str) else quoted(name), "", "", cell, unit, RESULT]
