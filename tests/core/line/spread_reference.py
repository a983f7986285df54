"""Slow, plain versions of the mathematics of spreads, and the inputs to compare them on."""

from itertools import pairwise

import numpy as np
from scipy.special import ndtr

from core import UncertainPoints

#: Published results of two key comparisons: CCQM-K25, and the BIPM's of cobalt-60.
PCB_28 = UncertainPoints.from_errors(
    [34.30, 32.90, 34.53, 32.42, 31.90, 35.80], [1.03, 0.69, 0.83, 0.29, 0.40, 0.38]
)
COBALT_60 = UncertainPoints.from_errors(
    7000 + np.array([77, 65, 56, 47, 51, 60, 90, 53, 37, 99, 57, 98, 50, 40, 50, 39, 101, 83, 57]),
    [8, 26, 10, 22, 18, 4, 11, 21, 8, 46, 16, 16, 15, 40, 8, 17, 24, 14, 17],
)


def mixed(seed, n, *, scales=(0.3, 1, 2), most=3, important=False):
    """Atoms, normal and uniform spreads on a few shared centres, so that much is tied."""
    rng = np.random.default_rng(seed)
    counts = rng.integers(1, most + 1, n)
    kinds, widths = rng.integers(3, size=counts.sum()), rng.choice(scales, counts.sum())
    kinds[0] = 1 + seed % 2
    return UncertainPoints.from_flat(
        rng.integers(-2, 3, counts.sum()) / 2,
        counts,
        rng.uniform(0.1, 1, counts.sum()),
        sigmas=widths * (kinds == 1),
        half_widths=widths * (kinds == 2),
        importance=rng.integers(1, 4, n) if important else None,
    )


def parts(points):
    zeros = np.zeros(len(points.locations))
    spreads = (zeros if it is None else it[:, 0] for it in (points.sigmas, points.half_widths))
    return points.locations[:, 0], *spreads


def importance_of(points):
    return np.ones(points.n, int) if points.importance is None else points.importance.astype(int)


def cdfs(points, x):
    """Each point's CDF at each x, shape (n, len(x))."""
    centres, sigmas, halves = (column[:, None] for column in parts(points))
    with np.errstate(all="ignore"):
        normal, uniform = (
            ndtr((x - centres) / sigmas),
            ((x - centres) / halves / 2 + 0.5).clip(0, 1),
        )
    each = np.where(sigmas > 0, normal, np.where(halves > 0, uniform, x >= centres))
    return np.add.reduceat(each * points.weights[:, None], points.offsets[:-1])


def counts_of(below, above, importance):
    """The coefficients of the product of (below·z^m + above), with a column per place."""
    counts = np.zeros((importance.sum() + 1, below.shape[1]))
    counts[0] = 1
    for move, stay, m in zip(below, above, importance, strict=True):
        counts = counts * stay + np.roll(counts, m, axis=0) * move
    return counts


def rank_cdf(points, t, x):
    below = cdfs(points, np.asarray(x))
    return counts_of(below, 1 - below, importance_of(points))[t + 1 :].sum(axis=0)


def breaks(points):
    centres, sigmas, halves = parts(points)
    return np.unique(
        [centres + step * sigmas + np.sign(step) * halves for step in range(-9, 10, 1)]
    )


def gauss_rule(edges, order=20):
    nodes, weights = np.polynomial.legendre.leggauss(order)
    middles, halves = (edges[1:] + edges[:-1])[:, None] / 2, np.diff(edges)[:, None] / 2
    return (middles + halves * nodes).ravel(), (halves * weights).ravel()


def midpoint_cdf(points, t, y):
    """P(lower ≤ y), less the cases with the lower value at some p ≤ y and the upper above 2y - p.

    Then the points up to p have importance t + 1, one is at p, and none is from there to 2y - p.
    """
    (centres, sigmas, halves), importance = parts(points), importance_of(points)
    edges = np.unique(np.concatenate((breaks(points), 2 * y - breaks(points), [y])))
    p, weights = gauss_rule(edges[edges <= y])
    below, above = cdfs(points, p), 1 - cdfs(points, 2 * y - p)
    apart = 0.0
    for i, (start, stop) in enumerate(pairwise(points.offsets)):
        density = np.zeros(len(p))
        for c, s, h, w in np.column_stack((centres, sigmas, halves, points.weights))[start:stop]:
            if s > 0:
                density += w * np.exp(-(((p - c) / s) ** 2) / 2) / s / np.sqrt(2 * np.pi)
            elif h > 0:
                density += w * (np.abs(p - c) < h) / (2 * h)
        if importance[i] <= t + 1:
            others = (np.delete(rows, i, axis=0) for rows in (below, above, importance))
            apart += (density * weights) @ counts_of(*others)[t + 1 - importance[i]]
    for atom in np.unique(centres[(sigmas + halves == 0) & (centres <= y)]):
        sides = cdfs(points, np.array([np.nextafter(atom, -np.inf), atom]))
        far = 1 - cdfs(points, np.full(2, 2 * y - atom))
        apart += np.diff(counts_of(sides, far, importance)[t + 1])[0]
    return rank_cdf(points, t, [y])[0] - apart
