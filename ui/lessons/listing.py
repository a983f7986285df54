"""Every traversal of a tiny set, written out. No kernel is used, so there is nothing to compile."""

import itertools
from dataclasses import dataclass

import numpy as np

from core.arrays import Floats
from core.distribution import Distribution, merge_equal
from core.errors import TooLargeError
from core.line.medians import line_values, median_rank
from core.points import UncertainPoints

MAX_LISTED = 10_000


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
    """List up to 10,000 traversals with their medians.

    >>> listed = list_traversals(UncertainPoints([[0, 3], [1], [2, 5]]))
    >>> listed.medians, listed.distribution.weights
    (array([1., 1., 2., 3.]), array([0.5 , 0.25, 0.25]))
    """
    values = line_values(points)
    if points.traversal_count > MAX_LISTED:
        raise TooLargeError(
            f"A list holds at most {MAX_LISTED:,} traversals. Use median_distribution instead."
        )
    own_rows = itertools.starmap(range, itertools.pairwise(points.offsets))
    rows = np.array(list(itertools.product(*own_rows)))
    medians = np.sort(values[rows])[:, median_rank(points.n)]
    distribution = Distribution(
        *merge_equal(medians[:, np.newaxis], points.weights[rows].prod(axis=1)),
        "enumerated",
        estimator="median",
        columns=points.columns,
        guarantee="Every traversal was counted.",
    )
    return Listed(values[rows], medians, distribution)
