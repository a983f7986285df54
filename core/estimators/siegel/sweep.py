"""The Siegel line of many points, in near-linear time and bit for bit that of the definition.

It is the quickselect of `repeated_median.py`, with each round's counts taken by sorting: see
`counting.py`. Equal points are counted once, as a site with a number of copies. Counting slopes
through the order of residuals is the idea of Matoušek, Mount and Netanyahu, "Efficient randomized
algorithms for the repeated median line estimator", Algorithmica 20, 1998.
"""

import numpy as np

from ...arrays import Bools, Floats, Ints
from ...compiled import INNER, kernel
from .counting import (
    Sites,
    by_residual,
    common_slope,
    count_close_pairs,
    count_far_pairs,
    end_of_group,
)
from .ordering import sorting_order
from .repeated_median import bound_residuals, count_surely, rough_rows
from .selection import (
    between,
    count_exactly,
    intercept_of,
    median_slope,
    middle_ranks,
    narrow,
    place_of_rank,
    scrambled,
    side_of_median,
    varies,
)

#: Comparing this many sites with every point takes about as long as one sweep.
_FEW_SITES = 500

#: Later pivots ignore the hints, which could otherwise mislead for n rounds.
_HINTED_ROUNDS = 12

#: Leads are whole numbers, so the hints are unsure by up to this many ranks.
_SLACK = 30


@kernel
def fit_by_sweeps(batch: Floats, tie: int, lines: Floats) -> None:
    """Fill `lines` with the Siegel line of each traversal: NaN if undefined, inf if it overflows.

    A traversal takes O(n) memory, and a few rounds of O(n log n) time. Points that lie on the
    Siegel line up to rounding, and not exactly, cost the square of their number.
    """
    values = np.empty(batch.shape[2])
    for row in range(len(batch)):
        x, y = batch[row, 0], batch[row, 1]
        slope = _repeated_median(x, y, tie, values) if varies(x) else np.nan
        lines[row, 0], lines[row, 1] = slope, intercept_of(x, y, slope, tie, values)


@kernel(**INNER)
def _repeated_median(x: Floats, y: Floats, tie: int, values: Floats) -> float:
    """The median over the points of their median slopes. `values` is scratch space.

    `active` lists a site once per copy. A site's lead is how many more of its slopes are above the
    pivot's than below. Its median slope is where the lead passes 0, so the secant through its last
    two leads hints at how far that is.
    """
    sites, active, point, partners = _distinct(x, y)
    count, m = len(x), len(sites.x)
    centre = sites.x[active[count // 2]], intercept_of(x, y, 0.0, tie, values)
    sides, hints, leads = np.empty(count, np.int64), np.empty(count), np.zeros(m, np.int64)
    first, last = middle_ranks(count, tie)
    rounds, wanted = 0, (first, last, np.nan, np.nan)
    pivot = count - 1 - count // 20  # The slopes from an outer point vary least.
    while True:
        slope = median_slope(x, y, point[active[pivot]], tie, values)
        asked, how_many = np.zeros(m, np.bool_), 0
        for place in range(count):
            how_many += not asked[active[place]]
            asked[active[place]] = True
        if how_many * len(x) <= _FEW_SITES * m:
            below, above = _count_by_pairs(x, y, point, partners, asked, active[pivot], slope)
        else:
            below, above = _count_by_sweep(sites, partners, asked, centre, slope)

        site, side, hint = -1, 0, 0.0
        for place in range(count):
            if active[place] != site:
                site = active[place]
                counts, lead = (below[site], above[site], partners[site]), above[site] - below[site]
                side = side_of_median(x, y, point[site], slope, counts, tie, values)
                hint = lead / (abs(lead - leads[site]) + 1 if rounds else partners[site])
                leads[site] = lead
            sides[place], hints[place] = side, hint

        count, wanted = narrow(active, hints, sides, count, slope, wanted)
        if count == 0:
            return between(wanted[2], wanted[3])
        rounds += 1
        pivot = scrambled(count)
        if rounds < _HINTED_ROUNDS:
            pivot = place_of_rank(hints, count, _aim(max(wanted[0], 0), count), values)


@kernel(**INNER)
def _aim(rank: int, count: int) -> int:
    """A rank a little past the wanted one, so that the next pivot cuts off the larger side."""
    margin = min(rank, count - rank) // 20 + min(count // 100, _SLACK)
    return min(rank + margin, count // 2) if 2 * rank < count else max(rank - margin, count // 2)


@kernel(**INNER)
def _distinct(x: Floats, y: Floats) -> tuple[Sites, Ints, Ints, Ints]:
    """Merge equal points.

    Returns the sites, a list with each site once per copy, and per site one of its points and the
    number of points of another x.
    """
    n = len(x)
    by_y, sorted_x = sorting_order(y), np.empty(n)
    for place in range(n):
        sorted_x[place] = x[by_y[place]]
    by_x = sorting_order(sorted_x)

    site_x, site_y = np.empty(n), np.empty(n)
    copies, column, in_column = np.zeros(n, np.int64), np.empty(n, np.int64), np.zeros(n, np.int64)
    listed, point = np.empty(n, np.int64), np.empty(n, np.int64)
    m = columns = 0
    for place in range(n):
        i = by_y[by_x[place]]
        new_column = m == 0 or x[i] != site_x[m - 1]
        columns += new_column
        if new_column or y[i] != site_y[m - 1]:
            site_x[m], site_y[m], column[m], point[m] = x[i], y[i], columns - 1, i
            m += 1
        listed[place] = m - 1
        copies[m - 1] += 1
        in_column[columns - 1] += 1
    partners = np.empty(m, np.int64)
    for site in range(m):
        partners[site] = n - in_column[column[site]]
    return Sites(site_x[:m], site_y[:m], copies[:m], column[:m]), listed, point, partners


@kernel(**INNER)
def _count_by_pairs(
    x: Floats, y: Floats, point: Ints, partners: Ints, asked: Bools, pivot: int, slope: float
) -> tuple[Ints, Ints]:
    """As `_count_by_sweep`, in O(n) for each site that is `asked`."""
    below, above = np.zeros(len(asked), np.int64), np.zeros(len(asked), np.int64)
    rough = rough_rows(len(x))
    bound_residuals(x, y, point[pivot], slope, rough)
    for i in range(len(asked)):
        if asked[i]:
            below[i], above[i] = count_surely(rough, point[i])
            if 2 * max(below[i], above[i]) <= partners[i]:
                below[i], above[i], _ = count_exactly(x, y, point[i], slope)
    return below, above


@kernel(**INNER)
def _count_by_sweep(
    sites: Sites, partners: Ints, asked: Bools, centre: tuple[float, float], slope: float
) -> tuple[Ints, Ints]:
    """For each site that is `asked`, how many of its slopes are below `slope`, and how many above.

    Close pairs are left out where the others already make a majority, which they cannot overturn.
    """
    m = len(asked)
    below, above = np.zeros(m, np.int64), np.zeros(m, np.int64)
    rows = by_residual(sites, centre, slope)
    count_far_pairs(sites, rows, asked, below, above)
    stop = 0
    while stop < m:
        start, stop = stop, end_of_group(rows, stop)
        if stop - start == 1:
            continue
        common = common_slope(rows.x[start:stop], rows.y[start:stop])
        for place in range(start, stop):
            i = rows.site[place]
            if not asked[i] or 2 * max(below[i], above[i]) > partners[i]:
                continue
            if np.isnan(common):
                lower, higher = count_close_pairs(rows, place, start, stop, slope)
            else:
                close = partners[i] - below[i] - above[i]
                lower, higher = close * (common < slope), close * (common > slope)
            below[i] += lower
            above[i] += higher
    return below, above
