"""The paper's grid: its frames' lines and points in a window, and a frame's oblique axes."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Floats
from ..points import UncertainPoints
from ..supports.frame import Frame
from .account import Marks, in_window, thinned
from .base import Trace
from .sectors import FAMILY_COLOURS
from .strokes import dots, paths, trace
from .style import INK, SUPPORT, TUKEY, faded
from .window import Lines, clip_lines, coarse_planes, view_frame

_MOST_PROJECTED = 300
_MOST_PLANES = 3


def grid_marks(frames: Sequence[Frame], window: Floats, strength: float = 1.0) -> Marks:
    """The lines of these frames in the plane, or the planes of the first in space."""
    return _lines(frames, window, strength) if frames[0].d == 2 else _planes(frames[0], window)


def _lines(frames: Sequence[Frame], window: Floats, strength: float) -> Marks:
    """Coarse lines and, once they are few enough to tell apart, fine lines and grid points."""
    lines, points = (200, 2_500) if len(frames) == 1 else (40, 250)
    views = [view_frame(frame, window, max_lines=lines, max_points=points) for frame in frames]
    marks = Marks()
    coarse = [own for view in views for own in view.coarse]
    fine = [own for view in views for own in view.fine]
    drawn = sum(len(own.segments) for own in coarse)
    marks.tally("coarse line", drawn, sum(own.in_window for own in coarse))
    # Core counts the coarse lines among the fine ones.
    between = [max(f.in_window - c.in_window, 0) for f, c in zip(fine, coarse, strict=True)]
    shown = sum(count for count, own in zip(between, fine, strict=True) if not own.left_out)
    marks.tally("fine line", shown, sum(between))
    if shown:
        marks.traces += _by_family(fine, 0.5 * strength, 0.8, "fine lines")
    # Many lines fade, and a few among fine ones stand out.
    opacity, width = (np.interp(drawn, [4, 12, 200], y) for y in ([0.9, 0.6, 0.3], [2.4, 1.2, 0.7]))
    marks.traces += _by_family(coarse, float(opacity) * strength, float(width), "coarse lines")
    listed = [view.points for view in views if view.points is not None]
    if len(listed) < len(views):
        marks.left_out.append("the grid points")
    elif len(rows := np.concatenate(listed)):
        size = float(np.interp(len(rows), [50, 500, 2_000], [7, 5, 3.5]))
        marks.traces.append(
            dots(rows, faded(SUPPORT, strength), size, meta="grid points", label="grid point")
        )
        marks.tally("grid point", len(rows), len(rows))
    return marks


def oblique_axes(frame: Frame, through: Floats, points: UncertainPoints, window: Floats) -> Marks:
    """The frame's axes crossing at `through`, their angle, and the data projected onto them."""
    if not len(in_window(through[None], through[None], window)):
        return Marks()
    axes = clip_lines(through, frame.directions, window)
    marks = Marks([paths(axes, faded(INK, 0.85), 2, meta="axes", label="the frame's axes")])
    if points.d == 2:
        marks.traces += _angle(frame, through, 0.1 * float(np.ptp(window, axis=0).min()))
    drawn = there = 0
    feet_on_axes = frame.project(points.locations, through)
    for feet, colour in zip(feet_on_axes, (*FAMILY_COLOURS, TUKEY), strict=False):
        inside = in_window(feet, feet, window)
        shown = thinned(inside, _MOST_PROJECTED)
        size = float(np.interp(len(shown), [30, 300], [7, 4]))
        marks.traces.append(
            dots(
                feet[shown],
                colour,
                size,
                "circle-open",
                meta="projections",
                label="projected location",
            )
        )
        drawn, there = drawn + len(shown), there + len(inside)
    marks.drawn.append("the axes")
    marks.tally("projection", drawn, there)
    return marks


def _planes(frame: Frame, window: Floats) -> Marks:
    """A few of the coarse planes across each normal of a frame in space."""
    families = coarse_planes(frame, window, max_planes=_MOST_PLANES)
    marks = Marks()
    for planes, colour in zip(families, (*FAMILY_COLOURS, TUKEY), strict=True):
        if planes.polygons:
            rims = [np.vstack((polygon, polygon[:1])) for polygon in planes.polygons]
            marks.traces += [
                _sheets(planes.polygons, colour),
                paths(rims, faded(colour, 0.6), 1, label="coarse plane"),
            ]
    drawn = sum(len(planes.polygons) for planes in families)
    marks.tally("coarse plane", drawn, sum(planes.in_window for planes in families))
    marks.left_out.append("all fine planes and grid points")
    return marks


def _by_family(lines: Sequence[Lines], opacity: float, width: float, kind: str) -> list[Trace]:
    """`lines` alternate between the two families."""
    ends = [np.concatenate([own.segments for own in lines[family::2]]) for family in (0, 1)]
    return [
        paths(own, faded(colour, opacity), width, meta=kind, label=f"{kind}, family {family + 1}")
        for family, (own, colour) in enumerate(zip(ends, FAMILY_COLOURS, strict=True))
        if len(own)
    ]


def _angle(frame: Frame, corner: Floats, radius: float) -> list[Trace]:
    """An arc across the acute angle between the axes, and its size."""
    one, other = frame.directions
    other = other if one @ other >= -1e-9 else -other
    shares = np.linspace(0, 1, 17)[:, None]
    arms = (1 - shares) * one + shares * other
    arms *= radius / np.hypot(*arms.T)[:, None]
    label = {"text": [f"<b>{frame.angle:.3g}°</b>"], "textfont": {"size": 14, "color": INK}}
    wedge = corner + np.vstack(([0, 0], arms, [0, 0]))
    return [
        paths(wedge[None], faded(INK, 0.85), 1.2, fill="toself", fillcolor=faded(INK, 0.12)),
        trace(corner + 1.6 * arms[[8]], "text", meta="angle", **label),
    ]


def _sheets(polygons: Sequence[Floats], colour: str) -> Trace:
    firsts = np.cumsum([0, *map(len, polygons)])
    fans = [
        (first, first + step, first + step + 1)
        for first, polygon in zip(firsts.tolist(), polygons, strict=False)
        for step in range(1, len(polygon) - 1)
    ]
    parts = zip("xyzijk", (*np.vstack(polygons).T, *np.array(fans).T), strict=True)
    look = {"color": colour, "opacity": 0.07, "lighting": {"ambient": 1, "diffuse": 0}}
    return {"type": "mesh3d", "hoverinfo": "skip", "meta": "coarse planes", **dict(parts), **look}
