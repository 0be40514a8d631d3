"""Settling of grains in a still fluid. `submerged_sg` is solids density over fluid density, less 1."""

import numpy as np

from hydroxl.physics.arrays import GRAVITY, Real, cbrt, exp, power, sqrt, where

_STOKES = 18.0
_NATURAL_DRAG = 1.0
_HALVINGS = 52


def ferguson_church(size: Real, submerged_sg: Real, kinematic_viscosity: Real) -> Real:
    """Natural grains of a given sieve size, from silt to gravel.

    Ferguson and Church, "A simple universal equation for grain settling velocity".
    """
    weight = submerged_sg * GRAVITY * size * size
    return weight / (_STOKES * kinematic_viscosity + sqrt(0.75 * _NATURAL_DRAG * weight * size))


def size_settling_at(velocity: Real, submerged_sg: Real, kinematic_viscosity: Real) -> Real:
    """The inverse of `ferguson_church`, by Newton's method on √size, which converges from above."""
    gravity = submerged_sg * GRAVITY
    form = velocity * sqrt(0.75 * _NATURAL_DRAG / gravity)
    viscous = velocity * _STOKES * kinematic_viscosity / gravity
    root = form + sqrt(sqrt(viscous))
    for _ in range(8):
        root = root - (root * root * root * (root - form) - viscous) / (root * root * (4 * root - 3 * form))
    return root * root


def cheng_sphere(size: Real, submerged_sg: Real, kinematic_viscosity: Real) -> Real:
    """Smooth spheres, up to a particle Reynolds number of 2e5.

    Cheng, "Comparison of formulas for drag coefficient and settling velocity of spherical particles".
    """
    scaled = size * cbrt(submerged_sg * GRAVITY / kinematic_viscosity**2)
    cubed = scaled * scaled * scaled
    drag = 432 / cubed * power(1 + 0.022 * cubed, 0.54) + 0.47 * (1 - exp(-0.15 * power(scaled, 0.45)))
    return sqrt(4 * submerged_sg * GRAVITY * size / (3 * drag))


def terminal_velocity(
    size: Real, submerged_sg: Real, kinematic_viscosity: Real, shape: str = "natural"
) -> Real:
    law = cheng_sphere if shape == "sphere" else ferguson_church
    return law(size, submerged_sg, kinematic_viscosity)


def drag_coefficient(size: Real, submerged_sg: Real, velocity: Real) -> Real:
    """The drag coefficient of a grain that settles at `velocity`."""
    return 4 * GRAVITY * size * submerged_sg / (3 * velocity * velocity)


def hindrance_exponent(particle_reynolds: Real) -> Real:
    """Richardson and Zaki's n, 4.7 falling to 2.35.

    Rowe, "A convenient empirical equation for estimation of the Richardson-Zaki exponent".
    """
    inertia = 0.175 * power(particle_reynolds, 0.75)
    return (4.7 + 2.35 * inertia) / (1 + inertia)


def hindered(velocity: Real, size: Real, kinematic_viscosity: Real, cv: Real) -> Real:
    """The settling velocity in a suspension, from that of a lone grain: w·(1 − cv)^n."""
    return velocity * exp(hindrance_exponent(velocity * size / kinematic_viscosity) * np.log1p(-cv))


def held_concentration(cv: Real, fall_over_velocity: Real, exponent: Real) -> Real:
    """That in a riser which delivers `cv`: the root of c·(1 − (w/V)·(1 − c)^n) = cv, by Richardson and Zaki."""
    low, high = 0 * cv, 0 * cv + 1
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        is_over = middle * (1 - fall_over_velocity * (1 - middle) ** exponent) > cv
        low, high = where(is_over, low, middle), where(is_over, middle, high)
    return where(cv > 0, high, 0 * cv)
