"""The Tukey median as an estimator."""

from collections.abc import Callable

from ...arrays import Floats
from ...points import UncertainPoints
from ..base import Estimator, Kernel, Options
from .median import check_tukey_size, tukey_medians, tukey_seconds


class TukeyMedian(Estimator):
    """The centroid of a traversal's deepest region. See `tukey_median`."""

    name, title = "tukey", "Tukey median"
    takes = frozenset({"scales"})  # Scaling an axis changes no depth.
    most_d = 3

    def check(self, n: int, d: int) -> None:
        check_tukey_size(n, d)

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        return tukey_medians

    def seconds(self, n: int, d: int, options: Options) -> float:
        return tukey_seconds(n, d)

    def remarks(self, points: UncertainPoints, options: Options) -> list[str]:
        if points.d > 1 or points.n % 2:
            return []
        return [
            f"The {points.n:,} points have two middle values, and this is their average.",
            'The estimator "median" gives the lower one, or the one that its tie rule names.',
        ]
