"""Each point's share of the variance of a quantile M, by quadrature, when locations have spreads.

With s the slope of E[M | X_i = y] (see `shares`) and F the CDF of point i, the variance of
E[M | X_i] is twice the integral over x < y of s(x)·F(x)·s(y)·(1 - F(y)). The panels of the law of
M suit that integral, since every point is smooth on each of them.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from ..arrays import Floats
from ..law import ORDER, Law
from .others import FEW_FACTORS, ONE, Factors, without_each_at
from .ranked import Ranked
from .spreads import NEGLIGIBLE, Spreads


def spread_shares(
    ranked: Ranked, law: Law, progress: Callable[[int, int], object]
) -> tuple[Floats, Floats]:
    """Var(E[M | X_i]) / Var(M) and P(X_i = M), where M has this `law`."""
    spreads, n, unit = Spreads.of(ranked), ranked.points.n, law.std() or 1.0
    everyone = np.arange(n)
    shares, at_median, earlier = np.zeros((3, n))
    for panel, count in enumerate(node_counts(law)):
        progress(panel, len(law.series))
        low, high = law.edges[panel : panel + 2]
        nodes, weights, integral = _rule(count)
        before, after, rate = spreads.chances(everyone, low, high, nodes).transpose(0, 2, 1)
        slopes = _slopes(before, after, ranked.t)
        at_median += weights @ (slopes * rate)
        slopes *= (high - low) / 2 / unit
        own = slopes * before
        shares += 2 * weights @ (slopes * after * (earlier + integral @ own))
        earlier += weights @ own

    for value, probability in zip(*law.atoms, strict=True):
        before, after, at = spreads.chances(everyone, value, value, np.zeros(1))[:, :, 0]
        # Knowing that X_i = x adds the cases in which M was on the other side of x for want of it.
        sides = np.stack((before, before + at)), np.stack((after + at, after))
        left, right = _slopes(*sides, ranked.t)
        at_median += at * (probability + before * left + after * right)
    return shares, at_median


def node_counts(law: Law) -> list[int]:
    """How many nodes each panel needs: more where its density takes more terms."""
    sizes = np.abs(law.series)
    terms = ((sizes > 1e-9 * sizes[:, :1]) * np.arange(1, ORDER + 1)).max(axis=1)
    return list(np.minimum(terms + 2, ORDER).tolist())


def _slopes(before: Floats, after: Floats, t: int) -> Floats:
    """The probability that t of the others are before each node, or 0 where it cannot matter."""
    can_be_before, can_be_after = before.any(axis=0), after.any(axis=0)
    undecided = np.flatnonzero(can_be_before & can_be_after)
    power = t + 1 - before.shape[1] + int(np.count_nonzero(~can_be_before))
    slopes, before, after = np.zeros(before.shape), before[:, undecided], after[:, undecided]
    if len(undecided) <= FEW_FACTORS:
        slopes[:, undecided] = without_each_at(before, after, ONE, power)[0]
    else:
        for node, row in enumerate(slopes):
            factors = Factors.of(before[node].copy(), after[node].copy(), NEGLIGIBLE)
            row[undecided] = factors.without_each(ONE, power)
    return slopes


@cache
def _rule(count: int) -> tuple[Floats, Floats, Floats]:
    """Gauss's nodes and weights, and the matrix from values there to integrals up to each."""
    nodes, weights = legendre.leggauss(count)
    to_series = np.linalg.inv(legendre.legvander(nodes, count - 1))
    integrals = legendre.legvander(nodes, count) @ legendre.legint(to_series, lbnd=-1)
    return nodes, weights, integrals.astype(float)
