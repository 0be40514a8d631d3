"""Units, read by a small strict grammar and converted by pint, which is loaded at the first need."""

import re
from functools import cache, lru_cache
from math import isclose
from typing import TYPE_CHECKING, NamedTuple, TypeVar
from unicodedata import normalize

from hydroxl.cases.quantity import Quantity
from hydroxl.cases.report import InputError
from hydroxl.cells.limits import MAX_UNIT_LENGTH, MAX_UNIT_POWER
from hydroxl.cells.text import quoted, tidy
from hydroxl.cells.unit_names import AMBIGUOUS_UNITS, CASED_UNITS, IDIOMS, NO_UNIT, TEMPERATURES, UNITS, YEARS
from hydroxl.physics.arrays import Floats

if TYPE_CHECKING:
    from pint import UnitRegistry

Numbers = TypeVar("Numbers", float, Floats)

PASCALS_PER_METRE = 9806.65  # of head on water
_CURRENCY = r"(?:[a-z]{0,2}[$€£¥₴₽₹]|usd|eur|gbp|aud|cad|zar|clp|brl|cny|inr|uah|rub|грн|руб)"
_A_YEAR = re.compile(r" ?(?:(?:/|per |a ) ?(?:years?|yr|y|a|annum)|p\.? ?a\.?)$", re.IGNORECASE)
_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (
            r"(?<![^\W\d])(mm|cm|m|ft|in|feet|met(?:re|er)s|inches|мм|см|м)\.? ?(?:of )?"
            r"(?:w\.? ?[cg]\b|h2o|water(?: column)?|в(?:од)?\.? ?ст)\.?",
            r"\1*watercolumn",
        ),
        (r"(?<![^\W\d])m ?(?:ce|ws|wg)\b", "m*watercolumn"),
        # A level's datum converts nothing.
        (r"^(m|ft) ?(?:rl|ahd|aod|od|a\.? ?s\.? ?l|a?msl|navd ?(?:88)?|ngvd ?(?:29)?)\.?$", r"\1"),
        (r"(?:^| )per ", "/"),
        (rf"^{_CURRENCY} ?(?=/)", ""),  # prices are all in one currency, whichever it is
        (r"^dry ", ""),
        (r"^kg ?/ ?cm\^?2", "kgf/cm2"),
        (r"^(mm|in)(?:ch(?:es)?)?\.? ?(?:of )?(?:h\.?g\.?|mercury)", r"\1hg"),
        (r"^(?:mgal|million gal(?:lons?)?) ?(?:/|per) ?d(?:ay)?$", "mgd"),
        (r"\bus tons?\b", "shortton"),
        (r"\b(short|long)[ _-]tons?\b|\btons? \((short|long)\)", r"\1\2ton"),
        (r"\b(s|l)t(?= ?/ ?[hd])|(?<=/)st\b", lambda ton: "longton" if ton[1] in ("l", "L") else "shortton"),
        (r"\bmetric[ _-]ton(?:ne)?s?\b|\bmt(?= ?/ ?[hd])", "t"),
        (r"\bu\.?s\.? ?(?=g)", ""),
        (r"\b(?:imp(?:erial)?\.?|uk) ?gal(?:lons?)?\b", "impgal"),
        (r"\b(?:imp(?:erial)?\.?|uk) ?(?=gp[mh])", "i"),
        (r"\bsq\.? ?(ft|in|cm|m)\b", r"\g<1>2"),
        (r"\b(?:cubic |cu\.? ?|куб\.? ?)(met\w+|m|м|ft|feet|foot)\b", r"\g<1>3"),
        (r"\bmpa(?=[ *·⋅•.×-]+s)|\bмпа(?=[ *·⋅•.×-]+[сc])", "mPa"),  # no viscosity is in megapascals
        (r"\^n\b|(?<=[ *·.]s)n\b", ""),  # a consistency's Pa·sⁿ scales as Pa·s does
        (r"′′", '"'),
        (r"^1 ?/", "/"),
    )
]
_AFTER_HEIGHT = r"(?:(?<=^[mм])|(?<=^ft)|(?<=^feet)|(?<=^met(?:re|er))|(?<=^met(?:re|er)s))"
_AFTER_PRESSURE = r"(?:(?<=bar)|(?<=psi)|(?<=pa)|(?<=hg)|(?<=f/cm2)|(?<=f/cm\^2))"
# A capital M is a million, or in the oil and gas trade a thousand. No pipeline's flow is in millilitres a day.
_MEGA_OR_MILLI = re.compile(r"^M[Mm]\^?3|^(?:mm\^?3|m[lL]) ?/ ?d")
# A qualifier says what the number is measured against, and converts nothing.
_BASES = {
    basis: re.compile(pattern, re.IGNORECASE)
    for basis, pattern in {
        "by volume": r"(?:by )?\bvol(?:ume)?\b\.?|\bv/v\b|\bоб\b\.?|^(?=(?:[mм]3|[lл])/(?:[mм]3|[lл])$)",
        "by mass": r"(?:by )?\b(?:wt|weight|mass)\b\.?|\bw/w\b|\bмасс?\b\.?"
        r"|^(?=(?:[kк]?[gг]|[tт]|lb)/(?:[kк]?[gг]|[tт]|lb)$)",
        "of slurry": _AFTER_HEIGHT + r" ?\(?(?:of )?(?:slurry|mixture|pulp|пульпы|пульпи)\)?$",
        "of liquid": _AFTER_HEIGHT
        + r"[ -]?\(?(?:of )?(?:l\.?c|c\.?l|(?:liquid|fluid)(?: column)?|head|hd)\.?\)?$",
        "gauge": _AFTER_PRESSURE + r" ?\(?g(?:auge)?\)?$",
        "absolute": _AFTER_PRESSURE + r" ?\(?a(?:bs)?\)?$",
    }.items()
}
_BASIS_OF = {
    "cv": "by volume",
    "air_share": "by volume",
    "cw": "by mass",
    "share": "by mass",
    "carrier_pressure": "absolute",
    "atmospheric_pressure": "absolute",
    "vapour_pressure": "absolute",
}
# The heights of whatever is pumped. Other heads are of the carrier, or of water.
_YEARLY = ("running_hours", "interest", "yearly_energy")  # a year's by definition
_OF_SLURRY = (
    "tdh",
    "pump_tdh",
    "pipe_tdh",
    "suction_loss",
    "suction_head",
    "npsh_available",
    "npsh_required",
    "lift",
)
_HEIGHTS = {
    "of slurry": _OF_SLURRY,
    "of liquid": (*_OF_SLURRY, "liquid_head", "pump_shutoff_head", "water_head"),
}
_FACTOR = re.compile(
    r"[ *·⋅•.×-]*(?P<slash>/ ?(?P<per>10{1,3})?)? ?(?P<name>[^\W\d_]+|[%‰°\"”'′])"
    r"(?:(?:\^|\*\*)?(?P<power>-?[0-9]))?\.?"
)


class Conversion(NamedTuple):
    """Dividing by 1000, where multiplying by 0.001 would not, makes 350 mm exactly 0.35 m."""

    times: float = 1.0
    over: float = 1.0
    plus: float = 0.0

    def to_declared(self, value: Numbers) -> Numbers:
        return value if self is SAME else value * self.times / self.over + self.plus

    def from_declared(self, value: Numbers) -> Numbers:
        return value if self is SAME else (value - self.plus) * self.over / self.times


SAME = Conversion()


class _Unit(NamedTuple):
    expression: str  # in pint's words
    basis: str


def unit_text(cell: object) -> str:
    """A unit cell without its brackets; empty if it says that there is no unit."""
    if not isinstance(cell, str):
        return "" if cell is None or cell == 1 else quoted(cell)
    text = tidy(cell)
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    return "" if text.casefold() in NO_UNIT else text


def is_unit(cell: object) -> bool:
    text = unit_text(cell)
    return 0 < len(text) <= MAX_UNIT_LENGTH and _is_unit(text)


def fits(unit: str, quantity: Quantity) -> bool:
    """Whether the quantity can be given in this unit."""
    return 0 < len(unit) <= MAX_UNIT_LENGTH and isinstance(_input_conversion(unit, quantity), Conversion)


def input_conversion(unit: str, quantity: Quantity) -> Conversion:
    """From `unit` to the quantity's own. A head may be given as the pressure of so much water."""
    if not unit or unit == quantity.unit:
        return SAME
    found = _input_conversion(unit[: MAX_UNIT_LENGTH + 1], quantity)
    if isinstance(found, str):
        raise InputError(found)
    return found


def output_conversion(unit: str, quantity: Quantity) -> Conversion:
    if unit and quantity.is_head and is_pressure(unit):
        name = quantity.name
        raise InputError(
            f"{name} is a height of liquid and cannot be shown in {quoted(unit)}, a unit of pressure; "
            f'write "{name} [m]", which is metres of water when the carrier is water'
        )
    return input_conversion(unit, quantity)


@lru_cache(maxsize=1024)
def _is_unit(text: str) -> bool:
    try:
        _parse(text)
    except InputError:
        return _squeezed(text) in TEMPERATURES
    return True


@lru_cache(maxsize=1024)
def is_pressure(unit: str) -> bool:
    try:
        return _ratio(_parse(unit).expression, "pascal") is not None
    except InputError:
        return False


@lru_cache(maxsize=1024)
def _input_conversion(text: str, quantity: Quantity) -> Conversion | str:
    """The conversion, or the reason why there is none."""
    if text == quantity.unit:
        return SAME
    if quantity.name in _YEARLY or quantity.name.endswith("_cost"):
        text = _A_YEAR.sub("", text)
        if quantity.name.endswith("_cost") and re.fullmatch(_CURRENCY, text, re.IGNORECASE):
            return SAME
    has_years = "year" in quantity.unit
    like = f"a unit such as {quantity.unit}" if quantity.unit else "no unit, or %"
    wrong_kind = f"{quantity.name} cannot be in {quoted(text)}, the wrong kind of unit; it takes {like}"
    if scale := TEMPERATURES.get(_squeezed(quantity.unit)):
        given = TEMPERATURES.get(_squeezed(text))
        return wrong_kind if given is None else _between_scales(given, scale)
    try:
        unit = _parse(text, has_years)
    except InputError as error:
        return wrong_kind if is_unit(text) else f"{quantity.name}: {error.reason}"
    try:
        declared = _parse(quantity.unit, has_years).expression
    except InputError:
        return f"{quantity.name} can only be in {quantity.unit}"
    ratio = _ratio(unit.expression, declared)
    if ratio is None and quantity.is_head:
        ratio = _ratio(unit.expression, f"{PASCALS_PER_METRE} * pascal")
    if ratio is None and quantity.unit == "rpm":
        ratio = _ratio(unit.expression, "1 / minute")
    if ratio is None and quantity.name == "lift" and is_pressure(text):
        return (
            f"lift is a height and not a head of water, so it cannot be in {quoted(text)}; "
            'write "lift [m]", with the height of the outlet above the inlet'
        )
    if ratio is None:
        return wrong_kind
    basis = _BASIS_OF.get(quantity.name, "gauge" if quantity.unit == "Pa" else unit.basis)
    if unit.basis in _HEIGHTS:
        if quantity.name not in _HEIGHTS[unit.basis]:
            return f"{quantity.name} is not a height {unit.basis}, so it cannot be in {quoted(text)}"
    elif unit.basis and unit.basis != basis:
        return f"{quantity.name} is {basis}, but {quoted(text)} is {unit.basis}; convert it or rename it"
    if ratio < 1 and isclose(1 / ratio, round(1 / ratio), rel_tol=1e-14):
        return Conversion(over=float(round(1 / ratio)))
    return Conversion(times=float(f"{ratio:.15g}"))


def _squeezed(text: str) -> str:
    return re.sub(r"[ .]", "", normalize("NFKC", text).casefold())


def _parse(text: str, has_years: bool = False) -> _Unit:
    """All that follows a slash divides, as in kWh/t·km."""
    if len(text) > MAX_UNIT_LENGTH:
        raise InputError(f"the unit {quoted(text)} is longer than the {MAX_UNIT_LENGTH} characters allowed")
    unknown = f"the unit {quoted(text)} is not known"
    rest = IDIOMS.get(_squeezed(text)) or normalize("NFKC", text.replace("º", "°")).replace("−", "-")
    if _MEGA_OR_MILLI.match(rest):
        raise InputError(
            f"the unit {quoted(text)} is ambiguous: its M may be mega or milli; write m3/d or ML/d"
        )
    for pattern, replacement in _REWRITES:
        rest = pattern.sub(replacement, rest)
    basis = next((basis for basis, pattern in _BASES.items() if pattern.search(rest)), "")
    if basis:
        rest = _BASES[basis].sub("", rest)
    if re.search(r"\([^)]*/|/ ?%", rest):
        raise InputError(unknown)
    rest = re.sub(r"[()]", "", rest).strip()
    factors, sign = ["1"], 1
    while rest:
        match = _FACTOR.match(rest)
        if match is None or not 0 < abs(power := int(match["power"] or 1)) <= MAX_UNIT_POWER:
            raise InputError(unknown)
        name = match["name"]
        unit = CASED_UNITS.get(name) or UNITS.get(name.casefold())
        if has_years and name.casefold() in YEARS:
            unit = "year"
        elif mend := AMBIGUOUS_UNITS.get(name.casefold()):
            raise InputError(f"the unit {quoted(text)} is ambiguous: {mend}")
        if unit is None:
            raise InputError(unknown)
        sign = -1 if match["slash"] else sign
        factors.append(f"({unit}) ** {sign * power} / {match['per'] or 1}")
        rest = rest[match.end() :]
    if text and len(factors) == 1 and not basis:
        raise InputError(unknown)
    return _Unit(" * ".join(factors), basis)


@cache
def _registry() -> "UnitRegistry[float]":
    from pint import UnitRegistry

    return UnitRegistry()


@lru_cache(maxsize=1024)
def _ratio(expression: str, other: str) -> float | None:
    """How many of the other make one, or None if they differ in kind. An angle is a kind of its own."""
    try:
        ratio = (
            _registry().parse_expression(f"1.0 * meter * {expression} / ({other}) / meter").to_root_units()
        )
    except ArithmeticError:
        return None
    size = float(ratio.magnitude)
    return size if not dict(ratio.unit_items()) and 1e-30 < size < 1e30 else None


def _between_scales(given: str, declared: str) -> Conversion:
    zero, hundred = (_registry().convert(degrees, given, declared) for degrees in (0.0, 100.0))
    return Conversion(times=round((hundred - zero) / 100, 14), plus=round(zero, 12))
