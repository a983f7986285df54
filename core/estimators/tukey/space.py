"""Depth and depth regions in R³, from every plane through three points.

The region of depth k is the intersection of the hulls of all sets of n - k + 1 points. So it is
cut out by the half-spaces through three points that leave fewer than k points outside. A flat
hull needs more: the planes through two points along an axis, and the box along the axes.

As in the plane, cuts are moved out by the play of rounding and vertices are put back at the end.
"""

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import LEAN, kernel
from .coordinates import ROUNDING, is_near, play
from .polytope import Vector, centroid, clip, cross, difference, start_box
from .shape import midpoint, span

#: A half-space is a row: its normal u, then u·x ≤ LEVEL, and the PLAY that rounding needs.
#: The first six rows of a table are kept for the box.
LEVEL, PLAY = 3, 4
_BOX = 6


@kernel
def _from_the_centre(points: Floats) -> Floats:
    """The distinct points as rows, in order of their distance from the origin.

    A plane through three points is anchored at the first, which then has the least rounding.
    """
    n = points.shape[1]
    rows, size = np.empty((n, 4)), 0
    for i in range(n):
        x, y, z = points[0, i], points[1, i], points[2, i]
        reach, place, repeated = abs(x) + abs(y) + abs(z), 0, False
        for j in range(size):
            place += rows[j, 3] <= reach
            repeated |= rows[j, 0] == x and rows[j, 1] == y and rows[j, 2] == z
        if not repeated:
            for j in range(size, place, -1):
                for column in range(4):
                    rows[j, column] = rows[j - 1, column]
            rows[place, 0], rows[place, 1], rows[place, 2], rows[place, 3] = x, y, z, reach
            size += 1
    return rows[:size]


@kernel
def half_spaces(points: Floats, blur: Floats) -> tuple[Floats, Ints, Ints]:
    """Return the table of half-spaces, and lists of them by how many points they leave outside.

    The list for a count starts at row ``heads[count]``, goes on through ``links``, and ends at 0.
    Costs O(n⁴), in a loop over the points that is vectorised.
    """
    n = points.shape[1]
    rows = _from_the_centre(points)
    m = len(rows)
    room = _BOX + m * (m - 1) * (m + 7) // 3
    table, heads, links = np.empty((room, 5)), np.zeros(n + 1, np.int64), np.zeros(room, np.int64)
    size = _BOX
    for i in range(m):
        x, y, z = rows[i, 0], rows[i, 1], rows[i, 2]
        plays = play(x, blur[0]), play(y, blur[1]), play(z, blur[2])
        for j in range(i + 1, m):
            edge = difference(rows, j, i)
            for k in range(j + 1, m + 3):
                along = 1.0 * (k == m), 1.0 * (k == m + 1), 1.0 * (k == m + 2)
                ux, uy, uz = cross(edge, difference(rows, k, i) if k < m else along)
                slack = abs(ux) * plays[0] + abs(uy) * plays[1] + abs(uz) * plays[2]
                if slack == 0:
                    continue
                level = ux * x + uy * y + uz * z
                above = below = 0
                for p in range(n):
                    a, b, c = ux * points[0, p], uy * points[1, p], uz * points[2, p]
                    height = a + b + c - level
                    doubt = slack + ROUNDING * (abs(a) + abs(b) + abs(c))
                    above += height > doubt
                    below += height < -doubt
                for side in range(2):
                    sign, outside = (-1.0, below) if side else (1.0, above)
                    table[size, 0], table[size, 1], table[size, 2] = sign * ux, sign * uy, sign * uz
                    table[size, LEVEL], table[size, PLAY] = sign * level, 2 * slack
                    links[size], heads[outside] = heads[outside], size
                    size += 1
    return table, heads, links


@kernel(**LEAN)
def _beyond(table: Floats, plane: int, x: float, y: float, z: float) -> tuple[float, float]:
    """How far a place lies beyond a plane, and the play that the plane has there."""
    a, b, c = table[plane, 0] * x, table[plane, 1] * y, table[plane, 2] * z
    slack = table[plane, PLAY] + ROUNDING * (abs(a) + abs(b) + abs(c))
    return a + b + c - table[plane, LEVEL], slack


@kernel(**LEAN)
def _fits(table: Floats, face: Ints, blur: Floats, vertices: Floats, v: int, place: Vector) -> bool:
    """Whether a place is near vertex `v`, on its three faces and in the polytope, to rounding."""
    for axis in range(3):
        if not is_near(place[axis], vertices[v, axis], blur[axis]):
            return False
    for turn in range(len(face)):
        height, slack = _beyond(table, face[3 * v + 2 - turn], place[0], place[1], place[2])
        if (abs(height) if turn < 3 else height) > 2 * slack:
            return False
    return True


@kernel(**LEAN)
def _meet(table: Floats, faces: Ints, start: Vector) -> Vector:
    """Where three planes meet, by Cramer's rule. A `start` nearby keeps the error small."""
    x = y = z = scale = 0.0
    for slot in range(3):
        own, a, b = table[faces[slot]], table[faces[slot - 2]], table[faces[slot - 1]]
        u = cross((a[0], a[1], a[2]), (b[0], b[1], b[2]))
        gap = own[LEVEL] - (own[0] * start[0] + own[1] * start[1] + own[2] * start[2])
        x, y, z = x + gap * u[0], y + gap * u[1], z + gap * u[2]
        scale = own[0] * u[0] + own[1] * u[1] + own[2] * u[2]
    return start[0] + x / scale, start[1] + y / scale, start[2] + z / scale


@kernel(**LEAN)
def _sharpen(points: Floats, blur: Floats, table: Floats, vertices: Floats, face: Ints) -> None:
    """Undo the play of the cuts: put each vertex back in its true place.

    A data point that fits there is taken as it is. Otherwise the true place is where the three
    unmoved planes meet. If they share a line but for rounding, the vertex stays where it is.
    """
    n = points.shape[1]
    for v in range(len(vertices)):
        for i in range(n + 2):
            if i < n:
                place = points[0, i], points[1, i], points[2, i]
            else:  # From the origin first, which is exact for small whole numbers.
                start = (
                    (vertices[v, 0], vertices[v, 1], vertices[v, 2]) if i > n else (0.0, 0.0, 0.0)
                )
                place = _meet(table, face[3 * v : 3 * v + 3], start)
            if _fits(table, face, blur, vertices, v, place):
                vertices[v, 0], vertices[v, 1], vertices[v, 2] = place
                break


@kernel(**LEAN)
def _set_box(ordered: Floats, blur: Floats, depth: int, table: Floats, bounds: Floats) -> bool:
    """Write the cuts along the axes to `table` and `bounds`. Returns whether any room is left."""
    n = ordered.shape[1]
    for plane in range(_BOX):
        axis, sign = plane // 2, 2.0 * (plane % 2) - 1
        level = ordered[axis, n - depth if sign > 0 else depth - 1]
        for column in range(3):
            table[plane, column] = sign * (column == axis)
        table[plane, LEVEL], table[plane, PLAY] = sign * level, play(level, blur[axis])
        bounds[plane] = level + sign * table[plane, PLAY]
    return bool(bounds[0] <= bounds[1] and bounds[2] <= bounds[3] and bounds[4] <= bounds[5])


@kernel(**LEAN)
def _cuts(table: Floats, plane: int, vertices: Floats, excess: Floats) -> bool:
    """Whether a half-space cuts off more than rounding. If so, fills in each vertex's `excess`."""
    ux, uy, uz = table[plane, 0], table[plane, 1], table[plane, 2]
    limit = table[plane, LEVEL] + table[plane, PLAY]
    cuts = False
    for v in range(len(vertices)):
        cuts |= ux * vertices[v, 0] + uy * vertices[v, 1] + uz * vertices[v, 2] > limit
    if cuts:
        cuts = False
        for v in range(len(vertices)):
            height, slack = _beyond(table, plane, vertices[v, 0], vertices[v, 1], vertices[v, 2])
            excess[v] = height - slack
            cuts |= height > 1.5 * slack
    return cuts


@kernel
def region(
    points: Floats, planes: tuple[Floats, Ints, Ints], ordered: Floats, blur: Floats, most: int
) -> tuple[int, Floats, Ints, Ints]:
    """The deepest region of depth at most `most`: its depth, vertices, twins and faces.

    The search goes downwards, and the tightest half-spaces cut first. So an empty region is seen
    after a few cuts, and otherwise the later half-spaces seldom cut.
    """
    table, heads, links = planes
    room = 2 * len(heads) ** 2 + 64
    vertices, excess, bounds = np.empty((room, 3)), np.empty(room), np.empty(_BOX)
    twin, face = np.empty(3 * room, np.int64), np.empty(3 * room, np.int64)
    depth, size = most + 1, most - most  # Zero, but no literal: see `plane._cut_down`.
    while size == 0 and depth > 1:
        depth -= 1
        if not _set_box(ordered, blur, depth, table, bounds):
            continue
        size = start_box(bounds, vertices, twin, face)
        for outside in range(depth - 1, -1, -1):
            plane = heads[outside]
            while plane and size:
                if _cuts(table, plane, vertices[:size], excess):
                    size = clip(vertices, twin, face, excess, size, plane)
                plane = links[plane]
    _sharpen(points, blur, table, vertices[:size], face[: 3 * size])
    return depth, vertices[:size], twin[: 3 * size], face[: 3 * size]


def extreme(vertices: Floats, table: Floats, face: Ints) -> Floats:
    """Keep one vertex for each true corner of a region.

    Cutting leaves several vertices at a corner where more than three faces meet, and some along
    edges. Those lie on no face that a true corner does not also lie on. So the vertices on the
    most faces are taken first, and one is dropped if a kept vertex lies on all its faces.
    """
    planes = table[np.unique(face)]
    slack = planes[:, PLAY] + ROUNDING * np.abs(vertices) @ np.abs(planes[:, :3]).T
    plays = np.abs(vertices @ planes[:, :3].T - planes[:, LEVEL]) / slack
    on = plays <= 3
    kept: list[int] = []
    for v in np.lexsort(((plays * on).sum(axis=1), -on.sum(axis=1))):
        if not on[:, on[v]][kept].all(axis=1).any():
            kept.append(v)
    return vertices[kept]


@kernel
def depths(
    points: Floats, planes: tuple[Floats, Ints, Ints], places: Floats, blurs: Floats
) -> Ints:
    """The depth of each row of `places`: the fewest points left out with it by a half-space."""
    n = points.shape[1]
    table, heads, links = planes
    out = np.empty(len(places), np.int64)
    for row in range(len(places)):
        depth = n
        for axis in range(3):
            above = below = 0
            for i in range(n):
                above += points[axis, i] >= places[row, axis] - blurs[row, axis]
                below += points[axis, i] <= places[row, axis] + blurs[row, axis]
            depth = min(depth, min(above, below))
        outside = 0
        while outside < depth:
            plane = heads[outside]
            while plane and outside < depth:
                excess = -table[plane, LEVEL] - table[plane, PLAY]
                for axis in range(3):
                    u = table[plane, axis]
                    excess += u * places[row, axis] - abs(u) * blurs[row, axis]
                if excess > 0:
                    depth = outside
                plane = links[plane]
            outside += 1
        out[row] = depth
    return out


@kernel
def medians(points: Floats, ordered: Floats, blur: Floats) -> Floats:
    """The centroid of each traversal's deepest region, in its own dimension."""
    count, _, n = points.shape
    out, axes = np.empty((count, 3)), np.empty(3, np.int64)
    for row in range(count):
        planes = half_spaces(points[row], blur[row])
        _, vertices, twin, _ = region(points[row], planes, ordered[row], blur[row], n)
        dimension = span(vertices, blur[row], axes)
        if dimension < 2:
            midpoint(vertices, axes[0], out[row])
        else:
            centroid(vertices, twin, 3 - axes[0] - axes[1] if dimension == 2 else -1, out[row])
    return out
