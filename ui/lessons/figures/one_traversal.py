"""The start page's figure: one traversal and its median, above the medians of all traversals."""

from collections.abc import Sequence

import numpy as np

from core import UncertainPoints
from core.plots.base import Figure, axis, caption, scatter, upright
from core.plots.style import INK, MEDIAN, faded
from ui.lessons.figures.under_data import boxes, heading, label, stems, under_data
from ui.lessons.listing import Listed

_SHARE = 0.5


def one_traversal(
    points: UncertainPoints, slots: Sequence[int], listed: Listed, number: int
) -> Figure:
    """Box the traversal of this `number`, and follow its median down to the distribution."""
    picked, median, dist = listed.traversals[number], listed.medians[number], listed.distribution
    rows, is_median = -np.arange(points.n), picked == median
    weight = float(dist.weights[dist.locations[:, 0] == median][0])
    traces = [
        scatter(
            picked, rows, "lines", line={"color": faded(INK, 0.25), "width": 1}, label="traversal"
        ),
        boxes(picked[~is_median], rows[~is_median], faded(INK, 0.7), name="picked location"),
        boxes(picked[is_median], rows[is_median], MEDIAN, 3, name="its median"),
        *stems(dist),
    ]
    count, row = len(listed.medians), float(rows[is_median][0])
    alt = (
        f"{points.n} uncertain points, a row each. One location of each is boxed, and their "
        f"median is {median:g}. Below, the probability of each of the {len(dist.weights)} possible "
        f"medians over all {count} traversals."
    )
    return under_data(
        points,
        slots,
        traces,
        alt,
        axis("probability", (0, 1.25 * dist.weights.max()), tickformat=".0%", nticks=5),
        share=_SHARE,
        shapes=[
            upright(median, faded(MEDIAN, 0.6), "dot", label="where it lands") | {"layer": "below"}
        ],
        annotations=[
            caption("A row is one uncertain point. The boxes pick a traversal.", 1),
            heading(f"The median over all {count} traversals", _SHARE, MEDIAN),
            label("<b>its median</b>", median, row, MEDIAN, yshift=22),
            label(f"<b>{weight:.1%}</b>", median, weight, MEDIAN, 2, yshift=15),
        ],
    )
