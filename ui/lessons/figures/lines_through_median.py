"""A traversal with lines through its geometric median: the level one, a family, or a frame."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core import UncertainPoints, Witness
from core.arrays import Floats
from core.plots.base import Figure, Trace, figure, padded, plane_axes, scatter, segments
from core.plots.locations import in_plane
from core.plots.sectors import FAMILY_COLOURS, balanced_lines, sectors
from core.plots.style import LEFT, MEDIAN, PAPER, faded
from ui.lessons.figures.under_data import label

#: The family of lines that each of these stages shows.
FAMILY_OF = {"sectors": 0, "turned": 1}
_ENDLESS = 20


def lines_through_median(
    points: UncertainPoints, slots: Sequence[int], witness: Witness, stage: str
) -> Figure:
    """`stage` is "line", "sectors", "turned" or "frame". If empty, only the points are shown."""
    data, median = in_plane(points, slots), witness.median
    radius = 1.12 * float(np.linalg.norm(points.locations - median, axis=1).max()) or 1.0
    spans = [padded(values, 0.12) for values in points.locations.T]
    traces: list[Trace] = []
    notes: list[dict[str, Any]] = []
    alt = f"{points.n} points in the plane."
    if stage == "line":
        traces, notes = _level_line(witness, _ENDLESS * radius)
        below, above = witness.sides[0, 0]
        alt += f" The level line through their geometric median has {above} above, {below} below."
    elif stage in FAMILY_OF:
        family = FAMILY_OF[stage]
        traces = [*sectors(witness, family, radius, 1.08), *balanced_lines(witness, family, radius)]
        spans = [padded([x - radius, x + radius], 0.08) for x in median]
        alt += f" Of the lines around eight sectors, {witness.balanced[family].sum()} are balanced."
    elif stage == "frame":
        traces = _frame(witness, points.locations, _ENDLESS * radius)
        alt += " An oblique grid along two balanced lines through the median."
    if stage:
        cross = {"symbol": "x", "size": 12, "color": MEDIAN, "line": {"color": PAPER, "width": 1}}
        hover = f"{median[0]:.4g}, {median[1]:.4g}"
        traces.append(
            scatter(
                median[:1],
                median[1:],
                "markers",
                name="geometric median",
                marker=cross,
                hover=hover,
            )
        )
    axes = plane_axes(points, *spans)
    for axis in axes.values():
        axis["showgrid"] = stage in ("", "line")
    return figure([*traces, *data.traces], alt, data.meta, **axes, annotations=notes)


def _level_line(witness: Witness, reach: float) -> tuple[list[Trace], list[dict[str, Any]]]:
    """The line with its emptier side shaded, and the count on each side."""
    (x, y), (below, above) = witness.median, witness.sides[0, 0]
    far = y + (reach if above <= below else -reach)
    corners = [x - reach, x + reach, x + reach, x - reach], [y, y, far, far]
    dash = "solid" if witness.balanced[0, 0] else "dot"
    traces = [
        scatter(
            *corners, "none", fill="toself", fillcolor=faded(LEFT, 0.08), label="the emptier side"
        ),
        segments(x - reach, y, x + reach, y, LEFT, 1.8, dash, label="level line"),
    ]
    at_edge: dict[str, Any] = {"xref": "paper", "xanchor": "left", "bgcolor": faded(PAPER, 0)}
    notes = [
        label(f"<b>{count} {words}</b>", 0.01, y, LEFT, yshift=shift, **at_edge)
        for count, words, shift in ((above, "on or above", 45), (below, "on or below", -45))
    ]
    return traces, notes


def _frame(witness: Witness, locations: Floats, reach: float) -> list[Trace]:
    """The witness frame's two lines, and their parallels through the locations."""
    traces = []
    for family, member in enumerate(witness.frame):
        arm, colour = reach * witness.directions[family, member], FAMILY_COLOURS[family]
        for through, opacity, width in ((locations, 0.35, 1), (witness.median, 1, 2.5)):
            (x0, y0), (x1, y1) = (through - arm).T, (through + arm).T
            traces.append(
                segments(
                    x0, y0, x1, y1, faded(colour, opacity), width, label=f"family {family + 1}"
                )
            )
    return traces
