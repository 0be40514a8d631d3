"""Steady gauge pressure at both ends of every leg, and where the line runs slack."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.inputs.route import NO_PUMP
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import NotApplicable
from hydroxl.lines.along import (
    in_any,
    joined,
    largest,
    largest_onward,
    least,
    running_sum,
    spread,
    total,
)
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.stations import pump_type, summed
from hydroxl.physics.arrays import (
    ZERO,
    Floats,
    Mask,
    Real,
    absolute,
    anywhere,
    minimum,
    negate,
    where,
)

# Rounding must not make a node at the air's pressure look below it.
NEGLIGIBLE = 1.0
# A feed that is typed to four figures still balances a gravity line to this share of its fall.
BALANCED = 1e-3


class Pressures:
    """Worked back from the outlet, so that slack flow shows. `inlets` are after any pumps."""

    def __init__(self, flowing: Flowing, heads: list[Real], *, is_open: bool = False) -> None:
        self.flowing, self.heads = flowing, heads
        self.line = flowing.line
        if self.line.slurry.carrier.is_gas:
            raise NotApplicable(
                "pressures along the line are for a liquid; with a gas, the inlet has carrier_pressure and the "
                "outlet that less the output pressure"
            )
        self._is_open = is_open or pump_type(self.line.given) == NO_PUMP

    @lazy
    def _boosts(self) -> Floats:
        """The pressure that the pumps add at the start of each leg."""
        line = self.line
        stations = joined([line.weight * head for head in self.heads])
        boosts = np.zeros((line.count, *stations.shape[1:]))
        boosts[line.pump_nodes] = stations
        return boosts

    @lazy
    def _spent(self) -> Floats:
        """From the sump to each node, before any pumps there."""
        return self.line.weight * self.flowing.heads - running_sum(self._boosts, self.line.count)

    @lazy
    def _void(self) -> Real:
        """The pressure in a part-full pipe: the air's if an underfed line draws air, else the vapour's."""
        line = self.line
        if not self._is_open:
            return line.gauge_vapour_pressure
        heads = self.flowing.heads
        asked = largest(joined([line.intake.head, heads, heads[-1:] + line.outlet.head]))
        return where(asked <= 0, ZERO, line.gauge_vapour_pressure)

    @lazy
    def _floors(self) -> Floats:
        floors = self.line.floors
        return joined([np.maximum(floors[:-1], self._void), floors[-1:]]) if self._is_open else floors

    @lazy
    def _nodes(self) -> Floats:
        spent = self._spent
        demands = spent + self._floors
        discharges = joined([spent[:-1] - self._boosts + self._void, demands[-1:]])
        return largest_onward(np.maximum(demands, discharges)) - spent

    @lazy
    def suctions(self) -> Floats:
        return self._nodes[:-1]

    @lazy
    def outlets(self) -> Floats:
        return joined([self._nodes[1:-1], self.line.outlet.pressure + 0 * self._nodes[-1:]])

    @lazy
    def _drops(self) -> Floats:
        """Along each leg, were it full."""
        return self.line.weight * np.diff(self.flowing.heads, axis=0)

    @lazy
    def inlets(self) -> Floats:
        inlets: Floats = np.maximum(self.outlets + self._drops, self._void)
        return inlets

    @lazy
    def _unplaced(self) -> tuple[Floats, Floats, Floats] | None:
        """The loss in a pipe's fittings before its inlet, before its outlet, and in all.

        A row does not say where its fittings are. Rows with like fittings per metre count as one row, cut up.
        """
        line = self.line
        if line.fittings is None:
            return None
        count, is_pipe = line.count, spread(line.lengths, line.count) > 0
        sums = running_sum(np.where(is_pipe, line.weight * self.flowing.fitting_heads, 0.0), count)
        starts = np.zeros(count, bool)
        starts[[0, *line.pump_nodes]] = True
        if line.route and line.route.fittings is not None:
            density = line.route.fittings / line.route.lengths
            starts[1:] |= ~(abs(np.diff(density)) <= 1e-9 * density[1:])
        firsts = np.flatnonzero(starts)
        groups = np.cumsum(starts) - 1
        before, after = sums[firsts][groups], sums[np.append(firsts[1:], count)][groups]
        return sums[:-1] - before, sums[1:] - before, after - before

    @lazy
    def highest(self) -> tuple[Floats, Floats]:
        """At the inlets and the outlets, with the fittings as far downstream as they can be."""
        if self._unplaced is None:
            return self.inlets, self.outlets
        return self.inlets + self._unplaced[0], self.outlets + self._unplaced[1]

    @property
    def maximum(self) -> Real:
        return largest(np.maximum(*self.highest))

    @property
    def minimum(self) -> Real:
        return least(np.minimum(self.inlets, self.outlets))

    @lazy
    def slack_shares(self) -> Floats:
        shortfalls = self._void - (self.outlets + self._drops)
        shares: Floats = np.where(
            shortfalls > NEGLIGIBLE, np.minimum(shortfalls / -self._drops, 1), 0 * shortfalls
        )
        return abs(shares)

    @property
    def slack_length(self) -> Real:
        return total(self.slack_shares * self.line.lengths)

    @property
    def free_fall(self) -> Real:
        return total(self.slack_shares * abs(np.diff(self.line.levels, axis=0)))

    @lazy
    def _imbalance(self) -> Real:
        """The head, unless it is lost in the rounding of a gravity line's feed."""
        head = summed(self.heads)
        share = BALANCED if self._is_open else 1e-12
        return where(absolute(head) < share * absolute(self.line.static_head), ZERO, head)

    @property
    def is_overfed(self) -> Mask:
        return self._is_open and self._imbalance > 0

    def review(self, slack_length: Callable[[], Real], back_pressure: Callable[[], Real]) -> None:
        line, given = self.line, self.line.given
        template = (
            "gravity cannot carry this flow: the line lacks {:.4g} m of head; feed less, or use a wider pipe"
        )
        given.warn(self.is_overfed, template, self._imbalance)
        underfed = self._imbalance < 0
        if anywhere(underfed):
            given.warn(
                underfed,
                "the line falls more than it loses, so it runs slack for {:.1f} m unless it is throttled; "
                "an outlet_pressure of {:.0f} kPa fills it",
                slack_length(),
                back_pressure() / 1000,
            )
        if line.intake.has_depth:
            line.intake.review_siphon(self.inlets, negate(underfed), self._slip)
        if line.count > 1:
            self._review_nodes(negate(underfed), back_pressure)
        if line.fittings is not None and anywhere(line.lifts < 0):
            self._review_fittings()

    @property
    def _slip(self) -> Real:
        """The shortfall of pressure that rounding may explain."""
        return NEGLIGIBLE + where(self._is_open, absolute(self.line.weight * summed(self.heads)), ZERO)

    def _review_nodes(self, is_fed: Mask, back_pressure: Callable[[], Real]) -> None:
        line, outlets, targets = self.line, self.outlets[:-1], self.line.targets[1:-1]
        is_pumped = (np.arange(1, line.count) > line.pump_nodes[0])[:, None, None] & is_fed
        slip = self._slip
        sucks = is_pumped & (outlets < np.minimum(targets, 0) - slip)
        # The pumps keep a margin only against something that holds the flow back.
        unheld = (self.inlets + 0 * self._spent[:-1] - self._boosts)[1:] < targets - slip
        short = is_pumped & unheld & ~sucks & ((targets > 0) | (line.floors[1:-1] >= targets))
        slack = self.slack_length
        # A gravity line's own slack at its inlet is a matter of its feed.
        is_slack = (slack > 0) & (in_any(sucks | short) | (is_fed & (not self._is_open)))
        if not (sucks.any() or short.any() or anywhere(is_slack)):
            return
        needed = back_pressure() / 1000
        line.warn(
            _at_outlets(sucks),
            "pressure at its end is {:.3g} kPa, below the air's, so slack flow may follow; "
            "an outlet_pressure of {:.0f} kPa prevents it, or move a pump upstream",
            self.outlets / 1000,
            needed,
        )
        template = (
            "nothing downstream keeps min_line_pressure at its end; an outlet_pressure of {:.0f} kPa does"
        )
        line.warn(_at_outlets(short), template, needed)
        line.given.warn(is_slack, "{:.0f} m of the line runs slack", slack)

    def _review_fittings(self) -> None:
        assert self._unplaced is not None
        before, _, whole = self._unplaced
        least_pressure = self.line.gauge_vapour_pressure
        self.line.warn(
            (self.inlets - (whole - before) < least_pressure) & (self.slack_shares == 0),
            "fitting_loss is so large that the line runs slack unless it is at the lower end; give a choke a "
            "section of its own, with a length of 0",
        )


def _at_outlets(at_inner_nodes: NDArray[np.bool_]) -> Mask:
    return np.concatenate([at_inner_nodes, np.zeros_like(at_inner_nodes[:1])])


class DrivenPressures(Pressures):
    """When the pumps give some other head than the line demands. A shortfall shows as pressure below zero."""

    @lazy
    def _nodes(self) -> Floats:
        return -self._spent

    @lazy
    def outlets(self) -> Floats:
        return self._nodes[1:]

    @lazy
    def inlets(self) -> Floats:
        return self.suctions + self._boosts

    @property
    def minimum(self) -> Real:
        """Head to spare is taken to be throttled away at the outlet."""
        return minimum(super().minimum, self.line.outlet.pressure)
