"""Sieve, laser and rheometer sheets as laboratories send them."""

import pytest
from fluids.particle_size_distribution import ASTM_E11_sieve_list

from hydroxl.cells.grids import transposed
from hydroxl.cells.tables.openings import MESHES
from hydroxl.cells.values import CellError
from tests.cells.lines import call, read, why

MM, MICRONS = [2, 0.85, 0.425, 0.25, 0.075], [2000, 850, 425, 250, 75]
NUMBERS, TYLER = [10, 20, 40, 60, 200], [9, 20, 35, 60, 200]
PASSING, RETAINED, GRAMS = [100, 90, 60, 30, 5], [0, 10, 30, 30, 25, 5], [0, 50, 150, 150, 125, 25]
SIZE, FINER = ["Size (mm)", *MM], ["% passing", *PASSING]
SOLIDS = ["solids_density", 2650, "cv", 0.1]


def d50(rows):
    return call("HT_SLURRY", "d50 [mm]", *SOLIDS, "grading", rows)


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(
    "columns",
    [
        [[*SIZE, "Pan"], ["Mass retained (g)", *GRAMS]],
        [[*SIZE, "Pan"], ["retained (g)", *GRAMS]],
        [[*SIZE, "Receiver"], ["Weight retained", *GRAMS]],
        [[*SIZE, "PAN", "Total"], ["Wt. ret., g", *GRAMS, 501]],
        [[*SIZE, "Total"], ["Mass (g)", *GRAMS[:5], 500]],
        [[*SIZE, "Pan"], ["Cumulative mass retained (g)", 0, 50, 200, 350, 475, 500]],
        [["Size", "mm", *MM, "Pan"], ["Mass retained", "g", *GRAMS]],
        [["Size", "mm", *MM, "Pan"], ["Mass retained", "%", *RETAINED]],
        [SIZE, ["Mass retained (g)", *GRAMS[:5]], FINER],
        [["Sieve No.", *NUMBERS], ["Opening (mm)", *MM], FINER],
        [["Sieve", *(f"#{each}" for each in NUMBERS)], ["Opening (mm)", *MM], FINER],
        [["Sieve #", *NUMBERS, "Pan"], ["Sieve opening mm", *MM, "-"], ["Percent finer", *PASSING, "-"]],
        [["Mesh", *TYLER, "Pan"], ["Microns", *MICRONS, None], ["Wt % retained", *RETAINED]],
        [["Size (in)", 0.079, 0.033, 0.017, 0.01, 0.003], SIZE, ["Size (µm)", *MICRONS], FINER],
        [["Sieve", *(f"No. {number} ({mm} mm)" for number, mm in zip(NUMBERS, MM, strict=True))], FINER],
        [["US mesh", *NUMBERS], FINER],
        [["ASTM Sieve No.", *(f"No. {each}" for each in NUMBERS)], FINER],
        [["Size (Tyler mesh)", *TYLER, -200], ["% retained", *RETAINED]],
        [["U.S. standard sieve", *NUMBERS, "-#200"], ["% retained", *RETAINED]],
        [["Size (um)", *MICRONS], ["% Volume Under", *PASSING]],
        [["Size (um)", *MICRONS], ["Volume in (%)", *RETAINED[:5]], ["Cum. vol. % undersize", *PASSING]],
        [[*SIZE, "<0.075"], ["% retained", *RETAINED]],
        [[*SIZE, "minus 75 µm"], ["Retained on sieve (%)", *RETAINED]],
        [["Size (um)", *MICRONS, -75], ["% retained", *RETAINED]],
        [["Size (um)", *(f"+{each}" for each in MICRONS), "-75"], ["% retained", *RETAINED]],
        [
            ["Size (um)", ">2000", "-2000+850", "-850 +425", "250-425", "75 to 250", "<75"],
            ["% retained", *RETAINED],
        ],
        [["Size (um)", *(-each for each in MICRONS)], FINER],
        [SIZE, ["% passing", 100.02, *PASSING[1:]]],
        [
            [*SIZE, "Pan"],
            ["Mass of sieve (g)", *[400] * 6],
            ["Mass of soil retained (g)", *GRAMS],
            ["% retained", *RETAINED],
            ["Cumulative % retained", 0, 10, 40, 70, 95, 100],
            [*FINER, 0],
        ],
        [
            ["Size (mm)", *MM[:3]],
            ["% under", *PASSING[:3]],
            ["Size (mm)", *MM[3:], None],
            ["% under", 30, 5, None],
        ],
    ],
)
def test_a_sheet_gives_the_same_grading(columns, turn):
    rows = turn(transposed(columns))
    table = read("grading", rows)
    assert table.columns["size"] == pytest.approx([size / 1000 for size in MM])
    assert table.columns["passing"] == pytest.approx([share / 100 for share in PASSING])
    assert d50(rows) == pytest.approx(0.25 * (0.425 / 0.25) ** (2 / 3))


@pytest.mark.parametrize(
    ("columns", "reason"),
    [
        ([["Sieve No.", *NUMBERS], FINER], '"US mesh" or "Tyler mesh"'),
        ([["Size (mesh)", *NUMBERS], FINER], '"US mesh" or "Tyler mesh"'),
        ([["Sieve", *(f"#{each}" for each in NUMBERS)], FINER], '"US mesh" or "Tyler mesh"'),
        ([["Tyler mesh", *NUMBERS], FINER], "check the series"),
        ([SIZE, ["Mass retained (g)", *GRAMS[:5]]], "need the pan"),
        ([[*SIZE, "Pan", "Total"], ["Mass retained (g)", *GRAMS, 600]], "washed out"),
        ([[*SIZE, "<0.038"], ["% retained", *RETAINED]], "only the pan"),
        ([SIZE, ["% passing", 104, *PASSING[1:]]], "104 % but must be from 0 to 100 %"),
        ([["Sizes in mm", "D10", "D50"], [None, 0.1, 0.3]], "names a unit"),
        ([SIZE, ["% Volume In", *RETAINED[:5]]], "sum to 100 %"),
        ([["Size (um)", "850-2000", "425-850"], ["% passing", 90, 60]], "not a range"),
        ([SIZE, ["Size (µm)", *MICRONS[::-1]], FINER], "two columns for size"),
        ([["Size (mm)", CellError.REF, 1], ["% passing", 90, 60]], "row 1: size holds the error #REF!"),
    ],
)
def test_a_sheet_that_leaves_a_doubt(columns, reason):
    assert reason in read("grading", transposed(columns)).reason


def test_us_sieves_are_those_of_astm_e11():
    standard = {each.old_designation: each.opening for each in ASTM_E11_sieve_list}
    for number, opening in MESHES["us_mesh"].items():
        assert standard[f"No. {number:g}".replace(".5", " 1/2")] == pytest.approx(opening)


def test_coarse_sieves_are_in_inches():
    rows = [["US sieve", "% passing"], ['1 1/2"', 100], ["1 in", 90], ["3/8", 70], ["No. 4", 40]]
    assert read("grading", rows).columns["size"] == pytest.approx([0.0381, 0.0254, 0.009525, 0.00475])


@pytest.mark.parametrize("heading", ["Size (phi)", "Phi", "φ", "Grain size, phi"])
def test_phi_sizes(heading):
    assert d50([[heading, "% finer"], [0, 100], [1, 70], [2, 30], [3, 0]]) == pytest.approx(2**-1.5)
    assert d50([[heading, "% coarser"], [-2, 0], ["-1", 50], [0, 100]]) == pytest.approx(2)


@pytest.mark.parametrize("turn", [list, transposed])
@pytest.mark.parametrize(
    "rows",
    [
        [["D10", 1e-4], ["D50", 3e-4], ["D80", 6e-4]],
        [["D10", "0.1 mm"], ["d50", "300 µm"], ["P80", "0.6 mm"]],
        [["D10 (mm)", 0.1], ["D50 (mm)", 0.3], ["D80 (mm)", 0.6]],
        [["Dv(10)", 100, "µm"], ["Dv(50)", 300, "µm"], ["Dv (80)", 600, "µm"]],
        [["Percentile", "Size (µm)"], ["d(0.1)", 100], ["d(0.5)", 300], ["d(0.8)", 600], ["D95", None]],
    ],
)
def test_a_list_of_percentiles(rows, turn):
    columns = read("grading", turn(rows)).columns
    assert columns == {"size": pytest.approx([1e-4, 3e-4, 6e-4]), "passing": (0.1, 0.5, 0.8)}
    assert d50(turn(rows)) == pytest.approx(0.3)


RATES = ["Shear Rate [1/s]", 50, 100, 200, 400]


@pytest.mark.parametrize(
    ("first", "second", "constants"),
    [
        # 15 degrees over 300 rpm, and 20 degrees at none.
        (["RPM", 600, 300], ["Dial reading", 50, 35], [20 * 0.511, 15 * 0.511 / (300 * 1.703)]),
        (["Rotor speed (rpm)", 600, 300], ["θ (deg)", 50, 35], [20 * 0.511, 15 * 0.511 / (300 * 1.703)]),
        (RATES, ["Viscosity [Pa.s]", 0.44, 0.24, 0.14, 0.09], [20, 0.04]),
        (RATES, ["Apparent viscosity cP", 440, 240, 140, 90], [20, 0.04]),
        (RATES, ["Shear Stress (D/cm2)", 220, 240, 280, 360], [20, 0.04]),
        (RATES, ["τ, dyn/cm²", 220, 240, 280, 360], [20, 0.04]),
    ],
)
def test_a_rheometers_export(first, second, constants):
    columns = transposed([first]), transposed([second])
    assert call("HT_RHEOFIT", *columns) == [pytest.approx([*constants, 1])]
    assert why("HT_RHEOFIT", *columns) == "OK"


def test_only_a_fann_viscometers_speed_is_a_shear_rate():
    speeds = [["RPM"], [100], [50]]
    assert "depends on the instrument" in why("HT_RHEOFIT", speeds, [["Viscosity (cP)"], [200], [300]])
    assert why("HT_RHEOFIT", speeds, [["Dial"], [50], [35]]).startswith("Warning: ")


def test_a_table_of_rheology():
    rows = [["% solids (w/w)", "Yield stress (Pa)", "Viscosity, mPa.s"], [50, 5, 20], [60, 40, 80]]
    expected = {"cw": (0.5, 0.6), "yield_stress": (5, 40), "plastic_viscosity": (0.02, 0.08)}
    assert read("rheology", rows).columns == expected
    rows[0][0], rows[1][0], rows[2][0] = "SG", 1.5, 1.6
    assert read("rheology", rows).columns["slurry_density"] == (1500, 1600)
