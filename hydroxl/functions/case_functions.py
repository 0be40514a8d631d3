"""The functions that take named inputs."""

from hydroxl.functions.calculation import question_at
from hydroxl.functions.case_call import case_function

CASE_FUNCTIONS = (
    case_function(
        "HT_OPPOINT",
        "Where pump and line balance: flow, velocity, head, power and the margin over deposition.",
        '=HT_OPPOINT("flow [m3/h]", Slurry, Line, Pump, "sections", Route, "pump_curve", Pump_curve)',
        question_at("design.operating_point", "OPERATING_POINT"),
    ),
    case_function(
        "HT_DIAMETER",
        "The bore for a flow or throughput, from an allowed gradient, a pump and line, or a velocity ratio.",
        '=HT_DIAMETER("diameter [mm]", Slurry, Line, "flow [m3/h]", 5000, "velocity_ratio", 1.3)',
        question_at("design.diameter", "DIAMETER"),
    ),
    case_function(
        "HT_GRADIENT",
        "Friction loss at a flow or velocity.",
        '=HT_GRADIENT("gradient", Slurry, Line, "diameter [mm]", 600, "velocity", 4)',
        question_at("design.gradient", "GRADIENT"),
    ),
    case_function(
        "HT_HEAD",
        "What the line demands at a flow: the system curve.",
        '=HT_HEAD("head", Slurry, Line, "sections", Route, "flow [m3/h]", 5000)',
        question_at("design.head", "HEAD"),
    ),
    case_function(
        "HT_VCRIT",
        "The velocity below which solids deposit; for a paste, at least that at which it turns turbulent.",
        '=HT_VCRIT("critical_velocity", Slurry, "diameter [mm]", 600)',
        question_at("design.critical_velocity", "CRITICAL_VELOCITY"),
    ),
    case_function(
        "HT_SLURRY",
        "Mixture properties and mass balance.",
        '=HT_SLURRY("slurry_density", "solids_density", 2650, "cw [%]", 30)',
        question_at("design.mixture", "SLURRY"),
    ),
    case_function(
        "HT_PROFILE",
        "Pressure and grade line along a line of sections, one row a station.",
        '=HT_PROFILE("all", Slurry, Line, Pump, "sections", Route, "pump_curve", Pump_curve)',
        question_at("design.profile", "PROFILE"),
    ),
    case_function(
        "HT_CHECK",
        "The sign-off checks, each with its value, limit and verdict.",
        '=HT_CHECK("all", Slurry, Line, Pump, Limits, "sections", Route, "pump_curve", Pump_curve)',
        question_at("design.checks.question", "CHECK"),
    ),
)
HT_BOOSTERS = case_function(
    "HT_BOOSTERS",
    "Where boosters go to keep a line within its pressure rating, one row a station.",
    '=HT_BOOSTERS("all", Slurry, "pipe", "PE100 800 SDR11", "length", 20000, "flow [m3/h]", 5000, '
    '"closure_time", 300)',
    question_at("design.boosters", "BOOSTERS"),
)
