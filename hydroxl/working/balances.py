"""The steps that find a flow, a bore or a pump's speed: the papers' closed forms, or an iteration and its proof."""

from hydroxl.design.boosters import Boosters
from hydroxl.design.diameter import PipeChoice
from hydroxl.design.head import HeadResults
from hydroxl.design.operating_point import PointResults
from hydroxl.lines.solved import SolvedLine
from hydroxl.lines.stations import summed
from hydroxl.models.base import Balance
from hydroxl.models.kirichko import Kirichko
from hydroxl.models.monofractional import Monofractional
from hydroxl.models.polyfractional import Polyfractional
from hydroxl.physics.arrays import Real
from hydroxl.working import sources
from hydroxl.working.line import one
from hydroxl.working.pumps import liquid_share
from hydroxl.working.steps import Step, Steps, formula, found, root

_SURPLUS = "proof: the head left over"
_PROOF = ("ΔH",)


def _surplus(solved: SolvedLine) -> Step:
    return formula(_SURPLUS, "ΔH = H_p − H", lambda: summed(solved.pump_heads) - solved.head, "m")


def controlled_speed_steps(solved: SolvedLine) -> Steps:
    how = "at which the pumps give the stated flow, by iteration, within min_speed_ratio and max_speed_ratio"
    yield found("speed ratio", "s", how, lambda: solved.speeds[0])._replace(proof=_PROOF)
    if solved.holds_stated_flow:
        yield _surplus(solved)


def _paper(number: object, *, corrected: bool = False) -> str:
    return sources.equation(sources.OPERATING_POINT, number, corrected=corrected)


def operating_point_steps(duty: PointResults) -> Steps:
    """For a flow that is solved for, not given."""
    yield _surplus(duty.solved)
    how = "the smaller flow at which the head given meets the head demanded"
    yield found("unstable flow", "unstable_flow", how, lambda: duty.unstable_flow, "m3/s", by="Q")
    how = "the largest, over all velocities, of (H_p − H_st − H_k)/(k_z·i)"
    yield found("longest line", "max_length", how, lambda: duty.max_length, "m", by="Q")
    balance = duty.solved.exact_balance
    if balance is None:
        how = "the largest at which the head given meets the head demanded, by iteration"
        yield found("flow", "Q", how, lambda: duty.flow, "m3/s")._replace(proof=_PROOF)
        return
    yield formula("flow", "Q = V·A_D", lambda: duty.flow, "m3/s")
    yield formula("the carrier's loss over V^q", "K_w = N·ν^p/(2·g·D^(1 + p))", lambda: balance.friction)
    supply, droop = (
        "n_s·χ·s²·γ − H_st",
        f"n_s·χ·s²·α_p·(A_D/(n_p·s{liquid_share(duty.solved.station(0).pump)}))^q/(k_z·L)",
    )
    if not duty.line.pump_kind.is_pumped:
        supply, droop = "−H_st", "0"
        yield formula("exponent of the balance", "q = 2 − p", lambda: balance.exponent, "", _paper(4))
    yield formula("gradient on offer at no flow", f"i_0 = ({supply})/(k_z·L)", lambda: balance.supply, "m/m")
    yield formula("fall of that offer over V^q", f"K_p = {droop}", lambda: balance.droop)
    *steps, velocity = _closed_form(duty, balance)
    yield from steps
    yield velocity._replace(proof=_PROOF)


def _closed_form(duty: PointResults, balance: Balance) -> Steps:
    """The last is the velocity. The papers' θ, X, Ω and x are the solver's load and root in other terms."""
    model, q, velocity = duty.line.first.model, balance.exponent, duty.velocity
    if isinstance(model, Monofractional):
        free, load = model.scaled_balance(balance)
        yield formula(
            "velocity but for the solids' term", "V_0 = (i_0/(K_p + ρ̄·K_w))^(1/q)", lambda: free, "m/s"
        )
        if load == 0:
            yield formula("velocity", "V = V_0", lambda: velocity, "m/s")
            return
        theta, source = load ** (-q / (q + 1)), _paper(6, corrected=True)
        yield formula("parameter of the balance", "θ = (i_0·V_0/S)^(q/(q + 1))", lambda: theta, "", source)
        name = "the larger root, which is the stable one"
        yield root(
            name, "X", "X^(q + 1) + 1 = θ·X", lambda: velocity / free * theta ** (1 / q), "", _paper(6)
        )
        yield formula("velocity", "V = V_0·X/θ^(1/q)", lambda: velocity, "m/s", source)
    elif isinstance(model, Polyfractional):
        free, load = model.scaled_balance(balance)
        yield formula("V^(q/2) but for the medium term", "U = √((i_0 − C)/(K_p + A·K_w))", lambda: free)
        if load == 0:
            yield formula("velocity", "V = U^(2/q)", lambda: velocity, "m/s", _paper(13, corrected=True))
            return
        omega = load ** (-2 / 3)
        yield formula(
            "parameter of the balance", "Ω = (√K_w·(i_0 − C)·U/B)^(2/3)", lambda: omega, "", _paper(10)
        )
        yield formula(
            "the larger root of x³ − Ω·x + 1, by Cardano",
            "x = 2·√(Ω/3)·cos(arccos(−√(27/(4·Ω³)))/3)",
            lambda: velocity ** (q / 2) / free * omega**0.5,
            source=_paper(10),
        )
        yield formula("velocity", "V = (U·x/√Ω)^(2/q)", lambda: velocity, "m/s", _paper(12, corrected=True))
    else:
        yield formula("velocity", "V = ((i_0 − i_s)/(K_p + K_w))^(1/q)", lambda: velocity, "m/s")


def demand_steps(duty: HeadResults) -> Steps:
    pumping = duty.solved.pumping
    if not pumping.has_curve:
        return
    yield _surplus(duty.solved)
    how = "at which the pumps give the head demanded, by iteration"
    speed = found("speed ratio needed", "s", how, lambda: duty.solved.speeds[0])._replace(proof=_PROOF)
    has_own = any(station.has_own_speed for station in pumping.stations)
    yield speed if has_own else speed._replace(gives="required_speed_ratio")
    how = "as H_p, but at the speed given"
    step = found("head that the pumps give as they are", "H_g", how, lambda: duty.pump_head, "m", by="χ")
    pump = pumping.stations[0].pump
    if duty.solved.has_like_pumps and pump.power_curve and not (pump.viscous or duty.given.has("pump_speed")):
        equation = f"H_g = n_s·χ·s_in²·(γ − α_p·(Q/(n_p·s_in{liquid_share(pump)}))^q)"
        step = formula(step.name, equation, step.value, "m")
    yield step._replace(gives="pump_head")


def booster_steps(duty: Boosters) -> Steps:
    how = "the fewest that keep every pipe within its rating, with room for surge"
    yield found("boosters", "boosters", how, lambda: duty.boosters, by="H surge_pressure")


def sizing_steps(duty: PipeChoice, bore: Real) -> Steps:
    """`bore` is that of the pipe whose working is shown, which wear or a route may make another."""
    given = duty.given
    symbol = "D" if not one(duty.diameter) > 0 or one(duty.diameter) == one(bore) else "D_0"
    yield from _catalogue_steps(duty, symbol)
    yield formula("flow", "Q = M_s/C_s", lambda: duty.flow, "m3/s")
    if duty.line.pump_kind.fixes_flow:
        how = "what takes each station from its suction pressure to its limit"
        yield found(
            "most head that the pumps may give", "H_p", how, lambda: summed(duty.solved.available_heads), "m"
        )
    yield formula(_SURPLUS, "ΔH = H_p − H", lambda: summed(duty.solved.available_heads) - duty.head, "m")
    target = "J_in/(ρ_w·g)" if given.has("pressure_gradient") else "i_in"
    proof = {"gradient": "i", "velocity_ratio": "k", "pump": "ΔH"}[duty.solved.basis]
    allowed, model = duty.solved.closed_form_gradient, duty.line.first.model
    if allowed is None or not isinstance(model, Kirichko):
        aims = {"i": f"the loss is {target}", "k": "the velocity ratio is k_in", "ΔH": "no head is left over"}
        how = f"the smallest in which {aims[proof]}, by iteration"
        by = {"i": target, "k": "k_in", "ΔH": ""}[proof]
        step = found("bore", symbol, how, lambda: duty.diameter, "m", by=f"Q {by}")
    else:
        if duty.solved.basis == "pump":
            source = sources.equation(sources.PASTE, 27)
            yield formula("gradient allowed", "i_a = (H_p − H_st)/(k_z·L)", lambda: allowed, "m/m", source)
        else:
            yield formula("gradient allowed", f"i_a = {target}", lambda: allowed, "m/m")
        yield from _paste_bore_steps(model, duty.flow, allowed)
        step = formula("bore", f"{symbol} = max(D_L, D_T)", lambda: duty.diameter, "m")
    yield step._replace(proof=(proof,), gives="diameter")


def _paste_bore_steps(model: Kirichko, flow: Real, gradient: Real) -> Steps:
    bores = model.bores(flow, gradient)

    def paper(number: int) -> str:
        return sources.equation(sources.PASTE, number)

    yield formula(
        "radius with no yield stress", "R_0 = (β·η·Q/(π·ρ_w·g·i_a))^(1/4)", lambda: bores.scale, "m"
    )
    yield formula("parameter of the quartic", "θ = α·τ0/(ρ_w·g·i_a·R_0)", lambda: bores.theta, "", paper(31))
    yield root("the positive root", "y", "y⁴ + θ·y = 1", lambda: bores.root, "", paper(29))
    yield formula("laminar bore", "D_L = 2·R_0/y", lambda: bores.laminar, "m", paper(30))
    equation = "D_T = (0.075·(4·ρ_m·Q/(π·η))^(−1/8)·ρ̄·(4·Q/π)²/(2·g·i_a))^(8/39)"
    yield formula("turbulent bore", equation, lambda: bores.turbulent, "m", paper(18))


def _catalogue_steps(duty: PipeChoice, bore: str) -> Steps:
    way = "down" if duty.solved.basis == "velocity_ratio" else "up"
    how = f"of the next pipe {way} in the catalogue, inside any lining"
    yield found("bore of the catalogue pipe", "pipe_diameter", how, lambda: duty.pipe_diameter, "m", by=bore)
    yield found("catalogue pipe", "pipe", "the one of that bore", lambda: duty.pipe, by="pipe_diameter")
    if not duty.line.route:
        equation = "pipe_velocity = 4·Q/(π·pipe_diameter²)"
        yield formula("velocity in that pipe", equation, lambda: duty.pipe_velocity, "m/s")
    typical, source = "2·(β·η·Q/(π·α·τ0))^(1/3)", sources.equation(sources.PASTE, 20)
    name = "bore of the Bingham regime"
    yield formula(
        f"smallest {name}", f"diameter_min = {typical}/10^(1/3)", lambda: duty.diameter_min, "m", source
    )
    yield formula(
        f"largest {name}", f"diameter_max = {typical}·10^(1/3)", lambda: duty.diameter_max, "m", source
    )
