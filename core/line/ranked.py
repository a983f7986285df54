"""A quantile's question in whole numbers, which is how every exact method takes it."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..errors import TooLargeError
from ..points import UncertainPoints, take
from .medians import line_values
from .rank import ranks, whole_importance

#: The exact methods keep a number for each value that the importance can add up to.
MAX_IMPORTANCE = 10**6

#: That limit is on the sum over this many points, since no more are worked on in one piece.
_POINTS_AT_ONCE = 2048


class Ranked(NamedTuple):
    """Which value has `t` others before it, if point i is listed ``importance[i]`` times?

    `total` is the length of that list. With `is_midpoint`, the answer is halfway from that value
    to the next. Points of importance 0 are not among `points`.
    """

    points: UncertainPoints
    importance: Ints
    total: int
    t: int
    is_midpoint: bool

    @classmethod
    def of(cls, points: UncertainPoints, quantile: float, tie: str) -> "Ranked":
        """Raises `TooLargeError` where the importance does not come down to small whole numbers."""
        line_values(points)
        importance = whole_importance(points)
        if importance is None or (
            points.has_importance and np.sort(importance)[-_POINTS_AT_ONCE:].sum() > MAX_IMPORTANCE
        ):
            raise TooLargeError(
                "The exact method needs importance in the proportions of whole numbers that add up "
                f'to at most {MAX_IMPORTANCE:,}. Round it, or use the method "sampled".'
            )
        if not importance.all():
            points, importance = take(points, importance.nonzero()[0]), importance[importance > 0]
        total = int(importance.sum())
        lower, upper = ranks(total, quantile, tie)
        return cls(points, importance, total, lower, lower != upper)

    def value_in(self, traversal: Floats, later: int = 0) -> float:
        """The value with ``t + later`` before it, given one value per point."""
        t = self.t + later
        if self.total == len(traversal):
            return float(np.partition(traversal, t)[t])
        order = traversal.argsort()
        return float(traversal[order[np.searchsorted(self.importance[order].cumsum(), t + 1)]])
