"""Water hammer against exact solutions, worked cases, another solver and a measurement."""

from math import pi

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import hydroxl
from benchmarks.transients import Closure, Pipe
from docs.validation.transient import pulses, rig_trace
from hydroxl.transients.devices import thorley_inertia
from tests.transients.lines import PASTE, WEIGHT, G, column, pumped, tank_and_valve

AREA = pi / 16


def sudden(tank=150.0, velocity=1.0):
    return tank_and_valve(1000.0, 0.5, 1000.0, 1e-9, tank, 2 * G * tank / velocity**2)


def test_a_sudden_closure_gives_joukowsky_s_square_wave():
    result = hydroxl.transient(**sudden(), reaches=100)
    times, heads = column(result.trace, "time"), column(result.trace, "pressure") / WEIGHT
    for start, head in ((0, 251.937), (2, 48.063), (4, 251.937), (6, 48.063)):
        assert heads[(times > start + 0.1) & (times < start + 1.9)] == pytest.approx(head, rel=1e-3)
    assert (result.max_chainage, result.max_cavity, result.round_trip) == (1000, 0, 2)


def test_the_worked_timed_closure():
    line = tank_and_valve(600.0, 0.5, 1200.0, 0.018, 150.0, (AREA / 0.009) ** 2)
    result = hydroxl.transient(**line, closure_time=2.1, closure_exponent=1.5, reaches=100)
    found = result.flow, result.trace[0]["pressure"] / WEIGHT, result.max_pressure / WEIGHT, result.max_time
    assert found == pytest.approx((0.47753, 143.488, 285.21, 1.085), rel=1e-3)
    assert (result.min_pressure / WEIGHT, result.min_time) == pytest.approx((92.87, 2.625), rel=2e-3)
    assert result.status == "OK"


def test_the_worked_pump_trip():
    inertia = 4 * WEIGHT * 0.22767 * 96.73 / 0.8 / (1450 * pi / 30) ** 2
    result = hydroxl.transient(**pumped(), pump_inertia=inertia, reaches=100)
    unthinned = hydroxl.transient(**pumped(), pump_inertia=inertia, reaches=100, duration=7.5).trace
    times, heads, flows = (column(unthinned, name) for name in ("time", "pressure", "flow"))
    heads /= WEIGHT
    assert (result.flow, heads[0]) == pytest.approx((0.22767, 96.73), rel=1e-3)
    assert (heads.min(), times[heads.argmin()]) == pytest.approx((14.34, 7.08), rel=5e-3)
    assert (result.max_pressure / WEIGHT, result.max_time) == pytest.approx((144.13, 11.1), rel=1e-3)
    assert times[flows < 1e-9][0] == pytest.approx(7.1, abs=0.025)


def test_thorley_s_worked_inertia():
    assert thorley_inertia(100e3, 1450) == pytest.approx(1.06 + 2.26, abs=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_seeded_closures_agree_with_rthym_moc(seed):
    random = np.random.default_rng(seed)
    sizes = [
        (int(random.integers(20, 80)), *random.uniform((0.25, 300, 0.012), (0.45, 1250, 0.025)))
        for _ in range(1 + seed % 3)
    ]
    pipes = [Pipe(*size) for size in sizes]
    closure = Closure([*pipes, pipes[-1]._replace(reaches=10)], random.uniform(0.03, 0.08), 400.0, 0.01, 8.0)
    time = random.uniform(0.3, 4)
    times, heads = closure.by_rthym(time)
    trace = hydroxl.transient(**closure.inputs(), closure_time=time).trace[:-1]
    ours, theirs = column(trace, "pressure") / WEIGHT, np.interp(column(trace, "time"), times, heads)
    assert abs(ours - theirs).max() < 0.01 * np.ptp(heads)
    assert (ours.max(), ours.min()) == pytest.approx((heads.max(), heads.min()), abs=0.005 * np.ptp(heads))


def test_the_measured_column_separation(measurements):
    rows = measurements("water_hammer_bergant_simpson.csv")
    peaks, collapses = pulses(column(rows, "time_s"), column(rows, "absolute_pressure_kPa"))
    found, times = pulses(*rig_trace())
    assert found[:2] == pytest.approx(peaks[:2], rel=0.03)
    assert peaks[2] < found[2] < 1.15 * peaks[2]
    assert times == pytest.approx(collapses, abs=0.01)


def test_a_cavity_grows_as_the_waves_say_it_must():
    """With no friction, each crossing of the pipe takes the tank's absolute head over a/g off the flow."""
    result = hydroxl.transient(**sudden(tank=40.0, velocity=1.0), reaches=100, duration=5.0)
    slowing = (40 * WEIGHT + 101_325 - 2339) / 1e6
    assert result.max_cavity == pytest.approx(AREA * (1 - slowing) * 2, rel=0.02)
    assert (result.cavity_chainage, result.min_time) == pytest.approx((1000, 2), abs=0.03)
    assert result.min_pressure == pytest.approx(2339 - 101_325, abs=5)


def test_an_air_vessel_swings_as_a_rigid_column_does():
    area, air = pi / 4 * 0.4**2, 6.0
    line = pumped() | {
        "pump_inertia": 1e-4,
        "air_volume": air,
        "wave_speed": 5000.0,
        "reaches": 12,
        "duration": 50,
    }
    result = hydroxl.transient(**line)

    def pressure(volume):
        return (96.73 * WEIGHT + 101_325) * (air / volume) ** 1.2 - 101_325

    def rates(_, state):
        flow, volume = state
        friction = 0.02 * 2000 / 0.4 * 500 * flow * abs(flow) / area**2
        return (pressure(volume) - 80 * WEIGHT - friction) * area / 2e6, flow

    volumes = solve_ivp(rates, (0, 50), (0.22767, air), max_step=0.1).y[1]
    expected = volumes.max(), pressure(volumes.min()), pressure(volumes.max())
    least = column(result.trace, "pressure").min()
    assert (result.max_air_volume, result.max_pressure, least) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("kind", "bore"), [("valve", 0.2), ("valve", 0.04), ("rupture disc", 0.04)])
def test_a_relief_cuts_the_wave_by_what_it_passes(kind, bore):
    setting = 170 * WEIGHT
    relief = {"relief_diameter": bore, "relief_set_pressure": setting, "relief_type": kind}
    result = hydroxl.transient(**sudden(), **relief, duration=1.5)
    # p = p0 + ρ·a·(V − q/A), with q = 0.6·(π/4)·d²·√(2p/ρ).
    passing = 1e6 * 0.6 * pi / 4 * bore**2 * (2 / 1000) ** 0.5 / AREA
    peak = max(max(np.roots([1, passing, -150 * WEIGHT - 1e6])) ** 2, setting)
    assert result.max_pressure == pytest.approx(peak, rel=1e-4)
    assert result.relief_volume == pytest.approx(1.5 * AREA * (1 - (peak - 150 * WEIGHT) / 1e6), rel=1e-3)


def test_a_burst_disc_stays_open_where_a_valve_shuts_again():
    relief = sudden() | {"relief_diameter": 0.08, "relief_set_pressure": 170 * WEIGHT, "duration": 30.0}
    valve, disc = (
        hydroxl.transient(**relief, relief_type=kind).trace[-1]["flow"] for kind in ("valve", "rupture disc")
    )
    assert valve == pytest.approx(0, abs=1e-9)
    assert disc == pytest.approx(0.6 * pi / 4 * 0.08**2 * (2 * G * 150) ** 0.5, rel=0.005)


@pytest.mark.parametrize(
    "slurry", [PASTE, {"solids_density": 2650.0, "cw": 0.3, "particle_size": 1e-4, "model": "wilson"}]
)
def test_a_slight_throttling_ends_at_the_slurry_s_own_steady_flow(slurry):
    def line(valve):
        rows = [
            {"length": 800.0, "lift": -200.0 if slurry is PASTE else -60.0},
            {"length": 0.0, "fitting_loss": valve},
        ]
        return slurry | {"sections": rows, "diameter": 0.25, "pump_type": "none", "suction_head": 20.0}

    stroke = {"time": [0.0, 5.0], "opening": [1.0, 0.98]}
    result = hydroxl.transient(
        **line(40.0), event="valve closure", closure_curve=stroke, duration=100, reaches=25
    )
    settled = hydroxl.operating_point(**line(40 / 0.98**2)).flow
    assert result.flow - result.trace[-1]["flow"] == pytest.approx(result.flow - settled, rel=0.015)


def test_a_paste_comes_to_rest_and_keeps_no_more_than_its_yield_pressure():
    line = PASTE | {"length": 1500.0, "diameter": 0.2, "flow": 0.02, "pump_type": "positive displacement"}
    result = hydroxl.transient(
        **line, event="pump trip", stop_time=20.0, trace_chainage=750.0, duration=40, reaches=25
    )
    times, pressures, flows = (column(result.trace, name) for name in ("time", "pressure", "flow"))
    assert flows[times > 30] == pytest.approx(0, abs=2e-3 * 0.02)
    # Buckingham's loss tends to 4/3 of the yield stress's as the plug shrinks.
    assert 0.9 < pressures[-1] / (4 * 120 * 750 / 0.2) < 4 / 3
