"""How each uncertain input is spread."""

from collections.abc import Mapping, Sequence
from math import isclose, sqrt
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from hydroxl.cases.blocks import Source
from hydroxl.cases.given import Given, split_names
from hydroxl.cases.inputs.studies import SAMPLED_CHOICES, UNCERTAINTY
from hydroxl.cases.overrides import spellings_of
from hydroxl.cases.quantity import by_name, nearest
from hydroxl.cases.report import ImpossibleInput, InputError, MissingInput
from hydroxl.cases.table import Table
from hydroxl.design.studies.design_values import design_value
from hydroxl.models import INPUTS
from hydroxl.physics.arrays import Floats, Real, absolute
from hydroxl.physics.sampling import unit_samples

# The 95th and 90th percentiles of the standard normal.
_Z95, _Z90 = 1.6448536269514722, 1.2815515655446004
_COLUMNS = by_name(UNCERTAINTY.columns)
# The ways to state a spread, and the columns that each takes.
_FORMS = {
    "standard_error": ("value", "standard_error"),
    "plus_minus": ("plus_minus",),
    "relative": ("relative",),
    "p10": ("p10", "p90"),
    "low": ("low", "high"),
}
_WAYS = "give low and high, or else plus_minus, or relative, or p10 and p90, or value and standard_error"


class Spread(NamedTuple):
    """If it is stated as ±, `low` and `high` are changes until it is set `about` a value."""

    name: str
    distribution: str
    low: float
    high: float
    likely: float = np.nan
    shift: float = 0.0
    form: str = "low"
    awaits_centre: bool = False
    # The row whose drawing it shares, which may be its own, and whether it is then low where that is high.
    leader: str = ""
    is_reversed: bool = False

    @property
    def is_fitted(self) -> bool:
        return self.form == "standard_error"

    def ends_about(self, centre: Real) -> tuple[Real, Real]:
        reach = self.high * absolute(centre) if self.form == "relative" else self.high
        return centre - reach, centre + reach

    def about(self, centre: float) -> "Spread":
        low, high = map(float, self.ends_about(centre))
        peak = centre if self.distribution == "triangular" else np.nan
        return self._replace(low=low, high=high, likely=peak, awaits_centre=False)

    def at(self, shares: Floats) -> Floats:
        """The values that these shares of the samples fall below."""
        if not INPUTS[self.name].allowed.whole:
            return self._continuous(shares) + self.shift
        if self.distribution == "uniform":
            return np.floor(self.low + shares * (self.high - self.low + 1))
        return np.round(self._continuous(shares))

    def _continuous(self, shares: Floats) -> Floats:
        from scipy.special import ndtri

        _, distribution, low, high, likely, *_ = self
        width = high - low
        if distribution == "uniform" or not width:
            return low + width * ((shares - 0.1) / 0.8 if self.form == "p10" else shares)
        if distribution == "triangular":
            rising = low + np.sqrt(shares * (width * (likely - low)))
            return np.where(rising < likely, rising, high - np.sqrt((1 - shares) * (width * (high - likely))))
        scores: Floats = ndtri(shares) / (_Z90 if self.form == "p10" else _Z95)
        if self.form == "p10" and not np.isnan(likely):
            # Each side has a spread of its own, so that all three stated percentiles are met.
            end = np.where(scores < 0, low, high)
            is_normal = distribution == "normal"
            return (
                likely + (end - likely) * abs(scores) if is_normal else likely * (end / likely) ** abs(scores)
            )
        across = 0.5 + scores / 2
        return low + width * across if distribution == "normal" else low * np.exp(np.log(high / low) * across)

    @property
    def median(self) -> float:
        return float(self.at(np.array([0.5]))[0])

    @property
    def ends(self) -> tuple[float, ...]:
        return self.low + self.shift, self.high + self.shift


class Choice(NamedTuple):
    """Models, each as likely as the next."""

    name: str
    options: tuple[str, ...]
    is_reversed: bool = False

    @property
    def leader(self) -> str:
        return self.name

    def at(self, shares: Floats) -> NDArray[np.object_]:
        return np.array(self.options, object)[(shares * len(self.options)).astype(np.intp)]

    @property
    def median(self) -> str:
        return self.options[0]

    @property
    def ends(self) -> tuple[str, ...]:
        return self.options


Uncertain: TypeAlias = Spread | Choice


def uncertain_in(given: Given, design: Mapping[str, Source] | None = None) -> list[Uncertain]:
    """In order of name, so that the order in which they were written changes no figure.

    A spread stated as ± is set about the value in `design`, which is by default the given one.
    """
    found: list[Uncertain] = []
    line = dict(given.values if design is None else design)
    for name in SAMPLED_CHOICES:
        if isinstance(text := given.values.get(name), str) and len(names := split_names(text)) > 1:
            options = sorted(Given({name: each}, INPUTS).text(name) for each in names)
            found.append(Choice(name, tuple(options)))
            line[name] = options[0]
    for spread in spreads_in(given.table("uncertainty")) if given.has("uncertainty") else ():
        for choice in (each for each in found if isinstance(each, Choice)):
            if spread.name in spellings_of(INPUTS[choice.name]):
                raise InputError(f"uncertainty gives both {choice.name} and {spread.name}; keep one")
        placed = (
            spread.about(float(centre_of("uncertainty", spread, line))) if spread.awaits_centre else spread
        )
        _check(f"uncertainty of {spread.name}", placed)
        found.append(placed)
    if not found:
        raise MissingInput("uncertainty is missing or blank; give a table of name, low and high")
    return sorted(found, key=lambda each: each.name)


def centre_of(table: str, spread: Spread, design: Mapping[str, Source]) -> Real:
    centre = design_value(design, spread.name)
    if np.isnan(centre).all():
        raise InputError(
            f"{table}: the design has no {spread.name} for the ± to be about; give it, or a low and a high"
        )
    return centre


def places_of(uncertain: Sequence[Uncertain], count: int) -> list[Floats]:
    """For each input, where every sample lies in its distribution. Inputs that move together share a drawing."""
    leaders = sorted({each.leader for each in uncertain})
    drawn = dict(zip(leaders, unit_samples(len(leaders), count), strict=True))
    return [1 - drawn[each.leader] if each.is_reversed else drawn[each.leader] for each in uncertain]


def spreads_in(table: Table) -> list[Spread]:
    """The rows of `uncertainty` or `ranges`, in the order written."""
    spreads: dict[str, Spread] = {}
    for row in table.rows():
        spread = _spread(table.name, row)
        for other in spreads:
            if (
                other in (spread.name, *spellings_of(INPUTS[spread.name]))
                or spread.name in INPUTS[other].replaces
            ):
                both = f"{other} twice" if other == spread.name else f"both {other} and {spread.name}"
                raise InputError(f"{table.name} gives {both}; keep one")
        spreads[spread.name] = spread
    leaders = _leaders(table)
    return [
        each._replace(leader=leaders[name][0], is_reversed=leaders[name][1]) for name, each in spreads.items()
    ]


def _leaders(table: Table) -> dict[str, tuple[str, bool]]:
    """For each row, the first by name of those that it is tied to, and whether it moves against that one."""
    leaders = {str(row["name"]): (str(row["name"]), False) for row in table.rows()}
    for row in table.rows():
        for column in sorted(row.keys() & {"moves_with", "moves_against"}):
            name, other = str(row["name"]), str(row[column])
            if other not in leaders or other == name:
                raise InputError(
                    f'{table.name}: {name} {column} "{other[:60]}", which must be another row of it'
                )
            is_opposed = leaders[name][1] ^ leaders[other][1] ^ (column == "moves_against")
            kept, joined = sorted((leaders[name][0], leaders[other][0]))
            if kept == joined and is_opposed:
                raise InputError(f"{table.name}: {name} would move both with and against {other}; keep one")
            leaders = {
                each: (kept, is_reversed ^ is_opposed) if leader == joined else (leader, is_reversed)
                for each, (leader, is_reversed) in leaders.items()
            }
    return leaders


def _spread(table: str, row: Mapping[str, Any]) -> Spread:
    name = row["name"]
    if name not in INPUTS:
        raise InputError(f'{table}: there is no input "{name[:60]}"{nearest(name, INPUTS)}')
    if INPUTS[name].is_text or INPUTS[name].columns:
        raise InputError(f"{table}: {name} is not a number, so it has no low and high")
    subject = f"{table} of {name}"
    form = next((form for form in _FORMS if form in row), "low")
    is_change = form in ("plus_minus", "relative")
    usual = "normal" if form in ("standard_error", "p10") else "triangular" if "likely" in row else "uniform"
    try:
        distribution = Given({"distribution": row.get("distribution", usual)}, _COLUMNS).text("distribution")
    except InputError as error:
        raise InputError(f"{subject}: {error.reason}") from None
    numbers = {column for column in row if not _COLUMNS[column].is_text}
    if form == "standard_error":
        if numbers != {*_FORMS[form]} or distribution != "normal":
            raise InputError(
                f"{subject}: standard_error goes with value alone, and makes a normal distribution"
            )
        reach = _Z95 * row["standard_error"]
        return Spread(name, distribution, row["value"] - reach, row["value"] + reach, form=form)
    centres = numbers & ({"value", "likely"} if is_change else {"likely"})
    if numbers - centres != {*_FORMS[form]} or len(centres) > 1:
        raise InputError(f"{subject}: {_WAYS}")
    if is_change:
        spread = Spread(name, distribution, -row[form], row[form], form=form, awaits_centre=True)
        return spread.about(row[centres.pop()]) if centres else spread
    low, high = (row[column] for column in _FORMS[form])
    if low > high:
        first, last = _FORMS[form]
        raise ImpossibleInput(f"{subject}: {first} is {low:.6g} but must not be above {last}, {high:.6g}")
    return Spread(name, distribution, low, high, row.get("likely", np.nan), form=form)


def _check(subject: str, spread: Spread) -> None:
    name, distribution, low, high, likely, *_ = spread
    if distribution == "lognormal" and low <= 0:
        raise ImpossibleInput(f"{subject}: low must be above 0 for a lognormal distribution")
    if INPUTS[name].allowed.whole and (low % 1 or high % 1):
        raise ImpossibleInput(f"{subject}: low and high must be whole numbers")
    if distribution == "triangular" and spread.form == "p10":
        raise InputError(f"{subject}: a triangular distribution is given by its ends, low and high")
    if distribution == "triangular" and np.isnan(likely):
        raise InputError(f"{subject}: likely is missing, which a triangular distribution needs")
    if np.isnan(likely):
        return
    if distribution == "triangular" or (spread.form == "p10" and distribution != "uniform"):
        if not low <= likely <= high:
            raise ImpossibleInput(f"{subject}: likely is {likely:.6g} but must lie from low to high")
    else:
        middle = sqrt(low * high) if distribution == "lognormal" else (low + high) / 2
        if not isclose(likely, middle, abs_tol=0.02 * (high - low)):
            raise InputError(
                f"{subject}: low and high centre a {distribution} distribution on {middle:.4g}, and not on likely, "
                f"{likely:.4g}; leave likely blank, or make it triangular"
            )
