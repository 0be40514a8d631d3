"""The units in which "units" has a whole table shown."""

import re
from collections.abc import Mapping
from dataclasses import replace

from hydroxl.cases.blocks import Source
from hydroxl.cases.given import Given, Unreadable
from hydroxl.cases.inputs.limits import UNITS
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry
from hydroxl.cells.units import SAME, Conversion, output_conversion

# Metric, then US.
_BY_UNIT = {
    "m": ("m", "ft"),
    "m/s": ("m/s", "ft/s"),
    "m/m": ("m/m", "ft/ft"),
    "m3": ("m3", "ft3"),
    "m3/s": ("m3/h", "gpm"),
    "kg/s": ("t/h", "short ton/h"),
    "kg/m3": ("kg/m3", "lb/ft3"),
    "m3/t": ("m3/t", "gal/short ton"),
    "Pa": ("kPa", "psi"),
    "Pa/m": ("kPa/m", "psi/ft"),
    "Pa*s": ("mPa*s", "cP"),
    "W": ("kW", "hp"),
    "J/kg/m": ("kWh/t/km", "kWh/short ton/mi"),
}
_BY_NAME = (
    ("m", r"diameter|thickness", ("mm", "in")),
    ("m", r"size$|^[dp]\d\d$", ("mm", "mm")),
    # The ratings are IEC's, which in hp are no size that can be ordered.
    ("W", r"standard_motor", ("kW", "kW")),
)
_UNIT_IN_LABEL = re.compile(r"(.*) \[(.+)\]")


def system_of(inputs: Mapping[str, Source]) -> str:
    source = inputs.get(UNITS.name)
    if source is None:
        return "SI"
    if not isinstance(source, (str, Unreadable)):
        raise InputError(f"units must be one name for the whole table: {', '.join(UNITS.choices)}")
    return Given({UNITS.name: source}, {UNITS.name: UNITS}).text(UNITS.name)


def shown(quantity: Quantity, system: str) -> tuple[Quantity, Conversion]:
    """The quantity in that system's unit, and the way there from SI."""
    if system == "SI" or quantity.unit not in _BY_UNIT:
        return quantity, SAME
    own = (units for si, name, units in _BY_NAME if quantity.unit == si and re.search(name, quantity.name))
    unit = next(own, _BY_UNIT[quantity.unit])[system == "US"]
    return replace(quantity, unit=unit), output_conversion(unit, quantity)


def shown_check(row: list[Entry], system: str) -> list[Entry]:
    """A row whose label ends with the unit of all its numbers."""
    label, *entries = row
    if not (found := _UNIT_IN_LABEL.fullmatch(str(label))):
        return row
    quantity, conversion = shown(Quantity("", found[2], ""), system)
    if quantity.unit == "kPa":
        # Ratings are quoted in bar.
        quantity, conversion = replace(quantity, unit="bar"), output_conversion("bar", Quantity("", "Pa", ""))
    # The figures come first, and any number after a word has a column's own unit.
    count = next((at for at, entry in enumerate(entries) if isinstance(entry, str)), len(entries))
    converted = [
        conversion.from_declared(entry) if isinstance(entry, float) and at < count else entry
        for at, entry in enumerate(entries)
    ]
    return [f"{found[1]} [{quantity.unit}]", *converted]
