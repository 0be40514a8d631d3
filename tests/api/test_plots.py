"""What is drawn is what was calculated."""

import sys

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from pytest import approx

import hydroxl
from tests.api.duty import DESIGN, LINE, SAND, SIGNED, without

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def closed():
    yield
    pyplot.close("all")


def drawn(ax):
    return {line.get_label(): line.get_xydata().T for line in ax.lines}


@pytest.mark.parametrize("inputs", [DESIGN, SIGNED, SIGNED | {"flow": 0.4}, DESIGN | {"pumps_in_series": 2}])
def test_the_curves_cross_at_the_operating_point(inputs):
    result = hydroxl.operating_point(**inputs)
    curves = drawn(result.plot())
    for name in ("pump", "system"):
        assert np.interp(3600 * result.flow, *curves[name]) == approx(result.tdh, rel=1e-3)


def test_a_line_that_stalls_shows_why():
    ax = hydroxl.operating_point(**DESIGN | {"lift": 70}, units="US").plot()
    curves = drawn(ax)
    assert (curves["system"][1] > curves["pump"][1]).all() and len(curves) == 2
    assert ax.get_xlabel() == "flow [gpm]" and ax.figure.get_supxlabel().startswith("Error: ")


def test_slack_flow_runs_down_from_the_summit_and_the_grade_line_then_has_its_usual_slope():
    survey = {"chainage": [0, 400, 900, 1500, 2000], "elevation": [0, 35, 80, 18, 0]}
    result = hydroxl.pressure_profile(**SAND, diameter=0.3, survey=survey, flow=0.25)
    levels, pressures = map(drawn, result.plot())
    assert levels["slack flow"][0] == approx([900, 900 + result.slack_length])
    places, heads = levels["grade line"]
    slopes = np.diff(heads) / np.diff(places)
    assert slopes[2] == approx(-62 / 600) and slopes[3] == approx(slopes[4], rel=0.01)
    assert pressures["running"][1].max() == approx(result.max_pressure / 1000)


def test_each_case_has_its_own_window_above_the_common_one():
    result = hydroxl.envelope({"design": {}, "dilute": {"cv": 0.13}}, **SIGNED)
    alone = hydroxl.envelope(**SIGNED | {"cv": 0.13})
    _, dilute, common = (bar.get_bbox().intervalx / 3.6 for bar in result.plot().patches)
    assert dilute == approx([alone.min_throughput, alone.max_throughput], rel=1e-3)
    assert common == approx([result.min_throughput, result.max_throughput])


@pytest.mark.parametrize("inputs", [SIGNED | {"motor_rating": 1e4}, without(SIGNED, "flow")])
def test_a_window_is_drawn_if_empty_or_without_a_duty(inputs):
    result = hydroxl.envelope(**inputs)
    assert len(result.plot().patches) == len(result.window)


def test_a_transient_and_a_risk():
    main = {"cv": 0, **LINE, "flow": 0.1, "event": "valve closure", "closure_time": 5}
    surge = hydroxl.transient(**main, pump_shutoff_head=110, pump_coefficient=256, reaches=20)
    assert drawn(surge.plot()[0])["highest"][1].max() == approx(surge.max_pressure / 1000)
    odds = hydroxl.risk(**SAND, **LINE, flow=0.18, uncertainty=[["particle_size", 1.5e-4, 3e-4]], samples=256)
    _, ax = pyplot.subplots()
    assert odds.plot(ax=ax) is ax and sum(ax.containers[0].datavalues) == approx(100)


def test_what_cannot_be_drawn_says_why_and_leaves_no_figure():
    for result, chart, words in (
        (hydroxl.operating_point(**DESIGN | {"lift": [5, 10]}), None, "one case at a time"),
        (hydroxl.operating_point(**DESIGN), "window", "it has curves"),
        (hydroxl.operating_point(**without(DESIGN, "diameter")), None, "diameter"),
    ):
        with pytest.raises(hydroxl.InputError, match=words):
            result.plot(chart)
    with pytest.raises(TypeError, match="no chart"):
        hydroxl.slurry_properties(**SAND).plot()
    assert not pyplot.get_fignums()


def test_without_matplotlib_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match=r"hydroxl\[plot\]"):
        hydroxl.operating_point(**DESIGN).plot()


def test_each_rating_is_drawn_over_its_own_pipe():
    route = {"length": [300, 300, 400], "pressure_rating": [30e5, 30e5, 15e5]}
    ax = hydroxl.pressure_profile(**without(DESIGN, "length"), sections=route).plot("pressures")
    ratings, ends, _ = ax.patches[0].get_data()
    assert (ratings / ratings[0], ends) == (approx([1, 1, 0.5]), approx([0, 300, 600, 1000]))
