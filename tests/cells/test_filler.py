"""What stands in for a missing value is not taken as data, and a row that contradicts itself is reported."""

import numpy as np
import pytest

import hydroxl
from hydroxl.cells.values import CellError
from hydroxl.lines.missing_levels import drops_to_zero, no_data_rows
from hydroxl.media.pump_curve import curves_of
from tests.cells.lines import call, read

POINTS = [[0, 40], [100, 39], [200, 36], [300, 31], [400, 24]]


def duty(output, heading, cells, lift=34.5):
    curve = [
        ["Flow (m3/h)", "Head (m)", heading],
        *([*point, cell] for point, cell in zip(POINTS, cells, strict=True)),
    ]
    line = ("cv", 0, "diameter", 0.25, "length", 100, "lift", lift, "npsh_available", 1)
    return call("HT_OPPOINT", [[output, "status"]], *line, "pump_curve", curve)[0]


def test_an_untested_npsh_is_not_zero():
    needed, status = duty("npsh_required", "NPSHr (m)", [0, 0, 0, 3, 4.5])
    assert needed is CellError.NA
    assert "gives no npsh_required" in status


@pytest.mark.parametrize(
    ("output", "heading", "cells"),
    [
        ("npsh_required", "NPSHr (m)", [0, 2, 0, 3, 4.5]),
        ("shaft_power", "Efficiency (%)", [None, 50, 0, 75, 70]),
        ("shaft_power", "Power (kW)", [15, 20, 0, 34, 38]),
    ],
)
def test_a_zero_in_mid_curve_is_a_blank(output, heading, cells):
    found = duty(output, heading, cells)
    assert isinstance(found[0], float)
    assert found == duty(output, heading, [cell or None for cell in cells])


def test_no_efficiency_at_no_flow_is_true():
    assert isinstance(duty("shaft_power", "Efficiency (%)", [0, 50, 70, 75, 70], lift=39.5)[0], float)


def test_a_head_of_zero_in_mid_curve_is_refused():
    curve = [["Q (m3/h)", "H (m)"], *POINTS[:2], [200, 0], *POINTS[3:]]
    assert "not tested" in call(
        "HT_OPPOINT", "status", "cv", 0, "diameter", 0.25, "length", 100, "pump_curve", curve
    )


@np.errstate(divide="ignore")  # as in every calculation
def test_a_last_head_of_zero_counts_only_if_the_curve_runs_out_to_it():
    def points_used(flows, heads):
        curve = [["Q (m3/h)", "H (m)"], *zip(flows.tolist(), heads.tolist(), strict=True)]
        return len(curves_of(read("pump_curve", list(map(list, curve))))[0].flows)

    chance = np.random.default_rng(24)
    for _ in range(100):
        count, exponent = chance.integers(4, 8), chance.uniform(1.5, 3.5)
        shares = np.linspace(0, 1, count)  # of the flow at run-out
        assert points_used(900 * shares, (60 * (1 - shares**exponent)).round(1)) == count
        shares *= chance.uniform(0.4, 0.7)
        heads = np.append((60 * (1 - shares[:-1] ** exponent)).round(1), 0)
        assert points_used(900 * shares, heads) == count - 1


def test_a_last_row_of_zeros_does_not_extend_the_pumps_data():
    curve = [["Q (m3/h)", "H (m)", "Eff (%)"], [0, 68, 0], [400, 65, 66], [700, 60, 76]]
    line = ([["flow", "status"]], "cv", 0, "diameter", 0.25, "length", 500, "lift", 10, "pump_curve")
    found = call("HT_OPPOINT", *line, [*curve, [1100, 0, 0], [1300, 0, 0]])
    assert found == call("HT_OPPOINT", *line, curve)
    assert "beyond the pump's data" in found[0][1]


def surveyed(levels, *inputs, heading="Elevation (m)", step=500):
    rows = [["Distance (m)", heading], *([step * at, level] for at, level in enumerate(levels))]
    line = ("cv", 0, "diameter", 0.3, "flow", 0.2)
    return call("HT_HEAD", [["max_pressure [bar]", "status"]], *line, "survey", rows, *inputs)[0]


@pytest.mark.parametrize("basis", ["along", "plan"])
@pytest.mark.parametrize("heading", ["Elevation (m)", "Elevation (ft)"])
@pytest.mark.parametrize("mark", [-9999, -999, -32768, 9999, -3.4e38])
def test_a_mark_for_no_data_is_refused(mark, heading, basis):
    pressure, status = surveyed([310, 315, mark, 322, 330], "chainage_basis", basis, heading=heading)
    assert pressure is CellError.NUM
    assert "row 3" in status
    assert "missing value" in status
    assert "chainage_basis" not in status


def test_the_true_level_gives_the_true_pressure():
    # 20 m of lift, and Darcy's 38.8 m of friction at a factor of 0.01427.
    assert surveyed([310, 315, 318, 322, 330]) == [pytest.approx(5.76, abs=0.01), "OK"]


@pytest.mark.parametrize("step", [500, 50])
@pytest.mark.parametrize(
    ("levels", "row"),
    [
        ([310, 315, 0, 322, 330], 3),
        ([310, 0, 0, 322, 330, 331], 2),
        ([310, 0, 0, 322], 2),
        ([0, 0, 318, 322], 1),
        ([310, 315, 0, 0], 3),
        ([0, 315, 318, 322], 1),
        ([310, 315, 318, 0], 4),
    ],
)
def test_a_drop_to_zero_is_reported(levels, row, step):
    assert f"row {row}: a level of 0" in surveyed(levels, step=step)[1]


def test_a_drop_to_zero_is_reported_in_other_forms_of_a_route():
    levels = [310, 315, 0, 322, 330]
    line = ("cv", 0, "diameter", 0.3, "flow", 0.2)
    buried = [
        ["Chainage", "Ground level", "Cover", "lng"],
        *([500 * at, each, 1, 28.1] for at, each in enumerate(levels)),
    ]
    sections = [["Length", "Elevation"], *([500 * bool(at), each] for at, each in enumerate(levels))]
    assert call("HT_HEAD", "status", *line, "survey", buried).count("a level of 0") == 1
    assert call("HT_HEAD", "status", *line, "sections", sections).count("a level of 0") == 1
    points = [[500 * at, each] for at, each in enumerate(levels)]
    assert "a level of 0" in hydroxl.system_head(cv=0, diameter=0.3, flow=0.2, survey=points).status


@pytest.mark.parametrize(
    "levels",
    [
        [310, 315, 120, 322, 330],
        [200, 90, 0, 110, 230],
        [12, 12, 0, 12, 12],
        [0, 0, 30, 30, 30],
        [0, 0, 30, 31],
        [40, 0, 0, 45],
        [90, 0, 0, 200],
        [0, 60, 61, 62],
        [50, 0, 60],
        [9990, 9995, 9999, 10004],
        [-1010, -1004, -999, -990],
    ],
)
def test_a_real_valley_is_sound(levels):
    assert surveyed(levels)[1] == "OK"


def test_seeded_terrain_is_doubted_only_where_a_level_is_blanked():
    chance = np.random.default_rng(24)
    for _ in range(300):
        chainages = np.cumsum(chance.uniform(20, 200, 40))
        levels = np.cumsum(np.convolve(chance.normal(0, 2, 42), np.ones(3), "valid")).round(1)
        on_its_lowest_point = (levels - levels.min()).round(1)
        assert not [*drops_to_zero(chainages, on_its_lowest_point), *no_data_rows(on_its_lowest_point)]
        row, upland = chance.integers(1, 39), on_its_lowest_point + 300
        upland[row] = 0
        assert [at for at, _ in drops_to_zero(chainages, upland)] == [row]


def catalogue(bore):
    return [
        "catalogue",
        [["Name", "OD (mm)", "thk (mm)", "ID (mm)"], ["a", 219.1, 8.2, bore], ["b", 273.1, 9.3, 254.5]],
    ]


@pytest.mark.parametrize("bore", [220.7, 210.9, 192.7])
def test_a_catalogue_row_that_contradicts_itself_is_reported(bore):
    status = call("HT_DIAMETER", "status", "cv", 0, "flow", 0.05, "gradient", 0.02, *catalogue(bore))
    assert f"row 1, diameter is {bore} mm but outer_diameter less two walls is 202.7 mm" in status


def test_a_pipe_that_is_wider_inside_than_outside_is_not_used():
    def velocity(pipe, bore):
        return call(
            "HT_GRADIENT", [["velocity", "status"]], "cv", 0, "flow", 0.05, "pipe", pipe, *catalogue(bore)
        )[0]

    assert velocity("a", 220.7)[0] is CellError.NUM
    assert velocity("b", 220.7)[0] == pytest.approx(0.05 / (np.pi * 0.2545**2 / 4))
    # A maker's mean wall is a little over the least.
    assert velocity("a", 201.7) == [pytest.approx(0.05 / (np.pi * 0.2017**2 / 4)), "OK"]


def test_a_schedule_of_pipes_names_them_by_their_nominal_size():
    rows = [["Nominal Size (in)", "Schedule", "OD (in)", "thk (in)", "Weight (lb/ft)"],
            [6, 40, 6.625, 0.28, 18.97], [8, 40, 8.625, 0.322, 28.55], [10, 40, 10.75, 0.365, 40.48]]  # fmt: skip
    found = call(
        "HT_DIAMETER", [["pipe", "status"]], "cv", 0, "flow", 0.05, "gradient", 0.02, "catalogue", rows
    )
    assert found == [["NPS 8 Sch 40", "OK"]]
