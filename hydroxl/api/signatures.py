"""Each function's signature and help, from its question's declared inputs and outputs."""

import re
from collections.abc import Callable
from inspect import Parameter, Signature, cleandoc, signature
from typing import Any

from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question


def kind_of(quantity: Quantity) -> str:
    """What stands for its type: its unit as a name, such as m3_per_s, or else number, text or table."""
    if quantity.columns or quantity.is_text:
        return "table" if quantity.columns else "text"
    unit = quantity.unit.replace("1/", "per_").replace("/", "_per_").replace("°", "deg")
    return re.sub(r"\W+", "_", unit).strip("_") or "number"


def describe(function: Callable[..., Any], question: Question) -> None:
    """Its `**inputs` stay, for the worksheet's synonyms."""
    own = signature(function)
    named = [each for each in own.parameters.values() if each.kind != each.VAR_KEYWORD]
    if len(named) < len(own.parameters):
        named += [
            Parameter(name, Parameter.KEYWORD_ONLY, default=each.default, annotation=kind_of(each))
            for name, each in question.inputs.items()
            if name not in own.parameters
        ]
        named.append(Parameter("synonyms", Parameter.VAR_KEYWORD))
    function.__signature__ = Signature(named, return_annotation=own.return_annotation)  # type: ignore[attr-defined]
    parts = {"Inputs, with the unit of a bare number": question.inputs.values()}
    if len(named) > len(own.parameters):
        parts["Outputs"] = question.outputs.values()
    lists = (f"{title}:\n" + "\n".join(map(_line, each)) for title, each in parts.items())
    function.__doc__ = "\n\n".join([cleandoc(function.__doc__ or ""), *lists])


def _line(quantity: Quantity) -> str:
    unit = f" [{quantity.unit}]" if quantity.unit else ""
    default = "" if quantity.default is None else f" = {quantity.default!r}"
    names = quantity.choices or [each.name + f" [{each.unit}]" * bool(each.unit) for each in quantity.columns]
    return f"    {quantity.name}{unit}{default}: {quantity.help}" + f" ({', '.join(names)})" * bool(names)
