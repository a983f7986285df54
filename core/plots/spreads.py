"""The spreads around locations: error bars on the line, and ellipses and boxes in the plane.

A normal spread is drawn out to one standard deviation, and a uniform one whole.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ..arrays import Floats, Ints
from ..points import UncertainPoints
from .base import Trace, segments
from .strokes import paths
from .style import CONTRAST, faded, point_colour

NORMAL, UNIFORM = "± 1 standard deviation", "uniform range"

#: More outlines than these are not filled, and then give way to crosses.
_MOST_FILLED, _MOST_OUTLINED = 60, 400
_TURN = np.linspace(0, 2 * np.pi, 37)
_CIRCLE = np.column_stack((np.cos(_TURN), np.sin(_TURN)))
_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)], dtype=np.float64)
_CROSS = np.array([(-1, 0), (1, 0), (np.nan, np.nan), (0, -1), (0, 1)])


def spread_sizes(points: UncertainPoints) -> Floats:
    """How far each location's bar reaches on each axis, shape (m, d)."""
    given = (sizes for sizes in (points.sigmas, points.half_widths) if sizes is not None)
    return sum(given, np.zeros_like(points.locations))


def extremes(points: UncertainPoints) -> Floats:
    """Rows whose range on each axis is that of the locations with their bars."""
    if not points.has_spread:
        return points.locations
    sizes = spread_sizes(points)
    return np.concatenate((points.locations - sizes, points.locations + sizes))


def error_bars(
    points: UncertainPoints, slots: Sequence[int], own: Ints, heights: Floats, size: float
) -> list[Trace]:
    """Bars for the locations `own` on the line, which have these heights and marker size."""
    traces = []
    for label, colour, among, sizes in _by_look(points, slots, own):
        x, y, reach = points.locations[own[among], 0], heights[among], sizes[:, 0]
        ink, width = (colour, size / 6) if label == NORMAL else (faded(colour, 0.35), size * 0.7)
        bars = segments(x - reach, y, x + reach, y, ink, max(width, 1), label=label, meta="spreads")
        traces.append(bars)
    return traces


def outlines(points: UncertainPoints, slots: Sequence[int], opacity: float = 1.0) -> list[Trace]:
    """An ellipse for each normal spread in the plane, and a box for each uniform one."""
    count = int(spread_sizes(points).any(axis=1).sum())
    traces = []
    for label, colour, among, sizes in _by_look(points, slots, np.arange(len(points.locations))):
        unit = _CROSS if count > _MOST_OUTLINED else _CIRCLE if label == NORMAL else _SQUARE
        corners = points.locations[among, None] + sizes[:, None] * unit
        filled = count <= _MOST_FILLED
        fill: Trace = (
            {"fill": "toself", "fillcolor": faded(colour, 0.08 * opacity)} if filled else {}
        )
        ink = faded(colour, opacity * (0.8 if filled else 0.45))
        traces.append(
            paths(corners, ink, 1.2 if filled else 1, label=label, meta="spreads", **fill)
        )
    return traces


def bars_in_space(points: UncertainPoints, own: Ints) -> Trace:
    """What a 3-D trace of the locations `own` needs to show their spreads."""
    if not points.has_spread:
        return {}
    look = {"color": CONTRAST, "thickness": 1.5, "width": 0}
    sizes = spread_sizes(points)[own]
    return {f"error_{axis}": {"array": sizes[:, i], **look} for i, axis in enumerate("xyz")}


def _by_look(
    points: UncertainPoints, slots: Sequence[int], own: Ints
) -> Iterator[tuple[str, str, Ints, Floats]]:
    """Per shape and colour: the places in `own` of the locations that have it, and their sizes."""
    if not points.has_spread:
        return
    colours = np.array([point_colour(slots[i]) for i in points.owners[own].tolist()])
    for label, sizes in ((UNIFORM, points.half_widths), (NORMAL, points.sigmas)):
        if sizes is not None:
            has = sizes[own].any(axis=1)
            for colour in dict.fromkeys(colours[has].tolist()):
                among = np.flatnonzero(has & (colours == colour))
                yield label, colour, among, sizes[own[among]]
