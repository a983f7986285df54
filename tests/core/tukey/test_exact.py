"""Degenerate input against exact fractions, and larger input against SciPy."""

from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from scipy.spatial import HalfspaceIntersection

from core import tukey_depth, tukey_median, tukey_region
from tests.core.tukey import reference


def lattice(d, most, side):
    return st.lists(st.tuples(*[st.integers(0, side)] * d), min_size=1, max_size=most)


def copies(d):
    """Affine maps, each with the error that it may leave in the lattice's own units."""
    same = np.eye(d)
    turn = np.linalg.qr(np.random.default_rng(d).normal(size=(d, d)))[0]
    return [
        (same, 0, 1e-13),
        (same * 0.1, 0, 1e-13),
        (same * 1e-9, 0, 1e-13),
        (same * 1e9, 0, 1e-13),
        (same, 1e9, 2e-7),
        (same * 0.1, 1e9, 2e-6),
        (same / 3, 7, 1e-11),
        (np.diag([1e-9, 1e9, np.pi][:d]), 0, 1e-12),
        (turn, 0, 1e-11),
    ]


def assert_same_rows(found, expected, error):
    expected = np.array(list(expected), dtype=float).reshape(-1, found.shape[1])
    assert found.shape == expected.shape
    for row in expected:
        assert np.abs(found - row).max(axis=1).min() <= error * max(1, np.abs(row).max())


def check(q, maps):
    regions = reference.regions(q)
    greatest = max(regions)
    median = reference.centroid(regions[greatest])
    for matrix, shift, error in maps:
        moved, back = np.array(q) @ matrix + shift, np.linalg.inv(matrix)
        found = tukey_median(moved)
        assert (found - shift) @ back == pytest.approx(median, abs=error, rel=1e-13)
        assert tukey_depth(found, moved) == greatest
        for depth in range(1, greatest + 2):
            vertices = tukey_region(moved, depth)
            assert_same_rows((vertices - shift) @ back, regions.get(depth, ()), error)
            assert (tukey_depth(vertices, moved) >= depth).all()


@pytest.mark.slow
@settings(max_examples=90)
@given(lattice(1, 8, 4) | lattice(2, 12, 2) | lattice(2, 10, 6))
def test_lattices_and_their_copies(q):
    check(q, copies(len(q[0])))


@pytest.mark.slow
@settings(max_examples=30)
@given(lattice(3, 9, 1) | lattice(3, 7, 3))
def test_lattices_in_space_and_their_copies(q):
    check(q, copies(3))


@pytest.mark.slow
@settings(max_examples=15)
@given(lattice(2, 8, 3), st.sampled_from([[(1, 0, 2), (0, 1, -1)], [(1, 2, 3), (0, 0, 0)]]))
def test_coplanar_and_collinear_points_in_space(q, embedding):
    check((np.array(q) @ embedding).tolist(), copies(3))


@pytest.mark.slow
@pytest.mark.parametrize(("n", "d", "side"), [(45, 2, 6), (150, 2, 4), (50, 3, 2)])
def test_crowded_lattices(n, d, side):
    check(np.random.default_rng(n).integers(0, side, (n, d)).tolist(), copies(d)[::4])


@pytest.mark.slow
@pytest.mark.parametrize(("n", "d"), [(3, 2), (4, 2), (9, 2), (4, 3), (6, 3)])
@pytest.mark.parametrize("far", [10**4, 10**9])
def test_one_far_outlier(n, d, far):
    q = np.random.default_rng(n).integers(0, 5, (n, d))
    q[0] += far * np.array([3, -1, 2][:d])
    check(q.tolist(), [(np.eye(d), 0, 1e-12)])


@pytest.mark.slow
@settings(max_examples=20)
@given(lattice(1, 6, 3) | lattice(2, 14, 3) | lattice(3, 7, 2))
def test_depth_is_the_definition(q):
    d = len(q[0])
    places = np.array(list(product(np.arange(-0.5, 3.5, 0.5), repeat=d)))[:: 1 + 16 * (d == 3)]
    expected = [reference.depth(x, q) for x in places]
    for matrix, shift, _ in copies(d):
        assert tukey_depth(places @ matrix + shift, q @ matrix + shift).tolist() == expected


def half_spaces(q, depth):
    """Rows (u, -level) for every hyperplane through d of the points, in general position."""
    corners = q[list(combinations(range(len(q)), q.shape[1]))]
    normals = np.linalg.svd(corners[:, 1:] - corners[:, :1])[2][:, -1]
    normals = np.vstack((normals, -normals))
    return np.column_stack((normals, -np.sort(normals @ q.T)[:, -depth]))


def deepest_ball(planes):
    """The centre and radius of the largest ball inside. The radius is negative if none fits."""
    d = planes.shape[1] - 1
    rows = np.column_stack((planes[:, :d], np.ones(len(planes))))
    ball = linprog([0] * d + [-1], rows, -planes[:, d], bounds=(None, None)).x
    return ball[:d], ball[d]


@pytest.mark.slow
@pytest.mark.parametrize(("n", "d"), [(60, 2), (140, 2), (30, 3)])
@pytest.mark.parametrize("law", ["normal", "exponential", "standard_cauchy"])
def test_general_position_against_every_half_space(n, d, law):
    q = getattr(np.random.default_rng(n), law)(size=(n, d))
    greatest = tukey_depth(tukey_median(q), q)
    assert deepest_ball(half_spaces(q, greatest + 1))[1] < 0
    for depth in (2, greatest - 1):
        planes = half_spaces(q, depth)
        expected = HalfspaceIntersection(planes, deepest_ball(planes)[0]).intersections
        gaps = np.abs(tukey_region(q, depth)[:, np.newaxis] - expected).max(axis=2)
        assert max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < 1e-8


def test_a_thousand_points():
    def depth(x):
        angles = np.sort(np.arctan2(*(q - x).T))
        ends = np.searchsorted(np.append(angles, angles + 2 * np.pi), angles + np.pi)
        return (ends - np.arange(len(q)) - 1).min()

    q = np.random.default_rng(0).exponential(size=(1000, 2))
    assert tukey_depth(q[:50] + 0.01, q).tolist() == [depth(x) for x in q[:50] + 0.01]
    vertices = tukey_region(q, 400)
    inwards = 1e-6 * (tukey_median(q) - vertices)
    middles = (vertices + np.roll(vertices, 1, axis=0)) / 2
    assert {depth(x) for x in vertices + inwards} <= {400, 401}
    assert {depth(x) for x in middles - inwards} == {399}
    assert len(tukey_region(q, int(depth(tukey_median(q))) + 1)) == 0


@pytest.mark.parametrize(("n", "d"), [(7, 2), (45, 2), (10, 3)])
def test_nearly_degenerate_input_keeps_the_median_central(n, d):
    rng = np.random.default_rng(n)
    for noise in np.geomspace(1e-17, 1e-10, 60):
        q = rng.integers(0, 3, (n, d)) + rng.normal(scale=noise, size=(n, d))
        places = [tukey_median(q), *tukey_region(q)]
        assert len(places) > 1
        assert tukey_depth(places, q).min() >= n / (d + 1)
