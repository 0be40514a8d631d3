"""Inputs that, taken together, would give HT_RISK or HT_OPTIMUM a plausible wrong number."""

import numpy as np
import pytest

import hydroxl
from tests.design.test_optimum import DUTY, RHEOLOGY, optimum
from tests.design.test_risk import BACKFILL, FED, LINE, spread
from tests.reference import GIW, MONO, without

PASTE = {
    "model": "bingham",
    "solids_density": 2800,
    "cv": 0.2,
    "diameter": 0.15,
    "length": 500,
    "flow": 0.02,
    "yield_stress": 35,
    "plastic_viscosity": 0.12,
}
CURVE = {"pump_curve": [[flow / 3, head] for flow, head, *_ in GIW], "pump_fit": "interpolate"}
CV = spread("cv", 0.1, 0.3)


def risk(case, *table, samples=256):
    return hydroxl.risk(**case, uncertainty=list(table), samples=samples)


def test_a_yield_stress_that_cannot_follow_the_concentration():
    words = "yield_stress does not follow the uncertain"
    assert words in risk(PASTE, CV).status
    assert words in risk(PASTE, spread("cw", 0.3, 0.5)).status
    assert words in risk(PASTE, CV, {"name": "yield_stress", "value": 35, "standard_error": 1}).status
    assert words not in risk(PASTE, CV, spread("yield_stress", 20, 50)).status
    tabled = without(PASTE, "yield_stress", "plastic_viscosity") | {"rheology": RHEOLOGY}
    assert words not in risk(tabled, CV).status


def test_a_critical_velocity_that_cannot_follow_the_grains():
    grains = spread("particle_size", 2e-4, 4e-4)
    assert "critical_velocity does not follow" in risk(FED, grains).status
    assert "does not follow" not in risk(FED, grains, spread("critical_velocity", 2, 4)).status


@pytest.mark.parametrize("is_drawn", [False, True])
def test_the_odds_of_the_worn_pipe_are_told_if_they_are_worse(is_drawn):
    """The bore widens by a tenth at the same flow, so the line blocks where V < 1.21·V_cr."""
    row = spread("velocity", 3.3, 4.4) if is_drawn else spread("critical_velocity", 2.9, 3.9)
    share = (1.21 * 3 - 3.3) / 1.1 if is_drawn else 3.9 - 4 / 1.21
    found = risk(FED | {"wear_allowance": 0.015}, row, samples=4096)
    assert found.blockage_probability == 0
    assert f"{100 * share:.3g} % of the samples block once the pipe is worn" in found.status
    assert "worn" not in risk(FED | {"wear_allowance": 0.001}, row).status


def test_an_impossible_sample_does_not_hide_the_worn_pipe():
    found = risk(FED | {"wear_allowance": 0.03}, spread("cv", -0.05, 0.15))
    assert "100 % of the samples block once the pipe is worn" in found.status


def test_a_spread_that_moves_only_the_checks_is_named():
    found = risk(MONO, spread("flow", 0.5, 2))
    assert "flow changes only the checks" in found.status


def test_a_spread_that_matters_only_away_from_the_medians_is_not_called_idle():
    case = PASTE | {"plastic_viscosity": 0.02, "flow": 0.05}
    table = spread("yield_stress", 1, 60), spread("particle_size", 1e-4, 2e-3)
    assert "laminar" in hydroxl.system_head(**case | {"yield_stress": 30.5}).regime
    assert "particle_size changes" not in risk(case, *table).status


def test_a_spread_is_known_to_be_idle_though_the_median_line_stalls():
    found = risk(
        without(MONO, "length") | {"length": 4000}, spread("length", 2000, 9000), spread("d85", 1e-3, 2e-3)
    )
    assert found.stall_probability > 0.5
    assert "d85 changes" in found.status


def test_a_given_value_that_the_table_overrides_from_afar_or_in_every_case():
    assert "cv is given as 0.1, but is drawn from 0.15 to 0.2" in risk(FED, spread("cv", 0.15, 0.2)).status
    assert "is given as" not in risk(FED, spread("cv", 0.1, 0.2)).status
    for status in risk(FED | {"cv": [0.11, 0.12]}, spread("cw", 0.2, 0.3)).status:
        assert "cv differs from case to case, but the uncertain cw takes its place" in status


def test_water_alone_blocks_only_by_stalling():
    case = without(MONO, "critical_velocity") | {"cv": 0, "particle_size": 3e-4}
    shut_off = hydroxl.operating_point(**case | {"length": 1, "lift": 100}).shut_in_pressure / 9806.65
    found = risk(case, spread("lift", 0, 2 * shut_off))
    assert found.blockage_probability == found.stall_probability == pytest.approx(0.5, abs=0.02)
    assert found.impossible_share == 0


def test_gravity_has_no_pressure_for_a_flow_that_it_cannot_carry():
    found = risk(LINE | BACKFILL | {"flow": 0.09}, spread("cv", 0.05, 0.3))
    assert 0 < found.stall_probability < 1
    assert found.percentile("head", 99) <= 0


def test_the_order_of_the_models_is_not_in_the_fingerprint():
    lists = (["durand", "wilson"], ["wilson", "durand"], ["durand", "kril"])
    first, second, third = (risk(FED | {"model": names}, CV).fingerprint for names in lists)
    assert first == second != third


def test_the_limit_on_blockage_holds_for_the_worn_pipe_too():
    table = {"uncertainty": [["particle_size", 1.5e-4, 3e-4]], "samples": 256}
    rows = optimum(**table, wear_allowance=0.006, max_blockage_probability=1, min_velocity_ratio=1).table()
    case = without(DUTY, "throughput") | table | {"wear_allowance": 0.006}
    odds = []
    for row in filter(lambda row: row["rank"], rows):
        design = case | {key: row[key] for key in ("pipe", "cv", "flow")}
        odds.append(hydroxl.risk(**design, pipe_condition=["new", "worn"]).blockage_probability)
        assert row["blockage_probability"] == max(odds[-1])
    assert (np.diff(odds) > 0.05).any()


def test_a_pump_is_set_for_the_worn_pipe_if_that_is_the_condition():
    worn = CURVE | {"wear_allowance": 0.003, "pipe_condition": "worn"}
    found = optimum(**worn, accept="WARN")
    design = {"pipe": found.pipe, "cv": found.cv, "speed_ratio": found.speed_ratio}
    assert hydroxl.operating_point(**DUTY | worn | design).throughput == pytest.approx(80)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"yield_stress": 2, "plastic_viscosity": 0.01}, "one yield_stress serves every concentration"),
        ({"critical_velocity": 2}, "one critical_velocity serves every bore"),
        ({"pipe_material": "rubber"}, "pipe_material, rubber, is not used"),
        ({"uncertainty": [["motor_rating", 1e5, 2e5]]}, "motor_rating changes only the checks"),
        ({"uncertainty": [["throughput", 100, 120]]}, "throughput is given as 80 kg/s"),
        (CURVE | {"uncertainty": [["flow", 0.1, 0.3]]}, "flow follows from the pump's curve"),
        (
            {
                "catalogue": [{"pipe": "PE100 400 SDR11", "drag_reduction": 0.2}, {"pipe": "PE100 SDR11"}],
                "uncertainty": [["drag_reduction", 0.1, 0.3]],
            },
            "drag_reduction is not the same for PE100 400 SDR11",
        ),
    ],
)
def test_an_input_that_cannot_hold_for_every_candidate(change, words):
    limit = {"max_blockage_probability": 0.5, "samples": 64} if "uncertainty" in change else {}
    assert words in optimum(**change, **limit, accept="WARN").status


def test_gravity_costs_a_plain_nought():
    found = optimum(pump_type="none", lift=-40, pump_efficiency=None, head_ratio=None, accept="WARN")
    assert str(found.energy_cost) == "0.0"


def test_a_column_of_the_route_is_called_unused_only_if_it_is():
    def line(**columns):
        return {"length": None, "lift": None, "sections": {"length": [400, 600], "lift": [5, 5], **columns}}

    rough = line(roughness=[1e-5, None])
    assert optimum(**rough).status == "OK"
    assert "not used" not in risk(FED | rough, CV).status
    assert (
        "pipe_modulus column of sections is not used" in risk(FED | line(pipe_modulus=[1e9, 1e9]), CV).status
    )
