"""A summary's charts: the points with the result, and the result if one point were known."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..answers.sentences import answer, percent, place_text
from ..answers.summary import by_mean
from ..arrays import Floats, Ints
from ..distribution import Distribution
from ..points import UncertainPoints
from ..queries import MassRegion, extent, in_plane, point_estimate
from ..text import counted
from . import locations, plane_weights
from .base import (
    Figure,
    Range,
    axis,
    column_axis,
    escaped,
    figure,
    padded,
    plane_axes,
    scatter,
    segments,
    upright,
)
from .groups import Named, in_one_plane, in_rows
from .profile import Profile
from .spreads import extremes
from .style import CONTRAST, MEDIAN, PAPER, RIGHT, faded
from .viewport import Framing, bulk, joined, suits_equal_scales

#: The heights of the two panels on the line, and the room around them.
DATA_PANEL, _RESULT_PANEL = (0.36, 1.0), (0.0, 0.32)
MARGIN = {"l": 104, "r": 16, "t": 41, "b": 42}

#: More points than this get a row only in turns.
MOST_ROWS = 200

#: A result is a speck if its 95% interval is below this share of the data's range.
_SPECK = 0.03

#: The room that rows are told they have. With small type, it names up to 22 of them.
_NAMED_SHARE = 0.8

_USUAL = "from the points' means"


class Summarised(NamedTuple):
    """Points with their places in the palette, their result, and the estimate of their means."""

    points: UncertainPoints
    slots: Sequence[int]
    dist: Distribution
    usual: Distribution | None

    @property
    def is_speck(self) -> bool:
        """Whether the result would be hard to see beside all the data."""
        widths = np.ptp(extent(in_plane(self.dist), 0.95), axis=1)
        share = _SPECK if self.dist.d == 1 else 3 * _SPECK
        data = np.ptp(extremes(self.points.planar), axis=0)
        return bool(widths.any() and (widths <= share * data).all())


def line_summary(
    summarised: Summarised, threshold: float, close_up: bool, order: Ints | None = None
) -> Figure:
    """The points in `order`, by default by their means, above the result and a threshold."""
    points, slots, dist, usual = summarised
    first, low, middle, high, last = dist.quantile([5e-4, 0.025, 0.5, 0.975, 1 - 5e-4])
    marked = [first, last, *(usual.locations[0] if usual else ())]
    values = extremes(points)[:, 0]
    near = [first, last] if np.ptp(marked) > 10 * (last - first) > 0 else marked
    span = padded(near, 0.2) if close_up else padded([values.min(), values.max(), *marked], 0.04)
    shown, title = _rows(points, by_mean(points) if order is None else order, span, close_up)

    data = locations.on_line(points, slots, shown.tolist(), share=_NAMED_SHARE)
    assert data.yaxis is not None
    yaxis: dict[str, Any] = data.yaxis | {
        "domain": DATA_PANEL,
        "tickfont": {"size": 12 if len(shown) <= 12 else 10},
    }
    if yaxis["title"]["text"]:
        yaxis["title"] = yaxis["title"] | {"text": title}
    ends = (
        pick.reduceat(points.locations[:, 0], points.offsets[:-1])
        for pick in (np.minimum, np.maximum)
    )
    least, greatest = (end[shown] for end in ends)
    rows = -np.arange(len(shown))
    links = segments(least, rows, greatest, rows, faded(CONTRAST, 0.3), 1)

    shape, dot = (
        Profile.of(dist),
        {"color": MEDIAN, "size": 10, "line": {"color": PAPER, "width": 1}},
    )
    traces = [
        links,
        *data.traces,
        *shape.side(threshold, False, closed=True).marks(0, 1, MEDIAN, "probability", panel=2),
        *shape.side(threshold, True).marks(0, 1, RIGHT, "above the threshold", panel=2),
        segments(low, -0.1, high, -0.1, MEDIAN, 4, panel=2, name="95% interval"),
        scatter(
            [middle], [-0.1], "markers", panel=2, marker=dot, hover=dist.title, label=dist.title
        ),
    ]
    if usual is not None:
        mark = {"color": CONTRAST, "size": 11, "symbol": "triangle-up"}
        hover = f"{_USUAL}: {escaped(place_text(dist, usual.locations[0]))}"
        at = usual.locations[0]
        traces.append(
            scatter(at, [-0.25], "markers", panel=2, marker=mark, hover=hover, name=_USUAL)
        )
    band = {"type": "rect", "x0": low, "x1": high, "yref": "paper", "y0": DATA_PANEL[0], "y1": 1}
    band |= {"fillcolor": faded(MEDIAN, 0.1), "line": {"width": 0}, "layer": "below"}
    bare = {"fixedrange": True, "showticklabels": False, "showgrid": False}
    return figure(
        traces,
        f"{locations.described(points)} {answer(dist)}",
        data.meta | {"focus": {"xaxis": middle}},
        xaxis=column_axis(points, 0, span, anchor="y2"),
        yaxis=yaxis,
        yaxis2=axis("probability", (-0.36, 1.05), domain=_RESULT_PANEL, **bare),
        shapes=[band, upright(threshold, RIGHT, width=2, label="threshold") | {"y1": 0.97}],
        margin=MARGIN,
    )


def _rows(points: UncertainPoints, order: Ints, span: Range, close_up: bool) -> tuple[Ints, str]:
    """The points that get a row, and what to call them. Few enough to draw on all get one."""
    if len(points.locations) <= locations.MOST_MARKS and points.n <= 10 * MOST_ROWS:
        return order, f"{counted(points.n, 'point')}, sorted"
    if close_up:
        values = points.locations[:, 0]
        near = points.owners[(span[0] <= values) & (values <= span[1])]
        order = order[np.isin(order, near)] if len(near) else order
    rows = int(np.clip(locations.MOST_MARKS * points.n / len(points.locations), 12, MOST_ROWS))
    rows = min(rows // (3 if close_up else 1), len(order))
    shown = order[np.linspace(0, len(order) - 1, rows).round().astype(int)]
    which = "near the result" if close_up else "evenly picked"
    return shown, f"{rows} of {points.n:,} points, {which}"


def plane_framing(summarised: Summarised, close_up: bool) -> Framing:
    """Where a summary in the plane opens."""
    points, dist = summarised.points.planar, in_plane(summarised.dist)
    data = bulk(points, suits_equal_scales(summarised.points))
    if close_up and len(dist.weights) > 1:
        return Framing(extent(dist, 0.995, margin=0.3), data.equal)
    return data.including(joined([data.box, extent(dist, 0.95)]))


def plane_summary(
    summarised: Summarised, region: MassRegion, framing: Framing, ball: Sequence[float] | None
) -> Figure:
    """The points, the result's `region`, and a ball. These are in the chart's coordinates."""
    points, slots, whole, usual = summarised
    shown, dist = points.planar, in_plane(whole)
    data = locations.in_plane(
        shown, slots, float(np.interp(len(shown.locations), [60, 250], [1, 0.45]))
    )
    held = f"{percent(region.mass)} {'region' if region.is_exact else 'of the samples'}"
    x, y = region.outline.T
    line, centre = {"color": MEDIAN, "width": 2}, point_estimate(dist)
    traces = [
        *plane_weights.plane_weights(dist, MEDIAN),
        *data.traces,
        scatter(x, y, "lines", name=held, line=line, meta="outline"),
        plane_weights.estimate_mark(centre, MEDIAN, whole.title, whole.title),
    ]
    if usual is not None:
        at = in_plane(usual).locations[0]
        traces.append(plane_weights.estimate_mark(at, CONTRAST, _USUAL, _USUAL))
    if ball is not None:
        traces.append(plane_weights.ball_outline(ball, points.projection))
    return figure(
        traces,
        f"{locations.described(points)} {answer(whole)}",
        data.meta | {"focus": {"xaxis": centre[0], "yaxis": centre[1]}},
        annotations=framing.annotations(),
        **plane_axes(shown, *framing.spans, equal=framing.equal),
    )


def cases_figure(
    label: str,
    dist: Distribution,
    given: Sequence[tuple[Floats, Distribution]],
    without: Distribution | None,
    equal: bool,
) -> Figure:
    """The result as it is, for each `given` location of the point `label`, and without it."""
    named = [Named("as it is", dist, MEDIAN)]
    named += [Named(f"if at {place_text(dist, at)}", own, RIGHT) for at, own in given]
    named += [Named("if left out", without, CONTRAST)] if without else []
    alt = f"The {dist.title} as it is, for each location of {label}, and without that point."
    if dist.d == 1:
        return in_rows(named, alt)
    return in_one_plane([*named[1:], named[0]], alt, equal, {RIGHT: "if at one of its locations"})
