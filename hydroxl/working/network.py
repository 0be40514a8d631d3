"""The steps that show a network's balance: each branch's flow and loss, and the head on the way to each outlet."""

import numpy as np

from hydroxl.design.networks.question import NetworkResults
from hydroxl.working.line import one
from hydroxl.working.steps import Steps, formula, found, known

# A larger network is shown by its governing branch alone; HT_NETWORK has it branch by branch.
_MOST_LEGS = 12


def network_steps(duty: NetworkResults) -> Steps:
    line, state, tree = duty.solved.line, duty.solved.pressures, duty.solved.route
    is_fed = not duty.solved.is_flow_found
    yield formula("dry solids carried", "M_s = Q·C_s", lambda: duty.throughput, "kg/s")
    yield formula("the pumps' head as a pressure", "P = H·ρ_w·g", lambda: duty.pressure, "Pa")
    yield formula("total dynamic head, in metres of slurry", "tdh = H/ρ̄", lambda: duty.tdh, "m")
    how = "that which the flow needs" if is_fed else "by the curves at that flow; 0 with no pump"
    yield found("head of the pumps that the whole flow passes", "H", how, lambda: duty.head, "m", by="Q")
    flows, losses, lifts, slacks, needs, demands = (
        line.legs(each).ravel()
        for each in (
            state.flows,
            state.losses,
            state.pump_heads,
            state.slack_heads,
            line.outlet_heads,
            state.outflows,
        )
    )
    unused = one(state.unused_head)
    if unused:
        yield found(
            "fall that the flow does not need", "H_u", "what a throttle could take", known(unused), "m"
        )
    terms: dict[int, str] = {-1: ""}
    proof = []
    for leg in np.flatnonzero(flows > 0).tolist() if line.count <= _MOST_LEGS else []:
        place, row = tree.label(leg), tree.rows[leg]
        yield found(f"flow in {place}", f"Q_{row}", "its share at the balance", known(flows[leg]), "m3/s")
        how = "k_z·L·i and its fittings, at that flow"
        yield found(f"head lost in {place}", f"H_f{row}", how, known(losses[leg]), "m", by=f"Q_{row}")
        own = f"H_f{row}"
        if leg >= tree.trunk and lifts[leg]:
            yield found(
                f"head of the pumps of {place}", f"H_b{row}", "by their curve", known(lifts[leg]), "m"
            )
            own += f" − H_b{row}"
        if slacks[leg]:
            yield found(
                f"head lost in slack flow after {place}",
                f"H_v{row}",
                "the fall that is not used",
                known(slacks[leg]),
                "m",
            )
            own += f" + H_v{row}"
        terms[leg] = f"{terms[tree.parents[leg]]}{own} + "
        if demands[leg] > 0:
            how = "ρ̄ times its level above the sump, and its outlet_pressure"
            yield found(
                f"static head at the end of {place}", f"H_st{row}", how, known(needs[leg]), "m", by="ρ̄"
            )
            needed = one(tree.from_sump(losses + slacks - lifts * (np.arange(line.count) >= tree.trunk))[leg])
            name = "head that it needs of the pumps: H at an outlet, and at most H at an offtake"
            equation = f"H_out{row} = {terms[leg]}H_st{row}{' − H_u' if unused else ''}"
            yield formula(name, equation, known(needed + needs[leg] - unused), "m")
            proof.append(f"H_out{row}")
    how = (
        "as given, or the offtakes' sum" if is_fed else "the sum over the outlets, when each needs the head H"
    )
    yield found("flow from the sump", "Q", how, lambda: duty.flow, "m3/s")._replace(proof=(*proof, "H"))
    how = "the flow in the branch that is nearest to deposition, over its area"
    yield found("velocity", "V", how, lambda: duty.velocity, "m/s", by="Q A_D")
    yield formula("velocity ratio", "k = V/V_cr", lambda: duty.velocity_ratio)
