"""What the kernels of the geometric median share."""

import math

from ...arrays import Floats
from ...compiled import INNER, kernel

#: The spacing of floats, relative to their size, is at most this.
ULP = 2.0**-52


@kernel(**INNER)
def dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for j in range(len(a)):
        total += a[j] * b[j]
    return total


@kernel(**INNER)
def norm(a: Floats) -> float:
    return math.sqrt(dot(a, a))
