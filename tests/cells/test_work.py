"""A call whose counts are each allowed, but whose product is not, is refused before it starts."""

import numpy as np
import pytest

import hydroxl
from hydroxl.cases.report import InputError
from hydroxl.cases.work import MAX_WORK, check_work
from tests.cells.lines import call

WATER = ("cv", 0.0, "diameter", 0.4)


def survey(stations):
    return [["chainage", "elevation"], *([10.0 * at, float(at % 3)] for at in range(stations))]


def column(low, high, count):
    return np.linspace(low, high, count)[:, None].tolist()


def test_the_refusal_names_each_count_that_can_be_reduced():
    with pytest.raises(InputError) as refusal:
        check_work(0.5, cases=1, time_steps=MAX_WORK // 100, reaches=600)
    assert refusal.value.reason == (
        "900,000 time steps × 600 reaches is 3.0 times the work that one call may do; "
        "give fewer time steps or reaches"
    )


def test_the_limit_is_above_a_default_risk_study_on_a_long_survey():
    check_work(samples=16_384, stations=5_000)
    with pytest.raises(InputError, match="just over"):
        check_work(cases=MAX_WORK + 1)


@pytest.mark.parametrize("name", ["HT_HEAD", "HT_CHECK"])
def test_many_flows_on_many_stations_are_refused(name):
    status = call(name, "status", *WATER, "flow", column(0.1, 0.3, 2_000), "survey", survey(50_000))
    assert status.startswith("Error: 2,000 cases × 50,000 stations is 1.1 times the work")


def test_the_python_api_has_the_same_limit():
    with pytest.raises(InputError, match="give fewer cases or stations"):
        hydroxl.system_head(cv=0, diameter=0.4, flow=np.linspace(0.1, 0.3, 100_000), survey=survey(1_000)[1:])


SAND = ("solids_density", 2650, "particle_size", 3e-4, "pressure_rating", 4e6)
COSTS = ("throughput", 100, "running_hours", 8000, "interest", 0.08, "life", 20, "energy_price", 0.1,
         "wall_price", 2, "pump_efficiency", 0.7)  # fmt: skip


def catalogue(count):
    return [["diameter", "wall_thickness"], *([0.1 + 1e-4 * at, 0.01] for at in range(count))]


def test_many_samples_on_many_stations_are_refused():
    spread = ("uncertainty", [["name", "low", "high"], ["cv", 0.05, 0.15]], "samples", 2**20)
    line = (*SAND, "cv", 0.1, "diameter", 0.4, "flow", 0.5, "survey", survey(5_000))
    assert "give fewer samples or stations" in call("HT_RISK", "status", *line, *spread)


def test_many_candidates_on_many_stations_are_refused():
    choices = ("catalogue", catalogue(200), "cv", column(0.05, 0.3, 100))
    status = call("HT_OPTIMUM", "status", *SAND, *COSTS, *choices, "survey", survey(20_000))
    assert "× 20,000 stations is 4.4 times the work" in status


def test_a_long_catalogue_at_several_concentrations_is_refused():
    choices = ("catalogue", catalogue(5_000), "cv", column(0.05, 0.3, 5))
    assert "25,000 candidates" in call("HT_OPTIMUM", "status", *SAND, *COSTS, *choices, "length", 1000)


def test_a_branch_costs_more_than_a_station():
    check_work(cases=10_000, stations=1_000)
    with pytest.raises(InputError, match="give fewer cases or branches"):
        check_work(cases=10_000, branches=1_000)
