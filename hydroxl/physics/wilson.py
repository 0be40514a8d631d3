"""Wilson's correlations for settling slurries, from Wilson, Addie, Sellgren and Clift, "Slurry Transport
Using Centrifugal Pumps". Their fits are dimensional: sizes and bores here are in metres.

A solids' effect is (i − i_w)/(Δ·cv), Δ being the `submerged_sg`.
"""

import math
from collections.abc import Callable

from hydroxl.physics.arrays import (
    GRAVITY,
    Real,
    cbrt,
    clip,
    cos,
    exp,
    log,
    log10,
    maximum,
    power,
    sin,
    sqrt,
    where,
)

HETEROGENEOUS_COEFFICIENT = 0.22
NARROW_EXPONENT = 1.7
BROAD_EXPONENT = 0.25
# Of grain size over bore: flow is never fully stratified below the first, and always above the second.
STRATIFIED_FROM = 0.015
STRATIFIED_BY = 0.018
_SAND_BUOYANCY = 1.65
_WATER_VISCOSITY = 1.003e-6
_WORST_SLOPE = math.radians(30)
_STEEPEST_CHARTED = math.radians(40)


def v50(size: Real, submerged_sg: Real, kinematic_viscosity: Real) -> Real:
    """The velocity at which half the solids are suspended: 3.93·d[mm]^0.35·(Δ/1.65)^0.45·(ν/ν_water)^−0.25."""
    scale = (
        3.93 * power(submerged_sg / _SAND_BUOYANCY, 0.45) / sqrt(sqrt(kinematic_viscosity / _WATER_VISCOSITY))
    )
    return scale * power(1000 * size, 0.35)


def associated_velocity(size: Real, fall: Real, diameter: Real, submerged_sg: Real, viscosity: Real) -> Real:
    """The friction velocity that suspends a grain settling at `fall`; `viscosity` is kinematic."""
    growth = exp(60 * size / diameter)
    return (0.9 * fall + 2.7 * cbrt(submerged_sg * GRAVITY * viscosity)) * (growth + 1 / growth) / 2


def grading_exponent(associated_50: Real, associated_85: Real) -> Real:
    """M, from the associated velocities of d50 and d85."""
    spread = log10(associated_85 / associated_50)
    return clip(1 / sqrt(0.25 + 13 * spread * spread), BROAD_EXPONENT, NARROW_EXPONENT)


def stratified_share(size: Real, diameter: Real) -> Real:
    """How far grains of one size travel fully stratified: 0 to 1, straight between the two limits."""
    return clip((size / diameter - STRATIFIED_FROM) / (STRATIFIED_BY - STRATIFIED_FROM), 0.0, 1.0)


def nomograph_velocity(diameter: Real, size: Real, submerged_sg: Real, bed_friction: Real) -> Real:
    """The fit to the nomograph of V_sm, the largest deposition velocity at any concentration."""
    bore, millimetres = power(diameter, 0.7), 1000 * size
    weight = 8.8 * power(bed_friction * submerged_sg / 0.66, 0.55)
    return weight * bore * power(millimetres, 1.75) / (millimetres * millimetres + 0.11 * bore)


def durand_scale(diameter: Real, submerged_sg: Real) -> Real:
    return sqrt(2 * GRAVITY * submerged_sg * diameter)


def friction_cap(diameter: Real, submerged_sg: Real, friction_factor_at: Callable[[Real], Real]) -> Real:
    """The most that V_sm can be over a sheared bed: (0.018/λ)^0.13·√(2gDΔ), with λ at that velocity."""
    velocity = scale = durand_scale(diameter, submerged_sg)
    # In turbulent flow each pass leaves under a thirtieth of the error.
    for _ in range(2):
        velocity = scale * power(0.018 / friction_factor_at(velocity), 0.13)
    return velocity


def peak_concentration(diameter: Real, size: Real, submerged_sg: Real) -> Real:
    """The cv, over that of a loose bed, at which the deposition velocity is V_sm."""
    fit = (
        0.16 * power(diameter, 0.4) * power(1000 * size, -0.84) * power(submerged_sg / _SAND_BUOYANCY, -0.17)
    )
    return clip(fit, 0.05, 0.66)


def concentration_curve(relative: Real, peak: Real) -> Real:
    """Deposition velocity over V_sm, at a cv `relative` to a loose bed's: 1 at `peak`, 0 at both ends."""
    # Both published branches are 6.75·x·(1 − x)², with an x that passes 1/3 at the peak.
    dilute = power(relative, log(1 / 3) / log(peak))
    dense = 1 - power(1 - relative, log(2 / 3) / log(1 - peak))
    x = where(peak <= 1 / 3, dilute, dense)
    return 6.75 * x * (1 - x) * (1 - x)


def incline_shape(angle: Real) -> Real:
    """Wilson and Tse's rise in deposition velocity, over its largest, at an angle in radians.

    A smooth stand-in for their chart: 0 when level, 1 at 30° uphill, 0 again when vertical, and 0 downhill.
    """
    uphill = maximum(angle, 0.0)
    return where(uphill < _WORST_SLOPE, sin(3 * uphill), cos(1.5 * (uphill - _WORST_SLOPE)))


def incline_rise(angle: Real) -> Real:
    """Wilson and Tse's Δ_D by a fit to their chart, at an angle in radians. It is held from 40°, and 0 downhill."""
    uphill = clip(angle, 0.0, _STEEPEST_CHARTED)
    return 0.75 * uphill - 0.5 * (0.6366 * uphill) ** 2 / (1 - 0.6366 * uphill)
