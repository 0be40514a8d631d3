"""What sets the flow through a joint. Each solves: push − stiffness·q − loss·q·|q| + its own rise = 0."""

from typing import Any

import numpy as np

from hydroxl.physics.arrays import Real, absolute, anywhere, clip, maximum, minimum, sqrt, where
from hydroxl.transients.pipeline import DUTY, PUMP_FLOWS, Centrifugal, Displacement

_SQUARES = PUMP_FLOWS**2


def through(push: Real, stiffness: Real, loss: Real) -> Real:
    """The quadratic's root, in the form that holds with no loss and with a shut valve."""
    half = stiffness / 2
    return push / (half + sqrt(maximum(half * half + loss * absolute(push), 0.0)))


class Passage:
    """A joint with no pump."""

    def flow(self, push: Real, stiffness: Real, loss: Real) -> Real:
        return through(push, stiffness, loss)

    def start_step(self, time: Real) -> None: ...

    def end_step(self, flow: Real) -> None: ...


class Piston(Passage):
    def __init__(self, pump: Displacement) -> None:
        self._stop_time = pump.stop_time
        self._delivery: Real = 1.0

    def start_step(self, time: Real) -> None:
        self._delivery = maximum(1 - time / maximum(self._stop_time, 1e-30), 0.0)

    def flow(self, push: Real, stiffness: Real, loss: Real) -> Real:
        """`push` is from the most that it may discharge at, not from its suction."""
        return clip(through(push, stiffness, loss), 0.0, self._delivery)


class Impeller(Passage):
    """Between tabulated flows, head and torque are a·speed² − b·flow², as the affinity laws allow."""

    def __init__(self, pump: Centrifugal, time_step: Real) -> None:
        self.point, self._rises, self._torques = pump.point, pump.rises, pump.torques
        self._slowing = time_step / pump.rundown
        self._has_tripped = anywhere(self._slowing > 0)
        self._cases = tuple(np.arange(count) for count in pump.rises.shape[1:])
        self._speed: Real = 1 + 0 * time_step
        self._torque = self._speed
        self.least_flow = self._speed
        # Through the pump, as the flow drives it past zero head.
        self.greatest_loss: Real = 0 * time_step
        self._choose(np.full(np.shape(time_step), DUTY))

    def _choose(self, upper: Any) -> None:
        """The piece of the curve that ends at the tabulated flow `upper`."""
        low, high = _SQUARES[upper - 1], _SQUARES[upper]
        pieces = []
        for table in (self._rises, self._torques):
            start, end = table[(upper - 1, *self._cases)], table[(upper, *self._cases)]
            droop = (start - end) / (high - low)
            pieces.append((start + droop * low, droop))
        (self._shutoff, self._droop), self._torque_piece = pieces
        self._low = PUMP_FLOWS[upper - 1] - 1e-9
        self._high = where(upper == len(PUMP_FLOWS) - 1, np.inf, PUMP_FLOWS[upper] + 1e-9)

    def start_step(self, time: Real) -> None:
        if self._has_tripped:
            self._speed = 1 / (1 / self._speed + self._slowing * self._torque)

    def flow(self, push: Real, stiffness: Real, loss: Real) -> Real:
        speed = self._speed
        squared = speed * speed
        flow = through(maximum(push + squared * self._shutoff, 0.0), stiffness, loss + self._droop)
        if anywhere((flow < self._low * speed) | (flow > self._high * speed)):
            trials = np.multiply.outer(PUMP_FLOWS, speed)
            is_short = push + squared * self._rises - (stiffness + loss * trials) * trials < 0
            is_short[0], is_short[-1] = False, True
            self._choose(is_short.argmax(axis=0))
            flow = through(maximum(push + squared * self._shutoff, 0.0), stiffness, loss + self._droop)
        return flow

    def end_step(self, flow: Real) -> None:
        self.least_flow = minimum(self.least_flow, flow)
        speed = self._speed
        self.greatest_loss = maximum(
            self.greatest_loss, self._droop * flow * flow - self._shutoff * speed * speed
        )
        if self._has_tripped:
            at_rest, droop = self._torque_piece
            self._torque = maximum(at_rest - droop * (flow / speed) ** 2, 0.0)
