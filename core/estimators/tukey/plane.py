"""Depth regions in the plane, by cutting a box down with the half-planes that it violates.

Look along any direction u, which we call a normal. A place of depth k cannot lie further out than
the k-th furthest data point, and the region of depth k is all that passes this test for every u.
A convex polygon fails in a direction only if its furthest vertex in that direction does. A vertex
is the furthest just for the normals between those of its two edges. So it is tested against those
alone. If it fails it is cut off, and otherwise it is settled.

A region may be a segment or a single point, which the least rounding would empty. So every cut is
moved outwards by its play, and such a region survives as a thin polygon. At the end, each vertex is
put back where its two lines met before they were moved.
"""

import math

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import LEAN, kernel
from .cones import FIRST, LAST, WORK_ROWS, bridge, depth_at, emptiest, fill_heights
from .coordinates import ROUNDING, is_near, play
from .numerics import determinant, kth_greatest
from .shape import innermost, midpoint, span

#: A polygon has a row per vertex, counter-clockwise, with the edge that leaves it. The edge is
#: UX·x + UY·y ≤ OFFSET, which lies PLAY beyond the line NX·x + NY·y = LEVEL through the data.
X, Y, SETTLED, UX, UY, OFFSET, PLAY, NX, NY, LEVEL = range(10)
_COLUMNS = 10
#: Up to this many points, trying the next depth is as quick as first measuring the middle's.
_SMALL = 40


@kernel(**LEAN)
def _start_box(ordered: Floats, blur: Floats, depth: int, polygon: Floats) -> bool:
    """Start from the cuts along the axes. Returns whether they leave anything."""
    n = ordered.shape[1]
    ux, uy = 0.0, -1.0
    for side in range(4):
        axis, sign = 1 - side % 2, ux + uy
        level = sign * ordered[axis, n - depth if sign > 0 else depth - 1]
        polygon[side, UX] = polygon[side, NX] = ux
        polygon[side, UY] = polygon[side, NY] = uy
        polygon[side, LEVEL] = level
        polygon[side, PLAY] = play(level, blur[axis])
        polygon[side, OFFSET] = level + polygon[side, PLAY]
        polygon[side, axis] = polygon[(side + 1) % 4, axis] = sign * polygon[side, OFFSET]
        polygon[side, SETTLED] = 0.0
        ux, uy = -uy, ux
    return bool(polygon[0, X] <= polygon[2, X] and polygon[0, Y] <= polygon[2, Y])


@kernel(**LEAN)
def _next_axis(ux: float, uy: float) -> tuple[float, float]:
    """The first direction of an axis counter-clockwise from (ux, uy)."""
    if ux > 0 and uy >= 0:
        return 0.0, 1.0
    if uy > 0:
        return -1.0, 0.0
    if ux < 0:
        return 0.0, -1.0
    return 1.0, 0.0


@kernel(**LEAN)
def _find_cut(
    points: Floats, blur: Floats, depth: int, polygon: Floats, size: int, v: int, work: Floats
) -> bool:
    """Look for a half-plane of the region that leaves out vertex `v`, and put it in row `size`.

    The vertex fails only if it lies out by twice the play, while the cut is moved out by the play
    once. So the cut really removes it, and the same vertex cannot fail for ever. The normals are
    searched one quadrant at a time, as `cones` needs them.
    """
    first, last = work[FIRST], work[LAST]
    place = polygon[v, X], polygon[v, Y]
    lift = 2 * play(place[0], blur[0]), 2 * play(place[1], blur[1])
    previous = v - 1 if v else size - 1
    start, stop = (polygon[previous, UX], polygon[previous, UY]), (polygon[v, UX], polygon[v, UY])
    while True:
        end = _next_axis(start[0], start[1])
        final = end[0] * stop[1] <= end[1] * stop[0]
        if final:
            end = stop
        fill_heights(points, start, place, lift, 2.0, first)
        fill_heights(points, end, place, lift, 2.0, last)
        fewest, odds = emptiest(work, depth)
        if fewest < depth:
            break
        if final:
            return False
        start = end

    a, b, before, after = bridge(first, last, odds)
    ux, uy = before * start[0] + after * end[0], before * start[1] + after * end[1]
    lift = play(0.0, blur[0]), play(0.0, blur[1])
    fill_heights(points, (ux, uy), (0.0, 0.0), lift, 1.0, first)
    offset = kth_greatest(first, depth, max(first[a], first[b]), last)
    anchor = 0
    while first[anchor] != offset:
        anchor += 1
    x, y = points[0, anchor], points[1, anchor]
    nx, ny = points[1, a] - points[1, b], points[0, b] - points[0, a]
    cut = polygon[size]
    cut[UX], cut[UY], cut[OFFSET], cut[PLAY] = ux, uy, offset, offset - (ux * x + uy * y)
    cut[NX], cut[NY], cut[LEVEL] = nx, ny, determinant(nx, -ny, y, x)
    return True


@kernel(**LEAN)
def _excess(polygon: Floats, edge: int, x: float, y: float) -> float:
    """How far (x, y) lies beyond an edge."""
    excess: float = polygon[edge, UX] * x + polygon[edge, UY] * y - polygon[edge, OFFSET]
    return excess


@kernel(**LEAN)
def _meet(one: Floats, other: Floats) -> tuple[float, float]:
    """Where two lines meet, each given as normal and offset. Not finite if they are parallel."""
    scale = determinant(one[0], one[1], other[0], other[1])
    x = determinant(one[2], one[1], other[2], other[1])
    y = determinant(one[0], one[2], other[0], other[2])
    return x / scale, y / scale


@kernel(**LEAN)
def _between(value: float, one: float, other: float) -> float:
    return min(value, max(one, other)) if value > min(one, other) else min(one, other)


@kernel(**LEAN)
def _clip(polygon: Floats, size: int, v: int) -> int:
    """Apply the cut in row `size`, which removes vertex `v`, and return the new size."""
    out = polygon[size + 1 :]
    kept, resume = size, v
    while kept and _excess(polygon, size, polygon[resume, X], polygon[resume, Y]) > 0:
        kept, resume = kept - 1, resume + 1 if resume + 1 < size else 0
    if kept == 0:
        return 0
    leave = v - 1 if v else size - 1
    while _excess(polygon, size, polygon[leave, X], polygon[leave, Y]) > 0:
        kept, leave = kept - 1, leave - 1 if leave else size - 1
    enter = resume - 1 if resume else size - 1

    for row in range(kept + 2):
        source = resume + row if resume + row < size else resume + row - size
        if row >= kept:
            source = size if row == kept else enter
        for column in range(_COLUMNS):
            out[row, column] = polygon[source, column]
    for row in range(kept, kept + 2):
        edge = leave if row == kept else enter
        end = edge + 1 if edge + 1 < size else 0
        x, y = _meet(polygon[edge, UX:], polygon[size, UX:])
        out[row, X] = _between(x, polygon[edge, X], polygon[end, X])
        out[row, Y] = _between(y, polygon[edge, Y], polygon[end, Y])
        out[row, SETTLED] = 0.0
    for row in range(kept + 2):
        for column in range(_COLUMNS):
            polygon[row, column] = out[row, column]
    return kept + 2


@kernel(**LEAN)
def _fits(polygon: Floats, blur: Floats, v: int, x: float, y: float) -> bool:
    """Whether (x, y) is near vertex `v`, on both its edges and in the polygon, to rounding."""
    if not (is_near(x, polygon[v, X], blur[0]) and is_near(y, polygon[v, Y], blur[1])):
        return False
    for turn in range(len(polygon)):
        edge = v - turn
        rounding = ROUNDING * (abs(polygon[edge, UX] * x) + abs(polygon[edge, UY] * y))
        slack, excess = polygon[edge, PLAY] + rounding, _excess(polygon, edge, x, y)
        if not (abs(excess + slack) if turn < 2 else excess + slack) <= 2 * slack:
            return False
    return True


@kernel(**LEAN)
def _sharpen(
    points: Floats, blur: Floats, polygon: Floats, vertices: Floats
) -> tuple[float, float]:
    """Undo the play of the cuts: write each vertex, put back in its true place, to `vertices`.

    A data point that fits there is taken as it is. Otherwise the true place is where the two
    unmoved lines meet. If they are the same line but for rounding, they can meet anywhere, and the
    vertex stays where it is.

    Returns the mean of the vertices.
    """
    sum_x = sum_y = 0.0
    for v in range(len(polygon)):
        x, y = _meet(polygon[v - 1, NX:], polygon[v, NX:])
        if not _fits(polygon, blur, v, x, y):
            x, y = polygon[v, X], polygon[v, Y]
        for i in range(points.shape[1]):
            if _fits(polygon, blur, v, points[0, i], points[1, i]):
                x, y = points[0, i], points[1, i]
                break
        vertices[v, 0], vertices[v, 1] = x, y
        sum_x, sum_y = sum_x + x, sum_y + y
    return sum_x / len(polygon), sum_y / len(polygon)


@kernel(**LEAN)
def _cut_down(
    points: Floats, ordered: Floats, blur: Floats, depth: int, polygon: Floats, work: Floats
) -> int:
    """Cut the box until every vertex is settled, and return how many are left."""
    size = 4 if _start_box(ordered, blur, depth, polygon) else 0
    v = size - size  # Zero. Numba would compile the callees once more for a literal 0.
    while v < size:
        if 2 * size + 2 > len(polygon):
            raise RuntimeError("A depth region has more edges than its points allow.")
        if (
            not polygon[v, SETTLED]
            and _find_cut(points, blur, depth, polygon, size, v, work)
            and _excess(polygon, size, polygon[v, X], polygon[v, Y]) > 0
        ):
            size, v = _clip(polygon, size, v), 0
        else:
            polygon[v, SETTLED] = 1.0
            v += 1
    return size


@kernel
def regions(
    points: Floats, ordered: Floats, blur: Floats, least: int, most: int
) -> tuple[Ints, Ints, Floats]:
    """For each traversal, the deepest region with a depth from `least` to `most`.

    Returns the depths, the numbers of vertices (0 if all these regions are empty), and the
    vertices, counter-clockwise and with repeats. For most data the greatest depth is a little
    under n/2, so that is tried first. If the region is empty, lower depths are tried in growing
    steps. If not, the depth of the region's middle is measured, and one more than that is tried.
    """
    count, _, n = points.shape
    room = 2 * n + 32
    polygon, work = np.empty((2 * room, _COLUMNS)), np.empty((WORK_ROWS, n))
    depths, sizes = np.empty(count, np.int64), np.empty(count, np.int64)
    vertices = np.empty((count, room, 2))
    for row in range(count):
        reached, missed, sizes[row] = least - 1, most + 1, 0
        depth, step = int(n / 2 + 1.3 - 0.55 * math.sqrt(n)), 1
        while missed - reached > 1:
            depth = max(reached + 1, min(depth, missed - 1))
            size = _cut_down(points[row], ordered[row], blur[row], depth, polygon, work)
            if size == 0:
                missed = depth
                depth, step = max(depth - step, (reached + missed) // 2), 2 * step
                continue
            reached, sizes[row], step = depth, size, 1
            middle = _sharpen(points[row], blur[row], polygon[:size], vertices[row])
            if n > _SMALL and missed - reached > 2:
                lift = play(middle[0], blur[row, 0]), play(middle[1], blur[row, 1])
                depth = depth_at(points[row], middle, lift, work) + 1
        depths[row] = reached
    return depths, sizes, vertices


@kernel(**LEAN)
def _area_centroid(vertices: Floats, out: Floats) -> None:
    base = innermost(vertices)
    x0, y0 = vertices[base, 0], vertices[base, 1]
    area = x = y = 0.0
    for v in range(len(vertices)):
        ax, ay = vertices[v - 1, 0] - x0, vertices[v - 1, 1] - y0
        bx, by = vertices[v, 0] - x0, vertices[v, 1] - y0
        part = determinant(ax, ay, bx, by)
        area, x, y = area + part, x + part * (ax + bx), y + part * (ay + by)
    out[0], out[1] = x0 + x / (3 * area), y0 + y / (3 * area)


@kernel
def centroids(sizes: Ints, vertices: Floats, blur: Floats) -> Floats:
    """The centroid of each of `regions`, in its own dimension."""
    out, axes = np.empty((len(sizes), 2)), np.empty(2, np.int64)
    for row in range(len(sizes)):
        polygon = vertices[row, : sizes[row]]
        if span(polygon, blur[row], axes) == 2:
            _area_centroid(polygon, out[row])
        else:
            midpoint(polygon, axes[0], out[row])
    return out
