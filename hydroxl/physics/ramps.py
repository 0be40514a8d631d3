"""Weights that pass gradually from 0 to 1, so that no result steps where one method gives way to another."""

from hydroxl.physics.arrays import Real, clip, log, maximum, power, where

_TINY = 1e-300


def ramp(value: Real, start: float, full: float) -> Real:
    """0 up to `start` and 1 from `full`, straight in the logarithm between. `full` may be the lower."""
    return clip(log(maximum(value, _TINY) / start) / log(full / start), 0.0, 1.0)


def blend(first: Real, second: Real, weight: Real) -> Real:
    """`weight` is the second's. One that has no weight need have no value."""
    return where(weight == 0, first, where(weight == 1, second, first + weight * (second - first)))


def drawn_toward(own: Real, other: Real, weight: Real) -> Real:
    """`other` at a weight of 1 and `own` at 0, with their ratio raised to the weight between."""
    return where((weight > 0) & (other > 0), own * power(other / own, weight), own)
