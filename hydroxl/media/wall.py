"""The pipe's wall: material, roughness, stiffness and pressure rating."""

import numpy as np

from hydroxl.cases.concerns import PRESSURE
from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import Fault, MissingInput
from hydroxl.media.catalogue import named_pipe
from hydroxl.physics import lining, standard_pipes
from hydroxl.physics.arrays import ONE, ZERO, Mask, Real, Text, maximum, minimum, text_where, where
from hydroxl.physics.standard_pipes import StandardPipe

_ROUGHNESS = {
    "steel": 45e-6,
    "polyethylene": 7e-6,
    "worn steel": lining.steel_roughness(lining.WORN_STEEL_RA),
    # Recalled design figures, on the rough side: no measurements were found.
    "rubber": 150e-6,
    "ceramic": 100e-6,
    "basalt": 200e-6,
}
_THICK_LININGS = ("rubber", "ceramic", "basalt")
_MOST_WEAR = 1.05
_ROUNDING = 1e-9
_STEEL_MODULUS = 207e9
_POLYETHYLENE_MODULUS = 1.1e9


class Wall:
    """What is given outright comes first, then what the catalogue pipe brings."""

    def __init__(self, given: Given) -> None:
        self.given = given

    @lazy
    def standard(self) -> StandardPipe | None:
        return named_pipe(self.given) if self.given.has("pipe") else None

    @lazy
    def material(self) -> str:
        """What the slurry touches."""
        if self.given.has("pipe_material"):
            return self.given.text("pipe_material")
        return (self.standard and self.standard.material) or "steel"

    @lazy
    def roughness(self) -> Real:
        if self.given.has("roughness"):
            return self.given.number("roughness")
        if self.material == "polyurethane":
            return lining.polymer_roughness(lining.polyurethane_ra(self.given.number("service_hours")))
        return np.float64(_ROUGHNESS[self.material])

    @lazy
    def _is_other_pipe(self) -> Mask:
        """A diameter well beyond the catalogue pipe's bore, to which its wall and rating do not belong."""
        if self.standard is None or not self.given.has("diameter"):
            return False
        return self.given.number("diameter") > _MOST_WEAR * self.standard.bore

    @lazy
    def thickness(self) -> Real | None:
        """When new. None if it is not known, and infinite where the catalogue's belongs to another bore."""
        if self.given.has("wall_thickness"):
            return self.given.number("wall_thickness")
        if self.standard and self.standard.wall_thickness:
            return where(self._is_other_pipe, np.inf, self.standard.wall_thickness)
        return None

    @lazy
    def modulus(self) -> Real:
        if self.given.has("pipe_modulus"):
            return self.given.number("pipe_modulus")
        body = (self.standard and self.standard.material) or self.material
        return _POLYETHYLENE_MODULUS if body == "polyethylene" else _STEEL_MODULUS

    def compliance(self, diameter: Real) -> Real:
        """D/(E·e), or zero, as for a rigid pipe, if the thickness is not known."""
        return ZERO if self.thickness is None else diameter / (self.modulus * self.thickness)

    @lazy
    def pressure_rating(self) -> Real:
        """The lower of the typed rating and the pipe's own, once `wear_allowance` has worn away."""
        if not self.given.has("pressure_rating"):
            return self._own_rating
        return minimum(self._typed_rating, self._own_rating)

    @lazy
    def rating_source(self) -> Text:
        """What sets `pressure_rating`, in words that a finding can quote."""
        own = "maker_rating" if self.given.has("maker_rating") else "the pipe's own rating"
        if not self.given.has("pressure_rating"):
            return own
        is_raised = self._typed_rating > self._own_rating * (1 + _ROUNDING)
        return text_where(
            is_raised, f"{own}, which a higher pressure_rating does not raise", "pressure_rating"
        )

    @lazy
    def _typed_rating(self) -> Real:
        """Beside the maker's rating of the pipe it is the flanges', which do not wear. Alone, it may be the pipe's."""
        rating = self.given.number("pressure_rating")
        return rating if self.given.has("maker_rating") else self.worn(rating)

    @property
    def is_unrated(self) -> Mask:
        """Whether nothing but a typed rating, which may be the flanges', vouches for a wall that is known."""
        return self.given.has("pressure_rating") and self.thickness is not None and self._own_rating == np.inf

    @lazy
    def _own_rating(self) -> Real:
        """Infinite if it is not known and a typed rating stands in for it."""
        given = self.given
        if given.has("maker_rating"):
            return self.worn(given.number("maker_rating") * self._thinning(self.standard))
        if not given.has("pressure_rating"):
            return given.refuse(
                self._is_other_pipe,
                self.rating_of(self.standard),
                "diameter is wider than the bore of pipe, whose rating is therefore not used; name the wider "
                "pipe, or give pressure_rating",
                fault=Fault.NO_SOLUTION,
            )
        try:
            return where(self._is_other_pipe, np.inf, self.rating_of(self.standard))
        except MissingInput:
            return np.float64(np.inf)

    def _thickness_of(self, pipe: StandardPipe | None) -> Real | None:
        if self.given.has("wall_thickness"):
            return self.given.number("wall_thickness")
        return pipe.wall_thickness if pipe else None

    def worn(self, rating: Real, pipe: StandardPipe | None = None, tolerance: float = 0.0) -> Real:
        """A rating goes as the wall that is left. Any lining wears first."""
        given = self.given
        if not given.has("wear_allowance"):
            return rating
        loss = maximum(given.number("wear_allowance") - given.number("lining_thickness"), 0.0)
        thickness = self._thickness_of(pipe or self.standard)
        if thickness is None:
            template = (
                "wear_allowance cannot lower the rating of an unknown wall; give wall_thickness or pipe"
            )
            return given.refuse(loss > 0, rating, template, fault=Fault.NO_SOLUTION)
        left = 1 - loss / ((1 - tolerance) * thickness)
        template = "wear_allowance of {:.3g} mm leaves no wall; bare numbers are metres"
        return given.refuse(left <= 0, rating * left, template, 1000 * given.number("wear_allowance"))

    def rating_of(self, pipe: StandardPipe | None) -> Real:
        given = self.given
        if pipe and pipe.pressure_rating:
            return self.worn(pipe.pressure_rating * self._thinning(pipe) * self._warming(pipe), pipe)
        thickness = self._thickness_of(pipe)
        is_steel = bool(pipe) or (given.has("diameter") and self.material != "polyethylene")
        if thickness is None or not (is_steel and given.has("allowable_stress")):
            raise MissingInput(
                "pressure_rating is missing; give it, or a catalogue pipe (steel with allowable_stress)"
            )
        if pipe and pipe.wall_thickness:
            bore = pipe.bore + 2 * (pipe.wall_thickness - thickness)
        else:
            bore = pipe.bore if pipe else given.number("diameter") + 2 * given.number("lining_thickness")
        rating = standard_pipes.barlow_rating(bore, thickness, given.number("allowable_stress"))
        return self.worn(rating, pipe, standard_pipes.MILL_TOLERANCE)

    def _thinning(self, pipe: StandardPipe | None) -> Real:
        """A wall that is measured thinner than the catalogue's holds less."""
        if not (pipe and pipe.wall_thickness and self.given.has("wall_thickness")):
            return ONE
        return minimum(self.given.number("wall_thickness") / pipe.wall_thickness, ONE)

    def _warming(self, pipe: StandardPipe) -> Real:
        if pipe.material != "polyethylene":
            return ONE
        given, hottest = self.given, standard_pipes.PE_MAX_TEMPERATURE
        temperature = given.number("temperature")
        derating = standard_pipes.polyethylene_derating(minimum(temperature, hottest))
        template = "polyethylene pipe has no standard rating above 40 °C; give maker_rating for {:.3g} °C"
        if not given.has("pressure_rating"):
            return given.refuse(
                temperature > hottest, derating, template, temperature, fault=Fault.NO_SOLUTION
            )
        # A typed rating may or may not allow for the heat, and the pipe is no stronger than at 40 °C.
        template += ", as pressure_rating may not allow for the heat"
        given.warn(temperature > hottest, template, temperature, check=PRESSURE)
        return derating

    def is_unlike(self, pipe: StandardPipe) -> bool:
        """Whether one is polyethylene and the other steel. A lining or wear leaves a steel pipe steel."""
        return bool(pipe.material) and (pipe.material == "polyethylene") != (self.material == "polyethylene")

    def review(self) -> None:
        is_lining = self.material in _THICK_LININGS and not self.given.has("diameter")
        if self.standard and (self.is_unlike(self.standard) or is_lining):
            self.given.warn(
                self.given.number("lining_thickness") == 0,
                "pipe is of {} but pipe_material is {}, which is taken as a lining; give lining_thickness, or "
                "make the two agree",
                self.standard.material or "the catalogue's material",
                self.material,
            )

    def review_roughness(self) -> None:
        if not self.given.has("roughness") and self.material == "polyurethane":
            review_service(self.given, self.given.number("service_hours"))


def review_service(given: Given, hours: Real) -> None:
    given.warn(
        hours > lining.TESTED_HOURS,
        "{:.6g} service hours is beyond the 484 h for which the lining's roughness was measured; measure its Ra",
        hours,
    )
