"""The bar around each possible median, and the support points that the reader has placed."""

from collections.abc import Sequence

import numpy as np

from core import UncertainPoints
from core.arrays import Bools, Floats
from core.plots.base import Figure, Trace, axis, scatter, segments
from core.plots.style import CONTRAST, MEDIAN, PAPER, SUPPORT, faded
from core.text import counted
from ui.lessons.figures.under_data import heading, under_data

#: The y axis and the height at which the reader's support points sit, under the bars.
LEVEL = ("yaxis2", -0.14)
_FEWEST, _SHARE = -0.28, 0.27


def placed_support(
    points: UncertainPoints,
    slots: Sequence[int],
    medians: Floats,
    radii: Floats,
    placed: Floats,
    covered: Bools,
    fewest: Floats | None,
) -> Figure:
    """The `fewest` support points, if they are given, go in a row under the `placed` ones."""
    level = LEVEL[1]
    traces = [
        *median_bars(medians, radii, covered),
        *_diamonds(placed, level, "diamond", "solid", "your support point"),
    ]
    rows = {level: "yours"}
    alt = (
        f"{counted(len(placed), 'support point')} cover {covered.sum()} of the {len(medians)} "
        "possible medians."
    )
    if fewest is not None:
        traces += _diamonds(fewest, _FEWEST, "diamond-open", "dot", "the fewest support points")
        rows[_FEWEST] = "fewest"
        alt += f" The fewest that cover all are at {', '.join(f'{x:.4g}' for x in fewest)}."
    else:
        bars = zip(medians[~covered], radii[~covered], strict=True)
        if bare := [f"{x - radius:.3g} to {x + radius:.3g}" for x, radius in bars]:
            alt += f" The first bar without one goes from {bare[0]}."
    below = axis("", (min(rows) - 0.08, 1.06), tickvals=list(rows), ticktext=list(rows.values()))
    return under_data(
        points,
        slots,
        traces,
        alt,
        below | {"gridcolor": faded(SUPPORT, 0.3), "tickfont": {"color": SUPPORT}},
        share=_SHARE,
        annotations=[heading("Each possible median ± ε·cost: grey until covered", _SHARE, MEDIAN)],
        margin={"l": 56, "r": 12, "t": 4, "b": 42},
    )


def median_bars(medians: Floats, radii: Floats, covered: Bools) -> list[Trace]:
    """A bar per possible median in the second panel, from height 1 down to 0."""
    heights, traces = np.linspace(1, 0, len(medians)), []
    for own, colour, name in ((covered, MEDIAN, "covered"), (~covered, CONTRAST, "uncovered")):
        x, y, radius = medians[own], heights[own], radii[own]
        hover = [f"{at:.10g} ± {r:.4g}" for at, r in zip(x, radius, strict=True)]
        dots = {"color": colour, "size": 7, "line": {"color": PAPER, "width": 1}}
        traces += [
            segments(
                x - radius,
                y,
                x + radius,
                y,
                faded(colour, 0.4),
                8,
                panel=2,
                label=f"±ε·cost, {name}",
            ),
            scatter(x, y, "markers", marker=dots, hover=hover, panel=2, label=f"{name} median"),
        ]
    return traces


def _diamonds(x: Floats, level: float, symbol: str, dash: str, name: str) -> list[Trace]:
    """Support points at this height, each with a line up through the bars."""
    marker = {"symbol": symbol, "size": 12, "color": SUPPORT}
    return [
        segments(x, level, x, 1.06, SUPPORT, 1.2, dash, panel=2),
        scatter(x, np.full(len(x), level), "markers", marker=marker, panel=2, label=name),
    ]
