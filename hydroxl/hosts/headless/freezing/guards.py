"""Formulas that are TRUE while all that an evaluation read is as it was. They use only Excel 2007's functions."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from hydroxl.cells.values import Grid
from hydroxl.hosts.headless.calculation import Calculation
from hydroxl.hosts.headless.freezing.record import Record, volatile
from hydroxl.hosts.headless.freezing.trace import FAR, Trace, Upstream, cell_at
from hydroxl.hosts.headless.names import NameKey, key_of
from hydroxl.hosts.headless.operators import as_grid
from hydroxl.hosts.headless.references import table_reference
from hydroxl.hosts.headless.syntax import NotCalculated, Operand
from hydroxl.hosts.xlsx.address import LAST_COLUMN, LAST_ROW, Area, Position
from hydroxl.hosts.xlsx.model import Kind, Reference, Sheet

# An array IF calculates both branches for every cell, and text such as 0+450 is a number in some regions.
_NEW_NUMBER, _OLD_NUMBER = "IF(ISNUMBER({new}),{new},0)", "IF(ISNUMBER({old}),{old},0)"
# Programs differ in the last digits, and some round a difference such as 1-0.9-0.1 to zero.
_TOLERANCE = f"1E-12*(ABS({_OLD_NUMBER})+(ABS({_OLD_NUMBER})<1E-12))"
# Cell by cell: = would take a blank for 0, and "a" for "A".
_DIFFERENCES = (
    "SUM(IF(ISERROR({new})+ISERROR({old}),1-ISERROR({new})*ISERROR({old})*(ISNA({new})=ISNA({old})),"
    f"IF(ISNUMBER({{new}})*ISNUMBER({{old}}),1*(ABS({_NEW_NUMBER}-{_OLD_NUMBER})>{_TOLERANCE}),"
    "{others})))"
)
_OTHERS = "ISNUMBER({new})+ISNUMBER({old})+1-EXACT({new},{old})"
# To LibreOffice, a formula that copies a blank cell is itself blank.
_ZERO = "0 by formula"
_OTHERS_AND_ZEROS = f'IF({{old}}="{_ZERO}",1*({{new}}<>0),{_OTHERS})'
_COPY = "\0"  # stands for the address of a copy, until that is known
_MAX_TERMS = 200  # AND takes 255, and these must fit in 8,192 characters
_MAX_BLANKS_COPIED = 1_000


class Guards:
    def __init__(
        self,
        calculation: Calculation,
        record: Record,
        upstream: Upstream,
        is_frozen_name: Callable[[Sheet, str], bool],
    ) -> None:
        self._calculation, self._record, self._upstream = calculation, record, upstream
        self._is_frozen_name = is_frozen_name
        self._tests: dict[tuple[str, bool], str] = {}
        self._from_afar: dict[NameKey, Operand] = {}
        self._zeros: dict[Sheet, set[Position]] = defaultdict(set)
        for formula, result in calculation.results.items():
            cells = zip(result.extent(formula).positions(), chain(*result.values), strict=True)
            self._zeros[formula.sheet].update(at for at, cell in cells if cell == 0 and cell is not False)

    def formula(self, traces: list[Trace]) -> str:
        """For a cell of the added sheet."""
        tests = dict.fromkeys(test for trace in traces for test in self._tests_of(trace))
        terms = [*tests, *self._runs(self._upstream.of(read for trace in traces for read in trace.reads))]
        while len(terms) > _MAX_TERMS:
            groups = [terms[start : start + _MAX_TERMS] for start in range(0, len(terms), _MAX_TERMS)]
            terms = [self._test("(several tests)", [[None]], f"AND({','.join(group)})") for group in groups]
        return volatile(",".join(terms)) if terms else "TRUE"

    def _runs(self, entries: int) -> Iterator[str]:
        for run in re.finditer("1+", f"{entries:b}"[::-1]):
            yield str(self._record.guards(run.start(), run.end() - 1).area)

    def _tests_of(self, trace: Trace) -> Iterator[str]:
        """Cells are watched through the name that led to them, if any, so that redefining it counts too."""
        read = set(trace.reads)
        named = dict(self._names(trace))
        for name, meaning in named.items():
            if not isinstance(meaning, Reference):
                yield self._same_values(name, as_grid(meaning))
            else:
                yield self._same_cells(name, meaning) if meaning in read else self._same_place(name, meaning)
        by_name = {meaning for meaning in named.values() if isinstance(meaning, Reference)}
        for cells in dict.fromkeys(trace.reads):
            if cells not in by_name:
                yield self._same_cells(cells.absolute, cells)
        for text, meaning in trace.meanings.items():
            table = text.partition("[")[0]
            if table.casefold() in self._calculation.book.tables:
                if not re.search(r"#this row|\[@", text, re.IGNORECASE):
                    rows = f"{table}[]"  # LibreOffice 7.4 cannot read [#All]
                    if isinstance(
                        data := table_reference(self._calculation.book, rows, trace.caller), Reference
                    ):
                        yield self._same_place(rows, data)
            elif isinstance(meaning, Reference) and meaning.area.size > 1 and meaning not in read:
                yield self._same_place(meaning.absolute, meaning)
        # Hiding a row changes a subtotal, although it changes no cell.
        for subtotal, total in trace.subtotals.items():
            yield self._same_values(subtotal, total)
        # A spill may grow past the cells that are watched, but only if its own inputs change.
        for anchor in trace.anchors:
            if anchor.kind is not Kind.FIXED:
                inner = Trace(self._calculation, anchor.caller)
                inner.result(anchor.text, as_array=anchor.kind is not Kind.PLAIN, shift=anchor.shift)
                yield from self._tests_of(inner)

    def _names(self, trace: Trace) -> Iterable[tuple[str, Operand]]:
        """The defined names that mean the same on the added sheet, in any program."""
        book, sheet = self._calculation.book, trace.caller.sheet
        for text, meaning in trace.meanings.items():
            key = key_of(book, sheet, text)
            if key is None or self._is_frozen_name(sheet, text) or "_xlfn." in book.names[key]:
                continue
            name = (f"{key[0].quoted}!" if key[0] else "") + text.rpartition("!")[2]
            if key not in self._from_afar:
                try:
                    afar = Trace(self._calculation, cell_at(self._record.sheet, FAR)).meaning(name)
                except NotCalculated:
                    afar = None
                self._from_afar[key] = afar
            if meaning is not None and self._from_afar[key] == meaning:
                yield name, meaning

    def _same_cells(self, spelled: str, cells: Reference) -> str:
        if (spelled, True) not in self._tests:
            used = self._used_part(cells)
            values = self._calculation.cells.read(used)
            checks = (
                _same_size(spelled, cells.area) if cells.area.size > 1 or spelled != cells.absolute else []
            )
            compared = spelled
            if used != cells:
                compared = used.absolute
                checks += [*_same_size(compared, used.area), f"COUNTA({spelled})=COUNTA({compared})"]
                checks += _same_corner(spelled, cells)
            zeros = self._zeros[used.sheet].intersection(used.area.positions())
            if zeros:
                checks.append(f"COUNTA({compared})={sum(cell is not None for row in values for cell in row)}")
            for row, column in zeros:
                values[row - used.area.top][column - used.area.left] = _ZERO
            checks.append(_equal(compared, _OTHERS_AND_ZEROS if zeros else _OTHERS))
            self._tests[spelled, True] = self._test(spelled, values, ",".join(checks))
        return self._tests[spelled, True]

    def _same_values(self, name: str, values: Grid) -> str:
        if (name, True) not in self._tests:
            area = Area.at((1, 1), len(values), len(values[0]))
            checks = _same_size(name, area) if area.size > 1 else []
            self._tests[name, True] = self._test(name, values, ",".join([*checks, _equal(name)]))
        return self._tests[name, True]

    def _same_place(self, spelled: str, cells: Reference) -> str:
        """For a range of which only the size, or some of the cells, mattered."""
        if (spelled, False) not in self._tests:
            checks = [*_same_size(spelled, cells.area), *_same_corner(spelled, cells)] or ["TRUE"]
            self._tests[spelled, False] = self._test(f"{spelled} (its extent)", [[None]], ",".join(checks))
        return self._tests[spelled, False]

    def _test(self, label: str, values: Grid, checks: str) -> str:
        copy = self._record.block(label, values, keep_empty_text=False)
        return self._record.test(copy, f"IFERROR(AND({checks.replace(_COPY, str(copy.area))}),FALSE)")

    def _used_part(self, cells: Reference) -> Reference:
        """A range less the empty end of it, if that is large."""
        store = self._calculation.cells
        if cells.area.size <= _MAX_BLANKS_COPIED:
            return cells
        area = store.trimmed(cells).area
        used = area._replace(bottom=max(area.top, min(area.bottom, store.last_row(cells))))
        return Reference(cells.sheet, used) if cells.area.size - used.size > _MAX_BLANKS_COPIED else cells


def _equal(spelled: str, others: str = _OTHERS) -> str:
    return _DIFFERENCES.replace("{others}", others).format(new=spelled, old=_COPY) + "=0"


def _same_size(spelled: str, area: Area) -> list[str]:
    """The size of a whole sheet differs between programs."""
    sizes = {"ROWS": (area.height, LAST_ROW), "COLUMNS": (area.width, LAST_COLUMN)}
    return [f"{function}({spelled})={size}" for function, (size, whole) in sizes.items() if size != whole]


def _same_corner(name: str, cells: Reference) -> list[str]:
    if name == cells.absolute:
        return []
    corner = cell_at(cells.sheet, cells.area.corner).absolute
    return [f"SUM({number}(INDEX({name},1,1))-{number}({corner}))=0" for number in ("ROW", "COLUMN")]
