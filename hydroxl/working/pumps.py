"""The steps from a flow `Q` to the head, efficiency and speed of one centrifugal pump."""

from collections.abc import Iterator

from hydroxl.media.pump import Pump, Speed
from hydroxl.physics.arrays import Real
from hydroxl.physics.pumps import PowerCurve
from hydroxl.working import sources
from hydroxl.working.steps import Steps, formula, found

_VISCOUS = "ANSI/HI 9.6.7"
FIT_SOURCE = sources.equation(sources.OPERATING_POINT, 14)


def pump_groups(pump: Pump, flow: Speed, speed: Speed) -> Iterator[Steps]:
    """`flow` and `speed` may take solving for."""
    yield _speed_steps(pump, speed)
    yield _derating_steps(pump)
    yield _duty_steps(pump, flow, speed)
    yield _curve_steps(pump, flow, speed)


def liquid_share(pump: Pump) -> str:
    """A factor for an equation: nothing, unless the pump takes air."""
    return "·(1 − air_share)" if pump.given.has("air_share") else ""


def _speed_steps(pump: Pump, speed: Speed) -> Steps:
    given = pump.given
    yield found(
        "speed of the curve", "curve_speed", "as pump_curve states it", lambda: pump.rpm(lambda: 1.0), "rpm"
    )
    if given.has("pump_speed") and not given.has("speed_ratio"):
        yield formula("speed ratio", "s = pump_speed_in/curve_speed", speed)
    yield formula("pump speed", "pump_speed = s·curve_speed", lambda: pump.rpm(speed), "rpm")
    yield formula("tip speed", "tip_speed = π·D2·pump_speed/60", lambda: pump.tip_speed(speed), "m/s")
    if (impeller := pump.impeller) is not None:
        yield found("impeller diameter", "D2", "as pump_curve states it", lambda: impeller, "m")


def _derating_steps(pump: Pump) -> Steps:
    derating, name = pump.derating, "head ratio for the solids"
    if not derating.is_estimated:
        yield found(name, "HR", "the pump is not derated", lambda: derating.solids_ratio, "", sources.DEFAULT)
    elif derating.by_cave:
        equation = "HR = 1 − 0.0385·Δ·(1 + 4/(1 + Δ))·cw·max(ln(d50/22.7e-6), 0)"
        yield formula(name, equation, lambda: derating.solids_ratio, "", "Cave")
    else:
        how = "by the table of sizes; 0 if it was not measured"
        yield found("share under 75 µm", "X_75", how, lambda: derating.fines)
        scale = "(4.04 + 2.46·min(max((D2 − 0.41)/0.48, 0), 1))·(1.11/D2)^0.9"
        solids = "(1000·d50)^(0.4·(1000·d50)^−0.25)·(Δ/1.65)^0.65·cv/0.15·(1 − X_75)²"
        source = "Wilson, Sellgren and Addie; two constants are recalled"
        yield formula(name, f"HR = 1 − {scale}·{solids}/100", lambda: derating.solids_ratio, "", source)


def _duty_steps(pump: Pump, flow: Speed, speed: Speed) -> Steps:
    given, air = pump.given, liquid_share(pump)
    thick = on_flow = on_efficiency = ""
    if viscous := pump.viscous:
        thick, on_flow, on_efficiency = "·C_H", "·C_Q", "·C_η"
        how = "at the best-efficiency point, over that of water"
        for name, symbol, value in (
            ("viscous correction of flow", "C_Q", lambda: viscous.at(speed()).flow_ratio),
            ("viscous correction of efficiency", "C_η", lambda: viscous.at(speed()).efficiency_ratio),
        ):
            yield found(name, symbol, how, value, "", _VISCOUS, by="ν s")
        yield found(
            "viscous correction of head",
            "C_H",
            "1 − (1 − C_Q)·(flow over best-efficiency flow)^0.75",
            lambda: pump.head_ratio_at(flow(), speed) / (pump.derating.solids_ratio * _liquid(pump)),
            "",
            _VISCOUS,
            by="C_Q Q_p",
        )
    less = air + "·pump_head_factor" * given.has("pump_head_factor")
    factor = f"χ_in{less}" if given.has("pump_factor") and less else f"ρ̄·HR{less}{thick}"
    name = "metres of carrier for a metre on the curve"
    if less or not given.has("pump_factor"):
        yield formula(name, f"χ = {factor}", lambda: 1 / pump.water_head(1.0, flow(), speed))
    whole = formula("head ratio in all", "HR_all = χ/ρ̄", lambda: pump.head_ratio_at(flow(), speed))
    yield whole._replace(gives="head_ratio")
    equation = f"water_flow = Q/(n_p{air}{on_flow})" if air or on_flow else "water_flow = Q/n_p"
    yield formula("one pump's flow, as water", equation, lambda: pump.water_flow(flow(), speed), "m3/s")
    name = "one pump's flow at the speed of the curve"
    yield formula(
        name, "Q_p = water_flow/s", lambda: pump.rated_flow(flow(), speed()), "m3/s", "affinity laws"
    )
    how = "from pump_curve at Q_p, by its efficiency or its power"
    yield found("efficiency on water", "η_w", how, lambda: pump.water_efficiency(flow(), speed), by="Q_p")
    ratio = "ER" if given.has("efficiency_ratio") else f"HR{on_efficiency}"
    yield formula("efficiency on slurry", f"η_m = η_w·{ratio}{air}", lambda: pump.efficiency(flow(), speed))
    yield found(
        "share of the best-efficiency flow",
        "best_efficiency_ratio",
        "Q_p over best_efficiency_flow, or over the flow of the curve's best efficiency",
        lambda: pump.best_efficiency_ratio(flow(), speed),
        by="Q_p",
    )


def _liquid(pump: Pump) -> Real:
    return (1 - pump.given.number("air_share")) * pump.given.number("pump_head_factor")


def _curve_steps(pump: Pump, flow: Speed, speed: Speed) -> Steps:
    curve, given = pump.curve, pump.given

    def head() -> Real:
        return curve.head(pump.rated_flow(flow(), speed()))

    if not isinstance(curve, PowerCurve):
        yield found("head on water", "H_w", "through the points of pump_curve, at Q_p", head, "m", by="Q_p")
        return
    yield formula("head on water", "H_w = γ − α_p·Q_p^q", head, "m", FIT_SOURCE)
    yield from fit_steps(curve, "pump_curve")
    name = "exponent of the pump's curve"
    if given.has("friction_exponent") and not given.has("pump_exponent"):
        yield formula(
            name, "q = 2 − p", lambda: curve.exponent, "", sources.equation(sources.OPERATING_POINT, 4)
        )
    elif pump.table:
        yield found(name, "q", "the one that fits pump_curve best", lambda: curve.exponent)
    else:
        yield found(name, "q", "a parabola", lambda: curve.exponent, "", sources.DEFAULT)


def fit_steps(curve: PowerCurve, table: str) -> Steps:
    how = f"least squares of the head in {table} on its flow^q"
    yield found("shut-off head", "γ", how, lambda: curve.shutoff_head, "m", FIT_SOURCE, by="q")
    yield found("coefficient of the curve", "α_p", how, lambda: curve.coefficient, "", FIT_SOURCE, by="q")
