"""The dimension of a region, which rounding must not raise."""

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import LEAN, kernel
from .coordinates import ROUNDING

#: A region thinner than this, relative to the central points, has lost a dimension.
FLAT = 128 * ROUNDING


@kernel(**LEAN)
def innermost(vertices: Floats) -> int:
    """The row nearest the origin. Differences from it lose the fewest digits."""
    best, least = 0, np.inf
    for v in range(len(vertices)):
        size = 0.0
        for axis in range(vertices.shape[1]):
            size += abs(vertices[v, axis])
        if size < least:
            best, least = v, size
    return best


@kernel
def span(vertices: Floats, blur: Floats, axes: Ints) -> int:
    """Return the dimension of the rows `vertices`: 0 for a point, 1 for a segment, and so on.

    That many coordinates are listed in `axes`, chosen so that the set does not collapse when all
    others are dropped. For an upright segment in the plane, that is y.

    Gaussian elimination with full pivoting, in which each entry carries a bound on its error and
    counts as zero below it. The bounds are per entry, so a far vertex does not flatten near ones.
    """
    count, d = len(vertices), len(blur)
    if count == 0:
        raise RuntimeError("Rounding has emptied a depth region that cannot be empty.")
    base, axes[0] = innermost(vertices), 0
    rest, error = np.empty((count, d)), np.empty((count, d))
    for v in range(count):
        for axis in range(d):
            rest[v, axis] = vertices[v, axis] - vertices[base, axis]
            error[v, axis] = 4 * blur[axis] + FLAT * (1 + abs(vertices[v, axis]))
    for dimension in range(d):
        pivot, along, largest = 0, 0, 0.0
        for v in range(count):
            for axis in range(d):
                if abs(rest[v, axis]) > max(largest, error[v, axis]):
                    pivot, along, largest = v, axis, abs(rest[v, axis])
        if largest == 0:
            return dimension
        axes[dimension] = along
        for v in range(count):
            if v == pivot:
                continue
            share = rest[v, along] / rest[pivot, along]
            doubt = (error[v, along] + abs(share) * error[pivot, along]) / largest
            for axis in range(d):
                rest[v, axis] -= share * rest[pivot, axis]
                error[v, axis] += abs(share) * error[pivot, axis] + doubt * abs(rest[pivot, axis])
        for axis in range(d):
            rest[pivot, axis] = 0.0
    return d


@kernel
def dimensions(sets: Floats, blur: Floats) -> Ints:
    """The dimension of each set of rows."""
    out, axes = np.empty(len(sets), np.int64), np.empty(3, np.int64)
    for row in range(len(sets)):
        out[row] = span(sets[row], blur[row], axes)
    return out


@kernel(**LEAN)
def midpoint(vertices: Floats, along: int, out: Floats) -> None:
    """The centroid of a point or segment: halfway between its ends on the axis `along`."""
    low = high = 0
    for v in range(len(vertices)):
        if vertices[v, along] < vertices[low, along]:
            low = v
        if vertices[v, along] > vertices[high, along]:
            high = v
    for axis in range(len(out)):
        out[axis] = (vertices[low, axis] + vertices[high, axis]) / 2


def corners(vertices: Floats, blur: Floats) -> Floats:
    """Drop the repeats among a region's vertices, and those that lie along an edge.

    Vertices in the plane keep their order round the polygon, from the least one. In R³ they are
    sorted.
    """
    if len(vertices) == 0:
        return vertices
    d = vertices.shape[1]
    axes = np.zeros(d, np.int64)
    dimension = span(vertices, blur, axes)
    along = vertices[:, axes[0]]
    if dimension == 0:
        return vertices[:1]
    if dimension == 1:
        kept = vertices[[along.argmin(), along.argmax()]]
    elif d == 2:
        ring = list(vertices)
        for v in reversed(range(len(ring))):
            triangle = np.array([ring[v - 1], ring[v], ring[(v + 1) % len(ring)]])
            if len(ring) > 3 and span(triangle, blur, axes) < 2:
                del ring[v]
        return np.roll(ring, -np.lexsort(np.transpose(ring)[::-1])[0], axis=0)
    else:
        kept = vertices
    return kept[np.lexsort(kept.T[::-1])]
