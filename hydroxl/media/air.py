"""The air at the site, from which gauge pressures are measured."""

from hydroxl.cases.given import Given
from hydroxl.cases.report import Fault
from hydroxl.physics.arrays import Real, absolute, failing_with

# The weather moves the pressure by less than this share.
_WEATHER = 0.05


def atmospheric_pressure(given: Given) -> Real:
    if not given.has("altitude"):
        return given.number("atmospheric_pressure")
    # The troposphere of the standard atmosphere.
    standard = 101325.0 * (1 - 2.25577e-5 * given.number("altitude")) ** 5.25588
    if not given.has("atmospheric_pressure"):
        return standard
    stated = given.number("atmospheric_pressure")
    return given.refuse(
        absolute(stated / standard - 1) > _WEATHER,
        failing_with(stated, standard),
        "atmospheric_pressure and altitude disagree: they mean {:.4g} and {:.4g} kPa; give one of them",
        *(stated / 1000, standard / 1000),
        fault=Fault.MALFORMED,
    )
