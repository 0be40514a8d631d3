"""Native charts, all in one look."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any, Literal, NamedTuple

from workbooks.layout import style
from workbooks.layout.book import Sheet
from workbooks.layout.ranges import Range

_ROW_PIXELS = 20
_FONT = {"name": "Calibri", "size": 9, "color": "#333333", "bold": False}
_NAMES_AXIS = {"num_font": _FONT, "line": {"color": style.GREY}}


class Series(NamedTuple):
    name: str | Range
    x: Range
    y: Range
    drawn: Literal["line", "dashed", "points", "mark"] = "line"
    colour: str = ""


class Axis(NamedTuple):
    title: str | Range
    shown: str = style.ANY
    least: float | None = 0
    is_logarithmic: bool = False


def xy_chart(sheet: Sheet, cells: Range, title: str, x: Axis, y: Axis, series: Sequence[Series]) -> None:
    chart = sheet.book.native.add_chart({"type": "scatter", "subtype": "straight"})
    for each, colour in zip(series, cycle(style.SERIES)):
        chart.add_series(_data(each) | _look(each.drawn, each.colour or colour))
    chart.set_x_axis(_axis(x))
    chart.set_y_axis(_axis(y))
    _place(sheet, cells, title, chart, len(series) > 1)


def column_chart(
    sheet: Sheet,
    cells: Range,
    title: str,
    y: Axis,
    series: Sequence[Series],
    *,
    stacked: bool,
    x_title: str | None = None,
) -> None:
    chart = sheet.book.native.add_chart({"type": "column", "subtype": "stacked" if stacked else None})
    _add_bars(chart, series, {"gap": 50})
    chart.set_x_axis(_NAMES_AXIS | {"name": x_title, "name_font": _FONT})
    chart.set_y_axis(_axis(y))
    _place(sheet, cells, title, chart, len(series) > 1)


def tornado_chart(sheet: Sheet, cells: Range, title: str, x: Axis, series: Sequence[Series]) -> None:
    """Bars to either side of zero, the first row on top."""
    chart = sheet.book.native.add_chart({"type": "bar"})
    _add_bars(chart, series, {"gap": 50, "overlap": 100})
    chart.set_y_axis(_NAMES_AXIS | {"reverse": True, "label_position": "low", "crossing": "max"})
    chart.set_x_axis(_axis(x) | {"label_position": "next_to"})
    _place(sheet, cells, title, chart, True)


def _add_bars(chart: Any, series: Sequence[Series], spacing: dict[str, int]) -> None:
    for each, colour in zip(series, cycle(style.SERIES)):
        # Text in the stored copy of the categories makes it a copy of text, which recalculation fills in.
        names = ["name"] * each.x.height
        chart.add_series(_data(each) | spacing | {"fill": {"color": colour}, "categories_data": names})


def _data(series: Series) -> dict[str, object]:
    return {"name": _text(series.name), "categories": f"={series.x.full}", "values": f"={series.y.full}"}


def _text(text: str | Range) -> str:
    return text if isinstance(text, str) else f"={text.full}"


def _look(drawn: str, colour: str) -> dict[str, object]:
    if drawn == "line":
        return {"line": {"color": colour, "width": 2}}
    if drawn == "dashed":
        return {"line": {"color": colour, "width": 1.25, "dash_type": "dash"}}
    paint = {"color": colour}
    marker = {"type": "circle", "size": 9 if drawn == "mark" else 5, "fill": paint, "border": paint}
    return {"line": {"none": True}, "marker": marker}


def _axis(axis: Axis) -> dict[str, object]:
    return {
        "name": _text(axis.title),
        "name_font": _FONT,
        "num_font": _FONT,
        "num_format": axis.shown,
        "min": axis.least,
        "log_base": 10 if axis.is_logarithmic else None,
        "label_position": "low",
        "line": {"color": style.GREY},
        "major_gridlines": {"visible": True, "line": {"color": "#E6E9ED"}},
    }


def _place(sheet: Sheet, cells: Range, title: str, chart: Any, has_legend: bool) -> None:
    chart.set_title({"name": title, "name_font": _FONT | {"size": 11, "bold": True, "color": style.NAVY}})
    chart.set_legend({"position": "bottom", "font": _FONT, "none": not has_legend})
    chart.set_chartarea({"border": {"color": style.RULE}})
    sheet.take(cells)
    widths = sheet.widths[cells.left - 1 : cells.left - 1 + cells.width]
    pixels = sum(int(7 * width + 0.5) + 5 for width in widths)
    chart.set_size({"width": pixels - 2, "height": cells.height * _ROW_PIXELS - 2})
    sheet.native.insert_chart(cells.top, cells.left, chart, {"description": title, "object_position": 2})
