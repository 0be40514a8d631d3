"""Choking: the gas velocity in a riser below which the suspension collapses into slugs."""

import numpy as np

from hydroxl.physics.arrays import Real, power, sqrt, where

# Each pass at least halves the error.
_PASSES = 45


def punwani(diameter: Real, gas_density: Real, fall: Real, cv: Real) -> Real:
    """The mixture's velocity at choking, by Punwani, Modi and Tarman, at a delivered `cv`. In SI.

    At a voidage ε the grains rise at u = √(2250·D·(ε^−4.7 − 1)/ρ^0.77), and the gas at u + `fall`.
    """
    scale = 2250 * diameter / power(gas_density, 0.77)
    delivered = where(cv == 0, 1.0, cv / (1 - cv))
    # The solids' volume over the gas's within the riser, which their lag raises above that delivered.
    held = delivered
    for _ in range(_PASSES):
        rise = sqrt(scale * np.expm1(4.7 * np.log1p(held)))
        held = delivered * (1 + fall / rise)
    return where(cv == 0, 0 * rise, rise + fall / (1 + held))
