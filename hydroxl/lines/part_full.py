"""Pipes that run part-full: a line that is meant to, and the legs of a full line that run slack."""

from copy import copy

import numpy as np

from hydroxl.cases.concerns import DEPOSITION
from hydroxl.cases.given import Given
from hydroxl.cases.inputs.upsets import PART_FULL
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError, MissingInput, NotApplicable
from hydroxl.lines.along import least
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line, OfRun
from hydroxl.lines.runs import Run
from hydroxl.models.open_channel import OpenChannel
from hydroxl.physics.arrays import NAN, ZERO, Mask, Real, anywhere, failing_with, where


def is_part_full(given: Given) -> bool:
    return given.chooses("flow_regime", PART_FULL)


class ChannelRun(Run):
    """The same legs, carrying one flow with a free surface."""

    model: OpenChannel

    def __init__(self, run: Run, line: Line, flows: Real, *, is_trial: bool = False) -> None:
        super().__init__(
            run.given.trial({}) if is_trial else run.given,
            run.slurry,
            line.given,
            run.legs,
            is_pipe=run.is_pipe,
        )
        slopes = -line.lifts / where(line.lengths > 0, line.lengths, 1.0)
        self.model = OpenChannel(self.pipe, run.of_own_legs(flows), run.of_own_legs(slopes))

    def velocity(self, flow: Real) -> Real:
        return self.model.velocity

    def gradient(self, flow: Real) -> Real:
        return self.model.gradient(NAN)

    @lazy
    def critical_flow(self) -> Real:
        """At the depth that the flow has."""
        return self.model.flow * self.model.critical_velocity / self.model.velocity


def as_channel(line: Line, flows: Real, *, is_trial: bool) -> Line:
    """A valve or a choke would back the flow up, so a part-full line has none."""
    if line.pump_kind.is_pumped:
        raise InputError('a part-full pipe runs by gravity; leave pump_type out, or give "none"')
    if len(line.pipes) < len(line.runs) or (line.fittings is not None and anywhere(line.fittings > 0)):
        raise InputError(
            "fittings and valves are not calculated in a part-full pipe; allow for bends in minor_loss_factor"
        )
    channel = copy(line)
    channel.set_runs([ChannelRun(run, line, flows, is_trial=is_trial) for run in line.runs])
    return channel


class ChannelFlowing(Flowing):
    def surplus(self, pump_heads: list[Real]) -> Real:
        """The slope to spare at max_depth_ratio, so a solver finds the flow or the bore that just has that depth."""
        depth = self.line.given.number("max_depth_ratio")
        return least(self.line.each(lambda run: run.model.slope - run.model.slope_needed(depth)))  # type: ignore[attr-defined]


class SlackFlow:
    """The depth and the speed in each leg that has a free surface. Values are NaN in a full one."""

    def __init__(self, flowing: Flowing, shares: Real) -> None:
        self.shares, self._flowing = shares, flowing
        line = flowing.line
        self._runs = {
            run: run if isinstance(run, ChannelRun) else ChannelRun(run, line, flowing.flows)
            for run in line.pipes
        }

    def _each(self, part: OfRun) -> Real:
        """Laminar flow is not calculated."""

        def if_turbulent(run: Run) -> Real:
            channel = self._runs[run]
            return where(channel.model.is_laminar, NAN, part(channel))

        values: Real = np.where(self.shares > 0, self._flowing.line.each(if_turbulent, valves=NAN), NAN)
        return values

    @lazy
    def velocities(self) -> Real:
        return self._each(lambda run: run.velocity(NAN))

    @property
    def depth_ratios(self) -> Real:
        return self._each(lambda run: run.model.depth_ratio)  # type: ignore[attr-defined]

    @property
    def froudes(self) -> Real:
        return self._each(lambda run: run.model.froude)  # type: ignore[attr-defined]

    @lazy
    def velocity_ratios(self) -> Real:
        """Over the channel's own deposition velocity. NaN too where no solids are described, or none are there."""
        try:
            critical = self._each(lambda run: run.model.critical_velocity)
        except (MissingInput, NotApplicable):
            critical = NAN
        return failing_with(
            self.velocities / where(critical == ZERO, NAN, critical), self._flowing.slurry_flows
        )

    def review(self) -> None:
        """Of a line that is meant to run full."""
        line = self._flowing.line
        for run, channel in self._runs.items():
            channel.model.review_turbulence(run.of_own_legs(self._per_leg(self.shares > 0)))
        line.warn(
            self.velocity_ratios < 1,
            "the slack flow runs at {:.3g} m/s, under the {:.3g} m/s at which solids deposit in a part-full pipe",
            *(self.velocities, self.velocities / self.velocity_ratios),
            check=DEPOSITION,
        )

    def _per_leg(self, mask: Mask) -> Mask:
        return mask if self._flowing.line.route else np.asarray(mask)[0, 0].squeeze()[()]
