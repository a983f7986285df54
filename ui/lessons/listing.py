"""Every traversal of a tiny set, written out. Nothing here waits for the compiler."""

from dataclasses import dataclass

import numpy as np

from core.arrays import Floats
from core.distribution import Distribution, merge_equal
from core.estimators import MEDIAN
from core.line.medians import median_rank, plain_values
from core.points import UncertainPoints
from core.sampling import enumerate_traversals


@dataclass(frozen=True, eq=False)
class Listed:
    """All traversals of points on the line, with the last point's location changing fastest.

    Attributes
    ----------
    traversals
        The location that each point takes, shape (traversals, n).
    medians
        The median of each traversal.
    distribution
        The traversals' probabilities, added up by median.
    """

    traversals: Floats
    medians: Floats
    distribution: Distribution


def list_traversals(points: UncertainPoints) -> Listed:
    """List the traversals with their medians.

    >>> listed = list_traversals(UncertainPoints([[0, 3], [1], [2, 5]]))
    >>> listed.medians, listed.distribution.weights
    (array([1., 1., 2., 3.]), array([0.5 , 0.25, 0.25]))
    """
    choices, chances = enumerate_traversals(points, 0, points.traversal_count, compiled=False)
    traversals = plain_values(points)[points.offsets[:-1] + choices]
    medians = np.sort(traversals)[:, median_rank(points.n)]
    distribution = Distribution(
        *merge_equal(medians[:, np.newaxis], chances),
        "enumerated",
        estimator=MEDIAN.name,
        columns=points.columns,
        guarantee="Every traversal was counted.",
    )
    return Listed(traversals, medians, distribution)
