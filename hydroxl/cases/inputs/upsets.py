"""The inputs that describe water added to a line, a stop, and a pipe that runs part-full."""

from hydroxl.cases.inputs.line import DUTY
from hydroxl.cases.quantity import EFFICIENCY, NON_NEGATIVE, Quantity, Range, Usual

SLUG = ("water_from", "water_to")
FLUSHED, DRAINED, LEFT_FULL = "flushed", "drained", "full"
PART_FULL = "part-full"

# fmt: off
INFLOW = Quantity("inflow", "m3/s", "Carrier that joins at the start of the row", NON_NEGATIVE, optional=True,
                  usual=DUTY[0].usual)
UPSETS = (
    Quantity("gland_flow", "m3/s", "Carrier that each pump adds through its gland", NON_NEGATIVE, 0.0,
             Usual(0, 0.03, "bare numbers are m3/s; write [l/s] or [m3/h] in the label")),
    Quantity("water_from", "m", "Chainage from which the line holds carrier alone (its start, if water_to is given)",
             optional=True),
    Quantity("water_to", "m", "Chainage at which that slug ends (the outlet, if water_from is given)", optional=True),
    Quantity("shutdown", "", "How the line is left when it stops", optional=True, is_text=True,
             choices=(FLUSHED, DRAINED, LEFT_FULL)),
    Quantity("rested_yield_stress", "Pa", "Yield stress of the slurry after the longest stop (yield_stress)",
             NON_NEGATIVE, optional=True),
    Quantity("flow_regime", "", "Whether the pipe is meant to run full, or part-full by gravity", default="full",
             is_text=True, choices=("full", PART_FULL)),
)
UPSET_LIMITS = (
    Quantity("max_slope", "", "Steepest fall per metre of pipe into a low point, in a line that is left full",
             Range(0, 1, "from 0 to 1 (for a percentage, add the % sign)", True, True), 0.1),
    Quantity("max_depth_ratio", "", "Greatest depth over bore in a pipe that runs part-full",
             EFFICIENCY._replace(high=0.9, words="above 0 and at most 0.9 (for a percentage, add the % sign)"), 0.7),
)
# fmt: on
