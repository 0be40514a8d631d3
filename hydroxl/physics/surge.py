"""Water hammer in a slurry line."""

from hydroxl.physics.arrays import Real, sqrt


def wave_speed(slurry_density: Real, cv: Real, carrier_modulus: Real, wall_compliance: Real) -> Real:
    """Korteweg's speed, with incompressible grains. `wall_compliance` is D/(E·e), zero for a rigid pipe."""
    return 1 / sqrt(slurry_density * ((1 - cv) / carrier_modulus + wall_compliance))


def joukowsky(slurry_density: Real, speed: Real, velocity: Real) -> Real:
    """The rise in pressure when the flow stops at once."""
    return slurry_density * speed * velocity


def michaud(momentum: Real, closure_time: Real) -> Real:
    """The rise when the flow is stopped evenly, more slowly than a wave's round trip. `momentum` is Σρ·L·V."""
    return 2 * momentum / closure_time
