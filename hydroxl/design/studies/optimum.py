"""The pipe and concentration of least yearly cost, among those that pass the checks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.concerns import DEPOSITION, MODEL_AGREEMENT, MODEL_RANGE, PRESSURE
from hydroxl.cases.given import Given, split_names
from hydroxl.cases.inputs.slurry import CONCENTRATIONS
from hydroxl.cases.inputs.studies import CHOICE, ECONOMICS, SAMPLED_CHOICES, SAMPLING
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import ImpossibleInput, InputError, NotApplicable
from hydroxl.cases.status import worded
from hydroxl.cases.suspect_inputs import warn_of_suspect_inputs
from hydroxl.cases.table import Entry, Table
from hydroxl.design.checks.outcome import FAIL, NOT_CHECKED, VERDICTS, WARN
from hydroxl.design.outputs import OUTPUTS
from hydroxl.design.studies.candidates import RUNNING, Candidates, check_of
from hydroxl.design.studies.costs import PARTS, Costs
from hydroxl.design.studies.each_case import (
    EachCase,
    NoAnswer,
    Study,
    accepted_grade,
    check_study,
    one_by_one,
    percent,
)
from hydroxl.design.studies.options import CATALOGUE, Option, options_of
from hydroxl.design.studies.risk import STAMPS, doubts_of, drawn_from
from hydroxl.design.studies.samples import Samples
from hydroxl.design.studies.spread_review import Probe, has_fixed_rheology, review_spreads
from hydroxl.design.studies.uncertainty import Spread, Uncertain, uncertain_in
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats
from hydroxl.physics.sampling import sampling_error

_MOST_CANDIDATES = 20_000
_MOST_SAMPLED = 2**25
# No choice of pump mends these, so a candidate is not let pass without them.
_ESSENTIAL = (DEPOSITION, PRESSURE)
# With no limit given, a choice that blocks more often than this is warned of.
_USUAL_RISK = 0.01
_CHOSEN = ("diameter", "wall_thickness", "lining_thickness", "speed_ratio", "pump_speed", "velocity")
_RISK = "blockage probability"
# For ranking near misses: a warning counts as this much of a shortfall.
_DOUBT = 0.01


class Optimum(Study):
    def __init__(self, given: Given) -> None:
        super().__init__(given)
        self._risks: dict[int, float] = {}

    @lazy
    def _line(self) -> Given:
        """The inputs that all the candidates share. Of several models, the first stands for the design."""
        if self.number("throughput") == 0:
            raise ImpossibleInput("throughput is 0 but must be above 0")
        values = {
            name: (split_names(value) or [value])[0]
            if name in SAMPLED_CHOICES and isinstance(value, str)
            else value
            for name, value in self.given.values.items()
            if name not in ("flow", "velocity", *CONCENTRATIONS)
        }
        return Given(values, self.given.quantities)

    @lazy
    def _options(self) -> list[Option]:
        return options_of(self._line)

    @lazy
    def _candidates(self) -> Candidates:
        given = self.given
        if given.has("concentrations"):
            table = given.table("concentrations")
            if len(table.columns) != 1:
                raise InputError("concentrations must have one column: cv, cw or slurry_density")
            (name,) = table.columns
            levels = np.unique(table.numbers(name))
            levels = levels[~np.isnan(levels)]
        else:
            name = given.one_of(*CONCENTRATIONS)[0]
            levels = np.array([self.number(name)])
        # A row may be a series, so this is the least; it is known before any pipe is looked up.
        catalogue = given.values.get("catalogue")
        self._check_count(len(levels) * (catalogue.row_count if isinstance(catalogue, Table) else 1))
        candidates = Candidates(self._line, self._options, name, levels)
        self._check_count(candidates.count)
        if candidates.length == 0:
            raise InputError(
                "every row of the route has a bore; leave it blank where the pipe is to be chosen"
            )
        return candidates

    def _check_count(self, count: int) -> None:
        if count > _MOST_CANDIDATES:
            raise InputError(
                f"{count:,} candidates are more than the {_MOST_CANDIDATES:,} allowed; give fewer"
            )
        check_study(self.given.values, cases=self.cases, candidates=count)

    def _check_sampling(self, candidates: int) -> None:
        count = int(self.number("samples"))
        if candidates * count > _MOST_SAMPLED:
            raise InputError(
                f"candidates times samples may be {_MOST_SAMPLED:,} at most; give fewer of either"
            )
        check_study(self.given.values, cases=self.cases, candidates=candidates, samples=count)

    @lazy
    def _costs(self) -> Costs:
        return Costs(self.given, self._candidates, self._options)

    @lazy
    def _order(self) -> NDArray[np.intp]:
        """Cheapest first; last, those that cannot be calculated."""
        return np.argsort(self._costs.yearly_cost, kind="stable")

    @lazy
    def _misses(self) -> dict[str, Floats]:
        """By how much each candidate misses each check, as the logarithm of a ratio; 0 if it does not."""
        accepted = accepted_grade(self.given)
        misses = {}
        for key, (values, limits, grades, _) in self._candidates.verdicts.items():
            rejects = (grades > accepted) & ((grades != NOT_CHECKED) | (key in _ESSENTIAL))
            shortfall = np.nan_to_num(abs(np.log(values / limits)), nan=10.0, posinf=10.0)
            misses[key] = rejects * (_DOUBT + np.where(grades == FAIL, shortfall, 0.0))
        return misses

    @lazy
    def _miss(self) -> Floats:
        return np.where(np.isnan(self._costs.yearly_cost), np.inf, sum(self._misses.values()))

    @lazy
    def _varied(self) -> list[str]:
        """The names in `uncertainty`. Raises for one that the choice settles."""
        names = [
            each.name for each in uncertain_in(self.given, self._candidates.inputs_of(int(self._order[0])))
        ]
        for name in names:
            if name in _CHOSEN:
                raise InputError(f"uncertainty: {name} follows from the design chosen; leave it out")
            if name in ("flow", "throughput") and self._candidates.has_curve:
                raise InputError(f"uncertainty: {name} follows from the pump's curve; leave it out")
            if option := next((each for each in self._options if name in each.decided), None):
                raise InputError(
                    f"uncertainty: {name} is not the same for {option.name} as for the line, so one spread "
                    "cannot serve; leave it out, or choose among such pipes alone"
                )
        return names

    def _centred(self, at: int) -> list[Uncertain]:
        """A spread of concentration or of flow is centred on the design's."""
        running = self._candidates.running
        return [
            each._replace(shift=running[each.name][at] - each.median)
            if isinstance(each, Spread) and each.name in (*CONCENTRATIONS, "flow")
            else each
            for each in uncertain_in(self.given, self._candidates.inputs_of(at))
        ]

    def _samples(self, at: int) -> Samples:
        """The flow, or the pump's speed, stays as designed."""
        inputs = self._candidates.inputs_of(at) | {"flow": float(self._candidates.running["flow"][at])}
        if "throughput" not in self._varied:
            del inputs["throughput"]
        return drawn_from(inputs, self._centred(at), int(self.number("samples")))

    def _risk(self, at: int) -> float:
        """Like the checks, the worse of the new pipe and the worn."""
        if at not in self._risks:
            self._check_sampling(len(self._risks) + 1)
            samples = self._samples(at)
            conditions = filter(None, (samples, samples.when_worn))
            self._risks[at] = max(float(each.is_blocked.mean()) for each in conditions)
        return self._risks[at]

    @lazy
    def _most_risk(self) -> float | None:
        if not self.given.has("max_blockage_probability"):
            return None
        most, count = self.number("max_blockage_probability"), int(self.number("samples"))
        if most < sampling_error(0, count):
            raise ImpossibleInput(
                f"{count:,} samples cannot show a chance as small as max_blockage_probability, {most:.3g}; "
                f"give samples of {3 / most:,.0f} or more"
            )
        return most

    def _is_feasible(self, at: int) -> bool:
        return bool(self._miss[at] == 0) and (self._most_risk is None or self._risk(at) <= self._most_risk)

    @lazy
    def _best(self) -> int | None:
        if self._most_risk is not None:
            self._varied  # noqa: B018  # a fault in it comes before any miss
        checked = self._order[self._miss[self._order] == 0]
        return next(filter(self._is_feasible, checked.tolist()), None)

    @property
    def _chosen(self) -> int:
        if self._best is None:
            nearest = self._nearest_miss(self._order)
            named = f"{self._candidates.option(nearest).name} at {self._concentration(nearest)}"
            raise NoAnswer(
                f"no candidate passes; the nearest is {named}: {self._reason(nearest, in_full=True)}"
            )
        return self._best

    def _concentration(self, at: int) -> str:
        return f"{self._candidates.concentration} {self._candidates.levels[at]:.4g}"

    def _nearest_miss(self, among: NDArray[np.intp]) -> int:
        """`among` are all rejected."""
        if len(checked := among[self._miss[among] == 0]):
            return int(min(checked.tolist(), key=self._risk))
        return int(among[np.argmin(self._miss[among])])

    def _missed(self, at: int) -> list[str]:
        """The keys of the checks that reject a candidate, the farthest first."""
        return sorted(
            (key for key, miss in self._misses.items() if miss[at]), key=lambda k: -self._misses[k][at]
        )

    def _reason(self, at: int, *, in_full: bool = False) -> str:
        if self._miss[at] == np.inf:
            return self._candidates.error_of(at)
        if self._miss[at] == 0:
            return f"{_RISK}: {percent(self._risk(at))} against {percent(self._most_risk or 0)}"
        words = "; ".join(self._outcome(key, at) for key in self._missed(at))
        worst = max(self._candidates.verdicts[key].grades[at] for key in self._missed(at))
        if in_full and worst < FAIL:
            words += f'; mend that, or give "accept", "{VERDICTS[int(worst)]}"'
        return words

    def _outcome(self, key: str, at: int) -> str:
        value, limit, grade, lack = (part is None or part[at] for part in self._candidates.verdicts[key])
        words = f"{check_of(key).name}: {VERDICTS[int(grade)]}"
        if grade == NOT_CHECKED:
            return f"{words}, as {lack}"
        if key == MODEL_RANGE:
            return f"{words}, as {self._candidates.warning_of(at)}"
        unit, scale = check_of(key).spoken_unit
        if np.isnan(value + limit):
            return words
        return f"{words} at {value / scale:.4g}{unit} against {limit / scale:.4g}{unit}"

    @property
    def binding_constraint(self) -> str:
        chosen, candidates = self._chosen, self._candidates
        costs = self._costs.yearly_cost
        if len(cheaper := np.flatnonzero(costs < costs[chosen])):
            nearest = self._nearest_miss(cheaper)
            return check_of(self._missed(nearest)[0]).name if self._miss[nearest] else _RISK
        level, bores = chosen % candidates.per_pipe, [option.bore for option in self._options]
        ends = {
            "highest concentration offered": 0 < level == candidates.per_pipe - 1,
            "lowest concentration offered": 0 == level < candidates.per_pipe - 1,
            "widest pipe offered": min(bores) < candidates.option(chosen).bore == max(bores),
            "narrowest pipe offered": max(bores) > candidates.option(chosen).bore == min(bores),
        }
        return next((words for words, is_at in ends.items() if is_at), "none")

    def _entry(self, name: str, at: int) -> float | str:
        candidates = self._candidates
        if name in ("pipe", "diameter", "catalogue_row"):
            option = candidates.option(at)
            return option.name if name == "pipe" else option.bore if name == "diameter" else float(option.row)
        if name == "blockage_probability":
            return self._risk(at)
        if name == "speed_ratio" and not candidates.has_curve:
            raise NotApplicable("speed_ratio is for a centrifugal pump with a curve")
        values = candidates.running[name] if name in candidates.running else getattr(self._costs, name)
        return float(values[at])

    def output(self, name: str) -> float | str:
        return (
            super().output(name)
            if name in ("binding_constraint", "unchecked")
            else self._entry(name, self._chosen)
        )

    @property
    def unchecked(self) -> str:
        return ", ".join(check_of(key).name for key, _ in self._candidates.unchecked(self._chosen)) or "none"

    def rows(self) -> list[list[Entry]]:
        if self._most_risk is not None:
            self._check_sampling(int(np.count_nonzero(self._miss == 0)))
        feasible = list(filter(self._is_feasible, self._order.tolist()))
        ranks = {at: float(rank) for rank, at in enumerate(feasible, start=1)}
        return [
            [
                ranks.get(at),
                *(self._listed(name, at) for name in _LISTED),
                self._risks.get(at),
                float(self._candidates.option(at).row),
                "" if at in ranks else self._reason(at),
            ]
            for at in [*feasible, *(at for at in self._order.tolist() if at not in ranks)]
        ]

    def _listed(self, name: str, at: int) -> Entry:
        return None if name == "speed_ratio" and not self._candidates.has_curve else self._entry(name, at)

    def warnings(self) -> Iterator[str]:
        chosen, candidates = self._chosen, self._candidates
        for key, lack in candidates.unchecked(chosen):
            if candidates.has_curve or key in (*_ESSENTIAL, MODEL_RANGE, MODEL_AGREEMENT):
                yield f"{check_of(key).name}: NOT CHECKED, as {lack}"
        status = candidates.status_of(chosen)
        for key, verdicts in candidates.verdicts.items():
            is_in_status = key == MODEL_RANGE and status != "OK"
            if verdicts.grades[chosen] == WARN and not is_in_status:
                yield self._outcome(key, chosen)
        if status != "OK":
            yield status.partition(": ")[2]
        if omitted := dict(self._costs.omissions()):
            yield f"yearly_cost leaves out {', '.join(omitted)}; give {', '.join(omitted.values())}, if only as 0"
        costs = self._costs.yearly_cost
        for key, verdicts in candidates.verdicts.items():
            misses = self._misses[key]
            unproven = (
                (verdicts.grades == NOT_CHECKED)
                & (misses > 0)
                & (misses == self._miss)
                & (costs < costs[chosen])
            )
            if unproven.any():
                at = int(np.argmax(unproven))
                yield f"{candidates.option(at).name} is cheaper, but has {self._outcome(key, at)}"
        if self._most_risk is not None or self.given.has("uncertainty"):
            yield from self._of_the_risk(chosen)
        elif any(len(split_names(str(self.given.values.get(name, "")))) > 1 for name in SAMPLED_CHOICES):
            yield "only the first of the models is used without max_blockage_probability"
        yield from self._of_the_line()
        yield from _suspect_inputs_in(candidates.option(chosen).given)

    def _of_the_risk(self, chosen: int) -> Iterator[str]:
        if self._most_risk is None and self._risk(chosen) > _USUAL_RISK:
            yield (
                f"the design chosen blocks in {percent(self._risk(chosen))} of the samples, as uncertainty does not "
                "enter the choice; give max_blockage_probability"
            )
        samples = self._samples(chosen)
        yield from doubts_of(samples)
        yield from review_spreads(Probe(samples.when_worn or samples, self._centred(chosen)))

    def _of_the_line(self) -> Iterator[str]:
        """Inputs that cannot hold for every candidate."""
        line, options = self._line, self._options
        if self._candidates.per_pipe > 1 and has_fixed_rheology(line):
            yield "one yield_stress serves every concentration, which favours the thickest; give a rheology table"
        if line.has("critical_velocity") and len({each.bore for each in options}) > 1:
            yield "one critical_velocity serves every bore, though it rises with the bore; leave it out"
        if line.has("pipe_material") and not any("pipe_material" in each.inputs for each in options):
            yield (
                f"pipe_material, {line.text('pipe_material')}, is not used, nor its lining and friction, "
                "as the catalogue's pipes are of another material"
            )


def _suspect_inputs_in(given: Given) -> Iterator[str]:
    """Among the prices and lives, which no inner case reads."""
    own = Given(given.values, given.quantities)
    for quantity in ECONOMICS:
        if own.has(quantity.name):
            own.number(quantity.name)
    warn_of_suspect_inputs(own)
    return (text for _, text in worded(own.findings, True, 1))


# fmt: off
_INPUTS = by_name(
    INPUTS.values(), ECONOMICS, CHOICE, SAMPLING, (CATALOGUE,),
    (replace(INPUTS[name], replaces=(*CONCENTRATIONS, "concentrations")) for name in CONCENTRATIONS),
)
_OUTPUTS = by_name((
    Quantity("pipe", "", "The catalogue pipe of least yearly cost that passes", is_text=True),
    Quantity("cv", "", "Its concentration by volume"),
    Quantity("cw", "", "The same by mass"),
    Quantity("yearly_cost", "", "The sum of the six parts below, in the currency of the prices"),
    Quantity("energy_cost", "", "Electricity for the pumps"),
    Quantity("pipe_cost", "", "The annuity that pays for the pipe over life"),
    Quantity("wear_cost", "", "What it adds to pay for it within pipe_life"),
    Quantity("water_cost", "", "The carrier"),
    Quantity("pump_cost", "", "The annuity that pays for the pumps over life"),
    Quantity("agent_cost", "", "The drag reducer"),
    Quantity("cost_per_tonne", "", "yearly_cost over the year's dry solids"),
    Quantity("yearly_energy", "kWh", "Electricity used in a year"),
    Quantity("pipe_life", "year", "Time until the pipe is worn out, or life if that is less"),
    Quantity("diameter", "m", "Bore, inside any lining"),
    *(OUTPUTS[name] for name in RUNNING),
    Quantity("speed_ratio", "", "The speed at which the pumps give that flow", optional=True),
    Quantity("blockage_probability", "", "As HT_RISK gives it for the design: the worse of new and worn"),
    Quantity("catalogue_row", "", "The pipe's row in the catalogue"),
    Quantity("binding_constraint", "", "What bars a cheaper design: a check, an end of what is offered, or none",
             is_text=True),
    Quantity("unchecked", "", "The checks that could not be made, such as those of a pump not yet chosen",
             is_text=True),
    *STAMPS,
))
_LISTED = ("pipe", "cv", "cw", "yearly_cost", *PARTS, "cost_per_tonne", "yearly_energy", "pipe_life", "diameter",
           *RUNNING, "speed_ratio")
_COLUMNS = (
    Quantity("rank", "", "Among those that pass, by yearly cost; the rejected follow, by cost, without one"),
    *(replace(_OUTPUTS[name], help="As the output") for name in (*_LISTED, "blockage_probability", "catalogue_row")),
    Quantity("reason", "", "Why it is rejected", is_text=True),
)
# fmt: on
OPTIMUM = Question(
    _INPUTS,
    _OUTPUTS,
    partial(EachCase, partial(one_by_one, Optimum)),
    Listing(_COLUMNS, lambda each: each.only.rows(), lists_failures=True),
)
