"""HT_RISK, HT_OPTIMUM and HT_ENVELOPE, each of whose cases is a study of many."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cells.arguments import Cases
from hydroxl.cells.grids import as_rows, flat, rectangular
from hydroxl.cells.labels import Label, Vocabulary
from hydroxl.cells.limits import MAX_LABEL_LENGTH, MAX_OUTPUTS
from hydroxl.cells.named_cases import read_envelope
from hydroxl.cells.outputs import ALL
from hydroxl.cells.text import tidy
from hydroxl.cells.uncertainty import read_uncertain
from hydroxl.cells.units import is_unit, output_conversion
from hydroxl.cells.values import Cell, Grid, Value
from hydroxl.functions.calculation import Calculation, as_call, as_explain, question_at
from hydroxl.functions.case_call import ARGUMENTS, case_function

if TYPE_CHECKING:  # the design layer is imported at the first call, so that a cold start stays short
    from hydroxl.cases.question import Question
    from hydroxl.design.studies.risk import Statistic

_STATISTIC = re.compile(
    r"(?<![^\s_,(])(?:p ?(?P<percent>\d+(?:[.,]\d+)?)|(?P<word>mean|median|histogram|tornado))(?![^\s_,)\[])",
    re.IGNORECASE,
)
_CHARTS = ("histogram", "tornado")


@cache
def _result_words() -> Vocabulary:
    from hydroxl.design.studies.samples import RESULTS

    return Vocabulary(RESULTS)


def _asked_of(cell: Cell) -> tuple[Label, str] | None:
    """The result in a name such as "flow P10 [m3/h]", and what is asked of it: a percentage or a word."""
    if not isinstance(cell, str) or len(cell) > MAX_LABEL_LENGTH:
        return None
    words, text = _result_words(), tidy(cell)
    for match in reversed(list(_STATISTIC.finditer(text))):
        rest = f"{text[: match.start()]} {text[match.end() :]}".replace("( )", "").strip(" _,")
        if label := words.label(rest):
            asked = (match["percent"] or match["word"]).casefold().replace(",", ".").replace("median", "50")
            return label._replace(quantity=words.meant(label.quantity, label.unit)), asked
    label = None if is_unit(text) else words.label(text)
    return label and (label, "itself")


@lru_cache(maxsize=64)
def _function(statistics: tuple["Statistic", ...], *chart: str) -> Calculation:
    from hydroxl.design.studies.risk import risk_question

    question = risk_question(statistics, *chart)
    return case_function("HT_RISK", "", "", lambda: question, read_uncertain)


@lru_cache(maxsize=64)
def _chart(chart: str, label: Label) -> Calculation:
    """A function whose "all" is that table, in the label's unit."""
    from hydroxl.design.studies.risk import RESULT_COLUMNS, risk_question

    question = risk_question((), chart, label.quantity.name)
    if label.unit:
        question = _in_unit(question, RESULT_COLUMNS, label)
    return case_function("HT_RISK", "", "", lambda: question, read_uncertain)


def _in_unit(question: "Question", names: Sequence[str], label: Label) -> "Question":
    listing, conversion = question.listing, output_conversion(label.unit, label.quantity)
    assert listing is not None
    columns = tuple(
        replace(each, unit=label.unit) if each.name in names else each for each in listing.columns
    )
    return replace(
        question,
        listing=listing._replace(
            columns=columns,
            rows=lambda solution: [
                [
                    conversion.from_declared(float(entry))
                    if column.name in names and entry is not None
                    else entry
                    for column, entry in zip(columns, row, strict=True)
                ]
                for row in listing.rows(solution)
            ],
        ),
    )


def _for_output(output: Value) -> tuple[Calculation, Value]:
    """Percentiles are too many to declare, so a function is made that has those that are asked for."""
    from hydroxl.design.studies.risk import Statistic

    rows = as_rows(rectangular(output))
    if len(rows) * len(rows[0]) > 2 * MAX_OUTPUTS:
        return _function(()), output
    statistics: dict[Statistic, None] = {}

    def declared(cell: Cell) -> Cell:
        if (found := _asked_of(cell)) is None:
            return cell
        label, asked = found
        statistic = Statistic(label.quantity.name, asked if asked.isalpha() else float(asked))
        statistics[statistic] = None
        return f"{statistic.name} [{label.unit}]" if label.unit else statistic.name

    if len(cells := flat(rows)) == 1 and (alone := _asked_of(cells[0])) and alone[1] in _CHARTS:
        return _chart(alone[1], alone[0]), ALL.name
    names: Grid = [list(map(declared, row)) for row in rows]
    return _function(tuple(statistics)), names


def _by_output(part: str) -> Callable[..., Value]:
    def delegated(output: Value = None, *inputs: Value) -> Value:
        function, names = _for_output(output)
        result: Value = getattr(function, part)(names, *inputs)
        return result

    return delegated


def _read_risk(*arguments: Value) -> Cases:
    read = _function(()).read
    assert read is not None
    return read(*arguments)


def _read_candidates(words: Vocabulary, arguments: Sequence[Value]) -> Cases:
    return read_uncertain(words, arguments, *CONCENTRATIONS, "catalogue", "pipe")


def _read_envelope(words: Vocabulary, arguments: Sequence[Value]) -> Cases:
    from hydroxl.design.studies.named_cases import case_table

    return read_envelope(words, arguments, case_table)


HT_RISK = Calculation(
    "HT_RISK",
    'The chance that a line blocks or fails a check, from the spread of its inputs. Also "flow P10", "flow mean", '
    '"flow histogram" and "flow tornado", for any result of HT_OPPOINT.',
    ARGUMENTS,
    '=HT_RISK("blockage_probability", Slurry, Line, Pump, "sections", Route, "pump_curve", Pump_curve, '
    '"uncertainty", Uncertainty, "samples", 1024)',
    as_call(_by_output("call")),
    as_explain(_by_output("explain")),
    question_at("design.studies.risk", "RISK"),
    _read_risk,
)
HT_OPTIMUM = case_function(
    "HT_OPTIMUM",
    "The catalogue pipe and concentration of least yearly cost for a throughput, among those that pass the checks.",
    '=HT_OPTIMUM("pipe", Slurry, Duty, Economics, "catalogue", Pipes)',
    question_at("design.studies.optimum", "OPTIMUM"),
    _read_candidates,
)
HT_ENVELOPE = case_function(
    "HT_ENVELOPE",
    "The checks over every case that a design must meet, the case that governs each, what must be bought, and the "
    "range of throughput that is safe.",
    '=HT_ENVELOPE("governing", Slurry, Line, Pump, Limits, "sections", Route, "pump_curve", Pump_curve, '
    '"cases", {"case","cv";"thin",0.08;"thick",0.15})',
    question_at("design.studies.envelope", "ENVELOPE"),
    _read_envelope,
)
