"""HT_WHY and HT_HELP: the functions that speak of the others."""

import re
from collections.abc import Container, Iterable, Iterator, Mapping

from hydroxl.cases.quantity import Quantity, nearest
from hydroxl.cases.report import InputError
from hydroxl.cells.faults import pass_on
from hydroxl.cells.grids import rectangular
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.outputs import ALL, STATUS
from hydroxl.cells.text import is_blank, key_of, quoted
from hydroxl.cells.values import Cell, Grid, Value
from hydroxl.functions.calculation import Calculation, as_call, as_explain
from hydroxl.functions.declaration import Argument, Function
from hydroxl.functions.released import is_later

_HEADER: list[Cell] = ["kind", "name", "unit", "default", "description"]
OF_ANOTHER = (
    Argument("function_name", 'The function, in quotes, such as "HT_LAMBDA"'),
    Argument("arguments", "The same arguments as in the call", variadic=True),
)


def guidance(functions: Mapping[str, Function]) -> tuple[Function, Function]:
    """The two functions, for a registry that may still grow."""

    def why(function_name: Value = None, *arguments: Value) -> Value:
        return called(functions, function_name).explain(*arguments)

    def why_status(*arguments: Value) -> Value:
        return "OK"  # its result is always text

    def help_table(topic: Value = None, *others: Value) -> Value:
        if any(other is not None for other in others):
            raise InputError("there are too many arguments; give one topic")
        if is_blank(rectangular(topic)):
            rows: Grid = [
                [each.name, each.summary, each.example.removeprefix("=")] for each in functions.values()
            ]
            return [["function", "summary", "example"], *rows]
        return [list(_HEADER), *_topic_rows(functions, _one_text("topic", topic))]

    def help_status(*arguments: Value) -> Value:
        help_table(*arguments)
        return "OK"

    return (
        Function(
            "HT_WHY",
            "The status of another function's call: OK, or a warning or an error in words.",
            OF_ANOTHER,
            '=HT_WHY("HT_LAMBDA", -1)',
            as_explain(why),
            why_status,
        ),
        Function(
            "HT_HELP",
            "A table of the functions, or of one function's or model's inputs, outputs, units and source.",
            (Argument("topic", 'A function, a model, an input, or "models"', optional=True),),
            '=HT_HELP("HT_OPPOINT")',
            as_call(help_table),
            as_explain(help_status),
        ),
    )


def called(functions: Mapping[str, Function], function_name: Value) -> Function:
    name = _one_text("function_name", function_name)
    function = _function_named(functions, name)
    if function is None:
        raise InputError(f"function_name {quoted(name)} is not an HT_ function{_nearest(name, functions)}")
    return function


def _one_text(name: str, argument: Value) -> str:
    cell = rectangular(argument)
    pass_on(name, cell)
    if not isinstance(cell, str) or is_blank(cell):
        raise InputError(f'{name} must be one name, in quotes, such as "HT_LAMBDA"')
    return cell


def _nearest(name: str, known: Iterable[str]) -> str:
    hint = nearest(name, map(str.casefold, known))
    return re.sub(r"\bht_\w+", lambda function: function[0].upper(), hint)


def _function_named(functions: Mapping[str, Function], name: str) -> Function | None:
    key = key_of(name).removeprefix("=")
    return next((each for each in functions.values() if key_of(each.name) in (key, f"ht{key}")), None)


def _topic_rows(functions: Mapping[str, Function], topic: str) -> Grid:
    from hydroxl.models import CRITICAL_MODELS, INPUTS, MODELS

    models = [
        (kind, model)
        for kind, group in (("model", MODELS), ("critical_model", CRITICAL_MODELS))
        for _, model in sorted(group.items())
    ]
    if key_of(topic) == "models":
        return _released_first(_row(kind, model.name, model.summary) for kind, model in models)
    rows: Grid = []
    for kind, model in models:
        if key_of(model.name) == key_of(topic):
            rows += [_row(kind, model.name, model.summary)]
            rows += [_row("source", model.name, model.source), _row("valid", model.name, model.valid)]
            rows += _quantity_rows("input", [INPUTS[name] for name in model.inputs])
            rows += _quantity_rows("constant", model.constants)
    if function := _function_named(functions, topic):
        question = function.question() if isinstance(function, Calculation) else None
        outputs = [*question.outputs, *question.tables] if question else []
        appended = outputs[outputs.index("model") + 1 :] if "model" in outputs else []
        is_released = list(functions).index(function.name) <= list(functions).index("HT_HELP")
        rows += (
            _released_first(_function_rows(function), appended) if is_released else _function_rows(function)
        )
    if not rows and (label := Vocabulary(INPUTS).label(topic)):
        rows += _quantity_rows("input", [label.quantity])
        rows += _quantity_rows("column", label.quantity.columns)
    if not rows:
        known = [*functions, *MODELS, *CRITICAL_MODELS, *INPUTS]
        raise InputError(f"topic {quoted(topic)} is no function, model or input{_nearest(topic, known)}")
    return rows


def _released_first(rows: Iterable[list[Cell]], appended: Container[Cell] = ()) -> Grid:
    """`appended` are the outputs that came later."""
    return sorted(
        rows,
        key=lambda row: is_later(str(row[0]), str(row[1])) or (row[0] == "output" and row[1] in appended),
    )


def _function_rows(function: Function) -> Iterator[list[Cell]]:
    yield _row("function", function.name, function.summary)
    yield _row("example", function.name, function.example.removeprefix("="))
    question = function.question() if isinstance(function, Calculation) else None
    takes_names = function.arguments[-1].variadic
    units = {name: quantity.unit for name, quantity in question.inputs.items()} if question else {}
    for argument in function.arguments:
        default = "optional" if argument.optional else ""
        yield ["argument", argument.name, units.get(argument.name, ""), default, argument.help]
    if question is None:
        return
    yield from _quantity_rows("output", question.outputs.values())
    if takes_names:
        yield from _quantity_rows("output", (*question.table_names, STATUS, ALL))
        yield from _quantity_rows("column", question.listing.columns if question.listing else ())
        yield from _quantity_rows("input", question.inputs.values())


def _row(kind: str, name: str, description: str) -> list[Cell]:
    return [kind, name, "", "", description]


def _quantity_rows(kind: str, quantities: Iterable[Quantity]) -> Iterator[list[Cell]]:
    for quantity in quantities:
        default = "" if quantity.default is None else quantity.default
        yield [kind, quantity.name, quantity.unit, default, described(quantity)]


def described(quantity: Quantity) -> str:
    """A quantity's help, with its choices."""
    return f"{quantity.help}: {', '.join(quantity.choices)}" if quantity.choices else quantity.help
