"""What Kril's gradient and critical velocity share: a closure is the user's if given, and else this project's."""

from collections.abc import Callable, Iterable
from math import inf
from typing import TypeVar

from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import POSITIVE, Quantity, Range, Usual
from hydroxl.media.pipe import Pipe
from hydroxl.models import peers
from hydroxl.models.base import Model
from hydroxl.physics import kril
from hydroxl.physics.arrays import Real

SOURCE = (
    'Berman, Kril, Sobota, Vlasak and Bournaski, "Some results of experimental and theoretical modeling of '
    'hydrotransport of high density bulk materials"'
)
ASYMMETRY = Range(0, 1, "from 0 to below 1", includes_low=True)
DENSITY_RATIO = Range(1, inf, "1 or more", includes_low=True)
# fmt: off
PROFILE_CONSTANTS = (
    Quantity("kril_k0", "", "k0, friction of solids on the wall (bed_friction, if that is given)", POSITIVE, 0.4,
             Usual(0.05, 1.5, "sand on steel has about 0.4")),
    Quantity("kril_diffusivity", "", "Diffusivity of the solids over friction velocity and radius, for the "
             "profile that gives the default closures", POSITIVE, 0.25),
)
# fmt: on
_MOST_TESTED = 0.4
_MOST_LOADING = 15.0
_FACTOR = 1.5

Group = TypeVar("Group", kril.Flow, kril.Layer, kril.Scaling)
Peer = TypeVar("Peer", bound=Model)


class Closures:
    def __init__(self, pipe: Pipe) -> None:
        self.pipe = pipe
        self.given = pipe.given
        self.slurry = pipe.slurry

    @lazy
    def fall(self) -> Real:
        """W_s, of a lone grain."""
        solids = self.slurry.solids
        return solids.settling_of(self.pipe.grain_size, solids.submerged_sg)

    @lazy
    def load(self) -> Real:
        """The solids' submerged weight over the carrier's weight."""
        return self.slurry.solids.submerged_sg * self.slurry.cv

    @lazy
    def k0(self) -> Real:
        return self.given.number("kril_k0" if self.given.has("kril_k0") else "bed_friction")

    @lazy
    def diffusivity(self) -> Real:
        return self.given.number("kril_diffusivity")

    def either(self, name: str, default: Real) -> Real:
        return self.given.number(name) if self.given.has(name) else default

    def prefer_given(self, defaults: Group) -> Group:
        """Each field has an input of its name, after `kril_`."""
        named = zip(defaults._fields, defaults, strict=True)
        return type(defaults)(*(self.either(f"kril_{name}", value) for name, value in named))

    def are_given(self, fields: Iterable[str]) -> bool:
        return all(self.given.has(f"kril_{name}") for name in fields)

    def any_given(self, fields: Iterable[str]) -> bool:
        return any(self.given.has(f"kril_{name}") for name in fields)

    def review(self, result: str, fields: Iterable[str]) -> None:
        given, cv = self.given, self.slurry.cv
        if not self.are_given(fields):
            template = "the kril {} uses this project's closures, not Kril's; calibrate it, or give them all"
            given.warn(cv > 0, template, result)
        given.warn(
            cv > _MOST_TESTED,
            "cv of {:.3g} is above 0.4, beyond the kril model's tests; measure the rheology and use a paste model",
            cv,
        )
        carrier = self.slurry.carrier
        if carrier.is_gas:
            carrier.gas.review(carrier.gas.pressure)
            loading = self.slurry.cw / (1 - self.slurry.cw)
            given.warn(
                loading > _MOST_LOADING,
                "{:.3g} kg of solids to a kg of gas is above 15, toward dense-phase conveying, which the kril "
                "model does not describe; its critical velocity reads low there for fine powders",
                loading,
            )


def review_beside(
    model: Peer,
    established: Iterable[type[Peer]],
    result: Callable[[Peer], Real],
    words: tuple[str, str, str],
) -> None:
    """The default closures have no measured check. `words` are the result's name, its unit and the model's input."""
    # The established models are for liquids.
    if model.slurry.carrier.is_gas:
        return
    name, unit, role = words
    own, (low, high) = result(model), peers.span(model, established, result)
    model.given.warn(
        (own < low / _FACTOR) | (own > high * _FACTOR),
        "the kril {} of {:.3g}{} is more than a factor 1.5 outside the established models' {:.3g} to {:.3g}{}; "
        "calibrate it, or use another {}",
        *(name, own, unit, low, high, unit, role),
    )
