"""Single correlations, asked for on their own: friction factor, settling velocity and roughness."""

from dataclasses import replace

from hydroxl.cases.given import Given
from hydroxl.cases.inputs import GROUPS
from hydroxl.cases.lazy import lazy
from hydroxl.cases.quantity import NON_NEGATIVE, POSITIVE, Quantity, Range, Usual, by_name
from hydroxl.cases.question import Question
from hydroxl.cases.report import InputError
from hydroxl.media.carrier import Carrier
from hydroxl.media.friction_law import USES_ROUGHNESS, FrictionLaw, checked_roughness
from hydroxl.media.solids import Solids
from hydroxl.media.wall import review_service
from hydroxl.physics import lining, settling
from hydroxl.physics.arrays import Real

# Without the models' own, as loading those would slow a cold start.
INPUTS = by_name(*GROUPS.values())
REYNOLDS = Quantity("re", "", "Reynolds number", POSITIVE)


class FrictionFactor:
    def __init__(self, given: Given) -> None:
        self.given = given

    @lazy
    def law(self) -> FrictionLaw:
        given = self.given
        name = given.text("method") if given.has("method") else "default"
        if name in ("power", "log"):
            return FrictionLaw(name, a=given.number("a"), b=given.number("b"))
        if name == "default" and (given.has("a") or given.has("b")):
            raise InputError('a and b need a method; give "power" or "log"')
        if name in USES_ROUGHNESS:
            return FrictionLaw(name, checked_roughness(given, name, given.number("relative_roughness")))
        # The law has no use for it, but an impossible one must still fail its case.
        given.reviewing(lambda: given.number("relative_roughness"))
        return FrictionLaw(name)

    @property
    def friction_factor(self) -> Real:
        law, reynolds = self.law, self.given.number("re")
        if law.name == "log":
            reynolds = self.given.refuse(law.b * reynolds <= 1, reynolds, "the log law needs b·Re above 1")
        return law.factor(reynolds)

    def review(self) -> None:
        self.law.review(self.given, self.given.number("re"))


class Settling:
    def __init__(self, given: Given) -> None:
        self.given = given
        self.solids = Solids(given, Carrier(given.with_defaults(INPUTS)))

    @lazy
    def lone_velocity(self) -> Real:
        viscosity = self.solids.carrier.kinematic_viscosity
        size, submerged_sg = self.given.number("size"), self.solids.submerged_sg
        return settling.terminal_velocity(size, submerged_sg, viscosity, self.given.text("shape"))

    @property
    def settling_velocity(self) -> Real:
        viscosity = self.solids.carrier.kinematic_viscosity
        return settling.hindered(
            self.lone_velocity, self.given.number("size"), viscosity, self.given.number("cv")
        )

    def review(self) -> None:
        reynolds = self.lone_velocity * self.given.number("size") / self.solids.carrier.kinematic_viscosity
        self.given.warn(
            reynolds > 2e5, "the grain's Reynolds number, {:.3g}, is above the law's 2e5", reynolds
        )
        cv = self.given.number("cv")
        self.given.warn(cv > 0.6, "cv of {:.3g} is above 0.6, where grains pack rather than settle", cv)


class Roughness:
    def __init__(self, given: Given) -> None:
        self.given = given

    @property
    def is_steel(self) -> bool:
        return self.given.text("material").endswith("steel")

    @property
    def roughness(self) -> Real:
        return (lining.steel_roughness if self.is_steel else lining.polymer_roughness)(
            self.given.number("ra")
        )

    def review(self) -> None:
        """The usual span of `ra` is the only range."""


class LiningRa:
    def __init__(self, given: Given) -> None:
        self.given = given

    @property
    def ra(self) -> Real:
        return lining.polyurethane_ra(self.given.number("hours"))

    def review(self) -> None:
        review_service(self.given, self.given.number("hours"))


# fmt: off
FRICTION_FACTOR = Question(
    by_name((
        REYNOLDS,
        Quantity("relative_roughness", "", "Roughness over bore", NON_NEGATIVE, 0.0),
        Quantity("method", "", "The law (64/Re below Re 2300, Colebrook above)", optional=True, is_text=True,
                 choices=(*INPUTS["friction_law"].choices, "paste")),
        Quantity("a", "", "a in the power law a/Re^b, or the log law a/lg²(b·Re)", POSITIVE, optional=True),
        Quantity("b", "", "b in those laws", NON_NEGATIVE, optional=True),
    )),
    by_name((Quantity("friction_factor", "", "Darcy friction factor"),)),
    FrictionFactor,
)
SETTLING = Question(
    by_name((
        replace(INPUTS["particle_size"], name="size", help="Grain size"),
        INPUTS["solids_density"],
        replace(INPUTS["carrier_density"], help="Density of the fluid (water at 20 °C)", usual=Usual(
            500, 3000, "bare numbers are kg/m3, so this is right only for a gas")),
        replace(INPUTS["carrier_viscosity"], help="Dynamic viscosity of the fluid (water at 20 °C)", usual=Usual(
            5e-6, 0.2, "bare numbers are Pa*s, dynamic and not kinematic; write cP after the number")),
        replace(INPUTS["cv"], help="Solids by volume, which hinder settling", default=0.0),
        replace(INPUTS["particle_shape"], name="shape"),
    )),
    by_name((Quantity("settling_velocity", "m/s", "Settling velocity"),)),
    Settling,
)
_RA = Quantity("ra", "m", "Mean roughness Ra, as a profilometer gives it",
               Range(0, 0.01, 'above 0 and below 0.01 m (for micrometres, write "0.9 µm")'),
               usual=Usual(1e-8, 1e-4, 'bare numbers are metres; write "0.9 µm"'))
ROUGHNESS = Question(
    by_name((_RA, Quantity("material", "", "The wall", is_text=True,
                           choices=("steel", "worn steel", "polyethylene", "polyurethane", "polymer")))),
    by_name((Quantity("roughness", "m", "Equivalent sand roughness"),)),
    Roughness,
)
LINING_RA = Question(
    by_name((Quantity("hours", "h", "Hours in service", NON_NEGATIVE),)), by_name((_RA,)), LiningRa
)
# fmt: on
