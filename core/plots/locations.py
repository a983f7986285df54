"""The data itself: each point's locations in its colour, on the line, in the plane or in space."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats
from ..points import UncertainPoints
from .base import (
    Figure,
    Range,
    Trace,
    axis,
    column_axis,
    escaped,
    figure,
    padded,
    plane_axes,
    scatter,
    segments,
)
from .strokes import trace
from .style import CONTRAST, PAPER, faded, point_colour, point_symbol
from .viewport import suits_equal_scales

#: More locations than this are binned.
MOST_MARKS = 2_500
#: The least share of a figure's height at which the names of two rows do not overlap.
_LEAST_NAMED_ROW = 0.035
_MOST_LINKED = 400
_MOST_IN_LEGEND = 12
_LOCATIONS = "locations"
_BLANK: Range = (0.0, 10.0)


@dataclass(frozen=True)
class Layer:
    """The traces that show the data, what the chart must know to edit them, and their y axis."""

    traces: list[Trace]
    meta: dict[str, Any]
    yaxis: dict[str, Any] | None = None


def on_line(
    points: UncertainPoints,
    slots: Sequence[int],
    shown: Sequence[int] = (),
    window: Range | None = None,
    share: float = 0.5,
) -> Layer:
    """A row per point, the first on top: for all points, or for those `shown`.

    Too many locations are binned: all of them, or more finely those in and near a `window`.
    Rows are named if there is room, in the `share` of the figure's height that they can count on.
    """
    if not shown and len(points.locations) > MOST_MARKS:
        span = padded(window, 0.25) if window else padded(points.locations[:, 0], 1e-9)
        counts, edges = np.histogram(points.locations, np.linspace(*span, 401))
        steps = {"color": CONTRAST, "width": 1, "shape": "hv"}
        fill: Trace = {"fill": "tozeroy", "fillcolor": faded(CONTRAST, 0.3), "line": steps}
        bins = scatter(edges, np.append(counts, counts[-1]), "lines", label="locations", **fill)
        return Layer([bins], {}, axis("locations per bin", fixedrange=True, rangemode="tozero"))

    order = np.asarray(shown or range(points.n))
    rows = np.full(points.n, np.nan)
    rows[order] = -np.arange(len(order))
    size = float(np.interp(len(order), [8, 30, 150], [12, 7, 3.5]))
    own = np.flatnonzero(~np.isnan(rows)[points.owners])
    own = own[:: -(-len(own) // MOST_MARKS)]
    marks = _markers(points, slots, own, points.locations[own, 0], rows[points.owners[own]], size)
    room = max(0.6, 0.05 * len(order))
    named = share / len(order) >= _LEAST_NAMED_ROW
    yaxis = axis(
        "" if named else f"{len(order):,} points",
        (1 - len(order) - room, room),
        fixedrange=True,
        tickvals=rows[order] if named else [],
        ticktext=[escaped(points.labels[i], 14) for i in order] if named else [],
        ticklabelstandoff=6,
    )
    heights = [None if np.isnan(row) else row for row in rows.tolist()]
    return Layer([marks], {"rows": heights[:MOST_MARKS], "marker_size": size}, yaxis)


def in_plane(points: UncertainPoints, slots: Sequence[int], opacity: float = 1.0) -> Layer:
    """Markers, joined point by point with faint spokes while they are few."""
    total = len(points.locations)
    if total > MOST_MARKS:
        return Layer([_density(points.locations)], {})
    size = float(np.interp(total, [30, 300, 2000], [10, 6.5, 4]))
    x, y = points.locations.T
    marks = _markers(points, slots, np.arange(total), x, y, size)
    marks["marker"]["opacity"] = opacity
    spokes = [_spokes(points)] if total <= _MOST_LINKED and points.k <= 12 else []
    return Layer([*spokes, marks], {"marker_size": size})


def in_space(points: UncertainPoints, slots: Sequence[int]) -> Trace:
    """Markers for a 3-D view, evenly thinned to `MOST_MARKS`."""
    total = len(points.locations)
    own = np.arange(0, total, -(-total // MOST_MARKS))
    marker = {"size": 3.5, "color": [point_colour(slots[i]) for i in points.owners[own]]}
    return trace(
        points.locations[own],
        "markers",
        marker=marker,
        hover=_descriptions(points, own),
        label=_LOCATIONS,
    )


def data_alone(
    points: UncertainPoints | None, slots: Sequence[int], columns: Sequence[str]
) -> Figure:
    """The data without any result, or an empty sheet to draw on, in one or two `columns`."""
    if points is None:
        if len(columns) > 1:
            return figure([], "An empty plane to draw in.", **plane_axes(columns, _BLANK, _BLANK))
        yaxis = axis("", (-1, 1), fixedrange=True, tickvals=[0], showticklabels=False)
        xaxis = axis(escaped(columns[0]), _BLANK)
        return figure([], "An empty line to draw on.", xaxis=xaxis, yaxis=yaxis)
    spans = [padded(values) for values in points.locations.T]
    if points.d == 1:
        layer = on_line(points, slots)
        axes = {"xaxis": column_axis(points, 0, spans[0]), "yaxis": layer.yaxis}
    else:
        layer = in_plane(points, slots)
        axes = plane_axes(points, *spans[:2], equal=suits_equal_scales(points))
    return figure(layer.traces, described(points), layer.meta, **axes)


def described(points: UncertainPoints) -> str:
    """The data in plain words."""
    return f"The {len(points.locations):,} locations of {points.n:,} uncertain points."


def named_one_by_one(
    traces: Sequence[Trace], points: UncertainPoints, slots: Sequence[int]
) -> list[Trace]:
    """These traces with a legend entry for each of a few points, in place of the one for all."""
    if points.n > _MOST_IN_LEGEND or len(points.locations) > MOST_MARKS:
        return list(traces)
    entries = []
    for label, slot in zip(points.labels, slots, strict=True):
        symbol = point_symbol(slot) if points.d == 2 else "circle"
        marker = {"color": point_colour(slot), "symbol": symbol, "size": 9}
        nowhere = np.full((1, points.d), np.nan)
        entries.append(trace(nowhere, "markers", marker=marker, label=escaped(label, 24)))
    return entries + [own | {"name": ""} if own["name"] == _LOCATIONS else own for own in traces]


def _markers(
    points: UncertainPoints, slots: Sequence[int], own: Any, x: Floats, y: Floats, size: float
) -> Trace:
    owners = points.owners[own]
    likelihood = points.weights[own] * points.counts[owners]  # 1 where weights are equal.
    marker = {
        "size": np.round(size * np.sqrt(np.clip(likelihood, 0.3, 2.5)), 1),
        "color": [point_colour(slots[i]) for i in owners.tolist()],
        "symbol": [point_symbol(slots[i]) for i in owners.tolist()],
        "opacity": 1,
        "line": {"color": PAPER, "width": 1 if size > 6 else 0},
    }
    hover = _descriptions(points, own)
    return scatter(x, y, "markers", marker=marker, hover=hover, meta="locations", label=_LOCATIONS)


def _descriptions(points: UncertainPoints, own: Any) -> list[str]:
    parts = points.owners[own].tolist(), points.locations[own].tolist(), points.weights[own]
    return [
        f"<b>{escaped(points.labels[i])}</b> at {', '.join(f'{x:.10g}' for x in at)}"
        f"<br>probability {weight:.3g}"
        for i, at, weight in zip(*parts, strict=True)
    ]


def _spokes(points: UncertainPoints) -> Trace:
    hubs = np.add.reduceat(points.locations, points.offsets[:-1]) / points.counts[:, None]
    x0, y0, x1, y1 = np.column_stack((hubs[points.owners], points.locations)).T
    return segments(x0, y0, x1, y1, faded(CONTRAST, 0.35), 1, label="same point")


def _density(locations: Floats) -> Trace:
    """A heatmap of the bulk, so that one far location does not put all others in one bin."""
    bulk = np.quantile(locations[:: len(locations) // 100_000 + 1], [0.001, 0.999], axis=0)
    spans = [padded(ends, 0.2) for ends in bulk.T]
    counts, x, y = np.histogram2d(locations[:, 0], locations[:, 1], 90, spans)
    return {
        "type": "heatmap",
        "name": "locations",
        "showlegend": False,
        "x": x,
        "y": y,
        "z": counts.T.astype(np.int64),
        "colorscale": [
            [0, faded(CONTRAST, 0)],
            [0.01, faded(CONTRAST, 0.12)],
            [1, faded(CONTRAST, 0.7)],
        ],
        "showscale": False,
        "hovertemplate": "%{z} locations<extra></extra>",
        "meta": "density",
    }
