"""Lines through one set of points in the plane, or through each traversal of a batch."""

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, as_rows, checked_choice
from ...compiled import kernel
from ...errors import InputError, UndefinedError
from .repeated_median import fit_by_pairs
from .sweep import fit_by_sweeps

#: What the median of an even number of values is. The kernels take a rule's position here.
TIES = ("lower", "midpoint", "upper")

#: From this many points on, sorting counts slopes faster than comparing all pairs does.
SWEEP_FROM = 1_000


def siegel_line(q: ArrayLike, tie: str = "lower") -> tuple[float, float]:
    """Return the slope and the intercept of Siegel's repeated median line.

    Each point takes the median slope of the lines to the other points, skipping those of equal x.
    The slope is the median of these, and the intercept is the median of y - slope·x.

    Parameters
    ----------
    q
        The points (x, y), shape (n, 2).
    tie
        The median of an even number of values: the "lower" or the "upper" of the middle two, or
        their "midpoint", which gives the result of ``scipy.stats.siegelslopes``.

    Returns
    -------
    slope, intercept : float

    Raises
    ------
    UndefinedError
        If all x are equal.

    References
    ----------
    Buchin, Phillips and Tang, "Approximating the Distribution of the Median and other Robust
    Estimators on Uncertain Data", SoCG 2018, Section 4.2.

    Examples
    --------
    >>> siegel_line([(0, 1), (1, 3), (2, 5), (3, 7), (4, -100)])
    (2.0, 1.0)
    >>> siegel_line([(0, 0), (0, 2), (1, 5), (2, 4)], tie="midpoint")
    (2.5, 1.0)
    """
    rows = as_rows(q, "The points of a Siegel line", d=2)
    if len(rows) == 0:
        raise InputError("There are no points: a Siegel line needs two of different x.")
    slope, intercept = siegel_lines(np.ascontiguousarray(rows.T[np.newaxis]), tie)[0]
    if np.isnan(slope):
        raise UndefinedError(
            "The Siegel line is undefined when all x are equal: give two points of different x."
        )
    return float(slope), float(intercept)


def siegel_lines(batch: Floats, tie: str = "lower") -> Floats:
    """The Siegel line of each traversal in `batch` (b, 2, n), as rows (slope, intercept).

    A row is NaN where all x are equal, and depends on its own traversal alone.
    """
    lines = np.empty((len(batch), 2))
    fit = fit_by_pairs if batch.shape[2] < SWEEP_FROM else fit_by_sweeps
    fit(batch, TIES.index(checked_choice(tie, TIES, "tie rule")), lines)
    return _representable(lines)


def least_squares_lines(batch: Floats) -> Floats:
    """The least-squares line of each traversal in `batch`, laid out as by `siegel_lines`."""
    lines = np.empty((len(batch), 2))
    _fit_least_squares(batch, lines)
    return _representable(lines)


def siegel_seconds(n: int) -> float:
    """Roughly how long the Siegel line of n points takes on one core."""
    if n < SWEEP_FROM:
        return 1e-7 * n + 4e-10 * n * n
    return float(5e-7 * n * (n / SWEEP_FROM) ** 0.2)  # n log n, and ever more cache misses.


def _representable(lines: Floats) -> Floats:
    """Refuse a line that overflowed, so that it is not mistaken for an undefined one."""
    if np.isinf(lines).any():
        raise InputError("The line is too steep for floating-point numbers: rescale x or y.")
    lines += 0.0  # -0.0 and 0.0 are one estimate.
    return lines


@kernel
def _fit_least_squares(batch: Floats, lines: Floats) -> None:
    """Fill `lines` with the least-squares fits, in O(n) each.

    Coordinates are taken from the first point and then from their mean, so that a far shift
    cancels before anything is squared. Dividing x by its reach keeps the squares from underflowing.
    """
    n = batch.shape[2]
    for row in range(len(batch)):
        x, y = batch[row, 0], batch[row, 1]
        mean_x = mean_y = reach = 0.0
        for i in range(n):
            mean_x += x[i] - x[0]
            mean_y += y[i] - y[0]
            reach = max(reach, abs(x[i] - x[0]))
        if reach == 0:
            lines[row, 0] = lines[row, 1] = np.nan
            continue
        mean_x /= n
        mean_y /= n
        squares = products = 0.0
        for i in range(n):
            across = (x[i] - x[0] - mean_x) / reach
            squares += across * across
            products += across * (y[i] - y[0] - mean_y)
        slope = products / squares / reach
        lines[row, 0] = slope
        lines[row, 1] = (y[0] - slope * x[0]) + (mean_y - slope * mean_x)
