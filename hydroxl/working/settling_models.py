"""The steps from a velocity `V` to the gradient `i`, for each model of a settling slurry."""

from hydroxl.media.four_fractions import FourFractions, Fraction
from hydroxl.models.alexandrov import Alexandrov
from hydroxl.models.base import FlowModel
from hydroxl.models.durand import Durand
from hydroxl.models.four_component import FourComponent
from hydroxl.models.kril import Kril
from hydroxl.models.monofractional import Monofractional
from hydroxl.models.polyfractional import Polyfractional
from hydroxl.models.wilson import Wilson
from hydroxl.physics.arrays import Real
from hydroxl.working import sources
from hydroxl.working.deposition import CLOSURE, largest_velocity_steps
from hydroxl.working.friction import carrier_loss_steps
from hydroxl.working.slurry import hindered_step, hindrance_step, settling_step
from hydroxl.working.steps import Step, Steps, formula, found

_FOUR = "Wilson and Sellgren; Visintainer, Furlan and McCall"


def gradient_step(model: FlowModel, velocity: Real, expression: str, source: str = "") -> Step:
    return formula("friction loss", f"i = {expression}", lambda: model.gradient(velocity), "m/m", source)


def clear(model: FlowModel, velocity: Real) -> Steps:
    yield from carrier_loss_steps(model.pipe, velocity)
    yield gradient_step(model, velocity, "i_w", "there are no solids")


def monofractional(model: Monofractional, velocity: Real) -> Steps:
    source = sources.equation(sources.OPERATING_POINT, 1)
    critical = "V_cr" if model.given.has("critical_velocity") else "V_c0"
    yield formula("factor of the solids", "σ = ρ̄^1.5·(1 + 150·d50/D)·cos(φ)", lambda: model.sigma, "", source)
    term = "0·cv" if model.slurry.cv == 0 else f"ρ̄·σ·i_cr·{critical}"
    yield formula("the solids' loss times velocity", f"S = {term}", lambda: model.suspension, "m/s", source)
    yield gradient_step(model, velocity, "ρ̄·i_w + S/V", source)
    yield from carrier_loss_steps(model.pipe, velocity)
    yield from carrier_loss_steps(model.pipe, model.scale_velocity, critical, "_cr", "i_cr", " at deposition")


def polyfractional(model: Polyfractional, velocity: Real) -> Steps:
    given, slurry = model.given, model.slurry
    source = sources.equation(sources.OPERATING_POINT, 9)
    medium, submerged_sg = slurry.fractions.medium, "Δ"
    if given.has("minerals"):
        submerged_sg, how = "Δ2", "of the minerals in that fraction"
        yield found(
            "submerged specific gravity of the medium fraction",
            "Δ2",
            how,
            lambda: slurry.solids.submerged_sg_of(medium.density),
        )
    shape = given.text("particle_shape")
    yield settling_step(
        "settling of a medium grain", "w20", "d2", submerged_sg, shape, lambda: model.medium_fall
    )
    viscosity = slurry.carrier.kinematic_viscosity
    yield hindrance_step("n2", "w20", "d2", lambda: model.medium_fall * medium.size / viscosity)
    yield hindered_step("hindered settling of a medium grain", "w2", "w20", "n2", lambda: model.hindered_fall)
    corrected = sources.equation(sources.OPERATING_POINT, 9, corrected=True)
    yield formula(
        "load of the solids", "E = Δ·cv·(1 − cv·R1)/(1 + Δ·cv·R1)", lambda: model.load, "", corrected
    )
    yield formula("term of the fine fraction", "A = 1 + E·R1", lambda: model.terms[0], "", source)
    equation = "B = c_B·w2·E·R2·cos(φ)/√(2·g·d2)"
    yield formula("term of the medium fraction", equation, lambda: model.terms[1], "", source)
    yield formula("term of the coarse fraction", "C = f·E·R3·cos(φ)", lambda: model.terms[2], "", source)
    yield gradient_step(model, velocity, "A·i_w + B/√i_w + C", source)
    yield from carrier_loss_steps(model.pipe, velocity)


def alexandrov(model: Alexandrov, velocity: Real) -> Steps:
    equation = "i_s = k_p·δ·j^(1/4)·cv^(2/3)"
    yield formula("loss of the solids", equation, lambda: model.excess, "m/m", sources.LINED_PIPES)
    yield gradient_step(model, velocity, "i_w + i_s", sources.LINED_PIPES)
    yield from carrier_loss_steps(model.pipe, velocity)


def kril(model: Kril, velocity: Real) -> Steps:
    source = sources.equation(sources.DENSE_SOLIDS, 1)
    flow = model.flow(velocity, model.pipe.carrier_gradient(velocity))
    for name, symbol, value in (
        ("suspension at the top over carrier", "ρ0", lambda: flow.rho0_ratio),
        ("asymmetry of the velocity field", "a_K", lambda: flow.a),
        ("second parameter of the velocity field", "ω", lambda: flow.omega),
        ("weight of the work of suspension", "φ_K", lambda: flow.phi),
    ):
        yield found(name, symbol, CLOSURE, value, "", sources.OWN, by="i_w w")
    rowe = hindrance_step("n_K", "w", "d50", lambda: model.hindrance)
    yield rowe._replace(value=lambda: model.hindrance)
    yield formula("settling flux", "F = Δ·cv·w·(1 − cv)^n_K", lambda: model.flux, "m/s", source)
    yield gradient_step(model, velocity, "ρ0·i_w/((1 − a_K)·ω²) + F·φ_K/V", source)
    yield from carrier_loss_steps(model.pipe, velocity)


def durand(model: Durand, velocity: Real) -> Steps:
    yield formula("drag coefficient", "C_D = 4·g·d50·Δ/(3·w²)", lambda: model.drag)
    equation = "Φ = K_D·cv·cos(φ)·(g·D·Δ/(V²·√C_D))^m_D"
    name = "the solids' loss over the carrier's"
    yield formula(name, equation, lambda: model.excess.at(velocity), "", model.source)
    yield gradient_step(model, velocity, "i_w·(1 + Φ)")
    yield from carrier_loss_steps(model.pipe, velocity)


def wilson(model: Wilson, velocity: Real) -> Steps:
    equation = "V50 = 3.93·(1000·d50)^0.35·(Δ/1.65)^0.45·(ν/1.003e-6)^−0.25"
    yield formula("velocity that suspends half", equation, lambda: model.v50, "m/s", sources.WILSON)
    how, by = "for closely graded solids, as no d85 is given", ""
    if model.slurry.solids.has_spread:
        how = "(0.25 + 13·lg(u85/u50)²)^−0.5, within 0.25 and 1.7; u is the friction velocity that suspends a size"
        by = "d50 d85"
    yield found("exponent of the grading", "M", how, lambda: model.exponent, "", sources.WILSON, by=by)
    share = "X_s = min(max((d50/D − 0.015)/0.003, 0), 1)"
    yield formula("share that is fully stratified", share, lambda: model.stratified_share, "", sources.OWN)
    load = "wilson_factor·Δ·cv·cos(φ)"
    equation = f"i_h = 0.22·{load}·(1 − X_s)·(V50/V)^M"
    yield formula(
        "heterogeneous loss", equation, lambda: model.heterogeneous.at(velocity), "m/m", sources.WILSON
    )
    if stratified := model.stratified:
        yield from largest_velocity_steps(model.pipe)
        equation = f"i_s = {load}·X_s·(0.55·V_sm/V)^0.25"
        yield formula("stratified loss", equation, lambda: stratified.at(velocity), "m/m", sources.WILSON)
    yield gradient_step(model, velocity, "i_w + i_h + i_s" if stratified else "i_w + i_h")
    yield from carrier_loss_steps(model.pipe, velocity)


def four_fraction_steps(fractions: FourFractions) -> Steps:
    solids = fractions.solids
    basis, by = "by the table of sizes", ""
    if not solids.is_graded:
        spread = "on the log-normal curve through d50 and d85", "d50 d85"
        basis, by = spread if solids.has_spread else ("of one octave of sizes about d50", "d50")
    for name, symbol, limits, value in (
        ("carrier share", "X_f", "below 0.04 mm", lambda: fractions.carrier.share),
        (
            "pseudo-homogeneous share",
            "X_p",
            "from 0.04 to 0.2 mm",
            lambda: fractions.pseudo_homogeneous.share,
        ),
        ("heterogeneous share", "X_h", "from 0.2 mm to 0.015·D", lambda: fractions.heterogeneous.share),
        ("stratified share", "X_s", "above 0.015·D", lambda: fractions.stratified.share),
    ):
        yield found(name, symbol, f"the volume {limits}, {basis}", value, "", _FOUR, by=by)
    how = "the middle of that fraction"
    yield found("heterogeneous size", "d_h", how, lambda: fractions.heterogeneous_size, "m", by="X_h")
    yield formula(
        "finest stratified size", "d_s = max(0.015·D, 0.0002)", lambda: fractions.stratified_size, "m"
    )


def four_component(model: FourComponent, velocity: Real) -> Steps:
    fractions, weight = model.fractions, "four_component_weight"
    yield from four_fraction_steps(fractions)
    parts = fractions.carrier, fractions.pseudo_homogeneous, fractions.heterogeneous, fractions.stratified
    for letter, fraction in zip("fphs", parts, strict=True):
        yield _fraction_density(model, letter, fraction)
    yield formula("volume of the carrier with its fines", "v1 = 1 − cv + cv·X_f", lambda: model.fluid.volume)
    yield formula("relative density of v1", "S1 = 1 + cv·X_f/v1·(S_f − 1)", lambda: model.fluid.density)
    yield formula("volume with the next fraction", "v2 = v1 + cv·X_p", lambda: model.suspension.volume)
    yield formula(
        "relative density of v2", "S2 = S1 + cv·X_p/v2·(S_p − S1)", lambda: model.suspension.density
    )
    yield formula("volume with the third fraction", "v3 = v2 + cv·X_h", lambda: model.mixture.volume)
    yield formula("relative density of v3", "S3 = S2 + cv·X_h/v3·(S_h − S2)", lambda: model.mixture.density)
    fines = "cv·X_f/v1"
    equation = f"t = S1/(1 + 2.5·{fines} + 10·({fines})² + 0.0019·(exp(20·{fines}) − 1))"
    yield formula("ν of clear carrier over ν with fines", equation, lambda: model.thinness, "", _FOUR)
    like = velocity * model.thinness
    yield formula("velocity of clear carrier at the same Re", "V_w = V·t", lambda: like, "m/s")
    equation = f"A = (S1 + (1 − X_f − {weight}·X_p)·(S2 − S1))/t²"
    yield formula("loss of the two finer fractions over i_w", equation, lambda: model.homogeneous, "", _FOUR)
    for kind in model.contacts:
        yield from _contact_steps(model, kind, velocity)
    yield gradient_step(
        model, velocity, " + ".join(["A·i_w", *(f"i_{kind[0]}" for kind in model.contacts)]), _FOUR
    )
    yield from carrier_loss_steps(model.pipe, like, "V_w")


def _fraction_density(model: FourComponent, letter: str, fraction: Fraction) -> Step:
    def value() -> Real:
        return 1 + model.slurry.solids.submerged_sg_of(fraction.density)

    name = f"relative density of the grains in X_{letter}"
    if model.given.has("minerals"):
        return found(name, f"S_{letter}", "of the minerals in that fraction", value)
    return formula(name, f"S_{letter} = 1 + Δ", value)


def _contact_steps(model: FourComponent, kind: str, velocity: Real) -> Steps:
    contact, x = model.contacts[kind], kind[0]
    friction, weight = "four_component_factor·f·cos(φ)", "four_component_weight"
    how = f"Wilson's V_sm for d_{x} in the carrier with its fines"
    name = f"deposition velocity of the {kind} fraction"
    yield found(name, f"V_sm{x}", how, lambda: contact.deposition, "m/s", sources.WILSON, by=f"d_{x} S1 f")
    equation = f"V100{x} = (1800·g·D·0.692·d_s^−0.04·√(g·d_s·(S_{x} − S1)))^(1/3)"
    yield formula(
        f"velocity that suspends all the {kind} fraction", equation, lambda: contact.suspension, "m/s", _FOUR
    )
    v50 = "3.93·(1000·d_h)^0.35·((S_h − S2)/1.65)^0.45·(ν/t/1.003e-6)^−0.25"
    alone, relief = f"{friction}/2·(S3 − S2)·{v50}/V", f"X_f + {weight}·X_p"
    if kind == "stratified":
        alone, relief = f"2·{friction}·cv·X_s·(S_s − S3)·(V_sms/V)^0.25", f"1 − X_s − (1 − {weight})·X_h"
    yield formula(
        f"{kind} loss, unrelieved", f"i0{x} = {alone}", lambda: contact.loss.at(velocity), "m/m", _FOUR
    )
    yield formula(
        f"share of the {kind} loss that finer solids spare",
        f"r_{x} = {relief}",
        lambda: contact.relief,
        "",
        _FOUR,
    )
    equation = f"i_{x} = i0{x}·(1 − r_{x}·√(min(max((V100{x} − V)/(V100{x} − V_sm{x}), 0), 1)))"
    yield formula(f"{kind} loss", equation, lambda: contact.at(velocity), "m/m", _FOUR)
