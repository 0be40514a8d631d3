"""The expected fingerprints are those that release 0.1.0 gives."""

import pytest

from udf_registry import HT_CHECK

LINE = ["solids_density", 2650, "cv", 0.1, "d50", 2e-4, "diameter", 0.2, "length", 500]
CURVE = [["Flow (m3/h)", "Head (m)"], [0, 50], [100, 48], [200, 42], [300, 32]]
EFFICIENCIES = [["Efficiency (%)", "Power (kW)"], [0, 15], [55, 24], [72, 32], [69, 38]]


def fingerprint(column=(), *inputs):
    curve = [[*row, *column[at : at + 1]] for at, row in enumerate(CURVE)]
    return HT_CHECK("fingerprint", *LINE, "pump_curve", curve, *inputs)


@pytest.mark.parametrize("column", [(), ("Pump", *["8/6"] * 4)])
def test_a_column_that_was_passed_over(column):
    assert fingerprint(column) == "F031-E17A-5DC3"


@pytest.mark.parametrize("remark", [["Pump", "Warman"], ["Pump type", "centrifugal"], ["P80", "TBC"]])
def test_a_remark_under_a_label_that_has_become_an_input(remark):
    assert fingerprint((), [["lift", 3], remark]) == "B3FD-E35E-B653"


def test_with_a_newer_input_they_count():
    powers = [("Power (kW)", 15, 24, 32, last) for last in (38, 39)]
    speeds = [("curve_speed", 1450, "pump_speed", speed) for speed in (1400, 1450)]
    assert len({fingerprint(power, *speed) for power in powers for speed in speeds}) == 4


def test_a_power_column_that_only_repeats_the_efficiency():
    rows = [[*row, *more] for row, more in zip(CURVE, EFFICIENCIES, strict=True)]
    assert HT_CHECK("fingerprint", *LINE, "pump_curve", rows) == "08A4-891A-5128"
