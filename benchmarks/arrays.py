"""The array API on a million cases."""

import cProfile
import os
import pstats
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import fluids
import numpy as np
from scipy.optimize import brentq

import hydroxl
from benchmarks import baselines, cases
from benchmarks.timing import Row, best_times, duration, require_agreement
from hydroxl.cases.given import Given
from hydroxl.design.solvers.balance import OperatingPoint
from hydroxl.models import INPUTS, MODELS

COUNT = 1_000_000
LOOPED = 3000


def _against_loop(
    work: str, ours: Callable[[], object], against: str, loop: Callable[[], list[float]], target: float
) -> Row:
    expected = loop()
    require_agreement(np.asarray(ours()), expected)
    our_time, their_time = best_times(ours, loop, repeats=15)
    return Row(work, against, our_time / COUNT, their_time / len(expected), target)


def _looped(solve: Callable[..., float], rows: list[tuple[float, ...]]) -> Callable[[], list[float]]:
    return lambda: [solve(*row) for row in rows]


def _flows(inputs: cases.Cases) -> object:
    return hydroxl.operating_point(**inputs).flow


def operating_points() -> Iterator[Row]:
    settling = cases.settling(COUNT)
    rows = cases.columns(settling, baselines.SETTLING_INPUTS, LOOPED)
    ours = partial(_flows, settling | cases.POWER_LAW)
    work = "operating point, power law"
    yield _against_loop(work, ours, "brentq loop", _looped(baselines.power_law_flow, rows), 200)
    theirs = partial(
        baselines.power_law_flows_elementwise, *(settling[name] for name in baselines.SETTLING_INPUTS)
    )
    require_agreement(np.asarray(ours()), theirs())
    our_time, their_time = best_times(ours, theirs, repeats=3)
    yield Row(work, "`elementwise.find_root`", our_time / COUNT, their_time / COUNT, 4)
    loop = _looped(baselines.colebrook_flow, rows)
    yield _against_loop("operating point, Colebrook", partial(_flows, settling), "brentq loop", loop, 40)


def power_law_profile() -> Iterator[list[str]]:
    """Time for one case in each of the costliest functions, not counting those that it calls."""
    inputs, repeats = cases.settling(COUNT) | cases.POWER_LAW, 5
    with cProfile.Profile() as profile:
        for _ in range(repeats):
            _flows(inputs)
    functions = pstats.Stats(profile).get_stats_profile().func_profiles
    times = sorted(((each.tottime / repeats / COUNT, name) for name, each in functions.items()), reverse=True)
    for seconds, name in times[:4]:
        yield [f"`{name}`", duration(seconds)]
    yield ["all the rest", duration(sum(seconds for seconds, _ in times[4:]))]


def each_model() -> Iterator[list[str]]:
    """Against brentq on the model's own equation, and against the cheaper loop on plain floats."""
    plain = _looped(
        baselines.colebrook_flow, cases.columns(cases.settling(COUNT), baselines.SETTLING_INPUTS, LOOPED)
    )
    for model in sorted(MODELS):
        count = COUNT // (50 if model == "wasp" else 4)
        inputs = cases.for_model(model, count)
        result = hydroxl.operating_point(**inputs)
        solved = np.flatnonzero(np.isfinite(result.flow))
        sample = solved[:100]
        own = partial(_loop_on_own_equation, inputs, sample, result.velocity[sample].tolist())
        require_agreement(result.velocity[sample], own())
        ours, theirs, cheapest = best_times(partial(_flows, inputs), own, plain, repeats=3)
        ratios = theirs / len(sample) / (ours / count), cheapest / LOOPED / (ours / count)
        yield [
            f"`{model}`",
            f"{len(solved) / count:.1%}",
            duration(ours / count),
            *(f"{r:.0f} ×" for r in ratios),
        ]


def _loop_on_own_equation(inputs: cases.Cases, sample: np.ndarray, near: list[float]) -> list[float]:
    """hydroxl's own scalar balance, so the equation is the same. The bracket is a gift to brentq."""
    velocities = []
    for index, velocity in zip(sample, near, strict=True):
        case = {
            name: value[index] if isinstance(value, np.ndarray) else value for name, value in inputs.items()
        }
        with np.errstate(all="ignore"):
            surplus = OperatingPoint(Given(case, INPUTS)).surplus
            velocities.append(
                brentq(lambda v, f=surplus: float(f(np.float64(v))), 0.999 * velocity, 2 * velocity)
            )
    return velocities


def paste_diameters() -> Iterator[Row]:
    paste = cases.paste(COUNT)
    loop = _looped(baselines.paste_diameter, cases.columns(paste, baselines.PASTE_INPUTS, LOOPED))
    yield _against_loop(
        "paste diameter", lambda: hydroxl.pipe_diameter(**paste).diameter, "brentq loop", loop, 100
    )


def friction_factors() -> Iterator[Row]:
    uniform = np.random.default_rng(3).uniform
    reynolds, roughness = 10 ** uniform(4, 7, COUNT), 10 ** uniform(-6, -2, COUNT)
    ours = partial(hydroxl.friction_factor, reynolds, roughness)
    rows: list[tuple[float, ...]] = list(
        zip(reynolds[:50_000].tolist(), roughness[:50_000].tolist(), strict=True)
    )
    yield _against_loop(
        "Colebrook", ours, "`fluids.friction_factor` loop", _looped(fluids.friction_factor, rows), 20
    )
    # Caching its compiled functions would need IPython.
    os.environ["NUMBA_FUNCTION_CACHE_SIZE"] = "0"
    from fluids import numba_vectorized

    compiled = partial(numba_vectorized.Clamond, reynolds, roughness, False)
    require_agreement(ours(), compiled())
    our_time, their_time = best_times(ours, compiled)
    yield Row("Colebrook", "fluids' numba form", our_time / COUNT, their_time / COUNT)


def unsolvable() -> Iterator[Row]:
    """With no closed form, the solver must bound the surplus before it may say that there is no root."""
    solvable = cases.settling(COUNT // 10)
    ours, theirs = best_times(
        partial(_flows, solvable | {"length": 5e4}), partial(_flows, solvable), repeats=15
    )
    scale = COUNT // 10
    yield Row("Colebrook cases with no operating point", "cases with one", ours / scale, theirs / scale, -2.5)
    near = solvable | {"length": 1.1 * hydroxl.operating_point(**solvable).max_length}
    ours, theirs = best_times(partial(_flows, near), partial(_flows, solvable), repeats=15)
    yield Row("the same on lines only 10 % too long", "cases with one", ours / scale, theirs / scale)


def growth() -> Iterator[list[str]]:
    """Five outputs and the status, with Colebrook's friction."""
    for count in (COUNT // 10, COUNT):
        inputs = cases.settling(count)

        def study(inputs: cases.Cases = inputs) -> object:
            result = hydroxl.operating_point(**inputs)
            return (
                result.flow,
                result.velocity,
                result.head,
                result.power,
                result.velocity_ratio,
                result.status,
            )

        (seconds,) = best_times(study, repeats=2)
        tracemalloc.start()
        study()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        yield [f"{count:,}", duration(seconds), f"{peak / 1e6:.0f} MB"]
