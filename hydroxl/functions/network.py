"""HT_NETWORK."""

from hydroxl.functions.calculation import question_at
from hydroxl.functions.case_call import case_function

HT_NETWORK = case_function(
    "HT_NETWORK",
    "How the flow divides among branches and spigots, one row a branch.",
    '=HT_NETWORK("all", Slurry, Line, Pump, "branches", Branches, "pump_curve", Pump_curve)',
    question_at("design.networks.question", "NETWORK"),
)
