"""Water hammer in a slurry line."""

from hydroxl.physics.arrays import Real, maximum, sqrt


def wave_speed(slurry_density: Real, cv: Real, carrier_modulus: Real, wall_compliance: Real) -> Real:
    """Korteweg's speed, with incompressible grains. `wall_compliance` is D/(E·e), zero for a rigid pipe."""
    return 1 / sqrt(slurry_density * ((1 - cv) / carrier_modulus + wall_compliance))


def joukowsky(slurry_density: Real, speed: Real, velocity: Real) -> Real:
    """The rise in pressure when the flow stops at once."""
    return slurry_density * speed * velocity


def overshoot_share(friction: Real) -> Real:
    """How much of Joukowsky's rise a stop can add to the pressure at rest. `friction` is the loss over that rise.

    It is a bound on calculations by characteristics, over every time of an even stop.
    """
    return maximum(1 / (1 + (friction / 2.4) ** 3), 0.95 / maximum(friction, 2.0))


def michaud(momentum: Real, closure_time: Real) -> Real:
    """The rise when the flow is stopped evenly, more slowly than a wave's round trip. `momentum` is Σρ·L·V."""
    return 2 * momentum / closure_time
