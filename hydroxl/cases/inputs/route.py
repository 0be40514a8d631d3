"""The inputs that describe how a line is built: its tables, its ends and the type of its pumps."""

from dataclasses import replace
from math import inf

from hydroxl.cases.inputs.hints import IN_BAR, IN_MM
from hydroxl.cases.inputs.line import FRICTION, PIPE, WEAR
from hydroxl.cases.inputs.pump import PUMP
from hydroxl.cases.inputs.upsets import INFLOW, SLUG, UPSETS
from hydroxl.cases.quantity import NON_NEGATIVE, POSITIVE, Quantity, Range, Usual, by_name

ROUTES = ("sections", "survey")
# What a calculation of one uniform, full pipe sets aside.
OF_A_WHOLE_LINE = (*ROUTES, *SLUG, "gland_flow", "stopped_station")
CENTRIFUGAL, DISPLACEMENT, NO_PUMP = PUMP_TYPES = ("centrifugal", "positive displacement", "none")
# The columns of a route that describe the pumps in their row.
STATION_COLUMNS = (
    *("pump", "speed_ratio", "pump_speed", "pumps_in_parallel", "impeller_diameter", "head_ratio"),
    *("pump_efficiency", "npsh_required", "motor_rating", "pump_max_pressure"),
)

# fmt: off
BUILD = (
    Quantity("chainage_basis", "", "How a survey's chainage is measured: along the pipe, or in plan",
             default="along", is_text=True, choices=("along", "plan")),
    Quantity("slope_from", "", "What gives each pipe its slope (levels in a survey, or for the auto model; else angle)",
             optional=True, is_text=True, choices=("angle", "levels")),
    Quantity("sump_level", "m", "Elevation of the sump's surface, on the survey's datum; without a survey, its "
             "height above the pipe's start, from which lift is then measured (that start)", optional=True),
    Quantity("sump_pressure", "Pa", "Gauge pressure above the slurry in a closed sump; negative for a vacuum",
             default=0.0, usual=Usual(-inf, 5e7, IN_BAR)),
    Quantity("extra_lift", "m", "Added to the lift of the last pipe, as when a dam is raised", default=0.0),
    Quantity("extra_length", "m", "Added to the length of the last pipe", default=0.0),
    Quantity("digging_depth", "m", "Depth of a dredge's suction mouth below the water", NON_NEGATIVE, 0.0,
             Usual(0, 200, "bare numbers are metres")),
    Quantity("outlet_pressure", "Pa", "Gauge pressure at the outlet, as at a cyclone", default=0.0,
             usual=Usual(1e3, 5e7, IN_BAR)),
    Quantity("min_line_pressure", "Pa", "Gauge pressure to be kept at summits and at boosters' suctions", optional=True,
             usual=Usual(-inf, 5e6, IN_BAR)),
    Quantity("closure_time", "s", "Time in which a valve stops the flow, for surge (at once)", POSITIVE,
             optional=True, usual=Usual(0, 1800, "bare numbers are seconds")),
    Quantity("pipe_condition", "", "Whether the bore is new, or wider by wear_allowance on each side",
             default="new", is_text=True, choices=("new", "worn")),
    WEAR,
    Quantity("pump_type", "", "What drives the line", default=CENTRIFUGAL, is_text=True, choices=PUMP_TYPES),
    Quantity("stopped_station", "", "The name of a row whose pumps stand still, and are passed as a loss",
             optional=True, is_text=True),
    Quantity("pump_max_pressure", "Pa", "Highest gauge pressure allowed at a pump's discharge", POSITIVE,
             optional=True, usual=Usual(5e4, inf, IN_BAR)),
    Quantity("relief_pressure", "Pa", "Discharge pressure at which the pumps trip, or a relief opens", POSITIVE,
             optional=True, usual=Usual(5e4, inf, IN_BAR)),
)

_NAME = Quantity("name", "", "What to call it", optional=True, is_text=True)
_OF_PIPE = {name: replace(quantity, optional=True) for name, quantity in by_name(PIPE, FRICTION).items()}
_OF_PUMPS = by_name(PUMP, BUILD)
_OF_PUMPS |= {name: replace(_OF_PUMPS[name], allowed=NON_NEGATIVE, help=f"{_OF_PUMPS[name].help}; 0 if stopped")
              for name in ("speed_ratio", "pump_speed")}
_LEADING = ("length", "diameter", "lift", "pipe_material", "roughness", "fitting_loss")
_LEVELS = (
    Quantity("chainage", "m", "Distance from the route's origin"),
    Quantity("elevation", "m", "Level of the pipe, on any datum"),
)
_SECTION_COLUMNS = (
    replace(_OF_PIPE["length"], allowed=NON_NEGATIVE, help="Length along the pipe; 0 for a valve or choke"),
    *(_OF_PIPE[name] for name in _LEADING[1:]),
    Quantity("pumps", "", "Pumps in series at the start of the section",
             Range(0, inf, "a whole number", True, whole=True), optional=True),
    *(quantity for name, quantity in _OF_PIPE.items() if name not in _LEADING),
    Quantity("critical_velocity", "m/s", "Deposition velocity in this section", POSITIVE, optional=True),
    _NAME,
    INFLOW,
    replace(WEAR, optional=True),
    *(replace(_OF_PUMPS[name], optional=True) for name in STATION_COLUMNS),
)
LINE = (
    Quantity("sections", "", "A table of the line's sections in order of flow. A blank takes the line's value; "
             "length, lift and fitting_loss are each section's own", optional=True, replaces=ROUTES,
             columns=(*_SECTION_COLUMNS, *(replace(level, optional=True) for level in _LEVELS))),
    Quantity("catalogue", "", "The pipes to choose from: a series such as Sch 40 or PE100 SDR17, or a table "
             "(Sch STD, or PE100 SDR17 for polyethylene)", optional=True, is_text=True,
             columns=(_NAME, replace(_OF_PIPE["diameter"], help="Bore, before lining"),
                      _OF_PIPE["pressure_rating"], _OF_PIPE["wall_thickness"],
                      Quantity("outer_diameter", "m", "With wall_thickness, in place of diameter", POSITIVE,
                               optional=True, usual=Usual(0.005, 3, IN_MM)))),
    Quantity("survey", "", "A table of the route's levels in order of flow. A value of the pipe holds until the "
             "next; pumps and fitting_loss stand at their row", optional=True, replaces=ROUTES,
             columns=(*_LEVELS, *(each for each in _SECTION_COLUMNS if each.name not in ("length", "lift")))),
    *BUILD,
    *UPSETS,
)
# fmt: on
