"""The lessons' layout on the line: the data's rows on top, and a result below on the same axis."""

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from core import Distribution, UncertainPoints
from core.plots.base import (
    Figure,
    Range,
    Trace,
    caption,
    column_axis,
    figure,
    padded,
    scatter,
)
from core.plots.locations import on_line
from core.plots.style import INK, MEDIAN, PAPER, faded
from core.plots.weights import weight_marks

_HEADING = 0.08


def under_data(
    points: UncertainPoints,
    slots: Sequence[int],
    traces: Sequence[Trace],
    alt: str,
    below: dict[str, Any],
    *,
    share: float = 0.4,
    span: Range | None = None,
    headroom: float = 0.6,
    **layout: Any,
) -> Figure:
    """The rows take this `share` of the height, and `below` is the y axis of the second panel.

    `headroom` is the space above the first row, in rows. `layout` overrides anything else.
    """
    data = on_line(points, slots, range(points.n), share=share)
    span = span or padded(points.locations[:, 0])
    rows = {**(data.yaxis or {}), "domain": (1 - share, 1), "gridcolor": faded(INK, 0.16)}
    rows["range"] = (0.4 - points.n, headroom)
    defaults = {
        "xaxis": column_axis(points, 0, span, anchor="y2", showline=True),
        "yaxis": rows,
        "yaxis2": {"domain": (0, 1 - share - _HEADING), "fixedrange": True, **below},
        "margin": {"l": 48, "r": 12, "t": 24, "b": 42},
    }
    return figure([*traces, *data.traces], alt, data.meta, **(defaults | layout))


def heading(words: str, share: float, colour: str = INK) -> dict[str, Any]:
    """An annotation: the second panel's heading, under rows that take this `share`."""
    return caption(words, 1 - share - _HEADING, colour) | {"bgcolor": PAPER}


def boxes(
    x: ArrayLike, y: ArrayLike, colour: str = INK, width: float = 1.5, name: str = ""
) -> Trace:
    """A box around each of these locations."""
    marker = {"symbol": "square-open", "size": 22, "color": colour, "line": {"width": width}}
    return scatter(x, y, "markers", marker=marker, label=name)


def stems(dist: Distribution) -> list[Trace]:
    """A tiny distribution in the second panel."""
    return weight_marks(dist, padded(dist.locations[:, 0]), MEDIAN, 2, label="probability")


def label(
    words: str, x: float, y: float, colour: str = INK, panel: int = 1, **options: Any
) -> dict[str, Any]:
    """An annotation at a place in the data's coordinates, on a patch that hides the grid."""
    place = {"x": x, "y": y, "yref": "y" if panel == 1 else f"y{panel}", "showarrow": False}
    look = {"font": {"color": colour, "size": 13}, "bgcolor": faded(PAPER, 0.75), "borderpad": 0}
    return {"text": words, **place, **look, **options}
