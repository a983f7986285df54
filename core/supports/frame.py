"""One coordinate system of a grid, oblique or not, with its lines."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, as_rows, lengths
from ..sampling.merging import find_rows
from .axis import SubdividedAxis
from .vectors import ULP, dots, rounding


@dataclass(frozen=True, eq=False, repr=False)
class Frame:
    """The points x for which each ``normals[i] · (x - origin)`` is a line of ``axes[i]``.

    Attributes
    ----------
    picks
        Which normal of each family the frame takes.
    normals
        Those unit normals as rows, the paper's N, shape (d, d).
    inverse
        N⁻¹. Column i is the move that raises coordinate i by 1 and keeps the others.
    axes
        The coarse and fine lines (planes, in R³) across each normal.
    origin
        The point with coordinates 0.
    shared
        The locations that all points have. They are grid points, and cost can be 0 there, so
        they are returned with their own digits.
    """

    picks: tuple[int, ...]
    normals: Floats
    inverse: Floats
    axes: tuple[SubdividedAxis, ...]
    origin: Floats
    shared: Floats

    @property
    def d(self) -> int:
        """The number of coordinates."""
        return len(self.axes)

    @property
    def size(self) -> int:
        """The number of grid points, however large."""
        return math.prod(axis.size for axis in self.axes)

    @cached_property
    def directions(self) -> Floats:
        """The oblique axes as unit rows. Coordinate i alone changes along row i."""
        return self.inverse.T / lengths(self.inverse.T)[:, None]

    @property
    def angle(self) -> float:
        """The least angle between two of the axes in degrees, at most 90: the paper's θ."""
        cosines = np.abs(self.directions @ self.directions.T)[np.triu_indices(self.d, 1)]
        return math.degrees(math.acos(min(1.0, cosines.max(initial=0.0))))

    def coordinates(self, x: ArrayLike) -> Floats:
        """The frame's coordinates of each row, shape (m, d)."""
        return dots(as_rows(x, "The locations", self.d) - self.origin, self.normals)

    def place(self, coordinates: Floats) -> Floats:
        """Invert `coordinates`. Equal coordinates give equal rows."""
        moves = dots(coordinates, self.inverse)
        for _ in range(2):  # Refined, since a nearly singular frame's inverse misses the lines.
            moves += dots(coordinates - dots(moves, self.normals), self.inverse)
        rows = self.origin + moves
        if len(self.shared):
            found = find_rows(coordinates, self.coordinates(self.shared))
            rows[found >= 0] = self.shared[found[found >= 0]]
        return rows

    def crossings(self, lines: Sequence[Floats]) -> Floats:
        """The points where these lines of each axis meet, the last axis changing fastest."""
        coordinates = np.empty((1, 0))
        for values in lines:
            earlier = np.repeat(coordinates, len(values), axis=0)
            coordinates = np.column_stack([earlier, np.tile(values, len(coordinates))])
        return self.place(coordinates)

    def snap(self, x: ArrayLike) -> Floats:
        """Move each row to the grid point on its nearest line of each axis."""
        rows = as_rows(x, "The locations to snap", self.d)
        at = self.coordinates(rows)
        lines = np.column_stack([axis.snap(at[:, i]) for i, axis in enumerate(self.axes)])
        placed = self.place(lines)
        # A nearly singular frame magnifies the rounding of coordinates, at worst past ε·cost.
        # A step from the row itself reaches the same lines, and stays as short as it should be.
        offsets = np.where(
            np.abs(lines - at) > rounding(rows, self.origin, self.normals), lines - at, 0.0
        )
        step = dots(offsets, self.inverse)
        faithful = lengths(placed - rows) <= 1.25 * lengths(step) + 4 * ULP * lengths(rows)
        return np.where(faithful[:, None], placed, rows + step)

    def project(self, x: ArrayLike, through: ArrayLike) -> Floats:
        """Project rows onto each axis along the others, shape (d, m, d): axis, row, coordinate.

        The axes are the lines with `directions` that cross at the point `through`.
        """
        centre = as_rows(through, "The axes' crossing", self.d)[0]
        along = dots(as_rows(x, "The locations", self.d) - centre, self.normals)
        feet: Floats = centre + along.T[:, :, None] * self.inverse.T[:, None, :]
        return feet

    def cell(self, x: ArrayLike, *, fine: bool = False) -> Floats:
        """The 2^d corners of the coarse or fine cell at the point `x`, or of the last before it.

        Each corner shares an edge with the next, so in the plane they form a polygon.
        """
        at = self.coordinates(x)[0]
        sides = [_between(axis, value, fine) for axis, value in zip(self.axes, at, strict=True)]
        count = np.arange(2**self.d)
        corners: Floats = self.crossings(sides)[count ^ (count >> 1)]  # A Gray code.
        return corners

    def __repr__(self) -> str:
        return f"Frame(picks={self.picks}, angle={self.angle:.4g})"


def _between(axis: SubdividedAxis, value: float, fine: bool) -> Floats:
    """The two neighbouring lines around a value. They are equal if the axis has only one."""
    gap = int(np.searchsorted(axis.coarse[1:-1], value, side="right"))
    ends: Floats = axis.coarse[[gap, min(gap + 1, len(axis.coarse) - 1)]]
    if not fine:
        return ends
    step = (ends[1] - ends[0]) / axis.subdivisions
    nearest = float(axis.snap(value))
    below = nearest == ends[1] or (value < nearest and nearest != ends[0])
    return axis.snap([nearest - step, nearest] if below else [nearest, nearest + step])
