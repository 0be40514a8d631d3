"""The water hammer of a solved line: its figures for every case, and the doubts about them."""

from collections.abc import Callable, Mapping
from functools import partial
from math import ceil

import numpy as np

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.inputs.transient import PUMP_TRIP
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault
from hydroxl.lines.runs import Run
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import NAN, Floats, Mask, Real, Text, maximum, where
from hydroxl.transients import study
from hydroxl.transients.from_line import Start
from hydroxl.transients.grid import planned_duration
from hydroxl.transients.pipeline import DUTY, Centrifugal
from hydroxl.transients.runs import PARTED
from hydroxl.transients.study import Envelope

# Recalled design figures for a long thin tube, which is never quite round.
_POISSON, _BUCKLING_SAFETY = 0.3, 2.0
# Recalled: the share of polyethylene's modulus that is left at these temperatures in °C.
_SOFTENING = (20, 40, 60, 80, 100), (1, 0.7, 0.43, 0.2, 0.1)
# A wall of a lower modulus, in Pa, slows a wave so much that a rigid pipe is no guide to it.
_PLASTIC = 2e10
# Of the envelope's width, what halving the reaches may move an extreme by.
_CONVERGED = 0.03
# Too small to matter: a loss through a pump, over its steady head; a backflow or a cavity, over the line's volume.
_SLIGHT_LOSS, _SLIGHT_VOLUME = 0.1, 0.02
# A pipe is lost in its reach if it is stiffer by this, and the event takes no more than so many steps.
_STIFFER, _FEW_STEPS = 1.1, 2


def collapse_pressure(run: Run) -> Real:
    """The vacuum that the worn wall may bear: 2·E/(1 − ν²)·(e/D)³ over a factor of safety. Infinite if not known."""
    wall, given = run.pipe.wall, run.given
    if wall.thickness is None:
        return np.inf
    lining = given.number("lining_thickness")
    left = maximum(wall.thickness - maximum(given.number("wear_allowance") - lining, 0.0), 0.0)
    slenderness = left / (run.pipe.diameter + 2 * lining + left)
    bearable = 2 * wall.modulus / (1 - _POISSON**2) * slenderness**3 / _BUCKLING_SAFETY
    if not given.has("pipe_modulus") and wall.modulus < _PLASTIC:
        bearable = bearable * np.interp(given.number("temperature"), *_SOFTENING)
    return where(wall.thickness == np.inf, np.inf, bearable)


def _is_wrongly_rigid(run: Run) -> Mask:
    wall = run.pipe.wall
    return not run.given.has("wave_speed") and (wall.modulus < _PLASTIC) & (wall.compliance(1.0) == 0)


class Hammer:
    """Pressures here are gauge. A value is NaN in the cases that fail."""

    def __init__(self, solved: SolvedLine, event: str = "") -> None:
        self.start = Start(solved, event)
        self.given, self.line = self.start.given, self.start.line

    @lazy
    def envelopes(self) -> dict[int, Envelope]:
        """By the number of the case."""
        cases = self.start.cases
        found = dict(zip(cases, study.envelopes(list(cases.values())), strict=True))
        if self.given.text("check_valve") == "yes":
            return found
        reverses = {number: any(run.has_shut for run in each.runs) for number, each in found.items()}
        template = (
            "flow would reverse through a pump, which needs its curves in all four quadrants and is not modelled; "
            "fit a check valve"
        )
        self.given.refuse(self._gathered(reverses) > 0, NAN, template, fault=Fault.NO_SOLUTION)
        return {number: each for number, each in found.items() if not reverses[number]}

    def _gathered(self, values: Mapping[int, float]) -> Real:
        gathered = np.full(self.start.shape or 1, NAN)
        gathered[list(values)] = list(values.values())
        return gathered if self.start.shape else np.float64(gathered[0])

    def each(self, value: Callable[[Envelope], float]) -> Real:
        return self._gathered({number: value(each) for number, each in self.envelopes.items()})

    def _by_leg(self, value: Callable[[Envelope], Floats]) -> Floats:
        legs = np.full((self.line.count, 1, max(self.start.shape, default=1)), NAN)
        for number, each in self.envelopes.items():
            legs[:, 0, number] = each.samples.largest_by_leg(value(each), self.line.count)
        return legs

    @lazy
    def highs(self) -> Floats:
        """The highest anywhere in each leg."""
        return self._by_leg(lambda each: each.highs - each.line.air)

    def highest_at(self, station: int) -> Real:
        """At the discharge of the pumps at that leg's start."""
        return self.each(lambda each: each.highs[each.after(station)] - each.line.air)

    @lazy
    def lows(self) -> Floats:
        return -self._by_leg(lambda each: each.line.air - each.lows)

    @property
    def parting_pressure(self) -> Real:
        return self.line.gauge_vapour_pressure + PARTED

    @lazy
    def collapse_pressures(self) -> Real:
        pressures: Real = self.line.each(collapse_pressure, valves=np.inf)
        return pressures

    @property
    def closed_valve(self) -> Text:
        """The row whose closure gives the highest pressure."""
        points = self.each(lambda each: getattr(each.runs[each.worst].grid.line.valve, "point", NAN))
        names = np.frompyfunc(lambda at: self.start.devices.name_of(int(at)) if at == at else "", 1, 1)
        return names(points)  # type: ignore[no-any-return]

    def review_least_pressure(self, check: str = PRESSURE) -> None:
        devices = self.start.devices
        if devices.event == PUMP_TRIP:
            advice = "give more air_volume, or move the vessel" if devices.vessels else "add an air vessel"
        else:
            advice = "try it without the air vessel, which rebounds" if devices.vessels else "relieve it"
        self.given.warn(
            self.each(lambda each: each.has_parted) > 0,
            "the column parts at {:.0f} m after {:.3g} s; slow the event, or {}",
            self.each(lambda each: each.chainage(each.lowest.place)),
            self.each(lambda each: each.lowest.time),
            advice,
            check=check,
        )
        template = "a vacuum of {:.0f} kPa may collapse the wall, which bears {:.0f} kPa; use a thicker one"
        bearable = self.collapse_pressures
        self.line.warn(-self.lows > bearable, template, -self.lows / 1000, bearable / 1000, check=check)

    def review(self) -> None:
        """Whether the figures can be trusted."""
        warn, each = partial(self.given.warn, check=PRESSURE), self.each
        duration = each(lambda each: min(run.steps * run.grid.time_step for run in each.runs))
        is_parted = each(lambda each: any(run.is_parted for run in each.runs)) > 0
        is_growing = each(lambda each: not all(run.has_passed for run in each.runs)) > 0
        template = "the column is still parted after {:.4g} s, so any surge as it rejoins is missed; give more duration"
        volume = each(lambda each: each.line.volumes.sum())
        drains = each(lambda each: each.cavities.max()) > _SLIGHT_VOLUME * volume
        warn(is_parted > drains, template, duration)
        warn(
            drains,
            "the line drains and runs slack, which is not modelled, so the cavity and later peaks are in doubt; "
            "an outlet_pressure that holds its column prevents that",
        )
        # A lull looks like the end, so a run that stops short of the plan cannot tell that the peak has passed.
        needed = each(lambda each: max(planned_duration(run.grid.line) for run in each.runs))
        is_short = self.given.has("duration") and duration < 0.999 * needed
        template = "the peak may not have passed after {:.4g} s; leave duration out, or give {:.0f} s or more"
        warn(is_short, template, duration, np.ceil(needed))
        template = "the peak may not have passed after {:.4g} s; give a longer duration"
        warn(is_growing > (is_parted | is_short), template, duration)
        if self.start.devices.valves:
            self.start.devices.review_valve()
        template = (
            "a plastic pipe of unknown wall is taken as rigid, which may hide a surge; give wall_thickness"
        )
        self.line.warn(self.line.each(_is_wrongly_rigid, valves=False), template, check=PRESSURE)

        coarse = dict(zip(self.envelopes, study.coarser(list(self.envelopes.values())), strict=True))
        moved = self._gathered(
            {number: _moved(fine, coarse[number]) for number, fine in self.envelopes.items()}
        )
        reaches = each(lambda each: each.runs[0].grid.size)
        template = (
            "the surge has not converged: halving the {:.0f} reaches moves an extreme by {:.0%} of the range; give "
            "more reaches"
        )
        warn(moved > _CONVERGED, template, reaches, moved)
        template = (
            "so sudden a stop raises a surge of its own in a short pipe beside it, which {:.0f} reaches miss; give the "
            "time that the stop takes, or more reaches"
        )
        warn(each(_misses_short_pipe) > 0, template, reaches)

        loss = each(_pump_loss)
        template = (
            "the flow drives a pump past zero head, where it loses {:.0%} of its steady head by an extended curve, "
            "as turbining is not modelled; the least pressures are in doubt"
        )
        warn(loss > _SLIGHT_LOSS, template, loss)
        drawn = each(lambda each: max(run.drawn_back for run in each.runs))
        template = (
            "{:.3g} m3 flows back in at the outlet, which is taken as submerged; if it is open to the air, the "
            "line draws air, which is not modelled"
        )
        warn(drawn > _SLIGHT_VOLUME * volume, template, drawn)
        template = "friction rises as the flow falls here, but water hammer takes it as constant; run faster"
        self.line.warn(self.start.exponents < -0.1, template, check=PRESSURE)


def _misses_short_pipe(envelope: Envelope) -> bool:
    line, grid = envelope.line, envelope.runs[0].grid
    sudden = {point for point, time in line.event_times.items() if time <= _FEW_STEPS * grid.time_step}
    for joint in (joint for joint in grid.joints if sudden.intersection(joint.points)):
        for reach in [
            node - back for node, back in ((joint.before, 1), (joint.after, 0)) if node is not None
        ]:
            legs = slice(int(grid.places[reach]), ceil(grid.places[reach + 1]))
            if (
                line.surges[legs][line.transits[legs] > 0].max(initial=0)
                > _STIFFER * grid.reaches.surges[reach]
            ):
                return True
    return False


def _moved(fine: Envelope, coarse: Envelope) -> float:
    change = max(
        abs(fine.highest.pressure - coarse.highest.pressure),
        abs(fine.lowest.pressure - coarse.lowest.pressure),
    )
    return change / (fine.highest.pressure - fine.lowest.pressure + 1000)


def _pump_loss(envelope: Envelope) -> float:
    pumps = [pump for pump in envelope.line.pumps if isinstance(pump, Centrifugal)]
    shares = (run.pump_losses[pump.point] / abs(pump.rises[DUTY]) for run in envelope.runs for pump in pumps)
    return max(shares, default=0.0)
