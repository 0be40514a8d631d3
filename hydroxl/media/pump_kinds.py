"""What sets each kind of pump apart: centrifugal, positive displacement, or none at all."""

from typing import ClassVar

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.route import CENTRIFUGAL, DISPLACEMENT, NO_PUMP
from hydroxl.cases.inputs.upsets import PART_FULL
from hydroxl.cases.report import NotApplicable
from hydroxl.media.pump import Pump, Speed
from hydroxl.physics.arrays import Real


class PumpKind:
    name: ClassVar[str]
    # False only for a line that runs by gravity.
    is_pumped: ClassVar[bool] = True
    # Its head depends on its flow and its speed, as a maker's curve shows.
    follows_curve: ClassVar[bool] = False
    # It delivers the stated flow, at whatever pressure that takes.
    fixes_flow: ClassVar[bool] = False
    # Its valves hold back the column beyond it, and each station draws from a tank of its own.
    has_valves: ClassVar[bool] = False
    # How a message names what moves the slurry, and what it advises when that is too weak.
    driver: ClassVar[str] = "the pump"
    remedy: ClassVar[str] = "add a pump or speed, or reduce length, lift or concentration"

    def require(self, is_met: bool) -> None:
        """Refuses an output that needs one of the traits above."""
        if not is_met:
            raise NotApplicable(f'this has no meaning with "pump_type", "{self.name}"')

    def has_efficiency(self, pump: Pump) -> bool:
        return pump.given.has("pump_efficiency")

    def efficiency(self, pump: Pump, flow: Real, speed: Speed) -> Real:
        return pump.given.number("pump_efficiency")

    def npsh_required(self, pump: Pump, flow: Real, speed: Speed) -> Real:
        return pump.given.number("npsh_required")


class Centrifugal(PumpKind):
    name = CENTRIFUGAL
    follows_curve = True

    def has_efficiency(self, pump: Pump) -> bool:
        return pump.has_efficiency

    def efficiency(self, pump: Pump, flow: Real, speed: Speed) -> Real:
        return pump.efficiency(flow, speed)

    def npsh_required(self, pump: Pump, flow: Real, speed: Speed) -> Real:
        return pump.npsh_required(flow, speed)


class Displacement(PumpKind):
    name = DISPLACEMENT
    fixes_flow = has_valves = True


class Gravity(PumpKind):
    name = NO_PUMP
    is_pumped = False
    driver = "gravity"
    remedy = "add a pump, use a wider pipe, or thin the slurry"


_KINDS = {kind.name: kind for kind in (Centrifugal(), Displacement(), Gravity())}


def pump_kind(given: Given) -> PumpKind:
    if given.has("pump_type"):
        return _KINDS[given.text("pump_type")]
    is_part_full = given.chooses("flow_regime", PART_FULL)
    return _KINDS[NO_PUMP if is_part_full else CENTRIFUGAL]
