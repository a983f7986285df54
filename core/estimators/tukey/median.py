"""The Tukey median of one set of points or of a batch, with its limits and its cost."""

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, as_rows
from ...errors import InputError, TooLargeError
from . import plane, space
from .coordinates import LocalCoordinates
from .shape import dimensions

#: The most points in the plane, and in R³. The line has no limit.
MAX_POINTS_2D = 100_000
MAX_POINTS_3D = 150


def check_tukey_size(n: int, d: int) -> None:
    """Raise `TooLargeError` if `n` points in `d` dimensions are past the limits."""
    if d > 3:
        raise TooLargeError(
            f"Tukey depth is computed in at most 3 dimensions, and these points have {d}. "
            "Choose up to 3 coordinates, or use the geometric median."
        )
    limit = MAX_POINTS_2D if d == 2 else MAX_POINTS_3D
    if d > 1 and n > limit:
        raise TooLargeError(
            f"Tukey depth in {d} dimensions takes at most {limit:,} points, and there are {n:,}. "
            f"Use fewer points{' or 2 coordinates' if d == 3 else ''}, or the geometric median."
        )


def tukey_seconds(n: int, d: int) -> float:
    """A rough time for one traversal on one core, to plan work with."""
    if d == 1:
        return 1e-7 + 2e-8 * n
    if d == 2:
        return 1e-6 + 7e-7 * float(n**1.15)
    return 1e-5 + 1.5e-8 * n**3 + 2e-10 * n**4


def checked_points(q: ArrayLike) -> Floats:
    """Return the rows `q` as an array of shape (d, n), refusing what has no Tukey depth."""
    rows = as_rows(q, "The points")
    if len(rows) == 0:
        raise InputError("Tukey depth needs at least one point.")
    check_tukey_size(*rows.shape)
    return np.ascontiguousarray(rows.T)


def tukey_medians(batch: Floats) -> Floats:
    """The Tukey median of each traversal in a C-ordered array of shape (b, d, n), as (b, d).

    A row of the result depends on its own traversal alone.
    """
    _, d, n = batch.shape
    check_tukey_size(n, d)
    if d == 1:
        middle: Floats = np.median(batch, axis=2)
        return middle
    local = LocalCoordinates(batch)
    points, ordered, blur = local.points, local.ordered, local.blur
    if d == 2:
        _, sizes, vertices = plane.regions(points, ordered, blur, (n + 2) // 3, n)
        medians = plane.centroids(sizes, vertices, blur)
    else:
        medians = space.medians(points, ordered, blur)
    if n <= d + 1:
        # A simplex is its own deepest region, and its mean stays right however thin it is.
        simplex = dimensions(np.ascontiguousarray(points.transpose(0, 2, 1)), blur) == n - 1
        medians[simplex] = points[simplex].mean(axis=2)
    return local.leave(medians)


def tukey_median(q: ArrayLike) -> Floats:
    """Return the centroid of the region where the Tukey depth is greatest.

    The centroid is taken in the region's own dimension, so a segment gives its midpoint. Repeated,
    collinear and coplanar points need no care, and nothing is jittered.

    Parameters
    ----------
    q
        The points, shape (n, d) with d ≤ 3, or (n,) on the line.

    Returns
    -------
    ndarray
        The median, shape (d,).

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018.

    Examples
    --------
    >>> tukey_median([(0, 0), (10, 0), (10, 1), (0, 5)]).round(4)
    array([8.3333, 0.8333])
    >>> tukey_median([(0, 0), (1, 1), (2, 2), (9, 9)])
    array([1.5, 1.5])
    """
    median: Floats = tukey_medians(checked_points(q)[np.newaxis])[0]
    return median
