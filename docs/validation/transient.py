"""Water hammer with column separation, against Bergant and Simpson's measured trace."""

import numpy as np

import hydroxl
from docs.markdown import table
from docs.validation.measured import read
from docs.validation.plots import Parts, Plot, label
from hydroxl.physics.arrays import GRAVITY, Floats

_LENGTH, _BORE, _VELOCITY, _TANK, _RISE, _FRICTION = 37.23, 0.0221, 1.4, 22.0, 2.03, 0.0242
_AIR = 101_325.0
# Each holds one pulse, which starts as the pressure passes 1 MPa.
_PULSES, _RISEN = ((0.0, 0.2), (0.2, 0.6), (0.6, 0.9)), 1000


def rig_trace(reaches: int | None = None) -> tuple[Floats, Floats]:
    """Times, and the absolute pressure at the valve in kPa. The open valve takes the head that friction leaves."""
    valve = (_TANK - _RISE) * 2 * GRAVITY / _VELOCITY**2 - _FRICTION * _LENGTH / _BORE
    rows = hydroxl.transient(
        sections=[{"length": _LENGTH, "lift": _RISE - _TANK}, {"length": 0, "fitting_loss": valve}],
        **{"cv": 0, "pump_type": "none", "suction_head": _TANK, "diameter": _BORE, "wave_speed": 1319},
        **{"friction_coefficient": _FRICTION, "friction_exponent": 0},
        **{"event": "valve closure", "closure_time": 0.009, "duration": 1.0, "reaches": reaches},
    ).table("trace")
    times, pressures = (np.array([row[name] for row in rows], float) for name in ("time", "pressure"))
    return times, (pressures + _AIR) / 1000


def pulses(times: Floats, pressures: Floats) -> tuple[list[float], list[float]]:
    """The three peaks, and the times at which the two cavities collapse."""
    windows = [(times >= start) & (times < end) for start, end in _PULSES]
    collapses = [times[window & (pressures > _RISEN)].min() for window in windows[1:]]
    return [pressures[window].max() for window in windows], collapses


def column_separation() -> Parts:
    measured, ours = read("water_hammer_bergant_simpson", "time_s", "absolute_pressure_kPa"), rig_trace()
    plot = Plot("water-hammer", "Measured and calculated pressure at a valve", "Bergant and Simpson's rig")
    (panel,) = plot.panels
    panel.plot(*measured, "k.", markersize=4, label="measured")
    panel.plot(*ours, label="hydroxl")
    label(panel, "time, s", "absolute pressure at the valve, kPa")
    plot.share_legend()

    (peaks, collapses), (true_peaks, true_collapses) = pulses(*ours), pulses(*measured)
    rows = [
        [f"{order} peak, kPa", f"{true:.0f}", f"{found:.0f}", f"{100 * (found / true - 1):+.1f} %"]
        for order, true, found in zip(("first", "second", "third"), true_peaks, peaks, strict=True)
    ] + [
        [f"{order} collapse, s", f"{true:.2f}", f"{found:.2f}", f"{100 * (found / true - 1):+.0f} %"]
        for order, true, found in zip(("first", "second"), true_collapses, collapses, strict=True)
    ]
    yield "### Water hammer"
    yield (
        f"Water flows at {_VELOCITY} m/s through {_LENGTH} m of pipe with a bore of {1000 * _BORE:.1f} mm, from a tank "
        f"at {_TANK:g} m. A valve shuts in 9 ms, and the column parts. The wave speed is 1319 m/s and the friction "
        f"factor {_FRICTION}. HT_TRANSIENT chooses its own grid, and nothing is tuned to the trace."
    )
    yield plot
    yield table(["", "measured", "hydroxl", "error"], rows)
    yield (
        "The later peaks move by up to a tenth with the grid. Real pulses die away sooner, as friction here is that of "
        "steady flow. No measured trace in a slurry was found."
    )
