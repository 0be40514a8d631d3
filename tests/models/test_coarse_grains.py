"""Grains that a loss for one fluid, or a velocity for d50, would pass over."""

import math

import numpy as np
import pytest

import hydroxl
from tests.models.test_thickened import PASTES, THIN, clearance
from tests.reference import WATER, G, without

at = hydroxl.hydraulic_gradient
PIPE = WATER | {"diameter": 0.3, "pipe_material": "polyethylene"}
QUARTZ = PIPE | {"solids_density": 2650.0}
RHEOLOGY = {"yield_stress": 3.0, "plastic_viscosity": 0.01}
CONCENTRATE = PIPE | {"solids_density": 4900.0, "cw": 0.66, "particle_size": 3e-5}


def durand(size, cv, density, liquid):
    return 1.3 * cv**0.125 * (1 - math.exp(-6900 * size)) * math.sqrt(2 * G * 0.3 * (density / liquid - 1))


@pytest.mark.parametrize("model", ["kirichko", "bingham", "herschel-bulkley"])
@pytest.mark.parametrize("size", [1.9e-3, 2.1e-3, 5e-3, 20e-3])
def test_a_trace_of_yield_stress_does_not_hide_a_bed_of_gravel(model, size):
    gravel = QUARTZ | {"cv": 0.15, "particle_size": size, "velocity": 4}
    paste = at(**gravel, yield_stress=0.01, plastic_viscosity=0.004, model=model)
    assert paste.gradient < 0.65 * at(**gravel, model="durand").gradient
    assert "disagree" in paste.status


def test_laminar_flow_is_doubted_where_its_grains_sink_even_at_rest():
    held = 0.048 * G * 5e-3 * 1650
    case = QUARTZ | {
        "diameter": 0.1,
        "cv": 0.3,
        "particle_size": 2e-4,
        "d85": 5e-3,
        "plastic_viscosity": 0.3,
        "model": "bingham",
    }
    result = at(**case, yield_stress=[0.99 * held, 1.01 * held], velocity=2.4)
    assert result.regime.tolist() == ["laminar", "laminar"]
    assert "sweeps the coarse grains" in result.status[0]
    assert result.status[1] == "OK"
    assert clearance(case | {"yield_stress": 0.5}, 1.2).doubt
    assert not clearance(case | {"yield_stress": 0.5, "critical_velocity": 1.0}, 1.2).doubt


def test_a_high_wall_stress_sweeps_grains_that_are_not_held():
    case = QUARTZ | {
        "diameter": 0.1,
        "cv": 0.3,
        "particle_size": 1e-3,
        "yield_stress": 0.0,
        "plastic_viscosity": 1.0,
    }
    poiseuille = 10 * (2650 - 1495) * G * 1e-3 * 0.1 / 8
    status = at(**case, model="bingham", velocity=[0.98 * poiseuille, 1.02 * poiseuille]).status
    assert ["sweeps the coarse grains" in each for each in status] == [True, False]


@pytest.mark.parametrize("model", ["four-component", "wasp", "polyfractional"])
def test_a_settling_slurry_must_carry_its_coarse_tail(model):
    case = QUARTZ | {"cv": 0.2, "particle_size": 1e-4, "d85": 1e-3, "model": model}
    needed = durand(1e-3, 0.06, 2650, 1330)
    result = at(**case, velocity=[0.99 * needed, 1.01 * needed])
    assert (result.velocity_ratio > 1.1).all()
    assert ["size d85 may deposit" in each for each in result.status] == [True, False]
    assert clearance(case, 0.99 * needed).doubt
    assert not clearance(case, 1.01 * needed).doubt
    assert "may deposit" not in at(**case, velocity=0.99 * needed, critical_velocity=1.5).status


@pytest.mark.parametrize("carrier", [RHEOLOGY, {"model": "four-component"}])
def test_a_dense_mineral_is_judged_at_its_own_density(carrier):
    minerals = {"density": [2650, 7500], "size": [3e-5, 5e-4], "share": [0.9, 0.1]}
    mean = 1 / (0.9 / 2650 + 0.1 / 7500)
    needed = durand(5e-4, 0.25 * 0.1 * mean / 7500, 7500, 750 + 0.25 * mean)
    result = at(**PIPE, **carrier, cv=0.25, minerals=minerals, velocity=[0.99 * needed, 1.01 * needed])
    assert ["denser mineral may deposit" in each for each in result.status] == [True, False]


def test_polyfractional_owns_to_reading_low_on_a_concentrate_and_is_then_no_peer():
    assert "fine and dense" in at(**CONCENTRATE, velocity=2.2, model="polyfractional").status
    assert "disagree" not in at(**CONCENTRATE, velocity=2.2, model="wasp").status


def test_wasp_is_not_blamed_for_a_bed_that_the_laws_for_one_fluid_miss():
    case = THIN | {"plastic_viscosity": 0.002, "velocity": 3.7}
    assert "wasp reads" in at(**case).status
    assert at(**case, model="wasp").status == "OK"


def test_the_transition_of_wasp_is_not_named_as_the_critical_model_wasp():
    case = THIN | {"yield_stress": [3, 100], "model": "wasp", "critical_model": "wasp"}
    assert hydroxl.critical_velocity(**case).critical_model.tolist() == ["wasp", "wasp transition"]


@pytest.mark.parametrize("model", PASTES)
def test_measured_deposition_of_a_paste_calibrates_the_critical_model(model):
    bores = np.array([0.1, 0.2, 0.3, 0.4, 0.5])
    measured = 3.5 * 0.2**0.186 * np.sqrt(2 * G * bores * 1.65) * (1e-3 / bores) ** (1 / 6)
    case = THIN | {"diameter": bores, "model": model, "critical_model": "wasp"}
    assert hydroxl.calibrate(**case, critical_velocity=measured).constants == {
        "wasp_coefficient": pytest.approx(3.5)
    }


def test_a_measured_transition_calibrates_the_flow_model():
    case = without(THIN, "yield_stress") | {
        "particle_size": 3e-5,
        "diameter": [0.05, 0.1, 0.2, 0.3],
        "model": "bingham",
    }
    measured = hydroxl.critical_velocity(**case, yield_stress=30).critical_velocity
    found = hydroxl.calibrate(**case, critical_velocity=measured, fit="yield_stress")
    assert (found.model, found.constants) == ("bingham", {"yield_stress": pytest.approx(30, rel=1e-4)})
