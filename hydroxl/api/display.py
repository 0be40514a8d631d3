"""A result as headed columns in the `units` of its call, for a DataFrame or a notebook."""

from collections.abc import Mapping
from html import escape
from itertools import islice
from typing import Any

import numpy as np

from hydroxl.cases.quantity import Quantity, by_name
from hydroxl.cases.question import Listing
from hydroxl.cases.report import InputError
from hydroxl.cases.table import Entry
from hydroxl.cells.labels import Vocabulary
from hydroxl.cells.outputs import STATUS
from hydroxl.cells.units import output_conversion
from hydroxl.functions.case_call import heading
from hydroxl.functions.unit_systems import shown, shown_check
from hydroxl.functions.unit_systems import system_of as system_of

MOST_ROWS = 40
_STYLE = "text-align:{};padding:2px 8px;white-space:{}"


def asked_for(outputs: Mapping[str, Quantity], text: str) -> tuple[str, str]:
    """The output in a heading such as "flow [m3/h]", and its unit."""
    words = Vocabulary({**outputs, STATUS.name: STATUS}, otherwise="dir() lists the names")
    if (label := words.label(text)) is None:
        raise InputError(words.why_unknown(text, "an output"))
    return words.meant(label.quantity, label.unit).name, label.unit


def column(quantity: Quantity, values: Any, system: str, unit: str = "") -> dict[str, Any]:
    """Its heading and its values, in `unit` or else in the system's."""
    if unit:
        return {
            f"{quantity.name} [{unit}]": output_conversion(unit, quantity).from_declared(np.ravel(values))
        }
    quantity, conversion = shown(quantity, system)
    return {heading(quantity): conversion.from_declared(np.ravel(values))}


def listed(listing: Listing, rows: list[list[Entry]], system: str) -> dict[str, Any]:
    if not by_name(listing.columns).keys().isdisjoint(("limit", "worst")) and system != "SI":
        rows = [shown_check(row, system) for row in rows]
    columns: dict[str, Any] = {}
    for at, quantity in enumerate(listing.columns):
        cells = [row[at] for row in rows]
        is_text = quantity.is_text or str in map(type, cells)
        values = np.array(cells, object if is_text else float)
        columns |= {heading(quantity): values} if is_text else column(quantity, values, system)
    return columns


def frame(columns: dict[str, Any], shape: tuple[int, ...] = (), index: Any = None) -> Any:
    """The cases of an array of several axes are numbered along each."""
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_frame() needs pandas; install it, or use to_dict() or table()") from error
    axes = [index if index is not None and at == len(shape) and size == len(index) else range(size)
            for at, size in enumerate(shape, start=1)]  # fmt: skip
    if len(axes) > 1:
        return pandas.DataFrame(columns, pandas.MultiIndex.from_product(axes))
    return pandas.DataFrame(columns, axes[0] if axes else None)


def html(columns: Mapping[str, Any], count: int, most: int = MOST_ROWS) -> str:
    """The first of `count` rows, without the columns that are blank throughout."""
    texts = {name: list(map(_text, islice(values, most))) for name, values in columns.items()}
    texts = {name: cells for name, cells in texts.items() if any(cells)}
    sides = ["right" if np.asarray(columns[name]).dtype.kind == "f" else "left" for name in texts]
    lines = []
    for at, row in enumerate([list(texts), *zip(*texts.values(), strict=True)]):
        tag = "td" if at else "th"
        styles = (_STYLE.format(side, "normal;min-width:30em" if len(text) > 60 else "nowrap")
                  for side, text in zip(sides, row, strict=True))  # fmt: skip
        cells = (
            f'<{tag} style="{style}">{escape(text)}</{tag}>' for style, text in zip(styles, row, strict=True)
        )
        lines.append(f"<tr>{''.join(cells)}</tr>")
    more = f"<p>The first {most} of {count:,} rows; to_frame() has them all.</p>" * (count > most)
    return f"<table><thead>{lines[0]}</thead><tbody>{''.join(lines[1:])}</tbody></table>{more}"


def _text(cell: object) -> str:
    if not isinstance(cell, float):
        return "" if cell is None else str(cell)
    return "" if cell != cell else f"{cell:,.0f}" if 1e4 <= abs(cell) < 1e15 else f"{cell:.4g}"
