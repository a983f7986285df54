"""The few locations near the quantile that can carry weight, found without sorting the rest."""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from ..points import UncertainPoints
from .medians import line_values
from .ranked import Ranked

_SAMPLE_SIZE = 2**16


class Window(NamedTuple):
    """A stretch of the locations in ascending order, and each point's probability around it."""

    values: Floats
    owners: Ints
    weights: Floats
    mass_before: Floats
    mass_after: Floats


def whole_window(points: UncertainPoints) -> Window:
    """The window that holds every location."""
    values = line_values(points)
    order = values.argsort()
    owners, weights = points.owners[order], points.weights[order]
    return Window(values[order], owners, weights, np.zeros(points.n), np.zeros(points.n))


def middle_window(ranked: Ranked, risk: float) -> Window:
    """A window of O(k√n) locations that the median leaves with probability at most `risk` a side.

    The median falls before the window only if more than t points do. By Hoeffding's inequality
    that is rare enough once their expected number is `margin` short. A sample proposes the ends
    and the exact expectation confirms them, so the sample affects the time alone. Equal values
    are ordered by index, which keeps the window small however many are tied. Points are counted by
    their importance throughout.
    """
    points, importance, total, t = ranked.points, ranked.importance, ranked.total, ranked.t
    values, weights, n = line_values(points), points.weights, points.n
    squares = n if total == n else float(np.square(importance, dtype=float).sum())
    margin = math.sqrt(-squares * math.log(risk) / 2)
    sample = np.sort(np.random.default_rng(0).integers(len(values), size=_SAMPLE_SIZE))
    sample = sample[values[sample].argsort(kind="stable")]
    running = np.cumsum(weights[sample] * importance[_owners(points, sample)])
    allowance = 2 * total / math.sqrt(_SAMPLE_SIZE)

    def end_at(expected: float) -> tuple[float, int]:
        if not 0 < expected < total:
            return math.copysign(math.inf, expected - total / 2), 0
        index = int(sample[np.searchsorted(running, expected / total * running[-1])])
        return float(values[index]), index

    mass_before, mass_after, inside = np.empty(n), np.empty(n), np.empty(len(values), np.int64)
    while True:
        first, last = end_at(t - margin - allowance), end_at(t + 1 + margin + allowance)
        count = _split(
            values, weights, points.offsets, *first, *last, mass_before, mass_after, inside
        )
        safe_before = np.einsum("i,i", mass_before, importance) <= max(t + 1 - margin, 0)
        if safe_before and np.einsum("i,i", mass_after, importance) <= max(total - t - margin, 0):
            break
        allowance *= 4
    inside = inside[:count]
    owners = _owners(points, inside)
    order = values[inside].argsort()
    inside = inside[order]
    return Window(values[inside], owners[order], weights[inside], mass_before, mass_after)


def _owners(points: UncertainPoints, rows: Ints) -> Ints:
    """``points.owners[rows]``, without listing the owner of every location."""
    return np.searchsorted(points.offsets, rows, side="right") - 1


@kernel
def _split(
    values: Floats,
    weights: Floats,
    offsets: Ints,
    low: float,
    low_index: int,
    high: float,
    high_index: int,
    mass_before: Floats,
    mass_after: Floats,
    inside: Ints,
) -> int:
    """Add up each point's weight on either side of the window, and list the locations inside."""
    count = 0
    for point in range(len(offsets) - 1):
        before = after = 0.0
        for index in range(offsets[point], offsets[point + 1]):
            value = values[index]
            is_before = (value < low) | ((value == low) & (index < low_index))
            is_after = (value > high) | ((value == high) & (index > high_index))
            before += weights[index] * is_before
            after += weights[index] * is_after
            inside[count] = index
            count += not (is_before | is_after)
        mass_before[point], mass_after[point] = before, after
    return count
