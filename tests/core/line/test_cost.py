import gc
import weakref
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import UncertainPoints, cost_hat, median_cost
from core.line.cost import _sort_by_midpoint
from tests.core.line.reference import (
    any_points,
    appendix_a,
    awkward_floats,
    enumerated_costs,
    nearest_cost,
    sorted_cost,
)


def assert_relatively_close(found, expected):
    np.testing.assert_allclose(found, [*map(float, expected)], rtol=1e-13, atol=0)


@pytest.mark.slow
@given(any_points)
def test_cost_agrees_with_enumeration(points):
    expected = enumerated_costs(points)
    medians, costs = median_cost(points)
    assert medians.tolist() == list(expected)
    assert_relatively_close(costs, expected.values())


@pytest.mark.slow
@given(any_points, st.lists(awkward_floats | st.floats(-1, 9).map(lambda x: round(x, 1))))
def test_cost_hat_agrees_with_its_definition(points, probes):
    probes = [*probes, *points.locations.ravel()]
    assert_relatively_close(cost_hat(points, probes), [nearest_cost(points, x) for x in probes])


def hard_inputs():
    rng = np.random.default_rng(0)
    noise = rng.normal(size=(40, 3))
    yield "shifted", UncertainPoints(1e9 + noise)
    yield "a few floats wide", UncertainPoints(1e9 + 1e-6 * noise[:39])
    yield "outliers", UncertainPoints(noise * rng.choice([1, 1e100], size=noise.shape))
    yield "tiny clusters", UncertainPoints(noise * [1, 1e-200, 1e-12] + [-9, 0, 1])
    yield "a shared location", UncertainPoints(noise * [1e6, 0, 1] + 0.1)
    yield "ties", UncertainPoints(noise.round())
    yield "unequal k", UncertainPoints([row[: 1 + i % 3] for i, row in enumerate(noise)])
    yield "appendix A", appendix_a(50)


@pytest.mark.slow
@pytest.mark.parametrize("points", [pytest.param(p, id=name) for name, p in hard_inputs()])
def test_costs_keep_their_relative_accuracy(points):
    medians, costs = median_cost(points)
    assert_relatively_close(costs, [sorted_cost(points, p) for p in medians])
    assert_relatively_close(cost_hat(points, medians), [nearest_cost(points, p) for p in medians])


def test_cost_is_not_lipschitz():
    assert median_cost(UncertainPoints([[0, 1], [0, 4]]))[1].tolist() == [0, 1.5]


def test_cost_hat_takes_the_shape_of_its_argument():
    points = UncertainPoints([[0, 1], [0, 4]])
    assert isinstance(cost_hat(points, 1), float)
    assert cost_hat(points, [[3], [1]]).tolist() == [[1.5], [0.5]]
    assert cost_hat(points, []).shape == (0,)


@pytest.mark.slow
def test_cost_is_kept_just_as_long_as_its_points():
    points = UncertainPoints([[0, 1], [0, 4]])
    costs = weakref.ref(median_cost(points)[1])
    assert median_cost(points)[1] is costs()
    assert not costs().flags.writeable
    del points
    gc.collect()
    assert costs() is None


@pytest.mark.parametrize("shift", [0, 1e9, 1e17])
def test_pieces_are_sorted_by_their_exact_sums(shift):
    rng = np.random.default_rng(0)
    pieces = rng.normal(size=(2000, 2)).round(1) + np.array([0, shift])
    pieces[:9, 0], pieces[9:20, 1] = -np.inf, np.inf
    order, ordered = _sort_by_midpoint(pieces)
    assert sorted(order) == list(range(2000))
    assert (ordered == pieces[order]).all()
    sums = [Fraction(low) + Fraction(high) for low, high in ordered[9:-11]]
    assert sums == sorted(sums)
