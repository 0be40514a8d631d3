"""Kril's three equations, as Berman, Kril, Sobota, Vlasak and Bournaski print them.

"Some results of experimental and theoretical modeling of hydrotransport of high density bulk materials".
`submerged_sg` is the paper's Δ_S − 1, and a density ratio is the suspension's over the carrier's.
"""

from typing import NamedTuple

from hydroxl.physics.arrays import GRAVITY, Real, power, sqrt

REFERENCE_DIAMETER = 0.1


class Flow(NamedTuple):
    """The closures of equation 1 that may change with velocity."""

    rho0_ratio: Real
    a: Real
    omega: Real
    phi: Real


class Layer(NamedTuple):
    """The closures of equation 3."""

    k0: Real
    sigma: Real
    sm: Real
    h_cr: Real
    a_cr: Real
    rho0_ratio_cr: Real
    psi0: Real


class Scaling(NamedTuple):
    """The closures of equation 2."""

    m: Real
    alpha: Real
    beta: Real


def settling_flux(submerged_sg: Real, cv: Real, fall: Real, n: Real) -> Real:
    """(Δ_S − 1)·S·W_S·(1 − S)^n, the part of equation 1 that velocity does not change."""
    return submerged_sg * cv * fall * power(1 - cv, n)


def gradient(carrier_gradient: Real, velocity: Real, flux: Real, flow: Flow) -> Real:
    """Equation 1, given λ·V²/(2gD) and the `settling_flux`."""
    friction = flow.rho0_ratio * carrier_gradient / ((1 - flow.a) * flow.omega * flow.omega)
    return friction + flux * flow.phi / velocity


def critical_velocity(reference: Real, diameter: Real, kinematic_viscosity: Real, scaling: Scaling) -> Real:
    """Equation 2, given V_f."""
    root = sqrt(sqrt(sqrt(reference * REFERENCE_DIAMETER / kinematic_viscosity)))
    correction = scaling.alpha * (root + 0.791) / (root + 0.791 * scaling.beta)
    return power(diameter / REFERENCE_DIAMETER, scaling.m) * correction * reference


def reference_velocity(submerged_sg: Real, kinematic_viscosity: Real, layer: Layer) -> Real:
    """Equation 3, V_f. The fourth root is as printed; Blasius' law would give a seventh."""
    resistance = layer.k0 * layer.sigma * submerged_sg * layer.sm * layer.h_cr / (1 + layer.a_cr)
    drive = power(GRAVITY * resistance, 4 / 7) * power((1 - layer.a_cr) * REFERENCE_DIAMETER, 5 / 7)
    return (
        3.94 * drive / (sqrt(sqrt(layer.rho0_ratio_cr**3 * layer.psi0)) * power(kinematic_viscosity, 1 / 7))
    )
