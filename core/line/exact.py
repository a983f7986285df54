"""The exact distribution of the median, or of any quantile, on the line: which method to use."""

import math
from collections.abc import Callable

import numpy as np

from ..arrays import Floats
from ..distribution import Distribution, merge_equal
from ..errors import TooLargeError
from ..law import Law
from ..points import UncertainPoints
from . import midpoint
from .decimals import add_decimals, decimal_scale
from .halving import location_weights
from .medians import extremes
from .quadrature import quantile_law
from .ranked import Ranked
from .spread_midpoint import Sites, midpoint_law
from .window import middle_window, whole_window

#: With more locations than this, possible medians of negligible weight are not listed.
MAX_FULLY_LISTED = 100_000

#: Weights below this are reported as 0. Few points allow a far lower limit at little cost.
_NEGLIGIBLE, _NEGLIGIBLE_FOR_FEW, _FEW_POINTS = 1e-30, 1e-280, 400

#: Coefficients are trimmed this far below a negligible weight, so that the losses stay below it.
_TRIM_RATIO = 1e-10

#: `exact_seconds` counts the pairs of a midpoint only if that takes less than this many seconds.
_LONGEST_LOOK = 2.0

_LEFT_OUT = "Their medians are left out, except for the least and the greatest."


def exact_distribution(
    points: UncertainPoints,
    quantile: float = 0.5,
    tie: str = "lower",
    progress: Callable[[int, int], object] | None = None,
) -> Distribution:
    """The distribution of the median, or of another quantile, of points on the line.

    Spreads and importance are honoured. Without spreads, every possible median is listed up to
    100,000 locations. Past that, and for a midpoint, those of negligible weight are left out,
    except for the least and the greatest.

    Raises
    ------
    TooLargeError
        Where `exact_seconds` is infinite.

    Examples
    --------
    >>> distribution = exact_distribution(UncertainPoints([[0, 0], [0, 1], [1, 1]]))
    >>> distribution.locations.ravel(), distribution.weights
    (array([0., 1.]), array([0.5, 0.5]))
    >>> exact_distribution(UncertainPoints([[0, 2], [1, 5]]), tie="midpoint").locations.ravel()
    array([0.5, 1.5, 2.5, 3.5])
    """
    ranked, report = Ranked.of(points, quantile, tie), progress or (lambda done, total: None)
    law: Law | None = None
    if ranked.points.has_spread:
        if ranked.is_midpoint:
            law = midpoint_law(ranked, Sites.of(ranked), report)
        else:
            law = quantile_law(ranked, report)
        medians, weights = law.discretised()
        guarantee = (
            "Exact by quadrature: probabilities are within 1e-8. The listed locations are a "
            "discretisation, whose CDF is within 0.001."
        )
    elif ranked.is_midpoint:
        medians, weights, guarantee = _of_midpoint(ranked, report)
    else:
        medians, weights, guarantee = _of_one_rank(ranked)
    return Distribution(
        medians[:, None],
        weights,
        "exact",
        estimator="median",
        columns=points.columns,
        guarantee=guarantee,
        law=law,
    )


def exact_seconds(points: UncertainPoints, quantile: float = 0.5, tie: str = "lower") -> float:
    """Roughly how long `exact_distribution` takes on one core. Infinite where it refuses."""
    try:
        ranked = Ranked.of(points, quantile, tie)
        n, size = ranked.points.n, len(ranked.points.locations)
        # Importance widens every product by about this factor.
        widening = math.sqrt(np.square(ranked.importance, dtype=float).mean())
        if ranked.points.has_spread and ranked.is_midpoint:
            return 3e-3 + Sites.of(ranked).size * (3e-4 + 1.5e-8 * n * ranked.total)
        if ranked.points.has_spread:
            return 3e-3 + 1e-4 * size * widening * (widening if n > 256 else 1)
        near = min(size, 20 * size / math.sqrt(n))  # Locations near enough to carry weight.
        seconds = 2e-4 + 4e-8 * size + 1e-7 * near * widening
        seconds += 1e-6 * n * (widening - 1) + (2e-9 * n * widening**2 if n > 1000 else 0)
        if not ranked.is_midpoint:
            return seconds
        if seconds > _LONGEST_LOOK:
            return 100 * seconds
        pairs = midpoint.Pairs.of(ranked)
        return 3 * seconds + 1e-4 * len(pairs.starts) + 5e-7 * pairs.size * widening
    except TooLargeError:
        return math.inf


def _of_one_rank(ranked: Ranked) -> tuple[Floats, Floats, str]:
    points = ranked.points
    lists_all = len(points.locations) <= MAX_FULLY_LISTED
    negligible = _NEGLIGIBLE_FOR_FEW if lists_all and points.n <= _FEW_POINTS else _NEGLIGIBLE
    trim = negligible * _TRIM_RATIO
    window = whole_window(points) if lists_all else middle_window(ranked, trim)
    low, high = map(ranked.value_in, extremes(points))

    values = np.concatenate(([low], window.values.clip(low, high), [high]))
    inside = location_weights(window, ranked.importance, ranked.t, trim)
    weights = np.concatenate(([0.0], inside, [0.0]))
    starts = np.concatenate(([True], values[1:] != values[:-1])).nonzero()[0]
    medians, weights = values[starts], np.add.reduceat(weights, starts)
    weights /= weights.sum()
    weights[weights < negligible] = 0.0

    guarantee = f"Exact up to rounding. Weights below {negligible:g} count as 0."
    if lists_all and not points.has_importance:  # With it, some of these can never be the median.
        return medians, weights, guarantee
    listed = weights > 0
    listed[[0, -1]] = True
    return medians[listed], weights[listed], f"{guarantee} {_LEFT_OUT}"


def _of_midpoint(
    ranked: Ranked, progress: Callable[[int, int], object]
) -> tuple[Floats, Floats, str]:
    lower, upper, weights = midpoint.midpoint_weights(ranked, midpoint.Pairs.of(ranked), progress)
    ends = extremes(ranked.points)
    lower = np.append(lower, [ranked.value_in(end) for end in ends])
    upper = np.append(upper, [ranked.value_in(end, later=1) for end in ends])
    sums = add_decimals(lower, upper, decimal_scale(np.append(lower, upper)))
    medians, weights = merge_equal(sums[:, None] / 2 + 0.0, np.append(weights, [0.0, 0.0]))
    guarantee = f"Exact up to rounding. Weights below {midpoint.NEGLIGIBLE:g} count as 0."
    return medians[:, 0], weights / weights.sum(), f"{guarantee} {_LEFT_OUT}"
