"""What a support is asked to do: cover one kind of median of some points, at some ε."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Floats, Ints, checked_eps, lengths
from ..checks import check_points
from ..errors import InputError, TooLargeError
from ..estimators import ESTIMATORS
from ..line.medians import plain_rank
from ..line.rank import checked_quantile, ranks
from ..points import UncertainPoints
from ..sampling.estimators import estimate_traversals, in_degrees, seconds_per_traversal
from ..sampling.traversals import has_few_traversals
from .medians import MEDIANS, covered_title, is_midpoint, support_estimator

#: All traversals are visited if there are at most this many and they fit the time.
MAX_EXHAUSTIVE = 100_000
#: Proposing and measuring a traversal takes about this long per coordinate of the data.
_COORDINATE_SECONDS = 1e-7
#: The most coordinates of traversals, and the most estimated seconds, in one block.
_BLOCK, _BLOCK_SECONDS = 1 << 20, 0.2


@dataclass(frozen=True, eq=False)
class Goal:
    """Checked arguments, and the medians and costs of traversals under them.

    `given` are the points as the user has them. All distances are taken in `points`.
    """

    given: UncertainPoints
    eps: float
    estimator: str
    quantile: float = 0.5
    tie: str = "lower"

    @classmethod
    def of(
        cls, points: UncertainPoints, eps: float, estimator: str, quantile: float, tie: str
    ) -> "Goal":
        """Refuse whatever has no support, and say what to do instead."""
        check_points(points, "A support")
        name = support_estimator(estimator, points.d)
        goal = cls(points, checked_eps(eps), name, checked_quantile(quantile), tie)
        first, second = ranks(points.n, quantile, tie)
        if (quantile, tie) != (0.5, "lower") and MEDIANS[name].above_line is not None:
            raise InputError(
                f"The {ESTIMATORS[name].title} has no quantile and no tie rule. Leave them out, or "
                "use the estimator 'median' on one coordinate."
            )
        if first != second:
            raise InputError(
                "A support covers values that are locations, and a midpoint lies between two. "
                "Use the tie rule 'lower' or 'upper'."
            )
        return goal

    @property
    def points(self) -> UncertainPoints:
        """The points in the plane where distances are taken."""
        return self.given.planar

    @cached_property
    def rank(self) -> int | None:
        """How many values come before the median, if it is always a location on the line."""
        if self.given.d > 1 or is_midpoint(self.estimator, self.given.n, 1):
            return None
        return plain_rank(self.given, self.quantile, self.tie)

    @property
    def title(self) -> str:
        """Such as "Tukey median" or "0.9 quantile"."""
        return covered_title(self.estimator, self.quantile, self.tie)

    @cached_property
    def seconds(self) -> float:
        """Roughly how long one traversal takes. Infinite where its median cannot be computed."""
        try:
            median = seconds_per_traversal(self.given, self.estimator)
        except TooLargeError:
            return math.inf
        return median + _COORDINATE_SECONDS * self.given.locations.size

    @property
    def block(self) -> int:
        """How many traversals to take at once."""
        room = _BLOCK // self.given.locations.size
        return max(1, min(room, int(_BLOCK_SECONDS / self.seconds)))

    def can_enumerate(self, seconds: float) -> bool:
        """Whether all traversals can be visited in about this time."""
        return has_few_traversals(self.given, min(MAX_EXHAUSTIVE, seconds / self.seconds))

    def measure(self, choices: Ints) -> tuple[Floats, Floats]:
        """The medians (b, d) of the traversals with these choices (b, n), and their costs."""
        points = self.points
        traversals = points.locations[points.offsets[:-1] + choices]
        if self.rank is None:
            medians = estimate_traversals(points, choices, self.estimator)
        else:
            medians = np.partition(traversals, self.rank, axis=1)[:, self.rank].copy()
        return medians, lengths(traversals - medians[:, None]).mean(axis=1)

    def as_given(self, rows: Floats) -> Floats:
        """Rows from the plane of `points`, in the user's own coordinates."""
        return rows if self.given.projection is None else in_degrees(self.given, rows)
