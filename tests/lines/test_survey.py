import math
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hydroxl
from tests.lines.by_hand import WATER, checks, column, water_drop
from tests.reference import SAND

CURVE = [[0, 160], [0.15, 152], [0.3, 128], [0.45, 88]]
OUTPUTS = ("head", "max_pressure", "min_pressure", "velocity_ratio", "shut_in_pressure", "peak_pressure")
OUTPUTS += ("slack_length", "free_fall", "required_back_pressure", "surge_pressure")
SLURRIES = [
    SAND | {"model": "wilson", "critical_model": "wilson"},
    SAND | {"model": "monofractional"},
    SAND | {"model": "bingham", "yield_stress": 12.0, "plastic_viscosity": 0.03},
]


def random_line(seed):
    rng = np.random.default_rng(seed)
    count = int(rng.integers(2, 14))
    lengths = rng.uniform(20, 400, count)
    rows = [
        {"length": length, "lift": length * rng.uniform(-0.25, 0.2), "diameter": rng.choice([0.25, 0.3])}
        for length in lengths
    ]
    rows[0]["pumps"] = 1
    if seed % 2:
        rows[count // 2]["pumps"] = 1
    ends = {"suction_head": 2.0, "outlet_pressure": rng.choice([0, 2e5]), "closure_time": 8.0}
    margin = {"min_line_pressure": 5e4} if seed % 3 == 0 else {}
    return SLURRIES[seed % 3] | ends | margin | {"flow": 0.25, "slope_from": "levels"}, rows, rng


def results(case):
    result = hydroxl.system_head(**case)
    return [getattr(result, name) for name in OUTPUTS]


def as_survey(rows, in_plan=False):
    points, chainage, level = [], 1000.0, 350.0
    for row in rows:
        own = {name: value for name, value in row.items() if name not in ("length", "lift")}
        points.append({"chainage": chainage, "elevation": level, **own})
        chainage += math.sqrt(row["length"] ** 2 - row["lift"] ** 2) if in_plan else row["length"]
        level += row["lift"]
    return [*points, {"chainage": chainage, "elevation": level}]


def split(row, share):
    first = {name: row[name] * share for name in ("length", "lift", "fitting_loss") if name in row}
    return [row | first, row | {name: row[name] - part for name, part in first.items()} | {"pumps": 0}]


@pytest.mark.parametrize("seed", range(12))
def test_a_survey_equals_the_same_sections(seed):
    case, rows, _ = random_line(seed)
    expected = results(case | {"sections": rows})
    assert np.isfinite(expected).all()
    surveyed = case | {"slope_from": None}
    assert_allclose(results(surveyed | {"survey": as_survey(rows)}), expected, rtol=1e-8, atol=1e-4)
    in_plan = surveyed | {"survey": as_survey(rows, in_plan=True), "chainage_basis": "plan"}
    assert_allclose(results(in_plan), expected, rtol=1e-8, atol=1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_splitting_a_section_changes_nothing(seed):
    case, rows, rng = random_line(seed)
    rows = [row | {"fitting_loss": rng.choice([0, 2.0, 60.0])} for row in rows]
    cut = [part for row in rows for part in split(row, rng.uniform(0.1, 0.9))]
    assert_allclose(
        results(case | {"sections": cut}), results(case | {"sections": rows}), rtol=1e-8, atol=1e-4
    )
    pumped = case | {"flow": None, "pump_curve": CURVE}
    whole, parts = (hydroxl.operating_point(**pumped, sections=each).flow for each in (rows, cut))
    assert_allclose(parts, whole, rtol=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_no_peak_depends_on_whether_a_choke_has_a_row_of_its_own(seed):
    case, rows, rng = random_line(seed)
    case |= {"outlet_pressure": 3e6}
    place, loss = int(rng.integers(len(rows))), rng.uniform(20, 300)
    within = [row | {"fitting_loss": loss * (number == place)} for number, row in enumerate(rows)]
    choke = {"length": 0, "fitting_loss": loss, "diameter": rows[place]["diameter"]}
    apart = [*rows[: place + 1], choke, *rows[place + 1 :]]
    for name in ("head", "max_pressure", "peak_pressure", "shut_in_pressure"):
        one, other = (getattr(hydroxl.system_head(**case, sections=each), name) for each in (within, apart))
        assert one == pytest.approx(other, rel=1e-9)


@pytest.mark.parametrize("seed", range(6))
def test_a_sweep_is_its_cases_one_by_one(seed):
    case, rows, _ = random_line(seed)
    case |= {"sections": rows, "pump_curve": CURVE, "pressure_rating": 6e6, "flow": None}
    cvs = [0.05, 0.1, 0.2]
    for ask, names in ((hydroxl.operating_point, OUTPUTS), (hydroxl.design_check, ())):
        swept, singles = ask(**case | {"cv": cvs}), [ask(**case | {"cv": cv}) for cv in cvs]
        assert swept.status.tolist() == [single.status for single in singles]
        for name in names:
            assert_allclose(
                getattr(swept, name), [getattr(one, name) for one in singles], rtol=1e-8, atol=1e-3
            )


def test_a_value_holds_until_the_next_and_fittings_stand_at_their_point():
    survey = [
        {"chainage": 0, "elevation": 10, "diameter": 0.3, "roughness": 1e-4},
        {"chainage": 400, "elevation": 30},
        {"chainage": 700, "elevation": 25, "diameter": 0.25, "fitting_loss": 4, "name": "Valve pit"},
        {"chainage": 900, "elevation": 28, "fitting_loss": 1},
    ]
    legs = [(400, 20, 0.3, 0), (300, -5, 0.3, 0), (0, 0, 0.25, 4), (200, 3, 0.25, 0), (0, 0, 0.25, 1)]
    drops = [water_drop(0.2, *leg, roughness=1e-4) for leg in legs]
    case = WATER | {"flow": 0.2, "survey": survey}
    assert_allclose(column(case, "pressure"), [sum(drops[at:]) for at in range(6)], rtol=1e-9)
    assert column(case, "chainage") == [0, 400, 700, 700, 900, 900]
    assert column(case, "station")[1:4] == ["400 m", "Valve pit", "Valve pit, after its fittings"]


def test_a_new_pipe_ends_the_old_ones_rating_and_lining():
    lined = {
        "pipe": "NPS 12 Sch STD",
        "pressure_rating": 5e6,
        "pipe_material": "rubber",
        "lining_thickness": 0.01,
    }
    survey = [
        {"chainage": 0, "elevation": 0, **lined},
        {"chainage": 50, "elevation": 0},
        {"chainage": 100, "elevation": 0, "pipe": "PE100 355 SDR11"},
        {"chainage": 900, "elevation": 0},
    ]
    case = WATER | {"flow": 0.2, "survey": survey}
    assert column(case, "pressure_rating")[1::2] == [5e6, 16e5]
    bores = np.sqrt(0.2 / (math.pi / 4) / np.array(column(case, "velocity")))
    assert_allclose(bores, [0.2848, 0.2848, 0.2848, 0.2906], atol=2e-4)


def test_a_lining_stays_out_of_polyethylene():
    sections = [{"length": 100, "pipe": "NPS 12 Sch STD"}, {"length": 4900, "pipe": "PE100 355 SDR11"}]
    case = {"solids_density": 2650, "cv": 0.2, "particle_size": 3e-4, "model": "wilson", "flow": 1000 / 3600}
    lined = {"pipe_material": "polyurethane", "lining_thickness": 0.012}
    assert hydroxl.system_head(**case, **lined, sections=sections).head == pytest.approx(342.7, abs=0.05)


def test_sizing_leaves_an_existing_steel_section_steel():
    old = {"length": 600.0, "diameter": 0.3}
    duty = WATER | {"flow": 0.2, "pump_shutoff_head": 60, "pump_coefficient": 100, "catalogue": "PE100 SDR17"}
    bore = hydroxl.pipe_diameter(**duty, sections=[old, {"length": 900.0}]).diameter
    drop = water_drop(0.2, **old) + water_drop(0.2, 900, diameter=bore, roughness=7e-6)
    assert drop == pytest.approx(56 * 9806.65, rel=1e-9)


SLOPING = {"solids_density": 2650, "cv": 0.15, "particle_size": 5e-4, "diameter": 0.3, "velocity": 3.6}


def test_one_angle_does_not_turn_a_level_section_vertical():
    rows = [{"length": 20, "lift": 20}, {"length": 1980, "lift": 0}]
    result = hydroxl.system_head(**SLOPING, model="wilson", sections=rows, angle=90)
    assert result.head == pytest.approx(170.1, abs=0.05)
    assert "section 2: angle is 90° but lift and length make it 0°" in result.status


@pytest.mark.parametrize("lift", [85, 30])
def test_a_slope_that_matters_is_used_or_warned_of(lift):
    case = SLOPING | {"critical_model": "wilson", "length": 500, "lift": lift}
    angle = math.degrees(math.asin(lift / 500))
    assert "calculated as level" in hydroxl.system_head(**case).status
    sloped = hydroxl.system_head(**case, slope_from="levels").velocity_ratio
    assert sloped == pytest.approx(hydroxl.system_head(**case, angle=angle).velocity_ratio)
    assert sloped < 0.97 * hydroxl.system_head(**case).velocity_ratio


def test_a_slope_that_changes_nothing_is_no_warning_but_a_wrong_angle_is():
    case = WATER | {"diameter": 0.3, "flow": 0.2, "length": 100, "lift": 50}
    assert hydroxl.system_head(**case).status == "OK"
    assert hydroxl.system_head(**case, angle=30).status == "OK"
    assert "make it 30°" in hydroxl.system_head(**case, angle=60).status


def test_a_long_route_is_reported_by_chainage_and_briefly():
    chainages = np.arange(2001) * 50.0
    survey = {"chainage": chainages, "elevation": 60 * np.sin(chainages / 300), "diameter": [0.5] * 2001}
    case = SAND | {"survey": survey, "flow": 0.4, "pressure_rating": 1e6, "particle_size": 8e-5}
    for status in (hydroxl.system_head(**case).status, hydroxl.design_check(**case).status):
        assert re.search(r"chainage \d+ to \d+.* m: ", status)
        assert "section" not in status
        assert len(status) < 1000
    assert checks(**case)["pressure with surge"]["verdict"] == "FAIL"


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"survey": [[0, 0]]}, "two or more points"),
        ({"survey": [[0, 0], [500, 4], [400, 2]]}, "row 3: chainage goes back"),
        ({"survey": [[0, 0], [1.2, 40]]}, '"chainage_basis", "plan"'),
        ({"survey": [[0, 0], [9, 1]], "sections": [[9]]}, "give one of them"),
        ({"sections": {"length": [400, 600], "elevation": [110, 106]}}, "mixes two forms"),
        ({"sections": [{"length": 0, "fitting_loss": 3}]}, "has no length"),
        ({"sections": [{"length": 50}, {"length": 0, "lift": 3}]}, "row 2: it has a lift but no length"),
        ({"survey": {"chainage": [0, 9], "elevation": [0, 0], "pumps": [1, 1]}}, "no pipe to feed"),
    ],
)
def test_a_bad_route_is_refused(inputs, words):
    result = hydroxl.system_head(**WATER, diameter=0.3, flow=0.2, **inputs)
    assert np.isnan(result.head)
    assert words in result.status


def test_a_regime_that_is_the_same_all_along_is_found_whichever_leg_governs():
    paste = {
        "solids_density": 4500,
        "cw": 0.55,
        "particle_size": 1e-3,
        "yield_stress": 21,
        "plastic_viscosity": 0.038,
    }
    survey = [[0, 100], [8, 99.45], [158, 98.2], [208, 101.5]]
    result = hydroxl.system_head(**paste, diameter=0.194, flow=0.15, critical_model="wilson", survey=survey)
    assert (result.governing_section, result.regime) == (3, "turbulent")


def test_sizing_warns_of_a_lining_in_polyethylene():
    duty = WATER | {"flow": 0.2, "gradient": 0.02, "catalogue": "PE100 SDR17", "lining_thickness": [0, 0.01]}
    assert ["taken off the polyethylene" in each for each in hydroxl.pipe_diameter(**duty).status] == [
        False,
        True,
    ]
