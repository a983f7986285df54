"""Dots, paths, boxes and balls from rows of coordinates, alike in the plane and in space."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from ..arrays import Floats
from .base import Trace, scatter
from .style import PAPER, faded

#: The corners of a box in the order of `Frame.cell`, and a walk along all its edges.
_CORNERS = np.array([[(gray >> bit) & 1 for bit in range(3)] for gray in (0, 1, 3, 2, 6, 7, 5, 4)])
_WALKS = {2: [0, 1, 2, 3, 0], 3: [0, 1, 2, 3, 0, 7, 6, 1, 6, 5, 2, 5, 4, 3, 4, 7]}


def trace(rows: Floats, mode: str, **options: Any) -> Trace:
    """`scatter` for rows of two or three coordinates."""
    flat = scatter(rows[:, 0], rows[:, 1], mode, **options)
    if rows.shape[1] == 2:
        return flat
    solid = {key: value for key, value in flat.items() if not key.startswith(("yaxis", "fill"))}
    return solid | {"type": "scatter3d", "z": rows[:, 2]}


def dots(
    rows: Floats, colour: str, size: float | Floats, symbol: str = "circle", **options: Any
) -> Trace:
    """Markers. Those in space are made smaller, since Plotly draws them larger there."""
    if rows.shape[1] == 3:
        colour = _opaque(colour)
        size = size * (0.3 if symbol == "x" else 0.55 if np.isscalar(size) else 1.0)
    marker = {"color": colour, "size": size, "symbol": symbol, "opacity": 1}
    rim = (
        {"width": 1.6, "color": colour}
        if symbol.endswith("open")
        else {"width": 0.5, "color": PAPER}
    )
    return trace(rows, "markers", marker=marker | {"line": rim}, **options)


def paths(
    corners: Floats | Sequence[Floats],
    colour: str,
    width: float = 1.5,
    dash: str = "solid",
    **options: Any,
) -> Trace:
    """Several paths in one trace: an array (paths, corners, d), or a list that is not empty."""
    if isinstance(corners, np.ndarray):
        gaps = np.full((len(corners), 1, corners.shape[2]), np.nan)
        rows = np.concatenate((corners, gaps), axis=1).reshape(-1, corners.shape[2])
    else:
        rows = np.vstack([part for path in corners for part in (path, path[:1] * np.nan)])
    if rows.shape[1] == 3:
        colour, width = _opaque(colour), 1.6 * width
    line = {"color": colour, "width": width, "dash": dash}
    return trace(rows, "lines", line=line, **options)


def cell_edges(corners: Floats) -> Floats:
    """A path along the edges of a `Frame.cell`, shape (1, corners, d)."""
    return corners[None, _WALKS[corners.shape[1]]]


def box_edges(boxes: Floats) -> Floats:
    """A path along the edges of each box (m, 2, d), shape (m, corners, d)."""
    d = boxes.shape[2]
    return np.where(_CORNERS[_WALKS[d], :d], boxes[:, None, 1], boxes[:, None, 0])


def circles(centre: Floats, radius: float) -> Floats:
    """A circle or, in space, a ball's three great circles, shape (circles, corners, d)."""
    angles = np.linspace(0, 2 * np.pi, 97)[:, None]
    planes = combinations(np.eye(len(centre)), 2)
    return centre + radius * np.array([np.cos(angles) * u + np.sin(angles) * v for u, v in planes])


def _opaque(colour: str) -> str:
    """In a 3-D view on white, Plotly turns a translucent colour into a garish other one."""
    return faded(colour, 1)
