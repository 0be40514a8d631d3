"""The inputs that describe a water hammer event, what protects the line from it, and the grid."""

from math import inf

from hydroxl.cases.inputs.hints import IN_BAR, IN_MM
from hydroxl.cases.quantity import NON_NEGATIVE, POSITIVE, SHARE, Quantity, Range, Usual

VALVE_CLOSURE, PUMP_TRIP, NO_EVENT = EVENTS = ("valve closure", "pump trip", "none")
RUPTURE_DISC = "rupture disc"
_IN_SECONDS = "bare numbers are seconds"

# fmt: off
TRANSIENT = (
    Quantity("event", "", "What starts the water hammer", optional=True, is_text=True, choices=EVENTS),
    Quantity("closing_valve", "", 'The name of the row that closes, or "outlet" (the last row of no length, or '
             "the worst of those beside it, or else the outlet)", optional=True, is_text=True),
    Quantity("closure_exponent", "", "m in the valve's opening (1 − t/closure_time)^m", POSITIVE, 1.0,
             Usual(0.2, 10, "it is 1 for a valve whose area shrinks evenly")),
    Quantity("closure_curve", "", "A table of the valve's opening against time, in place of closure_time",
             optional=True, replaces=("closure_time",),
             columns=(Quantity("time", "s", "From the start of the event", NON_NEGATIVE),
                      Quantity("opening", "", "Flow area over that in steady flow", SHARE))),
    Quantity("tripped_station", "", "The name of the row whose pumps lose power (every station)", optional=True,
             is_text=True),
    Quantity("pump_inertia", "kg*m2", "Of one pump with its drive, at the pump's shaft (the worse of half and "
             "twice Thorley's estimate)", POSITIVE, optional=True),
    Quantity("stop_time", "s", "Time in which a tripped displacement pump stops", NON_NEGATIVE, optional=True,
             usual=Usual(0, 600, _IN_SECONDS)),
    Quantity("check_valve", "", "Whether a check valve stops reverse flow through each centrifugal station",
             default="yes", is_text=True, choices=("yes", "no")),
    Quantity("relief_diameter", "m", "Bore of a relief that opens to the air", POSITIVE,
             optional=True, usual=Usual(0.003, 1.5, IN_MM)),
    Quantity("relief_set_pressure", "Pa", "Gauge pressure at which it opens (relief_pressure)", POSITIVE,
             optional=True, usual=Usual(5e4, inf, IN_BAR)),
    Quantity("relief_type", "", "A valve shuts again, and a disc stays open", default="valve", is_text=True,
             choices=("valve", RUPTURE_DISC)),
    Quantity("relief_at", "", 'The name of the row where the relief stands, or "valve" (every station)',
             optional=True, is_text=True),
    Quantity("air_volume", "m3", "Air in an air vessel, at the steady pressure", POSITIVE, optional=True,
             usual=Usual(0, 500, "bare numbers are m3")),
    Quantity("vessel_at", "", 'The name of the row where the air vessel stands, or "valve" (every station)',
             optional=True, is_text=True),
    Quantity("reaches", "", "How many reaches the line is cut into for water hammer (chosen)",
             Range(4, inf, "a whole number from 4", includes_low=True, whole=True), optional=True),
    Quantity("duration", "s", "How long the event is followed (until its peaks have passed)", POSITIVE,
             optional=True),
    Quantity("trace_chainage", "m", 'Where "trace" is taken (at the valve, or the first pump that trips)',
             optional=True),
)
# fmt: on
