"""The steps from the inputs to the properties of the carrier, the solids and the mixture."""

from collections.abc import Callable, Iterator

from hydroxl.cases.given import Given
from hydroxl.media.carrier import Carrier
from hydroxl.media.slurry import Slurry
from hydroxl.media.solids import Solids
from hydroxl.physics import settling
from hydroxl.physics.arrays import Real
from hydroxl.working.steps import Step, Steps, Value, formula, found

_BY_TABLE = "the table of sizes"


def slurry_groups(slurry: Slurry) -> Iterator[Steps]:
    yield carrier_steps(slurry.carrier)
    yield solids_steps(slurry.solids)
    yield _mixture_steps(slurry)
    yield _fraction_steps(slurry)
    yield _rheology_steps(slurry)


def carrier_steps(carrier: Carrier) -> Steps:
    name = carrier.given.text("carrier")
    density, viscosity = "IAPWS-IF97", "IAPWS 2008"
    if carrier.is_gas:
        density = viscosity = "CoolProp"
    elif name != "water":
        density, viscosity = (f"{fresh}; Sharqawy, Lienhard and Zubair" for fresh in (density, viscosity))
    how = f"of {name} at T and P_w"
    yield found("carrier density", "ρ_w", how, lambda: carrier.density, "kg/m3", density, by="T P_w")
    yield found("carrier viscosity", "μ", how, lambda: carrier.viscosity, "Pa*s", viscosity, by="T P_w")
    yield formula("kinematic viscosity", "ν = μ/ρ_w", lambda: carrier.kinematic_viscosity, "m2/s")
    yield found(
        "vapour pressure", "P_v", "of water at T", lambda: carrier.vapour_pressure, "Pa", "IAPWS-IF97", by="T"
    )


def solids_steps(solids: Solids) -> Steps:
    yield found("solids density", "ρ_s", "mass over volume of the minerals", lambda: solids.density, "kg/m3")
    yield formula("submerged specific gravity", "Δ = ρ_s/ρ_w − 1", lambda: solids.submerged_sg)
    if solids.is_graded:
        how = (
            "at most the finest sieve"
            if solids.is_finer_than_sieves
            else f"where half passes, in {_BY_TABLE}"
        )
        yield found("median size", "d50", how, lambda: solids.d50_at_most, "m")
        yield found("85 % size", "d85", f"where 85 % passes, in {_BY_TABLE}", lambda: solids.d85, "m")
    else:
        yield found(
            "median size", "d50", "guessed from p80; see the status", lambda: solids.d50, "m", by="p80"
        )
        how = "on the log-normal curve through d50 and p80"
        yield found("85 % size", "d85", how, lambda: solids.d85, "m", by="d50 p80")
    yield settling_step(
        "settling velocity", "w", "d50", "Δ", _shape(solids.given), lambda: solids.settling_velocity
    )


def _shape(given: Given) -> str:
    return given.text("particle_shape" if "particle_shape" in given.quantities else "shape")


def settling_step(name: str, symbol: str, size: str, submerged_sg: str, shape: str, value: Value) -> Step:
    """Of a lone grain, whose size and submerged specific gravity have these symbols."""
    weight = f"{submerged_sg}·g·{size}"
    if shape == "sphere":
        cubed = f"({weight}³/ν²)"
        drag = f"432/{cubed}·(1 + 0.022·{cubed})^0.54 + 0.47·(1 − exp(−0.15·{cubed}^0.15))"
        return formula(name, f"{symbol} = √(4·{weight}/(3·({drag})))", value, "m/s", "Cheng")
    equation = f"{symbol} = {weight}²/(18·ν + √(0.75·{weight}³))"
    return formula(name, equation, value, "m/s", "Ferguson and Church")


def hindrance_step(symbol: str, fall: str, size: str, reynolds: Callable[[], Real]) -> Step:
    inertia = f"0.175·({fall}·{size}/ν)^0.75"
    return formula(
        "exponent of hindered settling",
        f"{symbol} = (4.7 + 2.35·{inertia})/(1 + {inertia})",
        lambda: settling.hindrance_exponent(reynolds()),
        source="Rowe",
    )


def hindered_step(name: str, symbol: str, fall: str, exponent: str, value: Value) -> Step:
    return formula(name, f"{symbol} = {fall}·(1 − cv)^{exponent}", value, "m/s", "Richardson and Zaki")


def _mixture_steps(slurry: Slurry) -> Steps:
    yield formula("relative density", "ρ̄ = ρ_m/ρ_w", lambda: slurry.relative_density)
    if slurry.is_clear:
        yield formula("slurry density, with no solids", "ρ_m = ρ_w", lambda: slurry.density, "kg/m3")
        yield found("solids by volume", "cv", "there are no solids", lambda: slurry.cv)
        yield found(
            "solids in a cubic metre", "C_s", "there are none", lambda: slurry.solids_per_volume, "kg/m3"
        )
        return
    by_mass = slurry.given.has("cw")
    equation = "cv = cw·ρ_w/(cw·ρ_w + (1 − cw)·ρ_s)" if by_mass else "cv = (ρ_m − ρ_w)/(ρ_s − ρ_w)"
    yield formula("solids by volume", equation, lambda: slurry.cv)
    yield formula("slurry density", "ρ_m = ρ_w + cv·(ρ_s − ρ_w)", lambda: slurry.density, "kg/m3")
    yield formula("solids in a cubic metre", "C_s = cv·ρ_s", lambda: slurry.solids_per_volume, "kg/m3")
    yield formula("solids by mass", "cw = C_s/ρ_m", lambda: slurry.cw)


def _fraction_steps(slurry: Slurry) -> Steps:
    fractions, given = slurry.fractions, slurry.given
    if any(map(given.has, ("fine_share", "medium_share", "coarse_share"))):
        hows, by = ["not given beside the others, so none"] * 3, ""
    else:
        graded = slurry.solids.is_graded
        basis, by = (f"by {_BY_TABLE}", "") if graded else ("of one octave of sizes about d50", "d50")
        classes = "below 0.15 mm, unless it settles as fast as that sand", "from there to 2 mm", "above 2 mm"
        hows = [f"the mass {limits}, {basis}" for limits in classes]
    yield found("fine share", "R1", hows[0], lambda: fractions.shares[0], by=by)
    yield found("medium share", "R2", hows[1], lambda: fractions.shares[1], by=by)
    yield found("coarse share", "R3", hows[2], lambda: fractions.shares[2], by=by)
    how = "the medium fraction's mean size by mass; 2 mm if it is empty"
    yield found("medium size", "d2", how, lambda: fractions.medium.size, "m", by=by)


def _rheology_steps(slurry: Slurry) -> Steps:
    how = "from the rheology table at this concentration, straight in its logarithm"
    if not slurry.given.has("rheology"):
        yield found("yield stress", "τ0", "none is given", lambda: slurry.yield_stress, "Pa")
        return
    yield found("yield stress", "τ0", how, lambda: slurry.yield_stress, "Pa", by="cv cw ρ_m")
    yield found("plastic viscosity", "η", how, lambda: slurry.plastic_viscosity, "Pa*s", by="cv cw ρ_m")
