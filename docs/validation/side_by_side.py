"""The models against one another."""

import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

import hydroxl
from docs.markdown import table
from docs.validation.plots import Parts, Plot, draw_model, label
from hydroxl.models import CRITICAL_MODELS, MODELS
from hydroxl.models.base import PasteModel, SettlingModel
from hydroxl.physics.arrays import Floats, Mask

SETTLING = sorted(name for name, model in MODELS.items() if issubclass(model, SettlingModel))
PASTES = sorted(name for name, model in MODELS.items() if issubclass(model, PasteModel))
CRITICAL = sorted(CRITICAL_MODELS)
_OF_THE_MEDIAN = ("durand", "kril", "oroskar-turian", "wasp", "wilson")
_NAMED = [name for name in dict.fromkeys(SETTLING + CRITICAL) if name != "auto"]
_COLOURS = {
    "auto": "black",
    **dict(zip(_NAMED, (*(f"C{number}" for number in range(10)), "gold"), strict=True)),
    **{name: f"C{number}" for number, name in enumerate(PASTES)},
}
# Notes on whose constants these are come with every case, and say nothing of the range.
_NOTES = re.compile(r"[^;]*(not Kril's|the paper's iron-ore tailings)[^;]*;[^;]*;?")


class Material(NamedTuple):
    name: str
    density: float
    size_mm: float
    bore_mm: float

    def __str__(self) -> str:
        return f"{self.name}, {self.size_mm:g} mm; D {self.bore_mm:g} mm"

    @property
    def inputs(self) -> dict[str, object]:
        size = self.size_mm / 1000
        return {
            "solids_density": self.density,
            "particle_size": size,
            "d85": 1.5 * size,
            "diameter": self.bore_mm / 1000,
            "cv": 0.15,
        }


SANDS = [Material("sand", 2650, size, 300) for size in (0.2, 0.5, 2)]
DENSE = [
    Material("iron ore 4630", 4630, 0.031, 103),
    Material("iron ore 4450", 4450, 0.058, 103),
    Material("iron ore 4450", 4450, 0.058, 206),
    Material("scale 5370", 5370, 1.41, 103),
    Material("copper 8478", 8477.7, 0.0421, 25.4),
]


def is_trusted(result: hydroxl.Result) -> Mask:
    trusted: Mask = np.vectorize(lambda status: _NOTES.sub("", status) in ("OK", ""))(result.status)
    return trusted


def _deposition(inputs: Mapping[str, object]) -> dict[str, hydroxl.Result]:
    return {name: hydroxl.critical_velocity(**inputs, critical_model=name) for name in CRITICAL}


def _median_deposition(material: Material) -> float:
    results = _deposition(material.inputs)
    return float(np.median([results[name].critical_velocity for name in _OF_THE_MEDIAN]))


def _losses(material: Material, velocity: float | Floats) -> dict[str, hydroxl.Result]:
    """All from one critical velocity, so that only the friction models differ."""
    inputs = material.inputs | {"velocity": velocity, "critical_velocity": _median_deposition(material)}
    return {name: hydroxl.hydraulic_gradient(**inputs, model=name) for name in SETTLING}


def draw(panel: Axes, x: Floats, results: Mapping[str, hydroxl.Result], output: str) -> None:
    for name, result in results.items():
        draw_model(panel, name, _COLOURS[name], x, getattr(result, output), is_trusted(result))


def _row(material: Material, results: Mapping[str, hydroxl.Result], output: str) -> list[str]:
    cells = [(f"{getattr(result, output):#.3g}", is_trusted(result)) for result in results.values()]
    return [str(material), *(cell if trusted else f"({cell})" for cell, trusted in cells)]


def _compare(name: str, materials: list[Material]) -> Parts:
    titles = [str(material) for material in materials]
    plot = Plot(f"{name}-deposition", "Deposition velocity against concentration", *titles)
    concentrations = np.linspace(0.02, 0.37, 71)
    for panel, material in zip(plot.panels, materials, strict=True):
        draw(
            panel, concentrations, _deposition(material.inputs | {"cv": concentrations}), "critical_velocity"
        )
        label(panel, "cv", "critical velocity, m/s")
        panel.set_ylim(bottom=0)
    plot.share_legend()
    yield plot
    yield table(
        ["critical velocity, m/s", *(f"`{each}`" for each in CRITICAL)],
        (_row(material, _deposition(material.inputs), "critical_velocity") for material in materials),
    )

    plot = Plot(f"{name}-gradient", "Friction loss against velocity", *titles)
    rows = []
    for panel, material in zip(plot.panels, materials, strict=True):
        critical = _median_deposition(material)
        velocities = critical * np.linspace(1, 2.5, 61)
        draw(panel, velocities, _losses(material, velocities), "gradient")
        water = hydroxl.hydraulic_gradient(diameter=material.bore_mm / 1000, cv=0, velocity=velocities)
        panel.plot(velocities, water.gradient, "--", color="grey", linewidth=0.8, label="water")
        label(panel, "velocity, m/s", "gradient, m/m", "y")
        rows.append(_row(material, _losses(material, 1.3 * critical), "gradient"))
    plot.share_legend()
    yield plot
    yield table(["gradient, m/m", *(f"`{each}`" for each in SETTLING)], rows)


def settling_slurries() -> Parts:
    yield (
        "Water at 20 °C in steel pipe, with cv 0.15, d85 = 1.5·d50 and every constant at its default. The friction "
        "models are all given the median of the `durand`, `kril`, `oroskar-turian`, `wasp` and `wilson` critical "
        "velocities, and are tabled at 1.3 times it. A dotted line, "
        "or a figure in brackets, is outside the model's range or far from the other models, and `status` warns "
        "of it."
    )
    yield "### Sand"
    yield from _compare("sand", SANDS)
    yield (
        "`polyfractional`, with its printed constant, is far above the rest. `alexandrov` takes no account of "
        "grain size, so it reads low for coarse sand."
    )
    yield "### Dense solids"
    yield "The dense-solids paper's materials, with their densities in kg/m³."
    yield from _compare("dense", DENSE)
    yield (
        "For fine, dense solids nearly every established method is outside its range, and they differ several "
        "times over, so lying within their span says little. `monofractional` grows steeply with the solids' "
        "density, and reads at least twice as high as `four-component`."
    )


def pastes() -> Parts:
    rheologies = [(2.0, 0.01), (10.0, 0.03), (40.0, 0.08)]
    titles = [f"τ0 {stress:g} Pa, η {viscosity:g} Pa·s" for stress, viscosity in rheologies]
    plot = Plot("pastes", "Friction loss of pastes", *titles)
    velocities = np.geomspace(0.2, 7, 200)
    for panel, (stress, viscosity) in zip(plot.panels, rheologies, strict=True):
        inputs = {"yield_stress": stress, "plastic_viscosity": viscosity, "velocity": velocities}
        results = {
            name: hydroxl.hydraulic_gradient(**inputs, solids_density=2800, cv=0.4, diameter=0.2, model=name)
            for name in PASTES
        }
        draw(panel, velocities, results, "gradient")
        label(panel, "velocity, m/s", "gradient, m/m", "xy")
    plot.share_legend()
    yield "### Pastes"
    yield (
        "Bingham plastics of 1720 kg/m³ in a bore of 200 mm. `bingham` and `herschel-bulkley` coincide in laminar "
        "flow. In turbulent flow Darby's blend, in `bingham`, reads lowest."
    )
    yield plot
