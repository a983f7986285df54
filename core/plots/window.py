"""The part of a frame that lies in a window, and an account of what is too much to list.

A window is a box of shape (2, d): its least corner and its greatest.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows
from ..errors import InputError
from ..supports.axis import SubdividedAxis
from ..supports.frame import Frame
from ..supports.vectors import ULP, dots

#: Candidate points are formed only up to this many times the most that may be listed.
_OVERSHOOT = 16


@dataclass(frozen=True, eq=False)
class Lines:
    """Some lines across one normal, cut to the window and to the grid's own extent.

    Attributes
    ----------
    segments
        The listed lines' ends, shape (listed, 2, 2).
    in_window
        The number of such lines that meet the window, listed or not.
    total
        The number of such lines anywhere.
    """

    segments: Floats
    in_window: int
    total: int

    @property
    def left_out(self) -> int:
        """The number of lines in the window that are not listed."""
        return self.in_window - len(self.segments)


@dataclass(frozen=True, eq=False)
class FrameView:
    """What a planar frame has in a window.

    Attributes
    ----------
    coarse
        The coarse lines across each of the two normals. If too many, an even selection is listed.
    fine
        All lines across each normal, the coarse ones among them. Every one is listed, or none.
    points
        The grid points, shape (m, 2), or None if they are too many.
    """

    coarse: tuple[Lines, ...]
    fine: tuple[Lines, ...]
    points: Floats | None


def view_frame(
    frame: Frame, window: ArrayLike, *, max_lines: int = 200, max_points: int = 3_000
) -> FrameView:
    """List a planar frame inside `window`, with at most `max_lines` of each kind and normal."""
    if frame.d != 2:
        raise InputError(f"Lines in a window need two coordinates, and there are {frame.d}.")
    box = _checked_window(window, 2)
    spans = _visible_spans(frame, box)
    fine = []
    for i, (axis, (low, high)) in enumerate(zip(frame.axes, spans, strict=True)):
        count = axis.count(low, high)
        values = axis.lines(low, high) if count <= max_lines else np.empty(0)
        fine.append(Lines(_segments(frame, i, values, box), count, axis.size))
    points = None
    if max(fine[0].in_window, 1) * max(fine[1].in_window, 1) <= _OVERSHOOT * max_points:
        listed = [axis.lines(*span) for axis, span in zip(frame.axes, spans, strict=True)]
        candidates = frame.crossings(listed)
        inside = candidates[((box[0] <= candidates) & (candidates <= box[1])).all(axis=1)]
        points = inside if len(inside) <= max_points else None
    return FrameView(_coarse(frame, spans, box, max_lines), tuple(fine), points)


def coarse_lines(frame: Frame, window: ArrayLike, max_lines: int) -> tuple[Lines, ...]:
    """The `coarse` of `view_frame` alone."""
    box = _checked_window(window, 2)
    return _coarse(frame, _visible_spans(frame, box), box, max_lines)


def _coarse(
    frame: Frame, spans: list[tuple[float, float]], box: Floats, max_lines: int
) -> tuple[Lines, ...]:
    found = []
    for i, (axis, (low, high)) in enumerate(zip(frame.axes, spans, strict=True)):
        values = axis.coarse[(low <= axis.coarse) & (axis.coarse <= high)]
        segments = _segments(frame, i, _selection(values, max_lines), box)
        found.append(Lines(segments, len(values), len(axis.coarse)))
    return tuple(found)


@dataclass(frozen=True, eq=False)
class Planes:
    """The coarse planes across one normal in R³, cut to a window.

    Attributes
    ----------
    polygons
        The corners of each listed plane in order round it, shape (3 to 6, 3) each.
    in_window, total
        The number of coarse planes that cut the window, and the number anywhere.
    """

    polygons: tuple[Floats, ...]
    in_window: int
    total: int


def coarse_planes(frame: Frame, window: ArrayLike, *, max_planes: int = 12) -> tuple[Planes, ...]:
    """List an even selection of the coarse planes across each normal of a frame in R³."""
    if frame.d != 3:
        raise InputError(f"Planes in a window need three coordinates, and there are {frame.d}.")
    corners = np.array(list(product(*_checked_window(window, 3).T)))
    families = []
    for normal, axis, heights in zip(
        frame.normals, frame.axes, frame.coordinates(corners).T, strict=True
    ):
        values = axis.coarse[(heights.min() < axis.coarse) & (axis.coarse < heights.max())]
        cuts = (_cut(corners, heights - value, normal) for value in _selection(values, max_planes))
        families.append(Planes(tuple(cuts), len(values), len(axis.coarse)))
    return tuple(families)


def clip_lines(through: ArrayLike, directions: ArrayLike, window: ArrayLike) -> Floats:
    """Cut the lines through one point to a window, shape (m, 2, d). One that misses it is NaN.

    It suits a frame's `directions` and a witness's `directions`.

    >>> clip_lines((1, 1), [(1, 0)], [(0, 0), (4, 2)])
    array([[[0., 1.],
            [4., 1.]]])
    """
    along = as_rows(directions, "The directions")
    box, start = (
        _checked_window(window, along.shape[1]),
        as_rows(through, "A point", along.shape[1]),
    )
    first, last = _inside(start, along, box)
    steps = np.where((first <= last)[:, None], np.column_stack([first, last]), np.nan)
    return start[:, None] + steps[:, :, None] * along[:, None]


def _checked_window(window: ArrayLike, d: int) -> Floats:
    box = as_rows(window, "A window", d)
    if len(box) != 2 or (box[0] == box[1]).any():
        raise InputError("A window is two opposite corners that differ in every coordinate.")
    return np.sort(box, axis=0)


def _selection(values: Floats, most: int) -> Floats:
    picked = np.linspace(0, len(values) - 1, min(most, len(values))).round()
    return values[picked.astype(np.int64)]


def _extent(axis: SubdividedAxis) -> Floats:
    return axis.coarse[[0, -1]]


def _visible_spans(frame: Frame, box: Floats) -> list[tuple[float, float]]:
    """Per axis, the range of coordinates on the part of the window that the grid reaches."""
    corners = frame.coordinates(
        np.array([box[0], (box[1, 0], box[0, 1]), box[1], (box[0, 0], box[1, 1])])
    )
    edges = np.roll(corners, -1, axis=0) - corners
    spans = []
    for own, other in ((0, 1), (1, 0)):
        # The window, cut to the other axis's extent, is convex: its extremes are on these edges.
        strip = _extent(frame.axes[other])[:, None]
        first, last = _inside(corners[:, [other]], edges[:, [other]], strip)
        first, last = np.maximum(first, 0), np.minimum(last, 1)
        met = first <= last
        ends = corners[met, own] + np.stack([first[met], last[met]]) * edges[met, own]
        slack = 4 * ULP * float(np.abs(ends).max(initial=0))
        spans.append((ends.min(initial=np.inf) - slack, ends.max(initial=-np.inf) + slack))
    return spans


def _segments(frame: Frame, own: int, values: Floats, box: Floats) -> Floats:
    """The lines at these coordinates of one axis, each of which is known to meet the window."""
    starts = frame.origin + dots(values[:, None], frame.inverse[:, [own]])
    along = frame.inverse[:, 1 - own]
    moving = along != 0
    first, last = _inside(starts[:, moving], along[moving], box[:, moving])
    steps = np.column_stack([first, last]).clip(*_extent(frame.axes[1 - own]))
    ends: Floats = (starts[:, None] + steps[:, :, None] * along).clip(*box)
    return ends


def _inside(starts: Floats, along: Floats, box: Floats) -> tuple[Floats, Floats]:
    """The range of t for which start + t·along is in the box. It is reversed if there is none."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        one, other = (box[0] - starts) / along, (box[1] - starts) / along
    always = np.where((box[0] <= starts) & (starts <= box[1]), np.inf, -np.inf)
    first = np.where(along == 0, -always, np.minimum(one, other))
    last = np.where(along == 0, always, np.maximum(one, other))
    return first.max(axis=-1), last.min(axis=-1)


def _cut(corners: Floats, heights: Floats, normal: Floats) -> Floats:
    """The polygon in which a plane cuts a box, given the heights of its corners over the plane."""
    edges = np.array([(a, a | bit) for a in range(8) for bit in (1, 2, 4) if not a & bit])
    a, b = edges[(heights[edges[:, 0]] > 0) != (heights[edges[:, 1]] > 0)].T
    shares = heights[a] / (heights[a] - heights[b])
    vertices: Floats = corners[a] + shares[:, None] * (corners[b] - corners[a])
    spokes = vertices - vertices.mean(axis=0)
    flat = np.delete(spokes, np.abs(normal).argmax(), axis=1)
    return vertices[np.argsort(np.arctan2(flat[:, 1], flat[:, 0]))]
