"""The default closures against the established models, for liquids and for air."""

import numpy as np
import pytest

import hydroxl
from tests.models.lines import log_uniform
from tests.saltation import saltation_velocities

COUNT = 2000
FLOW_MODELS = ("durand", "wilson", "four-component", "monofractional")
CRITICAL_MODELS = ("durand", "wilson", "oroskar-turian", "wasp")
DOUBT = "more than a factor 1.5 outside"
# Density, d50 and bore. All but the sand are the dense-solids paper's.
MATERIALS = {
    "sand": (2650, (0.06e-3, 2e-3), (0.05, 1)),
    "fine iron ore": (4630, 0.031e-3, 0.103),
    "iron ore": (4450, 0.058e-3, (0.103, 0.206)),
    "scale": (5370, 1.41e-3, 0.103),
    "copper": (8477.7, 0.0421e-3, 0.0254),
}
STEEP = {"solids_density": 2650, "particle_size": 5e-4, "diameter": 0.2, "cv": 0.2, "angle": -80}


def sweep(**spans):
    """Cases that run at 1 to 3 times the middle of the established critical velocities."""
    random = np.random.default_rng(5)
    cases = {
        name: log_uniform(random, *span, COUNT) if isinstance(span, tuple) else span
        for name, span in spans.items()
    }
    cases = {"cv": random.uniform(0.02, 0.4, COUNT), "d85": 1.5 * cases["particle_size"]} | cases
    middle = np.median([critical(cases, name).critical_velocity for name in CRITICAL_MODELS], axis=0)
    return cases | {"velocity": middle * log_uniform(random, 1, 3, COUNT)}


def critical(cases, name):
    return hydroxl.critical_velocity(**cases, critical_model=name)


def loss(cases, name):
    return hydroxl.hydraulic_gradient(**cases, model=name)


RESULTS = pytest.mark.parametrize(
    ("question", "output", "peers"),
    [(loss, "gradient", FLOW_MODELS), (critical, "critical_velocity", CRITICAL_MODELS)],
    ids=["gradient", "critical velocity"],
)


def outside(own, others):
    """The factor by which each case lies outside the others' span; 1 within it."""
    nearest = np.clip(own, np.min(others, axis=0), np.max(others, axis=0))
    return np.maximum(own / nearest, nearest / own)


def compared(cases, question, output, peers):
    """That factor, and whether status doubts the case."""
    own = question(cases, "kril")
    factors = outside(getattr(own, output), [getattr(question(cases, name), output) for name in peers])
    return factors, np.array([DOUBT in status for status in own.status])


@RESULTS
@pytest.mark.parametrize("material", MATERIALS)
def test_sand_and_the_papers_materials_lie_within_a_factor_1_5(material, question, output, peers):
    density, size, bore = MATERIALS[material]
    cases = sweep(solids_density=density, particle_size=size, diameter=bore)
    factors, doubted = compared(cases, question, output, peers)
    assert factors.max() < 1.5
    assert not doubted.any()


@RESULTS
def test_elsewhere_status_doubts_exactly_the_cases_outside_it(question, output, peers):
    cases = sweep(
        solids_density=(1050, 19_000),
        particle_size=(1e-5, 0.01),
        diameter=(0.03, 1.5),
        carrier_viscosity=(5e-4, 0.05),
        roughness=(1e-6, 1e-3),
        bed_friction=(0.2, 0.8),
        angle=np.resize([0.0, 0.0, 30.0, 80.0, -60.0], COUNT),
    )
    factors, doubted = compared(cases, question, output, peers)
    assert doubted.any()
    assert doubted.tolist() == (factors > 1.5).tolist()


def test_the_doubt_reaches_a_design_and_gives_way_to_the_users_own_closure():
    pump = {"length": 400, "pump_shutoff_head": 60, "pump_coefficient": 300}
    assert DOUBT in hydroxl.operating_point(**STEEP, **pump, critical_model="kril").status
    sized = STEEP | {"diameter": None, "flow": 0.1, "velocity_ratio": 1.2}
    assert DOUBT in hydroxl.pipe_diameter(**sized, critical_model="kril").status
    assert DOUBT in critical(STEEP | {"kril_k0": 0.4}, "kril").status
    assert DOUBT not in critical(STEEP | {"kril_alpha": 1.0}, "kril").status


def test_the_other_models_faults_and_warnings_stay_out_of_status():
    level = STEEP | {"angle": 0, "velocity": 4, "critical_velocity": 3}
    assert loss(level | {"wilson_factor": -1, "d85": 1e-7}, "kril").status == loss(level, "kril").status


def test_in_room_air_the_critical_velocity_lies_among_the_saltation_correlations():
    random = np.random.default_rng(6)
    spans = (0.04, 0.3), (0.05e-3, 5e-3), (1000, 5000), (0.5, 15)
    diameter, size, density, loading = columns = [log_uniform(random, *span, 400) for span in spans]
    cases = {"carrier": "air", "diameter": diameter, "particle_size": size, "solids_density": density}
    cases["cw"] = loading / (1 + loading)
    mixture = hydroxl.slurry_properties(**cases)
    rows = zip(mixture.carrier_density, *columns, mixture.settling_velocity, strict=True)
    others = np.transpose([saltation_velocities(*row) for row in rows])
    own = hydroxl.critical_velocity(**cases).critical_velocity
    assert outside(own, others).max() < 1.5
    # It errs on the safe side.
    assert (own > others.min(axis=0)).all()


@pytest.mark.parametrize(
    ("size", "loading", "words"), [(8e-6, 14, "below 0.05 mm"), (6e-5, 140, "is above 15")]
)
def test_dust_and_dense_loadings_in_air_read_low_and_status_says_so(size, loading, words):
    case = {"carrier": "air", "diameter": 0.05, "particle_size": size, "solids_density": 1100}
    case["cw"] = loading / (1 + loading)
    mixture, result = hydroxl.slurry_properties(**case), hydroxl.critical_velocity(**case)
    others = saltation_velocities(
        mixture.carrier_density, 0.05, size, 1100, loading, mixture.settling_velocity
    )
    assert result.critical_velocity < min(others) / 1.5
    assert words in result.status
    assert words not in hydroxl.critical_velocity(**case | {"particle_size": 1e-4, "cw": 0.9}).status
