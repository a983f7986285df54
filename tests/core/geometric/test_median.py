import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import InputError, geometric_median
from core.estimators.geometric import geometric_medians
from tests.core.geometric.reference import excess_pull, slow_median

TRIANGLE = np.array([(1, 0), (-1, 0), (0, 3)], dtype=float)
FERMAT_POINT = np.array([0, 1 / math.sqrt(3)])


def padded(q, d):
    """The same points in d dimensions, where the planar shortcut does not apply."""
    q = np.asarray(q, dtype=float)
    return np.pad(q, [(0, 0)] * (q.ndim - 1) + [(0, d - q.shape[-1])])


def grids(d):
    return st.lists(st.tuples(*[st.integers(-3, 3)] * d), min_size=1, max_size=9)


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize(
    ("q", "median"),
    [
        ([(3, 4)], (3, 4)),
        ([(3, 4)] * 3, (3, 4)),
        ([(5, 1), (2, 7)], (2, 7)),
        ([(0, 0), (1, 0), (1, 0), (1, 0), (-3, 0)], (1, 0)),
        ([(7, 0), (-7, 0), (0, 4)], (0, 4)),
        ([(0, 0), (1, 1), (2, 2), (9, 9)], (1, 1)),
        ([(0, 9), (1, 6), (2, 3), (3, 0)], (1, 6)),
        ([(4, 9), (4, 6), (4, 3), (4, 0)], (4, 3)),
        ([(0, 0), (0, 0), (1, 5), (2, -3)], (0, 0)),
        # The pull equals the multiplicity: two points cancel, and the third pulls with 1.
        ([(0, 0), (3, 1), (-6, -2), (1, 7)], (0, 0)),
        ([(4.4, 4.3), (4.5, 4.1), (4.2, 4.7), (5.0, 5.1)], (4.4, 4.3)),
    ],
)
def test_a_data_point_is_returned_exactly(q, median, d):
    for rows in (q, q[::-1]):
        assert geometric_median(padded(rows, d)).tolist() == padded(median, d).tolist()


def test_on_the_line_it_is_the_lower_median():
    assert geometric_median([9, 1, 4, 2]).tolist() == [2]


@pytest.mark.parametrize("d", [2, 3])
@pytest.mark.parametrize("scale", [1, 1e-9, 1e9, 1e-160, 1e-300, 1e149])
def test_follows_scaling(scale, d):
    median = geometric_median(padded(TRIANGLE, d) * scale)
    assert median / scale == pytest.approx(padded(FERMAT_POINT, d), abs=1e-12)


@pytest.mark.parametrize("d", [2, 3])
def test_follows_a_shift_to_the_last_place(d):
    median = geometric_median(padded(TRIANGLE, d) + 1e9)
    assert median - 1e9 == pytest.approx(padded(FERMAT_POINT, d), abs=np.spacing(1e9))


@pytest.mark.slow
@given(
    st.lists(st.integers(-30, 30), min_size=2, max_size=8),
    st.lists(st.integers(-9, 9), min_size=2, max_size=3),
    st.sampled_from([0, 7, 10**6, 10**12]),
)
def test_decimals_that_are_collinear_as_typed(steps, direction, shift):
    q = [tuple(float(Fraction(shift + 1 + t * v, 1000)) for v in direction) for t in steps]
    assert tuple(geometric_median(q)) == sorted(q)[(len(q) - 1) // 2]


@pytest.mark.parametrize("width", [1e-30, 1e-100, 1e-200])
def test_a_vanishing_width_is_collinear(width):
    batch = np.random.default_rng(0).normal(size=(50, 3, 6)) * [[1], [width], [width]]
    assert np.array_equal(geometric_medians(batch)[:, 0], np.sort(batch[:, 0])[:, 2])


def test_far_outliers_do_not_make_a_set_collinear():
    q = [*TRIANGLE, (1e20, 1e20), (-1e20, -1e20)]
    assert geometric_median(q) == pytest.approx(FERMAT_POINT, abs=1e-12)


@given(st.one_of(grids(2), grids(3)))
def test_optimal_on_small_grids(q):
    median = geometric_median(q)
    assert excess_pull(q, median) < 1e-10
    optimal_points = [row for row in q if excess_pull(q, row) < 1e-14]
    if optimal_points:
        assert tuple(median) == min(optimal_points)


def awkward(kind, rng, n, d):
    q = rng.normal(size=(n, d))
    if kind.startswith("thin"):
        q[:, 1:] *= 10.0 ** -rng.integers(4, 12)
    if kind == "thin and turned":
        q = q @ np.linalg.qr(rng.normal(size=(d, d)))[0]
    if kind == "outlier":
        q[0] *= 1e18
    if kind == "near twins":
        q[1] = q[0] * (1 + 1e-14)
    if kind == "two far groups":
        q[: n // 2] += 1e7
    return q


@pytest.mark.parametrize(("n", "d"), [(4, 2), (5, 2), (6, 3)])
@pytest.mark.parametrize(
    "kind", ["plain", "thin", "thin and turned", "outlier", "near twins", "two far groups"]
)
def test_agrees_with_high_precision_from_any_start(kind, n, d):
    rng = np.random.default_rng(n)
    q = awkward(kind, rng, n, d)
    expected = slow_median(q)
    spread = np.median(np.linalg.norm(q - expected, axis=1))
    for start in (None, q[0], q.mean(axis=0), 100 * rng.normal(size=d)):
        (median,) = geometric_medians(q.T.copy()[None], start=start)
        assert np.linalg.norm(median - expected) < 1e-11 * spread


@pytest.mark.parametrize("n", [3, 4, 9])
def test_a_search_returns_from_a_far_outlier(n):
    batch = np.random.default_rng(n).normal(size=(200, 5, n))
    batch[:, :, 0] *= 1e60
    batch[:, 0, 0] = 1e61
    from_afar = geometric_medians(batch, start=np.array([1e62, 0, 0, 0, 0]))
    assert from_afar == pytest.approx(geometric_medians(batch), abs=1e-9)


def test_a_search_escapes_from_a_tiny_cluster():
    batch = np.random.default_rng(0).integers(-2, 3, size=(300, 12, 31)) / 10
    batch[:, 1:] *= 1e-40
    batch[:, :, -1] *= 1e50
    batch[:, 0, -1] = 1e49
    medians = geometric_medians(batch, start=np.full(12, 0.2))
    assert medians[:, 0] == pytest.approx(np.median(batch[:, 0], axis=1), abs=1e-9)


@pytest.mark.parametrize("gap", [1e-3, 1e-6, 1e-9])
def test_a_median_just_off_a_data_point(gap):
    q = [(1, 0), (-1, 0), (0, FERMAT_POINT[1] + gap)]
    assert geometric_median(q) == pytest.approx(FERMAT_POINT, abs=1e-12)


@pytest.mark.parametrize(("n", "d"), [(1000, 2), (3, 100), (300, 100), (5, 2000)])
def test_optimal_at_size(n, d):
    q = np.random.default_rng(0).normal(size=(n, d))
    assert excess_pull(q, geometric_median(q)) < 1e-11 * n


@pytest.mark.parametrize("d", [2, 4])
@pytest.mark.parametrize("phi", [10, 1e-2, 1e-5])
def test_phi_bounds_the_error_and_keeps_data_points(phi, d):
    rng = np.random.default_rng(1)
    batch = rng.normal(size=(500, d, 6)) * rng.choice([1, 0.01], size=(500, d, 1))
    fine, rough = geometric_medians(batch), geometric_medians(batch, phi=phi)
    assert 0 < np.linalg.norm(fine - rough, axis=1).max() <= phi
    at_data = (batch == fine[:, :, None]).all(axis=1).any(axis=1)
    assert at_data.any()
    assert np.array_equal(fine[at_data], rough[at_data])


@pytest.mark.parametrize("d", [2, 3])
def test_a_row_depends_on_its_own_set_alone(d):
    batch = np.random.default_rng(2).integers(0, 3, size=(200, d, 4)).astype(float)
    before = batch.copy()
    together = geometric_medians(batch)
    assert np.array_equal(batch, before)
    assert np.array_equal(together, [geometric_median(q.T) for q in batch])


@pytest.mark.parametrize("q", [[], [(0, math.nan)], [(0, 1), (2,)], "text", np.zeros((2, 2, 2))])
def test_bad_points_are_refused(q):
    with pytest.raises(InputError):
        geometric_median(q)


@pytest.mark.parametrize("phi", [0, -1, math.nan, math.inf, "1", True])
def test_bad_phi_is_refused(phi):
    with pytest.raises(InputError, match="phi"):
        geometric_median(TRIANGLE, phi=phi)
