"""The kernel of the Siegel line: a quickselect over median slopes, most of them never computed.

The result is bit for bit that of the definition, which divides and sorts all n² slopes. Guesses
and single precision only decide which work can be skipped. This file compares all pairs of points,
which is fastest for few points. For many, `sweep.py` counts the same pairs by sorting.
"""

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ints
from ...compiled import INNER, LEAN, kernel
from .selection import (
    between,
    count_exactly,
    intercept_of,
    median_slope,
    middle_ranks,
    narrow,
    place_of_rank,
    residual_bounds,
    scrambled,
    side_of_median,
    varies,
)

Singles = NDArray[np.float32]

#: Single-precision rows are padded with NaN to a multiple of this, so they vectorise whole.
_LANES = 8

#: Later pivots ignore the hints, which could otherwise mislead for n rounds.
_HINTED_ROUNDS = 8


@kernel
def fit_by_pairs(batch: Floats, tie: int, lines: Floats) -> None:
    """Fill `lines` with the Siegel line of each traversal: NaN if undefined, inf if it overflows.

    A traversal takes O(n²) expected time, nearly all in vectorised comparisons, and O(n) memory.
    """
    n = batch.shape[2]
    values, leads = np.empty(n), np.empty(n)
    active, partners, sides = np.empty(n, np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    rough = rough_rows(n)
    for row in range(len(batch)):
        x, y = batch[row, 0], batch[row, 1]
        slope = np.nan
        if varies(x):
            slope = _repeated_median(x, y, tie, active, partners, sides, leads, values, rough)
        lines[row, 0], lines[row, 1] = slope, intercept_of(x, y, slope, tie, values)


@kernel(**LEAN)
def _repeated_median(
    x: Floats,
    y: Floats,
    tie: int,
    active: Ints,
    partners: Ints,
    sides: Ints,
    leads: Floats,
    values: Floats,
    rough: Singles,
) -> float:
    """The median over the points of their median slopes. The arrays after `tie` are scratch space.

    Each round computes the median slope of one pivot point, finds on which side of it every active
    point's median slope lies, and keeps the side that has the wanted rank. The side follows from
    a count: it is where the majority of the point's slopes are. How large that majority is, its
    lead, hints at how far the median slope is, and so picks the next pivot.

    Invariant: ``partners[i]`` is at least the number of points of another x than i.
    """
    count, pivot = len(x), 0
    for i in range(count):
        active[i], partners[i] = i, count - 1
        if x[i] > x[pivot]:  # The slopes from an outer point vary least.
            pivot = i
    first, last = middle_ranks(count, tie)
    rounds, wanted = 0, (first, last, np.nan, np.nan)
    while True:
        slope = median_slope(x, y, active[pivot], tie, values)
        bound_residuals(x, y, active[pivot], slope, rough)
        for place in range(count):
            i = active[place]
            below, above = count_surely(rough, i)
            side = 1 if 2 * above > partners[i] else -1 if 2 * below > partners[i] else 0
            if place == pivot:
                side = 0
            elif side == 0:
                counts = count_exactly(x, y, i, slope)
                side, partners[i] = side_of_median(x, y, i, slope, counts, tie, values), counts[2]
            sides[place], leads[place] = side, above - below

        count, wanted = narrow(active, leads, sides, count, slope, wanted)
        if count == 0:
            return between(wanted[2], wanted[3])
        rounds += 1
        pivot = scrambled(count)
        if rounds < _HINTED_ROUNDS:
            pivot = place_of_rank(leads, count, max(wanted[0], 0), values)


@kernel(**INNER)
def rough_rows(n: int) -> Singles:
    """Room for `bound_residuals` to fill."""
    rough = np.empty((3, n + -n % _LANES), np.float32)
    for j in range(n, rough.shape[1]):
        rough[0, j] = rough[1, j] = rough[2, j] = np.nan
    return rough


@kernel(**LEAN)
def bound_residuals(x: Floats, y: Floats, origin: int, slope: float, rough: Singles) -> None:
    """Fill the rows of `rough` with x, and a lower and an upper bound of y - slope·x.

    Coordinates are taken from the point `origin`, so that a far shift costs no precision. Rounding
    to single precision never reverses an order, so a strict inequality between entries is true.
    """
    x0, y0 = x[origin], y[origin]
    for j in range(len(x)):
        low, high = residual_bounds(x[j] - x0, y[j] - y0, slope)
        rough[0, j], rough[1, j], rough[2, j] = x[j] - x0, low, high


@kernel(**LEAN)
def count_surely(rough: Singles, i: int) -> tuple[int, int]:
    """How many slopes from point i are surely below the slope of `rough`, and surely above it.

    A slope is above when x and the residual change in the same direction, so none is divided out.
    """
    x, low, high = rough[0, i], rough[1, i], rough[2, i]
    below = above = np.int32(0)
    for j in range(rough.shape[1]):
        right, left = rough[0, j] > x, rough[0, j] < x
        higher, lower = rough[1, j] > high, rough[2, j] < low
        below = np.int32(below + ((right & lower) | (left & higher)))
        above = np.int32(above + ((right & higher) | (left & lower)))
    return int(below), int(above)
