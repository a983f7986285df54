"""The least-squares line, for contrast with the Siegel line."""

from collections.abc import Callable

from ..arrays import Floats
from .base import Kernel, LineEstimator, Options
from .siegel import least_squares_lines


class LeastSquaresLine(LineEstimator):
    """The line with the least sum of squared vertical distances to a traversal."""

    name, title = "least_squares", "least-squares line"
    takes = frozenset({"scales"})  # Scaling an axis does not move the line.
    is_robust = False

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        return least_squares_lines

    def seconds(self, n: int, d: int, options: Options) -> float:
        return 5e-9 * n * d
