"""The near-linear method gives the very bits of the definition."""

import numpy as np
import pytest
from hypothesis import given, settings

from core import InputError, UndefinedError, siegel_line
from core.estimators.siegel.lines import SWEEP_FROM, TIES, siegel_lines
from core.estimators.siegel.repeated_median import fit_by_pairs
from core.estimators.siegel.sweep import fit_by_sweeps
from tests.core.siegel import reference
from tests.core.siegel.test_lines import FAMILIES, as_batch, grids


def noisy(rng, n):
    x = rng.normal(size=n)
    return np.c_[x, x + rng.normal(size=n)]


def mostly_on(line, rng, x):
    """Six tenths of the points are on the line, so that it is the Siegel line or nearly."""
    return np.c_[x, line(x) + (rng.random(len(x)) < 0.4) * rng.integers(-9, 9, len(x))]


def with_sentinel(q):
    q[::97] = 1e36
    return q


CROWDS = FAMILIES | {
    "hundredths": lambda rng, n: (noisy(rng, n) / 3).round(2),
    "rounded x": lambda rng, n: np.c_[(q := noisy(rng, n))[:, 0].round(1), q[:, 1]],
    "three y": lambda rng, n: np.c_[rng.normal(size=n), rng.integers(0, 3, n)],
    "steps": lambda rng, n: np.c_[np.arange(n), np.arange(n) // 3],
    "steps in tenths": lambda rng, n: np.c_[np.arange(n), np.arange(n) // 3] / 10,
    "huge steps": lambda rng, n: np.c_[np.arange(n), np.arange(n) // 3] * (2.0**45 + 1),
    "mostly y = x": lambda rng, n: mostly_on(lambda x: x, rng, rng.normal(size=n)),
    "mostly y = -x/4": lambda rng, n: mostly_on(lambda x: -x / 4, rng, rng.normal(size=n)),
    "mostly y = 3x": lambda rng, n: mostly_on(lambda x: 3 * x, rng, rng.normal(size=n)),
    "mostly y = x + 1": lambda rng, n: mostly_on(lambda x: x + 1, rng, rng.normal(size=n)),
    "signed zeros": lambda rng, n: np.c_[rng.normal(size=n).round(), rng.normal(size=n)],
    "sentinels": lambda rng, n: with_sentinel(mostly_on(lambda x: x, rng, rng.normal(size=n))),
    "two clouds": lambda rng, n: rng.normal(size=(n, 2)) + 1e6 * (np.arange(n) % 2)[:, None],
}


def fitted(fit, batch, tie):
    lines = np.empty((len(batch), 2))
    fit(batch, TIES.index(tie), lines)
    return lines


@pytest.mark.slow
@pytest.mark.parametrize("name", CROWDS)
def test_many_points_equal_the_definition_bit_for_bit(name):
    for n, tie in zip((SWEEP_FROM, SWEEP_FROM + 201, SWEEP_FROM + 2), TIES, strict=True):
        q = CROWDS[name](np.random.default_rng(n), n).astype(float)
        assert siegel_line(q, tie) == reference.siegel_in_numpy(q, tie)


@pytest.mark.slow
@pytest.mark.parametrize("name", CROWDS)
def test_both_methods_agree_at_any_size(name):
    for n in (2, 3, 40, 777, 2_500):
        batch = as_batch([CROWDS[name](np.random.default_rng([seed, n]), n) for seed in range(2)])
        for tie in TIES:
            expected = fitted(fit_by_pairs, batch, tie)
            np.testing.assert_array_equal(fitted(fit_by_sweeps, batch, tie), expected)


@pytest.mark.slow
@settings(max_examples=200)
@given(grids)
def test_both_methods_agree_on_small_grids(q):
    for tie in TIES:
        expected = fitted(fit_by_pairs, as_batch([q]), tie)
        np.testing.assert_array_equal(fitted(fit_by_sweeps, as_batch([q]), tie), expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gaussian", "hundredths", "rounded x", "sorted parabola"])
def test_both_methods_agree_on_twenty_thousand_points(name):
    batch = as_batch([CROWDS[name](np.random.default_rng(0), 20_000)])
    expected = fitted(fit_by_pairs, batch, "midpoint")
    np.testing.assert_array_equal(siegel_lines(batch, "midpoint"), expected)


def test_many_points_without_a_line_are_refused():
    y = np.random.default_rng(0).normal(size=SWEEP_FROM)
    with pytest.raises(UndefinedError, match="all x are equal"):
        siegel_line(np.c_[np.ones(SWEEP_FROM), y])
    with pytest.raises(InputError, match="too steep"):
        siegel_line(np.c_[1e-300 * np.arange(SWEEP_FROM), 1e100 * (y + np.arange(SWEEP_FROM))])
