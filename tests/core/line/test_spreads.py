import pickle

import numpy as np
import pytest
from scipy.stats import beta, norm

from core import Cancelled, UncertainPoints
from core.line import exact_distribution
from core.line.rank import TIES, ranks
from core.points import changed, take
from tests.core.line.spread_reference import (
    COBALT_60,
    PCB_28,
    breaks,
    gauss_rule,
    importance_of,
    midpoint_cdf,
    mixed,
    rank_cdf,
)

LEVELS = np.array([1e-6, 0.01, 0.2, 0.45, 0.7, 0.9, 0.9999])
FAR_APART = (1e-6, 1e-3, 1, 1e3)


@pytest.mark.parametrize(
    ("points", "tie", "expected", "digits"),
    [
        (
            UncertainPoints.from_errors([0] * 3, [1] * 3),
            "lower",
            [0, 0.669829, -1.314736, 1.314736],
            6,
        ),
        (COBALT_60, "lower", [7060.5650, 5.19450, 7050.3896, 7071.3828], 4),
        (PCB_28, "lower", [32.93448, 0.48029, 32.16563, 34.00160], 5),
        (PCB_28, "midpoint", [33.45557, 0.46340, 32.56965, 34.38081], 5),
    ],
)
def test_known_values(points, tie, expected, digits):
    found = exact_distribution(points, tie=tie)
    assert [round(x, digits) for x in (found.mean(), found.std(), *found.interval())] == expected


@pytest.mark.slow
@pytest.mark.parametrize("scales", [(0.3, 1, 2), FAR_APART])
@pytest.mark.parametrize("seed", range(24))
def test_any_rank_agrees_with_counting(seed, scales):
    points = mixed(seed, 1 + seed % 9, scales=scales, important=seed % 3 == 0)
    level, tie = [0.5, 0, 0.5, 0.8, 1][seed % 5], TIES[seed % 2 * 2]
    t = ranks(importance_of(points).sum(), level, tie)[0]
    found = exact_distribution(points, level, tie)
    x = np.concatenate((found.quantile(LEVELS), breaks(points), breaks(points) - 1e-7))
    np.testing.assert_allclose(found.cdf(x), rank_cdf(points, t, x), rtol=0, atol=1e-9)

    quantiles = found.quantile(LEVELS)
    assert (rank_cdf(points, t, quantiles + 1e-14) >= LEVELS - 1e-8).all()
    assert (rank_cdf(points, t, quantiles - 1e-14) <= LEVELS + 1e-8).all()

    # E|M - c|^j is the integral of j·|x - c|^(j - 1) times the probability beyond x.
    c = found.median()
    x, weights = gauss_rule(np.union1d(breaks(points), [c]))
    mirrored = changed(points, locations=-points.locations)
    above = rank_cdf(mirrored, importance_of(points).sum() - 1 - t, -x)
    beyond = np.where(x < c, -rank_cdf(points, t, x), above) * weights
    std = np.sqrt(2 * (x - c) @ beyond - beyond.sum() ** 2)
    assert found.std() == pytest.approx(std, rel=1e-8, abs=1e-14)
    assert found.mean() == pytest.approx(c + beyond.sum(), abs=1e-8 * std + 1e-14)

    listed = found.locations[:, 0]
    assert np.abs(np.cumsum(found.weights) - found.cdf(listed)).max() <= 1e-3
    assert (np.diff(listed) > 0).all()


@pytest.mark.slow
@pytest.mark.parametrize("scales", [(0.3, 1, 2), FAR_APART])
@pytest.mark.parametrize("seed", range(10))
def test_the_midpoint_agrees_with_its_integral(seed, scales):
    points = mixed(seed, 2 + seed % 3 * 2, scales=scales, most=2, important=seed % 4 == 3)
    total = importance_of(points).sum()
    t = total // 2 - 1
    found = exact_distribution(points, (t + 1) / total, "midpoint")
    x = [*(found.quantile(LEVELS) + 1e-9), 0.0, 0.25, 0.5]
    expected = [midpoint_cdf(points, t, y) for y in x]
    np.testing.assert_allclose(found.cdf(x), expected, rtol=0, atol=2e-9)


@pytest.mark.slow
@pytest.mark.parametrize("spread", ["sigmas", "half_widths"])
def test_the_midpoint_of_a_hundred(spread):
    rng = np.random.default_rng(0)
    points = UncertainPoints(rng.normal(size=(100, 1)), **{spread: rng.uniform(0.1, 1, (100, 1))})
    lower, middle, upper = (exact_distribution(points, tie=tie) for tie in TIES)
    assert middle.mean() == pytest.approx((lower.mean() + upper.mean()) / 2, abs=1e-10)
    if spread == "half_widths":  # The reference takes minutes at full size.
        fewer = take(points, range(24))
        y = exact_distribution(fewer, tie="midpoint").quantile(0.3)
        assert midpoint_cdf(fewer, 11, y) == pytest.approx(0.3, abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(("n", "level"), [(3000, 0.5), (3000, 1), (700, 0.1)])
def test_many_equal_spreads_give_a_beta_law(n, level):
    expected = beta(level * n, n + 1 - level * n)
    uniform = exact_distribution(UncertainPoints.from_intervals(np.zeros(n), np.ones(n)), level)
    x = expected.ppf(LEVELS)
    np.testing.assert_allclose(uniform.cdf(x), LEVELS, rtol=0, atol=1e-9)
    np.testing.assert_allclose(uniform.density(x), expected.pdf(x), rtol=1e-5)
    assert (uniform.mean(), uniform.std()) == pytest.approx((expected.mean(), expected.std()))
    normal = exact_distribution(UncertainPoints.from_errors(np.zeros(n), np.ones(n)), level)
    np.testing.assert_allclose(normal.cdf(norm.ppf(x)), LEVELS, rtol=0, atol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("important", [False, True])
def test_many_points_of_every_kind(important):
    points = mixed(1, 700, scales=FAR_APART, important=important)
    points = changed(points, locations=points.locations + np.sin(points.owners[:, None] // 3) / 9)
    found, t = exact_distribution(points), (importance_of(points).sum() - 1) // 2
    x = found.quantile(LEVELS)
    np.testing.assert_allclose(found.cdf(x), rank_cdf(points, t, x), rtol=0, atol=1e-9)


@pytest.mark.parametrize("tie", ["lower", "midpoint"])
@pytest.mark.parametrize(("shift", "scale"), [(1e9, 1), (0, 1e-200), (0, 1e140)])
def test_no_scale_is_special(shift, scale, tie):
    moved = changed(
        PCB_28, locations=shift + scale * PCB_28.locations, sigmas=scale * PCB_28.sigmas
    )
    found, expected = exact_distribution(moved, tie=tie), exact_distribution(PCB_28, tie=tie)
    assert found.std() / scale == pytest.approx(expected.std(), rel=1e-6)
    assert (found.median() - shift) / scale == pytest.approx(expected.median(), abs=1e-6)


@pytest.mark.parametrize("tie", TIES)
@pytest.mark.parametrize("sigmas", [[1, 0, 0, 1], [1e-30] * 4])
def test_a_certain_median_among_spreads(sigmas, tie):
    found = exact_distribution(UncertainPoints.from_errors([-99, 5, 5, 99], sigmas), tie=tie)
    assert (found.locations.tolist(), found.weights.tolist()) == ([[5]], [1])
    assert (found.mean(), found.std(), found.interval(1)) == (5, 0, (5, 5))


def test_an_atom_inside_a_density():
    found = exact_distribution(UncertainPoints.from_errors([0, 0, 0], [1, 0, 1]))
    law = pickle.loads(pickle.dumps(found)).law
    assert np.concatenate(law.atoms) == pytest.approx([0, 0.5])
    assert (law.below(np.zeros(1))[0], found.cdf(0.0)) == pytest.approx((0.25, 0.75))
    assert found.quantile([0.26, 0.5, 0.75]).tolist() == [0, 0, 0]
    assert found.density(1.0) == pytest.approx(2 * norm.pdf(1) * norm.sf(1))
    assert found.cdf([-np.inf, np.inf]).tolist() == [0, 1]


@pytest.mark.parametrize("tie", ["lower", "midpoint"])
def test_progress_can_cancel(tie):
    def cancel(done, total):
        raise Cancelled

    with pytest.raises(Cancelled):
        exact_distribution(PCB_28, tie=tie, progress=cancel)
