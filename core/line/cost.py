"""The cost of every possible median, by one sweep from left to right.

A point's locations cut the line into pieces. Inside the piece (low, high) the point has
D_i = 2p - (low + high), so the points that go left are those whose midpoints lie furthest right.
All pieces are sorted by midpoint once, and a cut in that order parts the right from the left.
As p moves on, a point's midpoint only moves right, so the cut never has to move back.
"""

import math

import numpy as np

from ..arrays import Bools, Floats, Ints, frozen
from ..compiled import kernel
from ..points import UncertainPoints
from .medians import line_values, nearest_outside, once_per_points, plain_rank, range_of_rank
from .tally import EMPTY, MAX_TRAFFIC, UNKNOWN, add


def median_cost(
    points: UncertainPoints, quantile: float = 0.5, tie: str = "lower"
) -> tuple[Floats, Floats]:
    """Every possible median, ascending, and its cost, in O(nk log nk).

    The cost of p is the least mean distance from p to a traversal whose median is p.

    Parameters
    ----------
    points
        Points on the line, without spreads.
    quantile, tie
        Another value in the median's place: the level from 0 to 1, and "lower" or "upper" where
        it falls between two values.

    Returns
    -------
    medians, costs
        Two read-only arrays of equal length. They are computed once per `points` and rank.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> median_cost(UncertainPoints([[0, 1], [0, 4]]))
    (array([0., 1.]), array([0. , 1.5]))
    """
    return _median_cost(points, plain_rank(points, quantile, tie))


@once_per_points
def _median_cost(points: UncertainPoints, t: int) -> tuple[Floats, Floats]:
    values, n = line_values(points), points.n
    low, high = range_of_rank(points, t)
    inside = np.flatnonzero((low <= values) & (values <= high))
    inside = inside[values[inside].argsort()]
    stops, owners = values[inside], points.owners[inside]
    firsts = np.flatnonzero(np.concatenate(([True], stops[1:] != stops[:-1], [True])))

    # Piece i is where point i starts, and piece n + j begins at stop j.
    before, after = np.empty(n), np.empty(n)
    below, above = math.nextafter(low, -math.inf), math.nextafter(high, math.inf)
    nearest_outside(values, points.offsets, below, above, before, after)
    pieces, ending, current = np.empty((n + len(stops), 2)), np.empty_like(owners), np.arange(n)
    _chain(owners, current, ending)
    pieces[:n, 0], pieces[n:, 0] = before, stops
    pieces[ending, 1], pieces[current, 1] = stops, after
    order, by_midpoint = _sort_by_midpoint(pieces)

    goes_left, totals = np.ones(len(pieces), dtype=np.bool_), np.empty(len(firsts) - 1)
    _sweep(
        firsts,
        owners,
        ending,
        pieces[ending, 0],
        pieces,
        order,
        by_midpoint,
        t,
        np.arange(n),
        goes_left,
        totals,
    )
    totals /= n
    return frozen(stops[firsts[:-1]]), frozen(totals)


def _sort_by_midpoint(pieces: Floats) -> tuple[Ints, Floats]:
    """The order of the pieces by their exact low + high, and the pieces in that order."""
    order = (pieces[:, 0] + pieces[:, 1]).argsort()
    ordered = pieces.take(order, axis=0)
    _order_ties(ordered, order, np.empty(len(order), np.int64))
    return order, ordered


@kernel
def _order_ties(pieces: Floats, order: Ints, stops: Ints) -> None:
    """Sort each run of pieces whose sums round to one float, by what the rounding lost.

    A run has few distinct losses, which suits a three-way quicksort. `stops` is its stack: the
    ends of the ranges that wait, each of which starts where the one above it stops.
    """
    start = waiting = 0
    while start < len(order):
        total = pieces[start, 0] + pieces[start, 1]
        if waiting:
            waiting -= 1
            stop = stops[waiting]
        else:
            stop = start + 1
            while stop < len(order) and pieces[stop, 0] + pieces[stop, 1] == total:
                stop += 1
        if stop - start == 1 or math.isinf(total):
            start = stop
            continue

        middle = (start + stop) // 2
        pivot = add((pieces[middle, 0], 0.0, 0.0), pieces[middle, 1])[1]
        less, here, more = start, start, stop
        while here < more:
            low, high, piece = pieces[here, 0], pieces[here, 1], order[here]
            lost = add((low, 0.0, 0.0), high)[1]
            if lost != pivot:
                to = less if lost < pivot else more - 1
                pieces[here, 0], pieces[here, 1] = pieces[to, 0], pieces[to, 1]
                pieces[to, 0], pieces[to, 1] = low, high
                order[here], order[to] = order[to], piece
            less += lost < pivot
            more -= lost > pivot
            here += lost <= pivot

        if more < stop:
            stops[waiting], waiting = stop, waiting + 1
        if start < less:
            stops[waiting], stops[waiting + 1], waiting = more, less, waiting + 2
        else:
            start = more


@kernel
def _chain(owners: Ints, current: Ints, ending: Ints) -> None:
    """Note the piece that ends at each stop, and leave each point's last piece in `current`."""
    for stop in range(len(owners)):
        ending[stop] = current[owners[stop]]
        current[owners[stop]] = len(current) + stop


@kernel
def _sweep(
    firsts: Ints,
    owners: Ints,
    ending: Ints,
    preceding: Floats,
    pieces: Floats,
    order: Ints,
    by_midpoint: Floats,
    t: int,
    current: Ints,
    goes_left: Bools,
    totals: Floats,
) -> None:
    """Fill in n·cost for each run ``firsts[j]:firsts[j + 1]`` of equal stops, in linear time.

    A stop is a location that can be the median p. The `left` points whose pieces lie past the cut
    go left and add L_i to the tally, and the others go right and add R_i. The `free` points have a
    location at p. They cost nothing on either side, and one of them is the median itself, so
    `left` may be anything from t + 1 - free to t.

    The next stop may need t + 1 points on the left, and the cut cannot move back. So where t + 1
    go left and all of them prefer to, the cut stays. `crossing` is then the extra cost of sending
    one of them right, and it is added to this total only.
    """
    n = len(current)
    tally, left, cut, p = UNKNOWN, n, 0, pieces[n, 0]
    for run in range(len(totals)):
        previous, p = p, pieces[n + firsts[run], 0]
        tally = add(tally, (2 * left - n) * (p - previous))

        free = 0
        for stop in range(firsts[run], firsts[run + 1]):
            if preceding[stop] < p:
                free += 1
                if goes_left[ending[stop]]:
                    tally, left = add(tally, preceding[stop] - p), left - 1

        crossing = 0.0
        while cut < len(order):
            left_gap, right_gap = p - by_midpoint[cut, 0], by_midpoint[cut, 1] - p
            holds_p = left_gap > 0 and right_gap > 0
            if left <= t + 1 - free or (left <= t and left_gap <= right_gap):
                break
            if holds_p and left == t + 1 and left_gap <= right_gap:
                crossing = right_gap - left_gap
                break
            if holds_p:
                tally, left = add(add(tally, -left_gap), right_gap), left - 1
            goes_left[order[cut]] = False
            cut += 1

        if not tally[2] <= MAX_TRAFFIC * tally[0]:
            tally = EMPTY
            for point in range(n):
                piece = current[point]
                low, high = pieces[piece, 0], pieces[piece, 1]
                if p < high:
                    tally = add(tally, p - low if goes_left[piece] else high - p)
        totals[run] = tally[0] + tally[1] + crossing

        for stop in range(firsts[run], firsts[run + 1]):
            piece = current[owners[stop]] = n + stop
            if goes_left[piece]:
                left += p < pieces[piece, 1]
            else:
                tally = add(tally, pieces[piece, 1] - p)
