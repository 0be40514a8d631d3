"""What water hammer refuses, what it doubts, and what HT_CHECK makes of it."""

import numpy as np
import pytest

import hydroxl
from hydroxl.functions import FUNCTIONS
from tests.transients.lines import TAILINGS, WATER, WEIGHT, pumped, surveyed, tank_and_valve

TRIP = pumped() | {"pump_inertia": 60.0, "reaches": 25}
CLOSURE = tank_and_valve(600.0, 0.5, 1200.0, 0.018, 150.0, 500.0) | {"closure_time": 3.0, "reaches": 25}
PISTON = WATER | {
    "length": 3000.0,
    "diameter": 0.2,
    "lift": 100.0,
    "flow": 0.04,
    "pump_type": "positive displacement",
}
SPOOL = [
    {"length": 5000.0, "lift": -150.0, "wave_speed": 300.0},
    {"length": 3.0},
    {"length": 0.0, "fitting_loss": 9e3},
]


def without(inputs, *names):
    return {name: value for name, value in inputs.items() if name not in names}


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        (without(TRIP, "event"), "event is missing"),
        (without(TRIP, "curve_speed"), "curve_speed is missing"),
        (without(TRIP, "pump_efficiency"), "pump_efficiency is missing"),
        (without(TRIP, "pump_shutoff_head", "pump_coefficient") | {"flow": 0.2}, "pump_curve is missing"),
        (TRIP | {"check_valve": "no"}, "flow would reverse through a pump"),
        (TRIP | {"relief_diameter": 0.1, "relief_pressure": 5e5}, "the relief is open in steady flow"),
        (TRIP | {"relief_diameter": 0.1}, "relief_set_pressure or relief_pressure is missing"),
        (TRIP | {"branches": [{"from": "a", "to": "b", "length": 5.0}]}, "not for branches"),
        (
            TAILINGS
            | {
                "carrier": "air",
                "model": "kril",
                "length": 50.0,
                "diameter": 0.1,
                "velocity": 20.0,
                "event": "pump trip",
            },
            "liquids only",
        ),
        (CLOSURE | {"event": "pump trip"}, "no pump to trip"),
        (TRIP | {"gland_flow": 0.02}, "one slurry at one flow"),
        (TRIP | TAILINGS | {"cv": None, "water_to": 500.0}, "one slurry at one flow"),
        (
            PISTON | {"pump_type": "none", "lift": -60.0, "flow_regime": "part-full", "event": "none"},
            "part-full",
        ),
        (CLOSURE | {"flow": 0.1}, "slack pipe"),
        (CLOSURE | {"flow": 1.0}, "gravity cannot carry this flow"),
        (CLOSURE | {"closing_valve": "section 1"}, "which is a pipe"),
        (CLOSURE | {"closure_curve": [(0.0, 0.6), (5.0, 0.0)]}, "start at an opening of 1"),
        (CLOSURE | {"closure_curve": [(0.0, 1.0), (5.0, 0.5), (4.0, 0.0)]}, "must rise"),
        (CLOSURE | {"closure_time": -1.0}, "closure_time is -1"),
        (PISTON | {"event": "valve closure"}, "relief_pressure is missing"),
        (PISTON | {"event": "pump trip"}, "stop_time is missing"),
        (surveyed(0) | {"event": "valve closure", "closing_valve": "Chokee"}, 'did you mean "Choke"'),
        (surveyed(0) | {"event": "pump trip", "tripped_station": "Bend"}, "has no running pump"),
    ],
)
def test_what_cannot_be_calculated_is_an_error_with_its_reason(inputs, reason):
    result = hydroxl.transient(**inputs)
    assert np.isnan(result.max_pressure)
    assert result.status.startswith("Error") and reason in result.status


@pytest.mark.parametrize(
    "size", [{"duration": 1e6}, {"reaches": 1e7}, {"closure_time": np.linspace(1, 9, 20_000)}]
)
def test_too_much_work_is_refused_before_it_starts(size):
    assert "the work that one call may do" in np.ravel(hydroxl.transient(**CLOSURE | size).status)[0]


@pytest.mark.parametrize(
    ("inputs", "doubt"),
    [
        (CLOSURE | {"duration": 0.8}, "may not have passed"),
        (CLOSURE | {"closure_time": 0.1, "duration": 1.5}, "still parted"),
        (surveyed(6) | {"event": "valve closure", "closing_valve": "Bend", "reaches": 12}, "the line drains"),
        (CLOSURE | {"pressure_rating": 2e6}, "above the rating"),
        (without(CLOSURE, "closure_time") | {"sections": SPOOL}, "a short pipe beside it"),
        (TRIP | {"lift": 5.0, "pump_coefficient": 1000.0, "pump_inertia": 2.0}, "past zero head"),
        (TRIP | {"air_volume": 60.0, "friction_coefficient": 0.002}, "flows back in at the outlet"),
        (surveyed(0) | {"event": "valve closure", "closure_time": 9.0, "reaches": 4}, "has not converged"),
    ],
)
def test_a_doubtful_result_says_why(inputs, doubt):
    assert doubt in hydroxl.transient(**inputs).status


def test_a_named_station_trips_alone():
    line = surveyed(3) | {"event": "pump trip", "stop_time": 2.0, "reaches": 25, "trace_chainage": 1000.0}
    assert np.ptp([row["pressure"] for row in hydroxl.transient(**line, tripped_station="Booster").trace]) < 1
    assert np.ptp([row["pressure"] for row in hydroxl.transient(**line).trace]) > 10 * WEIGHT


def test_a_cell_gives_a_sweep_and_the_tables():
    block = [list(pair) for pair in (pumped() | {"event": "valve closure", "pressure_rating": 1.6e6}).items()]
    call = FUNCTIONS["HT_TRANSIENT"].call
    ratios = np.ravel(call("max_rating_ratio", block, "closure_time", [[2.0], [20.0], [200.0]]))
    assert ratios[0] > ratios[1] > 1 > ratios[2]
    header, *rows = call("envelope", block, "closure_time", 20, "units", "metric")
    assert header[3:] == ["max_pressure [kPa]", "min_pressure [kPa]", "pressure_rating [kPa]"]
    assert max(row[3] / row[5] for row in rows) == pytest.approx(ratios[1])


def test_the_check_holds_the_event_s_peak_against_the_rating():
    line = CLOSURE | {"pressure_rating": 4e6}
    check, estimate = hydroxl.design_check(**line), hydroxl.design_check(**without(line, "event", "reaches"))
    assert check.pressure_value == hydroxl.transient(**line).max_pressure != estimate.pressure_value
    assert [row["check"] for row in check.table()] == [row["check"] for row in estimate.table()]


def test_a_line_that_parts_on_a_trip_fails_until_it_has_a_vessel():
    line = pumped() | {"pump_inertia": 2.0, "pressure_rating": 4e6, "reaches": 50}
    steady = hydroxl.design_check(**without(line, "event", "pump_inertia", "reaches"))
    parted, mended = hydroxl.design_check(**line), hydroxl.design_check(**line, air_volume=2.0)
    assert "pump trip" in steady.not_examined and "pump trip" not in mended.not_examined
    assert (parted.verdict, parted.least_pressure_verdict) == ("FAIL", "FAIL")
    assert parted.table()[6]["verdict"] == "FAIL" and mended.table()[6]["verdict"] == "PASS"


def test_a_worn_wall_collapses_under_a_vacuum_that_a_new_one_bears():
    line = tank_and_valve(1000.0, 0.4, 1000.0, 1e-4, 97.0, 1900.0) | {
        "wall_thickness": 0.006,
        "pressure_rating": 2e7,
    }
    new, worn = hydroxl.design_check(**line), hydroxl.design_check(**line, wear_allowance=0.0045)
    assert -0.9e5 < new.least_pressure_value < -0.2e5 and new.least_pressure_verdict == "PASS"
    assert worn.least_pressure_verdict == "FAIL"
    assert worn.least_pressure_limit == pytest.approx(-207e9 / 0.91 * (1.5 / 406) ** 3, rel=0.05)


def test_an_event_that_cannot_be_calculated_never_passes_and_hides_no_failure():
    line = without(pumped(), "pump_efficiency")
    assert hydroxl.design_check(**line, pressure_rating=4e6).pressure_verdict == "NOT CHECKED"
    assert hydroxl.design_check(**line, pressure_rating=1e6).pressure_verdict == "FAIL"
