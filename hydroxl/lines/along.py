"""Values along a line.

One that varies along it has three axes: the legs, a solver's trial flows, and the cases. One that does not is a
plain `Real`, which broadcasts against those, so a line of one leg costs no more than one pipe.
"""

from collections.abc import Callable, Iterable

import numpy as np

from hydroxl.physics.arrays import NAN, Floats, Mask, Real, failing_with

_MOST_LEGS_AT_ONCE = 50


def along(values: Floats) -> Real:
    """From a column that has one value for each leg."""
    return values[0] if len(values) == 1 else values.reshape(-1, 1, 1)


def varies(value: object) -> bool:
    return getattr(value, "ndim", 0) == 3


def spread(value: object, count: int = 1) -> Floats:
    """With three axes and `count` legs, whether it varies or not."""
    array = np.asarray(value)
    array = array.reshape((1,) * (3 - array.ndim) + array.shape)
    return np.broadcast_to(array, (count, *array.shape[1:])) if len(array) == 1 < count else array


def per_case(values: Floats) -> Real:
    """One leg's values, without the axes that nothing fills."""
    if len(values) > 1:
        return values
    case: Real = values[0] if values.shape[1] > 1 else values[0, 0]
    return case


def of_leg(values: Real, leg: int) -> Real:
    """Or of a node, if the values are the nodes'."""
    if not varies(values):
        return values
    array = np.asarray(values)
    return per_case(array[leg if len(array) > 1 else 0])


def joined(parts: Iterable[Real]) -> Floats:
    """End to end along the line."""
    arrays = [spread(part) for part in parts]
    shapes = {array.shape[1:] for array in arrays}
    if len(shapes) == 1:
        return np.concatenate(arrays)
    shape = np.broadcast_shapes(*shapes)
    return np.concatenate([np.broadcast_to(array, (len(array), *shape)) for array in arrays])


def total(value: Real) -> Real:
    return per_case(np.sum(value, axis=0)) if varies(value) else value


def largest(value: Real) -> Real:
    return per_case(np.max(value, axis=0)) if varies(value) else value


def least(value: Real) -> Real:
    return per_case(np.min(value, axis=0)) if varies(value) else value


def in_any(mask: Mask) -> Mask:
    return per_case(np.any(mask, axis=0)) != 0 if varies(mask) else mask


def index_of_largest(value: Real) -> Real:
    """Of equals, the first. NaN if any value is."""
    values = spread(value)
    return per_case(np.where(np.isnan(values).any(axis=0), NAN, np.argmax(values, axis=0)))


def at(value: Real, index: Real) -> Real:
    """Each case's value at its own leg. Numbers are NaN where the index is."""
    if not varies(value):
        return (
            value
            if isinstance(value, str) or np.asarray(value).dtype == object
            else failing_with(value, index)
        )
    values, indices = spread(value), spread(np.nan_to_num(index)).astype(np.intp)
    indices = np.minimum(indices, len(values) - 1)  # one entry may stand for every leg
    shape = np.broadcast_shapes(values.shape[1:], indices.shape[1:])
    picked = np.take_along_axis(
        np.broadcast_to(values, (len(values), *shape)), np.broadcast_to(indices, (1, *shape)), axis=0
    )
    return per_case(picked[0]) if values.dtype == object else failing_with(per_case(picked[0]), index)


def running_sum(value: Real, count: int) -> Floats:
    """At each of the `count` + 1 nodes, from 0 at the first."""
    values = spread(value, count)
    sums = np.zeros((count + 1, *values.shape[1:]))
    np.cumsum(values, axis=0, out=sums[1:])
    return sums


def largest_onward(values: Floats) -> Floats:
    """At each node, the largest from there to the outlet."""
    return np.maximum.accumulate(values[::-1], axis=0)[::-1]


def row_by_row(function: Callable[[Real], Real], trials: Real, count: int) -> Real:
    """A solver's whole grid of trials at once, unless the line's `count` legs would make that too large."""
    if count <= _MOST_LEGS_AT_ONCE or not isinstance(trials, np.ndarray) or trials.ndim < 2:
        return function(trials)
    return np.stack([np.atleast_1d(function(row)) for row in trials])
