"""Coordinates in which no digit that matters to a geometric median is lost.

Local coordinates have their origin at a data point, which removes any shift. They are magnified by
a power of two, so that squares do not underflow. And they are reflected so that the farthest point
lies on an axis: a nearly collinear set then has small coordinates across that axis, each with
digits of its own.
"""

import math

from ...arrays import Floats
from ...compiled import INNER, kernel
from .numerics import ULP, dot, norm

#: Local coordinates are magnified until the set's extent is about 2 to this power.
_EXTENT = 200
#: Multiplying by this splits a float into two halves whose products are exact.
_SPLITTER = 2.0**27 + 1


@kernel(**INNER)
def to_local(q: Floats, origin: int, local: Floats, mirror: Floats) -> tuple[int, float]:
    """Write the points `q` (d, n) into `local`, and the reflection's normal into `mirror`.

    Returns the axis on which the farthest point lies, and the magnification.
    """
    d, n = q.shape
    far, axis, extent = 0, 0, 0.0
    for j in range(d):
        for i in range(n):
            if abs(q[j, i] - q[j, origin]) > extent:
                far, axis, extent = i, j, abs(q[j, i] - q[j, origin])
    zoom = math.ldexp(1.0, min(max(_EXTENT - math.frexp(extent)[1], 0), 1000))
    for j in range(d):
        mirror[j] = (q[j, far] - q[j, origin]) / extent
    far_image = -math.copysign(norm(mirror), mirror[axis])
    mirror[axis] -= far_image
    length = norm(mirror)
    for j in range(d):
        mirror[j] /= length

    # Each point is a share of the way to the farthest, plus a remainder. Only that is reflected.
    for i in range(n):
        share = (q[axis, i] - q[axis, origin]) / (q[axis, far] - q[axis, origin])
        height = 0.0
        for j in range(d):
            way = (q[j, far] - q[j, origin]) * zoom
            local[j, i] = _remainder(q[j, i], q[j, origin], zoom, share, way)
            height += local[j, i] * mirror[j]
        for j in range(d):
            local[j, i] -= 2 * height * mirror[j]
        local[axis, i] += share * far_image * (extent * zoom)
    return axis, zoom


@kernel(**INNER)
def from_local(q: Floats, origin: int, mirror: Floats, zoom: float, x: Floats) -> None:
    """Turn `x` from local coordinates into the data's."""
    height = dot(x, mirror)
    for j in range(len(x)):
        x[j] = q[j, origin] + (x[j] - 2 * height * mirror[j]) / zoom


@kernel(**INNER)
def _remainder(value: float, origin: float, zoom: float, share: float, way: float) -> float:
    """(value - origin)·zoom - share·way, right to its own last digits however much cancels.

    The rounding errors of the difference (Knuth) and of the product (Dekker) are added back.
    """
    offset = value - origin
    absorbed = offset - value
    offset_error = (value - (offset - absorbed)) - (origin + absorbed)
    product = share * way
    share_high = _SPLITTER * share - (_SPLITTER * share - share)
    way_high = _SPLITTER * way - (_SPLITTER * way - way)
    share_low, way_low = share - share_high, way - way_high
    product_error = share_high * way_high - product + share_high * way_low + share_low * way_high
    return (offset * zoom - product) + (offset_error * zoom - (product_error + share_low * way_low))


@kernel(**INNER)
def nearest_point(q: Floats, x: Floats) -> int:
    """The point nearest to `x` in the sum of coordinate differences, which cannot underflow."""
    nearest, least = 0, math.inf
    for i in range(q.shape[1]):
        distance = 0.0
        for j in range(len(x)):
            distance += abs(q[j, i] - x[j])
        if distance < least:
            nearest, least = i, distance
    return nearest


@kernel(**INNER)
def snap(q: Floats, x: Floats) -> None:
    """Move `x` onto a data point from which only the rounding of the data separates it."""
    nearest = nearest_point(q, x)
    gap = size = 0.0
    for j in range(len(x)):
        gap += abs(q[j, nearest] - x[j])
        size += abs(x[j]) if q[j, nearest] != x[j] else 0.0
    if gap <= 2 * ULP * size:
        for j in range(len(x)):
            x[j] = q[j, nearest]
