"""For each point, the probability that a given number of the *other* points fall after a place.

That is one coefficient of a product with one factor left out. Dividing the factor out would be
unstable, so the product of the factors before it is combined with that of the factors behind it.
As in `polynomials`, a power is minus the number of points that fall after the place.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..compiled import kernel
from .polynomials import Polynomial, product

ONE = Polynomial(0, np.ones(1))

#: Up to this many factors are left out in one compiled call. More are split in halves.
FEW_FACTORS = 96


class Factors(NamedTuple):
    """Some factors with their product, and both halves of them if they are many."""

    before: Floats
    after: Floats
    product: Polynomial
    halves: "tuple[Factors, Factors] | None"
    trim: float

    @classmethod
    def of(cls, before: Floats, after: Floats, trim: float) -> "Factors":
        """Multiply the factors, dropping coefficients below `trim`."""
        if len(before) <= FEW_FACTORS:
            whole = product(before, after, np.ones(len(before), np.int64), trim)
            return cls(before, after, whole, None, trim)
        half = len(before) // 2
        first = cls.of(before[:half], after[:half], trim)
        second = cls.of(before[half:], after[half:], trim)
        return cls(before, after, first.product.times(second.product, trim), (first, second), trim)

    def without_each(self, rest: Polynomial, power: int) -> Floats:
        """For each factor, the coefficient of `power` in `rest` times all the other factors."""
        lowest, size = self.product.lowest, len(self.product.coefficients)
        rest = rest.between(power - lowest - size - 1, power - lowest + 2)
        if self.halves is None:
            found: Floats = without_each_at(self.before[None], self.after[None], rest, power)[0][0]
            return found
        first, second = self.halves
        return np.append(
            first.without_each(rest.times(second.product, self.trim), power),
            second.without_each(rest.times(first.product, self.trim), power),
        )


def without_each_at(
    before: Floats, after: Floats, rest: Polynomial, power: int
) -> tuple[Floats, Floats]:
    """`Factors.without_each` for a few factors at many places, which are the rows of the arrays.

    Also returns the whole product at each place, with the power -j in column j.
    """
    places, count = before.shape
    needed, part = np.zeros(count + 1), rest.between(power, power + count + 1)
    needed[part.lowest - power :][: len(part.coefficients)] = part.coefficients
    found, products = np.empty((places, count)), np.empty((places, count + 1))
    work = np.empty((count + 2, count + 2))
    _without_each(before.copy(), after.copy(), needed, work, found, products)
    return found, products


@kernel
def _without_each(
    before: Floats, after: Floats, needed: Floats, work: Floats, found: Floats, products: Floats
) -> None:
    """``needed[j]`` is the worth of j of these points falling after the place.

    Row i of `work` is the distribution of that number among the first i points. Going back, its
    last row is the worth of j among those, once the points behind point i are averaged over.
    """
    count, worth = before.shape[1], work[-1]
    for place in range(len(before)):
        work[0, 0] = 1.0
        for i in range(count):
            stay, move, old, new = before[place, i], after[place, i], work[i], work[i + 1]
            new[0], new[i + 1] = stay * old[0], move * old[i]
            for j in range(i):
                new[j + 1] = stay * old[j + 1] + move * old[j]
        for j in range(count + 1):
            products[place, j], worth[j] = work[count, j], needed[j]
        for i in range(count - 1, -1, -1):
            stay, move, total = before[place, i], after[place, i], 0.0
            for j in range(i + 1):
                total += work[i, j] * worth[j]
                worth[j] = stay * worth[j] + move * worth[j + 1]
            found[place, i] = total
