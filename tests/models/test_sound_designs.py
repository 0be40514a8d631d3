"""Sound designs of different duties, as a user would first type them, pass HT_CHECK."""

from hydroxl.functions import FUNCTIONS

AUTO = {"model": "auto"}
PISTON = {"pump_type": "positive displacement", "pump_efficiency": 0.85}


def solids(density, cw, d50, d85=None):
    sizes = {"d50 [um]": d50} | ({"d85 [um]": d85} if d85 else {})
    return AUTO | {"solids_density": density, "cw [%]": cw} | sizes


def bingham(stress, centipoise):
    return {"yield_stress": stress, "plastic_viscosity [cP]": centipoise}


def line(pipe, length, lift, bar=None, closure=30):
    rating = {"pressure_rating [bar]": bar} if bar else {}
    return {"pipe": pipe, "length": length, "lift": lift, "fitting_loss": 4, "closure_time": closure} | rating


def centrifugal(flow, head, motor, impeller, stages=1):
    """A slurry pump's curve about its best point, in m³/h and m, with its motor in kW and impeller in mm."""
    shape = [(0, 1.2, 0, 2), (0.4, 1.17, 48, 2.2), (0.7, 1.1, 66, 2.8), (1, 1, 72, 3.8), (1.3, 0.86, 66, 5.5)]
    rows = [[share * flow, rise * head, efficiency, npsh] for share, rise, efficiency, npsh in shape]
    return {
        "pump_curve": [["flow [m3/h]", "head [m]", "efficiency [%]", "npsh_required [m]"], *rows],
        "impeller_diameter [mm]": impeller,
        "pumps_in_series": stages,
        "motor_rating [kW]": motor,
        "suction_head": 3,
    }


def piston(flow, bar, motor):
    limits = {"pump_max_pressure [bar]": bar, "motor_rating [kW]": motor}
    return PISTON | {"flow [m3/h]": flow} | limits


def survey(*points):
    return {"survey": [["chainage [km]", "elevation [m]"], *map(list, points)]}


def sieves(*rows):
    return {"grading": [["size [um]", "passing [%]"], *map(list, rows)]}


DESIGNS = {
    "quarry sand": solids(2650, 25, 450, 900)
    | line("NPS 8 Sch 40", 350, 8, 25)
    | centrifugal(430, 36, 110, 510),
    "glass sand, by d50 alone": solids(2650, 30, 250)
    | line("NPS 6 Sch 40", 200, 12, 25)
    | centrifugal(230, 30, 55, 400),
    "dredged sand in sea water": solids(2650, 25, 300, 600)
    | {"carrier": "sea water"}
    | line("NPS 20 Sch STD", 900, 5, 25)
    | centrifugal(3600, 50, 1250, 1200),
    "sand and gravel": solids(2650, 20, 1200, 6000)
    | line("NPS 10 Sch 40", 200, 10, 25)
    | centrifugal(800, 31, 160, 650),
    "phosphate matrix": solids(2650, 35, 280, 800)
    | line("NPS 18 Sch STD", 1500, 5, 40)
    | centrifugal(2900, 44, 900, 1150, 2),
    "cyclone feed": solids(2750, 55, 220, 900)
    | line("NPS 10 Sch STD", 45, 20, 16)
    | {"outlet_pressure [kPa]": 100}
    | centrifugal(720, 35, 250, 650),
    "cyclone underflow to a dam": solids(2700, 55, 200, 380)
    | line("PE100 250 SDR9", 400, 10)
    | centrifugal(370, 34, 110, 510),
    "flotation tailings": solids(2750, 35, 70, 200)
    | line("PE100 400 SDR9", 2000, 15)
    | centrifugal(780, 58, 315, 650),
    "gold tailings, by p80": solids(2800, 45, 40)
    | {"p80 [um]": 75}
    | line("PE100 250 SDR11", 1800, 12)
    | centrifugal(220, 37, 75, 400),
    "iron tailings, by sieves": AUTO
    | {"solids_density": 3100, "cw [%]": 40}
    | sieves((20, 25), (38, 42), (75, 66), (150, 87), (300, 97), (600, 100))
    | line("NPS 12 Sch STD", 1200, 20, 25)
    | centrifugal(780, 50, 315, 650),
    "tailings with pyrite": AUTO
    | {
        "cw [%]": 40,
        "minerals": [["density", "size [um]", "share [%]"], [2700, 30, 50], [2700, 120, 38], [5000, 90, 12]],
    }
    | line("PE100 315 SDR9", 900, 10)
    | centrifugal(460, 31, 110, 510),
    "thickened copper tailings": solids(2700, 57, 87, 220)
    | bingham(6, 23)
    | line("NPS 24 Sch 40", 3000, 20, 40)
    | centrifugal(2700, 32, 710, 1150, 2),
    "tailings with a rheology table": solids(2750, 55, 60, 180)
    | {"rheology": [["cw [%]", "yield_stress", "plastic_viscosity [cP]"], [50, 3, 11], [60, 15, 29]]}
    | line("PE100 355 SDR9", 1200, 14)
    | centrifugal(560, 47, 250, 650),
    "tailings with a curved rheogram": solids(2700, 52, 45, 140)
    | {"yield_stress": 6, "consistency": 0.08, "flow_index": 0.75}
    | line("NPS 10 Sch STD", 800, 10, 25)
    | centrifugal(480, 30, 132, 510),
    "magnetite to a filter": solids(4900, 55, 35, 70)
    | line("NPS 6 Sch 40", 400, 15, 25)
    | centrifugal(125, 24, 30, 370),
    "iron concentrate overland": solids(4900, 66, 28, 50)
    | bingham(3, 10)
    | {"pipe": "NPS 16 Sch 80", "pressure_rating [bar]": 210}
    | survey((0, 900), (30, 1000), (55, 850), (90, 800))
    | piston(670, 150, 4000),
    "copper concentrate overland": solids(4200, 62, 25, 60)
    | bingham(2, 9)
    | line("NPS 8 Sch 80", 40000, 50, 200)
    | piston(180, 140, 1000),
    "zinc concentrate, by sieves": AUTO
    | {"solids_density": 4100, "cw [%]": 55}
    | sieves((38, 72), (53, 86), (75, 95), (150, 100))
    | line("NPS 4 Sch 40", 600, 10, 25)
    | centrifugal(52, 28, 15, 280),
    "limestone to a scrubber": solids(2700, 30, 12, 35)
    | line("NPS 4 Sch 40", 300, 25, 16)
    | centrifugal(55, 36, 15, 280),
    "milk of lime": solids(2240, 20, 10, 30)
    | line("NPS 2 Sch 40", 250, 12, 16)
    | centrifugal(13, 28, 2.2, 200),
    "gypsum bleed": solids(2320, 18, 40, 70)
    | {"temperature": 50}
    | line("NPS 5 Sch 40", 300, 15, 16)
    | centrifugal(90, 24, 15, 280),
    "fly ash": solids(2200, 30, 25, 90) | line("NPS 8 Sch 40", 2500, 15, 25) | centrifugal(220, 54, 90, 400),
    "bottom ash": solids(2000, 15, 1000, 3000)
    | line("NPS 8 Sch 80", 500, 8, 25)
    | centrifugal(340, 39, 90, 510),
    "fine coal": solids(1400, 40, 200, 800)
    | line("NPS 12 Sch STD", 2000, 10, 25)
    | centrifugal(560, 43, 160, 510),
    "red mud": solids(3100, 52, 8, 40)
    | bingham(45, 50)
    | line("NPS 6 Sch 80", 2500, 15, 120)
    | piston(75, 70, 132),
    "paste backfill": solids(2800, 76, 40, 150)
    | bingham(250, 600)
    | line("NPS 6 Sch 80", 500, 0, 130)
    | piston(60, 80, 132),
    "paste down a borehole": solids(2800, 76, 40, 150)
    | bingham(250, 600)
    | {
        "pump_type": "none",
        "pipe": "NPS 6 Sch 80",
        "pressure_rating [bar]": 150,
        "sections": [["length", "lift"], [400, -400], [450, 0]],
    },
    "sewage sludge": AUTO
    | {
        "slurry_density": 1020,
        "yield_stress": 8,
        "consistency": 0.5,
        "flow_index": 0.5,
        "min_paste_gradient": 0,
    }
    | line("PE100 180 SDR11", 1200, 8)
    | piston(70, 8, 18.5),
    "reclaimed water": {"cv": 0} | line("PE100 315 SDR11", 2500, 30) | centrifugal(380, 59, 132, None),
    "a sump's short open line": solids(2650, 15, 300, 700)
    | line("PE100 110 SDR17", 25, 6, closure=None)
    | centrifugal(75, 10, 5.5, 280),
}


def checked(design):
    arguments = [part for label, value in design.items() if value is not None for part in (label, value)]
    (result,) = FUNCTIONS["HT_CHECK"].call([["verdict", "status"]], *arguments)
    return result


def test_twenty_nine_of_thirty_sound_designs_pass():
    results = {name: checked(design) for name, design in DESIGNS.items()}
    flagged = {name: result for name, result in results.items() if result != ["PASS", "OK"]}
    assert (len(results), list(flagged)) == (30, ["cyclone feed"]), flagged


def test_the_cyclone_feed_deposits_as_one_steep_slope_but_not_as_a_level_run_and_a_riser():
    design = DESIGNS["cyclone feed"]
    assert "deposition margin: FAIL" in checked(design)[1]
    as_built = {"length": None, "lift": None, "sections": [["length", "lift"], [25, 0], [20, 20]]}
    assert checked(design | as_built) == ["PASS", "OK"]
