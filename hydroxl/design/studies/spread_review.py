"""Whether the table of spreads does what its author will think that it does."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from hydroxl.cases.blocks import Source
from hydroxl.cases.given import Given, unit_words
from hydroxl.cases.overrides import spellings_of
from hydroxl.design.studies.design_values import design_value, is_stated, not_following, not_reached
from hydroxl.design.studies.samples import MARGIN, RESULTS, Samples
from hydroxl.design.studies.uncertainty import Choice, Spread, Uncertain
from hydroxl.models import INPUTS

# An input may matter in some samples only, as a paste's grains do in those that are turbulent.
_TRIED = 32
_ROUNDING = 1e-9
# The speed that a stated flow would need follows that flow, though the line runs at the pump's own.
_TELLING = [MARGIN.name, *(name for name in RESULTS if name not in (MARGIN.name, "required_speed_ratio"))]


def review_spreads(samples: Samples, uncertain: Sequence[Uncertain]) -> Iterator[str]:
    spreads = [each for each in uncertain if isinstance(each, Spread)]
    medians = {each.name: each.median for each in uncertain}
    idle = dict(_idle(samples, uncertain))
    yield from idle.values()
    design = {**samples.inputs, **{each.name: each.median for each in uncertain if isinstance(each, Choice)}}
    case = Given({**samples.case(0), **medians}, INPUTS)
    for spread in spreads:
        yield from review_ends(design, spread, "is drawn")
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
    elif is_stated(design, name) and not (spread.is_fitted or spread.awaits_centre):
        stated, slack = design_value(design, name), _ROUNDING * max(abs(low), abs(high))
        if np.ndim(stated) == 0 and (stated < low - slack or stated > high + slack):
            source = "is given as" if name in design else f"is by the given {others[0]}"
            yield f"{name} {source} {stated:.4g}{unit}, but {verb} from {low:.4g} to {high:.4g}{unit}"
    for other in others:
        if INPUTS[other].columns:
            yield f"{other} is not used, as the varied {name} takes its place"


def _idle(samples: Samples, uncertain: Sequence[Uncertain]) -> Iterator[tuple[str, str]]:
    """Tries each input at its ends, with the others as they are in the first few samples."""
    trials = [(each.name, end) for each in uncertain for end in each.ends]
    drawn = {}
    for each in uncertain:
        kind = object if isinstance(each, Choice) else float
        drawn[each.name] = np.concatenate(
            [
                np.full(_TRIED, end, kind) if name == each.name else samples.drawn[each.name][:_TRIED]
                for name, end in trials
            ]
        )
    found = Samples(samples.inputs, drawn, _TRIED * len(trials)).signatures(["flow", *_TELLING])
    found = found.reshape(len(trials), _TRIED, -1)
    for each in uncertain:
        ends = found[[name == each.name for name, _ in trials]]
        is_same = np.isclose(ends, ends[0], rtol=1e-12, atol=0, equal_nan=True).all(axis=(0, 1))
        flows = (ends[0, :, 1] > 0).any()
        if not flows or len(set(each.ends)) == 1 or not is_same[1:].all():
            continue
        if is_same[0]:
            yield each.name, f"{each.name} changes nothing in this case, so its uncertainty is not counted"
        else:
            yield (
                each.name,
                f"{each.name} changes only the checks here, so it counts towards failure, not blockage",
            )
