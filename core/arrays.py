"""Array types, and the checks that turn what a caller passes into them."""

import math
import sys
from functools import reduce
from numbers import Integral, Real
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=NDArray[Any])

#: Sums of distances, and squares of them, stay finite below this magnitude.
MAX_MAGNITUDE = 1e150


def frozen(array: _Array) -> _Array:
    """Make `array` read-only and return it."""
    array.flags.writeable = False
    return array


def lengths(vectors: Floats, axis: int = -1) -> Floats:
    """Euclidean lengths along `axis`. Nothing is squared, so nothing underflows or overflows."""
    first, *others = np.moveaxis(vectors, axis, 0)
    return np.asarray(reduce(np.hypot, others, np.abs(first)))


def real_floats(values: Any, what: str) -> Floats:
    """Copy `values` into a C-ordered float array. NaT, NA and masked entries become NaN."""
    try:
        array = np.asarray(values)
        if array.dtype.kind == "c":
            raise TypeError
        missing = _mask(values, array.ndim)
        if array.dtype.kind in "mM":
            missing = missing | np.isnat(array)
        elif array.dtype == object:
            array = np.where(missing | _is_missing(array), np.nan, array)
        floats = np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{what} must be real numbers, in rows of equal length.") from None
    if missing.any():
        floats[missing] = np.nan
    return floats


def _mask(values: Any, ndim: int) -> Any:
    """The mask of a masked array or of a list of masked rows, which ``np.asarray`` drops."""
    if ndim > 1 and isinstance(values, list | tuple) and np.ma.MaskedArray in map(type, values):
        return np.array([np.ma.getmaskarray(row) for row in values])
    return values.mask if isinstance(values, np.ma.MaskedArray) else np.False_


def _is_missing(objects: NDArray[Any]) -> Bools:
    """Find NumPy's NaT, and pandas' NaT and NA, among objects of any type."""
    found = [str(item) in ("NaT", "<NA>") and not isinstance(item, str) for item in objects.flat]
    return np.array(found, dtype=np.bool_).reshape(objects.shape)


def finite_floats(values: ArrayLike, what: str) -> Floats:
    """Copy `values` into a C-ordered float array, refusing text, missing values and infinities."""
    array = real_floats(values, what)
    if array.size:
        largest = max(-array.min(), array.max())
        if not np.isfinite(largest):
            raise InputError(f"{what} must be finite, but a NaN or an infinity is among them.")
        if largest > MAX_MAGNITUDE:
            raise InputError(f"{what} must not exceed {MAX_MAGNITUDE:g} in size: rescale them.")
    return array


def as_rows(values: ArrayLike, what: str, d: int | None = None) -> Floats:
    """Return `values` as finite rows of coordinates, shape (m, d).

    A flat sequence is m values on the line, or one row where `d` is given and above 1.
    """
    array = finite_floats(values, what)
    if array.ndim < 2:
        array = array.reshape((-1, 1) if d in (None, 1) else (1, -1))
    if array.ndim != 2 or array.shape[1] == 0 or d not in (None, array.shape[1]):
        raise InputError(f"{what} must have shape (m, {d or 'd'}), not {array.shape}.")
    return array


def as_number(value: object) -> float:
    """Return one real number as a float, and anything else as NaN, which fails every range test."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.nan


def as_array(values: object) -> NDArray[Any]:
    """Like ``np.asarray``, but ragged rows give an array that fails every test of its type."""
    try:
        return np.asarray(values)
    except ValueError:
        return np.array([None])


def checked_whole(value: int, what: str, least: int) -> int:
    """Return `value` as an int, refusing all but whole numbers from `least` up. 1e4 is one."""
    whole = isinstance(value, Integral) or as_number(value) % 1 == 0
    if isinstance(value, bool) or not whole or value < least:
        raise InputError(f"{what} must be a whole number from {least} up, not {value!r}.")
    return int(value)


def checked_share(value: float, what: str) -> float:
    """Return `value` as a float, refusing any outside (0, 1)."""
    if not 0 < as_number(value) < 1:
        raise InputError(f"{what} must be above 0 and below 1, not {value!r}.")
    return float(value)


def checked_eps(eps: float) -> float:
    """Return a support's relative distance ε as a float, refusing any outside (0, 1]."""
    if not 0 < as_number(eps) <= 1:
        raise InputError(f"ε must be above 0 and at most 1, not {eps!r}.")
    return float(eps)


def checked_choice(value: str, choices: tuple[str, ...], what: str) -> str:
    """Return `value` if it is one of `choices`, and name them if it is not."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {what} {value!r}. Choose from: {', '.join(choices)}.")
    return value


def is_instance(value: object, module: str, name: str) -> bool:
    """Test for a class of a library that may not be loaded, or half loaded by another thread."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))
