"""Draws the manual's pictures with `.plot()`: python -m docs.pictures"""

from pathlib import Path
from typing import Any

import matplotlib
from matplotlib import pyplot

import hydroxl

IMAGES = Path(__file__).parent / "images"

SAND: dict[str, Any] = {"solids_density": 2650, "cv": 0.15, "particle_size": 0.2e-3, "diameter": 0.3}
LINE: dict[str, Any] = {"length": 1000, "lift": 10}
PUMP: dict[str, Any] = {"pump_curve": [[0, 62], [0.15, 58], [0.3, 48], [0.4, 38]], "head_ratio": 0.95}
DRIVE: dict[str, Any] = {
    "speed_control": "flow",
    "max_speed_ratio": 1.2,
    "pump_efficiency": 0.7,
}
LIMITS: dict[str, Any] = {"suction_head": 3, "npsh_required": 5, "motor_rating": 400e3}
RATED: dict[str, Any] = {"pressure_rating": 16e5, "closure_time": 60}
CHAINAGES = [0, 400, 900, 1500, 2000]


def examples() -> dict[str, hydroxl.Result]:
    hill = {"chainage": CHAINAGES, "elevation": [0, 10, 35, 5, 0]}
    ridge = {"chainage": CHAINAGES, "elevation": [0, 35, 80, 18, 0]}
    cases = {"design": {}, "coarse": {"particle_size": 0.25e-3}, "dilute": {"cv": 0.13}}
    spreads = [
        {"name": "particle_size", "low": 0.15e-3, "likely": 0.2e-3, "high": 0.3e-3},
        {"name": "cv", "low": 0.13, "high": 0.17},
        {"name": "flow", "relative": 0.1},
    ]
    return {
        "operating-point": hydroxl.operating_point(**SAND, **LINE, **PUMP),
        "profile": hydroxl.pressure_profile(**SAND, **RATED, survey=hill, flow=0.25),
        "slack": hydroxl.pressure_profile(**SAND, survey=ridge, flow=0.25),
        "window": hydroxl.envelope(
            **SAND, **LINE, **PUMP, **DRIVE, **RATED, **LIMITS, flow=0.24, cases=cases
        ),
        "transient": hydroxl.transient(
            cv=0, length=2000, diameter=0.4, lift=80, pump_shutoff_head=110, pump_coefficient=256,
            event="valve closure", closure_time=20, pressure_rating=40e5,
        ),
        "risk": hydroxl.risk(**SAND, **LINE, **PUMP, **DRIVE, **RATED, **LIMITS, flow=0.2, uncertainty=spreads),
    }  # fmt: skip


def main() -> None:
    matplotlib.use("agg")
    for name, result in examples().items():
        result.plot("grade_line" if name == "slack" else None)
        pyplot.savefig(IMAGES / f"duty-{name}.png", dpi=100, metadata={"Software": None})
        pyplot.close()
        print(name, result.status)


if __name__ == "__main__":
    main()
