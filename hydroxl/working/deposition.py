"""The steps to each critical model's velocity, `V_c0`, and to the bounds that are put on it."""

from collections.abc import Callable
from typing import Any

from hydroxl.media.pipe import Pipe
from hydroxl.models.base import RISER_MARGIN, STEEP, CriticalModel
from hydroxl.models.gillies import Gillies
from hydroxl.models.grains import Grains
from hydroxl.models.kril_deposition import KrilDeposition
from hydroxl.models.wilson_deposition import largest_velocity
from hydroxl.models.wilson_judge import WilsonJudge
from hydroxl.physics import deposition, kril, wilson
from hydroxl.physics.arrays import Real
from hydroxl.working import sources
from hydroxl.working.slurry import settling_step
from hydroxl.working.steps import Step, Steps, formula, found, known
from hydroxl.working.symbols import symbol_of

_THOMAS = "9·(g·ν·Δ)^0.37·(D/ν)^0.11"
CLOSURE = "a closure, by the profile of concentration"


def method_step(model: CriticalModel, expression: str, source: str = "") -> Step:
    name = f"deposition velocity by {model.name}"
    return formula(name, f"V_c0 = {expression}", lambda: model.unbounded, "m/s", source or model.source)


def _durand(model: CriticalModel) -> Steps:
    yield method_step(model, "1.3·cv^0.125·(1 − exp(−6900·d50))·√(2·g·D·Δ)")


def _wasp(model: CriticalModel) -> Steps:
    yield method_step(model, "wasp_coefficient·cv^0.186·√(2·g·D·Δ)·(d50/D)^(1/6)", "Wasp, Kenny and Gandhi")


def _oroskar_turian(model: CriticalModel) -> Steps:
    scale = "√(g·d50·Δ)"
    groups = f"cv^0.1536·(1 − cv)^0.3564·(D/d50)^0.378·(D·{scale}/ν)^0.09"
    yield method_step(model, f"oroskar_coefficient·{scale}·{groups}·oroskar_eddy_fraction^0.3")


def thinned(model: CriticalModel) -> str:
    """The factor by which a velocity fades for a trace of solids."""
    return "" if model.trace == 1 else "·cv/0.001"


def grain_steps(grains: Grains) -> Steps:
    """The median size `d_m`, and `d_t` of the coarse tail."""
    given, solids = grains.given, grains.solids
    how = "the geometric mean of the 30 % of the solids about it"
    if solids.is_graded and not given.has("particle_size"):
        yield found("median size", "d_m", how, lambda: grains.median, "m")
    yield formula("median size", "d_m = d50", lambda: grains.median, "m")
    name = "median size of the coarsest 30 %"
    if solids.is_graded and not given.has("d85"):
        yield found(name, "d_t", how, lambda: grains.tail_size, "m")
    if grains.tail_is_guessed:
        yield found(
            name, "d_t", "2.35·d50, as for a typical ground ore", lambda: grains.tail_size, "m", by="d_m"
        )
    yield formula(name, "d_t = d85", lambda: grains.tail_size, "m")


def gillies_steps(model: Gillies, symbol: str = "V_c0") -> Steps:
    solids, (share, size, density), fluid = model.slurry.solids, model.grains.sand, model.grains.fluid
    by = "" if solids.is_graded else "d50 d85" if solids.has_spread else "d50"
    how = "of the grains over 74 µm" if solids.has_spread else "of all the solids, as only d50 is known"
    yield found("share of sand", "X_c", f"the volume {how}", known(share), by=by)
    yield found("size of the sand", "d_c", f"the median {how}", known(size), "m", by=by)
    yield found("density of the sand", "ρ_c", f"that {how}", known(density), "kg/m3")
    equation = "ρ_f = (ρ_m − cv·X_c·ρ_c)/(1 − cv·X_c)"
    yield formula("density of the carrier with its fines", equation, known(fluid[0]), "kg/m3")
    fines = "cv·(1 − X_c)/(1 − cv·X_c)"
    equation = f"μ_f = μ·(1 + 2.5·{fines} + 10.05·({fines})² + 0.00273·(exp(16.6·{fines}) − 1))"
    yield formula("viscosity of the carrier with its fines", equation, known(fluid[1]), "Pa*s", "Thomas")
    equation = "Ar = 4·g·d_c³·ρ_f·max(ρ_c − ρ_f, 0)/(3·μ_f²)"
    yield formula("Archimedes number", equation, lambda: model.archimedes)
    factor = "min(0.197·Ar^0.4, 1.19·Ar^0.045, 1.78·Ar^−0.019)"
    equation = f"{symbol} = {factor}·√(g·D·max(ρ_c/ρ_f − 1, 0)){thinned(model)}"
    yield formula(
        "deposition velocity by Gillies' equation", equation, lambda: model.unbounded, "m/s", model.source
    )


def wilson_judge_steps(model: WilsonJudge, size: Real, of: str = "d50", symbol: str = "V_c0") -> Steps:
    solids, shape = model.slurry.solids, model.given.text("particle_shape")
    fall = known(solids.settling_of(size, solids.submerged_sg))
    yield settling_step("settling of that size", "w_J", of, "Δ", shape, fall)
    yield formula("d/(D·C_D)", "x_J = 3·w_J²/(4·g·Δ·D)", lambda: model.group(size))
    factor = "max(2 + 0.305·lg(x_J) + 1.1e-4·x_J^−0.489 − 0.044·(1e7·x_J)^−1.06, 0)"
    equation = f"{symbol} = {factor}·√(2·g·D·Δ){thinned(model)}"
    yield formula(
        "deposition velocity by wilson-judge", equation, lambda: model.velocity_of(size), "m/s", model.source
    )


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
        yield method_step(model, "0·cv", "there are no solids")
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
    yield method_step(model, level, sources.WILSON)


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
    yield method_step(model, scaled, sources.equation(sources.DENSE_SOLIDS, 2))


NAMED_STEPS: dict[str, Callable[[Any], Steps]] = {
    "durand": _durand,
    "gillies": gillies_steps,
    "kril": _kril,
    "oroskar-turian": _oroskar_turian,
    "wasp": _wasp,
    "wilson": _wilson,
    "wilson-judge": lambda model: wilson_judge_steps(model, model.pipe.grain_size),
}


def bound_steps(model: CriticalModel, symbol: str, bounded: str = "") -> Steps:
    """From `V_c0` to the velocity that is used, which gets `symbol`. `bounded` is a method's own expression of it."""
    name = "least deposition velocity of any grains"
    yield formula(name, f"V_T = {_THOMAS}{thinned(model)}", lambda: model.thomas_velocity, "m/s", "Thomas")
    equation = f"b_φ = min(cos(φ)/cos({STEEP:g}), 1)"
    yield formula("share of a level pipe's bed", equation, lambda: model.bed_share, "", sources.OWN)
    is_steep, bounded = model.bed_share < 1, bounded or "V_c0"
    if not model.slurry.carrier.is_gas:
        if not model.has_own_floor:
            bounded = "max(V_c0, b_φ·V_T)" if is_steep and model.has_own_riser else "max(V_c0, V_T)"
        if is_steep and not model.has_own_riser and model.pipe.angle > 0 and model.slurry.cv > 0:
            bounded = f"b_φ·{bounded} + (1 − b_φ)·{RISER_MARGIN:g}·w"
    yield formula("deposition velocity", f"{symbol} = {bounded}", lambda: model.bounded, "m/s")
