"""The steps from a pipe's gradient to what the whole line demands, and to its power and pressures."""

from collections.abc import Iterator
from math import isclose

import numpy as np

from hydroxl.design.results import LineResults, PipeResults
from hydroxl.lines.along import spread, total
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.line import Line
from hydroxl.lines.route import Route
from hydroxl.lines.stations import summed
from hydroxl.media.air import atmospheric_pressure
from hydroxl.physics.arrays import Real, absolute
from hydroxl.working.pumps import pump_groups
from hydroxl.working.steps import Steps, formula, found, known

# A longer route is given as its sums alone; HT_PROFILE has it station by station.
MOST_LEGS = 12


def one(value: Real) -> Real:
    """One case's value, without the axes that a route gives it."""
    return np.float64(np.asarray(value).item())


def friction_steps(duty: PipeResults) -> Steps:
    given, line = duty.given, duty.line
    if given.has("velocity") and line.count > 1:
        yield found(
            "flow", "Q", "V_in times the area of the first pipe", lambda: duty.flow, "m3/s", by="V_in"
        )
    yield formula("flow", "Q = V·A_D" if given.has("velocity") else "Q = M_s/C_s", lambda: duty.flow, "m3/s")
    yield formula("velocity", "V = Q/A_D", lambda: duty.velocity, "m/s")
    yield formula("dry solids carried", "M_s = Q·C_s", lambda: duty.throughput, "kg/s")
    equation = "water_per_tonne = 1000·(1 − cv)/C_s"
    yield formula("carrier for a tonne of solids", equation, lambda: duty.water_per_tonne, "m3/t")
    yield formula("critical flow", "Q_cr = V_cr·A_D", lambda: duty.critical_flow, "m3/s")
    yield formula("velocity ratio", "k = V/V_cr", lambda: duty.velocity_ratio)
    how = "by V against the critical velocity, and for a paste by its transition"
    yield found("regime", "regime", how, lambda: duty.regime, by="V V_cr")
    gradient = "i_av" if line.count > 1 else "i"
    yield formula(
        "friction loss as a pressure", f"J = {gradient}·ρ_w·g", lambda: duty.pressure_gradient, "Pa/m"
    )
    if line.count > 1:
        name, how = "friction loss over the line", "each row's loss, averaged by its length"
        yield found(name, "i_av", how, lambda: duty.gradient, "m/m", by="i")._replace(gives="gradient")


def line_groups(duty: LineResults) -> Iterator[Steps]:
    yield _head_steps(duty)
    yield _power_steps(duty)
    yield _pressure_steps(duty)
    yield _supply_steps(duty)
    # The pump's steps are written for the sump's flow and slurry.
    if duty.line.pump_kind.follows_curve and duty.line.has_one_flow:
        first = duty.first_pump
        yield from pump_groups(first.pump, lambda: first.flow, first.speed)


def _head_steps(duty: LineResults) -> Steps:
    given, line = duty.given, duty.line
    yield formula("pressure that the line demands", "P = H·ρ_w·g", lambda: duty.pressure, "Pa")
    yield formula("total dynamic head, in metres of slurry", "tdh = H/ρ̄", lambda: duty.tdh, "m")
    name = "head that the line demands"
    if duty.slurry.carrier.is_gas:
        how = (
            "friction, lift and acceleration, integrated along the line as the gas expands; i is the inlet's"
        )
        yield found(name, "H", how, lambda: duty.head, "m", by="i k_z L Z")
        return
    ends = ["ρ̄·Z"]
    if not line.route:
        rise = "Z" + " + extra_lift" * given.has("extra_lift") + " − sump_level" * line.intake.has_level
        ends = ["ρ̄·Z" if rise == "Z" else f"ρ̄·({rise})"]
    ends[0] += " − sump_pressure/(ρ_w·g)" * given.has("sump_pressure")
    ends += ["(ρ̄ − 1)·digging_depth"] if given.has("digging_depth") else []
    ends += ["P_out/(ρ_w·g)"] if given.has("outlet_pressure") else []
    yield formula("static head", f"H_st = {' + '.join(ends)}", lambda: line.static_head, "m")
    if line.route:
        yield from _route_steps(duty, line, line.route)
    flowing = duty.solved.flowing.settled()
    length = "(L + extra_length)" if given.has("extra_length") and not line.route else "L"
    yield formula("head lost to friction", f"H_f = k_z·{length}·i", lambda: flowing.friction_heads, "m")
    yield formula("head lost in fittings", "H_k = K_f·ρ̄·V²/(2·g)", lambda: flowing.fitting_heads, "m")
    parts = "H_f + H_st" if line.fittings is None else "H_f + H_k + H_st"
    if line.has_lag:
        how = "Δ·(c − cv) times the lift, where the grains lag by w·(1 − c)^n and so hold up at c"
        source = "Richardson and Zaki"
        yield found(
            "weight of the grains held in risers",
            "H_r",
            how,
            lambda: total(flowing.lag_heads),
            "m",
            source,
            by="Δ cv w V",
        )
        parts += " + H_r"
    to_outlet = one(total(flowing.losses) + line.static_head)
    if line.route and absolute(one(duty.head) - to_outlet) > 1e-6 + 1e-9 * absolute(to_outlet):
        yield from _governing_point_steps(duty, line.route, name)
    else:
        yield formula(name, f"H = {parts}", lambda: duty.head, "m")


def _governing_point_steps(duty: LineResults, route: Route, name: str) -> Steps:
    """For a head that is set by a summit or a booster's suction, and not by the outlet."""
    solved, line = duty.solved, duty.line
    heads = line.legs(solved.flowing.heads)[:, 0, 0]
    needed = heads + (line.floors / line.weight)[:, 0, 0]
    given_before = np.cumsum([one(head) for head in solved.station_heads])[
        line.last_passed(line.pump_nodes) - 1
    ]
    leg = line.pump_nodes[0] + int(np.argmin(abs(given_before - needed[1:])[line.pump_nodes[0] :]))
    place, node = f"the end of {route.label(leg)}", leg + 1
    static = one(line.static_heads[node])
    how = "each k_z·L·i and K·ρ̄·V²/(2·g) as far as there"
    yield found(
        f"head lost up to {place}, which governs", "H_g1", how, known(heads[node] - static), "m", by="H_f"
    )
    yield found("static head there", "H_g2", "ρ̄ times its level above the sump", known(static), "m", by="ρ̄")
    how = "the vapour's, or min_line_pressure, or the outlet's"
    yield found("least gauge pressure there", "P_g", how, known(one(line.floors[node])), "Pa")
    equation = "H = H_g1 + H_g2 + P_g/(ρ_w·g)"
    if not isclose(beyond := one(duty.head) - given_before[leg], 0, abs_tol=1e-9):
        how = "their share of the head, or what their own spans need"
        yield found("head of the stations beyond it", "H_g3", how, known(beyond), "m")
        equation += " + H_g3"
    yield formula(name, equation, lambda: duty.head, "m")


def _route_steps(duty: LineResults, line: Line, route: Route) -> Steps:
    yield found("length", "L", f"the sum over {route.name}", lambda: line.length, "m")
    how = "from the sump's surface to the outlet"
    yield found("lift", "Z", how, lambda: total(line.lifts) - line.intake.submergence, "m")
    if line.count == 1:
        yield found(
            "fittings' coefficients", "K_f", f"of {route.label(0)}", lambda: total(line.fittings or 0.0)
        )
        return
    flowing = duty.solved.flowing.settled()
    pipes = np.count_nonzero(route.lengths)
    if pipes <= MOST_LEGS:
        yield from _leg_steps(flowing, route)
        return
    how = "each row's sum of K times ρ̄·V²/(2·g), at its own velocity"
    yield found("head lost in fittings", "H_k", how, lambda: total(flowing.fitting_heads), "m", by="ρ̄ Q")
    how = f"k_z·L·i, summed over {pipes:,} pipes; each i is found as above"
    yield found("head lost to friction", "H_f", how, lambda: total(flowing.friction_heads), "m", by="i")


def _leg_steps(flowing: Flowing, route: Route) -> Steps:
    line = flowing.line
    in_pipes, in_fittings = [], []
    for leg in range(line.count):

        def of(values: Real, leg: int = leg) -> Real:
            return one(spread(values, line.count)[leg])

        # A survey's row may be both a pipe and a valve.
        place, n = route.label(leg), f"{route.rows[leg]}{'' if route.lengths[leg] else 'v'}"
        bore = of(line.each(lambda run: run.pipe.diameter))
        yield found(f"bore in {place}", f"D_{n}", "of that row's pipe", known(bore), "m")
        velocity = known(of(flowing.flows / line.areas))
        yield formula(f"velocity in {place}", f"V_{n} = 4·Q/(π·D_{n}²)", velocity, "m/s")
        if route.lengths[leg]:
            how, gradient = f"as i, at V_{n} in that row's pipe", known(of(flowing.gradients))
            yield found(f"friction loss in {place}", f"i_{n}", how, gradient, "m/m", by=f"i V_{n}")
            in_pipes.append(f"{of(line.equivalent_lengths):.12g}·i_{n}")
        if line.fittings is not None and of(line.fittings):
            in_fittings.append(f"{of(line.fittings):.12g}·V_{n}²")
    equation = f"H_f = {' + '.join(in_pipes)}"
    yield formula("head lost to friction: each k_z·L·i", equation, lambda: total(flowing.friction_heads), "m")
    equation = f"H_k = ρ̄·({' + '.join(in_fittings) or 0})/(2·g)"
    yield formula("head lost in fittings: each K·V²", equation, lambda: total(flowing.fitting_heads), "m")


def _supply_steps(duty: LineResults) -> Steps:
    pumping, name = duty.solved.pumping, "head that the pumps give"

    def offered() -> Real:
        return summed(duty.solved.pump_heads)

    if not pumping.kind.is_pumped:
        yield found(name, "H_p", "there is no pump", offered, "m")
    elif pumping.kind.fixes_flow:
        yield found(name, "H_p", "a displacement pump gives what is demanded", lambda: duty.head, "m", by="H")
    elif duty.solved.has_like_pumps:
        yield formula(name, "H_p = n_s·χ·s²·H_w", offered, "m")
    else:
        yield found(
            name, "H_p", "the sum over the stations; the first's is stages·χ·s²·H_w", offered, "m", by="χ H_w"
        )
    how = "the sum over the stations"
    yield found("pumps in series", "n_s", how, lambda: pumping.stages)


def _power_steps(duty: LineResults) -> Steps:
    pumping = duty.solved.pumping
    yield formula("hydraulic power", "W_h = P·Q", lambda: duty.hydraulic_power, "W")
    if pumping.kind.fixes_flow:
        yield formula("efficiency", "η_m = η_w", lambda: duty.efficiency)
    name = "motor power of one pump, with its reserve"
    if duty.solved.has_like_pumps:
        yield formula("shaft power", "W_s = W_h/η_m", lambda: duty.shaft_power, "W")
    else:
        how = "each station's hydraulic power over its own efficiency, summed"
        yield found("shaft power", "W_s", how, lambda: duty.shaft_power, "W", by="W_h η_m")
        yield formula("efficiency of all", "η_all = W_h/W_s", lambda: duty.efficiency)._replace(
            gives="efficiency"
        )
    if len(pumping.stations) == 1 or (duty.solved.has_like_pumps and pumping.kind.follows_curve):
        yield formula(name, "W_m = W_s/(max(n_s, 1)·n_p)·(1 + motor_reserve)", lambda: duty.motor_power, "W")
    else:
        yield found(
            name, "W_m", "of the pump that takes most", lambda: duty.motor_power, "W", by="W_s motor_reserve"
        )
    how = "the next rating at or above W_m"
    yield found("standard motor", "standard_motor", how, lambda: duty.standard_motor, "W", by="W_m")
    if duty.solved.has_like_pumps:
        equation = "water_head = H/(max(n_s, 1)·χ)"
        yield formula("one pump's head, as water", equation, lambda: duty.water_head, "m")
    equation = "specific_energy = power/(M_s·L)"
    yield formula("specific energy", equation, lambda: duty.specific_energy, "J/kg/m")
    basis = "W_h" if one(duty.power) == one(duty.hydraulic_power) else "W_s"
    yield formula("power", f"power = {basis}", lambda: duty.power, "W")


def _pressure_steps(duty: LineResults) -> Steps:
    for output, how, by in (
        ("max_pressure", "the highest along the line, worked back from the outlet", "P"),
        ("min_pressure", "the lowest along the line, worked back from the outlet", "P"),
        ("shut_in_pressure", "the line full and blocked, with any centrifugal pumps at shut-off", "ρ_m"),
        (
            "peak_pressure",
            "running with surge, or stopped with its overshoot, wherever it is greatest",
            _ENVELOPE,
        ),
    ):
        value = (lambda name: lambda: getattr(duty, name))(output)
        yield found(output.replace("_", " "), output, how, value, "Pa", by=by)
    yield from _suction_steps(duty)
    yield from _surge_steps(duty)
    name = "pressure that restarts the paste"
    if duty.line.route or any(map(duty.given.has, _CHANGE_A_RESTART)):
        how = "4·τ0·L/D and the static pressure, summed as far as the point that needs most"
        yield found(name, "restart_pressure", how, lambda: duty.restart_pressure, "Pa", by="τ0 L H_st")
    else:
        equation = "restart_pressure = max(4·τ0·L/D + ρ_w·g·H_st, 0)"
        yield formula(name, equation, lambda: duty.restart_pressure, "Pa")


_CHANGE_A_RESTART = (
    "digging_depth",
    "suction_head",
    "rested_yield_stress",
    "extra_length",
    "sump_pressure",
    "gland_flow",
)
_ENVELOPE = "max_pressure surge_pressure shut_in_pressure"


def _suction_steps(duty: LineResults) -> Steps:
    given, line = duty.given, duty.line
    name = "NPSH available"
    if given.has("altitude"):
        equation = "P_air = 101325·(1 − 2.25577e-5·altitude)^5.25588"
        yield formula(
            "pressure of the air", equation, lambda: atmospheric_pressure(given), "Pa", "standard atmosphere"
        )
    if line.pump_nodes != [0] or line.intake.has_level or not line.has_one_flow:
        how = "the suction pressure over the vapour's, at the pump that has least"
        yield found(
            name, "npsh_available", how, lambda: duty.npsh_available, "m", by="P_air P_v H suction_loss"
        )
    elif not given.has("npsh_available"):
        dredged = " − (1 − 1/ρ̄)·digging_depth" if given.has("digging_depth") else ""
        sump = " + sump_pressure" * given.has("sump_pressure")
        equation = f"npsh_available = (P_air{sump} − P_v)/(ρ_m·g) + suction_head − suction_loss{dredged}"
        yield formula(name, equation, lambda: duty.npsh_available, "m")
    name = "NPSH required"
    if not line.pump_kind.follows_curve or not duty.solved.pumping.are_alike:
        yield found(name, "npsh_required", "of the pump that needs most", lambda: duty.npsh_required, "m")
    elif given.has("npsh_required"):
        yield formula(name, "npsh_required = npsh_required_in·max(s, 1)²", lambda: duty.npsh_required, "m")
    else:
        yield found(
            name,
            "npsh_required",
            "from pump_curve at Q_p, times s²",
            lambda: duty.npsh_required,
            "m",
            by="Q_p",
        )


def _surge_steps(duty: LineResults) -> Steps:
    line, name = duty.line, "surge"
    if line.count > 1 or not line.has_one_flow or duty.given.has("extra_length"):
        how = "Korteweg's, in the pipe whose surge is greatest"
        yield found("wave speed", "c", how, lambda: duty.wave_speed, "m/s", by="ρ_m cv")
        how = "ρ_m·c·V where that is greatest, or less if the stop outlasts the wave's round trip"
        yield found(
            name, "surge_pressure", how, lambda: duty.surge_pressure, "Pa", "Joukowsky; Michaud", by="c Q"
        )
        return
    pipe = line.first.pipe
    how = "D over the wall's modulus and thickness; 0 if the thickness is not known"
    yield found(
        "compliance of the wall", "C_p", how, lambda: pipe.wall.compliance(pipe.diameter), "1/Pa", by="D"
    )
    equation = "c = 1/√(ρ_m·((1 − cv)/2.2e9 + C_p))"
    yield formula("wave speed", equation, lambda: duty.wave_speed, "m/s", "Korteweg")
    rise, source = "ρ_m·c·V", "Joukowsky"
    if duty.given.has("closure_time"):
        rise, source = f"min({rise}, 2·ρ_m·L·V/closure_time)", "Joukowsky; Michaud"
    yield formula(name, f"surge_pressure = {rise}", lambda: duty.surge_pressure, "Pa", source)
