"""Words under an unknown name are judged by what they are: a value that some input takes is no remark."""

import re
from collections.abc import Iterator, Sequence

from hydroxl.cases.given import bare
from hydroxl.cases.quantity import Quantity
from hydroxl.cells.fields import Unused
from hydroxl.cells.grids import distinct
from hydroxl.cells.headings import words_of
from hydroxl.cells.labels import Vocabulary, choice_in, keys_of, stem
from hydroxl.cells.limits import MAX_LABEL_LENGTH
from hydroxl.cells.numerals import is_speed
from hydroxl.cells.synonyms import NOTES, OPEN_OR_SHUT, YES_OR_NO
from hydroxl.cells.text import is_blank, is_dash, key_of, quoted, tidy
from hydroxl.cells.values import Cell
from hydroxl.media.catalogue import NOMINAL_PRESSURE, is_pipe_name

BORES = ("diameter", "pipe", "outer_diameter")
_NOTES = frozenset(keys_of(NOTES))
_SAMPLE = 100  # distinct words of a column
# One of these inputs' choices is unlikely to be anything else, even among remarks.
_TELLING = ("model", "pipe_material", "carrier")
# Sound tables name these materials in their remarks, as of a lining, so they only warn.
_ALSO_LININGS = ("rubber", "ceramic", "basalt")
# Choices that are also everyday words.
_EVERYDAY = (*YES_OR_NO, "none", "power", "log", "plan", "angle", "levels", "metric", "us", "largest", "hi")
_SIZE_OR_WALL = re.compile(
    r"(?<![a-z])(?:dn|nps|nb|od|sdr|sch|schedule|hdpe|pe ?100|pe ?80)\.? ?[0-9]|[0-9] ?(?:mm )?(?:nb|hdpe)\b"
    r"|\b(?:sch std|xx?s)\b|[0-9]{2} ?[x×] ?[0-9]{1,2}[.,][0-9]|[0-9]{2}[.,][0-9] ?[x×] ?[0-9]"
)
_PIPE_WORDS = words_of("nps sdr sch schedule std xxs hdpe pipe steel carbon inch erw smls seamless api astm")
# A heading is about the pipe if it has one of the first words, or has nothing but the second.
_NAMES_A_PROPERTY = words_of("flange flanges rating pn ansi lining linings liner lined sdr moc")
_MAY_NAME_ONE = words_of(
    "class material wall pipe piping pressure type spec internal inner thickness construction grade"
)
_MATERIALS = (
    "rubber ceramic basalt alumina polyurethane urethane pu polyethylene "
    "hdpe pe pvc upvc grp frp ductile stainless"
)
_OF_A_SPECIFICATION = (
    "asa asme table lbs bar kpa mpa psi rated max natural cast mild iron "
    "thick with cement mortar epoxy csrl msrl"
)
_IN_A_SPECIFICATION = (
    _PIPE_WORDS | _NAMES_A_PROPERTY | _MAY_NAME_ONE | words_of(f"{_MATERIALS} {_OF_A_SPECIFICATION}")
)
# The input that such a heading or cell speaks of, and how to give it. PU-101 and PN1042 are tag numbers.
_PROPERTIES = (
    (
        "lining_thickness",
        r"\bline[dr]\b|lining|[cm]srl|(?<![0-9])[0-9]{1,2} ?mm [a-z]",
        '"lining_thickness [mm]" and "pipe_material"',
    ),
    (
        "pressure_rating",
        r"flange|rating|ansi|class(?! [1-4]$)|\b(?:pn|asa) ?[0-9]{0,3}\b(?!-)|\bcl\.? ?[0-9]+[05]\b|\btable [a-t]\b"
        r"|[0-9] ?(?:bar|[km]pa|psi)|[0-9]{3} ?(?:#|lb)",
        'its pressure as "pressure_rating [bar]"',
    ),
    ("wall_thickness", "wall|sdr", '"wall_thickness [mm]"'),
    (
        "pipe_material",
        rf"material|\b(?:moc|pe100|pe80|{_MATERIALS.replace(' ', '|')})\b(?!-[0-9])",
        '"pipe_material"',
    ),
)
_CHANGES_NOTHING = keys_of("none; nil; no; n; false; unlined; bare; steel; carbon steel; mild steel; cs; ms")
SHUT_WORDS = words_of("shut closed isolated blanked blinded spaded inactive disabled offline standby")
_NOT_FLOWING = SHUT_WORDS | words_of("spare blank blind idle stopped future disused abandoned nc lc")
_OF_OPERATION = words_of("duty mode state status operation operating running active")
_OF_A_PLACE_OR_PERSON = words_of("zone area side sheet drawing owner drawn checked initials phase stage")


def unused_values(words: Vocabulary, label: Cell, cells: Sequence[Cell], *, is_aside: bool) -> list[Unused]:
    """What to say of the cells under a name that is no input's.

    Under an aside, such as "Description", only what would change the pipes is reported. Under "note", nothing is.
    """
    if stem(label) in _NOTES or (is_aside and not _is_route(words)):
        return []
    column = _Column(words, label, cells)
    if is_aside:
        return [*column.pipes(is_aside=True), *column.shut_pipes(is_aside=True)]
    if own := [*column.pipes(), *column.shut_pipes()]:
        # The row's bore makes up for its size, but not for a class that is written with it.
        return [*own, *(each for each in column.properties() if "pressure_rating" in each.unless_given)]
    known = [*column.speeds(), *column.choices()] or [*column.properties()] or [*column.states()]
    return [*known, *column.names_in_tables()]


class _Column:
    def __init__(self, words: Vocabulary, label: Cell, cells: Sequence[Cell]) -> None:
        self._inputs = words.quantities
        self._label = label
        self._is_one_cell = not words.of_columns and len(cells) - cells.count(None) == 1
        texts = map(_text, distinct(cells)[:_SAMPLE])
        self._texts = [text for text in dict.fromkeys(texts) if not is_dash(text)]
        self._is_route = _is_route(words)
        self._has_pipe_rows = words.of_columns and "wall_thickness" in words.quantities
        self._heading = words_of(re.sub("[?/]", " ", _text(label)))
        self._cells = cells

    def _unused(self, text: str, mend: str, *inputs: str) -> Unused:
        under = (
            "has no label" if is_blank(self._label) else f"is under the unknown name {quoted(self._label)}"
        )
        warning = f"{quoted(text)} {under}, so it is not used; {mend}"
        return Unused(warning, inputs, varies=len(self._texts) > 1)

    def _misnamed(self, text: str, name: str) -> Unused:
        return self._unused(text, f'label it "{name}" or "note"', name)

    def _are_most(self, count: int) -> bool:
        return 2 * count > len(self._texts)

    def pipes(self, *, is_aside: bool = False) -> Iterator[Unused]:
        if "pipe" not in self._inputs:
            return
        if name := next(filter(is_pipe_name, self._texts), None):
            unused = self._misnamed(name, "pipe")
            yield unused._replace(unless_given=BORES) if is_aside else unused
        elif is_aside:
            return
        elif part := next(filter(_describes_pipe, self._texts), None):
            mend = (
                'give whole names, such as "DN250 Sch 40" or "PE100 315 SDR17", as "pipe", or label it "note"'
            )
            yield self._unused(part, mend, *BORES)
        elif not self._has_pipe_rows and (
            rating := next(filter(NOMINAL_PRESSURE.fullmatch, self._texts), None)
        ):
            mend = 'give its number as "pressure_rating [bar]", or label it "note"'
            yield self._unused(rating, mend, "pressure_rating", "pipe")

    def properties(self) -> Iterator[Unused]:
        """A pipe's class, lining or material, known by its heading or by a cell that is only a specification."""
        said = self._heading
        is_named = said & _NAMES_A_PROPERTY or said <= _MAY_NAME_ONE
        heading = " ".join(sorted(said)) if is_named else ""
        for text in self._texts if self._has_pipe_rows else ():
            cell = text.casefold() if _has_only(_IN_A_SPECIFICATION, text) else ""
            for name, pattern, mend in _PROPERTIES * (key_of(text) not in _CHANGES_NOTHING):
                if re.search(pattern, f"{heading}; {cell}"):
                    where = "in the table" if name in self._inputs else "outside the table"
                    unused = self._unused(text, f'give {mend} {where}, and label this "note"', name)
                    # The flanges may hold less than the pipe whose rating the table gives.
                    yield unused._replace(unless_given=()) if said & {"flange", "flanges"} else unused
                    return

    def states(self) -> Iterator[Unused]:
        """What may shut a branch: a word for it, or a few codes that set some rows apart, as O, O and C do."""
        if "open" not in self._inputs or not self._texts:
            return
        mend = 'if it shuts a pipe, label it "open" and write yes or no in each row; else label it "note"'
        idle = [text for text in self._texts if key_of(text) in _NOT_FLOWING]
        kinds = len({key_of(_text(cell)) for cell in distinct(self._cells)})
        are_codes = kinds <= 3 and all(re.fullmatch(r"\D{1,2}", key_of(text)) for text in self._texts)
        # Names differ in every row. Codes recur, unless there are just two outlets.
        is_coded = are_codes and (kinds < len(self._cells) or "O" in map(str.upper, self._texts))
        sets_apart = kinds > 1 and (is_coded or self._heading & _OF_OPERATION)
        if self._heading & SHUT_WORDS:
            yield self._unused(self._texts[0], mend)
        elif idle or (sets_apart and not self._heading & _OF_A_PLACE_OR_PERSON):
            yield self._unused((idle or self._texts)[-1], mend, "open", "status")

    def shut_pipes(self, *, is_aside: bool = False) -> Iterator[Unused]:
        if not self._is_route:
            return
        is_network = "open" in self._inputs
        if shut := next((text for text in self._texts if OPEN_OR_SHUT.get(key_of(text)) is False), None):
            mend = (
                'if the pipe is shut, label it "open"' if is_network else "only a row of branches can be shut"
            )
            yield self._unused(shut, f'{mend}; else label it "note"', "open")
        elif is_network and not is_aside:
            answers = [text for text in self._texts if key_of(text) in YES_OR_NO]
            if answers and self._are_most(len(answers)):
                mend = 'label it "open" if yes means open, "shut" if yes means shut, or else "note"'
                yield self._unused(answers[0], mend, "open")

    def speeds(self) -> Iterator[Unused]:
        if "pump_speed" in self._inputs and (speed := next(filter(is_speed, self._texts), None)):
            yield self._misnamed(speed, "pump_speed")

    def choices(self) -> Iterator[Unused]:
        line_wide = _line_inputs().values() if self._is_route else ()
        for quantity in (*self._inputs.values(), *line_wide):
            name, (text, choice) = quantity.name, self._choice_of(quantity) if quantity.choices else ("", "")
            if not text:
                continue
            if name in self._inputs:
                is_error = name == "pipe_material" and choice not in _ALSO_LININGS
                yield self._misnamed(text, name)._replace(is_error=is_error)
            else:
                yield self._unused(text, f'{name} is one input for the whole line, so label this "note"')
            return

    def _choice_of(self, quantity: Quantity) -> tuple[str, str]:
        """The first word that would change this input, and the choice that it names."""
        chosen = {text: choice for text in self._texts if (choice := _choice_in(quantity, text))}
        if quantity.name not in _TELLING and not self._are_most(len(chosen)):
            return "", ""
        is_meant = len(set(chosen.values())) > 1 or (
            isinstance(self._label, str) and quantity.name.split("_")[0] in words_of(self._label)
        )
        for text, choice in chosen.items():
            fills_column = choice == "yes" and not self._is_one_cell
            if choice != quantity.default and (key_of(text) not in _EVERYDAY or is_meant or fills_column):
                return text, choice
        return "", ""

    def names_in_tables(self) -> Iterator[Unused]:
        """Any word may be the name of a curve or a pipe in another of the call's tables."""
        for name in filter(self._inputs.__contains__, ("pump", "pipe") if self._texts else ()):
            if name == "pipe" or "pump_curve" in self._inputs or self._is_route:
                names = frozenset(map(bare, self._texts))
                yield self._misnamed(self._texts[0], name)._replace(if_named=(name, names))


def _is_route(words: Vocabulary) -> bool:
    """Whether these are the columns of sections, a survey or branches."""
    return words.of_columns and "fitting_loss" in words.quantities


def _describes_pipe(text: str) -> bool:
    """Such as "DN200", "Sch 40 CS" or "219.1 x 8.2", but not a remark that only mentions a size."""
    return bool(_SIZE_OR_WALL.search(text.casefold())) and _has_only(_PIPE_WORDS, text)


def _has_only(words: frozenset[str], text: str) -> bool:
    """Apart from numbers and short symbols."""
    return words >= words_of(" ".join(re.findall(r"[^\W\d]{3,}", text)))


def _text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return quoted(cell)
    return tidy(cell) if isinstance(cell, str) and len(cell) <= MAX_LABEL_LENGTH else ""


def _choice_in(quantity: Quantity, text: str) -> str | None:
    if "yes" in quantity.choices and key_of(text) in YES_OR_NO:
        return "yes" if YES_OR_NO[key_of(text)] else "no"
    return choice_in(quantity, text)


def _line_inputs() -> dict[str, Quantity]:
    from hydroxl.models import INPUTS  # late, so that a cold start stays short

    return INPUTS
