"""The outputs of the case functions."""

from collections.abc import Sequence
from dataclasses import replace

from hydroxl.cases.quantity import Quantity, by_name

# fmt: off
# Every function of a pipe or a line gives these when they are asked for by name.
METHOD_OUTPUTS: tuple[Quantity, ...] = (
    Quantity("model_reason", "", "Why that model was used", is_text=True),
    Quantity("critical_model", "", "The method used for the critical velocity", is_text=True),
    Quantity("critical_reason", "", "Why that method was used", is_text=True),
    Quantity("lowest_critical_velocity", "m/s", "The lowest critical velocity by a method within its range"),
    Quantity("highest_critical_velocity", "m/s", "The highest critical velocity by a method within its range"),
)
OF_A_FLUSH = by_name((
    Quantity("flush_flow", "m3/s", "The least flow as a flush passes; 0 if the line stalls"),
    Quantity("flush_tdh", "m", "The greatest head of any station in a flush, in metres of what it pumps"),
    Quantity("flush_motor_power", "W", "The greatest motor_power in a flush"),
    Quantity("flush_max_pressure", "Pa", "The highest steady pressure in a flush"),
    Quantity("flush_slack_length", "m", "The greatest slack_length in a flush"),
))
OUTPUTS = by_name((
    Quantity("model", "", "The model used", is_text=True),
    Quantity("flow", "m3/s", "Slurry flow"),
    Quantity("velocity", "m/s", "Mean velocity, in the section nearest to deposition"),
    Quantity("head", "m", "Head that the line demands of all its pumps, in metres of carrier", is_head=True),
    Quantity("pressure", "Pa", "That head as a pressure"),
    Quantity("gradient", "m/m", "Friction loss in metres of carrier per metre, averaged over any sections"),
    Quantity("pressure_gradient", "Pa/m", "That loss as a pressure"),
    Quantity("friction_factor", "", "Darcy factor: the carrier's, or a paste's own"),
    Quantity("reynolds", "", "Reynolds number: the carrier's, or a paste's own"),
    Quantity("regime", "", "The kind of flow", is_text=True),
    Quantity("critical_velocity", "m/s", "Deposition velocity; for a paste, at least its transition to turbulence"),
    Quantity("critical_flow", "m3/s", "Flow at the critical velocity"),
    Quantity("velocity_ratio", "", "Velocity over critical velocity, k", optional=True),
    Quantity("governing_section", "", "Number of the section nearest to deposition"),
    Quantity("unstable_flow", "m3/s", "The smaller root of the balance; below it the flow collapses", optional=True),
    Quantity("max_length", "m", "The longest line on which the pump still finds a balance, deposition aside",
             optional=True),
    Quantity("throughput", "kg/s", "Dry solids carried"),
    Quantity("water_per_tonne", "m3/t", "Carrier used for each tonne of dry solids", optional=True),
    Quantity("power", "W", "shaft_power if the pump's efficiency is known, else hydraulic_power"),
    Quantity("hydraulic_power", "W", "Pressure times flow"),
    Quantity("shaft_power", "W", "Power at the shafts of all the pumps"),
    Quantity("motor_power", "W", "Shaft power of one pump, plus motor_reserve"),
    Quantity("standard_motor", "W", "The next standard rating at or above motor_power"),
    Quantity("specific_energy", "J/kg/m", "power over throughput and length; ask for [kWh/t/km]", optional=True),
    Quantity("efficiency", "", "Pump efficiency on slurry"),
    Quantity("head_ratio", "", "Pump head on slurry over head on water"),
    Quantity("npsh_available", "m", "Net positive suction head at the pump that has least, in metres of slurry"),
    Quantity("npsh_required", "m", "Net positive suction head that the pump needs"),
    Quantity("pump_head", "m", "Head that all the pumps give at this flow, in metres of carrier", is_head=True),
    Quantity("required_speed_ratio", "", "The speed_ratio at which the pumps give this flow"),
    Quantity("speed_ratio", "", "Speed of the pumps over that of their curve, as given or as speed_control sets it"),
    Quantity("max_pressure", "Pa", "Highest steady gauge pressure in the line"),
    Quantity("min_pressure", "Pa", "Lowest steady gauge pressure in the line"),
    Quantity("wave_speed", "m/s", "Speed of a surge wave, where the surge is greatest"),
    Quantity("surge_pressure", "Pa", "The rise as the flow stops, where it is greatest: Joukowsky's or Michaud's"),
    Quantity("restart_pressure", "Pa", "Pressure that sets a rested paste moving: 4·τ0·L/D plus lift"),
    Quantity("tdh", "m", "Total dynamic head of all the pumps, in metres of slurry"),
    Quantity("pump_tdh", "m", "pump_head in metres of slurry"),
    Quantity("water_head", "m", "Head to look up on the maker's water curve, for one pump of the first station"),
    Quantity("water_flow", "m3/s", "Flow to look up there"),
    Quantity("pump_speed", "rpm", "Speed of that pump"),
    Quantity("tip_speed", "m/s", "Speed of its impeller's rim"),
    Quantity("best_efficiency_ratio", "", "Its flow over its best-efficiency flow at that speed", optional=True),
    Quantity("shut_in_pressure", "Pa", "Highest gauge pressure when full and blocked, any centrifugal pumps running"),
    Quantity("peak_pressure", "Pa", "The highest pressure as the flow is stopped, surge included"),
    Quantity("required_back_pressure", "Pa", "The least outlet_pressure that keeps the line full at this flow"),
    Quantity("slack_length", "m", "Length of pipe that runs part-full"),
    Quantity("slack_velocity", "m/s", "The true velocity where a pipe runs part-full, at its fastest", optional=True),
    Quantity("slack_depth_ratio", "", "The depth of that flow over the bore", optional=True),
    Quantity("slack_froude", "", "Its Froude number", optional=True),
    Quantity("delivered_flow", "m3/s", "Flow at the outlet, with any water that has joined it"),
    Quantity("delivered_cv", "", "Solids by volume there"),
    Quantity("delivered_cw", "", "Solids by mass there"),
    Quantity("free_fall", "m", "Height through which the slurry falls in a pipe that is not full"),
))
# fmt: on

FRICTION = ("gradient", "pressure_gradient", "friction_factor", "reynolds", "regime")
DEPOSITION = ("critical_velocity", "critical_flow", "velocity_ratio")
POWER = ("power", "hydraulic_power", "shaft_power", "motor_power", "standard_motor", "specific_energy")
LINE = (
    *(
        "head",
        "pressure",
        *FRICTION,
        *DEPOSITION,
        "governing_section",
        "throughput",
        "water_per_tonne",
        *POWER,
    ),
    *("efficiency", "head_ratio", "npsh_available", "npsh_required"),
    *("max_pressure", "min_pressure", "wave_speed", "surge_pressure", "restart_pressure"),
)
PUMPING = ("tdh", "water_head", "water_flow", "pump_speed", "tip_speed", "best_efficiency_ratio")
# "all" gives these only if one of those inputs shows that a pump is in question.
OF_A_PUMP = ("water_head", "water_flow")
PUMP_DESCRIPTIONS = frozenset((
    "pump_curve", "pump_shutoff_head", "impeller_diameter", "head_ratio", "pump_factor", "air_share", "pump_speed",
))  # fmt: skip
# What every function of a whole line gives by name.
OF_A_LINE: tuple[str | Quantity, ...] = (
    *("speed_ratio", "delivered_flow", "delivered_cv", "delivered_cw"),
    *("slack_velocity", "slack_depth_ratio", "slack_froude"),
    *OF_A_FLUSH.values(),
    *(Quantity(f"{name}_at", "m", "The chainage of the front that gives it") for name in OF_A_FLUSH),
)
ENVELOPE = ("shut_in_pressure", "peak_pressure")
SLACK = ("required_back_pressure", "slack_length", "free_fall")


def outputs(
    *items: str | Quantity, appended: tuple[str | Quantity, ...] = (), named: Sequence[str | Quantity] = ()
) -> dict[str, Quantity]:
    """Shared outputs by name and a question's own, in order, and then `model`.

    "all" gives those `appended` after `status`, and only to a formula with an input that 0.1.0 lacked. It never
    gives those `named`, which is where every new output goes.
    """
    listed = (*items, "model", *appended)
    quantities = [
        OUTPUTS[item] if isinstance(item, str) else item for item in (*listed, *METHOD_OUTPUTS, *named)
    ]
    own = by_name(quantities[: len(listed)])
    return by_name(
        own.values(),
        (replace(each, is_in_all=False) for each in quantities[len(listed) :] if each.name not in own),
    )
