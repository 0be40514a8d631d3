import math

import fluids
import numpy as np
import pytest
from numpy.testing import assert_allclose

import hydroxl
from hydroxl.design.correlations import LINING_RA, ROUGHNESS, SETTLING
from tests import reference
from tests.reference import SAND, WATER


def settling(**inputs):
    return hydroxl.Result(SETTLING, {"solids_density": 2650, **inputs})


def test_colebrook_to_rounding_error_from_creeping_flow_to_the_largest_pipes():
    reynolds, roughness = np.meshgrid(np.geomspace(0.1, 1e10, 45), [0, 1e-7, 1e-4, 0.01, 0.05, 0.4])
    expected = np.vectorize(reference.colebrook)(reynolds, roughness)
    assert_allclose(hydroxl.friction_factor(reynolds, roughness, "colebrook"), expected, rtol=1e-13)


def test_default_is_laminar_below_2300():
    assert_allclose(
        hydroxl.friction_factor([2299, 2300]), [64 / 2299, reference.colebrook(2300, 0)], rtol=1e-14
    )


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((5e4, 0, "blasius"), fluids.friction.Blasius(5e4)),
        ((1e5, 1e-4, "altshul"), fluids.friction.Alshul_1952(1e5, 1e-4)),
        ((1e4, 0, "power", 0.3, 0.25), 0.03),
        ((1e5, 0, "log", 0.308, 0.1), 0.308 / 16),
        ((1e7, 1e-4, "shifrinson"), 0.011),
        ((1e7, 1e-3, "nikuradse"), 1 / 7.14**2),
        ((1e8, 0, "paste"), 0.0075),
    ],
)
def test_named_laws(arguments, expected):
    assert hydroxl.friction_factor(*arguments) == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"re": 0}, "Error: re is 0"),
        ({"re": 1e5, "relative_roughness": -1}, "Error: relative_roughness is -1"),
        ({"re": 1e5, "relative_roughness": 3}, "Error: roughness is 3 times"),
        ({"re": 1e5, "method": "nikuradse"}, "Error: the nikuradse law needs a roughness"),
        ({"re": 5, "method": "log", "a": 0.3, "b": 0.1}, "Error: the log law needs"),
        ({"re": 1e5, "a": 0.3, "b": 0.2}, "Error: a and b need a method"),
        ({"re": 3000}, "Warning: Re of 3000 is below 4000"),
        ({"re": 1e6, "method": "blasius"}, "Warning: Re of 1e+06 is above 1e5"),
        (
            {"re": 4.8e6, "relative_roughness": 1.772e-6, "method": "shifrinson"},
            "Warning: the shifrinson law is for",
        ),
    ],
)
def test_friction_status(inputs, words):
    result = hydroxl.friction(**inputs)
    kind, _, reason = words.partition(": ")
    assert result.status.startswith(kind)
    assert reason in result.status
    assert np.isnan(result.friction_factor) == words.startswith("Error")


def test_measured_friction_is_matched_as_well_as_fluids_does(measurements):
    smooth = [
        (row["Re[-]"], "inf", row["f_darcy[-]"]) for row in measurements("friction_smooth_mckeon2004.csv")
    ]
    rough = [tuple(row.values()) for row in measurements("friction_nikuradse.csv")]
    reynolds, radius_over_k, measured = np.array(smooth + rough, dtype=float).T
    turbulent = reynolds > 4000
    ours = hydroxl.friction_factor(reynolds, 0.5 / radius_over_k)
    theirs = np.vectorize(fluids.friction_factor)(reynolds, 0.5 / radius_over_k)
    assert (abs(ours - measured) <= abs(theirs - measured) + 1e-12)[turbulent].all()


def test_drag_reduction_is_bounded_by_virk():
    pipe = {**WATER, "cv": 0, "diameter": 0.1, "roughness": 0}
    result = hydroxl.hydraulic_gradient(**pipe, velocity=1, drag_reduction=[0, 0.3, 0.95])
    virk = 4 * reference.root(lambda f: f**-0.5 - 19 * math.log10(1e5 * f**0.5) + 32.4, 1e-5, 0.1)
    plain = reference.colebrook(1e5, 0)
    assert_allclose(result.friction_factor, [plain, 0.7 * plain, virk], rtol=1e-12)
    assert result.status[1] == "OK"
    assert "Virk's asymptote" in result.status[2]
    assert hydroxl.hydraulic_gradient(
        **pipe, velocity=0.01, drag_reduction=0.5
    ).friction_factor == pytest.approx(0.064)


def test_measured_constants_below_a_smooth_pipe_need_a_declared_agent():
    case = SAND | {"diameter": 0.3, "velocity": 4, "friction_coefficient": 0.16, "friction_exponent": 0.226}
    assert "perfectly smooth pipe" in hydroxl.hydraulic_gradient(**case).status
    assert hydroxl.hydraulic_gradient(**case, drag_reducer="yes").status == "OK"
    assert (
        "Virk"
        in hydroxl.hydraulic_gradient(**case | {"friction_coefficient": 0.02}, drag_reducer="yes").status
    )


def test_natural_sand_settles_within_15_percent_of_measurement(measurements):
    rows = measurements("settling_sand_ferguson_church_2004.csv")
    sizes, measured = np.array([(row["d[mm]"], row["w[m/s]"]) for row in rows], dtype=float).T
    assert_allclose(settling(size=sizes / 1000).settling_velocity, measured, rtol=0.15)


@pytest.mark.parametrize("shape", ["natural", "sphere"])
def test_fine_grains_follow_stokes(shape):
    stokes = 1650 * reference.G * 1e-12 / 18e-3
    assert settling(size=1e-6, shape=shape, **WATER).settling_velocity == pytest.approx(stokes, rel=3e-4)


def test_spheres_agree_with_fluids():
    sizes = np.geomspace(5e-5, 0.02, 12)
    expected = [fluids.v_terminal(size, 2650, 1000, 1e-3) for size in sizes]
    assert_allclose(settling(size=sizes, shape="sphere", **WATER).settling_velocity, expected, rtol=0.04)


@pytest.mark.parametrize(("size", "exponent"), [(1e-6, 4.7), (0.05, 2.35)])
def test_hindered_settling_has_richardson_and_zaki_s_limits(size, exponent):
    lone, hindered = settling(size=size, cv=[0, 0.2]).settling_velocity
    assert hindered / lone == pytest.approx(0.8**exponent, rel=2e-3)


def test_floating_solids_do_not_settle():
    assert "do not sink" in settling(size=1e-3, solids_density=900).status


def test_the_lined_pipe_paper_s_roughness():
    ra = hydroxl.Result(LINING_RA, {"hours": [0, 484, 1000, 8000]})
    assert_allclose(ra.ra, [0.814e-6, 0.862e-6, 0.913e-6, 1.608e-6], atol=5e-10)
    assert ["beyond the 484 h" in status for status in ra.status] == [False, False, True, True]
    walls = hydroxl.Result(ROUGHNESS, {"ra": [ra.ra[2], 4.49e-6], "material": ["polyurethane", "steel"]})
    assert_allclose(walls.roughness, [1.772e-6, 14.1e-6], rtol=5e-4)
