"""Coarse grains lag the liquid up a riser, so the column there is heavier than the slurry that is delivered."""

from hydroxl.lines.runs import Run
from hydroxl.models.base import SettlingModel
from hydroxl.physics import settling
from hydroxl.physics.arrays import ZERO, Real, anywhere, where
from hydroxl.physics.ramps import ramp

# In metres. Finer grains lag too little to count, and the allowance comes in smoothly between these.
_SLIGHT, _COARSE = 1e-3, 2e-3


def has_lag(run: Run) -> bool:
    given, slurry = run.given, run.slurry
    if not (given.has("angle") and isinstance(run.model, SettlingModel)) or slurry.carrier.is_gas:
        return False
    return (
        anywhere(run.model.bed_share < 1) and slurry.solids.has_size and anywhere(slurry.solids.d50 > _SLIGHT)
    )


def extra_density(run: Run, velocity: Real) -> Real:
    """Of the column over the delivered slurry's, as a share of the carrier's. It is negative in a downcomer."""
    if not has_lag(run):
        return ZERO
    slurry, solids = run.slurry, run.slurry.solids
    fall = solids.settling_velocity
    exponent = settling.hindrance_exponent(fall * solids.d50 / slurry.carrier.kinematic_viscosity)
    held = settling.held_concentration(slurry.cv, where(run.pipe.angle > 0, fall, -fall) / velocity, exponent)
    share = (1 - run.model.bed_share) * ramp(solids.d50, _SLIGHT, _COARSE)
    return where(velocity > 0, share * (held - slurry.cv) * solids.submerged_sg, ZERO)
