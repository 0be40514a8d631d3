"""Nothing that a case states is lost on the way to a PASS, and the window holds only what the line delivers."""

import random

import numpy as np
import pytest

import hydroxl
from hydroxl.cells.synonyms import TOTALS
from tests.design.test_envelope_study import CASES, LINE, design, envelope, passes, records

ON_DRIVES = (0, 1, 4, 5)


def boosted(seed, **columns):
    """Two stations, of which the first can carry the line alone."""
    chance = random.Random(seed)
    lengths = [chance.uniform(300, 900), chance.uniform(500, 1200)]
    sections = {"name": ["plant", "booster"], "length": lengths, "lift": [3, 6], "pumps": [2, 1], **columns}
    gone = dict.fromkeys(("length", "lift", "pumps_in_series", "wear_allowance"))
    return design(4 * seed) | gone | {"sections": sections, "motor_rating": 1.2e6}


@pytest.mark.parametrize("seed", range(4))
def test_a_stopped_pump_must_hold_the_pressure_that_passes_through_it(seed):
    line = boosted(seed, speed_ratio=[None, 0])
    running = hydroxl.pressure_profile(**line).table()[1]["pressure"]
    assert "not used" not in hydroxl.design_check(**line).status
    for share, verdict in ((0.99, "FAIL"), (20, "PASS")):
        limited = boosted(seed, speed_ratio=[None, 0], pump_max_pressure=[1e8, share * running])
        found = hydroxl.design_check(**limited)
        assert (found.pump_pressure_verdict, found.pump_pressure_limit) == (verdict, share * running)
        assert found.pump_pressure_value >= running


@pytest.mark.parametrize("seed", range(2))
def test_a_count_of_pumps_that_the_route_overrules_is_named_unless_it_is_harmless(seed):
    line = boosted(seed)
    plain = hydroxl.design_check(**line).status
    for count in (1, 2, 3):
        assert hydroxl.design_check(**line | {"pumps_in_series": count}).status == plain
    assert "pumps_in_series of 4 is not used" in hydroxl.design_check(**line | {"pumps_in_series": 4}).status
    all_three, fewer = hydroxl.design_check(**line | {"pumps_in_series": [3, 1]}).status
    assert all_three == plain
    assert "pumps_in_series of 1 is not used" in fewer


@pytest.mark.parametrize("seed", [0, 2])
@pytest.mark.parametrize(
    "change", [{"speed_ratio": 0.5}, {"speed_ratio": 1}, {"pumps_in_series": 1}, {"roughness": 1e-3}]
)
def test_a_case_that_another_input_overrules_does_not_pass(seed, change):
    line = boosted(seed, roughness=[5e-5, 5e-5], length=[2000 + 200 * seed, 1500])
    found = hydroxl.envelope(**line, cases={"duty": {}, "upset": change})
    duty, upset = found.table()
    assert (duty["verdict"], upset["verdict"], found.verdict) == ("PASS", "WARN", "WARN")
    assert found.worst_case == "upset"
    assert all(next(iter(change)) in text for text in (found.status, upset["findings"]))


@pytest.mark.parametrize("seed", ON_DRIVES[:2])
def test_a_varied_input_is_named_just_when_it_changes_no_check(seed):
    line = design(seed)
    changes = {"min_speed_ratio": 0.4, "max_slope": 0.2, "temperature": 30, "motor_rating": 9e5}
    changes |= {"suction_head": 4, "pump_head_factor": 0.97, "max_velocity": 5, "air_share": 0}
    plain = hydroxl.design_check(**line).table("checks")
    status = hydroxl.envelope(**line, cases={name: {name: value} for name, value in changes.items()}).status
    for name, value in changes.items():
        is_idle = value != 0 and hydroxl.design_check(**line | {name: value}).table("checks") == plain
        assert (f"the varied {name} changes no check" in status) == is_idle, name
    assert "changes no check" in status


@pytest.mark.parametrize(
    ("name", "words"), [("speed_ratio", "does not set the speed"), ("extra_lift", "is 0, so a ± % of it")]
)
def test_a_spread_that_does_nothing_is_named_in_both_studies(name, words):
    spreads = [{"name": name, "relative": 0.2}]
    assert f"{name} {words}" in hydroxl.envelope(**design(0), ranges=spreads).status
    assert f"{name} {words}" in hydroxl.risk(**design(0), uncertainty=spreads, samples=64).status


@pytest.mark.parametrize(("name", "reach"), [("extra_lift", 2), ("length", 100), ("suction_head", 1)])
def test_a_tolerance_is_about_the_value_of_each_case(name, reach):
    line = design(0)
    centres = [line.get(name, 0), line.get(name, 0) + 3 * reach]
    cases = {"as built": {}, "later": {name: centres[1]}}
    ranged = hydroxl.envelope(**line, cases=cases, ranges=[{"name": name, "plus_minus": reach}])
    listed = hydroxl.envelope(**line, cases=[{name: at + end} for at in centres for end in (-reach, reach)])
    assert [row | {"case": ""} for row in ranged.table("values")] == [
        row | {"case": ""} for row in listed.table("values")
    ]


@pytest.mark.parametrize("name", random.Random(0).sample([*TOTALS, *map(str.title, TOTALS)], 4))
def test_no_row_vanishes_for_its_name(name):
    for cases in ([*CASES[:2], [name, *CASES[2][1:]]], [CASES[0], [name, *CASES[2][1:]], CASES[1]]):
        verdicts = {row["case"]: row["verdict"] for row in records(envelope("all", *LINE, "cases", cases))}
        assert verdicts.pop("nominal") == "PASS"
        assert verdicts in ({name: "NOT CHECKED"}, {name: "FAIL"})


def test_an_unknown_heading_of_ranges_is_the_one_that_is_named():
    ranges = [["name", "minus", "plus"], ["extra_lift", 1, 2]]
    assert '"minus" is unknown as a heading' in envelope("status", *LINE, "ranges", ranges)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("speeds", [[None, 0.9], [0.8, 0.95]])
def test_the_range_of_speed_is_that_of_the_pumps(seed, speeds):
    line = boosted(seed, speed_ratio=speeds) | {"curve_speed": 500}
    found, driven = hydroxl.envelope(**line), hydroxl.operating_point(**line).speed_ratio
    run = [driven, speeds[1]] if speeds[0] is None else [driven * each for each in speeds]
    assert (found.least_speed_ratio, found.greatest_speed_ratio) == pytest.approx((min(run), max(run)))
    assert found.greatest_pump_speed == pytest.approx(500 * max(run))


@pytest.mark.parametrize("seed", ON_DRIVES[:2])
def test_a_flush_keeps_its_flow(seed):
    line, cases = design(seed), {"duty": {}, "flush": {"cw": 0, "flow": 0.4}}
    found, alone = hydroxl.envelope(**line, cases=cases), hydroxl.envelope(**line)
    assert (found.min_throughput, found.max_throughput) == pytest.approx(
        (alone.min_throughput, alone.max_throughput), rel=1e-4
    )
    ranged = hydroxl.envelope(**line, cases=cases, ranges=[{"name": "throughput", "relative": 0.05}])
    assert [row["flow"] for row in ranged.table("duties")[2:]] == pytest.approx([0.4, 0.4])
    flowless = hydroxl.envelope(**line, cases=cases | {"flush": {"cw": 0}})
    assert (flowless.verdict, flowless.worst_case) == ("NOT CHECKED", "flush")
    assert flowless.max_throughput == pytest.approx(alone.max_throughput, rel=1e-4)


@pytest.mark.parametrize(
    ("seed", "water"), [(0, {"gland_flow": 0.003}), (3, {"gland_flow": 0.02}), (5, {"water_to": 400})]
)
def test_the_window_of_a_line_with_added_water_is_that_of_a_scan(seed, water):
    line = design(seed) | water
    found, scan = hydroxl.envelope(**line), np.geomspace(100, 600, 150)
    is_inside = (scan >= found.min_throughput) & (scan <= found.max_throughput)
    assert is_inside.any()
    assert (is_inside == passes(line, {"": {}}, scan)).all()


@pytest.mark.parametrize("seed", [0, 1, 2, 6])
def test_whatever_is_accepted_the_window_ends_at_what_is_delivered(seed):
    line = design(seed) | {"motor_rating": 5e6, "suction_head": 9, "wear_allowance": None}
    line |= {"min_speed_ratio": 0.95} if seed in ON_DRIVES else {}
    found = hydroxl.envelope(**line, accept="WARN")
    most, least = (hydroxl.operating_point(**line | {"throughput": end}).throughput for end in (900, 100))
    assert found.max_throughput == pytest.approx(most, rel=2e-4)
    assert (found.max_throughput_check, found.max_throughput_case) == ("operating point", "design")
    assert seed not in ON_DRIVES or found.min_throughput >= least


@pytest.mark.parametrize("seed", range(2))
def test_a_stopped_station_is_a_case_like_a_speed_of_0(seed):
    cases = {"duty": {}, "tripped": {"stopped_station": "Booster"}, "typo": {"stopped_station": "boster"}}
    *rows, typo = hydroxl.envelope(**boosted(seed), cases=cases).table("values")
    for row, speeds in zip(rows, ({}, {"speed_ratio": [None, 0]}), strict=True):
        (alone,) = hydroxl.envelope(**boosted(seed, **speeds)).table("values")
        assert row == pytest.approx(alone | {"case": row["case"]})
    assert typo["verdict"] == "NOT CHECKED"
    assert "the route has plant, booster" in typo["findings"]
