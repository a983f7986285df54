"""The bar around each possible median, and the support points that the bars force."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from core import Support, UncertainPoints
from core.arrays import Floats
from core.line.sides import CheapestTraversal
from core.plots.base import (
    Figure,
    Range,
    Trace,
    axis,
    caption,
    column_axis,
    padded,
    scatter,
    segments,
)
from core.plots.line_distribution import stabbed_intervals
from core.plots.style import LEFT, MEDIAN, PAPER, SUPPORT, faded
from core.text import counted
from ui.lessons.figures.under_data import under_data

#: Shares of the height: the data's rows, their own axis above a magnified part, and a heading.
_SHARE, _OWN_AXIS, _HEADING = 0.36, 0.07, 0.07


@dataclass(frozen=True)
class Cover:
    """The radius of each possible median under the cost of this `name`, and the least support."""

    name: str
    radii: Floats
    support: Support


def covered_medians(
    points: UncertainPoints,
    slots: Sequence[int],
    medians: Floats,
    covers: Sequence[Cover],
    *,
    hidden: bool,
    magnified: bool,
    example: CheapestTraversal | None,
) -> Figure:
    """All the data, and under it a panel per cover.

    If `hidden`, the last panel shows only the possible medians. If `magnified`, the panels show
    only the stretch of the possible medians, on an axis of their own. The `example` traversal shows
    how far its points go to the left.
    """
    whole = padded(points.locations[:, 0])
    span, across = (padded(medians, 0.15), "x2") if magnified else (whole, "x")
    height = (1 - _SHARE - _OWN_AXIS * magnified) / len(covers)
    traces, notes = _left_reaches(example) if example else [], []
    layout: dict[str, Any] = {"margin": {"l": 48, "r": 12, "t": 4, "b": 42}}
    alt = f"{points.n} uncertain points with {counted(len(medians), 'possible median')}."
    for place, cover in enumerate(reversed(covers)):
        panel, top = place + 2, (place + 1) * height - _HEADING
        marks, _ = stabbed_intervals(medians, cover.radii, cover.support, span)
        size = "?"
        if hidden and place == 0:
            marks = [marks[-1] | {"hoverinfo": "skip", "hovertext": None}]
        else:
            size = counted(cover.support.size, "support point")
            alt += f" Under {cover.name} they need {size}."
            x = cover.support.locations[:, 0]
            diamond = {"symbol": "diamond", "size": 9, "color": SUPPORT}
            marks.append(
                scatter(x, [-0.1] * len(x), "markers", marker=diamond, label="support point")
            )
        traces += [mark | {"xaxis": across, "yaxis": f"y{panel}"} for mark in marks]
        words = f'Medians ± ε·{cover.name}: <span style="color:{SUPPORT}"><b>{size}</b></span>'
        notes.append(caption(words, top) | {"bgcolor": PAPER})
        layout[f"yaxis{panel}"] = axis("", (-0.2, 1.1), visible=False, fixedrange=True) | {
            "domain": (place * height, top),
            "anchor": across,
        }
    if magnified:
        layout |= {
            "xaxis": axis("", whole, anchor="y", showline=True),
            "xaxis2": column_axis(points, 0, span, anchor="y2", showline=True, fixedrange=True),
            "shapes": [_stretch(span)],
        }
        layout["xaxis2"]["title"]["text"] = "the violet stretch of the top axis, magnified"
    return under_data(points, slots, traces, alt, {}, share=_SHARE, annotations=notes, **layout)


def _left_reaches(example: CheapestTraversal) -> list[Trace]:
    """A ring on the median, and a line from it to each point that goes left."""
    x, rows, goes_left = example.median, -np.arange(len(example.sides)), example.sides < 0
    ends = example.locations[goes_left], rows[goes_left], x, rows[goes_left]
    ring = {"symbol": "circle-open", "size": 22, "color": MEDIAN, "line": {"width": 2}}
    return [
        segments(*ends, faded(LEFT, 0.6), 3, label="distance of a point that goes left"),
        scatter([x], rows[example.sides == 0], "markers", marker=ring, label="ringed median"),
    ]


def _stretch(span: Range) -> dict[str, Any]:
    """A shape over the part of the data that is magnified."""
    place = {"x0": span[0], "x1": span[1], "yref": "y domain", "y0": 0, "y1": 1}
    look = {"fillcolor": faded(MEDIAN, 0.15), "line": {"color": MEDIAN, "width": 1}}
    return {"type": "rect", "layer": "below", "name": "magnified stretch", **place, **look}
