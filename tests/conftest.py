import csv
import os
from pathlib import Path

import numpy as np
import pytest

from hydroxl.hosts import HostError
from hydroxl.hosts.libreoffice.office import find_usable_office

MEASUREMENTS = Path(__file__).parents[2] / "shared" / "data"


def unavailable(reason):
    """CI has all that the tests need, so nothing may skip there."""
    (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


@pytest.fixture(autouse=True)
def usual_printing():
    """Importing wntr changes how numpy prints, which the examples' results depend on."""
    with np.printoptions(precision=8, suppress=False, threshold=1000):
        yield


@pytest.fixture(scope="session")
def office():
    try:
        return find_usable_office()
    except HostError as error:
        unavailable(str(error))


@pytest.fixture(scope="session")
def measurements():
    """Reads one of the public data sets, which are kept beside the checkout, as a list of rows."""
    if not MEASUREMENTS.is_dir():
        unavailable("the public measurements are not in ../shared/data")

    def read(name):
        with (MEASUREMENTS / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return read
