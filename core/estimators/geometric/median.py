"""The geometric median of one set of points, or of each set in a batch."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, as_number, as_rows
from ...errors import InputError
from ...points.validation import checked_importance
from .collinear import settle_collinear
from .descent import settle_by_descent
from .numerics import ULP
from .plane import settle_in_plane

#: A point with a smaller share of the largest importance is lost in the rounding of any sum.
_NEGLIGIBLE = 1e-30


def geometric_median(
    q: ArrayLike, *, phi: float | None = None, importance: ArrayLike | None = None
) -> Floats:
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
    importance
        How many times each point's distance counts: n numbers from 0 up. By default once.

    Returns
    -------
    ndarray
        The median, shape (d,).

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018, Section 4.

    Examples
    --------
    >>> geometric_median([(1, 0), (-1, 0), (0, 3)]).round(6) + 0
    array([0.     , 0.57735])
    >>> geometric_median([(7, 0), (-7, 0), (0, 4)])
    array([0., 4.])
    >>> geometric_median([(0, 0), (1, 1), (2, 2), (9, 9)])
    array([1., 1.])
    >>> geometric_median([(1, 0), (-1, 0), (0, 3)], importance=[1, 1, 2])
    array([0., 3.])
    """
    rows = as_rows(q, "Points")
    if len(rows) == 0:
        raise InputError("There are no points: a median needs at least one.")
    counts = None if importance is None else checked_importance(importance, None, len(rows))
    batch = np.ascontiguousarray(rows.T)[None]
    median: Floats = geometric_medians(batch, phi=phi, importance=counts)[0]
    return median


def geometric_medians(
    batch: Floats,
    *,
    phi: float | None = None,
    start: Floats | None = None,
    importance: Floats | None = None,
) -> Floats:
    """Return the geometric medians (b, d) of a C-ordered batch (b, d, n), which stays unchanged.

    Every search begins at `start`, shape (d,), or else at its set's coordinate-wise median. No
    answer depends on the other sets in the batch.
    """
    tolerance = checked_phi(phi) or 0.0
    if importance is not None:
        batch, importance = _counted(batch, importance)
    count, d, n = batch.shape
    medians = np.empty((count, d))
    medians[:] = np.partition(batch, n // 2, axis=2)[:, :, n // 2] if start is None else start
    settled = np.zeros(count, dtype=np.bool_)
    if d == 2 and n > 2:
        settle_in_plane(
            batch, np.empty(0) if importance is None else importance, tolerance, medians, settled
        )
    if not settled.all():
        settle_collinear(batch, importance, medians, settled)
    if not settled.all():
        counts = np.ones(n) if importance is None else importance
        settle_by_descent(batch, counts, _doubt(counts), tolerance, medians, settled)
    if not settled.all():
        raise ArithmeticError("The search for a geometric median did not converge.")
    return medians


def _counted(batch: Floats, importance: Floats) -> tuple[Floats, Floats | None]:
    """Drop the points that do not count, and scale the others' importance to about 1, or None."""
    importance = np.ldexp(importance, -np.frexp(importance.max())[1])
    if not (counts := importance > _NEGLIGIBLE).all():
        batch, importance = np.ascontiguousarray(batch[:, :, counts]), importance[counts]
    return batch, None if np.ptp(importance) == 0 else importance


def _doubt(importance: Floats) -> float:
    """The rounding in a sum of importances. Whole numbers, which have few digits, add exactly."""
    if not (importance * 2.0**30 % 1).any():
        return 0.0
    return 2 * ULP * float(importance.sum()) * math.sqrt(len(importance))


def checked_phi(phi: float | None) -> float | None:
    """Return the additive error φ as a float or None, refusing any that is not a distance."""
    if phi is None:
        return None
    if not 0 < as_number(phi) < math.inf:
        raise InputError(f"phi must be a distance above 0, not {phi!r}.")
    return float(phi)
