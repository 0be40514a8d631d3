from hashlib import sha256

import numpy as np
import pytest

import hydroxl
from tests.reference import GIW, PASTE, SAND, G, without

SOUND = SAND | {
    "model": "durand",
    "pipe": "PE100 630 SDR11",
    "length": 2500.0,
    "lift": 10.0,
    "pump_curve": GIW,
    "pump_efficiency": 0.8,
    "motor_rating": 3150e3,
    "suction_head": 3.0,
    "npsh_required": 6.0,
    "max_pressure_ratio": 2.0,
}
PUMP_DATA, PRESSURE = "flow within pump data [m3/s]", "pressure with surge [Pa]"
OPERATING_POINT, RANGE, AGREEMENT = (
    "operating point [m3/s]",
    "model range (warnings)",
    "model agreement (spread)",
)


def rows(case):
    return {row["check"]: row for row in hydroxl.design_check(**case).table()}


def test_a_sound_design_passes_every_check():
    assert [row["verdict"] for row in rows(SOUND).values()] == ["PASS"] * 9
    result = hydroxl.design_check(**SOUND)
    assert (result.verdict, result.status, result.version) == ("PASS", "OK", hydroxl.__version__)


@pytest.mark.parametrize(
    ("check", "change", "verdict"),
    [
        (OPERATING_POINT, {"length": 5e4}, "FAIL"),
        (OPERATING_POINT, {"flow": 3.0}, "WARN"),
        (
            OPERATING_POINT,
            {"sections": [{"length": 900, "lift": 60}, {"length": 1600, "lift": -150}]},
            "WARN",
        ),
        ("deposition margin", {"critical_velocity": 7.0}, "FAIL"),
        ("deposition margin", {"min_velocity_ratio": 2.5}, "FAIL"),
        ("stability", {"min_stability_ratio": 50}, "FAIL"),
        (PUMP_DATA, {"length": 300}, "FAIL"),
        (PUMP_DATA, {"pump_exponent": 4}, "WARN"),
        ("motor [W]", {"motor_rating": 1600e3}, "FAIL"),
        ("NPSH [m]", {"suction_head": -3}, "FAIL"),
        (PRESSURE, {"max_pressure_ratio": None}, "FAIL"),
        (PRESSURE, {"pipe": "PE100 630 SDR33"}, "FAIL"),
        (RANGE, {"particle_size": 2e-5}, "WARN"),
        (AGREEMENT, {"max_model_spread": 0.01}, "FAIL"),
    ],
)
def test_each_check_can_fail(check, change, verdict):
    assert rows(SOUND | change)[check]["verdict"] == verdict
    result = hydroxl.design_check(**SOUND | change)
    assert result.verdict in (verdict, "FAIL")
    assert f"{check.split(' [')[0].split(' (')[0]}: {verdict}" in result.status


def test_a_line_near_its_longest_is_unstable():
    longest = hydroxl.operating_point(**SOUND).max_length
    assert rows(SOUND | {"length": 0.999 * longest})["stability"]["verdict"] == "FAIL"


@pytest.mark.parametrize(
    ("check", "case"),
    [
        ("motor [W]", without(SOUND, "motor_rating")),
        ("motor [W]", without(SOUND, "pump_efficiency")),
        ("NPSH [m]", without(SOUND, "suction_head")),
        ("NPSH [m]", without(SOUND, "npsh_required")),
        (PRESSURE, without(SOUND, "pipe") | {"diameter": 0.5}),
        (PRESSURE, SOUND | {"temperature": 45}),
        (PUMP_DATA, without(SOUND, "pump_curve") | {"pump_shutoff_head": 105, "pump_coefficient": 9}),
        (OPERATING_POINT, without(SOUND, "pump_curve") | {"flow": 1.0}),
    ],
)
def test_a_check_without_its_inputs_is_not_checked_and_nor_is_the_whole(check, case):
    assert rows(case)[check]["verdict"] == "NOT CHECKED"
    assert hydroxl.design_check(**case).verdict == "NOT CHECKED"


def test_nothing_passes_without_an_operating_point():
    first, *rest = (row["verdict"] for row in rows(SOUND | {"length": 5e4}).values())
    assert (first, rest) == ("FAIL", ["NOT CHECKED"] * 8)


def test_status_gives_units_and_one_reason_when_the_pump_stalls():
    assert "kW against 1600 kW" in hydroxl.design_check(**SOUND | {"motor_rating": 1600e3}).status
    assert hydroxl.design_check(**SOUND | {"length": 5e4}).status.count("NOT CHECKED") == 1


def test_values_are_the_operating_point_s():
    point, table = hydroxl.operating_point(**SOUND), rows(SOUND)
    assert table["deposition margin"]["value"] == point.velocity_ratio
    assert (table["NPSH [m]"]["value"], table["NPSH [m]"]["limit"]) == (
        point.npsh_available,
        pytest.approx(7.8),
    )
    shut_off = hydroxl.system_head(**SOUND, flow=0.0).pump_head * 1000 * G
    assert table[PRESSURE]["value"] == point.peak_pressure
    assert point.pressure < point.peak_pressure - point.surge_pressure - 3 * 1165 * G < shut_off
    assert table[PRESSURE]["limit"] == 32e5


def test_the_weakest_section_governs_pressure():
    sections = [{"length": 1000, "pressure_rating": 1e7}, {"length": 1500, "pressure_rating": 5e5}]
    row = rows(SOUND | {"sections": sections})[PRESSURE]
    assert (row["limit"], row["verdict"]) == (1e6, "FAIL")


def test_a_laminar_paste_needs_a_pressure_gradient():
    paste = PASTE | {"flow": 0.05, "length": 500}
    assert rows(paste | {"diameter": 0.15})["deposition margin"]["verdict"] == "PASS"
    assert rows(paste | {"diameter": 0.4})["deposition margin"]["verdict"] == "FAIL"


def test_verdicts_sweep_and_bad_input_gets_none():
    result = hydroxl.design_check(**SOUND | {"length": [2500, 5e4, -1]})
    assert result.verdict.tolist() == ["PASS", "FAIL", ""]
    assert result.status[2].startswith("Error: length is -1")


def test_fingerprint_is_the_documented_hash():
    digest = sha256(b"cv=1.000000000e-01\nmodel=fourcomponent").hexdigest().upper()
    assert (
        hydroxl.design_check(model="Four component", cv=0.1).fingerprint
        == f"{digest[:4]}-{digest[4:8]}-{digest[8:12]}"
    )


def test_fingerprint_follows_every_input_and_nothing_else():
    def fingerprint(case):
        return hydroxl.design_check(**case).fingerprint

    original = fingerprint(SOUND)
    assert fingerprint(dict(reversed(SOUND.items())) | {"pump_curve": GIW[::-1], "cv": 0.3 - 0.2}) == original
    changed = [
        fingerprint(SOUND | {name: value * (1 + 1e-7)})
        for name, value in SOUND.items()
        if type(value) is float
    ]
    changed.append(fingerprint(SOUND | {"pump_curve": [*GIW[:-1], [2.222, 67.3]]}))
    assert len({original, *changed}) == len(changed) + 1
    assert fingerprint(SOUND | {"cv": np.array([0.2, 0.1])})[1] == original
