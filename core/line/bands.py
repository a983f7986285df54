"""The product of the factors (above + below·z^m) at several places at once, with its rate.

At a place y, the coefficient of z^j in the product is the probability that the points at or below
y have a total importance of j. The same coefficient of the rate is the density with which that
total passes from at most j to more, as y grows. For j = t, that is the density of the quantile.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from .spreads import NEGLIGIBLE
from .tally import EMPTY, add


class Band(NamedTuple):
    """The powers from `lowest` on that matter. `terms` is [product or rate, node, power]."""

    lowest: int
    terms: Floats

    @classmethod
    def one(cls, nodes: int) -> "Band":
        """The product of no factors."""
        terms = np.zeros((2, nodes, 1))
        terms[0] = 1.0
        return cls(0, terms)

    @property
    def width(self) -> int:
        """The number of powers."""
        return int(self.terms.shape[2])

    def between(self, low: int, high: int) -> "Band":
        """The powers from `low` to `high` inclusive, without negligible ones at either end."""
        first = max(low - self.lowest, 0)
        terms = self.terms[:, :, first : max(high + 1 - self.lowest, 0)]
        kept = np.flatnonzero(np.abs(terms).max(axis=(0, 1)) >= NEGLIGIBLE)
        start, stop = (int(kept[0]), int(kept[-1]) + 1) if len(kept) else (0, 0)
        return Band(self.lowest + first + start, terms[:, :, start:stop])

    def times_factors(
        self, chances: Floats, steps: Ints, low: int, high: int, jumps: bool = False
    ) -> "Band":
        """Multiply in the points with these `Spreads.chances`, and keep the powers `low` to `high`.

        With `jumps`, a rate is the probability of the node itself, and so is the resulting one.
        """
        length = min(self.width + int(steps.sum()), high + 1 - self.lowest)
        if self.width == 0 or length <= 0 or len(steps) == 0:
            return self.between(low, high)
        terms, size = np.zeros((*self.terms.shape[:2], length)), min(self.width, length)
        terms[:, :, :size] = self.terms[:, :, :size]
        rows = np.zeros((4, length + int(steps.max())))
        _multiply_in(terms, size, chances, steps, low - self.lowest, jumps, *rows)
        return Band(self.lowest, terms).between(low, high)

    def times(self, other: "Band", low: int, high: int) -> "Band":
        """The powers `low` to `high` of the product with the band of other points."""
        lowest = self.lowest + other.lowest
        first, stop = max(low - lowest, 0), min(high + 1 - lowest, self.width + other.width - 1)
        terms = np.zeros((*self.terms.shape[:2], max(stop - first, 0)))
        _convolve(self.terms.copy(), other.terms.copy(), first, terms)
        return Band(lowest + first, terms).between(low, high)


@kernel
def _multiply_in(
    terms: Floats,
    size: int,
    chances: Floats,
    steps: Ints,
    floor: int,
    jumps: bool,
    product: Floats,
    rate: Floats,
    next_product: Floats,
    next_rate: Floats,
) -> None:
    """Multiply ``terms[:, :, :size]`` by one factor after another, by the product rule.

    The last four arrays are working rows. They start with `pad` spare slots, so that a power less a
    step is never negative. Powers that can no longer reach `floor` are dropped on the way.
    """
    length = terms.shape[2]
    pad, total = len(product) - length, steps.sum()
    for node in range(terms.shape[1]):
        low, high, remaining = pad, pad + size, total
        for power in range(length):
            product[pad + power], rate[pad + power] = terms[0, node, power], terms[1, node, power]
            terms[0, node, power] = terms[1, node, power] = 0.0
        for factor in range(len(steps)):
            step, below, above = steps[factor], chances[0, factor, node], chances[1, factor, node]
            density = chances[2, factor, node]
            # At a jump, the product is that from before it, and the rate goes on from after it.
            jump = density if jumps else 0.0
            stop = min(high + step, pad + length)
            for power in range(low - step, low):
                product[power] = rate[power] = 0.0
            for power in range(high, stop):
                product[power] = rate[power] = 0.0
            for power in range(low, stop):
                here, back = np.uint64(power), np.uint64(power - step)
                next_product[here] = (above + jump) * product[here] + below * product[back]
                kept = above * rate[here] + (below + jump) * rate[back]
                next_rate[here] = kept + density * product[here]
            if step > 1 and density > 0:  # The point also lifts the step - 1 lower totals over j.
                lower = EMPTY
                for power in range(low + 1, stop):
                    lower = add(add(lower, product[power - 1]), -product[power - step])
                    next_rate[power] += density * (lower[0] + lower[1])
            product, rate, next_product, next_rate = next_product, next_rate, product, rate

            remaining -= step
            low, high = max(low, pad + floor - remaining), stop
            while low < high and abs(product[low]) + abs(rate[low]) < NEGLIGIBLE:
                low += 1
            while low < high and abs(product[high - 1]) + abs(rate[high - 1]) < NEGLIGIBLE:
                high -= 1
            if low >= high:
                break
        for power in range(low, high):
            terms[0, node, power - pad], terms[1, node, power - pad] = product[power], rate[power]


@kernel
def _convolve(left: Floats, right: Floats, first: int, terms: Floats) -> None:
    """Add the powers from `first` on of the product of two bands to `terms`."""
    for node in range(terms.shape[1]):
        product, rate = terms[0, node], terms[1, node]
        right_product, right_rate = right[0, node], right[1, node]
        for power in range(left.shape[2]):
            left_product, left_rate = left[0, node, power], left[1, node, power]
            size = abs(left_product) + abs(left_rate)
            start, stop = max(first - power, 0), min(first + len(rate) - power, len(right_rate))
            if size == 0:
                continue
            for other in range(start, stop):
                here, there = np.uint64(power + other - first), np.uint64(other)
                product[here] += left_product * right_product[there]
                rate[here] += left_rate * right_product[there] + left_product * right_rate[there]
