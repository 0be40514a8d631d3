"""Rules over seeded designs: nothing that is left out, or cut short, lets a water hammer pass."""

import random
import re
from math import pi

import numpy as np
import pytest

import hydroxl
from hydroxl.cases import blocks
from hydroxl.transients import study
from tests.seeded import curve
from tests.transients.lines import PASTE, WATER, pumped

CLOSURE, TRIP = {"event": "valve closure"}, {"event": "pump trip"}


def main(seed, *rows):
    """A pumped main that ends in these rows, and the draw that made it."""
    draw = random.Random(seed)
    length, lift, flow = draw.uniform(1500, 3000), draw.uniform(15, 80), draw.uniform(0.15, 0.25)
    line = {"sections": [{"length": length, "lift": lift}, *rows], "diameter": 0.4, "wave_speed": 1000.0}
    pump = {"pump_curve": curve(flow, lift + length / 200), "curve_speed": 1450.0}
    return WATER | line | pump | {"reaches": 12}, draw


def fitting(loss, name=""):
    return {"length": 0.0, "fitting_loss": loss, "name": name}


def piston(flow):
    pump = {"pump_type": "positive displacement", "flow": flow}
    return PASTE | pump | {"length": 1500.0, "diameter": 0.2, "lift": 20.0}


@pytest.mark.parametrize("seed", range(8))
def test_no_duration_misses_the_peak_without_a_word(seed):
    line, draw = main(seed)
    if seed % 4:
        line |= TRIP | {"pump_inertia": draw.uniform(0.5, 5), "air_volume": 10 ** draw.uniform(-0.5, 0.5)}
    else:
        pause = draw.uniform(20, 50)
        line |= CLOSURE | {"closure_curve": [(0, 1), (5, 0.8), (pause, 0.8), (pause + 9, 0)]}
    chosen = hydroxl.transient(**line)
    given = hydroxl.transient(**line, duration=chosen.duration * np.array([0.15, 0.25, 0.35, 0.5, 0.7, 2]))
    near = given.max_pressure[-1] - 0.02 * (chosen.max_pressure - chosen.min_pressure)
    is_warned = np.array([bool(re.search("may not have passed|still parted", each)) for each in given.status])
    assert chosen.max_pressure > near
    assert (is_warned | (given.max_pressure > near)).all()
    assert is_warned[0] and not is_warned[-1]


def test_the_duration_that_is_advised_finds_the_peak():
    line = pumped() | {"pump_inertia": 1.0, "air_volume": 1.0, "reaches": 12}
    advised = re.search(r"give (\d+) s or more", hydroxl.transient(**line, duration=14.0).status)[1]
    result = hydroxl.transient(**line, duration=float(advised))
    assert result.max_pressure == hydroxl.transient(**line).max_pressure
    assert "passed" not in result.status


def test_the_chosen_duration_waits_for_the_return_of_a_vessel_that_expands_far():
    """Its air grows twentyfold, so the swing takes far longer than a small one would."""
    line = WATER | TRIP | {"pump_type": "positive displacement", "flow": 0.239, "stop_time": 7.3}
    line |= {"pipe": "NPS 12 Sch 80", "length": 820.0, "lift": 7.2, "air_volume": 0.093, "reaches": 12}
    chosen = hydroxl.transient(**line)
    assert chosen.max_time > 25
    assert chosen.max_pressure == hydroxl.transient(**line, duration=100.0).max_pressure


@pytest.mark.parametrize("seed", range(4))
def test_of_rows_at_one_place_the_worst_is_closed_and_named(seed):
    losses = random.Random(seed).sample([0.2, 1.0, 8.0, 60.0], 3)
    line, draw = main(seed, *map(fitting, losses, "ABC"))
    line |= CLOSURE | {"closure_time": draw.uniform(20, 40), "closure_exponent": 1.0 + 2 * seed}
    chosen, named = hydroxl.transient(**line), hydroxl.transient(**line, closing_valve=list("ABC"))
    assert chosen.max_pressure == pytest.approx(named.max_pressure.max())
    assert chosen.closed_valve == "ABC"[named.max_pressure.argmax()]
    status = hydroxl.design_check(**line, pressure_rating=0.99 * chosen.max_pressure).status
    assert f"as {chosen.closed_valve} closes" in status


SPOOL, PIPE = {"length": 20.0}, {"length": 900.0}


@pytest.mark.parametrize(
    ("rows", "closed", "is_doubted"),
    [
        ([], "outlet", False),
        ([fitting(0.3, "Valve"), fitting(1, "Exit")], "Valve", False),
        ([fitting(40), PIPE, fitting(0.3)], "section 4", False),
        ([fitting(40), fitting(0.3)], "section 3", False),
        ([fitting(0.2, "Bend"), PIPE, fitting(3, "Gate valve"), PIPE], "Gate valve", False),
        ([fitting(0.3, "Valve"), SPOOL, fitting(1, "Exit")], "Exit", True),
        ([fitting(0.3, "Bend"), PIPE], "Bend", True),
        ([fitting(2, "Check valve"), PIPE], "Check valve", True),
    ],
)
def test_a_row_that_may_not_be_the_valve_is_not_closed_without_a_word(rows, closed, is_doubted):
    line = main(0, *rows)[0] | CLOSURE | {"closure_time": 30.0}
    result = hydroxl.transient(**line)
    assert (result.closed_valve, "may not be the valve" in result.status) == (closed, is_doubted)
    assert "may not be the valve" not in hydroxl.transient(**line, closing_valve=closed).status


@pytest.mark.parametrize("seed", range(4))
def test_drives_that_hold_the_flow_speed_up_as_the_valve_closes(seed):
    line, draw = main(seed, fitting(5.0))
    line |= CLOSURE | {"closure_time": draw.uniform(60, 120)}
    top = draw.uniform(1.05, 1.25)
    steady, fastest = hydroxl.transient(**line), hydroxl.transient(**line, speed_ratio=top)
    held = hydroxl.transient(**line, speed_control="flow", flow=steady.flow, max_speed_ratio=top)
    assert held.max_pressure > 1.05 * steady.max_pressure
    assert held.max_pressure == pytest.approx(fastest.max_pressure, rel=0.05)


@pytest.mark.parametrize(
    ("pipe", "is_doubted"),
    [
        ({"pipe_material": "polyethylene"}, True),
        ({"pipe_material": "polyethylene", "wall_thickness": 0.04}, False),
        ({"pipe_material": "polyethylene", "wave_speed": 300.0}, False),
        ({"pipe": "PE100 315 SDR11"}, True),  # too narrow for its wall to be this bore's
        ({"pipe_modulus": 3e9}, True),
        ({}, False),
    ],
)
def test_a_plastic_pipe_is_not_taken_as_rigid_without_a_word(pipe, is_doubted):
    line = pumped() | {"wave_speed": None, "pump_inertia": 60.0, "reaches": 12, "pressure_rating": 4e6} | pipe
    assert ("taken as rigid" in hydroxl.transient(**line).status) == is_doubted
    assert not is_doubted or hydroxl.design_check(**line).pressure_verdict != "PASS"


@pytest.mark.parametrize("event", [{}, {"event": "none"}, TRIP | {"stop_time": 10.0}])
def test_a_blocked_piston_pump_reaches_what_its_relief_needs_to_pass_the_flow(event):
    draw = np.random.default_rng(6)
    flows, bores = draw.uniform(0.01, 0.04, 24), draw.uniform(0.012, 0.04, 24)
    line = piston(flows) | {"relief_pressure": 8e6, "relief_diameter": bores, "closure_time": None}
    line |= event | ({"reaches": 12} if event else {})
    density = 1 / (0.7 / 2700 + 0.3 / 998.2)
    needed = density / 2 * (flows / (0.6 * pi / 4 * bores**2)) ** 2
    pipe = hydroxl.design_check(**line, pressure_rating=12e6, pump_max_pressure=1e9).pressure_verdict
    casing = hydroxl.design_check(**line, pressure_rating=1e9, pump_max_pressure=12e6).pressure_verdict
    assert 5 < (needed > 12e6).sum() < 19
    assert ((pipe == "FAIL") == (needed > 12e6)).all()
    assert ((casing != "PASS") == (needed > 12e6)).all()


@pytest.mark.parametrize(("openings", "is_doubted"), [((0.5, 0.5), True), ((0.5, 0), False), ((0, 1), False)])
def test_a_valve_that_never_shuts_is_no_closure(openings, is_doubted):
    line = main(1)[0] | CLOSURE | {"closure_curve": {"time": (0, 30, 60), "opening": (1, *openings)}}
    assert ("leaves the valve 50 % open" in hydroxl.transient(**line).status) == is_doubted


@pytest.mark.parametrize("event", [CLOSURE, TRIP])
def test_a_line_that_has_a_vessel_is_not_told_to_add_one(event):
    status = hydroxl.transient(**main(2)[0] | event, pump_inertia=0.5, air_volume=0.1).status
    assert "the column parts" in status and "add an air vessel" not in status


@pytest.mark.parametrize("duration", [None, 200.0])
def test_a_cavity_that_a_paste_holds_open_asks_for_no_more_duration(duration):
    line = piston(0.06) | TRIP | {"yield_stress": 60.0, "plastic_viscosity": 0.08, "length": 3000.0}
    status = hydroxl.transient(**line, stop_time=0.2, reaches=25, duration=duration).status
    assert "the column parts" in status and "duration" not in status


def test_warm_polyethylene_bears_less_vacuum():
    line = main(3)[0] | TRIP | {"pump_inertia": 60.0, "wall_thickness": 0.012, "pressure_rating": 4e6}

    def limits(**wall):
        return hydroxl.design_check(**line | wall, temperature=[10.0, 20.0, 40.0, 60.0]).least_pressure_limit

    cold = -1.1e9 / 0.91 * (12 / 412) ** 3
    assert limits(pipe_material="polyethylene") == pytest.approx(cold * np.array([1, 1, 0.7, 0.43]))
    assert limits(pipe_material="polyethylene", pipe_modulus=1.1e9) == pytest.approx(cold)


@pytest.mark.parametrize("size", [{"closure_time": np.linspace(1, 9, 5000)}, {"duration": np.full(200, 2e4)}])
@pytest.mark.parametrize("function", [hydroxl.transient, hydroxl.design_check])
def test_the_blocks_of_a_sweep_share_one_limit_on_work(monkeypatch, function, size):
    line = main(4)[0] | CLOSURE | size
    count = len(*size.values())
    monkeypatch.setattr(blocks, "BLOCK_SIZE", count // 20)
    monkeypatch.setattr(study, "run_all", lambda jobs: pytest.fail("the work was started"))
    assert all(status.startswith(f"Error: {count:,} cases") for status in function(**line).status)
