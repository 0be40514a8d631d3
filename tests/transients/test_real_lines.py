"""Surveyed lines with boosters, chokes and mixed pipe: they start steady, and the chosen grid and duration serve."""

import tracemalloc

import numpy as np
import pytest

import hydroxl
from tests.seeded import design
from tests.transients.lines import WATER, WEIGHT, column, darcy, pumped, surveyed, tank_and_valve


@pytest.mark.parametrize("seed", range(18))
def test_a_line_with_no_event_stays_at_its_steady_pressures(seed):
    line = surveyed(seed)
    guards = {"air_volume": 1.0, "relief_diameter": 0.1, "relief_set_pressure": 2.5e7} if seed % 2 else {}
    result, profile = (
        hydroxl.transient(**line, **guards, event="none", reaches=25),
        hydroxl.pressure_profile(**line),
    )
    assert result.surge_pressure < 1
    assert result.flow == pytest.approx(profile.flow)
    assert (result.max_pressure, result.min_pressure) == pytest.approx(
        (profile.max_pressure, profile.min_pressure), abs=1
    )


@pytest.mark.parametrize(
    ("seed", "event"), [(0, "pump trip"), (1, "valve closure"), (5, "pump trip"), (7, "valve closure")]
)
def test_a_finer_and_longer_run_finds_the_same_peak(seed, event):
    line = surveyed(seed) | {"event": event, "closure_time": 15.0, "pump_inertia": 30.0, "stop_time": 3.0}
    chosen = hydroxl.transient(**line)
    finer = hydroxl.transient(**line, reaches=2 * chosen.reaches, duration=1.5 * chosen.duration)
    width = finer.max_pressure - finer.min_pressure
    assert (chosen.max_pressure, chosen.min_pressure) == pytest.approx(
        (finer.max_pressure, finer.min_pressure), abs=0.02 * width
    )


def test_a_sweep_gives_what_each_case_gives_alone():
    line = pumped() | {"air_volume": 0.3, "reaches": 20}
    lengths, inertias = [1500.0, 2000.0, -1.0, 2600.0, 3000.0], [3.0, 9.0, 5.0, 20.0, 50.0]
    swept = hydroxl.transient(**line | {"length": lengths, "pump_inertia": inertias})
    alone = [
        hydroxl.transient(**line | {"length": length * (1 + 1e-12), "pump_inertia": inertia})
        for length, inertia in zip(lengths, inertias, strict=True)
    ]
    for name in ("max_pressure", "min_pressure", "max_air_volume", "duration"):
        np.testing.assert_allclose(getattr(swept, name), [getattr(each, name) for each in alone], rtol=1e-5)
    assert [status[:13] == "Error: length" for status in swept.status] == [False, False, True, False, False]


def test_an_unknown_inertia_gives_the_worse_of_half_and_twice_thorley_s():
    line = pumped()
    result = hydroxl.transient(**line)
    both = hydroxl.transient(
        **line, pump_inertia=result.pump_inertia * np.array([0.5, 2]), reaches=result.reaches
    )
    assert (result.max_pressure, result.min_pressure) == pytest.approx(
        (max(both.max_pressure), min(both.min_pressure))
    )
    assert abs(np.diff(both.max_pressure)) > 10 * WEIGHT


def test_torque_follows_the_power_of_the_pump_s_curve():
    """A pump that takes less power as its flow falls runs down more slowly."""
    flows = np.linspace(0, 0.4, 9)
    line = {name: value for name, value in pumped().items() if not name.startswith("pump_")} | {
        "pump_inertia": 40.0
    }

    def least(powers):
        return hydroxl.transient(
            **line, pump_curve={"flow": flows, "head": 110 - 256 * flows**2, "power": powers}
        ).min_pressure

    constant = hydroxl.transient(
        **pumped() | {"pump_inertia": 40.0, "pump_efficiency": 0.22767 * 96.73 * WEIGHT / 3.5e5}
    )
    assert least(3.5e5 + 0 * flows) == pytest.approx(constant.min_pressure, rel=0.01)
    assert least(3.5e5 * (0.4 + 0.6 * flows / 0.22767)) > 1.05 * constant.min_pressure


def test_a_short_suction_pipe_sets_neither_the_time_step_nor_a_false_cavity():
    rows = [{"length": 2.0, "pumps": 0, "lift": -2.0}, {"length": 30_000.0, "lift": 62.0, "pumps": 2}]
    line = {name: value for name, value in pumped().items() if name not in ("length", "lift")}
    result = hydroxl.transient(**line, sections=rows, pump_inertia=100.0, trace_chainage=1.0)
    assert result.time_step > 0.1
    assert column(result.trace, "pressure") == pytest.approx(WEIGHT, abs=0.2 * WEIGHT)


def test_a_wave_passes_from_steel_into_polyethylene_as_their_impedances_say():
    rows = [
        {"length": 603.0, "lift": -200.0, "wave_speed": 300.0},
        {"length": 1000.0, "wave_speed": 1200.0},
        {"length": 0.0, "fitting_loss": 400 * 9.80665},
    ]
    line = (
        WATER | darcy(1e-9) | {"sections": rows, "diameter": 0.3, "pump_type": "none", "suction_head": 200.0}
    )
    result = hydroxl.transient(**line, event="valve closure", duration=1.9, trace_chainage=500.0)
    assert result.surge_pressure == pytest.approx(1.2e6, rel=1e-3)
    assert np.ptp(column(result.trace, "pressure")) == pytest.approx(1.2e6 * 2 * 300 / 1500, rel=1e-3)


def test_a_sharp_summit_between_nodes_parts_the_column():
    levels = {"chainage": [0, 1003, 1013, 1023, 2000], "elevation": [0, 44, 53.5, 44, 80]}
    line = {name: value for name, value in pumped().items() if name not in ("length", "lift")} | {
        "pump_inertia": 20.0
    }
    result = hydroxl.transient(**line, survey=levels, reaches=25, duration=8.0)
    assert result.cavity_chainage == 1013
    assert "the column parts at 1013 m" in result.status


def test_thinned_tables_keep_their_peaks():
    line = surveyed(0) | {"event": "valve closure", "closure_time": 20.0, "reaches": 400, "duration": 120.0}
    result = hydroxl.transient(**line)
    envelope, trace = result.envelope, hydroxl.transient(**line, trace_chainage=result.max_chainage).trace
    assert len(envelope) <= 300 and len(trace) <= 400
    assert column(envelope, "max_pressure").max() == result.max_pressure
    assert column(envelope, "min_pressure").min() == result.min_pressure
    assert column(trace, "pressure").max() == pytest.approx(result.max_pressure, rel=2e-3)


def test_memory_does_not_grow_with_the_duration():
    line = tank_and_valve(600.0, 0.5, 1200.0, 0.018, 150.0, 500.0) | {"reaches": 100}
    peaks = []
    for duration in (1.0, 3.0, 24.0):
        tracemalloc.start()
        hydroxl.transient(**line, duration=duration)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] < peaks[1] + 20_000


def test_seeded_designs_stay_steady_or_say_why_they_cannot_start():
    reasons, steady = ("slack pipe", "cannot carry", "open in steady flow"), 0
    for seed in range(45):
        line, flow = design(seed, ("centrifugal", "positive displacement", "none")[seed % 3])
        if "pump_curve" in line and seed % 2:
            line |= {"speed_control": "flow", "flow": 0.9 * flow}
        result = hydroxl.transient(**line, event="none", reaches=12)
        assert result.surge_pressure < 1 or any(reason in result.status for reason in reasons), seed
        steady += result.surge_pressure < 1
    assert steady >= 25
