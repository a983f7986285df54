"""The weighted geometric median."""

import numpy as np
import pytest

from core import InputError, geometric_median
from tests.core.geometric.reference import slow_median

SETS = {
    "round": lambda rng, n, d: rng.normal(size=(n, d)),
    "lattice": lambda rng, n, d: rng.integers(-2, 3, (n, d)).astype(float),
    "collinear": lambda rng, n, d: rng.integers(-9, 9, (n, 1)) * rng.integers(-3, 4, d) / 10,
    "thin": lambda rng, n, d: rng.normal(size=(n, d)) * np.array([1, 1e-7, 1e-7])[:d],
    "far": lambda rng, n, d: rng.normal(size=(n, d)) + 1e9,
    "outliers": lambda rng, n, d: rng.normal(size=(n, d)) * 10.0 ** rng.choice([0, 0, 9], (n, 1)),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("unit", [1, 0.1, 1e140, 1e-200])
def test_whole_importance_repeats_the_points_in_any_unit(name, d, unit):
    rng = np.random.default_rng(0)
    for n in [1, 2, 3, 4, 5, 8, 30] * 6:
        q, counts = SETS[name](rng, n, d), rng.integers(0, 4, n)
        counts[rng.integers(n)] += 1
        if name == "thin" and unit != 1 and counts.sum() % 2 == 0:
            counts[0] += 1  # An exact balance along a thin set hangs on the last bit of 0.1.
        expected = geometric_median(np.repeat(q, counts, axis=0))
        found = geometric_median(q, importance=counts * unit)
        assert found == pytest.approx(expected, rel=1e-9 if name == "outliers" else 1e-15, abs=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize("name", SETS)
@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("orders", [1, 3, 40])
def test_any_importance_balances_the_pull(name, d, orders):
    rng = np.random.default_rng(1)
    for n in [2, 3, 4, 7, 40] * 8:
        q, importance = SETS[name](rng, n, d), 10 ** rng.uniform(-orders, 0, n)
        offsets = q - geometric_median(q, importance=importance)
        distances = np.linalg.norm(offsets, axis=1)
        away = distances > 0
        pull = np.linalg.norm((importance[away] / distances[away]) @ offsets[away])
        rounding = (
            np.spacing(np.abs(q - offsets).max()) * (importance[away] / distances[away]).sum()
        )
        assert pull <= importance[~away].sum() + 1e-8 * importance.sum() + 4 * rounding


def test_a_case_in_a_hundred_digits():
    q, counts = np.array([(0, 0), (4, 1), (1, 5), (6, 6)]), [3, 2, 2, 2]
    expected = slow_median(np.repeat(q, counts, axis=0))
    assert geometric_median(q, importance=counts) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("importance", [[1], [1, -1], [0, 0], [1, np.nan]])
def test_bad_importance_is_refused(importance):
    with pytest.raises(InputError, match="importance"):
        geometric_median([(0, 0), (1, 1)], importance=importance)
