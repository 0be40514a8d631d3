"""The order of inputs with different names changes nothing, but for spellings of one quantity."""

import random
from itertools import combinations

import pytest

from hydroxl.cases.overrides import spellings_of
from hydroxl.models import INPUTS
from tests.design.verdict_cases import PUMP, call

# Each set states one quantity in several ways.
SPELLINGS = [
    {"flow", "velocity", "throughput"},
    {"gradient", "pressure_gradient", "velocity_ratio"},
    {"cv", "cw", "slurry_density"},
    {"pipe", "diameter"},
    {"sections", "survey"},
    {"closure_time", "closure_curve"},
    {"pump_speed", "speed_ratio"},
    {"head_ratio", "pump_factor"},
    {"pump_curve", "pump_shutoff_head", "pump_coefficient"},
    {"critical_model", "critical_velocity"},
    {"friction_law", "friction_coefficient", "friction_exponent", "log_friction_a", "log_friction_b"},
    {"minerals", "solids_density"},
    {"altitude", "atmospheric_pressure"},
    {"rheology", "yield_stress", "plastic_viscosity", "consistency", "flow_index"},
    {
        "minerals",
        "grading",
        "particle_size",
        "d85",
        "p80",
        "medium_size",
        "fine_share",
        "medium_share",
        "coarse_share",
    },
]
NEEDED = {"solids_density": 2650, "cv": 0.12, "d50": 2e-4, "length": 1500, "pipe": "NPS 16 Sch STD"}
OPTIONAL = {
    "wall_thickness": 0.006, "pipe_modulus": 1.5e11, "pressure_rating": 30e5, "maker_rating": 50e5,
    "allowable_stress": 1.2e8, "roughness": 2e-4, "pipe_material": "rubber", "lining_thickness": 0.008,
    "carrier": "sea water", "carrier_density": 1060, "carrier_viscosity": 1.5e-3, "temperature": 35,
    "pump_exponent": 1.5, "wear_allowance": 0.003, "closure_time": 20, "curve_speed": 500, "pump_speed": 480,
    "head_ratio": 0.93, "lift": 10, "d85": 4e-4, "model": "wilson", "critical_model": "wilson",
    "wave_speed": 900,
}  # fmt: skip
WANTED = [["verdict", "status", "fingerprint"]]
WATER = ("cv", 0, "length", 1000, "flow", 0.2)


def test_only_spellings_of_one_quantity_replace_one_another():
    allowed = {frozenset(pair) for names in SPELLINGS for pair in combinations(names, 2)}
    replacing = {frozenset((name, other)) for name in INPUTS for other in spellings_of(INPUTS[name])}
    assert replacing <= allowed


@pytest.mark.parametrize("seed", range(20))
def test_any_order_gives_the_same_checks_status_and_fingerprint(seed):
    chance = random.Random(seed)
    pairs = [*NEEDED.items(), *zip(PUMP[::2], PUMP[1::2], strict=True)]
    pairs += chance.sample(list(OPTIONAL.items()), 14)
    results = []
    for _ in range(5):
        chance.shuffle(pairs)
        arguments = [cell for pair in pairs for cell in pair]
        results.append((call("HT_CHECK", WANTED, *arguments), call("HT_CHECK", "all", *arguments)))
    assert results[0][0][0][1].startswith(("OK", "Warning"))
    assert all(each == results[0] for each in results)


def head(*arguments):
    return call("HT_HEAD", "head", *WATER, *arguments)


def test_a_measurement_goes_with_the_thing_that_a_later_argument_replaces():
    rubber = head("diameter", 0.3, "pipe_material", "rubber")
    measured = ("diameter", 0.3, "pipe_material", "steel", "roughness", 1e-3)
    assert head(*measured, "pipe_material", "rubber") == rubber
    assert head(*measured, "pipe_material", "Steel") == head(*measured) != rubber


def test_a_what_if_range_of_materials_sets_aside_one_roughness():
    swept = head("diameter", 0.3, "roughness", 1e-3, "pipe_material", [["rubber"], ["steel"]])
    assert swept == [
        [pytest.approx(head("diameter", 0.3, "pipe_material", each))] for each in ("rubber", "steel")
    ]


def test_a_what_if_pipe_replaces_the_bore_and_its_wall_but_not_the_flanges():
    design = (
        *WATER,
        "diameter",
        0.25,
        "wall_thickness",
        0.002,
        "pressure_rating",
        12e5,
        "maker_rating",
        30e5,
    )
    names = ["PE100 355 SDR17", "PE100 400 SDR11"]
    table = [["pipe"], *([name] for name in names)]
    alone = [call("HT_CHECK", "fingerprint", *WATER, "pipe", name, "pressure_rating", 12e5) for name in names]
    assert call("HT_CHECK", "fingerprint", *design, table) == [[each] for each in alone]
