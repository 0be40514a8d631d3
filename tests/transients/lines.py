"""Lines that the tests of water hammer share."""

import numpy as np

G = 9.80665
WEIGHT = 1000 * G
WATER = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3}
TAILINGS = {"solids_density": 2650.0, "cw": 0.35, "particle_size": 0.15e-3, "model": "wilson"}
PASTE = {
    "solids_density": 2700.0,
    "cw": 0.7,
    "yield_stress": 120.0,
    "plastic_viscosity": 0.3,
    "model": "bingham",
}


def darcy(factor):
    return {"friction_coefficient": factor, "friction_exponent": 0.0}


def tank_and_valve(length, diameter, wave_speed, factor, tank, valve, rise=0.0):
    """Water from a tank, `tank` metres above the pipe's start, through a valve whose K is `valve`."""
    sections = [{"length": length, "lift": rise - tank}, {"length": 0.0, "fitting_loss": valve}]
    line = {"sections": sections, "diameter": diameter, "wave_speed": wave_speed, "suction_head": tank}
    return WATER | darcy(factor) | line | {"pump_type": "none", "event": "valve closure"}


def column(rows, name):
    return np.array([row[name] for row in rows], float)


def pumped(shutoff=110.0, droop=256.0):
    """The worked pump trip's line, at 1450 rpm and an efficiency of 80 %."""
    line = {"length": 2000.0, "diameter": 0.4, "wave_speed": 1000.0, "lift": 80.0}
    pump = {
        "pump_shutoff_head": shutoff,
        "pump_coefficient": droop,
        "curve_speed": 1450.0,
        "pump_efficiency": 0.8,
    }
    return WATER | darcy(0.02) | line | pump | {"event": "pump trip"}


def surveyed(seed):
    """A hilly line of steel and polyethylene, with a suction pipe, a booster, bends and a choke.

    By the seed it carries water, tailings or a paste, and has centrifugal pumps, piston pumps or none.
    """
    random = np.random.default_rng(seed)
    slurry, kind = (
        (WATER, TAILINGS, PASTE)[seed % 3],
        ("centrifugal", "positive displacement", "none")[seed // 3 % 3],
    )
    count, length = int(random.integers(12, 300)), random.uniform(2e3, 2e4) / (8 if slurry is PASTE else 1)
    chainages = np.cumsum([0, random.uniform(1, 8), *random.uniform(0.2, 1.8, count - 2) * length / count])
    slope = {"none": -0.25 if slurry is PASTE else -0.06}.get(kind, 0.004)
    levels = slope * chainages + np.sin(chainages / length * random.uniform(5, 25)) * length / 2000
    rows = [{"chainage": at, "elevation": level} for at, level in zip(chainages, levels, strict=True)]
    rows[0] |= {"pipe": "NPS 12 Sch 40"}
    rows[count // 3] |= {"fitting_loss": 0.5, "name": "Bend"}
    rows[2 * count // 3] |= {"pipe": "PE100 355 SDR11"}
    rows[-2] |= {"pipe": "NPS 12 Sch 40", "fitting_loss": random.uniform(5, 60), "name": "Choke"}
    inputs = slurry | {"survey": rows, "pump_type": kind, "sump_level": 12.0, "outlet_pressure": 3e5}
    if kind == "none":
        rows[-1] |= {"fitting_loss": 300.0}
        return inputs
    rows[0]["pumps"], rows[1]["pumps"], rows[count // 2]["pumps"] = 0, 2, 1
    rows[count // 2]["name"] = "Booster"
    if kind == "centrifugal":
        pump = {"pump_shutoff_head": 40 + length / (15 if slurry is PASTE else 40), "pump_coefficient": 700.0}
        return inputs | pump | {"curve_speed": 900.0, "pump_efficiency": 0.7}
    return inputs | {"flow": 0.07 if slurry is PASTE else 0.2, "relief_pressure": 2e7}
