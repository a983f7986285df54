"""A distribution with fewer locations, for drawing."""

import numpy as np

from ..checks import checked_whole
from ..distribution import Distribution, moved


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
