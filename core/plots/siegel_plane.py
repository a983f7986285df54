"""The same lines as locations in the plane of slope and intercept."""

from collections.abc import Sequence

from ..queries import extent
from . import plane_weights as marks
from .base import Figure, figure, plane_axes
from .plane_medians import Result, contrast_marks
from .viewport import Framing


def siegel_plane(
    lines: Result, contrast: Result | None, framing: Framing, ball: Sequence[float] | None
) -> Figure:
    """The weights and mass regions of the Siegel line, and the region of least squares."""
    traces = [
        *marks.plane_weights(lines.dist, lines.colour),
        *([marks.ball_outline(ball)] if ball else ()),
        *marks.region_outlines(lines.regions, lines.colour),
        *(contrast_marks(contrast) if contrast else ()),
        marks.estimate_mark(lines.estimate, lines.colour, "Siegel line: single-point estimate"),
    ]
    columns = lines.dist.columns
    slopes, heights = extent(lines.dist, 0.9)
    alt = (
        f"With probability at least 90%, the Siegel line has a slope from {slopes[0]:.5g} to "
        f"{slopes[1]:.5g}, and its {columns[1]} is from {heights[0]:.5g} to {heights[1]:.5g}."
    )
    focus = {"xaxis": lines.estimate[0], "yaxis": lines.estimate[1]}
    axes = plane_axes(columns, *framing.spans, equal=framing.equal)
    return figure(traces, alt, {"focus": focus}, annotations=framing.annotations(), **axes)
