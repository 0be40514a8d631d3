"""The slope of each leg, by its angle or by its levels."""

import numpy as np

from hydroxl.cases.given import Given
from hydroxl.lines.along import along, total
from hydroxl.lines.route import Route, extra_in_last_pipe
from hydroxl.models.base import AUTO
from hydroxl.physics.arrays import Real, absolute, clip, where

# Angles that differ by fewer degrees describe the same pipe.
AGREEING = 3.0


def degrees_of(sine: Real) -> Real:
    degrees: Real = np.degrees(np.arcsin(clip(sine, -1.0, 1.0)))
    return degrees


def is_from_levels(given: Given, route: Route | None) -> bool:
    if given.has("slope_from"):
        return given.text("slope_from") == "levels"
    is_auto = given.chooses("model", AUTO)
    return (route is not None and route.is_surveyed) or (is_auto and not given.has("angle"))


def angles_of(given: Given, route: Route | None) -> Real | None:
    """In degrees, for the legs that have no angle of their own; None if they simply take the line's."""
    has_lifts = route is not None and route.lifts is not None
    if not is_from_levels(given, route):
        if not (route and has_lifts and given.has("angle")):
            return None
        # One angle cannot describe sections that rise at several.
        stated, actual = given.number("angle"), degrees_of(along(route.slopes))
        return where(absolute(stated - actual) > AGREEING, actual, stated)
    if given.has("extra_lift") or given.has("extra_length"):
        return degrees_of(_extended_slopes(given, route))
    if route and has_lifts:
        slopes = route.slopes
        return degrees_of(slopes[0] if (slopes == slopes[0]).all() else along(slopes))
    if not given.has("lift"):
        return None
    return degrees_of(given.number("lift") / (route.distances[-1] if route else given.number("length")))


def _extended_slopes(given: Given, route: Route | None) -> Real:
    lengths = along(route.lengths) if route else given.number("length")
    column = route.lifts if route else None
    lifts = given.number("lift") * lengths / total(lengths) if column is None else along(column)
    if given.has("extra_lift"):
        lifts = lifts + extra_in_last_pipe(given, route, "extra_lift")
    lengths = lengths + extra_in_last_pipe(given, route, "extra_length")
    return lifts / where(lengths > 0, lengths, 1.0)
