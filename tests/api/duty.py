"""One sound design, in plain SI."""

SAND = {"solids_density": 2650, "cv": 0.15, "particle_size": 0.2e-3}
LINE = {"diameter": 0.3, "length": 1000, "lift": 10}
CURVE = [[0, 62], [0.15, 58], [0.3, 48], [0.4, 38]]
DESIGN = {**SAND, **LINE, "pump_curve": CURVE, "head_ratio": 0.95}
# With all that the checks need, and passing them.
SIGNED = DESIGN | {
    **{"speed_control": "flow", "flow": 0.24, "max_speed_ratio": 1.2, "pump_efficiency": 0.7},
    **{"suction_head": 3, "npsh_required": 5, "motor_rating": 400e3},
    **{"pressure_rating": 16e5, "closure_time": 60},
}


def without(inputs, *names):
    return {name: value for name, value in inputs.items() if name not in names}
