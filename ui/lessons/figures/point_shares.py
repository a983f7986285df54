"""Each point's width and influence, above the median's distribution."""

from collections.abc import Sequence

import numpy as np

from core import Distribution, UncertainPoints
from core.arrays import Floats
from core.plots.base import Figure, axis, caption, segments
from core.plots.style import MEDIAN, faded, point_colour
from ui.lessons.figures.under_data import heading, label, stems, under_data

_SHARE = 0.52


def point_shares(
    points: UncertainPoints, slots: Sequence[int], dist: Distribution, shares: Floats | None
) -> Figure:
    """The `shares` of influence, if they are given, stand in the margin beside their points."""
    widths = [
        segments(points[i].min(), -i, points[i].max(), -i, faded(point_colour(slot), 0.35), 6)
        for i, slot in enumerate(slots)
    ]
    notes = [heading("The median's distribution", _SHARE, MEDIAN)]
    alt = f"{points.n} uncertain points. Their median's variance is {np.square(dist.std()):.3g}."
    if shares is not None:
        notes.append(caption("influence", 1, MEDIAN) | {"x": 1})
        notes += [
            label(f"<b>{share:.1%}</b>", 1, -i, MEDIAN, xref="paper", xanchor="left", xshift=4)
            for i, share in enumerate(shares)
        ]
        pairs = zip(points.labels, shares, strict=True)
        alt += f" The influences are {', '.join(f'{name} {share:.1%}' for name, share in pairs)}."
    return under_data(
        points,
        slots,
        [*widths, *stems(dist)],
        alt,
        axis("probability", (0, 1.2 * dist.weights.max()), tickformat=".0%", nticks=4),
        share=_SHARE,
        annotations=notes,
        margin={"l": 56, "r": 64, "t": 24, "b": 42},
    )
