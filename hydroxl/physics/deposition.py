"""Deposition velocities in level pipe, other than Durand's and Wilson's."""

from hydroxl.physics.arrays import GRAVITY, Real, log10, maximum, minimum, power, sqrt

OROSKAR_COEFFICIENT = 1.85
WASP_COEFFICIENT = 3.116


def oroskar_turian(
    diameter: Real, size: Real, submerged_sg: Real, cv: Real, kinematic_viscosity: Real
) -> Real:
    """Less its coefficient and eddy fraction: u·cv^0.1536·(1 − cv)^0.3564·(D/d)^0.378·(D·u/ν)^0.09, u = √(gdΔ)."""
    scale = sqrt(GRAVITY * size * submerged_sg)
    crowding = power(cv, 0.1536) * power(1 - cv, 0.3564)
    return (
        scale * crowding * power(diameter / size, 0.378) * power(diameter * scale / kinematic_viscosity, 0.09)
    )


def thomas(diameter: Real, submerged_sg: Real, kinematic_viscosity: Real) -> Real:
    """The least in turbulent flow, that of grains within the viscous sublayer: 9·(gνΔ)^0.37·(D/ν)^0.11.

    Thomas, "Predicting the deposit velocity for horizontal turbulent pipe flow of slurries".
    """
    weight = power(GRAVITY * kinematic_viscosity * submerged_sg, 0.37)
    return 9 * weight * power(diameter / kinematic_viscosity, 0.11)


def holding_stress(size: Real, excess_density: Real) -> Real:
    """The yield stress that holds a sphere in a fluid at rest, by Beris' number."""
    return 0.048 * GRAVITY * size * excess_density


def wasp(diameter: Real, size: Real, submerged_sg: Real, cv: Real) -> Real:
    """Less its coefficient: cv^0.186·√(2gDΔ)·(d/D)^(1/6)."""
    return power(cv, 0.186) * sqrt(2 * GRAVITY * diameter * submerged_sg) * power(size / diameter, 1 / 6)


def archimedes(size: Real, submerged_sg: Real, kinematic_viscosity: Real) -> Real:
    return 4 / 3 * GRAVITY * submerged_sg * size * (size / kinematic_viscosity) ** 2


def gillies(diameter: Real, submerged_sg: Real, archimedes: Real) -> Real:
    """F·√(gDΔ). F is the least of its three pieces, which so change at Ar 159 and 540 with no step."""
    rising = minimum(0.197 * power(archimedes, 0.4), 1.19 * power(archimedes, 0.045))
    return minimum(rising, 1.78 * power(archimedes, -0.019)) * sqrt(GRAVITY * diameter * submerged_sg)


def wilson_judge(diameter: Real, submerged_sg: Real, group: Real) -> Real:
    """The modified form, with `group` = d/(D·C_D). The fit falls through 0 for the finest grains."""
    factor = 2 + 0.305 * log10(group) + 1.1e-4 * power(group, -0.489) - 0.044 * power(1e7 * group, -1.06)
    return maximum(factor, 0.0) * sqrt(2 * GRAVITY * diameter * submerged_sg)
