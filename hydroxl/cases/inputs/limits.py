"""The limits that the sign-off checks apply, and the units in which tables are shown."""

from math import inf

from hydroxl.cases.inputs.hints import IN_MM
from hydroxl.cases.inputs.upsets import UPSET_LIMITS
from hydroxl.cases.quantity import NON_NEGATIVE, POSITIVE, SHARE, Quantity, Range, Usual

# fmt: off
_MARGIN = Range(1, inf, "1 or more (1.1 is a margin of 10 %)", includes_low=True)
LIMITS = (
    Quantity("min_velocity_ratio", "", "Least velocity over deposition velocity", _MARGIN, 1.1),
    Quantity("min_paste_gradient", "Pa/m", "Least pressure gradient that sweeps a laminar paste's bed; 0 if nothing "
             "settles", NON_NEGATIVE, 1000.0),
    Quantity("min_stability_ratio", "", "Least flow over unstable flow", _MARGIN, 1.2),
    Quantity("min_npsh_ratio", "", "Least NPSH available over required", _MARGIN, 1.3),
    Quantity("max_pressure_ratio", "", "Most pressure with surge over rating",
             Range(0, 2.5, "above 0 and at most 2.5", includes_high=True), 1.0),
    Quantity("max_model_spread", "", "Most by which the highest model may pass the lowest; twice this fails",
             POSITIVE, 0.5),
    Quantity("min_best_efficiency_ratio", "", "Least flow of a pump over its best-efficiency flow", SHARE, 0.5),
    Quantity("max_best_efficiency_ratio", "", "Most flow of a pump over its best-efficiency flow",
             Range(0, 3, "above 0 and at most 3 (for a percentage, add the % sign)", includes_high=True), 1.2),
    Quantity("max_velocity", "m/s", "Greatest velocity allowed in a pipe (solids in a liquid warn above 6 m/s)",
             POSITIVE, optional=True, usual=Usual(0.5, 60, "bare numbers are m/s")),
    Quantity("top_size", "m", "The largest lump, which is held against the bore (the largest size described)",
             POSITIVE, optional=True, usual=Usual(1e-6, 0.5, IN_MM)),
    *UPSET_LIMITS,
)
UNITS = Quantity("units", "", 'The units of the tables that "all" gives', default="SI", is_text=True,
                 choices=("SI", "metric", "US"))
# fmt: on
