import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core import LocalPlane, geometric_median, point_estimate
from tests.core.queries.shapes import SHAPES, distribution, shape


def imbalance(dist, point):
    """By how much the pull of the other locations exceeds the weight at `point`. 0 is optimal."""
    offsets = dist.locations - point
    distances = np.hypot.reduce(offsets, axis=1)
    away = distances > 0
    pull = dist.weights[away] @ (offsets[away] / distances[away, np.newaxis])
    return max(0, np.linalg.norm(pull) - dist.weights[~away].sum())


def test_on_the_line_it_is_the_weighted_median():
    assert point_estimate(distribution([1, 2, 3], [0.1, 0.7, 0.8])).tolist() == [2]
    assert point_estimate(distribution(range(12))).tolist() == [5]


@pytest.mark.parametrize(
    ("rows", "weights", "expected"),
    [
        ([(3, 4)], None, (3, 4)),
        ([(0, 0), (1, 0), (-3, 0)], [1, 3, 1], (1, 0)),
        ([(7, 0), (-7, 0), (0, 4.04)], None, (0, 4.04)),
        ([(0, 0), (1, 1), (2, 2), (9, 9)], None, (1, 1)),
        ([(0.1, 0.9), (0.2, 0.8), (0.3, 0.7), (0.9, 0.1)], None, (0.2, 0.8)),
        ([(0, -1e-30), (0, 0), (0, 1e-30), (1, 0)], [1, 3, 1, 1], (0, 0)),
        ([(5, 1), (5, -2)], None, (5, -2)),
        ([(0.1, 0.1), (5, 0), (5, 1e-3)], [2, 1, 1], (0.1, 0.1)),
    ],
)
def test_an_optimal_location_is_returned_exactly(rows, weights, expected):
    assert tuple(point_estimate(distribution(rows, weights))) == expected


@pytest.mark.parametrize(("scale", "shift"), [(1, 0), (1e-9, 0), (1e-300, 0), (1e140, 0), (1, 1e9)])
def test_it_follows_scale_and_shift(scale, shift):
    estimate = point_estimate(distribution(np.array([(1, 0), (-1, 0), (0, 3)]) * scale + shift))
    np.testing.assert_allclose((estimate - shift) / scale, (0, 3**-0.5), atol=1e-12 + shift * 2e-16)


@pytest.mark.slow
@settings(max_examples=300)
@given(st.integers(2, 4), st.data())
def test_it_is_the_geometric_median_of_locations_repeated_by_weight(d, data):
    rows = data.draw(st.lists(st.tuples(*[st.integers(-2, 2)] * d), min_size=1, max_size=12))
    dist = distribution(rows)
    assert imbalance(dist, point_estimate(dist)) < 1e-11
    np.testing.assert_allclose(point_estimate(dist), geometric_median(rows), atol=1e-6)


@pytest.mark.parametrize("name", sorted(set(SHAPES) - {"tiny and far", "at rounding"}))
def test_it_is_optimal_on_awkward_shapes(name):
    dist = shape(name, 500)
    assert imbalance(dist, point_estimate(dist)) < 1e-6


def test_degrees_are_weighed_in_metres():
    plane = LocalPlane(180.0, 60.0)
    rows = plane.to_degrees(np.array([(100, 0), (-100, 0), (0, 300)]))
    estimate = point_estimate(distribution(rows, projection=plane))
    np.testing.assert_allclose(plane.to_metres(estimate[None]), [(0, 100 / 3**0.5)], atol=1e-4)
    assert (point_estimate(distribution(rows, [5, 1, 1], projection=plane)) == rows[0]).all()
