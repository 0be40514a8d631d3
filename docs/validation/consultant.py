"""hydroxl beside a consultant's design of a tailings line."""

import numpy as np

import hydroxl
from docs.markdown import table
from docs.validation import measured
from docs.validation.plots import Parts
from hydroxl.physics.arrays import Floats

# The column of each input, and the factor to SI.
_INPUTS = {
    "flow": ("flow_m3h", 1 / 3600),
    "cw": ("cw_pct", 0.01),
    "solids_density": ("solids_density", 1),
    "carrier_density": ("carrier_density", 1),
    "particle_size": ("d50_um", 1e-6),
    "yield_stress": ("yield_pa", 1),
    "plastic_viscosity": ("viscosity_pas", 1),
    "length": ("length_m", 1),
    "lift": ("lift_m", 1),
    "roughness": ("roughness_mm", 1e-3),
    "fitting_loss": ("sum_k", 1),
}


def _column(name: str) -> Floats:
    column: Floats = measured.read("design_memo_tailings", name)[0]
    return column


def _rows(label: str, column: str, shown: str, ours: dict[str, Floats]) -> list[list[str]]:
    theirs = _column(column)
    rows = [[label, "the consultant", *(format(value, shown) for value in theirs)]]
    for name, values in ours.items():
        cells = zip(values, np.round(100 * (values / theirs - 1)).astype(int), strict=True)
        rows.append(["", name, *(f"{value:{shown}} ({excess:+d} %)" for value, excess in cells)])
    return rows


def design() -> Parts:
    inputs = {name: factor * _column(column) for name, (column, factor) in _INPUTS.items()}
    inputs["diameter"] = (_column("od_mm") - 2 * _column("wall_mm")) / 1000
    results = {
        "`auto`": hydroxl.system_head(**inputs, model="auto"),
        "the defaults": hydroxl.system_head(**inputs),
    }
    to_slurry = inputs["carrier_density"] / _column("slurry_density")

    def ours(output: str, factor: Floats | float = 1.0) -> dict[str, Floats]:
        return {name: factor * getattr(result, output) for name, result in results.items()}

    cases = zip(_column("flow_m3h"), _column("cw_pct"), _column("yield_pa"), _column("velocity"), strict=True)
    yield (
        "**These figures were calculated, not measured**: by Hatch, for Codelco's Talabre tailings line. The solids "
        "are of 2700 kg/m³ with a d50 of 87 µm, in a bore of 565 mm that is 6,850 m long and rises 47.5 m. Each "
        "flow has its own rheology. No d85 is given, so `auto` takes that of a ground ore."
    )
    yield table(
        ["", "by", *("{:.0f} m³/h, cw {:.0f} %, {:.0f} Pa, {:.2f} m/s".format(*case) for case in cases)],
        [
            *_rows("gradient, m of slurry/m", "gradient_m_slurry_per_m", ".4f", ours("gradient", to_slurry)),
            *_rows("total dynamic head, m", "tdh_m", ".1f", ours("tdh")),
            *_rows("critical velocity, m/s", "vd_durand_rayo", ".2f", ours("critical_velocity")),
            ["regime", "`auto`", *results["`auto`"].regime],
        ],
    )
    yield (
        "The consultant's gradient is Colebrook's at the slurry's viscosity, as is that of Wasp's vehicle, so their "
        "agreement checks only the arithmetic. The consultant's heads are 3 to 7 m below the sum of their own terms. "
        "Their critical velocity is Durand and Rayo's. At the least flow hydroxl's is the transition to turbulence, "
        "which that flow just misses; it also falls short of 1.1 times the consultant's own figure."
    )
