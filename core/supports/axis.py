"""One axis of the paper's grids, kept implicit: coarse lines, and equal steps between them."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, frozen
from ..errors import InputError, TooLargeError
from .base import MAX_LISTED

#: With more subdivisions than this, rounding nears a step, and lines are placed in fractions.
_MAX_FLOAT_SUBDIVISIONS = 2**40


@dataclass(frozen=True, eq=False)
class SubdividedAxis:
    """Ascending, distinct `coarse` lines, with each gap cut into `subdivisions` equal steps.

    Lines closer together than floats can tell apart are still counted, and listed, one by one.

    Examples
    --------
    >>> axis = SubdividedAxis.from_values([8, 0, 1, 4], stride=2, subdivisions=2)
    >>> axis.coarse, axis.size, axis.lines()
    (array([0., 4., 8.]), 5, array([0., 2., 4., 6., 8.]))
    >>> axis.snap([-5, 1, 5.1]), axis.count(1, 6)
    (array([0., 0., 6.]), 3)
    """

    coarse: Floats
    subdivisions: int

    @classmethod
    def from_values(cls, values: ArrayLike, stride: int, subdivisions: int) -> Self:
        """Take every `stride`-th of the sorted values, and the largest. A stride is at least 1."""
        ascending = np.sort(np.asarray(values, dtype=np.float64), axis=None)
        if ascending.size == 0 or subdivisions < 1:
            raise InputError("An axis needs at least one value and one subdivision.")
        coarse = np.unique(np.append(ascending[:: max(stride, 1)], ascending[-1]))
        return cls(frozen(coarse), int(subdivisions))

    @property
    def size(self) -> int:
        """The number of lines, however large."""
        return (len(self.coarse) - 1) * self.subdivisions + 1

    def snap(self, values: ArrayLike) -> Floats:
        """The nearest line to each value, the lower on a tie. Coarse lines come back exactly."""
        shape = np.shape(values)
        flat = np.asarray(values, dtype=np.float64).ravel().clip(self.coarse[0], self.coarse[-1])
        if len(self.coarse) == 1:
            return flat.reshape(shape)
        gap = np.searchsorted(self.coarse[1:-1], flat, side="right")
        if self.subdivisions > _MAX_FLOAT_SUBDIVISIONS:
            return self._snap_in_fractions(flat, gap).reshape(shape)
        low, high = self.coarse[gap], self.coarse[gap + 1]
        step = np.floor((flat - low) / (high - low) * self.subdivisions).astype(np.int64)
        below, above = self._place(gap, step), self._place(gap, step + 1)
        return np.where(flat - below <= above - flat, below, above).reshape(shape)

    def count(self, low: float = -math.inf, high: float = math.inf) -> int:
        """The number of lines from `low` to `high`, both included."""
        first, stop = self._span(low, high)
        return stop - first

    def lines(
        self, low: float = -math.inf, high: float = math.inf, limit: int = MAX_LISTED
    ) -> Floats:
        """The lines from `low` to `high`, ascending. Raises `TooLargeError` past `limit`."""
        first, stop = self._span(low, high)
        if stop - first > limit:
            raise TooLargeError(
                f"The grid has more than {limit:,} lines here, too many to list. "
                "Raise ε, or use its size and snap, which need no list."
            )
        if self.subdivisions > _MAX_FLOAT_SUBDIVISIONS or len(self.coarse) == 1:
            return np.array([self._line(index) for index in range(first, stop)], dtype=np.float64)
        index = np.arange(first, stop, dtype=np.int64)
        gap = np.minimum(index // self.subdivisions, len(self.coarse) - 2)
        return self._place(gap, index - gap * self.subdivisions)

    def _place(self, gap: Ints, step: Ints) -> Floats:
        low, high = self.coarse[gap], self.coarse[gap + 1]
        inner = np.minimum(low + (high - low) * step / self.subdivisions, high)
        return np.where(step >= self.subdivisions, high, inner)

    def _line(self, index: int) -> float:
        gap, step = divmod(index, self.subdivisions)
        if step == 0:
            return float(self.coarse[gap])
        if self.subdivisions <= _MAX_FLOAT_SUBDIVISIONS:
            return float(self._place(np.array([gap]), np.array([step]))[0])
        low, high = map(Fraction, self.coarse[gap : gap + 2].tolist())
        return float(low + (high - low) * step / self.subdivisions)

    def _snap_in_fractions(self, values: Floats, gap: Ints) -> Floats:
        # Where steps are well below the spacing of floats, a line rounds to the value itself.
        steps = np.diff(self.coarse)[gap] / float(min(self.subdivisions, 2**1000))
        snapped = values.copy()
        for j in np.flatnonzero(4 * steps >= np.spacing(np.abs(values))).tolist():
            low, high = map(Fraction, self.coarse[gap[j] : gap[j] + 2].tolist())
            position = (Fraction(values[j]) - low) / (high - low) * self.subdivisions
            step = math.ceil(position - Fraction(1, 2))
            snapped[j] = self._line(int(gap[j]) * self.subdivisions + step)
        return snapped

    def _span(self, low: float, high: float) -> tuple[int, int]:
        """The index of the first line in the range, and of the first past it."""
        first = self._count_below(low)
        return first, max(first, self._count_below(math.nextafter(high, math.inf)))

    def _count_below(self, x: float) -> int:
        coarse_below = int(np.searchsorted(self.coarse, x))
        if coarse_below in (0, len(self.coarse)):
            return self.size if coarse_below else 0
        below, reached = (coarse_below - 1) * self.subdivisions, coarse_below * self.subdivisions
        while reached - below > 1:
            middle = (below + reached) // 2
            below, reached = (middle, reached) if self._line(middle) < x else (below, middle)
        return reached
