"""The coordinates in which depth is computed, and how closely a coordinate is known.

Depth does not change when an axis is shifted or scaled, so each axis is brought into a convenient
form. Take the values 100.1, 100.2, 100.3 and 900. First they are multiplied by 10, which makes
them whole, and so exact as floats. Then their median, 1003, is subtracted. Last they are divided by
a power of two, which rounds nothing, chosen to bring the central values within ±1. An outlier such
as 900 has no say in that choice, so it cannot squeeze the others together.
"""

import numpy as np

from ...arrays import Bools, Floats
from ...compiled import LEAN, kernel

_EPS = 2.0**-52
#: A bound on the relative error that the arithmetic leaves in a coordinate.
ROUNDING = 8 * _EPS
#: A value this much smaller than another may be what rounding left of a 0.
_NOISE = 4 * ROUNDING
#: No local coordinate is larger, so that a product of three stays finite.
_FARTHEST = 1e90
#: Arbitrary floats would pass for decimals too often if more digits were allowed.
_DIGITS = 13
_TENS = np.array([float(10**places) for places in range(290)])


@kernel(**LEAN)
def play(coordinate: float, blur: float) -> float:
    """How far rounding may have moved a local coordinate."""
    return blur + ROUNDING * (1 + abs(coordinate))


@kernel(**LEAN)
def is_near(coordinate: float, rough: float, blur: float) -> bool:
    """Whether a coordinate is close enough to that of a `rough` vertex to replace it.

    Moving two cuts out by their play moves the corner between them much further if it is sharp.
    The allowance is therefore generous, and only rules out places that are plainly elsewhere.
    """
    return abs(coordinate - rough) <= 1e3 * blur + 1e-3 * (1 + abs(rough))


class LocalCoordinates:
    """A batch of traversals of shape (b, d, n), each in coordinates of its own.

    Attributes
    ----------
    points, ordered
        The coordinates (value · tens - centre) / unit, and the same sorted along each axis.
    blur
        Shape (b, d): the rounding of the input, in local units. Values near 1e9 are known to 1e-7,
        and subtracting their centre does not improve that. It is 0 on an axis of decimals.
    """

    def __init__(self, batch: Floats) -> None:
        n = batch.shape[2]
        tens = decimal_factors(batch)
        decimal = tens > 0
        self._batch, self._tens = batch, np.where(decimal, tens, 1.0)
        points = np.where(decimal, np.rint(batch * tens), batch)
        ordered = np.sort(points)
        self._centre = ordered[..., [n // 2]]
        points, ordered = points - self._centre, ordered - self._centre

        self._unit = _units(points, ordered, self._centre, decimal)

        self.points: Floats = np.ascontiguousarray(points / self._unit)
        self.ordered: Floats = np.ascontiguousarray(ordered / self._unit)
        blur = np.where(decimal, 0.0, _EPS * np.abs(self._centre) / self._unit)
        self.blur: Floats = np.ascontiguousarray(blur[..., 0])

    def leave(self, rows: Floats) -> Floats:
        """Convert one row for each traversal back to the input's coordinates.

        A coordinate of the data comes back bit for bit.
        """
        x = rows[..., np.newaxis]
        gaps = np.abs(self.points - x)
        nearest = gaps.argmin(axis=2, keepdims=True)
        slack = self.blur[..., np.newaxis] + ROUNDING * (1 + np.abs(x))
        return np.where(
            np.take_along_axis(gaps, nearest, axis=2) <= slack,
            np.take_along_axis(self._batch, nearest, axis=2),
            (x * self._unit + self._centre) / self._tens,
        )[..., 0]

    def enter(self, rows: Floats) -> tuple[Floats, Floats]:
        """Return `rows` in the local coordinates of a single traversal, and their blur.

        The blur is a row's own rounding, plus all the play that a region's cuts are given. Without
        the latter, a vertex that `tukey_region` returned could measure as outside its region.
        """
        tens, centre, unit = self._tens[..., 0], self._centre[..., 0], self._unit[..., 0]
        with np.errstate(over="ignore"):
            places = np.clip((rows * tens - centre) / unit, -4 * _FARTHEST, 4 * _FARTHEST)
        shift = 3 * self.blur + 1.5 * _EPS * np.abs(centre / unit)
        return places, shift + 8 * ROUNDING * (1 + np.abs(places))


def _units(points: Floats, ordered: Floats, centre: Floats, decimal: Bools) -> Floats:
    """For each centred axis, a power of two near the spread of its central values."""
    _, d, n = ordered.shape
    extent = np.maximum(-ordered[..., :1], ordered[..., -1:])
    floor = extent / _FARTHEST + 1e-300
    # The median has depth n/(d + 1) or more, so it lies between the values of these two ranks.
    # With d + 1 points or fewer those are the extremes, which may be outliers: the spread is then
    # set to 0, and found below.
    outer = (n - 1) // (d + 1)
    spread = np.abs(ordered[..., [outer, -1 - outer]]).max(axis=2, keepdims=True) * (outer > 0)
    faint = ~decimal & (spread > 0) & (spread < _NOISE * extent)
    if faint.any():
        spread = _past_noise(points, spread, faint)
    if not spread.all():
        # The central values of some axis are all equal, so its unit is the distance to the nearest
        # value that differs. That value may belong to an outlier, and would then be far too large.
        # So each distance is first divided by how many spreads its point lies out on the other
        # axes. A point at x = 1e9 spreads and y = 5e9, say, suggests a unit of 5 for y.
        gaps = np.abs(points)
        remote = gaps / np.where(spread > 0, np.maximum(spread, floor), np.inf)
        gaps /= remote.max(axis=1, keepdims=True, initial=1.0)
        least = gaps.min(axis=2, keepdims=True, where=gaps > 0, initial=np.inf)
        spread = np.where(spread > 0, spread, np.where(least < np.inf, least, np.abs(centre)))
    units: Floats = np.ldexp(1.0, np.frexp(np.maximum(spread, floor))[1])
    return units


def _past_noise(points: Floats, spread: Floats, faint: Bools) -> Floats:
    """Tell rounding noise from a true spread, where that is tiny beside the axis's extent.

    An axis may hold -1, 6e-17, 1e-16 and 1, whose middle values are cosines of 90° that stand for
    0. Or the middle values may be the data, and ±1 huge outliers. Outliers are a minority. So if
    most points are far out on some such axis, the middle is noise, and the spread becomes the
    distance to the nearest far value.
    """
    gaps = np.abs(points)
    far = faint & (spread < _NOISE * gaps)
    most = far.any(axis=1, keepdims=True).mean(axis=2, keepdims=True) > 0.5
    nearest = gaps.min(axis=2, keepdims=True, where=far, initial=np.inf)
    return np.where(faint & most, nearest, spread)


def decimal_factors(batch: Floats) -> Floats:
    """For each axis, the least power of ten that makes its values whole to within rounding, or 0.

    The result has shape (b, d, 1).
    """
    rows = batch.reshape(-1, batch.shape[2])
    largest = np.abs(rows).max(axis=1)
    with np.errstate(divide="ignore", over="ignore"):
        places = np.searchsorted(_TENS[1:], _TENS[_DIGITS] / largest)
    scaled = rows * _TENS[places, np.newaxis]
    whole = np.rint(scaled)
    # Whole numbers may have more digits, but then must be whole to the last bit.
    slack = np.where(largest < _TENS[_DIGITS], 2 * _EPS, 0.0)[:, np.newaxis] * np.abs(scaled)
    decimal = (np.abs(scaled - whole) <= slack).all(axis=1) & (largest < 2.0**50)

    factors = np.zeros(len(rows))
    if decimal.any():
        common = np.gcd.reduce(whole[decimal].astype(np.int64), axis=1, keepdims=True)
        spare = (common % 10 ** np.arange(1, _DIGITS + 1) == 0).sum(axis=1)
        factors[decimal] = _TENS[np.maximum(places[decimal] - spare, 0)]
    return factors.reshape(*batch.shape[:2], 1)
