"""HT_TRANSIENT."""

from hydroxl.functions.calculation import question_at
from hydroxl.functions.case_call import case_function

HT_TRANSIENT = case_function(
    "HT_TRANSIENT",
    "Water hammer after a valve closure or a pump trip: the highest and lowest pressures, where and when.",
    '=HT_TRANSIENT("max_pressure [bar]", Slurry, Line, Pump, "sections", Route, "pump_curve", Pump_curve, '
    '"event", "valve closure")',
    question_at("design.transient", "TRANSIENT"),
)
