"""The flows at which a tree balances, by Newton's method on what leaves at each leg's end.

Each leg carries the sum of the demands beyond it, so every trial keeps the mass balance and none runs backward.
Arrays are legs by cases, and heads are in metres of carrier above the sump's surface.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from hydroxl.lines.along import largest_onward
from hydroxl.lines.tree import Tree
from hydroxl.physics.arrays import NAN, Floats

Cases: TypeAlias = NDArray[np.bool_]
# The head lost along each leg, less its pumps', at flows that have an axis of trials in the middle.
Drops: TypeAlias = Callable[[Floats], Floats]

# In m/s. The stable balance is the highest, so the search comes down on it.
_FAST, _CREEPING = 12.0, 1e-9
_PATIENCE, _MOST_STEPS = 60, 400
_SETTLED, _NOISY = 1e-10, 1e-6
_CELL = 1e-5
# Metres, for a model that has no value at so slow a flow.
_BLOCKED = 1e9


class Split(NamedTuple):
    """`slacks` is the head thrown away past a summit, and `boost` that which a given flow needs at the sump."""

    demands: Floats
    slacks: Floats
    boost: Floats


def bridged(drops: Drops, flows: Floats, areas: Floats) -> tuple[Floats, Floats]:
    """Drops and their slopes, on straight lines across very fine cells: a jump in a friction law becomes a ramp."""
    flows = np.maximum(flows, _CREEPING * areas)
    low = np.exp(np.floor(np.log(flows) / _CELL) * _CELL)
    width = low * np.expm1(_CELL)
    ends = drops(np.stack([low, low + width], axis=1))
    slopes = (ends[:, 1] - ends[:, 0]) / width
    return ends[:, 0] + slopes * (flows - low), slopes


class _Trial(NamedTuple):
    """`spare` is the head left over for each draw, and `cover` that above each node's floor."""

    flows: Floats
    drops: Floats
    slopes: Floats
    spare: Floats
    cover: Floats
    scale: Floats


class Balance:
    """A draw takes all that it may where the head is above its `needs`, and nothing where it is below.

    No node's head falls below its floor: the pipe beyond runs slack instead. `total` is the flow, if it is given.
    """

    def __init__(self, tree: Tree, drops: Drops, areas: Floats, needs: Floats, total: Floats | None) -> None:
        self.tree, self.drops, self.total = tree, drops, total
        self.caps = tree.demands[:, None]
        self.is_free = np.isinf(self.caps)
        probe = drops((_FAST / 2 * areas)[:, None])[:, 0] + needs + (0 if total is None else total)
        self.is_sound = np.isfinite(probe.sum(axis=0))
        self.areas, self.needs = (np.broadcast_to(each, probe.shape) for each in (areas, needs))
        shares = np.where(self.is_free, self.areas, 0.0)
        self.ample = _FAST * shares / tree.from_sump(tree.onward(shares) / self.areas + 1e-30, np.maximum)
        self.ample = np.where(self.is_free, self.ample, self.caps)

    def solve(self, floors: Floats, start: Floats | None = None) -> Split:
        """A stable balance, from the demands `start` or from ample ones; NaN where there is none."""
        demands = self.ample if start is None else start
        split = Split(self._totalled(demands), np.zeros(demands.shape), np.zeros(demands.shape[1]))
        if self.total is not None and not self.is_free.any():
            trial = self._trial(split, floors)
            spare = np.minimum(np.where(self.caps > 0, trial.spare, np.inf), trial.cover)
            return split._replace(boost=np.where(self.is_sound, -spare.min(axis=0), NAN))
        split, found = self._settle(split, np.full(floors.shape, -np.inf), self.is_sound)
        # Floors are left out until the heads are near the truth, as few of them ever bind.
        # Those of a trunk whose flow is given cannot change the split at all.
        fed = 0 if self.total is None else self.tree.trunk
        binding = np.where(np.arange(self.tree.count)[:, None] < fed, -np.inf, floors)
        trial = self._trial(split, binding)
        if (low := found & ((trial.cover < 0) & (trial.flows > 0)).any(axis=0)).any():
            split, refound = self._settle(split, binding, low)
            found = np.where(low, refound, found)
        if fed:
            split = self._over_trunk(split, floors)
        return Split(*(np.where(found, part, NAN) for part in split))

    def _over_trunk(self, split: Split, floors: Floats) -> Split:
        """With the boost that clears the trunk's summits, thrown away again beyond them."""
        trunk = self.tree.trunk
        lacking = largest_onward(np.maximum(-self._trial(split, floors).cover[:trunk], 0.0))
        slacks = np.vstack([-np.diff(lacking, axis=0, append=0.0), split.slacks[trunk:]])
        return Split(split.demands, slacks, split.boost + lacking[0])

    def _totalled(self, demands: Floats) -> Floats:
        if self.total is None:
            return demands
        fixed, free = (np.where(self.is_free == kind, demands, 0).sum(axis=0) for kind in (False, True))
        share = np.maximum(self.total - fixed, 0) / np.where(free > 0, free, 1)
        return np.where(self.is_free, demands * share, demands)

    def _trial(self, split: Split, floors: Floats) -> _Trial:
        tree = self.tree
        flows = tree.onward(split.demands)
        drops, slopes = bridged(self.drops, flows, self.areas)
        is_known = np.isfinite(drops)
        drops, slopes = np.where(is_known, drops, _BLOCKED), np.where(is_known, slopes, 0.0)
        heads = split.boost - tree.from_sump(drops + split.slacks)
        spare, cover = heads - self.needs, heads + split.slacks - floors
        if (is_dry := (flows == 0) & (cover < 0)).any():
            # Nothing starts to flow over a summit that the head does not reach.
            spare = np.minimum(spare, tree.from_sump(np.where(is_dry, cover, np.inf), np.minimum))
        scale = tree.from_sump(abs(drops)) + abs(self.needs) + abs(split.boost) + 1.0
        return _Trial(flows, drops, slopes, spare, cover, scale)

    def _error(self, split: Split, trial: _Trial) -> Floats:
        can_move = np.where(trial.spare < 0, split.demands > 0, split.demands < self.caps)
        of_floors = np.where(trial.flows > 0, abs(np.minimum(split.slacks, trial.cover)), 0.0)
        error: Floats = (np.maximum(can_move * abs(trial.spare), of_floors) / trial.scale).max(axis=0)
        return error if self.total is None else np.maximum(error, abs(trial.flows[0] / self.total - 1))

    def _settle(self, split: Split, floors: Floats, among: Cases) -> tuple[Split, Cases]:
        going, found = among.copy(), np.zeros(len(among), bool)
        before, stiffness = None, np.zeros(split.demands.shape)
        ramp = np.linspace(1.1, 0.9, self.tree.count)[:, None]
        for step in range(_MOST_STEPS):
            trial = self._trial(split, floors)
            if before is not None:
                # A leg that has stepped across a jump closes in on it by the secant.
                secants = (trial.drops - before.drops) / (trial.flows - before.flows)
                jumped = np.isfinite(secants) & (
                    secants > 1.5 * np.maximum(abs(trial.slopes), abs(before.slopes))
                )
                stiffness = np.where(jumped, secants, stiffness / 2)
            before = trial
            slopes = np.where(stiffness > abs(trial.slopes), stiffness, trial.slopes)
            is_balanced = going & (self._error(split, trial) < (_SETTLED if step < _PATIENCE else _NOISY))
            falls = (slopes < 0) & (trial.flows > 0) & going
            found |= is_balanced & ~falls.any(axis=0)
            if not (going := going & ~found).any():
                break
            # With every slope made positive a step goes the way that the flow itself would.
            moved, _ = self._step(split, trial, abs(slopes), going)
            if falls.any():
                exact, is_stable = self._step(split, trial, np.where(falls, slopes, abs(slopes)), going)
                found |= is_balanced & is_stable
                is_near = (abs(self.tree.onward(exact.demands) - trial.flows) <= 0.2 * trial.flows).all(
                    axis=0
                )
                moved = _chosen(is_stable & is_near, exact, moved)
                # Like branches can balance on a knife's edge, and must be tipped off it.
                tipped = self._totalled(np.minimum(split.demands * ramp, self.caps))
                moved = _chosen(is_balanced, split._replace(demands=tipped), moved)
            if step > _PATIENCE and step % 8 and np.isfinite(floors).any():
                # Whole steps can leap to and fro across the flow at which a summit starts to run slack.
                # One is still taken now and then, as only that brings a draw to its bound.
                moved = Split(*(old + (new - old) / 4 for old, new in zip(split, moved, strict=True)))
            going &= ~found & np.isfinite(moved.demands).all(axis=0)
            split = _chosen(going, moved, split)
        return split, found

    def _step(self, split: Split, trial: _Trial, slopes: Floats, going: Cases) -> tuple[Split, Cases]:
        """Where the network, taken as linear, balances; and whether it would be stable there."""
        tree, (demands, slacks, boost), (flows, _, _, spare, cover, scale) = self.tree, split, trial
        is_slack = (slacks > cover) & (flows > 0)
        if is_slack.any():
            # A summit is drowned, and cannot run slack, if one beyond it is harder to clear.
            lacking = np.where(flows > 0, slacks - cover - tree.from_sump(slacks), -np.inf)
            is_slack &= lacking >= tree.largest_onward(lacking)
        # A draw that is near its bound yields in proportion to the room that is left (Coleman and Li's scaling).
        room = np.where(spare < 0, demands, np.minimum(self.caps - demands, self.ample + demands))
        yields = room / np.maximum(abs(spare), 1e-13 * scale)
        slopes = slopes + np.where(is_slack, np.maximum(-cover, 0) / flows, 0.0)
        conductances = 1 / (slopes + 1e-6 / self.areas)
        if self.total is not None:
            conductances[0] = 0.0
        # The head before a node changes by `passed` times that after it, plus `offsets`.
        passed, offsets = np.where(is_slack, 0.0, 1.0), np.where(is_slack, -cover, -slacks)
        diagonal = conductances * passed + tree.of_children(conductances) + yields
        diagonal += np.where(is_slack, flows * abs(cover) / scale**2, 0.0) + 1e-15 * abs(diagonal)
        sources = tree.of_children(conductances * offsets) - conductances * offsets - yields * spare
        shortfall = 0.0 if self.total is None else self.total - flows[0]
        sources[0] += shortfall
        changes, pivots = _solved(tree, diagonal, conductances, passed, sources, going)

        demands = np.clip(
            demands + yields * (spare + changes),
            demands * np.minimum(0.4, 30 * demands / (self.ample + 1e-300)) * (spare < 0)
            + 0.4 * demands * (spare >= 0),
            np.minimum(self.caps, 2 * demands + self.ample),
        )
        # A trickle that loses more as it slows will not recover.
        least = np.where(trial.slopes < 0, 1e-3, 1e-10) * np.fmin(
            self.ample, NAN if self.total is None else self.total
        )
        demands[(demands < least) & (spare < 0)] = 0.0
        demands = np.where((demands > (1 - 1e-12) * self.caps) & (spare > 0), self.caps, demands)
        ahead = passed * changes + offsets
        if self.total is not None:
            boost = boost + ahead[0] + slopes[0] * shortfall
        slacks = np.where(is_slack, np.maximum(slacks + ahead - changes, 0.0), 0.0)
        # Sylvester's law of inertia: the rest then holds each leg whose loss falls as its flow rises.
        is_stable = (pivots < 0).sum(axis=0) == (conductances < 0).sum(axis=0)
        return Split(demands, slacks, boost), is_stable


def _chosen(cases: Cases, these: Split, others: Split) -> Split:
    return Split(*(np.where(cases, *pair) for pair in zip(these, others, strict=True)))


def _solved(
    tree: Tree, diagonal: Floats, conductances: Floats, passed: Floats, sources: Floats, among: Cases
) -> tuple[Floats, Floats]:
    """The heads' changes, and the pivots. All cases make one matrix, outlets first, so that it gains no entries."""
    changes, pivots = np.full(diagonal.shape, NAN), np.ones(diagonal.shape)
    among = among & np.isfinite(diagonal + sources).all(axis=0)
    if not (size := tree.count * np.count_nonzero(among)):
        return changes, pivots
    places = np.arange(size)[::-1].reshape(tree.count, -1)
    own, feeders, links = places[1:], places[tree.parents[1:]], -conductances[1:, among]
    rows, columns, entries = (
        np.concatenate(parts).ravel()
        for parts in (
            (places, own, feeders),
            (places, feeders, own),
            (np.where(diagonal == 0, 1.0, diagonal)[:, among], links, links * passed[1:, among]),
        )
    )
    matrix = csc_array((entries, (rows.astype(np.intc), columns.astype(np.intc))), (size, size))
    factors = splu(matrix, "NATURAL", 0.0, relax=1, panel_size=1, options={"SymmetricMode": True})
    changes[:, among] = factors.solve(sources[:, among].ravel()[::-1])[places]
    if (links > 0).any() or (conductances[0] < 0).any():
        pivots[:, among] = factors.U.diagonal()[factors.perm_c][places]
    return changes, pivots
