"""Quantiles, tie rules, importance, spreads and scales, through every estimator and method."""

import inspect
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from functools import partial

import numpy as np
import pytest
from scipy import stats

import core
from core import InputError, UncertainPoints, median_distribution
from core.estimators import ESTIMATORS, Options, fitting
from core.methods import forecast
from core.points import changed
from core.sampling import chunks, drawn_estimates, drawn_traversals, estimators
from tests.core.sampling.reference import assert_identical, random_points, slow_distribution

IMPORTANCE = [1, 3, 0, 2, 1, 1]
EVERY_ESTIMATOR = [
    (estimator, d)
    for d in (1, 2, 3)
    for estimator in (*(it.name for it in fitting(6, d)), partial(np.max, axis=0))
]

#: Per option: the points and arguments that set it.
SETTINGS = {
    "quantile": lambda points: (points, {"quantile": 0.9}),
    "tie": lambda points: (points, {"tie": "midpoint"}),
    "phi": lambda points: (points, {"phi": 0.125}),
    "importance": lambda points: (changed(points, importance=IMPORTANCE), {}),
    "sigmas": lambda points: (changed(points, sigmas=0.3), {}),
    "half_widths": lambda points: (changed(points, half_widths=0.3), {}),
}


def test_the_settings_cover_every_option():
    assert {field.name for field in fields(Options)} <= {*SETTINGS, "scales"}
    how_to_run = "method samples seed error confidence threads executor progress rough"
    arguments = set(inspect.signature(median_distribution).parameters)
    assert arguments - {"points", "estimator", *how_to_run.split()} <= set(SETTINGS)


@pytest.mark.slow
@pytest.mark.parametrize("option", SETTINGS)
@pytest.mark.parametrize(("estimator", "d"), EVERY_ESTIMATOR)
@pytest.mark.parametrize("samples", [None, 50])
def test_no_option_is_accepted_and_ignored(option, estimator, d, samples):
    plain = random_points(6, k=2, d=d)
    points, arguments = SETTINGS[option](plain)
    run = partial(median_distribution, estimator=estimator, samples=samples, error=0.3)
    takes = ESTIMATORS[estimator].takes if isinstance(estimator, str) else set()
    if option not in {*takes, "sigmas", "half_widths"}:
        with pytest.raises(InputError, match=r"does not take .*\. Leave"):
            run(points, **arguments)
    elif option == "phi":
        result = run(points, **arguments)
        assert "within 0.125 of" in result.guarantee
        assert result.mean() == pytest.approx(run(plain).mean(), abs=0.125)
    else:
        assert run(points, **arguments).mean() != pytest.approx(run(plain).mean(), abs=1e-6)


@pytest.mark.parametrize(("estimator", "d"), EVERY_ESTIMATOR)
def test_default_values_and_equal_importance_are_taken_by_all(estimator, d):
    points = random_points(4, k=2, d=d)
    defaults = {"quantile": 0.5, "tie": "lower", "phi": None}
    result = median_distribution(changed(points, importance=[2] * 4), estimator, **defaults)
    assert_identical(result, median_distribution(points, estimator))


def test_a_refusal_names_the_estimators_that_would_do():
    plane = changed(random_points(6), importance=IMPORTANCE)
    with pytest.raises(InputError, match=r'Tukey median .* estimator "geometric" or "mean"\.'):
        median_distribution(plane, "tukey")
    with pytest.raises(InputError, match='choose one coordinate and use the estimator "median"'):
        median_distribution(plane, quantile=0.9)
    with pytest.raises(InputError, match="discretised"):
        median_distribution(changed(plane, sigmas=1), method="enumerated")


@pytest.mark.parametrize("method", ["auto", "enumerated"])
@pytest.mark.parametrize("quantile", [0, 0.25, 0.5, 0.7, 1])
@pytest.mark.parametrize("importance", [None, IMPORTANCE])
@pytest.mark.parametrize(
    ("tie", "rule"), [("lower", "inverted_cdf"), ("midpoint", "averaged_inverted_cdf")]
)
def test_a_quantile_is_numpys_of_the_repeated_values(method, quantile, importance, tie, rule):
    points = changed(random_points(6, k=2, d=1), importance=importance)
    rows, weights = slow_distribution(
        points, lambda q: np.quantile(np.repeat(q[:, 0], importance or 1), quantile, method=rule)
    )
    result = median_distribution(points, method=method, quantile=quantile, tie=tie)
    assert result.cdf(rows[:, 0] + 1e-8) == pytest.approx(np.cumsum(weights))
    assert (result.level, result.tie) == (quantile, tie)


@pytest.mark.parametrize("method", ["auto", "enumerated", "sampled"])
def test_an_even_count_says_which_median_it_is(method):
    run = partial(median_distribution, UncertainPoints([[10], [20], [30], [40]]), method=method)
    for tie, value, words in [
        ("lower", 20, 'the lower one. The tie rule "midpoint" gives'),
        ("upper", 30, 'the upper one. The tie rule "midpoint" gives'),
        ("midpoint", 25, '"lower" and "upper" give'),
    ]:
        result = run(tie=tie)
        assert (result.median(), result.title) == (value, f"{tie} median")
        assert words in result.guarantee
    assert "the lower one" in run("geometric").guarantee
    assert "their average" in run("tukey").guarantee
    odd = median_distribution(UncertainPoints([[10], [20], [30]]), method=method)
    assert (odd.title, "tie rule" in odd.guarantee) == ("median", False)


def test_importance_out_of_the_exact_methods_reach_is_enumerated_or_sampled():
    rng = np.random.default_rng(0)
    few, many = (changed(random_points(n, d=1), importance=rng.random(n)) for n in (5, 50))
    assert median_distribution(few).method == "enumerated"
    balanced = UncertainPoints([[1], [2], [3], [4]], importance=[1, 2**0.5, 2**0.5, 1])
    result = median_distribution(balanced, tie="midpoint")
    assert (result.median(), 'tie rule "midpoint"' in result.guarantee) == (2.5, True)
    result = median_distribution(many)
    assert (result.method, result.title) == ("sampled", "weighted median")
    assert "exact method is too slow or out of reach" in result.guarantee
    with pytest.raises(InputError):
        median_distribution(many, method="exact")


@pytest.mark.parametrize("d", [1, 2, 3])
@pytest.mark.parametrize(
    ("estimator", "slow"),
    [("geometric", core.geometric_median), ("mean", partial(np.mean, axis=0))],
)
def test_importance_counts_a_point_that_many_times(estimator, slow, d):
    points = changed(random_points(6, k=2, d=d), importance=np.divide(IMPORTANCE, 10))
    rows, weights = slow_distribution(points, lambda q: slow(np.repeat(q, IMPORTANCE, axis=0)))
    result = median_distribution(points, estimator, "enumerated")
    assert result.locations == pytest.approx(rows, abs=1e-8)
    assert result.weights == pytest.approx(weights)


@pytest.mark.parametrize("estimator", [it.name for it in fitting(6, 2)])
def test_scaled_columns_give_the_result_of_divided_ones_in_the_datas_units(estimator):
    points = random_points(5, k=2)
    points = changed(points, locations=points.locations * (1, 1e6)).scaled()
    divided = changed(points, locations=points.locations / points.scales, scales=None)
    x, y = points.scales
    back = (y / x, y) if ESTIMATORS[estimator].fits_line else (x, y)
    result, expected = (median_distribution(it, estimator) for it in (points, divided))
    assert result.mean() == pytest.approx(expected.mean() * back)
    assert result.std() == pytest.approx(expected.std() * back)


def test_a_scaled_median_on_a_data_point_keeps_its_digits_and_a_support_is_refused():
    points = UncertainPoints([[(0.1, 700.7)], [(0.1, 700.7)], [(3, 9)]], scales=[3, 49])
    assert median_distribution(points).locations.tolist() == [[0.1, 700.7]]
    with pytest.raises(InputError, match="without scaling"):
        core.epsilon_support(points, 0.5)


def test_drawn_spreads_have_their_laws_and_are_independent():
    points = UncertainPoints(
        [[(5, 1, 7)], [(0, 0, 0), (100, 0, 0)]],
        sigmas=[[(2, 0, 0)], [(1, 1, 0), (0, 1, 0)]],
        half_widths=[[(0, 3, 0)], [(0, 0, 0), (0, 0, 0)]],
    )
    drawn = drawn_traversals(points, 200_000)
    assert stats.kstest(drawn[:, 0, 0], stats.norm(5, 2).cdf).pvalue > 0.001
    assert stats.kstest(drawn[:, 0, 1], stats.uniform(-2, 6).cdf).pvalue > 0.001
    assert (drawn[:, 0, 2] == 7).all()
    assert np.array_equal(drawn_traversals(points, 5, start=70), drawn[70:75])
    assert np.mean(drawn[:, 1, 0] == 100) == pytest.approx(0.5, abs=0.005)
    columns = drawn[:, :, :2].reshape(-1, 4).T
    for values in (columns, np.abs(columns - columns.mean(axis=1, keepdims=True))):
        assert np.abs(np.corrcoef(values) - np.eye(4)).max() < 0.01


def test_the_normal_numbers_are_right_in_every_part_of_the_curve():
    drawn = drawn_traversals(UncertainPoints.from_errors(np.zeros(100), 1), 40_000).ravel()
    edges = np.array([-np.inf, *np.linspace(-4.4, 4.4, 89), np.inf])
    expected = np.diff(stats.norm.cdf(edges)) * len(drawn)
    assert stats.chisquare(np.histogram(drawn, edges)[0], expected).pvalue > 0.001


def test_three_standard_normals():
    result = median_distribution(UncertainPoints.from_errors([0, 0, 0], 1), samples=100_000)
    assert result.std() == pytest.approx(np.sqrt(1 - np.sqrt(3) / np.pi), abs=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("estimator", [it.name for it in fitting(6, 2)])
def test_spreads_give_the_same_bits_on_any_executor(estimator, monkeypatch):
    points = changed(random_points(7), sigmas=0.2)
    expected = median_distribution(points, estimator, samples=600, seed=3, threads=1)
    assert np.array_equal(
        expected.locations, np.unique(drawn_estimates(points, 600, estimator, 3), axis=0)
    )
    monkeypatch.setattr(chunks, "_CHUNK_SECONDS", 5e-4)
    monkeypatch.setattr(estimators, "_BLOCK_NUMBERS", 100)

    class Pickling(ThreadPoolExecutor):
        def submit(self, function, *arguments):
            return super().submit(pickle.loads(pickle.dumps(function)), *arguments)

    with Pickling(2) as pool:
        result = median_distribution(points, estimator, samples=600, seed=3, executor=pool)
    assert_identical(result, expected)


def test_spreads_in_degrees_are_drawn_in_degrees_across_the_date_line():
    plane = core.LocalPlane(179.9, 60)
    points = UncertainPoints.from_intervals([(179.5, 59)], [(180.5, 61)], projection=plane)
    result = median_distribution(points, samples=4000)
    longitudes, latitudes = plane.unbroken(result.locations).T
    assert np.abs(result.locations[:, 0]).max() <= 180
    assert stats.kstest(longitudes, stats.uniform(179.5, 1).cdf).pvalue > 0.001
    assert stats.kstest(latitudes, stats.uniform(59, 2).cdf).pvalue > 0.001
    assert forecast(points).method == "sampled"
