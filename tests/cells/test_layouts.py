"""Blocks, tables, header rows and pairs, however they sit on the sheet."""

import numpy as np
import pytest

from hydroxl.cells.arguments import read_named
from hydroxl.cells.values import CellError
from tests.cells.lines import (
    FLOW,
    FLOW_ON_SLURRY,
    LINE,
    PUMP,
    SLURRY,
    TAILINGS,
    WORDS,
    block,
    call,
    errors,
    flow,
    status,
    table,
)  # fmt: skip

REST = block(TAILINGS, "diameter", "length")
SHEET_HEIGHT = 1_048_576


def test_every_form_and_any_mix_of_them():
    header, values = table(TAILINGS)
    assert flow(*[cell for row in block(TAILINGS) for cell in row]) == FLOW
    assert flow(block(TAILINGS)) == FLOW
    assert flow([header, values]) == FLOW
    assert flow([header], [values]) == FLOW
    assert flow([header], [values, values]) == [[FLOW], [FLOW]]
    assert flow([[name] for name in header], [[value] for value in values]) == FLOW
    assert flow(block(SLURRY), table(LINE), [list(PUMP)], [list(PUMP.values())]) == FLOW


@pytest.mark.parametrize(
    "rows",
    [
        [["diameter", 600, "mm"], ["length", 2, "km"]],
        [["diameter", "mm", 600], ["length", "[km]", 2]],
        [["diameter", 600, "mm", "as built"], ["length", 2000, None, "from the survey of 2 May"]],
        [["diameter", 0.6, "as built"], ["length", 2000, "from the survey"]],
        [["diameter", "D", 600, "mm"], ["length", "L", 2000, "m"]],
        [["diameter [mm]", "D", 600], ["length", "L", 2000]],
        [["diameter [mm]", 600, "mm"], ["length", 2000, "-"]],
        [["diameter", "mm", 600, None], ["length", None, 2, "km"]],
        [["Tailings line"], [], ["diameter", 0.6], [None, None], ["length", 2000], ["", " "]],
        [[None, None, None, None], [None, "diameter", None, 0.6], [None, "length", None, 2000]],
        [["Input", "Value", "Unit"], ["Pipe"], ["diameter", 600, "mm"], ["length", 2000, "m"]],
        [["name", "value", "standard error"], ["diameter", 0.6, 0.01], ["length", 2000, 5]],
        [[1, "diameter", 0.6], [2, "length", 2000]],
        [["Pipe", "pipe_material", "steel"], ["Pipe", "diameter", 0.6], ["Pipe", "length", 2000]],
        [["Project", 4711], ["Client", "North mine"], ["diameter", 0.6], ["length", 2000]],
        [["diameter", 0.6], ["length", 2000], ["Bore [mm]", 600]],
        [["diameter", "length"], [0.6, 2000]],
        [["diameter", "length"], ["mm", "km"], [600, 2]],
        [["diameter", "length", "note"], ["[mm]", None, None], [600, 2000, "as built"]],
        [["Tailings line, 2 options"], [], ["diameter", "length"], [0.6, 2000]],
        [[None] * 4, [None, "diameter", None, "length"], [None, 0.6, None, 2000]],
        [["Case", "ID", "Zone", "diameter", "length"], [1, 17, "north", 0.6, 2000]],
        [["case", "diameter", "length"], ["length", 0.6, 2000]],
    ],
)
def test_blocks_and_tables_as_they_are_laid_out(rows):
    assert flow(REST, rows) == FLOW


@pytest.mark.parametrize(
    "rows",
    [
        [["diameter", 0.6]],
        [["diameter"], [0.6]],
        [["diameter"], ["mm"], [600]],
        [["diameter", "600 mm"]],
        [["diameter", 0.6], ["note", "as built"]],
        [["diameter", "note"], [0.6, "as built"]],
        [["case", "diameter"], [1, 0.6]],
        [["model", "monofractional"], ["diameter", 0.6]],
        [["model", "diameter"], ["monofractional", 0.6]],
    ],
)
def test_small_ranges_that_have_one_reading(rows):
    assert flow(block(TAILINGS, "diameter"), rows) == FLOW


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([["diameter", 0.6], [0.5, None]], "as a block or as a table"),
        ([["name", "diameter"], ["length", 100]], "as a block or as a table"),
        ([["diameter", 0.6, 0.5], ["length", 2000, 1000]], "more than one column of numbers"),
        ([["diameter", 0.6], [None, 2000]], "2000 has no label"),
        ([["diameter", "length", None], [0.6, 2000, 10]], "10 has no label"),
        ([["lift", 5], ["diameter", "length"], [0.6, 2000]], "lift"),
        ([[5, "lift", None], [0.6, "diameter", None]], "left of its block's labels"),
        ([["mm", "diameter", 600], ["m", "length", 2000]], "left of its block's labels"),
        ([["diameter", "length"]], "needs a row of values"),
        ([["diameter [mm]", 600, "in"]], "two units"),
        ([["diameter", 600, "mmm"]], '"mmm" is not known'),
        ([["diameter", 600, "milimeters"]], '"milimeters" is not known'),
        ([["diameter", 0.6], ["Bore", 0.5]], "diameter is given twice"),
        ([[0.6], [0.5]], "no input names"),
        ([["flow", "head"], [0, 100], [1, 90], [2, 70]], 'put "pump_curve" before'),
        ([["friction_factor", 0.02], ["lift", 10]], "is a result, not an input"),
    ],
)
def test_ranges_without_one_clear_reading_are_refused(rows, reason):
    assert flow(block(TAILINGS), rows) is CellError.VALUE
    assert reason in status(block(TAILINGS), rows)


def test_a_name_twice_in_a_table_fails_the_rows_that_disagree():
    rows = [["diameter", "bore [mm]"], [0.6, 600], [0.6, 500], [None, 600]]
    assert flow(block(TAILINGS), rows) == [[FLOW], [CellError.VALUE], [FLOW]]


def test_ranges_broadcast_as_excel_arrays_do():
    grid = flow(block(TAILINGS), "length", [[2000], [4000], [-1]], "pump_factor", [[1, 1.165]])
    assert grid[0] == [FLOW, FLOW_ON_SLURRY]
    assert errors(grid) == [[".", "."], ["NA", "."], ["NUM", "NUM"]]
    assert flow(block(TAILINGS), "lift", [[10, 10], [10, 10]]) == [[FLOW, FLOW]] * 2
    assert flow(table(TAILINGS, {}, {}), "pump_factor", [[1, 1.165]]) == [[FLOW, FLOW_ON_SLURRY]] * 2


def test_ranges_that_do_not_broadcast_are_named():
    inputs = block(TAILINGS), "length", [[1], [2]], "lift", [[1], [2], [3]]
    assert flow(*inputs) is CellError.VALUE
    assert "length is 2 × 1, lift is 3 × 1" in status(*inputs)


def test_text_broadcasts_too():
    shares = [["fine_share", 0.85], ["medium_share", 0.1], ["coarse_share", 0.05], ["medium_size", 3e-4]]
    models = [["monofractional", "Polyfractional", "nonesuch"]]
    assert flow(block(TAILINGS), shares, "medium_settling_velocity", 0.03, "model", models) == [
        [FLOW, pytest.approx(1.3074083987, rel=1e-9), CellError.VALUE]
    ]


def test_a_blank_row_gives_a_blank_result_in_its_place():
    header, values = table(TAILINGS)
    blank = [None] * len(header)
    results = call(
        "HT_OPPOINT", [["flow", "status"]], [header, blank, values, [""] * len(header), values, blank]
    )
    assert results == [["", ""], [FLOW, "OK"], ["", ""], [FLOW, "OK"], ["", ""]]
    assert flow([header], [blank]) == status([header], [blank]) == ""


def test_a_row_with_only_a_name_is_not_blank():
    assert errors(flow(REST, [["case", "diameter", "length"], ["A", None, None], ["B", 0.6, 2000]])) == [
        ["VALUE"],
        ["."],
    ]


def whole_column(rows):
    return rows + [[None] * len(rows[0])] * (SHEET_HEIGHT - len(rows))


def test_whole_column_references():
    assert flow(whole_column(block(TAILINGS))) == FLOW
    assert flow(whole_column(table(TAILINGS, {}, {}))) == [[FLOW], [FLOW]]


def test_whole_columns_that_end_at_different_rows_stay_in_step():
    factors = whole_column([["pump_factor"], [1.165]])
    assert flow(whole_column(table(TAILINGS, {}, {})), factors) == [[FLOW_ON_SLURRY], [""]]
    assert flow(table(TAILINGS, {}, {}), "pump_factor", factors[1:]) == [[FLOW_ON_SLURRY], [FLOW]]


def test_python_may_give_tuples_arrays_and_flat_rows():
    assert flow(tuple(map(tuple, block(TAILINGS))), "length", np.int64(2000)) == FLOW
    assert flow(block(TAILINGS), "length", np.array([[2000.0], [2000.0]])) == [[FLOW], [FLOW]]
    assert flow(block(TAILINGS), "pump_factor", [1, 1.165]) == [[FLOW, FLOW_ON_SLURRY]]
    assert flow(block(TAILINGS), "length", [[2000], [{}]]) == [[FLOW], [CellError.VALUE]]


def test_a_large_table_gives_each_row_its_own_result():
    odd = {7: {"cv": True}, 800: {"length": "2 km"}, 801: {"lift": CellError.REF}, 802: {"cv": "1_0"}}
    results = flow(table(TAILINGS, *(odd.get(row, {}) for row in range(1000))))
    failed = {row: errors(cell) for row, [cell] in enumerate(results) if cell != FLOW}
    assert failed == {7: "VALUE", 801: "REF", 802: "VALUE"}


@pytest.mark.parametrize(
    "arguments",
    [
        [[["speed_control", "flow"], ["flow", 0.3], ["cv", 0.1]]],
        [[["flow", 0.3, "m3/s"], ["cv", 0.1, None], ["Speed control", "Flow", None]]],
        [[["Input", "Value"], ["cv", 0.1], ["speed_control", "flow"], ["flow", 0.3]]],
        [[["speed_control", "flow", "cv"], ["flow", 0.3, 0.1]]],
        [[["cv", "flow", "speed_control"]], [[0.1, 0.3, "flow"]]],
        [[["speed_control"], ["flow"], ["cv"]], [["flow"], [0.3], [0.1]]],
        [[["speed_control", "flow"]], "flow", 0.3, "cv", 0.1],
        [[["speed_control"], ["flow"]], "flow", 0.3, "cv", 0.1],
        ["speed_control", "flow", [["speed_control", "flow", "cv"], [None, 0.3, 0.1]]],
        ["speed_control", "flow", [["speed_control", None], ["flow", 0.3], ["cv", 0.1]]],
    ],
)
def test_a_choice_that_is_also_a_label(arguments):
    assert read_named(WORDS, arguments).inputs == {"speed_control": "flow", "flow": 0.3, "cv": 0.1}


def test_a_long_column_of_such_choices():
    cases = read_named(WORDS, [[["cv", "speed_control"], *[[0.1, "flow"]] * 300]])
    assert cases.shape == (300, 1)
    assert set(cases.inputs["speed_control"].values.ravel()) == {"flow"}
