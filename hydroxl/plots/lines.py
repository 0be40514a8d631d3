"""A line's curves against flow, and its pressures along its length and through time."""

from typing import Any

import numpy as np

from hydroxl.cases.engine import answer
from hydroxl.cases.given import bare
from hydroxl.cases.inputs.line import FLOW_INPUTS
from hydroxl.cases.report import InputError
from hydroxl.design.head import HEAD
from hydroxl.design.profile import PROFILE
from hydroxl.plots.drawn_case import BLUE, GREEN, GREY, ORANGE, RED, DrawnCase

_BRISK_VELOCITY = 4.0  # m/s; it sets the span of a line that has no flow of its own


def curves(ax: Any, case: DrawnCase) -> None:
    """Also of a line that stalls, as they show why."""
    duty = answer(case.question, case.inputs, ["flow", "tdh", "speed_ratio"]).values
    line = {name: value for name, value in case.inputs.items() if name not in FLOW_INPUTS}
    if is_controlled := bare(str(line.pop("speed_control", ""))) == "flow" and duty["speed_ratio"] > 0:
        line.pop("pump_speed", None)
        line["speed_ratio"] = duty["speed_ratio"]
    middle = {"flow": duty["flow"]} if duty["flow"] > 0 else {"velocity": _BRISK_VELOCITY}
    about = answer(HEAD, line | middle, ["flow", "tdh", "pump_tdh", "critical_flow"], with_status=True)
    if np.isnan(about.values["tdh"]):
        raise InputError(str(about.status).removeprefix("Error: "))
    flows = np.linspace(0, 1.5 * np.fmax(about.values["flow"], about.values["critical_flow"]), 121)[1:]
    heads = answer(HEAD, line | {"flow": flows}, ["tdh", "pump_tdh"]).values
    flows, system, pump = case.scaled(flows, "m3/s"), *(case.scaled(each, "m") for each in heads.values())
    ax.plot(flows, system, color=BLUE, label="system")
    # Stations that each have their own speed do not follow speed_ratio, and their curve would be a wrong one.
    if (pump > 0).any() and (not is_controlled or np.isclose(about.values["pump_tdh"], duty["tdh"], 1e-3)):
        ax.plot(flows, np.where(pump > 0, pump, np.nan), color=ORANGE, label="pump")
    if (critical := case.scaled(about.values["critical_flow"], "m3/s")) > 0:
        ax.axvspan(0, critical, color=RED, alpha=0.12, lw=0, label="below the critical flow")
    if duty["flow"] > 0:
        flow, head = case.scaled(duty["flow"], "m3/s"), case.scaled(duty["tdh"], "m")
        ax.plot(flow, head, "ko", label=f"{flow:.4g} {case.unit('m3/s')} at {head:.3g} {case.unit('m')}")
    # A settling slurry's curve soars at low flows, which would flatten the rest.
    spanned = np.concatenate([[0], system[len(system) // 2 :], pump[pump > 0]])
    ax.set(xlim=(0, flows[-1]), ylim=(1.1 * np.nanmin(spanned), 1.1 * np.nanmax(spanned)))
    case.label(ax, x=("flow", "m3/s"), y=("head of slurry", "m"))


def _profile(case: DrawnCase) -> tuple[dict[str, Any], list[int]]:
    """The stations, with a point added where each slack reach ends; and the point at which each starts."""
    points, legs, starts = case.table(PROFILE), case.table(PROFILE, "legs"), []
    for start, end, length in zip(legs["from"], legs["to"], legs["slack_length"], strict=True):
        if length > 0:
            places, lengths = points["chainage"], np.diff(points["distance"])
            at = int(np.argmax(np.isclose(places[:-1], start) & np.isclose(places[1:], end) & (lengths > 0)))
            points = {
                name: np.insert(each, at + 1, each[at] + length / lengths[at] * (each[at + 1] - each[at]))
                for name, each in points.items()
                if isinstance(each, np.ndarray)
            }
            # The pressure stays as it is until the pipe fills, so the grade line follows the pipe.
            points["pressure"][at + 1] = points["pressure"][at]
            points["grade_line"][at + 1] = points["grade_line"][at] + np.diff(points["elevation"])[at]
            starts.append(at)
    return points, starts


def grade_line(ax: Any, case: DrawnCase) -> None:
    points, starts = _profile(case)
    places, levels = points["chainage"], points["elevation"]
    ax.plot(places, levels, color=GREY, lw=2, label="pipe")
    ax.plot(places, points["grade_line"], color=BLUE, label="grade line")
    for at in starts:
        label = "slack flow" if at == starts[0] else None
        ax.plot(places[at : at + 2], levels[at : at + 2], color=RED, lw=5, solid_capstyle="butt", label=label)
    case.label(ax, x=("chainage", "m"), y=("elevation", "m"))


def _along(
    ax: Any, case: DrawnCase, table: dict[str, Any], ratings: Any, ends: Any, **drawn: tuple[str, str]
) -> None:
    """Each column with its label and its colour, under the ratings that hold between the `ends`."""
    for name, (label, colour) in drawn.items():
        if not np.isnan(table[name]).all():
            ax.plot(
                table["chainage"], table[name], ":" if name == "min_pressure" else "-", c=colour, label=label
            )
    if not np.isnan(ratings).all():
        ax.stairs(ratings, ends, baseline=None, color="k", ls="--", label="rating")
    ax.use_sticky_edges = False
    ax.axhline(0, color=GREY, lw=0.6)
    case.label(ax, x=("chainage", "m"), y=("pressure", "Pa"))


def pressures(ax: Any, case: DrawnCase) -> None:
    drawn = {"pressure": ("running", BLUE), "shut_in_pressure": ("shut in", GREEN)}
    legs = case.table(PROFILE, "legs")
    ratings = legs["pressure_rating"], np.append(legs["from"], legs["to"][-1])
    _along(ax, case, _profile(case)[0], *ratings, **drawn, peak_pressure=("peak, with surge", ORANGE))


def surge_envelope(ax: Any, case: DrawnCase) -> None:
    drawn = {"steady_pressure": ("steady", BLUE), "max_pressure": ("highest", ORANGE)}
    table = case.table(case.question, "envelope")
    # Between two ratings the lesser is drawn, so that the chart never shows room that is not there.
    ratings = np.minimum(table["pressure_rating"][:-1], table["pressure_rating"][1:])
    _along(ax, case, table, ratings, table["chainage"], **drawn, min_pressure=("lowest", RED))


def trace(ax: Any, case: DrawnCase) -> None:
    table, place = case.table(case.question, "trace"), case.inputs.get("trace_chainage")
    label = f"at {case.scaled(place, 'm'):g} {case.unit('m')}" if isinstance(place, float) else "at the event"
    ax.plot(table["time"], table["pressure"], color=BLUE, label=label)
    case.label(ax, x=("time", "s"), y=("pressure", "Pa"))
