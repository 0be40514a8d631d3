"""Over every function, model and input: a change shows in a result or the status, unless it is exempt."""

import os
import random
from functools import cache

import pytest

from hydroxl.cases.given import Given
from hydroxl.cases.inputs import GROUPS
from hydroxl.cases.passed_over import FUNCTION_OF, PASSED_OVER, covers
from hydroxl.cases.unused import exemptions_holding
from hydroxl.functions import FUNCTIONS
from hydroxl.functions.calculation import Calculation
from hydroxl.models import MODELS, model_name
from tests.cases.designs import (
    DUTIES,
    PLAIN,
    THICK,
    THIN,
    Outcome,
    before_and_after,
    designs,
    every_input,
    question_of,
)

# These answer by way of the functions that are tried here, or have tests of their own in test_unused.py.
BUILT_ON_OTHERS = {"HT_CALIBRATE", "HT_RISK", "HT_OPTIMUM", "HT_NETWORK", "HT_ENVELOPE", "HT_TRANSIENT"}
OF_PIPE = {"diameter", "pipe", "angle", "slope_from", "roughness", "pipe_material"}
OF_LINE_AND_PUMP = {quantity.name for quantity in (*GROUPS["line"], *GROUPS["pump"])} - OF_PIPE


def exemptions(function, outcome, name):
    given = Given(outcome.inputs, outcome.question.inputs)
    return exemptions_holding(given, outcome.question, model_name(given) if function in DUTIES else "", name)


@cache
def models_for(function, name):
    """All, for an input that a model may read. The line's and the pump's take a seeded one, but all in CI."""
    labels = list(designs(function))
    is_shared = name.partition(".")[0] in OF_LINE_AND_PUMP and os.environ.get("CI") != "true"
    return random.Random(f"{function}{name}").sample(labels, 1) if is_shared else labels


def is_silent(before, after, name):
    return not after.differs_from(before) and name.partition(".")[0] not in after.status


def test_every_function_is_tried():
    calculations = {name for name, function in FUNCTIONS.items() if isinstance(function, Calculation)}
    assert calculations - BUILT_ON_OTHERS == {*DUTIES, *PLAIN}
    assert all(FUNCTION_OF[question_of(function).primary] == function for function in DUTIES)


@pytest.mark.parametrize("function", [*DUTIES, *PLAIN])
def test_changing_an_input_changes_a_result_or_the_status(function):
    silent = []
    for label, design in designs(function).items():
        unchanged = Outcome(function, design)
        assert not unchanged.status.startswith("Error"), label
        assert " not used" not in unchanged.status, label
        for name in every_input(function):
            if function in DUTIES and label not in models_for(function, name):
                continue
            before, after = before_and_after(function, design, name)
            changed = Outcome(function, after)
            first = unchanged if before is design else Outcome(function, before)
            if exemptions(function, changed, name) or not is_silent(first, changed, name):
                continue
            pastes = [design | THIN, design | THICK] if "yield_stress" in design else []
            pairs = (before_and_after(function, paste, name) for paste in pastes)
            if all(is_silent(*(Outcome(function, each) for each in pair), name) for pair in pairs):
                silent.append((label, name))
    assert not silent, silent


def is_needed(exemption, item, function=None, model=None):
    """Whether there is a design in which the input changes nothing, and has this exemption."""
    functions = [function] if function else exemption.functions or [*DUTIES, *PLAIN]
    if set(functions) <= BUILT_ON_OTHERS:
        return True
    trials = [
        (number, tried, design)
        for tried in sorted(set(functions) - BUILT_ON_OTHERS, key=lambda name: (name == "HT_CHECK", name))
        for number, design in enumerate(designs(tried).values())
        if not model or design.get("model") == model
    ]
    for _, tried, design in sorted(trials, key=lambda trial: trial[0]):
        names = [name for name in every_input(tried) if covers(item, name)]
        for name, setting in [
            (one, each) for one in names for each in settings(exemption, tried, design, one)
        ]:
            before, after = before_and_after(tried, setting, name)
            after = {other: setting[other] for other in exemption.beside if other in setting} | after
            if exemption.up_to:
                after |= {name: exemption.up_to}
            changed = Outcome(tried, after)
            if (
                exemption in exemptions(tried, changed, name)
                and not changed.differs_from(Outcome(tried, before))
                and not changed.status.startswith("Error")
            ):
                return True
    return False


def settings(exemption, function, design, subject):
    """The design as the exemption's conditions need it, and then with less in it."""
    if exemption.at_zero:
        design = {name: value for name, value in design.items() if name != "particle_size"} | {"cv": 0.0}
    lacking = (*exemption.without, "suction_head")
    for start in (design, {name: value for name, value in design.items() if name not in lacking}):
        for other in sorted({name.format(subject) for name in exemption.beside} & set(every_input(function))):
            yield start if other in start else before_and_after(function, start, other)[1]
        if not exemption.beside:
            yield start


@pytest.mark.parametrize("exemption", PASSED_OVER, ids=lambda exemption: exemption.reason[:50])
def test_no_exemption_is_stale(exemption):
    assert set(exemption.models) <= set(MODELS)
    stale = [item for item in exemption.inputs if not is_needed(exemption, item)]
    stale += [
        each
        for each in exemption.models
        if not any(is_needed(exemption, item, model=each) for item in exemption.inputs)
    ]
    stale += [
        each
        for each in exemption.functions
        if not any(is_needed(exemption, item, each) for item in exemption.inputs)
    ]
    assert not stale, stale
