"""The steps from a velocity `V` to the gradient `i`, for the models of a paste and for Wasp's."""

from hydroxl.models.auto import AutoCurved, AutoPaste
from hydroxl.models.bingham import Bingham
from hydroxl.models.herschel_bulkley import HerschelBulkley
from hydroxl.models.kirichko import Kirichko
from hydroxl.models.paste import CarryingPaste
from hydroxl.models.wasp import ThickWasp, VehicleAndBed
from hydroxl.physics import friction
from hydroxl.physics.arrays import Real
from hydroxl.working import sources
from hydroxl.working.friction import carrier_loss_steps, factor_steps
from hydroxl.working.settling_models import gradient_step
from hydroxl.working.steps import Step, Steps, formula, found, known, root

_BY_STRESS = "4·τ_w/(ρ_w·g·D)"
_BUCKINGHAM = "8·η·V/D = τ_L·(1 − 4/3·τ0/τ_L + (τ0/τ_L)⁴/3)"
_DARBY = "Darby, Mun and Boger"
_WASP = "Wasp, Kenny and Gandhi"


def _reynolds(model: CarryingPaste, velocity: Real) -> Step:
    return formula("Reynolds number", "Re = ρ_m·V·D/η", lambda: model.reynolds(velocity))


def own_factor(model: CarryingPaste, velocity: Real) -> Step:
    return formula("friction factor", "λ = 2·g·D·i/(ρ̄·V²)", lambda: model.friction_factor(velocity))


def transition_step(model: CarryingPaste) -> Step:
    name = "velocity of transition to turbulence"
    if isinstance(model, Kirichko):
        equation = "2·α·τ0 + 4·β·η·V_t/D = 0.075·(ρ_m·V_t·D/η)^(−1/8)·ρ_m·V_t²/2"
        return root(
            name, "V_t", equation, lambda: model.transition_velocity, "m/s", "where the two laws cross"
        )
    if isinstance(model, AutoPaste):
        model = model.paste if isinstance(model, AutoCurved) else model.wasp
    how = "where the model's laminar and turbulent laws cross"
    if not isinstance(model, Bingham):
        how += ", but not before Re 2100" + (" or 25·√(τ0/ρ_m)" if isinstance(model, VehicleAndBed) else "")
    by = "τ0 ρ_m D " + (
        "K n" if model.given.has("consistency") and isinstance(model, HerschelBulkley) else "η"
    )
    return found(name, "V_t", how, lambda: model.transition_velocity, "m/s", by=by)


def kirichko(model: Kirichko, velocity: Real) -> Steps:
    yield _reynolds(model, velocity)
    yield formula(
        "flow over Q*",
        "Q_r = 2·β·η·V/(α·τ0·D)",
        lambda: model.relative_flow(velocity),
        source=sources.equation(sources.PASTE, 8),
    )
    yield formula(
        "laminar loss",
        "i_L = 2·α·τ0/(ρ_w·g·D) + 4·β·η·V/(ρ_w·g·D²)",
        lambda: model.laminar_gradient(velocity, model.pipe.diameter),
        "m/m",
        sources.equation(sources.PASTE, 1),
    )
    yield formula(
        "turbulent friction factor",
        "λ_T = 0.075/Re^(1/8)",
        lambda: friction.turbulent_paste(model.reynolds(velocity)),
        source=sources.equation(sources.PASTE, 18),
    )
    source = sources.equation(sources.PASTE, 13, corrected=True)
    equation = "i_T = ρ̄·λ_T·V²/(2·g·D)"
    yield formula("turbulent loss", equation, lambda: model.turbulent_gradient(velocity), "m/m", source)
    yield gradient_step(model, velocity, "max(i_L, i_T)")._replace(proof=("Q_r",))
    yield own_factor(model, velocity)


def bingham(model: Bingham, velocity: Real) -> Steps:
    laminar, turbulent = model.stresses(velocity)
    yield _reynolds(model, velocity)
    yield formula("Hedström number", "He = ρ_m·τ0·D²/η²", lambda: model.hedstrom)
    yield root("laminar wall stress", "τ_L", _BUCKINGHAM, lambda: laminar, "Pa", "Buckingham and Reiner")
    equation = "τ_T = 10^(−1.47·(1 + 0.146·exp(−2.9e-5·He)))/Re^0.193·ρ_m·V²/2"
    yield formula("turbulent wall stress", equation, lambda: turbulent, "Pa", _DARBY)
    # The larger is taken out, as in the calculation, or a checker's powers would overflow in slow flow.
    high, low = ("τ_L", "τ_T") if laminar >= turbulent else ("τ_T", "τ_L")
    equation = f"τ_w = {high}·(1 + ({low}/{high})^(1.7 + 40000/Re))^(1/(1.7 + 40000/Re))"
    yield formula("wall stress", equation, lambda: model.wall_stress(velocity), "Pa", _DARBY)
    yield gradient_step(model, velocity, _BY_STRESS)
    yield own_factor(model, velocity)


def herschel_bulkley(model: HerschelBulkley, velocity: Real) -> Steps:
    yield formula("consistency", "K = η", lambda: model.curve[0], "Pa*s^n")
    yield found("flow index", "n", "as for a Bingham plastic", lambda: model.curve[1])
    profile = "(τ_L − τ0)²/(1 + 3·n) + 2·τ0·(τ_L − τ0)/(1 + 2·n) + τ0²/(1 + n)"
    equation = f"V = n·D/(2·τ_L³)·(τ_L − τ0)^(1 + 1/n)/K^(1/n)·({profile})"
    source = "Rabinowitsch and Mooney"
    yield root(
        "laminar wall stress", "τ_L", equation, lambda: model.flow.laminar_stress(velocity), "Pa", source
    )
    equation = "Re = 8·ρ_m·V²/τ_L"
    yield formula("Reynolds number", equation, lambda: model.reynolds(velocity), "", "Metzner and Reed")
    yield _herschel_bulkley_stress(model, velocity)
    yield gradient_step(model, velocity, _BY_STRESS)
    yield own_factor(model, velocity)


def _herschel_bulkley_stress(model: HerschelBulkley, velocity: Real) -> Step:
    stress, source = model.wall_stress(velocity), "Thomas and Wilson"
    if not model.is_turbulent(velocity):
        step = formula("wall stress, as the flow is laminar", "τ_w = τ_L", lambda: stress, "Pa")
    elif model.reynolds(velocity) < 3000:
        how = "straight in Re from the laminar law at 2100 to the turbulent at 3000"
        step = found("wall stress", "τ_w", how, lambda: stress, "Pa", source)
    else:
        area, core = "2·(1 + n·τ0/τ_w)/(1 + n)", "τ0/τ_w"
        reynolds = "√(ρ_m·τ_w)·D·((τ_w − τ0)/K)^(1/n)/τ_w"
        equation = (
            f"V/√(τ_w/ρ_m) = 2.5·ln({reynolds}) + 11.6·({area} − 1) − 2.5·ln({area}) "
            f"+ 2.5·ln(1 − {core}) + 2.5·{core} + 1.25·({core})²"
        )
        step = root("wall stress", "τ_w", equation, lambda: stress, "Pa", source)
    return step._replace(needs=("Re", *step.needs))


def plastic_steps(model: ThickWasp, velocity: Real) -> Steps:
    """To the wall stress `τ_f` of the whole slurry, as one fluid in a rough pipe."""
    density = model.slurry.density
    laminar, turbulent, reynolds = model.stresses(velocity, density)
    yield formula("Reynolds number", "Re = ρ_m·V·D/η", known(reynolds))
    yield root("laminar wall stress", "τ_L", _BUCKINGHAM, known(laminar), "Pa", "Buckingham and Reiner")
    how = "λ·ρ_m·V²/8, with λ by the pipe's friction law at this Re"
    yield found("turbulent wall stress", "τ_T", how, known(turbulent), "Pa", by="Re")
    equation = "τ_f = τ_L + min(max((Re − 2100)/900, 0), 1)·max(τ_T − τ_L, 0)"
    stress = model.vehicle_stress(velocity, density, model.viscosity)
    yield formula("wall stress of the paste as one fluid", equation, known(stress), "Pa", sources.OWN)


def wasp(model: VehicleAndBed, velocity: Real) -> Steps:
    vehicle, vehicle_gradient, bed_gradient = model.split(velocity)
    sizes = "the minerals" if model.given.has("minerals") else "tenths of the solids"
    if model.is_by_sieves and model.slurry.solids.grading:
        sizes = "the classes of the grading"
    classes = sizes if len(model.classes) > 1 else "the solids at d50"
    how = f"of {classes}, the share 10^(−1.8·w/(0.4·u*)), with w and u* iterated in the vehicle"
    by = "cv V" + ("" if model.slurry.solids.is_graded else " d50")
    yield found("solids by volume in the vehicle", "c_v", how, lambda: vehicle.cv, "", _WASP, by=by)
    if model.given.has("minerals"):
        how = "of the carrier with those minerals"
        yield found("density of the vehicle", "ρ_v", how, lambda: vehicle.density, "kg/m3", by="c_v")
    yield formula("density of the vehicle", "ρ_v = ρ_w + c_v·(ρ_s − ρ_w)", lambda: vehicle.density, "kg/m3")
    if isinstance(model, CarryingPaste):
        yield formula("Reynolds number", "Re = ρ_v·V·D/η", lambda: model.reynolds(velocity))
        how = "the larger of Buckingham's laminar stress and λ·ρ_v·V²/8 at this Re, blended from Re 2100 to 3000"
        yield found("wall stress of the vehicle", "τ_w", how, lambda: vehicle.wall_stress, "Pa", by="Re τ0")
        yield own_factor(model, velocity)
    else:
        equation = "μ_v = μ·(1 + 2.5·c_v + 10.05·c_v² + 0.00273·(exp(16.6·c_v) − 1))"
        yield formula("viscosity of the vehicle", equation, lambda: vehicle.viscosity, "Pa*s", "Thomas")
        yield formula("Reynolds number", "Re = ρ_v·V·D/μ_v", lambda: model.reynolds(velocity))
        yield from factor_steps(model.pipe, model.reynolds(velocity), "", "")
        yield formula("wall stress of the vehicle", "τ_w = λ·ρ_v·V²/8", lambda: vehicle.wall_stress, "Pa")
    yield formula("loss of the vehicle", f"i_v = {_BY_STRESS}", lambda: vehicle_gradient, "m/m")
    how = (
        "wasp_bed_coefficient·i_w·cos(φ)·Σ cv_bed·(g·D·Δ/(V²·√C_D))^1.5, with each size's C_D in the vehicle"
    )
    by = "c_v i_w Δ wasp_bed_coefficient φ"
    yield found("loss of the bed", "i_b", how, lambda: bed_gradient, "m/m", _WASP, by=by)
    yield gradient_step(model, velocity, "i_v + i_b", _WASP)
    yield from carrier_loss_steps(model.pipe, velocity, suffix="_w", whose=" of the carrier")
