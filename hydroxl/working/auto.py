"""The steps by which `auto` chooses a loss and a deposition velocity."""

import re
from collections.abc import Iterable, Mapping

from hydroxl.models.auto import (
    HIGH_SHEAR,
    LOW_SHEAR,
    NEAR_TRANSITION,
    Auto,
    AutoCurved,
    AutoPaste,
    AutoPlastic,
)
from hydroxl.models.auto_deposition import COARSEST_OF_WASP, AutoDeposition
from hydroxl.models.base import RISER_MARGIN, FlowModel
from hydroxl.models.grains import Grains
from hydroxl.models.wilson_judge import COARSEST
from hydroxl.physics.arrays import Real, minimum
from hydroxl.working import deposition, paste_models, settling_models, sources
from hydroxl.working.friction import carrier_loss_steps
from hydroxl.working.steps import Step, Steps, formula, found, known, symbols_in

_DURAND, _WASP = "Durand and Condolios", "Wasp, Kenny and Gandhi"
_TAIL = "max(ρ_s/ρ_m − 1, 0)"


def _ramp(symbol: str, start: float, full: float) -> str:
    return f"min(max(ln({symbol}/{start:g})/ln({full:g}/{start:g}), 0), 1)"


def _renamed(steps: Iterable[Step], symbols: Mapping[str, str]) -> Steps:
    """With other symbols for some, so that two methods' steps can stand side by side."""

    def new(symbol: str) -> str:
        return symbols.get(symbol, symbol)

    for step in steps:
        equation = step.equation
        for old in symbols.keys() & set(symbols_in(equation)):
            equation = re.sub(rf"(?<!\w){old}(?![^\W²³⁴])", symbols[old], equation)
        yield step._replace(symbol=new(step.symbol), equation=equation, needs=tuple(map(new, step.needs)))


def _choice(name: str, symbol: str, choice: object, reason: object, by: str) -> Step:
    return found(name, symbol, str(reason), known(str(choice)), "", sources.OWN, by=by)


def _loss(model: FlowModel, velocity: Real, expression: str, by: str) -> Steps:
    yield _choice("model chosen", "choice_i", model.choice(velocity), model.reason(velocity), by)
    if model.given.number("auto_factor") != 1:
        yield from carrier_loss_steps(model.pipe, velocity, "V", "_0", "i_0", " of the carrier alone")
        expression = f"i_0 + auto_factor·({expression} − i_0)"
    step = settling_models.gradient_step(model, velocity, expression)
    yield step._replace(needs=("choice_i", *step.needs))


def _apart(steps: Iterable[Step], name: str, symbol: str, **more: str) -> Steps:
    """A model's steps, with its loss under another symbol."""
    for step in _renamed(steps, {"i": symbol, **more}):
        yield step._replace(name=f"{name} loss") if step.symbol == symbol else step


def _coarseness_steps(grains: Grains) -> Steps:
    yield from deposition.grain_steps(grains)
    name, by_median = "weight of the model for coarse solids", _ramp("d_m", 0.15e-3, 0.3e-3)
    yield formula(
        f"{name}, by d_m", f"W_med = {by_median}", lambda: grains.median_coarseness, "", sources.OWN
    )
    share = "W_med" if grains.tail_is_guessed else f"max(W_med, {_ramp('d_t', 0.6e-3, 1.2e-3)})"
    yield formula(name, f"W = {share}", lambda: grains.coarseness, "", sources.OWN)


def _weighed(grains: Grains) -> str:
    least, most = grains.median_coarseness, grains.coarseness
    if most == 0 or least == 1:
        return "i_fine" if most == 0 else "i_coarse"
    both = "(1 − {0})·i_fine + {0}·i_coarse".format
    return both("W") if least == most else f"max({both('W_med')}, {both('W')})"


def _four_component(model: Auto, velocity: Real, symbol: str) -> Steps:
    steps = settling_models.four_component(model.coarse, velocity)
    return _apart(steps, "four-component", symbol, Re="Re_c", λ="λ_c", λ0="λ0_c", λ_V="λ_Vc", i_w="i_wc")


def _settling(model: Auto, velocity: Real) -> Steps:
    grains, weight = model.grains, model.grains.coarseness
    yield from _coarseness_steps(grains)
    yield from _loss(model, velocity, _weighed(grains), "W")
    fine = paste_models.wasp(model.fine, velocity)
    if weight == 0:
        yield from _apart(fine, "wasp", "i_fine")
        return
    if weight == 1:
        yield from _apart(
            settling_models.four_component(model.coarse, velocity), "four-component", "i_coarse"
        )
    else:
        yield formula("Reynolds number", "Re = (1 − W)·Re_f + W·Re_c", lambda: model.reynolds(velocity))
        yield from _four_component(model, velocity, "i_coarse")
    if grains.median_coarseness < 1:
        yield from _apart(fine, "wasp", "i_fine", Re="Re_f", λ="λ_f", λ0="λ0_f", λ_V="λ_Vf", i_w="i_wf")


def _bed_steps(model: AutoPaste, velocity: Real) -> Steps:
    """To `W_bed`, the weight of the loss with a bed, and that loss for fine solids and for coarse."""
    fluid = model.fluid_gradient(velocity)
    yield from _coarseness_steps(model.grains)
    held = "(τ0/(0.048·g·d_t·(ρ_s − ρ_w)))"
    equation = f"W_bed = max(W_turb, {_ramp(held, 1.0, 0.5)})" if model.yield_stress > 0 else "W_bed = 1"
    yield formula(
        "how far the grains make a bed", equation, known(model.bed_weight(velocity)), "", sources.OWN
    )
    if model.grains.coarseness > 0:
        equation, coarse = "i_coarse = i_f + max(i_4 − ρ̄·i_0, 0)", model.with_coarse_bed(velocity, fluid)
        yield formula("loss with a bed of coarse solids", equation, known(coarse), "m/m", sources.OWN)
        yield from carrier_loss_steps(model.pipe, velocity, "V", "_0", "i_0", " of the carrier alone")
        yield from _four_component(model.settling, velocity, "i_4")
    if isinstance(model, AutoCurved):
        name = "loss with a bed of fine solids"
        yield formula(name, "i_fine = i_f + i_b", lambda: model.with_fine_bed(velocity, fluid), "m/m")
    else:
        yield from _apart(paste_models.wasp(model.wasp, velocity), "wasp", "i_fine", Re="Re_v", λ="λ_v")


def _paste(model: AutoPaste, velocity: Real) -> Steps:
    equation = f"W_turb = {_ramp('(V/V_t)', NEAR_TRANSITION, 1.0)}"
    yield formula(
        "how far the flow is turbulent", equation, known(model.turbulence(velocity)), "", sources.OWN
    )
    has_bed = model.bed_weight(velocity) > 0
    loss = f"(1 − W_bed)·i_f + W_bed·({_weighed(model.grains)})" if has_bed else "i_f"
    if model.thinness > 0:
        loss = f"(1 − W_thin)·({loss}) + W_thin·i_thin"
        how = f"1 where its stress at {LOW_SHEAR:g}/s is the carrier's, and 0 from twice that"
        yield found(
            "how far the rheology is the carrier's", "W_thin", how, known(model.thinness), "", sources.OWN
        )
        plain = known(model.settling.unscaled(velocity))
        yield found(
            "loss without the rheology", "i_thin", "by auto, for settling solids", plain, "m/m", by="V"
        )
    yield from _loss(model, velocity, loss, "W_turb")
    yield paste_models.own_factor(model, velocity)
    fluid = known(model.fluid_gradient(velocity))
    if isinstance(model, AutoCurved):
        yield from _apart(paste_models.herschel_bulkley(model.paste, velocity), "smooth wall's", "i_smooth")
        how = "Colebrook's share of τ_w at the wall's viscosity, but no more than τ_w − τ_L"
        added = model.roughness_stress(velocity, model.paste.wall_stress(velocity))
        yield found("stress added by roughness", "τ_r", how, known(added), "Pa", sources.OWN, by="τ_w ε")
        yield formula("loss of the paste as one fluid", "i_f = 4·(τ_w + τ_r)/(ρ_w·g·D)", fluid, "m/m")
        how = f"Wasp's, with the rheogram's slope at {HIGH_SHEAR:g}/s for the vehicle's viscosity"
        yield found(
            "loss of the bed", "i_b", how, lambda: model.wasp.split(velocity).bed_gradient, "m/m", by="K n"
        )
    elif isinstance(model, AutoPlastic):
        yield from paste_models.plastic_steps(model.wasp, velocity)
        yield formula("loss of the paste as one fluid", "i_f = 4·τ_f/(ρ_w·g·D)", fluid, "m/m")
    if has_bed:
        yield from _bed_steps(model, velocity)


def loss_steps(model: Auto | AutoPaste, velocity: Real) -> Steps:
    return _settling(model, velocity) if isinstance(model, Auto) else _paste(model, velocity)


def _candidate_steps(model: AutoDeposition) -> Steps:
    grains, velocities = model.grains, model.candidates
    yield from deposition.grain_steps(grains)
    yield from deposition.gillies_steps(model.gillies, "V_G0")
    size = minimum(grains.median, COARSEST)
    yield formula("size for Wilson and Judge", f"d_J = min(d_m, {COARSEST:g})", known(size), "m")
    yield from deposition.wilson_judge_steps(model.wilson_judge, size, "d_J", "V_J")
    by_durand = "1.3·({0})^0.125·(1 − exp(−6900·{1}))·√(2·g·D·{2})"
    by_wasp = f"3.116·({{}})^0.186·√(2·g·D·{_TAIL})·(min({{}}, {COARSEST_OF_WASP:g})/D)^(1/6)"
    for method, equation, source in (
        (
            "gillies",
            f"V_G = {_ramp('Ar', 20, 80)}·{_ramp('X_c', 0.05, 0.3)}·V_G0",
            "faded out for finer grains",
        ),
        ("durand", f"V_D = {_ramp('d_m', 5e-5, 1e-4)}·{by_durand.format('cv', 'd_m', 'Δ')}", _DURAND),
        ("durand for d85", f"V_Dt = {by_durand.format('0.3·cv', 'd_t', _TAIL)}", _DURAND),
        ("wasp", f"V_W = {_ramp('d_m', 2.5e-5, 5e-5)}·{by_wasp.format('cv', 'd_m')}", _WASP),
        ("wasp for d85", f"V_Wt = {by_wasp.format('0.3·cv', 'd_t')}", _WASP),
    ):
        yield formula(f"deposition velocity by {method}", equation, known(velocities[method]), "m/s", source)
    symbols = "V_T, V_J, V_G, V_D, V_W, V_Dt, V_Wt"
    if model.slurry.solids.is_graded:
        how = (
            "the highest of V_Dt and V_Wt at each class's size and density, and the cv of all that is as coarse and "
            "as dense, faded out below 5 % of the mass"
        )
        highest = max(velocity for method, velocity in velocities.items() if " for a " in method)
        yield found(
            "deposition velocity of the classes", "V_M", how, known(highest), "m/s", sources.OWN, by="cv ρ_m"
        )
        symbols += ", V_M"
    yield deposition.method_step(model, f"auto_deposit_factor·max({symbols})", sources.OWN)


def critical_steps(model: AutoDeposition) -> Steps:
    is_gas = model.slurry.carrier.is_gas
    if is_gas:
        yield from _renamed(deposition.NAMED_STEPS["kril"](model.kril), {"V_c0": "V_K"})
        yield deposition.method_step(model, "auto_deposit_factor·V_K", sources.OWN)
    else:
        yield from _candidate_steps(model)
    yield _choice("critical model chosen", "choice_V", model.choice, model.reason, "V_c0")
    uphill = "min(max(φ, 0), 40)·π/180"
    equation = f"f_φ = 1 + 0.75·{uphill} − 0.5·(0.6366·{uphill})²/(1 − 0.6366·{uphill})"
    yield formula(
        "rise uphill", "f_φ = 1" if is_gas else equation, lambda: model.slope_factor, "", "Wilson and Tse"
    )
    how = "of the fastest of d50, a stated d85 and the classes of a table"
    yield found("settling velocity in a riser", "w_r", how, lambda: model.fastest_fall, "m/s", by="Δ ν")
    if is_gas:
        how = "ρ_w^0.77·u² = 2250·D·(ε^−4.7 − 1), with the grains rising at u and the gas at u + w_r, at this cv"
        yield found(
            "choking velocity", "V_r", how, lambda: model.riser_velocity, "m/s", "Punwani", by="w_r cv"
        )
    else:
        equation = f"V_r = {RISER_MARGIN:g}·w_r{deposition.thinned(model)}"
        yield formula("velocity that outruns the grains", equation, lambda: model.riser_velocity, "m/s")


def bounded(model: AutoDeposition) -> str:
    """The expression of the velocity that is used."""
    if model.riser_share > 0:
        return "b_φ·f_φ·V_c0 + (1 − b_φ)·auto_deposit_factor·V_r"
    return "f_φ·V_c0" if model.slope_factor != 1 else "V_c0"
