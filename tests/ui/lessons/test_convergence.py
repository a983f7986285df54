import pytest

import core
from core.queries import cdf_distance
from ui.lessons.convergence import cdf_errors

POINTS = core.UncertainPoints([[0, 4, 2], [3], [2, 5], [1, 6]])


def test_errors_are_those_of_the_sampled_distribution():
    exact, counts = core.median_distribution(POINTS), (1, 500, 20)
    for seed, errors in enumerate(cdf_errors(POINTS, counts, 3)):
        sampled = [core.median_distribution(POINTS, samples=n, seed=seed) for n in counts]
        assert errors == pytest.approx([cdf_distance(exact, dist) for dist in sampled])


def test_a_certain_median_has_no_error():
    assert not cdf_errors(core.UncertainPoints([[0, 1], [2], [3, 4]]), (1, 7), 2).any()
