"""Shapes, batches, limits and bad input."""

import numpy as np
import pytest
import shapely

from core import InputError, TooLargeError, tukey_depth, tukey_median, tukey_region
from core.estimators.tukey import (
    MAX_POINTS_2D,
    MAX_POINTS_3D,
    check_tukey_size,
    tukey_medians,
    tukey_regions,
)

CLOUD = np.random.default_rng(0).normal(size=(60, 2))


@pytest.mark.parametrize(("d", "n"), [(1, 6), (2, 3), (2, 9), (2, 50), (3, 4), (3, 9)])
def test_a_row_of_a_batch_depends_on_its_traversal_alone(d, n):
    batch = np.random.default_rng(n).normal(size=(24, d, n))
    batch[::2] = batch[::2].round(1)
    batch[::3] = batch[::3].round() + 1e9
    before = batch.copy()
    medians = tukey_medians(batch)
    assert medians.tobytes() == np.array([tukey_median(q.T) for q in batch]).tobytes()
    assert np.array_equal(batch, before)
    assert tukey_medians(batch[:0]).shape == (0, d)


@pytest.mark.parametrize("d", [2, 3])
def test_a_median_at_a_data_point_is_that_point(d):
    corners = np.random.default_rng(d).normal(size=(d + 1, d)) + 1e3
    inside = corners.mean(axis=0)
    assert tukey_median([*corners, inside]).tolist() == inside.tolist()


def test_one_place_gives_an_int_and_rows_give_an_array():
    assert type(tukey_depth((0, 0), CLOUD)) is int
    assert type(tukey_depth(2, [1, 2, 3])) is int
    assert tukey_depth([(0, 0)], CLOUD).shape == (1,)
    assert tukey_depth(np.empty((0, 2)), CLOUD).shape == (0,)
    assert tukey_depth([1, 2, 4], [1, 2, 3]).tolist() == [1, 2, 0]


def test_regions_are_nested_counter_clockwise_polygons_up_to_the_deepest():
    regions = tukey_regions(CLOUD, most=5)
    assert list(regions) == sorted(regions)
    assert (len(regions), min(regions)) == (5, 1)
    assert np.array_equal(regions.pop(max(regions)), tukey_region(CLOUD))
    outer = shapely.MultiPoint(CLOUD).convex_hull
    assert shapely.Polygon(regions[1]).equals(outer)
    for vertices in regions.values():
        polygon = shapely.Polygon(vertices)
        assert polygon.exterior.is_ccw
        assert outer.covers(polygon)
        outer = polygon


def test_a_single_region_is_the_deepest():
    assert list(tukey_regions(CLOUD, most=1)) == [tukey_depth(tukey_median(CLOUD), CLOUD)]
    assert list(tukey_regions([(1, 2)])) == [1]


@pytest.mark.parametrize(("n", "d"), [(MAX_POINTS_2D, 2), (MAX_POINTS_3D, 3)])
def test_limits(n, d):
    check_tukey_size(n, d)
    with pytest.raises(TooLargeError, match=f"at most {n:,} points"):
        tukey_median(np.zeros((n + 1, d)))
    with pytest.raises(TooLargeError, match="at most 3 dimensions"):
        tukey_depth(np.zeros(d + 2), np.zeros((5, d + 2)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tukey_median([]), "at least one point"),
        (lambda: tukey_median([(0, np.nan)]), "finite"),
        (lambda: tukey_depth((0, 0, 0), CLOUD), r"shape \(m, 2\)"),
        (lambda: tukey_region(CLOUD, 0), "whole number"),
        (lambda: tukey_region(CLOUD, 0.25), "whole number"),
        (lambda: tukey_regions(CLOUD, most=0), "whole number"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
