"""Networks to try, and what must hold in any balance."""

import numpy as np
import pytest

import hydroxl

G = 9.80665
WATER = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3}
SAND = {"solids_density": 2650.0, "particle_size": 0.3e-3, "cv": 0.15}
PASTE = {"solids_density": 2800.0, "slurry_density": 1800.0, "yield_stress": 60.0, "plastic_viscosity": 0.1}
PUMP = {"pump_shutoff_head": 70.0, "pump_coefficient": 300.0, "head_ratio": 0.95}
MODELS = {
    "monofractional": SAND,
    "polyfractional": {**SAND, "grading": [(1e-4, 0.1), (3e-4, 0.5), (1e-3, 0.9), (3e-3, 1.0)]},
    "durand": SAND,
    "wilson": {**SAND, "d85": 0.6e-3},
    "four-component": {**SAND, "d85": 0.6e-3},
    "wasp": {**SAND, "d85": 0.6e-3},
    "auto": {**SAND, "d85": 0.6e-3, "slope_from": "angle"},
    "kril": SAND,
    "alexandrov": SAND,
    "bingham": PASTE,
    "kirichko": PASTE,
    "herschel-bulkley": {**PASTE, "plastic_viscosity": None, "consistency": 2.0, "flow_index": 0.5},
}


def pipe(start, end, length, diameter, **more):
    return {"from": start, "to": end, "length": length, "diameter": diameter, **more}


def fork(left=None, right=None, main=None):
    return [
        {**pipe("sump", "tee", 300.0, 0.25), **(main or {})},
        {**pipe("tee", "left", 100.0, 0.17), **(left or {})},
        {**pipe("tee", "right", 100.0, 0.17), **(right or {})},
    ]


def random_tree(seed, count, relief=3.0):
    """Each bore suits the number of outlets that it feeds."""
    random = np.random.default_rng(seed)
    parents = [-1] + [int(random.integers(max(0, row - 4), row)) for row in range(1, count)]
    outlets = [float(row not in parents) for row in range(count)]
    for row in range(count - 1, 0, -1):
        outlets[parents[row]] += outlets[row]
    return [
        pipe(
            f"n{parent + 1}",
            f"n{row + 1}",
            random.uniform(30, 150),
            0.25 * (outlets[row] / outlets[0]) ** 0.45 * random.uniform(0.9, 1.1),
            lift=random.uniform(-relief, relief),
            fitting_loss=random.uniform(0, 3),
        )
        for row, parent in enumerate(parents)
    ]


def column(result, name):
    return [row[name] for row in result.table()]


def assert_balanced(branches, slurry, rows):
    """Mass is kept, each node has one pressure, and each pipe alone loses what HT_HEAD says."""
    density = hydroxl.slurry_properties(**slurry).slurry_density
    for branch, row in zip(branches, rows, strict=True):
        fed = [other for each, other in zip(branches, rows, strict=True) if each["from"] == branch["to"]]
        assert row["branch_flow"] >= 0
        if fed:
            onward = sum(each["branch_flow"] for each in fed) + branch.get("offtake", 0)
            assert row["branch_flow"] == pytest.approx(onward, rel=1e-9)
        for each in fed:
            if "slack" not in each["note"]:
                assert each["start_pressure"] == pytest.approx(row["end_pressure"], rel=1e-6, abs=0.1)
        if row["branch_flow"] > 0 and "slack" not in row["note"]:
            own = {name: branch[name] for name in ("length", "diameter", "fitting_loss") if name in branch}
            loss = hydroxl.system_head(**slurry, **own, flow=row["branch_flow"]).pressure
            drop = loss + density * G * branch.get("lift", 0)
            assert row["start_pressure"] - row["end_pressure"] == pytest.approx(drop, rel=1e-6, abs=0.1)
