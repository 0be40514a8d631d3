"""Many cases without a root are dismissed by a bound. It must never dismiss one that has a root."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hydroxl
from hydroxl.cases.given import Given
from hydroxl.design import roots
from hydroxl.models import MODELS
from hydroxl.models.base import PasteModel
from tests.reference import MONO, WATER


def solved(surplus, **inputs):
    """From a hopeless guess, so that every case meets the bound. Also the evaluations that a case took."""
    sizes = []

    def surplus_of(given):
        def counted(x):
            value = surplus(x, **given.values)
            sizes.append(value.size)
            return value

        return counted

    given = Given(inputs, {})
    with np.errstate(all="ignore"):
        root = roots.stable_root(given, surplus_of(given), surplus_of, np.float64("nan"))
    return root, sum(sizes) / len(root)


def settling(x, summit, height):
    """Highest at `summit`, where it is `height`."""
    return height + 3 - (x / summit) ** 2 - 2 * summit / x


def test_a_summit_just_above_zero_is_found_wherever_it_lies():
    summit = np.geomspace(1e-3, 100, 2000)
    height = np.resize([1e-8, 1e-4, 0.01, 1.0, -1e-8, -1e-4, -0.01, -1.0], 2000)
    largest = [np.roots([-1, 0, 3 + each, -2]).real.max() if each > 0 else np.nan for each in height[:8]]
    assert_allclose(
        solved(settling, summit=summit, height=height)[0], summit * np.resize(largest, 2000), 1e-9
    )


@pytest.mark.parametrize(
    "surplus", [settling, lambda x, summit, height: height - 0.1 * x / summit], ids=["settling", "paste"]
)
def test_a_clear_deficit_takes_few_evaluations(surplus):
    root, evaluations = solved(surplus, summit=np.linspace(1, 6, 500), height=np.full(500, -1.5))
    assert np.isnan(root).all()
    assert evaluations < 15


@pytest.mark.parametrize("model", sorted(MODELS.keys() - {"wasp", "auto"}))  # which would take half a minute
def test_lines_near_their_longest_are_solved_as_the_full_search_solves_them(model, monkeypatch):
    uniform, count = np.random.default_rng(6).uniform, 500
    diameter = 10 ** uniform(-1.8, 0, count)
    cases = WATER | {
        "model": model,
        "carrier_viscosity": 10 ** uniform(-3, -0.5, count),
        "diameter": diameter,
        "length": 100,
        "lift": uniform(-20, 40, count),
        "cv": uniform(0.005, 0.4, count),
        "particle_size": np.minimum(10 ** uniform(-4.7, -2, count), diameter / 10),
        "solids_density": uniform(1200, 5000, count),
        "head_ratio": 1,
        "pump_shutoff_head": 105,
        "pump_coefficient": 10 ** uniform(-2, 1, count) / diameter**4,
    }
    if issubclass(MODELS[model], PasteModel):
        cases |= {"yield_stress": uniform(1, 60, count), "plastic_viscosity": uniform(0.01, 0.2, count)}
    excess = np.sign(uniform(-1, 1, count)) * 10 ** uniform(-5, -0.1, count)
    cases["length"] = hydroxl.operating_point(**cases).max_length * (1 + excess)
    monkeypatch.setattr(roots, "_secant", lambda surplus, guess: np.full(count, np.nan))
    bounded = hydroxl.operating_point(**cases).flow
    monkeypatch.setattr(roots, "_WORTH_A_BOUND", np.inf)
    searched = hydroxl.operating_point(**cases).flow
    assert 100 < np.isfinite(searched).sum() < 400
    assert_allclose(bounded, searched, rtol=1e-9)


def test_a_result_keeps_its_own_copy_of_a_large_array():
    length = np.linspace(500, 3000, 600_000).reshape(-1, 2)[:, ::-1]
    result = hydroxl.system_head(**MONO | {"length": length, "velocity": 4})
    expected = 1.1 * length * 0.0249590504 + 11.65
    length[:] = 1
    assert_allclose(result.pressure, 9806.65 * expected, rtol=1e-8)


@pytest.mark.parametrize(
    "line", [{"length": 500}, {"sections": {"length": [490, 10], "diameter": [0.2, 0.25]}}]
)
def test_a_balance_in_the_jump_to_turbulence_says_so(line):
    curve = [[0, 42], [0.0556, 41.3], [0.111, 39.2], [0.167, 35.7], [0.222, 30.8], [0.278, 24.5]]
    viscosity = np.array([0.15, 0.2, 0.25, 0.2])
    found = hydroxl.operating_point(
        **WATER | line | {"carrier_viscosity": viscosity},
        cv=0,
        diameter=0.2,
        lift=[20, 20, 20, 50],
        pump_curve=curve,
    )
    assert np.isnan(found.flow).tolist() == [False, True, False, True]
    assert (
        f"turns turbulent, at Re 2300 and about {2300 * 2e-4 * np.pi / 4 * 0.2:.3g} m3/s" in found.status[1]
    )
    assert "cannot carry" in found.status[3]
