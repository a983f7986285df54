import pytest

import core
from ui.lessons.listing import list_traversals


@pytest.mark.parametrize(
    "points",
    [
        core.UncertainPoints([[7]]),
        core.UncertainPoints([[0, 0], [0, 1], [1, 1]]),
        core.UncertainPoints([[0, 4, 2], [3], [2, 5], [1, 6]], [[1, 2, 5], [1], [1, 3], [2, 1]]),
    ],
)
def test_the_list_adds_up_to_the_exact_fractions(points):
    listed, fractions = list_traversals(points), core.median_fractions(points)
    assert listed.traversals.shape == (points.traversal_count, points.n)
    assert listed.distribution.locations.ravel().tolist() == list(fractions)
    assert listed.distribution.weights == pytest.approx([*map(float, fractions.values())])
