"""Slurry pipeline design on SI arrays. The worksheet functions are in `udf_registry`."""

from importlib import import_module
from typing import TYPE_CHECKING

from hydroxl.version import __version__

if TYPE_CHECKING:
    from hydroxl.api import (
        Result,
        RiskResult,
        booster_stations,
        calibrate,
        critical_velocity,
        design_check,
        envelope,
        friction,
        friction_factor,
        hydraulic_gradient,
        network,
        operating_point,
        optimum,
        pipe_diameter,
        pressure_profile,
        risk,
        slurry_properties,
        system_head,
        transient,
    )
    from hydroxl.cases.report import InputError
    from hydroxl.fitting.calibration import Calibration

__all__ = [
    "Calibration",
    "InputError",
    "Result",
    "RiskResult",
    "__version__",
    "booster_stations",
    "calibrate",
    "critical_velocity",
    "design_check",
    "envelope",
    "friction",
    "friction_factor",
    "hydraulic_gradient",
    "network",
    "operating_point",
    "optimum",
    "pipe_diameter",
    "pressure_profile",
    "risk",
    "slurry_properties",
    "system_head",
    "transient",
]


def __getattr__(name: str) -> object:
    # Late, so that commands that calculate nothing start without numpy.
    if name not in __all__:
        raise AttributeError(f"module 'hydroxl' has no attribute {name!r}")
    globals()[name] = getattr(import_module("hydroxl.api"), name)
    return globals()[name]
