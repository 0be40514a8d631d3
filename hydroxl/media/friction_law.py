"""A named friction law with its constants, and the range in which it holds."""

from typing import NamedTuple

from hydroxl.cases.given import Given
from hydroxl.physics import friction
from hydroxl.physics.arrays import NAN, Mask, Real, failing_with, maximum

ROUGH_LAWS = ("shifrinson", "nikuradse")
USES_ROUGHNESS = ("default", "colebrook", "altshul", *ROUGH_LAWS)
# Colebrook's smooth-pipe curve is itself up to 5 % from measurement, and so are fitted constants.
_MEASURED_MARGIN = 0.9


class FrictionLaw(NamedTuple):
    """`default` is 64/Re below Re 2300 and Colebrook above. `a` and `b` serve `power` and `log`."""

    name: str
    relative_roughness: Real = NAN
    a: Real = NAN
    b: Real = NAN

    def factor(self, reynolds: Real) -> Real:
        match self.name:
            case "default":
                return friction.darcy(reynolds, self.relative_roughness)
            case "power":
                return friction.power_law(reynolds, self.a, self.b)
            case "colebrook":
                return friction.colebrook(reynolds, self.relative_roughness)
            case "blasius":
                return friction.blasius(reynolds)
            case "log":
                return friction.log_law(reynolds, self.a, self.b)
            case "altshul":
                return friction.altshul(reynolds, self.relative_roughness)
            case "shifrinson":
                return failing_with(friction.shifrinson(self.relative_roughness), reynolds)
            case "nikuradse":
                return failing_with(friction.nikuradse(self.relative_roughness), reynolds)
        return friction.turbulent_paste(reynolds)

    def review(self, given: Given, reynolds: Real, has_drag_reducer: bool = False) -> None:
        turbulent = reynolds >= friction.TURBULENT_LIMIT
        lowest = friction.LAMINAR_LIMIT if self.name == "default" else 0.0
        given.warn(
            (reynolds >= lowest) & (reynolds < friction.TURBULENT_LIMIT),
            "Re of {:.4g} is below 4000, so the flow is not fully turbulent and the friction factor is uncertain",
            reynolds,
        )
        if self.name in USES_ROUGHNESS:
            given.warn(
                self.relative_roughness > 0.05,
                "relative roughness of {:.3g} is above 0.05, beyond the friction data; check the units of roughness",
                self.relative_roughness,
            )
        if self.name in ROUGH_LAWS:
            given.warn(
                reynolds * self.relative_roughness < 500,
                "the {} law is for fully rough flow, Re·k/D above 500, and here that is {:.3g}; use colebrook",
                self.name,
                reynolds * self.relative_roughness,
            )
        if self.name == "blasius":
            given.warn(
                reynolds > 1e5, "Re of {:.3g} is above 1e5, where blasius reads low; use colebrook", reynolds
            )
        if self.name not in ("default", "colebrook", "paste"):
            self._review_floor(
                given, maximum(reynolds, friction.TURBULENT_LIMIT), turbulent, has_drag_reducer
            )

    def _review_floor(self, given: Given, reynolds: Real, turbulent: Mask, has_drag_reducer: bool) -> None:
        factor = self.factor(reynolds)
        least = friction.virk(reynolds)
        given.warn(
            turbulent & (factor < least),
            "friction factor {:.3g} is below Virk's asymptote, {:.3g}, which no drag reducer passes; "
            "check the friction constants",
            factor,
            least,
        )
        if has_drag_reducer:
            return
        smooth = friction.colebrook(reynolds, 0.0)
        floor = smooth if self.name in ROUGH_LAWS else _MEASURED_MARGIN * smooth
        mend = "use colebrook"
        if self.name in ("power", "log"):
            mend = 'multiply a Fanning constant by 4, or declare "drag_reducer", "yes"'
        given.warn(
            turbulent & (factor < floor),
            "Darcy friction factor {:.3g} is below that of a perfectly smooth pipe, {:.3g}; {}",
            factor,
            smooth,
            mend,
        )


def checked_roughness(given: Given, name: str, relative_roughness: Real) -> Real:
    """The relative roughness, refused where it leaves no bore or the named law cannot take it."""
    value = given.refuse(
        relative_roughness >= 0.5,
        relative_roughness,
        "roughness is {:.3g} times the diameter, which leaves no bore; check the units of both",
        relative_roughness,
    )
    if name in ROUGH_LAWS:
        return given.refuse(value == 0, value, "the {} law needs a roughness above 0; use colebrook", name)
    return value
