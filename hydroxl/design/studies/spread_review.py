"""Whether the table of spreads does what its author will think that it does."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from hydroxl.cases.blocks import Source
from hydroxl.cases.given import Given, unit_words
from hydroxl.cases.overrides import spellings_of
from hydroxl.design.studies.design_values import (
    design_value,
    is_stated,
    not_following,
    not_reached,
    set_elsewhere,
)
from hydroxl.design.studies.samples import RESULTS, Samples
from hydroxl.design.studies.uncertainty import Choice, Spread, Uncertain
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats

# An input may matter in some samples only, as a paste's grains do in those that are turbulent.
_TRIED = 32
_ROUNDING = 1e-9
SHARE_OF_NOTHING = "{} is 0, so a ± % of it changes no result; give a ± in its unit"
# These move only when others do and take a search of their own, or they are of methods that are not in use.
_SILENT = ("unstable_flow", "max_length", "lowest_critical_velocity", "highest_critical_velocity")
_TELLING = [name for name in RESULTS if name not in _SILENT]
_USUAL = [name for name in _TELLING if not RESULTS[name].optional]


class Probe:
    """A few cases in full: each input at its ends with the others as drawn, and then the `picked` samples."""

    def __init__(self, samples: Samples, uncertain: Sequence[Uncertain], picked: Sequence[int] = ()) -> None:
        self.samples, self.uncertain = samples, uncertain
        self._trials = [(each.name, end) for each in uncertain for end in each.ends]
        drawn = {}
        for each in uncertain:
            values = samples.drawn[each.name]
            tried = [
                np.full(_TRIED, end, values.dtype) if name == each.name else values[:_TRIED]
                for name, end in self._trials
            ]
            drawn[each.name] = np.concatenate([*tried, values[np.array(picked, np.intp)]])
        self._tried = _TRIED * len(self._trials)
        self._few = Samples(samples.inputs, drawn, self._tried + len(picked))
        self._found = self._few.everything(_USUAL)
        self.unchecked = list(self._few.tally.unchecked)

    def partly_lacking(self) -> list[str]:
        """The results that some of the picked samples have, and others lack."""
        gaps = {name: np.isnan(self._found[name][self._tried :]) for name in _USUAL}
        return [name for name, gap in gaps.items() if gap.any() and not gap.all()]

    def idle(self) -> dict[str, str]:
        """Each input that moves no result, and what to say of it. The rarer results are tried only if need be."""
        return dict(self._idle_in(self._few.everything(_TELLING))) if any(self._idle_in(self._found)) else {}

    def _idle_in(self, results: Mapping[str, Floats]) -> Iterator[tuple[str, str]]:
        names = ("signature", "flow", *filter(results.__contains__, _TELLING))
        figures = np.column_stack([results[name] for name in names])
        found = figures[: self._tried].reshape(len(self._trials), _TRIED, -1)
        for each in self.uncertain:
            ends = found[[name == each.name for name, _ in self._trials]]
            is_same = np.isclose(ends, ends[0], rtol=1e-12, atol=0, equal_nan=True).all(axis=(0, 1))
            flows = (ends[0, :, 1] > 0).any()
            if not flows or len(set(each.ends)) == 1 or not is_same[1:].all():
                continue
            if is_same[0]:
                yield (
                    each.name,
                    f"{each.name} changes nothing in this case, so its uncertainty is not counted",
                )
            else:
                yield (
                    each.name,
                    f"{each.name} changes only the checks here, so it counts towards failure, not blockage",
                )


def review_spreads(probe: Probe) -> Iterator[str]:
    samples, uncertain = probe.samples, probe.uncertain
    spreads = [each for each in uncertain if isinstance(each, Spread)]
    medians = {each.name: each.median for each in uncertain}
    idle = probe.idle()
    yield from idle.values()
    design = {**samples.inputs, **{each.name: each.median for each in uncertain if isinstance(each, Choice)}}
    central: dict[str, Any] = {**samples.case(0), **medians}
    case = Given(central, INPUTS)
    for spread in spreads:
        yield from review_ends(design, spread, "is drawn")
        yield from set_elsewhere(case, spread.name)
        if spread.name not in idle:
            yield from not_reached(case, spread.name)
    varied = [each.name for each in spreads if each.low < each.high]
    # The error of a fit is no allowance for a thicker slurry.
    fitted = {each.name: each.median for each in spreads if each.is_fitted and each.name == "yield_stress"}
    outright = {name: value for name, value in samples.case(0).items() if name not in medians}
    yield from not_following(outright | fitted, [name for name in varied if name not in fitted], "uncertain")


def has_fixed_rheology(given: Given) -> bool:
    return given.has("yield_stress") and bool(given.number("yield_stress") > 0)


def review_ends(design: Mapping[str, Source], spread: Spread, verb: str) -> Iterator[str]:
    """A design that has moved away from its table, a row in the wrong unit, or a ± that is written as its ends."""
    name, (low, high), unit = spread.name, spread.ends, unit_words(INPUTS[spread.name])
    others = [other for other in spellings_of(INPUTS[name]) if other in design]
    if spread.form in ("low", "p10") and high > 0 and low == -high:
        mend = "if that is a change, put it in a column headed ±"
        yield f"{name} {verb} from {low:.4g} to {high:.4g}{unit}, which are values; {mend}"
    elif spread.form == "relative" and low == high == 0 and not spread.awaits_centre:
        yield SHARE_OF_NOTHING.format(name)
    elif is_stated(design, name) and not (spread.is_fitted or spread.awaits_centre):
        stated, slack = design_value(design, name), _ROUNDING * max(abs(low), abs(high))
        if np.ndim(stated) == 0 and (stated < low - slack or stated > high + slack):
            source = "is given as" if name in design else f"is by the given {others[0]}"
            yield f"{name} {source} {stated:.4g}{unit}, but {verb} from {low:.4g} to {high:.4g}{unit}"
    for other in others:
        if INPUTS[other].columns:
            yield f"{other} is not used, as the varied {name} takes its place"
