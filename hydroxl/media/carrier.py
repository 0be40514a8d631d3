"""The carrying fluid."""

from hydroxl.cases.given import Given
from hydroxl.cases.inputs.slurry import GASES
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import NotApplicable
from hydroxl.media.gas import Gas
from hydroxl.physics import water
from hydroxl.physics.arrays import Real, maximum


def names_gas(given: Given) -> bool:
    return given.has("carrier") and given.text("carrier") in GASES


class Carrier:
    """Water, sea water or a gas, by temperature and pressure, unless its density or viscosity is given."""

    def __init__(self, given: Given) -> None:
        self.given = given

    @lazy
    def is_gas(self) -> bool:
        return names_gas(self.given)

    @property
    def _is_sea_water(self) -> bool:
        return self.given.chooses("carrier", "sea water")

    @lazy
    def gas(self) -> Gas:
        """Only if `is_gas`."""
        return Gas(self.given)

    @lazy
    def density(self) -> Real:
        if self.given.has("carrier_density"):
            return self.given.number("carrier_density")
        if self.is_gas:
            return self.gas.inlet.density
        fresh = water.density(*self._liquid_state)
        return water.sea_density(fresh, self._water_temperature) if self._is_sea_water else fresh

    @lazy
    def viscosity(self) -> Real:
        if self.given.has("carrier_viscosity"):
            return self.given.number("carrier_viscosity")
        if self.is_gas:
            return self.gas.inlet.viscosity
        fresh = water.viscosity(*self._liquid_state)
        return water.sea_viscosity(fresh, self._water_temperature) if self._is_sea_water else fresh

    @lazy
    def kinematic_viscosity(self) -> Real:
        return self.viscosity / self.density

    @lazy
    def vapour_pressure(self) -> Real:
        if self.is_gas:
            raise NotApplicable("a gas does not cavitate, so vapour pressure and NPSH have no meaning for it")
        if self.given.has("vapour_pressure"):
            return self.given.number("vapour_pressure")
        return water.vapour_pressure(self._water_temperature)

    @lazy
    def _water_temperature(self) -> Real:
        temperature = self.given.number("temperature")
        return self.given.refuse(
            # 32 °F arrives a rounding error below 0 °C.
            (temperature < water.MIN_TEMPERATURE - 1e-9) | (temperature > water.MAX_TEMPERATURE),
            temperature,
            "temperature is {:.6g} °C but water's properties are known from 0 to 200 °C; bare numbers are °C, "
            "and another liquid needs carrier_density and carrier_viscosity",
            temperature,
        )

    @lazy
    def _liquid_state(self) -> tuple[Real, Real]:
        given, temperature = self.given, self._water_temperature
        pressure, boiling = given.number("carrier_pressure"), water.vapour_pressure(temperature)
        if not given.has("carrier_pressure") and (given.has("sump_pressure") or given.has("vapour_pressure")):
            # Those say whether it boils, and a liquid's density hardly feels its pressure.
            pressure = maximum(pressure, boiling)
        pressure = self.given.refuse(
            (pressure < boiling) | (pressure > water.MAX_PRESSURE),
            pressure,
            "carrier_pressure is {:.6g} Pa, but water at a temperature of {:.6g} °C needs from {:.6g} Pa, "
            "below which it boils, to 30 MPa",
            pressure,
            temperature,
            boiling,
        )
        return temperature, pressure
