"""Inputs written as in a sheet give what their SI numbers give, and what the sheet gives."""

import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pint
import pytest
from pytest import approx

import hydroxl
from tests.api.duty import CURVE, DESIGN, LINE, SAND, SIGNED, without
from udf_registry import HT_CHECK, HT_OPPOINT

NAN = float("nan")
FLOW = hydroxl.operating_point(**DESIGN).flow


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


def flow_with(*dropped, **changes):
    return hydroxl.operating_point(**without(DESIGN, *dropped) | changes).flow


def test_text_with_a_unit_and_a_synonym():
    assert flow_with("particle_size", diameter="300 mm", length="1 km", cv="15 %", d50="200 µm") == approx(
        FLOW
    )
    assert flow_with("particle_size", d50=0.2e-3) == FLOW
    assert flow_with("diameter", **{"Pipe diameter (mm)": [300, 300]}) == approx([FLOW, FLOW])
    assert flow_with(diameter=[["300 mm"], [0.3]], lift=["10 m", "1000 cm", 10]) == approx(
        np.full((2, 3), FLOW)
    )


def test_pint_quantities(units):
    assert flow_with(diameter=300 * units.mm, cv=15 * units.percent) == approx(FLOW)
    assert flow_with(length=np.array([1, 1]) / 0.201168 * units.furlong) == approx([FLOW, FLOW], rel=1e-5)
    assert flow_with(diameter=[300 * units.mm, 30 * units.cm]) == approx([FLOW, FLOW])
    flows, heads = np.transpose(CURVE)
    curve = {"flow": flows * 3600 * units("m**3/h"), "head": heads * 100 * units.cm}
    assert flow_with(pump_curve=curve) == approx(FLOW)
    warm = units.Quantity(104, "degF")
    assert flow_with(temperature=warm, outlet_pressure=1 * units.bar) == approx(
        flow_with(temperature=40, outlet_pressure=1e5)
    )
    speeds = {"curve_speed": 600, "pump_speed": 630}
    assert flow_with(**speeds | {"pump_speed": 630 * units.rpm}) == approx(flow_with(**speeds))


def test_every_numeric_input_takes_a_pint_quantity_of_its_own_unit(units):
    from hydroxl.api import _sources, question_of
    from hydroxl.cells.units import _parse

    for question in map(question_of, ("optimum", "transient")):
        for name, quantity in question.inputs.items():
            if not (quantity.is_text or quantity.columns or "n" in quantity.unit or quantity.unit == "°C"):
                value = 3 * units.Quantity(units.parse_expression(_parse(quantity.unit, True).expression))
                assert _sources(question, {name: value}, copy=False) == {name: approx(3)}


@pytest.mark.parametrize("unit", ["kg", "dimensionless"])
def test_a_unit_of_the_wrong_kind_is_an_error(units, unit):
    for value in (units.Quantity(0.3, unit), "0.3 kg"):
        result = hydroxl.operating_point(**DESIGN | {"diameter": value})
        assert np.isnan(result.flow) and "wrong kind of unit" in result.status


def test_an_input_twice_or_unknown_is_refused():
    with pytest.raises(hydroxl.InputError, match='particle_size is given twice, once as "d50"'):
        flow_with(d50=0.3e-3)
    with pytest.raises(hydroxl.InputError, match='no input "diamter"; did you mean "diameter"'):
        flow_with(diamter=None)
    with pytest.raises(hydroxl.InputError, match="ambiguous"):
        flow_with(concentration=0.1)


@pytest.mark.parametrize(
    "curve",
    [
        pd.DataFrame(CURVE),
        pd.DataFrame(CURVE, columns=["flow", "head"]).set_index("flow"),
        pd.DataFrame({"Q [L/s]": [0, 150, NAN, 300, 400], "H (m)": [62, 58, NAN, 48, 38]}).convert_dtypes(),
        pd.read_csv(io.StringIO("flow,head\nL/s,m\n0,62\n150,58\n300,48\n400,38"), header=[0, 1]),
        {"flow [L/s]": [0, 150, 300, 400], "head": [62, 58, 48, 38]},
        [[f"{1000 * flow} L/s", head] for flow, head in CURVE],
    ],
)
def test_a_table_in_any_form(curve):
    assert flow_with(pump_curve=curve) == approx(FLOW)


def test_nan_in_a_table_is_a_blank():
    frame = pd.DataFrame({"length [km]": [0.4, 0.6], "rise [m]": [10, 0], "diameter [mm]": [NAN, 280]})
    rows = [{"length": 400, "rise": 10}, {"length": 600, "rise": 0, "diameter": 0.28}]
    assert flow_with("length", "lift", sections=frame) == approx(flow_with("length", "lift", sections=rows))


@pytest.mark.parametrize("count", [1, 2, 400])
def test_a_frame_of_cases_gives_what_the_sheet_gives(count):
    random = np.random.default_rng(count)
    frame = pd.DataFrame(
        {
            "Case": [f"run {at}" for at in range(count)],
            "d50 [mm]": random.uniform(0.15, 0.4, count),
            "Cw [%]": np.where(random.random(count) < 0.3, NAN, random.uniform(15, 35, count)),
            "lift [ft]": np.where(random.random(count) < 0.3, NAN, random.uniform(0, 90, count)),
        },
        index=np.arange(count) + 7,
    )
    result = hydroxl.operating_point(frame, **DESIGN)
    grid = [list(frame), *frame.astype(object).where(frame.notna(), None).to_numpy().tolist()]
    pairs = [each for pair in DESIGN.items() for each in pair]
    flows, statuses = zip(*HT_OPPOINT([["flow", "status"]], *pairs, grid), strict=True)
    assert result.flow == approx([flow if isinstance(flow, float) else NAN for flow in flows], nan_ok=True)
    assert result.status.tolist() == list(statuses)
    assert result.to_frame().index.equals(frame.index)


def test_a_blank_case_keeps_the_keyword_but_nan_in_a_series_fails():
    lifts = pd.Series([10, NAN], name="lift")
    assert hydroxl.operating_point(lifts.to_frame(), **DESIGN).flow == approx([FLOW, FLOW])
    assert flow_with(lift=lifts) == approx([FLOW, NAN], nan_ok=True)


def test_cases_cross_with_a_column():
    flows = flow_with(cases={"length [km]": [1, 1.2, NAN]}, lift=[[10], [5]])
    assert flows[:, :2] == approx(flow_with(length=[1000, 1200], lift=[[10], [5]]))


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        (pd.DataFrame({"diamter [mm]": [300, 310]}), "diameter"),
        (pd.DataFrame({"note": ["a", "b"]}), "no column"),
        (pd.DataFrame({"lift": []}), "needs a row"),
        ({"lift": [1, 2], "length": [1]}, "must be a table"),
        (0.3, "must be a table"),
    ],
)
def test_bad_cases_are_refused(cases, words):
    with pytest.raises(hydroxl.InputError, match=words):
        hydroxl.operating_point(cases, **DESIGN)


def test_a_series_out_of_step_with_the_cases_is_refused():
    frame = pd.DataFrame({"lift": [5, 10]}, index=["a", "b"])
    with pytest.raises(hydroxl.InputError, match="different indexes"):
        flow_with(cases=frame, length=pd.Series([900, 1000], index=["b", "a"]))


def test_a_warning_from_reading_bars_a_pass_as_in_a_sheet():
    assert hydroxl.design_check(**SIGNED).verdict == "PASS"
    line, grid = without(SIGNED, "length", "lift"), [["length [ft]", "rise"], [1300, 4], [2000, 6]]
    result = hydroxl.design_check(**line, sections=pd.DataFrame(grid[1:], columns=grid[0]))
    pairs = [each for pair in (line | {"sections": grid}).items() for each in pair]
    assert [[result.verdict, result.status]] == HT_CHECK([["verdict", "status"]], *pairs)
    assert result.verdict == result.to_dict()["verdict"] == "WARN" and "lift has no unit" in result.status
    assert "WARN" in [row["verdict"] for row in result.table()]
    assert "WARN" in result.to_frame("checks")["verdict"].tolist()
    assert [row["value"] for row in result.explain() if row["step"] == "verdict"][-1] == "WARN"


def test_a_doubt_of_one_case_bars_that_case_alone():
    result = hydroxl.design_check({"lift": [10, "1.200"]}, **SIGNED)
    assert result.verdict.tolist() == ["PASS", "WARN"]
    assert result.status[0] == "OK" and "drop the point" in result.status[1]


def test_the_studies_take_frames():
    spreads = pd.DataFrame({"low": [0.15], "high": [0.3]}, index=pd.Index(["d50 [mm]"], name="input"))
    line = {**SAND, **LINE, "flow": 0.18, "samples": 256}
    plain = hydroxl.risk(**line, uncertainty=[["particle_size", 0.15e-3, 0.3e-3]])
    assert hydroxl.risk(**line, uncertainty=spreads).fingerprint == plain.fingerprint

    plain = hydroxl.envelope(**SIGNED, cases={"design": {}, "coarse": {"particle_size": 0.4e-3}})
    for cases in (
        pd.DataFrame({"d50 [mm]": [NAN, 0.4]}, index=["design", "coarse"]),
        pd.DataFrame({"case": ["design", "coarse"], "d50 [mm]": [NAN, 0.4]}).set_index("case"),
        {"design": {}, "coarse": {"d50": "0.4 mm"}},
    ):
        assert hydroxl.envelope(cases, **SIGNED).table() == plain.table()


def test_readings_in_a_frame_skip_its_blank_rows():
    frame = pd.DataFrame({"bore [mm]": [100, NAN, 200, 300], "critical_velocity": [1.5, NAN, 2.1, 2.6]})
    plain = {"diameter": [0.1, 0.2, 0.3], "critical_velocity": [1.5, 2.1, 2.6]}
    fit = hydroxl.calibrate(frame, **SAND, critical_model="durand")
    assert fit.constants == approx(hydroxl.calibrate(**plain, **SAND, critical_model="durand").constants)
    assert np.isnan(fit.residuals).tolist() == [False, True, False, False]


def test_a_plain_call_imports_nothing_that_it_does_not_need():
    program = f"""
import sys, hydroxl
assert "numpy" not in sys.modules
result = hydroxl.operating_point(**{DESIGN} | {{"lift": [5, 10]}}, units="US")
result.status, result.to_dict()
late = ("pint", "pandas", "matplotlib", "hydroxl.cells", "hydroxl.functions", "hydroxl.design.networks")
assert sys.modules.keys().isdisjoint(late), sys.modules.keys() & late
hydroxl.operating_point(**{DESIGN} | {{"lift": "30 ft"}})._repr_html_()
assert sys.modules.keys().isdisjoint(("pandas", "matplotlib"))
"""
    subprocess.run([sys.executable, "-c", program], check=True, cwd=Path(__file__).parents[2])


def test_a_keyword_that_a_case_takes_away_is_reported():
    result = hydroxl.operating_point({"pipe": ["PE100 355 SDR11"]}, **DESIGN, wall_thickness=0.01)
    assert "wall_thickness" in result.status[0]


def test_a_temperature_as_a_spread_has_no_offset(units):
    line = {**SAND, **LINE, "flow": 0.2, "temperature": 30, "samples": 64}
    plain = hydroxl.risk(**line, uncertainty=[{"name": "temperature", "plus_minus": 5}])
    for reach in (units.Quantity(5, "degC"), units.Quantity(9, "delta_degF"), 5 * units.kelvin):
        spread = hydroxl.risk(**line, uncertainty=[{"name": "temperature", "plus_minus": reach}])
        assert spread.percentile("head", 90) == approx(plain.percentile("head", 90))


def test_a_series_whose_labels_or_unit_would_be_misread_is_reported():
    def status(**series):
        return hydroxl.operating_point(**DESIGN | series).status[0]

    cv, lift = pd.Series({"thin": 0.14, "thick": 0.16}), pd.Series({"thick": 9.0, "thin": 8.0})
    assert "different orders" in status(cv=cv, lift=lift)
    assert status(cv=cv, lift=lift[cv.index]) == "OK"
    frame = pd.DataFrame({"lift [ft]": [9.0], "diameter [mm]": [300.0], "length [m]": [1000.0]})
    assert 'named "lift [ft]"' in status(lift=frame["lift [ft]"])
    assert status(diameter=frame["diameter [mm]"] / 1000, length=frame["length [m]"]) == "OK"


def test_a_routes_index_names_its_rows():
    route = pd.DataFrame({"length": [400, 600], "lift": [4, 6]}, index=["Plant", "Ridge"])
    profile = hydroxl.pressure_profile(**without(DESIGN, "length", "lift"), sections=route)
    assert [row["leg"] for row in profile.table("legs")] == ["Plant", "Ridge"]
