"""Replace each HT_ call by the cells that hold its result, and each formula that makes one by a guarded copy."""

import re
from collections.abc import Callable, Iterable
from functools import reduce

from hydroxl.cells.values import CellError, Grid
from hydroxl.hosts import HostError
from hydroxl.hosts.headless.calculation import Calculation
from hydroxl.hosts.headless.freezing.guards import Guards
from hydroxl.hosts.headless.freezing.pieces import Piece, Role, cut, joined, nesting
from hydroxl.hosts.headless.freezing.record import Record, volatile
from hydroxl.hosts.headless.freezing.trace import FAR, Trace, Upstream, cell_at
from hydroxl.hosts.headless.names import NameKey, functions_called, key_of, refuse_shadowed
from hydroxl.hosts.headless.operators import stretched
from hydroxl.hosts.headless.syntax import NotCalculated
from hydroxl.hosts.xlsx.address import LAST_COLUMN, LAST_ROW, Area, Position
from hydroxl.hosts.xlsx.model import Formula, Kind, Reference, Result, Sheet
from hydroxl.hosts.xlsx.outside_cells import Rule

MAX_FORMULA_LENGTH = 8_192
MAX_RULE_LENGTH = 255
MAX_NESTING = 64
_CHECK = "HT_CHECK"
_LET = re.compile(r"(?:_xlfn\.)?LET\(", re.IGNORECASE)
_SPILL = re.compile(r"ANCHORARRAY\(|\d#", re.IGNORECASE)


class Freezer:
    """`record` gains what the new formulas refer to."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.book = calculation, calculation.book
        self._frozen_names = self._names_that_call_us()
        frozen = [each for each in calculation.formulas if self.calls_us(each.sheet, each.text)]
        self.record = Record(self.book)
        # Down the columns, so that the guards of a filled-down formula are one range.
        tabs = {sheet: number for number, sheet in enumerate(self.book.sheets.values())}
        frozen.sort(key=lambda formula: (tabs[formula.sheet], formula.position[::-1]))
        self.entries = {formula: self.record.reserve() for formula in frozen}
        self.upstream = Upstream(calculation, self.entries)
        self._guards = Guards(calculation, self.record, self.upstream, self._is_frozen_name)
        self._fixed_spills: set[Reference] = set()
        # So that a new formula can be tried.
        self.book.sheets[self.record.sheet.name.casefold()] = self.record.sheet
        calculation.cells.values[self.record.sheet] = self.record.sheet.values

    def _names_that_call_us(self) -> set[NameKey]:
        sheets = list(self.book.sheets.values())
        return {
            key
            for key, text in self.book.names.items()
            if _spells_call(text)
            or any(name.startswith("HT_") for name in functions_called(self.book, key[0] or sheets[0], text))
        }

    def _is_frozen_name(self, sheet: Sheet, text: str) -> bool:
        return bool(self._frozen_names) and key_of(self.book, sheet, text) in self._frozen_names

    def calls_us(self, sheet: Sheet, text: str) -> bool:
        folded = text.casefold()
        if not ("ht_" in folded or any(name in folded for _, name in self._frozen_names)):
            return False
        return any(piece.role is Role.FROZEN for piece in self._cut(sheet, text))

    def _cut(self, sheet: Sheet, text: str, shift: Position = (0, 0)) -> list[Piece]:
        return cut(text, shift, lambda name: self._is_frozen_name(sheet, name))

    def cells(self) -> dict[Formula, Result]:
        """Every formula's result, with a replacement for those that change."""
        results = dict(self.calculation.results)
        for formula in self.calculation.reads:
            result = results[formula]
            kind = Kind.DYNAMIC if result.spills else formula.kind
            as_calculated = formula._replace(kind=kind, extent=result.extent(formula))
            if formula in self.entries:
                new = self._frozen_cell(formula, as_calculated)
            elif self._fixed_spills and _SPILL.search(formula.text):
                pieces = self._cut(formula.sheet, formula.text, formula.shift)
                new = as_calculated._replace(text=self._spelled(pieces, formula.caller, []))
            elif formula.origin and _SPILL.search(formula.text):  # others that share its text may change
                new = as_calculated._replace(
                    text=joined(self._cut(formula.sheet, formula.text, formula.shift))
                )
            else:
                continue
            if result.spills and new.kind is not Kind.DYNAMIC:
                self._fixed_spills.add(Reference(formula.sheet, new.extent))
            results[formula] = result._replace(replacement=new)
        return results

    def _frozen_cell(self, formula: Formula, new: Formula) -> Formula:
        """Only the calls are frozen, unless the rest of the formula would not then give the same result."""
        pieces, entry = self._cut(formula.sheet, formula.text, formula.shift), self.entries[formula]
        place = str(Reference(formula.sheet, new.extent))
        guard = volatile(self.record.guards(entry, entry).absolute)
        values, trace = self.calculation.results[formula].values, Trace(self.calculation, formula.caller)
        live = self._live_cell(formula, new, pieces, trace, place, guard) if len(pieces) > 1 else None
        if live is None:
            trace = Trace(self.calculation, formula.caller)
            trace.result(formula.text, as_array=formula.kind is not Kind.PLAIN, shift=formula.shift)
            # A spill would shrink to one #N/A, and a sum of its cells would be 0.
            kind = Kind.FIXED if new.extent.size > 1 else Kind.PLAIN
            live = new._replace(
                text=f"IF({guard},{self.record.block(place, values).absolute},NA())", kind=kind
            )
        self._enter(entry, place, joined(pieces), [trace])
        return live

    def _live_cell(
        self, formula: Formula, new: Formula, pieces: list[Piece], trace: Trace, place: str, guard: str
    ) -> Formula | None:
        values = self.calculation.results[formula].values
        try:
            results = _results(pieces, trace, as_array=formula.kind is not Kind.PLAIN)
            if results is None or self.upstream.may_depend_on(formula, trace.reads):
                return None
            if new.kind is Kind.PLAIN and any(len(result) * len(result[0]) > 1 for result in results):
                new = new._replace(kind=Kind.FIXED)  # or it would take the cell in line with it
                if any(map(new.extent.overlap, formula.sheet.merged)):
                    return None  # Excel takes no array formula there
            blocks = [self.record.block(place, result) for result in results]
            stale = "NA()"
            if new.kind is Kind.DYNAMIC and new.extent.size > 1:
                stale += f"&{self.record.block(place, values).absolute}"  # to keep its size
            kept = self._spelled(pieces, formula.caller, [block.absolute for block in blocks])
            text = f"IF({guard},{kept},{stale})"
            tried = self.calculation.evaluation(new.caller).result(text, as_array=new.kind is not Kind.PLAIN)
        except NotCalculated:  # in a branch that the formula does not take
            return None
        same = repr(stretched(tried, new.extent.height, new.extent.width)) == repr(values)
        fits_excel = len(text) < MAX_FORMULA_LENGTH and nesting(text) <= MAX_NESTING
        return new._replace(text=text) if same and fits_excel else None

    def _spelled(self, pieces: list[Piece], caller: Reference, results: Iterable[str]) -> str:
        remaining = iter(results)

        def spelling(piece: Piece) -> str:
            if piece.role is Role.SPILL:
                try:
                    cells = Trace(self.calculation, caller).meaning(piece.text)
                except NotCalculated:
                    return piece.text
                if isinstance(cells, Reference) and cells in self._fixed_spills:
                    return cells.absolute
            return next(remaining) if piece.role is Role.FROZEN else piece.text

        return "".join(map(spelling, pieces))

    def name(self, scope: Sheet | None, name: str, text: str) -> str:
        """A name that depends on where it is used is frozen there, and has no result of its own."""
        sheet = scope or next(iter(self.book.sheets.values()))
        place = f"name {f'{scope.name}!' if scope else ''}{name}"
        here = cell_at(sheet, (1, 1))
        return self._outside(place, text, here, lambda cells: cells.absolute, MAX_FORMULA_LENGTH, None)

    def rule(self, rule: Rule) -> str:
        if not rule.areas:
            return rule.text
        place = f"{rule.kind} {Reference(rule.sheet, rule.areas[0])}"
        here = cell_at(rule.sheet, rule.areas[0].corner)
        return self._outside(place, rule.text, here, self.record.name, MAX_RULE_LENGTH, rule)

    def _outside(
        self,
        place: str,
        text: str,
        here: Reference,
        spell: Callable[[Reference], str],
        longest: int,
        rule: Rule | None,
    ) -> str:
        if not self.calls_us(here.sheet, text):
            if self._fixed_spills and _SPILL.search(text):
                return self._spelled(self._cut(here.sheet, text), here, [])
            return text
        pieces, entry = self._cut(here.sheet, text), self.record.reserve()
        guard, traces = spell(self.record.guards(entry, entry)), [Trace(self.calculation, here)]
        try:
            refuse_shadowed(self.book, here.sheet, text, self.calculation.functions)
            shortest = len(joined([piece for piece in pieces if piece.role is not Role.FROZEN]))
            room = (
                longest
                - shortest
                - (len(guard) + 20) * (1 + sum(each.role is Role.FROZEN for each in pieces))
            )
            too_deep = nesting(text) >= MAX_NESTING  # the guard adds a level
            if room < 0 or too_deep or any(_LET.fullmatch(piece.text) for piece in pieces):
                pieces = [Piece(Role.FROZEN, joined(pieces))]
            results = _results(pieces, traces[0], as_array=True) or []
            if self._same_anywhere(pieces, traces[0], results):
                new = self._spelled(pieces, here, [spell(self.record.block(place, each)) for each in results])
            elif rule:
                new, traces = self._cell_by_cell(place, rule)
            else:
                new, traces = "NA()", []
        except NotCalculated as failure:
            raise HostError(
                f"nothing was exported, as the {place} is not calculated: {failure.reason}"
            ) from None
        self._enter(entry, place, joined(pieces), traces)
        return f"IF({guard},{new},NA())"

    def _same_anywhere(self, pieces: list[Piece], trace: Trace, results: list[Grid]) -> bool:
        sheet, area = trace.caller
        shift = FAR[0] - area.top, FAR[1] - area.left
        afar = Trace(self.calculation, cell_at(sheet, FAR))
        try:
            return _results(pieces, afar, as_array=True, shift=shift) == results and afar.reads == trace.reads
        except NotCalculated:
            return False

    def _cell_by_cell(self, place: str, rule: Rule) -> tuple[str, list[Trace]]:
        """A rule's result in each of its cells, as far as the sheet is in use."""
        start, hull = rule.areas[0].corner, reduce(Area.hull, rule.areas)
        in_use = self.calculation.cells.trimmed(Reference(rule.sheet, Area(1, 1, LAST_ROW, LAST_COLUMN))).area
        hull = hull.overlap(in_use) or Area.at(start)
        grid: Grid = [[None] * hull.width for _ in range(hull.height)]
        traces = []
        for area in filter(None, map(hull.overlap, rule.areas)):
            for row, column in area.positions():
                traces.append(Trace(self.calculation, cell_at(rule.sheet, (row, column))))
                result = traces[-1].result(
                    rule.text, as_array=True, shift=(row - start[0], column - start[1])
                )
                grid[row - hull.top][column - hull.left] = result[0][0]
        name, corner = self.record.name(self.record.block(place, grid)), Area.at(hull.corner).absolute
        return f"INDEX({name},ROW()-ROW({corner})+1,COLUMN()-COLUMN({corner})+1)", traces

    def _enter(self, entry: int, place: str, text: str, traces: list[Trace]) -> None:
        fingerprints: dict[str, bool] = {}
        check = self.calculation.functions.get(_CHECK)
        for call in (call for trace in traces[:1] for call in trace.calls):
            if check and call.function.arguments == check.arguments:
                found = check.call("fingerprint", *call.arguments[1:])
                if found and isinstance(found, str) and not isinstance(found, CellError):
                    fingerprints[found] = fingerprints.get(found, False) or call.function is check
        self.record.enter(entry, place, text, self._guards.formula(traces), fingerprints)


def _spells_call(text: str) -> bool:
    """Even in a formula that cannot be parsed, such as a LAMBDA that is called at once."""
    return "HT_" in text.upper() and any(
        each.role is Role.FROZEN for each in cut(text, (0, 0), lambda _: False)
    )


def _results(
    pieces: list[Piece], trace: Trace, *, as_array: bool, shift: Position = (0, 0)
) -> list[Grid] | None:
    """Of each frozen piece, in every branch. None if they may use the variables of a LET."""
    if any(_LET.fullmatch(piece.text) for piece in pieces):
        return None
    frozen = [piece.text for piece in pieces if piece.role is Role.FROZEN]
    return [trace.result(text, as_array=as_array, shift=shift) for text in frozen]
