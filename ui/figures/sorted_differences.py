"""The D_i at one possible median in sorted order, which decides who goes left and who right."""

from collections.abc import Sequence

import numpy as np

from core.line.sides import CheapestTraversal
from core.plots.base import Figure, axis, escaped, figure, padded, scatter, segments, upright
from core.plots.style import INK, LEFT, PAPER, RIGHT, faded, point_colour, point_symbol

_MOST_POINTS = 300
_MOST_NAMED = 12


def sorted_differences(
    probe: CheapestTraversal, labels: Sequence[str], slots: Sequence[int]
) -> Figure:
    """A point with nothing on one side has its D at a dummy: it is an arrow at the edge."""
    ranks = np.arange(len(probe.order))[:: len(probe.order) // _MOST_POINTS + 1]
    order, gaps = probe.order[ranks], probe.gaps
    real = gaps.has_left[order] & gaps.has_right[order]
    low, high = padded(np.append(gaps.difference[order][real], 0), 0.3)
    values = np.where(real, gaps.difference[order], np.where(gaps.has_left[order], low, high))
    goes_left = probe.sides[order] < 0

    def describe(i: int) -> str:
        left = f"{gaps.left[i]:.5g}" if gaps.has_left[i] else "none"
        right = f"{gaps.right[i]:.5g}" if gaps.has_right[i] else "none"
        both = f", D = {gaps.difference[i]:.5g}" if gaps.has_left[i] and gaps.has_right[i] else ""
        return f"<b>{escaped(labels[i])}</b><br>L = {left}, R = {right}{both}"

    named = len(probe.order) <= _MOST_NAMED
    marker = {
        "size": 12 if named else 5,
        "color": [point_colour(slots[i]) for i in order],
        "symbol": [
            point_symbol(slots[i]) if is_real else "arrow-down" if value == low else "arrow-up"
            for i, is_real, value in zip(order, real, values, strict=True)
        ],
        "line": {"color": PAPER, "width": int(named)},
    }
    traces = [
        segments(ranks[own], 0, ranks[own], values[own], colour, 4 if named else 1, name=name)
        for own, colour, name in ((goes_left, LEFT, "go left"), (~goes_left, RIGHT, "go right"))
    ]
    hover, label = [*map(describe, order)], "D (an arrow: nothing on one side)"
    traces.append(scatter(ranks, values, "markers", marker=marker, hover=hover, label=label))
    count = int((probe.sides < 0).sum())
    ticks = {"tickvals": ranks, "ticktext": [escaped(labels[i], 7) for i in order]} if named else {}
    return figure(
        traces,
        f"The other points by ascending D. The first {count:,} go left and the rest right.",
        xaxis=axis("sorted by D", (-0.6, max(len(probe.order), 1) - 0.4), fixedrange=True, **ticks)
        | {"showgrid": False},
        yaxis=axis("D at the probe", padded([low, high]), fixedrange=True, zeroline=True)
        | {"zerolinecolor": faded(INK, 0.4), "nticks": 5},
        shapes=[upright(count - 0.5, faded(INK, 0.5), "dot", 1, label="the split")],
        margin={"l": 44, "r": 4, "t": 24, "b": 40},
    )
