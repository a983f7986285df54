"""The sixteen frames of the planar geometric grid as thumbnails to click."""

from collections.abc import Sequence

import numpy as np

from core import UncertainPoints
from core.arrays import Floats
from core.plots.account import thinned
from core.plots.base import Figure, axis, figure
from core.plots.closeup import window_around
from core.plots.sectors import FAMILY_COLOURS
from core.plots.strokes import box_edges, dots, paths
from core.plots.style import INK, MEDIAN, faded
from core.plots.viewport import bulk
from core.plots.window import coarse_lines
from core.supports.frame import Frame

LINES_PER_TILE = 6
_MOST_DOTS = 30
#: Tiles are 1 apart across. This is half the width of one, and then its proportions.
_HALF = 0.47
_SPECK = np.array([(-0.02, 0), (0.02, 0)])
_SHAPE = np.array([1.0, 0.72])


def frame_name(number: int) -> str:
    """A planar geometric frame, by the directions of its two kinds of line."""
    first, second = divmod(number, 4)
    return f"{45 * first}° and {45 * second + 22.5}°"


def frame_gallery(
    frames: Sequence[Frame], points: UncertainPoints, chosen: Sequence[int]
) -> Figure:
    """A row for each line of the first family, and a column for each of the second."""
    around = window_around(bulk(points, equal=True).box.T)
    middle, reach = around.mean(axis=0), (np.ptp(around, axis=0) / _SHAPE).max() / 2
    window = middle + np.outer([-1, 1], reach * _SHAPE)
    centres = np.array([(column, -row) for row in range(4) for column in range(4)]) * _SHAPE

    def in_tile(rows: Floats, tile: int) -> Floats:
        placed: Floats = centres[tile] + (rows - middle) / reach * _HALF
        return placed.round(3)

    views = [coarse_lines(frame, window, LINES_PER_TILE) for frame in frames]
    lines = [
        np.concatenate([in_tile(v[family].segments, tile) for tile, v in enumerate(views)])
        for family in (0, 1)
    ]
    data = points.locations[thinned(np.arange(len(points.locations)), _MOST_DOTS)]
    borders = box_edges(np.array([in_tile(window, tile) for tile in range(16)]))
    hover = [f"Lines at {frame_name(i)}<br>θ = {f.angle:.3g}°" for i, f in enumerate(frames)]
    fill = {"fill": "toself", "fillcolor": faded(MEDIAN, 0.08)}
    # Hundreds of short strokes in one path draw far quicker than as many markers.
    specks = np.vstack([in_tile(data, tile) for tile in range(16)])[:, None] + _SPECK
    traces = [
        paths(borders, faded(INK, 0.2), 1, label="frame"),
        *(
            paths(own, faded(FAMILY_COLOURS[i], 0.8), 1, label=f"family {i + 1}")
            for i, own in enumerate(lines)
        ),
        paths(specks, faded(INK, 0.7), 2, label="locations"),
        paths(borders[list(chosen)], MEDIAN, 2.5, meta="chosen", label="chosen", **fill),
        dots(centres, faded(INK, 0), 1, hover=hover, customdata=list(range(16)), meta="tiles"),
    ]
    traces[-1]["marker"]["line"] = {"width": 0}
    fixed = {"fixedrange": True, "showgrid": False, "showline": False, "constrain": "domain"}
    across = [f"{45 * i + 22.5}°" for i in range(4)]
    down = [f"{45 * i}°" for i in range(4)]
    blue, orange = ({"size": 11, "color": colour} for colour in FAMILY_COLOURS)
    return figure(
        traces,
        "The 16 frames of the geometric grid. The list named Frame chooses among them too.",
        xaxis=axis("", (-0.5, 3.5), tickvals=centres[:4, 0], ticktext=across, tickfont=orange)
        | fixed
        | {"side": "top"},
        yaxis=axis("", (-3.5 * _SHAPE[1], _SHAPE[1] / 2), tickvals=centres[::4, 1], ticktext=down)
        | fixed
        | {"tickfont": blue, "scaleanchor": "x"},
        hoverdistance=48,
        margin={"l": 32, "r": 2, "t": 18, "b": 2},
    )
