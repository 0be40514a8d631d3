"""Darcy friction factors of a Newtonian fluid in a full pipe."""

import math

import numpy as np

from hydroxl.physics.arrays import Real, anywhere, log, log10, power, sqrt, where

LAMINAR_LIMIT = 2300.0
TURBULENT_LIMIT = 4000.0
_LN10 = math.log(10)


def laminar(reynolds: Real) -> Real:
    return 64 / reynolds


def colebrook(reynolds: Real, relative_roughness: Real) -> Real:
    """Root of 1/√λ = −2·lg(ε/3.7 + 2.51/(Re·√λ)), to rounding error.

    With F = ln 10/(2√λ) the equation is F + ln(rough + F) = smooth. Two quartic steps solve it
    (Clamond, "Efficient resolution of the Colebrook equation").
    """
    rough = relative_roughness * reynolds * (_LN10 / (2 * 3.7 * 2.51))
    smooth = log(reynolds * (_LN10 / (2 * 2.51)))
    root = smooth - 0.2
    for _ in range(2):
        inner = rough + root
        slope = inner + 1
        # In place, as a new array for each term costs more than the arithmetic.
        error = log(inner)
        error += root
        error -= smooth
        error /= slope
        step = slope + 0.5 * error
        step *= error
        step *= inner
        slope += error * (1 + error * (1 / 3))
        step /= slope
        root = root - step
    creeping = reynolds < 10
    if anywhere(creeping):
        # The starting value is poor here, and the cases too rare to tune for.
        root = where(creeping, _small_root(rough, np.exp(smooth)), root)
    return (_LN10 / 2) ** 2 / (root * root)


def _small_root(rough: Real, scale: Real) -> Real:
    """Newton's method on rough + F = scale·e^(−F), which rises steadily to the root from F = 0."""
    root = 0 * scale
    for _ in range(8):
        decayed = scale * np.exp(-root)
        root = root + (decayed - rough - root) / (decayed + 1)
    return root


def darcy(reynolds: Real, relative_roughness: Real) -> Real:
    """64/Re below Re 2300, Colebrook above."""
    slow = reynolds < LAMINAR_LIMIT
    if not anywhere(slow):
        return colebrook(reynolds, relative_roughness)
    return where(slow, laminar(reynolds), colebrook(where(slow, LAMINAR_LIMIT, reynolds), relative_roughness))


def power_law(reynolds: Real, coefficient: Real, exponent: Real) -> Real:
    return coefficient / power(reynolds, exponent)


def blasius(reynolds: Real) -> Real:
    """Smooth pipe, Re from 4e3 to 1e5."""
    return 0.3164 / sqrt(sqrt(reynolds))


def log_law(reynolds: Real, a: Real, b: Real) -> Real:
    """a/lg²(b·Re), NaN where b·Re ≤ 1."""
    scaled = b * reynolds
    return a / log10(where(scaled > 1, scaled, np.nan)) ** 2


def shifrinson(relative_roughness: Real) -> Real:
    """Fully rough flow: Re·ε above 500."""
    return 0.11 * sqrt(sqrt(relative_roughness))


def nikuradse(relative_roughness: Real) -> Real:
    """Fully rough flow: Re·ε above 500."""
    return 1 / (1.14 - 2 * log10(relative_roughness)) ** 2


def altshul(reynolds: Real, relative_roughness: Real) -> Real:
    return 0.11 * sqrt(sqrt(relative_roughness + 68 / reynolds))


def turbulent_paste(reynolds: Real) -> Real:
    """Kirichko's equation 18, with Re on the paste's density and plastic viscosity."""
    return 0.075 / sqrt(sqrt(sqrt(reynolds)))


def virk(reynolds: Real) -> Real:
    """The least friction that a polymer can give: 1/√f = 19·lg(Re·√f) − 32.4, f being Fanning's.

    Virk, "Drag reduction fundamentals". Newton's method on x = 1/√f.
    """
    slope = 19 / _LN10
    target = 19 * log10(reynolds) - 32.4
    root = 0.55 * target
    for _ in range(4):
        root = root - (root + slope * log(root) - target) * root / (root + slope)
    return 4 / (root * root)
