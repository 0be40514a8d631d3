"""The workbook of a line's life, against HT_CHECK on the same design typed afresh."""

import pytest

import hydroxl
from tests.workbooks.books import beside, edited, labelled, results, row_from

CURVE = [
    (0, 50, 0, 2),
    (500, 49.4, 45, 2.2),
    (1000, 47.6, 67, 2.7),
    (1500, 44.6, 77, 3.6),
    (2000, 40.4, 80, 5),
]
CURVE += [(2500, 35, 76, 7.2)]
FINAL_DAM = {
    "solids_density": 2750, "particle_size": 1e-4, "d85": 2.5e-4, "top_size": 2e-3, "model": "auto",
    "pipe": "NPS 18 Sch XS", "allowable_stress": 170e6, "pressure_rating": 50e5, "wear_allowance": 0.003,
    "closure_time": 60, "slope_from": "levels", "speed_control": "flow", "min_speed_ratio": 0.6,
    "max_speed_ratio": 1.1, "pumps_in_series": 3, "curve_speed": 560, "impeller_diameter": 0.97, "suction_head": 3,
    "motor_rating": 710e3, "pump_max_pressure": 40e5,
    "pump_curve": [(flow / 3600, head, share / 100, npsh) for flow, head, share, npsh in CURVE],
    "sections": {"length": [200, 1900, 1000], "lift": [2, 8, 43], "fitting_loss": [4, 2, 2]},
}  # fmt: skip


def test_the_page_passes_says_what_it_leaves_out_and_names_what_governs():
    sheet = results("tailings-life")["Sign-off"]
    assert (beside(sheet, "Verdict").value, beside(sheet, "Status").value) == ("PASS", "OK")
    assert "pump trip" in beside(sheet, "Not examined").value
    _, value, _, verdict, _, case = row_from(labelled(sheet, "motor [kW]"), 6)
    coarse = FINAL_DAM | {"particle_size": 1.3e-4, "d85": 3.2e-4, "cw": 0.41, "throughput": 1050 / 3.6}
    assert (verdict, case) == ("PASS", "Year 15, coarse ore")
    assert 1000 * value == pytest.approx(hydroxl.design_check(**coarse).motor_value, rel=1e-6)


def test_the_charted_window_ends_where_the_checks_do():
    solids, *_, least, _, most, _ = row_from(labelled(results("tailings-life")["Window"], 40), 10)
    throughputs = [each / 3.6 for each in (0.999 * least, 1.001 * least, 0.999 * most, 1.001 * most)]
    verdicts = hydroxl.design_check(**FINAL_DAM, cw=solids / 100, throughput=throughputs).verdict
    assert [each == "PASS" for each in verdicts] == [False, True, True, False]


def test_an_added_case_that_deposits_fails_the_page(tmp_path):
    def edit(book):
        del book["Surge"], book["Window"], book.defined_names["Event"]
        last = labelled(book["Cases"], "Year 15, peak, worn pumps")
        last.offset(1, 0).value, last.offset(1, 1).value = "One mill down", 550

    sheet = edited("tailings-life", edit, tmp_path)[0]["Sign-off"]
    assert beside(sheet, "Verdict").value == beside(sheet, "One mill down").value == "FAIL"
    assert row_from(labelled(sheet, "deposition margin"), 6)[-1] == "One mill down"
