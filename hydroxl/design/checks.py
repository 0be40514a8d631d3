"""The checks that a design must pass before it is signed."""

from functools import partial, reduce

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.inputs.route import NO_PUMP
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.table import Entry
from hydroxl.cases.unused import warn_of_unused
from hydroxl.design.criteria import Criteria
from hydroxl.design.duty import Duty
from hydroxl.design.fingerprint import fingerprint
from hydroxl.design.outcome import FAIL, NOT_CHECKED, WARN, Outcome, check_name, words, worst
from hydroxl.design.outputs import outputs
from hydroxl.lines.route import route_of
from hydroxl.models import INPUTS, model_name
from hydroxl.physics.arrays import (
    NAN,
    Mask,
    Real,
    Text,
    anywhere,
    everywhere,
    is_nan,
    maximum,
    negate,
    text_where,
)
from hydroxl.version import __version__

_SPOKEN_UNITS = {"m3/s": (" m3/s", 1), "m": (" m", 1), "W": (" kW", 1e3), "Pa": (" bar", 1e5)}


def _review_inputs(given: Given) -> None:
    warn_of_unused(given, CHECK, model_name(given))


class Checks:
    """A line that may wear is checked both new and worn, and each row is the worse of the two."""

    def __init__(self, given: Given) -> None:
        self.given = given
        self._is_worse_worn: dict[str, Mask] = {}

    @lazy
    def _new(self) -> Criteria:
        given = self.given
        if given.has("pipe_condition"):
            given.text("pipe_condition")  # either way both are checked, but a slip in it is an error
            given = given.replace({"pipe_condition": "new"})
        return Criteria(given, partial(_review_inputs, self.given))

    @property
    def duty(self) -> Duty:
        return self._new.duty

    @property
    def _wears(self) -> bool:
        given, route = self.given, route_of(self.given)
        is_stated = given.has("wear_allowance") and anywhere(given.number("wear_allowance") > 0)
        return is_stated or (route is not None and "wear_allowance" in route.pipes)

    def _worn_outcomes(self) -> dict[str, Outcome]:
        given = self.given
        worn = given.trial({"pipe_condition": "worn"})
        if given.has("velocity"):
            # It is the flow that stays as the bore widens.
            worn = worn.replace({"flow": self.duty.stated_flow(*FLOW_INPUTS)}, drop=FLOW_INPUTS)
        outcomes = type(self._new)(worn).outcomes
        said: dict[str, Mask] = {}
        for finding in given.findings:
            said[finding.template] = said.get(finding.template, False) | finding.cases
        for finding in worn.findings:
            if anywhere(cases := finding.cases & negate(said.get(finding.template, False))):
                given.findings.append(finding._replace(cases=cases, place="when worn"))
        return outcomes

    @lazy
    def outcomes(self) -> dict[str, Outcome]:
        """By the name of the check, which holds the unit of its value and limit."""
        new = self._new.outcomes
        if not self._wears:
            return new
        worn = self._worn_outcomes()
        self._is_worse_worn = {name: worn[name].grade > new[name].grade for name in new}
        return {name: worst((new[name], worn[name])) for name in new}

    @property
    def verdict(self) -> Text:
        return words(reduce(maximum, (outcome.grade for outcome in self.outcomes.values())))

    @property
    def version(self) -> str:
        return __version__

    @property
    def fingerprint(self) -> Text:
        return fingerprint(self.given)

    @property
    def model(self) -> str:
        return model_name(self.given)

    named_model = model

    def review(self) -> None:
        warn = self.given.warn
        first, *_ = self.outcomes.values()
        stalled = (first.grade == FAIL) & is_nan(first.value)
        driver = "gravity" if self._new.pumping.type == NO_PUMP else "the pump"
        warn(
            stalled, "operating point: FAIL, as {} cannot carry the line, so the rest are NOT CHECKED", driver
        )
        for label, (value, limit, grade, lack) in self.outcomes.items():
            name = check_name(label)
            unit, scale = _SPOKEN_UNITS.get(label.partition("[")[2].rstrip("]"), ("", 1))
            flagged = (grade >= WARN) & (value == value)
            # A count of warnings says less than they do themselves.
            limit = NAN if name == "model range" else limit
            warn(flagged & is_nan(limit), "{}: {}", name, words(grade))
            when = text_where(self._is_worse_worn.get(label, False), " when worn", "")
            template = "{0}: {1} at {2:.4g}{4} against {3:.4g}{4}{5}"
            warn(
                flagged & (limit == limit),
                template,
                name,
                words(grade),
                value / scale,
                limit / scale,
                unit,
                when,
            )
            # Checks that lack the same input are named together.
            alike = [each for each, other in self.outcomes.items() if _is_same_lack(other, lack, grade)]
            if label not in alike[1:]:
                names = ", ".join(map(check_name, alike or [label]))
                warn((grade == NOT_CHECKED) & negate(stalled), "{}: NOT CHECKED, as {}", names, lack)


def _is_same_lack(outcome: Outcome, lack: object, grade: Real) -> bool:
    return everywhere((outcome.grade == NOT_CHECKED) & (grade == NOT_CHECKED)) and str(outcome.lack) == str(
        lack
    )


def _rows(checks: Checks) -> list[list[Entry]]:
    return [
        [name, float(value), float(limit), str(words(grade))]
        for name, (value, limit, grade, _) in checks.outcomes.items()
    ]


_VERDICT = Quantity(
    "verdict",
    "",
    "PASS, NOT CHECKED, WARN, FAIL or NOT APPLICABLE; asked for alone, the worst of them",
    is_text=True,
)
CHECK = Question(
    INPUTS,
    outputs(
        _VERDICT,
        Quantity("version", "", "The release of hydroxl that calculated this", is_text=True),
        Quantity("fingerprint", "", "A hash of the inputs in SI", is_text=True),
    ),
    Checks,
    Listing(
        (
            Quantity("check", "", "What is checked, with the unit of its value and limit", is_text=True),
            Quantity("value", "", "What the design has"),
            Quantity("limit", "", "What it is held against"),
            _VERDICT,
        ),
        _rows,
    ),
)
