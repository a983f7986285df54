import math

import numpy as np
import pytest

import core
from ui.lessons.splits import split_costs


@pytest.mark.parametrize("n", [1, 2, 5, 6])
def test_the_best_split_has_the_cost(n):
    points = core.UncertainPoints(np.random.default_rng(n).integers(0, 12, (n, 3)))
    for median, cost in zip(*core.median_cost(points), strict=True):
        splits = split_costs(core.cheapest_traversal(points, median))
        assert len(splits) == math.comb(n - 1, (n - 1) // 2)
        assert min(splits.values()) == pytest.approx(cost)


def test_a_side_without_a_location_is_impossible():
    cheapest = core.cheapest_traversal(core.UncertainPoints([[0], [1], [3]]), 1)
    assert split_costs(cheapest) == {(0,): 1, (2,): math.inf}


def test_too_many_points_are_refused():
    cheapest = core.cheapest_traversal(core.examples.interleaved(17, 1), 9)
    with pytest.raises(core.TooLargeError):
        split_costs(cheapest)
