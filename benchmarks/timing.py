"""Times two ways of doing the same work, and checks that they agree."""

from collections.abc import Callable
from timeit import timeit
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Row(NamedTuple):
    """Seconds for one case, or for one call. A `target` above 0 is a speed-up; below 0, the most slow-down."""

    work: str
    against: str
    ours: float
    theirs: float
    target: float = 0

    def cells(self) -> list[str]:
        if self.target < 0 or self.ours > self.theirs:
            ratio = self.ours / self.theirs
            outcome, aim, met = (
                f"{ratio:.{1 + (ratio < 1.5)}f} × its time",
                f"at most {-self.target:g}",
                ratio <= -self.target,
            )
        else:
            ratio = self.theirs / self.ours
            outcome, aim, met = (
                f"{ratio:.{int(ratio < 10)}f} × faster",
                f"{self.target:g}",
                ratio >= self.target,
            )
        verdict = f"{aim}: {'met' if met else '**missed**'}" if self.target else ""
        return [self.work, duration(self.ours), self.against, duration(self.theirs), outcome, verdict]


def duration(seconds: float) -> str:
    seconds = float(f"{seconds:.3g}")
    scale, unit = next(
        pair for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")) if seconds >= pair[0]
    )
    return f"{seconds / scale:.3g} {unit}"


def best_times(*works: Callable[[], object], repeats: int = 5) -> list[float]:
    """The least time of each. They take turns, so that a busy moment hits them alike.

    As in timeit, garbage is not collected meanwhile: that costs whatever earlier benchmarks left in memory.
    """
    best = [np.inf] * len(works)
    for _ in range(repeats):
        for index, work in enumerate(works):
            best[index] = min(best[index], timeit(work, number=1))
    return best


def require_agreement(ours: ArrayLike, theirs: ArrayLike) -> None:
    """On the leading cases, which are all that a slow loop is given."""
    expected = np.asarray(theirs)
    np.testing.assert_allclose(np.asarray(ours)[: len(expected)], expected, rtol=1e-9)
