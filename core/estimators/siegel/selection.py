"""What both methods for the Siegel slope share: medians, ranks, and safe bounds on residuals."""

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import LEAN, kernel

_LOWER, _MIDPOINT, _UPPER = range(3)

#: Above the relative rounding of a residual and a slope together, and above any underflow.
_ROUNDING, _UNDERFLOW = 2.0**-49, 2.0**-1000


@kernel(**LEAN)
def residual_bounds(run: float, rise: float, slope: float) -> tuple[float, float]:
    """A lower and an upper bound of rise - slope·run, for a point seen from some fixed origin.

    If the bounds of two points do not overlap, then the slope between them, as floats compute it,
    is on the side of `slope` that the order of their residuals says.
    """
    residual = rise - slope * run
    error = _ROUNDING * (abs(rise) + abs(slope * run)) + _UNDERFLOW * (1 + abs(run))
    return residual - error, residual + error


@kernel(**LEAN)
def count_exactly(x: Floats, y: Floats, i: int, slope: float) -> tuple[int, int, int]:
    """How many slopes from point i are below `slope`, how many above, and how many it has."""
    below = above = partners = 0
    for j in range(len(x)):
        run = x[j] - x[i]
        pair = (y[j] - y[i]) / run
        partners += run != 0
        below += (run != 0) & (pair < slope)
        above += (run != 0) & (pair > slope)
    return below, above, partners


@kernel(**LEAN)
def side_of_median(
    x: Floats,
    y: Floats,
    i: int,
    slope: float,
    counts: tuple[int, int, int],
    tie: int,
    values: Floats,
) -> int:
    """The sign of point i's median slope minus `slope`.

    `counts` says how many of its slopes are below `slope`, how many above, and how many it has.
    They decide, unless a midpoint is taken of two slopes on different sides.
    """
    below, above, partners = counts
    first, last = middle_ranks(partners, tie)
    first_side = -1 if first < below else 1 if first >= partners - above else 0
    last_side = -1 if last < below else 1 if last >= partners - above else 0
    if first_side == last_side:
        return first_side
    median = median_slope(x, y, i, tie, values)
    return -1 if median < slope else 1 if median > slope else 0


@kernel(**LEAN)
def narrow(
    active: Ints,
    hints: Floats,
    sides: Ints,
    count: int,
    slope: float,
    wanted: tuple[int, int, float, float],
) -> tuple[int, tuple[int, int, float, float]]:
    """One step of a quickselect: keep the active points on the side of `slope` that is wanted.

    `sides` has the side of each of the first `count` active points. `wanted` is two equal or
    adjacent ranks among them, then the values at those ranks, which are NaN until found. A rank
    that has been found lies just outside the active points. Returns the new count, which is 0
    once both are found, and `wanted` among the points kept. Their `hints` move with them.
    """
    first, last, lower, upper = wanted
    less = equal = 0
    for place in range(count):
        less += sides[place] < 0
        equal += sides[place] == 0
    if less <= first < less + equal:
        lower = slope
    if less <= last < less + equal:
        upper = slope
    if not (np.isnan(lower) or np.isnan(upper)):
        return 0, (first, last, lower, upper)
    kept, kept_side = 0, -1 if max(first, 0) < less else 1
    for place in range(count):
        active[kept], hints[kept] = active[place], hints[place]
        kept += sides[place] == kept_side
    dropped = less + equal if kept_side > 0 else 0
    return kept, (first - dropped, last - dropped, lower, upper)


@kernel(**LEAN)
def place_of_rank(hints: Floats, count: int, rank: int, values: Floats) -> int:
    """Where in ``hints[:count]`` the one of this `rank` stands. `values` is scratch space."""
    for place in range(count):
        values[place] = hints[place]
    hint, found = select(values, count, rank, rank), 0
    for place in range(count):
        found = place if hints[place] == hint else found
    return found


@kernel(**LEAN)
def median_slope(x: Floats, y: Floats, i: int, tie: int, values: Floats) -> float:
    """The median slope from point i to the points of another x."""
    x0, y0, partners = x[i], y[i], 0
    for j in range(len(x)):
        # The pairs to skip go to the end of the order, past the ranks that are asked for.
        values[j] = (y[j] - y0) / (x[j] - x0) if x[j] != x0 else np.inf
        partners += x[j] != x0
    first, last = middle_ranks(partners, tie)
    return select(values, len(x), first, last)


@kernel(**LEAN)
def select(values: Floats, count: int, first: int, last: int) -> float:
    """The midpoint of two equal or adjacent ranks in ``values[:count]``, which it overwrites.

    A quickselect that counts and then compacts, so no branch depends on a single value.
    """
    lower = upper = np.nan
    while True:
        # Not the two ends: in sorted data they are often both extreme, which would take n rounds.
        third = count // 3
        start = scrambled(count - 2 * third)
        a, b, c = values[start], values[start + third], values[start + 2 * third]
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
            return between(lower, upper)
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


@kernel(**LEAN)
def middle_ranks(count: int, tie: int) -> tuple[int, int]:
    """The two ranks, from 0, whose midpoint is the median under this tie rule."""
    lower, upper = (count - 1) // 2, count // 2
    return (upper if tie == _UPPER else lower), (lower if tie == _LOWER else upper)


@kernel(**LEAN)
def between(lower: float, upper: float) -> float:
    """The midpoint. That of two opposite overflows is an overflow, since NaN has no rank."""
    middle = lower if lower == upper else (lower + upper) / 2
    return np.inf if np.isnan(middle) else middle


@kernel(**LEAN)
def scrambled(count: int) -> int:
    """An index below `count` that follows no pattern in the data, and is the same in every run."""
    return ((count * count * 2654435761 >> 8) & 0xFFFFFF) * count >> 24


@kernel(**LEAN)
def varies(x: Floats) -> bool:
    """Whether two of the x differ, as a line needs."""
    found = False
    for j in range(len(x)):
        found |= x[j] != x[0]
    return found


@kernel(**LEAN)
def intercept_of(x: Floats, y: Floats, slope: float, tie: int, values: Floats) -> float:
    """The median of y - slope·x. An undefined or overflowed slope is passed on as it is."""
    if not np.isfinite(slope):
        return slope
    for j in range(len(x)):
        values[j] = y[j] - slope * x[j]
    first, last = middle_ranks(len(x), tie)
    return select(values, len(x), first, last)
