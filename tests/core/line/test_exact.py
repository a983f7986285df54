import numpy as np
import pytest
from hypothesis import given
from scipy.stats import binom, poisson_binom

from core import UncertainPoints
from core.line import exact, exact_distribution, median_fractions, possible_medians, window
from tests.core.line.reference import any_points, enumerated_weights, weight_by_recurrence


def as_dict(distribution):
    return dict(zip(distribution.locations.ravel().tolist(), distribution.weights, strict=True))


def clusters(n, k=5, spread=0.5):
    rng = np.random.default_rng(n)
    return rng.normal(size=(n, 1)) + rng.normal(scale=spread, size=(n, k))


@pytest.mark.slow
@given(any_points)
def test_weights_agree_with_enumeration(points):
    expected, found = enumerated_weights(points), as_dict(exact_distribution(points))
    assert list(found) == list(expected) == possible_medians(points).tolist()
    np.testing.assert_allclose(list(found.values()), [*map(float, expected.values())], rtol=1e-13)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([[0], [0], [0]], {0: 1}),
        ([[0, 0], [0, 1], [1, 1]], {0: 0.5, 1: 0.5}),
        ([[0, 1], [2, 3]], {0: 0.5, 1: 0.5}),
        ([[7]], {7: 1}),
    ],
)
def test_ties_and_runs_of_one_point(rows, expected):
    distribution = exact_distribution(UncertainPoints(rows, columns=["depth"]))
    assert as_dict(distribution) == expected
    assert (distribution.method, distribution.estimator) == ("exact", "median")
    assert distribution.columns == ("depth",)


def test_rounding_does_not_hide_an_exact_half():
    assert exact_distribution(UncertainPoints([range(12)])).median() == 5
    assert exact_distribution(UncertainPoints([[1, 2, 3]], [[0.1, 0.7, 0.8]])).median() == 2


@pytest.mark.slow
@pytest.mark.parametrize("n", [201, 500])
def test_the_cdf_agrees_with_scipy(n):
    values = clusters(n).round(2)
    distribution = exact_distribution(UncertainPoints(values))
    medians = distribution.locations.ravel()
    expected = [poisson_binom.sf((n - 1) // 2, (values <= x).mean(axis=1)) for x in medians]
    np.testing.assert_allclose(distribution.cdf(medians), expected, rtol=0, atol=1e-12)


def test_tiny_weights_of_few_points_agree_with_fractions():
    points = UncertainPoints(clusters(150, k=12, spread=3))
    expected = [*map(float, median_fractions(points).values())]
    assert min(expected) < 1e-60
    np.testing.assert_allclose(exact_distribution(points).weights, expected, rtol=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize(("k", "weighted"), [(5, False), (11, True)])
def test_accuracy_at_ten_thousand_points(k, weighted):
    values = clusters(10_000, k)
    weights = np.random.default_rng(1).exponential(size=values.shape) ** 3 if weighted else None
    points = UncertainPoints(values, weights)
    distribution = exact_distribution(points)
    assert distribution.weights.min() >= 0
    visible = np.flatnonzero(distribution.weights > 1e-20)
    for index in [*visible[[0, len(visible) // 4, -1]], distribution.weights.argmax()]:
        expected = weight_by_recurrence(points, distribution.locations[index, 0])
        assert distribution.weights[index] == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize("n", [30_000, 30_001])
def test_many_identical_points_give_a_binomial(n):
    distribution = exact_distribution(UncertainPoints(np.tile([0, 1, 2, 3], (n, 1))))
    lower = binom.sf((n - 1) // 2, n, 0.5)
    assert as_dict(distribution) == pytest.approx({0: 0, 1: lower, 2: 1 - lower, 3: 0}, abs=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("sample_size", [2**16, 1])
@pytest.mark.parametrize(("n", "decimals"), [(3000, 9), (3000, 1), (20, 9), (1, 9)])
def test_the_middle_window_loses_nothing(monkeypatch, n, decimals, sample_size):
    values = clusters(n).round(decimals)
    points = UncertainPoints(values, np.random.default_rng(2).exponential(size=values.shape))
    whole = exact_distribution(points)
    monkeypatch.setattr(exact, "MAX_FULLY_LISTED", 0)
    monkeypatch.setattr(window, "_SAMPLE_SIZE", sample_size)
    middle = exact_distribution(points)
    assert "left out" in middle.guarantee
    assert middle.interval(1) == whole.interval(1) == tuple(possible_medians(points)[[0, -1]])
    expected = {x: w for x, w in as_dict(whole).items() if w > 0 or x in whole.interval(1)}
    assert as_dict(middle) == pytest.approx(expected, rel=1e-8, abs=0)


def test_a_sample_that_misses_the_heavy_locations_is_corrected(monkeypatch):
    values = np.random.default_rng(3).random((2000, 2)) + np.array([0, 10])
    points = UncertainPoints(values, np.tile([1, 1e-9], (2000, 1)))
    expected = exact_distribution(points).median()

    class Unlucky:
        def integers(self, high, size):
            return np.resize(np.arange(1, high, 2), size)

    monkeypatch.setattr(exact, "MAX_FULLY_LISTED", 0)
    monkeypatch.setattr(np.random, "default_rng", lambda seed: Unlucky())
    assert exact_distribution(points).median() == expected
