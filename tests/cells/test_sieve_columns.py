"""A sieve sheet's spare columns must bear out the one that is read, and its hints lead to the right size."""

import numpy as np
import pytest

from hydroxl.cells.grids import transposed
from tests.cells.lines import call

SIEVES = ["Sieve (mm)", 2, 0.85, 0.425, 0.25, 0.15, 0.075, "Pan"]
RETAINED = [0, 3, 12, 35, 23, 15, 12]
D50 = [pytest.approx(0.25), "OK"]


def graded(*columns):
    solids = ("solids_density", 2650, "cv", 0.1)
    return call("HT_SLURRY", [["d50 [mm]", "status"]], *solids, "grading", transposed(columns))[0]


def samples(seed):
    """The chance, and the grams on each sieve and in the pan."""
    chance = np.random.default_rng(seed)
    for _ in range(25):
        yield chance, (500 * chance.dirichlet([1, 4, 8, 8, 8, 6, 4])).round(1)


@pytest.mark.parametrize("heading", ["Sieve mass (g)", "Tare (g)"])
def test_masses_that_may_include_their_sieves_are_reported(heading):
    for chance, grams in samples(1):
        tares = chance.uniform(300, 450, 7).round(1)
        tare, net, gross = [heading, *tares.tolist()], grams.tolist(), (grams + tares).tolist()
        assert "subtract" in graded(SIEVES, tare, ["Weight (g)", *gross])[1]
        alone = graded(SIEVES, ["Weight (g)", *net])
        assert graded(SIEVES, tare, ["Weight (g)", *net]) == alone
        dishes = ["Tare (g)", *[0.1] * 7], ["Gross mass (g)", *(grams + 0.1).tolist()]
        assert "subtract" not in graded(SIEVES, *dishes, ["Weight (g)", *(grams / 2).tolist()])[1]


@pytest.mark.parametrize(
    ("heading", "written"),
    [
        ("% retained", lambda grams: (grams / 5).round()),
        ("% retained", lambda grams: (grams.cumsum() / 5).round()),
        ("Cumulative % retained", lambda grams: (grams.cumsum() / 5).round(1)),
        ("Mass retained (g)", lambda grams: grams),
        ("Mass retained (g)", lambda grams: grams * [8, 8, 1, 1, 1, 1, 1]),
    ],
)
def test_a_column_is_reported_only_if_it_contradicts_the_share_passing(heading, written):
    for chance, grams in samples(2):
        passing = ["% passing", *abs(100 - grams.cumsum() / 5).round().tolist()]
        assert graded(SIEVES, [heading, *written(grams).tolist()], passing) == graded(SIEVES, passing)
        other = grams + 60 * np.array([1, 0, 1, 0, 1, 0, 0]) * chance.uniform(1, 2)
        said = graded(SIEVES, [heading, *written(other * 500 / other.sum()).tolist()], passing)[1]
        assert "does not agree with passing" in said


def test_sieve_numbers_are_not_called_millimetres():
    numbers, retained = [10, 20, 40, 60, 100, 200, "Pan"], ["% retained", *RETAINED]
    assert 'head them "US mesh"' in graded(["Sieve", *numbers], retained)[1]
    assert graded(["US mesh", *numbers], retained) == D50


def test_microns_are_not_called_millimetres():
    microns, retained = [2000, 850, 425, 250, 150, 75, "Pan"], ["% retained", *RETAINED]
    assert "write [µm] in the label" in graded(["Size", *microns], retained)[1]
    assert graded(["Size [µm]", *microns], retained) == D50
    assert "[mm] or [µm]" in graded(["Size", 106, 75, 53, 38, 19, 9.5, "Pan"], retained)[1]


@pytest.mark.parametrize("dash", ["-", "–", "—"])
@pytest.mark.parametrize("heading", ["% retained", "Mass retained (g)"])
def test_a_dash_is_nothing_retained(heading, dash):
    assert graded(SIEVES, [heading, dash, *RETAINED[1:]]) == D50
    assert graded(SIEVES, [heading, 3, dash, *RETAINED[2:]]) == D50
    assert "not a number" in graded(SIEVES, [heading, "n/a", *RETAINED[1:]])[1]
