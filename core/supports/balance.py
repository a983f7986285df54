"""What holds for every geometric median: the unit vectors from it to its traversal add up to 0.

That rules out places, and raises the least cost at others. All arrays have three coordinates.
"""

import math

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..compiled import kernel
from .vectors import balls

#: The most directions tried on one box, to show that it holds no median.
_TRIES = 10
#: The number of multipliers tried on one box. Its halves go on from the best of them.
_ASCENTS = 6
#: A sine taken from a cosine is good to 2e-8, so a pull per point above minus this is no proof.
_PULL_MARGIN = 1e-7


class BalanceTests:
    """The tests on boxes for the geometric median. See `medians.BoxTests`."""

    def __init__(self, locations: Floats, offsets: Ints, d: int, tight: bool) -> None:
        self._locations, self._offsets, self._tight = locations, offsets, tight

    def may_hold_median(self, low: Floats, high: Floats) -> Bools:
        """False for each box in which the unit vectors cannot add up to 0."""
        return can_balance(self._locations, self._offsets, *balls(low, high))

    def raised_costs(self, low: Floats, high: Floats, costs: Floats, multipliers: Floats) -> Floats:
        """The bounds of `balanced_costs`, where they are better."""
        if not self._tight:
            return costs
        boxes = (low, high, *balls(low, high))
        return np.maximum(
            costs, balanced_costs(self._locations, self._offsets, *boxes, multipliers)
        )


@kernel
def can_balance(locations: Floats, offsets: Ints, centres: Floats, radii: Floats) -> Bools:
    """False for each ball that is proved to hold no geometric median of any traversal.

    At a median the unit vectors to the traversal add up to 0, where a point at the median may
    pull with any vector up to length 1. All sums that the ball and the traversals allow lie in a
    convex set, and a direction along which that whole set is negative is the proof. Gilbert's
    walk looks for one: it keeps a sum from the set, tries the direction against it, and moves to
    the shortest sum on the way to the set's extreme in that direction. O(locations) a try.
    """
    n = len(offsets) - 1
    possible = np.ones(len(centres), dtype=np.bool_)
    cones = np.empty((len(locations), 5))
    for ball in range(len(centres)):
        _fill_cones(locations, centres[ball], radii[ball], cones)
        x = y = z = 0.0
        for point in range(n):
            first = offsets[point]
            x, y, z = x + cones[first, 0], y + cones[first, 1], z + cones[first, 2]
        for _ in range(_TRIES):
            length = math.sqrt(x * x + y * y + z * z)
            if length <= _PULL_MARGIN * n:
                break
            pull, far_x, far_y, far_z = _extreme_sum(
                cones, offsets, -x / length, -y / length, -z / length
            )
            if pull < -_PULL_MARGIN * n:
                possible[ball] = False
                break
            if length < 0.05 * pull:  # The walk is all but at 0, so a proof is unlikely.
                break
            dx, dy, dz = far_x - x, far_y - y, far_z - z
            share = min(1.0, -(x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz))
            x, y, z = x + share * dx, y + share * dy, z + share * dz
    return possible


@kernel
def _fill_cones(locations: Floats, centre: Floats, radius: float, cones: Floats) -> None:
    """The cone of directions from a ball to each location: unit axis, cosine and sine.

    A location in the ball allows every direction, and gets axis 0 and cosine -1.
    """
    for j in range(len(locations)):
        x = locations[j, 0] - centre[0]
        y = locations[j, 1] - centre[1]
        z = locations[j, 2] - centre[2]
        distance = math.sqrt(x * x + y * y + z * z)
        outside = distance > radius
        shrink = 1 / distance if outside else 0.0
        sine = min(1.0, radius * shrink)
        cones[j, 0], cones[j, 1], cones[j, 2] = x * shrink, y * shrink, z * shrink
        cones[j, 3], cones[j, 4] = math.sqrt(1 - sine * sine) if outside else -1.0, sine


@kernel
def _extreme_sum(
    cones: Floats, offsets: Ints, x: float, y: float, z: float
) -> tuple[float, float, float, float]:
    """The greatest pull along the unit vector (x, y, z), and the sum of vectors that has it."""
    pull = sum_x = sum_y = sum_z = 0.0
    for point in range(len(offsets) - 1):
        best, strongest = -2.0, 0
        for j in range(offsets[point], offsets[point + 1]):
            along = cones[j, 0] * x + cones[j, 1] * y + cones[j, 2] * z
            rim = along * cones[j, 3] + math.sqrt(max(0.0, 1 - along * along)) * cones[j, 4]
            reach = 1.0 if along >= cones[j, 3] else rim
            if reach > best:
                best, strongest = reach, j
        pull += best
        # The vector with that reach is a mix of the cone's axis and the direction.
        cone = cones[strongest]
        along = cone[0] * x + cone[1] * y + cone[2] * z
        of_axis, of_direction = 0.0, 1.0
        if along < cone[3]:
            of_direction = cone[4] / math.sqrt(max(1e-16, 1 - along * along))
            of_axis = cone[3] - along * of_direction
        sum_x += of_axis * cone[0] + of_direction * x
        sum_y += of_axis * cone[1] + of_direction * y
        sum_z += of_axis * cone[2] + of_direction * z
    return pull, sum_x, sum_y, sum_z


@kernel
def balanced_costs(
    locations: Floats,
    offsets: Ints,
    low: Floats,
    high: Floats,
    centres: Floats,
    radii: Floats,
    multipliers: Floats,
) -> Floats:
    """For each box, a lower bound of the cost of any traversal whose geometric median is in it.

    Letting every point take its nearest location is too generous, since that traversal's median
    is usually elsewhere. At a median the unit vectors u add up to 0. So for any vector λ the cost
    equals the mean of (distance - λ·u), and each point's least such term gives a bound. λ = 0 is
    the nearest location again. The bound is concave in λ, and a few steps uphill improve it.

    `multipliers` holds each box's λ to start from, and gets the best. O(locations) a step.
    """
    n = len(offsets) - 1
    costs = np.zeros(len(low))
    cones, distances = np.empty((len(locations), 5)), np.empty(len(locations))
    for box in range(len(low)):
        _fill_cones(locations, centres[box], radii[box], cones)
        for j in range(len(locations)):
            squared = 0.0
            for axis in range(3):
                at = locations[j, axis]
                squared += max(low[box, axis] - at, at - high[box, axis], 0.0) ** 2
            distances[j] = math.sqrt(squared)
        x, y, z = multipliers[box, 0], multipliers[box, 1], multipliers[box, 2]
        step = last_x = last_y = last_z = 0.0
        for ascent in range(_ASCENTS):
            size = math.sqrt(x * x + y * y + z * z)
            total, sum_x, sum_y, sum_z = _least_terms(cones, distances, offsets, x, y, z, size)
            bound = total / n - _PULL_MARGIN * size
            if bound > costs[box]:
                costs[box] = bound
                multipliers[box, 0], multipliers[box, 1], multipliers[box, 2] = x, y, z
            # Uphill is against the sum of the chosen unit vectors. Turning back halves the step.
            length = math.sqrt(sum_x * sum_x + sum_y * sum_y + sum_z * sum_z)
            if length == 0:
                break
            if ascent == 0:
                step = 0.1 * max(bound, 0.0) + 0.2 * size
            else:
                step *= 1.5 if sum_x * last_x + sum_y * last_y + sum_z * last_z > 0 else 0.4
            last_x, last_y, last_z = sum_x / length, sum_y / length, sum_z / length
            x, y, z = x - step * last_x, y - step * last_y, z - step * last_z
    return costs


@kernel
def _least_terms(
    cones: Floats, distances: Floats, offsets: Ints, x: float, y: float, z: float, size: float
) -> tuple[float, float, float, float]:
    """The sum over points of the least (distance - λ·u), and about the sum of the u that attain it.

    λ is (x, y, z), of length `size`.
    """
    if size > 0:
        x, y, z = x / size, y / size, z / size
    total = sum_x = sum_y = sum_z = 0.0
    for point in range(len(offsets) - 1):
        least, chosen, lean = np.inf, 0, 0.0
        for j in range(offsets[point], offsets[point + 1]):
            along = cones[j, 0] * x + cones[j, 1] * y + cones[j, 2] * z
            rim = along * cones[j, 3] + math.sqrt(max(0.0, 1 - along * along)) * cones[j, 4]
            reach = 1.0 if along >= cones[j, 3] else rim
            term = distances[j] - size * reach
            if term < least:
                least, chosen, lean = term, j, reach - along
        total += least
        sum_x += cones[chosen, 0] + lean * x
        sum_y += cones[chosen, 1] + lean * y
        sum_z += cones[chosen, 2] + lean * z
    return total, sum_x, sum_y, sum_z
