"""A distribution on the line with its single-number estimate, and where that was before."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from core import Distribution, UncertainPoints
from core.arrays import Floats
from core.distribution import merge_equal
from core.plots.base import Figure, Range, axis, padded, scatter
from core.plots.style import CONTRAST, INK, MEDIAN, RIGHT, faded
from ui.lessons.figures.under_data import heading, label, stems, under_data

_SHARE = 0.3
#: The share of the axis that a percentage takes on a phone.
_LABEL_WIDTH = 0.15


def jumping_estimate(
    points: UncertainPoints, slots: Sequence[int], dist: Distribution, earlier: float
) -> Figure:
    """An arrow leads from the `earlier` estimate to the present one, if they differ."""
    estimate, tallest = dist.median(), float(dist.weights.max())
    level, span = 1.4 * tallest, padded(points.locations[:, 0], 0.15)
    flag = {"symbol": "triangle-down", "size": 18, "color": RIGHT}
    traces = [
        *stems(dist),
        scatter([estimate], [level], "markers", marker=flag, panel=2, label="estimate"),
    ]
    notes = [
        heading("The median's distribution", _SHARE, MEDIAN),
        label("<b>estimate</b>", estimate, level, RIGHT, 2, yshift=20),
        *(
            label(f"<b>{words}</b>", x.mean(), weight, MEDIAN, 2, yshift=15)
            for words, x, weight in _percentages(dist.locations, dist.weights, span)
        ),
        *(
            _beside(words, x, -i, span)
            for i in range(points.n)
            for words, x, _ in _percentages(points[i], points.weights[points.owners == i], span)
        ),
    ]
    alt = f"A distribution on {len(dist.weights)} values, whose own median is {estimate:g}."
    if earlier != estimate:
        ghost = flag | {"symbol": "triangle-down-open", "color": CONTRAST}
        traces.append(scatter([earlier], [level], "markers", marker=ghost, panel=2, label="before"))
        tail = {"ax": earlier, "ay": level, "axref": "x", "ayref": "y2", "showarrow": True}
        arrow = {"arrowcolor": RIGHT, "arrowhead": 2, "standoff": 14, "startstandoff": 14}
        notes.append(label("", estimate, level, panel=2) | tail | arrow)
        notes.append(label("before", earlier, level, CONTRAST, 2, yshift=20))
        alt += f" Before the change of probability it was {earlier:g}."
    ticks = {"tickvals": [0, 0.25, 0.5, 0.75, 1], "tickformat": ".0%"}
    below = axis("probability", (0, 1.75 * tallest), **ticks)
    return under_data(
        points, slots, traces, alt, below, share=_SHARE, headroom=0.9, span=span, annotations=notes
    )


def _percentages(
    locations: Floats, weights: Floats, span: Range
) -> Iterator[tuple[str, Floats, float]]:
    """Yield each label's words, its places and its largest weight. Close places share a label."""
    locations, weights = merge_equal(locations, weights)
    x = locations[:, 0]
    cuts = np.flatnonzero(np.diff(x) > _LABEL_WIDTH * (span[1] - span[0])) + 1
    for places, own in zip(np.split(x, cuts), np.split(weights, cuts), strict=True):
        words = " + ".join(f"{weight:.1%}".replace(".0%", "%") for weight in own)
        yield words, places, float(own.max())


def _beside(words: str, places: Floats, row: int, span: Range) -> dict[str, Any]:
    """A label on the side of its locations that has more room, clear of a selection's ring."""
    if places.mean() < np.mean(span):
        return label(words, places[-1], row, faded(INK, 0.8), xanchor="left", xshift=13)
    return label(words, places[0], row, faded(INK, 0.8), xanchor="right", xshift=-13)
