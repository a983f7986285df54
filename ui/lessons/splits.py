"""Every way to send points left and right of a median, to set beside the cheapest."""

from itertools import combinations

import numpy as np

from core.errors import TooLargeError
from core.line.sides import CheapestTraversal

MAX_POINTS = 15


def split_costs(cheapest: CheapestTraversal) -> dict[tuple[int, ...], float]:
    """The cost of each choice of the points that go left, at the median of `cheapest`.

    It is infinite where a point is sent to a side on which it has no location.

    >>> from core import UncertainPoints, cheapest_traversal
    >>> split_costs(cheapest_traversal(UncertainPoints([[0], [-1, 4], [-2, 2]]), 0))
    {(1,): 1.0, (2,): 2.0}
    """
    gaps, n = cheapest.gaps, len(cheapest.sides)
    if n > MAX_POINTS:
        raise TooLargeError(
            f"Splits are listed for up to {MAX_POINTS} points, and there are {n:,}."
        )
    left = np.where(gaps.has_left, gaps.left, np.inf)
    right = np.where(gaps.has_right, gaps.right, np.inf)
    others, count = sorted(cheapest.order.tolist()), int((cheapest.sides < 0).sum())
    return {
        go_left: float(np.where(np.isin(np.arange(n), go_left), left, right).mean())
        for go_left in combinations(others, count)
    }
