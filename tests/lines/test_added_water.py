"""Water that joins a line, a slug of it, and the flush that it follows."""

import random

import numpy as np
import pytest

import hydroxl
from hydroxl.api import _sources
from hydroxl.design.checks.question import CHECK
from hydroxl.design.head import HEAD
from hydroxl.working.table import working
from tests.seeded import as_branches, design
from tests.working.reader import follow

G = 9.80665
CARRIER = {"carrier_density": 1000.0, "carrier_viscosity": 1e-3}
SAND = CARRIER | {"solids_density": 2650.0, "particle_size": 3e-4, "cv": 0.2, "model": "durand"}
OF_SOLIDS = (
    "solids_density",
    "particle_size",
    "d85",
    "cv",
    "cw",
    "model",
    "yield_stress",
    "plastic_viscosity",
    "head_ratio",
)
RESULTS = (
    "flow",
    "head",
    "max_pressure",
    "min_pressure",
    "shut_in_pressure",
    "peak_pressure",
    "slack_length",
    "shaft_power",
)


def solved(case, flow):
    is_found = "pump_curve" in case or (case.get("pump_type") == "none" and "flow" not in case)
    return hydroxl.operating_point(**case) if is_found else hydroxl.system_head(**case | {"flow": flow})


def assert_same(first, second, seed):
    for name in RESULTS:
        assert getattr(first, name) == pytest.approx(
            getattr(second, name), rel=1e-7, abs=1e-3, nan_ok=True
        ), (seed, name)


def test_solids_and_water_balance_and_each_leg_loses_what_its_own_slurry_does():
    for seed in range(12):
        draw = random.Random(seed)
        rows = [
            {
                "length": draw.uniform(100, 900),
                "lift": draw.uniform(0, 20),
                "inflow": draw.choice((0, 0.01, 0.03)),
            }
            for _ in range(4)
        ]
        rows[0]["pumps"], rows[2]["pumps"] = 2, 1
        case = SAND | {"diameter": 0.3, "flow": 0.25}
        line = case | {"sections": rows, "gland_flow": 0.002, "pump_efficiency": 0.8, "head_ratio": 0.9}
        flows = 0.25 + np.cumsum([row["inflow"] + 0.002 * row.get("pumps", 0) for row in rows])
        legs, result = hydroxl.pressure_profile(**line).table("legs"), hydroxl.system_head(**line)
        assert [leg["flow"] for leg in legs] == pytest.approx(flows)
        assert [leg["flow"] * leg["cv"] for leg in legs] == pytest.approx([0.25 * 0.2] * 4)
        assert (result.delivered_flow, result.delivered_cv) == pytest.approx((flows[-1], 0.05 / flows[-1]))
        alone = [
            hydroxl.system_head(
                **case | {"flow": flow, "cv": 0.05 / flow}, length=row["length"], lift=row["lift"]
            )
            for row, flow in zip(rows, flows, strict=True)
        ]
        assert result.head == pytest.approx(sum(each.head for each in alone))
        assert result.velocity_ratio == pytest.approx(min(each.velocity_ratio for each in alone))


def test_each_pump_works_on_what_reaches_it():
    rows = [{"length": 500, "pumps": 1}, {"length": 500, "pumps": 1, "inflow": 0.05}]
    pump = {"pump_shutoff_head": 60.0, "pump_coefficient": 100.0, "head_ratio": 1.0, "pump_efficiency": 0.8}
    result = hydroxl.operating_point(**SAND, **pump, diameter=0.35, sections=rows)
    flows = result.flow + np.array([0, 0.05])
    heads = (1 + 1.65 * 0.2 * result.flow / flows) * (60 - 100 * flows**2)
    assert (result.head, result.tdh) == pytest.approx((heads.sum(), (60 - 100 * flows**2).sum()))
    assert result.shaft_power == pytest.approx(1000 * G * (heads * flows).sum() / 0.8)


def test_a_rheology_table_follows_the_dilution_and_one_yield_stress_is_doubted():
    paste = CARRIER | {"solids_density": 2700.0, "cv": 0.4, "model": "bingham", "diameter": 0.15}
    table = {"cv": [0.25, 0.45], "yield_stress": [20, 200], "plastic_viscosity": [0.02, 0.2]}
    rows = [{"length": 100}, {"length": 100, "inflow": 0.005}]
    found = hydroxl.pressure_profile(**paste, rheology=table, flow=0.02, sections=rows).table("legs")
    thin = hydroxl.hydraulic_gradient(**paste | {"cv": 0.32}, rheology=table, flow=0.025)
    assert found[1]["pressure_gradient"] == pytest.approx(thin.pressure_gradient)
    fixed = hydroxl.system_head(**paste, yield_stress=100, plastic_viscosity=0.1, flow=0.02, sections=rows)
    assert "yield_stress is held at the sump's" in fixed.status


def test_a_slug_over_the_whole_line_is_water_and_one_of_no_length_is_nothing():
    for seed in range(30):
        case, flow = design(seed)
        water = {name: value for name, value in case.items() if name not in OF_SOLIDS} | {"cv": 0.0}
        assert_same(solved(case | {"water_from": 0.0}, flow), solved(water, flow), seed)
        assert_same(solved(case | {"water_from": 55.0, "water_to": 55.0}, flow), solved(case, flow), seed)


def test_cutting_a_row_changes_nothing_and_nor_do_the_other_cases_of_a_sweep():
    for seed in range(20):
        case, flow = design(seed, routed=True)
        draw, rows = random.Random(seed), case["sections"]
        rows[-1]["inflow"] = 0.01
        length = sum(row["length"] for row in rows)
        case |= {
            "water_from": 0.1 * length * (seed % 2),
            "water_to": draw.uniform(0.2, 0.9) * length,
            "gland_flow": 1e-3,
        }
        halves = {name: rows[-1][name] / 2 for name in ("length", "lift", "fitting_loss") if name in rows[-1]}
        cut = [*rows[:-1], rows[-1] | halves, rows[-1] | halves | {"inflow": None, "pumps": None}]
        whole = solved(case, flow)
        assert_same(solved(case | {"sections": cut}, flow), whole, seed)
        swept = solved(case | {"water_to": np.array([0.15 * length, case["water_to"], length])}, flow)
        assert swept.max_pressure[1] == pytest.approx(whole.max_pressure, nan_ok=True), seed


HILL = SAND | {
    "diameter": 0.3,
    "survey": {"chainage": [0, 400, 900, 1000], "elevation": [0, 2, 44, 45]},
    "pump_coefficient": 60.0,
    "head_ratio": 0.9,
    "pump_efficiency": 0.8,
    "shutdown": "flushed",
}


def test_the_worst_front_is_that_of_a_fine_scan():
    for seed in (3, 9, 10, 28, 31, 57):
        case, flow = design(seed, routed=seed != 9)
        length = case.get("length") or sum(row["length"] for row in case["sections"])
        fronts = np.linspace(0.001, length, 120)
        scans = [solved(case | {end: fronts}, flow) for end in ("water_to", "water_from")]
        found = solved(case | {"shutdown": "flushed"}, flow)
        highest = np.nanmax([scan.max_pressure for scan in scans])
        assert highest * 0.995 <= found.flush_max_pressure <= highest * 1.02, seed
        assert found.flush_flow == pytest.approx(
            np.nan_to_num([scan.flow for scan in scans]).min(), rel=0.02
        ), seed


def test_water_in_the_pump_with_slurry_on_the_hill_stalls_the_line():
    weak = HILL | {"pump_shutoff_head": 115.0}
    result = hydroxl.operating_point(**weak)
    assert result.flow > 0.2
    assert (result.flush_flow, result.flush_flow_at) == (0, pytest.approx(0, abs=0.01))
    assert result.table("flush")[0] == {
        "measure": "flow [m3/s]",
        "worst": 0,
        "stage": "flush",
        "front": pytest.approx(0, abs=0.01),
    }
    check = hydroxl.design_check(**HILL, pump_shutoff_head=np.array([115.0, 190.0]))
    assert list(check.flush_verdict) == ["FAIL", "PASS"]
    assert "the line stalls" in check.status[0]


def test_a_flush_follows_each_length_of_one_pipe():
    line = SAND | {"diameter": 0.3, "lift": 20, "flow": 0.25, "shutdown": "flushed"}
    swept = hydroxl.system_head(**line, length=np.array([400.0, 900.0]))
    assert swept.flush_tdh == pytest.approx(swept.head, rel=1e-4)


def test_bad_slugs_and_networks_are_refused():
    line = SAND | {"diameter": 0.3, "flow": 0.25, "sections": [{"length": 500}, {"length": 300}]}
    assert "is before water_from" in hydroxl.system_head(**line, water_from=300, water_to=100).status
    assert "off the line" in hydroxl.system_head(**line, water_from=5000).status
    assert "not for branches" in hydroxl.network(**as_branches(line), gland_flow=0.001).status


@pytest.mark.parametrize(
    "extra", [{"gland_flow": 0.004}, {"water_to": 150.0}, {"shutdown": "full", "rested_yield_stress": 9.0}]
)
def test_the_working_can_be_followed(extra):
    for seed in range(8):
        case, flow = design(seed)
        for question, inputs in ((CHECK, case), (HEAD, case | {"flow": flow})):
            rows = working(question, _sources(question, inputs | extra, copy=False), None)
            follow([row._asdict() for row in rows])
            assert len(rows) > 20
