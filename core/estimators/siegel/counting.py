"""For every point at once, count its slopes below and above a trial slope, in O(n log n).

The slope between two points is above s when x and the residual y - s·x change in the same
direction. So one sweep in order of residual, which keeps a tally of the x passed so far, counts for
all points. Floats blur this only where two residuals are equal or nearly so. Such a pair is
"close": the sweep leaves it out, and its slope is divided out as in the definition if needed.
"""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...compiled import INNER, LEAN, kernel
from .ordering import add_at, new_tally, sorting_order, total_before
from .selection import residual_bounds

#: Whole numbers below this are floats, and so are their differences.
_WHOLE = 2.0**52


class Sites(NamedTuple):
    """The distinct points, by ascending x. Points of equal x share a `column`, numbered from 0."""

    x: Floats
    y: Floats
    copies: Ints
    column: Ints


class Residuals(NamedTuple):
    """Sites by the lower bound of their residual. `site` has each one's number among the `Sites`.

    `reach` is the running maximum of `high`, which shows where a group of close sites ends.
    """

    site: Ints
    x: Floats
    y: Floats
    copies: Ints
    low: Floats
    high: Floats
    reach: Floats


@kernel(**INNER)
def by_residual(sites: Sites, centre: tuple[float, float], slope: float) -> Residuals:
    """Sort the sites. Coordinates are taken from `centre`, so that a shift costs no precision."""
    m = len(sites.x)
    lows, highs = np.empty(m), np.empty(m)
    for i in range(m):
        low, high = residual_bounds(sites.x[i] - centre[0], sites.y[i] - centre[1], slope)
        lows[i], highs[i] = (low, high) if np.isfinite(high - low) else (-np.inf, np.inf)
    order, floats = sorting_order(lows), np.empty((5, m))
    rows = Residuals(
        order, floats[0], floats[1], np.empty(m, np.int64), floats[2], floats[3], floats[4]
    )
    reach = -np.inf
    for place in range(m):
        i = order[place]
        reach = max(reach, highs[i])
        rows.x[place], rows.y[place], rows.copies[place] = sites.x[i], sites.y[i], sites.copies[i]
        rows.low[place], rows.high[place], rows.reach[place] = lows[i], highs[i], reach
    return rows


@kernel(**INNER)
def count_far_pairs(sites: Sites, rows: Residuals, asked: Bools, below: Ints, above: Ints) -> None:
    """For each site that is `asked`, add its slopes to the points that are not close to it.

    Going up through the residuals, the points passed are lower: one on the left makes a slope
    above the trial slope, and one on the right a slope below it. Going down, it is the reverse.
    """
    m, by_high = len(rows.site), sorting_order(rows.high)
    site, copies, low, high = rows.site, rows.copies, rows.low, rows.high
    columns, wanted = np.empty(m, np.int64), np.empty(m, np.bool_)
    for place in range(m):
        columns[place], wanted[place] = sites.column[site[place]], asked[site[place]]
    for upwards in (True, False):
        tally = new_tally(sites.column[-1] + 1)
        passed = total = 0
        for step in range(m):
            here = step if upwards else by_high[m - 1 - step]
            if not wanted[here]:
                continue
            while True:  # It ends at `here` at the latest, which is close to itself.
                other = by_high[passed] if upwards else m - 1 - passed
                lower, higher = (other, here) if upwards else (here, other)
                if high[lower] >= low[higher]:
                    break
                add_at(tally, columns[other], copies[other])
                passed, total = passed + 1, total + copies[other]
            left = total_before(tally, columns[here])
            right = total - left - tally[0, columns[here]]
            above[site[here]] += left if upwards else right
            below[site[here]] += right if upwards else left


@kernel(**LEAN)
def end_of_group(rows: Residuals, start: int) -> int:
    """Where the group that begins at `start` stops. No site is close to one of another group."""
    stop = start + 1
    while stop < len(rows.low) and rows.low[stop] <= rows.reach[stop - 1]:
        stop += 1
    return stop


@kernel(**LEAN)
def count_close_pairs(
    rows: Residuals, place: int, start: int, stop: int, slope: float
) -> tuple[int, int]:
    """Divide out the slopes from the site at `place` to the close ones from `start` to `stop`."""
    x0, y0, low0, high0 = rows.x[place], rows.y[place], rows.low[place], rows.high[place]
    x, y, copies = rows.x[start:stop], rows.y[start:stop], rows.copies[start:stop]
    low, high = rows.low[start:stop], rows.high[start:stop]
    below = above = 0
    for j in range(len(x)):
        pair = (y[j] - y0) / (x[j] - x0)
        weight = copies[j] * ((x[j] != x0) & (high[j] >= low0) & (low[j] <= high0))
        below += weight * (pair < slope)
        above += weight * (pair > slope)
    return below, above


@kernel(**LEAN)
def common_slope(x: Floats, y: Floats) -> float:
    """The one slope that floats give for every pair of these points, or NaN if that is not sure.

    Rounded data puts thousands of points on one line, and this spares dividing all their pairs. It
    is sure in three cases: the line is level; it is y = ±2^k·x, where rise and run round alike; or
    the coordinates are whole numbers or sixteenths, so that rise and run are not rounded at all.
    """
    other = 0
    for j in range(len(x)):
        other = j if x[j] != x[0] else other
    run, rise = x[other] - x[0], y[other] - y[0]
    slope = rise / run
    level, doubling, whole = True, abs(math.frexp(slope)[0]) == 0.5, True
    for j in range(len(x)):
        level &= y[j] == y[0]
        doubling &= y[j] == slope * x[j] and y[j] / slope == x[j]
        cross = (y[j] - y[0]) * run
        whole &= _in_sixteenths(x[j]) and _in_sixteenths(y[j])
        whole &= cross == (x[j] - x[0]) * rise and 256 * abs(cross) < _WHOLE
    return slope if level or doubling or whole else np.nan


@kernel(**INNER)
def _in_sixteenths(value: float) -> bool:
    return bool(16 * value == np.floor(16 * value) and 16 * abs(value) < _WHOLE)
