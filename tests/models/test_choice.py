"""Which model answers, and what is said when that may surprise."""

import pytest

import hydroxl
from tests.reference import MONO, PASTE, POLY, SAND, without

POWER_LAW_PASTE = PASTE | {"consistency": 0.08, "flow_index": 1, "diameter": 0.2, "velocity": 1}


def test_a_paste_with_no_plastic_viscosity_is_herschel_bulkley():
    assert hydroxl.hydraulic_gradient(**POWER_LAW_PASTE).model == "kirichko"
    result = hydroxl.hydraulic_gradient(**without(POWER_LAW_PASTE, "plastic_viscosity"))
    assert result.model == "herschel-bulkley"
    assert result.gradient == pytest.approx(
        hydroxl.hydraulic_gradient(**POWER_LAW_PASTE, model="bingham").gradient, rel=1e-6
    )


def test_a_flow_model_does_not_pass_for_the_critical_model_of_its_name():
    pipe = SAND | {"diameter": 0.3}
    result = hydroxl.critical_velocity(**pipe, model=["wilson", "kril", "durand", "four-component"])
    assert set(result.critical_model) == {"durand"}
    assert ["this is the durand velocity" in status for status in result.status] == [True, True, False, False]
    assert hydroxl.critical_velocity(**pipe, model="wilson", critical_model="durand").status == "OK"


@pytest.mark.parametrize("case", [MONO, POLY])
def test_the_papers_models_warn_of_crowded_solids(case):
    statuses = hydroxl.hydraulic_gradient(**case | {"cv": [0.4, 0.55]}, velocity=6).status
    assert ["cv of 0.55 is above 0.4" in status for status in statuses] == [False, True]


def test_the_critical_model_is_named_without_a_bore():
    assert hydroxl.critical_velocity(**SAND, critical_model="wilson").critical_model == "wilson"
