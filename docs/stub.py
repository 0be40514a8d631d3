"""Writes hydroxl/__init__.pyi, from which an editor completes each function's inputs: python -m docs.stub

Functions with the same inputs share one protocol. A TypedDict would be shorter, but jedi does not read one, and
mypy would then refuse the worksheet's synonyms.
"""

from inspect import Parameter, signature
from pathlib import Path
from textwrap import wrap

import hydroxl
from hydroxl.api import QUESTIONS

STUB = Path(hydroxl.__file__).with_suffix(".pyi")
_HEAD = """\
# Written by `python -m docs.stub`, from the declared inputs. Each type is named for the unit of a bare number.
# fmt: off
from typing import Any, Protocol, TypeAlias

from hydroxl.api import friction_factor as friction_factor
from hydroxl.api.results import Result as Result
from hydroxl.api.results import RiskResult as RiskResult
from hydroxl.cases.report import InputError as InputError
from hydroxl.fitting.calibration import Calibration as Calibration
from hydroxl.version import __version__ as __version__
"""


def _packed(parts: list[str], indent: int) -> str:
    """As many to a line as fit."""
    text = ", ".join(part.replace(" ", "\0") for part in parts)
    lines = wrap(text, 120 - indent, break_on_hyphens=False)
    return "\n".join(" " * indent + line for line in lines).replace("\0", " ")


def text() -> str:
    kinds: set[str] = set()
    protocols: dict[str, str] = {}
    functions = []
    for name in [name for name in QUESTIONS if name != "friction_factor"]:
        function = getattr(hydroxl, name)
        own = signature(function)
        inputs = {
            each.name: (each.annotation if isinstance(each.annotation, str) else "text", each.default)
            for each in own.parameters.values()
            if each.kind == Parameter.KEYWORD_ONLY
        }
        kinds |= {kind for kind, _ in inputs.values()}
        parts = [f"{keyword}: {kind} = {default!r}" for keyword, (kind, default) in inputs.items()]
        listed = _packed(["self", "cases: table = None", "*", *parts, "**synonyms: Any"], 8)
        call = f"    def __call__(\n{listed}\n    ) -> {own.return_annotation.__name__}: ...\n"
        protocol = protocols.setdefault(call, "_" + name.title().replace("_", ""))
        functions.append(f'{name}: {protocol}\n"""{function.__doc__.splitlines()[0]}"""\n')
    return "\n".join(
        [
            _HEAD,
            f"__all__ = [\n{_packed([repr(name) for name in hydroxl.__all__], 4)}\n]\n",
            "".join(f"{kind}: TypeAlias = object\n" for kind in sorted(kinds)),
            *(f"class {protocol}(Protocol):\n{call}" for call, protocol in protocols.items()),
            "".join(functions),
        ]
    )


if __name__ == "__main__":
    STUB.write_text(text(), encoding="utf-8")
