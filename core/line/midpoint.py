"""The exact distribution of the midpoint between two neighbouring values, for plain locations.

The lower of the two is some location p. Given p, the upper one is the first location taken after
p, on condition that just t others came before p. That is the question of `halving` again, put to
the locations after p. Long gaps are unlikely, so only a few dozen times k of them are asked.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Ints
from ..errors import TooLargeError
from .halving import outer_product, weights_by_copy
from .polynomials import Polynomial, product
from .ranked import Ranked
from .window import Window, middle_window, whole_window

#: Pairs of locations that are less likely than this are left out.
NEGLIGIBLE = 1e-20
_TRIM = NEGLIGIBLE * 1e-6

#: The most pairs of locations that are worked out.
MAX_PAIRS = 10**7

#: Sorting up to this many locations is quicker than looking for those near the middle.
_FEW_LOCATIONS = 100_000


class Pairs(NamedTuple):
    """The pairs to work out: location ``starts[j]`` of the window with those up to ``stops[j]``.

    `alone` is the probability that a location's value is both the lower and the upper one, as far
    as no pair accounts for it.
    """

    window: Window
    starts: Ints
    stops: Ints
    alone: Floats

    @classmethod
    def of(cls, ranked: Ranked) -> "Pairs":
        """Raises `TooLargeError` if there are too many."""
        if len(ranked.points.locations) <= _FEW_LOCATIONS:
            window = whole_window(ranked.points)
        else:
            window = middle_window(ranked, _TRIM)
        outer = outer_product(window, ranked.importance, _TRIM)
        # If the upper value is a later copy of a location, the lower value is that location too.
        alone = weights_by_copy(window, ranked.importance, ranked.t + 1, _TRIM, outer)[1]
        lower = weights_by_copy(window, ranked.importance, ranked.t, _TRIM, outer).sum(axis=0)
        starts = np.flatnonzero(lower >= NEGLIGIBLE)

        # No point falls in a stretch of total weight w with probability at most exp(-w). The
        # point at the start of the stretch may hold 1 of that weight.
        running = np.cumsum(window.weights)
        longest = 1 - math.log(NEGLIGIBLE)
        stops = np.minimum(np.searchsorted(running, running[starts] + longest) + 1, len(running))
        all_equal = window.values[stops - 1] == window.values[starts]
        alone[starts[all_equal]] = lower[starts[all_equal]]
        pairs = cls(window, starts[~all_equal], stops[~all_equal], alone)
        if pairs.size > MAX_PAIRS:
            raise TooLargeError(
                f"The exact midpoint takes up to {MAX_PAIRS:,} pairs of locations near the middle, "
                f'and there are {pairs.size:,}. Use the tie rule "lower" or the method "sampled".'
            )
        return pairs

    @property
    def size(self) -> int:
        """The number of pairs."""
        return int((self.stops - self.starts).sum())


def midpoint_weights(
    ranked: Ranked, pairs: Pairs, progress: Callable[[int, int], object]
) -> tuple[Floats, Floats, Floats]:
    """The lower value, the upper value and the probability of each pair that is not negligible."""
    window, importance = pairs.window, ranked.importance
    found = [np.stack((window.values, window.values, pairs.alone))[:, pairs.alone >= NEGLIGIBLE]]
    block = 64  # Neighbouring starts share the product for the points that are far from them all.
    for done in range(0, len(pairs.starts), block):
        progress(done, len(pairs.starts))
        starts, stops = pairs.starts[done : done + block], pairs.stops[done : done + block]
        near = _part(window, starts[0], stops[-1])
        outer = outer_product(near, importance, _TRIM)
        present, owners = np.unique(near.owners, return_inverse=True)
        near = Window(
            near.values, owners, near.weights, near.mass_before[present], near.mass_after[present]
        )
        for start, stop in zip(starts - starts[0], stops - starts[0], strict=True):
            found.append(_pairs_from(near, start, stop, importance[present], ranked.t, outer))
    lower, upper, weights = np.concatenate(found, axis=1)
    return lower, upper, weights


def _part(window: Window, start: int, stop: int) -> Window:
    """The window of the locations ``start:stop`` of another."""
    n, owners, weights = len(window.mass_before), window.owners, window.weights
    return Window(
        window.values[start:stop],
        owners[start:stop],
        weights[start:stop],
        window.mass_before + np.bincount(owners[:start], weights[:start], n),
        window.mass_after + np.bincount(owners[stop:], weights[stop:], n),
    )


def _pairs_from(
    window: Window, start: int, stop: int, importance: Ints, t: int, outer: Polynomial
) -> Floats:
    """The rows of `midpoint_weights` for the pairs whose lower value is the location `start`."""
    part, owner = _part(window, start, stop), window.owners[start]
    others = part.owners != owner
    after = part._replace(
        values=part.values[others], owners=part.owners[others], weights=part.weights[others]
    )
    # The owner is at `start`, so it comes before the upper value for certain and needs no factor.
    absent = np.flatnonzero(np.bincount(part.owners, minlength=len(importance)) == 0)
    joining = product(part.mass_before[absent], part.mass_after[absent], importance[absent], _TRIM)
    by_copy = weights_by_copy(
        after, importance, t + 1, _TRIM, outer.times(joining, _TRIM), gap=True
    )
    weights = window.weights[start] * by_copy[0]
    rows = np.stack((np.full(len(weights), window.values[start]), after.values, weights))
    return rows[:, weights >= NEGLIGIBLE]
