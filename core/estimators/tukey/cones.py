"""Counting the points in half-planes through one place, over a cone of normals.

Turn a half-plane about a place on its edge, so that its normal goes from u to w within one
quadrant. The normals on the way are (1 - t)·u + t·w, for t from 0 to 1. A point is in the
half-plane when its height above the place, measured along the normal, is at least 0. That height
is linear in t, so the heights at both ends, `first` and `last`, tell all. If their signs differ,
the point leaves or enters the half-plane once: when the odds t / (1 - t) equal |first / last|.

Each height is raised by the point's play, so that a point on the edge counts despite rounding.
"""

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import LEAN, kernel
from .coordinates import ROUNDING
from .numerics import sort

#: A work array has this many rows of length n, and the heights are its first two.
WORK_ROWS = 6
FIRST, LAST = 0, 1
#: So few points are sorted sooner than they are tallied.
_FEW = 10
#: A height below every real one.
_SUNK = -1e300


@kernel(**LEAN)
def fill_heights(
    points: Floats,
    normal: tuple[float, float],
    place: tuple[float, float],
    blur: tuple[float, float],
    plays: float,
    out: Floats,
) -> None:
    """Each point's height above `place`, raised by `blur` and `plays` times its own rounding."""
    ux, uy = normal
    lift = abs(ux) * blur[0] + abs(uy) * blur[1]
    for i in range(len(out)):
        x, y = points[0, i], points[1, i]
        own = plays * ROUNDING * (abs(ux * x) + abs(uy * y))
        out[i] = ux * (x - place[0]) + uy * (y - place[1]) + (lift + own)


@kernel(**LEAN)
def _bucket(odds: float, buckets: int) -> int:
    return int(buckets - buckets / (1 + odds))


@kernel(**LEAN)
def _narrow(
    work: Floats, count: int, leaves: int, enters: int, enough: int
) -> tuple[int, int, int]:
    """Discard the stretches of t where the half-plane cannot be emptiest, to leave less to sort.

    The half-plane starts with `count` points, of which `leaves` leave it, and `enters` others come
    in. These events are tallied in buckets of t. Within a bucket the count is lowest if all leave
    before any enters. A bucket is of no interest if even that is above a count that really occurs,
    or is not under `enough`. Such buckets are dropped from both ends, and the three numbers are
    returned for the stretch that remains.
    """
    leaving, entering, lost, gained = work[2], work[3], work[4], work[5]
    buckets = leaves // 2
    for b in range(buckets + 1):
        lost[b] = gained[b] = 0.0
    for i in range(leaves):
        lost[_bucket(leaving[i], buckets)] += 1
    for i in range(enters):
        gained[_bucket(entering[i], buckets)] += 1
    running, bound = count + 0.0, enough - 1.0
    for b in range(buckets + 1):
        lowest = running - lost[b]
        running = lowest + gained[b]
        lost[b], bound = lowest, min(bound, running)
    low, high = 0, buckets
    while low <= high and lost[low] > bound:
        low += 1
    if low > high:
        return enough, 0, 0
    while lost[high] > bound:
        high -= 1

    leaves_kept = enters_kept = 0
    for i in range(leaves):
        b, leaving[leaves_kept] = _bucket(leaving[i], buckets), leaving[i]
        count -= b < low
        leaves_kept += (low <= b) & (b <= high)
    high += 1  # The next point to enter says how far the last gap reaches.
    while high < buckets and gained[high] == 0:
        high += 1
    for i in range(enters):
        b, entering[enters_kept] = _bucket(entering[i], buckets), entering[i]
        count += b < low
        enters_kept += (low <= b) & (b <= high)
    return count, leaves_kept, enters_kept


@kernel(**LEAN)
def emptiest(work: Floats, enough: int) -> tuple[int, float]:
    """Return the fewest points in a half-plane of the cone, and the odds t / (1 - t) of such a one.

    A count of `enough` or more only says that no half-plane holds fewer than `enough`. The normal
    turns past the odds at which points leave and enter, in order.
    """
    first, last, leaving, entering = work[FIRST], work[LAST], work[2], work[3]
    count = leaves = enters = enough - enough  # Zero, but no literal: see `plane._cut_down`.
    for i in range(len(first)):
        at_first, at_last = first[i] >= 0, last[i] >= 0
        leaving[leaves] = entering[enters] = abs(first[i] / last[i])
        count += at_first
        leaves += at_first > at_last
        enters += at_first < at_last
    if count - leaves >= enough:
        return enough, 0.0
    if leaves > _FEW:
        count, leaves, enters = _narrow(work, count, leaves, enters, enough)
    sort(leaving[:leaves])
    sort(entering[:enters])
    fewest, odds, entered = count, 0.0, 0
    for left in range(leaves):
        while entered < enters and entering[entered] <= leaving[left]:
            entered += 1
        if count + entered - left - 1 < fewest:
            fewest = count + entered - left - 1
            until = entering[entered] if entered < enters else np.inf
            odds = min((leaving[left] + until) / 2, 2 * leaving[left] + 1)
    return fewest, odds


@kernel(**LEAN)
def _highest(first: Floats, last: Floats, before: float, after: float) -> int:
    """The highest point along the normal before·u + after·w.

    Each height is lowered by its own rounding error, so a far point cannot win by that alone.
    """
    highest, top = 0, -np.inf
    for i in range(len(first)):
        early, late = before * first[i], after * last[i]
        height = early + late - ROUNDING / 4 * (abs(early) + abs(late))
        if height > top:
            highest, top = i, height
    return highest


@kernel(**LEAN)
def bridge(first: Floats, last: Floats, odds: float) -> tuple[int, int, float, float]:
    """Among the points below the place at `odds`, find the edge of their hull that faces it.

    That edge gives the deepest cut. Draw each point's height against t as a line. The edge's
    normal is the t at which the topmost line is lowest, where a falling and a rising line cross.
    So keep one line of each kind, and look at their crossing. If another line is higher there, it
    replaces the one of its kind.

    Returns the edge's two points, and the weights 1 - t and t. Overwrites the heights.
    """
    for i in range(len(first)):
        below = first[i] + odds * last[i] < 0
        first[i], last[i] = (first[i], last[i]) if below else (_SUNK, _SUNK)
    falling, rising = _highest(first, last, 1.0, 0.0), _highest(first, last, 0.0, 1.0)
    if first[falling] < 0 or last[rising] < 0:  # Lowest at an end, through rounding alone.
        return falling, rising, 1 / (1 + odds), odds / (1 + odds)
    before = after = 0.5
    for _ in range(len(first)):
        before = max(last[rising] - last[falling], 1e-300)
        after = max(first[falling] - first[rising], 1e-300)
        before, after = before / (before + after), after / (before + after)
        highest = _highest(first, last, before, after)
        if highest == falling or highest == rising:  # noqa: SIM109
            break
        if first[highest] > last[highest]:
            falling = highest
        else:
            rising = highest
    return falling, rising, before, after


@kernel(**LEAN)
def depth_at(
    points: Floats, place: tuple[float, float], blur: tuple[float, float], work: Floats
) -> int:
    """The depth of one place: the fewest points over the four quadrants of normals."""
    ux, uy, depth = 1.0, 0.0, len(points[0])
    for _ in range(4):
        fill_heights(points, (ux, uy), place, blur, 4.0, work[FIRST])
        ux, uy = -uy, ux
        fill_heights(points, (ux, uy), place, blur, 4.0, work[LAST])
        depth = min(depth, emptiest(work, depth)[0])
    return depth


@kernel
def depths(points: Floats, places: Floats, blurs: Floats) -> Ints:
    """The depth of each row of `places`, each in O(n log n) or less."""
    work, out = np.empty((WORK_ROWS, points.shape[1])), np.empty(len(places), np.int64)
    for row in range(len(places)):
        place, blur = (places[row, 0], places[row, 1]), (blurs[row, 0], blurs[row, 1])
        out[row] = depth_at(points, place, blur, work)
    return out
