"""Show a figure in the metres of a local plane as a map: degrees, coastlines, and a scale.

The marks keep their coordinates, so drawing on the chart works as before. Only what lies under them
and the words that give positions change.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..arrays import Floats
from ..points.derived import METRES
from ..projection import LocalPlane
from .base import Figure, Range, Trace, scatter
from .coastlines import coastlines
from .style import CONTRAST, INK, LEFT, faded

#: The far side of the globe is a circle of about 20,000 km in the plane. Lines stop short of it.
_EDGE = 19_000_000.0
#: Lines go on this many times the view's width past its sides, so that a pan does not outrun them.
_BEYOND = 1.0
_VERTICES = 121
_DEGREE_STEPS = (
    *(mantissa * 10.0**power for power in range(-8, 1) for mantissa in (1, 2, 5)),
    *(10.0, 15.0, 30.0, 45.0),
)

Window = tuple[Range, Range]


def as_map(
    figure: Figure, plane: LocalPlane | None, window: Sequence[Range] | None = None
) -> Figure:
    """Turn a figure whose axes are the metres of `plane` into a map. Any other is returned as is.

    The map is made for the x and y ranges of a `window`, by default those that the figure opens on.
    """
    layout = dict(figure["layout"])
    titles = [layout.get(name, {}).get("title", {}).get("text") for name in ("xaxis", "yaxis")]
    if plane is None or [titles[axis] for axis in plane.axes if axis < 2] != list(METRES):
        return figure
    x, y = window or (layout["xaxis"]["range"], layout["yaxis"]["range"])
    layers = _layers(plane, ((float(x[0]), float(x[1])), (float(y[0]), float(y[1]))))
    traces = list(layers)
    twin = layout["meta"].get("twin")
    if twin:
        place = {"xaxis": twin[0].replace("axis", ""), "yaxis": twin[1].replace("axis", "")}
        traces += [layer | place for layer in layers]
    words = dict(zip(METRES, ("longitude", "latitude"), strict=True))
    for name in ("xaxis", "yaxis", *(twin or ())):
        title = layout[name]["title"] | {"text": words.get(layout[name]["title"]["text"], "")}
        bare = {"tickvals": [], "showticklabels": False, "showline": True, "mirror": True}
        layout[name] = layout[name] | bare | {"title": title}
    layout["meta"] = layout["meta"] | {"map": True}
    return {"data": [*traces, *(_in_degrees(it, plane) for it in figure["data"])], "layout": layout}


def ball_on_map(ball: Sequence[float], plane: LocalPlane) -> Floats:
    """The rim of the ball (x, y, radius) in the plane, where the radius is along the ellipsoid.

    Far from the plane's centre it is no circle, and a ball around the whole globe has none.
    """
    if ball[2] >= _EDGE:
        return np.empty((0, 2))
    centre = plane.to_degrees(np.array([ball[:2]]))[0]
    return _projected(plane, plane.circle(centre, ball[2], 360))


def length_text(metres: float) -> str:
    """A distance on the ground, such as "250 m" or "5,000 km"."""
    value, unit = (metres / 1000, "km") if metres >= 1000 else (metres, "m")
    return f"{float(f'{value:.3g}'):,.10g} {unit}"


@lru_cache(maxsize=16)
def _layers(plane: LocalPlane, window: Window) -> tuple[Trace, ...]:
    box = np.sort(np.array(window), axis=1)
    wide = box + _BEYOND * np.ptp(box, axis=1, keepdims=True) * [-1, 1]
    extent = _degrees_in(plane, box)
    if extent is None:
        return (_scale_bar(plane, box),)
    around = _degrees_in(plane, wide)
    around = extent if around is None else around
    steps = [_step(high - low) for low, high in extent]
    rows = [
        _line(along, value, around[1 - along])
        for along in (0, 1)
        for value in _multiples(around[along], steps[along])
    ]
    grid = _projected(plane, _placed(plane, np.vstack([np.empty((0, 2)), *rows])))
    centre = plane.to_degrees(box.mean(axis=1)[np.newaxis])[0, list(plane.axes)]
    width = float(np.ptp(box, axis=1).max())
    coast = _projected(plane, _placed(plane, coastlines(centre, 1.5 * width, width)))
    shore = {"color": faded(LEFT, 0.5), "width": 0.8}
    lines = {"color": faded(INK, 0.13), "width": 1}
    return (
        scatter(grid[:, 0], grid[:, 1], "lines", line=lines, meta="graticule"),
        *(
            [scatter(coast[:, 0], coast[:, 1], "lines", label="coast", line=shore, meta="coast")]
            if len(coast)
            else ()
        ),
        *(_labels(plane, box, extent, steps, along) for along in (0, 1)),
        _scale_bar(plane, box),
    )


def _degrees_in(plane: LocalPlane, box: Floats) -> Floats | None:
    """The ranges of longitude and of latitude in a box, or None if it is off the globe."""
    grid = np.stack(np.meshgrid(*np.linspace(box[:, 0], box[:, 1], 31).T), axis=-1).reshape(-1, 2)
    grid = grid[np.hypot(*grid.T) < _EDGE]
    if not len(grid):
        return None
    degrees = plane.unbroken(plane.to_degrees(grid))[:, list(plane.axes)]
    extent = np.column_stack((degrees.min(axis=0), degrees.max(axis=0)))
    poles = plane.to_metres(_placed(plane, np.array([[0.0, -90.0], [0.0, 90.0]])))
    for end in np.flatnonzero(_inside(poles, box)):
        extent[0], extent[1, end] = (-180, 180), (-90, 90)[end]
    return extent


def _step(span: float) -> float:
    """Round degrees that give a handful of lines."""
    return next((step for step in _DEGREE_STEPS if span <= 6 * step), _DEGREE_STEPS[-1])


def _multiples(span: Floats, step: float) -> Floats:
    """At most a few hundred. Beside a pole, a wider view can hold far more meridians than this."""
    first, last = math.ceil(span[0] / step), math.floor(span[1] / step)
    last -= (last - first) * step >= 360  # Once round the globe, the last meridian is the first.
    return np.arange(first, last + 1, 1 + (last - first) // 200) * step


def _line(along: int, value: float, span: Floats) -> Floats:
    """A meridian (`along` is 0) or a parallel over this span, and a row of NaN to end it."""
    rows = np.full((_VERTICES + 1, 2), np.nan)
    rows[:-1, along], rows[:-1, 1 - along] = value, np.linspace(span[0], span[1], _VERTICES)
    return rows


def _labels(
    plane: LocalPlane, box: Floats, extent: Floats, steps: Sequence[float], along: int
) -> Trace:
    """The degrees of each meridian (`along` is 0) or parallel, at the bottom or the left.

    Around a pole, where the meridians meet, they are named along the middle parallel instead.
    """
    size = np.ptp(box, axis=1)
    runs_along = plane.axes[1 - along]
    inner = box + np.outer(size, [0.01, -0.06])
    places: list[Floats] = []
    words = []
    for value in _multiples(extent[along], steps[along]):
        rows = _projected(plane, _placed(plane, _line(along, value, extent[1 - along])[:-1]))
        if along == 0 and np.ptp(extent[0]) >= 360:
            middle = np.array([[value, np.clip(extent[1].mean(), -89.999, 89.999)]])
            rows = _projected(plane, _placed(plane, middle))
        rows = rows[_inside(rows, inner)]
        if len(rows):
            at = rows[rows[:, runs_along].argmin()]
            if all((np.abs(at - other) > size * [0.13, 0.05]).any() for other in places):
                places.append(at)
                words.append(_degree_text(value, steps[along], along))
    x, y = np.reshape(places, (-1, 2)).T
    look: dict[str, Any] = {"textfont": {"size": 11, "color": CONTRAST}, "meta": "degrees"}
    return scatter(x, y, "text", text=words, textposition="top right", **look)


def _degree_text(value: float, step: float, along: int) -> str:
    value = (value + 180) % 360 - 180 if along == 0 else value
    digits = f"{abs(value):.{max(0, -math.floor(math.log10(step) + 1e-9))}f}"
    side = "" if float(digits) in (0, 180) else ("EW", "NS")[along][bool(value < 0)]
    return f"{digits}°{side}"


def _scale_bar(plane: LocalPlane, box: Floats) -> Trace:
    """A round distance, at the top right. Where the plane distorts, it says where it is true."""
    size = np.ptp(box, axis=1)
    power = 10.0 ** math.floor(math.log10(size[0] / 4))
    length = max(power * mantissa for mantissa in (0.5, 1, 2, 5) if power * mantissa <= size[0] / 4)
    right, top = box[:, 1] - size * [0.04, 0.04]
    distorts = plane.distortion_within(float(np.hypot(*np.abs(box).max(axis=1)))) > 0.1
    words = length_text(length) + (" at the centre" if distorts else "")
    return scatter(
        [right - length, right],
        [top, top],
        "lines+markers+text",
        text=["", words],
        textposition="bottom left",
        textfont={"size": 12, "color": INK},
        line={"color": INK, "width": 2},
        marker={"color": INK, "size": 5, "symbol": "square"},
        meta="scale",
    )


def _in_degrees(trace: Trace, plane: LocalPlane) -> Trace:
    """The trace with degrees in its hover texts, where they gave a mark's position in metres."""
    hover = trace.get("hovertext")
    if (
        not isinstance(hover, list)
        or not hover
        or trace.get("meta") not in ("locations", "weights")
    ):
        return trace
    metres = np.column_stack((trace["x"], trace["y"]))
    texts = [
        words.replace("{:.10g}, {:.10g}".format(*at), "{:.9g}°, {:.9g}°".format(*degrees))
        for words, at, degrees in zip(hover, metres, plane.to_degrees(metres), strict=True)
    ]
    return trace | {"hovertext": texts}


def _placed(plane: LocalPlane, rows: Floats) -> Floats:
    """Rows (longitude, latitude) in the plane's own order of the two."""
    return rows[:, list(plane.axes)]


def _projected(plane: LocalPlane, degrees: Floats) -> Floats:
    """Lines in metres. They keep rows of NaN, and break off near the far side of the globe."""
    known = ~np.isnan(degrees[:, 0])
    metres = np.full(degrees.shape, np.nan)
    metres[known] = plane.to_metres(plane.on_the_globe(degrees[known]))
    metres[~(np.hypot(*metres.T) < _EDGE)] = np.nan
    return metres.round(3)


def _inside(rows: Floats, box: Floats) -> Any:
    return ((rows >= box[:, 0]) & (rows <= box[:, 1])).all(axis=1)
