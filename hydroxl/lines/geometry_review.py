"""Warnings of a route whose lengths, lifts and angles contradict one another, or go unheeded."""

from contextlib import suppress
from itertools import chain, islice

import numpy as np

from hydroxl.cases.report import InputError
from hydroxl.cases.stated_units import unit_hint
from hydroxl.lines.along import along, total
from hydroxl.lines.angles import AGREEING, degrees_of, is_from_levels
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.missing_levels import drops_to_zero, missing_level, no_data_rows
from hydroxl.models.base import SettlingModel
from hydroxl.physics.arrays import NAN, Mask, Real, absolute, anywhere, is_nan, minimum, sin, where

# In degrees.
_GENTLE, _RISING, _STEEP = 1.0, 5.0, 10.0
# A slope matters if it moves the loss or the deposition velocity by this share.
_NOTICEABLE = 0.03
_LEAST_MARGIN = 500.0


def review_route(line: Line, flow: Real) -> None:
    given = line.given
    _review_slopes(line, flow)
    line.intake.review()
    is_tiny = line.margin is not None and (line.margin != 0) & (absolute(line.margin) < _LEAST_MARGIN)
    if anywhere(is_tiny):
        hint = unit_hint(given, "min_line_pressure", "bare numbers are Pa; write [kPa] in the label")
        given.warn(is_tiny, "min_line_pressure of {:.6g} Pa is unusual: {}", line.margin, hint)
    if line.route is None:
        return
    if line.route.is_surveyed:
        _review_levels(line, line.route.name)
    for name, legs in (("length", line.lengths), ("lift", line.lifts), ("fitting_loss", line.fittings)):
        if given.has(name) and line.route.is_branched:
            given.warn(given.number(name) != 0, "{} is not used, as each row of branches has its own", name)
        elif given.has(name) and legs is not None:
            stated, whole = given.number(name), total(legs)
            if name == "lift":
                whole = whole - line.intake.submergence
            template = "{} is given as {:.6g} but the sections sum to {:.6g}, which is used"
            given.warn(
                absolute(stated - whole) > 1e-3 * absolute(whole) + 1e-9, template, name, stated, whole
            )


def _review_levels(line: Line, name: str) -> None:
    table = line.given.table(name)
    chainages, levels = table.numbers("chainage"), table.numbers("elevation")
    rows = chain(no_data_rows(levels), (row for row, _ in drops_to_zero(chainages, levels)))
    for row in islice(rows, 1):
        line.given.warn(True, "{}, {}", name, missing_level(row, levels[row]))


def _review_slopes(line: Line, flow: Real) -> None:
    given, route = line.given, line.route
    rises = where(line.lengths > 0, line.lifts / line.lengths, 0.0)
    template = "lift of {:.6g} m is more than the length, {:.6g} m"
    line.warn(absolute(rises) > 1 + 1e-9, template, line.lifts, line.lengths)
    stated: Real = given.number("angle") if given.has("angle") else NAN
    if route and "angle" in route.pipes:
        own = along(route.pipes["angle"])
        stated = where(is_nan(own), stated, own)
    if given.has("angle") or (route and "angle" in route.pipes):
        _review_stated(line, where(line.lengths > 0, stated, NAN), degrees_of(rises))
    if not (line.is_part_full or is_from_levels(given, route)):
        unheeded = (
            is_nan(stated) & (absolute(rises) > sin(np.radians(_GENTLE))) & (absolute(rises) <= 1 + 1e-9)
        )
        if anywhere(unheeded):
            line.warn(
                unheeded & _matters(line, flow, rises),
                'the pipe rises or falls at {:.2g}° but is calculated as level; give "slope_from", "levels"',
                absolute(degrees_of(rises)),
            )


def _review_stated(line: Line, stated: Real, actual: Real) -> None:
    given, route = line.given, line.route
    if route is None or route.lifts is None:
        if not given.has("lift"):
            template = "angle is {:.3g}° but lift is not given, so no static head is counted; give lift"
            line.warn(absolute(stated) > 0, template, stated)
            return
        if route and "angle" in route.pipes:
            implied = total(line.lengths * sin(np.radians(np.nan_to_num(stated))))
            given.warn(
                absolute(implied - given.number("lift")) > 0.1 * absolute(implied) + 1,
                "the angles of the sections make a lift of {:.4g} m, but lift is {:.4g} m; give each its own lift",
                implied,
                given.number("lift"),
            )
            return
    # The first pipe starts at the pump, which may stand below the sump's surface.
    built = degrees_of(np.diff(line.levels, axis=0) / line.lengths)
    line.warn(
        minimum(absolute(stated - actual), absolute(stated - built)) > AGREEING,
        "angle is {:.3g}° but lift and length make it {:.3g}°, and {:.3g}° is used; give each slope a section "
        'of its own, and "slope_from", "levels"',
        stated,
        actual,
        line.each(lambda run: run.given.number("angle")),
    )


def _matters(line: Line, flow: Real, rises: Real) -> Mask:
    """Whether taking the slope from the levels would change each leg's answer."""
    sloped = type(line)(line.given.trial({"slope_from": "levels"}), line.slurry)
    changes = [Flowing(sloped, flow).gradients / Flowing(line, flow).gradients]
    # There may be no deposition velocity to move.
    with suppress(InputError):
        changes.append(
            sloped.each(lambda run: run.critical_flow, valves=1.0)
            / line.each(lambda run: run.critical_flow, valves=1.0)
        )
    # Most deposition models know only level pipe, and read low uphill.
    matters: Mask = isinstance(line.first.model, SettlingModel) and (
        (line.slurry.cv > 0) & ((rises > sin(np.radians(_RISING))) | (rises < -sin(np.radians(_STEEP))))
    )
    for change in changes:
        matters = matters | (absolute(change - 1) > _NOTICEABLE)
    return matters
