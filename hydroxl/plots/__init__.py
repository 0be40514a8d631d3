"""The charts of one case. Only `draw` imports matplotlib, which is optional."""

from collections.abc import Mapping, Sequence
from textwrap import fill
from typing import Any

from hydroxl.cases.blocks import Source, shape_of
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.functions.unit_systems import system_of
from hydroxl.plots import lines, studies
from hydroxl.plots.drawn_case import DrawnCase

CHARTS = {
    "curves": lines.curves,
    "grade_line": lines.grade_line,
    "pressures": lines.pressures,
    "envelope": lines.surge_envelope,
    "trace": lines.trace,
    "window": studies.window,
    "histogram": studies.histogram,
}


def draw(
    charts: Sequence[str], question: Question, inputs: Mapping[str, Source], status: Any, ax: Any
) -> Any:
    """One above another, over any status but OK. Gives the axes: a list, if there are several."""
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError('plot() needs matplotlib; install it, or the extra "hydroxl[plot]"') from error
    if shape_of(inputs):
        raise InputError("a chart is for one case at a time; give each input a single value")
    case = DrawnCase(question, inputs, system_of({"units": "metric", **inputs}))
    if ax is not None:
        CHARTS[charts[0]](ax, case)
        return ax
    size = (7, 1.2 + 2.4 * len(charts))
    figure, axes = pyplot.subplots(len(charts), figsize=size, layout="constrained", squeeze=False)
    try:
        for name, each in zip(charts, axes.flat, strict=True):
            CHARTS[name](each, case)
    except InputError:
        pyplot.close(figure)
        raise
    if status != "OK":
        figure.supxlabel(fill(status, 98, max_lines=3), x=0.01, ha="left", size="small", parse_math=False)
    return axes[0, 0] if len(charts) == 1 else list(axes.flat)
