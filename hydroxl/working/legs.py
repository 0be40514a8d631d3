"""The steps of a line whose legs differ in what they hold, or run part-full: each leg's share of the head."""

from hydroxl.design.results import LineResults
from hydroxl.lines.along import of_leg, total
from hydroxl.lines.part_full import ChannelRun
from hydroxl.physics.arrays import Real
from hydroxl.working.line import MOST_LEGS, one
from hydroxl.working.steps import Steps, formula, found, known


def leg_by_leg_steps(duty: LineResults) -> Steps:
    """They take the place of the steps that have one flow and one slurry."""
    solved, line, route = duty.solved, duty.line, duty.line.route
    flowing = solved.flowing
    losses, columns = [], []
    for leg in range(line.count if line.count <= MOST_LEGS else 0):

        def of(values: Real, leg: int = leg) -> Real:
            return one(of_leg(values, leg))

        place, n = route.label(leg) if route else "the pipe", leg + 1
        how = "Q, and any water that has joined it"
        yield found(f"flow in leg {n}, of {place}", f"Q_{n}", how, known(of(flowing.flows)), "m3/s", by="Q")
        how = "1 in a slug of water; else the sump's, thinned by the water that has joined"
        yield found("its relative density", f"ρ̄_{n}", how, known(of(line.relative_densities)), by=f"ρ̄ Q_{n}")
        how = (
            "just what it falls"
            if line.is_part_full
            else "as HT_GRADIENT gives it at that flow and concentration"
        )
        yield found("its friction loss", f"i_{n}", how, known(of(flowing.gradients)), "m/m", by=f"ρ̄_{n}")
        losses.append(f"{of(line.equivalent_lengths):.12g}·i_{n}")
        columns.append(f"ρ̄_{n}")
    if losses:
        yield formula(
            "head lost to friction", f"H_f = {' + '.join(losses)}", lambda: total(flowing.friction_heads), "m"
        )
    how = f"k_z·L·i, summed over {line.count:,} legs, which HT_PROFILE lists"
    yield found("head lost to friction", "H_f", how, lambda: total(flowing.friction_heads), "m")
    how = "each leg's sum of K times ρ̄·V²/(2·g)"
    yield found("head lost in fittings", "H_k", how, lambda: total(flowing.fitting_heads), "m")
    how = "each leg's relative density times its lift, and the pressures at the ends"
    yield found("static head", "H_st", how, lambda: line.static_head, "m", by=" ".join(columns))
    how = "in the leg that is nearest to deposition"
    yield found("velocity", "V", how, lambda: duty.velocity, "m/s", by="Q")
    yield found("friction loss", "i", "averaged over the length", lambda: duty.gradient, "m/m", by="H_f")
    yield found("critical flow", "Q_cr", how, lambda: duty.critical_flow, "m3/s", by="V_cr")
    if not isinstance(line.first, ChannelRun):
        how = "there, as HT_VCRIT gives it at that concentration"
        yield found("critical velocity", "V_cr", how, lambda: duty.critical_velocity, "m/s")
        how = "each station's head over the relative density that it pumps"
        yield found("total dynamic head", "tdh", how, lambda: duty.tdh, "m", by="H")
        how = "of the first station, on what reaches it"
        yield found("head ratio", "HR_all", how, lambda: duty.head_ratio)._replace(gives="head_ratio")
        how = "each station's pressure times its own flow"
        yield found("hydraulic power", "W_h", how, lambda: duty.hydraulic_power, "W", by="H")
        return
    how = "at which V = √(8·g·R_h·S/f), with f on 4·R_h"
    yield found(
        "depth over bore",
        "slack_depth_ratio",
        how.replace(" = ", " is "),
        lambda: duty.slack_depth_ratio,
        by="Q",
    )
    how = "the larger of 1.833·√(8·g·R_h·Δm)·(d85/R_h)^0.158 and 2·√(6.4·g·d_max·Δm/f)"
    source = "Abulnaga; Green"
    yield found(
        "critical velocity",
        "V_cr",
        how,
        lambda: duty.critical_velocity,
        "m/s",
        source,
        by="slack_depth_ratio",
    )
