"""Adding numbers as the decimals that they were typed as."""

import numpy as np

from ..arrays import Floats

#: Whole numbers below this size, and their sums, are exact floats with a digit to spare.
_EXACT = 1e14


def decimal_scale(values: Floats) -> float | None:
    """The least power of ten that makes all `values` whole, if they are that short.

    >>> decimal_scale(np.array([0.1, 2.25])), decimal_scale(np.array([1 / 3]))
    (100.0, None)
    """
    largest = np.abs(values).max(initial=0.0)
    for digits in range(23):  # Higher powers of ten are not exact floats.
        scale = 10.0**digits
        if largest * scale >= _EXACT:
            break
        if all(((part * scale).round() / scale == part).all() for part in (values[:64], values)):
            return scale
    return None


def add_decimals(first: Floats, second: Floats, scale: float | None) -> Floats:
    """``first + second``, such that sums that are equal as decimals are equal as floats.

    `scale` is the `decimal_scale` of both. In plain floats, 0.1 + 0.5 and 0.2 + 0.4 differ.

    >>> add_decimals(np.array([0.1, 0.2]), np.array([0.5, 0.4]), 10.0).tolist()
    [0.6, 0.6]
    """
    if scale is None:
        return first + second
    return np.asarray(((first * scale).round() + (second * scale).round()) / scale + 0.0)
