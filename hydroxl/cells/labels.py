"""Labels as people write them, matched to declared names: "Pipe diameter (mm)", "Диаметр, мм"."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from hydroxl.cases.quantity import Quantity, misspells
from hydroxl.cells import synonyms
from hydroxl.cells.headings import Parts, marked_parts, parts_of, words_of
from hydroxl.cells.limits import MAX_LABEL_LENGTH
from hydroxl.cells.text import key_of, quoted, tidy
from hydroxl.cells.units import SAME, fits, input_conversion, is_pressure, is_unit, unit_text

# One letter only: "Diameter OD" and "Particle size d10" are other quantities.
_SYMBOL = re.compile(r",? \(?[A-Za-zα-ω]\)?$")
_PERCENTILE = re.compile(r"[dp][0-9]{1,2}")


def keys_of(words: str) -> list[str]:
    return [key_of(word) for word in words.split(";")]


def _by_key(*tables: Mapping[str, str]) -> dict[str, str]:
    return {key: name for table in tables for name, words in table.items() for key in keys_of(words)}


_ASIDES = frozenset(keys_of(f"{synonyms.NOTES}; {synonyms.ASIDES}"))
_UNIT_HEADINGS = tuple(keys_of(synonyms.UNIT_HEADINGS))
_NOT_THE_BORE = frozenset(keys_of(synonyms.NOT_THE_BORE))
_TOTALS = frozenset(map(key_of, synonyms.TOTALS))
_CHOICES = _by_key(synonyms.CHOICES)
_AMBIGUOUS = _by_key(synonyms.AMBIGUOUS)


class Label(NamedTuple):
    quantity: Quantity
    unit: str = ""
    is_ukrainian: bool = False

    def spelled(self, unit: str) -> str:
        """A unit that goes with this label, freed of what depends on the label's language."""
        return re.sub(r"(?i)год\b", "ч", unit) if self.is_ukrainian else unit


class Chosen(str):
    """A cell that reads as a label, but stands where it is a value: "flow" beside "speed_control"."""


class _Phrase(NamedTuple):
    """Words that name a quantity, alone or with any of its `qualifiers`."""

    words: frozenset[str]
    qualifiers: frozenset[str]
    label: Label
    needs_unit: bool


class Vocabulary:
    """The names that mean something in one place: a function's inputs, its outputs, a table's columns.

    `results` gives the names of outputs, which a result that is fed back in as a block will hold.
    `otherwise` is what to say of an unknown name that misspells none.
    """

    def __init__(
        self,
        quantities: Mapping[str, Quantity],
        *,
        of_columns: bool = False,
        results: Callable[[], Collection[str]] = tuple,
        otherwise: str = "HT_HELP lists the names",
        literal: Collection[str] = (),
    ) -> None:
        self._literal = literal  # the names that stand for no other, whatever their unit
        self.quantities = quantities
        self.of_columns = of_columns
        self._whole = self
        self._otherwise = otherwise
        self._results = cache(lambda: {key_of(name): name for name in results()})
        tables = [synonyms.UKRAINIAN, synonyms.RUSSIAN, synonyms.ENGLISH, *[synonyms.COLUMNS] * of_columns]
        self._names = [*self._listed(tables), *((name, Label(each)) for name, each in quantities.items())]
        self._labels = {key_of(name): label for name, label in self._names}
        self._find = lru_cache(maxsize=2048)(self._match)
        self.without = cache(self._without)

    def label(self, cell: object) -> Label | None:
        if not isinstance(cell, str) or type(cell) is Chosen or len(cell) > MAX_LABEL_LENGTH:
            return None
        return self._find(cell)

    def _without(self, names: frozenset[str]) -> "Vocabulary":
        kept = {name: quantity for name, quantity in self.quantities.items() if name not in names}
        if len(kept) == len(self.quantities):
            return self
        fewer = Vocabulary(kept, results=lambda: self._results().values())
        fewer._whole = self
        return fewer

    def label_over(self, cell: object, unit: object) -> Label | None:
        """A label whose unit has a cell of its own, which may settle what it means: "Q" over "m3/h"."""
        label = self.label(cell)
        if isinstance(cell, str) and is_unit(unit) and not (label and label.unit):
            return self.label(f"{cell} [{unit_text(unit)}]") or label
        return label

    def meant(self, quantity: Quantity, unit: str) -> Quantity:
        """The quantity, or the one that it stands for in this unit."""
        if not unit or unit == quantity.unit or quantity.name not in synonyms.BY_UNIT.keys() - self._literal:
            return quantity
        others = map(self.quantities.get, synonyms.BY_UNIT[quantity.name])
        suited = [other for other in others if other and fits(unit, other)]
        if fits(unit, quantity):  # though a head can be in bar, a pressure suits that better
            suited = [other for other in suited if is_pressure(unit) and not other.is_head]
        return suited[0] if suited else quantity

    def result_named(self, cell: object) -> str | None:
        """The output that this label names, if no input has that very name."""
        name = self._results().get(stem(cell))
        return None if name in self.quantities else name

    def resembled(self, cell: object, cutoff: float) -> Quantity | None:
        """What this looks most like: enough for a suspicion, but not for a hint."""
        from difflib import get_close_matches

        key = stem(cell)
        keys = get_close_matches(key, self._labels, n=1, cutoff=cutoff)
        # Swapped letters, the commonest typing error, score low in a short word.
        keys = [known for known in self._labels if sorted(known) == sorted(key)] or keys
        return self._labels[keys[0]].quantity if keys else None

    def corrected(self, cell: object) -> str | None:
        """The one label that this misspells, with its unit, so that it can be typed in its place."""
        if not isinstance(cell, str) or len(cell) > MAX_LABEL_LENGTH:
            return None
        ways = [way for way in parts_of(tidy(cell)) if not way.unit or is_unit(way.unit)]
        # A short unit must not pass for a misspelling of the name, and be lost.
        has_unit = any(way.unit and len(key_of(way.unit)) <= 2 for way in ways)
        for name, unit in ways:
            if key_of(name) in _AMBIGUOUS or (has_unit and not unit):
                continue
            typed = " ".join(map(key_of, re.split("[ _]", name)))
            labels = self._suited((label for known, label in self._names if misspells(typed, known)), unit)
            if len(labels) == 1:
                quantity, unit, _ = labels[0]
                is_plain = self.meant(quantity, unit) is quantity and input_conversion(unit, quantity) == SAME
                return quantity.name if is_plain else f"{quantity.name} [{unit}]"
        return None

    def why_unknown(self, cell: object, kind: str) -> str:
        """The reason to give for a label that matches nothing. `kind` is such as "an input"."""
        if isinstance(cell, str) and len(cell) > MAX_LABEL_LENGTH:
            return f"the label {quoted(cell)} is longer than the {MAX_LABEL_LENGTH} characters allowed"
        keys = [key_of(name) for name, unit in parts_of(tidy(str(cell))) if not unit or is_unit(unit)]
        for meanings in filter(None, map(_AMBIGUOUS.get, [stem(cell), *keys])):
            if all(name in self.quantities for name in re.split(", | or ", meanings)):
                return f"{quoted(cell)} is ambiguous; write {meanings}"
        if "pipe" in self.quantities and not _NOT_THE_BORE.isdisjoint(keys):
            return f'{quoted(cell)} is not the bore; give that as "diameter", or name a catalogue "pipe"'
        if self.result_named(cell):
            mend = 'put "pump_curve" before a pump\'s table' if stem(cell) == "head" else "leave it out"
            return f"{quoted(cell)} is a result, not {kind}; {mend}"
        if table := self._table_with(stem(cell)):
            mend = f'it heads a column of the table that follows "{table}"'
        elif "grading" in self.quantities and any(map(_PERCENTILE.fullmatch, keys)):
            mend = 'give a list of such sizes as a table after "grading"'
        elif label := self.corrected(cell):
            mend = f'did you mean "{label}"?'
        else:
            mend = self._otherwise
        return f"{quoted(cell)} is unknown as {kind}; {mend}"

    def _table_with(self, key: str) -> str | None:
        """The table that has to have this column."""
        tables = [
            name
            for name, quantity in self._whole.quantities.items()
            if any(column.required and key_of(column.name) == key for column in quantity.columns)
        ]
        return tables[0] if tables else None

    def _listed(self, tables: Iterable[Mapping[str, str]]) -> Iterator[tuple[str, Label]]:
        for table in tables:
            for meaning, names in table.items():
                own, _, unit = meaning.partition(" ")
                if own in self.quantities:
                    label = Label(self.quantities[own], unit_text(unit), table is synonyms.UKRAINIAN)
                    yield from ((name, label) for name in names.split(";"))

    @cached_property
    def _phrases(self) -> dict[str, list[_Phrase]]:
        """Each under one of its words."""
        lists = [synonyms.QUALIFIERS, *[synonyms.COLUMN_QUALIFIERS] * self.of_columns]
        qualifiers = {
            name: words_of(" ".join(each.get(name, "") for each in lists)) for name in self.quantities
        }
        plain = [(name, label, False) for name, label in self._names if self._labels[key_of(name)] is label]
        tables = [synonyms.WITH_A_UNIT, *[synonyms.COLUMNS_WITH_A_UNIT] * self.of_columns]
        phrases: dict[str, list[_Phrase]] = {}
        for name, label, needs_unit in [*plain, *((*listed, True) for listed in self._listed(tables))]:
            if words := words_of(name):
                phrase = _Phrase(words, qualifiers[label.quantity.name], label, needs_unit)
                phrases.setdefault(min(words), []).append(phrase)
        return phrases

    def _match(self, text: str) -> Label | None:
        text = tidy(text)
        if label := self._labels.get(key_of(text)):
            return label
        for way in parts_of(text):
            for meanings in (self._as_listed, self._by_words):
                if len(labels := meanings(way)) == 1:
                    return labels[0]
        for way in marked_parts(text):
            label, inner = self._labels.get(key_of(way.name)), self._labels.get(key_of(way.unit))
            if inner and not is_unit(way.unit):
                if key_of(way.name) in _AMBIGUOUS or (label and label.quantity is inner.quantity):
                    return inner  # "Concentration (Cv)"
                continue
            if label is None and is_unit(way.unit) and (named := self._match(way.name)) and not named.unit:
                label = named
            if label:  # with a unit that may not suit it, which reading its cells will tell
                return label._replace(unit=label.spelled(way.unit) or label.unit)
        return None

    def _as_listed(self, way: Parts) -> list[Label]:
        label = self._labels.get(key_of(way.name))
        return self._suited([label], way.unit) if label else []

    def _by_words(self, way: Parts) -> list[Label]:
        """Those whose words are all there, with nothing but their qualifiers; of several, the fullest."""
        for name in dict.fromkeys([way.name, _SYMBOL.sub("", way.name) if way.unit else way.name]):
            words = words_of(name)
            phrases = [
                phrase
                for word in sorted(words)
                for phrase in self._phrases.get(word, ())
                if phrase.words <= words
                and words - phrase.words <= phrase.qualifiers
                and (way.unit or not phrase.needs_unit)
            ]
            for size in sorted({len(phrase.words) for phrase in phrases}, reverse=True):
                if labels := self._suited(
                    (each.label for each in phrases if len(each.words) == size), way.unit
                ):
                    return labels
        return []

    def _suited(self, labels: Iterable[Label], unit: str) -> list[Label]:
        """The labels that can take the unit, in it; one for each quantity."""
        suited: dict[str, Label] = {}
        for label in labels:
            quantity, own = label.quantity, label.spelled(unit)
            if not own:
                suited.setdefault(quantity.name, label)
            elif not (quantity.is_text or quantity.columns):
                meant = self.meant(quantity, own)
                if own == meant.unit or fits(own, meant):
                    suited.setdefault(meant.name, label._replace(unit=own))
        return list(suited.values())


def stem(cell: object) -> str:
    """A label's key, without any unit."""
    return _stem(cell) if isinstance(cell, str) and len(cell) <= MAX_LABEL_LENGTH else ""


@lru_cache(maxsize=2048)
def _stem(text: str) -> str:
    text = tidy(text)
    return key_of(next(marked_parts(text), Parts(text)).name)


def is_aside(cell: object) -> bool:
    """Whether this labels something for the reader alone, such as a note or a case number."""
    return stem(cell) in _ASIDES


def is_total(cell: object) -> bool:
    """Whether this names a row that only sums others."""
    return stem(cell) in _TOTALS


def is_unit_heading(cell: object) -> bool:
    """Such as "Unit", or "Length units"."""
    return stem(cell).endswith(_UNIT_HEADINGS)


def choice_in(quantity: Quantity, text: str) -> str | None:
    """The declared choice that the text names."""
    if not quantity.choices:
        return None
    key = key_of(text)
    declared = _by_own_key(quantity.choices)
    return declared.get(key) or (declared.get(key_of(_CHOICES[key])) if key in _CHOICES else None)


@cache
def _by_own_key(choices: tuple[str, ...]) -> dict[str, str]:
    return {key_of(choice): choice for choice in choices}
