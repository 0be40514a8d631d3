"""Only the models that suit a slurry are compared, and the spread has no step."""

import numpy as np
import pytest

import hydroxl
from hydroxl.cases.given import Given
from hydroxl.design.agreement import agreement, review_agreement
from hydroxl.design.gradient import OnePipeResults
from hydroxl.models import INPUTS
from tests.reference import WATER, without

at = hydroxl.hydraulic_gradient
SAND = WATER | {"solids_density": 2650.0, "cv": 0.15, "particle_size": 5e-4, "diameter": 0.3, "velocity": 5.0}
THICK = SAND | {"particle_size": 1e-4, "yield_stress": 8.0, "plastic_viscosity": 0.015}
GRAVEL = SAND | {"particle_size": 0.01, "velocity": 3.6}
SWEEPS = {
    "particle_size": (2e-5, 0.03),
    "cv": (0.01, 0.45),
    "solids_density": (1500.0, 5000.0),
    "diameter": (0.03, 0.8),
    "d85": (5e-4, 5e-3),
    "angle": (1.0, 89.0),
    "velocity": (3.5, 9.0),
}


def duty(case):
    return OnePipeResults(Given(case, INPUTS)).solved


def found(case):
    with np.errstate(all="ignore"):
        return agreement(duty(case).flowing)


@pytest.mark.parametrize("name", SWEEPS)
@pytest.mark.parametrize("case", [SAND, SAND | {"model": "auto"}, THICK, THICK | {"model": "auto"}])
def test_the_spread_has_no_step(case, name):
    def largest_step(count):
        result = found(
            case | {"velocity": 7.0, "critical_velocity": 3.0, name: np.geomspace(*SWEEPS[name], count)}
        )
        return np.abs(np.diff(np.broadcast_to(np.where(result.applies, result.spread, 0), count))).max()

    assert largest_step(2000) <= 0.6 * largest_step(500) + 1e-9


def test_wilson_does_not_enter_at_the_edge_of_his_range():
    case = {"solids_density": 2750, "cw": 0.45, "d85": 3.5e-4, "diameter": 0.4318, "velocity": 3.1}
    assert set(at(**case, model="four-component", particle_size=[1.49e-4, 1.5e-4, 1.51e-4]).status) == {"OK"}


def test_wasp_is_not_blamed_for_a_model_that_reads_low():
    case = {"solids_density": 2700, "cw": 0.5, "particle_size": 87e-6, "d85": 2.5e-4, "diameter": 0.5646}
    assert at(**case, velocity=3.33, model="wasp", critical_model="auto").status == "OK"


def test_well_within_their_ranges_the_spread_is_the_highest_loss_over_the_lowest():
    losses = [
        at(**SAND, model=name).gradient for name in ("monofractional", "durand", "wilson", "four-component")
    ]
    assert found(SAND).spread == pytest.approx(max(losses) / min(losses) - 1)


@pytest.mark.parametrize(
    "case",
    [
        SAND | {"model": "four-component", "four_component_factor": 1.1},
        SAND | {"model": "auto", "auto_factor": 1.1},
        SAND | {"model": "auto", "solids_density": 4500.0, "particle_size": 3e-5},
        without(THICK, "plastic_viscosity") | {"consistency": 0.5, "flow_index": 0.5},
    ],
)
def test_it_does_not_apply_to_a_calibrated_model_or_the_only_one_that_suits(case):
    assert not found(case).applies


@pytest.mark.parametrize(("most", "words"), [(10.0, "would still work"), (1.1, "would not work")])
def test_the_warning_names_the_model_and_what_becomes_of_the_design(most, words):
    low, high = (at(**GRAVEL, model=name).gradient for name in ("durand", "wilson"))
    solution = duty(GRAVEL | {"model": "durand"})
    with np.errstate(all="ignore"):
        review_agreement(solution.flowing, lambda factor: factor < most)
    ((_, text),) = solution.given.findings[-1].texts(True, 1)
    assert f"wilson reads {high / low - 1:.0%} higher than durand" in text
    assert words in text


def test_a_slug_of_water_is_no_disagreement():
    line = {"model": "auto", "solids_density": 4200, "cw": 0.62, "particle_size": 3e-5, "d85": 6e-5}
    line |= {"yield_stress": 3, "plastic_viscosity": 0.012, "diameter": 0.25, "length": 1e4, "flow": 0.071}
    for slug in ({}, {"water_to": 9500}):
        assert "disagree" not in hydroxl.system_head(**line, **slug).status
