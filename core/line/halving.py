"""The probability that each location is the median, in near-linear time and with no subtraction.

A location is the median with its own probability times the probability that t other points come
before it: one coefficient of the product of their factors (before·x + after). Neighbouring
locations share most factors, so the sorted locations are halved again and again. Each range
carries the product for the points that have no location in it, whose factors are constant there.

A power in that product is the importance of all points that are not known to come after the range.
It starts at the total, and each point that falls after the range takes its own off (see
`polynomials`). At a single location of importance m, the powers t + 1 to t + m make it the median.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..compiled import kernel
from .polynomials import Polynomial, multiply_in, product
from .window import Window

#: A range of up to 2 to this power locations is finished in one compiled call.
_SHORT_LEVELS = 11

_NO_NEXT = np.iinfo(np.int64).max

#: Rows of `links`: the previous and the next location of the same point, and its importance.
_PREVIOUS, _NEXT, _IMPORTANCE = range(3)

#: Rows of `masses`: the point's probability before, after and at the location, and its factor's
#: `before` for the ranges that lie past the location.
_BEFORE, _AFTER, _AT, _PASSED = range(4)


def outer_product(window: Window, importance: Ints, trim: float) -> Polynomial:
    """The product that the whole window starts from: that of the points with no location in it."""
    outside = np.bincount(window.owners, minlength=len(importance)) == 0
    before, after = window.mass_before, window.mass_after
    undecided = (outside & (before > 0) & (after > 0)).nonzero()[0]
    outer = product(before[undecided], after[undecided], importance[undecided], trim)
    start = int(importance.sum() - (importance * (outside & (before == 0))).sum())
    return Polynomial(outer.lowest + start, outer.coefficients)


def location_weights(window: Window, importance: Ints, t: int, trim: float) -> Floats:
    """The probability that each location of the window is the value with t before it."""
    outer = outer_product(window, importance, trim)
    return np.asarray(weights_by_copy(window, importance, t, trim, outer).sum(axis=0))


def weights_by_copy(
    window: Window, importance: Ints, t: int, trim: float, outer: Polynomial, gap: bool = False
) -> Floats:
    """`location_weights` in two rows, given the product for the points outside the window.

    A location of importance m is listed m times. Row 0 is the probability that the first of these
    copies has t values before it, and row 1 that a later copy has.

    With `gap`, only traversals count in which the location is the first one taken in the window.
    """
    size = len(window.values)
    links, masses = np.empty((3, size), np.int64), np.empty((4, size))
    links[_IMPORTANCE], masses[_AT] = importance[window.owners], window.weights
    seen = np.empty(len(importance), np.int64)
    inner = _link(window.owners, window.mass_before, window.mass_after, gap, seen, links, masses)
    halving = _Halving(links, masses, t + 1, trim, np.zeros((2, size)))
    halving.descend(0, size, outer, inner)
    return halving.weights


@dataclass(frozen=True)
class _Halving:
    """Halves long ranges, where many factors join at once and are best multiplied as a tree."""

    links: Ints
    masses: Floats
    target: int
    trim: float
    weights: Floats

    def descend(self, start: int, stop: int, outer: Polynomial, inner: int) -> None:
        """Fill in the weights of a range, given its product and the importance of its points."""
        outer = outer.between(self.target, self.target + inner)
        if len(outer.coefficients) == 0 or start == stop:
            return
        (before, after), steps = np.empty((2, stop - start)), np.empty(stop - start, np.int64)
        if stop - start <= 2**_SHORT_LEVELS:
            top = (stop - start - 1).bit_length()
            low = outer.lowest - self.target
            high = low + len(outer.coefficients)
            terms, spans = np.empty((top + 1, inner)), np.empty((top + 1, 3), np.int64)
            terms[top, low:high], spans[top] = outer.coefficients, (low, high, inner)
            _descend_short(
                self.links,
                self.masses,
                start,
                stop,
                terms,
                spans,
                before,
                after,
                steps,
                self.trim,
                self.weights,
            )
            return
        middle = (start + stop) // 2
        for first, last in ((start, middle), (middle, stop)):
            count, total = _leaving(
                self.links, self.masses, start, stop, first, last, before, after, steps
            )
            joining = product(before[:count], after[:count], steps[:count], self.trim)
            self.descend(first, last, outer.times(joining, self.trim), inner - total)


@kernel
def _link(
    owners: Ints,
    mass_before: Floats,
    mass_after: Floats,
    gap: bool,
    seen: Ints,
    links: Ints,
    masses: Floats,
) -> int:
    """Chain each point's locations, and add up its probability before and after each of them.

    Returns the total importance of these points.
    """
    total = 0
    for here in range(len(owners)):
        seen[owners[here]] = -1
    for here in range(len(owners)):
        previous = seen[owners[here]]
        seen[owners[here]] = here
        links[_PREVIOUS, here], links[_NEXT, here] = previous, _NO_NEXT
        if previous < 0:
            masses[_BEFORE, here] = mass_before[owners[here]]
            total += links[_IMPORTANCE, here]
        else:
            masses[_BEFORE, here] = masses[_PASSED, previous]
            links[_NEXT, previous] = here
        masses[_PASSED, here] = masses[_BEFORE, here] + (0.0 if gap else masses[_AT, here])
    for here in range(len(owners) - 1, -1, -1):
        following = links[_NEXT, here]
        if following == _NO_NEXT:
            masses[_AFTER, here] = mass_after[owners[here]]
        else:
            masses[_AFTER, here] = masses[_AFTER, following] + masses[_AT, following]
    return total


@kernel
def _leaving(
    links: Ints,
    masses: Floats,
    start: int,
    stop: int,
    first: int,
    last: int,
    before: Floats,
    after: Floats,
    steps: Ints,
) -> tuple[int, int]:
    """List the factors of the points in ``start:stop`` that its half ``first:last`` lacks.

    Returns their number and their total importance. Every location writes a factor, and the next
    one overwrites it unless it counts: that is quicker than a branch.
    """
    count = total = 0
    for here in range(start, first):
        before[count], after[count] = masses[_PASSED, here], masses[_AFTER, here]
        steps[count], leaves = links[_IMPORTANCE, here], links[_NEXT, here] >= stop
        count, total = count + leaves, total + leaves * links[_IMPORTANCE, here]
    for here in range(last, stop):
        before[count] = masses[_BEFORE, here]
        after[count] = masses[_AFTER, here] + masses[_AT, here]
        steps[count], leaves = links[_IMPORTANCE, here], links[_PREVIOUS, here] < start
        count, total = count + leaves, total + leaves * links[_IMPORTANCE, here]
    return count, total


@kernel
def _descend_short(
    links: Ints,
    masses: Floats,
    start: int,
    stop: int,
    terms: Floats,
    spans: Ints,
    before: Floats,
    after: Floats,
    steps: Ints,
    trim: float,
    weights: Floats,
) -> None:
    """Halve a short range down to its single locations, from left to right.

    Row `level` of `terms` holds the product for the block of 2**level locations around the
    current one, with the power t + 1 in column 0. The same row of `spans` holds its range of
    columns and the importance of the points in the block. The top rows come filled in. A block is
    worked out at its first location, from the block above it.
    """
    floor = int(np.int64(0))  # A literal would compile `multiply_in` a second time.
    for here in range(start, stop):
        offset = here - start
        for level in range(len(terms) - 2, -1, -1):
            size = 1 << level
            if offset & (size - 1):
                continue
            low, high, inner = spans[level + 1, 0], spans[level + 1, 1], spans[level + 1, 2]
            if low < high:
                parent = here - (offset & size)
                end, last = min(parent + 2 * size, stop), min(here + size, stop)
                _, total = _leaving(links, masses, parent, end, here, last, before, after, steps)
                inner -= total
                for power in range(low, high):
                    terms[level, power] = terms[level + 1, power]
                low, high = multiply_in(
                    terms[level], low, high, before, after, steps, total, floor, inner, trim
                )
            spans[level, 0], spans[level, 1], spans[level, 2] = low, high, inner
        for power in range(spans[0, 0], spans[0, 1]):
            is_later_copy = power < links[_IMPORTANCE, here] - 1
            weights[int(is_later_copy), here] += masses[_AT, here] * terms[0, power]
