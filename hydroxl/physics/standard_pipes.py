"""Dimensions and ratings of standard steel and polyethylene pipe."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from hydroxl.physics.arrays import Real

STEEL_SCHEDULES = ("5", "10", "20", "30", "40", "60", "80", "100", "120", "140", "160", "STD", "XS", "XXS",
                   "5S", "10S", "40S", "80S")  # fmt: skip
MILL_TOLERANCE = 0.125
# From DN 100 up, the NPS is the DN over 25.
_SMALL_SIZES = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3,
                90: 3.5}  # fmt: skip
# ISO 4427: outside diameters in mm, and each SDR's place in the R10 series that fixes its wall.
_PE_DIAMETERS = (32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500,
                 560, 630, 710, 800, 900, 1000, 1200, 1400, 1600)  # fmt: skip
_PE_STEPS = {"7.4": 5, "9": 6, "11": 7, "13.6": 8, "17": 9, "21": 10, "26": 11, "33": 12, "41": 13}
_PE_WALL_SPAN = (2.0, 100.0)
_PE_BARS = (25, 20, 16, 12.5, 10, 8, 6, 5, 4, 3.2)
PE_GRADES = ("PE100", "PE80")
PE_RATIOS = tuple(_PE_STEPS)
PE_MAX_TEMPERATURE = 40.0


class StandardPipe(NamedTuple):
    name: str
    bore: float
    wall_thickness: float | None
    pressure_rating: float | None
    material: str | None


def nps_of(dn: int) -> float:
    """The nominal size in inches of the steel pipe with this metric one; 0 if there is none."""
    return dn / 25 if dn >= 100 else _SMALL_SIZES.get(dn, 0)


@cache
def steel_series(schedule: str) -> tuple[StandardPipe, ...]:
    """ASME B36.10M and B36.19M, from the fluids library. A rating depends on the steel: see `barlow_rating`."""
    from fluids.piping import schedule_lookup

    sizes, bores, _, walls = schedule_lookup[schedule]
    return tuple(
        StandardPipe(f"NPS {size:g} Sch {schedule}", bore / 1000, wall / 1000, None, "steel")
        for size, bore, wall in zip(sizes, bores, walls, strict=True)
    )


@cache
def polyethylene_series(grade: str, ratio: str) -> tuple[StandardPipe, ...]:
    """ISO 4427 pipe at its least wall, rated for water at 20 °C."""
    step = _PE_STEPS[ratio]
    rating = 1e5 * _PE_BARS[step - _PE_STEPS["7.4"] + PE_GRADES.index(grade)]
    pipes = []
    for outside in _PE_DIAMETERS:
        wall = math.ceil(round(10 * outside / (2 * 10 ** (step / 10) + 1), 6)) / 10
        if _PE_WALL_SPAN[0] <= wall <= _PE_WALL_SPAN[1]:
            bore = round(outside - 2 * wall, 1) / 1000
            pipes.append(
                StandardPipe(f"{grade} {outside} SDR{ratio}", bore, wall / 1000, rating, "polyethylene")
            )
    return tuple(pipes)


def polyethylene_derating(temperature: Real) -> Real:
    """ISO 4427-1: the share of the rating left above 20 °C. It gives none above 40 °C."""
    share: Real = np.interp(temperature, (20, 30, PE_MAX_TEMPERATURE), (1, 0.87, 0.74), right=np.nan)
    return share


def barlow_rating(bore: Real, wall_thickness: Real, allowable_stress: Real) -> Real:
    """2·S·t/D on the outside diameter, with the wall at its mill tolerance."""
    return 2 * allowable_stress * (1 - MILL_TOLERANCE) * wall_thickness / (bore + 2 * wall_thickness)
