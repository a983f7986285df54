"""The measured error of several sampling runs against their size, under the proved bound."""

import math
from collections.abc import Sequence

import numpy as np

from core.arrays import Floats
from core.plots.base import Figure, axis, figure, scatter, upright
from core.plots.style import CONTRAST, INK, RIGHT, faded


def sampling_errors(
    counts: Sequence[int], errors: Floats, bounds: Sequence[float], count: int
) -> Figure:
    """`errors` has a row per run. Both axes are logarithmic, and a line marks `count`."""
    means = errors.mean(axis=0)
    dots = {"color": faded(RIGHT, 0.3), "size": 4}
    lines = [
        scatter(
            counts,
            values,
            "lines",
            name=name,
            line={"color": colour, "width": 2},
            hover=[f"{name} at {n:,}: {y:.2g}" for n, y in zip(counts, values, strict=True)],
        )
        for name, values, colour in (("mean", means, RIGHT), ("bound", bounds, CONTRAST))
    ]
    runs = scatter(
        np.tile(counts, len(errors)), errors.ravel(), "markers", marker=dots, name="runs"
    )
    span = math.log10(counts[0]) - 0.1, math.log10(counts[-1]) + 0.1
    decades = {"type": "log", "dtick": 1, "fixedrange": True, "tickformat": ",~r"}
    return figure(
        [runs, *lines],
        f"From {counts[0]:,} to {counts[-1]:,} samples the mean error goes from {means[0]:.2g} to "
        f"{means[-1]:.2g}, and the bound from {bounds[0]:.2g} to {bounds[-1]:.2g}.",
        xaxis=axis("samples, N", span, **decades),
        yaxis=axis("error", (math.log10(bounds[-1]) - 1.2, 0), **decades),
        shapes=[upright(count, faded(INK, 0.5), "dot", 1)],
        margin={"l": 50, "r": 16, "t": 4, "b": 38},
    )
