"""A reader can get each step from those above it, and the last is the function's own result."""

import random

import pytest

from hydroxl.api import _sources
from hydroxl.cases.engine import answer
from hydroxl.models import CRITICAL_MODELS, MODELS
from hydroxl.working.models import CRITICAL_STEPS, FLOW_STEPS
from hydroxl.working.table import working
from tests.cases.designs import (
    CURVE,
    DUTIES,
    FLOW,
    LINE,
    PIPE,
    PLAIN,
    SAND,
    THIN,
    TYPICAL,
    designs,
    question_of,
)
from tests.reference import MONO, POLY
from tests.working.reader import follow, values

POWER_LAW = {"friction_coefficient": 0.271, "friction_exponent": 0.226}
PLAIN_PUMP = {"pump_curve": None, "pump_shutoff_head": 62, "pump_coefficient": 120}
SECTIONS = {
    "length": [150, 0, 250],
    "lift": [3, 0, 6],
    "diameter": [0.3, 0.3, 0.32],
    "fitting_loss": [1, 4, 0],
}
# fmt: off
SLURRIES = [
    {"cv": None, "cw": 0.3}, {"cv": None, "slurry_density": 1250}, {"cv": 0}, {"cv": 1e-4}, THIN,
    {"particle_shape": "sphere"}, {"d85": 1.2e-3}, {"p80": 1e-3}, {"particle_size": 5e-3},
    {"particle_size": 2e-3, "d85": 9e-3}, {"particle_size": None, "grading": TYPICAL["grading"]},
    {"particle_size": None, "solids_density": None,
     "minerals": {"density": [2650, 4900, 2650], "size": [3e-5, 3e-4, 6e-3], "share": [0.3, 0.5, 0.2]}},
    {"yield_stress": None, "plastic_viscosity": None, "rheology": TYPICAL["rheology"]},
    {"consistency": 0.2, "flow_index": 0.7}, {"yield_stress": 120, "plastic_viscosity": 0.3},
    {"critical_velocity": 2.8}, {"carrier": "sea water"}, {"carrier_density": 1100, "carrier_viscosity": 0.004},
    {"angle": 20}, {"angle": 80}, {"angle": -80}, {"drag_reduction": 0.3}, {"drag_reduction": 0.95},
    {"pipe_material": "polyurethane", "service_hours": 300}, {"diameter": None, "pipe": "PE100 355 SDR11"},
    {"wear_allowance": 0.003, "pipe_condition": "worn"}, {"wilson_deposit": "at cv"},
    {"wilson_deposit": "at cv", "particle_size": 2e-3},
    {"flow": None, "velocity": 4}, {"flow": None, "throughput": 100},
    POWER_LAW, {"log_friction_a": 0.31, "log_friction_b": 0.15},
    *({"friction_law": law} for law in ("blasius", "altshul", "shifrinson", "nikuradse")),
]
LINES = [
    {"fitting_loss": 3, "minor_loss_factor": 1.1, "outlet_pressure": 5e4, "digging_depth": 4, "closure_time": 9},
    {"pumps_in_series": 2, "pumps_in_parallel": 2, "speed_ratio": 0.9, "length": 900, **POWER_LAW},
    {"pump_fit": "interpolate"}, {"derating": "cave"}, {"head_ratio": 0.9, "efficiency_ratio": 0.85},
    {"pump_factor": 1.1}, {"pump_factor": 1.2, "air_share": 0.05}, {"air_share": 0.1, **POWER_LAW},
    {"curve_speed": 600, "pump_speed": 570}, {"curve_speed": 600, "carrier_viscosity": 0.05},
    {**PLAIN_PUMP, "pump_efficiency": 0.7, "npsh_required": 3, "speed_ratio": 1.1, "suction_head": None},
    {"pump_type": "none", "pump_curve": None, "lift": -70}, {"pump_type": "none", "lift": -70, **POWER_LAW},
    {"pump_type": "positive displacement", "flow": 0.25, "pump_efficiency": 0.9, "pump_max_pressure": 9e5},
    {"length": None, "lift": None, "sections": SECTIONS}, {"length": None, "sections": {"length": [400]}, **POWER_LAW},
    {"length": None, "lift": None, "survey": {"chainage": [0, 200, 400], "elevation": [0, 25, 2]}},
    {"length": None, "lift": None,
     "sections": {"length": [400, 400], "pumps": [1, 1], "speed_ratio": [1, 0.9], "roughness": [1e-4, 2e-5]}},
    {"cv": 0, "particle_size": None, "solids_density": None}, {"wall_thickness": 0.01, "wear_allowance": 0.002},
]
# fmt: on


def rows_of(function, design, names=None):
    question = question_of(function)
    return [row._asdict() for row in working(question, _sources(question, design, copy=False), names)]


def check(function, design, names=None):
    """Follows the working of these outputs or of all, and compares its results with the function's."""
    rows, question = rows_of(function, design, names), question_of(function)
    follow(rows)
    results = {row["step"]: row["value"] for row in rows[:-1] if row["source"] == "result"}
    given = answer(question, _sources(question, design, copy=False), list(results), with_status=True)
    if not given.status.startswith("Error"):
        assert results == given.values
        assert values(rows).get("ΔH", 0) == pytest.approx(0, abs=1e-6)
    return rows


def test_every_model_has_a_working():
    assert FLOW_STEPS.keys() == MODELS.keys()
    assert CRITICAL_STEPS.keys() == CRITICAL_MODELS.keys()


@pytest.mark.parametrize("function", [*DUTIES, *PLAIN])
def test_each_function_can_be_followed_under_every_model(function):
    for label, design in designs(function).items():
        rows = check(function, design)
        assert not rows[-1]["value"].startswith("Error"), label
        first = next(row for row in rows if row["source"] == "result")
        assert first["symbol"], label


@pytest.mark.parametrize("label", designs("HT_GRADIENT"))
def test_each_model_can_be_followed_however_the_slurry_is_described(label):
    for change in SLURRIES:
        rows = check("HT_GRADIENT", designs("HT_GRADIENT")[label] | change, ["regime", "friction_factor"])
        assert "i" in values(rows), (change, rows[-1])


@pytest.mark.parametrize("function", ["HT_OPPOINT", "HT_HEAD", "HT_DIAMETER", "HT_PROFILE", "HT_CHECK"])
def test_each_kind_of_line_can_be_followed(function):
    generator, choices = random.Random(function), designs(function)
    solved = 0
    for change in LINES:
        rows = check(function, choices[generator.choice(["monofractional", "kirichko", "wilson"])] | change)
        solved += not rows[-1]["value"].startswith("Error")
    assert solved >= len(LINES) - 3


PAPERS = {
    "monofractional": ("HT_OPPOINT", MONO, {"θ", "X"}),
    "polyfractional": ("HT_OPPOINT", POLY, {"Ω", "x"}),
    "alexandrov": ("HT_OPPOINT", MONO | {"model": "alexandrov"}, {"i_s", "i_0"}),
    "kirichko": (
        "HT_DIAMETER",
        {"carrier_density": 1000, "solids_density": 2800, "cv": 0.4, "flow": 0.05, "gradient": 0.1}
        | {"yield_stress": 40, "plastic_viscosity": 0.08},
        {"θ", "y"},
    ),
}


@pytest.mark.parametrize("paper", PAPERS)
def test_the_papers_closed_forms_are_equations_from_first_to_last(paper):
    function, design, marks = PAPERS[paper]
    generator = random.Random(paper)
    for _ in range(10):
        scaled = design.keys() & {"length", "diameter", "cv", "yield_stress", "gradient", "flow"}
        case = design | {name: design[name] * generator.uniform(0.7, 1) for name in sorted(scaled)}
        case |= {"length": 0.6 * case["length"]} if "length" in case else {}
        rows = rows_of(function, case, [])
        assert follow(rows) == set()
        assert marks <= values(rows).keys()


def test_the_working_ends_at_the_papers_worked_values():
    for paper, expected in (("monofractional", 1.5268493586), ("polyfractional", 1.3074083987)):
        assert values(rows_of(*PAPERS[paper][:2], []))["Q"] == pytest.approx(expected, rel=1e-9)
    assert values(rows_of(*PAPERS["kirichko"][:2], []))["D"] == pytest.approx(0.2310185035, rel=1e-9)


def test_krils_equations_need_no_words_when_his_closures_are_given():
    names = ("rho0_ratio", "rho0_ratio_cr", "omega", "phi", "n", "sigma", "psi0")
    closures = {f"kril_{name}": 1.1 for name in names} | {
        f"kril_{name}": 0.2 for name in ("a", "a_cr", "h_cr", "m")
    }
    water = {"carrier_density": 1000, "carrier_viscosity": 1e-3, "roughness": 4e-5}
    design = SAND | PIPE | FLOW | water | closures | {"model": "kril", "critical_model": "kril"}
    assert follow(rows_of("HT_GRADIENT", design, ["gradient", "critical_velocity"])) == set()


@pytest.mark.parametrize("target", [{"gradient": 0.09}, {"pressure_gradient": 900}, {"velocity_ratio": 1.3}])
@pytest.mark.parametrize("model", ["kirichko", "wilson"])
def test_a_bore_is_proved_against_its_target(model, target):
    found = values(check("HT_DIAMETER", designs("HT_DIAMETER")[model] | target))
    symbol = next(symbol for symbol in ("i", "J", "k") if f"{symbol}_in" in found)
    assert found[symbol] == pytest.approx(found[f"{symbol}_in"], rel=1e-9)


def test_a_route_shows_the_governing_pipe_and_the_sum():
    design = SAND | FLOW | {"model": "wilson", "sections": SECTIONS}
    found = values(check("HT_HEAD", design))
    assert found["D"] == 0.32
    assert found["i"] == pytest.approx(found["i_3"], rel=1e-12)
    assert found["H_f"] == pytest.approx(150 * found["i_1"] + 250 * found["i_3"])


def test_the_pressure_check_names_its_pipe_and_the_spread_its_models():
    sections = SECTIONS | {"pressure_rating": [2e7, 2e7, 9e6]}
    design = designs("HT_CHECK")["wilson"] | {"length": None, "lift": None, "pressure_rating": None}
    rows = check("HT_CHECK", design | {"sections": sections})
    found = values(rows)
    assert "section 3" in next(row["equation"] for row in rows if row["symbol"] == "P_run")
    assert (found["P_peak"], found["P_rated"]) == (found["value7"], 9e6)
    assert found["P_peak"] < found["peak_pressure"]
    losses = [row["value"] for row in rows if row["step"].startswith("friction loss by")]
    assert found["value9"] == pytest.approx(max(losses) / min(losses) - 1)


def test_an_input_that_only_the_other_models_read_counts_as_given_in_the_checks():
    rows = rows_of("HT_CHECK", designs("HT_CHECK")["monofractional"] | {"d85": 5e-4}, [])
    assert next(row["source"] for row in rows if row["step"] == "d85") == "given"


def test_a_long_survey_gives_a_short_working():
    count = 2000
    survey = {"chainage": range(0, 5 * count, 5), "elevation": [0.1 * n + n % 3 * 0.05 for n in range(count)]}
    rows = rows_of("HT_HEAD", SAND | PIPE | FLOW | {"model": "wilson", "survey": survey}, [])
    follow(rows)
    assert len(rows) < 70
    assert {"survey, row 1", "survey, row 2,000"} <= {row["step"] for row in rows}


def test_a_gas_line_can_be_followed():
    pytest.importorskip("CoolProp")
    design = {
        "carrier": "air",
        "carrier_pressure": 5e5,
        "solids_density": 1500,
        "cw": 0.5,
        "particle_size": 1e-4,
    }
    assert {"i", "H", "V_f"} <= values(
        check("HT_HEAD", design | {"diameter": 0.1, "length": 100, "velocity": 15})
    ).keys()


def test_a_case_that_fails_shows_how_far_it_got():
    rows = rows_of("HT_OPPOINT", SAND | LINE | POWER_LAW | {"pump_curve": CURVE, "length": 9000}, [])
    follow(rows)
    assert "θ" in values(rows)
    assert rows[-2]["value"] is None
    assert rows[-1]["value"].startswith("Error: the pump cannot carry the line")
