"""Support size against the number of points, with a line for each k."""

from collections.abc import Sequence

from core.plots.base import Figure, axis, figure, scatter, upright
from core.plots.style import INK, faded
from ui.figures.support_sizes import SizeCurve
from ui.lessons.figures.under_data import label


def size_growth(
    counts: Sequence[int], curves: Sequence[tuple[int, SizeCurve]], n: int, k: int
) -> Figure:
    """Each curve comes with its k. Those of the present `k` are bold, and a line marks `n`."""
    traces = [
        scatter(
            counts,
            [size or 0 for size in curve.sizes],
            "lines",
            name=curve.name if own == k else "",
            line={
                "color": faded(curve.colour, 1 if own == k else 0.4),
                "width": 2.5 if own == k else 1.5,
            },
            hover=[
                f"n = {m}, k = {own}: {size}" for m, size in zip(counts, curve.sizes, strict=True)
            ],
        )
        for own, curve in curves
    ]
    first = curves[0][1].name
    ends = [
        label(
            f"k = {own}", counts[-1], curve.sizes[-1] or 0, curve.colour, xanchor="left", xshift=3
        )
        for own, curve in curves
        if curve.name == first
    ]
    alt = " ".join(
        f"Under {curve.name} at k = {own} the size goes from {curve.sizes[0]} to {curve.sizes[-1]}."
        for own, curve in curves
    )
    return figure(
        traces,
        f"Support size as n goes from {counts[0]} to {counts[-1]}. {alt}",
        xaxis=axis("points, n", (0, counts[-1]), fixedrange=True),
        yaxis=axis("support points", fixedrange=True, rangemode="tozero", nticks=5),
        shapes=[upright(n, faded(INK, 0.5), "dot", 1)],
        annotations=ends,
        margin={"l": 44, "r": 40, "t": 4, "b": 38},
    )
