"""The safe window of an envelope, and the spread of a risk."""

from contextlib import suppress
from typing import Any

import numpy as np

from hydroxl.cases.engine import answer, solved
from hydroxl.cases.report import InputError
from hydroxl.design.studies.named_cases import NamedCases
from hydroxl.design.studies.risk import risk_question
from hydroxl.plots.drawn_case import BLUE, GREEN, RED, DrawnCase

_MOST_BARS = 10


def window(ax: Any, case: DrawnCase) -> None:
    """Under the widest window of each case, if they are few."""
    parts = case.table(case.question, "window")
    ends = [name for name in parts if not name.endswith("_case")]
    cases, names = NamedCases(solved(case.question, case.inputs, ()).given), []
    if 1 < cases.count <= _MOST_BARS and not any(cases.problems):
        names = cases.names
        accepted = {name: value for name, value in case.inputs.items() if name == "accept"}
        own = answer(case.question, cases.at(np.arange(cases.count)) | accepted, ends).values
        own |= {end: case.scaled(own[end], "kg/s") for end in ends[::2]}
        _bars(ax, range(cases.count), *(own[end] for end in ends), color=BLUE, label="safe in that case")
    rows = [len(names)] * len(parts[ends[0]])
    if rows:
        _bars(ax, rows, *(parts[end] for end in ends), color=GREEN, label="safe window")
    else:
        ax.text(0.5, len(names), "no safe window", transform=ax.get_yaxis_transform(), ha="center", color=RED)
    with suppress(InputError):  # a window needs no duty
        duties = case.table(case.question, "duties")["throughput"]
        ax.plot(duties, range(len(duties)) if names else np.zeros(len(duties)), "kD", ms=5, label="duty")
    ax.set_yticks(range(len(names) + 1), [*names, "every case"], parse_math=False)
    ax.use_sticky_edges = False
    ax.set(ylim=(len(names) + 0.6, -0.6), xmargin=0.3)
    case.label(ax, x=("solids throughput", "kg/s"))


def _bars(ax: Any, rows: Any, lows: Any, low_checks: Any, highs: Any, high_checks: Any, **style: str) -> None:
    """Each end bears the name of the check that sets it."""
    ax.barh(rows, highs - lows, 0.5, lows, alpha=0.6, **style)
    for places, checks, offset, side in ((lows, low_checks, -4, "right"), (highs, high_checks, 4, "left")):
        for row, place, check in zip(rows, places, checks, strict=True):
            ax.annotate(
                check, (place, row), (offset, 0), textcoords="offset points", ha=side, va="center", size=8
            )


def histogram(ax: Any, case: DrawnCase) -> None:
    bins = case.table(risk_question((), "histogram"))
    chance = answer(case.question, case.inputs, ["blockage_probability"]).values["blockage_probability"]
    lows, highs, shares = bins["from"], bins["to"], 100 * bins["share"]
    ax.bar(lows, shares, highs - lows, align="edge", color=BLUE, edgecolor="white")
    left = min(lows[0], 0.95)
    ax.axvspan(
        left, 1, color=RED, alpha=0.25, lw=0, label=f"the line blocks in {100 * chance:.3g} % of the samples"
    )
    case.label(ax, x=("deposition margin (velocity over deposition velocity)", ""), y=("samples", "%"))
