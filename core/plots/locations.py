"""The data itself: each point's locations in its colour, on the line, in the plane or in space."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from ..points import UncertainPoints
from ..text import number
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
from .spreads import bars_in_space, error_bars, extremes, outlines
from .strokes import trace
from .style import CONTRAST, PAPER, faded, point_colour, point_symbol
from .viewport import suits_equal_scales

#: More locations than this are binned.
MOST_MARKS = 2_500
#: The least share of a figure's height at which the names of two rows do not overlap.
_LEAST_NAMED_ROW = 0.035
_MOST_UNSORTED = 12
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
    A crowd of rows without names descends by the points' middle values.
    """
    if not shown and len(points.locations) > MOST_MARKS:
        span = padded(window, 0.25) if window else padded(points.locations[:, 0], 1e-9)
        counts, edges = np.histogram(points.locations, np.linspace(*span, 401))
        steps = {"color": CONTRAST, "width": 1, "shape": "hv"}
        fill: Trace = {"fill": "tozeroy", "fillcolor": faded(CONTRAST, 0.3), "line": steps}
        bins = scatter(edges, np.append(counts, counts[-1]), "lines", label="locations", **fill)
        return Layer([bins], {}, axis("locations per bin", fixedrange=True, rangemode="tozero"))

    named = share / (len(shown) or points.n) >= _LEAST_NAMED_ROW
    crowded = not shown and not named and points.n > _MOST_UNSORTED
    order = _by_middle(points) if crowded else np.asarray(shown or range(points.n))
    rows = np.full(points.n, np.nan)
    rows[order] = -np.arange(len(order))
    size = float(np.interp(len(order), [8, 30, 150], [12, 7, 3.5]))
    own = np.flatnonzero(~np.isnan(rows)[points.owners])
    own = own[:: -(-len(own) // MOST_MARKS)]
    y = rows[points.owners[own]]
    bars = error_bars(points, slots, own, y, size)
    marks = _markers(points, slots, own, points.locations[own, 0], y, size)
    room = max(0.6, 0.05 * len(order))
    yaxis = axis(
        "" if named else f"{len(order):,} points",
        (1 - len(order) - room, room),
        fixedrange=True,
        tickvals=rows[order] if named else [],
        ticktext=[escaped(points.labels[i], 14) + _times(points, i) for i in order]
        if named
        else [],
        ticklabelstandoff=6,
    )
    heights = [None if np.isnan(row) else row for row in rows.tolist()]
    return Layer([*bars, marks], {"rows": heights[:MOST_MARKS], "marker_size": size}, yaxis)


def in_plane(points: UncertainPoints, slots: Sequence[int], opacity: float = 1.0) -> Layer:
    """Markers, joined point by point with faint spokes while they are few."""
    total = len(points.locations)
    if total > MOST_MARKS:
        return Layer([_density(points.locations)], {})
    size = float(np.interp(total, [30, 300, 2000], [10, 6.5, 4]))
    x, y = points.locations.T
    marks = _markers(points, slots, np.arange(total), x, y, size)
    marks["marker"]["opacity"] = opacity
    spokes = [_spokes(points)] if total <= _MOST_LINKED and 1 < points.k <= 12 else []
    return Layer([*outlines(points, slots, opacity), *spokes, marks], {"marker_size": size})


def in_space(points: UncertainPoints, slots: Sequence[int]) -> Trace:
    """Markers for a 3-D view, evenly thinned to `MOST_MARKS`."""
    total = len(points.locations)
    own = np.arange(0, total, -(-total // MOST_MARKS))
    marker = {"size": 3.5, "color": [point_colour(slots[i]) for i in points.owners[own]]}
    label = f"{_LOCATIONS}, with spreads" if points.has_spread else _LOCATIONS
    marks = trace(points.locations[own], "markers", marker=marker, label=label)
    hover = {"hoverinfo": "text", "hovertext": _descriptions(points, own)}
    return marks | hover | bars_in_space(points, own)


def data_alone(
    points: UncertainPoints | None, slots: Sequence[int], columns: Sequence[str]
) -> Figure:
    """The data without any result, or an empty sheet to draw on, in one or two `columns`."""
    if points is None:
        across, *up = (axis(escaped(column), _BLANK) for column in columns)
        if up:
            yaxis = up[0] | {"scaleanchor": "x"}
            return figure([], "An empty plane to draw in.", xaxis=across, yaxis=yaxis)
        yaxis = axis("", (-1, 1), fixedrange=True, tickvals=[0], showticklabels=False)
        return figure([], "An empty line to draw on.", xaxis=across, yaxis=yaxis)
    spans = [padded(values) for values in extremes(points).T]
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
    if points.importance is not None:
        likelihood = likelihood * points.importance[owners] / points.importance.mean()
    marker = {
        "size": np.round(size * np.sqrt(np.clip(likelihood, 0.3, 2.5)), 1),
        "color": [point_colour(slots[i]) for i in owners.tolist()],
        "symbol": [point_symbol(slots[i]) for i in owners.tolist()],
        "opacity": 1,
        "line": {"color": PAPER, "width": 1 if size > 6 else 0},
    }
    hover = _descriptions(points, own)
    return scatter(x, y, "markers", marker=marker, hover=hover, meta="locations", label=_LOCATIONS)


def _by_middle(points: UncertainPoints) -> Ints:
    """The points in descending order of the median of their own locations."""
    values = points.locations[:, 0]
    order = np.lexsort((values, points.owners))
    # Each point's weights add up to 1, so point i is half used up at i + 1/2.
    middles = np.searchsorted(np.cumsum(points.weights[order]), np.arange(points.n) + 0.5 - 1e-9)
    return np.argsort(-values[order][middles], kind="stable")


def _times(points: UncertainPoints, i: int) -> str:
    """How many times a point counts, where points differ in that."""
    return f" ×{points.importance[i]:.3g}" if points.importance is not None else ""


def _descriptions(points: UncertainPoints, own: Any) -> list[str]:
    """What is said of each location under the pointer."""
    columns = []
    for index, unit in enumerate(points.units):
        words = [number(x, 10, unit=unit) for x in points.locations[own, index].tolist()]
        for sizes, shape in ((points.sigmas, ""), (points.half_widths, " (uniform)")):
            if sizes is not None:
                pairs = zip(words, sizes[own, index].tolist(), strict=True)
                words = [f"{x} ± {size:.6g}{shape}" if size else x for x, size in pairs]
        columns.append(words)
    owners = points.owners[own].tolist()
    groups = {i: f"<br>group {escaped(points.groups[i])}" for i in owners} if points.groups else {}
    names = {i: f"<b>{escaped(points.labels[i])}</b>{_times(points, i)}" for i in set(owners)}
    return [
        f"{names[i]} at {', '.join(at)}<br>probability {weight:.3g}{groups.get(i, '')}"
        for i, weight, *at in zip(owners, points.weights[own].tolist(), *columns, strict=True)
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
