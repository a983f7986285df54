import numpy as np
import pytest
from hypothesis import given

from core import InputError, UncertainPoints, cheapest_traversal, gaps, line
from tests.core.line.reference import any_points, enumerated_costs, lower_median, uncertain_points


@pytest.mark.slow
@given(uncertain_points())
def test_gaps_follow_the_definition_with_dummies(points):
    probes = np.arange(-3, 12, 0.5)
    found = gaps(points, probes)
    reach = points.n * (np.ptp(points.locations) or 1)
    dummies = [points.locations.min() - reach, points.locations.max() + reach]
    for i in range(points.n):
        row = [*points[i].ravel(), *dummies]
        left = [min((x - p for p in row if p <= x), default=np.inf) for x in probes]
        right = [min((p - x for p in row if p >= x), default=np.inf) for x in probes]
        within = (dummies[0] < probes) & (probes < dummies[1])
        assert found.left[i, within].tolist() == np.array(left)[within].tolist()
        assert found.right[i, within].tolist() == np.array(right)[within].tolist()
        assert np.isinf(found.difference[i, ~within & ~np.isin(probes, dummies)]).all()
        assert (found.has_left[i] == (probes >= points[i].min())).all()
        assert (found.has_right[i] == (probes <= points[i].max())).all()
    assert gaps(points, probes[8]).difference.tolist() == found.difference[:, 8].tolist()


@given(uncertain_points())
def test_segments_trace_the_gaps(points):
    pieces = line.gap_segments(points, 0, 1, 6.5)
    assert [*pieces.x0, 6.5] == [1, *pieces.x1]
    assert set(pieces.zeros) == {x for x in points[0].ravel() if 1 <= x <= 6.5}
    at = gaps(points, 0.75 * pieces.x0 + 0.25 * pieces.x1)
    real = {"left": at.has_left, "right": at.has_right, "difference": at.has_left & at.has_right}
    for name, mask in real.items():
        y0, y1 = getattr(pieces, name)
        expected = np.where(mask, getattr(at, name), np.nan)[0]
        np.testing.assert_array_equal(0.75 * y0 + 0.25 * y1, expected)


@pytest.mark.slow
@given(any_points)
def test_the_cheapest_traversal_attains_the_least_cost(points):
    t = (points.n - 1) // 2
    for median, cost in enumerated_costs(points).items():
        found = cheapest_traversal(points, float(median))
        assert found.locations.tolist() == points.traversal(found.choice).ravel().tolist()
        assert lower_median(found.locations) == found.median == median
        assert found.cost == pytest.approx(float(cost), rel=1e-13, abs=0)
        assert found.sides[found.order].tolist() == [-1] * t + [1] * (points.n - 1 - t)
        assert found.locations[found.sides == 0].tolist() == [median]
        assert (found.sides * (found.locations - found.median) >= 0).all()
        assert (np.diff(found.gaps.difference[found.order]) >= 0).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda points: cheapest_traversal(points, 0), "locations from 1.0 to 4.0"),
        (lambda points: cheapest_traversal(points, 1.5), "median of no traversal"),
        (lambda points: cheapest_traversal(points, [1, 2]), "one number"),
        (lambda points: gaps(points, np.nan), "finite"),
        (lambda points: line.gap_segments(points, 3, 0, 1), "from 0 to 2"),
        (lambda points: line.gap_segments(points, 0, 1, 0), "after its end"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call(UncertainPoints([[0, 3], [1, 4], [2, 5]]))
