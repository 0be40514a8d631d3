"""Water against the chemicals library, which implements the same IAPWS releases."""

import numpy as np
import pytest
from chemicals.iapws import iapws97_region1_rho
from chemicals.vapor_pressure import Psat_IAPWS
from chemicals.viscosity import mu_IAPWS

from hydroxl.physics import water

PROPERTIES = {
    "density": (water.density, iapws97_region1_rho),
    "viscosity": (water.viscosity, lambda t, p: mu_IAPWS(t, iapws97_region1_rho(t, p))),
    "vapour pressure": (lambda t, _: water.vapour_pressure(t), lambda t, _: Psat_IAPWS(t)),
}


@pytest.mark.parametrize(("ours", "theirs"), PROPERTIES.values(), ids=PROPERTIES)
def test_water_agrees_with_an_independent_library_over_its_whole_range(ours, theirs):
    shares = np.vstack([np.random.default_rng(0).random((500, 2)), [(0, 1e-4), (0, 1), (1, 1e-4), (1, 1)]])
    temperatures, pressures = (shares * (water.MAX_TEMPERATURE, water.MAX_PRESSURE)).T
    expected = list(map(theirs, temperatures + 273.15, pressures))
    np.testing.assert_allclose(list(map(ours, temperatures, pressures)), expected, rtol=1e-13)
    np.testing.assert_allclose(ours(temperatures, pressures), expected, rtol=1e-9)
