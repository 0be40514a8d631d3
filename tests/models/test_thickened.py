"""Grains in a carrier with a yield stress, and a rheology that follows the concentration."""

import math

import numpy as np
import pytest

import hydroxl
from hydroxl.cases.given import Given
from hydroxl.media.slurry import Slurry
from hydroxl.models import INPUTS, MODELS, model_for
from tests.models.lines import log_uniform
from tests.reference import WATER, G, without

PASTES = ["kirichko", "bingham", "herschel-bulkley", "wasp"]
SANDY = WATER | {"solids_density": 2650.0, "cv": 0.2, "particle_size": 1e-3, "diameter": 0.3}
THIN = SANDY | {"yield_stress": 3.0, "plastic_viscosity": 0.01}
THICK = SANDY | {"cv": 0.4, "particle_size": 1e-4, "yield_stress": 60.0, "plastic_viscosity": 0.08}
DURAND = 1.3 * 0.2**0.125 * (1 - math.exp(-6.9)) * math.sqrt(2 * G * 0.3 * 1.65)
TABLE = {"cw": [0.5, 0.6, 0.7], "yield_stress": [4, 36, 400], "plastic_viscosity": [0.01, 0.04, 0.2]}
TAILINGS = WATER | {"solids_density": 2700, "particle_size": 5e-5, "diameter": 0.15, "velocity": 1.6}
at = hydroxl.hydraulic_gradient


def clearance(case, velocity):
    given = Given(case, INPUTS)
    with np.errstate(all="ignore"):
        return model_for(given, Slurry(given)).deposition_margin(np.float64(velocity))


@pytest.mark.parametrize("model", PASTES)
def test_turbulent_flow_must_outrun_the_sand(model):
    result = at(**THIN, model=model, velocity=[1.5, 4])
    assert result.critical_velocity == pytest.approx(DURAND)
    assert result.regime.tolist() == ["turbulent, deposit", "turbulent"]
    assert ["solids deposit" in status for status in result.status] == [True, False]
    assert clearance(THIN | {"model": model}, 1.5)[:2] == pytest.approx((1.5 / DURAND / 1.1, 1))


def test_a_steep_gradient_does_not_excuse_turbulent_flow():
    narrow = THIN | {"diameter": 0.03}
    result = at(**narrow, velocity=1.9, critical_model="oroskar-turian", oroskar_coefficient=4)
    assert result.pressure_gradient > 1000
    assert result.regime == "turbulent, deposit"
    assert clearance(narrow | {"critical_model": "oroskar-turian", "oroskar_coefficient": 4.0}, 1.9).value < 1


@pytest.mark.parametrize("model", PASTES)
def test_a_given_critical_velocity_holds_in_either_regime(model):
    thin = THIN | {"yield_stress": 1.0, "plastic_viscosity": 0.004}
    for case in (thin, THICK | {"diameter": 0.1}):
        case = case | {"critical_velocity": 3.0, "model": model}
        result = at(**case, velocity=1.5)
        assert result.critical_velocity == 3
        assert "below the critical velocity 3 m/s" in result.status
        assert clearance(case, 1.5).value == pytest.approx(0.5 / 1.1)
        assert hydroxl.critical_velocity(**case).critical_model == "given"


def test_laminar_flow_must_move_its_bed():
    result = at(**THICK | {"diameter": [0.15, 0.5]}, model="bingham", velocity=1.5)
    assert result.pressure_gradient[0] > 1000 > result.pressure_gradient[1]
    assert result.regime.tolist() == ["laminar", "laminar, deposit"]
    assert result.status[0] == "OK"
    assert "keeps a bed moving" in result.status[1]
    wide = THICK | {"diameter": 0.5, "model": "bingham"}
    assert clearance(wide, 1.5).value == pytest.approx(result.pressure_gradient[1] / 1000)
    assert at(**wide, velocity=1.5, min_paste_gradient=400).status == "OK"
    assert at(**wide, velocity=1.5, angle=[90, -90]).status.tolist() == ["OK", "OK"]


def test_a_coarse_tail_is_not_hidden_by_a_fine_d50():
    fine = THIN | {"particle_size": 3e-5}
    coarse = 1.3 * 0.06**0.125 * (1 - math.exp(-6.9)) * math.sqrt(2 * G * 0.3 * (2650 / 1330 - 1))
    slow, fast = at(**fine, d85=1e-3, model="wasp", velocity=[1.6, 2.4], max_model_spread=9).status
    assert f"d85 may deposit below {coarse:.3g} m/s" in slow
    assert fast == "OK"
    assert clearance(fine | {"d85": 1e-3}, 1.6).doubt
    assert not clearance(fine | {"d85": 6e-5}, 1.6).doubt


@pytest.mark.parametrize("model", MODELS)
def test_stations_and_cases_broadcast(model):
    """A route sets a model up once, on a column of stations."""
    bores, angles, cvs = [0.2, 0.3, 0.25], [0.0, 4.0, 90.0], [0.1, 0.3]
    case = THIN | {"model": model, "d85": 2e-3, "cv": np.array(cvs)}
    route = case | {"diameter": np.array(bores)[:, None], "angle": np.array(angles)[:, None]}
    expected = [
        [clearance(case | {"diameter": bore, "angle": angle, "cv": cv}, 3).value for cv in cvs]
        for bore, angle in zip(bores, angles, strict=True)
    ]
    assert clearance(route, 3).value == pytest.approx(np.array(expected))


def test_the_larger_of_transition_and_deposition_governs_and_is_named():
    result = hydroxl.critical_velocity(**THIN | {"yield_stress": [3, 100]}, model="herschel-bulkley")
    assert result.critical_velocity == pytest.approx([DURAND, 25 * math.sqrt(100 / 1330)], rel=0.025)
    assert result.critical_model.tolist() == ["durand", "herschel-bulkley"]


def test_the_critical_models_range_matters_only_where_it_could_govern():
    status = hydroxl.critical_velocity(**THIN | {"yield_stress": [3, 300], "angle": 30}).status
    assert "for level pipe" in status[0]
    assert status[1] == "OK"
    route = {"length": [50, 50], "lift": [0, 25], "angle": [0, 30]}
    status = hydroxl.system_head(**THIN | {"yield_stress": [3, 300]}, sections=route, velocity=4).status
    assert ["for level pipe" in each for each in status] == [True, False]


@pytest.mark.parametrize("lacking", ["particle_size", "solids_density"])
def test_turbulence_with_undescribed_grains_is_in_doubt(lacking):
    case = without(THIN, lacking, "cv") | {"slurry_density": 1330.0}
    assert clearance(case, 4).doubt
    assert not clearance(case, 0.5).doubt
    assert not clearance(THIN, 4).doubt
    assert not clearance(case | {"critical_velocity": 3.0}, 4).doubt


def test_a_settling_model_names_the_yield_stress_that_it_ignores():
    case = {"solids_density": 2700, "cv": 0.33, "particle_size": 1.6e-4, "d85": 4e-4, "diameter": 0.2}
    case |= {"velocity": 2.6, "yield_stress": 60, "plastic_viscosity": 0.06}
    assert "below 4·τ0/D = 1200 Pa/m" in at(**case, model="four-component").status
    assert at(**case, model="herschel-bulkley").pressure_gradient == pytest.approx(1533, abs=1)
    slight = case | {"yield_stress": [0, 0.5], "model": "wilson"}
    for question in (at, hydroxl.critical_velocity):
        assert ["yield_stress of 0.5 Pa" in status for status in question(**slight).status] == [False, True]


@pytest.mark.parametrize("model", MODELS)
def test_no_loss_is_below_the_yield_stresss_in_silence(model):
    random = np.random.default_rng(3)
    spans = {"yield_stress": (0.5, 300), "diameter": (0.05, 0.8), "velocity": (0.05, 6), "cv": (0.01, 0.4)}
    cases = THIN | {name: log_uniform(random, *span, 200) for name, span in spans.items()}
    result = at(**cases, model=model, yield_factor=1)
    low = result.pressure_gradient < 4 * cases["yield_stress"] / cases["diameter"]
    assert low.any() == (model not in (*PASTES[1:], "auto"))
    assert ["4·τ0/D" in status for status in result.status] == low.tolist()


def test_roughness_in_a_turbulent_paste_is_named_or_used():
    case = {"solids_density": 4900, "cw": 0.66, "yield_stress": 4, "plastic_viscosity": 0.012}
    case |= {"diameter": 0.4, "flow": 800 / 3600, "roughness": [1e-6, 5e-4]}
    smooth, rough = at(**case).status
    assert smooth == "OK"
    assert "roughness of 0.5 mm would add about 31%" in rough
    # Colebrook's equation on the plastic viscosity.
    assert at(**case, model="wasp", particle_size=1e-5).pressure_gradient[1] == pytest.approx(186, rel=0.01)
    assert "friction_law is not used" in at(**case, friction_law="altshul").status[0]


@pytest.mark.parametrize("model", [None, *PASTES, "wilson"])
def test_the_table_serves_as_its_values_would(model):
    """Midway between rows, a logarithmic line gives the geometric mean."""
    case = TAILINGS | {"cw": 0.55, "model": model, "length": 500}
    tabled = hydroxl.system_head(**case, rheology=TABLE)
    stated = hydroxl.system_head(**case, yield_stress=12, plastic_viscosity=0.02)
    assert tabled.model == stated.model
    assert (tabled.head, tabled.critical_velocity) == pytest.approx((stated.head, stated.critical_velocity))
    if model == "wilson":
        assert "yield_stress of 12 Pa, from rheology, is ignored" in tabled.status
    else:
        assert tabled.status == stated.status


def test_any_concentration_looks_up_any_other():
    cw = np.array(TABLE["cw"])
    density = 1 / (cw / 2700 + (1 - cw) / 1000)
    forms = {"cw": cw, "slurry_density": density, "cv": (density - 1000) / 1700}
    for column, known in forms.items():
        table = without(TABLE, "cw") | {column: known}
        for name, values in forms.items():
            result = hydroxl.slurry_properties(**TAILINGS, rheology=table, **{name: values})
            assert result.yield_stress == pytest.approx(TABLE["yield_stress"])
            assert set(result.status) == {"OK"}


def test_more_solids_thicken_the_slurry_and_the_ends_are_flagged():
    cw = [0.45, 0.5, 0.6, 0.7, 0.8]
    result = at(**TAILINGS, cw=cw, rheology=TABLE, model="bingham")
    assert (np.diff(result.pressure_gradient) > 0).all()
    assert ["beyond the rheology table" in each for each in result.status] == [
        True,
        False,
        False,
        False,
        True,
    ]
    stresses = hydroxl.slurry_properties(**TAILINGS, cw=cw, rheology=TABLE).yield_stress
    assert stresses[[0, -1]] == pytest.approx([4 / 3, 400 * 400 / 36])


def test_a_table_may_start_from_no_yield_stress_and_be_in_any_order():
    table = {"cv": [0.3, 0.1], "yield_stress": [10, 0]}
    result = hydroxl.slurry_properties(**TAILINGS, cv=[0.05, 0.2, 0.3], rheology=table)
    assert result.yield_stress == pytest.approx([0, 5, 10])


def test_a_value_beside_the_table_is_used_and_named():
    result = hydroxl.slurry_properties(**TAILINGS, cw=0.6, rheology=TABLE, yield_stress=[36, 50])
    assert (result.yield_stress[1], result.plastic_viscosity[1]) == pytest.approx((50, 0.04))
    assert result.status[0] == "OK"
    assert "the rheology table has 36" in result.status[1]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (without(TABLE, "cw"), "needs a column of cv, cw or slurry_density"),
        (TABLE | {"cw": [0.5, 0.5, 0.7]}, "each of a different cw"),
        (TABLE | {"cw": [50, 60, 70]}, "add the % sign"),
        (TABLE | {"plastic_viscosity": [0.01, None, 0.2]}, "row 2: plastic_viscosity is missing"),
        (without(TABLE, "plastic_viscosity"), "plastic_viscosity is missing"),
    ],
)
def test_a_bad_table_is_refused(table, words):
    status = at(**TAILINGS, cw=0.6, rheology=table).status
    assert status.startswith("Error")
    assert words in status
