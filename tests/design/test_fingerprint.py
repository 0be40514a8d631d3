"""Two calls with different results never share a fingerprint."""

import random

import pytest

from tests.design.verdict_cases import call

LINE = (
    *("solids_density", 2650, "cv", 0.1, "d50", 2e-4, "length", 600, "lift", 14, "max_model_spread", 2),
    *("diameter", 0.2, "pressure_rating", 9e6, "motor_rating", 60e3, "npsh_available", 8, "npsh_required", 3),
    *("head_ratio", 0.95, "best_efficiency_flow", 0.065),
)
POINTS = [(0, 50, 0, 15), (100, 48, 55, 24), (200, 42, 72, 32), (300, 32, 69, 38)]
WANTED = [["fingerprint", "verdict", "status"]]


def curve(power=None, efficiency=False, names=(None,)):
    header = {
        "flow [m3/h]": True,
        "head": True,
        "efficiency [%]": efficiency,
        "power [kW]": power,
        "pump": names[0],
    }
    rows = [
        [flow, head * (1 - 0.3 * at), share, watts * (power or 1), name]
        for at, name in enumerate(names)
        for flow, head, share, watts in POINTS
    ]
    return [
        [cell for cell, kept in zip(row, header.values(), strict=True) if kept] for row in [header, *rows]
    ]


def test_a_power_column_that_turns_the_verdict():
    (light,), (heavy,) = (call("HT_CHECK", WANTED, *LINE, "pump_curve", curve(power)) for power in (1, 1.3))
    assert (light[1], heavy[1]) == ("PASS", "FAIL")
    assert light[0] != heavy[0]


def test_pumps_whose_names_differ_by_a_dash():
    pumps = ("pump_curve", curve(1, names=("P-1-2", "P-12")), "pump", [["P-1-2"], ["P-12"]])
    strong, weak = call("HT_CHECK", WANTED, *LINE, *pumps)
    assert (strong[1], weak[1]) == ("PASS", "FAIL")
    assert strong[0] != weak[0]


def test_outlets_whose_names_differ_by_a_dash():
    branches = [["from", "to", "length"], ["sump", "tee", 500], ["tee", "1-1", 400], ["tee", "11", 3000]]
    network = (*LINE[:6], *LINE[10:], "pump_curve", curve(1), "branches", branches)
    near, far = (call("HT_NETWORK", WANTED, *network, "open_outlets", name)[0] for name in ("1-1", "11"))
    assert (near[1], far[1]) == ("PASS", "FAIL")
    assert near[0] != far[0]


@pytest.mark.parametrize("seed", range(3))
def test_calls_that_share_a_fingerprint_share_their_results(seed):
    chance, seen = random.Random(seed), {}
    for _ in range(150):
        names = chance.choice([(None,), ("P-1",), ("P 2",), ("P-1", "P1"), ("P1", "P-1"), ("P1", "P2")])
        pump = curve(chance.choice([None, 1, 1.02, 1.3]), chance.random() < 0.6, names)
        remarks = {"pump": ["P-1", "P1", "P2"], "pump_speed": [1450], "pump_type": ["Centrifugal"]}
        remarks |= {"pump_efficiency": [0.5], "units": ["SI"]}
        pairs = [(name, chance.choice(values)) for name, values in remarks.items() if chance.random() < 0.3]
        arguments = (*LINE, "pump_curve", pump, *(cell for pair in pairs for cell in pair))
        ((fingerprint, *results),) = call("HT_CHECK", WANTED, *arguments)
        if not results[1].startswith("Error"):
            results.append(call("HT_CHECK", "all", *arguments))
            assert seen.setdefault(fingerprint, results) == results
    assert len(seen) > 40
