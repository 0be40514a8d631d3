"""The further inputs of HT_RISK, HT_OPTIMUM and HT_ENVELOPE."""

from dataclasses import replace

from hydroxl.cases.inputs.slurry import CONCENTRATIONS, SOLIDS
from hydroxl.cases.quantity import (
    EFFICIENCY,
    NON_NEGATIVE,
    POSITIVE,
    SHARE,
    Quantity,
    Range,
    Usual,
    by_name,
)

SAMPLED_CHOICES = ("model", "critical_model")
MOST_SAMPLES = 2**20

# fmt: off
UNCERTAINTY = Quantity(
    "uncertainty", "", "A table of the inputs that are not known exactly, one a row", optional=True, columns=(
        Quantity("name", "", "A numeric input, with the unit of its row", is_text=True),
        Quantity("low", "", "The least; of a normal or lognormal, the 5th percentile", optional=True),
        Quantity("high", "", "The greatest; of a normal or lognormal, the 95th percentile", optional=True),
        Quantity("likely", "", "The peak of a triangular distribution; with p10 and p90, the median", optional=True),
        Quantity("distribution", "", "Its shape (normal with p10, triangular with likely, else uniform)", optional=True,
                 is_text=True, choices=("uniform", "triangular", "normal", "lognormal")),
        Quantity("value", "", "What standard_error is about, or plus_minus and relative (the design's)", optional=True),
        Quantity("standard_error", "", "Its standard deviation, as HT_CALIBRATE gives it", NON_NEGATIVE,
                 optional=True),
        Quantity("plus_minus", "", "± this much, in place of low and high", NON_NEGATIVE, optional=True),
        Quantity("relative", "", "± this share of the value, in place of low and high", SHARE, optional=True),
        Quantity("p10", "", "The 10th percentile, in place of low", optional=True),
        Quantity("p90", "", "The 90th percentile, in place of high", optional=True),
        Quantity("moves_with", "", "Another row, whose high comes with this one's high", optional=True, is_text=True),
        Quantity("moves_against", "", "Another row, whose high comes with this one's low", optional=True,
                 is_text=True),
    ),
)
RANGES = replace(UNCERTAINTY, name="ranges", help="A table like HT_RISK's uncertainty, whose lows and highs are "
                 "combined in every way")
CASES = Quantity(
    "cases", "", "A table of cases, with a name and any inputs; each row overrides the design, and a blank leaves it",
    optional=True, columns=(Quantity("case", "", "The name of the case", optional=True, is_text=True),),
)
SAMPLING = (
    UNCERTAINTY,
    Quantity("samples", "", "How many cases are drawn; a power of 2 is the most even",
             Range(64, MOST_SAMPLES, f"a whole number from 64 to {MOST_SAMPLES:,}", True, True, True), 16384.0),
)
BINS = Quantity("bins", "", "Rows of a histogram", Range(2, 200, "a whole number from 2 to 200", True, True, True),
                20.0)

_LIFE = Usual(0.1, 100, "bare numbers are years")
# Those that a row of the catalogue may give for itself.
PIPE_COSTS = (
    Quantity("pipe_price", "1/m", "Installed price of a metre of pipe", NON_NEGATIVE, optional=True),
    Quantity("wall_price", "1/kg", "Price of a kilogram of the pipe's wall, added to any pipe_price", NON_NEGATIVE,
             optional=True, usual=Usual(0, 100, "bare numbers are per kg; write [1/t] in the label")),
    Quantity("pipe_life", "year", "Time in which the pipe wears out (by wear_rate)", POSITIVE, optional=True,
             usual=_LIFE),
    Quantity("wear_rate", "mm/year", "Wall lost at wear_velocity, which uses up wear_allowance", NON_NEGATIVE,
             optional=True),
    Quantity("agent_dose", "kg/m3", "Drag reducer dosed on the slurry's volume", NON_NEGATIVE, optional=True,
             usual=Usual(0, 1, "bare numbers are kg/m3; write [g/m3] in the label")),
)
ECONOMICS = (
    Quantity("running_hours", "h", "Hours run in a year", Range(0, 8784, "above 0 and at most 8784", False, True)),
    Quantity("interest", "", "Interest a year", SHARE, usual=Usual(0, 0.5, "for a percentage, add the % sign")),
    Quantity("life", "year", "Time over which pipe and pumps are paid for", POSITIVE, usual=_LIFE),
    Quantity("energy_price", "1/kWh", "Price of electricity; all prices are in any one currency", NON_NEGATIVE),
    Quantity("drive_efficiency", "", "Of motor and gearbox", EFFICIENCY, 1.0),
    Quantity("water_price", "1/m3", "Price of the carrier", NON_NEGATIVE, optional=True),
    Quantity("pump_price", "1/kW", "Installed price of pumps and drives, for their shaft power", NON_NEGATIVE,
             optional=True),
    Quantity("agent_price", "1/kg", "Price of the drag reducer", NON_NEGATIVE, optional=True),
    *PIPE_COSTS,
    Quantity("wear_velocity", "m/s", "The velocity at which wear_rate was found", POSITIVE, optional=True),
    Quantity("wear_cv", "", "The cv at which it was found; wear is then in proportion to cv", EFFICIENCY,
             optional=True),
    Quantity("wear_exponent", "", "Wear rises as this power of velocity",
             Range(0, 5, "from 0 to 5", True, True), 2.5),
)
ACCEPT = Quantity("accept", "", "The worst verdict that is let pass", default="PASS", is_text=True,
                  choices=("PASS", "NOT CHECKED", "WARN"))
CHOICE = (
    Quantity("concentrations", "", "Those to choose from; a range given for cv, cw or slurry_density is the same",
             optional=True, replaces=CONCENTRATIONS,
             columns=tuple(replace(by_name(SOLIDS)[name], optional=True, replaces=()) for name in CONCENTRATIONS)),
    ACCEPT,
    Quantity("max_blockage_probability", "", "The most that a candidate may have, under uncertainty", EFFICIENCY,
             optional=True),
)
# fmt: on
