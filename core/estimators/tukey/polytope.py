"""A convex polytope that is cut down by half-spaces, one at a time.

Three edges meet at every vertex. Half-edge 3·v + s leaves vertex v in slot s, `twin` gives the
half-edge that comes back, and `face` the plane on its left. A cut rebuilds these links from the
signs at the vertices alone, so they describe a closed surface however rounding sets the signs.
"""

import numpy as np

from ...arrays import Floats, Ints
from ...compiled import LEAN, kernel
from .numerics import determinant
from .shape import innermost

Vector = tuple[float, float, float]


@kernel(**LEAN)
def _following(twin: Ints, edge: int) -> int:
    """The next half-edge round the same face."""
    back: int = twin[edge]
    return back + 1 if back % 3 < 2 else back - 2


@kernel(**LEAN)
def start_box(bounds: Floats, vertices: Floats, twin: Ints, face: Ints) -> int:
    """Make a box and return its size. Plane 2·axis + side is at that entry of `bounds`."""
    for v in range(8):
        mirrored = (v ^ v >> 1 ^ v >> 2) & 1
        for axis in range(3):
            vertices[v, axis] = bounds[2 * axis + (v >> axis & 1)]
            slot = 2 - axis if mirrored else axis
            twin[3 * v + slot] = 3 * (v ^ 1 << axis) + 2 - slot
            normal = (axis + (2 if mirrored else 1)) % 3
            face[3 * v + slot] = 2 * normal + (v >> normal & 1)
    return 8


@kernel(**LEAN)
def clip(vertices: Floats, twin: Ints, face: Ints, excess: Floats, size: int, plane: int) -> int:
    """Cut off the vertices whose `excess` is positive, and return how many there are now."""
    total = size
    for edge in range(3 * size):
        inside, outside = edge // 3, twin[edge] // 3
        if excess[inside] <= 0 < excess[outside]:
            if total == len(vertices):
                raise RuntimeError("A depth region has more vertices than its points allow.")
            near, far = (
                (inside, outside) if -excess[inside] < excess[outside] else (outside, inside)
            )
            share = excess[near] / (excess[near] - excess[far])
            for axis in range(3):
                start = vertices[near, axis]
                vertices[total, axis] = start + share * (vertices[far, axis] - start)
            # Slot 0 leads back inside, slot 1 on round the old face, slot 2 round the new one.
            back = twin[edge]
            face[3 * total], face[3 * total + 1], face[3 * total + 2] = (
                face[back],
                face[edge],
                plane,
            )
            twin[edge], twin[3 * total] = 3 * total, edge
            twin[back], twin[3 * total + 1] = 3 * total + 2, back
            excess[total] = 0.0
            total += 1

    for v in range(size, total):
        edge = _following(twin, 3 * v + 1)
        while twin[edge] < 3 * size:
            edge = _following(twin, edge)
        twin[3 * v + 1], twin[twin[edge]] = twin[edge], 3 * v + 1

    for v in range(size - 1, -1, -1):
        if excess[v] > 0:
            total -= 1
            if v < total:
                for slot in range(3):
                    vertices[v, slot] = vertices[total, slot]
                    face[3 * v + slot] = face[3 * total + slot]
                    twin[3 * v + slot] = twin[3 * total + slot]
                    twin[twin[3 * v + slot]] = 3 * v + slot
    return total


@kernel(**LEAN)
def cross(a: Vector, b: Vector) -> Vector:
    """The cross product, with every component right to its last bits."""
    return (
        determinant(a[1], a[2], b[1], b[2]),
        determinant(a[2], a[0], b[2], b[0]),
        determinant(a[0], a[1], b[0], b[1]),
    )


@kernel(**LEAN)
def difference(rows: Floats, one: int, other: int) -> Vector:
    """Row `one` less row `other`."""
    return (
        rows[one, 0] - rows[other, 0],
        rows[one, 1] - rows[other, 1],
        rows[one, 2] - rows[other, 2],
    )


@kernel
def centroid(vertices: Floats, twin: Ints, flat_along: int, out: Floats) -> None:
    """The centroid of the volume, or of the area seen along an axis if `flat_along` names one.

    Each face is a fan of triangles. A flat polytope has its polygon twice, as a top and a bottom.
    """
    base = innermost(vertices)
    seen = np.zeros(3 * len(vertices), np.int64)
    mass = x = y = z = 0.0
    for start in range(len(seen)):
        if seen[start]:
            continue
        apex = difference(vertices, start // 3, base)
        face_mass = face_x = face_y = face_z = 0.0
        edge = start
        while not seen[edge]:
            seen[edge] = 1
            a = difference(vertices, edge // 3, start // 3)
            b = difference(vertices, twin[edge] // 3, start // 3)
            area = cross(a, b)
            volume = area[0] * apex[0] + area[1] * apex[1] + area[2] * apex[2]
            part = volume if flat_along < 0 else area[flat_along]
            face_mass += part
            face_x += part * (3 * apex[0] + a[0] + b[0])
            face_y += part * (3 * apex[1] + a[1] + b[1])
            face_z += part * (3 * apex[2] + a[2] + b[2])
            edge = _following(twin, edge)
        sign = -1.0 if flat_along >= 0 and face_mass < 0 else 1.0
        mass += sign * face_mass
        x, y, z = x + sign * face_x, y + sign * face_y, z + sign * face_z
    mass *= 4 if flat_along < 0 else 3
    out[0] = vertices[base, 0] + x / mass
    out[1] = vertices[base, 1] + y / mass
    out[2] = vertices[base, 2] + z / mass
