import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import siegelslopes

from core import InputError, UndefinedError, siegel_line
from core.estimators.siegel import TIES, least_squares_lines, siegel_lines
from tests.core.siegel import reference

grids = st.lists(st.tuples(st.integers(-3, 3), st.integers(-3, 3)), min_size=1, max_size=14)

FAMILIES = {
    "gaussian": lambda rng, n: rng.normal(size=(n, 2)),
    "heavy tails": lambda rng, n: rng.standard_cauchy(size=(n, 2)),
    "small grid": lambda rng, n: rng.integers(0, 4, size=(n, 2)),
    "wide grid": lambda rng, n: rng.integers(0, 20, size=(n, 2)),
    "tenths": lambda rng, n: rng.normal(size=(n, 2)).round(1),
    "two x": lambda rng, n: np.c_[np.arange(n) % 2, rng.normal(size=n)],
    "one other x": lambda rng, n: np.c_[np.arange(n) == 1, rng.normal(size=n)],
    "level": lambda rng, n: np.c_[rng.normal(size=n), np.full(n, 3)],
    "exact line": lambda rng, n: np.outer(rng.permutation(n), [1, 3]),
    "rounded line": lambda rng, n: np.outer(rng.normal(size=n), [1, 0.3]) + np.array([0, 0.7]),
    "sorted parabola": lambda rng, n: np.c_[np.arange(n), np.arange(n) ** 2],
    "two lines": lambda rng, n: rng.normal(size=(n, 1)) * np.c_[np.ones(n), np.arange(n) % 2],
    "far": lambda rng, n: rng.normal(size=(n, 2)) + 1e9,
    "very far": lambda rng, n: rng.normal(size=(n, 2)) + 1e14,
    "tiny": lambda rng, n: rng.normal(size=(n, 2)) * 1e-300,
    "subnormal": lambda rng, n: rng.integers(-99, 99, size=(n, 2)) * 5e-324,
    "steep": lambda rng, n: rng.normal(size=(n, 2)) * [1e-100, 1e100],
    "flat": lambda rng, n: rng.normal(size=(n, 2)) * [1e140, 1e-180],
    "outliers": lambda rng, n: (
        rng.normal(size=(n, 2)) * np.where(rng.random((n, 2)) < 0.1, 1e30, 1)
    ),
}


def family(name, n, seed=0):
    return FAMILIES[name](np.random.default_rng([seed, n]), n).astype(float)


def as_batch(traversals):
    return np.ascontiguousarray(np.array(traversals, dtype=float).transpose(0, 2, 1))


@pytest.mark.parametrize(
    ("tie", "line"), [("lower", (1, 2)), ("midpoint", (2.5, 1)), ("upper", (3, 2))]
)
def test_tie_rules_with_a_repeated_x(tie, line):
    assert siegel_line([(0, 0), (0, 2), (1, 5), (2, 4)], tie) == line


@pytest.mark.parametrize("q", [[(2, 0), (2, 1), (2, 5)], [(1, 1)], [(0, y) for y in range(200)]])
def test_equal_x_is_undefined(q):
    with pytest.raises(UndefinedError, match="all x are equal"):
        siegel_line(q)


@pytest.mark.slow
@settings(max_examples=400)
@given(grids, st.sampled_from(TIES))
def test_agrees_with_fractions(q, tie):
    expected = reference.siegel(reference.in_fractions(q), tie) or (np.nan, np.nan)
    line = siegel_lines(as_batch([q]), tie)[0]
    np.testing.assert_allclose(line, np.array(expected, dtype=float), rtol=0, atol=1e-13)


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("tie", TIES)
def test_equals_the_definition_bit_for_bit(name, tie):
    for n in (7, 16, 33, 64, 101, 250):
        q = family(name, n)
        assert siegel_line(q, tie) == reference.siegel(q.tolist(), tie)


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("n", [100, 1001])
def test_midpoint_equals_scipy(name, n):
    q = family(name, n)
    assert siegel_line(q, "midpoint") == tuple(siegelslopes(q[:, 1], q[:, 0]))


@pytest.mark.parametrize("fit", [siegel_lines, least_squares_lines])
def test_a_row_depends_on_its_own_traversal_alone(fit):
    batch = as_batch([np.ones((60, 2)), *(family(name, 60) for name in FAMILIES)])
    before = batch.copy()
    together = fit(batch)
    alone = np.concatenate([fit(traversal[np.newaxis]) for traversal in batch])
    assert together.tobytes() == alone.tobytes()
    assert np.isnan(together[0]).all()
    assert np.isfinite(together[1:]).all()
    np.testing.assert_array_equal(batch, before)


def test_just_under_half_the_points_cannot_move_the_line():
    x = np.arange(101.0)
    y = np.where(x < 49, 1e12 * np.cos(x), 2 * x + 1)
    assert siegel_line(np.c_[x, y]) == (2, 1)


@pytest.mark.parametrize("name", ["gaussian", "far", "very far", "tiny", "steep", "two x"])
def test_least_squares_agrees_with_fractions(name):
    q = family(name, 50)
    expected = np.array(reference.least_squares(reference.in_fractions(q)), dtype=float)
    np.testing.assert_allclose(least_squares_lines(as_batch([q]))[0], expected, rtol=1e-12)


def test_least_squares_is_undefined_where_a_mean_of_equal_x_would_round():
    assert np.isnan(least_squares_lines(as_batch([[(0.1, 0), (0.1, 1), (0.1, 5)]]))).all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([(0, 0, 0), (1, 1, 1)],), "shape"),
        ((np.empty((0, 2)),), "no points"),
        (([(0, 0), (1, np.nan)],), "finite"),
        (([(0, 0), (1, 1)], "mean"), "lower, midpoint, upper"),
        (([(0, 0), (1e-300, 1e100)],), "too steep"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        siegel_line(*arguments)
