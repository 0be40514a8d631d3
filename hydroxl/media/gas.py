"""A gas as the carrier, at the inlet's temperature and pressure."""

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.cases.report import InputError
from hydroxl.physics import gases
from hydroxl.physics.arrays import Real, is_nan
from hydroxl.physics.water import KELVIN

_NEAR_DEW = 0.9
_NEAR_CRITICAL_TEMPERATURE = 1.1
_NEAR_CRITICAL_PRESSURE = 0.75


class Gas:
    def __init__(self, given: Given) -> None:
        self.given = given
        self.name = given.text("carrier")

    @lazy
    def temperature(self) -> Real:
        temperature, species = self.given.number("temperature"), gases.SPECIES[self.name]
        return self.given.refuse(
            (temperature < species.min_temperature) | (temperature > species.max_temperature),
            temperature,
            "temperature is {:.6g} °C but {} is offered from {:.0f} to {:.0f} °C; bare numbers are °C",
            temperature,
            self.name,
            species.min_temperature,
            species.max_temperature,
        )

    @lazy
    def _critical_point(self) -> tuple[float, float]:
        try:
            return gases.critical_point(self.name)
        except ImportError:
            raise InputError(
                f"the properties of {self.name} come from CoolProp, which is not installed; "
                "add the package CoolProp to hydroxl's Python, or in xlwings Lite to requirements.txt"
            ) from None

    @lazy
    def _dew_pressure(self) -> Real:
        # The first use of the library, so the place to learn that it is absent.
        _ = self._critical_point
        return gases.dew_pressure(self.name, self.temperature)

    @lazy
    def pressure(self) -> Real:
        given = self.given
        pressure = given.number("carrier_pressure")
        template = "carrier_pressure is {:.6g} MPa but a gas is offered up to 10 MPa"
        pressure = given.refuse(pressure > gases.MAX_PRESSURE, pressure, template, pressure / 1e6)
        return given.refuse(
            pressure >= self._dew_pressure,
            pressure,
            "{} is liquid at {:.6g} °C and a carrier_pressure of {:.4g} MPa; keep below {:.4g} MPa, or warm it",
            self.name,
            self.temperature,
            pressure / 1e6,
            self._dew_pressure / 1e6,
        )

    @lazy
    def inlet(self) -> gases.State:
        state = gases.state(self.name, self.temperature, self.pressure)
        self.given.refuse(
            is_nan(state.density) & (self.temperature + self.pressure > -KELVIN),
            state.density,
            "CoolProp finds no state of {} at this temperature and carrier_pressure; move off the phase boundary",
            self.name,
        )
        self.review(self.pressure)
        return state

    @lazy
    def isotherms(self) -> gases.Isotherms:
        return gases.Isotherms(self.name, self.temperature)

    def review(self, pressure: Real) -> None:
        """Warn where the highest pressure that the gas meets is near a phase boundary."""
        self.given.warn(
            pressure > _NEAR_DEW * self._dew_pressure,
            "{} at {:.3g} MPa is near its phase boundary: it condenses at {:.3g} MPa, or if it cools a little; "
            "lower carrier_pressure, or warm it",
            self.name,
            pressure / 1e6,
            self._dew_pressure / 1e6,
        )
        critical_temperature, critical_pressure = self._critical_point
        self.given.warn(
            (self.temperature + KELVIN < _NEAR_CRITICAL_TEMPERATURE * (critical_temperature + KELVIN))
            & (pressure > _NEAR_CRITICAL_PRESSURE * critical_pressure),
            "{} is near its critical point, {:.3g} °C and {:.3g} MPa, where its phase boundary ends and a few "
            "degrees change its density greatly; try the coldest and warmest temperature",
            self.name,
            critical_temperature,
            critical_pressure / 1e6,
        )
