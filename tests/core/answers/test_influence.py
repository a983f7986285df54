import math
from itertools import product

import numpy as np
import plotly.data
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import norm

import core
from core import InputError, UncertainPoints, influence, median_distribution
from core.line import others, shares
from core.line.rank import ranks
from core.points import changed
from tests.core.line.reference import uncertain_points
from tests.core.line.spread_reference import PCB_28, breaks, cdfs, counts_of, gauss_rule, mixed
from tests.core.line.test_rank import gapminder


def by_definition(points, estimate):
    """The shares and P(X_i = M), from a list of all traversals."""
    choices = np.array(list(product(*map(range, points.counts))))
    rows = choices + points.offsets[:-1]
    chances, traversals = points.weights[rows].prod(axis=1), points.locations[rows]
    results = np.array([np.atleast_1d(estimate(traversal)) for traversal in traversals])
    at_median = chances @ np.isclose(traversals, results[:, None], rtol=1e-15, atol=0).all(axis=2)
    results = results - results[chances.argmax()]
    results -= chances @ results
    explained = [
        sum(
            np.sum((chances[own] @ results[own]) ** 2) / chances[own].sum()
            for own in (choices[:, i] == j for j in range(points.counts[i]))
        )
        for i in range(points.n)
    ]
    return np.array(explained) / (chances @ (results**2).sum(axis=1) or 1), at_median


def assert_same(found, expected, atol=1e-11):
    np.testing.assert_allclose(found.shares, expected[0], rtol=0, atol=atol)
    np.testing.assert_allclose(found.at_median, expected[1], rtol=0, atol=atol)


@given(uncertain_points(), st.sampled_from([0, 0.3, 0.5, 1]), st.sampled_from(["lower", "upper"]))
def test_exact_shares_agree_with_their_definition(points, level, tie):
    t, found = ranks(points.n, level, tie)[0], influence(points, quantile=level, tie=tie)
    assert found.method == "exact"
    assert_same(found, by_definition(points, lambda rows: np.sort(rows[:, 0])[t]), 1e-9)


@pytest.mark.parametrize("decimals", [0, 1, 9])
@pytest.mark.parametrize("level", [0.5, 0.9])
def test_halving_and_trees_change_nothing(monkeypatch, decimals, level):
    rng = np.random.default_rng(decimals)
    points = UncertainPoints(rng.normal(size=(9, 3)).round(decimals), rng.random((9, 3)))
    for module in (others, shares):
        monkeypatch.setattr(module, "FEW_FACTORS", 1)
    expected = influence(points, method="enumerated", quantile=level)
    assert_same(influence(points, quantile=level), (expected.shares, expected.at_median))


def test_known_values():
    assert influence(UncertainPoints([[0], [4, 6], [20, 90]])).shares.tolist() == [0, 1, 0]
    found = influence(UncertainPoints([[1, 5, 7], [2, 5, 9], [3, 5, 8]]))
    assert found.shares * 387 == pytest.approx([91, 121, 91])
    certain = influence(UncertainPoints([[0, 1], [5], [5], [8, 9]]))
    assert (certain.shares.tolist(), certain.at_median.tolist()) == ([0] * 4, [0, 1, 1, 0])


def test_gapminder():
    points = changed(gapminder(), labels=plotly.data.gapminder()["country"][::12])
    table = influence(points).to_frame()
    assert table["point"][:3].tolist() == ["Oman", "Saudi Arabia", "Libya"]
    assert table["share"][:3].round(6).tolist() == [0.019478, 0.019264, 0.019184]
    assert round(table["share"].sum(), 6) == 0.872751


@pytest.mark.slow
@pytest.mark.parametrize(("n", "decimals"), [(1500, 9), (1500, 2), (25_000, 9)])
def test_many_points_agree_with_conditioning(n, decimals):
    values = np.random.default_rng(n).normal(size=(n, 5)).round(decimals)
    points = UncertainPoints(values)
    found, variance = influence(points), median_distribution(points).std() ** 2
    for i in (found.order[0], found.at_median.argmax()):
        cases = [found.given(i, x) for x in values[i]]
        assert found.shares[i] == pytest.approx(np.var([it.mean() for it in cases]) / variance)
        at = [
            it.weights[it.locations[:, 0] == x].sum()
            for it, x in zip(cases, values[i], strict=True)
        ]
        assert found.at_median[i] == pytest.approx(np.mean(at))


def test_an_unlikely_outlier_that_carries_the_variance():
    points = UncertainPoints([[0, 1e30], [1, 1e30], [2, 3]], [[1, 1e-12], [1, 1e-12], [1, 1]])
    expected = by_definition(points, lambda rows: np.sort(rows[:, 0])[1])[0]
    assert influence(points).shares[:2] == pytest.approx(expected[:2], rel=1e-6, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_shares_of_spreads_agree_with_a_plain_integral(seed):
    points = mixed(seed, 2 + seed % 4, scales=(0.3, 1, 2) if seed % 2 else (1e-6, 1, 1e3))
    found, t = influence(points), (points.n - 1) // 2
    edges = breaks(points)
    edges = np.union1d(edges, np.linspace(edges[:-1], edges[1:], 60))
    x, weights = gauss_rule(edges, 2)
    below, variance = cdfs(points, x), median_distribution(points).std() ** 2
    for i in range(points.n):
        rest = np.delete(below, i, axis=0)
        rises = counts_of(rest, 1 - rest, np.ones(points.n - 1, int))[t] * weights
        earlier = np.cumsum(rises * below[i]) - rises * below[i] / 2
        assert found.shares[i] == pytest.approx(
            2 * (rises * (1 - below[i])) @ earlier / variance, abs=2e-4
        )
    sampled = influence(points, samples=40_000)
    assert sampled.at_median == pytest.approx(found.at_median, abs=0.012)


def test_three_standard_normals():
    found = influence(UncertainPoints.from_errors([0, 0, 0], [1, 1, 1]))
    x, weights = np.polynomial.hermite_e.hermegauss(80)

    # E[M | X = x] is the integral of 2·F·(1 - F) from 0 to x.
    f, g = norm.cdf(x), norm.pdf(x)
    means = 2 * (x * f * (1 - f) + g * (1 - 2 * f) + (norm.cdf(x * 2**0.5) - 0.5) / math.pi**0.5)
    expected = weights @ means**2 / weights.sum() / (1 - 3**0.5 / math.pi)
    assert found.shares == pytest.approx([expected] * 3, abs=1e-8)
    assert found.at_median == pytest.approx([1 / 3] * 3, abs=1e-10)


def test_many_spreads_and_samples_agree():
    rng = np.random.default_rng(0)
    points = UncertainPoints.from_errors(rng.normal(size=151), rng.uniform(0.2, 1, 151))
    exact, sampled = influence(points), influence(points, samples=20_000)
    assert exact.at_median.sum() == pytest.approx(1, abs=1e-8)
    scores = (sampled.shares - exact.shares) / sampled.errors
    assert np.abs(scores).max() < 4
    assert 0.4 < scores.std() < 1.2


def test_enumeration_serves_the_midpoint_importance_and_the_plane():
    rng = np.random.default_rng(0)
    line = UncertainPoints(rng.integers(9, size=(4, 3)), rng.random((4, 3)))
    assert_same(influence(line, tie="midpoint"), by_definition(line, np.median))
    counted = changed(line, importance=[1, 3, 1, 2])
    assert_same(
        influence(counted), by_definition(line, lambda q: np.median(np.repeat(q, [1, 3, 1, 2])))
    )
    plane = UncertainPoints(rng.normal(size=(5, 2, 2)))
    assert influence(plane).method == "enumerated"
    assert_same(influence(plane), by_definition(plane, core.geometric_median), 1e-7)
    with pytest.raises(InputError, match="no exact method"):
        influence(line, method="exact", tie="midpoint")


def test_a_lines_shares_do_not_depend_on_the_units():
    values = np.random.default_rng(0).normal(size=(5, 2, 2))
    found = influence(UncertainPoints(values), "least_squares")
    moved = influence(UncertainPoints(values * [1000, 0.1] + 50), "least_squares")
    assert moved.shares == pytest.approx(found.shares)
    assert influence(UncertainPoints(values[:2]), "siegel").at_median == pytest.approx([1, 1])


@pytest.mark.parametrize("sigma", [0, 0.5])
def test_sampling_gives_an_idle_point_no_share_on_average(sigma):
    points = UncertainPoints([[4, 6], [5, 5.5], [-99, -90], list(range(100, 130))], sigmas=sigma)
    runs = [influence(points, samples=300, seed=seed, tie="midpoint") for seed in range(150)]
    idle = np.array([run.shares[3] for run in runs])
    assert abs(idle.mean()) < 3 * idle.std() / 150**0.5 < 0.01  # Its plain estimate is 0.1.
    assert idle.std() < np.mean([run.errors[3] for run in runs]) < 3 * idle.std()


def test_the_mean_of_spreads_in_space_has_shares_in_proportion_to_variance():
    sigmas = np.array([[1, 0, 2], [0, 0, 0], [1, 1, 1]])
    found = influence(UncertainPoints.from_errors(np.eye(3), sigmas), "mean", samples=40_000)
    assert found.shares == pytest.approx([5 / 8, 0, 3 / 8], abs=0.02)
    assert (found.shares[1], found.errors[1]) == (0, 0)


def test_given_and_without_keep_the_options():
    found = influence(UncertainPoints([[1, 2], [3, 9], [5, 6]], labels=["a", "b", "c"]), quantile=1)
    assert found.given("b", 3).locations.ravel().tolist() == [5, 6]
    assert found.without(2).locations.ravel().tolist() == [3, 9]
    assert influence(PCB_28).given(0, 33.0).law.atoms[0].tolist() == [33]
    for point in ("z", 3, 1.5):
        with pytest.raises(InputError, match="no point"):
            found.without(point)


def test_it_prints_and_plots_labels_as_text():
    found = influence(UncertainPoints([[0], [4, 6], [20, 90]], labels=["a", "<b>", "c"]))
    assert repr(found) == "Influence(median, exact: <b> 100%, a 0%, c 0%)"
    assert "&lt;b&gt;" in found._repr_html_()
    assert found.plot().layout.yaxis.ticktext[0] == "&lt;b&gt;"


@pytest.mark.parametrize("method", ["exact", "sampled"])
def test_progress_is_reported_and_can_cancel(method):
    def cancel(done, total):
        if done:
            raise core.Cancelled

    with pytest.raises(core.Cancelled):
        influence(gapminder(), method=method, progress=cancel)
