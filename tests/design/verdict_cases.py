"""Designs that a practising engineer might type, as arguments of a formula."""

from hydroxl.functions import FUNCTIONS

_HEADER = ["flow [m3/h]", "head", "efficiency [%]", "npsh_required"]
# fmt: off
TAILINGS = ("solids_density", 2750, "cw [%]", 45, "d50 [mm]", 0.12, "d85 [mm]", 0.3, "model", "four-component")
PUMP = (
    "pump_curve",
    [_HEADER, [0, 62, 0, 2], [600, 60, 55, 2.5], [1200, 56, 75, 3.5], [1600, 52, 80, 4.5], [2000, 47, 81, 6],
     [2400, 40, 77, 8]],
    "impeller_diameter", 1, "motor_rating [kW]", 630, "suction_head", 3,
)
ROUTE = ("pumps_in_series", 2, "length", 3200, "lift", 25)
STEEL = ("pipe", "NPS 18 Sch XS", "allowable_stress [MPa]", 170)
SAND = (
    "solids_density", 2650, "cv", 0.12, "d50 [mm]", 0.2, "pipe", "PE100 355 SDR11", "fitting_loss", 4,
    "pump_curve",
    [_HEADER, [0, 60, 0, 2], [300, 58, 55, 2.5], [600, 53, 72, 3.5], [800, 47.5, 75, 4.5], [1000, 41, 70, 6],
     [1200, 33, 60, 8]],
    "impeller_diameter", 0.6, "motor_rating [kW]", 250, "suction_head", 2, "closure_time", 30,
    "max_model_spread", 2,
)
# fmt: on


def call(name, *arguments):
    return FUNCTIONS[name].call(*arguments)
