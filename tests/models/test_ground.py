"""Each model on its own ground: no steps between classes, bounds on deposition, and warnings beyond."""

import numpy as np
import pytest

import hydroxl
from hydroxl.models import CRITICAL_MODELS
from tests.reference import WATER, G

SAND = WATER | {"solids_density": 2650, "cv": 0.2, "particle_size": 5e-4, "diameter": 0.3}
ORE = {"solids_density": 4900, "cv": 0.27, "particle_size": 1e-4, "diameter": 0.3, "velocity": 3.2}
at = hydroxl.hydraulic_gradient


def critical(case, **more):
    return hydroxl.critical_velocity(**case | more).critical_velocity


@pytest.mark.parametrize("density", [2650, 4900])
@pytest.mark.parametrize("model", ["four-component", "polyfractional", "wasp", "wilson"])
def test_no_loss_jumps_with_d50(model, density):
    """A step keeps its height as the sizes close up; a slope does not."""

    def largest_step(count):
        case = SAND | {"solids_density": density, "particle_size": np.geomspace(1e-5, 1e-2, count)}
        return np.abs(np.diff(np.log(at(**case, model=model, velocity=3.3).gradient))).max()

    assert largest_step(8000) < 0.65 * largest_step(4000)


def test_a_lone_size_at_a_border_is_half_in_each_class():
    result = hydroxl.slurry_properties(**SAND | {"particle_size": [1.5e-4, 2e-4, 2e-3, 3e-4]})
    assert (result.fine_share[0], result.coarse_share[2]) == pytest.approx((0.5, 0.5))
    assert result.heterogeneous_share[[1, 3]] == pytest.approx([0.5, 1])
    case = {"solids_density": 2650, "cv": 0.25, "diameter": 0.4, "velocity": 3.3, "model": "four-component"}
    below, above = at(**case, particle_size=[0.199e-3, 0.2e-3]).gradient
    assert 0.0224 < below < above < 1.01 * below < 0.0747


@pytest.mark.parametrize("model", CRITICAL_MODELS)
def test_no_fines_deposit_below_thomas_velocity(model):
    thomas = 9 * (G * 1e-6 * 1.65) ** 0.37 * 3e5**0.11
    velocities = critical(SAND, critical_model=model, particle_size=np.geomspace(1e-7, 1e-4, 30), cv=0.02)
    assert velocities.min() >= thomas * (1 - 1e-12)
    if model in ("durand", "wilson"):
        assert velocities[0] == pytest.approx(thomas)


@pytest.mark.parametrize("model", CRITICAL_MODELS)
def test_a_riser_need_only_outrun_its_grains(model):
    case = SAND | {"critical_model": model}
    fall = hydroxl.slurry_properties(**SAND).settling_velocity
    velocities = critical(case, angle=np.linspace(70, 90, 201))
    assert 2 * fall <= velocities[-1] < critical(case) / 3
    assert np.abs(np.diff(velocities)).max() < 0.1
    if model != "kril":
        assert velocities[-1] == pytest.approx(4 * fall)
        status = at(**case, model="wilson", angle=90, velocity=2.5).status
        assert status == "OK" or model == "wilson-judge"  # which is for finer grains


def test_gentle_slopes_are_ok():
    assert set(at(**SAND, velocity=4.5, angle=[-8, -3, 2, 5]).status) == {"OK"}
    assert set(at(**SAND, velocity=5, angle=[-8, 5, 9], model="wilson", critical_model="wilson").status) == {
        "OK"
    }


@pytest.mark.parametrize("model", ["monofractional", "polyfractional", "wilson", "durand"])
def test_a_one_size_model_names_a_broad_grading(model):
    case = SAND | {"particle_size": 2e-4, "model": model, "velocity": 4}
    close, broad = at(**case, d85=[4e-4, 112e-4]).status
    assert "broad" not in close
    assert "d85 is 56 times d50" in broad
    assert "broad grading" in at(**case, p80=2e-3).status


def test_fine_dense_solids_are_wasps():
    equivalent = 0.051
    for model in ("monofractional", "four-component"):
        assert "fine and dense" in at(**ORE, model=model).status
    assert at(**ORE, model="wasp").gradient == pytest.approx(equivalent, rel=0.1)
    assert "fine and dense" not in at(**ORE | {"solids_density": 2650}).status


@pytest.mark.parametrize("model", ["durand", "wilson"])
def test_a_trace_of_solids_that_costs_a_loss_is_flagged(model):
    case = SAND | {"cv": 1e-6, "critical_model": model}
    result = at(**case, velocity=2 * critical(case))
    assert result.gradient > 1.1 * at(**case | {"cv": 0}, velocity=result.velocity).gradient
    assert "too dilute for the monofractional" in result.status


def test_the_polyfractional_warning_names_the_lost_factor():
    assert "√λ" in at(**SAND, model="polyfractional", velocity=4).status


def test_a_paste_model_that_misses_the_sands_loss_is_doubted():
    thin = SAND | {"particle_size": 1.5e-3, "yield_stress": 3, "plastic_viscosity": 0.005, "velocity": 3.7}
    assert at(**thin, model="wasp").gradient > 1.5 * at(**thin).gradient
    assert "disagree" in at(**thin).status
