"""Levels that stand where a survey has none: an export's mark for no data, or a lone drop to 0."""

from collections.abc import Iterator

import numpy as np

from hydroxl.physics.arrays import Floats

_MARKS = np.array(
    [-999, -999.9, -999.99, -9999, -9999.9, -99999, -999999, -32767, -32768, 9999, 32767, 65535, 99999]
)
_FOOT = 0.3048
_BEYOND_THE_EARTH = 2e4  # m
# A mine's datum may put real levels near a mark, so a mark must also be this far, in m, from the levels beside it.
_LEAP = 100.0
# A drop to 0 is doubted if it is so many times the steps around it, and deep and steep enough to matter.
_TIMES_THE_STEPS = 5
_LEAST_DROP, _LEAST_SLOPE = 10.0, 0.1
# A route often starts or ends at its datum, so there it takes more.
_LEAST_DROP_AT_AN_END, _LEAST_SLOPE_AT_AN_END = 50.0, 0.3
_POINTS_AROUND = 2


def no_data_rows(levels: Floats) -> Iterator[int]:
    """The places, from 0, of marks such as −9999, whether the levels were in metres or in feet."""
    rounded = np.round(np.stack([levels, levels / _FOOT]), 2)
    is_mark = np.isin(rounded, _MARKS).any(axis=0) | (abs(levels) > _BEYOND_THE_EARTH)
    real = np.flatnonzero(~is_mark)
    for row in np.flatnonzero(is_mark).tolist():
        after = int(np.searchsorted(real, row))
        beside = levels[real[max(after - 1, 0) : after + 1]]
        if len(beside) and abs(beside - levels[row]).min() > _LEAP:
            yield row


def drops_to_zero(chainages: Floats, levels: Floats) -> Iterator[tuple[int, float]]:
    """The place of each 0 that the levels around it do not lead down to, and the slope into it.

    A valley is approached in steps like its depth, and a riser is vertical, so neither is among these.
    """
    real = np.flatnonzero(levels != 0)
    # Three points are too few to tell a gap from a slope.
    if len(real) < _POINTS_AROUND or len(levels) <= 3:
        return
    firsts = np.flatnonzero((levels == 0) & np.append(True, levels[:-1] != 0))
    afters = np.searchsorted(real, firsts)
    is_deep = levels[real[np.minimum(afters, len(real) - 1)]] > _LEAST_DROP
    for row, after in zip(firsts[is_deep].tolist(), afters[is_deep].tolist(), strict=True):
        around = real[max(after - _POINTS_AROUND, 0) : after + _POINTS_AROUND]
        sides = real[max(after - 1, 0) : after + 1]
        runs = abs(chainages[sides] - chainages[np.where(sides < row, row, sides - 1)])
        drop = float(levels[sides].min())
        if drop <= _TIMES_THE_STEPS * abs(np.diff(levels[around])).max(initial=0):
            continue
        slope = float((levels[sides] / np.maximum(runs, 1e-9)).max())
        if not runs.all() or np.isclose(levels[sides], runs, rtol=0.01).any():
            continue
        if len(sides) == 1:
            is_doubted = drop > _LEAST_DROP_AT_AN_END and slope > _LEAST_SLOPE_AT_AN_END
        else:
            is_doubted = drop > _LEAP or (drop > _LEAST_DROP and slope > _LEAST_SLOPE)
        if is_doubted:
            yield row, slope


def missing_level(row: int, level: float) -> str:
    what = (
        "a level of 0 among far higher ones"
        if level == 0
        else "a level far from its neighbours, such as −9999,"
    )
    return f"row {row + 1}: {what} looks like a missing value; give the true level, or leave the row out"
