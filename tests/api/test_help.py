"""help(), signatures and an editor's completion all follow the declared inputs."""

import doctest
import inspect
from pathlib import Path

import jedi
import pytest

import hydroxl
from docs import stub
from hydroxl.api import QUESTIONS, question_of


def test_every_public_function_has_a_question():
    assert {name for name in hydroxl.__all__ if inspect.isfunction(getattr(hydroxl, name))} == set(QUESTIONS)


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_function_shows_its_inputs_and_its_example_runs(name):
    function = getattr(hydroxl, name)
    assert inspect.signature(function).parameters.keys() >= question_of(name).inputs.keys()
    example = doctest.DocTestParser().get_doctest(function.__doc__, {name: function}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


def test_the_unit_and_the_default_are_shown():
    assert str(inspect.signature(hydroxl.system_head).parameters["lift"]) == "lift: 'm' = 0.0"
    assert "\n    gland_flow [m3/s] = 0.0: " in inspect.getdoc(hydroxl.system_head)


def test_the_stub_is_current():
    assert stub.STUB.read_text(encoding="utf-8") == stub.text(), "run python -m docs.stub"


def test_an_editor_completes_an_input_with_its_unit_and_default():
    project = jedi.Project(Path(__file__).parents[2])
    script = jedi.Script("import hydroxl\nhydroxl.risk(gland_", project=project)
    assert "gland_flow=" in [each.name for each in script.complete()]
    assert "gland_flow: m3_per_s=0.0" in script.get_signatures()[0].to_string()
