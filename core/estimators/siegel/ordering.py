"""Sorting and counting tools of the sweep: a radix sort, and a tally with quick prefix sums."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ints
from ...compiled import INNER, LEAN, kernel

Tally = NDArray[np.int32]

_FAN_BITS = 2
_FAN = 1 << _FAN_BITS

_DIGIT_BITS, _DIGITS = 11, 6
_BUCKETS = 1 << _DIGIT_BITS


@kernel(**INNER)
def sorting_order(values: Floats) -> Ints:
    """A stable argsort of values without NaN, in O(n): several times faster than Numba's own.

    It is a radix sort, least digit first, on the floats' bits. Setting the sign bit of a positive
    number, and flipping every bit of a negative one, makes the bits order as the numbers do.
    """
    n = len(values)
    order, in_order = np.empty(n, np.int64), True
    for i in range(n):
        order[i] = i
        in_order &= values[max(i - 1, 0)] <= values[i]
    if in_order:
        return order

    keys, starts = np.empty(n, np.int64), np.zeros((_DIGITS, _BUCKETS), np.int32)
    for i in range(n):
        bits = np.float64(values[i] + 0.0).view(np.int64)  # Adding 0 turns -0.0 into 0.0.
        keys[i] = key = bits ^ ((bits >> 63) | (-1 << 63))
        for digit in range(_DIGITS):
            starts[digit, _digit(key, digit)] += 1
    moved_keys, moved_order = np.empty(n, np.int64), np.empty(n, np.int64)
    for digit in range(_DIGITS):
        start = starts[digit]
        if start[_digit(keys[0], digit)] == n:  # All keys share this digit.
            continue
        total = 0
        for bucket in range(_BUCKETS):
            start[bucket], total = total, total + start[bucket]
        for i in range(n):
            bucket = _digit(keys[i], digit)
            place = np.uint32(start[bucket])
            moved_keys[place], moved_order[place] = keys[i], order[i]
            start[bucket] += 1
        keys, moved_keys, order, moved_order = moved_keys, keys, moved_order, order
    return order


@kernel(**INNER)
def _digit(key: Any, digit: int) -> Any:
    """One digit of a key. It is unsigned, which spares Numba a test for a negative index."""
    return (np.uint64(key) >> np.uint64(digit * _DIGIT_BITS)) & np.uint64(_BUCKETS - 1)


@kernel(**INNER)
def new_tally(slots: int) -> Tally:
    """Counts per slot, all 0. Row r has one count per block of 4^r slots."""
    rows = 1
    while slots > _FAN**rows:
        rows += 1
    return np.zeros((rows, slots + _FAN), np.int32)


@kernel(**LEAN)
def add_at(tally: Tally, slot: int, amount: int) -> None:
    """Add to one slot, in O(log n)."""
    for row in range(len(tally)):
        tally[row, np.uint64(slot >> (_FAN_BITS * row))] += amount


@kernel(**LEAN)
def total_before(tally: Tally, slot: int) -> int:
    """The sum over the slots before this one, in O(log n). No branch depends on the slot."""
    total = 0
    for row in range(len(tally)):
        block = slot >> (_FAN_BITS * row)
        start, earlier = block & -_FAN, block & (_FAN - 1)
        for j in range(_FAN - 1):
            # The mask is all ones for the earlier blocks, and 0 for the others.
            total += tally[row, np.uint64(start + j)] & ((j - earlier) >> 63)
    return total
