"""Tukey depth and its regions, for one set of points."""

import numpy as np
from numpy.typing import ArrayLike

from ...arrays import Floats, Ints, as_rows
from ...checks import checked_whole
from . import cones, plane, space
from .coordinates import LocalCoordinates
from .median import checked_points
from .shape import corners


class _Line:
    """Depth among points on the line, where comparisons need no allowance for rounding."""

    def __init__(self, q: Floats) -> None:
        self.d, self.n = q.shape
        self.ordered = np.sort(q[0])

    def depths(self, x: Floats) -> Ints:
        up_to = np.searchsorted(self.ordered, x[:, 0], side="right")
        fewest: Ints = np.minimum(up_to, self.n - np.searchsorted(self.ordered, x[:, 0]))
        return fewest

    def greatest_depth(self) -> int:
        return int(self.depths(self.ordered[[self.n // 2], np.newaxis])[0])

    def region(self, depth: int) -> Floats:
        low, high = self.ordered[[depth - 1, -depth]]
        return np.unique([low, high] if low <= high else []).reshape(-1, 1)


class _Plane:
    """Depth among points in the plane."""

    def __init__(self, q: Floats) -> None:
        self.d, self.n = q.shape
        self.local = LocalCoordinates(q[np.newaxis])

    def depths(self, x: Floats) -> Ints:
        return cones.depths(self.local.points[0], *self.local.enter(x))

    def greatest_depth(self) -> int:
        return self._deepest((self.n + 2) // 3, self.n)[0]

    def region(self, depth: int) -> Floats:
        return _outline(self._deepest(depth, depth)[1], self.local)

    def _deepest(self, least: int, most: int) -> tuple[int, Floats]:
        points, ordered, blur = self.local.points, self.local.ordered, self.local.blur
        depths, sizes, vertices = plane.regions(points, ordered, blur, least, most)
        return int(depths[0]), vertices[0, : sizes[0]]


class _Space:
    """Depth among points in R³."""

    def __init__(self, q: Floats) -> None:
        self.d, self.n = q.shape
        self.local = LocalCoordinates(q[np.newaxis])
        self.points, self.blur = self.local.points[0], self.local.blur[0]
        self.planes = space.half_spaces(self.points, self.blur)

    def depths(self, x: Floats) -> Ints:
        return space.depths(self.points, self.planes, *self.local.enter(x))

    def greatest_depth(self) -> int:
        return self._deepest(self.n)[0]

    def region(self, depth: int) -> Floats:
        found, vertices, _, face = self._deepest(depth)
        if found < depth:
            return np.empty((0, 3))
        return _outline(space.extreme(vertices, self.planes[0], face), self.local)

    def _deepest(self, most: int) -> tuple[int, Floats, Ints, Ints]:
        return space.region(self.points, self.planes, self.local.ordered[0], self.blur, most)


def _outline(vertices: Floats, local: LocalCoordinates) -> Floats:
    """A region's corners in the input's units."""
    rows = [local.leave(corner[np.newaxis]) for corner in corners(vertices, local.blur[0])]
    return np.vstack(rows) if rows else vertices


def _prepared(q: ArrayLike) -> _Line | _Plane | _Space:
    points = checked_points(q)
    return (
        _Line(points)
        if len(points) == 1
        else _Plane(points)
        if len(points) == 2
        else _Space(points)
    )


def tukey_depth(x: ArrayLike, q: ArrayLike) -> int | Ints:
    """The fewest of the points `q` in a closed half-space that holds `x`.

    An `x` within rounding of a line or plane through the data counts as on it.

    Parameters
    ----------
    x
        One place, or rows of shape (m, d).
    q
        The points, shape (n, d) with d ≤ 3.

    Returns
    -------
    int or ndarray
        The depth of one place, or of each row.

    Examples
    --------
    >>> q = [(0, 0), (10, 0), (10, 1), (0, 5)]
    >>> tukey_depth((25 / 3, 5 / 6), q)
    2
    >>> tukey_depth([(0, 0), (5, 1), (11, 0)], q)
    array([1, 1, 0])
    """
    sample = _prepared(q)
    depths = sample.depths(as_rows(x, "The places to measure", sample.d))
    return int(depths[0]) if np.ndim(x) < 2 and len(depths) == 1 else depths


def tukey_region(q: ArrayLike, depth: int | None = None) -> Floats:
    """The vertices, as rows, of the region where the depth in `q` is at least `depth`.

    Parameters
    ----------
    q
        The points, shape (n, d) with d ≤ 3.
    depth
        By default the greatest that any place has. Depth 1 gives the convex hull.

    Returns
    -------
    ndarray
        Shape (vertices, d). A polygon in the plane runs counter-clockwise. A segment has two
        vertices, a point one, and an empty region none.

    Examples
    --------
    >>> square = [(0, 0), (2, 0), (2, 2), (0, 2)]
    >>> tukey_region(square)
    array([[1., 1.]])
    >>> tukey_region(square, 1).tolist()
    [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]
    >>> tukey_region(square, 3).shape
    (0, 2)
    """
    sample = _prepared(q)
    depth = sample.greatest_depth() if depth is None else checked_whole(depth, "The depth", 1)
    return sample.region(depth) if depth <= sample.n else np.empty((0, sample.d))


def tukey_regions(q: ArrayLike, most: int = 8) -> dict[int, Floats]:
    """Up to `most` regions by ascending depth, evenly spaced from the hull to the deepest.

    Examples
    --------
    >>> list(tukey_regions(range(21), most=3))
    [1, 6, 11]
    """
    sample = _prepared(q)
    greatest = sample.greatest_depth()
    count = min(checked_whole(most, "The number of regions", 1), greatest)
    depths = np.linspace(greatest, 1, count).round().astype(int)[::-1].tolist()
    return {depth: sample.region(depth) for depth in depths}
