"""Draws the manual's pictures: python -m docs.pictures

A page's picture is of its opening formula, whose inputs are read from the page so that the two cannot part.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib import pyplot

import hydroxl
from docs.examples import FENCE, ROOT
from hydroxl.cells.values import Value
from hydroxl.functions import FUNCTIONS
from hydroxl.functions.calculation import Calculation
from hydroxl.hosts.headless import evaluate
from hydroxl.plots import draw
from hydroxl.plots.drawn_case import BLUE, GREEN, GREY, ORANGE, RED

# The charts of `.plot()` that a page shows, and the name of its picture.
CHARTS = {
    "envelope": ("window", ["window"]),
    "lines": ("line", ["grade_line"]),
    "pressures": ("profile", ["grade_line", "pressures"]),
    "pumps": ("pump", ["curves"]),
    "risk": ("risk", ["histogram"]),
    "water-hammer": ("transient", ["envelope", "trace"]),
}


class Opening(NamedTuple):
    """A page's first formula."""

    function: Calculation
    arguments: Sequence[Value]

    def ask(self, output: Value, *overrides: Any, function: str = "") -> Any:
        """With an override that is an array, an array of results."""
        cells = [[[float(x)] for x in each] if isinstance(each, np.ndarray) else each for each in overrides]
        found = FUNCTIONS[function or self.function.name].call(output, *self.arguments[1:], *cells)
        return np.squeeze(np.array(found, object))[()]


def opening(page: str) -> Opening:
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    formula = next(block["body"] for block in FENCE.finditer(text) if block["language"] == "excel")
    function, arguments = FUNCTIONS[formula[1:].partition("(")[0]], list[Value]()
    assert isinstance(function, Calculation)

    def record(*given: Value) -> Value:
        arguments.extend(given)
        return 0.0

    evaluate(" ".join(formula.split()), functions={function.name: replace(function, call=record)})
    return Opening(function, arguments)


def _axes(x: str, y: str) -> Any:
    ax = pyplot.subplots(figsize=(7, 3.6), layout="constrained")[1]
    ax.set(xlabel=x, ylabel=y)
    ax.set_prop_cycle(color=[BLUE, ORANGE, GREEN])
    ax.grid(alpha=0.25)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _losses(page: str, models: Iterable[str], fastest: float) -> Any:
    example, ax = opening(page), _axes("velocity [m/s]", "gradient [m/m]")
    critical = example.ask("critical_velocity", "critical_model", "auto", function="HT_VCRIT")
    velocities = np.linspace(critical, fastest, 60)
    for model in models:
        ax.plot(velocities, example.ask("gradient", "model", model, "velocity", velocities), label=model)
    velocities = np.linspace(0.01, fastest, 60)
    ax.plot(velocities, example.ask("gradient", "cv", 0.0, "velocity", velocities), color=GREY, label="water")
    ax.axvspan(0, critical, color=RED, alpha=0.12, lw=0, label="deposits")
    ax.plot(example.ask("velocity"), example.ask("gradient"), "ko", label="the example")
    return ax


def settling() -> Any:
    return _losses("settling-models", ["auto", "four-component"], 4.5)


def dense() -> Any:
    return _losses("dense-solids", ["kril", "auto"], 6.5)


def deposition() -> Any:
    example, ax = opening("deposition"), _axes("bore [mm]", "deposition velocity [m/s]")
    bores = np.linspace(50, 600, 56)
    auto, lowest, highest = example.ask(example.arguments[0], "diameter [mm]", bores).T.astype(float)
    ax.plot(bores, auto, label="auto")
    ax.fill_between(bores, lowest, highest, color=BLUE, alpha=0.15, lw=0, label="the span of the methods")
    ax.plot(250, example.ask("critical_velocity"), "ko", label="the example")
    return ax


def paste() -> Any:
    example, ax = opening("paste-models"), _axes("flow [m3/h]", "loss [kPa/m]")
    flows, loss = np.linspace(0.01, 120, 120), example.arguments[0]
    for bore in (125.0, 150.0, 200.0):
        ax.plot(flows, example.ask(loss, "diameter [mm]", bore, "flow [m3/h]", flows), label=f"{bore:g} mm")
    ax.plot(example.ask("flow [m3/h]"), example.ask(loss), "ko", label="the example")
    return ax


def calibration() -> Any:
    example, ax = opening("calibration"), _axes("velocity [m/s]", "loss [kPa/m]")
    velocities, losses = np.array(example.arguments[-1], object)[1:].T
    ax.plot(velocities, example.ask("predicted [kPa/m]"), label="the fit")
    ax.plot(velocities, losses, "ko", label="readings")
    return ax


def restart() -> Any:
    example, ax = opening("upsets"), _axes("yield stress after the stop [Pa]", "pressure [bar]")
    stresses = np.linspace(60, 250, 20)
    ax.plot(stresses, example.ask("restart_value [bar]", "rested_yield_stress", stresses), label="to restart")
    ax.axhline(example.ask("restart_limit [bar]"), color=RED, ls="--", label="the relief opens")
    ax.plot(200, example.ask("restart_value [bar]"), "ko", label="the example")
    return ax


def pipes() -> Any:
    example, ax = opening("pipes"), _axes("PE100 SDR11, outside diameter [mm]", "deposition margin")
    sizes = ["315", "355", "400", "450", "500"]
    margins = [
        example.ask("velocity_ratio", "pipe", f"PE100 {size} SDR11", function="HT_GRADIENT") for size in sizes
    ]
    ax.bar(sizes, margins, color=[BLUE if size in example.ask("pipe") else "silver" for size in sizes])
    ax.axhline(1.2, color=RED, ls="--", label="the margin asked")
    return ax


def optimum() -> Any:
    example, ax = opening("optimum"), _axes("bore [mm]", "yearly cost, thousands")
    columns: Value = [["diameter [mm]", "cv", "yearly_cost", "reason"]]
    rows = [row for row in example.ask(columns) if isinstance(row[2], float) and 240 < row[0] < 520]
    for cv in sorted({row[1] for row in rows}):
        near = sorted((row[0], row[2] / 1e3) for row in rows if row[1] == cv)
        ax.plot(*zip(*near, strict=True), "o-", mfc="white", label=f"cv {cv:g}")
    ax.plot(*zip(*((row[0], row[2] / 1e3) for row in rows if not row[3]), strict=True), "ko", label="passes")
    return ax


def _save(name: str) -> None:
    pyplot.savefig(ROOT / "docs" / "images" / f"duty-{name}.png", dpi=100, metadata={"Software": None})
    pyplot.close()


def main() -> None:
    matplotlib.use("agg")
    for page, (name, charts) in CHARTS.items():
        function, arguments = opening(page)
        assert function.read is not None
        draw(charts, function.question(), function.read(*arguments).inputs, "OK", None)
        _save(name)
    for picture in (settling, dense, deposition, paste, calibration, restart, pipes, optimum):
        ax = picture()
        ax.set_ylim(bottom=0)
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=5, frameon=False, fontsize="small")
        _save(picture.__name__)
    # The example of python.md.
    hydroxl.operating_point(
        solids_density=2650, cv=0.15, particle_size=0.2e-3, diameter=0.3, length=1000, lift=10,
        pump_curve=[[0, 62], [0.15, 58], [0.3, 48], [0.4, 38]], head_ratio=0.95,
    ).plot()  # fmt: skip
    _save("operating-point")


if __name__ == "__main__":
    main()
