"""The data and the distributions of its medians in a 3-D view."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..arrays import Floats
from ..display import DATE
from ..points import UncertainPoints
from ..queries.derived import thinned
from .base import Figure, Measured, Trace, column_title, escaped, figure
from .dates import date_ticks
from .locations import in_space
from .plane_medians import MOST_RINGS, Result, Traversal, described
from .strokes import trace
from .style import CONTRAST, INK, TUKEY
from .viewport import Framing

_MOST_MARKS = 900
_CAMERA = {"eye": {"x": 0.8, "y": -1.6, "z": 0.7}, "center": {"z": -0.1}}


def space_medians(
    points: UncertainPoints,
    slots: Sequence[int],
    results: Sequence[Result],
    framing: Framing,
    traversal: Traversal | None = None,
) -> Figure:
    """Each distribution as a cloud, thinned evenly by weight where it has many locations."""
    traces = [in_space(points, slots)]
    traces[0]["marker"]["size"] = float(np.interp(len(points.locations), [50, 1000], [5, 2]))
    for result in results:
        traces += cloud_marks(result)
    if traversal:
        picks = traversal.locations[:: -(-len(traversal.locations) // MOST_RINGS)]
        traces.append(_marks(picks, {"size": 8, "color": INK, "symbol": "circle-open"}, "Q"))
        traces += [_solid(corners) for corners in traversal.regions.values() if len(corners) > 3]
    return in_scene(traces, described(points, results), points, framing)


def cloud_marks(result: Result) -> list[Trace]:
    """A distribution and its single-point estimate."""
    faint = result.contrast
    cloud = thinned(result.drawn or result.dist, _MOST_MARKS // 6 if faint else _MOST_MARKS)
    whole = min(40.0, 6 * np.sqrt(cloud.samples or np.inf))
    sizes = np.maximum(whole * np.sqrt(cloud.weights), 4).round(1)
    dots = {"size": sizes, "color": result.colour, "opacity": 0.5, "line": {"width": 0}}
    cross = {"size": 4, "color": result.colour, "symbol": "x"}
    traces = [
        _marks(cloud.locations, dots, result.name) | {"hoverinfo": "skip"},
        _marks(result.estimate, cross, f"{result.name}: single-point estimate", legend=False),
    ]
    if result.latest is not None:
        big = {"size": 8, "color": result.colour, "symbol": "diamond"}
        traces.append(_marks(result.latest, big, f"{result.name} of Q"))
    return traces


def in_scene(traces: Sequence[Trace], alt: str, data: Measured, framing: Framing) -> Figure:
    """A 3-D figure of these traces, on the three coordinates of `data`."""
    spans = framing.spans
    widths = np.ptp(spans, axis=1) if framing.equal else np.ones(3)
    scene: dict[str, Any] = {
        f"{letter}axis": {
            "title": {"text": escaped(column_title(data, index), 24)},
            "range": list(span),
            "gridcolor": CONTRAST,
            "gridwidth": 1,
            "zeroline": False,
            "showspikes": False,
            "tickfont": {"size": 11},
            "nticks": 6,
            **(date_ticks(*span) if data.units[index] == DATE else {}),
        }
        for index, (letter, span) in enumerate(zip("xyz", spans, strict=True))
    }
    ratio = dict(zip("xyz", (1.15 * widths / widths.max()).tolist(), strict=True))
    scene |= {"aspectmode": "manual", "aspectratio": ratio, "camera": _CAMERA}
    corner = {"xref": "paper", "yref": "paper"}
    layout = figure(
        traces,
        alt,
        scene=scene,
        annotations=[note | corner for note in framing.annotations()],
        margin={"l": 0, "r": 0, "t": 30, "b": 0},
    )
    layout["layout"]["legend"]["itemsizing"] = "constant"
    return layout


def _marks(rows: Floats, marker: dict[str, Any], name: str, legend: bool = True) -> Trace:
    words: dict[str, Any] = {"name": name, "hover": name, "showlegend": legend}
    return trace(np.atleast_2d(rows), "markers", marker=marker, **words)


def _solid(corners: Floats) -> Trace:
    x, y, z = corners.T
    look = {"alphahull": 0, "color": TUKEY, "opacity": 0.1, "flatshading": True}
    return {"type": "mesh3d", "x": x, "y": y, "z": z, "hoverinfo": "skip", "meta": "depth"} | look
