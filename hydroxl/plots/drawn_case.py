"""What every chart has: the case's figures, in the units that it is drawn in."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from hydroxl.cases.blocks import Source
from hydroxl.cases.engine import listing_rows
from hydroxl.cases.quantity import Quantity
from hydroxl.cases.question import Question
from hydroxl.functions.unit_systems import shown

# Told apart by the colour-blind too.
BLUE, ORANGE, GREEN, RED, GREY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#555555"


class DrawnCase(NamedTuple):
    question: Question
    inputs: Mapping[str, Source]
    system: str

    def scaled(self, values: Any, unit: str) -> Any:
        return shown(Quantity("", unit, ""), self.system)[1].from_declared(values)

    def unit(self, unit: str) -> str:
        return shown(Quantity("", unit, ""), self.system)[0].unit

    def table(self, question: Question, name: str = "all") -> dict[str, Any]:
        """Each column: a list of text, or an array in the units of the chart with NaN for a blank."""
        listing = question.tables.get(name, question.listing)
        assert listing is not None
        rows, columns = listing_rows(question, self.inputs, listing), {}
        for at, column in enumerate(listing.columns):
            cells = [row[at] for row in rows]
            columns[column.name] = (
                cells if column.is_text else self.scaled(np.array(cells, float), column.unit)
            )
        return columns

    def label(self, ax: Any, **axes: tuple[str, str]) -> None:
        """`x` and `y` are each a name and its SI unit."""
        for axis, (name, unit) in axes.items():
            ax.set(**{f"{axis}label": f"{name} [{self.unit(unit)}]" if unit else name})
        ax.grid(alpha=0.25)
        ax.set_axisbelow(True)
        ax.spines[["top", "right"]].set_visible(False)
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4, frameon=False, fontsize="small")
