"""Values with error bars, above the curve of one of them and the curve of their median."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core import Distribution, UncertainPoints
from core.plots.base import Figure, Range, Trace, axis, padded, scatter, segments
from core.plots.spreads import extremes
from core.plots.style import INK, MEDIAN, point_colour
from core.plots.weights import density_marks
from ui.lessons.figures.under_data import heading, label, under_data

_SHARE = 0.36
#: The heights of the two bars, above curves whose tallest has height 1.
_OWN_BAR, _MEDIAN_BAR = 1.15, 1.4


def median_bar(
    points: UncertainPoints,
    slots: Sequence[int],
    index: int,
    own: Distribution,
    median: Distribution | None,
) -> Figure:
    """`own` is the distribution of the point at `index`. The `median`'s is drawn if it is given."""
    span, name = padded(extremes(points)[:, 0], 0.12), points.labels[index]
    shown = [(name, own, point_colour(slots[index]), _OWN_BAR)]
    if median is not None:
        shown.append(("median", median, MEDIAN, _MEDIAN_BAR))
    curves = [
        curve
        for words, dist, colour, _ in shown
        if dist.law is not None
        for curve in density_marks(dist, span, colour, 2, f"{words}'s curve")
    ]
    tallest = max((np.max(curve["y"]) for curve in curves), default=0.0) or 1.0
    traces = [curve | {"y": curve["y"] / tallest} for curve in curves]
    notes: list[dict[str, Any]] = []
    alt = f"{points.n} values with error bars."
    for words, dist, colour, height in shown:
        marks, note = _bar(words, dist, colour, height, span)
        traces, notes = traces + marks, [*notes, note]
        alt += f" {words.capitalize()}: {float(dist.mean()):.4g} ± {float(dist.std()):.2g}."
    return under_data(
        points,
        slots,
        traces,
        alt,
        axis("", (0, 1.55), visible=False),
        share=_SHARE,
        span=span,
        annotations=[heading("The higher a curve, the likelier the value", _SHARE, INK), *notes],
        margin={"l": 48, "r": 12, "t": 4, "b": 42},
    )


def _bar(
    words: str, dist: Distribution, colour: str, height: float, span: Range
) -> tuple[list[Trace], dict[str, Any]]:
    """A distribution's mean with its error bar, and a label on the side that has more room."""
    mean, std = float(dist.mean()), float(dist.std())
    marks = [
        segments(
            mean - std, height, mean + std, height, colour, 3, panel=2, label=f"{words}'s bar"
        ),
        scatter([mean], [height], "markers", marker={"color": colour, "size": 10}, panel=2),
    ]
    side = 1 if mean < np.mean(span) else -1
    place: dict[str, Any] = {"xanchor": "left" if side > 0 else "right", "xshift": 9 * side}
    return marks, label(f"<b>{words}</b> ± {std:.2g}", mean + side * std, height, INK, 2, **place)
