"""The inputs that describe the pumps."""

from math import inf

from hydroxl.cases.inputs.hints import IN_BAR, IN_MM
from hydroxl.cases.inputs.line import DUTY
from hydroxl.cases.quantity import (
    BELOW_ONE,
    COUNT,
    EFFICIENCY,
    NON_NEGATIVE,
    POSITIVE,
    SHARE,
    Quantity,
    Range,
    Usual,
)

# fmt: off
_PUMP_FLOW = Quantity("flow", "m3/s", "Flow through one pump", NON_NEGATIVE, usual=DUTY[0].usual)
_NPSH_REQUIRED = Quantity("npsh_required", "m", "Net positive suction head needed at full speed (by pump_curve)",
                          NON_NEGATIVE, optional=True, is_head=True)
_RPM = Usual(50, 7500, "bare numbers are rpm")
_A_RATIO = Usual(0.3, 1.5, "it is a ratio, not rpm, and the affinity laws hold only so far")
PUMP = (
    Quantity("pump_curve", "", "A table of one pump's performance on water; it may stack several curves",
             replaces=("pump_shutoff_head", "pump_coefficient"),
             columns=(_PUMP_FLOW, Quantity("head", "m", "Head on water", NON_NEGATIVE, is_head=True),
                      Quantity("efficiency", "", "Efficiency on water", SHARE, optional=True), _NPSH_REQUIRED,
                      Quantity("power", "W", "Shaft power on water", NON_NEGATIVE, optional=True),
                      Quantity("pump", "", "The name of the curve", optional=True, is_text=True),
                      Quantity("speed", "rpm", "The speed of the curve", POSITIVE, optional=True, usual=_RPM),
                      Quantity("impeller_diameter", "m", "The impeller of the curve", POSITIVE, optional=True,
                               usual=Usual(0.04, 3.5, IN_MM)))),
    Quantity("pump", "", "The name of the curve to use, if pump_curve holds several", optional=True, is_text=True),
    Quantity("pump_fit", "", "How pump_curve is followed: by the fit γ − αQ^q, or through every point",
             default="power", is_text=True, choices=("power", "interpolate")),
    Quantity("pump_shutoff_head", "m", "γ in the head on water γ − αQ^q", POSITIVE, is_head=True,
             replaces=("pump_curve",)),
    Quantity("pump_coefficient", "", "α in γ − αQ^q, for Q in m3/s", NON_NEGATIVE, replaces=("pump_curve",)),
    Quantity("pump_exponent", "", "q in γ − αQ^q (2 − p when p is given; else fitted to pump_curve, or 2)",
             Range(0, 20, "above 0 and at most 20", includes_high=True), optional=True),
    Quantity("pump_factor", "", "χ, from head on water to metres of carrier (relative density × head_ratio)",
             POSITIVE, optional=True),
    Quantity("head_ratio", "", "Head on slurry over head on water (by impeller_diameter, else 1)", EFFICIENCY,
             optional=True, replaces=("pump_factor",)),
    Quantity("efficiency_ratio", "", "Efficiency on slurry over efficiency on water (head_ratio)", EFFICIENCY,
             optional=True),
    Quantity("impeller_diameter", "m", "Giving it derates the pump for the solids, and chooses among curves",
             POSITIVE, optional=True, usual=Usual(0.1, 3.5, IN_MM)),
    Quantity("derating", "", "The formula for the head that solids cost", default="hi", is_text=True,
             choices=("hi", "cave")),
    Quantity("air_share", "", "Air in the froth at the pump, by volume", BELOW_ONE, 0.0,
             Usual(0, 0.5, "a centrifugal pump is likely to lock with so much air")),
    Quantity("curve_speed", "rpm", "The speed that the pump's curve is for (by pump_curve)", POSITIVE, optional=True,
             usual=_RPM),
    Quantity("pump_speed", "rpm", "The speed that the pump runs at (curve_speed × speed_ratio)", POSITIVE,
             optional=True, usual=_RPM, replaces=("speed_ratio",)),
    Quantity("speed_ratio", "", "Speed over the speed of the pump's curve", POSITIVE, 1.0, _A_RATIO,
             replaces=("pump_speed",)),
    Quantity("speed_control", "", "With flow, the pumps run at the speed that gives the stated flow or tonnage",
             default="none", is_text=True, choices=("none", "flow")),
    Quantity("min_speed_ratio", "", "The least speed_ratio that speed_control may choose", POSITIVE, 0.3, _A_RATIO),
    Quantity("max_speed_ratio", "", "The greatest (1, or the speed given if that is more)", POSITIVE, optional=True,
             usual=_A_RATIO),
    Quantity("pump_head_factor", "", "Multiplies the curve's head, for a maker's tolerance or a worn impeller",
             POSITIVE, 1.0, Usual(0.6, 1.2, "0.95 takes 5 % off the head")),
    Quantity("pumps_in_series", "", "Like pumps one after another", COUNT, 1.0),
    Quantity("pumps_in_parallel", "", "Like pumps side by side", COUNT, 1.0),
    Quantity("pump_efficiency", "", "Efficiency on water (by pump_curve)", EFFICIENCY, optional=True),
    Quantity("best_efficiency_flow", "m3/s", "One pump's, on water at the curve's speed (by pump_curve)", POSITIVE,
             optional=True, usual=DUTY[0].usual),
    Quantity("motor_reserve", "", "Motor power kept in reserve over shaft power", BELOW_ONE, 0.3),
    Quantity("motor_rating", "W", "Rated power of each pump's motor", POSITIVE, optional=True,
             usual=Usual(300, inf, "bare numbers are W; write [kW] in the label")),
    Quantity("suction_head", "m", "Sump level above the first pump's centre; negative if below", optional=True),
    Quantity("suction_loss", "m", "Loss in the suction pipe, in metres of slurry", NON_NEGATIVE, 0.0),
    Quantity("atmospheric_pressure", "Pa", "Air pressure at the site, unless altitude gives it", POSITIVE, 101325.0,
             Usual(4e4, 1.5e5, IN_BAR)),
    Quantity("altitude", "m", "Height of the site above the sea, for the air's pressure",
             Range(-5000, 9000, "from -5,000 to 9,000 m", True, True), optional=True),
    Quantity("vapour_pressure", "Pa", "Absolute pressure at which the carrier boils (water's, by temperature)",
             NON_NEGATIVE, optional=True, usual=Usual(200, 2e6, IN_BAR)),
    Quantity("npsh_available", "m", "Net positive suction head at the first pump's inlet (by suction_head)",
             optional=True),
    _NPSH_REQUIRED,
)
# fmt: on
