"""Slurry pipeline design on SI arrays. The worksheet functions are in `udf_registry`."""

from importlib import import_module

from hydroxl.version import __version__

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
    globals()[name] = import_module("hydroxl.api").described(name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
