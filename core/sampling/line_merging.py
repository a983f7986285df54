"""Merge lines that are equal but for rounding, and no others."""

import numpy as np

from ..arrays import Floats
from ..distribution import merge_equal, weighted_quantiles
from ..estimators.tukey.coordinates import decimal_factors
from .merging import ARITHMETIC, ULP, centre_and_spread, merge_groups, near_groups

#: A location further from the centre than this many spreads, on either axis, is far.
_FAR = 1000


class LineRounding:
    """How far rounding can have moved the lines fitted to traversals of some data.

    Lines are compared by slope, and by height in the middle of the data. Intercepts would not do:
    far from x = 0, the last bit of a slope moves them by more than distinct lines differ.

    In general a line is trusted to 1e-12 of the data's spread. More is known of a Siegel line
    through typed numbers: its slope is one quotient, and right to nearly the last bit. That
    matters, since the slopes from two points to one far outlier can differ by less than 1e-12.

    Parameters
    ----------
    data
        All locations (x, y).
    through_data
        Whether the lines are made from those locations in the Siegel line's way.
    averages
        Whether a slope or an intercept may be the average of two such.
    """

    def __init__(self, data: Floats, through_data: bool, *, averages: bool) -> None:
        self._data, self._averages = data, averages
        self._centre, self._spread = centre_and_spread(data)
        self._is_typed = False
        if through_data:
            tens = decimal_factors(np.ascontiguousarray(data.T)[None]).ravel()
            near = (np.abs(data - self._centre) <= _FAR * self._spread).all(axis=1)
            self._is_typed = bool(tens.all() and near.any())
            self._size = np.abs(data[near]).max(axis=0, initial=0.0)
            self._typing = np.where(tens == 1, 0.0, ULP * self._size)  # Whole numbers are exact.

    def merge(self, estimates: Floats, weights: Floats) -> tuple[Floats, Floats]:
        """Merge rows (slope, intercept), and add up their weights."""
        rows, weights = merge_equal(estimates, weights)
        slopes, intercepts = rows.T
        with np.errstate(over="ignore", invalid="ignore"):
            keys = np.column_stack((slopes, intercepts + slopes * self._centre[0]))
            slack = np.column_stack((self._of_slopes(slopes), 2 * self._of_heights(slopes)))
            slack += 4 * ULP * np.abs(keys)
            return merge_groups(rows, weights, near_groups(keys, slack), None)

    def per_coordinate(self, rows: Floats, weights: Floats) -> Floats:
        """The rounding of the slope and of the intercept of a typical one of these lines."""
        slope = np.abs(weighted_quantiles(rows[:, 0], weights, [0.5]))
        of_slope = self._of_slopes(slope)
        x, of_height = abs(self._centre[0]), 2 * self._of_heights(slope)
        if self._is_typed:
            x, y = self._size
            of_height = np.minimum(of_height, 4 * ULP * (y + slope * x))
        return np.concatenate((of_slope, of_height + x * of_slope))

    def _of_heights(self, slopes: Floats) -> Floats:
        (x, y), height = self._centre, self._spread[1]
        return np.asarray(ARITHMETIC * height + 2 * ULP * (abs(y) + np.abs(slopes * x)))

    def _of_slopes(self, slopes: Floats) -> Floats:
        general = self._of_heights(slopes) / (self._spread[0] or 1.0)
        if not self._is_typed:
            return np.asarray(general)
        # The worst case is the shortest run between two points, with both ends rounded.
        run = np.diff(np.unique(self._data[:, 0])).min(initial=np.inf)
        worst = 2 * (self._typing[1] + np.abs(slopes) * self._typing[0]) / run
        if self._averages:  # Two steep slopes of opposite signs can have a small average.
            worst += 2 * ULP * self._size[1] / run
        return np.asarray(np.minimum(general, worst))
