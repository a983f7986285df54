from collections import defaultdict
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

from core import InputError, TooLargeError, UncertainPoints, median_fractions
from core.line import polynomial_steps
from tests.core.line.reference import any_points, enumerated_weights


@pytest.mark.slow
@given(any_points)
def test_fractions_equal_enumeration(points):
    assert list(median_fractions(points).items()) == list(enumerated_weights(points).items())


@pytest.mark.slow
@given(any_points)
def test_the_steps_of_all_locations_add_up_to_the_distribution(points):
    found = defaultdict(Fraction)
    for index in range(len(points.locations)):
        steps = polynomial_steps(points, index)
        found[steps.location] += steps.weight
        assert sorted([steps.owner, *(f.owner for f in steps.factors)]) == list(range(points.n))
        at_two = 1
        for factor, row in zip(steps.factors, steps.coefficients, strict=True):
            at_two *= 2 * factor.before + factor.after
            assert sum(c * 2**power for power, c in enumerate(row)) == at_two
    assert {x: w for x, w in found.items() if w} == enumerated_weights(points)


def test_three_dice_of_three_faces():
    assert median_fractions(UncertainPoints([[1, 2, 3]] * 3))[2] == Fraction(13, 27)


def test_weights_are_read_as_decimals():
    points = UncertainPoints([[1, 2, 3]], [[0.1, 0.7, 0.8]])
    assert median_fractions(points) == {1: Fraction(1, 16), 2: Fraction(7, 16), 3: Fraction(1, 2)}


@pytest.mark.parametrize("shape", [(301, 1), (1, 5001)])
def test_the_size_limit_is_stated(shape):
    with pytest.raises(TooLargeError, match="300 points and 5,000 locations"):
        median_fractions(UncertainPoints(np.zeros(shape)))


@pytest.mark.parametrize("index", [-1, 2, 0.5])
def test_a_location_must_exist(index):
    with pytest.raises(InputError, match="from 0 to 1"):
        polynomial_steps(UncertainPoints([[0, 1]]), index)
