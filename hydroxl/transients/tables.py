"""One case's envelope along the line, and its trace at one place, thinned for a chart."""

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import ImpossibleInput
from hydroxl.cases.table import Entry
from hydroxl.physics.arrays import Floats
from hydroxl.transients.runs import Run, trace
from hydroxl.transients.study import Envelope

MOST_STATIONS, MOST_TIMES = 300, 400

ENVELOPE_COLUMNS = (
    Quantity("chainage", "m", "As the survey has it; else the distance along the pipe"),
    Quantity("elevation", "m", "Above the sump's level; in a survey, on its own datum"),
    Quantity("steady_pressure", "Pa", "Gauge pressure before the event"),
    Quantity("max_pressure", "Pa", "The highest during it"),
    Quantity("min_pressure", "Pa", "The lowest"),
    Quantity("pressure_rating", "Pa", "After wear; where two pipes meet, the lower"),
)
TRACE_COLUMNS = (
    Quantity("time", "s", "From the start of the event"),
    Quantity("pressure", "Pa", "Gauge pressure"),
    Quantity("flow", "m3/s", "Slurry flow; negative in reverse"),
)


def thinned(series: list[Floats], most: int) -> NDArray[np.intp]:
    """At most so many rows: both ends, and from each of equal stretches the row where each series is greatest."""
    count = len(series[0])
    if count <= most:
        return np.arange(count)
    stretches = np.array_split(np.arange(count), (most - 2) // len(series))
    return np.unique([0, count - 1, *(rows[each[rows].argmax()] for rows in stretches for each in series)])


def envelope_rows(envelope: Envelope, ratings: Floats) -> list[list[Entry]]:
    """`ratings` are of each leg, and NaN where there is none."""
    line, places = envelope.line, envelope.samples.places
    between = np.where(
        np.diff(places) > 0, ratings[np.minimum(places[:-1].astype(int), len(ratings) - 1)], np.nan
    )
    # At a joint, each side has the rating of its own pipe.
    between[np.diff(envelope.samples.left) > 1] = np.nan
    rated = np.fmin(np.append(between, np.nan), np.append(np.nan, between))
    steady, highs, lows = (
        each - line.air for each in (envelope.samples.steady, envelope.highs, envelope.lows)
    )
    points = np.arange(len(line.chainages))
    columns = (
        np.interp(places, points, line.chainages),
        np.interp(places, points, line.levels),
        steady,
        highs,
        lows,
        rated,
    )
    rows: list[list[Entry]] = np.transpose(columns)[
        thinned([highs, -lows, np.nan_to_num(highs / rated)], MOST_STATIONS)
    ].tolist()
    return rows


def traced_run(envelope: Envelope, sample: int) -> int:
    """Of the runs with half and twice an estimated inertia, that with the wider swing at this sample."""
    node = envelope.samples.left[sample] + round(envelope.samples.share[sample])
    return int(np.argmax([run.highs[node] - run.lows[node] for run in envelope.runs]))


def trace_rows(envelope: Envelope, point: int, chainage: float | None) -> list[list[Entry]]:
    """At the chainage if there is one, or else beside the point."""
    line, samples = envelope.line, envelope.samples
    first, last = line.chainages[[0, -1]]
    chainages = np.interp(samples.places, np.arange(len(line.chainages)), line.chainages)
    if chainage is None:
        near = envelope.beside(point)
    elif not first - 1e-6 <= chainage <= last + 1e-6:
        raise ImpossibleInput(
            f"trace_chainage is {chainage:.6g} m, but the line runs from {first:.6g} to {last:.6g} m"
        )
    else:
        # Of the two sides of a pump or a valve, that with the higher pressure.
        distances = abs(chainages - chainage)
        near = int(np.argmax(np.where(distances <= distances.min() + 1e-6, envelope.highs, -1)))
    run: Run = envelope.runs[traced_run(envelope, near)]
    sample = type(samples)(*(each[near : near + 1] for each in samples))  # type: ignore[arg-type]
    if chainage is not None and abs(chainages[near] - chainage) > 1e-6:
        sample = run.grid.sampled(np.interp([chainage], chainages, samples.places))
    times, pressures, flows = trace(run, sample)
    kept = thinned([pressures, -pressures], MOST_TIMES)
    rows: list[list[Entry]] = np.transpose((times, pressures - line.air, flows * line.flow))[kept].tolist()
    return rows
