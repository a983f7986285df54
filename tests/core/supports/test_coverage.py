import math

import numpy as np
import pytest
import shapely

from core import InputError, UncertainPoints, check_coverage, epsilon_support
from core.supports.explain import explain_traversal
from tests.core.supports.reference import MEDIANS, clusters, solved


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("d", [1, 2, 3])
def test_ratios_match_brute_force(estimator, d):
    points, traversals, medians, costs = solved("general", d, estimator)
    rows = medians[::20] + 0.01
    expected = np.array([min(math.dist(m, row) for row in rows) for m in medians]) / (0.1 * costs)
    result = check_coverage(points, rows, 0.1, estimator)
    assert (result.exhaustive, result.checked, result.searched) == (True, 64, 0)
    assert result.ratios == pytest.approx(expected)
    assert result.medians == pytest.approx(medians)
    assert 0 < result.misses == (expected > 1).sum() < 64
    assert not result.covered
    assert result.worst_ratio == pytest.approx(expected.max())
    assert np.array_equal(points.traversal(result.worst_choice), traversals[expected.argmax()])


def test_at_cost_zero_only_the_location_itself_covers():
    points = UncertainPoints([[(0.1, 0.2)]] * 3)
    assert check_coverage(points, [(0.1, 0.2)], 1).ratios.tolist() == [0]
    assert check_coverage(points, [(0.1, np.nextafter(0.2, 1))], 1).ratios.tolist() == [np.inf]


def test_rounding_is_no_miss_but_a_little_more_is():
    points = UncertainPoints([[0.1], [0.7]])
    assert check_coverage(points, [np.nextafter(0.4, 1)], 1).covered
    assert not check_coverage(points, [0.4 + 1e-9], 1).covered


@pytest.mark.parametrize("estimator", MEDIANS)
def test_a_grid_that_is_too_coarse_is_caught(estimator):
    points = UncertainPoints(clusters(6))
    grid = epsilon_support(points, 0.1, estimator, "grid")
    coarse = epsilon_support(points, 0.1, estimator, "grid", coarsen=1e12)
    assert check_coverage(points, grid).worst_ratio < 0.05
    assert check_coverage(points, coarse).misses > 0


@pytest.mark.slow
@pytest.mark.parametrize("estimator", MEDIANS)
def test_the_search_finds_what_sampling_misses(estimator):
    points = UncertainPoints(clusters(60))
    typical = check_coverage(points, [(0, 0)], 1, estimator, samples=300).medians[:300]
    result = check_coverage(points, typical, 0.06, estimator, samples=300, seed=1)
    assert (result.exhaustive, result.checked - result.searched) == (False, 300)
    assert result.ratios[:300].max() < 1 < result.worst_ratio
    worst = explain_traversal(points, typical, result.worst_choice, 0.06, estimator)
    assert worst.ratio == result.worst_ratio
    assert check_coverage(points, epsilon_support(points, 0.06, estimator), samples=300).covered


def test_the_search_finds_a_rare_traversal_of_cost_zero():
    locations = clusters(30)
    locations[:, 0] = 0.5
    points = UncertainPoints(locations, np.tile([1e-9, 1, 1], (30, 1)))
    assert check_coverage(points, [(0, 0)], 1, samples=200).worst_ratio == np.inf


def test_a_seed_repeats_the_check_and_progress_counts_it():
    points, calls = UncertainPoints(clusters(30)), []
    first = check_coverage(points, [(0, 0)], 1, samples=99, progress=lambda *c: calls.append(c))
    again, other = (check_coverage(points, [(0, 0)], 1, samples=99, seed=seed) for seed in (0, 1))
    assert np.array_equal(first.ratios, again.ratios)
    assert not np.array_equal(first.ratios, other.ratios)
    assert calls == sorted(calls)
    assert calls[-1] == (first.checked, first.checked)


def test_enough_samples_make_it_exhaustive():
    points = UncertainPoints(clusters(4))
    assert check_coverage(points, [(0, 0)], 1, samples=81).exhaustive
    assert not check_coverage(points, [(0, 0)], 1, samples=80).exhaustive


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([(0, 0)], {}, "give eps"),
        ([(0, 0, 0)], {"eps": 1}, r"shape \(m, 2\)"),
        ([(0, np.nan)], {"eps": 1}, "finite"),
        (np.empty((0, 2)), {"eps": 1}, "at least one point"),
        ([(0, 0)], {"eps": 1, "samples": 0}, "from 1 up"),
        ([(0, 0)], {"eps": 1, "samples": 10**9}, "fewer samples"),
        ([(0, 0)], {"eps": 1, "estimator": "siegel"}, "Unknown estimator"),
    ],
)
def test_bad_input(rows, options, message):
    with pytest.raises(InputError, match=message):
        check_coverage(UncertainPoints(clusters(30)), rows, **options)


@pytest.mark.parametrize("estimator", MEDIANS)
@pytest.mark.parametrize("method", ["grid", "adaptive"])
def test_one_traversal_explained(estimator, method):
    points, traversals, medians, costs = solved("general", 2, estimator)
    support = epsilon_support(points, 0.2, estimator, method)
    story = explain_traversal(points, support, [0, 0, 0, 1, 0, 1])
    assert np.array_equal(story.traversal, traversals[5])
    assert story.median == pytest.approx(medians[5])
    assert story.radius == pytest.approx(0.2 * costs[5])
    assert story.covered
    assert story.ratio == pytest.approx(story.distance / story.radius)
    assert (story.witness is None) == (estimator == "tukey")
    if method == "adaptive":
        assert np.array_equal(story.median.clip(*story.cell), story.median)
        return
    assert story.frame.picks == (story.witness.frame if story.witness else (0, 0))
    assert story.distance - 1e-15 <= math.dist(story.frame_point, story.median) <= story.radius
    coarse, fine = (shapely.Polygon(story.frame.cell(story.median, fine=f)) for f in (False, True))
    assert fine.distance(shapely.Point(story.median)) < 1e-12
    assert fine.area * story.frame.axes[0].subdivisions ** 2 == pytest.approx(coarse.area)
