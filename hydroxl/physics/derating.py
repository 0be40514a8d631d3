"""What settling solids and viscosity cost a centrifugal pump."""

from hydroxl.physics.arrays import Real, clip, exp, log, log10, maximum, minimum, power, sqrt

FINES_SIZE = 75e-6
VISCOUS_LIMIT = 40.0


def cave_head_ratio(specific_gravity: Real, cw: Real, size: Real) -> Real:
    """1 − 0.0385·(S − 1)·(1 + 4/S)·cw·ln(d50/22.7 µm): Cave's, also called Warman's. Finer solids cost nothing."""
    coarseness = maximum(log(size / 22.7e-6), 0.0)
    return 1 - 0.0385 * (specific_gravity - 1) * (1 + 4 / specific_gravity) * cw * coarseness


def hi_head_ratio(submerged_sg: Real, cv: Real, size: Real, impeller: Real, fines: Real) -> Real:
    """Wilson, Sellgren and Addie's formula, as in ANSI/HI 12.1-12.6. Sizes in m; `fines` is the share under 75 µm.

    The per cent lost is S1·(1.11/D2)^0.9·d50^S2·(Δ/1.65)^0.65·(cv/0.15)·(1 − X)², with d50 in mm.
    S1 and S2 are recalled, and checked against the authors' tests.
    """
    millimetres = 1000 * size
    s1 = 4.04 + (6.5 - 4.04) * clip((impeller - 0.41) / (0.89 - 0.41), 0.0, 1.0)
    s2 = 0.4 * power(millimetres, -0.25)
    solids = power(millimetres, s2) * power(submerged_sg / 1.65, 0.65) * cv / 0.15 * (1 - fines) ** 2
    return 1 - s1 * power(1.11 / impeller, 0.9) * solids / 100


def viscous_parameter(viscosity: Real, flow: Real, head: Real, rpm: Real) -> Real:
    """B of ANSI/HI 9.6.7, from the kinematic viscosity and the best-efficiency point on water, in SI."""
    return 16.5 * sqrt(1e6 * viscosity) * power(head, 0.0625) / (power(3600 * flow, 0.375) * power(rpm, 0.25))


def preliminary_viscous_parameter(viscosity: Real, flow: Real, head: Real) -> Real:
    """B of ANSI/HI 9.6.7 for a duty whose pump and speed are not yet chosen."""
    return 2.8 * sqrt(1e6 * viscosity) / (power(3600 * flow, 0.25) * power(head, 0.125))


def viscous_flow_ratio(parameter: Real) -> Real:
    """C_Q, which is also the head ratio at best efficiency."""
    return exp(-0.165 * log(2.71) * power(log10(clip(parameter, 1.0, VISCOUS_LIMIT)), 3.15))


def viscous_head_ratio(flow_ratio: Real, share_of_best: Real) -> Real:
    """C_H. It is held beyond twice the best-efficiency flow, so that it cannot change sign."""
    return 1 - (1 - flow_ratio) * power(minimum(share_of_best, 2.0), 0.75)


def viscous_efficiency_ratio(parameter: Real) -> Real:
    """C_η."""
    within = clip(parameter, 1.0, VISCOUS_LIMIT)
    return power(within, -0.0547 * power(within, 0.69))
