"""What every figure is built from.

Figures are Plotly's JSON form, which `plotly.graph_objects.Figure` accepts as it is. Its classes
check each property as it is set, which costs more than the mathematics of a drag. The tests have
them check every figure instead.
"""

import html
from collections.abc import Sequence
from typing import Any, Protocol, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..display import DATE
from .dates import date_ticks
from .style import GRID, INK, PAPER, faded

Trace = dict[str, Any]
Range = tuple[float, float]

#: What Plotly makes of the margin for a legend of one row.
LEGEND_ROOM: dict[str, dict[str, Any]] = {"margin": {"t": 41}}


class Figure(TypedDict):
    """A Plotly figure."""

    data: list[Trace]
    layout: dict[str, Any]


class Measured(Protocol):
    """Points, a distribution, or anything else whose coordinates have names and units."""

    @property
    def columns(self) -> Sequence[str]: ...
    @property
    def units(self) -> Sequence[str]: ...


def figure(
    traces: Sequence[Trace], alt: str, meta: dict[str, Any] | None = None, **layout: Any
) -> Figure:
    """A figure in the app's style.

    `alt` says in plain text what it shows, for those who cannot see it. `meta` may tell the chart:

    - ``rows``: on the line, the height at which each point is drawn, or None if it is not.
    - ``marker_size``: the size of a location.
    - ``focus``: by axis name, the value that the zoom buttons close in on.
    - ``narrow``: changes to the layout for a phone.

    To that it adds ``dates``, the names of the axes that show dates.
    """
    dates = [name for name, options in layout.items() if _is_axis(name) and options.get("dates")]
    for name in dates:
        options = {key: value for key, value in layout[name].items() if key != "dates"}
        layout[name] = options | date_ticks(*options.get("range", (0, 0)))
    defaults = {
        "template": {},
        "meta": {"alt": alt, **(meta or {}), **({"dates": dates} if dates else {})},
        "font": {"color": INK, "size": 13},
        "paper_bgcolor": PAPER,
        "plot_bgcolor": PAPER,
        "margin": {"l": 56, "r": 12, "t": 30, "b": 42},
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": PAPER, "bordercolor": faded(INK, 0.4), "font": {"color": INK}},
        "showlegend": any(trace.get("showlegend") for trace in traces),
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 12}},
    }
    for name, options in layout.items():
        # Room made above for a tick label would move the locations up and down with each result.
        if name.startswith("yaxis") and options.get("automargin"):
            layout[name] = options | {"automargin": "width"}
    return {"data": list(traces), "layout": defaults | layout}


def with_dates_for(figure: Figure, window: Sequence[Range]) -> Figure:
    """The figure with its dates' ticks made for these x and y ranges, to which it is zoomed."""
    layout = dict(figure["layout"])
    for name in layout["meta"].get("dates", ()):
        layout[name] = layout[name] | date_ticks(*window["xy".index(name[0])])
    return {"data": figure["data"], "layout": layout}


def _is_axis(name: str) -> bool:
    return name[1:5] == "axis"


def axis(title: str = "", span: Range | None = None, /, **options: Any) -> dict[str, Any]:
    """A linear axis. A title that comes from the user must be `escaped`."""
    return {
        "type": "linear",
        "title": {"text": title, "standoff": 6, "font": {"size": 13}},
        "gridcolor": GRID,
        "linecolor": faded(INK, 0.3),
        "zeroline": False,
        "automargin": True,
        "exponentformat": "power",
        "minexponent": 5,
        **({"autorange": True} if span is None else {"range": list(span), "autorange": False}),
        **options,
    }


def column_title(data: Measured, index: int) -> str:
    """A coordinate's name with its unit, unless the name ends in that already."""
    name, unit = data.columns[index], data.units[index]
    named = name.endswith((f"({unit})", f"[{unit}]", f" {unit}", f"_{unit}"))
    return name if unit in ("", DATE) or named else f"{name} ({unit})"


def column_axis(
    data: Measured, index: int, span: Range | None = None, /, **options: Any
) -> dict[str, Any]:
    """The axis of one of the data's coordinates, with its unit, or with dates as its ticks."""
    dates = {"dates": True} if data.units[index] == DATE else {}
    return axis(escaped(column_title(data, index)), span, **dates, **options)


def plane_axes(data: Measured, x: Range, y: Range, *, equal: bool = True) -> dict[str, Any]:
    """The axes of a planar figure, named after the data's columns, by default at equal scales."""
    scale = {"scaleanchor": "x"} if equal else {}
    return {"xaxis": column_axis(data, 0, x), "yaxis": column_axis(data, 1, y, **scale)}


def scatter(
    x: ArrayLike,
    y: ArrayLike,
    mode: str,
    *,
    name: str = "",
    label: str = "",
    hover: str | Sequence[str] | None = None,
    panel: int = 1,
    **options: Any,
) -> Trace:
    """Lines or markers, on the y axis `panel`.

    A `name` puts them in the legend. A `label` does so only where the figure stands alone, without
    a page's words to explain it.
    """
    return {
        "type": "scatter",
        "mode": mode,
        "x": x,
        "y": y,
        "name": name or label,
        "showlegend": bool(name),
        "yaxis": "y" if panel == 1 else f"y{panel}",
        **({"hoverinfo": "skip"} if hover is None else {"hoverinfo": "text", "hovertext": hover}),
        **options,
    }


def segments(
    x0: ArrayLike,
    y0: ArrayLike,
    x1: ArrayLike,
    y1: ArrayLike,
    colour: str,
    width: float = 1.5,
    dash: str = "solid",
    **options: Any,
) -> Trace:
    """Many straight segments in one trace. `options` are those of `scatter`."""
    x0, y0, x1, y1, gap = np.broadcast_arrays(*np.atleast_1d(x0, y0, x1, y1, np.nan))
    x, y = np.column_stack((x0, x1, gap)).ravel(), np.column_stack((y0, y1, gap)).ravel()
    return scatter(x, y, "lines", line={"color": colour, "width": width, "dash": dash}, **options)


def upright(
    x: float, colour: str, dash: str = "solid", width: float = 1.5, label: str = ""
) -> dict[str, Any]:
    """A shape: a vertical line through all panels, with a `label` as in `scatter`."""
    line = {"color": colour, "width": width, "dash": dash}
    place = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "line", "line": line, "name": label, **place}


def caption(words: str, y: float, colour: str = INK) -> dict[str, Any]:
    """An annotation: a panel's heading, sitting on the height `y` of the plot, from 0 to 1."""
    place = {"xref": "paper", "yref": "paper", "x": 0, "y": y, "xanchor": "left"}
    font = {"size": 12, "color": colour}
    return {"text": words, "showarrow": False, "yanchor": "bottom", "font": font, **place}


def padded(values: Floats | Sequence[float], share: float = 0.08) -> Range:
    """A range around `values`, with room at both ends even if they are all equal."""
    low, high = float(np.min(values)), float(np.max(values))
    room = (high - low) * share or max(abs(low) * 1e-3, 1.0)
    return low - room, high + room


def escaped(words: str, most: int = 60) -> str:
    """The user's words as Plotly text, where < would start a tag, cut to `most` characters."""
    line = " ".join(words.split())
    short = line if len(line) <= most else f"{line[: most - 1]}…"
    return html.escape(short, quote=False).replace("%{", "%&#123;")
