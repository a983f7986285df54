"""The data under the Siegel lines of its traversals, with their pointwise band."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Bools, Floats
from ..distribution import Distribution
from ..points import UncertainPoints
from .base import Figure, Trace, figure, plane_axes, scatter, segments
from .locations import in_plane
from .plane_weights import BALL
from .style import CONTRAST, MEDIAN, faded
from .viewport import Framing

#: More lines than this are thinned by their weight.
MOST_LINES = 60
BAND_MASS = 0.95

_SHADES = 4


def siegel_lines(
    points: UncertainPoints,
    slots: Sequence[int],
    lines: Distribution,
    in_ball: Bools,
    band: tuple[Floats, Floats, Floats],
    estimate: Floats,
    contrast: Floats | None,
    framing: Framing,
) -> Figure:
    """`band` is (x, low, high). `estimate` and `contrast` are single lines (slope, intercept)."""
    crowded = float(np.interp(len(points.locations), [60, 400, 1500], [1, 0.6, 0.4]))
    data = in_plane(points, slots, crowded)
    x, low, high = band
    ends = x[[0, -1]]
    shade = scatter(
        np.concatenate((x, x[::-1])),
        np.concatenate((low, high[::-1])),
        "lines",
        name=f"{BAND_MASS:.0%} band",
        line={"color": faded(MEDIAN, 0.7), "width": 1, "dash": "dot"},
        fill="toself",
        fillcolor=faded(MEDIAN, 0.13),
        meta="band",
    )
    traces = [
        shade,
        *_weighted(lines, ~in_ball, ends, MEDIAN, "line of a traversal"),
        *_weighted(lines, in_ball, ends, BALL, "line in the ball"),
        *data.traces,
        _single(estimate, ends, MEDIAN, "solid", "Siegel estimate"),
    ]
    if contrast is not None:
        traces.append(_single(contrast, ends, CONTRAST, "dash", "least squares"))
    alt = (
        f"The Siegel lines of {points.n:,} uncertain points. Their single-point estimate has slope "
        f"{estimate[0]:.5g} and intercept {estimate[1]:.5g}."
    )
    if contrast is not None:
        alt += f" That of least squares has slope {contrast[0]:.5g}."
    axes = plane_axes(points, *framing.spans, equal=False)
    return figure(traces, alt, data.meta, annotations=framing.annotations(), **axes)


def _weighted(
    lines: Distribution, own: Bools, ends: Floats, colour: str, label: str
) -> list[Trace]:
    """A trace per shade: the likelier a line, the darker and wider."""
    shades = np.round(np.sqrt(lines.weights) * 2 * _SHADES).clip(1, _SHADES)
    traces = []
    for shade in np.unique(shades[own]).tolist():
        slopes, intercepts = lines.locations[own & (shades == shade)].T
        left, right = (slopes * x + intercepts for x in ends)
        ink = faded(colour, (0.3 if colour == BALL else 0.05) + 0.17 * shade)
        role: Trace = {"label": label, "meta": "lines"}
        traces.append(segments(ends[0], left, ends[1], right, ink, 0.4 + shade / 2, **role))
    return traces


def _single(line: Floats, ends: Floats, colour: str, dash: str, name: str) -> Trace:
    look = {"color": colour, "width": 2, "dash": dash}
    return scatter(ends, line[0] * ends + line[1], "lines", name=name, line=look)
