"""Points with a spread: built from error bars or intervals, and replaced by plain locations."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Ints, checked_whole, real_floats
from ..errors import InputError, TooLargeError
from .derived import changed
from .validation import Blame, checked_labels

if TYPE_CHECKING:
    from .model import UncertainPoints

#: The most numbers in the locations of discretised points.
MAX_DISCRETISED = 50_000_000

#: How many ways to pair an axis's quantiles with those of the earlier axes are compared.
_PAIRINGS = 24


def one_row_each(values: ArrayLike, what: str) -> Floats:
    """Return one value or one row per point as an array (n, d)."""
    rows = real_floats(values, what)
    if rows.ndim not in (1, 2) or rows.shape[1:] == (0,):
        raise InputError(f"{what} must have shape (n,) or (n, d), not {rows.shape}.")
    return rows[:, None] if rows.ndim == 1 else rows


def centres_and_half_widths(
    lows: ArrayLike, highs: ArrayLike, labels: Iterable[object] | None
) -> tuple[Floats, Floats]:
    """Describe intervals, or boxes, by their middles and half their widths."""
    low, high = one_row_each(lows, "The low ends"), one_row_each(highs, "The high ends")
    if low.shape != high.shape:
        raise InputError("Give one high end for each low end.")
    if len(low):
        blame = Blame.per_point(checked_labels(labels, len(low)), len(low))
        blame.check(low, "low end", may_be_negative=True)
        blame.check(high, "high end", may_be_negative=True)
        for point, axis in np.argwhere(low > high)[:1]:
            ends = f"{low[point, axis]:.15g}, above its high end, {high[point, axis]:.15g}"
            raise blame.point(point, f"has its low end, {ends}")
    return (low + high) / 2, (high - low) / 2


def discretise(points: "UncertainPoints", k: int) -> "UncertainPoints":
    """See `UncertainPoints.discretised`."""
    k = checked_whole(k, "The number of locations per spread", 1)
    if not points.has_spread:
        return points
    from scipy.special import ndtri  # Slow to import, and plain points have no need of it.

    none = np.zeros_like(points.locations)
    sigmas = none if points.sigmas is None else points.sigmas
    half_widths = none if points.half_widths is None else points.half_widths
    is_spread = (sigmas + half_widths).max(axis=1) > 0
    if (int(is_spread.sum()) * k + len(is_spread)) * points.d > MAX_DISCRETISED:
        raise TooLargeError(
            f"Discretised points hold at most {MAX_DISCRETISED:,} numbers: choose a smaller k."
        )
    copies = np.where(is_spread, k, 1)
    source = np.repeat(np.arange(len(copies)), copies)
    step = np.arange(len(source)) - np.repeat(np.cumsum(copies) - copies, copies)
    ranks = _even_ranks(k, points.d)[step]
    # Some correlation between the axes is left in a short pattern. Neighbouring locations take
    # mirror images of it, so that it does not add up over the data set.
    mirrored = (source[:, None] >> np.arange(points.d).clip(1, 62) - 1) & 1 == 1
    mirrored[:, 0] = False
    ranks = np.where(mirrored, k - 1 - ranks, ranks)

    normal = ndtri((np.arange(k) + 0.5) / k)
    normal = (normal - normal[::-1]) / 2  # Symmetric to the last bit.
    uniform = (2 * np.arange(k) + 1 - k) / k
    locations = points.locations[source] + sigmas[source] * normal[ranks]
    locations += half_widths[source] * uniform[ranks]
    if points.projection is not None:
        locations = points.projection.on_the_globe(locations)

    # Whole weights stay whole: a plain location weighs k times as much, rather than each copy 1/k.
    given = np.ones(len(copies)) if points.given_weights is None else points.given_weights
    spread_counts = np.add.reduceat(is_spread.astype(np.int64), points.offsets[:-1])
    is_mixed = (spread_counts > 0) & (spread_counts < points.counts)
    weights = np.where(is_mixed[points.owners] & ~is_spread, k * given, given)[source]
    return changed(
        points,
        locations=locations,
        counts=np.add.reduceat(copies, points.offsets[:-1]),
        weights=weights if is_mixed.any() or points.given_weights is not None else None,
        sigmas=None,
        half_widths=None,
    )


def _even_ranks(k: int, d: int) -> Ints:
    """A Latin hypercube (k, d): each column orders 0 to k - 1, and the rows fill the cube evenly.

    A column ranks the fractional parts of the multiples of an irrational number. Of several such
    columns, the one least correlated with the earlier ones is taken.
    """
    steps = np.arange(k)
    columns = [steps]
    # This generalised golden ratio, the root of x^d = x + 1, gives the most even multiples.
    ratio = 2.0
    for _ in range(60):
        ratio = (1 + ratio) ** (1 / max(d, 2))
    for axis in range(1, d):
        starts = np.arange(_PAIRINGS if k < 10_000 else 1)[:, None] / _PAIRINGS
        candidates = ((starts + steps * ratio**-axis) % 1).argsort().argsort()
        overlap = (candidates - (k - 1) / 2) @ (np.transpose(columns) - (k - 1) / 2)
        columns.append(candidates[np.abs(overlap).max(axis=1).argmin()])
    return np.column_stack(columns)
