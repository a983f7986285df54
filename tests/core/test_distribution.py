from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core import Distribution, InputError, ListedSupport
from core.distribution import merge_equal


def make(locations, shares):
    rows = np.array(locations, dtype=float).reshape(len(shares), -1)
    columns = ("x", "y")[: rows.shape[1]]
    weights = np.divide(shares, sum(shares))
    return Distribution(
        rows, weights, "exact", estimator="median", columns=columns, guarantee="Exact."
    )


@given(st.lists(st.integers(1, 9), min_size=1, max_size=30))
def test_quantiles_and_the_cdf_agree_with_fractions(shares):
    distribution = make(range(len(shares)), shares)
    reached = [Fraction(running, sum(shares)) for running in accumulate(shares)]
    levels = [*reached, *(Fraction(j, 20) for j in range(21))]
    expected = [next(x for x, mass in enumerate(reached) if mass >= level) for level in levels]
    assert distribution.quantile([*map(float, levels)]).tolist() == expected
    for shift in (0, 0.5):
        found = distribution.cdf(np.arange(len(shares)) + shift)
        np.testing.assert_allclose(found, [*map(float, reached)], rtol=1e-14)


@pytest.mark.parametrize("count", [12, 10**6])
def test_an_exact_half_is_reached(count):
    assert make(np.arange(count), np.ones(count)).median() == count // 2 - 1


def test_the_extreme_quantiles_are_the_ends_however_light():
    distribution = make([1, 2, 3], [0, 1, 0])
    assert distribution.interval(1) == (1, 3)
    assert distribution.interval(0.999999) == distribution.interval(0) == (2, 2)


def test_the_central_interval():
    assert make(range(40), [1] * 40).interval() == (0, 38)


def test_a_number_gives_a_float():
    distribution = make([1, 2], [1, 3])
    answers = [distribution.quantile(0.3), *map(distribution.cdf, (-np.inf, 1, np.inf))]
    assert answers == [2, 0, 0.25, 1]
    assert {type(answer) for answer in answers} == {float}


def test_weights_move_to_the_nearest_support_point():
    distribution = make([0, 1, 2, 3], [1, 1, 2, 4])
    moved = distribution.on(ListedSupport([0, 4, 50]))
    assert moved.locations.tolist() == [[0], [4]]
    assert moved.weights.tolist() == [0.5, 0.5]
    assert moved.guarantee.startswith("Moved to a support, so these are not the probabilities")
    assert (distribution.median(), moved.median()) == (2, 0)


def test_equal_rows_merge_in_lexicographic_order():
    rows = np.array([[1.0, 0], [0, 2], [1, 0], [0, 1]])
    locations, weights = merge_equal(rows, np.array([1.0, 2, 4, 8]))
    assert locations.tolist() == [[0, 1], [0, 2], [1, 0]]
    assert weights.tolist() == [8, 2, 5]


def test_a_distribution_is_read_only():
    distribution = make([1, 2], [1, 1])
    for array in (distribution.locations, distribution.weights):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda line: line.quantile(1.1), "from 0 to 1"),
        (lambda line: line.quantile("half"), "must be a number"),
        (lambda line: line.cdf(np.nan), "not NaN"),
        (lambda line: line.interval(95), "from 0 to 1"),
        (lambda line: line.interval("95%"), "must be a number"),
        (lambda line: line.interval([0.5, 0.9]), "one number"),
        (lambda line: line.on(ListedSupport([[0, 0]])), "d = 2"),
        (lambda line: line.on([0, 1]), "ListedSupport"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call(make([1, 2], [1, 1]))


@pytest.mark.parametrize("call", [Distribution.median, Distribution.interval, lambda d: d.cdf(0)])
def test_quantiles_need_the_line(call):
    with pytest.raises(InputError, match="one coordinate"):
        call(make([[0, 0], [1, 1]], [1, 1]))
