"""The four duties against calculations that use nothing of hydroxl's."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.stats import norm

from hydroxl.design.checks import CHECKS
from tests.models.settling_laws import four_component
from tests.reference import G, colebrook, root
from tests.workbooks.books import beside, edited, labelled, results, row_from
from workbooks.concentrate_line import LEVELS
from workbooks.parts import MOST_CHECKS

# IAPWS: density and viscosity at 20 and 25 °C.
WATER_20, WATER_25 = (998.207, 1.0016e-3), (997.048, 0.89e-3)
DUTIES = ("thickened-tailings", "cyclone-feed", "concentrate-line", "gravity-backfill")
# The SP-200 pump at 800 rpm: m³/h, m and %.
FLOWS, HEADS = np.arange(0, 1201, 200), [52, 51.4, 49.6, 46.6, 42.4, 37, 30.4]
EFFICIENCIES = [0, 42, 63, 73, 76, 72, 63]


def near(expected, rel=1e-3):
    return pytest.approx(expected, rel=rel)


def shown(sheet, *labels):
    return [beside(sheet, label).value for label in labels]


def mixed(solids, cw, water):
    """Density and cv."""
    density = 1 / (cw / solids + (1 - cw) / water[0])
    return density, cw * density / solids


def velocity_in(bore, hourly):
    return hourly / 3600 / (math.pi * bore**2 / 4)


def darcy(density, viscosity, velocity, bore, roughness):
    """In Pa/m."""
    return (
        colebrook(density * velocity * bore / viscosity, roughness / bore)
        * density
        * velocity**2
        / (2 * bore)
    )


def falling(size, solids, density, viscosity):
    """Ferguson and Church, for natural grains."""
    weight = (solids / density - 1) * G
    return weight * size**2 / (18 * viscosity / density + math.sqrt(0.75 * weight * size**3))


def wasp(solids, cv, d50, d85, viscosity, velocity, bore, roughness, carrier=WATER_20, is_level=True):
    """In Pa/m, for ten log-normal classes. The vehicle has the slurry's viscosity, or Thomas' if that is None."""
    water, measured = carrier[0], viscosity
    sizes = d50 * (d85 / d50) ** (norm.ppf(np.arange(0.05, 1, 0.1)) / norm.ppf(0.85))
    suspended = np.ones(10)
    for _ in range(20):
        held = cv * suspended.mean()
        density = water + held * (solids - water)
        viscosity = measured or carrier[1] * (
            1 + 2.5 * held + 10.05 * held**2 + 0.00273 * math.expm1(16.6 * held)
        )
        vehicle = darcy(density, viscosity, velocity, bore, roughness)
        falls = np.array([falling(size, solids, density, viscosity) for size in sizes])
        suspended = 10 ** (-1.8 * falls / (0.4 * math.sqrt(vehicle * bore / 4 / density)))
    buoyancy = solids / water - 1
    drags = 4 * G * sizes * buoyancy / (3 * falls**2)
    bed = cv * (1 - suspended) * (G * bore * buoyancy / (velocity**2 * np.sqrt(drags))) ** 1.5
    return vehicle + is_level * 82 * darcy(*carrier, velocity, bore, roughness) * bed.mean()


def head_ratio(d50_mm, buoyancy, cv, impeller=0.69):
    """ANSI/HI 12.1-12.6."""
    size = d50_mm ** (0.4 * d50_mm**-0.25)
    scale = np.interp(impeller, [0.41, 0.89], [4.04, 6.5]) * (1.11 / impeller) ** 0.9
    return 1 - scale * size * (buoyancy / 1.65) ** 0.65 * cv / 0.15 / 100


def water_head(hourly, rpm):
    return (rpm / 800) ** 2 * np.polyval(np.polyfit(FLOWS, HEADS, 2), hourly * 800 / rpm)


@pytest.mark.parametrize("name", [*DUTIES, "paste-line"])
def test_each_check_passes_with_the_default_limits(name):
    sheet = results(name)["Design"]
    top = labelled(sheet, "Check")
    rows = (row_from(top.offset(row + 1, 0), 4) for row in range(MOST_CHECKS))
    checks = {label: verdict for label, _, _, verdict in rows if label}
    assert set(checks.values()) - {"NOT APPLICABLE", "NOT EXAMINED"} == {"PASS"}
    assert len(checks) == len(CHECKS)
    assert "restart after a stop" in beside(sheet, "Not examined").value
    assert beside(sheet, "Status").value == "OK"
    assert not any(str(cell.value).endswith((" ratio", " spread")) for cell in sheet["B"])


def thickened_flow(cw, viscosity):
    """In m³/h, in PE100 355 SDR9, whose wall is 39.7 mm."""
    bore, (density, cv) = 0.355 - 2 * 0.0397, mixed(2750, cw, WATER_20)

    def surplus(hourly):
        velocity = velocity_in(bore, hourly)
        friction = 1800 * wasp(2750, cv, 0.12e-3, 0.28e-3, viscosity, velocity, bore, 7e-6) / (density * G)
        pumps = 2 * head_ratio(0.12, 2750 / WATER_20[0] - 1, cv) * water_head(hourly, 720)
        return pumps - friction - 14 - 6 * velocity**2 / (2 * G)

    return root(surplus, 400, 800)


def test_thickened_tailings():
    book = results("thickened-tailings")
    (_, cv), buoyancy = mixed(2750, 0.55, WATER_20), 2750 / WATER_20[0] - 1
    durand = 1.3 * cv**0.125 * (1 - math.exp(-6.9 * 0.12)) * math.sqrt(2 * G * 0.2756 * buoyancy)
    # Wilson and Tse's rise, on so slight a slope.
    durand *= 1 + 0.75 * 14 / 1800
    assert shown(book["Design"], "Flow", "Head ratio", "Critical velocity", "Governed by") == [
        *map(near, (thickened_flow(0.55, 0.017), head_ratio(0.12, buoyancy, cv), durand)),
        "auto: durand",
    ]
    rows = {cw: row_from(labelled(book["What-if"], cw), 12) for cw in (59, 63)}
    yield_stress, viscosity = 6.5 * (15 / 6.5) ** 0.8, 17 * (29 / 17) ** 0.8
    assert rows[59][1] == near(thickened_flow(0.59, viscosity / 1000))
    assert rows[59][7:] == ["turbulent", near(yield_stress), near(viscosity), "auto transition", "PASS"]
    assert (rows[63][7], rows[63][-1]) == ("laminar, deposit", "FAIL")


def cyclone_duty():
    """TDH and the head on water in m, rpm, and kW, in 12 mm less than NPS 10 Sch STD."""
    bore, (density, cv), (water, viscosity) = 0.2545 - 0.012, mixed(2750, 0.52, WATER_25), WATER_25
    velocity, buoyancy = velocity_in(bore, 600), 2750 / water - 1
    case = {"solids_density": 2750, "cv": cv, "particle_size": 0.2e-3, "d85": 0.5e-3, "diameter": bore}
    case |= {"carrier_density": water, "carrier_viscosity": viscosity, "roughness": 150e-6}
    # A d50 of 0.2 mm is this far from Wasp's model, at 0.15, to the four-component, at 0.3.
    coarse, pressure = math.log2(0.2 / 0.15), 3.3 * density * velocity**2 / 2 + 100e3
    for length, angle in ((23, 0), (20, 90)):
        fine = wasp(2750, cv, 0.2e-3, 0.5e-3, None, velocity, bore, 150e-6, WATER_25, is_level=not angle)
        broad = water * G * four_component(case | {"angle": angle}, velocity)
        pressure += length * ((1 - coarse) * fine + coarse * broad)
    tdh, ratio = pressure / (density * G) + 121 - 103.5, head_ratio(0.2, buoyancy, cv)
    rpm = root(lambda rpm: water_head(600, rpm) - tdh / ratio, 500, 900)
    efficiency = ratio * np.interp(600 * 800 / rpm, FLOWS, EFFICIENCIES) / 100
    return tdh, tdh / ratio, rpm, density * G * tdh * 600 / 3600 / efficiency / 1000


SELECTED = ("Duty flow", "Total dynamic head", "Head on the water curve", "Speed needed", "Motor needed")


def test_cyclone_feed():
    book = results("cyclone-feed")
    tdh, on_water, rpm, kilowatts = cyclone_duty()
    assert shown(book["Design"], *SELECTED) == near([600, tdh, on_water, rpm, 1.3 * kilowatts])
    verdicts = [
        labelled(book["Selection"], pump).offset(0, 10).value for pump in ("SP-150", "SP-200", "SP-300")
    ]
    assert verdicts == ["FAIL", "PASS", "FAIL"]


def test_cyclone_feed_in_us_units(tmp_path):
    def edit(book):
        beside(book["Design"], "Units").value = "US"

    book, summary = edited("cyclone-feed", edit, tmp_path)
    sheet, (tdh, on_water, rpm, kilowatts) = book["Design"], cyclone_duty()
    assert (summary.problems, summary.notes) == ([], [])
    assert shown(sheet, *SELECTED) == near(
        [2641.72, tdh / 0.3048, on_water / 0.3048, rpm, 1.3 * kilowatts / 0.7457]
    )
    assert [labelled(sheet, label).offset(0, 2).value for label in SELECTED] == [
        "gpm",
        "ft",
        "ft",
        "rpm",
        "hp",
    ]
    assert labelled(sheet, "motor [hp]").offset(0, 2).value == near(160 / 0.7457)
    assert labelled(book["Route"], "Distributor, after its fittings").offset(0, 4).value == near(14.504)
    assert labelled(book["Selection"], "SP-200").offset(0, 3).value == near(on_water / 0.3048)
    same = ("Sign-off checks", "Fingerprint", "Status")
    assert shown(sheet, *same) == shown(results("cyclone-feed")["Design"], *same)


CONCENTRATE, CONCENTRATE_CV = mixed(4200, 0.62, WATER_20)
CONCENTRATE_FLOW = 300e3 / 0.62 / CONCENTRATE
# ASME B36.10's walls for NPS 10, from each km on.
WALLS = {0: 9.27e-3, 36: 12.7e-3, 102: 15.09e-3, 112: 18.26e-3}
FRONTS = list(range(0, 151, 2))


def bore_at(km):
    return 0.273 - 2 * WALLS[max(first for first in WALLS if first <= km)]


@cache
def leg_bars(km, is_water):
    """The pressure that the 2 km from here take, with the choke at 118 km."""
    bore, density = bore_at(km), WATER_20[0] if is_water else CONCENTRATE
    velocity = velocity_in(bore, CONCENTRATE_FLOW)
    if is_water:
        loss = darcy(*WATER_20, velocity, bore, 45e-6)
    else:
        loss = wasp(4200, CONCENTRATE_CV, 3e-5, 6e-5, 0.012, velocity, bore, 45e-6)
    lift = LEVELS[km // 2 + 1] - LEVELS[km // 2]
    return (2000 * loss + density * (G * lift + (km == 118) * 3800 * velocity**2 / 2)) / 1e5


def bars_between(start, end, water=()):
    return sum(leg_bars(km, km in water) for km in range(start, end, 2))


def test_concentrate_line():
    hourly, weight = CONCENTRATE_FLOW, CONCENTRATE * G
    book = results("concentrate-line")
    stations = {
        name: row_from(labelled(book["Profile"], name), 10)
        for name in ("Mine", "Booster, discharge", "Ridge", "Choke station", "Port")
    }
    # The first station keeps 5 bar at the booster's suction.
    pressures = [bars_between(0, 36) + 5, *(bars_between(km, 150) for km in (36, 92, 118))]
    assert [row[4] for row in stations.values()] == pytest.approx([*pressures, 0], abs=0.1)
    blocked = 120 + weight * (LEVELS[18] - LEVELS[-1]) / 1e5
    barlow = 2 * 3220 * (0.875 * WALLS[112] - 0.002) / 0.273
    shut_in, peak, rating = stations["Port"][5:8]
    assert [shut_in, rating] == near([blocked, barlow])
    assert blocked < beside(book["Surge"], "Highest pressure").value < peak < barlow
    assert beside(book["Design"], "Shaft power").value == near(bars_between(0, 150) * hourly / 36 / 0.9)
    assert labelled(book["What-if"], 260).offset(0, 5).value > 1  # km that run slack


def keeps_margin(km):
    is_summit = km < 150 and LEVELS[km // 2 - 1] < LEVELS[km // 2] > LEVELS[km // 2 + 1]
    return is_summit or km == 36


def with_a_slug(water, margin):
    """What the pumps add and the highest pressure, in bar; km that run slack; and the bars that prevent it."""
    vapour, pressure, slack, highest = (2339 - 101_325) / 1e5, 0, 0, 0
    # Back from the port to the booster. The pressure stays at the vapour's wherever it would be less.
    for km in range(148, 34, -2):
        taken = leg_bars(km, km in water)
        slack += 2 * max(vapour - pressure - taken, 0) / abs(taken)
        pressure = max(pressure + taken, vapour)
        highest = max(highest, pressure)
    # The margin is kept at each summit and at the booster's suction, and the air's pressure elsewhere.
    mine = max(bars_between(0, km, water) + margin * keeps_margin(km) for km in range(2, 38, 2))
    booster = max(bars_between(36, km, water) + margin * keeps_margin(km) for km in range(38, 152, 2))
    back = max(margin * keeps_margin(km) - bars_between(km, 150, water) for km in range(38, 152, 2))
    return mine + booster - margin, max(highest, mine, booster), slack, back


def charted(sheet):
    """By stage, front and measure."""
    top = labelled(sheet, "Front").offset(2, 0)
    rows = np.array([row_from(top.offset(row, 0), 9) for row in range(len(FRONTS))])
    assert rows[:, 0] == near(FRONTS)
    return np.array([rows[:, 1:5], rows[:, 5:]])


def swept(margin):
    flush = [with_a_slug(range(front), margin) for front in FRONTS]
    return np.array([flush, [with_a_slug(range(front, 150), margin) for front in FRONTS]])


def restart_bars(yield_stress, margin):
    """The most that either station needs to move the slurry past every point of its span."""

    def needed(start, end):
        friction = sum(4 * yield_stress * 2000 / bore_at(km) for km in range(start, end, 2))
        lift = LEVELS[end // 2] - LEVELS[start // 2]
        return (friction + CONCENTRATE * G * lift) / 1e5 + margin * keeps_margin(end)

    return max(needed(0 if km <= 36 else 36, km) for km in FRONTS[1:])


def test_concentrate_line_stopped():
    sheet, expected = results("concentrate-line")["Shutdown"], swept(margin=5)
    assert charted(sheet) == pytest.approx(expected, abs=0.1)
    assert beside(sheet, "max_pressure [bar]").value == near(expected[..., 1].max())
    assert shown(sheet, "Flush and refill", "Restart", "Slope") == ["WARN", "PASS", "PASS"]
    assert shown(sheet, "Restart pressure", "    its limit") == near([restart_bars(9, margin=5), 120])
    # The fall from the ridge runs on to the port, so it has no low point.
    steepest = abs(np.diff(LEVELS[: 92 // 2 + 1])).max() / 2000
    assert beside(sheet, "Steepest into a low point").value == near(100 * steepest)


def test_concentrate_line_stopped_for_longer_and_with_no_margin(tmp_path):
    def edit(book):
        beside(book["Design"], "Min line pressure").value = None
        beside(book["Shutdown"], "Rested yield stress").value = 15
        for name in ("Surge", "Working", "What-if"):
            del book[name]

    sheet, slack = edited("concentrate-line", edit, tmp_path)[0]["Shutdown"], swept(margin=0)[..., 2]
    assert charted(sheet)[..., 2] == pytest.approx(slack, abs=0.02)
    worst = [near(1000 * slack.max()), "refill", near(1000 * FRONTS[slack[1].argmax()])]
    assert row_from(labelled(sheet, "slack_length [m]"), 4)[1:] == worst
    assert shown(sheet, "Restart pressure", "Restart") == [near(restart_bars(15, margin=0)), "FAIL"]


def test_gravity_backfill():
    bore, weight = 0.1937, mixed(2800, 0.76, WATER_20)[0] * G

    def buckingham(gradient, bore=bore, yield_stress=250):
        """In m³/h."""
        stress = gradient / 1.03 * bore / 4
        core = yield_stress / stress
        return 3600 * math.pi * bore**3 * stress / (32 * 0.6) * (1 - 4 * core / 3 + core**4 / 3)

    full = weight * 520 / 1450
    book = results("gravity-backfill")
    # The highest running pressure is at the foot of the second borehole, and the lowest point is 523 m down.
    expected = [buckingham(full), (weight * 518 - full * 850) / 1e5, weight * 523 / 1e5]
    assert shown(book["Design"], "Flow", "Highest running pressure", "Highest when blocked") == near(expected)
    assert labelled(book["What-if"], 270).offset(0, 1).value == near(buckingham(full, yield_stress=270))

    fed = root(lambda gradient: buckingham(gradient) - 70, 5400, 9000)
    free_fall = (weight * 520 - fed * 1450) / (weight - fed)
    narrower = root(lambda bore: buckingham(full, bore) - 70, 0.16, 0.2)
    row = row_from(labelled(book["What-if"], 70), 7)
    assert (row[3], row[5], row[6]) == (near(free_fall), near(1000 * narrower), "WARN")
