"""Products of the factors (before·x^m + after), by sums and products of non-negative numbers only.

Each factor belongs to a point, and m is its importance. Powers are shifted so that a factor can be
multiplied in place, in ascending order: it keeps a term at its power with probability `before`,
and moves it m powers *down* with probability `after`.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel

#: Up to this many factors are multiplied in one by one. More are split in halves.
_FEW_FACTORS = 1024


class Polynomial(NamedTuple):
    """The terms from the power `lowest` upwards."""

    lowest: int
    coefficients: Floats

    def times(self, other: "Polynomial", trim: float) -> "Polynomial":
        """The product, without the coefficients at either end that are below `trim`."""
        if len(self.coefficients) == 0 or len(other.coefficients) == 0:
            return Polynomial(0, self.coefficients[:0])
        full = np.convolve(self.coefficients, other.coefficients)
        kept = np.flatnonzero(full >= trim)
        first, stop = (int(kept[0]), int(kept[-1]) + 1) if len(kept) else (0, 0)
        return Polynomial(self.lowest + other.lowest + first, full[first:stop])

    def between(self, low: int, high: int) -> "Polynomial":
        """The terms with powers from `low` up to, but not including, `high`."""
        first, stop = max(low - self.lowest, 0), max(high - self.lowest, 0)
        return Polynomial(self.lowest + first, self.coefficients[first:stop])


def product(before: Floats, after: Floats, steps: Ints, trim: float) -> Polynomial:
    """Multiply f factors in O(f log f): trimmed, a product of f has only O(√f) coefficients.

    `steps` holds each factor's m. Many factors are sorted first, since a run of equal ones is
    raised to its power by squaring.
    """
    if len(before) > _FEW_FACTORS:
        order = before.argsort()
        before, after, steps = before[order], after[order], steps[order]
    return _product((before, after, steps), 0, len(before), trim)


def _product(
    factors: tuple[Floats, Floats, Ints], start: int, stop: int, trim: float
) -> Polynomial:
    before, after, steps = factors[0][start:stop], factors[1][start:stop], factors[2][start:stop]
    count = stop - start
    if count > _FEW_FACTORS:
        half = count // 2
        if before[half - 1] == before[half] and after[half - 1] == after[half]:
            differs = (before[1:] != before[:-1]) | (after[1:] != after[:-1])
            cuts = np.flatnonzero(differs | (steps[1:] != steps[:-1])) + 1
            if len(cuts) == 0:
                root = _product(factors, start, start + half, trim)
                odd_one = _product(factors, start + 2 * half, stop, trim)
                return root.times(root, trim).times(odd_one, trim)
            half = int(cuts[np.abs(cuts - half).argmin()])  # Keeps the run in one piece.
        first = _product(factors, start, start + half, trim)
        return first.times(_product(factors, start + half, stop, trim), trim)
    total = int(steps.sum())
    terms = np.empty(total + 1)
    terms[total] = 1.0
    low, high = multiply_in(
        terms, total, total + 1, before, after, steps, total, 0, total + 1, trim
    )
    return Polynomial(low - total, terms[low:high])


@kernel
def multiply_in(
    terms: Floats,
    low: int,
    high: int,
    before: Floats,
    after: Floats,
    steps: Ints,
    total: int,
    floor: int,
    ceiling: int,
    trim: float,
) -> tuple[int, int]:
    """Multiply ``terms[low:high]`` in place, and return its new range.

    Factors are taken from the first on, until their steps add up to `total`. Only terms that can
    end in ``floor:ceiling`` are kept.
    """
    factor = 0
    while total > 0 and low < high:
        stay, move, step = before[factor], after[factor], steps[factor]
        factor, total = factor + 1, total - step
        for power in range(max(low - step, floor), low):
            terms[power] = 0.0
        low = max(low - step, floor)
        fed = max(low, high - step)  # From here up, no term comes down from above.
        high = min(high, ceiling + total)
        # Unsigned indices cannot wrap around, and a constant step lets the loop be vectorised.
        if step == 1:
            for power in range(low, min(fed, high)):
                here, above = np.uint64(power), np.uint64(power + 1)
                terms[here] = terms[here] * stay + terms[above] * move
        else:
            for power in range(low, min(fed, high)):
                terms[power] = terms[power] * stay + terms[power + step] * move
        for power in range(fed, high):
            terms[power] *= stay
        while low < high and terms[low] < trim:
            low += 1
        while low < high and terms[high - 1] < trim:
            high -= 1
    return low, high
