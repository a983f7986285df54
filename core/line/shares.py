"""Each point's exact share of the variance of a quantile M, for plain locations.

As point i moves along the line, M moves with it just where exactly t of the others are below it.
So the slope of E[M | X_i = y] is the probability of that, and it is constant on each gap between
two neighbouring values. Adding up slope times length gives E[M | X_i] at each location of point i.

The gaps are halved as in `halving`. On the way down, a range carries the product for the points
that are constant around it. On the way up, it returns the integral of the other points' product.
Both together give the slope's integral over the range for each point that has just become constant.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from ..distribution import Distribution
from ..points import UncertainPoints
from .medians import line_values
from .others import FEW_FACTORS, ONE, Factors, without_each_at
from .polynomials import Polynomial

#: Values of M that add less than this to its probability and to its variance are left out.
_NEGLIGIBLE = 1e-18

#: Up to this many gaps are finished in one compiled call.
_FEW_GAPS = 40


def plain_shares(
    points: UncertainPoints, t: int, dist: Distribution, progress: Callable[[int, int], object]
) -> tuple[Floats, Floats]:
    """Var(E[M | X_i]) / Var(M) and P(X_i = M), where M has t before it and the law `dist`."""
    medians, unit = dist.locations[:, 0], dist.std() or 1.0
    matters = np.sqrt(dist.weights) * (1 + np.abs(medians - dist.mean()) / unit) >= _NEGLIGIBLE**0.5
    low, high = medians[matters][[0, -1]]
    kept = (low <= medians) & (medians <= high)
    edges, weights = medians[kept], dist.weights[kept]
    stretches = _Stretches.of(points, edges)

    trim = _NEGLIGIBLE * min(1e-4, dist.weights[matters].min() / _NEGLIGIBLE * 1e-4)
    rises, first_slopes, last_slopes = np.zeros((3, len(stretches.keys)))
    halving = _Halving(
        stretches,
        np.diff(edges) / unit,
        t + 1 - points.n,
        trim,
        progress,
        rises,
        first_slopes,
        last_slopes,
    )
    if len(edges) > 1:
        halving.descend(0, len(edges) - 1, np.arange(points.n), ONE)

    # Knowing that X_i = x adds the cases in which M was on the other side of x for want of it.
    owners, slots = np.divmod(stretches.keys, stretches.base)
    at_edge = np.flatnonzero((slots > 0) & (slots <= len(edges)))
    given = weights[slots[at_edge] - 1] + stretches.after[at_edge] * first_slopes[at_edge]
    given += stretches.before[at_edge - 1] * last_slopes[at_edge - 1]
    at_median = np.bincount(owners[at_edge], stretches.weights[at_edge] * given, points.n)

    shares = np.zeros(points.n)
    _add_variances(owners, stretches.before, stretches.after, rises, shares)
    return shares, at_median.astype(float)


@dataclass(frozen=True)
class _Stretches:
    """The stretches of the line on which a point's CDF is constant, point after point.

    A stretch starts at a slot: 0 is before all edges, j + 1 is edge j, and the last is past them.
    Its key is ``owner * base + slot``. `weights` is the probability of that slot, and `before` and
    `after` that of falling on either side of the stretch.
    """

    keys: Ints
    base: int
    weights: Floats
    before: Floats
    after: Floats

    @classmethod
    def of(cls, points: UncertainPoints, edges: Floats) -> "_Stretches":
        values, base = line_values(points), len(edges) + 2
        slots = np.searchsorted(edges, values, side="right") + (values > edges[-1])
        every = np.append(points.owners * base + slots, np.arange(points.n) * base)
        keys, back = np.unique(every, return_inverse=True)
        weights = np.bincount(back[: len(values)], points.weights, len(keys)).astype(float)
        before, after = np.empty((2, len(keys)))
        _add_up_sides(keys // base, weights, before, after)
        return cls(keys, base, weights, before, after)

    def at(self, members: Ints, gaps: Ints | int) -> Ints:
        """The stretch of each point that holds the gap, which follows the edge of its number."""
        return np.searchsorted(self.keys, members * self.base + gaps + 1, side="right") - 1


@dataclass(frozen=True)
class _Halving:
    """Fills in, per stretch, the integral of the slope, and the slope in its first and last gap."""

    stretches: _Stretches
    lengths: Floats
    power: int
    trim: float
    progress: Callable[[int, int], object]
    rises: Floats
    first_slopes: Floats
    last_slopes: Floats

    def descend(self, start: int, stop: int, members: Ints, outer: Polynomial) -> Polynomial:
        """Work on the gaps ``start:stop``, and return the integral of the members' product."""
        own = self.stretches.at(members, start - 1)
        constant = own == self.stretches.at(members, stop)
        own, members = own[constant], members[~constant]
        before, after = self.stretches.before[own], self.stretches.after[own]
        undecided = (before > 0) & (after > 0)
        shift = Polynomial(-int(np.count_nonzero(before == 0)), ONE.coefficients)
        joining = Factors.of(before[undecided], after[undecided], self.trim)
        outer = outer.times(shift, self.trim)
        within = outer.times(joining.product, self.trim)
        within = within.between(self.power, self.power + len(members))

        if stop - start == 1 or (stop - start <= _FEW_GAPS and len(members) <= FEW_FACTORS):
            self.progress(start, len(self.lengths))
            inner = self._finish(start, stop, members, within)
        else:
            middle = (start + stop) // 2
            inner = self.descend(start, middle, members, within)
            inner = _sum(inner, self.descend(middle, stop, members, within))
        self.rises[own[undecided]] += joining.without_each(outer.times(inner, 0), self.power)
        return inner.times(joining.product, 0).times(shift, 0)

    def _finish(self, start: int, stop: int, members: Ints, outer: Polynomial) -> Polynomial:
        gaps = np.arange(start, stop)[:, None]
        own, lengths = self.stretches.at(members, gaps), self.lengths[start:stop]
        before, after = self.stretches.before[own], self.stretches.after[own]
        if len(members) <= FEW_FACTORS:
            slopes, products = without_each_at(before, after, outer, self.power)
            inner = Polynomial(-len(members), (lengths @ products)[::-1])
        else:  # One gap, beside a value that many points share.
            factors = Factors.of(before[0], after[0], self.trim)
            slopes = factors.without_each(outer, self.power)[None]
            inner = Polynomial(factors.product.lowest, lengths[0] * factors.product.coefficients)
        np.add.at(self.rises, own, slopes * lengths[:, None])
        for beside, found in ((-1, self.first_slopes), (1, self.last_slopes)):
            is_end = own != self.stretches.at(members, gaps + beside)
            found[own[is_end]] = slopes[is_end]
        return inner


def _sum(first: Polynomial, second: Polynomial) -> Polynomial:
    lowest = min(first.lowest, second.lowest)
    terms = np.zeros(max(part.lowest + len(part.coefficients) for part in (first, second)) - lowest)
    for part in (first, second):
        terms[part.lowest - lowest :][: len(part.coefficients)] += part.coefficients
    return Polynomial(lowest, terms)


@kernel
def _add_up_sides(owners: Ints, weights: Floats, before: Floats, after: Floats) -> None:
    """Each point's weight up to and including each of its slots, and past it."""
    count = len(owners)
    for here in range(count):
        same = here > 0 and owners[here - 1] == owners[here]
        before[here] = weights[here] + (before[here - 1] if same else 0.0)
    for here in range(count - 1, -1, -1):
        same = here + 1 < count and owners[here + 1] == owners[here]
        after[here] = after[here + 1] + weights[here + 1] if same else 0.0


@kernel
def _add_variances(
    owners: Ints, before: Floats, after: Floats, rises: Floats, variances: Floats
) -> None:
    """E[M | X_i] is the sum of the rises of the stretches that X_i has passed.

    The events of passing two of them have the covariance before(first)·after(second), so the
    variance needs no subtraction.
    """
    earlier = 0.0
    for here in range(len(owners)):
        if here > 0 and owners[here - 1] != owners[here]:
            earlier = 0.0
        own = rises[here] * before[here]
        variances[owners[here]] += rises[here] * after[here] * (own + 2 * earlier)
        earlier += own
