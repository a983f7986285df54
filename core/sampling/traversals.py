"""Traversals by number: the i-th of all that exist, or the i-th that a seed draws.

A traversal is a row of choices: for each point, the index of its location.
"""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints
from ..checks import check_points, checked_whole
from ..compiled import kernel
from ..errors import InputError, TooLargeError
from ..points import UncertainPoints

#: The most numbers in one array of choices or estimates: 800 MB.
MAX_NUMBERS = 10**8

_LAST_NUMBER = 2**62
#: A weight is compared with a random whole number of this many bits, its level.
_LEVEL_BITS = 62

# The constants of the SplitMix64 generator.
GAMMA = np.uint64(0x9E3779B97F4A7C15)
_MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
_MIX_2 = np.uint64(0x94D049BB133111EB)


def sample_traversals(
    points: UncertainPoints, count: int, seed: int = 0, *, start: int = 0
) -> Ints:
    """Draw the very traversals that `median_distribution` draws with a seed.

    Parameters
    ----------
    points
        The data.
    count
        How many traversals.
    seed
        Decides an endless sequence of traversals.
    start
        The number, in that sequence, of the first one to return.

    Returns
    -------
    ndarray
        Shape (count, n): the index of the location that each point takes, as
        ``points.traversal`` wants it. Where it lands within that location's spread is not listed.

    Examples
    --------
    >>> points = UncertainPoints([[0, 1], [2, 3, 5]])
    >>> choices = sample_traversals(points, 100, seed=7)
    >>> points.traversal(choices[0]).shape
    (2, 1)
    >>> bool((sample_traversals(points, 40, seed=7, start=60) == choices[60:]).all())
    True
    """
    check_points(points, spreads=True, importance=True, scales=True)
    choices = _room(points, checked_whole(count, "The number of traversals", 0), start)
    Draws.of(points, seed).fill(int(start), choices)
    return choices


def enumerate_traversals(
    points: UncertainPoints, start: int, stop: int, *, compiled: bool = True
) -> tuple[Ints, Floats]:
    """Return the choices and probabilities of traversals `start` to `stop`, the last excluded.

    The order is lexicographic. As in a slice, `stop` may lie past the end. A few hundred
    traversals come sooner if the loop is not `compiled`, where that has not been done yet.

    >>> enumerate_traversals(UncertainPoints([[0, 1], [2, 3]]), 2, 9)
    (array([[1, 0],
           [1, 1]]), array([0.25, 0.25]))
    """
    start, stop = checked_whole(start, "start", 0), checked_whole(stop, "stop", 0)
    if has_few_traversals(points, stop):
        stop = points.traversal_count
    choices = _room(points, max(stop - start, 0), start)
    count_up = _count_up if compiled else getattr(_count_up, "py_func", _count_up)
    count_up(points.counts, start, choices)
    return choices, points.weights[points.offsets[:-1] + choices].prod(axis=1)


def traversal_weights(points: UncertainPoints) -> Floats:
    """Numbers proportional to the probabilities of all traversals, in lexicographic order."""
    products = np.ones(1)
    for point in np.flatnonzero(points.counts > 1):
        shares = points.weights[points.offsets[point] : points.offsets[point + 1]]
        products = np.outer(products, shares / shares.max()).ravel()
    return products


def has_few_traversals(points: UncertainPoints, limit: float) -> bool:
    """Whether there are at most `limit` traversals. Quick however many there are."""
    if limit < 1 or np.log2(points.counts).sum() > math.log2(limit) + 1:
        return False
    return points.traversal_count <= limit


def gather(points: UncertainPoints, choices: ArrayLike) -> Floats:
    """Return the traversals with these choices (b, n) as a batch, shape (b, d, n)."""
    picks = checked_choices(points, choices)
    batch = np.empty((len(picks), points.d, points.n))
    fill_batch(points.locations, points.offsets, picks, batch)
    return batch


def checked_choices(points: UncertainPoints, choices: ArrayLike) -> Ints:
    """Copy `choices` into the form that kernels take, refusing any that name no location."""
    picks = np.asarray(choices)
    shaped = picks.ndim == 2 and picks.shape[1] == points.n and picks.dtype.kind in "iu"
    if not shaped or ((picks < 0) | (picks >= points.counts)).any():
        raise InputError("Choices need a row per traversal, with an index from 0 to k - 1 a point.")
    return np.array(picks, dtype=np.int64, order="C")


@dataclass(frozen=True)
class Listing:
    """All traversals, in lexicographic order."""

    counts: Ints

    def fill(self, start: int, choices: Ints) -> None:
        """Write the traversals from number `start` on into the rows of `choices`."""
        _count_up(self.counts, start, choices)


@dataclass(frozen=True)
class Draws:
    """The endless sequence of random traversals that belongs to a seed."""

    key: np.uint64
    offsets: Ints
    cumulative: Ints | None

    @classmethod
    def of(cls, points: UncertainPoints, seed: int) -> Self:
        entropy = np.random.SeedSequence(checked_whole(seed, "The seed", 0))
        weighted = points.given_weights is not None
        cumulative = _cumulate(points.weights, points.offsets) if weighted else None
        return cls(entropy.generate_state(1, np.uint64)[0], points.offsets, cumulative)

    def fill(self, start: int, choices: Ints) -> None:
        """Write the traversals from number `start` on into the rows of `choices`."""
        state = np.uint64((int(self.key) + start * choices.shape[1] * int(GAMMA)) % 2**64)
        if self.cumulative is None:
            _draw_evenly(state, self.offsets, choices)
        else:
            _draw_by_weight(state, self.offsets, self.cumulative, choices)


def _room(points: UncertainPoints, count: int, start: int) -> Ints:
    if checked_whole(start, "start", 0) > _LAST_NUMBER:
        raise TooLargeError("Traversals are numbered up to 2**62: give a smaller start.")
    if count * points.n > MAX_NUMBERS:
        most = MAX_NUMBERS // points.n
        raise TooLargeError(
            f"At most {most:,} of these traversals fit at once: take them in parts."
        )
    return np.empty((count, points.n), dtype=np.int64)


@kernel
def random_bits(state: np.uint64) -> np.uint64:
    """SplitMix64's output. Its state grows by a constant, so any place is reached in one step."""
    bits = (state ^ (state >> np.uint64(30))) * _MIX_1
    bits = (bits ^ (bits >> np.uint64(27))) * _MIX_2
    return bits ^ (bits >> np.uint64(31))


@kernel
def _draw_evenly(state: np.uint64, offsets: Ints, choices: Ints) -> None:
    """Take the upper 64 bits of k times a random word, in halves so that the loop vectorises."""
    half, lower = np.uint64(32), np.uint64(2**32 - 1)
    for row in range(choices.shape[0]):
        for point in range(choices.shape[1]):
            state += GAMMA
            bits, k = random_bits(state), np.uint64(offsets[point + 1] - offsets[point]) & lower
            choices[row, point] = ((bits >> half) * k + ((bits & lower) * k >> half)) >> half


@kernel
def _draw_by_weight(state: np.uint64, offsets: Ints, cumulative: Ints, choices: Ints) -> None:
    """Take the last location with at most a random level of weight before it, by bisection.

    All rows of a point take each step together: no branch then depends on a random number.
    """
    count, n = choices.shape
    levels, found = np.empty(count, dtype=np.int64), np.empty(count, dtype=np.int64)
    for point in range(n):
        first, size = offsets[point], offsets[point + 1] - offsets[point]
        for row in range(count):
            bits = random_bits(state + np.uint64(row * n + point + 1) * GAMMA)
            levels[row], found[row] = bits >> np.uint64(64 - _LEVEL_BITS), first
        while size > 1:
            half = size >> 1
            for row in range(count):
                found[row] += half * (cumulative[np.uint64(found[row] + half)] <= levels[row])
            size -= half
        for row in range(count):
            choices[row, point] = found[row] - first


@kernel
def _cumulate(weights: Floats, offsets: Ints) -> Ints:
    """The weight before each location within its own point, as a level."""
    before = np.empty(len(weights), dtype=np.int64)
    for point in range(len(offsets) - 1):
        running = 0.0
        for location in range(offsets[point], offsets[point + 1]):
            before[location] = running * 2.0**_LEVEL_BITS
            running += weights[location]
    return before


@kernel
def _count_up(counts: Ints, start: int, choices: Ints) -> None:
    """Write `start` in the mixed radix `counts`, then add 1 from row to row."""
    for row in range(choices.shape[0]):
        carry = start if row == 0 else 1
        for point in range(len(counts) - 1, -1, -1):
            digit = carry if row == 0 else carry + choices[row - 1, point]
            carry = 0
            if digit >= counts[point]:
                carry, digit = digit // counts[point], digit % counts[point]
            choices[row, point] = digit


@kernel
def fill_batch(locations: Floats, offsets: Ints, choices: Ints, batch: Floats) -> None:
    """Write the chosen locations into `batch`. The choices are trusted."""
    count, d, n = batch.shape
    for row in range(count):
        for point in range(n):
            location = np.uint64(offsets[point] + choices[row, point])
            if d == 2:  # Spelled out, the plane is twice as quick.
                batch[row, 0, point] = locations[location, 0]
                batch[row, 1, point] = locations[location, 1]
            else:
                for axis in range(d):
                    batch[row, axis, point] = locations[location, axis]
