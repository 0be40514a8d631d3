"""Writes functions.md and the pages in reference/ from the declarations. Run it after changing any of them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from textwrap import fill

from docs.examples import AND_SO_ON, ROOT, refreshed
from docs.markdown import table
from hydroxl.cases.inputs import GROUPS
from hydroxl.cases.passed_over import PASSED_OVER
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.cells import synonyms, unit_names
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.question import KEYS
from hydroxl.fitting.readings import default_constants
from hydroxl.functions import FUNCTIONS
from hydroxl.functions.calculation import Calculation
from hydroxl.functions.declaration import Function
from hydroxl.functions.guidance import described
from hydroxl.hosts.headless.forms import FORMS
from hydroxl.hosts.headless.signatures import SIGNATURES
from hydroxl.models import CRITICAL_MODELS, INPUTS, MODEL_INPUTS, MODELS

NOTICE = "<!-- Written by `python -m docs.reference`. Change the declarations, not this. -->"
STARTER = "settling-line"
# The workbook whose named ranges an example uses, where it is not the starter.
BOOKS = {"HT_NETWORK": "spigots", "HT_OPTIMUM": "pipe-options"}
RESULT_ROWS = 10
# The page that explains each function.
GUIDES = {
    "calibration": "CALIBRATE RHEOFIT",
    "checks": "CHECK",
    "deposition": "VCRIT",
    "envelope": "ENVELOPE",
    "inputs": "SLURRY WHY HELP",
    "lines": "OPPOINT HEAD",
    "methods": "LAMBDA SETTLING ROUGHNESS LINING_RA FIELDTEST TESTFLOW FRICTIONFIT",
    "networks": "NETWORK",
    "optimum": "OPTIMUM",
    "pipes": "DIAMETER",
    "pressures": "PROFILE BOOSTERS",
    "pumps": "PUMPFIT PUMPHEAD",
    "risk": "RISK",
    "settling-models": "GRADIENT",
    "water-hammer": "TRANSIENT",
    "working": "EXPLAIN",
}
_GUIDE_OF = {f"HT_{name}": page for page, names in GUIDES.items() for name in names.split()}
_OF_ONE_CHECK = {f"{key}_{part}" for key in CHECKS for part in ("value", "limit", "verdict")}


def pages() -> dict[str, str]:
    """Each page by its path in docs/, with blank rows where its example's result goes."""
    parts = {
        "functions.md": _index(),
        **{f"reference/{name.lower()}.md": _function(each) for name, each in FUNCTIONS.items()},
        "reference/named-inputs.md": _inputs(),
        "reference/models.md": _models(),
        "reference/spellings.md": _spellings(),
        "reference/excel-functions.md": _excel_functions(),
    }
    return {path: "\n\n".join([NOTICE, *each]) + "\n" for path, each in parts.items()}


def _index() -> Iterator[str]:
    yield "# Functions"
    yield (
        "[Inputs](inputs.md) says how to lay out inputs and ask for outputs. `=HT_HELP()` lists the functions in a "
        "sheet. See also the [named inputs](reference/named-inputs.md), their other "
        "[spellings](reference/spellings.md), and the [models](reference/models.md)."
    )
    rows = ([f"[{name}](reference/{name.lower()}.md)", each.summary] for name, each in FUNCTIONS.items())
    yield _table(["function", "answers"], rows)


def _function(function: Function) -> Iterator[str]:
    names = [
        f"{each.name}..." if each.variadic else f"[{each.name}]" if each.optional else each.name
        for each in function.arguments
    ]
    guide = _GUIDE_OF[function.name]
    title = (ROOT / "docs" / f"{guide}.md").read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
    yield f"# {function.name}"
    yield f"`{function.name}({', '.join(names)})`"
    yield function.summary.replace("*", r"\*") + f" See [{title}](../{guide}.md)."
    yield from _example(function)
    question = function.question() if isinstance(function, Calculation) else None
    yield "## Arguments"
    yield _table(["argument", "description"], ([f"`{each.name}`", each.help] for each in function.arguments))
    if question is None:
        return
    if not function.arguments[-1].variadic:
        yield "## Result"
        yield _outputs("output", question.outputs.values())
        return
    yield "It takes all the [named inputs](named-inputs.md). A bare number is in the unit given for it."
    if own := [each for each in question.inputs.values() if each.name not in INPUTS]:
        yield _quantities("further input", own)
        yield from _columns_of(own)
    yield from _results(question)


def _example(function: Function) -> Iterator[str]:
    yield "## Example"
    if re.search(r"[(,] ?[A-Z]\w+[,)]", function.example):
        book = BOOKS.get(function.name, STARTER)
        yield f"<!-- book: {book} -->\nIn the [workbook](../workbooks.md) `{book}`:"
    # Lines break between arguments, and never inside quotes.
    arguments = function.example.replace(" ", "\0").replace(",\0", ", ")
    formula = fill(arguments, 84, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
    yield "```excel\n" + formula.replace("\0", " ") + "\n```"
    yield "```text\n" + "\n" * RESULT_ROWS + f"{AND_SO_ON}\n```"


def _results(question: Question) -> Iterator[str]:
    outputs = [each for each in question.outputs.values() if each.name not in _OF_ONE_CHECK]
    yield "## Outputs"
    yield "Each is in the unit given, unless you ask for another in brackets. `status` says why a case warns or fails."
    if question.listing:
        yield 'Ask for these by name, as `"all"` gives [a table](#tables).'
        yield _outputs("output", outputs)
    else:
        yield _outputs("output", (each for each in outputs if each.is_in_all))
        if by_name := [each for each in outputs if not each.is_in_all]:
            yield '`"all"` leaves these out, so ask for them by name:'
            yield _outputs("output", by_name)
    if not _OF_ONE_CHECK.isdisjoint(question.outputs):
        yield "## Each check"
        yield "Add `_value`, `_limit` or `_verdict` to a key to ask for that alone, as in `deposition_verdict`."
        yield "Q is the flow, Q_p one pump's flow, and W_m its shaft power with the motor's reserve."
        rows = (
            [f"`{key}`", CHECKS[key].label, CHECKS[key].value.words, CHECKS[key].limit.words] for key in KEYS
        )
        yield _table(["key", "check", "value", "limit"], rows)
    if listings := ({"all": question.listing} if question.listing else {}) | dict(question.tables):
        yield "## Tables"
        for name, listing in listings.items():
            yield f"### `{name}`"
            if listing.help:
                yield f"{listing.help}."
            yield _outputs("column", listing.columns)


def _inputs() -> Iterator[str]:
    yield "# Named inputs"
    yield (
        "Every function that takes named inputs takes all of these. A bare number is in the unit given here. In a "
        "description, brackets say what stands in for an input that is left out."
    )
    for group, quantities in {"model": MODEL_INPUTS, **GROUPS}.items():
        yield f"## {group.capitalize()}"
        yield _quantities("input", quantities)
        yield from _columns_of(quantities)
    yield "## Inputs that may go unused"
    yield "`status` names any input that is [not used](../working.md#inputs-that-are-not-used), except where:"
    yield "\n".join(f"- {reason}" for reason in dict.fromkeys(each.reason for each in PASSED_OVER))


def _columns_of(quantities: Iterable[Quantity]) -> Iterator[str]:
    for quantity in quantities:
        if quantity.columns:
            yield f"### The table `{quantity.name}`"
            yield _quantities("column", quantity.columns)


def _models() -> Iterator[str]:
    yield "# Models"
    yield "`status` warns outside each model's range. [Sources](../sources.md) says how far each is confirmed."
    for title, models in (("Flow models", MODELS), ("Critical-velocity models", CRITICAL_MODELS)):
        yield f"## {title}"
        for name, model in sorted(models.items()):
            yield f"### {name}"
            yield model.summary
            lines = [f"- Source: {model.source}", f"- Valid: {model.valid}"]
            for label, names in (("Reads", model.inputs), ("HT_CALIBRATE fits", default_constants(model))):
                if names:
                    lines.append(f"- {label}: " + ", ".join(f"`{each}`" for each in names))
            yield "\n".join(lines)
            if model.constants:
                yield _quantities("constant", model.constants)


def _spellings() -> Iterator[str]:
    yield "# Other names and units"
    yield "## Names"
    yield "Case, spaces, punctuation and the order of words do not count."
    languages = synonyms.ENGLISH, synonyms.RUSSIAN, synonyms.UKRAINIAN
    for title, groups in (("input or output", languages), ("column of a table", (synonyms.COLUMNS,))):
        names = sorted({name for group in groups for name in group})
        rows = ([f"`{name}`", "; ".join(each[name] for each in groups if name in each)] for name in names)
        yield _table([title, "also"], rows)
    yield "## Units"
    yield "Units combine with `/`, `*` and powers, as in `m3/h` or `kgf/cm2`."
    spellings: dict[str, list[str]] = {}
    for spelling, unit in (unit_names.UNITS | unit_names.CASED_UNITS | unit_names.TEMPERATURES).items():
        spellings.setdefault(unit.replace("_", " ").replace(" ** ", "^"), []).append(f"`{spelling}`")
    yield _table(["unit", "written"], ([unit, ", ".join(each)] for unit, each in spellings.items()))


def _excel_functions() -> Iterator[str]:
    yield "# Excel's functions in recalc"
    yield "[`hydroxl recalc`, `export` and `eval`](../command-line.md#excels-functions) calculate these:"
    yield fill(", ".join(sorted(SIGNATURES.keys() | FORMS.keys())) + ".", 120)


def _outputs(title: str, quantities: Iterable[Quantity]) -> str:
    rows = ([f"`{each.name}`", each.unit, each.help] for each in quantities)
    return _table([title, "unit", "description"], rows)


def _quantities(title: str, quantities: Iterable[Quantity]) -> str:
    def default(quantity: Quantity) -> str:
        return f"{quantity.default:g}" if isinstance(quantity.default, float) else quantity.default or ""

    rows = ([f"`{each.name}`", each.unit, default(each), described(each)] for each in quantities)
    return _table([title, "unit", "default", "description"], rows)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return table(header, ([cell.replace("*", r"\*") for cell in row] for row in rows))


def main() -> None:
    for path, text in pages().items():
        (ROOT / "docs" / path).write_text(refreshed(text), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
