import numpy as np
import pytest

from core import (
    InputError,
    LocalPlane,
    TooLargeError,
    UncertainPoints,
    check_coverage,
    epsilon_support,
    median_distribution,
)
from core.supports.sizes import construction_sizes
from tests.core.supports.reference import clusters, distances, solved


@pytest.mark.parametrize(
    ("d", "estimator", "method"),
    [(1, "median", "minimal"), (2, "geometric", "adaptive"), (4, "geometric", "grid")],
)
def test_the_defaults(d, estimator, method):
    support = epsilon_support(UncertainPoints(clusters(5, d=d)), 0.5)
    assert (support.d, support.eps, support.estimator, support.method) == (
        d,
        0.5,
        estimator,
        method,
    )


@pytest.mark.parametrize("n", [1, 2, 6, 7])
@pytest.mark.parametrize("method", ["auto", "grid"])
@pytest.mark.parametrize("estimator", ["median", "geometric", "tukey"])
def test_every_median_on_the_line_is_covered(n, estimator, method):
    points = UncertainPoints(clusters(n, d=1))
    support = epsilon_support(points, 0.05, estimator, method)
    assert support.estimator == estimator
    assert check_coverage(points, support).covered


def test_the_tukey_median_on_the_line_is_a_midpoint():
    points = UncertainPoints([[0], [10]])
    assert epsilon_support(points, 0.1, "tukey").snap(5).item() == pytest.approx(5)
    assert not check_coverage(points, epsilon_support(points, 0.1), estimator="tukey").covered
    with pytest.raises(InputError, match="midpoint"):
        epsilon_support(points, 0.1, "tukey", "minimal")


@pytest.mark.parametrize(
    ("d", "options", "message"),
    [
        (2, {"eps": 0}, "above 0"),
        (2, {"estimator": "siegel"}, "Unknown estimator"),
        (2, {"estimator": "median"}, "one coordinate"),
        (2, {"method": "minimal"}, "adaptive, compact, grid"),
        (1, {"method": "adaptive"}, "minimal, subset, grid"),
        (4, {"method": "adaptive"}, "Choose from: grid"),
        (2, {"cost": "hat"}, "only to a location on the line"),
        (2, {"coarsen": 2}, "Only the method 'grid'"),
        (2, {"method": "grid", "coarsen": 0.5}, "at least 1"),
        (2, {"method": "grid", "coarsen": np.nan}, "at least 1"),
        (2, {"method": "grid", "eps": 1e-200}, "raise it"),
        (6, {"seed": -1}, "seed"),
        (25, {}, "stops at d = 24"),
    ],
)
def test_bad_input(d, options, message):
    with pytest.raises(InputError, match=message):
        epsilon_support(UncertainPoints(clusters(3, d=d)), **{"eps": 0.5, **options})


@pytest.mark.parametrize(
    ("d", "estimator", "method"),
    [
        (2, "geometric", "adaptive"),
        (2, "geometric", "grid"),
        (2, "tukey", "adaptive"),
        (2, "tukey", "grid"),
        (4, "geometric", "grid"),
    ],
)
def test_each_support_point_weighs_the_traversals_that_snap_to_it(d, estimator, method):
    points, _, medians, _ = solved("general", d, estimator)
    support = epsilon_support(points, 0.5, estimator, method)
    weighted = median_distribution(points, estimator, "enumerated").on(support)
    locations, counts = np.unique(support.snap(medians), axis=0, return_counts=True)
    assert weighted.locations == pytest.approx(locations)
    assert weighted.weights == pytest.approx(counts / len(medians))


@pytest.mark.parametrize("method", ["adaptive", "grid"])
def test_a_support_of_degrees_is_built_in_metres(method):
    degrees = clusters(5, 2) / 100 + (179.9, 70)
    degrees[:, 0] = degrees[0, 0]
    plane = LocalPlane.around(degrees.reshape(-1, 2))
    points = UncertainPoints(degrees, projection=plane)
    support, planar = (epsilon_support(p, 0.2, method=method) for p in (points, points.planar))
    x = degrees.mean(axis=0)
    expected = planar.snap(plane.to_metres(x))
    assert support.size == planar.size
    assert distances(plane.to_metres(support.snap(x)), expected).max() < 1e-4
    assert np.array_equal(support.snap(degrees[0, 0]), degrees[:1, 0])
    coverage = check_coverage(points, support)
    assert coverage.covered
    assert np.abs(coverage.medians - (179.9, 70)).max() < 0.1
    if method == "adaptive":
        assert check_coverage(points, support.locations, 0.2).covered
    else:
        assert np.abs(support.snap(x[1], traversals=degrees[:, 1]) - x[1]).max() < 1e-4
        with pytest.raises(TooLargeError):
            _ = support.locations


def test_sizes_side_by_side():
    points = UncertainPoints(clusters(20))
    sizes = construction_sizes(points, [1e-4, 0.1, 0.5], max_size=1000)
    assert len(sizes) == 4
    for (estimator, method), (first, *rest) in sizes.items():
        assert (first is None) == (method == "adaptive")
        assert rest == [epsilon_support(points, eps, estimator, method).size for eps in (0.1, 0.5)]
