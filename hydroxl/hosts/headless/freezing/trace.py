"""What a formula's result rests on."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_

from hydroxl.cells.values import Grid
from hydroxl.hosts.headless.area_index import AreaIndex
from hydroxl.hosts.headless.calculation import Calculation, call_excel_lazily
from hydroxl.hosts.headless.evaluation import Evaluation, Scope, variable_name
from hydroxl.hosts.headless.operators import as_grid, first_cell, to_number
from hydroxl.hosts.headless.syntax import Call, Node, Operand, parse
from hydroxl.hosts.xlsx.address import Area, Position
from hydroxl.hosts.xlsx.model import Formula, Reference, Sheet

# Far enough from any real cell that a formula which depends on its place reads other cells there.
FAR: Position = (104_729, 7_919)


class Trace(Evaluation):
    """An evaluation that also keeps what each address and name meant, and its spills and subtotals."""

    def __init__(self, calculation: Calculation, caller: Reference) -> None:
        super().__init__(calculation.cells, calculation.functions, caller, call_excel_lazily)
        self.meanings: dict[str, Operand] = {}
        self.anchors: list[Formula] = []
        self.subtotals: dict[str, Grid] = {}  # by a spelling that means the same on any sheet

    def operand(self, node: Node, scope: Scope) -> Operand:
        found = super().operand(node, scope)
        if isinstance(node, Call) and node.name == "SUBTOTAL":
            code = to_number(first_cell(self.value(node.arguments[0], scope)))
            ranges = [self.operand(each, scope) for each in node.arguments[1:]]
            addresses = [each.absolute for each in ranges if isinstance(each, Reference)]
            if addresses and isinstance(code, float):
                self.subtotals[f"SUBTOTAL({int(code)},{','.join(addresses)})"] = as_grid(self.read(found))
        return found

    def lookup(self, text: str, scope: Scope) -> Operand:
        found = super().lookup(text, scope)
        if variable_name(text) not in scope.variables:
            self.meanings[text] = found
        return found

    def spill_of(self, anchor: Operand) -> Operand:
        if isinstance(anchor, Reference) and (formula := anchor.sheet.formulas.get(anchor.area.corner)):
            self.anchors.append(formula)
        return super().spill_of(anchor)

    def meaning(self, text: str, *, as_array: bool = True, shift: Position = (0, 0)) -> Operand:
        return self.operand(parse(text), Scope(as_array, shift, {}))


def cell_at(sheet: Sheet, position: Position) -> Reference:
    return Reference(sheet, Area.at(position))


class Upstream:
    """The frozen formulas on which cells depend, directly or through the workbook's own. A set is a bit mask.

    Comparing a call's inputs is not enough: IFERROR may give the same value for a result that has gone stale.
    """

    def __init__(self, calculation: Calculation, entries: Mapping[Formula, int]) -> None:
        self._calculation = calculation
        self._index: dict[Sheet, AreaIndex[Formula]] = defaultdict(AreaIndex)
        self._of_range: dict[Reference, int] = {}
        self._entries = entries
        self.order = {formula: number for number, formula in enumerate(calculation.reads)}
        self.of_formula: dict[Formula, int] = {}
        for formula, reads in calculation.reads.items():
            if mask := self.of(reads) | (1 << entries[formula] if formula in entries else 0):
                self.of_formula[formula] = mask
                self._index[formula.sheet].add(calculation.cells.extents[formula], formula)

    def of(self, ranges: Iterable[Reference]) -> int:
        mask = 0
        for each in ranges:
            if each not in self._of_range:
                self._of_range[each] = reduce(or_, map(self.of_formula.__getitem__, self._within(each)), 0)
            mask |= self._of_range[each]
        return mask

    def may_depend_on(self, formula: Formula, ranges: Iterable[Reference]) -> bool:
        """Whether a guard that watched these cells for the formula could be a circular reference."""
        unread = set(ranges).difference(self._calculation.reads[formula])
        return any(
            self.order[other] >= self.order[formula] for each in unread for other in self._within(each)
        )

    def _within(self, cells: Reference) -> Iterable[Formula]:
        return self._index[cells.sheet].touching(cells.area)
