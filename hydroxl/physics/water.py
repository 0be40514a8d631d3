"""Liquid water by IAPWS (IF97 and the 2008 viscosity), and sea water.

Those equations have many powers, so arrays go through a polynomial, which agrees with them to 1e-9.
"""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from hydroxl.physics import iapws
from hydroxl.physics.arrays import NAN, Floats, Real, exp

MIN_TEMPERATURE = 0.0
MAX_TEMPERATURE = 200.0
MAX_PRESSURE = 30e6
KELVIN = 273.15
BULK_MODULUS = 2.2e9
SEA_SALINITY = 0.035
_TEMPERATURE_NODES = 24
_PRESSURE_NODES = 8


def density(temperature: Real, pressure: Real) -> Real:
    """kg/m³, at a temperature in °C and an absolute pressure."""
    return _evaluate(_density, temperature, pressure)


def viscosity(temperature: Real, pressure: Real) -> Real:
    """Dynamic viscosity, Pa·s."""
    return _evaluate(_viscosity, temperature, pressure)


def sea_density(fresh: Real, temperature: Real) -> Real:
    """From fresh water's. Sharqawy, Lienhard and Zubair, "Thermophysical properties of seawater"."""
    t, salt = temperature, SEA_SALINITY
    return fresh + salt * (802.0 + t * (-2.001 + t * (1.677e-2 - 1.613e-5 * salt - 3.060e-5 * t)))


def sea_viscosity(fresh: Real, temperature: Real) -> Real:
    """From fresh water's, by the same authors."""
    t, salt = temperature, SEA_SALINITY
    first, second = 1.541 + t * (1.998e-2 - 9.52e-5 * t), 7.974 + t * (-7.561e-2 + 4.724e-4 * t)
    return fresh * (1 + salt * (first + salt * second))


def vapour_pressure(temperature: Real) -> Real:
    return _evaluate(_vapour_pressure, temperature, 0.0)


@lru_cache(maxsize=1024)
def _density(temperature: float, pressure: float) -> float:
    return iapws.density(float(temperature) + KELVIN, float(pressure))


@lru_cache(maxsize=1024)
def _viscosity(temperature: float, pressure: float) -> float:
    return iapws.viscosity(float(temperature) + KELVIN, _density(temperature, pressure))


@lru_cache(maxsize=1024)
def _vapour_pressure(temperature: float, _pressure: float) -> float:
    return iapws.vapour_pressure(float(temperature) + KELVIN)


def _evaluate(exact: Callable[[float, float], float], temperature: Real, pressure: Real) -> Real:
    if isinstance(temperature, float) and isinstance(pressure, float):
        return NAN if np.isnan(temperature + pressure) else np.float64(exact(temperature, pressure))
    from numpy.polynomial.chebyshev import chebval

    by_temperature = chebval(2 * pressure / MAX_PRESSURE - 1, _log_series(exact))
    logarithm = chebval(2 * temperature / MAX_TEMPERATURE - 1, by_temperature, tensor=False)
    return exp(np.asarray(logarithm, dtype=float))


@cache
def _log_series(exact: Callable[[float, float], float]) -> Floats:
    """Chebyshev coefficients of the logarithm: pressure down, temperature across."""
    from numpy.polynomial.chebyshev import chebfit, chebpts1

    across, down = chebpts1(_TEMPERATURE_NODES), chebpts1(_PRESSURE_NODES)
    values = np.log(
        [[exact((t + 1) / 2 * MAX_TEMPERATURE, (p + 1) / 2 * MAX_PRESSURE) for p in down] for t in across]
    )
    by_temperature = chebfit(across, values, _TEMPERATURE_NODES - 1)
    return np.asarray(chebfit(down, by_temperature.T, _PRESSURE_NODES - 1), dtype=float)
