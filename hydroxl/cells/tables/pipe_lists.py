"""Tables with a pipe in each row, whose headings are understood only with the cells under them."""

import re
from collections.abc import Callable
from itertools import pairwise, starmap

from hydroxl.cases.report import InputError
from hydroxl.cells.fields import Field
from hydroxl.cells.grids import Row, all_blank, distinct
from hydroxl.cells.headings import words_of
from hydroxl.cells.labels import Vocabulary, stem
from hydroxl.cells.limits import MAX_LABEL_LENGTH
from hydroxl.cells.numerals import is_numeric
from hydroxl.cells.synonyms import OPEN_OR_SHUT, YES_OR_NO
from hydroxl.cells.tables.reader import Columns, Headed, TableReader, dashes_blank, extra, named, without
from hydroxl.cells.text import is_blank, is_dash, key_of, quoted
from hydroxl.cells.unused_values import BORES, SHUT_WORDS
from hydroxl.cells.values import Cell
from hydroxl.media.catalogue import NOMINAL_PRESSURE, contradiction_in, is_implied, is_pipe_name

_OF_A_PIPE = words_of(
    "pipe piping line spec specification size type class nominal schedule designation and &"
)
_NOMINAL = words_of("nominal nom dn nb nps")
_OF_A_NOMINAL_SIZE = _NOMINAL | words_of("pipe size diameter bore mm in inch inches")
_SCHEDULE = words_of("schedule sch sched")
_IS_OPEN = words_of("open opened active enabled service use used running operating online flowing")
_OF_A_CLASS = words_of("class pn pressure pipe nominal rating")
_OF_A_STATE = words_of(
    "initial normal normally status state position setting valve gate isolation branch pipe line link is in"
)
# The columns of EPANET's and WNTR's pipe tables that do not bear on steady flow in a tree.
_SPARE_IN_EPANET = ("linktype", "checkvalve", "cv", "bulkcoeff", "wallcoeff")
_STATES = ("open", "status", "valve")
# The network reads these itself, and a fingerprint holds them as they were typed.
_PLAIN_STATES = ("open", "on", "shut", "closed", "off")
_HAZEN_WILLIAMS = (20, 170)
_ROUGHEST = 0.005  # m


class Catalogue(TableReader):
    extras = (extra("pipe_data", is_text=True),)

    def understood(self, columns: list[Headed]) -> list[Headed]:
        columns = _with_ratings(self.words, _without_implied(self.words, columns), _OF_A_CLASS)
        sizes, schedules = _sizes_and_schedules(self.words, columns)
        if not _has(self.words, columns, *BORES):
            return _with_pipe_names(self.words, columns) if "pipe" in self.words.quantities else columns
        # Sizes that are words are remarks, and such pipes are called after their bores.
        is_numbered = len(sizes) == 1 and any(map(is_numeric, sizes[0].cells))
        names = _names(sizes[0], schedules) if is_numbered and not _has(self.words, columns, "name") else []
        kept = _without_nominal(self.words, columns)
        return [*kept, Headed("name", None, names)] if names and len(set(names)) == len(names) else kept

    def chosen(self, fields: list[Field]) -> list[Field]:
        """A dash in place of its size marks a pipe that is not made. Its row is emptied, and keeps its number."""
        fields = without(fields, "pipe_data")
        sizes = named(fields, "diameter", "outer_diameter", "wall_thickness")
        unmade = {at for field in sizes for at, cell in enumerate(field.cells) if is_dash(cell)}
        fields = [each if named([each], "name") else dashes_blank(each) for each in fields]
        for at in list(unmade):
            has = {each.label.quantity.name for each in fields if not is_blank(each.cells[at])}
            is_standard = any(is_pipe_name(str(each.cells[at])) for each in named(fields, "name"))
            if is_standard and "pipe" in self.words.quantities:
                has.add("pipe")
            if has & {"diameter", "pipe"} or has >= {"outer_diameter", "wall_thickness"}:
                unmade.remove(at)
        if unmade and len(unmade) == len(fields[0].cells):
            raise InputError(f"{self.name} has a dash for the size of every pipe; give one that is made")
        return [
            each._replace(cells=[None if at in unmade else cell for at, cell in enumerate(each.cells)])
            for each in fields
        ]

    def finished(self, columns: Columns) -> Columns:
        if "outer_diameter" in columns and "diameter" in columns:
            walls = columns.get("wall_thickness", [None] * len(columns["diameter"]))
            sizes = zip(columns["outer_diameter"], walls, columns["diameter"], strict=True)
            faults = [(row, text) for row, text in enumerate(starmap(contradiction_in, sizes), 1) if text]
            for row, text in faults[:1]:
                others = f" and {len(faults) - 1} more" * (len(faults) > 1)
                self.warn(f"in row {row}{others}, {text}; the diameter is used, so correct what is wrong")
        return columns


def with_pipes(words: Vocabulary, columns: list[Headed]) -> list[Headed]:
    """The columns of a route or a network, with its pipes' names, sizes and numbers as it can read them."""
    for column in columns:
        _check_roughness(words, column)
    has_bores = _has(words, columns, *BORES)
    columns = [each._replace(heading="ID") if _is_pipe_number(each, has_bores) else each for each in columns]
    columns = _without_nominal(words, columns) if has_bores else _with_pipe_names(words, columns)
    return _with_ratings(words, _without_implied(words, columns))


def with_states(words: Vocabulary, columns: list[Headed]) -> list[Headed]:
    """With a column such as "Initial Status", "Active" or "Isolated" as `open`, if its cells bear that out."""
    if _has(words, columns, *_STATES):
        return [_in_plain_words(each) if _has(words, [each], *_STATES) else each for each in columns]
    states = {at: state for at, each in enumerate(columns) if (state := _states(words, each))}
    if len(states) != 1:
        return columns
    return [Headed("open", None, states[at]) if at in states else each for at, each in enumerate(columns)]


def from_epanet(reader: TableReader, columns: list[Headed]) -> list[Headed]:
    """EPANET's [PIPES] section, whose units are set elsewhere in its file, or WNTR's table of the same."""
    keys = [stem(each.heading).lstrip(";") for each in columns]
    if {"node1", "startnodename"}.isdisjoint(keys):
        return columns
    units = {}
    kept = []
    for key, column in zip(keys, columns, strict=True):
        label = reader.words.label_over(column.heading, column.unit)
        units[key] = label.unit if label else ""
        if key in ("id", "pipeid") and not units[key]:
            column = column._replace(heading="branch")
        elif key in ("status", "initialstatus"):  # a check valve passes the forward flow that a tree has
            column = Headed("status", None, ["open" if stem(cell) == "cv" else cell for cell in column.cells])
        elif key == "diameter" and not units[key] and max(_numbers(column), default=0) >= 1:
            raise InputError(
                f'{reader.name}: EPANET has diameters in mm or inches; head them "Diameter [mm]", or '
                '"Diameter [in]" beside "Length [ft]"'
            )
        elif (
            key == "roughness"
            and not units[key]
            and _ROUGHEST < max(_numbers(column), default=0) < _HAZEN_WILLIAMS[0]
        ):
            raise InputError(
                f"{reader.name}: EPANET's roughness may be in mm or thousandths of a foot, or be Manning's n; "
                'head it "Roughness [mm]" if it is in mm, or else "note"'
            )
        if key not in _SPARE_IN_EPANET:
            kept.append(column)
    if units.get("diameter", "").startswith("in") and units.get("length") == "":
        reader.warn(
            "length has no unit, so it is in metres, but EPANET has feet beside inches; head it [ft] or [m]"
        )
    return kept


def _has(words: Vocabulary, columns: list[Headed], *names: str) -> bool:
    labels = (words.label_over(each.heading, each.unit) for each in columns if not all_blank(each.cells))
    return any(label and label.quantity.name in names for label in labels)


def _words_over(words: Vocabulary, column: Headed) -> frozenset[str]:
    """Those of a heading that is no label, and of its unit."""
    heading, unit, _ = column
    if not isinstance(heading, str) or len(heading) > MAX_LABEL_LENGTH or words.label_over(heading, unit):
        return frozenset()
    return words_of(re.sub("[?/]", " ", f"{heading} {unit if isinstance(unit, str) else ''}"))


def _numbers(column: Headed) -> list[float]:
    return [cell for cell in column.cells if isinstance(cell, float | int)]


def _all(is_so: Callable[[str], bool], cells: Row) -> bool:
    filled = [cell for cell in distinct(cells) if not is_blank(cell)]
    return bool(filled) and all(isinstance(cell, str) and is_so(cell) for cell in filled)


def _is_pipe_number(column: Headed, has_bores: bool) -> bool:
    """With a unit, "Pipe ID" is the inner diameter. Without, it may be so unless it counts the rows."""
    if not (isinstance(column.heading, str) and key_of(column.heading) == "pipeid" and is_blank(column.unit)):
        return False
    steps = [later - earlier for earlier, later in pairwise(sorted(_numbers(column)))]
    if has_bores or not any(map(is_numeric, column.cells)) or min(steps, default=0) == 1:
        return True
    raise InputError('"Pipe ID" may be a name or the bore; head it "name", "Pipe ID [mm]" or "Pipe ID [in]"')


def _check_roughness(words: Vocabulary, column: Headed) -> None:
    label = words.label_over(column.heading, column.unit)
    if label and label.quantity.name == "roughness" and label.unit in ("", "mm", "m", "in", "ft"):
        low, high = _HAZEN_WILLIAMS
        if (numbers := _numbers(column)) and low <= min(numbers) and max(numbers) <= high:
            raise InputError(
                f"a roughness of {numbers[0]:g} looks like Hazen–Williams' C, which is no length and is not read; "
                'head that column "note", and give roughness [mm] or pipe_material'
            )


def _sizes_and_schedules(words: Vocabulary, columns: list[Headed]) -> tuple[list[Headed], list[Headed]]:
    said = [(each, _words_over(words, each)) for each in columns]
    return (
        [each for each, own in said if own & {*_NOMINAL, "size"} and own <= _OF_A_NOMINAL_SIZE],
        [each for each, own in said if own & _SCHEDULE and own <= _SCHEDULE | {"pipe", "wall", "no"}],
    )


def _without_nominal(words: Vocabulary, columns: list[Headed]) -> list[Headed]:
    """A nominal size or a schedule adds nothing to a row that has its bore."""
    bores = [each.cells for each in columns if _has(words, [each], *BORES)]
    sizes, schedules = _sizes_and_schedules(words, columns)
    spare = [
        each
        for each in (*sizes, *schedules)
        if not _all(is_pipe_name, each.cells)
        and all(is_blank(own) or not all_blank(row) for own, *row in zip(each.cells, *bores, strict=True))
    ]
    return [each for each in columns if each not in spare]


def _without_implied(words: Vocabulary, columns: list[Headed]) -> list[Headed]:
    """A class beside a standard pipe's name adds nothing, if it is that pipe's."""
    names = next((each.cells for each in columns if _has(words, [each], "pipe")), None)
    return [
        each
        for each in columns
        if not (names and _words_over(words, each))
        or not all(
            is_blank(cell) or (isinstance(cell, str) and is_implied(str(name), cell))
            for name, cell in zip(names, each.cells, strict=True)
        )
    ]


def _with_ratings(
    words: Vocabulary, columns: list[Headed], heading: frozenset[str] = frozenset()
) -> list[Headed]:
    """With "PN16" as 16 bar: under a rating's label or, failing that, under the words of `heading`."""
    is_rated = _has(words, columns, "pressure_rating")
    read = []
    for column in columns:
        said = frozenset() if is_rated else _words_over(words, column)
        if (
            said
            and said <= heading
            and _all(lambda text: is_dash(text) or _in_bar(text) != text, column.cells)
        ):
            column = column._replace(heading="pressure_rating")
        if _has(words, [column], "pressure_rating", "maker_rating"):
            column = column._replace(cells=list(map(_in_bar, column.cells)))
        read.append(column)
    return read


def _in_bar(cell: Cell) -> Cell:
    match = NOMINAL_PRESSURE.fullmatch(cell) if isinstance(cell, str) else None
    return f"{match[1]} bar" if match else cell


def _with_pipe_names(words: Vocabulary, columns: list[Headed]) -> list[Headed]:
    """With whole names under such as "Pipe spec", or nominal sizes beside their schedules, as `pipe`."""
    sizes, schedules = _sizes_and_schedules(words, columns)
    if len(sizes) == len(schedules) == 1 and _all(is_pipe_name, names := _names(sizes[0], schedules)):
        return [*(each for each in columns if each not in (*sizes, *schedules)), Headed("pipe", None, names)]
    headed = [each for each in columns if (own := _words_over(words, each)) and own <= _OF_A_PIPE]
    if len(whole := [each for each in headed if _all(is_pipe_name, each.cells)]) == 1:
        return [each._replace(heading="pipe") if each in whole else each for each in columns]
    for heading, _, cells in sizes:
        if any(map(is_numeric, cells)):
            raise InputError(
                f'{quoted(heading)} is not the bore; head it "DN" or "NPS" beside a column "Schedule", or give '
                '"diameter"'
            )
    return columns


def _names(sizes: Headed, schedules: list[Headed]) -> list[Cell]:
    """Such as "DN250 Sch 40". A size that may be in mm or in inches stays a bare number."""
    said = words_of(f"{sizes.heading} {sizes.unit}")
    series = "NPS " if said & {"nps", "in", "inch", "inches"} else "DN" if said & {"dn", "nb", "mm"} else ""
    names: list[Cell] = []
    for size, *walls in zip(sizes.cells, *(each.cells for each in schedules[:1]), strict=True):
        name = _spelled(size)
        if re.fullmatch(r"[0-9./ -]+", name):
            name = series + name
        for wall in filter(None, map(_spelled, walls)):
            name += f" {wall}" if wall.casefold().startswith("sch") else f" Sch {wall}"
        names.append(name or None)
    return names


def _spelled(cell: Cell) -> str:
    return "" if is_blank(cell) else quoted(cell)[1:-1] if isinstance(cell, str) else quoted(cell)


def _in_plain_words(column: Headed) -> Headed:
    """With such as "Fully closed" and "Inactive" as "shut"."""
    plain = {
        key: "open" if is_open else "shut"
        for key, is_open in OPEN_OR_SHUT.items()
        if key not in _PLAIN_STATES
    }
    return column._replace(cells=[plain.get(stem(cell), cell) for cell in column.cells])


def _states(words: Vocabulary, column: Headed) -> list[Cell]:
    """The cells as yes for open and no for shut; empty unless the heading and most of the cells say so."""
    said = _words_over(words, column)
    if not said or not said <= _IS_OPEN | SHUT_WORDS | _OF_A_STATE:
        return []
    meanings = dict(OPEN_OR_SHUT)
    # Yes under "Isolation valve" says only that there is one.
    if bool(said & _IS_OPEN) != (is_inverse := bool(said & SHUT_WORDS)):
        meanings |= {
            word: is_yes != is_inverse for word, is_yes in {**YES_OR_NO, "1": True, "0": False}.items()
        }
    keys = [key_of(_spelled(cell)) for cell in column.cells]
    if not any(map(meanings.__contains__, keys)) or 2 * len({*keys} - {"", *meanings}) > len({*keys} - {""}):
        return []
    return [
        ("yes" if meanings[key] else "no") if key in meanings else cell
        for key, cell in zip(keys, column.cells, strict=True)
    ]
