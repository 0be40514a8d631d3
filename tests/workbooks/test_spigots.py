"""The spigots workbook, against a march from the last spigot to the pump."""

import numpy as np
import pytest

import hydroxl
from tests.workbooks.books import beside, edited, labelled, results, row_from
from workbooks.spigots import BRANCHES, CURVE, SETS

SLURRY = {
    "solids_density": 2700,
    "cw": 0.3,
    "particle_size": 0.13e-3,
    "d85": 0.3e-3,
    "model": "auto",
    "pipe_material": "polyethylene",
}
PUMP = {
    "pump_curve": [(flow / 3600, head, efficiency / 100) for flow, head, efficiency, _ in CURVE],
    "curve_speed": 800,
    "pump_speed": 640,
    "impeller_diameter": 0.69,
}
PIPES = {
    end: {"length": length, "diameter": bore / 1000, "lift": lift, "fitting_loss": fittings}
    for _, end, length, bore, lift, fittings in BRANCHES
}
TRIALS = np.linspace(0.02, 0.13, 1500)


def alone(end, flows, **more):
    return hydroxl.system_head(**SLURRY, **PIPES[end], flow=flows, **more)


def marched(spigots):
    """The flow in m3/h and the least velocity ratio."""
    last = spigots[-1]
    flows, heads, ratios = TRIALS, alone(last, TRIALS).head, alone(last, TRIALS).velocity_ratio
    for name in "ABCD"["ABCD".index(last) :: -1]:
        if name in spigots[:-1]:
            flows = flows + np.interp(heads, alone(name, TRIALS).head, TRIALS, right=np.nan)
        main = alone(f"Tee {name}", flows)
        heads, ratios = heads + main.head, np.minimum(ratios, main.velocity_ratio)
    spare = alone("Tee A", flows, **PUMP).pump_head - heads
    pair = np.flatnonzero(spare > 0)[-1] + np.array([1, 0])
    return [np.interp(0, spare[pair], values[pair]) for values in (3600 * flows, ratios)]


@pytest.fixture(scope="module")
def together():
    first = labelled(results("spigots")["Together"], "Open outlets").offset(2, 0)
    return {name: rest for name, *rest in (row_from(first.offset(row, 0), 7) for row in range(len(SETS)))}


@pytest.mark.parametrize("spigots", SETS)
def test_each_set_of_spigots(spigots, together):
    flow, _, ratio, _, verdict, status = together[spigots]
    assert [flow, ratio] == pytest.approx(marched(spigots.split(", ")), rel=1e-5)
    is_pair = spigots.count(",") == 1
    assert (ratio >= 1.1, status == "OK", verdict) == (is_pair, is_pair, "PASS" if is_pair else "FAIL")


def test_the_design_passes_and_follows_the_spigots_chosen(tmp_path):
    design = results("spigots")["Design"]
    assert [beside(design, label).value for label in ("Sign-off checks", "Status")] == ["PASS", "OK"]
    assert "pump trip" in beside(design, "Not examined").value

    def open_all(book):
        beside(book["Design"], "Open outlets").value = "A, B, C, D"
        beside(book["Design"], "Particle size").value = 0.2
        beside(book["Design"], "d85").value = 0.45
        del book["Together"]

    design = edited("spigots", open_all, tmp_path)[0]["Design"]
    assert beside(design, "Sign-off checks").value == "FAIL"
    assert row_from(labelled(design, "Tee D to D"), 8)[-1] == "no flow: it sands up"
