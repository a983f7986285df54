"""The same lines as locations in the plane of slope and intercept."""

from collections.abc import Sequence

from . import plane_weights as marks
from .base import Figure, figure, plane_axes
from .plane_medians import Result, contrast_marks
from .viewport import Framing


def siegel_plane(
    lines: Result, contrast: Result | None, framing: Framing, ball: Sequence[float] | None
) -> Figure:
    """The weights and mass regions of the Siegel line, and the region of least squares."""
    hover = f"{lines.name}: single-point estimate"
    traces = [
        *marks.plane_weights(lines.dist, lines.colour),
        *marks.region_outlines(lines.regions, lines.colour),
        *(contrast_marks(contrast) if contrast else ()),
        *([marks.ball_outline(ball)] if ball else ()),
        marks.estimate_mark(lines.estimate, lines.colour, hover, "single-point estimate")
        | {"showlegend": False},
    ]
    alt = f"{lines.name}: {marks.whereabouts(lines.dist)}."
    focus = {"xaxis": lines.estimate[0], "yaxis": lines.estimate[1]}
    axes = plane_axes(lines.dist, *framing.spans, equal=framing.equal)
    return figure(traces, alt, {"focus": focus}, annotations=framing.annotations(), **axes)
