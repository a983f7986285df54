"""What holds for every Tukey median: each closed half-space at it holds many of the points.

All arrays have three coordinates.
"""

import math
from itertools import product

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..compiled import kernel
from .anchors import MOST_LOCATIONS, anchored_limits
from .vectors import ULP

#: By dimension, the number of steps along each edge of the cube whose faces give directions.
_EDGE_STEPS = {2: 128, 3: 32}
#: The most places tried for a sure depth, and the most (place, direction, location) triples.
_MOST_PLACES, _MOST_WORK = 60, 2e9


class DepthTests:
    """The tests on boxes for the Tukey median. See `medians.BoxTests`.

    Suppose that every traversal's median has depth at least D. Along any direction it is then no
    further out than the point that comes D-th when each takes its furthest location. A fixed fan
    of directions so gives the faces of a polytope around all medians. D = ⌈n/(d+1)⌉ always holds,
    by the centrepoint theorem, and the `tight` tests also try `sure_depth`. In the plane they then
    move the faces in, by `anchored_limits`.
    """

    def __init__(self, locations: Floats, offsets: Ints, d: int, tight: bool) -> None:
        self._origin = np.median(locations, axis=0)
        moved = locations - self._origin
        self._directions = _fan(moved, d)
        n = len(offsets) - 1
        self.depth = math.ceil(n / (d + 1))
        if tight:
            self.depth = max(self.depth, sure_depth(locations, offsets, d))
        anchored = tight and d == 2 and len(locations) <= MOST_LOCATIONS
        margins = 8 * ULP * np.abs(moved).sum(axis=1)
        limits = []
        for block in np.array_split(self._directions, min(100, 1 + len(locations) // 2000)):
            furthest = np.maximum.reduceat(block @ moved.T + margins, offsets[:-1], axis=1)
            if anchored:
                limits.append(np.sort(furthest, axis=1)[:, ::-1])
            else:
                limits.append(np.partition(furthest, -self.depth, axis=1)[:, -self.depth].copy())
        self._limits = np.concatenate(limits)
        if anchored:
            planar = self._directions[:, :2]
            self._limits = anchored_limits(moved, offsets, planar, self._limits, self.depth)

    def may_hold_median(self, low: Floats, high: Floats) -> Bools:
        """False for each box that lies wholly beyond a face."""
        corners = np.hstack([low - self._origin, high - self._origin])
        weights = np.hstack([np.maximum(self._directions, 0), np.minimum(self._directions, 0)])
        nearest = corners @ weights.T - 8 * ULP * (np.abs(corners) @ np.abs(weights).T)
        return np.asarray((nearest <= self._limits).all(axis=1))

    def raised_costs(self, low: Floats, high: Floats, costs: Floats, multipliers: Floats) -> Floats:
        """The same bounds: depth forces too few points away from their nearest location."""
        return costs


def sure_depth(locations: Floats, offsets: Ints, d: int) -> int:
    """A depth that one place has in every traversal. No traversal's median is less deep.

    A point is sure to be in a half-space if all its locations are. The place starts in the middle
    of the data, and moves away from its emptiest half-space in ever shorter steps.
    """
    directions, angle = _even_directions(d)
    place = np.median(locations, axis=0)
    step = float(np.median(np.abs(locations - place).max(axis=1))) / 4
    best = 0
    for _ in range(min(_MOST_PLACES, int(_MOST_WORK / len(directions) / len(locations)))):
        depth, emptiest = _least_sure_count(locations - place, offsets, directions, angle)
        best = max(best, depth)
        place, step = place - step * directions[emptiest], 0.92 * step
    return best


def _even_directions(d: int) -> tuple[Floats, float]:
    """Unit vectors through a grid on a cube, and an angle within which any direction has one."""
    steps = _EDGE_STEPS[d]
    face = np.array(list(product((-1.0, 1.0), *[(2 * np.arange(steps) + 1) / steps - 1] * (d - 1))))
    rows = np.vstack([np.roll(face, axis, axis=1) for axis in range(d)])
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    return np.pad(rows, ((0, 0), (0, 3 - d))), math.sqrt(d - 1) / steps


@kernel
def _least_sure_count(
    away: Floats, offsets: Ints, directions: Floats, angle: float
) -> tuple[int, int]:
    """The fewest points that are sure to be in a half-space at 0, and the direction that has them.

    A location counts if it stays inside when the direction turns by `angle`, so the count holds
    for all directions, listed or not.
    """
    margins = np.empty(len(away))
    for j in range(len(away)):
        margins[j] = angle * math.hypot(math.hypot(away[j, 0], away[j, 1]), away[j, 2])
    least, emptiest = len(offsets), 0
    for index in range(len(directions)):
        x, y, z = directions[index, 0], directions[index, 1], directions[index, 2]
        count = 0
        for point in range(len(offsets) - 1):
            inside = True
            for j in range(offsets[point], offsets[point + 1]):
                inside &= away[j, 0] * x + away[j, 1] * y + away[j, 2] * z >= margins[j]
            count += inside
        if count < least:
            least, emptiest = count, index
    return least, emptiest


def _fan(moved: Floats, d: int) -> Floats:
    """Evenly spread directions, the coordinate axes, and the data's own axes in case it is flat."""
    if d == 2:
        turns = np.linspace(0, np.pi, 48, endpoint=False)
        heights = np.zeros_like(turns)
    else:
        turns = np.arange(200) * np.pi * (3 - math.sqrt(5))  # A Fibonacci half-sphere.
        heights = (np.arange(200) + 0.5) / 200
    across = np.sqrt(1 - heights**2)
    even = np.column_stack([across * np.cos(turns), across * np.sin(turns), heights])
    half = np.vstack([even, np.eye(3), np.linalg.eigh(moved.T @ moved)[1].T])
    return np.vstack([half, -half])
