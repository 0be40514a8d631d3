"""The end of a pipe at a joint, with any cavity, relief or air vessel there. Values are one for each case."""

from hydroxl.physics.arrays import Mask, Real, anywhere, maximum, minimum, sqrt, where
from hydroxl.transients.grid import POLYTROPIC
from hydroxl.transients.pipeline import Relief, Vessel

# What is left of a pipe's stiffness where its pressure is held, so that two held faces still set a flow.
_HELD = 1e-9
_MOST_ITERATIONS = 30


class Tank:
    """An open end, or the tank that a displacement booster draws from."""

    is_plain = True
    surge = 0.0

    def __init__(self, pressure: Real) -> None:
        self.pressure = self.free = pressure

    def meet(self, wave: Real) -> None: ...

    def stays_liquid(self, inflow: Real) -> bool:
        return True

    def response(self, inflow: Real) -> tuple[Real, Real]:
        return self.free, 0.0

    def settle(self, inflow: Real) -> None: ...


class Face:
    """`free` is its pressure if the joint passes nothing, and it rises by `surge` for each unit of inflow."""

    def __init__(self, pressure: Real, surge: Real, step_volume: Real, air: Real, vapour: Real) -> None:
        self.pressure, self.surge = pressure, surge
        self.free = pressure
        self.relief: Relief | None = None
        self.is_plain = True
        self._step_volume, self._air, self._vapour = step_volume, air, vapour
        # A cavity is kept as the pressure that it takes to fill it in one step.
        self._cavity = self._greatest_cavity = self._spilling = self.spilled = 0 * pressure
        self._air_law: Real | None = None
        # `least_air` is the least since the greatest, so the two follow the column out and back.
        self.air_volume = self.greatest_air = self.least_air = 0 * pressure
        self._has_burst: Mask = False

    def add(self, device: Relief | Vessel) -> None:
        self.is_plain = False
        if isinstance(device, Relief):
            self.relief = device
        else:
            self.air_volume = self.greatest_air = self.least_air = device.air_volume
            self._air_law = (self.pressure + self._vapour) * device.air_volume**POLYTROPIC

    @property
    def greatest_cavity(self) -> Real:
        return self._greatest_cavity * self._step_volume / self.surge

    def meet(self, wave: Real) -> None:
        self.free = wave - self._cavity

    def stays_liquid(self, inflow: Real) -> bool:
        """End the step the quick way, if it has no device and no cavity is left in any case."""
        self.pressure, self._cavity = self.free + self.surge * inflow, 0.0
        return self.is_plain and not anywhere(self.pressure < 0)

    def response(self, inflow: Real) -> tuple[Real, Real]:
        """The pressure at the end of this step, and its slope against the inflow."""
        pressure, slope = self.free + self.surge * inflow, self.surge
        if self._air_law is not None:
            pressure, slope = self._cushioned(pressure, self._air_law)
        if self.relief:
            pressure, slope = self._relieved(pressure, slope, self.relief)
        return maximum(pressure, 0.0), where(pressure < 0, _HELD * self.surge, slope)

    def _cushioned(self, bare: Real, air_law: Real) -> tuple[Real, Real]:
        """Newton's method on the volume of air."""
        stiffness, volume = self.surge / self._step_volume, self.air_volume
        for _ in range(_MOST_ITERATIONS):
            absolute = air_law / volume**POLYTROPIC
            of_air = POLYTROPIC * absolute / volume
            change = (absolute - self._vapour - bare - stiffness * (volume - self.air_volume)) / (
                of_air + stiffness
            )
            volume = maximum(volume + change, volume / 2)
            if not anywhere(abs(change) > 1e-7 * volume):
                break
        return bare + stiffness * (volume - self.air_volume), self.surge * of_air / (of_air + stiffness)

    def _relieved(self, shut: Real, slope: Real, relief: Relief) -> tuple[Real, Real]:
        """A valve holds its set pressure until it is wide open. A burst disc is always wide open."""
        half = slope * relief.capacity / 2
        root = sqrt(half * half + maximum(shut - self._air, 0.0))
        wide_open = minimum(self._air + (root - half) ** 2, shut)
        held = where(self._has_burst, wide_open, minimum(shut, maximum(relief.pressure, wide_open)))
        self._spilling = (shut - held) / slope
        share = where(held == shut, 1.0, where(held == wide_open, 1 - half / root, _HELD))
        return held, slope * share

    def settle(self, inflow: Real) -> None:
        """End the step."""
        bare = self.free + self.surge * inflow
        if self.is_plain:
            self.pressure = maximum(bare, 0.0)
            self._cavity = self.pressure - bare
        else:
            self.pressure = self.response(inflow)[0]
            self._cavity = where(self.pressure > 0, 0.0, maximum(-bare, 0.0))
            if self._air_law is not None:
                self.air_volume = (self._air_law / (self.pressure + self._vapour)) ** (1 / POLYTROPIC)
                least = minimum(self.least_air, self.air_volume)
                self.least_air = where(self.air_volume > self.greatest_air, self.air_volume, least)
                self.greatest_air = maximum(self.greatest_air, self.air_volume)
            if self.relief:
                self.spilled = self.spilled + self._spilling * self._step_volume
                if self.relief.stays_open:
                    self._has_burst = self._has_burst | (self._spilling > 0)
        self._greatest_cavity = maximum(self._greatest_cavity, self._cavity)
