"""HT_CALIBRATE. Its cases are readings, and all of them together have one answer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from hydroxl.cases.engine import Answer
from hydroxl.cases.given import split_names
from hydroxl.cases.quantity import by_name
from hydroxl.cases.report import InputError, MissingInput, NotApplicable
from hydroxl.cells.arguments import Cases, read_named
from hydroxl.cells.faults import error_value, pass_on
from hydroxl.cells.grids import as_rows, filled_rows, flat, rectangular
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.outputs import ALL, STATUS, Output, Request, read_outputs
from hydroxl.cells.results import arranged, check_directions, passed_on, results_of, status_of
from hydroxl.cells.text import is_blank, key_of, quoted
from hydroxl.cells.values import Cell, Grid, Value
from hydroxl.functions.calculation import Calculation, as_call, as_explain, as_input_error, question_at
from hydroxl.functions.case_call import ARGUMENTS, input_words
from hydroxl.physics.arrays import anywhere, negate

if TYPE_CHECKING:  # the design layer is imported at the first call, so that a cold start stays short
    from hydroxl.fitting.calibration import Calibration

_question = question_at("fitting.calibration", "CALIBRATION")
_PER_READING = ("residuals", "predicted")
_IN_MEASURED_UNIT = (*_PER_READING, "rms_error")
_TALLEST_BLOCK = 300


@cache
def _input_words(*inert: str) -> Vocabulary:
    """The `inert` inputs override no others."""
    question = _question()
    changed = [replace(question.inputs[name], replaces=()) for name in inert]
    return input_words(replace(question, inputs=by_name(question.inputs.values(), changed)))


@cache
def _output_words(measured: str) -> Vocabulary:
    from hydroxl.fitting.calibration import FITTABLE

    question = _question()
    like = question.inputs[measured]
    in_unit = [
        replace(question.outputs[name], unit=like.unit, is_head=like.is_head) for name in _IN_MEASURED_UNIT
    ]
    return Vocabulary(by_name(FITTABLE.values(), question.outputs.values(), in_unit, (STATUS, ALL)))


def _is_fit(cell: Value) -> bool:
    return isinstance(cell, str) and key_of(cell) == "fit"


def _fit_text(cells: Sequence[Cell]) -> str:
    """Names, in any spelling that a label may have, as one text."""
    names = []
    for cell in cells:
        pass_on("fit", cell)
        if not is_blank(cell):
            names += split_names(cell if isinstance(cell, str) else quoted(cell))
    return ",".join(label.quantity.name if (label := _input_words().label(name)) else name for name in names)


def _with_fit_as_text(arguments: Sequence[Value]) -> Iterator[Value]:
    """`fit` holds input names, which the reader would take for cases, or for the header of a table."""
    follows_fit = False
    for argument in map(rectangular, arguments):
        if follows_fit:
            yield _fit_text(flat(filled_rows(as_rows(argument), "fit")))
        elif isinstance(argument, list) and len(argument) <= _TALLEST_BLOCK:
            yield from _without_fit_row(argument)
        else:
            yield argument
        follows_fit = not follows_fit and _is_fit(argument)


def _without_fit_row(rows: Grid) -> Iterator[Value]:
    """A block, then any row of it that gives `fit`, as a name and a value."""
    for at, row in enumerate(rows):
        if len(row) > 1 and _is_fit(row[0]) and not any(map(_input_words().label, row[2:])):
            yield from (rows[:at] + rows[at + 1 :] or None, "fit", _fit_text(row[1:2]))
            return
    yield rows


def _read(inputs: Sequence[Value]) -> tuple[Cases, str]:
    """The readings, and the name of their measured column."""
    from hydroxl.fitting.calibration import measured_in

    arguments = list(_with_fit_as_text(inputs))
    cases = read_named(_input_words("velocity_ratio"), arguments)
    for where, reason in passed_on(cases):
        if anywhere(where & negate(cases.blank)):
            raise InputError(reason)
    try:
        return cases, measured_in(cases.inputs)
    except MissingInput:
        if "critical_model" not in cases.inputs:
            raise
    # A critical_model overrides a critical_velocity before it, but not one that was measured.
    cases = read_named(_input_words("velocity_ratio", "critical_model"), arguments)
    return cases, measured_in(cases.inputs)


def _fitted(output: Value, inputs: Sequence[Value]) -> tuple[Request, Cases, "Calibration"]:
    """The cases keep their shape only if a result for each is asked for."""
    from hydroxl.fitting.calibration import calibration_of

    cases, measured = _read(inputs)
    request = read_outputs(_output_words(measured), output)
    found = calibration_of(cases.inputs, cases.blank)
    warnings = [(True, warning) for where, warning in cases.warnings if anywhere(where)]
    if any(each.name in _PER_READING for each in request.outputs):
        check_directions(request, cases.shape)
        shown = Cases({}, cases.shape, cases.blank, warnings)
    else:
        shown = Cases({}, warnings=warnings)
    outputs = tuple(_if_fitted(each, found) for each in request.outputs)
    return request._replace(outputs=outputs), shown, found


def _if_fitted(output: Output, found: "Calibration") -> Output:
    if output.name in ("", STATUS.name, ALL.name, *_question().outputs, *found.constants):
        return output
    return Output(problem=NotApplicable(f'{output.name} was not fitted; name it in "fit"'))


def _answer(cases: Cases, found: "Calibration") -> Answer:
    values = found.constants | {name: getattr(found, name) for name in _question().outputs}
    if cases.shape:
        values = {
            name: np.full(cases.shape, value, object if isinstance(value, str) else float)
            for name, value in values.items()
        }
    return Answer(cases.shape, values, {}, set(), found.status)


def _block(cases: Cases, found: "Calibration") -> Grid:
    (status,) = as_rows(arranged([status_of(cases, _answer(cases, found), ())], ()))[0]
    rows: Grid = [["name", "value", "standard error"]]
    rows += [[name, value, found.standard_errors[name]] for name, value in found.constants.items()]
    if found.model_input:
        rows.append([found.model_input, found.model, ""])
    return [
        *rows,
        ["r_squared", found.r_squared, ""],
        ["rms_error", found.rms_error, ""],
        ["status", status, ""],
    ]


def _failure(request: Request, error: InputError) -> Value:
    failed, status = error_value(error), f"Error: {error.reason}"
    if request.outputs[0].name == ALL.name:
        # With an error for a label, the block fails any formula that it feeds, whatever overrides it.
        return [[failed] * 3, [STATUS.name, status, ""]]
    cells = [
        status if each.name == STATUS.name else failed if each.name or each.problem else ""
        for each in request.outputs
    ]
    return arranged(cells, (), request.is_column)


def _call(output: Value = None, *inputs: Value) -> Value:
    layout = read_outputs(_output_words("gradient"), output)
    try:
        request, cases, found = _fitted(output, inputs)
    except Exception as error:
        return _failure(layout, as_input_error(error))
    if request.outputs[0].name == ALL.name:
        return _block(cases, found)
    return arranged(results_of(cases, _answer(cases, found), request.outputs), cases.shape, request.is_column)


def _explain(output: Value = None, *inputs: Value) -> Value:
    request, cases, found = _fitted(output, inputs)
    return arranged([status_of(cases, _answer(cases, found), request.outputs)], cases.shape)


HT_CALIBRATE = Calculation(
    "HT_CALIBRATE",
    "A model's constants, with standard errors and residuals, from loop or plant readings. Ask for each by its "
    'name, or for "all" as a block of inputs.',
    ARGUMENTS,
    '=HT_CALIBRATE("all", Slurry, "model", "wilson", "diameter", 0.1, '
    '{"velocity","gradient";2,0.06;3,0.1;4,0.16;5,0.24})',
    as_call(_call),
    as_explain(_explain),
    _question,
)
