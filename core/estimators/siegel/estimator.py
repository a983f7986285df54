"""The Siegel line as an estimator."""

from collections.abc import Callable
from functools import partial

from ...arrays import Floats
from ...points import UncertainPoints
from ..base import Kernel, LineEstimator, Options
from .far_intercepts import mend_far_intercepts
from .lines import siegel_lines, siegel_seconds


class SiegelLine(LineEstimator):
    """The repeated median line of a traversal. See `siegel_line`."""

    name, title = "siegel", "Siegel line"
    takes = frozenset({"tie", "scales"})  # Scaling an axis does not move the line.
    is_through_points = True

    def kernel(self, options: Options, examples: Callable[[], Floats]) -> Kernel:
        return partial(_lines, tie=options.tie)

    def seconds(self, n: int, d: int, options: Options) -> float:
        return siegel_seconds(n)

    def remarks(self, points: UncertainPoints, options: Options) -> list[str]:
        # A point has n - 1 slopes and there are n points, so some count is always even.
        if options.tie == "midpoint":
            taken, other = "the average of the middle two", '"lower" and "upper" take one of them'
            return [f"The median of an even count is {taken}; the tie rules {other}."]
        taken, other = f"the {options.tie} middle value", '"midpoint" averages the middle two'
        return [f"The median of an even count is {taken}; the tie rule {other}."]


def _lines(batch: Floats, tie: str) -> Floats:
    return mend_far_intercepts(batch, tie, siegel_lines(batch, tie))
