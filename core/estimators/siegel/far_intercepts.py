"""Siegel lines whose intercept is taken at a far outlier, worked again in twice the precision.

The intercept is the median of y - slope·x. If that median belongs to a point at (7e9, 6e9), the
last bit of the slope moves it by 1e-6. One line can then come out in two ways, and two lines in
the same way. Such traversals are rare, and are recomputed from the definition.

A number of twice the precision is the sum of a float and a far smaller one. Here the two are the
real and the imaginary part of a complex number, since NumPy sorts those in just the right order.
"""

import numpy as np
from numpy.typing import NDArray

from ...arrays import Bools, Floats
from ..tukey.coordinates import decimal_factors

Doubled = NDArray[np.complex128]

#: The definition takes n² steps, so larger traversals keep the line of plain floats.
MAX_POINTS = 128
#: A point is far if |y| + |slope·x| is this many times that of most others, and too far for
#: twice the precision to help past the second number.
_FAR, _TOO_FAR = 1e3, 1e16
_ULP = 2.0**-52
#: Multiplying by this splits a float into two halves whose products are exact.
_SPLITTER = 2.0**27 + 1
#: At most about this many slopes are held at once.
_BLOCK = 2**16


def mend_far_intercepts(batch: Floats, tie: str, lines: Floats) -> Floats:
    """Correct the `lines` of a batch (b, 2, n) in place, and return them."""
    n = batch.shape[2]
    if n > MAX_POINTS:
        return lines
    with np.errstate(all="ignore"):
        rows = np.flatnonzero(_has_far_intercept(batch, lines[:, :1]))
        size = max(1, _BLOCK // n**2)
        for start in range(0, len(rows), size):
            block = rows[start : start + size]
            precise = _precise_lines(batch[block], tie)
            lines[block] = np.where(np.isfinite(precise), precise + 0.0, lines[block])
    return lines


def _has_far_intercept(batch: Floats, slopes: Floats) -> Bools:
    """Whether a few points are far, and one of them may be among the middle residuals."""
    n = batch.shape[2]
    sizes = np.abs(batch[:, 1]) + np.abs(slopes * batch[:, 0])
    largest = sizes.max(axis=1, keepdims=True)
    far = sizes > largest / _FAR
    found: Bools = (far.sum(axis=1) <= max(1, n // 4)) & (largest[:, 0] > 0)
    if found.any():
        sizes, largest, far = sizes[found], largest[found], far[found]
        residuals = batch[found, 1] - slopes[found] * batch[found, 0]
        ordered, rounding = np.sort(residuals), 4 * _ULP * largest
        low, high = ordered[:, [(n - 1) // 2]] - rounding, ordered[:, [n // 2]] + rounding
        in_reach = (~far & (sizes > largest / _TOO_FAR)).any(axis=1)
        found[found] = in_reach & (far & (residuals >= low) & (residuals <= high)).any(axis=1)
    return found


def _precise_lines(batch: Floats, tie: str) -> Floats:
    """The definition in twice the precision, with decimals read as they were typed."""
    tens = decimal_factors(batch)
    whole = np.where(tens > 0, np.rint(batch * tens), batch)
    x, y, (x_tens, y_tens) = whole[:, 0], whole[:, 1], np.maximum(tens[:, :, 0], 1).T
    runs, rises = (_sum(axis[:, :, None], -axis[:, None, :]) for axis in (x, y))
    rough = rises.real / runs.real
    slopes = _sum(rough, _plus(rises, -_times(runs, rough)).real / runs.real)
    slope = _median(_median(np.where(runs.real == 0, np.nan, slopes), tie), tie)
    intercept = _median(_plus(y + 0j, -_times(slope[:, None], x)), tie)
    return np.column_stack((slope.real * x_tens / y_tens, intercept.real / y_tens))


def _median(values: Doubled, tie: str) -> Doubled:
    """The median along the last axis, leaving out NaN, which NumPy sorts last."""
    ordered, count = np.sort(values), (~np.isnan(values)).sum(axis=-1, keepdims=True)
    low, high = (
        np.take_along_axis(ordered, at, -1)[..., 0] for at in ((count - 1) // 2, count // 2)
    )
    return _plus(low, high) / 2 if tie == "midpoint" else low if tie == "lower" else high


def _sum(a: Floats, b: Floats) -> Doubled:
    """a + b exactly: the rounded sum, and what rounding lost (Knuth)."""
    total = a + b
    absorbed = total - a
    return np.asarray(total + 1j * ((a - (total - absorbed)) + (b - absorbed)))


def _plus(a: Doubled, b: Doubled) -> Doubled:
    leading = _sum(a.real, b.real)
    return _sum(leading.real, leading.imag + (a.imag + b.imag))


def _times(a: Doubled, b: Floats) -> Doubled:
    """a·b, with the rounding of the leading product recovered from the halves (Dekker)."""
    product = a.real * b
    a_high, b_high = (_SPLITTER * v - (_SPLITTER * v - v) for v in (a.real, b))
    a_low, b_low = a.real - a_high, b - b_high
    lost = a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low
    return _sum(product, lost + a.imag * b)
