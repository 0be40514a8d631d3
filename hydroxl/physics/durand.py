"""Durand and Condolios' correlations for settling slurries in a horizontal pipe."""

from hydroxl.physics.arrays import GRAVITY, Real, exp, sqrt

EXCESS_COEFFICIENT = 81.0


def deposition_velocity(diameter: Real, size: Real, submerged_sg: Real, cv: Real) -> Real:
    """F_L·√(2gDΔ), with Schiller and Herbich's fit F_L = 1.3·cv^(1/8)·(1 − e^(−6.9·d[mm]))."""
    return (1 - exp(-6900 * size)) * sqrt(1.3**2 * 2 * GRAVITY * submerged_sg * diameter * sqrt(sqrt(cv)))


def excess_ratio(
    velocity: Real,
    diameter: Real,
    submerged_sg: Real,
    drag_coefficient: Real,
    coefficient: Real = EXCESS_COEFFICIENT,
) -> Real:
    """Φ = (i − i_w)/(cv·i_w) = K·Ψ^(−3/2), with Ψ = V²·√C_D/(g·D·Δ)."""
    inverse = GRAVITY * diameter * submerged_sg / sqrt(drag_coefficient) / (velocity * velocity)
    return coefficient * inverse * sqrt(inverse)
