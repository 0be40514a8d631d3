"""The closures of the four-component model of Wilson, Sellgren and Visintainer."""

from hydroxl.physics.arrays import GRAVITY, Real, cbrt, exp, power, sqrt


def fines_viscosity_ratio(concentration: Real) -> Real:
    """Of carrier with fines over clear carrier. The printed form's 0.0019 too much for no fines is taken off."""
    return 1 + concentration * (2.5 + 10 * concentration) + 0.0019 * (exp(20 * concentration) - 1)


def suspending_velocity(diameter: Real, size: Real, submerged_sg: Real) -> Real:
    """V100, at which coarse grains of this size are all suspended: ∛(1800·g·D·w)."""
    fall = 1.73 * 0.4 * power(size, -0.04) * sqrt(GRAVITY * size * submerged_sg)
    return cbrt(1800 * GRAVITY * diameter * fall)
