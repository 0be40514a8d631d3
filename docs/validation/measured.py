"""hydroxl against public measurements."""

import csv
from itertools import groupby
from pathlib import Path

import fluids
import numpy as np
from numpy.typing import ArrayLike

import hydroxl
from docs.markdown import table
from docs.validation.calls import call
from docs.validation.plots import Parts, Plot, label
from hydroxl.physics.arrays import GRAVITY, Floats

FOLDER = Path(__file__).parents[3] / "shared" / "data"
_ERRORS = ["points", "median error", "largest"]


def _rows(name: str) -> list[dict[str, str]]:
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _columns(rows: list[dict[str, str]], *names: str) -> Floats:
    return np.array([[row[name] for row in rows] for name in names], dtype=float)


def read(name: str, *columns: str) -> Floats:
    return _columns(_rows(name), *columns)


def _curves(name: str, key: str, *columns: str) -> dict[str, Floats]:
    return {own: _columns(list(rows), *columns) for own, rows in groupby(_rows(name), lambda row: row[key])}


def _errors(calculated: ArrayLike, measured: ArrayLike) -> list[str]:
    error = 100 * np.abs(np.divide(calculated, measured) - 1)
    return [f"{np.median(error):.1f} %", f"{error.max():.1f} %"]


def friction() -> Parts:
    smooth_re, smooth = read("friction_smooth_mckeon2004", "Re[-]", "f_darcy[-]")
    rough_re, radii, rough = read("friction_nikuradse", "Re[-]", "radius_over_k[-]", "f_darcy[-]")
    sets = {
        "smooth, Re under 2300": (smooth_re, 0 * smooth, smooth, smooth_re < 2300),
        "smooth, Re 2300 to 4000": (smooth_re, 0 * smooth, smooth, (smooth_re >= 2300) & (smooth_re <= 4000)),
        "smooth, Re over 4000": (smooth_re, 0 * smooth, smooth, smooth_re > 4000),
        "sand-roughened": (rough_re, 0.5 / radii, rough, rough_re > 0),
    }
    rows = []
    for name, (*columns, chosen) in sets.items():
        reynolds, roughness, measured = (column[chosen] for column in columns)
        ours = hydroxl.friction_factor(reynolds, roughness)
        theirs = np.vectorize(fluids.friction_factor)(reynolds, roughness)
        rows.append([name, str(len(measured)), *_errors(ours, measured), *_errors(theirs, measured)])

    plot = Plot("friction", "Friction factors", "Smooth pipe (McKeon and others)", "Rough pipe (Nikuradse)")
    left, right = plot.panels
    span = np.geomspace(300, 4e7, 600)
    left.plot(smooth_re[smooth_re > 300], smooth[smooth_re > 300], "k.", label="measured")
    left.plot(span, hydroxl.friction_factor(span), "C0", label="HT_LAMBDA")
    right.plot(rough_re, rough, "k.", markersize=3)
    span = np.geomspace(4e3, 1.2e6)
    right.plot(span, hydroxl.friction_factor(span[:, None], 0.5 / np.unique(radii)), "C0")
    for panel in plot.panels:
        label(panel, "Re", "λ", "xy")
    plot.share_legend()

    yield "### Friction"
    yield plot
    yield table(["pipe", *_ERRORS, "fluids library: median", "largest"], rows)
    yield (
        "Between Re 2300 and 4000 flow may be either kind, and `status` warns. Uniform sand has a dip between "
        "smooth and fully rough flow that commercial pipe, and so Colebrook's equation, does not have."
    )


def settling() -> Parts:
    sizes, measured = read("settling_sand_ferguson_church_2004", "d[mm]", "w[m/s]")
    sand = {
        shape: call("HT_SETTLING", sizes / 1000, 2650, None, None, None, shape)
        for shape in ("natural", "sphere")
    }
    # The steel sphere that would fall with each measured Re and drag.
    reynolds, drag = read("drag_sphere_roos_willmarth_1971", "Re[-]", "Cd[-]")
    buoyancy, viscosity = 6.8, 1e-6
    balls = np.cbrt(0.75 * drag * (reynolds * viscosity) ** 2 / (buoyancy * GRAVITY))
    falling = call("HT_SETTLING", balls, 1000 * (1 + buoyancy), 1000, 1000 * viscosity, None, "sphere")
    our_drag = 4 / 3 * buoyancy * GRAVITY * balls / falling**2

    plot = Plot("settling", "Settling", "River sand (Ferguson and Church)", "Spheres (Roos and Willmarth)")
    left, right = plot.panels
    left.plot(sizes, measured, "k.", label="measured")
    for shape, velocities in sand.items():
        left.plot(sizes, velocities, label=shape)
    label(left, "sieve size, mm", "settling velocity, m/s", "xy")
    right.plot(reynolds, drag, "k.")
    order = np.argsort(balls)
    right.plot((falling * balls / viscosity)[order], our_drag[order], "C1")
    label(right, "grain Re", "drag coefficient", "xy")
    plot.share_legend()

    yield "### Settling velocity"
    yield plot
    rows = [["river sand", f"`{shape}`", str(len(sizes)), *_errors(w, measured)] for shape, w in sand.items()]
    rows.append(["spheres", "`sphere`", str(len(drag)), *_errors(falling, reynolds * viscosity / balls)])
    yield table(["grains", "shape", *_ERRORS], rows)
    yield (
        "The errors are in velocity. The sand is taken as 2650 kg/m³ in water at 20 °C. The `natural` law is "
        "Ferguson and Church's own, so their sand is not an independent test of it. Hindered settling has no "
        "measured check."
    )


def pumps() -> Parts:
    curves = _curves("pump_curves_wilo", "pump", "Q[m3/s]", "dp[Pa]")
    plot = Plot("pumps", "Pump curves", "Makers' curves and their fits", "Error of the fit")
    left, right = plot.panels
    rows = []
    for number, (name, (flows, pressures)) in enumerate(curves.items()):
        heads = pressures / (1000 * GRAVITY)
        curve = np.column_stack([flows, heads])
        fitted = call("HT_PUMPHEAD", flows, curve)
        miss = call("HT_PUMPFIT", curve)[-1]
        name = name.replace("slash", "/").replace("dash", "-").replace("1to", "1-")
        rows.append([name, str(len(flows)), *_errors(fitted, heads), f"{100 * miss:.1f} %"])
        share = flows / flows.max()
        left.plot(share, heads, f"C{number}.", share, fitted, f"C{number}")
        right.plot(share, 100 * (fitted - heads) / heads.max(), f"C{number}.-")
    right.axhspan(-3, 3, color="0.9", zorder=0)
    label(left, "flow over the curve's largest", "head, m")
    label(right, "flow over the curve's largest", "% of the highest head")

    yield "### Pump curves"
    yield plot
    yield table(["Wilo water pump", *_ERRORS, "largest miss over the highest head"], rows)
    yield (
        "γ − αQ^q cannot follow a curve with a knee. `status` warns when the last figure is over 3 %, and "
        '`"pump_fit", "interpolate"` then goes through every point.'
    )


def derating() -> Parts:
    names = "particle_size", "impeller_diameter", "cv", "solids_density"
    *columns, measured = read("pump_head_reduction_wilson", *names, "head_reduction")
    tests = dict(zip(names, columns, strict=True)) | {"diameter": 0.3, "length": 100, "velocity": 5}
    plot = Plot("derating", "Head lost to solids", "hi", "cave")
    rows = []
    for panel, method in zip(plot.panels, ("hi", "cave"), strict=True):
        lost = 1 - hydroxl.system_head(**tests, derating=method).head_ratio
        panel.plot([0, 25], [0, 25], "k--", linewidth=0.8, label="equal")
        panel.plot(100 * measured, 100 * lost, "C0o", label="a test")
        label(panel, "head lost, measured, %", "calculated, %")
        panel.set_ylim(0, 50)
        rows.append([f"`{method}`", str(len(measured)), *_errors(lost, measured)])
    plot.share_legend()

    yield "### Head lost to solids"
    yield plot
    yield table(["`derating`", *_ERRORS], rows)
    yield (
        "The errors are in the head lost, not in the head. The tests are of sands of 0.25 to 1.5 mm, at a cv of 0.11 "
        "to 0.47, with impellers of 0.3 to 0.81 m. They were read from figures, and the solids are taken as "
        "2650 kg/m³ with no fines. The `hi` formula comes from the same authors, so this confirms its "
        "[recalled constants](pumps.md#solids) but is no independent test of it. The viscous and froth "
        "corrections have no measured check."
    )


def rheograms() -> Parts:
    curves = _curves("rheograms_drilling_fluids", "curve", "shear_rate[1/s]", "shear_stress[Pa]")
    plot = Plot("rheograms", "Rheograms", "Four of the curves", "Every point")
    left, right = plot.panels
    rows = []
    for number, law in enumerate(("bingham", "herschel-bulkley")):
        fitted, scores = [], []
        for rates, stresses in curves.values():
            yield_stress, consistency, *index, score = call("HT_RHEOFIT", rates, stresses, law)
            fitted.append(yield_stress + consistency * rates ** (index[0] if index else 1))
            scores.append(score)
        for (rates, stresses), fit in list(zip(curves.values(), fitted, strict=True))[:32:8]:
            left.plot(rates, stresses, "k.", label="measured")
            left.plot(rates, fit, f"C{number}", label=law)
        rates, measured = np.concatenate(list(curves.values()), axis=1)
        together = np.concatenate(fitted)
        right.plot(rates, together / measured, f"C{number}.", markersize=2)
        quality = f"{np.median(scores):.4f}", f"{min(scores):.3f}"
        rows.append([f"`{law}`", str(len(measured)), *_errors(together, measured), *quality])
    label(left, "shear rate, 1/s", "shear stress, Pa")
    label(right, "shear rate, 1/s", "fitted over measured", "x")
    plot.share_legend()

    yield "### Rheograms"
    yield plot
    yield table(["law", *_ERRORS, "median R²", "least"], rows)
    yield (
        f"These are {len(curves)} drilling fluids, not screened. A straight line reads too high at the lowest "
        "shear rates, so fit over the rates that the pipe will see, about 8·V/D."
    )


SOURCES = table(
    ["data", "measured by", "taken from", "licence"],
    [
        ["smooth pipe", "McKeon, Swanson, Zagarola, Donnelly and Smits, 2004",
         "CalebBell/fluids; PhilipSargent/h2-in-pipes", "MIT"],
        ["rough pipe", "Nikuradse", "PhilipSargent/h2-in-pipes", "MIT"],
        ["river sand", "Ferguson and Church, 2004", "zsylvester/notebooks", "Apache-2.0"],
        ["spheres", "Roos and Willmarth, 1971", "atrettel/sheardata (Andrew Trettel)", "CC-BY-4.0"],
        ["pump curves", "Wilo's data sheets, digitised", "ibpsa/modelica-ibpsa", "BSD-3-Clause"],
        ["head lost to solids", "Wilson, Addie, Sellgren and Clift, 2nd and 3rd editions; read from their figures",
         "rcriii42/DHLLDV", "GPL"],
        ["rheograms", "unnamed laboratories; collected by Cayeux and others, NORCE",
         "Open-Source-Drilling-Community/YPLCalibrationFromRheometer", "MIT"],
        ["water hammer", "Bergant and Simpson, 1999; digitised from He, Li and Guo, 2025, figure 4",
         "jlillywh/RTHYM-MOC", "MIT"],
        ["GIW's example", "**calculated** by Visintainer, GIW, 2022", "lachlanmonty/FourCompSlurryModel",
         "MIT; the slide is GIW's"],
        ["a tailings line", "**calculated** by Hatch for Codelco, in a public filing",
         "alejandroacevedo2305/enviro-deep-agent", "none stated; only figures are used"],
    ],
)  # fmt: skip
