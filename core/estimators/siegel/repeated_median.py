"""The kernel of the Siegel line: a quickselect over median slopes, most of them never computed.

The result is bit for bit that of the definition, which divides and sorts all n² slopes. Guesses
and single precision only decide which work can be skipped.
"""

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ints
from ...compiled import INNER, kernel

Singles = NDArray[np.float32]

_LOWER, _MIDPOINT, _UPPER = range(3)

#: Single-precision rows are padded with NaN to a multiple of this, so they vectorise whole.
_LANES = 8

#: Later pivots ignore the hints, which could otherwise mislead for n rounds.
_HINTED_ROUNDS = 8

#: Above the relative rounding of a residual and a slope together, and above any underflow.
_ROUNDING, _UNDERFLOW = 2.0**-49, 2.0**-1000


@kernel
def fit_siegel(batch: Floats, tie: int, lines: Floats) -> None:
    """Fill `lines` with the Siegel line of each traversal: NaN if undefined, inf if it overflows.

    A traversal takes O(n²) expected time, nearly all in vectorised comparisons, and O(n) memory.
    """
    n = batch.shape[2]
    values, leads = np.empty(n), np.empty(n)
    active, partners, sides = np.empty(n, np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    rough = np.empty((3, n + -n % _LANES), np.float32)
    for j in range(n, rough.shape[1]):
        rough[0, j] = rough[1, j] = rough[2, j] = np.nan
    for row in range(len(batch)):
        x, y = batch[row, 0], batch[row, 1]
        defined = False
        for j in range(n):
            defined |= x[j] != x[0]
        slope = intercept = np.nan
        if defined:
            slope = _repeated_median(x, y, tie, active, partners, sides, leads, values, rough)
            for j in range(n):
                values[j] = y[j] - slope * x[j]
            first, last = _middle_ranks(n, tie)
            intercept = _select(values, n, first, last) if np.isfinite(slope) else np.inf
        lines[row, 0], lines[row, 1] = slope, intercept


@kernel(**INNER)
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

    Invariant: the wanted ranks are `first` and `last` among ``active[:count]``, where one already
    found lies just outside. ``partners[i]`` is at least the number of points of another x than i.
    """
    count, pivot = len(x), 0
    for i in range(count):
        active[i], partners[i] = i, count - 1
        if x[i] > x[pivot]:  # The slopes from an outer point vary least.
            pivot = i
    first, last = _middle_ranks(count, tie)
    rounds, lower, upper = 0, np.nan, np.nan
    while True:
        slope = _median_slope(x, y, active[pivot], tie, values)
        _bound_residuals(x, y, active[pivot], slope, rough)
        less = equal = 0
        for place in range(count):
            i = active[place]
            below, above = _count_surely(rough, i)
            side = 1 if 2 * above > partners[i] else -1 if 2 * below > partners[i] else 0
            if place == pivot:
                side = 0
            elif side == 0:
                side, partners[i] = _exact_side(x, y, i, slope, tie, values)
            sides[place], leads[place] = side, above - below
            less += side < 0
            equal += side == 0

        if less <= first < less + equal:
            lower = slope
        if less <= last < less + equal:
            upper = slope
        if not (np.isnan(lower) or np.isnan(upper)):
            return _between(lower, upper)
        kept_side = -1 if max(first, 0) < less else 1
        if kept_side > 0:
            first, last = first - less - equal, last - less - equal
        before, count = count, less if kept_side < 0 else count - less - equal
        kept = 0
        for place in range(before):
            active[kept], leads[kept] = active[place], leads[place]
            kept += sides[place] == kept_side
        rounds += 1
        pivot = _scrambled(count)
        if rounds < _HINTED_ROUNDS:
            for place in range(count):
                values[place] = leads[place]
            lead = _select(values, count, max(first, 0), max(first, 0))
            for place in range(count):
                pivot = place if leads[place] == lead else pivot


@kernel(**INNER)
def _bound_residuals(x: Floats, y: Floats, origin: int, slope: float, rough: Singles) -> None:
    """Fill the rows of `rough` with x, and a lower and an upper bound of y - slope·x.

    Coordinates are taken from the point `origin`, so that a far shift costs no precision. Rounding
    to single precision never reverses an order, so a strict inequality between entries is true.
    """
    x0, y0 = x[origin], y[origin]
    for j in range(len(x)):
        run, rise = x[j] - x0, y[j] - y0
        residual = rise - slope * run
        error = _ROUNDING * (abs(rise) + abs(slope * run)) + _UNDERFLOW * (1 + abs(run))
        rough[0, j], rough[1, j], rough[2, j] = run, residual - error, residual + error


@kernel(**INNER)
def _count_surely(rough: Singles, i: int) -> tuple[int, int]:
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


@kernel(**INNER)
def _exact_side(
    x: Floats, y: Floats, i: int, slope: float, tie: int, values: Floats
) -> tuple[int, int]:
    """The sign of point i's median slope minus `slope`, and its number of partners."""
    below = above = partners = 0
    for j in range(len(x)):
        run = x[j] - x[i]
        pair = (y[j] - y[i]) / run
        partners += run != 0
        below += (run != 0) & (pair < slope)
        above += (run != 0) & (pair > slope)
    first, last = _middle_ranks(partners, tie)
    first_side = -1 if first < below else 1 if first >= partners - above else 0
    last_side = -1 if last < below else 1 if last >= partners - above else 0
    if first_side == last_side:
        return first_side, partners
    median = _median_slope(x, y, i, tie, values)
    return (-1 if median < slope else 1 if median > slope else 0), partners


@kernel(**INNER)
def _median_slope(x: Floats, y: Floats, i: int, tie: int, values: Floats) -> float:
    """The median slope from point i to the points of another x."""
    x0, y0, partners = x[i], y[i], 0
    for j in range(len(x)):
        # The pairs to skip go to the end of the order, past the ranks that are asked for.
        values[j] = (y[j] - y0) / (x[j] - x0) if x[j] != x0 else np.inf
        partners += x[j] != x0
    first, last = _middle_ranks(partners, tie)
    return _select(values, len(x), first, last)


@kernel(**INNER)
def _select(values: Floats, count: int, first: int, last: int) -> float:
    """The midpoint of two equal or adjacent ranks in ``values[:count]``, which it overwrites.

    A quickselect that counts and then compacts, so no branch depends on a single value.
    """
    lower = upper = np.nan
    while True:
        a, b, c = values[0], values[_scrambled(count)], values[count - 1]
        pivot = max(min(a, b), min(max(a, b), c))
        less = not_greater = 0
        for j in range(count):
            less += values[j] < pivot
            not_greater += values[j] <= pivot
        if less <= first < not_greater:
            lower = pivot
        if less <= last < not_greater:
            upper = pivot
        if not (np.isnan(lower) or np.isnan(upper)) or less == not_greater:
            return _between(lower, upper)
        kept = np.uint64(0)
        if max(first, 0) < less:
            for j in range(count):
                values[kept] = value = values[j]
                kept += np.uint64(value < pivot)
        else:
            for j in range(count):
                values[kept] = value = values[j]
                kept += np.uint64(value > pivot)
            first, last = first - not_greater, last - not_greater
        count = np.int64(kept)  # type: ignore[assignment]


@kernel(**INNER)
def _middle_ranks(count: int, tie: int) -> tuple[int, int]:
    """The two ranks, from 0, whose midpoint is the median under this tie rule."""
    lower, upper = (count - 1) // 2, count // 2
    return (upper if tie == _UPPER else lower), (lower if tie == _LOWER else upper)


@kernel(**INNER)
def _between(lower: float, upper: float) -> float:
    """The midpoint. That of two opposite overflows is an overflow, since NaN has no rank."""
    middle = lower if lower == upper else (lower + upper) / 2
    return np.inf if np.isnan(middle) else middle


@kernel(**INNER)
def _scrambled(count: int) -> int:
    """An index below `count` that follows no pattern in the data, and is the same in every run."""
    return ((count * count * 2654435761 >> 8) & 0xFFFFFF) * count >> 24
