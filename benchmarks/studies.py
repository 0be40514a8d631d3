"""HT_RISK and HT_OPTIMUM, as a sheet calls them."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import hydroxl
import udf_registry
from benchmarks import baselines, cases
from benchmarks.timing import Row, best_times, require_agreement
from hydroxl.physics.sampling import unit_samples
from hydroxl.physics.standard_pipes import polyethylene_series

HT: dict[str, Any] = vars(udf_registry)
SAMPLES = 16_384
# Wide enough that a few of the samples stall, and more deposit.
_SPREADS = {
    "cv": (0.04, 0.2),
    "diameter": (0.55, 0.65),
    "length": (800.0, 2600.0),
    "lift": (0.0, 20.0),
    "particle_size": (0.15e-3, 0.35e-3),
}


def _block(inputs: cases.Cases) -> list[list[Any]]:
    return [[name, value] for name, value in inputs.items()]


def risk() -> Iterator[Row]:
    line = _block({name: value for name, value in cases.settling(1).items() if name not in _SPREADS})
    table = [[name, *ends] for name, ends in _SPREADS.items()]
    drawn = {
        name: low + (high - low) * shares
        for (name, (low, high)), shares in zip(
            _SPREADS.items(), unit_samples(len(table), SAMPLES), strict=True
        )
    }
    rows = cases.columns(drawn, baselines.SETTLING_INPUTS, SAMPLES)
    shared = dict(line)

    def ours() -> float:
        return float(HT["HT_RISK"]("blockage_probability", line, "uncertainty", table))

    def looped() -> float:
        return sum(baselines.is_blocked(*row) for row in rows) / SAMPLES

    require_agreement([ours()], [looped()])
    work = "HT_RISK, `blockage_probability`"
    our_time, array_time = best_times(
        ours, lambda: hydroxl.operating_point(**shared, **drawn).flow, repeats=20
    )
    yield Row(work, "`operating_point` on arrays of the same samples", our_time, array_time, -3)
    our_time, loop_time = best_times(ours, looped)
    yield Row(work, "brentq loop over them", our_time, loop_time, 50)


def optimum() -> Iterator[Row]:
    pipes = [pipe.name for ratio in ("11", "17") for pipe in polyethylene_series("PE100", ratio)[10:25]]
    duty = {
        "solids_density": 2650.0,
        "particle_size": 2e-4,
        "throughput": 80.0,
        "length": 1000.0,
        "lift": 10.0,
        "pump_efficiency": 0.7,
        "head_ratio": 0.95,
        "max_model_spread": 1.0,
        "closure_time": 60.0,
    }
    prices = _block(
        {"running_hours": 8000.0, "interest": 0.08, "life": 15.0, "energy_price": 0.1, "wall_price": 4.0}
    )
    choices = "catalogue", [[name] for name in pipes], "cv", [np.linspace(0.05, 0.24, 20).tolist()]
    curve = [[flow, 90 - 250 * flow**2] for flow in np.linspace(0, 0.45, 10).tolist()]
    for words, pump in (("no pump chosen", ()), ("a pump curve", ("pump_curve", curve))):
        [[pipe, cv]] = HT["HT_OPTIMUM"]([["pipe", "cv"]], _block(duty), *pump, prices, *choices)
        assert pipe in pipes
        ours, theirs = best_times(
            partial(HT["HT_OPTIMUM"], "yearly_cost", _block(duty), *pump, prices, *choices),
            partial(HT["HT_CHECK"], "verdict", _block(duty), *pump, "pipe", pipe, "cv", cv),
            repeats=30,
        )
        work = f"HT_OPTIMUM, {len(pipes)} pipes × 20 concentrations, {words}"
        yield Row(work, "one HT_CHECK", ours, theirs, -10)


def envelope() -> Iterator[Row]:
    flows = np.linspace(0, 0.66, 7)
    curve = np.column_stack(
        (flows, 62 - 50 * flows**2, 3.2 * flows * (1 - flows), 2 + 13 * flows**2)
    ).tolist()
    slurry = {
        "solids_density": 2750.0,
        "cw": 0.42,
        "particle_size": 1.2e-4,
        "d85": 3e-4,
        "model": "four-component",
    }
    pipe = {
        "pipe": "NPS 18 Sch XS",
        "allowable_stress": 1.7e8,
        "length": 2800.0,
        "lift": 20.0,
        "closure_time": 60.0,
    }
    pumps = {"pumps_in_series": 2.0, "impeller_diameter": 1.0, "motor_rating": 7.1e5, "suction_head": 3.0}
    drives = {"max_speed_ratio": 1.15, "throughput": 290.0}
    line = (_block(slurry | pipe | pumps | drives), "pump_curve", curve, "speed_control", "flow")
    spans = {"throughput": (250, 330), "cw": (0.38, 0.46), "extra_lift": (0, 20)}
    low, high = np.transpose(list(spans.values()))
    drawn = (low + (high - low) * unit_samples(len(spans), 100).T).tolist()
    table = [["case", *spans], *([f"case {number}", *row] for number, row in enumerate(drawn))]
    sweep = "cw", np.linspace(0.3, 0.49, 20)[:, None].tolist()
    for work, arguments, aim in (
        ("100 cases with speed control", ([["verdict", "status"]], *line, "cases", table), 5),
        (
            "the window at 20 concentrations",
            ([["min_throughput", "max_throughput", "status"]], *line, *sweep),
            50,
        ),
    ):
        assert not any(row[-1].startswith("Error") for row in HT["HT_ENVELOPE"](*arguments))
        ours, theirs = best_times(
            partial(HT["HT_ENVELOPE"], *arguments), partial(HT["HT_CHECK"], "verdict", *line), repeats=15
        )
        yield Row(f"HT_ENVELOPE, {work}", "one HT_CHECK", ours, theirs, -aim)
