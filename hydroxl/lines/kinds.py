"""The kind of line that a design needs."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.route import OF_A_WHOLE_LINE
from hydroxl.cases.report import InputError
from hydroxl.lines.filling import MixedLine, is_mixed
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.gas_line import GasFlowing, GasLine
from hydroxl.lines.line import Line
from hydroxl.lines.part_full import ChannelFlowing, as_channel, is_part_full
from hydroxl.lines.route import route_of
from hydroxl.media.slurry import Slurry
from hydroxl.physics.arrays import Real

# Without any of these, a line is one full pipe of one slurry.
_MAY_DIFFER = frozenset((*OF_A_WHOLE_LINE, "flow_regime"))


def line_of(given: Given, slurry: Slurry) -> Line:
    """As it is built."""
    kind = GasLine if slurry.carrier.is_gas else Line
    if _MAY_DIFFER.isdisjoint(given.values):
        return kind(given, slurry)
    line = (MixedLine if is_mixed(given, route_of(given)) else kind)(given, slurry)
    if is_part_full(given):
        if slurry.carrier.is_gas or line.is_water is not False:
            raise InputError("a part-full pipe is calculated for a liquid slurry, with no slug of water")
        line.is_part_full, line.has_one_flow = True, False
    return line


def flowing(line: Line, flow: Real, *, is_trial: bool = True) -> Flowing:
    """`line` is as it is built. What a solver's trial finds in a line that changes with its flow is not reported."""
    if line.has_one_flow:
        return GasFlowing(line, flow) if isinstance(line, GasLine) else Flowing(line, flow)
    filled = line.filled(flow, is_trial=is_trial)
    if line.is_part_full:
        return ChannelFlowing(as_channel(filled, filled.flows_at(flow), is_trial=is_trial), flow)
    return Flowing(filled, flow)
