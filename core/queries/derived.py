"""Distributions made from another one: fewer locations, or lines measured at another x."""

from dataclasses import replace

import numpy as np

from ..checks import checked_whole
from ..distribution import Distribution, merge_equal, moved
from ..errors import InputError
from ..text import number


def thinned(dist: Distribution, most: int) -> Distribution:
    """A stand-in for `dist` with at most `most` of its locations, to draw. It promises nothing.

    The locations are those at `most` evenly spaced levels of the cumulative weight, so each gets
    its own weight to within ``1 / most``, and a heavy one is never lost.

    >>> from .. import UncertainPoints, median_distribution
    >>> dist = median_distribution(UncertainPoints([[1, 2, 3, 4]], weights=[[1, 1, 1, 6]]))
    >>> few = thinned(dist, 3)
    >>> few.locations.ravel(), few.weights * 3
    (array([2., 4.]), array([1., 2.]))
    """
    most = checked_whole(most, "The number of locations", 1)
    if len(dist.weights) <= most:
        return dist
    running = np.cumsum(dist.weights)
    levels = (np.arange(most) + 0.5) / most * running[-1]
    kept, hits = np.unique(np.searchsorted(running, levels), return_counts=True)
    return moved(dist, dist.locations[kept], hits / most, "thinned out for drawing")


def lines_at(dist: Distribution, x: float, unit: str = "") -> Distribution:
    """Turn rows (slope, intercept) into rows (slope, height at `x`).

    Where the data is far from x = 0, the slope all but fixes the intercept. The height in the
    middle of the data tells the lines apart. `unit` is that of x, for the column's name.

    >>> from .. import UncertainPoints, median_distribution
    >>> dist = median_distribution(UncertainPoints([[(10, 0)], [(12, 2), (12, 4)]]), "siegel")
    >>> lines_at(dist, 11).locations.tolist()
    [[1.0, 1.0], [2.0, 2.0]]
    """
    if dist.columns != ("slope", "intercept"):
        raise InputError('A height needs a distribution of lines: use the estimator "siegel".')
    if not np.isfinite(x):
        raise InputError(f"The x of a height must be finite, not {x!r}.")
    if x == 0:
        return dist
    slopes, intercepts = dist.locations.T
    rows, weights = merge_equal(np.column_stack((slopes, slopes * x + intercepts)), dist.weights)
    return replace(
        dist,
        locations=rows,
        weights=weights,
        columns=("slope", f"height at {number(x, 12, unit=unit)}"),
        source=dist.source and lines_at(dist.source, x, unit),
    )
