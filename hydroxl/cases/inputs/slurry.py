"""The inputs that describe the carrier, the solids and their rheology."""

from dataclasses import replace
from math import inf

from hydroxl.cases.inputs.hints import IN_BAR, IN_CP, IN_MM, IN_SG
from hydroxl.cases.quantity import BELOW_ONE, NON_NEGATIVE, POSITIVE, SHARE, Quantity, Range, Usual, by_name

_GRAIN = Usual(1e-7, 0.05, IN_MM)
CONCENTRATIONS = ("cv", "cw", "slurry_density")
SHARES = ("fine_share", "medium_share", "coarse_share")
LIQUIDS = ("water", "sea water")
GASES = ("air", "methane", "carbon dioxide", "nitrogen", "flue gas")
# In place of the declared spans, which are a liquid's.
USUAL_IN_GAS = {
    "carrier_density": Usual(0.01, 500, "the carrier is a gas, and bare numbers are kg/m3"),
    "carrier_viscosity": Usual(5e-6, 1e-4, "the carrier is a gas, and bare numbers are Pa*s"),
}

# fmt: off
CARRIER = (
    Quantity("carrier", "", "The carrying fluid", default="water", is_text=True, choices=(*LIQUIDS, *GASES)),
    Quantity("temperature", "°C", "Temperature of the carrier", Range(-273.15, inf, "above absolute zero"), 20.0),
    Quantity("carrier_pressure", "Pa", "Absolute pressure of the carrier; for a gas, at the inlet", POSITIVE,
             101325.0, Usual(2e4, inf, IN_BAR)),
    Quantity("carrier_density", "kg/m3", "Density of the carrier (by carrier and temperature)", POSITIVE,
             optional=True, usual=Usual(500, 3000, IN_SG + "; name a gas as the carrier")),
    Quantity("carrier_viscosity", "Pa*s", "Dynamic viscosity of the carrier (by carrier and temperature)",
             POSITIVE, optional=True, usual=Usual(1e-4, 0.2, IN_CP + "; it is dynamic, not kinematic")),
)

_SIZE = Quantity("size", "m", "Grain size", POSITIVE, usual=_GRAIN)
SOLIDS = (
    Quantity("solids_density", "kg/m3", "Density of the grains", POSITIVE, usual=Usual(500, 23000, IN_SG),
             replaces=("minerals",)),
    Quantity("cv", "", "Solids by volume, as delivered", BELOW_ONE, replaces=CONCENTRATIONS),
    Quantity("cw", "", "Solids by mass", BELOW_ONE, replaces=CONCENTRATIONS),
    Quantity("slurry_density", "kg/m3", "Density of the mixture", POSITIVE, replaces=CONCENTRATIONS,
             usual=Usual(500, 10000, IN_SG)),
    Quantity("particle_size", "m", "Median grain size, d50", POSITIVE, usual=_GRAIN, replaces=("grading",)),
    Quantity("d85", "m", "Size that 85 % of the solids pass", POSITIVE, optional=True, usual=Usual(1e-7, 0.1, IN_MM)),
    Quantity("p80", "m", "Size that 80 % of the solids pass; it gives d85, and d50 if that is lacking", POSITIVE,
             optional=True, usual=Usual(1e-7, 0.1, IN_MM)),
    Quantity("particle_shape", "", "Shape of the grains, for settling", default="natural", is_text=True,
             choices=("natural", "sphere")),
    Quantity("grading", "", "A sieve table, giving d50, d85 and each model's fractions", optional=True,
             replaces=("particle_size", "d85", "p80", "medium_size", "minerals", *SHARES),
             columns=(_SIZE, Quantity("passing", "", "Share of the mass that is finer", SHARE))),
    Quantity("minerals", "", "A table of the solids' components, one row for each density and size", optional=True,
             replaces=("solids_density", "particle_size", "d85", "p80", "medium_size", "grading", *SHARES),
             columns=(Quantity("density", "kg/m3", "Density of the grains", POSITIVE, usual=Usual(500, 23000, IN_SG)),
                      _SIZE, Quantity("share", "", "Share of the solids' mass", SHARE),
                      Quantity("name", "", "The mineral", optional=True, is_text=True))),
    Quantity("critical_velocity", "m/s", "Deposition velocity, of a paste too (by critical_model)", POSITIVE,
             optional=True, usual=Usual(0.05, 50, "bare numbers are m/s")),
    Quantity("fine_share", "", "Share of the solids below 0.15 mm (by grading)", SHARE, optional=True),
    Quantity("medium_share", "", "Share of the solids from 0.15 to 2 mm (by grading)", SHARE, optional=True),
    Quantity("coarse_share", "", "Share of the solids above 2 mm (by grading)", SHARE, optional=True),
    Quantity("medium_size", "m", "Mean size of the medium fraction (by grading)", POSITIVE, optional=True,
             usual=Usual(1e-5, 0.005, IN_MM)),
    Quantity("medium_settling_velocity", "m/s", "Hindered settling velocity of the medium fraction (computed)",
             POSITIVE, optional=True, usual=Usual(0, 1, "bare numbers are m/s; write [mm/s] in the label")),
    Quantity("bed_friction", "", "Coefficient of sliding friction between solids and wall", POSITIVE, 0.4,
             Usual(0.1, 1, "sand on steel has about 0.4")),
)

_YIELD_STRESS = Quantity("yield_stress", "Pa", "Yield stress of the slurry", NON_NEGATIVE, optional=True)
_VISCOSITY = Quantity("plastic_viscosity", "Pa*s", "Bingham plastic viscosity", POSITIVE, usual=Usual(2e-4, 3, IN_CP))
_CV, _CW, _DENSITY = (replace(by_name(SOLIDS)[name], optional=True) for name in CONCENTRATIONS)
PASTE = (
    _YIELD_STRESS,
    _VISCOSITY,
    Quantity("rheology", "", "A table of yield stress and viscosity against one of cv, cw and slurry_density",
             optional=True, replaces=("yield_stress", "plastic_viscosity", "consistency", "flow_index"),
             columns=(_CV, replace(_YIELD_STRESS, optional=False), replace(_VISCOSITY, optional=True), _CW,
                      _DENSITY)),
)
# fmt: on
