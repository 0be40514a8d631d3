"""HT_CHECK: the verdict on a design, and each check as a row or by its key."""

from functools import partial, reduce
from typing import Any

from hydroxl.cases import concerns
from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.table import Entry
from hydroxl.cases.unused import warn_of_unused
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.coverage import not_examined
from hydroxl.design.checks.judgement import Judgement
from hydroxl.design.checks.outcome import NOT_CHECKED, NOT_EXAMINED, PASS, WARN, words
from hydroxl.design.fingerprint import fingerprint
from hydroxl.design.methods import MethodResults
from hydroxl.design.outputs import outputs
from hydroxl.lines.solved import SolvedLine
from hydroxl.models import INPUTS, model_name
from hydroxl.physics.arrays import Text, failing_with, maximum
from hydroxl.version import __version__

# Saved arrays have these rows, in this order.
_ROWS = (
    *(concerns.OPERATING_POINT, concerns.DEPOSITION, concerns.STABILITY, concerns.PUMP_RANGE, "motor"),
    *(concerns.NPSH, concerns.PRESSURE, concerns.MODEL_RANGE, concerns.MODEL_AGREEMENT),
)
KEYS = (*_ROWS, *(key for key in CHECKS if key not in _ROWS))
_PARTS = {f"{key}_{part}": (key, part) for key in KEYS for part in ("value", "limit", "verdict")}


class Verdicts:
    """The outputs of a judgement, for a line or a network."""

    given: Given
    judgement: Judgement

    @property
    def verdict(self) -> Text:
        return words(self.judgement.grade)

    @property
    def not_examined(self) -> Text:
        return not_examined(self.judgement)

    @property
    def fingerprint(self) -> Text:
        return fingerprint(self.given)

    def part_of_check(self, key: str, part: str) -> Any:
        outcome = self.judgement.outcomes[key]
        if part == "verdict":
            return words(outcome.grade)
        template = "the check of {} has no {} in this case; its verdict is {}"
        figure = outcome.value if part == "value" else outcome.limit
        return self.given.explain(
            failing_with(figure, outcome.grade), template, CHECKS[key].name, part, words(outcome.grade)
        )

    def every_check(self) -> list[list[Entry]]:
        rows: list[list[Entry]] = []
        for key in KEYS:
            check, outcome = CHECKS[key], self.judgement.outcomes[key]
            note = f"{self.judgement.where_found(outcome)}{outcome.remark if outcome.grade >= WARN else ''}"
            if outcome.grade in (NOT_CHECKED, NOT_EXAMINED):
                note = str(outcome.lack) if outcome.grade == NOT_CHECKED else check.gap
            figures = float(outcome.value), float(outcome.limit)
            rows.append([check.label, *figures, str(words(outcome.grade)), key, note.strip(" ,")])
        return rows


for _name, _part in _PARTS.items():
    setattr(Verdicts, _name, property(partial(Verdicts.part_of_check, key=_part[0], part=_part[1])))


class Checks(Verdicts, MethodResults):
    version = __version__

    def __init__(self, given: Given) -> None:
        self.given = given

    @lazy
    def judgement(self) -> Judgement:  # type: ignore[override]
        given = self.given
        return Judgement(given, review_inputs=lambda: warn_of_unused(given, CHECK, model_name(given)))

    @property
    def solved(self) -> SolvedLine:  # type: ignore[override]
        return self.judgement.solved

    def review(self) -> None:
        self.judgement.review()

    @property
    def _has_pump_limit(self) -> bool:
        pumping = self.solved.pumping
        is_limited = any(station.limits for station in pumping.stations) or pumping.kind.fixes_flow
        return pumping.kind.is_pumped and is_limited

    def released_rows(self) -> list[list[Entry]]:
        """A row has its own check's figures, and the worst verdict of those that fold into it."""
        outcomes = self.judgement.outcomes
        rows: list[list[Entry]] = []
        for key in (*_ROWS, *[concerns.PUMP_PRESSURE] * self._has_pump_limit):
            folded = (outcomes[each].grade for each in KEYS if CHECKS[each].folds_into == key)
            value, limit, grade, *_ = outcomes[key]
            grade = reduce(maximum, (each for each in folded if each > PASS), grade)
            rows.append([CHECKS[key].label, float(value), float(limit), str(words(grade))])
        return rows


def _output(name: str, key: str, part: str) -> Quantity:
    check = CHECKS[key]
    if part == "verdict":
        return Quantity(name, "", f"The verdict on {check.name} alone", is_text=True)
    return Quantity(name, check.unit, f"The {part} of {check.name}", optional=True)


VERDICT = Quantity(
    "verdict",
    "",
    "PASS, NOT CHECKED, WARN, FAIL or NOT APPLICABLE; asked for alone, the worst of them",
    is_text=True,
)
FINGERPRINT = Quantity("fingerprint", "", "A hash of the inputs in SI", is_text=True)
OF_A_JUDGEMENT = (
    Quantity("not_examined", "", "What matters for this design and was not looked at", is_text=True),
    *(_output(name, *part) for name, part in _PARTS.items()),
)
_COLUMNS = (
    Quantity("check", "", "What is checked, with the unit of its value and limit", is_text=True),
    Quantity("value", "", "What the design has"),
    Quantity("limit", "", "What it is held against"),
    VERDICT,
)
EVERY_CHECK = Listing(
    (
        *_COLUMNS,
        Quantity("key", "", "What asks for it, before _value, _limit or _verdict", is_text=True),
        Quantity("note", "", "The condition in which it is worst, or what it lacks", is_text=True),
    ),
    Verdicts.every_check,
    help="A table of every check, with its value, limit, verdict and key",
)
CHECK = Question(
    INPUTS,
    outputs(
        VERDICT,
        Quantity("version", "", "The release of hydroxl that calculated this", is_text=True),
        FINGERPRINT,
        named=OF_A_JUDGEMENT,
    ),
    Checks,
    Listing(_COLUMNS, Checks.released_rows),
    {"checks": EVERY_CHECK},
)
