"""Seeded designs of every kind of slurry, route and pump, sound or not, for rules that must hold over many."""

import math
import random

import numpy as np

KINDS = ("centrifugal", "no curve", "positive displacement", "none")
_PIPES = {
    "PE100 315 SDR11": 0.2577,
    "PE100 355 SDR17": 0.3132,
    "NPS 10 Sch 40": 0.2545,
    "NPS 12 Sch 80": 0.289,
}


def slurry(draw):
    kind = draw.choice(("water", "sand", "sand", "tailings", "paste"))
    if kind == "water":
        return {"cv": 0.0}
    if kind == "sand":
        size = draw.uniform(0.2e-3, 0.6e-3)
        model = draw.choice(("durand", "wilson", "four-component", "monofractional"))
        sizes = {"particle_size": size, "d85": 1.6 * size}
        return {"solids_density": 2650.0, "cv": draw.uniform(0.05, 0.2), "model": model, **sizes}
    solids = {"solids_density": 2800.0, "particle_size": draw.uniform(60e-6, 140e-6)}
    if kind == "tailings":
        return solids | {"cw": draw.uniform(0.3, 0.5), "d85": 3e-4, "model": "wasp"}
    rheology = {"yield_stress": draw.uniform(10, 80), "plastic_viscosity": draw.uniform(0.02, 0.1)}
    return solids | rheology | {"cw": draw.uniform(0.55, 0.68), "model": "bingham"}


def sections(draw, fall=0.0, boosters=True):
    """Rows with their own pipe, lift and fittings. `fall` is the mean slope down."""
    rows = []
    for number in range(draw.randint(1, 5)):
        length = draw.uniform(80, 700)
        row = {"length": length, "lift": length * (draw.uniform(-0.04, 0.05) - fall)}
        if draw.random() < 0.3:
            row["pipe"] = draw.choice(list(_PIPES))
        if draw.random() < 0.4:
            row["fitting_loss"] = length / 200
        if boosters and number and draw.random() < 0.25:
            rows[0].setdefault("pumps", 1)
            row["pumps"] = 1
        rows.append(row)
    if not fall and draw.random() < 0.3:
        rows[0]["pumps"] = 1
        rows.insert(0, {"length": 10.0, "lift": -2.0, "pumps": 0, "pressure_rating": 1e6})
    return rows


def curve(flow, head):
    """A pump that is at its best at this duty."""
    shares = np.array([0, 0.3, 0.6, 0.85, 1, 1.2, 1.5])
    return {
        "flow": (flow * shares).tolist(),
        "head": (head * (1.25 - 0.25 * shares**2)).tolist(),
        "efficiency": (0.8 * shares * (2 - shares)).tolist(),
        "npsh_required": (2 + 2 * shares**2).tolist(),
    }


def design(seed, kind=None, routed=None):
    """The inputs of a whole line, and a flow that suits its bore."""
    draw = random.Random(seed)
    kind = kind or draw.choice(KINDS)
    pipe = draw.choice(list(_PIPES))
    flow = draw.uniform(2.6, 4.6) * math.pi / 4 * _PIPES[pipe] ** 2
    case = slurry(draw) | {"pipe": pipe, "allowable_stress": 1.5e8, "slope_from": "levels"}
    fall = draw.uniform(0.06, 0.14) if kind == "none" else 0.0
    if draw.random() < 0.7 if routed is None else routed:
        case["sections"] = rows = sections(draw, fall, boosters=kind == "centrifugal")
        length, lift = (sum(row[name] for row in rows) for name in ("length", "lift"))
    else:
        rows, length = [], draw.uniform(100, 1500)
        case |= {"length": length, "lift": (lift := length * (draw.uniform(0, 0.03) - fall))}
    if draw.random() < 0.6:
        case["closure_time"] = draw.uniform(5, 90)
    if draw.random() < 0.25:
        case["wear_allowance"] = 0.003
    if draw.random() < 0.25:
        case["outlet_pressure"] = draw.uniform(5e4, 2e5)
    if kind == "none":
        return case | {"pump_type": kind} | ({"flow": flow} if draw.random() < 0.5 else {}), flow
    case["motor_rating"] = draw.uniform(2e5, 9e5)
    if not (rows and rows[0].get("pumps") == 0):
        case["suction_head"] = 2.0
    if kind == "centrifugal":
        stages = sum(row.get("pumps", 0) for row in rows) or 1
        head = max(0.05 * length + lift, 15) / stages
        return case | {"pump_curve": curve(flow, head), "impeller_diameter": 0.7}, flow
    case |= {"flow": flow, "pump_efficiency": 0.8}
    if kind == "no curve":
        return case | {"npsh_required": 3.0, "head_ratio": 0.93}, flow
    relief = {"relief_pressure": draw.uniform(1e6, 3e6)} if draw.random() < 0.6 else {}
    return case | {"pump_type": kind, "pump_max_pressure": 3e6, **relief}, flow


def as_branches(case):
    """The same line, with its sections as a chain of branches."""
    rows = [row | {"from": f"n{at}", "to": f"n{at + 1}"} for at, row in enumerate(case["sections"])]
    return {name: value for name, value in case.items() if name != "sections"} | {"branches": rows}
