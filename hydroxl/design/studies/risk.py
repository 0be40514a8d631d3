"""The chance that a line blocks or fails a check, and the spread of its results."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from math import isqrt
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.given import Given, Input, bare, split_names
from hydroxl.cases.inputs.studies import BINS, SAMPLED_CHOICES, SAMPLING
from hydroxl.cases.lazy import lazy
from hydroxl.cases.overrides import spellings_of
from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Listing, Question
from hydroxl.cases.report import ImpossibleInput, InputError
from hydroxl.cases.table import Entry
from hydroxl.cases.work import check_work
from hydroxl.design.fingerprint import fingerprint
from hydroxl.design.studies.each_case import COST_OF_CHECKS, EachCase, Study, check_study, one_by_one, percent
from hydroxl.design.studies.samples import MARGIN, RESULTS, Samples
from hydroxl.design.studies.spread_review import Probe, review_spreads
from hydroxl.design.studies.uncertainty import Choice, Uncertain, places_of, uncertain_in
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats, Text
from hydroxl.physics.sampling import sampling_error, variance_share

_MOST_DRAWINGS = 2**24
_PROBED = 32
_OF_THE_SPEED = {"speed_ratio", "pump_speed", "curve_speed", "pumps_in_parallel", "air_share"}
# The columns of a chart that are in the unit of its result.
RESULT_COLUMNS = ("from", "to", "middle", "at_low", "at_high", "at_median")


class Statistic(NamedTuple):
    """Of one of the samples' results: a percentile by its number, or "mean". Any other word is refused."""

    result: str
    kind: float | str = "mean"

    @property
    def name(self) -> str:
        """Names are matched without their punctuation, so 2.5 must not be written as it is."""
        tail = self.kind if isinstance(self.kind, str) else f"p{self.kind:.12g}".replace(".", "point")
        return f"{self.result}_{tail}"


def drawn_from(inputs: Mapping[str, Input], uncertain: Sequence[Uncertain], count: int) -> Samples:
    if len(uncertain) * count > _MOST_DRAWINGS:
        raise InputError(f"samples times uncertain inputs may be {_MOST_DRAWINGS:,} at most; ask for fewer")
    places = places_of(uncertain, count)
    return Samples(
        inputs, {each.name: each.at(row) for each, row in zip(uncertain, places, strict=True)}, count
    )


class Risk(Study):
    def __init__(self, statistics: Sequence[Statistic], given: Given) -> None:
        super().__init__(given)
        self._statistics = {each.name: each for each in statistics}
        self._results: dict[str, Floats] = {}

    @lazy
    def _uncertain(self) -> list[Uncertain]:
        return uncertain_in(self.given)

    @lazy
    def _samples(self) -> Samples:
        count = int(self.number("samples"))
        check_study(self.given.values, cases=self.cases, samples=count)
        return drawn_from(self.given.values, self._uncertain, count)

    def _cases(self, event: str) -> NDArray[np.bool_]:
        if event == "failure":
            check_work(COST_OF_CHECKS, cases=self.cases, samples=self._samples.count)
        attribute = {"blockage": "is_blocked", "stall": "is_stalled", "failure": "fails"}[event]
        cases: NDArray[np.bool_] = getattr(self._samples, attribute)
        return cases

    def _values(self, result: str) -> Floats:
        if result not in self._results:
            self._results[result] = self._samples.results(result)
        return self._results[result]

    def _known(self, result: str) -> Floats:
        values = self._values(result)
        return values[~np.isnan(values)]

    def _statistic(self, result: str, kind: float | str) -> float:
        if kind == "mean":
            return float(self._known(result).mean())
        if isinstance(kind, str):
            mend = f'ask for "{result} P50" or "{result} mean", or alone for "{result} histogram" or "{result} tornado"'
            raise InputError(f"{result} differs from sample to sample; {mend}")
        if not 0 < kind < 100:
            raise ImpossibleInput("a percentile must be above P0 and below P100")
        return float(np.percentile(self._known(result), kind))

    def output(self, name: str) -> float | str:
        if statistic := self._statistics.get(name):
            return self._statistic(*statistic)
        event, _, kind = name.partition("_")
        if kind not in ("probability", "error"):
            return super().output(name)
        hits, count = int(np.count_nonzero(self._cases(event))), self._samples.count
        return hits / count if kind == "probability" else sampling_error(hits, count)

    @property
    def impossible_share(self) -> float:
        return float(self._samples.is_impossible.mean())

    @property
    def out_of_range_share(self) -> float:
        return float(self._samples.is_doubted.mean())

    @property
    def commonest_failure(self) -> str:
        samples = self._samples
        if not self._cases("failure").any():
            return "none"
        return max(
            [*samples.tally.failures.items(), ("impossible input", samples.is_impossible.sum())], key=_second
        )[0]

    @property
    def samples(self) -> float:
        return float(self._samples.count)

    @lazy
    def _swings(self) -> tuple[Samples, list[slice]]:
        """The medians, then each input at its ends, with any tied to it at theirs; and where each input's are."""
        cases: list[dict[str, Any]] = [{each.name: each.median for each in self._uncertain}]
        places = []
        for each in self._uncertain:
            places.append(slice(len(cases), len(cases) + len(each.ends)))
            tied = [other for other in self._uncertain if other.leader == each.leader]
            cases += [
                cases[0]
                | {other.name: other.ends[at ^ other.is_reversed ^ each.is_reversed] for other in tied}
                for at in range(len(each.ends))
            ]
        drawn = {
            each.name: np.array(
                [case[each.name] for case in cases], object if isinstance(each, Choice) else float
            )
            for each in self._uncertain
        }
        return Samples(self.given.values, drawn, len(cases)), places

    def tornado(self, result: str) -> list[list[Entry]]:
        values, count = self._values(result), self._samples.count
        known = ~np.isnan(values)
        swings, places = self._swings
        try:
            swung = swings.results(result)
        except InputError:  # as when the line stalls in each of them
            swung = np.full(swings.count, np.nan)
        rows = []
        for each, drawn, place in zip(
            self._uncertain, places_of(self._uncertain, count), places, strict=True
        ):
            ends, groups = [0, 1], isqrt(count) // 2
            if isinstance(each, Choice):
                order = np.argsort(np.nan_to_num(swung[place], nan=-np.inf), kind="stable")
                ends, groups = [order[0], order[-1]], len(each.options)
            share = variance_share(drawn[known], values[known], groups)
            low, high = (each.ends[end] for end in ends)
            row: list[Entry] = [
                each.name,
                share,
                low,
                high,
                INPUTS[each.name].unit,
                *swung[place][ends],
                swung[0],
            ]
            rows.append((-share, row))
        return [row for _, row in sorted(rows, key=lambda pair: pair[0])]

    def histogram(self, result: str) -> list[list[Entry]]:
        known, bins = self._known(result), int(self.number("bins"))
        low, high = float(known.min()), float(known.max())
        if high - low <= 1e-9 * abs(high):
            low, high = low - 0.01 * (abs(low) or 1), high + 0.01 * (abs(high) or 1)
        counts, edges = np.histogram(known, bins, (low, high))
        shares = counts / self._samples.count
        return [
            [start, end, (start + end) / 2, share, below]
            for start, end, share, below in zip(edges, edges[1:], shares, shares.cumsum(), strict=False)
        ]

    def warnings(self) -> Iterator[str]:
        samples, swings = self._samples, self._swings[0]
        central = swings.status(0)
        is_warned = central.startswith("Warning")
        yield from doubts_of(samples, with_example=not (is_warned and swings.is_doubted[0]))
        yield from self._of_what_is_lacking()
        yield from self._of_wear()
        yield from review_spreads(self._probe)
        if is_warned:
            yield f"at the medians, {central.removeprefix('Warning: ')}"

    @lazy
    def _runs(self) -> NDArray[np.bool_]:
        return ~(self._samples.is_stalled | self._samples.is_impossible)

    @lazy
    def _probe(self) -> Probe:
        """Samples from the least flow to the greatest show what any lack, whatever outputs are asked for."""
        samples, picked = self._samples, []
        if len(running := np.flatnonzero(self._runs)):
            # The first samples are spread as evenly as all of them, and are far quicker to sort.
            flows = self._values("flow")
            few = np.append(
                running[: _PROBED**2], running[[flows[running].argmin(), flows[running].argmax()]]
            )
            by_flow = few[np.argsort(flows[few], kind="stable")]
            picked = by_flow[np.linspace(0, len(by_flow) - 1, _PROBED).astype(np.intp)].tolist()
        if "pump_curve" in samples.inputs and (
            samples.drawn.keys() & _OF_THE_SPEED or "speed_control" in samples.inputs
        ):
            # Where a sample lies on the curve then depends on its speed as well.
            with suppress(InputError):
                picked += np.flatnonzero(np.isnan(samples.results("shaft_power")) & self._runs)[:2].tolist()
        return Probe(samples, self._uncertain, picked)

    def _of_what_is_lacking(self) -> Iterator[str]:
        suspects = self._probe.partly_lacking()
        lacking: dict[float, list[str]] = {}
        for name in RESULTS:
            if name in self._results or name in suspects:
                lacking.setdefault(float((np.isnan(self._values(name)) & self._runs).mean()), []).append(name)
        for share, names in sorted(lacking.items()):
            if share:
                listed = ", ".join(names)
                yield f"{percent(share)} of the samples run but have no {listed}, so those figures are of the rest"
        if unchecked := self._probe.unchecked:
            yield f"failure_probability leaves out what is NOT CHECKED: {', '.join(unchecked)}"

    def _of_wear(self) -> Iterator[str]:
        if worn := self._samples.when_worn:
            share = float(worn.is_blocked.mean())
            if share > float(self.output("blockage_probability")) + float(self.output("blockage_error")):
                yield f'{percent(share)} of the samples block once the pipe is worn; see "pipe_condition", "worn"'


class _EachRisk(EachCase):
    @property
    def fingerprint(self) -> Text:
        """The order of the models changes no figure."""
        texts = {name: self.given.values.get(name) for name in SAMPLED_CHOICES}
        lists = {
            name: ",".join(sorted(split_names(text), key=bare))
            for name, text in texts.items()
            if isinstance(text, str)
        }
        return fingerprint(Given({**self.given.values, **lists}, self.given.quantities))

    def review(self) -> None:
        given = self.given
        for row in given.table("uncertainty").rows() if given.has("uncertainty") else ():
            if row.keys() & {"plus_minus", "relative"} and not row.keys() & {"value", "likely"}:
                continue  # it is about each case's own value
            for name in (row["name"], *spellings_of(INPUTS[row["name"]])) if row["name"] in INPUTS else ():
                values = given.values.get(name)
                if isinstance(values, np.ndarray) and (values != values[0]).any():
                    template = "{} differs from case to case, but the uncertain {} takes its place in all"
                    given.warn(True, template, name, row["name"])
        super().review()


def doubts_of(samples: Samples, *, with_example: bool = True) -> Iterator[str]:
    if (impossible := samples.is_impossible).any():
        reason = samples.error(MARGIN.name, int(np.argmax(impossible))).reason
        share = percent(impossible.mean())
        yield f"{share} of the samples cannot be calculated, and count as blocked (in one, {reason})"
    if samples.is_stalled.any():
        yield (
            f"{percent(samples.is_stalled.mean())} of the samples have no operating point, and count as blocked "
            "(they have no head, so its figures are those of the rest, as are those of power and pressure)"
        )
    if samples.is_held.any():
        yield f"{percent(samples.is_held.mean())} of the samples are held at a limit of speed, and miss the stated flow"
    if samples.is_doubted.any():
        example = samples.tally.examples[samples.tally.doubts.most_common(1)[0][0]]
        remark = f" (in one, {example})" if with_example else ""
        yield f"{percent(samples.is_doubted.mean())} of the samples are outside a model's range{remark}"


def _second(pair: tuple[str, Any]) -> int:
    return int(pair[1])


def _chance(event: str, words: str) -> tuple[Quantity, Quantity]:
    error = "Its sampling error at 95 % confidence; for a probability of 0, the bound on it"
    return Quantity(f"{event}_probability", "", words), Quantity(f"{event}_error", "", error)


# fmt: off
_INPUTS = by_name(INPUTS.values(), SAMPLING, (BINS,))
STAMPS = (
    Quantity("version", "", "The release of hydroxl that calculated this", is_text=True),
    Quantity("fingerprint", "", "A hash of the inputs in SI, tables included", is_text=True),
)
_OUTPUTS = (
    *_chance("blockage", "The chance of no operating point, or of running below deposition"),
    *_chance("stall", "The chance of no operating point"),
    *_chance("failure", "The chance that any check is FAIL"),
    Quantity("commonest_failure", "", "The check that fails most often", is_text=True),
    Quantity("impossible_share", "", "Share of the samples that cannot be calculated; they count as blocked"),
    Quantity("out_of_range_share", "", "Share of the samples that are outside a model's range"),
    Quantity("samples", "", "How many were drawn"),
    *STAMPS,
)


def _columns(chart: str, result: Quantity) -> tuple[Quantity, ...]:
    def like(name: str, words: str) -> Quantity:
        return Quantity(name, result.unit, words)

    if chart == "histogram":
        return (
            like("from", "Where the bin starts"), like("to", "Where it ends"), like("middle", "Its middle"),
            Quantity("share", "", "Share of the samples in it"),
            Quantity("cumulative", "", "Share in it and in those below"),
        )
    return (
        Quantity("input", "", "An uncertain input, the most telling first", is_text=True),
        Quantity("variance_share", "", f"The share of the variance of {result.name} that it causes by itself"),
        Quantity("low", "", "Its low; of models, the one that gives the least"),
        Quantity("high", "", "Its high"),
        Quantity("input_unit", "", "The unit of those two", is_text=True),
        like("at_low", f"{result.name} at its low, with the other inputs at their medians"),
        like("at_high", "The same at its high"),
        like("at_median", "The same with every input at its median"),
    )
# fmt: on


@lru_cache(maxsize=64)
def risk_question(
    statistics: tuple[Statistic, ...] = (), chart: str = "tornado", of: str = MARGIN.name
) -> Question:
    """With these statistics among its outputs, and that chart of a result as its table."""
    if is_chart := chart != "tornado" or of != MARGIN.name:
        statistics = (Statistic(of),)  # so that the status speaks of that result
    study = partial(Risk, statistics)
    asked = [replace(RESULTS[each.result], name=each.name) for each in statistics]

    def rows(each: EachCase) -> list[list[Entry]]:
        risk: Risk = each.only
        return risk.histogram(of) if chart == "histogram" else risk.tornado(of)

    listing = Listing(_columns(chart, RESULTS[of]), rows)
    return Question(
        _INPUTS,
        by_name(asked if is_chart else (), _OUTPUTS, asked),
        partial(_EachRisk, partial(one_by_one, study)),
        listing,
    )


RISK = risk_question()
