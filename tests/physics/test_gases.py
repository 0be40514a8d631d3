import subprocess
import sys

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import hydroxl
from hydroxl.cases.inputs.slurry import GASES
from hydroxl.physics import gases

PURE = {"air": "Air", "methane": "Methane", "carbon dioxide": "CO2", "nitrogen": "Nitrogen"}
GAS_CONSTANT = 8.314462618


def properties(carrier, **inputs):
    return hydroxl.slurry_properties(carrier=carrier, cv=0.01, solids_density=1500, **inputs)


def test_every_carrier_on_offer_is_described():
    assert set(GASES) == set(gases.SPECIES)


@pytest.mark.parametrize(
    ("gas", "molar_mass", "viscosity"),
    [
        ("air", 28.965, 18.2e-6),
        ("methane", 16.043, 11.0e-6),
        ("carbon dioxide", 44.01, 14.7e-6),
        ("nitrogen", 28.013, 17.6e-6),
        ("flue gas", 0.80 * 28.013 + 0.15 * 44.01 + 0.05 * 31.999, 17.2e-6),
    ],
)
def test_room_conditions_give_an_ideal_gas_and_handbook_viscosity(gas, molar_mass, viscosity):
    result = properties(gas)
    assert result.carrier_density == pytest.approx(101.325 * molar_mass / (GAS_CONSTANT * 293.15), rel=0.006)
    assert result.carrier_viscosity == pytest.approx(viscosity, rel=0.01)
    assert result.status == "OK"


@pytest.mark.parametrize("gas", PURE)
def test_a_grid_of_states_is_coolprops(gas):
    temperature, pressure = np.meshgrid([70.0, 200.0, 70.0], [1e5, 1e7, 3e6])
    result = properties(gas, temperature=temperature, carrier_pressure=pressure)
    for output, key in (("carrier_density", "D"), ("carrier_viscosity", "V")):
        expected = PropsSI(key, "T", temperature.ravel() + 273.15, "P", pressure.ravel(), PURE[gas])
        np.testing.assert_allclose(getattr(result, output).ravel(), expected, rtol=1e-9)


def test_flue_gas_is_still_one_phase_at_its_coldest():
    mixture = "Nitrogen[0.8]&CarbonDioxide[0.15]&Oxygen[0.05]"
    for pressure in (3e6, 1e7):
        with_phase_search = PropsSI("D", "T", 253.15, "P", pressure, mixture)
        density = properties("flue gas", temperature=-20, carrier_pressure=pressure).carrier_density
        assert density == pytest.approx(with_phase_search, rel=1e-8)


@pytest.mark.parametrize("gas", PURE)
def test_isotherms_follow_the_library_between_their_nodes(gas):
    temperature = np.array([-40.0, 20.0, 150.0, 20.0])
    isotherms = gases.Isotherms(gas, temperature)
    pressure = np.geomspace(1e-3, 0.98, 25)[:, None] * isotherms.top
    found = isotherms.at(pressure)
    kelvin = np.broadcast_to(temperature + 273.15, pressure.shape).ravel()
    for values, key, tolerance in zip(found, ("D", "d(D)/d(P)|T", "V"), (1e-6, 1e-4, 2e-4), strict=True):
        expected = PropsSI(key, "T", kelvin, "P", pressure.ravel(), PURE[gas])
        np.testing.assert_allclose(values.ravel(), expected, rtol=tolerance)


def test_isotherms_give_nothing_for_a_liquid_or_a_refused_temperature():
    with np.errstate(all="ignore"):
        found = gases.Isotherms("carbon dioxide", np.array([20.0, np.nan, 60.0])).at(np.full(3, 6e6))
    assert np.isnan(found.density).tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("gas", "temperature", "pressure", "words"),
    [
        ("carbon dioxide", 20, 5.0e6, "OK"),
        ("carbon dioxide", 20, 5.5e6, "Warning: carbon dioxide at 5.5 MPa is near its phase boundary"),
        ("carbon dioxide", 20, 5.8e6, "Error: carbon dioxide is liquid"),
        ("carbon dioxide", 35, 8e6, "Warning: carbon dioxide is near its critical point"),
        ("carbon dioxide", 80, 1e7, "OK"),
        ("methane", -90, 5e6, "Error: methane is liquid"),
        ("air", 20, 1.01e7, "Error: carrier_pressure is 10.1 MPa"),
        ("flue gas", -40, 1e6, "Error: temperature is -40 °C"),
        ("air", np.nan, 1e6, "Error: temperature is not a number"),
        ("air", 20, -1.0, "Error: carrier_pressure is -1 Pa"),
    ],
)
def test_phase_and_range(gas, temperature, pressure, words):
    alone = properties(gas, temperature=temperature, carrier_pressure=pressure)
    among = properties(gas, temperature=[temperature, 90], carrier_pressure=[pressure, 1e5])
    assert alone.status.startswith(words)
    assert among.status.tolist() == [alone.status, "OK"]
    assert np.isnan(alone.carrier_density) == words.startswith("Error")


def test_without_coolprop_a_gas_names_the_package_and_water_still_works():
    script = """
import sys
sys.modules["CoolProp"] = None
import hydroxl
case = dict(model="kril", diameter=0.1, length=50, velocity=3, cv=0.01, solids_density=1500, particle_size=1e-4)
print(hydroxl.system_head(**case, carrier=["air", "water"]).status.tolist())
"""
    printed = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout
    assert printed[2:].startswith("Error: the properties of air come from CoolProp, which is not installed")
    assert "pip " not in printed
    assert printed.count("Error") == 1
