"""How likely each point is to fall below or above a place, when locations have a spread."""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..compiled import INNER, kernel
from .medians import line_values
from .ranked import Ranked

#: Probabilities below this are left out of products. It is that of 10 standard deviations.
NEGLIGIBLE, _REACH = 1e-23, 10.0

#: A normal CDF is as good as a polynomial over this many standard deviations.
_SMOOTH_SIGMAS = 5.0

#: A spread of fewer floats than this cannot be told from none.
_LEAST_SPACINGS = 2

#: Columns of the table of locations. Plain locations have low == high, and uniform ones sigma 0.
_CENTRE, _SIGMA, _LOW, _HIGH, _WEIGHT = range(5)


class Survey(NamedTuple):
    """What some points do within a range.

    Attributes
    ----------
    smooth
        For each point, whether its CDF is as good as a polynomial there.
    cuts
        The places inside where one of the others jumps or bends.
    least, most
        Their importance at or below any place in the range lies between these, but for a
        negligible probability.
    rise, deviation
        How much the smooth points' expected importance below a place grows over the range, and
        its standard deviation.
    """

    smooth: Bools
    cuts: Floats
    least: int
    most: int
    rise: float
    deviation: float

    def split(self, low: float, high: float) -> float:
        """Where to split the range: at its middle cut, or else halfway."""
        if len(self.cuts) == 0:
            return low + (high - low) / 2
        return float(np.partition(self.cuts, len(self.cuts) // 2)[len(self.cuts) // 2])


class Spreads(NamedTuple):
    """The locations as a table that the kernels read. `members` are always indices of points."""

    table: Floats
    offsets: Ints
    importance: Ints

    @classmethod
    def of(cls, ranked: Ranked) -> "Spreads":
        """The table for these points."""
        points = ranked.points
        centres = line_values(points)
        least = _LEAST_SPACINGS * np.spacing(np.abs(centres))
        sigmas, halves = (
            np.zeros(len(centres)) if given is None else given[:, 0] * (given[:, 0] >= least)
            for given in (points.sigmas, points.half_widths)
        )
        reach = _REACH * sigmas + halves
        table = np.column_stack((centres, sigmas, centres - reach, centres + reach, points.weights))
        return cls(table, np.array(points.offsets), ranked.importance)

    @property
    def ends(self) -> tuple[Floats, Floats]:
        """Where each location's spread starts and stops."""
        return self.table[:, _LOW], self.table[:, _HIGH]

    def span(self, ranked: Ranked) -> tuple[float, float]:
        """The range that the quantile, or both values of a midpoint, cannot leave."""
        (lows, highs), starts = self.ends, self.offsets[:-1]
        return (
            ranked.value_in(np.minimum.reduceat(lows, starts)),
            ranked.value_in(np.maximum.reduceat(highs, starts), ranked.is_midpoint),
        )

    def chances(self, members: Ints, low: float, high: float, nodes: Floats) -> Floats:
        """Shape (3, members, nodes): the probability below and above each node, and the rate.

        The nodes lie in [-1, 1], which stands for the open range from `low` to `high`, and the rate
        is the density on that scale. If ``low == high``, it is the probability of that very value.
        """
        chances = np.zeros((3, len(members), len(nodes)))
        _add_chances(self.table, self.offsets, members, low, high, nodes, chances)
        return chances

    def survey(self, members: Ints, low: float, high: float) -> Survey:
        """What these points do between `low` and `high`."""
        smooth, cuts = np.empty(len(members), np.bool_), np.empty(2 * len(self.table))
        at_ends = self.chances(members, low, high, _ENDS)
        count = _find_cuts(self.table, self.offsets, members, low, high, smooth, cuts)
        least, most, rise, deviation = _tally(at_ends, self.importance[members], smooth)
        return Survey(smooth, cuts[:count].copy(), least, most, rise, deviation)


_ENDS = np.array([-1.0, 1.0])


@kernel
def _add_chances(
    table: Floats,
    offsets: Ints,
    members: Ints,
    low: float,
    high: float,
    nodes: Floats,
    chances: Floats,
) -> None:
    """See `Spreads.chances`. Nodes are measured from `low`, so no digit is lost far from 0."""
    half = (high - low) / 2
    for member in range(len(members)):
        for row in range(offsets[members[member]], offsets[members[member] + 1]):
            sigma, weight = table[row, _SIGMA], table[row, _WEIGHT]
            start, stop = table[row, _LOW], table[row, _HIGH]
            for node in range(len(nodes)):
                along = (1 + nodes[node]) * half
                if start == stop == low == high:
                    below, above, rate = 0.0, 0.0, 1.0
                elif stop <= low:
                    below, above, rate = 1.0, 0.0, 0.0
                elif start >= high:
                    below, above, rate = 0.0, 1.0, 0.0
                elif start == stop:
                    below, above, rate = 1.0 * (nodes[node] > 0), 1.0 * (nodes[node] <= 0), 0.0
                elif sigma > 0:
                    z = (low - table[row, _CENTRE] + along) / sigma
                    tail = math.erfc(abs(z) / math.sqrt(2)) / 2
                    below, above = (tail, 1 - tail) if z < 0 else (1 - tail, tail)
                    rate = math.exp(-z * z / 2) / math.sqrt(2 * math.pi) * (half / sigma)
                else:
                    short_of_high = (1 - nodes[node]) * half
                    below = min(max((low - start + along) / (stop - start), 0.0), 1.0)
                    above = min(max((stop - high + short_of_high) / (stop - start), 0.0), 1.0)
                    rate = half / (stop - start)
                chances[0, member, node] += weight * below
                chances[1, member, node] += weight * above
                chances[2, member, node] += weight * rate


@kernel
def _find_cuts(
    table: Floats,
    offsets: Ints,
    members: Ints,
    low: float,
    high: float,
    smooth: Bools,
    cuts: Floats,
) -> int:
    """Fill in `Survey.smooth` and `Survey.cuts`, and return the number of cuts."""
    count = 0
    for member in range(len(members)):
        smooth[member] = True
        for row in range(offsets[members[member]], offsets[members[member] + 1]):
            sigma, start, stop = table[row, _SIGMA], table[row, _LOW], table[row, _HIGH]
            if stop <= low or start >= high or high - low <= _SMOOTH_SIGMAS * sigma:
                continue
            if sigma > 0 and stop - start > (high - low) / 2:
                smooth[member] = False  # A few halvings will make it smooth.
                continue
            for end in (start, stop):
                if low < end < high:
                    smooth[member], cuts[count] = False, end
                    count += 1
    return count


@kernel
def _tally(at_ends: Floats, importance: Ints, smooth: Bools) -> tuple[int, int, float, float]:
    """The last four fields of a `Survey`, from the chances at both ends of the range."""
    sure = possible = largest = 0
    mean_low = mean_high = variance_low = variance_high = rise = variance = 0.0
    for member in range(len(importance)):
        m = importance[member]
        first, last = at_ends[0, member, 0], at_ends[0, member, 1]
        at_low, at_high = (
            m * m * first * at_ends[1, member, 0],
            m * m * last * at_ends[1, member, 1],
        )
        sure, possible = sure + m * (at_ends[1, member, 0] == 0), possible + m * (last > 0)
        mean_low, variance_low = mean_low + m * first, variance_low + at_low
        mean_high, variance_high = mean_high + m * last, variance_high + at_high
        largest = max(largest, m)
        if smooth[member]:
            rise, variance = rise + m * (last - first), variance + (at_low + at_high) / 2
    least = max(sure, math.floor(mean_low - _margin(variance_low, largest)))
    most = min(possible, math.ceil(mean_high + _margin(variance_high, largest)))
    return least, most, rise, math.sqrt(variance)


@kernel(**INNER)
def _margin(variance: float, largest: int) -> float:
    """A sum of independent terms strays further only negligibly often (Bernstein's inequality)."""
    exponent = -math.log(NEGLIGIBLE)
    third = largest * exponent / 3
    return third + math.sqrt(third * third + 2 * exponent * variance)
