"""Rules that `auto` keeps over many seeded designs, however the solids and their rheology are described."""

import re

import numpy as np
import pytest

import hydroxl
from tests.models.lines import log_uniform
from tests.models.test_auto import AUTO, FAMILIES, at, critical, family
from tests.reference import G, without
from tests.working.test_steps import check

PISTON = {"length": 1000, "pump_type": "positive displacement"}
RHEOLOGIES = [{}, {"yield_stress": 2.0, "plastic_viscosity": 0.008}]
GRAVEL = {
    "model": "auto",
    "solids_density": 2650,
    "cw": 0.25,
    "particle_size": 0.02,
    "d85": 0.04,
    "diameter": 0.3,
}


def lines(count=40):
    random = np.random.default_rng(7)
    spans = {"cv": (0.08, 0.3), "diameter": (0.15, 0.8)}
    return AUTO | {name: random.uniform(*span, count) for name, span in spans.items()}


def gapped(coarse, size=5e-3):
    """Silt, and a share of closely graded coarse grains, with nothing between."""
    rows = [(2.8e-5, 0), (3.2e-5, 1 - coarse), (size / 1.05, 1 - coarse), (size * 1.05, 1)]
    return {"solids_density": 2700, "grading": rows}


def checked(case, velocity):
    return hydroxl.design_check(**case | PISTON, flow=velocity * np.pi / 4 * case["diameter"] ** 2)


@pytest.mark.parametrize("rheology", RHEOLOGIES)
@pytest.mark.parametrize("size", [3e-4, 0.02])
@pytest.mark.parametrize("coarse", [0.03, 0.06, 0.12, 0.15, 0.25, 0.6])
def test_a_grading_agrees_with_the_same_solids_as_minerals(coarse, size, rheology):
    minerals = {"density": [2700, 2700], "size": [3e-5, size], "share": [1 - coarse, coarse]}
    cases = lines() | rheology
    cases["velocity"] = 1.2 * critical(cases, minerals=minerals)
    graded, listed = at(**cases | gapped(coarse, size)), at(**cases, minerals=minerals)
    assert graded.critical_velocity == pytest.approx(listed.critical_velocity, rel=0.03)
    assert graded.gradient == pytest.approx(listed.gradient, rel=0.03)


@pytest.mark.parametrize("rheology", RHEOLOGIES)
def test_more_gravel_among_silt_never_helps_and_nothing_leaps_the_gap(rheology):
    cases = lines() | rheology
    velocity = 1.3 * critical(cases | gapped(0.15))
    results = [at(**cases | gapped(share), velocity=velocity) for share in np.linspace(0.05, 0.35, 31)]
    for output in ("critical_velocity", "gradient"):
        rises = np.diff(np.log([getattr(result, output) for result in results]), axis=0)
        assert -1e-9 <= rises.min() < rises.max() < 0.08, output
    deposits = np.array([result.regime for result in results]).astype(str)
    deposits = np.char.endswith(deposits, "deposit") & (deposits != "no deposit")
    assert (deposits[1:] >= deposits[:-1]).all()


def test_the_verdict_does_not_improve_as_d85_leaps_a_gap():
    for passing in (0.86, 0.851, 0.85, 0.84):
        rows = [
            (1e-5, 0.2),
            (38e-6, 0.55),
            (75e-6, 0.75),
            (106e-6, passing - 0.002),
            (2e-3, passing),
            (0.01, 1),
        ]
        result = at(model="auto", solids_density=2700, cw=0.4, diameter=0.3, grading=rows, velocity=2.6)
        assert "four-component reads" in result.status


def test_moving_mass_to_a_coarser_sieve_never_lowers_the_deposition_velocity():
    """But for Gillies', which goes by the median of the sand, and that falls as silt becomes fine sand."""
    random, cases = np.random.default_rng(1), lines(10) | {"solids_density": 2700}
    sieves = 1e-6 * np.array([10, 38, 75, 150, 300, 600, 2000, 6000])
    for _ in range(60):
        masses = random.dirichlet(np.full(8, 0.7) * np.geomspace(1, random.uniform(0.02, 1), 8))
        finer, coarser = np.sort(random.choice(8, 2, replace=False))
        moved = masses.copy()
        moved[[finer, coarser]] += np.array([-1, 1]) * masses[finer] * random.uniform()
        before, after = (
            hydroxl.critical_velocity(
                **cases, grading=list(zip(sieves, np.minimum(np.cumsum(each), 1), strict=True))
            )
            for each in (masses, moved)
        )
        least = np.where(before.critical_model == "auto: gillies", 0.85, 1 - 1e-9)
        assert (after.critical_velocity >= least * before.critical_velocity).all()


def test_gravel_counts_in_full_however_many_rows_it_is_given_in():
    def velocity(rows):
        sizes, shares = [3e-5, *np.linspace(4e-3, 6e-3, rows)], [0.94, *[0.06 / rows] * rows]
        return critical(lines(), minerals={"density": [2700] * (rows + 1), "size": sizes, "share": shares})

    assert velocity(6) == pytest.approx(velocity(1))


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("rheology", [{"plastic_viscosity": 1e-3}, {"consistency": 1e-3, "flow_index": 1}])
def test_a_vanishing_rheology_changes_nothing(name, rheology):
    cases = family(name) | AUTO
    cases["velocity"] = critical(cases) * np.random.default_rng(2).uniform(0.3, 2, len(cases["cw"]))
    plain, thin = at(**cases), at(**cases, **rheology, yield_stress=1e-6)
    assert thin.gradient == pytest.approx(plain.gradient, rel=1e-4)
    assert thin.critical_velocity == pytest.approx(plain.critical_velocity)
    for words in ("deposit", "disagree"):
        assert [words in each for each in thin.status] == [words in each for each in plain.status]


@pytest.mark.parametrize("name", ["sand", "gravel"])
def test_no_rheology_takes_the_bed_from_turbulent_coarse_solids(name):
    cases = family(name, is_thick=True)
    cases["velocity"] = 1.15 * critical(cases)
    plain = at(**without(cases, "yield_stress", "plastic_viscosity"))
    assert (at(**cases).gradient >= plain.gradient)[cases["particle_size"] >= 3e-4].all()


def test_a_pump_that_cannot_carry_gravel_does_not_creep_on_a_thin_rheology():
    line = GRAVEL | {"length": 700, "lift": 5, "pump_curve": [[0, 75], [0.15, 72], [0.27, 66], [0.42, 54]]}
    for stress in (0, 0.5, 5):
        result = hydroxl.operating_point(**line, yield_stress=stress, plastic_viscosity=0.002)
        assert "the pump cannot carry the line" in result.status


@pytest.mark.parametrize("model", ["auto", "bingham"])
def test_coarse_or_dense_grains_may_not_creep_but_a_backfill_may(model):
    paste = {"model": model, "solids_density": 2650, "cw": 0.6, "diameter": 0.1, "plastic_viscosity": 0.03}
    gravel = paste | {"particle_size": 2e-3, "d85": 0.01, "yield_stress": 25}
    magnetite = gravel | {"solids_density": 4900, "cw": 0.65, "particle_size": 1e-4, "d85": 2.5e-4}
    for case in (gravel, magnetite, paste | gapped(0.12) | {"yield_stress": 25}):
        assert checked(case, 0.02).deposition_verdict == "WARN"
    backfill = paste | {"cw": 0.8, "particle_size": 3e-4, "d85": 0.012, "yield_stress": 200}
    assert checked(backfill, 0.3).deposition_verdict == "PASS"
    weight = (2650 - 1 / (0.6 / 2650 + 0.4 / 998.2)) * G * 2e-3
    assert f"under the {10 * weight:.4g} Pa" in at(**gravel, velocity=0.02).status


def test_the_finer_the_grains_the_sooner_a_rheogram_is_asked_for():
    size, cv = np.geomspace(5e-7, 3e-5, 12)[:, None], np.linspace(0.02, 0.4, 39)
    status = at(**AUTO, solids_density=2600, particle_size=size, cv=cv, diameter=0.2, velocity=3).status
    counts = (np.char.find(status.astype(str), "rheogram") >= 0).sum(axis=1)
    assert (np.diff(counts) <= 0).all()
    assert counts[0] > 30 > 6 > counts[-1] > 0
    mud = {"solids_density": 3200, "cw": 0.55, "particle_size": 8e-6, "d85": 6e-5, "diameter": 0.3}
    assert "rheogram" in at(**AUTO | mud, velocity=1.5).status


@pytest.mark.parametrize("model", ["auto", "bingham", "herschel-bulkley"])
@pytest.mark.parametrize("name", ["gravel", "sand", "tailings", "limestone"])
def test_the_velocity_that_is_advised_passes_and_so_does_any_higher(name, model):
    random, cases = np.random.default_rng(4), family(name, is_thick=True) | {"model": model}
    cases["yield_stress"] = log_uniform(random, 0.5, 150, len(cases["cw"]))
    slow = critical(cases) * random.uniform(0.05, 1.09, len(cases["cw"]))
    before = checked(cases, slow)
    assert all("run it at" in each for each in before.status[before.deposition_verdict == "FAIL"])
    for statuses in (before.status, at(**cases, velocity=slow).status):
        advice = [re.search(r"run it at ([\d.]+) m/s", each) for each in statuses]
        advised = np.array([float(found[1]) if found else np.nan for found in advice])
        told = np.isfinite(advised)
        assert told.mean() > 0.5
        for more in (1, 1.1, 1.5):
            after = checked(cases, more * np.where(told, advised, slow))
            assert set(after.deposition_verdict[told]) == {"PASS"}


def test_a_model_that_reads_lower_than_a_heavy_bed_is_no_comfort():
    case = AUTO | gapped(0.2) | {"cw": 0.4, "diameter": 0.3}
    status = at(**case, velocity=1.1 * critical(case)).status
    assert "heavy bed" in status
    assert "would still work" not in status


@pytest.mark.parametrize("solids", [gapped(0.16), gapped(0.25), without(GRAVEL, "cw")])
@pytest.mark.parametrize(
    "rheology",
    [*RHEOLOGIES, {"plastic_viscosity": 0.0015}, {"yield_stress": 2, "consistency": 0.1, "flow_index": 0.7}],
)
def test_the_working_can_be_followed(solids, rheology):
    for velocity in (0.3, 3.5):
        case = AUTO | solids | rheology | {"cw": 0.3, "diameter": 0.3, "velocity": velocity}
        assert any(row["symbol"] == "i" for row in check("HT_GRADIENT", case))
