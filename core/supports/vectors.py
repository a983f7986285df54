"""Small vector operations whose rounding the supports rely on."""

import numpy as np

from ..arrays import Floats, Ints, lengths
from ..points import UncertainPoints

#: The relative spacing of floats.
ULP = float(np.finfo(np.float64).eps)


def dots(rows: Floats, vectors: Floats) -> Floats:
    """``rows @ vectors.T``, rounded alike for equal rows, which a matrix product is not."""
    total: Floats = rows[..., :1] * vectors[:, 0]
    for axis in range(1, rows.shape[-1]):
        total += rows[..., axis : axis + 1] * vectors[:, axis]
    return total


def rounding(rows: Floats, origin: Floats, normals: Floats) -> Floats:
    """How far rounding can move ``dots(rows - origin, normals)``, that of the rows included."""
    return 2 * ULP * dots(np.abs(rows) + np.abs(rows - origin), np.abs(normals))


def balls(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """The centre of each box, and a radius that reaches its corners despite rounding."""
    middle = (low + high) / 2
    return middle, farthest(low, high, middle)


def farthest(low: Floats, high: Floats, rows: Floats) -> Floats:
    """The distance from each row to the far corner of its box, raised by a margin for rounding."""
    return lengths(np.maximum(high - rows, rows - low)) * (1 + 1e-9)


def shared_locations(points: UncertainPoints, least: int) -> Floats:
    """The distinct locations that at least `least` of the points have."""
    xs = np.sort(points.locations[:, 0])
    frequent = xs[least - 1 :][xs[least - 1 :] == xs[: len(xs) - least + 1]]
    if len(frequent) == 0:
        return points.locations[:0].copy()
    candidates = np.flatnonzero(np.isin(points.locations[:, 0], frequent))
    # The sort is stable, so owners ascend among equal locations.
    order = candidates[np.lexsort(points.locations[candidates].T[::-1])]
    rows, owners = points.locations[order], points.owners[order]
    new_row = np.concatenate(([True], (rows[1:] != rows[:-1]).any(axis=1)))
    new_holder: Ints = (new_row | (np.diff(owners, prepend=-1) != 0)).astype(np.int64)
    starts = np.flatnonzero(new_row)
    return rows[starts[np.add.reduceat(new_holder, starts) >= least]]
