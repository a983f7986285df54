"""Which locations can be the median, and what else every computation on the line shares."""

import weakref
from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np

from ..arrays import Floats, Ints, frozen
from ..checks import check_points
from ..compiled import kernel
from ..errors import InputError
from ..points import UncertainPoints
from .rank import ranks

_Result = TypeVar("_Result")
_More = ParamSpec("_More")

#: `once_per_points` keeps at most this many results for one set of points.
_KEPT_RESULTS = 4


def line_values(points: UncertainPoints) -> Floats:
    """Every location as one flat array, refusing anything but uncertain points on the line."""
    check_points(points, spreads=True, importance=True)
    if points.d != 1:
        raise InputError(
            f"This needs points on the line, and these have {points.d} coordinates. "
            f"Pick one, as in points.select([{points.columns[0]!r}])."
        )
    return points.locations.reshape(-1)


def plain_values(points: UncertainPoints) -> Floats:
    """`line_values`, refusing spreads and importance."""
    check_points(points, "A distance to the nearest location")
    return line_values(points)


def median_rank(n: int) -> int:
    """The number t of points before the median. For even n the median is the lower one."""
    return ranks(n)[0]


def plain_rank(points: UncertainPoints, quantile: float = 0.5, tie: str = "lower") -> int:
    """The number t of points before the quantile, for the methods that need the paper's model.

    There every location is one number, all points count alike, and the quantile is a location.
    """
    check_points(points, "A cost or an exact fraction")
    line_values(points)
    lower, upper = ranks(points.n, quantile, tie)
    if lower != upper:
        raise InputError(
            "Cost, supports and fractions are for a median that is one of the locations, and the "
            'midpoint of an even count is not. Use the tie rule "lower" or "upper".'
        )
    return lower


def once_per_points(
    compute: Callable[Concatenate[UncertainPoints, _More], _Result],
) -> Callable[Concatenate[UncertainPoints, _More], _Result]:
    """Keep the last few results for as long as their points live. They must not refer to them.

    The key is the object's identity, since hashing its content takes a pass over all of it.
    """
    results: dict[int, dict[object, _Result]] = {}

    @wraps(compute)
    def remembered(
        points: UncertainPoints, /, *arguments: _More.args, **options: _More.kwargs
    ) -> _Result:
        if id(points) not in results:
            results[id(points)] = {}
            weakref.finalize(points, results.pop, id(points), None)
        known, key = results[id(points)], (arguments, tuple(options.items()))
        result = known.get(key)
        if result is None:
            if len(known) >= _KEPT_RESULTS:
                known.clear()
            result = known[key] = compute(points, *arguments, **options)
        return result

    return remembered


def extremes(points: UncertainPoints) -> tuple[Floats, Floats]:
    """The least and the greatest location of each point."""
    maxima, minima = np.empty(points.n), np.empty(points.n)
    nearest_outside(line_values(points), points.offsets, np.inf, -np.inf, maxima, minima)
    return minima, maxima


def range_of_rank(points: UncertainPoints, t: int) -> tuple[float, float]:
    """The least and the greatest value with t points before it: those of the minima and maxima."""
    minima, maxima = extremes(points)
    minima.partition(t)
    maxima.partition(t)
    return float(minima[t]), float(maxima[t])


def median_range(
    points: UncertainPoints, quantile: float = 0.5, tie: str = "lower"
) -> tuple[float, float]:
    """The least and the greatest possible median, or other quantile."""
    return range_of_rank(points, plain_rank(points, quantile, tie))


def possible_medians(points: UncertainPoints, quantile: float = 0.5, tie: str = "lower") -> Floats:
    """Every value that is the median, or other quantile, of some traversal, ascending.

    >>> possible_medians(UncertainPoints([[0, 3], [1, 4], [2, 5]]))
    array([1., 2., 3., 4.])
    """
    return _possible(points, plain_rank(points, quantile, tie))


@once_per_points
def _possible(points: UncertainPoints, t: int) -> Floats:
    values = line_values(points)
    low, high = range_of_rank(points, t)
    return frozen(np.unique(values[(low <= values) & (values <= high)]))


@kernel
def nearest_outside(
    values: Floats, offsets: Ints, low: float, high: float, before: Floats, after: Floats
) -> None:
    """Find each point's last location up to `low` and its first from `high` on, or -∞ and ∞."""
    for point in range(len(offsets) - 1):
        last, first = -np.inf, np.inf
        for index in range(offsets[point], offsets[point + 1]):
            value = values[index]
            candidate = value if value <= low else -np.inf
            last = candidate if candidate > last else last
            candidate = value if value >= high else np.inf
            first = candidate if candidate < first else first
        before[point], after[point] = last, first
