"""How far each point is to the left and to the right, and the side it is cheapest to put it on."""

from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Bools, Floats, Ints, finite_floats
from ..errors import InputError
from ..points import UncertainPoints
from .medians import nearest_outside, plain_rank, plain_values, range_of_rank


@dataclass(frozen=True, eq=False)
class Gaps:
    """The paper's L_i, R_i and D_i, with a row per point.

    Attributes
    ----------
    left, right
        The distance to the point's nearest location at or before x, and at or after x. Where it
        has none, a dummy location stands in, n times the data's range beyond the data. Past the
        dummy the distance is infinite.
    difference
        ``left - right``.
    has_left, has_right
        True where the distance is to a real location.
    """

    left: Floats
    right: Floats
    difference: Floats
    has_left: Bools
    has_right: Bools


@dataclass(frozen=True, eq=False)
class GapSegments:
    """The straight pieces of one point's L_i, R_i and D_i.

    Attributes
    ----------
    x0, x1
        Where each piece starts and ends, shape (pieces,).
    left, right, difference
        The function's limits at those ends, shape (2, pieces), so ``y0, y1 = segments.left``.
        NaN where a piece rests on a dummy location.
    zeros
        The point's locations in the range. There all three functions are 0.
    """

    x0: Floats
    x1: Floats
    left: Floats
    right: Floats
    difference: Floats
    zeros: Floats


@dataclass(frozen=True, eq=False)
class CheapestTraversal:
    """The traversal of least cost among those with a given median.

    Attributes
    ----------
    median, cost
        The median, and its mean distance to the traversal.
    choice, locations
        The location that each point takes, as an index for ``points.traversal`` and as a value.
    sides
        -1 for the t points before the median, 0 for the one that is the median, +1 for the rest.
    order
        The other points by ascending D_i. The first t of them go left.
    gaps
        L_i, R_i and D_i at the median.
    """

    median: float
    cost: float
    choice: Ints
    locations: Floats
    sides: Ints
    order: Ints
    gaps: Gaps


def gaps(points: UncertainPoints, x: ArrayLike) -> Gaps:
    """L_i, R_i and D_i at `x`: how far each point is to the left and to the right.

    Parameters
    ----------
    points
        Points on the line, without spreads.
    x
        A number, or an array of numbers.

    Returns
    -------
    Gaps
        Arrays of shape (n,) for a number, and (n, len(x)) for several.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> at_one = gaps(UncertainPoints([[0, 4], [2, 3]]), 1)
    >>> at_one.left, at_one.right, at_one.has_left
    (array([1., 9.]), array([3., 1.]), array([ True, False]))
    """
    values, probes = plain_values(points), finite_floats(x, "x")
    before, after = np.empty((2, probes.size, points.n))
    for row, probe in enumerate(probes.ravel().tolist()):
        nearest_outside(values, points.offsets, probe, probe, before[row], after[row])
    shape = (points.n, *probes.shape)
    before, after = before.T.reshape(shape), after.T.reshape(shape)
    has_left, has_right = np.isfinite(before), np.isfinite(after)

    least, greatest = values.min(), values.max()
    reach = points.n * ((greatest - least) or 1.0)
    left = np.where(has_left, probes - before, probes - least + reach)
    right = np.where(has_right, after - probes, greatest - probes + reach)
    left[left < 0] = right[right < 0] = np.inf
    return Gaps(left, right, left - right, has_left, has_right)


def gap_segments(points: UncertainPoints, i: int, low: float, high: float) -> GapSegments:
    """The straight pieces of L_i, R_i and D_i from `low` to `high`, ready to draw.

    Examples
    --------
    >>> pieces = gap_segments(UncertainPoints([[0, 4]]), 0, -1, 3)
    >>> pieces.x0, pieces.x1, pieces.difference.tolist()
    (array([-1.,  0.]), array([0., 3.]), [[nan, -4.0], [nan, 2.0]])
    """
    plain_values(points)
    if not isinstance(i, Integral) or not 0 <= int(i) < points.n:
        raise InputError(f"A point's index must lie from 0 to {points.n - 1}, not {i!r}.")
    low, high = _one_number(low, "The range's start"), _one_number(high, "The range's end")
    if low > high:
        raise InputError(f"The range starts at {low:g}, after its end at {high:g}.")
    own = np.unique(points[i])
    zeros = own[(low <= own) & (own <= high)]
    breaks = np.unique(np.concatenate(([low, high], zeros)))
    ends = np.stack((breaks[:-1], breaks[1:]))
    padded = np.concatenate(([np.nan], own, [np.nan]))
    passed = np.searchsorted(own, ends[0], side="right")
    left, right = ends - padded[passed], padded[passed + 1] - ends
    return GapSegments(ends[0], ends[1], left, right, left - right, zeros)


def cheapest_traversal(
    points: UncertainPoints, median: float, quantile: float = 0.5, tie: str = "lower"
) -> CheapestTraversal:
    """The traversal with this median that lies closest to it.

    One point sits at the median. Of the others, the t of least D_i take their nearest location
    on the left, and the rest their nearest on the right.

    Parameters
    ----------
    points
        Points on the line, without spreads.
    median
        One of the possible medians that `median_cost` lists.
    quantile, tie
        Another value in the median's place: the level from 0 to 1, and "lower" or "upper" where
        it falls between two values.

    Returns
    -------
    CheapestTraversal
        Its locations, each point's side, and its cost.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> cheapest = cheapest_traversal(UncertainPoints([[0, 1], [0, 4]]), 1)
    >>> cheapest.locations, cheapest.sides, cheapest.cost
    (array([1., 4.]), array([0, 1]), 1.5)
    """
    values, median = plain_values(points), _one_number(median, "The median")
    t = plain_rank(points, quantile, tie)
    low, high = range_of_rank(points, t)
    if not (low <= median <= high and median in values):
        raise InputError(
            f"{median!r} is the median of no traversal. "
            f"The possible medians are the locations from {low!r} to {high!r}."
        )
    at = gaps(points, median)
    owner = points.owners[np.argmax(values == median)]
    order = np.lexsort((at.difference, at.has_right.astype(int) - at.has_left))
    order = order[order != owner]
    sides = np.ones(points.n, dtype=np.int64)
    sides[order[:t]], sides[owner] = -1, 0

    before, after = np.empty((2, points.n))
    nearest_outside(values, points.offsets, median, median, before, after)
    locations, starts = np.where(sides < 0, before, after), points.offsets[:-1]
    matches = np.flatnonzero(values == locations[points.owners])
    choice = matches[np.searchsorted(matches, starts)] - starts
    cost = float(np.abs(locations - median).mean())
    return CheapestTraversal(median, cost, choice, locations, sides, order, at)


def _one_number(value: float, what: str) -> float:
    number = finite_floats(value, what)
    if number.size != 1:
        raise InputError(f"{what} must be one number.")
    return float(number.item())
