"""Worksheet calls that every release answers. As a script, it times each that is named on its input."""

import sys
import time
from typing import Any

import numpy as np

from hydroxl.functions import FUNCTIONS


def _block(**inputs: Any) -> list[list[Any]]:
    return [[name, value] for name, value in inputs.items()]


_SAND = _block(solids_density=2700.0, cv=0.15, particle_size=2e-4)
_PASTE = _block(solids_density=2800.0, cv=0.4, model="bingham", yield_stress=40.0, plastic_viscosity=0.08)
_PIPE = _block(pipe="NPS 20 Sch XS", allowable_stress=138e6, closure_time=60.0)
_LINE = _block(length=3000.0, lift=20.0)
_PUMP = (
    _block(pumps_in_series=3.0, head_ratio=0.93, suction_head=3.0, motor_rating=1.6e6),
    "pump_curve",
    [[0.0, 70.0, 0.0, 2.0], [0.4, 67.0, 0.65, 2.5], [0.8, 58.0, 0.8, 3.5], [1.2, 43.0, 0.7, 6.0]],
)
_SECTIONS = "sections", [["length", "lift"], [500.0, 10.0], [1500.0, -5.0], [1000.0, 15.0]]
_CHAINAGES = np.linspace(0, 3000, 2000)
_SURVEY = (
    "survey",
    [["chainage", "elevation"], *np.stack([_CHAINAGES, 4 * np.sin(_CHAINAGES / 170)], axis=1).tolist()],
)
_BRANCHES = (
    "branches",
    [
        ["from", "to", "length", "diameter", "lift"],
        ["Sump", "Tee", 2500.0, 0.48, 15.0],
        ["Tee", "East", 200.0, 0.34, 0.0],
        ["Tee", "West", 250.0, 0.34, 1.0],
    ],
)
_SWEEP = "cv", np.linspace(0.05, 0.25, 10_000)[:, None].tolist()
_SPREADS = "uncertainty", [["cv", 0.1, 0.2], ["particle_size", 1.5e-4, 3e-4]]
_DESIGN = (_SAND, _PIPE, *_PUMP)

CHECKS: dict[str, tuple[Any, ...]] = {
    "one pipe": ("HT_CHECK", "all", *_DESIGN, _LINE),
    "three sections, new and worn": ("HT_CHECK", "all", *_DESIGN, *_SECTIONS, "wear_allowance", 0.002),
    "2,000 stations": ("HT_CHECK", "all", *_DESIGN, *_SURVEY),
}
OTHERS: dict[str, tuple[Any, ...]] = {
    "HT_LAMBDA": ("HT_LAMBDA", 1e5),
    "HT_GRADIENT": ("HT_GRADIENT", "gradient", _SAND, "diameter", 0.5, "velocity", 4.5),
    'HT_OPPOINT "flow"': ("HT_OPPOINT", "flow", *_DESIGN, _LINE),
    'HT_OPPOINT "all"': ("HT_OPPOINT", "all", *_DESIGN, _LINE),
    "HT_OPPOINT on sections": ("HT_OPPOINT", "flow", *_DESIGN, *_SECTIONS),
    "HT_OPPOINT on 10,000 cases": ("HT_OPPOINT", [["flow", "status"]], *_DESIGN, _LINE, *_SWEEP),
    'HT_HEAD "tdh"': ("HT_HEAD", "tdh", _SAND, _PIPE, _LINE, "flow", 0.8),
    'HT_HEAD "all"': ("HT_HEAD", "all", *_DESIGN, *_SECTIONS, "flow", 0.8),
    "HT_DIAMETER": ("HT_DIAMETER", "diameter", _PASTE, "flow", 0.05, "gradient", 0.15),
    'HT_CHECK "verdict"': ("HT_CHECK", "verdict", *_DESIGN, _LINE),
    "HT_CHECK on 10,000 cases": ("HT_CHECK", "verdict", *_DESIGN, _LINE, *_SWEEP),
    "HT_PROFILE": ("HT_PROFILE", "all", *_DESIGN, *_SURVEY),
    "HT_NETWORK": ("HT_NETWORK", "all", _SAND, *_PUMP, *_BRANCHES),
    "HT_RISK": ("HT_RISK", "failure_probability", *_DESIGN, _LINE, *_SPREADS),
}


def least_time(function: str, *arguments: Any) -> float:
    """Of as many calls as fit in a tenth of a second. Each has a new temperature, so that none is remembered."""
    best, until = np.inf, time.perf_counter() + 0.1
    while (start := time.perf_counter()) < until:
        fresh = ("temperature", 20 + start % 1) if len(arguments) > 1 else ()
        FUNCTIONS[function].call(*arguments, *fresh)
        best = min(best, time.perf_counter() - start)
    return best


if __name__ == "__main__":
    for line in sys.stdin:
        print(least_time(*(CHECKS | OTHERS)[line.strip()]), flush=True)
