"""How far each point must reach to the left or the right of a probe, above the costs so far."""

from collections.abc import Sequence
from typing import Any

import numpy as np

import core
from core import UncertainPoints
from core.arrays import Floats
from core.line.sides import CheapestTraversal
from core.plots.base import Figure, Trace, axis, scatter, segments, upright
from core.plots.style import LEFT, MEDIAN, PAPER, RIGHT, faded
from ui.lessons.figures.under_data import boxes, heading, label, under_data

_SHARE = 0.62


def reaches(
    points: UncertainPoints,
    slots: Sequence[int],
    x: float,
    medians: Floats,
    solved: tuple[CheapestTraversal, Floats] | None = None,
    sitting: int = 0,
) -> Figure:
    """L and R at `x`, for every point but the one that is `sitting` there.

    `solved` holds the cheapest traversal at `x`, which says itself who sits there, and the costs
    of the possible `medians`. With it, the figure also shows D, the sides taken and the costs.
    """
    cheapest, costs = solved or (None, None)
    gaps, rows = core.gaps(points, x), -np.arange(points.n)
    sides = cheapest.sides if cheapest else np.arange(points.n) != sitting
    traces: list[Trace] = []
    notes = []
    for name, side, lengths, exists, colour in (
        ("L", -1, gaps.left, gaps.has_left, LEFT),
        ("R", 1, gaps.right, gaps.has_right, RIGHT),
    ):
        shown, taken = exists & (sides != 0), sides == side
        for own, opacity in ((shown & taken, 0.7), (shown & ~taken, 0.15)):
            shade = faded(colour, 0.4 if costs is None else opacity)
            traces.append(
                segments(x, rows[own], x + side * lengths[own], rows[own], shade, 7, label=name)
            )
        anchor = "right" if side < 0 else "left"
        for i in np.flatnonzero(sides):
            words = f"{name} = {lengths[i]:.3g}" if exists[i] else f"no {name}"
            notes.append(
                label(words, x, rows[i], colour, xanchor=anchor, xshift=6 * side, yshift=19)
            )

    alt = f"The distances from {x:g} to each point's nearest location on either side."
    hollow = {"color": PAPER, "size": 8, "line": {"color": MEDIAN, "width": 1.5}}
    to_come = medians if costs is None else medians[medians > x]
    traces.append(
        scatter(
            to_come,
            0 * to_come,
            "markers",
            marker=hollow,
            panel=2,
            cliponaxis=False,
            label="possible median",
        )
    )
    top = 1.0
    if cheapest is not None and costs is not None:
        done, top = medians <= x, 1.4 * float(costs.max()) or 1.0
        traces += [
            boxes(cheapest.locations, rows, MEDIAN, name="cheapest traversal"),
            segments(medians[done], 0, medians[done], costs[done], MEDIAN, 2.5, panel=2),
            scatter(
                medians[done],
                costs[done],
                "markers",
                marker={"color": MEDIAN, "size": 8},
                panel=2,
                label="cost",
            ),
        ]
        notes += [_difference(cheapest, i) for i in cheapest.order]
        notes.append(label(f"<b>{cheapest.cost:.3g}</b>", x, cheapest.cost, MEDIAN, 2, yshift=15))
        alt += f" The cheapest traversal is boxed. Its cost is {cheapest.cost:.3g}."
    words = "The possible medians" if costs is None else "The cost of each possible median so far"
    return under_data(
        points,
        slots,
        traces,
        alt,
        axis("cost", (0, top), nticks=4, showticklabels=costs is not None, showgrid=False),
        share=_SHARE,
        headroom=0.9,
        shapes=[upright(x, MEDIAN, width=2, label="probe") | {"layer": "below"}],
        annotations=[*notes, heading(words, _SHARE, MEDIAN)],
        margin={"l": 48, "r": 62, "t": 14, "b": 42},
    )


def _difference(cheapest: CheapestTraversal, i: int) -> dict[str, Any]:
    """D in the margin, coloured like the side that it sends the point to."""
    gaps = cheapest.gaps
    value = f"{gaps.difference[i]:.3g}" if gaps.has_left[i] else "∞"
    value = (value if gaps.has_right[i] else "-∞").replace("-", "−")
    colour = LEFT if cheapest.sides[i] < 0 else RIGHT
    return label(f"<b>D = {value}</b>", 1, -i, colour, xref="paper", xanchor="left", xshift=2)
