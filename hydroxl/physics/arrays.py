"""Elementwise helpers that are as quick on one case as on many.

A `Real` is a numpy scalar or an array. Scalars stay scalar, because numpy's general
functions cost a microsecond or two a call whatever the size.
"""

from collections.abc import Callable
from typing import Any, TypeAlias, cast

import numpy as np
from numpy import ndarray
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Real: TypeAlias = float | Floats
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
Text: TypeAlias = str | NDArray[np.object_]

GRAVITY = 9.80665
NAN = np.float64("nan")
ZERO = np.float64(0.0)
ONE = np.float64(1.0)
_FALSE = np.False_
_HUGE_PAGE = 2**18  # in floats

# The usual functions, typed for `Real`.
absolute = cast(Callable[[Real], Real], abs)
sqrt: Callable[[Real], Real] = np.sqrt
cbrt: Callable[[Real], Real] = np.cbrt
exp: Callable[[Real], Real] = np.exp
log: Callable[[Real], Real] = np.log
log10: Callable[[Real], Real] = np.log10
sin: Callable[[Real], Real] = np.sin
cos: Callable[[Real], Real] = np.cos


def power(base: Real, exponent: Real) -> Real:
    """base ** exponent, for base ≥ 0. On arrays exp and log together are faster than pow."""
    if isinstance(base, ndarray) and isinstance(exponent, float) and exponent not in (0, 0.5, 1, 2):
        logarithm = np.log(base)
        logarithm *= exponent
        return np.exp(logarithm, out=logarithm)
    result: Real = base**exponent
    return result


def times(value: Real, factor: Real) -> Real:
    """value × factor, without a pass over an array if the factor is a plain 1."""
    return value if isinstance(factor, float) and factor == 1 else value * factor


def failing_with(value: Real, other: Real) -> Real:
    """`value`, but NaN wherever `other` has failed: it is NaN or infinite."""
    return value + 0 * other


def copy_of(values: NDArray[Any]) -> Floats:
    """A large copy is laid on whole huge pages, as faulting in the small ones at its ends doubles its cost."""
    if values.size < 2 * _HUGE_PAGE:
        return values.astype(float)
    room = np.empty(values.size + 2 * _HUGE_PAGE)
    start = -room.ctypes.data // 8 % _HUGE_PAGE
    copy = room[start : start + values.size].reshape(values.shape)
    copy[...] = values
    return copy


def where(condition: Mask, chosen: Real, other: Real) -> Real:
    if isinstance(condition, ndarray):
        return np.where(condition, chosen, other)
    return chosen if condition else other


def text_where(condition: Mask, chosen: Text, other: Text) -> Text:
    if isinstance(condition, ndarray):
        return np.where(condition, np.asarray(chosen, dtype=object), np.asarray(other, dtype=object))
    return chosen if condition else other


def maximum(first: Real, second: Real) -> Real:
    """The larger, or NaN if either is."""
    if isinstance(first, float) and isinstance(second, float):
        return first if first >= second or first != first else second
    return np.maximum(first, second)


def minimum(first: Real, second: Real) -> Real:
    """The smaller, or NaN if either is."""
    if isinstance(first, float) and isinstance(second, float):
        return first if first <= second or first != first else second
    return np.minimum(first, second)


def clip(value: Real, low: Real, high: Real) -> Real:
    return minimum(maximum(value, low), high)


def is_nan(value: Real) -> Mask:
    return value != value


def negate(mask: Mask) -> Mask:
    return ~mask if isinstance(mask, ndarray) else not mask


def anywhere(mask: Mask) -> bool:
    if mask is False or mask is _FALSE:
        return False
    return bool(mask.any() if isinstance(mask, ndarray) else mask)


def everywhere(mask: Mask) -> bool:
    return bool(mask.all() if isinstance(mask, ndarray) else mask)
