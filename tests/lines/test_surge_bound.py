"""The estimate of peak pressure is never below a plain calculation by characteristics."""

import math
import random

import numpy as np
import pytest

import hydroxl

G = 9.80665


def peak_by_characteristics(rows, flow, time, density, supply):
    """The outlet's flow falls evenly. `supply` gives the head at the start from the flow there, as a − b·Q²."""
    step = sum(row["length"] / row["wave_speed"] for row in rows) / sum(row["reaches"] for row in rows)
    counts = [row["reaches"] for row in rows]
    impedance = np.repeat(
        [row["wave_speed"] / (G * math.pi / 4 * row["diameter"] ** 2) for row in rows], counts
    )
    friction = np.repeat([row["loss"] / row["reaches"] / flow**2 for row in rows], counts)
    levels = np.append(0, np.cumsum(np.repeat([row["lift"] / row["reaches"] for row in rows], counts)))
    shutoff, droop = supply
    heads = shutoff - droop * flow**2 - np.append(0, np.cumsum(friction * flow**2))
    flows, highest = np.full(len(heads), flow), heads.copy()
    for now in np.arange(1, time / step + 10 * len(heads)) * step:
        forward = heads[:-1] + (impedance - friction * abs(flows[:-1])) * flows[:-1]
        back = heads[1:] - (impedance - friction * abs(flows[1:])) * flows[1:]
        flows[1:-1] = (forward[:-1] - back[1:]) / (impedance[:-1] + impedance[1:])
        spare = shutoff - back[0]
        flows[0] = 2 * spare / (impedance[0] + math.sqrt(impedance[0] ** 2 + 4 * droop * abs(spare)))
        flows[-1] = flow * max(1 - now / time, 0)
        heads = np.append(back[0] + impedance[0] * flows[0], forward - impedance * flows[1:])
        highest = np.maximum(highest, heads)
    return density * G * (highest - levels).max()


@pytest.mark.parametrize("drive", ["gravity", "flow", "curve"])
def test_the_estimate_covers_a_flow_that_falls_evenly(drive):
    water = {"cv": 0.0, "carrier_density": 1000.0, "carrier_viscosity": 1e-3}
    ratios = []
    for seed in range(60):
        draw = random.Random(seed)
        # The longer lines lose several times their surge to friction.
        flow, step, rows = draw.uniform(0.1, 0.3), draw.choice((0.12, 0.5, 1.5)), []
        for _ in range(draw.randint(1, 3)):
            speed, reaches = draw.choice((350.0, 1100.0)), draw.randint(2, 10)
            row = {"length": step * speed * reaches, "diameter": draw.uniform(0.25, 0.32)}
            loss = hydroxl.system_head(**water, **row, flow=flow).head
            lift = -loss if drive == "gravity" else draw.uniform(0, 0.02) * row["length"]
            rows.append(row | {"wave_speed": speed, "lift": lift, "loss": loss, "reaches": reaches})
        time = 2 * step * sum(row["reaches"] for row in rows) * draw.choice((0.1, 0.5, 1.1, 3, 6))
        head = sum(row["loss"] + row["lift"] for row in rows)
        supply = (1.3 * head, 0.3 * head / flow**2) if drive == "curve" else (head, 0.0)
        pumps = {
            "gravity": {"pump_type": "none"},
            "flow": {},
            "curve": {"pump_shutoff_head": supply[0], "pump_coefficient": supply[1]},
        }[drive]
        sections = [
            {name: row[name] for name in ("length", "diameter", "lift", "wave_speed")} for row in rows
        ]
        found = hydroxl.system_head(**water, **pumps, sections=sections, flow=flow, closure_time=time)
        ratios.append(found.peak_pressure / peak_by_characteristics(rows, flow, time, 1000, supply))
    assert min(ratios) >= 1
    assert np.median(ratios) < 1.5
