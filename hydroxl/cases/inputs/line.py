"""The inputs that describe the duty and the line."""

from math import inf

from hydroxl.cases.inputs.hints import IN_BAR, IN_MM
from hydroxl.cases.quantity import (
    BELOW_ONE,
    NON_NEGATIVE,
    POSITIVE,
    Quantity,
    Range,
    Usual,
)

FLOW_INPUTS = ("flow", "velocity", "throughput")
TARGETS = ("gradient", "pressure_gradient", "velocity_ratio")
POWER_LAW = ("friction_coefficient", "friction_exponent")
LOG_LAW = ("log_friction_a", "log_friction_b")
# They are measured for one pipe_material, and do not hold for another.
BORES = ("pipe", "diameter")
FRICTION_CONSTANTS = (*POWER_LAW, *LOG_LAW, "friction_law")

# fmt: off
DUTY = (
    Quantity("flow", "m3/s", "Slurry flow", NON_NEGATIVE, replaces=FLOW_INPUTS,
             usual=Usual(0, 20, "bare numbers are m3/s; write [m3/h] or [l/s] in the label")),
    Quantity("velocity", "m/s", "Mean velocity, in place of flow", NON_NEGATIVE, replaces=FLOW_INPUTS),
    Quantity("throughput", "kg/s", "Dry solids carried, in place of flow", NON_NEGATIVE, replaces=FLOW_INPUTS),
    Quantity("gradient", "m/m", "Friction loss allowed, in metres of carrier per metre", POSITIVE,
             replaces=TARGETS),
    Quantity("pressure_gradient", "Pa/m", "Friction loss allowed, as pressure", POSITIVE, replaces=TARGETS),
    Quantity("velocity_ratio", "", "Velocity wanted, over the critical velocity", POSITIVE, replaces=TARGETS),
)

PIPE = (
    Quantity("diameter", "m", "Bore, inside any lining", POSITIVE, usual=Usual(0.005, 3, IN_MM)),
    Quantity("pipe", "", "A catalogue pipe by name, in place of diameter: PE100 630 SDR17, NPS 12 Sch 40",
             optional=True, is_text=True, replaces=("diameter",)),
    Quantity("length", "m", "Length along the pipe", POSITIVE),
    Quantity("lift", "m", "Height of the outlet above the sump level; negative downhill", default=0.0),
    Quantity("angle", "deg", "Slope of the pipe, positive uphill; it changes friction, not lift",
             Range(-90, 90, "from -90 to 90 degrees", True, True), 0.0),
    Quantity("minor_loss_factor", "", "Multiplies pipe friction to allow for fittings, k_z",
             Range(1, inf, "1 or more (1.1 adds 10 %)", True), 1.0,
             Usual(1, 3, "it multiplies friction; give a sum of K values as fitting_loss")),
    Quantity("fitting_loss", "", "Sum of the fittings' loss coefficients K, the outlet's included",
             NON_NEGATIVE, 0.0, Usual(0.01, inf, "it is a sum of K values; roughness is an input of its own")),
    Quantity("roughness", "m", "Equivalent sand roughness (by pipe_material)", NON_NEGATIVE, optional=True,
             usual=Usual(0, 0.005, IN_MM)),
    Quantity("pipe_material", "", "What the slurry touches (the catalogue pipe's material, or steel)",
             optional=True, is_text=True,
             choices=("steel", "worn steel", "polyethylene", "polyurethane", "rubber", "ceramic", "basalt")),
    Quantity("service_hours", "h", "Hours that a polyurethane lining has run", NON_NEGATIVE, 0.0),
    Quantity("lining_thickness", "m", "Lining, taken off a catalogue pipe's bore on each side", NON_NEGATIVE,
             0.0, Usual(0, 0.1, IN_MM)),
    Quantity("wall_thickness", "m", "Pipe wall, for surge (the catalogue pipe's, or a rigid wall)", POSITIVE,
             optional=True, usual=Usual(0, 0.2, IN_MM)),
    Quantity("pipe_modulus", "Pa", "Elastic modulus of the wall (1.1 GPa for polyethylene, else 207 GPa)",
             POSITIVE, optional=True, usual=Usual(1e7, inf, "bare numbers are Pa; write [GPa] in the label")),
    Quantity("wave_speed", "m/s", "Speed of a surge wave (computed)", POSITIVE, optional=True),
    Quantity("pressure_rating", "Pa", "Highest gauge pressure allowed, as by flanges; the pipe's own rating holds "
             "if it is lower", POSITIVE, optional=True, usual=Usual(5e4, inf, IN_BAR)),
    Quantity("maker_rating", "Pa", "The maker's rating of this pipe at its temperature, in place of the standard's",
             POSITIVE, optional=True, usual=Usual(5e4, inf, IN_BAR)),
    Quantity("allowable_stress", "Pa", "Hoop stress allowed, which rates a steel pipe of known wall", POSITIVE,
             optional=True, usual=Usual(1e6, inf, IN_BAR)),
)

FRICTION = (
    Quantity("friction_coefficient", "", "N in the Darcy factor N/Re^p (Colebrook when absent)", POSITIVE,
             optional=True, replaces=("friction_law", *LOG_LAW)),
    Quantity("friction_exponent", "", "p in the Darcy factor N/Re^p", Range(0, 1, "from 0 to 1", True, True),
             optional=True),
    Quantity("log_friction_a", "", "a in the Darcy factor a/lg²(b·Re)", POSITIVE, optional=True,
             replaces=("friction_law", *POWER_LAW)),
    Quantity("log_friction_b", "", "b in the Darcy factor a/lg²(b·Re)", POSITIVE, optional=True),
    Quantity("friction_law", "", "The carrier's friction law (by the constants given, else colebrook)",
             optional=True, is_text=True,
             choices=("colebrook", "blasius", "power", "log", "shifrinson", "nikuradse", "altshul")),
    Quantity("drag_reduction", "", "Share of turbulent friction that an agent removes, as far as Virk's asymptote",
             BELOW_ONE, 0.0),
    Quantity("drag_reducer", "", "Whether the friction constants were measured with an agent", default="no",
             is_text=True, choices=("no", "yes")),
)

WEAR = Quantity("wear_allowance", "m", "Thickness that may wear off the lining and wall; it lowers the rating",
                NON_NEGATIVE, 0.0, Usual(0, 0.05, IN_MM))
# fmt: on
