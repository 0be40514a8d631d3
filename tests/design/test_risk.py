"""HT_RISK against cases whose odds are known exactly."""

from math import log, pi

import numpy as np
import pytest
from scipy import optimize, stats

import hydroxl
from hydroxl.api import _sources
from hydroxl.cases.given import Given
from hydroxl.design.checks.outcome import FAIL
from hydroxl.design.checks.question import CHECK, Checks
from hydroxl.models import INPUTS, MODELS
from hydroxl.models.base import SettlingModel
from hydroxl.physics.sampling import sampling_error, unit_samples
from tests import reference
from tests.design import verdict_cases as typed
from tests.reference import MONO, WATER, without

# The flow is given, and so is the deposition velocity, so the line blocks exactly where V < V_cr.
FED = WATER | {
    "model": "durand",
    "solids_density": 2650,
    "cv": 0.1,
    "particle_size": 3e-4,
    "diameter": 0.3,
    "length": 500,
    "velocity": 4.0,
    "critical_velocity": 3.0,
}
Z95 = stats.norm.ppf(0.95)
# An even sample of one input misses a probability by no more than a sample or two.
STEP = 2 / 16384


def spread(name, low, high, **more):
    return {"name": name, "low": low, "high": high, **more}


@pytest.mark.parametrize(
    ("more", "law"),
    [
        ({}, stats.uniform(2.5, 2)),
        ({"likely": 3.0}, stats.triang(0.25, 2.5, 2)),
        ({"likely": 2.5}, stats.triang(0, 2.5, 2)),
        ({"likely": 4.5}, stats.triang(1, 2.5, 2)),
        ({"distribution": "Normal"}, stats.norm(3.5, 1 / Z95)),
        ({"distribution": "lognormal"}, stats.lognorm(log(4.5 / 2.5) / (2 * Z95), scale=(2.5 * 4.5) ** 0.5)),
    ],
)
def test_each_distribution_gives_its_exact_odds_and_percentiles(more, law):
    found = hydroxl.risk(**FED, uncertainty=[spread("critical_velocity", 2.5, 4.5, **more)])
    assert found.blockage_probability == pytest.approx(law.sf(4), abs=STEP)
    assert found.stall_probability == 0
    assert found.percentile("critical_velocity", 10) == pytest.approx(law.ppf(0.1), rel=3e-4)
    assert found.mean("critical_velocity") == pytest.approx(law.mean(), rel=1e-4)


def test_two_normals_and_the_error_covers_the_truth():
    table = [
        {"name": "velocity", "value": 4, "standard_error": 0.4},
        {"name": "critical_velocity", "value": 3, "standard_error": 0.3},
    ]
    found = hydroxl.risk(**FED, uncertainty=table)
    assert abs(found.blockage_probability - stats.norm.cdf(-2)) < found.blockage_error / 3
    assert hydroxl.risk(**FED, uncertainty=table[::-1]).blockage_probability == found.blockage_probability


def test_a_pump_stalls_beyond_its_longest_line_and_deposits_before_that():
    longest = optimize.brentq(
        lambda length: 0.5 - np.isnan(reference.operating_flows(MONO | {"length": length})[0]), 2000, 5000
    )
    critical = 3 * reference.area(MONO)
    deposits = optimize.brentq(
        lambda length: reference.operating_flows(MONO | {"length": length})[0] - critical, 2000, longest - 1
    )
    found = hydroxl.risk(**MONO, uncertainty=[spread("length", 2000, 4000)])
    assert found.stall_probability == pytest.approx((4000 - longest) / 2000, abs=STEP)
    assert found.blockage_probability == pytest.approx((4000 - deposits) / 2000, abs=STEP)
    assert f"{100 * found.stall_probability:.3g} % of the samples have no operating point" in found.status
    # The stalled samples are the lowest flows, and stay in the count.
    assert found.percentile("flow", 5) == 0
    assert found.percentile("flow", 75) == pytest.approx(
        reference.operating_flows(MONO | {"length": 2500})[0], rel=1e-4
    )
    assert "have no head, so its figures are those of the rest" in found.why("head")


def test_failure_counts_the_margin_and_every_other_check():
    table = [spread("critical_velocity", 2.5, 4.5), spread("npsh_available", 4, 14)]
    found = hydroxl.risk(**FED | {"max_model_spread": 9}, npsh_required=5, uncertainty=table)
    deposits, cavitates = (4.5 - 4 / 1.1) / 2, (1.3 * 5 - 4) / 10
    assert found.failure_probability == pytest.approx(1 - (1 - deposits) * (1 - cavitates), abs=5e-4)
    assert found.commonest_failure == "deposition margin"
    assert "NOT CHECKED" in found.why("failure_probability")
    assert "pressure with surge" in found.why("failure_probability")


def test_impossible_samples_are_counted_and_reported():
    found = hydroxl.risk(**FED, uncertainty=[spread("cv", -0.05, 0.15)])
    assert found.impossible_share == pytest.approx(0.25, abs=STEP)
    assert found.blockage_probability == found.impossible_share
    assert found.stall_probability == 0
    assert "25 % of the samples cannot be calculated" in found.status
    assert "must be from 0 to below 1" in found.status


def test_the_share_outside_a_models_range_is_reported():
    case = FED | {"model": "monofractional", "particle_size": 2e-4}
    found = hydroxl.risk(**case, uncertainty=[spread("cv", 0.1, 0.5)])
    assert found.out_of_range_share == pytest.approx(0.25, abs=STEP)
    assert "25 % of the samples are outside a model's range" in found.status


def test_no_failure_comes_with_its_bound_and_a_sound_line_is_ok():
    line = (
        *typed.TAILINGS,
        *typed.PUMP,
        *typed.ROUTE,
        *typed.STEEL,
        "uncertainty",
        [["cw", 0.44, 0.46]],
        "samples",
        1000,
    )
    assert typed.call("HT_RISK", [["blockage_probability", "status"]], *line) == [[0, "OK"]]
    found = hydroxl.risk(**FED, uncertainty=[spread("cv", 0.08, 0.12)], samples=1000)
    assert found.blockage_error == pytest.approx(1 - 0.05 ** (1 / 1000))


@pytest.mark.parametrize("hits", [1, 37, 500, 990])
def test_the_error_reaches_the_far_end_of_the_exact_interval(hits):
    low, high = stats.binomtest(hits, 1000).proportion_ci()
    assert sampling_error(hits, 1000) == pytest.approx(max(high - hits / 1000, hits / 1000 - low))


def test_the_samples_never_change():
    """Signed sheets depend on them. Sobol's first points are 0, 1/2, 3/4 and 1/4, shifted by bits of a hash."""
    from hashlib import sha256

    shift = int(sha256(b"hydroxl 0").hexdigest()[:8], 16) // 4
    expected = [((int(point * 2**30) ^ shift) + 0.5) / 2**30 for point in (0, 0.5, 0.75, 0.25)]
    assert unit_samples(3, 64)[0, :4].tolist() == expected


def test_models_are_sampled_alike():
    case = without(FED, "critical_velocity")
    names = ["durand", "wilson", "oroskar-turian"]
    velocities = sorted(
        hydroxl.critical_velocity(**without(case, "model"), critical_model=names).critical_velocity
    )
    found = hydroxl.risk(**case | {"velocity": np.mean(velocities[1:])}, critical_model=names)
    assert found.blockage_probability == pytest.approx(1 / 3, abs=STEP)
    (row,) = found.tornado("critical_velocity")
    assert row["variance_share"] == pytest.approx(1)
    assert [row["at_low"], row["at_high"]] == pytest.approx(velocities[::2])


def test_variance_shares_of_a_product_and_the_swings():
    """Throughput is flow × cv × density. For a product the first-order shares are known."""
    table = [spread("cv", 0.05, 0.15), spread("velocity", 3, 5), spread("lift", 0, 10)]
    rows = hydroxl.risk(**FED, uncertainty=table).tornado("throughput")
    cv, velocity = 1 / 12, 1 / 48  # variances over squared means
    whole = cv + velocity + cv * velocity
    assert [row["input"] for row in rows] == ["cv", "velocity", "lift"]
    assert [row["variance_share"] for row in rows] == pytest.approx(
        [cv / whole, velocity / whole, 0], abs=1e-3
    )
    scale = pi / 4 * 0.09 * 2650
    assert [rows[0][key] / scale for key in ("at_low", "at_median", "at_high")] == pytest.approx(
        [0.2, 0.4, 0.6]
    )


def test_the_histogram_of_a_triangle():
    rows = hydroxl.risk(**FED, uncertainty=[spread("velocity", 3, 6, likely=4)], bins=6).histogram("velocity")
    law = stats.triang(1 / 3, 3, 3)
    assert [row["share"] for row in rows] == pytest.approx(
        [law.cdf(row["to"]) - law.cdf(row["from"]) for row in rows], abs=2 * STEP
    )
    assert rows[-1]["cumulative"] == pytest.approx(1)


def test_other_inputs_sweep_and_a_bad_case_fails_alone():
    found = hydroxl.risk(
        **FED | {"velocity": [3, 4, -1]}, uncertainty=[spread("critical_velocity", 2.5, 4.5)]
    )
    assert found.blockage_probability[:2] == pytest.approx([0.75, 0.25], abs=STEP)
    assert found.status[2].startswith("Error: velocity is -1")


def test_a_whole_number_takes_each_value_alike():
    found = hydroxl.risk(**MONO | {"length": 5000}, uncertainty=[spread("pumps_in_series", 1, 4)])
    assert found.stall_probability == pytest.approx(0.25, abs=STEP)


def test_the_fingerprint_covers_the_table_and_the_count():
    def printed(high, **more):
        return hydroxl.risk(**FED, uncertainty=[spread("cv", 0.05, high)], **more).fingerprint

    assert len({printed(0.15), printed(0.15), printed(0.16), printed(0.15, samples=64)}) == 3


SURVEY = {"chainage": [0, 300, 900, 1500], "elevation": [0, 12, 14, 20]}
PUMP = {"pump_curve": reference.GIW, "head_ratio": 0.95}
LINE = WATER | {"solids_density": 2650, "cv": 0.12, "particle_size": 2e-4, "diameter": 0.6}
RHEOLOGY = {"cv": [0.05, 0.3], "yield_stress": [0.5, 30], "plastic_viscosity": [0.003, 0.04]}
BACKFILL = {"pump_type": "none", "diameter": 0.2, "length": 900, "lift": -35, "rheology": RHEOLOGY}


@pytest.mark.parametrize(
    "line",
    [
        PUMP | {"survey": SURVEY, "speed_ratio": 0.9},
        PUMP | {"sections": {"length": [1100, 1100], "diameter": [None, 0.65], "pumps": [1, 0]}},
        PUMP | {"length": 7500, "rheology": RHEOLOGY, "model": "bingham"},
        {"pump_type": "positive displacement", "flow": 0.9, "survey": SURVEY},
        BACKFILL,
        BACKFILL | {"flow": 0.09},
    ],
    ids=["survey", "sections", "rheology", "piston", "gravity", "gravity fed"],
)
def test_every_kind_of_line_agrees_with_its_checks_sample_by_sample(line):
    cvs = 0.05 + 0.25 * unit_samples(1, 64)[0]
    found = hydroxl.risk(**LINE | line, uncertainty=[spread("cv", 0.05, 0.3)], samples=64)
    bare = Checks(
        Given(_sources(CHECK, LINE | line | {"cv": cvs, "min_velocity_ratio": 1}, copy=False), INPUTS)
    )
    with np.errstate(all="ignore"):
        point, deposition, *_ = bare.judgement.outcomes.values()
    blocked = np.mean((point.grade == FAIL) | (deposition.grade == FAIL))
    assert 0 < blocked < 1
    assert found.blockage_probability == blocked
    assert found.failure_probability == np.mean(
        hydroxl.design_check(**LINE | line | {"cv": cvs}).verdict == "FAIL"
    )


def test_an_uncertain_input_that_changes_nothing_is_named():
    case = without(FED, "length") | {"sections": {"length": [200, 300]}}
    found = hydroxl.risk(**case, uncertainty=[spread("length", 400, 600), spread("cv", 0.08, 0.12)])
    assert "length changes nothing" in found.status
    assert "cv changes nothing" not in found.status


def test_a_calibration_feeds_it():
    paste = {"model": "bingham", "diameter": 0.05, "solids_density": 2800, "cv": 0.4}
    fit = hydroxl.calibrate(
        **paste,
        velocity=[0.2, 0.4, 0.6, 0.9, 1.2, 1.5],
        pressure_gradient=[3580, 4020, 4540, 5030, 5580, 5980],
    )
    found = hydroxl.risk(**without(paste, "model"), length=100, velocity=1, uncertainty=fit)
    stress = fit.constants["yield_stress"] + stats.norm.ppf(0.9) * fit.standard_errors["yield_stress"]
    assert found.percentile("restart_pressure", 90) == pytest.approx(4 * stress * 100 / 0.05, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"uncertainty": None}, "uncertainty is missing"),
        ({"uncertainty": [spread("diametre", 0.2, 0.3)]}, 'did you mean "diameter"'),
        ({"uncertainty": [spread("pipe", 1, 2)]}, "pipe is not a number"),
        ({"uncertainty": [spread("cv", 0.2, 0.1)]}, "must not be above high"),
        ({"uncertainty": [spread("cv", 10, 20)]}, "add the % sign"),
        ({"uncertainty": [spread("cv", 0.1, None)]}, "give low and high"),
        ({"uncertainty": [spread("cv", 0.1, 0.2, likely=0.3)]}, "must lie from low to high"),
        ({"uncertainty": [spread("cv", 0.1, 0.2, likely=0.12, distribution="normal")]}, "make it triangular"),
        ({"uncertainty": [spread("cv", 0.1, 0.2, distribution="triangular")]}, "likely is missing"),
        ({"uncertainty": [spread("cv", 0, 0.2, distribution="lognormal")]}, "above 0"),
        ({"uncertainty": [spread("cv", 0, 0.2, distribution="beta")]}, "is not known"),
        ({"uncertainty": [spread("cv", 0.1, 0.2), spread("cw", 0.2, 0.3)]}, "both cv and cw"),
        ({"uncertainty": [spread("cv", 0.1, 0.2)] * 2}, "cv twice"),
        ({"samples": 2**21}, "from 64 to 1,048,576"),
        ({"model": ["durand", "bingham"]}, "missing"),
        ({"diameter": None}, "diameter is missing"),
        ({"diameter": np.full(501, 0.3)}, "more than the 500"),
    ],
)
def test_bad_input_has_its_reason(change, words):
    found = hydroxl.risk(**FED | {"uncertainty": [spread("cv", 0.1, 0.2)]} | change)
    assert np.isnan(found.blockage_probability).all()
    assert np.ravel(found.status)[0].startswith("Error: ")
    assert words in np.ravel(found.status)[0]


@pytest.mark.parametrize(
    "model", [name for name, model in MODELS.items() if issubclass(model, SettlingModel)]
)
def test_blockage_told_without_solving_is_what_solving_gives(model):
    ranges = {"cv": (0.02, 0.3), "diameter": (0.3, 0.8), "length": (100, 4000), "particle_size": (5e-5, 1e-3)}
    line = without(MONO, "critical_velocity", *reference.POWER_LAW) | {"model": model}
    found = hydroxl.risk(**line, uncertainty=[[name, *ends] for name, ends in ranges.items()], samples=1024)
    drawn = {
        name: low + (high - low) * shares
        for (name, (low, high)), shares in zip(ranges.items(), unit_samples(4, 1024), strict=True)
    }
    assert found.blockage_probability == np.mean(
        ~(hydroxl.operating_point(**line | drawn).velocity_ratio >= 1)
    )
    assert 0.02 < found.blockage_probability < 0.98
