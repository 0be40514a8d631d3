"""Rules that hold over seeded designs because everything is read from one solved line."""

import random

import numpy as np
import pytest

import hydroxl
from hydroxl.api import _sources
from hydroxl.cases.engine import answer
from hydroxl.design.checks import CHECKS
from hydroxl.design.checks.question import KEYS
from hydroxl.functions import FUNCTIONS
from tests.seeded import KINDS, as_branches, design

ORDER = ["NOT APPLICABLE", "NOT EXAMINED", "PASS", "NOT CHECKED", "WARN", "FAIL"]


def asked(function, case, *names):
    question = FUNCTIONS[function].question()
    return answer(question, _sources(question, case, copy=False), names, with_status=True)


@pytest.mark.parametrize("kind", KINDS)
def test_a_chain_of_branches_is_the_same_line(kind):
    names = ("flow", "head", "max_pressure", "min_pressure", "shut_in_pressure", "peak_pressure")
    for seed in range(25):
        case, flow = design(seed, kind, routed=True)
        if kind == "centrifugal" and seed % 3:
            case |= {"flow": 0.9 * flow, "speed_control": ("none", "flow")[seed % 2]}
        is_found = kind != "no curve" and not (kind == "none" and "flow" in case)
        line = asked("HT_OPPOINT" if is_found else "HT_HEAD", case, *names).values
        chain = asked("HT_NETWORK", as_branches(case), *names, "verdict").values
        for name in names if line["flow"] > 0 else ():
            assert chain[name] == pytest.approx(
                line[name], rel=1e-5, abs=2.0 * name.endswith("pressure") + 1e-6
            ), (seed, name)
        assert chain["verdict"] == hydroxl.design_check(**case).verdict, seed


@pytest.mark.parametrize(
    "function",
    [
        "HT_OPPOINT",
        "HT_HEAD",
        "HT_DIAMETER",
        "HT_PROFILE",
        "HT_CHECK",
        "HT_NETWORK",
        "HT_GRADIENT",
        "HT_SLURRY",
    ],
)
def test_a_status_is_the_same_whichever_outputs_share_the_call(function):
    outputs = list(FUNCTIONS[function].question().outputs)
    compared = 0
    for seed in range(14):
        draw = random.Random(seed)
        case, flow = design(seed, routed=function == "HT_NETWORK" or None)
        if function not in ("HT_OPPOINT", "HT_CHECK", "HT_NETWORK"):
            case["flow"] = flow * draw.choice((0.5, 1, 1.7))
        if function == "HT_DIAMETER" and seed % 2:
            case["velocity_ratio"] = 1.2
        case |= draw.choice(({}, {"suction_loss": -1.0}, {"closure_time": 5e3}, {"curve_speed": 1400.0}))
        case = as_branches(case) if function == "HT_NETWORK" else case
        alone = asked(function, case).status
        every = asked(function, case, *outputs)
        # An output that fails says why, which is the one way in which it may change the status.
        sound = [name for name in outputs if name not in every.faults]
        for names in (sound[::-1], draw.sample(sound, min(2, len(sound)))):
            assert asked(function, case, *names).status == alone, (seed, names)
        compared += len(sound) > 2
    assert compared >= 7


def test_the_first_nine_rows_hold_the_verdict_and_every_key_agrees_with_the_table():
    seen = set()
    for seed in range(45):
        case, _ = design(seed)
        case |= [
            {},
            {"max_velocity": 3.5},
            {"top_size": 0.07},
            {"pump_max_pressure": 6e5},
            {"top_size": 0.1},
        ][seed % 5]
        result = hydroxl.design_check(**case)
        released, every = result.table(), result.table("checks")
        assert [row["check"] for row in released[:9]] == [CHECKS[key].label for key in KEYS[:9]]
        assert len(released) == 9 + ("pump_max_pressure" in case and case.get("pump_type") != "none")
        for rows in (released[:9], every):
            assert max((row["verdict"] for row in rows), key=ORDER.index) == result.verdict, seed
        found = asked(
            "HT_CHECK", case, *(f"{key}_{part}" for key in KEYS for part in ("verdict", "value"))
        ).values
        for row in every:
            assert found[f"{row['key']}_verdict"] == row["verdict"]
            assert found[f"{row['key']}_value"] == pytest.approx(
                np.nan if row["value"] is None else row["value"], nan_ok=True
            )
        seen.add(result.verdict)
    assert seen == {"PASS", "NOT CHECKED", "WARN", "FAIL"}


def test_a_table_of_cases_gives_each_check_as_single_calls_do():
    case, flow = design(28, "centrifugal")
    flows = flow * np.array([0.5, 0.8, 1.6])
    names = ["verdict", "not_examined", *(f"{key}_verdict" for key in KEYS)]
    together = asked("HT_CHECK", case | {"flow": flows, "wear_allowance": 0.003}, *names).values
    for at, each in enumerate(flows):
        alone = asked("HT_CHECK", case | {"flow": each, "wear_allowance": 0.003}, *names).values
        assert {name: together[name][at] for name in names} == alone


def test_a_stated_flow_is_checked_new_and_worn():
    """Against HT_HEAD at that flow, which knows nothing of the checks."""
    governed = 0
    for seed in range(40):
        case, flow = design(seed, "centrifugal")
        case |= {"wear_allowance": 0.003, "flow": 0.8 * flow}
        points = [hydroxl.operating_point(**case, pipe_condition=state) for state in ("new", "worn")]
        stated = [hydroxl.system_head(**case, pipe_condition=state) for state in ("new", "worn")]
        is_turned_down = points[0].flow > case["flow"] and stated[1].required_speed_ratio > 0
        if "particle_size" not in case or "yield_stress" in case or not is_turned_down:
            continue
        least = min(each.velocity_ratio for each in points + stated)
        assert hydroxl.design_check(**case).deposition_value == pytest.approx(least, rel=1e-9), seed
        governed += least == stated[1].velocity_ratio
    assert governed >= 10
