"""The geometric median of one set of points, or of each set in a batch."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, as_number, as_rows
from ...errors import InputError
from .collinear import settle_collinear
from .descent import settle_by_descent
from .plane import settle_in_plane


def geometric_median(q: ArrayLike, *, phi: float | None = None) -> Floats:
    """Return the point with the least sum of distances to the rows of `q`.

    Where a data point is the median, it is returned exactly. Where the median is not unique (an
    even number of points on one line), the lexicographically smallest one is returned.

    Parameters
    ----------
    q
        The points, shape (n, d), or (n,) on the line.
    phi
        The distance from the true median that is good enough, in the data's unit. By default
        the search goes on to about the last digits, well within 1e-9 of the data's spread.

    Examples
    --------
    >>> geometric_median([(1, 0), (-1, 0), (0, 3)]).round(6) + 0
    array([0.     , 0.57735])
    >>> geometric_median([(7, 0), (-7, 0), (0, 4)])
    array([0., 4.])
    >>> geometric_median([(0, 0), (1, 1), (2, 2), (9, 9)])
    array([1., 1.])
    """
    rows = as_rows(q, "Points")
    if len(rows) == 0:
        raise InputError("There are no points: a median needs at least one.")
    median: Floats = geometric_medians(np.ascontiguousarray(rows.T)[None], phi=phi)[0]
    return median


def geometric_medians(
    batch: Floats, *, phi: float | None = None, start: Floats | None = None
) -> Floats:
    """Return the geometric medians (b, d) of a C-ordered batch (b, d, n), which stays unchanged.

    Every search begins at `start`, shape (d,), or else at its set's coordinate-wise median. No
    answer depends on the other sets in the batch.
    """
    tolerance = checked_phi(phi) or 0.0
    count, d, n = batch.shape
    medians = np.empty((count, d))
    medians[:] = np.partition(batch, n // 2, axis=2)[:, :, n // 2] if start is None else start
    settled = np.zeros(count, dtype=np.bool_)
    if d == 2 and n > 2:
        settle_in_plane(batch, tolerance, medians, settled)
    if not settled.all():
        settle_collinear(batch, medians, settled)
    if not settled.all():
        settle_by_descent(batch, tolerance, medians, settled)
    if not settled.all():
        raise ArithmeticError("The search for a geometric median did not converge.")
    return medians


def checked_phi(phi: float | None) -> float | None:
    """Return the additive error φ as a float or None, refusing any that is not a distance."""
    if phi is None:
        return None
    if not 0 < as_number(phi) < math.inf:
        raise InputError(f"phi must be a distance above 0, not {phi!r}.")
    return float(phi)
