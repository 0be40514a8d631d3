"""The steps to each critical model's velocity, `V_c0`, and to the bounds that are put on it."""

from collections.abc import Callable
from typing import Any

from hydroxl.media.pipe import Pipe
from hydroxl.models.base import RISER_MARGIN, STEEP, CriticalModel
from hydroxl.models.kril_deposition import KrilDeposition
from hydroxl.models.wilson_deposition import largest_velocity
from hydroxl.physics import deposition, kril, wilson
from hydroxl.working import sources
from hydroxl.working.steps import Step, Steps, formula, found, known
from hydroxl.working.symbols import symbol_of

_THOMAS = "9·(g·ν·Δ)^0.37·(D/ν)^0.11"
CLOSURE = "a closure, by the profile of concentration"


def _method(model: CriticalModel, expression: str, source: str = "") -> Step:
    name = f"deposition velocity by {model.name}"
    return formula(name, f"V_c0 = {expression}", lambda: model.unbounded, "m/s", source or model.source)


def _durand(model: CriticalModel) -> Steps:
    yield _method(model, "1.3·cv^0.125·(1 − exp(−6900·d50))·√(2·g·D·Δ)")


def _wasp(model: CriticalModel) -> Steps:
    yield _method(model, "wasp_coefficient·cv^0.186·√(2·g·D·Δ)·(d50/D)^(1/6)", "Wasp, Kenny and Gandhi")


def _oroskar_turian(model: CriticalModel) -> Steps:
    scale = "√(g·d50·Δ)"
    groups = f"cv^0.1536·(1 − cv)^0.3564·(D/d50)^0.378·(D·{scale}/ν)^0.09"
    yield _method(model, f"oroskar_coefficient·{scale}·{groups}·oroskar_eddy_fraction^0.3")


def largest_velocity_steps(pipe: Pipe) -> Steps:
    """Wilson's `V_sm`, which his flow model needs too."""
    solids, carrier = pipe.slurry.solids, pipe.slurry.carrier
    yield formula(
        "deposition velocity by the nomograph",
        "V_n = 8.8·(f·Δ/0.66)^0.55·D^0.7·(1000·d50)^1.75/((1000·d50)² + 0.11·D^0.7)",
        lambda: wilson.nomograph_velocity(
            pipe.diameter, pipe.grain_size, solids.submerged_sg, pipe.given.number("bed_friction")
        ),
        "m/s",
        sources.WILSON,
    )
    yield found(
        "limit of the deposition velocity over a sheared bed",
        "V_cap",
        "(0.018/λ)^0.13·√(2·g·D·Δ), with the carrier's λ at that velocity, in two passes",
        lambda: wilson.friction_cap(
            pipe.diameter, solids.submerged_sg, lambda velocity: pipe.friction_factor(pipe.reynolds(velocity))
        ),
        "m/s",
        sources.WILSON,
        by="D Δ ν",
    )
    yield formula(
        "least deposition velocity",
        f"V_min = {_THOMAS}",
        lambda: deposition.thomas(pipe.diameter, solids.submerged_sg, carrier.kinematic_viscosity),
        "m/s",
        "Thomas",
    )
    name = "largest deposition velocity at any concentration"
    yield formula(name, "V_sm = max(min(V_n, V_cap), V_min)", lambda: largest_velocity(pipe), "m/s")


def _wilson(model: CriticalModel) -> Steps:
    given = model.given
    yield from largest_velocity_steps(model.pipe)
    if model.slurry.cv == 0:
        yield _method(model, "0·cv", "there are no solids")
        return
    level = "wilson_deposit_factor·V_sm"
    if given.text("wilson_deposit") != "largest":
        peak = "min(max(0.16·D^0.4·(1000·d50)^−0.84·(Δ/1.65)^−0.17, 0.05), 0.66)"
        at = wilson.peak_concentration(
            model.pipe.diameter, model.pipe.grain_size, model.slurry.solids.submerged_sg
        )
        yield formula("cv over the bed's at V_sm", f"c_sm = {peak}", lambda: at, "", sources.WILSON)
        x = "(cv/bed_concentration)^(ln(1/3)/ln(c_sm))"
        if at > 1 / 3:
            x = "(1 − (1 − cv/bed_concentration)^(ln(2/3)/ln(1 − c_sm)))"
        level += f"·6.75·{x}·(1 − {x})²"
    if (angle := given.number("angle")) > 0:
        shape = "sin(3·φ)" if angle < 30 else "cos(1.5·(φ − 30))"
        level = f"max({level} + wilson_incline·{shape}·√(2·g·D·Δ), {RISER_MARGIN:g}·w·sin(φ))"
    yield _method(model, level, sources.WILSON)


def _kril(model: KrilDeposition) -> Steps:
    for name, value in (model.layer._asdict() | model.scaling._asdict()).items():
        words = model.given.quantities[f"kril_{name}"].help.partition(" (")[0]
        symbol = symbol_of(f"kril_{name}")
        if name == "k0":
            yield formula(words, "k0 = f", known(value))
        elif name not in ("sm", "alpha", "beta"):
            yield found(words, symbol, CLOSURE, known(value), "", sources.OWN, by="w cv")
    yield formula(
        "critical velocity in a pipe of 0.1 m",
        "V_f = 3.94·(g·k0·σ_K·Δ·S_m·h_cr/(1 + a_cr))^(4/7)·(0.1·(1 − a_cr))^(5/7)/((ρ0_cr³·ψ0)^0.25·ν^(1/7))",
        lambda: model.reference,
        "m/s",
        sources.equation(sources.DENSE_SOLIDS, 3),
    )
    scaled = "(D/0.1)^m·α_K·((0.1·V_f/ν)^(1/8) + 0.791)/((0.1·V_f/ν)^(1/8) + 0.791·β_K)·V_f"
    viscosity = model.slurry.carrier.kinematic_viscosity
    if model.unbounded > kril.critical_velocity(
        model.reference, model.pipe.diameter, viscosity, model.scaling
    ):
        scaled = f"max({scaled}, 2·w·sin(φ))"
    yield _method(model, scaled, sources.equation(sources.DENSE_SOLIDS, 2))


CRITICAL_STEPS: dict[str, Callable[[Any], Steps]] = {
    "durand": _durand,
    "kril": _kril,
    "oroskar-turian": _oroskar_turian,
    "wasp": _wasp,
    "wilson": _wilson,
}


def deposition_steps(model: CriticalModel, symbol: str) -> Steps:
    """Down to the velocity that is used, which gets `symbol`."""
    yield from CRITICAL_STEPS[model.name](model)
    thinned = "" if model.slurry.cv >= 0.001 else "·cv/0.001"
    name = "least deposition velocity of any grains"
    yield formula(name, f"V_T = {_THOMAS}{thinned}", lambda: model.thomas_velocity, "m/s", "Thomas")
    equation = f"b_φ = min(cos(φ)/cos({STEEP:g}), 1)"
    yield formula("share of a level pipe's bed", equation, lambda: model.bed_share, "", sources.OWN)
    is_steep, bounded = model.bed_share < 1, "V_c0"
    if not model.slurry.carrier.is_gas:
        if not model.has_own_floor:
            bounded = "max(V_c0, b_φ·V_T)" if is_steep and model.has_own_riser else "max(V_c0, V_T)"
        if is_steep and not model.has_own_riser and model.pipe.angle > 0 and model.slurry.cv > 0:
            bounded = f"b_φ·{bounded} + (1 − b_φ)·{RISER_MARGIN:g}·w"
    yield formula("deposition velocity", f"{symbol} = {bounded}", lambda: model.bounded, "m/s")
