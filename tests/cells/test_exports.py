"""The headings and units of instruments' exports and makers' data sheets."""

import numpy as np
import pytest
from scipy.stats import lognorm

from hydroxl.cases.given import Unreadable
from hydroxl.cells.arguments import read_named
from hydroxl.cells.grids import transposed
from tests.cells.lines import WORDS, call, read

EDGES, SHARES = [100, 115, 132, 152, 175], [10, 40, 40, 10]
EITHER_WAY = pytest.mark.parametrize("step", [1, -1])


def sizes(columns, step=1):
    """The d50, and what was said in reading the sheet."""
    header, *rows = transposed(columns)
    grading = ["grading", [header, *rows[::step]]]
    said = " ".join(warning for _, warning in read_named(WORDS, grading).warnings)
    table = read(*grading)
    d50 = call("HT_SLURRY", "d50 [um]", "solids_density", 2650, "cv", 0.1, *grading)
    return [d50, table.reason if isinstance(table, Unreadable) else said or "OK"]


@EITHER_WAY
@pytest.mark.parametrize(
    "columns",
    [
        [["Size (µm)", *EDGES], ["% Volume In", None, *SHARES]],
        [["Size (µm)", *EDGES], ["Volume In %", *SHARES, None]],
        [["Channel Diameter (Lower) um", *EDGES], ["Diff. Volume %", *SHARES, 0]],
        [["Lower (µm)", *EDGES[:-1]], ["Upper (µm)", *EDGES[1:]], ["Volume (%)", *SHARES]],
        [["From (µm)", *EDGES[:-1]], ["To (µm)", *EDGES[1:]], ["% retained", *SHARES]],
        [
            ["Size Low (µm)", *EDGES[:-1]],
            ["In %", *SHARES],
            ["Size High (µm)", *EDGES[1:]],
            ["Under %", 10, 50, 90, 100],
        ],
        [["Size (µm)", "100-115", "115-132", "132-152", "152-175"], ["Frequency (%)", *SHARES]],
        [["Size (µm)", "Pan", *EDGES[1:]], ["Frequency (%)", *SHARES, 0]],
    ],
)
def test_a_laser_export_whose_edges_can_be_told(columns, step):
    assert sizes(columns, step) == [pytest.approx(132), "OK"]


@EITHER_WAY
def test_an_edge_that_cannot_be_told_is_reported(step):
    d50, status = sizes([["Size (µm)", *EDGES, 200], ["% Volume In", 0, *SHARES, 0]], step)
    assert d50 == pytest.approx(132)
    assert all(f'"{edge} size"' in status for edge in ("upper", "lower", "mid"))


@EITHER_WAY
@pytest.mark.parametrize("edge", ["upper", "lower", "mid"])
def test_each_heading_in_that_hint_gives_the_true_median(edge, step):
    edges = np.geomspace(1, 3000, 61)
    shares = 100 * np.diff(lognorm(0.6, scale=87).cdf(edges))
    stated = {"upper": edges[1:], "lower": edges[:-1], "mid": np.sqrt(edges[1:] * edges[:-1])}[edge]
    columns = [[f"{edge} size (µm)", *stated.tolist()], ["% Volume In", *shares.round(2).tolist()]]
    assert sizes(columns, step) == [pytest.approx(87, rel=0.002), "OK"]


SIEVES, PASSING = [2, 1, 0.5, 0.25], [100, 80, 40, 10]


@pytest.mark.parametrize(
    "columns",
    [
        [["Sieve", "size (mm)", *SIEVES], ["Percent", "passing", *PASSING]],
        [["Sieve size", "(mm)", *SIEVES, "Receiver/pan"], ["Mass", "retained (g)", 0, 20, 40, 30, 10]],
        [
            ["Sieve", "mm", *SIEVES, "Pan"],
            ["Retained", "g", 0, 40, 80, 60, 20],
            [None, "%", 0, 20, 40, 30, 10],
        ],
        [["Sieve", "opening", "mm", *SIEVES], ["Cumulative", "passing", "%", *PASSING]],
        [
            ["Sieve (mm)", *SIEVES],
            ["% Passing", *PASSING],
            ["Specification limits", 100, "70-90", "30-50", "5-15"],
        ],
        [["Sieve (mm)", *SIEVES], ["Lower limit (%)", 100, 70, 30, 5], ["% Passing", *PASSING]],
        [
            ["Sieve (mm)", None, *SIEVES],
            ["% Passing", None, *PASSING],
            ["Limits", "Min", 100, 70, 30, 5],
            [None, "Max", 100, 90, 50, 15],
        ],
    ],
)
def test_a_sieve_sheet_with_a_deep_header_or_limits(columns):
    assert sizes(columns) == [pytest.approx(500 * 2**0.25), "OK"]


def test_limits_are_never_the_grading():
    assert "no passing column" in sizes([["Sieve (mm)", *SIEVES], ["Spec (% passing)", *PASSING]])[1]


def test_makers_headings():
    header = ["Q (l/s)", "ΔH (m)", "Pp (kW)", "NPSHR-values [m]", "Power input P1 (kW)"]
    table = read("pump_curve", [header, [0, 40, 15, 2, 17], [50, 36, 26, 2.5, 29], [100, 24, 37, 4.5, 40]])
    assert table.columns == {
        "flow": (0, 0.05, 0.1), "head": (40, 36, 24), "npsh_required": (2, 2.5, 4.5), "power": (15e3, 26e3, 37e3),
    }  # fmt: skip


@pytest.mark.parametrize(
    ("label", "in_si"),
    [
        ("outlet_pressure [kgf/cm2(g)]", 98066.5),
        ("outlet_pressure [kg/cm²g]", 98066.5),
        ("atmospheric_pressure [kgf/cm2 abs]", 98066.5),
        ("atmospheric_pressure [inHg]", 3386.389),
        ("atmospheric_pressure [in. Hg (a)]", 3386.389),
        ("flow [Mgal/d]", 3785.411784 / 86400),
        ("flow [kL/h]", 1 / 3600),
        ("flow [CMD]", 1 / 86400),
        ("flow [ML/d]", 1000 / 86400),
    ],
)
def test_units(label, in_si):
    assert read(label, 1.0) == pytest.approx(in_si)


@pytest.mark.parametrize(
    "label", ["flow [Mm3/d]", "flow [Mm³/h]", "flow [ml/d]", "outlet_pressure [kgf/cm2(a)]"]
)
def test_a_unit_that_could_be_far_out_is_refused(label):
    assert isinstance(read(label, 1.0), Unreadable)
