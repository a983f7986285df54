"""Siegel lines and their marginals are listed once each, as in exact fractions."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

from core import UncertainPoints, marginal, median_distribution
from tests.core.sampling.reference import every_traversal

MERGED = [
    [(7000000009, 6000000000)],
    [(3, 8), (8, 10), (2, 1)],
    [(7, 3)],
    [(8, 8), (9, 7), (1, 11)],
]
TWICE = [[(6000002, 6000000)], [(4, 4)], [(3, 2)], [(4, 8)], [(1, 4), (9, 7)]]


def exact_lines(points, tie):
    """How many traversals give each line, with the coordinates read as typed."""

    def median(values):
        low, high = sorted(values)[(len(values) - 1) // 2], sorted(values)[len(values) // 2]
        return {"lower": low, "upper": high, "midpoint": (low + high) / 2}[tie]

    lines = Counter()
    for choice, _ in every_traversal(points):
        q = [[Fraction(repr(value)) for value in row] for row in points.traversal(choice).tolist()]
        if len({x for x, _ in q}) > 1:
            slope = median([median([(v - y) / (u - x) for u, v in q if u != x]) for x, y in q])
            lines[slope, median([y - slope * x for x, y in q])] += 1
    return lines


def assert_lists(dist, counts):
    expected = np.sort(list(counts.values())) / counts.total()
    assert np.sort(dist.weights) == pytest.approx(expected)


def random_case(seed, outlier, step):
    rng = np.random.default_rng(seed)
    near = rng.integers(0, 12, (4, 2, 2))
    far = outlier * rng.integers(1, 8, (1, 1, 2)) + rng.integers(0, 10, 2)
    return UncertainPoints([point / step for point in (*near, *far)])


@pytest.mark.parametrize("locations", [TWICE, MERGED])
@pytest.mark.parametrize("tie", ["lower", "midpoint", "upper"])
def test_a_far_outlier_neither_splits_a_line_nor_joins_two(locations, tie):
    points = UncertainPoints(locations)
    dist, lines = median_distribution(points, "siegel", tie=tie), exact_lines(points, tie)
    assert_lists(dist, lines)
    assert dist.locations == pytest.approx(
        np.array(sorted(tuple(map(float, it)) for it in lines)), abs=1e-13
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("outlier", "step"), [(1, 1), (1, 10), (10**6, 1), (10**9, 1), (10**5, 10)]
)
@pytest.mark.parametrize("tie", ["lower", "midpoint"])
def test_random_lattices_with_an_outlier(outlier, step, tie):
    for seed in range(12):
        points = random_case(seed, outlier, step)
        assert_lists(median_distribution(points, "siegel", tie=tie), exact_lines(points, tie))


@pytest.mark.slow
@pytest.mark.parametrize("step", [1, 10])
@pytest.mark.parametrize("axis", [0, 1])
def test_a_marginal_lists_each_value_once(step, axis):
    for seed in range(12):
        points, values = random_case(seed, 1, step), Counter()
        for line, count in exact_lines(points, "lower").items():
            values[line[axis]] += count
        assert_lists(marginal(median_distribution(points, "siegel"), axis), values)


def test_a_marginal_of_means_is_the_distribution_of_that_coordinates_mean():
    points = UncertainPoints(np.random.default_rng(0).integers(-9, 9, (5, 3, 2)) / 10)
    whole, alone = (median_distribution(it, "mean") for it in (points, points.select(0)))
    assert marginal(whole, 0).weights == pytest.approx(alone.weights)
