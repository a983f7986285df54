"""Awkward data sets, and slow, plain versions of what the supports compute."""

import math
from functools import cache
from itertools import product

import numpy as np

from core import UncertainPoints, geometric_median, tukey_median

MEDIANS = {"geometric": geometric_median, "tukey": tukey_median}


def clusters(n, k=3, d=2, seed=0, spread=0.3):
    rng = np.random.default_rng(seed)
    return rng.normal(size=(n, 1, d)) + rng.normal(scale=spread, size=(n, k, d))


def small_sets(d):
    """Locations by name, with few enough traversals to visit them all."""
    rng = np.random.default_rng(d)
    general = clusters(6, 2, d, spread=1)

    def sharing(holders, jitter=0.0):
        locations = general.copy()
        locations[:holders, 0] = 0.1 + jitter * rng.normal(size=(holders, d))
        return locations

    return {
        "general": general,
        "one point": clusters(1, 4, d),
        "two points": clusters(2, 3, d),
        "certain": clusters(7, 1, d),
        "identical": np.full((4, 2, d), 0.3),
        "all share": sharing(6),
        "most share": sharing(4),
        "half share": sharing(3),
        "nearly shared": sharing(6, 1e-4),
        "two shared": np.tile(clusters(1, 2, d), (5, 1, 1)),
        "certain majority": [[np.ones(d)]] * 3 + list(general[:2]),
        "lattice": rng.integers(3, size=(6, 2, d)).astype(float),
        "on an axis": rng.normal(size=(6, 2, 1)) * np.eye(d)[0],
        "collinear": rng.integers(-9, 9, size=(6, 2, 1)) * np.arange(1.0, d + 1),
        "flat": general * (np.arange(d) > 0),
        "tiny": general * 1e-120,
        "huge": general * 1e120,
        "far": general + 1e9,
        "outlier": np.concatenate([general[:5], [[np.zeros(d), np.full(d, 1e12)]]]),
        "strides above 1": [*clusters(5, 2, d, spread=1), *clusters(2 * d * 2**d, 1, d, seed=1)]
        if d == 2
        else [*clusters(4, 2, d, spread=1), *clusters(8, 1, d, seed=1)],
    }


NAMES = list(small_sets(2))


def all_traversals(points):
    return np.array(list(product(*points)))


@cache
def solved(name, d, estimator):
    """A small set, its traversals, their medians and their costs."""
    points = UncertainPoints(small_sets(d)[name])
    traversals = all_traversals(points)
    medians = np.array([MEDIANS[estimator](q) for q in traversals])
    return points, traversals, medians, np.array(list(map(cost, medians, traversals)))


def cost(x, q):
    return sum(math.dist(x, row) for row in q) / len(q)


def distances(a, b):
    return np.array(list(map(math.dist, a, b)))


def plain_lines(points, normal, stride, subdivisions):
    """Every line across one normal as the paper builds them, as heights over the point 0."""
    heights = sorted(points.locations @ normal)
    coarse = sorted({*heights[::stride], heights[-1]})
    return np.append(np.linspace(coarse[:-1], coarse[1:], subdivisions + 1)[:-1].T, coarse[-1])


def plain_ratio(q, rows, eps, estimator):
    """distance / (ε·cost) of one traversal."""
    median = MEDIANS[estimator](q)
    distance, radius = min(math.dist(median, row) for row in rows), eps * cost(median, q)
    return distance / radius if radius else math.inf * distance if distance else 0.0
