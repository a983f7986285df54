"""Small numerical steps that the Tukey kernels share."""

from typing import Any

from numba import float64
from numba.extending import intrinsic

from ...arrays import Floats
from ...compiled import LEAN, kernel


def _type_fma(_context: Any, a: Any, b: Any, c: Any) -> Any:
    """Give Numba a·b + c with one rounding."""
    return float64(float64, float64, float64), lambda _, builder, __, args: builder.fma(*args)


_fma = intrinsic(_type_fma)


@kernel(**LEAN)
def determinant(a: float, b: float, c: float, d: float) -> float:
    """Return a·d - b·c, right to its last bits however much cancels."""
    product = b * c
    result: float = _fma(a, d, -product) + _fma(-b, c, product)
    return result


@kernel(**LEAN)
def sort(values: Floats) -> None:
    """Sort in place, by Shell's method."""
    count, gap = len(values), 1
    while gap * 9 < count:
        gap = 3 * gap + 1
    while gap > 0:
        for i in range(gap, count):
            value, place = values[i], i
            while place >= gap and values[place - gap] > value:
                values[place] = values[place - gap]
                place -= gap
            values[place] = value
        gap //= 3


@kernel(**LEAN)
def kth_greatest(values: Floats, k: int, guess: float, work: Floats) -> float:
    """Quickselect, with `guess` as its first pivot. `work` is as long as `values`."""
    size, pivot = len(values), guess
    while True:
        above = equal = 0
        for i in range(size):
            above += values[i] > pivot
            equal += values[i] == pivot
        if above < k <= above + equal:
            return pivot
        sign, k = (1.0, k) if k <= above else (-1.0, k - above - equal)
        kept = 0
        for i in range(size):
            value = work[kept] = values[i]
            kept += sign * value > sign * pivot
        values, size, pivot = work, kept, work[kept // 2]
