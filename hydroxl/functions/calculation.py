"""What the functions that put a question to the core have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.cases.stated_units import with_stated_units
from hydroxl.cells.arguments import Cases
from hydroxl.cells.faults import error_value
from hydroxl.cells.values import Value
from hydroxl.functions.declaration import Function


@dataclass(frozen=True)
class Calculation(Function):
    """A function whose inputs and outputs are those of a question."""

    question: Callable[[], Question]
    # The call's own arguments, as cases.
    read: Callable[..., Cases] | None = None


def question_at(module: str, name: str) -> Callable[[], Question]:
    """A question in a module of the package, imported when first asked, so that a cold start stays short."""

    @cache
    def load() -> Question:
        question: Question = getattr(import_module(f"hydroxl.{module}"), name)
        return question

    return load


def as_input_error(error: Exception) -> InputError:
    """A host has nowhere to show a traceback, so even a fault of our own becomes a reason."""
    if isinstance(error, InputError):
        return error
    if isinstance(error, MemoryError):
        return InputError("there is not enough memory for so many cases; split them")
    return InputError(
        f"hydroxl failed unexpectedly ({type(error).__name__}: {str(error)[:200]!r}); please report it"
    )


def as_call(calculate: Callable[..., Value]) -> Callable[..., Value]:
    """`Function.call` from something that raises."""

    @with_stated_units
    def call(*arguments: Value) -> Value:
        try:
            return calculate(*arguments)
        except Exception as error:
            return error_value(as_input_error(error))

    return call


def as_explain(status: Callable[..., Value]) -> Callable[..., Value]:
    """`Function.explain` from something that raises."""

    @with_stated_units
    def explain(*arguments: Value) -> Value:
        try:
            return status(*arguments)
        except Exception as error:
            return f"Error: {as_input_error(error).reason}"

    return explain
