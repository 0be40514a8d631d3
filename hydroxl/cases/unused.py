"""Names in the status each input that was given but that no output uses, unless it may be passed over."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.pump import PUMP
from hydroxl.cases.inputs.transient import TRANSIENT
from hydroxl.cases.inputs.upsets import PART_FULL
from hydroxl.cases.passed_over import ROUTE_TABLES, Exemption, exemptions_for
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cases.suspect_inputs import is_unusual
from hydroxl.cases.table import Table
from hydroxl.physics.arrays import Mask, anywhere, everywhere, negate

# The line takes these columns of a route straight from its table.
_TAKEN_BY_THE_LINE = frozenset(("length", "lift", "fitting_loss", "outlet_pressure", "inflow"))
_OF_A_PUMP = frozenset(quantity.name for quantity in PUMP)
_OF_AN_EVENT = frozenset(quantity.name for quantity in TRANSIENT)
_MEND = "leave {} out, or choose a model or inputs that use {}"


def model_named(solution: object) -> str:
    """The flow model as the inputs name it, or empty text if the question has none."""
    return getattr(solution, "named_model", "")


def warn_of_unused(given: Given, question: Question, model: str) -> None:
    """Call it after the reviews: an input that one of their warnings names is not named again."""
    given.reviewing(lambda: _read_suspects(given, question))
    given.reviewing(lambda: _warn(given, question, model))


def _read_suspects(given: Given, question: Question) -> None:
    """A bad number that some output would read is reported whether or not that output was asked for."""
    suspects = [name for name in given.values if name not in given.numbers_read and _is_suspect(given, name)]
    if suspects:
        unused = _unread_by_any_output(given, question, suspects)
        for name in suspects:
            if name not in unused:
                given.number(name)


def _is_suspect(given: Given, name: str) -> bool:
    value, quantity = given.values[name], given.quantities[name]
    if not isinstance(value, (float, np.ndarray)):
        return False
    is_odd = bool(quantity.usual and anywhere(is_unusual(quantity.usual, value)))
    return is_odd or not everywhere(quantity.allowed.holds(value))


def _warn(given: Given, question: Question, model: str) -> None:
    dropped = {}
    for name in unread(given):
        cases = negate(_may_pass(given, question, model, name) | _is_named(given, name))
        if anywhere(cases):
            dropped[name] = cases
    if not dropped:
        return
    names = _unread_by_any_output(given, question, list(dropped))
    everyones = [name for name in names if everywhere(dropped[name])]
    for group in filter(None, [everyones, *([name] for name in names if name not in everyones)]):
        *others, last = map(spoken, group)
        subject, them = (f"{', '.join(others)} and {last} are", "them") if others else (f"{last} is", "it")
        given.warn(
            dropped[group[0]], "{} not used{}; " + _MEND, subject, _cause(given, group, model), them, them
        )


def _cause(given: Given, names: list[str], model: str) -> str:
    """What is likeliest to have left these inputs out."""
    if isinstance(kind := given.values.get("pump_type"), str) and _OF_A_PUMP.issuperset(names):
        return f' here, with "pump_type", "{kind[:30]}"'
    if _OF_AN_EVENT.issuperset(names) and not given.has("event"):
        return " here, with no event"
    if given.values.get("flow_regime") == PART_FULL:
        return " here, in a part-full pipe"
    return f" here, with the {model} model" if model else " here"


def spoken(name: str) -> str:
    table, _, column = name.rpartition(".")
    return f"the {column} column of {table}" if table else name


def unread(given: Given) -> list[str]:
    """In the order given. A column is `table.column`; it is not listed if its whole table is."""
    used = given.used
    names = [name for name in given.values if name not in used]
    for route in ROUTE_TABLES:
        if route in used and isinstance(table := given.values.get(route), Table):
            taken = used | given.stand_ins_used | _TAKEN_BY_THE_LINE
            names += [f"{route}.{name}" for name in table.columns if name in given.quantities.keys() - taken]
    return names


def _unread_by_any_output(given: Given, question: Question, names: list[str]) -> list[str]:
    """An input may serve an output that was not asked for. One case shows it: a block's all read alike."""
    probe = given.probe(_first_sound(given))
    solution = question.solution(probe)
    results = [partial(getattr, solution, output) for output in question.outputs]
    listings = filter(None, (question.listing, *question.tables.values()))
    for result in [*results, *(partial(listing.rows, solution) for listing in listings)]:
        with suppress(InputError, ArithmeticError):
            result()
        left = unread(probe)
        if not any(name in left or name.partition(".")[0] in left for name in names):
            return []
    return [name for name in names if name in left]


def _first_sound(given: Given) -> int:
    failed: Mask = False
    for finding in given.findings:
        if finding.fault is not None and np.ndim(finding.cases) == 1:
            failed = failed | finding.cases
    return int(np.argmin(failed))


def _may_pass(given: Given, question: Question, model: str, name: str) -> Mask:
    """Where the list exempts it, or the value says nothing: it is the default, or else a 0."""
    cases: Mask = False
    if name in given.values:
        default, value = given.quantities[name].default, given.values[name]
        if isinstance(value, (float, np.ndarray)):
            cases = value == (0.0 if default is None else default)
        elif isinstance(value, str) and isinstance(default, str):
            cases = value.strip().casefold() == default
    for exemption in exemptions_for(question.primary, model, name):
        cases = cases | _holds(exemption, name, given.values)
    return cases


def _holds(exemption: Exemption, subject: str, values: Mapping[str, object]) -> Mask:
    if exemption.beside and not any(_is_given(name.format(subject), values) for name in exemption.beside):
        return False
    if any(_is_given(name, values) for name in exemption.without):
        return False
    if exemption.up_to is not None:
        return isinstance(own := values.get(subject), (float, np.ndarray)) and own <= exemption.up_to
    if not exemption.at_zero:
        return True
    cases: Mask = False
    for name in exemption.at_zero:
        if isinstance(value := values.get(name), (float, np.ndarray)):
            cases = cases | (value == 0)
    return cases


def _is_given(name: str, values: Mapping[str, object]) -> bool:
    """As an input, as a column of the route, or as the `table.column` that it spells."""
    table, _, column = name.rpartition(".")
    tables = map(values.get, [table] if table else ROUTE_TABLES)
    return name in values or any(isinstance(each, Table) and column in each.columns for each in tables)


def exemptions_holding(given: Given, question: Question, model: str, name: str) -> list[Exemption]:
    """Those by which one case may go without this input."""
    return [
        exemption
        for exemption in exemptions_for(question.primary, model, name)
        if _holds(exemption, name, given.values)
    ]


def _is_named(given: Given, name: str) -> Mask:
    word = re.compile(rf"\b{name.rpartition('.')[2]}\b")
    cases: Mask = False
    for finding in given.findings:
        texts = (text for text in (finding.template, *finding.details) if isinstance(text, str))
        if finding.fault is None and np.ndim(finding.cases) < 2 and any(map(word.search, texts)):
            cases = cases | finding.cases
    return cases
