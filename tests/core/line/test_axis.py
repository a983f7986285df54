from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import InputError, TooLargeError
from core.supports.axis import SubdividedAxis

numbers = st.floats(-100, 100)
axes = st.builds(
    SubdividedAxis.from_values,
    st.lists(numbers, min_size=1, max_size=9),
    st.integers(0, 4),
    st.integers(1, 7),
)


@given(axes, numbers, numbers)
def test_the_implicit_axis_agrees_with_its_list(axis, x, y):
    lines = axis.lines()
    assert len(lines) == axis.size
    assert (np.diff(lines) >= 0).all()
    assert axis.snap(x) in lines
    assert abs(axis.snap(x) - x) == np.abs(lines - x).min()
    inside = lines[(x <= lines) & (lines <= y)]
    assert axis.count(x, y) == len(inside)
    assert axis.lines(x, y).tolist() == inside.tolist()
    assert axis.snap(axis.coarse).tolist() == axis.coarse.tolist()


def test_the_largest_value_is_a_coarse_line():
    assert SubdividedAxis.from_values(range(6), 4, 1).coarse.tolist() == [0, 4, 5]


@pytest.mark.parametrize("subdivisions", [10**12, 10**13, 10**17, 10**30, 10**330])
def test_very_fine_axes_snap_within_a_step(subdivisions):
    axis = SubdividedAxis.from_values([-1, 2], 1, subdivisions)
    values = np.array([-1, -1 / 3, 0, 1e-25, 1e-10, 0.7, 2])
    assert axis.size == axis.count() == subdivisions + 1
    for value, line in zip(values, axis.snap(values), strict=True):
        assert abs(Fraction(value) - Fraction(line)) <= Fraction(3, subdivisions)
        assert axis.count(line, line) >= 1
    with pytest.raises(TooLargeError, match="too many to list"):
        axis.lines()


def test_an_empty_axis_is_refused():
    with pytest.raises(InputError, match="at least one value"):
        SubdividedAxis.from_values([], 1, 1)
