"""Which of a traversal's values is its quantile: one rule for the exact and the sampled methods.

The q-quantile is the least value at which the count so far reaches q times the total, and a point
counts as often as its importance says. Where the count hits that level exactly, every number up to
the next value splits the points equally well, and the tie rule picks one.
"""

import math
from fractions import Fraction

import numpy as np

from ..arrays import Floats, Ints, as_number, checked_choice
from ..errors import InputError
from ..points import UncertainPoints
from ..sums import running_sum

TIES = ("lower", "midpoint", "upper")

#: A count within this relative distance of the level has hit it: in floats, 0.28 × 25 is above 7.
_ROUNDING = 1e-14

#: Importance is turned into whole numbers only if their total stays below this.
_MAX_TOTAL = 10**10


def checked_quantile(quantile: float) -> float:
    """Return the level as a float, refusing any outside [0, 1]."""
    if not 0 <= as_number(quantile) <= 1:
        raise InputError(
            f"The quantile must be a number from 0 (the minimum) to 1 (the maximum), such as 0.9, "
            f"not {quantile!r}."
        )
    return float(quantile)


def ranks(total: int, quantile: float = 0.5, tie: str = "lower") -> tuple[int, int]:
    """How many of `total` values come before each of the two whose average is the quantile.

    The two are the same value except for a midpoint.

    Examples
    --------
    >>> ranks(25, 0.28), ranks(4, 0.5, "midpoint"), ranks(4, 0.5, "upper"), ranks(4, 1, "upper")
    ((6, 6), (1, 2), (2, 2), (3, 3))
    """
    level = checked_quantile(quantile) * total
    checked_choice(tie, TIES, "tie rule")
    lower = max(math.ceil(level * (1 - _ROUNDING)) - 1, 0)
    upper = min(math.floor(level * (1 + _ROUNDING)), total - 1)
    return (upper if tie == "upper" else lower), (lower if tie == "lower" else upper)


def whole_importance(points: UncertainPoints) -> Ints | None:
    """The least whole numbers in the proportions of the importance, or None if they are huge.

    Only proportions matter to a quantile, so 0.5, 1, 1.5 count as 1, 2, 3, and so do 1/6, 1/3, 1/2.
    """
    importance = points.importance
    if importance is None or not points.has_importance:
        return np.ones(points.n, dtype=np.int64)
    distinct, back = np.unique(importance, return_inverse=True)
    least = distinct[distinct > 0][0]
    ratios = np.minimum(distinct, 2 * _MAX_TOTAL * least) / least
    scale = 1
    while ratios[-1] * scale <= _MAX_TOTAL:
        scaled = ratios * scale
        broken = np.flatnonzero(np.abs(scaled - scaled.round()) > _ROUNDING / 10 * scaled)
        if len(broken) == 0:
            whole: Ints = scaled.round().astype(np.int64)[back]
            return whole if whole.sum() <= _MAX_TOTAL else None
        scale *= max(2, Fraction(scaled[broken[0]]).limit_denominator(10**6).denominator)
    return None


def is_tied(points: UncertainPoints, quantile: float = 0.5) -> bool:
    """Whether the count can hit the level exactly, so that the tie rule matters."""
    importance = whole_importance(points)
    if importance is None:
        return False
    lower, upper = ranks(int(importance.sum()), quantile, "midpoint")
    return lower != upper


def quantile_of_rows(
    values: Floats, quantile: float = 0.5, tie: str = "lower", importance: Floats | None = None
) -> Floats:
    """The quantile of each row of `values`, shape (traversals, n).

    Examples
    --------
    >>> rows = np.array([[10.0, 20, 30, 40]])
    >>> quantile_of_rows(rows, tie="midpoint"), quantile_of_rows(rows, importance=rows[0])
    (array([25.]), array([30.]))
    """
    if importance is None:
        first, second = ranks(values.shape[1], quantile, tie)
        parted = np.partition(values, first, axis=1)
        if first == second:
            return parted[:, first].copy()
        return np.asarray((parted[:, first] + parted[:, second:].min(axis=1)) / 2)

    checked_choice(tie, TIES, "tie rule")
    values, importance = values[:, importance > 0], importance[importance > 0]
    order = values.argsort(axis=1)
    counts = running_sum(importance[order])
    level = checked_quantile(quantile) * counts[:, -1:]
    lower = (counts[:, :-1] < level * (1 - _ROUNDING)).sum(axis=1)
    upper = (counts[:, :-1] <= level * (1 + _ROUNDING)).sum(axis=1)
    if quantile == 1:  # The maximum, however little its point counts.
        lower = upper
    rows = np.arange(len(values))
    low, high = values[rows, order[rows, lower]], values[rows, order[rows, upper]]
    return np.asarray({"lower": low, "upper": high, "midpoint": (low + high) / 2}[tie])
