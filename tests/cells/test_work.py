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
