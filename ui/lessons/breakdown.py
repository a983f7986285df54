"""How an estimator's distribution responds when points are sent far away."""

import numpy as np

from core import UncertainPoints, median_distribution
from core.points import changed

#: In units of the data's width: how far the points go, and a move that counts as following them.
_FAR, _FOLLOWED = 1e6, 10.0


def sent_away(points: UncertainPoints, count: int, distance: float) -> UncertainPoints:
    """The points with the last `count` of them moved by `distance` along the first axis.

    >>> sent_away(UncertainPoints([[0, 1], [2, 3]]), 1, 10).locations.ravel()
    array([ 0.,  1., 12., 13.])
    """
    locations = points.locations.copy()
    locations[points.owners >= points.n - count, 0] += distance
    return changed(points, locations=locations)


def breakdown_count(points: UncertainPoints, estimator: str) -> int:
    """How many of the last points must go far away for the expected estimate to follow them.

    This tries one way of sending them, all together along the first axis. Another may need fewer.

    >>> points = UncertainPoints([[0, 1], [2, 3], [4, 5], [6, 7], [8, 9]])
    >>> breakdown_count(points, "mean"), breakdown_count(points, "median")
    (1, 3)
    """
    points = points.planar
    width = float(np.ptp(points.locations, axis=0).max()) or 1.0
    edge = points.locations[:, 0].max() + _FOLLOWED * width
    for count in range(1, points.n):
        moved = sent_away(points, count, _FAR * width)
        if np.atleast_1d(median_distribution(moved, estimator).mean())[0] > edge:
            return count
    return points.n
