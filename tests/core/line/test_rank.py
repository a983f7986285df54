"""Quantiles, tie rules and importance on plain locations, against enumeration in fractions."""

import math
from collections import defaultdict
from fractions import Fraction
from itertools import accumulate, product

import numpy as np
import plotly.data
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import poisson_binom

from core import InputError, TooLargeError, UncertainPoints, line
from core.line import exact, exact_distribution, exact_seconds, midpoint
from core.line.rank import TIES, is_tied, quantile_of_rows, ranks, whole_importance
from core.points import changed
from tests.core.line.reference import exact_rows, uncertain_points

levels = st.sampled_from(["0", "1/10", "1/4", "1/3", "1/2", "2/3", "5/6", "1"]).map(Fraction)


def by_definition(values, importance, level, tie):
    kept = sorted((x, m) for x, m in zip(values, importance, strict=True) if m)
    counts = list(accumulate(m for _, m in kept))
    pairs = list(zip(kept, counts, strict=True))
    lower = next(x for (x, _), count in pairs if count >= level * counts[-1])
    upper = next((x for (x, _), count in pairs if count > level * counts[-1]), lower)
    return {"lower": lower, "upper": upper, "midpoint": (lower + upper) / 2}[tie]


def enumerated(points, level, tie):
    importance = [1] * points.n if points.importance is None else points.importance
    importance = [Fraction(str(m)) for m in importance]
    chances, found = np.split(points.weights, points.offsets[1:-1]), defaultdict(float)
    for values, weights in zip(product(*exact_rows(points)), product(*chances), strict=True):
        found[float(by_definition(values, importance, level, tie))] += math.prod(weights)
    return dict(found)


def as_dict(distribution):
    return dict(zip(distribution.locations.ravel().tolist(), distribution.weights, strict=True))


@st.composite
def important_points(draw):
    points = draw(uncertain_points(max_n=5))
    each = st.lists(st.sampled_from([0, 0.1, 0.5, 1, 2, 3]), min_size=points.n, max_size=points.n)
    return changed(points, importance=draw(st.none() | each.filter(any)))


def gapminder():
    return UncertainPoints(plotly.data.gapminder()["lifeExp"].to_numpy().reshape(142, 12))


@pytest.mark.slow
@given(important_points(), levels, st.sampled_from(TIES))
def test_every_quantile_agrees_with_enumeration(points, level, tie):
    expected = enumerated(points, level, tie)
    found = as_dict(exact_distribution(points, float(level), tie))
    assert (min(found), max(found)) == (min(expected), max(expected))
    assert set(found) <= set(expected)
    assert {x: found.get(x, 0) for x in expected} == pytest.approx(expected, rel=1e-9, abs=1e-18)


@given(important_points(), levels, st.sampled_from(TIES))
def test_sampled_rows_follow_the_same_rule(points, level, tie):
    rows = np.array(list(product(*exact_rows(points))), dtype=float)[:20]
    given = [1] * points.n if points.importance is None else points.importance
    expected = [by_definition(row, [Fraction(str(m)) for m in given], level, tie) for row in rows]
    assert quantile_of_rows(rows, float(level), tie, points.importance).tolist() == expected


@pytest.mark.slow
@given(uncertain_points(max_n=5), levels, st.sampled_from(["lower", "upper"]))
def test_cost_and_fractions_take_the_rank(points, level, tie):
    expected = {}
    for values in product(*exact_rows(points)):
        at = by_definition(values, [1] * points.n, level, tie)
        cost = float(sum(abs(x - at) for x in values) / points.n)
        expected[float(at)] = min(cost, expected.get(float(at), cost))
    options = {"quantile": float(level), "tie": tie}
    medians, costs = line.median_cost(points, **options)
    assert dict(zip(medians, costs, strict=True)) == pytest.approx(expected)
    assert line.possible_medians(points, **options).tolist() == sorted(expected)
    assert {x: line.cheapest_traversal(points, x, **options).cost for x in medians} == (
        pytest.approx(expected)
    )
    fractions = {x: float(share) for x, share in line.median_fractions(points, **options).items()}
    assert fractions == pytest.approx(enumerated(points, level, tie))


def test_rounding_does_not_move_the_rank():
    for n in range(1, 120):
        for j in range(1, n):
            assert ranks(n, j / n, "midpoint") == (j - 1, j)
    assert ranks(25, 0.28) == (6, 6)
    assert ranks(10**9 + 1, 0.5, "midpoint") == (5 * 10**8, 5 * 10**8)


def test_the_maximum_of_three_points():
    points = UncertainPoints([[1, 5, 7], [2, 5, 9], [3, 5, 8]])
    expected = {3: 1, 5: 7, 7: 4, 8: 6, 9: 9}
    assert line.median_fractions(points, 1) == {x: Fraction(w, 27) for x, w in expected.items()}


@pytest.mark.parametrize(("tie", "expected"), [("lower", 20), ("midpoint", 25), ("upper", 30)])
def test_the_tie_rule(tie, expected):
    points = UncertainPoints([[10], [20], [30], [40]])
    assert as_dict(exact_distribution(points, tie=tie)) == {expected: 1}


def test_midpoints_that_are_equal_as_decimals_are_one():
    found = exact_distribution(UncertainPoints([[0.1, 0.2], [0.4, 0.5]]), tie="midpoint")
    assert as_dict(found) == {0.25: 0.25, 0.3: 0.5, 0.35: 0.25}


def test_gapminder():
    points = gapminder()
    found = exact_distribution(points, 0.9).quantile([0.025, 0.5, 0.975])
    assert found.round(2).tolist() == [73.67, 74.98, 76.66]
    lower, middle, upper = (exact_distribution(points, tie=tie) for tie in TIES)
    assert middle.mean() == pytest.approx((lower.mean() + upper.mean()) / 2, abs=1e-12)
    picks = np.random.default_rng(0).integers(12, size=(20_000, 142)) + points.offsets[:-1]
    sampled = np.sort(np.median(points.locations[picks, 0], axis=1))
    assert np.abs(middle.cdf(sampled) - np.linspace(0, 1, len(sampled))).max() < 0.015


@pytest.mark.slow
@pytest.mark.parametrize("level", [0, 0.002, 0.5, 0.9, 1])
@pytest.mark.parametrize("listed", [0, 10**6])
def test_importance_at_a_size_that_needs_trees_and_a_window(monkeypatch, level, listed):
    rng = np.random.default_rng(0)
    values, importance = rng.normal(size=(1500, 3)), rng.integers(1, 4, 1500)
    monkeypatch.setattr(exact, "MAX_FULLY_LISTED", listed)
    found = exact_distribution(UncertainPoints(values, importance=importance), level)
    for x in found.quantile([0.01, 0.6]):
        counts = np.zeros(importance.sum() + 1)
        counts[0] = 1
        for chance, m in zip((values <= x).mean(axis=1), importance, strict=True):
            counts = counts * (1 - chance) + np.roll(counts, m) * chance
        expected = counts[max(1, math.ceil(level * importance.sum())) :].sum()
        assert found.cdf(x) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("level", [0, 0.01, 0.75, 1])
def test_the_window_serves_any_quantile(monkeypatch, level):
    values = np.random.default_rng(1).normal(size=(800, 4)).round(2)
    monkeypatch.setattr(exact, "MAX_FULLY_LISTED", 0)
    found = exact_distribution(UncertainPoints(values), level)
    for x in found.quantile([0.1, 0.7]):
        expected = poisson_binom.sf(max(1, level * 800) - 1, (values <= x).mean(axis=1))
        assert found.cdf(x) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("decimals", [0, 1, 9])
def test_the_midpoint_in_a_window_and_under_heavy_ties(monkeypatch, decimals):
    points = UncertainPoints(np.random.default_rng(2).normal(0.5, size=(600, 3)).round(decimals))
    monkeypatch.setattr(midpoint, "_FEW_LOCATIONS", 0)
    lower, middle, upper = (exact_distribution(points, tie=tie).mean() for tie in TIES)
    assert middle == pytest.approx((lower + upper) / 2, abs=1e-13)


def test_only_the_proportions_of_importance_matter():
    def whole(*importance):
        found = whole_importance(UncertainPoints([[0]] * len(importance), importance=importance))
        return None if found is None else found.tolist()

    assert (
        whole(1 / 6, 1 / 3, 1 / 2) == whole(0.1, 0.2, 0.3) == whole(1e99, 2e99, 3e99) == [1, 2, 3]
    )
    assert whole(0, 0.35, 1.21) == [0, 35, 121]
    assert whole(1e-300, 1e100) is whole(1, math.pi, math.e) is None
    assert is_tied(UncertainPoints([[0]] * 3, importance=[0.1, 0.2, 0.3]))
    assert not is_tied(UncertainPoints([[0]] * 4, importance=[1, 1, 1, 2]))


@pytest.mark.parametrize(
    ("points", "tie"),
    [
        (UncertainPoints([[0], [1]], importance=[1, math.pi]), "lower"),
        (UncertainPoints(np.arange(20_000).reshape(-1, 2).T), "midpoint"),
        (UncertainPoints.from_errors(np.arange(10_000), np.ones(10_000)), "midpoint"),
    ],
)
def test_what_is_too_large_says_so_beforehand(points, tie):
    assert exact_seconds(points, tie=tie) == math.inf
    with pytest.raises(TooLargeError, match="sampled"):
        exact_distribution(points, tie=tie)


@pytest.mark.parametrize("function", [line.median_cost, line.median_fractions])
def test_the_papers_model_refuses_what_it_has_no_meaning_for(function):
    with pytest.raises(InputError, match="discretised"):
        function(UncertainPoints.from_errors([0], [1]))
    with pytest.raises(InputError, match="importance"):
        function(UncertainPoints([[0], [1]], importance=[1, 2]))
    with pytest.raises(InputError, match='"lower" or "upper"'):
        function(UncertainPoints([[0], [1]]), tie="midpoint")
    with pytest.raises(InputError, match="from 0"):
        function(UncertainPoints([[0], [1]]), 90)


def test_a_median_among_many_equal_weights_does_not_drift():
    values = np.append(np.linspace(0, 1, 100_000), np.linspace(100, 101, 100_000))
    assert exact_distribution(UncertainPoints([values])).median() == 1
