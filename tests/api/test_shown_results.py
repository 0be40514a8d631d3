"""Frames, dictionaries and a notebook's table."""

import re
import sys

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import hydroxl
from tests.api.duty import DESIGN, LINE, SAND, SIGNED
from udf_registry import HT_CHECK, HT_PROFILE

GALLONS_A_MINUTE = 231 * 0.0254**3 / 60


def test_a_frame_keeps_the_index_of_a_series():
    lengths = pd.Series([1000, 9000], index=pd.Index(["near", "far"], name="dam"))
    result = hydroxl.operating_point(**DESIGN | {"length": lengths})
    frame = result.to_frame()
    assert frame.index.equals(lengths.index)
    assert frame["flow [m3/s]"].to_numpy() == approx(result.flow, nan_ok=True)
    assert frame["status"].tolist() == result.status.tolist()
    assert "motor_power [W]" not in frame  # there is no efficiency
    chosen = result.to_frame("flow [L/s]", "regime")
    assert list(chosen) == ["flow [L/s]", "regime", "status"]
    assert chosen.loc["near", "flow [L/s]"] == approx(1000 * result.flow[0])


def test_series_that_disagree_lend_no_index():
    first, second = pd.Series([5, 10], ["a", "b"]), pd.Series([900, 1000], ["b", "a"])
    assert list(hydroxl.operating_point(**DESIGN | {"lift": first, "length": second}).to_frame().index) == [
        0,
        1,
    ]


def test_crossed_cases_are_numbered_along_each_axis():
    result = hydroxl.operating_point(
        **DESIGN | {"lift": [[5], [10]], "length": pd.Series([900, 1000], ["a", "b"])}
    )
    assert result.to_frame("flow").loc[(1, "a"), "flow [m3/s]"] == result.flow[1, 0]


def test_units_change_what_is_shown_and_nothing_else():
    plain, result = hydroxl.operating_point(**DESIGN), hydroxl.operating_point(**DESIGN, units="US")
    assert result.to_dict() == plain.to_dict() and result.flow == plain.to_dict()["flow"]
    assert result.to_frame()["flow [gpm]"][0] == approx(plain.flow / GALLONS_A_MINUTE)
    assert "flow [gpm]" in result._repr_html_()
    assert hydroxl.design_check(**SIGNED, units="US").table() == hydroxl.design_check(**SIGNED).table()


@pytest.mark.parametrize("units", ["SI", "metric", "US"])
@pytest.mark.parametrize(
    ("function", "formula"), [(hydroxl.design_check, HT_CHECK), (hydroxl.pressure_profile, HT_PROFILE)]
)
def test_one_case_gives_the_table_of_the_sheet(function, formula, units):
    frame = function(**SIGNED, units=units).to_frame()
    # A sheet doubts a bare length beside US units, but a keyword is always in SI.
    labels = {name: f"{name} [m]" for name in ("diameter", "length", "lift", "particle_size", "suction_head")}
    labels["npsh_required"] = "npsh_required [m]"
    pairs = [each for name, value in SIGNED.items() for each in (labels.get(name, name), value)]
    header, *rows = formula("all", *pairs, "units", units)
    assert list(frame) == header
    assert frame.astype(object).fillna("").to_numpy().tolist() == rows


def test_an_output_that_is_asked_for_and_fails_is_in_the_status():
    result = hydroxl.operating_point(**DESIGN)
    assert result.to_dict("motor_power")["status"] == result.why("motor_power") != "OK"
    for ask in (result.to_dict, result.to_frame):
        with pytest.raises(hydroxl.InputError, match='did you mean "velocity"'):
            ask("velocty")


def test_a_notebook_shows_the_first_of_many_cases_and_escapes_text():
    lifts = pd.Series(np.linspace(0, 10, 500), [f"<i>{at}" for at in range(500)])
    result = hydroxl.operating_point(**DESIGN | {"lift": lifts})
    page = result._repr_html_()
    assert page.count("<tr>") == 41 and "of 500 rows" in page and "<i>" not in page
    assert re.findall(r">([^<]*)</td>", page)[:3] == ["&lt;i&gt;0", result.status[0], f"{result.flow[0]:.4g}"]


@pytest.mark.parametrize("function", ["operating_point", "design_check", "risk", "envelope", "transient"])
@pytest.mark.parametrize("lift", [1, [1, 2], []])
def test_a_notebook_shows_the_reason_for_a_failure(function, lift):
    assert ("Error: " in getattr(hydroxl, function)(lift=lift)._repr_html_()) == (lift != [])


def test_a_notebook_shows_every_output_of_one_case():
    result = hydroxl.operating_point(**SIGNED, curve_speed=600, impeller_diameter=0.9)
    assert result._repr_html_().count("<tr>") - 1 == len(result.to_dict()) > 40


def test_several_percentiles_are_those_of_each():
    spreads = [["particle_size", 0.15e-3, 0.3e-3]]
    odds = hydroxl.risk(**SAND, **LINE, flow=[0.2, 0.25], uncertainty=spreads, samples=256)
    several = odds.percentile("head", [10, 50, 90])
    assert several.tolist() == [odds.percentile("head", each).tolist() for each in (10, 50, 90)]
    for percents in ([50, 100], [], "50"):
        with pytest.raises(hydroxl.InputError, match="above 0 and below 100"):
            odds.percentile("head", percents)


def test_without_pandas_a_frame_says_what_to_do(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="needs pandas"):
        hydroxl.operating_point(**DESIGN).to_frame()
