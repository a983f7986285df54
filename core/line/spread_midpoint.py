"""The law of the midpoint between two neighbouring values, when locations have spreads.

For p ≤ q, let H(p, q) be the probability that the lower value is at most p and the upper one is
above q. That happens if t + 1 points are at most p and all others above q, so H is one coefficient
of the product of the factors (F(p)·z + 1 - F(q)). The density of the pair is -∂²H/∂p∂q.

The line is cut into sites: atoms, and stretches in which every point is smooth. On each pair of
sites H is a polynomial, which `pieces` turns into its share of the law of p/2 + q/2.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from ..arrays import Floats, Ints
from ..compiled import kernel
from ..errors import TooLargeError
from ..law import NODES, Law
from .pieces import Pieces
from .quadrature import quantile_law
from .ranked import Ranked
from .spreads import Spreads

#: Limits on the total importance (n, without any), the locations, and the pairs of sites.
MAX_TOTAL, MAX_LOCATIONS, MAX_PAIRS = 2_000, 5_000, 200_000

#: Pairs of sites that are less likely than this are left out.
_NEGLIGIBLE = 1e-18

#: A pair is split until the last Legendre coefficients of H are below this.
_ERROR = 1e-11

#: At first, a stretch is expected to hold at most this many points.
_POINTS_PER_SITE = 3

_NODES_PER_STRETCH = 16


@dataclass(frozen=True)
class Site:
    """An atom or an open stretch, with each point's probability below and above its nodes.

    The nodes include both ends. An atom has two: just before it, and just after.
    """

    low: float
    high: float
    below: Floats
    above: Floats

    @classmethod
    def of(cls, spreads: Spreads, low: float, high: float) -> "Site":
        """The site from `low` to `high`."""
        everyone = np.arange(len(spreads.importance))
        nodes = _rule(2 if low == high else _NODES_PER_STRETCH)[0]
        below, above, rate = spreads.chances(everyone, low, high, nodes)
        if low == high:
            below[:, 1] += rate[:, 1]
            above[:, 0] += rate[:, 0]
        return cls(low, high, below, above)

    @property
    def masses(self) -> Floats:
        """The probability of each point to fall here."""
        return np.maximum(
            self.below[:, -1] - self.below[:, 0], self.above[:, 0] - self.above[:, -1]
        )

    def halves(self, spreads: Spreads) -> list["Site"]:
        """Its two halves, or itself alone if floats cannot split it."""
        middle = self.low + (self.high - self.low) / 2
        if not self.low < middle < self.high:
            return [self]
        return [Site.of(spreads, self.low, middle), Site.of(spreads, middle, self.high)]


@dataclass(frozen=True)
class Sites:
    """The sites from left to right. Site j pairs up with those from itself to ``stops[j]``."""

    spreads: Spreads
    sites: list[Site]
    stops: Ints

    @classmethod
    def of(cls, ranked: Ranked) -> "Sites":
        """Raises `TooLargeError` if there are too many."""
        if ranked.total <= MAX_TOTAL and len(ranked.points.locations) <= MAX_LOCATIONS:
            spreads = Spreads.of(ranked)
            low, high = spreads.span(ranked)
            ends = [(low, low), *_stretches(spreads, ranked.t, low, high), (high, high)]
            sites = [Site.of(spreads, *pair) for pair in dict.fromkeys(ends)]
            sites = [site for site in sites if site.masses.any()]
            found = cls(spreads, sites, _stops(np.array([site.masses for site in sites])))
            if found.size <= MAX_PAIRS:
                return found
        raise TooLargeError(
            "There are too many points for the exact midpoint of error bars or intervals. "
            'Use the tie rule "lower" or the method "sampled".'
        )

    @property
    def size(self) -> int:
        """The number of pairs."""
        return int((self.stops - np.arange(len(self.stops))).sum())


def _stops(masses: Floats) -> Ints:
    """Where the upper value has come for certain, from the lower one's site and `Site.masses`."""
    # No point falls where w are expected with probability at most exp(-w).
    running = np.cumsum(masses.sum(axis=1))
    stops = np.searchsorted(running, running + 2 - math.log(_NEGLIGIBLE)) + 1
    # Nor can the two values lie on either side of all of one point's sites.
    present = masses[:, masses.sum(axis=0) > 1 - 1e-13] > 0
    first, stop = present.argmax(axis=0), len(masses) - present[::-1].argmax(axis=0)
    np.minimum.at(stops, first[first > 0] - 1, stop[first > 0])
    return np.minimum.accumulate(stops.clip(max=len(masses))[::-1])[::-1]


def _stretches(spreads: Spreads, t: int, low: float, high: float) -> Iterator[tuple[float, float]]:
    """The ends of the sites strictly between `low` and `high` that either value can fall in."""
    survey = spreads.survey(np.arange(len(spreads.importance)), low, high)
    if survey.most <= t or survey.least > t + 1:
        return
    middle = survey.split(low, high)
    is_fine = survey.smooth.all() and survey.rise <= _POINTS_PER_SITE * spreads.importance.max()
    if is_fine or not low < middle < high:
        yield low, high
    else:
        yield from _stretches(spreads, t, low, middle)
        yield middle, middle
        yield from _stretches(spreads, t, middle, high)


def midpoint_law(ranked: Ranked, sites: Sites, progress: Callable[[int, int], object]) -> Law:
    """The law of the point halfway from the value with ``ranked.t`` before it to the next."""
    lower = quantile_law(ranked._replace(is_midpoint=False), lambda done, total: None)
    pairs = _Pairs(sites.spreads, ranked.t, lower, Pieces())
    for index, (site, stop) in enumerate(zip(sites.sites, sites.stops, strict=True)):
        progress(index, len(sites.sites))
        pairs.add(site, site)
        for later in sites.sites[index + 1 : stop]:
            if not pairs.add(site, later):
                break
    return pairs.pieces.law()


@dataclass(frozen=True)
class _Pairs:
    """Adds pairs of sites to `pieces`. `lower` is the law of the lower value."""

    spreads: Spreads
    t: int
    lower: Law
    pieces: Pieces

    def add(self, p: Site, q: Site) -> bool:
        """Add the lower value in `p` with the upper one in `q`. False if that is negligible."""
        importance = self.spreads.importance
        terms = np.zeros((self.t + 2, p.below.shape[1] * q.above.shape[1]))
        _multiply(p.below, q.above, importance, terms)
        h = terms[-1].reshape(p.below.shape[1], -1)
        (_, p_series, p_slope), (_, q_series, q_slope) = _rule(h.shape[0]), _rule(h.shape[1])
        series = p_series.T @ h @ q_series

        rough_p, rough_q = np.abs(series[-2:]).max() > _ERROR, np.abs(series[:, -2:]).max() > _ERROR
        firsts = p.halves(self.spreads) if rough_p or (rough_q and p is q) else [p]
        seconds = firsts if p is q else q.halves(self.spreads) if rough_q else [q]
        if len(firsts) + len(seconds) > 2:
            for index, first in enumerate(firsts):
                for second in seconds[index if p is q else 0 :]:
                    self.add(first, second)
            return True

        if p is q and importance[p.masses > 0].sum() > 1:
            self._add_equal_values(p, h, p_slope, q_series)
        if h.max() < _NEGLIGIBLE:
            return False
        is_atom = p.low == p.high
        density = -p_slope.T @ h @ q_slope
        # One point cannot give both values, and a density that is all rounding is left out.
        if not (p is q and is_atom) and 4 * density[0, 0] > 1e-14 * h.max():
            halved = (p.low / 2, p.high / 2), (q.low / 2, q.high / 2)
            self.pieces.add_rectangle(*halved, density, triangle=p is q)
        return True

    def _add_equal_values(self, site: Site, h: Floats, slope: Floats, to_series: Floats) -> None:
        """Add the cases in which both values are the same: tied atoms, or copies of one point.

        They are what is left of the lower value's law without the cases of a greater upper value.
        """
        if site.low == site.high:
            at = np.array([site.low])
            lower = float((self.lower.cdf(at) - self.lower.below(at))[0])
            if lower - (h[1, 1] - h[0, 1]) > _ERROR:
                self.pieces.add_atom(site.low, lower - (h[1, 1] - h[0, 1]))
        elif self.spreads.importance[site.masses > 0].max() > 1:
            half = (site.high - site.low) / 2
            lower_density = half * self.lower.density(site.low + half * (NODES + 1))
            apart = legendre.legval2d(NODES, NODES, slope.T @ h @ to_series)
            self.pieces.add_piece(site.low, site.high, lower_density - apart)


@cache
def _rule(count: int) -> tuple[Floats, Floats, Floats]:
    """Chebyshev's nodes with both ends, and what turns values there into two Legendre series.

    The first is that of the function, and the second that of its derivative.
    """
    nodes = -np.cos(np.linspace(0, np.pi, count))
    to_series = np.asarray(np.linalg.inv(legendre.legvander(nodes, count - 1)).T)
    return nodes, to_series, legendre.legder(to_series, axis=1).astype(float)


@kernel
def _multiply(below: Floats, above: Floats, importance: Ints, terms: Floats) -> None:
    """Fill the last row of `terms` with H, with a column for each pair of a p node and a q node.

    Row j is the coefficient of z^j. Only rows that can still reach the last one are kept up.
    """
    target, pairs = len(terms) - 1, terms.shape[1]
    moves, stays = np.empty(pairs), np.empty(pairs)
    low = high = 0
    remaining = importance.sum()
    for pair in range(pairs):
        terms[0, pair] = 1.0
    for point in range(len(importance)):
        for i in range(below.shape[1]):
            for j in range(above.shape[1]):
                moves[i * above.shape[1] + j] = below[point, i]
                stays[i * above.shape[1] + j] = above[point, j]
        step = importance[point]
        remaining -= step
        high = min(high + step * (below[point, -1] > 0), target)
        floor = max(low + step * (above[point, 0] == 0), target - remaining)
        for power in range(high, floor - 1, -1):
            row = terms[power]
            if power - step >= low:
                source = terms[power - step]
                for pair in range(pairs):
                    row[pair] = stays[pair] * row[pair] + moves[pair] * source[pair]
            else:
                for pair in range(pairs):
                    row[pair] *= stays[pair]
        low = floor
        if low > high:
            terms[target] = 0.0
            return
