"""A grid on the line: its coarse lines through the data, and its steps under the medians' bars."""

from collections.abc import Sequence

import numpy as np

from core import UncertainPoints
from core.arrays import Floats
from core.plots.base import Figure, axis, segments, upright
from core.plots.style import INK, SUPPORT, faded
from core.supports.axis import SubdividedAxis
from ui.lessons.figures.placed_support import median_bars
from ui.lessons.figures.under_data import heading, under_data

_SHARE = 0.48


def line_grid(
    points: UncertainPoints,
    slots: Sequence[int],
    grid: SubdividedAxis,
    medians: Floats,
    radii: Floats | None,
) -> Figure:
    """The bars around the possible `medians` are drawn if their `radii` are given."""
    lines = grid.lines()
    traces = [segments(lines, -0.1, lines, 1.1, faded(SUPPORT, 0.45), 1, panel=2, label="step")]
    words = f"Each gap in {grid.subdivisions} steps"
    if radii is not None:
        traces += median_bars(medians, radii, np.ones(len(medians), dtype=bool))
        words += ", under each possible median ± ε·cost"
    return under_data(
        points,
        slots,
        traces,
        f"A grid of {grid.size} support points: {len(grid.coarse)} coarse lines, with "
        f"{grid.subdivisions} steps from each to the next.",
        axis("", (-0.1, 1.1), visible=False),
        share=_SHARE,
        shapes=[
            upright(x, SUPPORT, width=1.8, label="coarse line") | {"layer": "below"}
            for x in grid.coarse
        ],
        annotations=[heading(words, _SHARE, INK)],
        margin={"l": 48, "r": 12, "t": 4, "b": 42},
    )
