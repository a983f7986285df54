"""Sums that do not drift, the same on every platform."""

import numpy as np

from .arrays import Floats


def running_sum(terms: Floats) -> Floats:
    """``np.cumsum`` along the last axis, as if worked in twice the precision and rounded once.

    A plain running sum of 100,000 equal weights is off by 1e-12, which is enough to move a median.
    What each addition loses can be recovered exactly (Knuth's two-sum), and the losses are so small
    that their own running sum is good enough. NumPy's long double would not do: on Windows and on
    Apple Silicon it is a plain double.

    Examples
    --------
    >>> float(np.cumsum(np.full(10, 0.1))[-1]), float(running_sum(np.full(10, 0.1))[-1])
    (0.9999999999999999, 1.0)
    """
    sums: Floats = np.cumsum(terms, axis=-1, dtype=np.float64)
    before, after = sums[..., :-1], sums[..., 1:]
    absorbed = after - before
    lost = (before - (after - absorbed)) + (terms[..., 1:] - absorbed)
    after += np.cumsum(lost, axis=-1)
    return sums
