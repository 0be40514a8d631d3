"""`auto` clears sound slurries of every kind, flags slow ones, and has no step in any input."""

import math

import numpy as np
import pytest

import hydroxl
from tests.models.lines import log_uniform
from tests.reference import WATER, G, without

at = hydroxl.hydraulic_gradient
COUNT = 300
# d50 in µm, d85 over d50, solids' density, cw, bore.
FAMILIES = {
    "sand": ((200, 1000), (1.5, 2.5), (2650, 2650), (0.15, 0.4), (0.15, 0.8)),
    "gravel": ((1000, 20000), (1.5, 3), (2650, 2650), (0.1, 0.35), (0.3, 0.6)),
    "tailings": ((40, 200), (2, 4), (2650, 3100), (0.3, 0.55), (0.15, 0.8)),
    "concentrate": ((20, 50), (1.8, 2.8), (4200, 4900), (0.5, 0.62), (0.15, 0.5)),
    "limestone": ((10, 40), (2, 3), (2700, 2700), (0.15, 0.55), (0.05, 0.4)),
}
AUTO = WATER | {"model": "auto"}
SAND = AUTO | {"solids_density": 2650.0, "cv": 0.2, "particle_size": 5e-4, "diameter": 0.3}
TAILINGS = SAND | {"particle_size": 1e-4, "d85": 3e-4}
THICK = TAILINGS | {"yield_stress": 8.0, "plastic_viscosity": 0.015}
CURVED = TAILINGS | {"yield_stress": 5.0, "consistency": 0.1, "flow_index": 0.7}
CONCENTRATE = AUTO | {
    "solids_density": 4500.0,
    "cw": 0.58,
    "particle_size": 3e-5,
    "d85": 7e-5,
    "diameter": 0.25,
}


def family(name, is_thick=False):
    random = np.random.default_rng(19)
    sizes, breadth, *others = FAMILIES[name]
    size = 1e-6 * log_uniform(random, *sizes, COUNT)
    cases = {"model": "auto", "particle_size": size, "d85": size * random.uniform(*breadth, COUNT)}
    for key, span in zip(("solids_density", "cw", "diameter"), others, strict=True):
        cases[key] = random.uniform(*span, COUNT)
    if is_thick:
        cases["yield_stress"] = log_uniform(random, 1, 10, COUNT)
        cases["plastic_viscosity"] = log_uniform(random, 0.004, 0.03, COUNT)
    return cases


def critical(case, **more):
    return hydroxl.critical_velocity(**case | more).critical_velocity


@pytest.mark.parametrize("form", ["d85", "d50 alone", "rheology"])
@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_is_ok_above_its_critical_velocity_and_never_below(name, form):
    cases = family(name, is_thick=form == "rheology")
    cases = without(cases, "d85") if form == "d50 alone" else cases
    velocity = critical(cases)
    assert np.mean(at(**cases, velocity=1.2 * velocity).status == "OK") >= 0.9
    slow = at(**cases, velocity=0.9 * velocity)
    # A laminar flow in a narrow pipe may be steep enough to sweep its bed along.
    is_swept = (slow.regime == "laminar") & (slow.pressure_gradient >= 1000)
    assert all("deposit" in status for status in slow.status[~is_swept])
    assert is_swept.mean() < 0.05


@pytest.mark.parametrize("name", FAMILIES)
def test_auto_asks_no_less_than_the_default_within_its_range_or_than_its_coarse_tail(name):
    cases = family(name)
    velocity, default = critical(cases), without(cases, "model")
    assert (velocity >= critical(default))[cases["particle_size"] >= 1e-4].all()
    assert not any("may deposit" in status for status in at(**default, velocity=1.000001 * velocity).status)


def test_concentrates_come_out_where_such_lines_are_run():
    low, high = np.percentile(1.2 * critical(family("concentrate")), [15, 85])
    assert 1.4 < low < high < 2.1


def largest_steps(result, values_of):
    """A step keeps its height as the values close up; a slope does not."""
    steps = []
    for count in (400, 1600):
        values = np.asarray(result(values_of(count)), float)
        assert np.isfinite(values).all()
        steps.append(np.abs(np.diff(values)).max() / np.abs(values).max())
    return steps


SWEEPS = {
    "particle_size": (5e-6, 8e-3),
    "d85": (1.0, 40.0),
    "cv": (1e-4, 0.45),
    "solids_density": (1300.0, 8000.0),
    "diameter": (0.05, 1.2),
    "velocity": (0.8, 8.0),
    "carrier_viscosity": (3e-4, 0.01),
    "angle": (1.0, 90.0),
    "yield_stress": (0.05, 200.0),
}


@pytest.mark.parametrize("name", SWEEPS)
@pytest.mark.parametrize(
    "base", [SAND, TAILINGS, CONCENTRATE, THICK, CURVED], ids=["sand", "tailings", "ore", "thick", "curved"]
)
def test_no_result_steps(base, name):
    if name == "yield_stress" and name not in base:
        base = base | {"plastic_viscosity": 0.005}
    random = np.random.default_rng(list(SWEEPS).index(name))
    base = without(base, "cw") | {"cv": random.uniform(0.1, 0.3), "velocity": random.uniform(2.5, 4.5)}

    def cases(count):
        values = np.geomspace(*SWEEPS[name], count)
        if name == "particle_size" and "d85" in base:
            return base | {name: values, "d85": values * base["d85"] / base["particle_size"]}
        return base | {name: values * (base["particle_size"] if name == "d85" else 1)}

    results = {count: at(**cases(count)) for count in (400, 1600)}
    for output in ("gradient", "critical_velocity", "lowest_critical_velocity", "highest_critical_velocity"):
        coarse, fine = largest_steps(lambda count, output=output: getattr(results[count], output), int)
        assert fine <= 0.6 * coarse + 1e-9, output


@pytest.mark.parametrize("column", ["share", "size"])
def test_no_result_steps_with_a_table_of_minerals(column):
    def results(count):
        for value in np.geomspace(0.004, 0.8, count):
            share, size = (value, 4e-4) if column == "share" else (0.3, 2e-3 * value)
            minerals = {"density": [2650, 5000], "size": [5e-5, size], "share": [1 - share, share]}
            yield critical(AUTO, cv=0.2, diameter=0.3, minerals=minerals)

    coarse, fine = (np.abs(np.diff(list(results(count)))).max() for count in (60, 240))
    assert fine < 0.5 * coarse


def test_a_trace_of_solids_tends_to_clear_water():
    for base in (SAND, TAILINGS):
        result = at(**base | {"cv": [0, 1e-30]}, velocity=2, angle=[[0], [90]])
        assert result.gradient == pytest.approx(float(at(**WATER, cv=0, diameter=0.3, velocity=2).gradient))
        assert result.critical_velocity == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(
    ("case", "velocity", "name", "why"),
    [
        (TAILINGS, 3.5, "wasp", "fine"),
        (SAND, 4.5, "four-component", "coarse"),
        (THICK, 3.5, "wasp", "turbulent"),
        (CURVED | {"yield_stress": 200.0}, 1.0, "herschel-bulkley", "laminar"),
    ],
)
def test_the_loss_is_that_of_the_model_that_is_named(case, velocity, name, why):
    result = at(**case, velocity=velocity)
    assert result.model == f"auto: {name}"
    assert why in result.model_reason
    assert result.gradient == pytest.approx(
        at(**case | {"model": name}, velocity=velocity).gradient, rel=1e-12
    )


def test_a_laminar_paste_follows_buckingham():
    stress, viscosity = 150.0, 0.2
    core = 100 / stress
    velocity = stress * 0.3 / (8 * viscosity) * (1 - 4 / 3 * core + core**4 / 3)
    result = at(**THICK | {"yield_stress": 100.0, "plastic_viscosity": viscosity}, velocity=velocity)
    assert (result.model, result.pressure_gradient) == ("auto: bingham", pytest.approx(4 * stress / 0.3))


def test_a_curved_rheogram_feels_the_roughness_and_the_bed():
    plain = without(CURVED, "particle_size", "d85") | {"velocity": 4.5}
    smooth, rough = at(**plain, roughness=[0, 5e-4]).gradient
    assert smooth == pytest.approx(at(**plain | {"model": "herschel-bulkley"}).gradient)
    assert rough > 1.2 * smooth
    assert at(**plain, roughness=0, particle_size=5e-3).gradient > 1.5 * smooth


def test_a_named_critical_model_or_a_given_velocity_stands():
    assert critical(SAND, critical_model="durand") == critical(without(SAND, "model"))
    assert critical(SAND) == critical(without(SAND, "model"), critical_model="auto")
    assert at(**SAND, velocity=4, critical_velocity=3.0).critical_model == "given"


def test_each_case_of_a_table_names_what_governs_it():
    result = hydroxl.critical_velocity(**THICK | {"yield_stress": [1, 100]})
    assert result.critical_model.tolist() == ["auto: durand for d85", "auto transition"]
    assert result.status.tolist() == ["OK", "OK"]


def test_a_dense_mineral_governs_at_its_own_density():
    minerals = {"density": [2650, 7500], "size": [3e-5, 5e-4], "share": [0.9, 0.1]}
    mean = 1 / (0.9 / 2650 + 0.1 / 7500)
    own = (0.25 * 0.1 * mean / 7500) ** 0.125 * math.sqrt(2 * G * 0.3 * (7500 / (750 + 0.25 * mean) - 1))
    result = at(**AUTO, diameter=0.3, cv=0.25, minerals=minerals, velocity=5)
    assert result.critical_velocity == pytest.approx(1.3 * (1 - math.exp(-3.45)) * own)
    assert result.critical_model == "auto: durand for a mineral"


def test_a_concentrate_is_held_to_wasps_velocity_for_its_coarse_tail():
    cv = 0.58 / (0.58 + 0.42 * 4.5)
    submerged = 4.5 / (1 + 3.5 * cv) - 1
    expected = 3.116 * (0.3 * cv) ** 0.186 * math.sqrt(2 * G * 0.25 * submerged) * (7e-5 / 0.25) ** (1 / 6)
    assert critical(CONCENTRATE) == pytest.approx(expected)


def test_a_grading_too_fine_to_give_d50_is_taken_at_its_finest_sieve():
    case = without(CONCENTRATE, "particle_size", "d85") | {
        "grading": [(45e-6, 0.8), (75e-6, 0.95), (15e-5, 1)]
    }
    result = at(**case, velocity=1.9)
    assert result.status == "OK"
    assert result.critical_velocity > critical(CONCENTRATE, d85=45e-6)


def test_a_slope_raises_the_velocity_by_wilson_and_tses_share():
    level, *sloping = critical(SAND, angle=[0, 10, 30, -30])
    assert np.array(sloping) / level - 1 == pytest.approx([0.124, 0.309, 0], abs=1e-3)


@pytest.mark.parametrize("archimedes", [100, 300, 5000])
def test_gillies(archimedes):
    size = (archimedes * 3e-12 / (4 * G * 1.65)) ** (1 / 3)
    factor = {100: 0.197 * 100**0.4, 300: 1.19 * 300**0.045, 5000: 1.78 * 5000**-0.019}[archimedes]
    result = hydroxl.critical_velocity(**SAND | {"particle_size": size}, critical_model="gillies")
    assert (result.critical_velocity, result.status) == (
        pytest.approx(factor * math.sqrt(G * 0.3 * 1.65)),
        "OK",
    )


def test_wilson_judge():
    fall = hydroxl.slurry_properties(**SAND | {"particle_size": 1e-4}).settling_velocity
    x = 1e-4 / (0.3 * 4 * G * 1e-4 * 1.65 / (3 * fall**2))
    factor = 2 + 0.305 * math.log10(x) + 1.1e-4 * x**-0.489 - 0.044 * (1e7 * x) ** -1.06
    found = critical(SAND, particle_size=1e-4, critical_model="wilson-judge")
    assert found == pytest.approx(factor * math.sqrt(2 * G * 0.3 * 1.65))


@pytest.mark.parametrize("name", ["gillies", "wilson-judge", "durand"])
def test_a_method_outside_its_range_points_to_auto(name):
    assert '"critical_model", "auto"' in hydroxl.critical_velocity(**CONCENTRATE, critical_model=name).status


def test_the_range_holds_every_method_that_is_within_its_own():
    cases = family("tailings")
    result = at(**cases, velocity=4)
    low, high = result.lowest_critical_velocity, result.highest_critical_velocity
    assert ((low <= result.critical_velocity) & (result.critical_velocity <= high)).all()
    for name in ("durand", "wilson", "oroskar-turian", "wasp", "gillies", "wilson-judge"):
        named = hydroxl.critical_velocity(**cases, critical_model=name)
        within = named.status == "OK"
        assert within.any()
        assert ((low <= 1.000001 * named.critical_velocity) & (named.critical_velocity <= 1.000001 * high))[
            within
        ].all()


def test_a_deposit_that_rests_on_durand_beyond_his_data_says_so():
    case = without(THICK, "model", "d85") | {"particle_size": 87e-6, "yield_stress": 2.0, "diameter": 0.8}
    slow, fast = at(**case, velocity=critical(case) * np.array([0.95, 1.3])).status
    assert "durand deposition velocity is outside its range" in slow
    assert "outside its range" not in fast


def test_a_deposit_of_silt_by_auto_says_that_wasp_is_beyond_his_data():
    case = SAND | {"particle_size": 1e-5, "d85": 2.5e-5}
    result = at(**case, velocity=critical(case) * np.array([0.95, 1.15]))
    assert ["outside its range" in status for status in result.status] == [True, False]
    assert result.lowest_critical_velocity == pytest.approx(9 * (G * 1.65e-6) ** 0.37 * 3e5**0.11)


def test_a_gas_riser_is_limited_by_choking():
    """Punwani's equation at a flux of 50 kg/m²s, for grains that fall at 1.5 m/s, gives a gas velocity of 4.07 m/s."""
    gas = {"carrier": "air", "carrier_density": 1.2, "carrier_viscosity": 1.8e-5, "solids_density": 2650}
    pytest.importorskip("CoolProp")
    sizes = np.geomspace(1e-4, 1e-3, 500)
    falls = hydroxl.slurry_properties(**gas, cv=0.01, particle_size=sizes).settling_velocity
    solids = 50 / 2650
    case = gas | {
        "particle_size": np.interp(1.5, falls, sizes),
        "cv": solids / (solids + 4.07),
        "diameter": 0.1,
    }
    result = at(**case, angle=90, model="auto", velocity=[3.5, 5.5, 6.5])
    assert result.critical_velocity == pytest.approx(4.07 + solids, abs=0.01)
    assert set(result.critical_model) == {"auto: choking"}
    assert ["riser chokes" in status for status in result.status] == [True, True, False]
    assert "limited by choking" in at(**case, angle=90, velocity=6).status
    assert critical(case, model="auto") == critical(case)
