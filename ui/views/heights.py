"""Lines measured at another x than 0, where a chart can tell them apart."""

from dataclasses import replace

import numpy as np

from core.distribution import Distribution, merge_equal
from core.errors import InputError
from core.text import number


def lines_at(dist: Distribution, x: float, unit: str = "") -> Distribution:
    """Turn rows (slope, intercept) into rows (slope, height at `x`).

    Where the data is far from x = 0, the slope all but fixes the intercept. The height in the
    middle of the data tells the lines apart. `unit` is that of x, for the column's name.

    >>> from core import UncertainPoints, median_distribution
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
        rounding=None,
        source=dist.source and lines_at(dist.source, x, unit),
    )
