from collections import Counter

import numpy as np
import plotly.data
import pytest
from hypothesis import given
from scipy.stats import norm

from core import InputError, UncertainPoints, compare, median_distribution
from core.answers import difference
from core.points import changed
from tests.core.line.reference import uncertain_points
from tests.core.line.spread_reference import PCB_28, mixed
from tests.core.line.test_rank import as_dict, gapminder


def of(rows, **options):
    return median_distribution(UncertainPoints(rows, **options))


@pytest.mark.slow
@given(uncertain_points(), uncertain_points())
def test_it_agrees_with_a_list_of_all_pairs(first, second):
    a, b, expected = median_distribution(first), median_distribution(second), Counter()
    for x, p in as_dict(a).items():
        for y, q in as_dict(b).items():
            expected[x - y] += p * q
    found = compare(a, b)
    assert as_dict(found.difference) == pytest.approx(dict(expected))
    sides = [sum(p for x, p in expected.items() if np.sign(x) == sign) for sign in (1, 0, -1)]
    assert [found.greater, found.equal, found.less] == pytest.approx(sides)


def test_gapminders_continents():
    groups = changed(gapminder(), groups=plotly.data.gapminder()["continent"][::12]).split()
    found = compare(*(median_distribution(groups[name]) for name in ("Americas", "Asia")))
    assert round(found.greater, 6) == 0.955815
    assert found.difference.cdf(0.0) == pytest.approx(1 - found.greater)


def test_two_normals_differ_by_a_normal():
    found = compare(of([[5]], sigmas=3), of([[1]], sigmas=4))
    assert (found.greater, found.equal) == pytest.approx((norm.cdf(0.8), 0), abs=1e-10)
    x = np.linspace(-20, 30, 11)
    np.testing.assert_allclose(found.difference.cdf(x), norm.cdf(x, 4, 5), rtol=0, atol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("tie", ["lower", "midpoint"])
def test_densities_and_atoms_in_any_mix(seed, tie):
    a = median_distribution(mixed(seed, 4, most=2), tie=tie)
    for b in (median_distribution(mixed(seed + 9, 3)), of([[-0.5, 0, 0.5, 2]])):
        for found, sign in ((compare(a, b), 1), (compare(b, a), -1)):
            assert found.greater + found.equal + found.less == pytest.approx(1, abs=1e-9)
            assert found.difference.cdf(0.0) == pytest.approx(1 - found.greater, abs=1e-8)
            assert found.difference.mean() == pytest.approx(sign * (a.mean() - b.mean()), abs=1e-8)
            assert found.difference.std() == pytest.approx(np.hypot(a.std(), b.std()))


def test_the_many_panels_of_a_midpoint_stay_exact():
    dist = median_distribution(PCB_28, tie="midpoint")
    found = compare(dist, dist)
    assert found.greater == pytest.approx(0.5, abs=1e-9)
    assert found.difference.law is not None


@pytest.mark.parametrize("sigmas", [None, 0.1])
def test_many_values_are_rounded_and_say_so(monkeypatch, sigmas):
    rng = np.random.default_rng(0)
    a, b = of([rng.normal(size=3)], sigmas=sigmas), of([rng.normal(size=50)])
    exact = compare(a, b).difference
    monkeypatch.setattr(difference, "MAX_PAIRS", 10)
    monkeypatch.setattr(difference, "MAX_PIECES", 10)
    found = compare(a, b).difference
    step = float(found.guarantee.split()[-1].rstrip("."))
    levels = np.linspace(0.001, 0.999, 32)
    assert np.abs(found.quantile(levels) - exact.quantile(levels)).max() <= step <= 1e-4


def test_a_sampled_input_gives_an_error():
    points = UncertainPoints([[0, 3], [1, 4], [2, 5]])
    exact, sampled = median_distribution(points), median_distribution(points, samples=2000)
    found = compare(sampled, exact)
    assert abs(found.greater - compare(exact, exact).greater) < found.error < 0.04
    assert (found.difference.method, found.confidence) == ("sampled", 0.95)
    assert compare(sampled, sampled).error > 2 * found.error


def test_units():
    dates = compare(of([[10]], units=["date"]), of([[3]], units=["date"]))
    assert (dates.difference.units, dates.difference.median()) == (("days",), 7)
    with pytest.raises(InputError, match="convert"):
        compare(of([[1]], units=["kg"]), of([[1]], units=["g"]))
    with pytest.raises(InputError, match="marginal"):
        compare(of([[(1, 2)]]), of([[1]]))


def test_it_plots_both_sides():
    figure = compare(of([[1, 3]]), of([[1, 2]])).plot(("<x>", "y"))
    names = [trace.name for trace in figure.data if trace.showlegend]
    assert names == ["y is higher: 25%", "&lt;x&gt; is higher: 50%", "equal: 25%"]
