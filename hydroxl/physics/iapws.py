"""Liquid water at one state, by IAPWS's releases. Temperatures are in kelvin and pressures in pascals.

A library for these three equations would be nearly half of xlwings Lite's download.
"""

from math import exp, sqrt

_GAS_CONSTANT = 461.526  # J/(kg·K)
_CRITICAL_TEMPERATURE = 647.096
_CRITICAL_DENSITY = 322.0

# I, J and n of the Gibbs energy in IF97's region 1. Its terms with I = 0 do not bear on density.
_GIBBS_TERMS = (
    (1, -9, 0.28319080123804e-3), (1, -7, -0.60706301565874e-3), (1, -1, -0.18990068218419e-1),
    (1, 0, -0.32529748770505e-1), (1, 1, -0.21841717175414e-1), (1, 3, -0.52838357969930e-4),
    (2, -3, -0.47184321073267e-3), (2, 0, -0.30001780793026e-3), (2, 1, 0.47661393906987e-4),
    (2, 3, -0.44141845330846e-5), (2, 17, -0.72694996297594e-15), (3, -4, -0.31679644845054e-4),
    (3, 0, -0.28270797985312e-5), (3, 6, -0.85205128120103e-9), (4, -5, -0.22425281908000e-5),
    (4, -2, -0.65171222895601e-6), (4, 10, -0.14341729937924e-12), (5, -8, -0.40516996860117e-6),
    (8, -11, -0.12734301741641e-8), (8, -6, -0.17424871230634e-9), (21, -29, -0.68762131295531e-18),
    (23, -31, 0.14478307828521e-19), (29, -38, 0.26335781662795e-22), (30, -39, -0.11947622640071e-22),
    (31, -40, 0.18228094581404e-23), (32, -41, -0.93537087292458e-25),
)  # fmt: skip
# n1 to n10 of IF97's saturation line.
_SATURATION = (
    0.11670521452767e4, -0.72421316703206e6, -0.17073846940092e2, 0.12020824702470e5, -0.32325550322333e7,
    0.14915108613530e2, -0.48232657361591e4, 0.40511340542057e6, -0.23855557567849, 0.65017534844798e3,
)  # fmt: skip
# The 2008 viscosity: H of the dilute gas, then i, j and H of the dense fluid.
_DILUTE_TERMS = (1.67752, 2.20462, 0.6366564, -0.241605)
_DENSE_TERMS = (
    (0, 0, 0.520094), (1, 0, 0.850895e-1), (2, 0, -1.08374), (3, 0, -0.289555),
    (0, 1, 0.222531), (1, 1, 0.999115), (2, 1, 1.88797), (3, 1, 1.26613), (5, 1, 0.120573),
    (0, 2, -0.281378), (1, 2, -0.906851), (2, 2, -0.772479), (3, 2, -0.489837), (4, 2, -0.257040),
    (0, 3, 0.161913), (1, 3, 0.257399), (0, 4, -0.325372e-1), (3, 4, 0.698452e-1),
    (4, 5, 0.872102e-2), (3, 6, -0.435673e-2), (5, 6, -0.593264e-3),
)  # fmt: skip


def density(temperature: float, pressure: float) -> float:
    """kg/m³, by the Industrial Formulation of 1997 (IF97)."""
    pi, tau = pressure / 16.53e6, 1386.0 / temperature
    slope = -sum(n * i * (7.1 - pi) ** (i - 1) * (tau - 1.222) ** j for i, j, n in _GIBBS_TERMS)
    return 16.53e6 / (_GAS_CONSTANT * temperature * slope)


def viscosity(temperature: float, density: float) -> float:
    """Pa·s, by the formulation of 2008. Its critical enhancement is 1 in the liquid."""
    t, rho = temperature / _CRITICAL_TEMPERATURE, density / _CRITICAL_DENSITY
    dilute = 100 * sqrt(t) / sum(h / t**i for i, h in enumerate(_DILUTE_TERMS))
    return 1e-6 * dilute * exp(rho * sum(h * (1 / t - 1) ** i * (rho - 1) ** j for i, j, h in _DENSE_TERMS))


def vapour_pressure(temperature: float) -> float:
    n1, n2, n3, n4, n5, n6, n7, n8, n9, n10 = _SATURATION
    theta = temperature + n9 / (temperature - n10)
    a, b, c = (theta + n1) * theta + n2, (n3 * theta + n4) * theta + n5, (n6 * theta + n7) * theta + n8
    return 1e6 * (2 * c / (sqrt(b * b - 4 * a * c) - b)) ** 4
